#include "generator/safeguards/rounding.hpp"

#include "generator/safeguards/program_writer.hpp"

#include <limits>
#include <vector>

namespace reggeon {
namespace {

constexpr double epsilon = std::numeric_limits<double>::epsilon();

struct Value {
  Slot slot = 0;
  /// ±1 if that is known for every point, and else 0.
  int sign = 0;
  /// The error over ε; empty if that is about the value's own modulus.
  std::optional<Slot> error;
};

class Bounder {
public:
  std::optional<Program> run(const Program& program) {
    bool needed = false;
    for (const Instruction& instruction : program.instructions) {
      if (values_.size() == program.uniform) {
        writer_.program.uniform = writer_.program.instructions.size();
      }
      std::array<Value, 3> operands{};
      Instruction copy = instruction;
      for (std::size_t i = 0; i < operand_count(instruction.op); ++i) {
        operands.at(i) = values_[instruction.operands.at(i)];
        copy.operands.at(i) = operands.at(i).slot;
      }
      values_.push_back(follow(instruction, writer_.append(copy), operands));
      needed = needed || (instruction.op == Op::output && operands[0].error);
    }
    return needed ? std::optional(writer_.program) : std::nullopt;
  }

private:
  Slot modulus(const Value& x) { return x.sign > 0 ? x.slot : writer_.modulus(x.slot); }
  Slot error(const Value& x) { return x.error ? *x.error : modulus(x); }
  /// It never divides by zero.
  Slot ratio(Slot above, Slot below) {
    return writer_.apply(Op::divide, above, writer_.add(below, writer_.number(1e-290)));
  }
  Slot relative_error(const Value& x) {
    return x.error ? ratio(*x.error, modulus(x)) : writer_.number(1);
  }

  Value sum(Slot slot, const Value& x, const Value& y, int sign_of_y) {
    const int sign = x.sign == sign_of_y ? x.sign : 0;
    if (sign != 0 && !x.error && !y.error) {
      return {slot, sign, {}};
    }
    const Slot first = error(x);
    return {slot, sign, writer_.add(first, error(y))};
  }

  Value product(Slot slot, const Value& x, const Value& y) {
    Value value{slot, x.slot == y.slot ? 1 : x.sign * y.sign, {}};
    if (x.error && y.error) {
      // The term of second order is all there is once both factors have cancelled to 0.
      const Slot second_order = writer_.times(*x.error, writer_.number(epsilon));
      const Slot first = writer_.times(writer_.add(modulus(x), second_order), *y.error);
      value.error = writer_.add(first, writer_.times(modulus(y), *x.error));
    } else if (x.error) {
      value.error = writer_.times(*x.error, modulus(y));
    } else if (y.error) {
      value.error = writer_.times(*y.error, modulus(x));
    }
    return value;
  }

  Value quotient(Slot slot, const Value& x, const Value& y) {
    Value value{slot, x.sign * y.sign, {}};
    if (x.error || y.error) {
      const Slot own = error(x);
      const Slot above = y.error ? writer_.add(own, writer_.times(modulus(value), *y.error)) : own;
      value.error = writer_.apply(Op::divide, above, modulus(y));
    }
    return value;
  }

  Value root(Slot slot, const Value& x) {
    if (!x.error) {
      return {slot, 1, {}};
    }
    const Slot least = writer_.apply(Op::sqrt, writer_.times(*x.error, writer_.number(epsilon)));
    return {slot, 1, ratio(*x.error, writer_.add(slot, least))};
  }

  /// Any other function is taken to pass on the relative error of its arguments.
  Value call(Slot slot, Routine routine, const Value& x, const Value& y) {
    Value value{slot, routine == Routine::exp || routine == Routine::pow ? 1 : 0, {}};
    if (routine == Routine::log) {
      const Slot own = modulus(value);
      value.error = writer_.add(own, relative_error(x));
    } else if (x.error && (routine == Routine::sin || routine == Routine::cos)) {
      value.error = writer_.add(modulus(value), *x.error);
    } else if (x.error && routine == Routine::exp) {
      value.error = writer_.add(slot, writer_.times(slot, *x.error));
    } else if (routine == Routine::atan2 && (x.error || y.error)) {
      const Slot errors = sum(slot, x, y, 0).error.value_or(slot);
      const Slot first = modulus(x);
      const Slot turn = ratio(errors, writer_.add(first, modulus(y)));
      value.error = writer_.add(modulus(value), turn);
    } else if (x.error || y.error) {
      const Slot first = relative_error(x);
      const Slot relative = writer_.add(first, relative_error(y));
      value.error = writer_.times(modulus(value), relative);
    }
    return value;
  }

  Value choice(Slot slot, Slot mask, const Value& x, const Value& y) {
    Value value{slot, x.sign == y.sign ? x.sign : 0, {}};
    if (x.error || y.error) {
      const Slot first = error(x);
      value.error = writer_.apply(Op::select, mask, first, error(y));
    }
    return value;
  }

  Value follow(const Instruction& instruction, Slot slot, const std::array<Value, 3>& operands) {
    const auto& [x, y, z] = operands;
    switch (instruction.op) {
    case Op::number: return {slot, instruction.number < 0 ? -1 : 1, {}};
    case Op::add: return sum(slot, x, y, y.sign);
    case Op::subtract: return sum(slot, x, y, -y.sign);
    case Op::multiply: return product(slot, x, y);
    case Op::divide: return quotient(slot, x, y);
    case Op::negate: return {slot, -x.sign, x.error};
    case Op::sqrt: return root(slot, x);
    case Op::call1:
    case Op::call2: return call(slot, static_cast<Routine>(instruction.index), x, y);
    case Op::select: return choice(slot, x.slot, y, z);
    // A variable's error is a variable too.
    case Op::variable: return {slot, 0, writer_.apply(Op::variable, error(x))};
    case Op::read: return {slot, 0, writer_.apply(Op::read, x.error.value_or(slot))};
    case Op::assign: writer_.apply(Op::assign, x.error.value_or(slot), error(y)); break;
    case Op::output: {
      const Slot bound = error(x);
      writer_.output(1, writer_.times(bound, writer_.number(epsilon)));
      break;
    }
    case Op::constant:
    case Op::input:
    case Op::rung_input:
    case Op::greater:
    case Op::both:
    case Op::node:
    case Op::loop:
    case Op::node_loop:
    case Op::end_loop: break;
    }
    return {slot, 0, {}};
  }

  ProgramWriter writer_;
  std::vector<Value> values_;
};

} // namespace

std::optional<Program> with_rounding_bound(const Program& program) {
  return Bounder().run(program);
}

} // namespace reggeon
