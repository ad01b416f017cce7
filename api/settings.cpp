#include "api/settings.hpp"

#include "api/problem.hpp"
#include "model/names.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "support/toml_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace reggeon {
namespace {

using MomentumLists = std::vector<std::vector<Momentum>>;

/// One list for each point of a scan. Single momenta between semicolons make up one list, since a
/// chain has at least two.
MomentumLists parse_momentum_lists(std::string_view text) {
  MomentumLists lists;
  std::vector<Momentum> singles;
  for (const std::string& piece : split(text, ";")) {
    if (lists.size() == limits::scan_size) {
      throw InputError(fmt::format("a scan has at most {} points.", limits::scan_size));
    }
    singles.push_back(lists.emplace_back(parse_momenta(piece)).front());
  }
  if (lists.empty()) {
    throw InputError("no momentum is given.");
  }
  return std::ranges::all_of(lists, [](const auto& list) { return list.size() == 1; })
             ? MomentumLists{singles}
             : lists;
}

/// A bare number lies along the x axis.
std::vector<Momentum> parse_transfers(std::string_view text) {
  std::vector<Momentum> transfers;
  for (const std::string& piece : split(text, ";")) {
    const auto momenta =
        parse_momenta(piece.find_first_of(",@") == std::string::npos ? piece + ",0" : piece);
    if (momenta.size() != 1 || transfers.size() == limits::scan_size) {
      throw InputError(fmt::format("the transfer is one momentum, or up to {} between semicolons.",
                                   limits::scan_size));
    }
    transfers.push_back(momenta.front());
  }
  if (transfers.empty()) {
    throw InputError("no momentum is given.");
  }
  return transfers;
}

/// `0,5` is far more often a half than a scan that starts at 0.
void check_scan_values(std::string_view text) {
  const std::string list(trim(plain_text(text)));
  const std::vector<double> values = parse_reals(list, limits::scan_size);
  if (values.size() == 2 && (list.starts_with("0,") || list.starts_with("-0,")) &&
      list.find_first_of(". :") == std::string::npos) {
    throw InputError(fmt::format("{} looks like a decimal comma. The decimal mark is a point; for "
                                 "a scan over two values, write the first as 0.0.",
                                 quote(text)));
  }
}

bool is_flag(std::string_view origin) {
  return origin.starts_with("--");
}

std::string not_empty(std::string_view text) {
  if (trim(text).empty()) {
    throw InputError("the value is empty.");
  }
  return std::string(text);
}

/// The settings with one value. Lists are only checked here.
void apply(std::string_view key, std::string_view text, Problem& problem, Options& options) {
  using Setter = std::function<void()>;
  const auto list = [&] { check_scan_values(text); };
  const auto path = [&] { not_empty(text); };
  const std::map<std::string_view, Setter> setters = {
      {"top", [&] { parse_momentum_lists(text); }},
      {"bottom", [&] { parse_momentum_lists(text); }},
      {"transfer", [&] { parse_transfers(text); }},
      {"alpha_bar", list},
      {"lambda", list},
      {"reggeon_cutoff", list},
      {"rapidity", [&] { problem.rapidities = parse_reals(text, limits::rapidity_count); }},
      {"kernel", [&] { problem.kernel = not_empty(text); }},
      {"chain", [&] { problem.chain = parse_name<Topology>(text); }},
      {"reggeons", [&] { problem.reggeons = parse_count(text, limits::reggeons); }},
      {"word", [&] { problem.word = not_empty(text); }},
      {"max_rungs", [&] { problem.max_rungs = parse_count(text, limits::rungs); }},
      {"top_impact", [&] { problem.top_impact = not_empty(text); }},
      {"bottom_impact", [&] { problem.bottom_impact = not_empty(text); }},
      {"rel_error", [&] { options.rel_error = parse_real(text); }},
      {"abs_error", [&] { options.abs_error = parse_real(text); }},
      {"time_limit", [&] { options.time_limit = parse_real(text); }},
      {"seed",
       [&] { options.seed = parse_count(text, std::numeric_limits<std::uint64_t>::max()); }},
      {"threads", [&] { options.threads = parse_count(text, limits::threads); }},
      {"backend", [&] { options.backend = parse_name<Backend>(text); }},
      {"library", [&] { options.library = not_empty(text); }},
      {"checkpoint", [&] { options.checkpoint = not_empty(text); }},
      {"vector_width", [&] { options.vector_width = parse_count(text, 8); }},
      {"sequence", [&] { options.sequence = parse_name<Sequence>(text); }},
      {"title", [&] { options.title = text; }},
      {"format", [&] { parse_choice(text, {"table", "json", "csv", "hepdata"}); }},
      {"output", path},
      {"figures", path}};
  const auto setter = setters.find(key);
  if (setter == setters.end()) {
    std::vector<std::string> keys;
    for (const SettingKey& known : setting_keys()) {
      keys.emplace_back(known.key);
    }
    throw InputError(fmt::format("unknown key {}.{}", quote(key), suggestion(key, keys)));
  }
  setter->second();
  if (key == "reggeons" && problem.reggeons < 2) {
    throw InputError("a chain has at least 2 reggeons.");
  }
}

/// Repeats each problem `count` times, and lets `change` make the i-th of them different.
void multiply(std::vector<Problem>& problems, std::size_t count,
              const std::function<void(Problem&, std::size_t)>& change) {
  if (problems.size() * count > limits::scan_size) {
    throw InputError(
        fmt::format("the scan has more than {} points, the limit.", limits::scan_size));
  }
  std::vector<Problem> product;
  for (const Problem& problem : problems) {
    for (std::size_t i = 0; i < count; ++i) {
      change(product.emplace_back(problem), i);
    }
  }
  problems = std::move(product);
}

} // namespace

