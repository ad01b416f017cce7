#include "generator/ir/scaled.hpp"

#include "generator/language/functions.hpp"

#include <algorithm>
#include <cmath>

namespace reggeon {
namespace {

using Kind = Term::Kind;

/// Up to this power of a momentum nothing overflows below 1e19 GeV.
constexpr double moderate_degree = 16;

bool is_call(const Term& term, Dimension rule) {
  return term.function != nullptr && term.function->dimension == rule;
}

/// The highest power of a momentum, or of its inverse, that the term can behave as.
double degree(const Term& term) {
  double sum = 0;
  double highest = term.kind == Kind::vector ? 1 : 0;
  for (const Term& operand : term.operands) {
    const double part = degree(operand);
    sum += part;
    highest = std::max(highest, part);
  }
  if (term.kind == Kind::power || is_call(term, Dimension::power)) {
    const Term& exponent = term.kind == Kind::power ? term : term.operands[1];
    return highest * std::abs(exponent.number.to_double());
  }
  if (is_call(term, Dimension::quadratic)) {
    return 2 * highest;
  }
  if (term.kind == Kind::product) {
    return sum;
  }
  return term.kind != Kind::call || term.function->piecewise ? highest : 0;
}

/// 1 if the term is never negative, -1 if it is never positive, and else 0.
int sign(const Term& term) {
  switch (term.kind) {
  case Kind::number: return term.number.csgn();
  case Kind::scalar: return term.name == "pi" ? 1 : 0;
  case Kind::vector: return 0;
  case Kind::call:
    return (is_call(term, Dimension::quadratic) && term.operands.size() == 1) ||
                   is_call(term, Dimension::exponential) ||
                   (is_call(term, Dimension::power) && sign(term.operands[0]) > 0)
               ? 1
               : 0;
  case Kind::power: return term.number.is_even() ? 1 : sign(term.operands[0]);
  case Kind::product:
  case Kind::sum: break;
  }
  int whole = term.kind == Kind::sum ? sign(term.operands[0]) : term.number.csgn();
  for (const Term& operand : term.operands) {
    const int part = sign(operand);
    whole = term.kind == Kind::product ? whole * part : (part == whole ? whole : 0);
  }
  return whole;
}

/// How far a term can go beyond the range of a double.
enum class Reach : std::uint8_t { within, below, anywhere };

Reach reach(const Term& term) {
  if (term.function != nullptr && term.function->range == Range::moderate) {
    return Reach::within;
  }
  if (term.function != nullptr && term.function->range != Range::inherited) {
    const bool falls = term.function->range == Range::falling ||
                       (is_call(term, Dimension::exponential) && sign(term.operands[0]) < 0);
    return falls ? Reach::below : Reach::anywhere;
  }
  Reach furthest = Reach::within;
  bool all_wide = true;
  for (const Term& operand : term.operands) {
    const Reach part = reach(operand);
    furthest = std::max(furthest, part);
    all_wide = all_wide && part != Reach::within;
  }
  if (term.kind == Kind::power || is_call(term, Dimension::power)) {
    const Term& exponent = term.kind == Kind::power ? term : term.operands[1];
    const bool known = term.kind == Kind::power || exponent.kind == Kind::number;
    if (!known || degree(term) > moderate_degree ||
        (furthest != Reach::within && exponent.number.is_negative())) {
      return Reach::anywhere;
    }
  }
  // 1 - exp(-x²) is of the order of 1.
  return term.kind == Kind::sum && furthest == Reach::below && !all_wide ? Reach::within : furthest;
}

/// A factor that is exactly 0 on one side of an edge, such as a step.
bool is_gate(const Term& factor) {
  const Term& base = factor.kind == Kind::power ? factor.operands[0] : factor;
  return base.function != nullptr && base.function->piecewise && !is_wide(factor);
}

} // namespace

bool is_wide(const Term& term) {
  return reach(term) != Reach::within;
}

bool needs_scaling(const Term& product) {
  return product.kind == Kind::product && !is_vector(product) &&
         (std::ranges::count_if(product.operands, is_wide) > 1 ||
          (reach(product) == Reach::anywhere && std::ranges::any_of(product.operands, is_gate)));
}

Slot Scaling::scale_of(const Scaled& value) {
  return value.scale.value_or(builder_.number(0));
}

Slot Scaling::plain(const Scaled& value) {
  return value.scale ? builder_.apply(Op::multiply, value.mantissa,
                                      builder_.call(Routine::exp, *value.scale))
                     : value.mantissa;
}

/// 3x and x + 2x round differently, and for a huge x even that difference would overflow.
Slot Scaling::cancelling_sum(Slot first, Slot second) {
  const Slot sum = builder_.apply(Op::add, first, second);
  const Slot rounding =
      builder_.apply(Op::multiply, builder_.number(1e-15), lowering_.absolute(first));
  return builder_.apply(Op::select, builder_.apply(Op::greater, rounding, lowering_.absolute(sum)),
                        builder_.number(0), sum);
}

/// Opposite scales are struck out first, since a huge pair would swallow those between them.
Slot Scaling::total(std::vector<Slot> scales) {
  const Slot zero = builder_.number(0);
  for (std::size_t i = 0; scales.size() > 2 && scales.size() <= 8 && i < scales.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Slot left = lowering_.absolute(cancelling_sum(scales[i], scales[j]));
      const Slot opposite = builder_.apply(Op::greater, builder_.number(1e-300), left);
      scales[i] = builder_.apply(Op::select, opposite, zero, scales[i]);
      scales[j] = builder_.apply(Op::select, opposite, zero, scales[j]);
    }
  }
  Slot sum = scales.front();
  for (std::size_t i = 1; i < scales.size(); ++i) {
    sum = cancelling_sum(sum, scales[i]);
  }
  return sum;
}

