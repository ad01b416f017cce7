#include "cli/cross_section/measured_points.hpp"

#include "cli/cross_section/measured_table.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <numeric>

namespace reggeon::cli {
namespace {

using namespace tables;

std::string text_at(const YAML::Node& node, const char* key) {
  return node[key] && node[key].IsScalar() ? node[key].Scalar() : "";
}

/// In quadrature; of an asymmetric error, the larger side.
double total_error(const YAML::Node& entry, double value) {
  double total = 0;
  for (const auto& error : entry["errors"]) {
    const YAML::Node sides = error["asymerror"];
    total = std::hypot(total, sides ? std::max(error_of(text_at(sides, "plus"), value),
                                               error_of(text_at(sides, "minus"), value))
                                    : error_of(text_at(error, "symerror"), value));
  }
  return total;
}

Heading heading_in(const YAML::Node& variable) {
  Heading heading = heading_of(text_at(variable["header"], "name"));
  heading.unit = variable["header"]["units"] ? text_at(variable["header"], "units") : heading.unit;
  return heading;
}

std::vector<MeasuredPoints> from_hepdata(const std::string& text, const Request& request) {
  const YAML::Node table = YAML::Load(text);
  const YAML::Node independent = table["independent_variables"];
  std::size_t chosen = 0;
  for (std::size_t at = independent.size(); at-- > 0;) {
    chosen = abscissa_named(heading_in(independent[at])) == request.abscissa ? at : chosen;
  }
  const Heading x = heading_in(independent[chosen]);
  const YAML::Node places = independent[chosen]["values"];
  std::vector<MeasuredPoints> all;
  for (const auto& variable : table["dependent_variables"]) {
    const Heading y = heading_in(variable);
    const std::string number = table["dependent_variables"].size() > 1
                                   ? fmt::format(", {}: {}", all.size() + 1, y.name)
                                   : "";
    Gatherer gatherer({request.label + number, request.unit, request.abscissa}, x, y);
    if (variable["values"].size() != places.size()) {
      throw InputError("its variables have different numbers of values.");
    }
    for (std::size_t row = 0; row < places.size(); ++row) {
      const YAML::Node place = places[row];
      if (const std::string cell = text_at(variable["values"][row], "value"); cell != "-") {
        const double value = parse_real(cell);
        gatherer.add(place["value"] ? parse_real(text_at(place, "value"))
                                    : std::midpoint(parse_real(text_at(place, "low")),
                                                    parse_real(text_at(place, "high"))),
                     value, total_error(variable["values"][row], value));
      }
    }
    all.push_back(gatherer.points());
  }
  return all;
}

} // namespace

std::vector<MeasuredPoints> parse_measured_points(std::string_view bytes, const std::string& name,
                                                  const std::string& unit, Abscissa abscissa) {
  const std::string text = decode_text(bytes);
  const Request request{std::filesystem::path(name).stem().string(), unit, abscissa};
  try {
    std::vector<MeasuredPoints> all = text.find("dependent_variables") == std::string::npos
                                          ? from_csv(text, request)
                                          : from_hepdata(text, request);
    std::erase_if(all, [](const MeasuredPoints& points) { return points.series.points.empty(); });
    if (all.empty()) {
      throw InputError("it holds no points. A row is an energy or |t|, a value and its error.");
    }
    return all;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", quote(name), error.what()));
  } catch (const YAML::ParserException& error) {
    throw InputError(
        fmt::format("{}: line {}: this is not YAML.", quote(name), error.mark.line + 1));
  } catch (const YAML::Exception&) {
    throw InputError(fmt::format("{}: this is not a HEPData table, in which each variable has a "
                                 "header and values.",
                                 quote(name)));
  }
}

} // namespace reggeon::cli