const std::vector<SettingKey>& setting_keys() {
  static const std::vector<SettingKey> keys = {
      {"top", "MOMENTA",
       "Momenta at rapidity Y in GeV, each x,y or modulus@angle; lists between ; make a scan"},
      {"bottom", "MOMENTA", "Momenta at rapidity 0"},
      {"top_impact", "EXPR", "An impact factor in p1 ... pN, in place of --top"},
      {"bottom_impact", "EXPR", "An impact factor in p1 ... pN, in place of --bottom"},
      {"transfer", "MOMENTUM", "The total momentum; required with --top-impact"},
      {"reggeons", "N", "2 to 8, where no momenta give the count"},
      {"chain", "KIND", "closed, the colour singlet (default), or open, the adjoint"},
      {"rapidity", "LIST", "Values of Y: 3, or 1,2,3, or first:last:step (default 1:5.5:0.5)"},
      {"alpha_bar", "LIST", "The coupling alpha_s Nc / pi (default 0.2); a list makes a scan"},
      {"lambda", "LIST", "The cut on rungs in GeV (default 1); a list makes a scan"},
      {"reggeon_cutoff", "LIST", "The cut on reggeons in GeV (default lambda)"},
      {"kernel", "NAME", "bkp (default), printed, or the path of a kernel file"},
      {"set", "NAME=LIST", "A parameter of the kernel file; may be repeated"},
      {"word", "WORD", "One diagram only, such as LLMRM or 12-23-34"},
      {"max_rungs", "N", "Stop at this order; the error then leaves out the higher ones"},
      {"rel_error", "X", "The relative error to reach at every Y (default 1e-3)"},
      {"abs_error", "X", "An absolute error that is also good enough (default 0)"},
      {"time_limit", "SECONDS", "Stop then, with the result so far"},
      {"seed", "N", "Chooses the scrambles (default 1)"},
      {"threads", "N", "Default: all available. The digits do not depend on it"},
      {"backend", "NAME", "auto (default), jit or aot"},
      {"library", "FILE", "A compiled library from `reggeon emit`, for the back end aot"},
      {"vector_width", "N", "1, 2, 4 or 8 (default: the widest that the processor has)"},
      {"sequence", "NAME", "sobol (default), or random for comparison"},
      {"checkpoint", "FILE", "Save progress there, and resume from it"},
      {"title", "TEXT", "A name for the run, kept with its result"},
      {"format", "NAME", "table (default), json, csv or hepdata; merge and report read only json"},
      {"output", "FILE", "Write there instead of to standard output, as --format says"},
      {"figures", "DIR", "Also write figures and an HTML page there"}};
  return keys;
}

void Settings::set(std::string_view typed_key, std::string_view text, const std::string& origin) {
  const std::string key = plain_key(typed_key);
  try {
    if (key == "set") {
      const std::size_t equals = text.find('=');
      if (equals == std::string_view::npos) {
        throw InputError(fmt::format("{} is not of the form NAME=VALUE.", quote(text)));
      }
      check_scan_values(text.substr(equals + 1));
      if (parameters_.size() > limits::names) {
        throw InputError(fmt::format("more than {} parameters, the limit.", limits::names));
      }
      parameters_[std::string(trim(text.substr(0, equals)))] = {
          std::string(text.substr(equals + 1)), origin};
      return;
    }
    Problem problem;
    Options options;
    apply(key, text, problem, options);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", origin, error.what()));
  }
  // A flag for one end also overrides the card's other way of giving that end.
  const auto rival =
      values_.find(key.ends_with("_impact") ? key.substr(0, key.find('_')) : key + "_impact");
  if (rival != values_.end() && is_flag(origin) && !is_flag(rival->second.origin)) {
    values_.erase(rival);
  }
  values_[key] = {key == "format" ? lower_case(trim(plain_text(text))) : std::string(text), origin};
}

