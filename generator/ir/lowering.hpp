// From an expression in canonical form to instructions.
#pragma once

#include "generator/ir/program.hpp"
#include "generator/language/term.hpp"
#include "model/kernel_file.hpp"

#include <map>
#include <string>
#include <vector>

namespace reggeon {

struct VectorSlots {
  Slot x = 0;
  Slot y = 0;
};

class Lowering {
public:
  /// Knows alpha_bar, lambda, the parameters and the transfer from the start.
  Lowering(ProgramBuilder& builder, const KernelFile& kernel);

  /// Gives a symbol its value for what is lowered next.
  void bind(const GiNaC::ex& symbol, Slot value);
  void bind(const GiNaC::ex& symbol, VectorSlots value);

  Slot scalar(const Term& term);
  VectorSlots vector(const Term& term);

  // What the table of functions is written with.
  Slot square(VectorSlots v);
  Slot angle(VectorSlots v);
  /// The dot or cross product of a call's arguments.
  Slot bilinear(const Term& call, bool cross);
  Slot routine(Routine name, const Term& call);
  Slot real_power(const Term& base, const Term& exponent);
  Slot absolute(Slot x);
  /// The smaller or larger of a call's arguments.
  Slot extreme(const Term& call, bool larger);
  /// NaN if the sides cannot be compared.
  Slot if_less(Slot left, Slot right, Slot yes, Slot no);
  Slot step(const Term& call);
  Slot choice(const Term& call);
  Slot integral(const Term& call);
  /// To the modulus of the exponent.
  Slot integer_power(Slot base, const GiNaC::numeric& exponent);
  ProgramBuilder& builder() { return builder_; }

private:
  Slot number(const GiNaC::numeric& value);
  void hoist(const Term& term, std::vector<std::string>& variables);
  Slot product(const Term& term);

  ProgramBuilder& builder_;
  std::map<std::string, Slot> scalars_;
  std::map<std::string, VectorSlots> vectors_;
};

} // namespace reggeon
