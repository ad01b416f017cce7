#include "model/kernel_file.hpp"

#include "model/formula_reader.hpp"
#include "model/scope.hpp"
#include "model/validity_tables.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "support/toml_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace reggeon {
namespace {

std::string names_as_text(const std::map<std::string, Formula>& definitions,
                          const std::map<std::string, double>& parameters) {
  std::string text;
  for (const auto& [name, formula] : definitions) {
    text += fmt::format("\n{}={}", to_string(Head{name, formula.arguments}),
                        compact_formula(formula.text));
  }
  for (const auto& parameter : parameters) {
    text += '\n' + parameter.first;
  }
  return text;
}

void read_kernel(KernelFile& kernel) {
  const FormulaReader reader(kernel.name, kernel.text);
  const toml::table table = parse_toml(kernel.text, kernel.name);
  std::set<std::string> seen;
  const auto read_entry = [&](const std::string& key, const toml::node& node) {
    seen.insert(key);
    if (key == "rung" || key == "trajectory") {
      (key == "rung" ? kernel.rung : kernel.trajectory) = reader.formula(node);
    } else if (key == "format_version" && node.value<int>() != 1) {
      reader.fail(node, "this version of reggeon reads kernel files of format 1.");
    } else if (key == "parameters" || key == "definitions") {
      reader.read_names(key, node, kernel, Home::kernel, {"rung", "trajectory"});
    }
  };
  reader.read_entries(table,
                      {"rung", "trajectory", "parameters", "definitions", "title", "format_version",
                       "order", "valid", "warn"},
                      read_entry);
  for (const char* key : {"rung", "trajectory"}) {
    if (!seen.contains(key)) {
      throw InputError(fmt::format("{}: the kernel has no '{}'. It goes above the first [table].",
                                   kernel.name, key));
    }
  }
  kernel.validity = read_validity(table, kernel);
}

KernelFile find_kernel(const Problem& problem) {
  if (!problem.kernel_text.empty()) {
    return parse_kernel_file(problem.kernel_text, problem.kernel);
  }
  const std::string lower = lower_case(problem.kernel);
  if (is_built_in(problem.kernel, problem.kernel)) {
    return parse_kernel_file(built_in_kernels().at(lower), lower);
  }
  if (std::error_code ignored; !std::filesystem::exists(problem.kernel, ignored)) {
    std::vector<std::string> names;
    for (const auto& kernel : built_in_kernels()) {
      names.push_back(kernel.first);
    }
    throw InputError(fmt::format("the kernel {} is not '{}' or a file.{}", quote(problem.kernel),
                                 fmt::join(names, "', '"),
                                 suggestion(std::filesystem::path(lower).stem().string(), names)));
  }
  return parse_kernel_file(read_file(problem.kernel, limits::text_bytes), problem.kernel);
}

void add_own_names(KernelFile& kernel, const Problem& problem) {
  const auto add_parameter = [&](const std::string& name, double value) {
    check_new(checked_name(name), kernel, Home::problem);
    if (!std::isfinite(value)) {
      throw InputError(fmt::format("the parameter {} needs one finite value.", quote(name)));
    }
    kernel.impact_parameters[name] = value;
  };
  for (const auto& [typed, text] : problem.definitions) {
    const Head head = parse_head(typed);
    check_new(head.name, kernel, Home::problem);
    kernel.impact_definitions[head.name] = {text, "definition " + quote(to_string(head)), 1, 1,
                                            head.arguments};
  }
  for (const auto& [name, value] : problem.impact_parameters) {
    add_parameter(name, value);
  }
  const std::set<std::string> wanted = names_in_impacts(kernel, problem).not_own;
  std::map<std::string, double> more;
  for (const auto& [name, value] : problem.parameters) {
    if (parameter_spellings(kernel, name).empty() && wanted.contains(lower_case(name))) {
      more[name] = value;
    }
  }
  for (const auto& [name, value] : more) {
    add_parameter(name, value);
  }
}

} // namespace

