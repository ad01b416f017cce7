#include "generator/backends/cpp_function.hpp"

#include <reggeon/abi.hpp>
#include <reggeon/lanes/coefficients.hpp>

#include <fmt/format.h>

#include <map>
#include <stdexcept>

namespace reggeon {
namespace {

/// How tightly an expression binds.
enum class Binding : std::uint8_t { choice, conjunction, comparison, sum, product, atom };

struct Text {
  std::string code;
  Binding binding = Binding::atom;
};

/// A value that has no name and one use is written where it is used, so that formulas stay whole.
class Writer {
public:
  explicit Writer(const Program& program)
      : program_(program), uses_(program.instructions.size()), wanted_names_(uses_.size()) {
    // For each open loop, where the innermost loop over nodes starts.
    std::vector<std::size_t> starts = {program.uniform};
    for (std::size_t slot = 0; slot < uses_.size(); ++slot) {
      const Instruction& instruction = program.instructions[slot];
      if (instruction.op == Op::loop || instruction.op == Op::node_loop) {
        starts.push_back(instruction.op == Op::loop ? starts.back() : slot);
      } else if (instruction.op == Op::end_loop) {
        starts.pop_back();
      }
      wanted_names_[slot] = instruction.name;
      if (instruction.op == Op::read) {
        wanted_names_[slot] = wanted_names_[instruction.operands[0]] + "_now";
      }
      for (std::size_t i = 0; i < operand_count(instruction.op); ++i) {
        const Slot operand = instruction.operands.at(i);
        // A uniform value keeps its place outside the loop over points, and any outside an
        // integral.
        uses_[operand] += operand < starts.back() && slot >= starts.back() ? 2 : 1;
      }
    }
  }

  std::string body() {
    for (std::size_t slot = 0; slot < uses_.size(); ++slot) {
      if (slot == program_.uniform) {
        open("for (std::size_t lane = 0; lane < abi::batch_size; lane += width)");
      }
      texts_.push_back(write(slot));
    }
    close();
    return code_;
  }

private:
  void line(const std::string& text) { code_ += std::string(2 * depth_, ' ') + text + '\n'; }

  void open(const std::string& head) {
    line(head + " {");
    ++depth_;
  }

  void close() {
    --depth_;
    line("}");
  }

  /// No name of ours ends in an underscore and digits, but a parameter's might.
  std::string fresh_name(std::size_t slot) {
    const std::string& wanted = wanted_names_[slot];
    std::string name = wanted.empty() ? fmt::format("t{}", ++temporaries_) : wanted;
    while (taken_[name]++ != 0) {
      name = fmt::format("{}_{}", wanted, taken_[wanted]++);
    }
    return name;
  }

  [[nodiscard]] std::string operand(const Instruction& instruction, std::size_t i,
                                    Binding needed) const {
    const Text& text = texts_[instruction.operands.at(i)];
    return text.binding < needed ? "(" + text.code + ")" : text.code;
  }

  /// The right operand is bracketed at equal binding, so that the order of rounding is kept.
  [[nodiscard]] Text infix(const Instruction& instruction, std::string_view sign,
                           Binding binding) const {
    const auto tighter = static_cast<Binding>(static_cast<int>(binding) + 1);
    return {fmt::format("{} {} {}", operand(instruction, 0, binding), sign,
                        operand(instruction, 1, tighter)),
            binding};
  }

