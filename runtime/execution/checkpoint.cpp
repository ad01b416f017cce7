#include "runtime/execution/checkpoint.hpp"

#include "runtime/execution/stored_json.hpp"
#include "runtime/execution/team.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace reggeon {
namespace {

constexpr std::string_view heading = "reggeon checkpoint ";
constexpr std::string_view format_version = "1 ";

void load_runs(const Json& runs, const std::vector<Task>& tasks) {
  if (!runs.is_array() || runs.size() != tasks.size()) {
    throw InputError(
        fmt::format("it belongs to another run: it holds {} problems, and this run has {}.",
                    runs.size(), tasks.size()));
  }
  for (std::size_t i = 0; i < tasks.size(); ++i) {
    if (const std::string difference = first_difference(runs[i].at("settings"), tasks[i].identity);
        !difference.empty()) {
      throw InputError(fmt::format("it belongs to another problem: {} here.", difference));
    }
    tasks[i].method->load(runs[i]);
  }
}

} // namespace

std::string checkpoint_text(const std::vector<Task>& tasks) {
  Json runs = Json::array();
  for (const Task& task : tasks) {
    runs.push_back({{"settings", task.identity}});
    runs.back().update(task.method->save());
  }
  const std::string body = dump_json(runs) + '\n';
  return fmt::format("{}{}{}\n{}", heading, format_version, digest(body), body);
}

void load_checkpoint(std::string_view text, const std::vector<Task>& tasks) {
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
    load_runs(parse_json(body), tasks);
  } catch (const Json::exception& error) {
    throw InputError(fmt::format("it is damaged: {}", plain_words(error)));
  }
}

Checkpoint::Checkpoint(const std::vector<Task>& tasks, const Options& options)
    : tasks_(tasks), options_(options) {
  const std::string& path = options.checkpoint;
  if (team_size() > 1) {
    // Each process has read its own card. With other problems they would add up to nonsense.
    check_agreement(fmt::format("{} {} {} {} {} {}", checkpoint_text(tasks), options.rel_error,
                                options.abs_error, options.time_limit.value_or(0), path.empty(),
                                versions().at("reggeon")));
  }
  if (path.empty()) {
    return;
  }
  const std::string text = on_leader([&] {
    check_writable(path);
    std::error_code ignored;
    if (!std::filesystem::exists(path, ignored)) {
      return checkpoint_text(tasks);
    }
    if (!std::filesystem::is_regular_file(path, ignored)) {
      throw InputError(fmt::format("the checkpoint {} is not an ordinary file.", quote(path)));
    }
    return read_file(path, limits::stored_bytes);
  });
  try {
    load_checkpoint(text, tasks);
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
    write_file(options_.checkpoint, checkpoint_text(tasks_));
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
