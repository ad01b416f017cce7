#include "api/settings.hpp"

#include "api/problem.hpp"
#include "model/scope.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "support/toml_file.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace reggeon {
namespace {

bool is_flag(std::string_view origin) {
  return origin.starts_with("--");
}

/// The other way of giving the same thing, which a flag also overrides in a card.
std::string rival_of(const std::string& key) {
  if (key == "rapidity" || key == "energy") {
    return key == "energy" ? "rapidity" : "energy";
  }
  return key.ends_with("_impact") ? key.substr(0, key.find('_')) : key + "_impact";
}

/// Repeats each setup once for each of the changes.
void multiply(std::vector<Setup>& setups, const std::vector<Field::Change>& changes) {
  if (setups.size() * changes.size() > limits::scan_size) {
    throw InputError(
        fmt::format("the scan has more than {} points, the limit.", limits::scan_size));
  }
  std::vector<Setup> product;
  for (const Setup& setup : setups) {
    for (const Field::Change& change : changes) {
      change(product.emplace_back(setup));
    }
  }
  setups = std::move(product);
}

std::vector<Field::Change> parameter_changes(const std::string& name, std::string_view list) {
  std::vector<Field::Change> changes;
  for (const double value : field::parse_scan(list)) {
    changes.emplace_back([=](Setup& setup) { setup.parameters[name] = value; });
  }
  return changes;
}

} // namespace

void Settings::set(std::string_view typed_key, std::string_view text, const std::string& origin) {
  const std::string key = plain_key(typed_key);
  try {
    if (key == "set") {
      const std::size_t equals = text.find('=');
      if (equals == std::string_view::npos) {
        throw InputError(fmt::format("{} is not of the form NAME=VALUE.", quote(text)));
      }
      field::parse_scan(text.substr(equals + 1));
      if (parameters_.size() > limits::names) {
        throw InputError(fmt::format("more than {} parameters, the limit.", limits::names));
      }
      Value& value = parameters_[std::string(trim(text.substr(0, equals)))];
      value = {std::string(text.substr(equals + 1)), origin, value.may_be_own};
      return;
    }
    if (key == "define" && calculation_ == Calculation::solve) {
      const std::size_t equals = text.find('=');
      if (equals == std::string_view::npos) {
        throw InputError(fmt::format("{} is not of the form NAME=FORMULA.", quote(text)));
      }
      const Head head = parse_head(text.substr(0, equals));
      definitions_[head.name] = {to_string(head), std::string(trim(text.substr(equals + 1)))};
      return;
    }
    const SettingRow* row = find_setting(key, calculation_);
    if (row == nullptr || !row->field.read) {
      const std::vector<std::string_view> keys = setting_keys(calculation_);
      throw InputError(fmt::format("unknown key {}.{}", quote(key),
                                   suggestion(key, {keys.begin(), keys.end()})));
    }
    row->field.read(text);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", origin, error.what()));
  }
  if (const auto earlier = values_.find(key);
      earlier != values_.end() && earlier->second.origin == origin &&
      find_setting(key, calculation_)->field.spelling == Spelling::input_paths) {
    earlier->second.text += fmt::format("\n{}", text);
    return;
  }
  const auto rival = values_.find(rival_of(key));
  if (rival != values_.end() && is_flag(origin) && !is_flag(rival->second.origin)) {
    values_.erase(rival);
  }
  values_[key] = {key == "format" ? lower_case(trim(plain_text(text))) : std::string(text), origin};
}

void Settings::set_kernel_text(const std::string& text) {
  kernel_text_ = text;
}

void Settings::set_process_text(const std::string& text) {
  process_text_ = text;
}

bool Settings::has(std::string_view key) const {
  return values_.contains(key);
}

std::string Settings::text(std::string_view key) const {
  const auto found = values_.find(key);
  return found == values_.end() ? std::string() : found->second.text;
}

std::vector<Field::Change> Settings::paired_momenta() const {
  std::vector<std::vector<Field::Change>> lists;
  std::size_t points = 1;
  for (const SettingRow& row : setting_rows(calculation_)) {
    if (row.field.spelling == Spelling::momenta && has(row.key)) {
      points = std::max(points, lists.emplace_back(row.field.read(text(row.key))).size());
    }
  }
  for (const auto& list : lists) {
    if (list.size() > 1 && list.size() != points) {
      throw InputError(
          fmt::format("a scan over momenta pairs top, bottom and transfer, but one has {} "
                      "entries and another {}.",
                      list.size(), points));
    }
  }
  std::vector<Field::Change> changes;
  for (std::size_t i = 0; i < points; ++i) {
    std::vector<Field::Change> point;
    point.reserve(lists.size());
    for (const auto& list : lists) {
      point.push_back(list[i % list.size()]);
    }
    changes.emplace_back([point](Setup& setup) {
      for (const Field::Change& change : point) {
        change(setup);
      }
    });
  }
  return changes;
}

