// Results of `solve` as a HEPData table, against the rapidity.
#include "cli/output/formats.hpp"
#include "cli/output/hepdata_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <set>

namespace reggeon::cli {
namespace {

void add_variables(HepDataTable& table, const Result& result) {
  const std::vector<double>& rapidities = table.independent.front().values;
  const auto add = [&](const std::string& name, const std::string& unit,
                       const std::function<std::optional<Measurement>(const Estimate&)>& of) {
    HepDataTable::Dependent column{
        name, unit, qualifiers_of(settings_of(result.problem), result), {}};
    for (const double rapidity : rapidities) {
      const auto sum = std::ranges::find(result.estimates, rapidity, &Estimate::rapidity);
      column.values.push_back(sum == result.estimates.end() ? std::nullopt : of(*sum));
    }
    if (std::ranges::any_of(column.values, [](const auto& value) { return value.has_value(); })) {
      table.dependent.push_back(std::move(column));
    }
  };
  const Quantity what = quantity(result.problem);
  add(what.symbol, what.unit,
      [](const Estimate& sum) { return Measurement{sum.value, sum.error}; });
  add(fmt::format("d ln {}/dY", what.symbol), "", &Estimate::slope);
  add(what.symbol + " exp(-omega(q) Y)", what.unit, &Estimate::reduced);
}

} // namespace

std::string to_hepdata(const std::vector<Result>& results) {
  std::set<double> rapidities;
  for (const Result& result : results) {
    for (const Estimate& sum : result.estimates) {
      rapidities.insert(sum.rapidity);
    }
  }
  HepDataTable table{{{"Y", "", {rapidities.begin(), rapidities.end()}}}, {}};
  for (const Result& result : results) {
    add_variables(table, result);
  }
  return to_yaml(table);
}

} // namespace reggeon::cli
