// The kinds of value that a setting can have: how each is typed, stored and shown.
#pragma once

#include "model/names.hpp"

#include <reggeon/reggeon.hpp>

#include <nlohmann/json_fwd.hpp>

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

enum class InterceptState : std::uint8_t;

/// All that settings can say about one point of a scan. A command with settings of its own adds
/// members here.
struct Setup : Problem, Options {
  InterceptState state = {};
  /// As in CrossSectionProblem.
  std::string process = {};
  std::string process_text = {};
  std::string quantity = "sigma";
  std::vector<double> process_rapidities = {};
  std::vector<double> energies = {};
  std::vector<double> t = {};
  std::size_t t_nodes = 0;

  [[nodiscard]] const Problem& problem() const { return *this; }
  [[nodiscard]] const Options& options() const { return *this; }
};

/// A setting as tables, pages and HEPData show it.
struct ShownSetting {
  /// The key of a run card; `set.m` for a parameter m.
  std::string key;
  std::string text;
  std::optional<double> number;
  std::string unit;

  /// The text and its unit.
  [[nodiscard]] std::string shown() const { return unit.empty() ? text : text + " " + unit; }
};

enum class Spelling : std::uint8_t {
  plain,
  /// Semicolons part the points of a scan, and all such settings scan together, point by point.
  momenta,
  /// A file that is read. In a card its path is relative to the card.
  input_path,
  /// The same, unless it is the name of a built-in kernel, or of a built-in process.
  kernel,
  process,
  /// Several such files, one on each line. Its flag may be repeated.
  input_paths
};

/// `key` is always that of the field's row. A member that is empty does nothing.
struct Field {
  using Change = std::function<void(Setup&)>;
  using Store = std::function<void(const Setup&, const std::string& key, nlohmann::ordered_json&)>;

  /// From typed text: one change, or one for each point of a scan. Throws InputError.
  std::function<std::vector<Change>(std::string_view text)> read = {};
  /// Into the `settings` of a stored result, and back.
  Store store = {};
  std::function<void(const nlohmann::ordered_json&, const std::string& key, Setup&)> load = {};
  /// In place of `store`, where values that are spelt differently can mean the same.
  Store identify = {};
  std::function<std::vector<ShownSetting>(const Setup&, const std::string& key)> show = {};
  Spelling spelling = Spelling::plain;
};

namespace field {

/// The values of a list that makes a scan. Throws InputError.
std::vector<double> parse_scan(std::string_view text);

/// One number. A stored one must not be negative.
Field magnitude(double Setup::* member);
/// One number, stored as null if it is not set.
Field optional_real(std::optional<double> Setup::* member);
/// A number, or a list that makes a scan.
Field scanned(double Setup::* member, const std::string& unit = "");
/// The same, and `fallback` stands in where it is not set.
Field scanned(std::optional<double> Setup::* member, double Setup::* fallback,
              const std::string& unit);
/// A list within one problem.
Field reals(std::vector<double> Setup::* member, std::size_t max_count);

Field count(std::function<std::uint64_t(const Setup&)> get,
            std::function<void(Setup&, std::uint64_t)> set, std::uint64_t largest);
template <class Whole, class Part> Field count(Whole Part::* member, std::uint64_t largest) {
  return count([=](const Setup& setup) { return setup.*member; },
               [=](Setup& setup, std::uint64_t n) { setup.*member = static_cast<Whole>(n); },
               largest);
}
Field optional_count(std::optional<std::size_t> Setup::* member, std::uint64_t largest);

Field choice(std::function<std::size_t(const Setup&)> get,
             std::function<void(Setup&, std::size_t)> set, const std::vector<std::string>& names);
template <class Enum, class Part>
Field choice(Enum Part::* member, const std::vector<std::string>& names = names_of<Enum>()) {
  return choice([=](const Setup& setup) { return static_cast<std::size_t>(setup.*member); },
                [=](Setup& setup, std::size_t at) { setup.*member = static_cast<Enum>(at); },
                names);
}

/// Any text, an empty one too.
Field label(std::string Setup::* member);
/// Text that must not be typed empty.
Field text(std::string Setup::* member, Spelling spelling = Spelling::plain);
Field formula(std::string Setup::* member);
/// Formulas, and numbers, by name. Neither is typed as one text.
Field formulas(std::map<std::string, std::string> Setup::* member);
Field numbers(std::map<std::string, double> Setup::* member, const std::string& stored_key);
Field momenta(std::vector<Momentum> Setup::* member);
Field transfer();
Field reggeons();
Field kernel();
Field process();
/// Text that only the command reads, from `Settings::text`. No choices means any but an empty one.
Field for_command(const std::vector<std::string>& choices = {});

/// The same field, left out of stored results and identities while it has its default. A setting
/// that release 1.0.0 lacks must be so, for that release's files to open.
Field sparse(Field field);

} // namespace field
} // namespace reggeon
