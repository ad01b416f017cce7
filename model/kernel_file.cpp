#include "model/kernel_file.hpp"

#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "support/toml_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace reggeon {
namespace {

bool is_reserved(std::string_view name) {
  static const std::set<std::string_view> names = {"a", "b", "k", "p", "pi", "alpha_bar", "lambda"};
  return names.contains(name) || (name.size() == 2 && name[0] == 'p' && name[1] >= '1' &&
                                  name[1] <= static_cast<char>('0' + limits::reggeons));
}

class Reader {
public:
  explicit Reader(KernelFile& kernel) : kernel_(kernel) {
    for (std::size_t at = 0; at < kernel.text.size(); ++at) {
      if (kernel.text[at] == '\n') {
        line_starts_.push_back(at + 1);
      }
    }
  }

  void read() {
    const std::vector<std::string> keys = {"rung",        "trajectory", "parameters",
                                           "definitions", "title",      "format_version"};
    std::set<std::string> seen;
    const toml::table table = parse_toml(kernel_.text, kernel_.name);
    for (const auto& [typed, node] : table) {
      const std::string key = plain_key(typed.str());
      if (std::find(keys.begin(), keys.end(), key) == keys.end()) {
        fail(node, fmt::format("unknown key {}.{}", quote(typed.str()), suggestion(key, keys)));
      }
      if (!seen.insert(key).second) {
        fail(node, fmt::format("{} is given twice.", quote(key)));
      }
      read_entry(key, node);
    }
    for (const char* key : {"rung", "trajectory"}) {
      if (!seen.contains(key)) {
        throw InputError(fmt::format("{}: the kernel has no '{}'. It goes above the first [table].",
                                     kernel_.name, key));
      }
    }
  }

private:
  [[noreturn]] void fail(const toml::node& node, std::string_view message) const {
    throw InputError(fmt::format("{}:{}: {}", place(kernel_.name, node.source()),
                                 node.source().begin.column, message));
  }

  void read_entry(const std::string& key, const toml::node& node) {
    if (key == "rung" || key == "trajectory") {
      (key == "rung" ? kernel_.rung : kernel_.trajectory) = formula(node);
    } else if (key == "format_version" && node.value<int>() != 1) {
      fail(node, "this version of reggeon reads kernel files of format 1.");
    } else if (key == "parameters" || key == "definitions") {
      const toml::table* table = node.as_table();
      if (table == nullptr) {
        fail(node, fmt::format("write [{}] on a line of its own, with the names below it.", key));
      }
      for (const auto& [name, entry] : *table) {
        if (key == "parameters") {
          kernel_.parameters[new_name(name.str(), entry)] = number(entry);
        } else {
          kernel_.definitions[new_name(name.str(), entry)] = formula(entry);
        }
      }
    }
  }

  std::string new_name(std::string_view typed, const toml::node& node) const {
    std::string name(typed);
    const auto allowed = [](char c) { return is_letter(c) || is_digit(c); };
    if (name.empty() || name.size() > 64 || is_digit(name[0]) ||
        !std::all_of(name.begin(), name.end(), allowed)) {
      fail(node, fmt::format("{} cannot be a name: use up to 64 ASCII letters, digits and "
                             "underscores, and start with a letter.",
                             quote(name)));
    }
    if (name == "rung" || name == "trajectory") {
      fail(node, fmt::format("'{}' goes above the first [table].", name));
    }
    if (is_reserved(name)) {
      fail(node, fmt::format("'{}' already has a meaning. Choose another name.", name));
    }
    if (kernel_.parameters.contains(name) || kernel_.definitions.contains(name)) {
      fail(node, fmt::format("{} is both a parameter and a definition.", quote(name)));
    }
    if (kernel_.parameters.size() + kernel_.definitions.size() == limits::names) {
      fail(node, fmt::format("more than {} parameters and definitions, the limit.", limits::names));
    }
    return name;
  }