/// The same value, with a mantissa of 1, -1 or 0.
Scaled Scaling::normalised(const Term& base) {
  const Scaled value = of(base);
  const Slot one = builder_.number(1);
  if (value.mantissa == one) {
    return value;
  }
  const Slot size = lowering_.absolute(value.mantissa);
  const Slot divisor =
      builder_.apply(Op::select, builder_.apply(Op::greater, size, builder_.number(0)), size, one);
  const Slot logarithm = builder_.call(Routine::log, divisor);
  return {builder_.apply(Op::divide, value.mantissa, divisor),
          builder_.apply(Op::add, logarithm, scale_of(value))};
}

Scaled Scaling::integer_power(const Term& term) {
  const Scaled base =
      degree(term) > moderate_degree ? normalised(term.operands[0]) : of(term.operands[0]);
  const Slot power = lowering_.integer_power(base.mantissa, term.number);
  return {term.number.is_negative() ? builder_.apply(Op::divide, builder_.number(1), power) : power,
          builder_.apply(Op::multiply, builder_.number(term.number.to_double()), scale_of(base))};
}

Scaled Scaling::product(const Term& term) {
  Term moderate = term;
  std::erase_if(moderate.operands, is_wide);
  Slot mantissa = lowering_.scalar(moderate);
  std::vector<Slot> scales;
  for (const Term& factor : term.operands) {
    if (is_wide(factor)) {
      const Scaled part = of(factor);
      mantissa = builder_.apply(Op::multiply, mantissa, part.mantissa);
      scales.push_back(scale_of(part));
    }
  }
  Slot scale = total(scales);
  const Slot zero = builder_.number(0);
  for (const Term& factor : moderate.operands) {
    if (is_gate(factor)) {
      const Slot size = lowering_.absolute(lowering_.scalar(factor));
      scale = builder_.apply(Op::select, builder_.apply(Op::greater, size, zero), scale, zero);
    }
  }
  return {mantissa, scale};
}

/// The same values, all with the largest scale. A value of 0 has no say in that.
std::vector<Scaled> Scaling::aligned(const std::vector<Scaled>& values) {
  const Slot lowest = builder_.number(-1e300);
  std::vector<Slot> scales;
  Slot largest = lowest;
  for (const Scaled& value : values) {
    const Slot counts =
        builder_.apply(Op::greater, lowering_.absolute(value.mantissa), builder_.number(0));
    const Slot scale =
        scales.emplace_back(builder_.apply(Op::select, counts, scale_of(value), lowest));
    largest =
        builder_.apply(Op::select, builder_.apply(Op::greater, scale, largest), scale, largest);
  }
  std::vector<Scaled> result;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Slot gap = cancelling_sum(scales[i], builder_.apply(Op::negate, largest));
    result.push_back({plain({values[i].mantissa, gap}), largest});
  }
  return result;
}

Scaled Scaling::select(Slot mask, const Scaled& yes, const Scaled& no) {
  const Slot mantissa = builder_.apply(Op::select, mask, yes.mantissa, no.mantissa);
  const Slot scale = scale_of(yes);
  return {mantissa, builder_.apply(Op::select, mask, scale, scale_of(no))};
}

