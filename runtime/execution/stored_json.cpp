#include "runtime/execution/stored_json.hpp"

#include "model/kernel_file.hpp"
#include "model/names.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

namespace reggeon {
namespace {

Json momentum_json(const Momentum& p) {
  return {p.x, p.y};
}

Momentum momentum_from(const Json& pair) {
  return {pair.at(0).get<double>(), pair.at(1).get<double>()};
}

void put_end(Json& settings, const std::string& end, const std::vector<Momentum>& momenta,
             const std::string& impact) {
  for (const Momentum& p : momenta) {
    settings[end].push_back(momentum_json(p));
  }
  if (!impact.empty()) {
    settings[end + "_impact"] = impact;
  }
}

std::vector<Momentum> momenta_from(const Json& settings, const char* end, std::size_t reggeons) {
  std::vector<Momentum> momenta;
  for (const Json& pair : settings.value(end, Json::array())) {
    momenta.push_back(momentum_from(pair));
  }
  if (momenta.size() != (settings.contains(end + std::string("_impact")) ? 0 : reggeons)) {
    throw InputError(fmt::format("'{}' does not hold a momentum for each reggeon.", end));
  }
  return momenta;
}

} // namespace

Json parse_json(std::string_view text) {
  // Copying and printing recurse, so the depth is bounded here.
  std::size_t depth = 0;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    at += in_string && c == '\\' ? 1U : 0U;
    in_string = in_string != (c == '"');
    if (!in_string && (c == '[' || c == '{') && ++depth > limits::nesting) {
      throw InputError(fmt::format("it is nested more than {} deep, the limit.", limits::nesting));
    }
    depth -= !in_string && (c == ']' || c == '}') && depth > 0 ? 1U : 0U;
  }
  try {
    return Json::parse(text);
  } catch (const Json::exception& error) {
    throw InputError(fmt::format("it is not JSON: {}", quote(error.what())));
  }
}

std::string dump_json(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

std::uint64_t count_at(const Json& object, const char* key, std::uint64_t largest) {
  const Json& member = object.at(key);
  if (!member.is_number_unsigned() || member.get<std::uint64_t>() > largest) {
    throw InputError(fmt::format("'{}' is not a whole number from 0 to {}.", key, largest));
  }
  return member.get<std::uint64_t>();
}

Json problem_json(const Problem& problem) {
  Json settings = {{"reggeons", problem.reggeons}, {"chain", name_of(problem.chain)}};
  put_end(settings, "top", problem.top, problem.top_impact);
  put_end(settings, "bottom", problem.bottom, problem.bottom_impact);
  if (problem.transfer) {
    settings["transfer"] = momentum_json(*problem.transfer);
  }
  settings["rapidity"] = problem.rapidities;
  settings["alpha_bar"] = problem.alpha_bar;
  settings["lambda"] = problem.lambda;
  settings["reggeon_cutoff"] = problem.reggeon_cutoff.value_or(problem.lambda);
  settings["kernel"] = problem.kernel;
  settings["kernel_text"] = problem.kernel_text;
  settings["parameters"] = problem.parameters;
  if (!problem.word.empty()) {
    settings["word"] = problem.word;
  }
  if (problem.max_rungs) {
    settings["max_rungs"] = *problem.max_rungs;
  }
  return settings;
}

Problem problem_from(const Json& settings) {
  Problem problem;
  problem.reggeons = count_at(settings, "reggeons", limits::reggeons);
  problem.chain = parse_name<Topology>(settings.at("chain").get<std::string>());
  problem.top = momenta_from(settings, "top", problem.reggeons);
  problem.bottom = momenta_from(settings, "bottom", problem.reggeons);
  problem.top_impact = settings.value("top_impact", "");
  problem.bottom_impact = settings.value("bottom_impact", "");
  if (settings.contains("transfer")) {
    problem.transfer = momentum_from(settings.at("transfer"));
  }
  settings.at("rapidity").get_to(problem.rapidities);
  settings.at("alpha_bar").get_to(problem.alpha_bar);
  settings.at("lambda").get_to(problem.lambda);
  problem.reggeon_cutoff = settings.at("reggeon_cutoff").get<double>();
  settings.at("kernel").get_to(problem.kernel);
  settings.at("kernel_text").get_to(problem.kernel_text);
  settings.at("parameters").get_to(problem.parameters);
  problem.word = settings.value("word", "");
  if (settings.contains("max_rungs")) {
    problem.max_rungs = count_at(settings, "max_rungs", limits::rungs);
  }
  if (problem.reggeons < 2 || problem.kernel_text.empty() || problem.rapidities.empty() ||
      problem.rapidities.size() > limits::rapidity_count) {
    throw InputError("its settings lack the reggeons, the kernel or the rapidities.");
  }
  return problem;
}

Json identity(const Problem& problem) {
  Json settings = problem_json(problem);
  settings.erase("kernel_text");
  settings["kernel"] = fingerprint(parse_kernel_file(problem.kernel_text, problem.kernel));
  for (const char* key : {"top_impact", "bottom_impact"}) {
    if (settings.contains(key)) {
      settings[key] = compact_formula(settings[key].get<std::string>());
    }
  }
  return settings;
}

Json run_identity(const Problem& problem, const Options& options) {
  Json settings = identity(problem);
  settings["seed"] = options.seed;
  settings["sequence"] = name_of(options.sequence);
  return settings;
}

std::string first_difference(const Json& one, const Json& other) {
  for (const Json* settings : {&one, &other}) {
    for (const auto& item : settings->items()) {
      const Json first = one.value(item.key(), Json("not set"));
      const Json second = other.value(item.key(), Json("not set"));
      if (first != second) {
        return item.key() == "kernel"
                   ? "the kernels' formulas differ"
                   : fmt::format("{} is {} against {}", quote(item.key()), quote(dump_json(first)),
                                 quote(dump_json(second)));
      }
    }
  }
  return {};
}

} // namespace reggeon