  [[nodiscard]] double number(const toml::node& node) const {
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

  [[nodiscard]] Formula formula(const toml::node& node) const {
    const auto start = node.source().begin;
    if (node.is_number()) {
      return {fmt::format("{}", number(node)), kernel_.name, start.line, start.column};
    }
    const auto text = node.value<std::string>();
    if (!text) {
      fail(node, "expected an expression in double quotes.");
    }
    const std::string_view opening = text_at(start);
    if (!opening.starts_with(R"(""")") && !opening.starts_with("'''")) {
      return {*text, kernel_.name, start.line, start.column + 1};
    }
    // TOML drops some line breaks, so only the text as typed gives the right places.
    std::string typed(opening.substr(3, opening.find(opening.substr(0, 3), 3) - 3));
    std::ranges::replace(typed, '\\', ' ');
    return {compact_formula(typed) == compact_formula(*text) ? typed : *text, kernel_.name,
            start.line, start.column + 3};
  }

  [[nodiscard]] std::string_view text_at(const toml::source_position& position) const {
    const std::string_view text = kernel_.text;
    return text.substr(
        std::min(line_starts_.at(position.line - 1) + position.column - 1, text.size()));
  }

  KernelFile& kernel_;
  std::vector<std::size_t> line_starts_ = {0};
};

KernelFile find_kernel(const Problem& problem) {
  if (!problem.kernel_text.empty()) {
    return parse_kernel_file(problem.kernel_text, problem.kernel);
  }
  const std::string lower = lower_case(problem.kernel);
  if (const std::string_view text = built_in_kernel(lower); !text.empty()) {
    return parse_kernel_file(text, lower);
  }
  if (std::error_code ignored; !std::filesystem::exists(problem.kernel, ignored)) {
    throw InputError(fmt::format(
        "the kernel {} is not 'bkp', 'printed' or a file.{}", quote(problem.kernel),
        suggestion(std::filesystem::path(lower).filename().string(), {"bkp", "printed"})));
  }
  return parse_kernel_file(read_file(problem.kernel, limits::text_bytes), problem.kernel);
}

} // namespace

KernelFile parse_kernel_file(std::string_view bytes, const std::string& name) {
  if (bytes.size() > limits::text_bytes) {
    throw InputError(fmt::format("the kernel {} is larger than 1 MiB, the limit.", quote(name)));
  }
  KernelFile kernel;
  kernel.name = name;
  kernel.text = decode_text(bytes);
  Reader(kernel).read();
  return kernel;
}

std::string find_parameter(const KernelFile& kernel, const std::string& name) {
  std::vector<std::string> names;
  std::vector<std::string> matches;
  for (const auto& parameter : kernel.parameters) {
    names.push_back(parameter.first);
    if (lower_case(parameter.first) == lower_case(name)) {
      matches.push_back(parameter.first);
    }
  }
  if (!kernel.parameters.contains(name) && matches.size() != 1) {
    throw InputError(fmt::format("the kernel {} has no parameter {}; it has {}.{}",
                                 quote(kernel.name), quote(name),
                                 names.empty() ? "none" : fmt::format("{}", fmt::join(names, ", ")),
                                 suggestion(name, names)));
  }
  return matches.size() == 1 ? matches.front() : name;
}

KernelFile load_kernel(const Problem& problem) {
  KernelFile kernel = find_kernel(problem);
  std::set<std::string> given;
  for (const auto& [typed, value] : problem.parameters) {
    const std::string name = find_parameter(kernel, typed);
    if (!given.insert(name).second || !std::isfinite(value)) {
      throw InputError(
          fmt::format("the parameter {} needs one finite value, under one spelling.", quote(name)));
    }
    kernel.parameters[name] = value;
  }
  return kernel;
}

std::string compact_formula(std::string_view text) {
  std::string compact;
  // A space between two names or numbers changes the meaning, so it stays.
  const auto joins = [](char c) { return is_letter(c) || is_digit(c) || c == '.'; };
  for (const std::string& piece : split(plain_text(text), " \t\r\n")) {
    compact += !compact.empty() && joins(compact.back()) && joins(piece.front()) ? " " : "";
    compact += piece;
  }
  return compact;
}

std::string fingerprint(const KernelFile& kernel) {
  std::string text =
      compact_formula(kernel.rung.text) + '\n' + compact_formula(kernel.trajectory.text);
  for (const auto& [name, formula] : kernel.definitions) {
    text += fmt::format("\n{}={}", name, compact_formula(formula.text));
  }
  for (const auto& parameter : kernel.parameters) {
    text += '\n' + parameter.first;
  }
  return digest(text);
}

} // namespace reggeon
