// Keeps a bounded formula finite, such as exp(x)/(1 + exp(x)). Where exponentials or high powers
// meet, each is carried as mantissa × exp(scale), and the scales cancel before exp is taken.
#pragma once

#include "generator/ir/lowering.hpp"

#include <optional>
#include <vector>

namespace reggeon {

struct Scaled {
  Slot mantissa = 0;
  /// Empty for 0.
  std::optional<Slot> scale;
};

/// Whether the term can leave the range of a double at momenta that a run meets.
bool is_wide(const Term& term);
/// Whether a product could meet inf/inf, 0/0 or 0 × inf although its value is moderate.
bool needs_scaling(const Term& product);

class Scaling {
public:
  explicit Scaling(Lowering& lowering) : lowering_(lowering), builder_(lowering.builder()) {}

  Scaled of(const Term& term);
  Slot plain(const Scaled& value);

  // What the table of functions is written with. Each takes a call.
  Scaled exp(const Term& call);
  Scaled expm1(const Term& call);
  Scaled hyperbolic(const Term& call, bool odd);
  Scaled bessel_k(const Term& call, Routine scaled);
  Scaled power(const Term& call);
  Scaled absolute(const Term& call);
  Scaled extreme(const Term& call, bool larger);
  Scaled choice(const Term& call);
  Slot log(const Term& call);
  Slot log1p(const Term& call);

private:
  Slot scale_of(const Scaled& value);
  Slot cancelling_sum(Slot first, Slot second);
  Slot total(std::vector<Slot> scales);
  Scaled normalised(const Term& base);
  Scaled integer_power(const Term& term);
  Scaled product(const Term& term);
  std::vector<Scaled> aligned(const std::vector<Scaled>& values);
  Scaled select(Slot mask, const Scaled& yes, const Scaled& no);

  Lowering& lowering_;
  ProgramBuilder& builder_;
};

} // namespace reggeon