  [[nodiscard]] Text expression(const Instruction& instruction) const {
    const auto plain = [&](std::size_t i) { return operand(instruction, i, Binding::choice); };
    const auto atom = [&](std::size_t i) { return operand(instruction, i, Binding::atom); };
    switch (instruction.op) {
    case Op::number: return {fmt::format("broadcast({})", cpp_number(instruction.number))};
    case Op::constant: return {fmt::format("broadcast(constants[{}])", instruction.index)};
    case Op::input: return {fmt::format("load(in + lane, {})", instruction.index)};
    case Op::rung_input: return {fmt::format("load(rung_rows, {})", instruction.index)};
    case Op::add: return infix(instruction, "+", Binding::sum);
    case Op::subtract: return infix(instruction, "-", Binding::sum);
    case Op::multiply: return infix(instruction, "*", Binding::product);
    case Op::divide: return infix(instruction, "/", Binding::product);
    case Op::greater: return infix(instruction, ">", Binding::comparison);
    case Op::both: return {fmt::format("{} & {}", atom(0), atom(1)), Binding::conjunction};
    case Op::negate: return {"-" + atom(0), Binding::sum};
    case Op::select:
      return {fmt::format("{} ? {} : {}", operand(instruction, 0, Binding::comparison),
                          operand(instruction, 1, Binding::sum),
                          operand(instruction, 2, Binding::sum)),
              Binding::choice};
    case Op::variable:
    case Op::read: return {plain(0)};
    case Op::node:
      return {fmt::format("broadcast(coefficients::{}[{}])",
                          instruction.index == 0 ? "nodes" : "weights", plain(0))};
    case Op::sqrt: return {fmt::format("sqrt({})", plain(0))};
    case Op::call1: return {fmt::format("{}({})", routine_names.at(instruction.index), plain(0))};
    case Op::call2:
      return {fmt::format("{}({}, {})", routine_names.at(instruction.index), plain(0), plain(1))};
    case Op::assign:
    case Op::loop:
    case Op::node_loop:
    case Op::end_loop:
    case Op::output: break;
    }
    throw std::logic_error("a statement stands where a value should");
  }

  Text write(std::size_t slot) {
    const Instruction& instruction = program_.instructions[slot];
    const auto plain = [&](std::size_t i) { return operand(instruction, i, Binding::choice); };
    switch (instruction.op) {
    case Op::assign: line(fmt::format("{} = {};", plain(0), plain(1))); return {};
    case Op::output:
      line(fmt::format("store(out + lane, {}, {});", instruction.index, plain(0)));
      return {};
    case Op::loop:
      open("for (std::size_t rung = 0; rung < rungs; ++rung)");
      line("const double* rung_rows =");
      line("    in + lane + (abi::in::rungs + rung * abi::rung::rows) * abi::batch_size;");
      return {};
    case Op::node_loop: {
      std::string counter = fmt::format("node{}", depth_);
      open(fmt::format("for (std::size_t {0} = 0; {0} < {1}; ++{0})", counter,
                       std::size(coefficients::nodes)));
      return {std::move(counter)};
    }
    case Op::end_loop: close(); return {};
    default: break;
    }
    constexpr std::size_t longest_inline = 56;
    Text text = expression(instruction);
    const bool short_lived = uses_[slot] == 1 && text.code.size() <= longest_inline;
    if (wanted_names_[slot].empty() && (short_lived || instruction.op == Op::number)) {
      return text;
    }
    const bool mask = instruction.op == Op::greater || instruction.op == Op::both;
    std::string name = fresh_name(slot);
    line(fmt::format("{}{} {} = {};", instruction.op == Op::variable ? "" : "const ",
                     mask ? "Mask" : "Real", name, text.code));
    return {std::move(name)};
  }

  const Program& program_;
  std::vector<unsigned> uses_;
  std::vector<std::string> wanted_names_;
  std::vector<Text> texts_;
  std::map<std::string, unsigned> taken_;
  unsigned temporaries_ = 0;
  std::size_t depth_ = 1;
  std::string code_;
};

std::string signature(const std::string& name, const Program* program) {
  // A definition leaves out the name of a parameter that it does not use.
  const auto used = [&](const char* parameter, Op op, Op other) {
    bool found = program == nullptr;
    for (std::size_t i = 0; !found && i < program->instructions.size(); ++i) {
      found = program->instructions[i].op == op || program->instructions[i].op == other;
    }
    return fmt::format(fmt::runtime(found ? "{}" : "/*{}*/"), parameter);
  };
  return fmt::format("void {}(const double* {}, const double* {}, double* out, std::size_t {})",
                     name, used("constants", Op::constant, Op::constant),
                     used("in", Op::input, Op::loop), used("rungs", Op::loop, Op::loop));
}

} // namespace

std::string cpp_number(double number) {
  const std::string text = fmt::format("{}", number);
  return text.find_first_not_of("-0123456789") == std::string::npos ? text + ".0" : text;
}

std::string cpp_signature(const std::string& name) {
  return signature(name, nullptr);
}

std::string cpp_function(const std::string& name, const Program& program) {
  return fmt::format("{} {{\n{}}}\n", signature(name, &program), Writer(program).body());
}

} // namespace reggeon
