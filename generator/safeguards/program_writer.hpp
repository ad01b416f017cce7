// Appends instructions to a program as they come, for passes that add to a finished one.
#pragma once

#include "generator/ir/program.hpp"

#include <utility>

namespace reggeon {

struct ProgramWriter {
  Slot append(Instruction instruction) {
    program.instructions.push_back(std::move(instruction));
    return static_cast<Slot>(program.instructions.size() - 1);
  }
  Slot apply(Op op, Slot first, Slot second = 0, Slot third = 0) {
    return append({op, {first, second, third}, 0, 0, {}});
  }
  Slot number(double value) { return append({Op::number, {}, 0, value, {}}); }
  Slot add(Slot first, Slot second) { return apply(Op::add, first, second); }
  Slot times(Slot first, Slot second) { return apply(Op::multiply, first, second); }
  Slot modulus(Slot x) {
    const Slot negative = apply(Op::greater, number(0), x);
    return apply(Op::select, negative, apply(Op::negate, x), x);
  }
  void output(std::size_t row, Slot value) { append({Op::output, {value}, row, 0, {}}); }

  Program program;
};

} // namespace reggeon
