#include "generator/ir/lowering.hpp"

#include "generator/ir/scaled.hpp"
#include "generator/language/algebra.hpp"
#include "generator/language/functions.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <numbers>
#include <stdexcept>

namespace reggeon {

using GiNaC::numeric;
using Kind = Term::Kind;

Lowering::Lowering(ProgramBuilder& builder, const KernelFile& kernel) : builder_(builder) {
  scalars_["pi"] = builder.named(builder.number(std::numbers::pi), "pi");
  const ConstantPlaces places = constant_places(kernel);
  std::map<std::size_t, std::string> in_order;
  for (const auto& [symbol, index] : places.scalars) {
    in_order[index] = symbol;
  }
  for (const auto& [index, symbol] : in_order) {
    const std::size_t marks = symbol.find_first_not_of(parameter_mark);
    const std::array<const char*, 3> prefixes = {"", "parameter_", "impact_parameter_"};
    scalars_[symbol] =
        builder.named(builder.load(Op::constant, index), prefixes.at(marks) + symbol.substr(marks));
  }
  vectors_[transfer_name] = {builder.named(builder.load(Op::constant, places.transfer), "q_x"),
                             builder.named(builder.load(Op::constant, places.transfer + 1), "q_y")};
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

Slot Lowering::integer_power(Slot base, const numeric& exponent) {
  if (GiNaC::abs(exponent) > std::numeric_limits<int>::max()) {
    throw InputError("an expression works out to a power that is too large.");
  }
  if (exponent.is_zero()) {
    return builder_.number(1);
  }
  const Slot half = integer_power(base, GiNaC::iquo(exponent, 2));
  const Slot even = builder_.apply(Op::multiply, half, half);
  return exponent.is_even() ? even : builder_.apply(Op::multiply, even, base);
}

/// The factors that are the same at every point are gathered first, and the others share one
/// division. A vector among the factors is left out.
Slot Lowering::product(const Term& term) {
  if (needs_scaling(term)) {
    Scaling scaling(*this);
    return scaling.plain(scaling.of(term));
  }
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
    const numeric exponent = is_power ? factor.number : 1;
    const Slot value = integer_power(scalar(is_power ? factor.operands[0] : factor), exponent);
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
  const Slot power = integer_power(root, exponent.number.numer());
  return exponent.number > 0 ? power : builder_.apply(Op::divide, builder_.number(1), power);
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

Slot Lowering::if_less(Slot left, Slot right, Slot yes, Slot no) {
  const Slot chosen = builder_.apply(Op::select, builder_.apply(Op::greater, right, left), yes, no);
  const auto is_number = [&](Slot x) {
    return builder_.apply(Op::greater, absolute(x), builder_.number(-1));
  };
  const Slot first = is_number(left);
  const Slot comparable = builder_.apply(Op::both, first, is_number(right));
  const Slot sum = builder_.apply(Op::add, left, right);
  return builder_.apply(Op::multiply, chosen,
                        builder_.apply(Op::select, comparable, builder_.number(1), sum));
}

Slot Lowering::step(const Term& call) {
  const Slot x = scalar(call.operands[0]);
  const Slot zero = builder_.number(0);
  return if_less(zero, x, builder_.number(1), zero);
}

Slot Lowering::choice(const Term& call) {
  std::array<Slot, 4> x{};
  std::ranges::transform(call.operands, x.begin(), [&](const Term& term) { return scalar(term); });
  return if_less(x[0], x[1], x[2], x[3]);
}

/// Lowers the parts that are free of the variables, so that a loop finds them done.
void Lowering::hoist(const Term& term, std::vector<std::string>& variables) {
  const auto varies = [&](const std::string& name) { return mentions(term, name); };
  // Unlike other instructions, a loop is not found again.
  if (!mentions(term, "integral") && std::ranges::none_of(variables, varies)) {
    if (!is_vector(term)) {
      scalar(term);
    }
    return;
  }
  if (term.function != nullptr && term.function->signature == Signature::integral) {
    variables.push_back(term.operands[0].name);
  }
  for (const Term& operand : term.operands) {
    hoist(operand, variables);
  }
}

Slot Lowering::integral(const Term& call) {
  const Slot low = scalar(call.operands[1]);
  const Slot high = scalar(call.operands[2]);
  const Slot length = builder_.apply(Op::subtract, high, low);
  std::vector<std::string> variables = {call.operands[0].name};
  hoist(call.operands[3], variables);
  const Slot zero = builder_.number(0);
  const Slot sum = builder_.named(builder_.apply(Op::variable, zero), "integral");

  const Slot loop = builder_.begin_loop(Op::node_loop);
  const Slot offset = builder_.apply(Op::multiply, length, builder_.node(loop, false));
  const Slot x = builder_.named(builder_.apply(Op::add, low, offset), "variable");
  scalars_[call.operands[0].name] = x;
  const Slot value = scalar(call.operands[3]);
  const Slot term = builder_.apply(Op::multiply, value, builder_.node(loop, true));
  // A node that rounds to a limit is left out: the integrand may be singular there.
  const Slot above_low = absolute(builder_.apply(Op::subtract, x, low));
  const Slot below_high = absolute(builder_.apply(Op::subtract, high, x));
  const Slot off_low = builder_.apply(Op::greater, above_low, zero);
  const Slot inside =
      builder_.apply(Op::both, off_low, builder_.apply(Op::greater, below_high, zero));
  const Slot kept = builder_.apply(Op::select, inside, term, zero);
  builder_.apply(Op::assign, sum, builder_.apply(Op::add, builder_.apply(Op::read, sum), kept));
  builder_.end_loop();
  return builder_.apply(Op::multiply, length, builder_.apply(Op::read, sum));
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
  case Kind::call: return {scalar(term.operands[0]), scalar(term.operands[1])};
  case Kind::scalar:
  case Kind::power: break;
  }
  throw std::logic_error("a number stands where a vector should");
}

} // namespace reggeon
