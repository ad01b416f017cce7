#include "generator/backends/plain_call.hpp"

#include "generator/backends/cpp_function.hpp"
#include "generator/backends/routine_addresses.hpp"

#include <reggeon/abi.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>
#include <sstream>

namespace reggeon {
namespace {

std::string call_name(const FunctionKey& key) {
  std::string name = "diagram_" + spell(key.chain, key.word);
  std::ranges::replace(name, '-', '_');
  return name;
}

/// The places in the word of the rungs that are integrated over.
std::vector<std::size_t> free_rungs(const FunctionKey& key) {
  const auto junction =
      key.bottom == Bottom::fixed ? first_junction(key.chain, key.word) : std::nullopt;
  std::vector<std::size_t> places;
  for (std::size_t rung = 0; rung < key.word.size(); ++rung) {
    if (!junction || !junction->holds(rung)) {
      places.push_back(rung);
    }
  }
  return places;
}

/// Momenta with no special relation to each other, that sum to (4, 1).
std::string example_momenta(std::size_t reggeons, int size) {
  std::vector<std::string> momenta;
  int rest_x = 4;
  int rest_y = 1;
  for (int j = 1; j < static_cast<int>(reggeons); ++j) {
    const int x = (j % 2 == 1 ? size : -2 * size) + j;
    const int y = j * (size - 7) / 3 + 1;
    momenta.push_back(fmt::format("{{{}, {}}}", x, y));
    rest_x -= x;
    rest_y -= y;
  }
  return fmt::format("{}, {{{}, {}}}", fmt::join(momenta, ", "), rest_x, rest_y);
}

/// The vector code, and a call for one number of each function that <cmath> lacks.
std::string special_functions() {
  std::string text = "\n// The special functions need the vector types of g++ or clang.\n";
  for (const std::string_view file : lanes_headers()) {
    std::istringstream lines{std::string(file)};
    for (std::string line; std::getline(lines, line);) {
      text += line.starts_with("#include") || line == "#pragma once" ? "" : line + '\n';
    }
  }
  text += "namespace coefficients = reggeon::coefficients;\n"
          "namespace lanes = reggeon::REGGEON_LANES;\n";
  for (const std::string_view name :
       std::span(routine_names).subspan(static_cast<std::size_t>(first_special_routine))) {
    text += fmt::format("template <class... X> Real {0}(X... x) {{ return "
                        "lanes::{0}(lanes::broadcast(x)...)[0]; }}\n",
                        name);
  }
  return text;
}

constexpr std::string_view header = R"(//
// Each diagram_WORD gives the integrand of one ladder at one point. The diagram is its integral
// over d²k of each free rung, in the plane, and over Y > y[0] > y[1] > ... > 0. It is 0 outside
// that range and outside the cuts. Momenta are in GeV. This needs C++17 and its standard library.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
{includes}
// To use two of these headers in one program, give each a namespace of its own.
#ifndef REGGEON_PLAIN_NAMESPACE
#define REGGEON_PLAIN_NAMESPACE reggeon_plain
#endif

namespace REGGEON_PLAIN_NAMESPACE {{

struct Vector {{
  double x = 0;
  double y = 0;
}};

/// The reggeons at one end. Both ends have the same sum.
using Momenta = std::array<Vector, {reggeons}>;

struct Constants {{
  double alpha_bar = {alpha_bar};
  double lambda = {lambda};
  double reggeon_cutoff = {lambda};{members}
}};

namespace detail {{

// What the functions below compute with, for a batch of one point.
using namespace std;
using Real = double;
using Mask = bool;
inline constexpr std::size_t width = 1;
namespace abi {{
inline constexpr std::size_t batch_size = 1;
}}
inline Real broadcast(double value) {{ return value; }}
inline Real load(const double* rows, std::size_t row) {{ return rows[row]; }}
inline void store(double* rows, std::size_t row, Real value) {{ rows[row] = value; }}
{lanes}
/// `places` are those of the free rungs in the word. A free bottom end is written to `arrival`.
template <class Ladder, std::size_t free, std::size_t rungs>
double integrand(Ladder ladder, const std::array<std::size_t, free>& places, const Constants& c,
                 const Momenta& top, const Momenta& bottom, const std::array<Vector, free>& k,
                 const std::array<double, rungs>& y, double Y, Momenta* arrival) {{
  const double constants[] = {{{constants}}};
  double in[{in_rungs} + {rung_rows} * rungs] = {{}};
  double out[{out_rows}] = {{}};
  for (std::size_t j = 0; j != top.size(); ++j) {{
    in[{in_top} + 2 * j] = top[j].x;
    in[{in_top} + 2 * j + 1] = top[j].y;
    in[{in_bottom} + 2 * j] = bottom[j].x;
    in[{in_bottom} + 2 * j + 1] = bottom[j].y;
  }}
  double squares = 1;
  for (std::size_t i = 0; i != free; ++i) {{
    in[{in_rungs} + {rung_rows} * places[i] + {kx}] = k[i].x;
    in[{in_rungs} + {rung_rows} * places[i] + {ky}] = k[i].y;
    squares *= k[i].x * k[i].x + k[i].y * k[i].y;
  }}
  bool ordered = true;
  for (std::size_t i = 0; i != rungs; ++i) {{
    ordered = ordered && !(y[i] < 0) && !(y[i] > (i == 0 ? Y : y[i - 1]));
    in[{in_rungs} + {rung_rows} * i + {fraction}] = Y == 0 ? 0 : y[i] / Y;
  }}
  ladder(constants, in, out, rungs);
  for (std::size_t j = 0; arrival != nullptr && j != top.size(); ++j) {{
    (*arrival)[j] = {{out[{out_bottom} + 2 * j], out[{out_bottom} + 2 * j + 1]}};
  }}
  return ordered && out[{weight}] != 0 ? out[{weight}] / squares * std::exp(Y * out[{mean_omega}]) : 0;
}}

}} // namespace detail
{functions}
}} // namespace REGGEON_PLAIN_NAMESPACE
)";

} // namespace

