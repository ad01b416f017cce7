// The stored form of results: see docs/output.md.
#include "api/result_json.hpp"

#include "model/names.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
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
  if (from_walkers || estimate.systematic_error > 0) {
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

Json result_json(const Result& result) {
  Json stored =
      run_json(result, settings_json({result.problem, result.options}, Calculation::solve));
  stored["transfer_trajectory"] = or_null(result.transfer_trajectory);
  Json& rows = stored["results"] = Json::array();
  for (const Estimate& estimate : result.estimates) {
    rows.push_back(estimate_json(estimate, result.options.method == MethodKind::walkers));
  }
  return stored;
}

Result result_from(const Json& stored) {
  const Setup setup = settings_from(stored.at("settings"), Calculation::solve);
  if (setup.reggeons < 2 || setup.kernel_text.empty() || setup.rapidities.empty() ||
      setup.rapidities.size() > limits::rapidity_count) {
    throw InputError("its settings lack the reggeons, the kernel or the rapidities.");
  }
  Result result = run_from(stored, setup);
  result.problem = setup.problem();
  result.transfer_trajectory = optional_number(stored, "transfer_trajectory");
  std::vector<double> rapidities;
  for (const Json& row : stored.at("results")) {
    rapidities.push_back(result.estimates.emplace_back(estimate_from(row)).rapidity);
  }
  if (rapidities != result.problem.rapidities) {
    throw InputError("its results do not match its settings.");
  }
  return result;
}

std::string command_of(std::string_view kind) {
  std::string command(kind.empty() ? "solve" : kind);
  std::ranges::replace(command, '_', '-');
  return command;
}

void read_each(const Json& stored, std::string_view kind,
               const std::function<void(const Json&)>& read) {
  if (const auto version = count_at(stored, "format_version", any_count);
      version != format_version) {
    throw InputError(fmt::format("it has format {}, and this version reads format {}.", version,
                                 format_version));
  }
  if (kind_of(stored) != kind) {
    throw InputError(fmt::format("it is one of {}.", quote(command_of(kind_of(stored)))));
  }
  if (!stored.contains("runs")) {
    read(stored);
    return;
  }
  const Json& runs = stored.at("runs");
  if (runs.empty() || runs.size() > limits::scan_size) {
    throw InputError(fmt::format("a scan holds 1 to {} runs.", limits::scan_size));
  }
  for (const Json& run : runs) {
    read(run);
  }
}

} // namespace

Json run_json(const Result& run, Json settings) {
  const bool from_walkers = run.options.method == MethodKind::walkers;
  Json stored = {
      {"format_version", format_version},
      {"method", name_of(from_walkers ? MethodKind::walkers : MethodKind::orders)},
      {"converged", run.converged()},
      {"stop", name_of(run.stop)},
      {"warnings", run.warnings},
      {"settings", std::move(settings)},
      {"seeds", run.seeds},
      {"processes", run.processes},
      {"versions", run.versions},
      {"timings",
       {{"compile_seconds", run.compile_seconds}, {"integrate_seconds", run.integrate_seconds}}}};
  if (from_walkers) {
    stored.update({{"population", run.population}, {"populations", run.populations}});
  }
  return stored;
}

Result run_from(const Json& stored, const Setup& setup) {
  Result run;
  run.options = setup.options();
  if (setup.method == MethodKind::walkers) {
    run.population = count_at(stored, "population", any_count);
    run.populations = count_at(stored, "populations", any_count >> 8U);
  }
  for (const Json& seed : stored.at("seeds")) {
    run.seeds.push_back(count_at({{"seed", seed}}, "seed", any_count));
  }
  if (run.seeds.empty()) {
    throw InputError("it has no seed.");
  }
  run.stop = parse_name<Stop>(stored.at("stop").get<std::string>());
  stored.at("warnings").get_to(run.warnings);
  stored.at("versions").get_to(run.versions);
  run.processes = count_at(stored, "processes", any_count);
  stored.at("timings").at("compile_seconds").get_to(run.compile_seconds);
  stored.at("timings").at("integrate_seconds").get_to(run.integrate_seconds);
  return run;
}

std::string stored_text(const std::vector<Json>& runs) {
  if (runs.size() == 1) {
    return dump_json(runs.front(), 1) + '\n';
  }
  Json scan = {{"format_version", format_version}, {"converged", true}};
  Json rows = Json::array();
  for (const Json& run : runs) {
    if (run.contains("kind")) {
      scan["kind"] = run.at("kind");
    }
    const Json& method = run.at("method");
    scan["method"] = scan.value("method", method) == method ? method : "mixed";
    scan["converged"] = scan["converged"] == true && run.at("converged") == true;
    for (const Json& row : run.at("results")) {
      rows.push_back({{"run", &run - runs.data()}});
      rows.back().update(row);
    }
  }
  scan["results"] = std::move(rows);
  scan["runs"] = runs;
  return dump_json(scan, 1) + '\n';
}

std::string kind_of(const Json& stored) {
  return stored.contains("kind") && stored.at("kind").is_string()
             ? stored.at("kind").get<std::string>()
             : "";
}

void read_runs(std::string_view text, std::string_view kind,
               const std::function<void(const Json&)>& read) {
  const std::string refusal =
      fmt::format("not a result of `reggeon {} --format json`", command_of(kind));
  try {
    read_each(parse_json(decode_text(text)), kind, read);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", refusal, error.what()));
  } catch (const Json::exception& error) {
    throw InputError(fmt::format("{}: {}", refusal, plain_words(error)));
  }
}

std::string to_json(const std::vector<Result>& results) {
  std::vector<Json> runs;
  std::ranges::transform(results, std::back_inserter(runs), result_json);
  return stored_text(runs);
}

std::vector<Result> from_json(std::string_view text) {
  std::vector<Result> results;
  read_runs(text, "", [&](const Json& run) { results.push_back(result_from(run)); });
  return results;
}

} // namespace reggeon