KernelFile parse_kernel_file(std::string_view bytes, const std::string& name) {
  if (bytes.size() > limits::text_bytes) {
    throw InputError(fmt::format("the kernel {} is larger than 1 MiB, the limit.", quote(name)));
  }
  KernelFile kernel;
  kernel.name = name;
  kernel.text = decode_text(bytes);
  read_kernel(kernel);
  return kernel;
}

std::vector<std::string> parameter_spellings(const KernelFile& kernel, const std::string& name) {
  std::set<std::string> matches;
  for (const auto* parameters : {&kernel.parameters, &kernel.impact_parameters}) {
    for (const auto& parameter : *parameters) {
      if (lower_case(parameter.first) == lower_case(name)) {
        matches.insert(parameter.first);
      }
    }
  }
  return matches.contains(name) ? std::vector{name} : std::vector(matches.begin(), matches.end());
}

std::string find_parameter(const KernelFile& kernel, const std::string& name) {
  if (const std::vector<std::string> matches = parameter_spellings(kernel, name);
      matches.size() == 1) {
    return matches.front();
  }
  std::vector<std::string> names;
  for (const auto* parameters : {&kernel.parameters, &kernel.impact_parameters}) {
    for (const auto& parameter : *parameters) {
      names.push_back(parameter.first);
    }
  }
  const std::string list = names.empty() ? "none" : fmt::format("{}", fmt::join(names, ", "));
  throw InputError(fmt::format(
      fmt::runtime(kernel.impact_parameters.empty()
                       ? "the kernel {} has no parameter {}; it has {}.{}"
                       : "the kernel {} and the problem have no parameter {}; they have {}.{}"),
      quote(kernel.name), quote(name), list, suggestion(name, names)));
}

bool is_built_in(const std::string& name, const std::filesystem::path& path) {
  const std::string lower = lower_case(name);
  std::error_code ignored;
  return built_in_kernels().contains(lower) &&
         (lower == "bkp" || lower == "printed" || !std::filesystem::exists(path, ignored) ||
          std::filesystem::is_directory(path, ignored));
}

Head parse_head(std::string_view typed) {
  const std::string plain = plain_text(typed);
  const std::string_view text = trim(plain);
  const std::size_t bracket = text.find('(');
  if (bracket == std::string_view::npos || !text.ends_with(')')) {
    return {checked_name(text), {}};
  }
  Head head{checked_name(trim(text.substr(0, bracket))), {}};
  for (const std::string& name : split(text.substr(bracket + 1, text.size() - bracket - 2), ",")) {
    if (std::ranges::count(head.arguments, checked_name(name)) != 0 ||
        head.arguments.size() == limits::arguments) {
      throw InputError(fmt::format("{} needs different arguments, up to the limit of {}.",
                                   quote(typed), limits::arguments));
    }
    head.arguments.push_back(name);
  }
  if (head.arguments.empty()) {
    throw InputError(fmt::format("{} has no arguments: leave out the brackets.", quote(typed)));
  }
  return head;
}

std::string to_string(const Head& head) {
  return head.arguments.empty() ? head.name
                                : fmt::format("{}({})", head.name, fmt::join(head.arguments, ", "));
}

KernelFile load_kernel(const Problem& problem) {
  KernelFile kernel = find_kernel(problem);
  add_own_names(kernel, problem);
  std::set<std::string> given;
  for (const auto& [typed, value] : problem.parameters) {
    const std::string name = find_parameter(kernel, typed);
    if (!given.insert(name).second || !std::isfinite(value)) {
      throw InputError(
          fmt::format("the parameter {} needs one finite value, under one spelling.", quote(name)));
    }
    for (auto* parameters : {&kernel.parameters, &kernel.impact_parameters}) {
      if (parameters->contains(name)) {
        parameters->at(name) = value;
      }
    }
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
  return digest(compact_formula(kernel.rung.text) + '\n' + compact_formula(kernel.trajectory.text) +
                names_as_text(kernel.definitions, kernel.parameters));
}

std::string impact_fingerprint(const KernelFile& kernel) {
  const std::string text = names_as_text(kernel.impact_definitions, kernel.impact_parameters);
  return text.empty() ? "" : digest(text);
}

} // namespace reggeon