Scaled Scaling::of(const Term& term) {
  if (!is_wide(term)) {
    return {lowering_.scalar(term), std::nullopt};
  }
  if (term.kind == Kind::call) {
    return term.function->scale(*this, term);
  }
  if (term.kind != Kind::sum) {
    return term.kind == Kind::power ? integer_power(term) : product(term);
  }
  Term moderate = term;
  std::erase_if(moderate.operands, is_wide);
  std::vector<Scaled> addends;
  if (!moderate.operands.empty()) {
    addends.push_back({lowering_.scalar(moderate), std::nullopt});
  }
  for (const Term& addend : term.operands) {
    if (is_wide(addend)) {
      addends.push_back(of(addend));
    }
  }
  Scaled sum{builder_.number(0), std::nullopt};
  for (const Scaled& addend : aligned(addends)) {
    sum = {builder_.apply(Op::add, sum.mantissa, addend.mantissa), addend.scale};
  }
  return sum;
}

Scaled Scaling::exp(const Term& call) {
  return {builder_.number(1), lowering_.scalar(call.operands[0])};
}

Scaled Scaling::expm1(const Term& call) {
  const Slot x = lowering_.scalar(call.operands[0]);
  const Slot falling =
      builder_.call(Routine::expm1, builder_.apply(Op::negate, lowering_.absolute(x)));
  const Slot positive = builder_.apply(Op::greater, x, builder_.number(0));
  return select(positive, {builder_.apply(Op::negate, falling), x}, {falling, std::nullopt});
}

Scaled Scaling::hyperbolic(const Term& call, bool odd) {
  const Slot x = lowering_.scalar(call.operands[0]);
  const Slot size = lowering_.absolute(x);
  const Slot falling =
      builder_.call(Routine::expm1, builder_.apply(Op::multiply, builder_.number(-2), size));
  const Slot half = builder_.apply(Op::multiply, builder_.number(0.5), falling);
  if (!odd) {
    return {builder_.apply(Op::add, builder_.number(1), half), size};
  }
  const Slot positive = builder_.apply(Op::greater, x, builder_.number(0));
  return {builder_.apply(Op::select, positive, builder_.apply(Op::negate, half), half), size};
}

Scaled Scaling::bessel_k(const Term& call, Routine scaled) {
  const Slot x = lowering_.scalar(call.operands[0]);
  return {builder_.call(scaled, x), builder_.apply(Op::negate, x)};
}

Scaled Scaling::power(const Term& call) {
  const Scaled base = normalised(call.operands[0]);
  const Slot exponent = lowering_.scalar(call.operands[1]);
  // With an exponent that is the same at every point, so are the powers of -1 and 0.
  const Slot zero = builder_.number(0);
  const Slot of_negative = builder_.call(Routine::pow, builder_.number(-1), exponent);
  const Slot of_zero =
      builder_.apply(Op::add, base.mantissa, builder_.call(Routine::pow, zero, exponent));
  const Slot otherwise = builder_.apply(
      Op::select, builder_.apply(Op::greater, zero, base.mantissa), of_negative, of_zero);
  const Slot mantissa = builder_.apply(Op::select, builder_.apply(Op::greater, base.mantissa, zero),
                                       base.mantissa, otherwise);
  return {mantissa, builder_.apply(Op::multiply, exponent, scale_of(base))};
}

Scaled Scaling::absolute(const Term& call) {
  const Scaled value = of(call.operands[0]);
  return {lowering_.absolute(value.mantissa), value.scale};
}

Scaled Scaling::extreme(const Term& call, bool larger) {
  const std::vector<Scaled> both = {of(call.operands[0]), of(call.operands[1])};
  const std::vector<Scaled> level = aligned(both);
  const Slot first = level[larger ? 1 : 0].mantissa;
  const Slot second = level[larger ? 0 : 1].mantissa;
  return {lowering_.if_less(first, second, both[0].mantissa, both[1].mantissa),
          select(builder_.apply(Op::greater, second, first), both[0], both[1]).scale};
}

Scaled Scaling::choice(const Term& call) {
  const Slot left = lowering_.scalar(call.operands[0]);
  const Slot right = lowering_.scalar(call.operands[1]);
  const Scaled yes = of(call.operands[2]);
  const Scaled no = of(call.operands[3]);
  return {lowering_.if_less(left, right, yes.mantissa, no.mantissa),
          select(builder_.apply(Op::greater, right, left), yes, no).scale};
}

Slot Scaling::log(const Term& call) {
  const Scaled value = of(call.operands[0]);
  const Slot logarithm = builder_.call(Routine::log, value.mantissa);
  return value.scale ? builder_.apply(Op::add, logarithm, *value.scale) : logarithm;
}

Slot Scaling::log1p(const Term& call) {
  const Slot x = lowering_.scalar(call.operands[0]);
  const Slot direct = builder_.call(Routine::log1p, x);
  if (reach(call.operands[0]) != Reach::anywhere) {
    return direct;
  }
  const Slot large = builder_.apply(Op::greater, x, builder_.number(1e100));
  return builder_.apply(Op::select, large, log(call), direct);
}

} // namespace reggeon