bool needs_lanes(const Program& program) {
  return std::ranges::any_of(program.instructions, [](const Instruction& instruction) {
    return instruction.op == Op::node ||
           ((instruction.op == Op::call1 || instruction.op == Op::call2) &&
            static_cast<Routine>(instruction.index) >= first_special_routine);
  });
}

std::string plain_function(const FunctionKey& key, const Program& program) {
  const std::vector<std::size_t> places = free_rungs(key);
  std::string names = places.empty() ? " none" : "";
  for (const std::size_t place : places) {
    names += fmt::format(" k{}", place + 1);
  }
  const bool fixed = key.bottom == Bottom::fixed;
  return fmt::format(
      R"(
namespace detail {{
inline {ladder}}} // namespace detail

/// The free rungs are:{names}.{note}
inline double {name}(const Constants& constants, const Momenta& top, {bottom}Momenta& bottom,
    const std::array<Vector, {free}>& k, const std::array<double, {rungs}>& y, double Y) {{
  return detail::integrand(detail::{name}, {{{places}}}, constants, top, bottom, k, y, Y, {arrival});
}}
)",
      fmt::arg("ladder", cpp_function(call_name(key), program)), fmt::arg("names", names),
      fmt::arg("note", fixed ? "" : " Sets `bottom`: multiply by your impact factor there."),
      fmt::arg("name", call_name(key)), fmt::arg("bottom", fixed ? "const " : ""),
      fmt::arg("free", places.size()), fmt::arg("rungs", key.word.size()),
      fmt::arg("places", fmt::format("{}", fmt::join(places, ", "))),
      fmt::arg("arrival", fixed ? "nullptr" : "&bottom"));
}

