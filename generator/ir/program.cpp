#include "generator/ir/program.hpp"

#include <algorithm>
#include <span>
#include <stdexcept>
#include <utility>

namespace reggeon {
namespace {

/// Whether the value follows from the operands alone, and nothing else happens.
bool is_pure(Op op) {
  return op < Op::variable;
}

std::span<const Slot> operands_of(const Instruction& instruction) {
  return std::span(instruction.operands).first(operand_count(instruction.op));
}

} // namespace

std::size_t operand_count(Op op) {
  switch (op) {
  case Op::number:
  case Op::constant:
  case Op::input:
  case Op::rung_input:
  case Op::loop:
  case Op::node_loop:
  case Op::end_loop: return 0;
  case Op::negate:
  case Op::sqrt:
  case Op::call1:
  case Op::variable:
  case Op::read:
  case Op::node:
  case Op::output: return 1;
  case Op::select: return 3;
  case Op::add:
  case Op::subtract:
  case Op::multiply:
  case Op::divide:
  case Op::call2:
  case Op::greater:
  case Op::both:
  case Op::assign: return 2;
  }
  throw std::logic_error("an instruction has no operation");
}

Slot ProgramBuilder::append(const Instruction& instruction) {
  const auto slot = static_cast<Slot>(instructions_.size());
  const Op op = instruction.op;
  if (is_pure(op)) {
    const auto [entry, is_new] =
        known_.try_emplace({op, instruction.operands, instruction.index, instruction.number}, slot);
    if (!is_new) {
      return entry->second;
    }
  }
  instructions_.push_back(instruction);
  uniform_.push_back(is_pure(op) && op != Op::input && op != Op::rung_input &&
                     std::ranges::all_of(operands_of(instruction),
                                         [&](Slot operand) { return is_uniform(operand); }));
  return slot;
}

bool ProgramBuilder::is_number(Slot slot, double value) const {
  return instructions_[slot].op == Op::number && instructions_[slot].number == value;
}

Slot ProgramBuilder::number(double value) {
  return append({Op::number, {}, 0, value, {}});
}

Slot ProgramBuilder::load(Op op, std::size_t index) {
  return append({op, {}, index, 0, {}});
}

Slot ProgramBuilder::apply(Op op, Slot first, Slot second, Slot third) {
  if (op == Op::add || op == Op::multiply) {
    const double neutral = op == Op::add ? 0 : 1;
    if (is_number(first, neutral) || is_number(second, neutral)) {
      return is_number(first, neutral) ? second : first;
    }
    if (first > second) {
      std::swap(first, second);
    }
  }
  if (op == Op::divide && is_number(second, 1)) {
    return first;
  }
  if (op == Op::select && second == third) {
    return second;
  }
  return append({op, {first, second, third}, 0, 0, {}});
}

Slot ProgramBuilder::call(Routine routine, Slot x) {
  return append({Op::call1, {x}, static_cast<std::size_t>(routine), 0, {}});
}

Slot ProgramBuilder::call(Routine routine, Slot first, Slot second) {
  return append({Op::call2, {first, second}, static_cast<std::size_t>(routine), 0, {}});
}

void ProgramBuilder::output(std::size_t row, Slot value) {
  append({Op::output, {value}, row, 0, {}});
}

Slot ProgramBuilder::begin_loop(Op op) {
  return open_loops_.emplace_back(append({op, {}, 0, 0, {}}));
}

Slot ProgramBuilder::node(Slot loop, bool weight) {
  return append({Op::node, {loop}, weight ? 1U : 0U, 0, {}});
}

void ProgramBuilder::end_loop() {
  append({Op::end_loop, {}, 0, 0, {}});
  std::erase_if(known_, [&](const auto& entry) {
    return entry.second > open_loops_.back() && !is_uniform(entry.second);
  });
  open_loops_.pop_back();
}

Slot ProgramBuilder::named(Slot slot, const std::string& name) {
  if (instructions_[slot].name.empty()) {
    instructions_[slot].name = name;
  }
  return slot;
}

std::vector<bool> ProgramBuilder::needed() const {
  std::vector<bool> live(instructions_.size());
  // An assignment is needed once its variable is, which a later pass may be the first to see.
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t slot = instructions_.size(); slot-- > 0;) {
      const Instruction& instruction = instructions_[slot];
      if (instruction.op >= Op::loop ||
          (instruction.op == Op::assign && live[instruction.operands[0]])) {
        live[slot] = true;
      }
      for (const Slot operand : operands_of(instruction)) {
        changed = changed || (live[slot] && !live[operand]);
        live[operand] = live[operand] || live[slot];
      }
    }
  }
  return live;
}

Program ProgramBuilder::finish() const {
  const std::vector<bool> live = needed();
  Program program;
  std::vector<Slot> moved(instructions_.size());
  for (const bool uniform : {true, false}) {
    program.uniform = program.instructions.size();
    for (std::size_t slot = 0; slot < instructions_.size(); ++slot) {
      if (live[slot] && uniform_[slot] == uniform) {
        moved[slot] = static_cast<Slot>(program.instructions.size());
        Instruction& copy = program.instructions.emplace_back(instructions_[slot]);
        for (std::size_t i = 0; i < operand_count(copy.op); ++i) {
          copy.operands.at(i) = moved[copy.operands.at(i)];
        }
      }
    }
  }
  return program;
}

} // namespace reggeon
