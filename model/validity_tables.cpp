#include "model/validity_tables.hpp"

#include "model/names.hpp"
#include "support/limits.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <set>

namespace reggeon {
namespace {

using Node = const toml::node&;
using Readers = std::map<std::string, std::function<void(Node)>>;

/// On one line, and without control characters, since a terminal will show it.
std::string words(Node node) {
  std::optional<std::string> text = node.value<std::string>();
  if (!text) {
    throw InputError("expected text in double quotes.");
  }
  std::ranges::replace_if(*text, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return fmt::format("{}", fmt::join(split(*text, " "), " "));
}

double positive(Node node) {
  const double value = node.is_string() ? parse_real(words(node)) : node.value_or(0.0);
  if (node.is_boolean() || !std::isfinite(value) || value <= 0) {
    throw InputError("expected a positive number.");
  }
  return value;
}

std::size_t reggeon_count(Node node) {
  const double count = node.is_array() ? 0 : positive(node);
  if (count < 2 || count > limits::reggeons || count != std::floor(count)) {
    throw InputError(
        fmt::format("expected a count from 2 to {}, or a list of them.", limits::reggeons));
  }
  return static_cast<std::size_t>(count);
}

std::vector<std::size_t> reggeon_counts(Node node) {
  const toml::array* const list = node.as_array();
  if (list == nullptr || list->empty()) {
    return {reggeon_count(node)};
  }
  std::vector<std::size_t> counts;
  for (Node item : *list) {
    counts.push_back(reggeon_count(item));
  }
  return counts;
}

Validity::Transfer transfer(Node node) {
  const std::string typed = node.is_number() ? fmt::format("{}", node.value_or(1.0)) : words(node);
  return static_cast<Validity::Transfer>(
      parse_choice(typed == "0" ? "zero" : typed, {"any", "zero", "nonzero"}));
}

bool truth(Node node) {
  return node.is_boolean() ? node.value_or(true)
                           : parse_choice(node.value_or(std::string()), {"false", "true"}) == 1;
}

/// Puts the node's place in front of a fault.
void at(Node node, const std::string& file, const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}:{}: {}", place(file, node.source()),
                                 node.source().begin.column, error.what()));
  }
}

void read_table(const std::string& name, Node node, const std::string& file,
                const Readers& readers) {
  at(node, file, [&] {
    if (!node.is_table()) {
      throw InputError(fmt::format("write [{}] on a line of its own, with its keys below.", name));
    }
  });
  std::vector<std::string> keys;
  for (const auto& reader : readers) {
    keys.push_back(reader.first);
  }
  std::set<std::string> seen;
  for (const auto& [typed, value] : *node.as_table()) {
    const std::string key = plain_key(typed.str());
    at(value, file, [&] {
      if (!readers.contains(key)) {
        throw InputError(fmt::format("unknown key {}; [{}] has {}.{}", quote(key), name,
                                     fmt::join(keys, ", "), suggestion(key, keys)));
      }
      if (!seen.insert(key).second) {
        throw InputError(fmt::format("{} is given twice.", quote(key)));
      }
      readers.at(key)(value);
    });
  }
}

} // namespace

Validity read_validity(const toml::table& file, const KernelFile& kernel) {
  Validity validity;
  const Readers valid = {
      {"reggeons", [&](Node node) { validity.reggeons = reggeon_counts(node); }},
      {"chain", [&](Node node) { validity.chain = parse_name<Topology>(words(node)); }},
      {"transfer", [&](Node node) { validity.transfer = transfer(node); }},
      {"intercept", [&](Node node) { validity.has_intercept = truth(node); }},
      {"reason", [&](Node node) { validity.reason = words(node); }}};
  const Readers warn = {
      {"alpha_bar_squared_y", [&](Node node) { validity.alpha_bar_squared_y = positive(node); }},
      {"peak_above", [&](Node node) { validity.peak_above = positive(node); }},
      {"scale", [&](Node node) { validity.scale = find_parameter(kernel, words(node)); }}};
  for (const auto& [typed, node] : file) {
    if (const std::string key = plain_key(typed.str()); key == "valid" || key == "warn") {
      read_table(key, node, kernel.name, key == "valid" ? valid : warn);
    } else if (key == "order") {
      at(node, kernel.name, [&] {
        validity.next_to_leading = parse_choice(words(node), {"leading", "next-to-leading"}) == 1;
      });
    }
  }
  return validity;
}

} // namespace reggeon
