#include "cli/cross_section/measured_table.hpp"

#include "support/numbers.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>

namespace reggeon::cli::tables {
namespace {

double factor_among(const std::map<std::string, double>& factors, const std::string& unit,
                    const std::string& wanted) {
  const auto found = factors.find(bare(unit));
  if (found == factors.end() && !bare(unit).empty()) {
    throw InputError(fmt::format("the unit {} cannot be turned into {}.", quote(unit),
                                 wanted.empty() ? "a pure number" : wanted));
  }
  return found == factors.end() ? 1 : found->second;
}

double abscissa_factor(Abscissa abscissa, const std::string& unit) {
  if (abscissa == Abscissa::energy) {
    return factor_among({{"mev", 1e-3}, {"gev", 1}, {"tev", 1e3}}, unit, "GeV");
  }
  return abscissa == Abscissa::t ? factor_among({{"gev2", 1}, {"gev/c2", 1}}, unit, "GeV^2")
                                 : factor_among({}, unit, "");
}

double value_factor(const std::string& unit, const std::string& wanted) {
  std::map<std::string, double> factors;
  for (const auto& [barns, factor] : std::map<std::string, double>{{"ab", 1e-6},
                                                                   {"fb", 1e-3},
                                                                   {"pb", 1},
                                                                   {"nb", 1e3},
                                                                   {"mub", 1e6},
                                                                   {"ub", 1e6},
                                                                   {"mb", 1e9}}) {
    if (wanted == "pb") {
      factors[barns] = factor;
    } else if (!wanted.empty()) {
      factors[barns + "/gev2"] = factors[barns + "gev-2"] = factors[barns + "/gev/c2"] = factor;
    }
  }
  return factor_among(factors, unit, wanted);
}

/// A heading that is not ours would put, say, Q² on the axis of the energy.
Abscissa abscissa_of(const Heading& heading, const Request& request) {
  const auto named = abscissa_named(heading);
  if (!named && bare(heading.name) != "x") {
    throw InputError(
        fmt::format("the points are against {}. Name that W, Y or t.", quote(heading.name)));
  }
  return named.value_or(request.abscissa);
}

} // namespace

std::string bare(std::string_view text) {
  std::string name = lower_case(plain_text(text));
  for (const auto& [sign, word] : std::map<std::string, std::string>{{"µ", "mu"},
                                                                     {"μ", "mu"},
                                                                     {"γ", "gamma"},
                                                                     {"Δ", "delta"},
                                                                     {"√", "sqrt"},
                                                                     {"⁻", "-"},
                                                                     {"mathrm", ""},
                                                                     {"text", ""}}) {
    for (std::size_t at = 0; (at = name.find(sign, at)) != std::string::npos;) {
      name.replace(at, sign.size(), word);
    }
  }
  std::erase_if(name, [](char c) {
    return std::string_view(" $\\{}()[]|^*_,").find(c) != std::string_view::npos;
  });
  return name;
}

Heading heading_of(const std::string& cell) {
  std::size_t at = cell.find('[');
  if (at == std::string::npos && cell.ends_with(')') && cell.find('(') != std::string::npos &&
      bare(cell.substr(cell.rfind('('))).find_first_of("bv%") != std::string::npos) {
    at = cell.rfind('(');
  }
  if (at != std::string::npos) {
    return {cell.substr(0, at), cell.substr(at, cell.find(']', at) - at)};
  }
  at = lower_case(cell).find(" in ");
  return {cell.substr(0, at), at == std::string::npos ? "" : cell.substr(at + 4)};
}

std::optional<Abscissa> abscissa_named(const Heading& heading) {
  const std::string name = bare(heading.name);
  if (name == "t" || name == "-t" || name == "abst") {
    return Abscissa::t;
  }
  if (name == "y" || name == "deltay" || name == "rapidity") {
    return Abscissa::rapidity;
  }
  const bool is_energy = name == "w" || name.starts_with("wgamma") || name == "energy" ||
                         name.starts_with("sqrts") || name == "ecm";
  return is_energy ? std::optional(Abscissa::energy) : std::nullopt;
}

double error_of(std::string_view cell, double value) {
  const std::string_view text = trim(cell);
  if (text.empty() || text == "-") {
    return 0;
  }
  return std::abs(text.ends_with('%') ? parse_real(text.substr(0, text.size() - 1)) * value / 100
                                      : parse_real(text));
}

Gatherer::Gatherer(const Request& request, const Heading& x, const Heading& y)
    : points_{abscissa_of(x, request), {.label = request.label, .points = {}, .joined = false}},
      x_factor_(abscissa_factor(points_.abscissa, x.unit)),
      y_factor_(value_factor(y.unit, request.unit)) {}

void Gatherer::add(double x, double value, double error) {
  // Tables give t with either sign.
  const Point point{(points_.abscissa == Abscissa::t ? std::abs(x) : x) * x_factor_,
                    {value * y_factor_, error * y_factor_}};
  if (!std::isfinite(point.x + std::abs(point.y.value) + point.y.error) ||
      (points_.abscissa == Abscissa::energy && x <= 0)) {
    throw InputError("a number is too large, or an energy is not positive.");
  }
  points_.series.points.push_back(point);
}

} // namespace reggeon::cli::tables
