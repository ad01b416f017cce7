#include "cli/output/description.hpp"
#include "cli/output/formats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <span>

namespace reggeon::cli {
namespace {

std::string relative(double part, double whole) {
  return whole == 0 ? "-" : percent(part / std::abs(whole));
}

Grid share_grid(std::span<const Estimate> estimates) {
  Grid grid{{"rungs"}};
  std::map<std::size_t, std::vector<std::string>> rows;
  for (std::size_t column = 0; column < estimates.size(); ++column) {
    const Estimate& sum = estimates[column];
    grid[0].push_back(fmt::format("Y={:g}", sum.rapidity));
    for (const Order& order : sum.orders) {
      auto& row = rows.try_emplace(order.rungs, estimates.size() + 1, "-").first->second;
      row[0] = std::to_string(order.rungs);
      if (sum.value != 0) {
        row[column + 1] = fmt::format("{:.3f}", 100 * order.value / sum.value);
      }
    }
  }
  for (const auto& [rungs, row] : rows) {
    grid.push_back(row);
  }
  return grid;
}

std::string one_table(const Result& result) {
  Grid settings;
  for (const Setting& setting : settings_of(result.problem)) {
    if (setting.key != "reggeons" && setting.key != "chain") {
      settings.push_back({" ", setting.key, setting.shown()});
    }
  }
  const Quantity what = quantity(result.problem);
  std::string text = fmt::format("{}: {} in {}\n{}\n{}", headline(result.problem), what.symbol,
                                 what.unit, align(settings, 3), align(sum_grid(result, "+-")));
  for (const Grid& grid : share_grids(result)) {
    text += fmt::format("\nShare of each order in {}, in %\n{}", what.symbol, align(grid));
  }
  return fmt::format("{}\n{}\n{}\n", text, stop_reason(result), run_summary(result));
}

} // namespace

Grid sum_grid(const Result& result, std::string_view sign) {
  const std::string symbol = quantity(result.problem).symbol;
  const bool reduced = result.transfer_trajectory.has_value();
  Grid grid{{"Y", symbol, "error", "rel. error", from_walkers(result) ? "systematic" : "tail",
             fmt::format("d ln {}/dY", symbol)}};
  if (reduced) {
    grid[0].push_back(symbol + " exp(-omega(q) Y)");
  }
  for (const Estimate& sum : result.estimates) {
    const double size = std::abs(sum.value);
    const std::optional<double> rest = from_walkers(result) ? sum.systematic_error : sum.tail;
    // Enough digits to reach the second one of the error.
    const double digits = sum.error > 0 && size > 0 ? std::log10(size / sum.error) + 2 : 0;
    grid.push_back(
        {fmt::format("{:g}", sum.rapidity),
         fmt::format("{:.{}e}", sum.value, static_cast<int>(std::clamp(digits, 5., 15.))),
         fmt::format("{:.1e}", sum.error), relative(sum.error, size),
         rest ? fmt::format("{:.1e}", *rest) : "-",
         sum.slope ? with_error(*sum.slope, sign) : "-"});
    if (reduced) {
      grid.back().push_back(sum.reduced ? with_error(*sum.reduced, sign) : "-");
    }
  }
  return grid;
}

std::vector<Grid> share_grids(const Result& result) {
  constexpr std::size_t columns = 10;
  const std::span<const Estimate> all = result.estimates;
  std::vector<Grid> grids;
  for (std::size_t first = 0; first < all.size(); first += columns) {
    if (Grid grid = share_grid(all.subspan(first, std::min(columns, all.size() - first)));
        grid.size() > 1) {
      grids.push_back(std::move(grid));
    }
  }
  return grids;
}

std::string scan_table(const std::string& title, const std::vector<std::string>& labels,
                       const std::function<std::string(std::size_t)>& table) {
  std::string text = title.empty() ? "" : one_line(title) + "\n\n";
  for (std::size_t at = 0; at < labels.size(); ++at) {
    if (labels.size() > 1) {
      text += fmt::format("{}== {} of {}: {}\n", at == 0 ? "" : "\n", at + 1, labels.size(),
                          labels[at]);
    }
    text += table(at);
  }
  return text;
}

std::string to_table(const std::vector<Result>& results) {
  return scan_table(results.empty() ? "" : results.front().options.title, labels_of(results),
                    [&](std::size_t at) { return one_table(results[at]); });
}

} // namespace reggeon::cli
