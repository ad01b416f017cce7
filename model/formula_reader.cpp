#include "model/formula_reader.hpp"

#include "support/limits.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace reggeon {
namespace {

/// The rung's and the trajectory's vectors are free for a problem to use as names.
void check_unreserved(const std::string& name, Home home) {
  const std::vector<std::string> momenta = reggeon_names(limits::reggeons);
  if (name == "pi" || name == "alpha_bar" || name == "lambda" ||
      std::ranges::count(momenta, name) != 0 ||
      (home == Home::kernel && (name == "a" || name == "b" || name == "k" || name == "p"))) {
    throw InputError(fmt::format("'{}' already has a meaning. Choose another name.", name));
  }
}

} // namespace

std::string checked_name(std::string_view typed) {
  const auto allowed = [](char c) { return is_letter(c) || is_digit(c); };
  if (typed.empty() || typed.size() > 64 || is_digit(typed[0]) ||
      !std::ranges::all_of(typed, allowed)) {
    throw InputError(fmt::format("{} cannot be a name: use up to 64 ASCII letters, digits and "
                                 "underscores, and start with a letter.",
                                 quote(typed)));
  }
  return std::string(typed);
}

void check_new(const std::string& name, const KernelFile& kernel, Home home) {
  check_unreserved(name, home);
  const auto& parameters = home == Home::kernel ? kernel.parameters : kernel.impact_parameters;
  const auto& definitions = home == Home::kernel ? kernel.definitions : kernel.impact_definitions;
  if (parameters.contains(name) || definitions.contains(name)) {
    throw InputError(
        fmt::format("{} is defined twice, or is both a parameter and a definition.", quote(name)));
  }
  if (parameters.size() + definitions.size() == limits::names) {
    throw InputError(
        fmt::format("more than {} parameters and definitions, the limit.", limits::names));
  }
}

FormulaReader::FormulaReader(std::string name, std::string text)
    : name_(std::move(name)), text_(std::move(text)) {
  for (std::size_t at = 0; at < text_.size(); ++at) {
    if (text_[at] == '\n') {
      line_starts_.push_back(at + 1);
    }
  }
}

void FormulaReader::fail(const toml::node& node, std::string_view message) const {
  throw InputError(
      fmt::format("{}:{}: {}", place(name_, node.source()), node.source().begin.column, message));
}

void FormulaReader::read_entries(
    const toml::table& table, const std::vector<std::string>& keys,
    const std::function<void(const std::string&, const toml::node&)>& read) const {
  std::set<std::string> seen;
  for (const auto& [typed, node] : table) {
    const std::string key = plain_key(typed.str());
    if (std::ranges::count(keys, key) == 0) {
      fail(node, fmt::format("unknown key {}.{}", quote(typed.str()), suggestion(key, keys)));
    }
    if (!seen.insert(key).second) {
      fail(node, fmt::format("{} is given twice.", quote(key)));
    }
    read(key, node);
  }
}

void FormulaReader::read_names(const std::string& key, const toml::node& node, KernelFile& names,
                               Home home, const std::vector<std::string>& above) const {
  const toml::table* table = node.as_table();
  if (table == nullptr) {
    fail(node, fmt::format("write [{}] on a line of its own, with the names below it.", key));
  }
  auto& parameters = home == Home::kernel ? names.parameters : names.impact_parameters;
  auto& definitions = home == Home::kernel ? names.definitions : names.impact_definitions;
  for (const auto& [typed, entry] : *table) {
    Head head;
    try {
      head = key == "definitions" ? parse_head(typed.str()) : Head{checked_name(typed.str()), {}};
      if (std::ranges::count(above, head.name) != 0) {
        throw InputError(fmt::format("'{}' goes above the first [table].", head.name));
      }
      check_new(head.name, names, home);
    } catch (const InputError& error) {
      fail(entry, error.what());
    }
    if (key == "parameters") {
      parameters[head.name] = number(entry);
    } else {
      (definitions[head.name] = formula(entry)).arguments = head.arguments;
    }
  }
}

double FormulaReader::number(const toml::node& node) const {
  if (const auto text = node.value<std::string>()) {
    try {
      return parse_real(*text);
    } catch (const InputError& error) {
      fail(node, error.what());
    }
  }
  const auto value = node.is_number() ? node.value<double>() : std::nullopt;
  if (!value || !std::isfinite(*value)) {
    fail(node, "a parameter needs one finite number.");
  }
  return *value;
}

Formula FormulaReader::formula(const toml::node& node) const {
  const auto start = node.source().begin;
  if (node.is_number()) {
    return {fmt::format("{}", number(node)), name_, start.line, start.column};
  }
  const auto text = node.value<std::string>();
  if (!text) {
    fail(node, "expected an expression in double quotes.");
  }
  const std::string_view opening = text_at(start);
  if (!opening.starts_with(R"(""")") && !opening.starts_with("'''")) {
    return {*text, name_, start.line, start.column + 1};
  }
  // TOML drops some line breaks, so only the text as typed gives the right places.
  std::string typed(opening.substr(3, opening.find(opening.substr(0, 3), 3) - 3));
  std::ranges::replace(typed, '\\', ' ');
  return {compact_formula(typed) == compact_formula(*text) ? typed : *text, name_, start.line,
          start.column + 3};
}

std::string_view FormulaReader::text_at(const toml::source_position& position) const {
  const std::string_view text = text_;
  return text.substr(
      std::min(line_starts_.at(position.line - 1) + position.column - 1, text.size()));
}

} // namespace reggeon
