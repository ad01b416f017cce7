// The instruction list that feeds both back ends. It describes one point; a back end runs it on a
// vector of points at a time.
#pragma once

#include "generator/ir/routines.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <tuple>
#include <vector>

namespace reggeon {

enum class Op : std::uint8_t {
  number,
  constant,   ///< constants[index]
  input,      ///< row `index` of the input
  rung_input, ///< in a loop: row `index` of the current rung
  add,
  subtract,
  multiply,
  divide,
  negate,
  sqrt,
  call1,    ///< the Routine `index`, of one operand
  call2,    ///< and of two
  greater,  ///< gives a mask
  both,     ///< of two masks
  select,   ///< mask ? second : third
  variable, ///< storage that outlives a loop, with its first value
  read,
  node, ///< of the `node_loop` that is its operand: the place if `index` is 0, and else the weight
  assign,
  loop,      ///< repeats what lies before `end_loop`, once for each rung
  node_loop, ///< the same, once for each node of the rule for integrals; these may be nested
  end_loop,
  output ///< to row `index` of the output
};

std::size_t operand_count(Op op);

/// A position in the list, standing for the value computed there.
using Slot = std::uint32_t;

struct Instruction {
  Op op = Op::number;
  std::array<Slot, 3> operands{};
  std::size_t index = 0;
  double number = 0;
  /// What emitted code calls the value; may be empty.
  std::string name;
};

struct Program {
  std::vector<Instruction> instructions;
  /// So many instructions at the start are the same for every point.
  std::size_t uniform = 0;
};

/// Appends instructions, and gives back the earlier slot for one that is already there.
class ProgramBuilder {
public:
  Slot number(double value);
  /// `constant`, `input` or `rung_input`.
  Slot load(Op op, std::size_t index);
  Slot apply(Op op, Slot first, Slot second = 0, Slot third = 0);
  Slot call(Routine routine, Slot x);
  Slot call(Routine routine, Slot first, Slot second);
  void output(std::size_t row, Slot value);
  Slot begin_loop(Op op = Op::loop);
  Slot node(Slot loop, bool weight);
  void end_loop();

  /// Names the value unless it has a name.
  Slot named(Slot slot, const std::string& name);
  [[nodiscard]] bool is_uniform(Slot slot) const { return uniform_[slot]; }

  /// Drops what no output needs, and moves what is uniform to the start.
  [[nodiscard]] Program finish() const;

private:
  using Key = std::tuple<Op, std::array<Slot, 3>, std::size_t, double>;

  Slot append(const Instruction& instruction);
  [[nodiscard]] bool is_number(Slot slot, double value) const;
  [[nodiscard]] std::vector<bool> needed() const;

  std::vector<Instruction> instructions_;
  std::vector<bool> uniform_;
  std::map<Key, Slot> known_;
  std::vector<Slot> open_loops_;
};

} // namespace reggeon
