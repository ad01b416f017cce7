#include "generator/safeguards/log_terms.hpp"

#include "generator/safeguards/program_writer.hpp"

#include <algorithm>
#include <map>
#include <vector>

namespace reggeon {
namespace {

using Logarithms = std::vector<Slot>;

/// A part with more terms stays whole.
constexpr std::size_t most_terms = 32;

class Splitter {
public:
  explicit Splitter(const Program& program) : source_(program), writer_{program} {
    for (const Instruction& instruction : program.instructions) {
      const Op op = instruction.op;
      const auto varies = [&](std::size_t i) {
        return instruction.operands.at(i) >= program.uniform;
      };
      bool peaked = op == Op::call1 || op == Op::call2 || op == Op::select || op == Op::read ||
                    (op == Op::divide && varies(1));
      for (std::size_t i = 0; i < operand_count(op); ++i) {
        peaked = peaked || peaked_[instruction.operands.at(i)];
      }
      peaked_.push_back(peaked && peaked_.size() >= program.uniform);
    }
  }

  LogTerms run() {
    const Slot value =
        std::ranges::find(source_.instructions, Op::output, &Instruction::op)->operands[0];
    if (!peaked_[value]) {
      return {};
    }
    // The original output goes to row 0 first, and is overwritten.
    const Logarithms terms = split(value);
    for (std::size_t row = 0; row < terms.size(); ++row) {
      writer_.output(row, terms[row]);
    }
    return {writer_.program, terms.size()};
  }

private:
  [[nodiscard]] const Instruction& at(Slot slot) const { return source_.instructions[slot]; }
  [[nodiscard]] bool is_zero(Slot slot) const {
    return at(slot).op == Op::number && at(slot).number == 0;
  }

  Slot whole(Slot slot) {
    return writer_.append(
        {Op::call1, {writer_.modulus(slot)}, static_cast<std::size_t>(Routine::log), 0, {}});
  }

  Slot single(Slot slot) {
    const Logarithms terms = split(slot);
    return terms.size() == 1 ? terms[0] : whole(slot);
  }

  Logarithms each(Op op, Logarithms terms, Slot other) {
    for (Slot& term : terms) {
      term = writer_.apply(op, term, other);
    }
    return terms;
  }

  static Logarithms joined(Logarithms first, const Logarithms& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
  }

  Logarithms product(Slot x, Slot y) {
    if (x == y) {
      // A mixed term peaks only where one of these does.
      const Logarithms terms = split(x);
      return each(Op::multiply, terms, writer_.number(2));
    }
    const Logarithms first = split(x);
    const Logarithms second = split(y);
    if (first.size() * second.size() > most_terms) {
      const Logarithms left = each(Op::add, first, whole(y));
      return joined(left, each(Op::add, second, whole(x)));
    }
    Logarithms terms;
    for (const Slot factor : second) {
      terms = joined(terms, each(Op::add, first, factor));
    }
    return terms;
  }

  /// Where a branch is not taken, its terms are far down, on a slope that rises to the border.
  Logarithms choice(Slot slot) {
    const auto [mask, yes, no] = at(slot).operands;
    if (at(mask).op != Op::greater ||
        !(is_zero(yes) || is_zero(no) || peaked_[yes] || peaked_[no])) {
      return {whole(slot)};
    }
    const Slot gap = writer_.apply(Op::subtract, at(mask).operands[0], at(mask).operands[1]);
    const Slot slope = writer_.add(whole(gap), writer_.number(200));
    const Slot penalty = writer_.times(slope, writer_.number(-1e4));
    const Slot zero = writer_.number(0);
    const auto branch = [&](Slot value, Slot if_set, Slot if_not) {
      const Slot shift = writer_.apply(Op::select, mask, if_set, if_not);
      return is_zero(value) ? Logarithms() : each(Op::add, split(value), shift);
    };
    const Logarithms first = branch(yes, zero, penalty);
    return joined(first, branch(no, penalty, zero));
  }

  Logarithms by_operation(Slot slot) {
    const Instruction& instruction = at(slot);
    const Op op = instruction.op;
    const Slot x = instruction.operands[0];
    const Slot y = instruction.operands[1];
    const auto calls = [&](Routine routine) {
      return (op == Op::call1 || op == Op::call2) &&
             instruction.index == static_cast<std::size_t>(routine);
    };
    if (calls(Routine::exp)) {
      return {x};
    }
    if (calls(Routine::pow)) {
      return {writer_.times(single(x), y)};
    }
    if (op == Op::add || op == Op::subtract) {
      const Logarithms first = split(x);
      return joined(first, split(y));
    }
    if (op == Op::divide || op == Op::sqrt) {
      const Logarithms above = split(x);
      return op == Op::sqrt ? each(Op::multiply, above, writer_.number(0.5))
                            : each(Op::subtract, above, single(y));
    }
    if (op == Op::multiply) {
      return product(x, y);
    }
    if (op == Op::select) {
      return choice(slot);
    }
    return op == Op::negate ? split(x) : Logarithms{whole(slot)};
  }

  Logarithms split(Slot slot) {
    if (!known_.contains(slot)) {
      const Logarithms terms = peaked_[slot] ? by_operation(slot) : Logarithms();
      known_[slot] = terms.empty() || terms.size() > most_terms ? Logarithms{whole(slot)} : terms;
    }
    return known_.at(slot);
  }

  const Program& source_;
  ProgramWriter writer_;
  /// By slot: whether it holds a function, a denominator or a choice that varies.
  std::vector<bool> peaked_;
  std::map<Slot, Logarithms> known_;
};

} // namespace

LogTerms log_terms_of(const Program& program) {
  return Splitter(program).run();
}

} // namespace reggeon
