// What a command declares and receives. Only main.cpp knows the parser behind it.
#pragma once

#include "api/settings.hpp"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon::cli {

enum class Exit : std::uint8_t {
  done = 0,
  failure = 1,
  bad_input = 2,
  target_missed = 3,
  interrupted = 130
};

/// An option of one command. Without a `value_name` it is a switch.
struct Flag {
  std::string name;
  std::string value_name;
  std::string help;
};

struct Arguments {
  std::vector<std::string> positionals;
  /// Each flag that was given, with its values in order.
  std::map<std::string, std::vector<std::string>> flags;
  /// The run card, if the command takes one, overridden by the flags that are settings.
  Settings settings;
  /// The path of that card, or empty.
  std::string card = {};

  [[nodiscard]] bool has(const std::string& flag) const { return flags.contains(flag); }
  /// The flag's last value.
  [[nodiscard]] std::optional<std::string> value(const std::string& flag) const;
  /// The same, as a whole number up to `largest`.
  [[nodiscard]] std::optional<std::size_t> count(const std::string& flag,
                                                 std::size_t largest) const;
  /// The same, in lower case and checked against the choices. The first choice is the default.
  [[nodiscard]] std::string choice(const std::string& flag,
                                   const std::vector<std::string>& choices) const;
};

/// `word_or_card` is a card if it ends in `.toml` or has a slash, which no word does.
enum class Positionals : std::uint8_t { none, card, word_or_card, process, optional_one, many };

struct Command {
  std::string name;
  std::string summary;
  /// Shell lines that work as pasted, in an empty folder.
  std::string example;
  Positionals positionals = Positionals::none;
  /// The name and help of the positional arguments. Newer CLI11 refuses the name of a flag.
  Flag positional;
  std::vector<Flag> flags;
  /// The settings that the command takes as flags. One that is in `flags` too has
  /// the help given there.
  std::vector<std::string_view> settings;
  Exit (*run)(const Arguments&) = nullptr;
  /// Whose rows of the table of settings it reads.
  Calculation calculation = Calculation::solve;
  /// Whether it may run under MPI.
  bool shares_work = false;
};

Command paper_command();
Command solve_command();
Command intercept_command();
Command cross_section_command();
Command tree_command();
Command audit_command();
Command emit_command();
Command validate_command();
Command merge_command();
Command report_command();

} // namespace reggeon::cli
