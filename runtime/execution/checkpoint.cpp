#include "runtime/checkpoint.hpp"

#include "core/files.hpp"
#include "core/limits.hpp"
#include "core/names.hpp"
#include "core/text.hpp"
#include "runtime/stored_json.hpp"
#include "runtime/team.hpp"
#include "runtime/worker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace reggeon {
namespace {

constexpr std::string_view heading = "reggeon checkpoint ";
constexpr std::string_view format_version = "1 ";

Json run_identity(const Problem& problem, const Options& options) {
  Json settings = identity(problem);
  settings["seed"] = options.seed;
  settings["sequence"] = name_of(options.sequence);
  return settings;
}

Json order_json(const OrderTally& order) {
  std::vector<double> sums;
  for (const Sums& own : order.sums) {
    sums.insert(sums.end(), {own.value, own.derivative, own.absolute, own.peak});
  }
  return {{"rungs", order.rungs},
          {"points", order.points},
          {"goal", order.goal},
          {"earlier_errors", order.earlier_errors},
          {"sums", sums}};
}

OrderTally order_from(const Json& stored, std::size_t rapidities) {
  constexpr std::uint64_t most_points = std::uint64_t{1} << 50U;
  OrderTally order{count_at(stored, "rungs", limits::rungs),
                   count_at(stored, "points", most_points),
                   count_at(stored, "goal", most_points),
                   {},
                   stored.at("earlier_errors").get<std::vector<double>>()};
  const auto sums = stored.at("sums").get<std::vector<double>>();
  if (sums.size() != 4 * replicas * rapidities || !std::has_single_bit(order.goal) ||
      order.goal < first_points || order.points > order.goal ||
      !is_chunk_border(order.rungs, order.points) ||
      (!order.earlier_errors.empty() && order.earlier_errors.size() != rapidities)) {
    throw InputError("it is damaged: an order's counts do not fit together.");
  }
  for (std::size_t at = 0; at < sums.size(); at += 4) {
    order.sums.push_back({sums[at], sums[at + 1], sums[at + 2], sums[at + 3]});
  }
  return order;
}

std::vector<Tally> tallies_from(const Json& runs, const std::vector<Problem>& problems,
                                const Options& options) {
  if (!runs.is_array() || runs.size() != problems.size()) {
    throw InputError(
        fmt::format("it belongs to another run: it holds {} problems, and this run has {}.",
                    runs.size(), problems.size()));
  }
  std::vector<Tally> tallies;
  for (const Problem& problem : problems) {
    const Json& run = runs.at(tallies.size());
    if (const std::string difference =
            first_difference(run.at("settings"), run_identity(problem, options));
        !difference.empty()) {
      throw InputError(fmt::format("it belongs to another problem: {} here.", difference));
    }
    Tally& tally = tallies.emplace_back();
    for (const Json& stored : run.at("orders")) {
      const OrderTally order = order_from(stored, problem.rapidities.size());
      if (order.points == 0 || (!tally.empty() && order.rungs != tally.back().rungs + 1)) {
        throw InputError("it is damaged: an order is missing.");
      }
      tally.push_back(order);
    }
  }
  return tallies;
}

} // namespace

std::string checkpoint_text(const std::vector<Problem>& problems, const Options& options,
                            const std::vector<Tally>& tallies) {
  Json runs = Json::array();
  for (std::size_t i = 0; i < problems.size(); ++i) {
    Json orders = Json::array();
    std::ranges::transform(tallies[i], std::back_inserter(orders), order_json);
    runs.push_back(
        {{"settings", run_identity(problems[i], options)}, {"orders", std::move(orders)}});
  }
  const std::string body = dump_json(runs) + '\n';
  return fmt::format("{}{}{}\n{}", heading, format_version, digest(body), body);
}

std::vector<Tally> parse_checkpoint(std::string_view text, const std::vector<Problem>& problems,
                                    const Options& options) {
  if (!text.starts_with(heading)) {
    throw InputError("it is not a checkpoint, or it is damaged.");
  }
  text.remove_prefix(heading.size());
  if (!text.starts_with(format_version)) {
    throw InputError("it is damaged, or has a format that this version does not read.");
  }
  text.remove_prefix(format_version.size());
  const std::string_view body = text.substr(std::min(text.find('\n'), text.size() - 1) + 1);
  if (!text.starts_with(digest(body) + '\n')) {
    throw InputError("it is damaged: its checksum does not match.");
  }
  try {
    return tallies_from(parse_json(body), problems, options);
  } catch (const Json::exception& error) {
    throw InputError(fmt::format("it is damaged: {}", quote(error.what())));
  }
}

Checkpoint::Checkpoint(const std::vector<Problem>& problems, const Options& options)
    : problems_(problems), options_(options), tallies_(problems.size()) {
  const std::string& path = options.checkpoint;
  if (team_size() > 1) {
    // Each process has read its own card. With other problems they would add up to nonsense.
    check_agreement(fmt::format(
        "{} {} {} {} {} {}", checkpoint_text(problems, options, tallies_), options.rel_error,
        options.abs_error, options.time_limit.value_or(0), path.empty(), versions().at("reggeon")));
  }
  if (path.empty()) {
    return;
  }
  const std::string text = on_leader([&] {
    check_writable(path);
    std::error_code ignored;
    if (!std::filesystem::exists(path, ignored)) {
      return checkpoint_text(problems, options, tallies_);
    }
    if (!std::filesystem::is_regular_file(path, ignored)) {
      throw InputError(fmt::format("the checkpoint {} is not an ordinary file.", quote(path)));
    }
    return read_file(path, limits::stored_bytes);
  });
  try {
    tallies_ = parse_checkpoint(text, problems, options);
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot resume from {}: {}\nThe file is left as it is. To start "
                                 "afresh, name another checkpoint.",
                                 quote(path), error.what()));
  }
}

std::string Checkpoint::save() {
  if (options_.checkpoint.empty() || team_rank() != 0) {
    return {};
  }
  const double before = clock_.seconds();
  std::string failure;
  try {
    write_file(options_.checkpoint, checkpoint_text(problems_, options_, tallies_));
  } catch (const Error& error) {
    failure = error.what();
  }
  // A large scan on a slow disk saves less often, so that saving stays a small part of the time.
  due_ = clock_.seconds() + std::max(2.0, 20 * (clock_.seconds() - before));
  return failure;
}

std::string Checkpoint::save_if_due() {
  return clock_.seconds() >= due_ ? save() : std::string();
}

} // namespace reggeon