void Settings::set_kernel_text(const std::string& text) {
  kernel_text_ = text;
}

bool Settings::has(std::string_view key) const {
  return values_.contains(key);
}

std::string Settings::text(std::string_view key) const {
  const auto found = values_.find(key);
  return found == values_.end() ? std::string() : found->second.text;
}

void Settings::apply_lists(std::vector<Problem>& problems) const {
  // The momenta of both ends and the transfer go together, point by point.
  const MomentumLists tops = has("top") ? parse_momentum_lists(text("top")) : MomentumLists(1);
  const MomentumLists bottoms =
      has("bottom") ? parse_momentum_lists(text("bottom")) : MomentumLists(1);
  const auto transfers =
      has("transfer") ? parse_transfers(text("transfer")) : std::vector<Momentum>();
  const std::size_t points = std::max({tops.size(), bottoms.size(), transfers.size()});
  for (const std::size_t size : {tops.size(), bottoms.size(), transfers.size()}) {
    if (size > 1 && size != points) {
      throw InputError(
          fmt::format("a scan over momenta pairs top, bottom and transfer, but one has {} "
                      "entries and another {}.",
                      size, points));
    }
  }
  multiply(problems, points, [&](Problem& problem, std::size_t i) {
    problem.top = tops[i % tops.size()];
    problem.bottom = bottoms[i % bottoms.size()];
    problem.transfer =
        transfers.empty() ? std::nullopt : std::optional(transfers[i % transfers.size()]);
  });

  const auto scan_over = [&](const std::string& list,
                             const std::function<void(Problem&, double)>& assign) {
    if (!list.empty()) {
      const std::vector<double> values = parse_reals(list, limits::scan_size);
      multiply(problems, values.size(),
               [&](Problem& problem, std::size_t i) { assign(problem, values[i]); });
    }
  };
  for (const auto& parameter : parameters_) {
    scan_over(parameter.second.text,
              [&](Problem& problem, double x) { problem.parameters[parameter.first] = x; });
  }
  scan_over(text("alpha_bar"), [](Problem& problem, double x) { problem.alpha_bar = x; });
  scan_over(text("lambda"), [](Problem& problem, double x) { problem.lambda = x; });
  scan_over(text("reggeon_cutoff"), [](Problem& problem, double x) { problem.reggeon_cutoff = x; });
}

std::vector<Problem> Settings::typed_problems() const {
  Problem problem;
  if (!kernel_text_.empty()) {
    problem.kernel = "inline";
    problem.kernel_text = kernel_text_;
  }
  Options ignored;
  for (const auto& [key, value] : values_) {
    apply(key, value.text, problem, ignored);
  }
  std::vector<Problem> problems = {problem};
  apply_lists(problems);
  return problems;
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

void Settings::name_parameters(const KernelFile& kernel) {
  std::map<std::string, Value> named;
  for (const auto& [typed, value] : parameters_) {
    try {
      Value& chosen = named.try_emplace(find_parameter(kernel, typed), value).first->second;
      if (chosen.text != value.text && is_flag(chosen.origin) == is_flag(value.origin)) {
        throw InputError(fmt::format("{} is given twice, in two spellings.", quote(typed)));
      }
      chosen = is_flag(value.origin) ? value : chosen;
    } catch (const InputError& error) {
      const bool misplaced = std::ranges::count(setting_keys(), typed, &SettingKey::key) != 0;
      throw InputError(fmt::format(
          "{}: {}{}", value.origin, error.what(),
          misplaced ? " It is a setting: give its own flag, or put it above [parameters]." : ""));
    }
  }
  parameters_ = std::move(named);
}

std::vector<Problem> Settings::problems() const {
  Settings named = *this;
  named.parameters_.clear();
  // The kernel's file is read once, so that it may be a pipe.
  const KernelFile kernel = load_kernel(named.typed_problems().front());
  named.parameters_ = parameters_;
  named.name_parameters(kernel);
  std::vector<Problem> problems = named.typed_problems();
  for (Problem& problem : problems) {
    problem.kernel = kernel.name;
    problem.kernel_text = kernel.text;
    check([&] { check_problem(problem); });
  }
  return problems;
}

Options Settings::options() const {
  Problem ignored;
  Options options;
  for (const auto& [key, value] : values_) {
    apply(key, value.text, ignored, options);
  }
  check([&] { check_options(options); });
  return options;
}

} // namespace reggeon
