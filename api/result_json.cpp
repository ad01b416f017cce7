// The stored form of results: see docs/output.md.
#include "api/setting_table.hpp"
#include "model/names.hpp"
#include "runtime/execution/stored_json.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <limits>

namespace reggeon {
namespace {

constexpr int format_version = 1;
constexpr std::uint64_t any_count = std::numeric_limits<std::uint64_t>::max();

void put_measurement(Json& object, const std::string& key,
                     const std::optional<Measurement>& measured) {
  object[key] = measured ? Json(measured->value) : Json();
  object[key + "_error"] = measured ? Json(measured->error) : Json();
}

std::optional<Measurement> measurement_from(const Json& object, const char* key) {
  const auto value = optional_number(object, key);
  return value
             ? std::optional(Measurement{*value, magnitude_at(object, key + std::string("_error"))})
             : std::nullopt;
}

Json estimate_json(const Estimate& estimate, bool from_walkers) {
  Json row = {{"rapidity", estimate.rapidity},
              {"value", estimate.value},
              {"error", estimate.error},
              {"statistical_error", estimate.statistical_error},
              {"tail", or_null(estimate.tail)}};
  if (from_walkers) {
    row["systematic_error"] = estimate.systematic_error;
  }
  put_measurement(row, "slope", estimate.slope);
  if (estimate.reduced) {
    put_measurement(row, "reduced", estimate.reduced);
  }
  row["orders"] = Json::array();
  for (const Order& order : estimate.orders) {
    Json entry = {{"rungs", order.rungs},
                  {"value", order.value},
                  {"error", order.error},
                  {"share", estimate.value == 0 ? Json() : Json(order.value / estimate.value)},
                  {"points", order.points}};
    put_measurement(entry, "derivative", order.derivative);
    entry["correlation"] = order.correlation;
    row["orders"].push_back(std::move(entry));
  }
  return row;
}

Estimate estimate_from(const Json& row) {
  Estimate estimate{row.at("rapidity").get<double>(), row.at("value").get<double>(),
                    magnitude_at(row, "error"),       magnitude_at(row, "statistical_error"),
                    optional_number(row, "tail"),     measurement_from(row, "slope"),
                    measurement_from(row, "reduced"), {}};
  if (row.contains("systematic_error")) {
    estimate.systematic_error = magnitude_at(row, "systematic_error");
  }
  for (const Json& entry : row.at("orders")) {
    const Order order{
        count_at(entry, "rungs", limits::rungs),
        entry.at("value").get<double>(),
        magnitude_at(entry, "error"),
        count_at(entry, "points", any_count >> 8U),
        {entry.at("derivative").get<double>(), magnitude_at(entry, "derivative_error")},
        entry.at("correlation").get<double>()};
    if (!estimate.orders.empty() && order.rungs != estimate.orders.back().rungs + 1) {
      throw InputError("its orders are not consecutive.");
    }
    estimate.orders.push_back(order);
  }
  return estimate;
}

std::string method_name(const Result& result) {
  return name_of(result.options.method == MethodKind::walkers ? MethodKind::walkers
                                                              : MethodKind::orders);
}

Json result_json(const Result& result) {
  const bool from_walkers = result.options.method == MethodKind::walkers;
  Json rows = Json::array();
  for (const Estimate& estimate : result.estimates) {
    rows.push_back(estimate_json(estimate, from_walkers));
  }
  Json stored = {{"format_version", format_version},
                 {"method", method_name(result)},
                 {"converged", result.converged()},
                 {"stop", name_of(result.stop)},
                 {"warnings", result.warnings},
                 {"settings", settings_json({result.problem, result.options}, Calculation::solve)},
                 {"seeds", result.seeds},
                 {"processes", result.processes},
                 {"versions", result.versions},
                 {"timings",
                  {{"compile_seconds", result.compile_seconds},
                   {"integrate_seconds", result.integrate_seconds}}},
                 {"transfer_trajectory", or_null(result.transfer_trajectory)}};
  if (from_walkers) {
    stored.update({{"population", result.population}, {"populations", result.populations}});
  }
  stored["results"] = std::move(rows);
  return stored;
}

Result result_from(const Json& stored) {
  const Setup setup = settings_from(stored.at("settings"), Calculation::solve);
  if (setup.reggeons < 2 || setup.kernel_text.empty() || setup.rapidities.empty() ||
      setup.rapidities.size() > limits::rapidity_count) {
    throw InputError("its settings lack the reggeons, the kernel or the rapidities.");
  }
  Result result;
  result.problem = setup.problem();
  result.options = setup.options();
  if (setup.method == MethodKind::walkers) {
    result.population = count_at(stored, "population", any_count);
    result.populations = count_at(stored, "populations", any_count >> 8U);
  }
  for (const Json& seed : stored.at("seeds")) {
    result.seeds.push_back(count_at({{"seed", seed}}, "seed", any_count));
  }
  result.stop = parse_name<Stop>(stored.at("stop").get<std::string>());
  result.transfer_trajectory = optional_number(stored, "transfer_trajectory");
  stored.at("warnings").get_to(result.warnings);
  stored.at("versions").get_to(result.versions);
  result.processes = count_at(stored, "processes", any_count);
  stored.at("timings").at("compile_seconds").get_to(result.compile_seconds);
  stored.at("timings").at("integrate_seconds").get_to(result.integrate_seconds);
  std::vector<double> rapidities;
  for (const Json& row : stored.at("results")) {
    rapidities.push_back(result.estimates.emplace_back(estimate_from(row)).rapidity);
  }
  if (rapidities != result.problem.rapidities || result.seeds.empty()) {
    throw InputError("its results do not match its settings.");
  }
  return result;
}

std::vector<Result> results_from(const Json& stored) {
  if (const auto version = count_at(stored, "format_version", any_count);
      version != format_version) {
    throw InputError(fmt::format("it has format {}, and this version reads format {}.", version,
                                 format_version));
  }
  if (!stored.contains("runs")) {
    return {result_from(stored)};
  }
  std::vector<Result> results;
  for (const Json& run : stored.at("runs")) {
    results.push_back(result_from(run));
  }
  if (results.empty() || results.size() > limits::scan_size) {
    throw InputError(fmt::format("a scan holds 1 to {} runs.", limits::scan_size));
  }
  return results;
}

} // namespace

std::string to_json(const std::vector<Result>& results) {
  if (results.size() == 1) {
    return dump_json(result_json(results.front()), 1) + '\n';
  }
  Json runs = Json::array();
  Json rows = Json::array();
  bool converged = true;
  std::string method = results.empty() ? "" : method_name(results.front());
  for (const Result& result : results) {
    runs.push_back(result_json(result));
    method = method == method_name(result) ? method : "mixed";
    converged = converged && result.converged();
    for (const Json& estimate : runs.back()["results"]) {
      rows.push_back({{"run", runs.size() - 1}});
      rows.back().update(estimate);
    }
  }
  return dump_json({{"format_version", format_version},
                    {"method", method},
                    {"converged", converged},
                    {"results", std::move(rows)},
                    {"runs", std::move(runs)}},
                   1) +
         '\n';
}

std::vector<Result> from_json(std::string_view text) {
  constexpr std::string_view refusal = "not a result of `reggeon solve --format json`";
  try {
    return results_from(parse_json(decode_text(text)));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", refusal, error.what()));
  } catch (const Json::exception& error) {
    throw InputError(fmt::format("{}: {}", refusal, plain_words(error)));
  }
}

} // namespace reggeon