std::vector<Setup> Settings::typed_setups() const {
  std::vector<Setup> setups(1);
  setups.front().process_text = process_text_;
  if (!kernel_text_.empty()) {
    setups.front().kernel = "inline";
    setups.front().kernel_text = kernel_text_;
  }
  for (const auto& definition : definitions_) {
    setups.front().definitions.insert(definition.second);
  }
  multiply(setups, paired_momenta());
  for (const SettingRow& row : setting_rows(calculation_)) {
    if (row.key == "set") {
      for (const auto& [name, value] : parameters_) {
        multiply(setups, parameter_changes(name, value.text));
      }
    } else if (row.field.spelling != Spelling::momenta && has(row.key)) {
      multiply(setups, row.field.read(text(row.key)));
    }
  }
  return setups;
}

std::vector<Problem> Settings::typed_problems() const {
  const std::vector<Setup> all = typed_setups();
  return {all.begin(), all.end()};
}

void Settings::check(const std::function<void()>& action) const {
  try {
    action();
  } catch (const SettingError& error) {
    const auto found = values_.find(error.key());
    throw InputError(found == values_.end()
                         ? error.what()
                         : fmt::format("{}: {}", found->second.origin, error.what()));
  }
}

KernelFile Settings::with_own_parameters(KernelFile kernel, const Problem& problem) const {
  const std::set<std::string> used = names_in_impacts(kernel, problem).not_own;
  // The card's come first, since a flag may spell one of them in another case.
  for (const bool from_card : {true, false}) {
    const KernelFile before = kernel;
    for (const auto& [name, value] : parameters_) {
      const bool wanted = used.contains(lower_case(name)) ||
                          (value.may_be_own && find_setting(name, calculation_) == nullptr);
      if (value.may_be_own == from_card && wanted && name != "lambda" && name != "alpha_bar" &&
          parameter_spellings(before, name).empty()) {
        kernel.impact_parameters[name] = 0;
      }
    }
  }
  return kernel;
}

void Settings::name_parameters(const KernelFile& kernel) {
  std::map<std::string, std::pair<std::string, Value>> named;
  for (const auto& [typed, value] : parameters_) {
    try {
      auto& [spelling, chosen] =
          named.try_emplace(find_parameter(kernel, typed), typed, value).first->second;
      if (chosen.text != value.text && is_flag(chosen.origin) == is_flag(value.origin)) {
        throw InputError(fmt::format("{} is given twice, in two spellings.", quote(typed)));
      }
      if (is_flag(value.origin)) {
        spelling = typed;
        chosen = value;
      }
    } catch (const InputError& error) {
      const bool misplaced = find_setting(typed, calculation_) != nullptr;
      throw InputError(fmt::format(
          "{}: {}{}", value.origin, error.what(),
          misplaced ? " It is a setting: give its own flag, or put it above [parameters]." : ""));
    }
  }
  // As typed, for the warning of another letter case.
  parameters_.clear();
  for (const auto& entry : named) {
    parameters_.insert(entry.second);
  }
}

std::vector<Setup> Settings::setups(const std::map<std::string, double>& declared) const {
  Settings named = *this;
  named.parameters_.clear();
  // The kernel's file is read once, so that it may be a pipe.
  Problem bare = named.typed_problems().front();
  bare.impact_parameters = declared;
  const KernelFile kernel = with_own_parameters(load_kernel(bare), bare);
  named.parameters_ = parameters_;
  named.name_parameters(kernel);
  std::vector<Setup> all = named.typed_setups();
  for (Setup& setup : all) {
    setup.kernel = kernel.name;
    setup.kernel_text = kernel.text;
    for (const auto& [typed, value] : setup.parameters) {
      if (const std::string name = find_parameter(kernel, typed);
          kernel.impact_parameters.contains(name)) {
        setup.impact_parameters[name] = value;
      }
    }
  }
  return all;
}

std::vector<Problem> Settings::problems() const {
  std::vector<Problem> problems;
  for (const Setup& setup : setups()) {
    check([&] { check_problem(problems.emplace_back(setup.problem())); });
  }
  return problems;
}

Options Settings::options() const {
  const Options options = typed_setups().front().options();
  check([&] { check_options(options); });
  return options;
}

} // namespace reggeon