std::string plain_header(const KernelFile& kernel, const Chain& chain, const std::string& functions,
                         bool with_lanes) {
  std::vector<std::string> constants(abi::constant::parameters);
  constants[abi::constant::alpha_bar] = "c.alpha_bar";
  constants[abi::constant::lambda] = "c.lambda";
  constants[abi::constant::reggeon_cutoff] = "c.reggeon_cutoff";
  constants[abi::constant::rung_scale] = "1";
  std::string members;
  // The prefix keeps a parameter from being a keyword or a macro.
  for (const auto& [name, value] : kernel.parameters) {
    members += fmt::format("\n  double parameter_{} = {};", name, cpp_number(value));
    constants.push_back("c.parameter_" + name);
  }
  const Problem defaults;
  return fmt::format(
      header, fmt::arg("reggeons", chain.reggeons), fmt::arg("alpha_bar", defaults.alpha_bar),
      fmt::arg("lambda", defaults.lambda), fmt::arg("members", members),
      fmt::arg("constants", fmt::format("{}", fmt::join(constants, ", "))),
      fmt::arg("in_top", abi::in::top), fmt::arg("in_bottom", abi::in::bottom),
      fmt::arg("in_rungs", abi::in::rungs), fmt::arg("rung_rows", abi::rung::rows),
      fmt::arg("kx", abi::rung::kx), fmt::arg("ky", abi::rung::ky),
      fmt::arg("fraction", abi::rung::fraction), fmt::arg("out_rows", abi::out::rows),
      fmt::arg("out_bottom", abi::out::bottom), fmt::arg("weight", abi::out::weight),
      fmt::arg("mean_omega", abi::out::mean_omega), fmt::arg("functions", functions),
      fmt::arg("includes",
               with_lanes
                   ? "#include <cstdint>\n#if defined(__aarch64__)\n#include <arm_neon.h>\n#endif\n"
                   : ""),
      fmt::arg("lanes", with_lanes ? special_functions() : ""));
}

std::string plain_example(const FunctionKey& key) {
  std::vector<std::string> momenta;
  for (const std::size_t place : free_rungs(key)) {
    const int size = static_cast<int>(place % 3) + 2;
    momenta.push_back(fmt::format("{{{}, 1.25}}", place % 2 == 0 ? size : -size));
  }
  const bool fixed = key.bottom == Bottom::fixed;
  return fmt::format(
      R"(// Copy it, and put your own integrator in place of the loop over rapidities.
// Build: c++ -std=c++17 -O2 example.cpp -o example
#include "diagrams.hpp"

#include <algorithm>
#include <cstdio>
#include <functional>
#include <random>

int main() {{
  using namespace reggeon_plain;
  const Constants constants;
  const Momenta top = {{{{{top}}}}};
  {bottom};
  const std::array<Vector, {free}> k = {{{k}}};
  const double Y = 3;

  // The integral over the rungs' rapidities, at these momenta, by plain Monte Carlo.
  std::mt19937 engine(1);
  std::uniform_real_distribution<double> uniform(0, Y);
  const int points = 100000;
  double sum = 0;
  double squares = 0;
  for (int point = 0; point < points; ++point) {{
    std::array<double, {rungs}> y{{}};
    double volume = 1;
    for (std::size_t i = 0; i < y.size(); ++i) {{
      y[i] = uniform(engine);
      volume *= Y / static_cast<double>(i + 1);
    }}
    std::sort(y.begin(), y.end(), std::greater<>());
    const double value = volume * {name}(constants, top, bottom, k, y, Y);
    sum += value;
    squares += value * value;
  }}
  const double mean = sum / points;
  const double variance = std::max(squares / points - mean * mean, 0.0);
  std::printf("%.6e +- %.1e\n", mean, std::sqrt(variance / points));
}}
)",
      fmt::arg("top", example_momenta(key.chain.reggeons, 10)),
      fmt::arg("bottom", fixed ? fmt::format("const Momenta bottom = {{{{{}}}}}",
                                             example_momenta(key.chain.reggeons, 19))
                               : "Momenta bottom"),
      fmt::arg("free", momenta.size()),
      fmt::arg("k", momenta.empty() ? "" : fmt::format("{{{}}}", fmt::join(momenta, ", "))),
      fmt::arg("rungs", key.word.size()), fmt::arg("name", call_name(key)));
}

} // namespace reggeon
