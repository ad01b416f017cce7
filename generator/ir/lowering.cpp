#include "generator/ir/lowering.hpp"

#include "generator/language/algebra.hpp"
#include "generator/language/functions.hpp"

#include <reggeon/abi.hpp>

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <numbers>
#include <stdexcept>

namespace reggeon {

using GiNaC::numeric;
using Kind = Term::Kind;

Lowering::Lowering(ProgramBuilder& builder, const KernelFile& kernel) : builder_(builder) {
  const auto constant = [&](std::size_t index, const std::string& name) {
    return builder.named(builder.load(Op::constant, index), name);
  };
  scalars_["pi"] = builder.named(builder.number(std::numbers::pi), "pi");
  scalars_["alpha_bar"] = constant(abi::constant::alpha_bar, "alpha_bar");
  scalars_["lambda"] = constant(abi::constant::lambda, "lambda");
  std::size_t index = abi::constant::parameters;
  for (const auto& parameter : kernel.parameters) {
    scalars_[parameter_mark + parameter.first] = constant(index++, "parameter_" + parameter.first);
  }
}

void Lowering::bind(const GiNaC::ex& symbol, Slot value) {
  scalars_[canonical(symbol).name] = value;
}

void Lowering::bind(const GiNaC::ex& symbol, VectorSlots value) {
  vectors_[canonical(symbol).name] = value;
}

Slot Lowering::number(const numeric& value) {
  static const numeric largest = numeric(10).power(300);
  if (!value.is_real() || GiNaC::abs(value) > largest ||
      (!value.is_zero() && GiNaC::abs(value) * largest < 1)) {
    throw InputError("an expression works out to a number that is not real, or lies outside "
                     "1e-300 to 1e300.");
  }
  return builder_.number(value.to_double());
}

Slot Lowering::square(VectorSlots v) {
  const Slot xx = builder_.apply(Op::multiply, v.x, v.x);
  return builder_.apply(Op::add, xx, builder_.apply(Op::multiply, v.y, v.y));
}

Slot Lowering::integer_power(Slot base, unsigned long exponent) {
  if (exponent == 0) {
    return builder_.number(1);
  }
  const Slot half = integer_power(base, exponent / 2);
  const Slot even = builder_.apply(Op::multiply, half, half);
  return exponent % 2 == 0 ? even : builder_.apply(Op::multiply, even, base);
}

/// The factors that are the same at every point are gathered first, and the others share one
/// division. A vector among the factors is left out.
Slot Lowering::product(const Term& term) {
  const Slot one = builder_.number(1);
  struct Fraction {
    Slot above;
    Slot below;
  };
  Fraction uniform{term.kind == Kind::product ? number(term.number) : one, one};
  Fraction varying{one, one};
  for (const Term& factor : term.kind == Kind::product ? term.operands : std::vector{term}) {
    if (is_vector(factor)) {
      continue;
    }
    const bool is_power = factor.kind == Kind::power;
    if (is_power && GiNaC::abs(factor.number) > std::numeric_limits<int>::max()) {
      throw InputError("an expression works out to a power that is too large.");
    }
    const long exponent = is_power ? factor.number.to_long() : 1;
    const Slot value = integer_power(scalar(is_power ? factor.operands[0] : factor),
                                     static_cast<unsigned long>(std::abs(exponent)));
    Fraction& fraction = builder_.is_uniform(value) ? uniform : varying;
    Slot& side = exponent > 0 ? fraction.above : fraction.below;
    side = builder_.apply(Op::multiply, side, value);
  }
  const Slot coefficient = builder_.apply(Op::divide, uniform.above, uniform.below);
  return builder_.apply(Op::divide, builder_.apply(Op::multiply, coefficient, varying.above),
                        varying.below);
}

/// Halves and quarters, the usual exponents, need square roots only.
Slot Lowering::real_power(const Term& base, const Term& exponent) {
  const Slot value = scalar(base);
  if (exponent.kind != Kind::number || !(4 * exponent.number).is_integer() ||
      GiNaC::abs(exponent.number) > 100) {
    return builder_.call(Routine::pow, value, scalar(exponent));
  }
  Slot root = builder_.apply(Op::sqrt, value);
  if (exponent.number.denom() == 4) {
    root = builder_.apply(Op::sqrt, root);
  }
  const long times = exponent.number.numer().to_long();
  const Slot power = integer_power(root, static_cast<unsigned long>(std::abs(times)));
  return times > 0 ? power : builder_.apply(Op::divide, builder_.number(1), power);
}

/// If neither is greater they are equal or one is NaN, and the mean is right in both cases.
Slot Lowering::extreme(const Term& call, bool larger) {
  const Slot first = scalar(call.operands[0]);
  const Slot second = scalar(call.operands[1]);
  const Slot sum = builder_.apply(Op::add, first, second);
  const Slot mean = builder_.apply(Op::multiply, sum, builder_.number(0.5));
  const Slot second_greater = builder_.apply(Op::greater, second, first);
  const Slot otherwise = builder_.apply(Op::select, second_greater, larger ? second : first, mean);
  return builder_.apply(Op::select, builder_.apply(Op::greater, first, second),
                        larger ? first : second, otherwise);
}

Slot Lowering::angle(VectorSlots v) {
  return builder_.call(Routine::atan2, v.y, v.x);
}

Slot Lowering::bilinear(const Term& call, bool cross) {
  const VectorSlots u = vector(call.operands[0]);
  const VectorSlots v = vector(call.operands[1]);
  const Slot first = builder_.apply(Op::multiply, u.x, cross ? v.y : v.x);
  const Slot second = builder_.apply(Op::multiply, u.y, cross ? v.x : v.y);
  return builder_.apply(cross ? Op::subtract : Op::add, first, second);
}

Slot Lowering::routine(Routine name, const Term& call) {
  const Slot first = scalar(call.operands[0]);
  return call.operands.size() == 1 ? builder_.call(name, first)
                                   : builder_.call(name, first, scalar(call.operands[1]));
}

Slot Lowering::absolute(Slot x) {
  const Slot negative = builder_.apply(Op::greater, builder_.number(0), x);
  return builder_.apply(Op::select, negative, builder_.apply(Op::negate, x), x);
}

Slot Lowering::scalar(const Term& term) {
  switch (term.kind) {
  case Kind::number: return number(term.number);
  case Kind::call: return term.function->lower(*this, term);
  case Kind::power:
  case Kind::product: return product(term);
  case Kind::sum: {
    Slot total = scalar(term.operands[0]);
    for (std::size_t i = 1; i < term.operands.size(); ++i) {
      const bool minus = leads_with_minus(term.operands[i]);
      const Slot next = scalar(minus ? negated(term.operands[i]) : term.operands[i]);
      total = builder_.apply(minus ? Op::subtract : Op::add, total, next);
    }
    return total;
  }
  case Kind::scalar: return scalars_.at(term.name);
  case Kind::vector: break;
  }
  throw std::logic_error("a vector stands where a number should");
}

VectorSlots Lowering::vector(const Term& term) {
  const auto each = [&](Op op, VectorSlots u, VectorSlots v) {
    return VectorSlots{builder_.apply(op, u.x, v.x), builder_.apply(op, u.y, v.y)};
  };
  switch (term.kind) {
  case Kind::vector: return vectors_.at(term.name);
  case Kind::product: {
    if (term.operands.size() == 1 && term.number == -1) {
      return each(Op::negate, vector(term.operands[0]), {});
    }
    const Slot factor = product(term);
    return each(Op::multiply, {factor, factor},
                vector(*std::ranges::find_if(term.operands, is_vector)));
  }
  case Kind::sum: {
    VectorSlots total = vector(term.operands[0]);
    for (std::size_t i = 1; i < term.operands.size(); ++i) {
      const bool minus = leads_with_minus(term.operands[i]);
      total = each(minus ? Op::subtract : Op::add, total,
                   vector(minus ? negated(term.operands[i]) : term.operands[i]));
    }
    return total;
  }
  case Kind::number: return {builder_.number(0), builder_.number(0)}; // a vector such as k - k
  case Kind::scalar:
  case Kind::call:
  case Kind::power: break;
  }
  throw std::logic_error("a number stands where a vector should");
}

} // namespace reggeon
