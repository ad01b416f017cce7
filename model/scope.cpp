#include "model/scope.hpp"

#include "model/lexer.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace reggeon {
namespace {

using Kind = Meaning::Kind;

bool is_transfer(const Meaning& meaning) {
  return meaning.kind == Kind::vector && meaning.name == transfer_name;
}

std::string described(const Meaning& meaning) {
  const char* const owner = meaning.home == Home::kernel ? "the kernel's" : "the problem's";
  switch (meaning.kind) {
  case Kind::local: return "the argument " + quote(meaning.name);
  case Kind::vector: return "the momentum " + quote(meaning.name);
  case Kind::constant: return "the setting " + quote(meaning.name);
  case Kind::parameter: return fmt::format("{} parameter {}", owner, quote(meaning.name));
  case Kind::definition: break;
  }
  return fmt::format("{} definition {}", owner, quote(meaning.name));
}

class Survey {
public:
  Survey(const KernelFile& kernel, const std::vector<std::string>& vectors)
      : scope_(kernel, vectors) {}

  NamesUsed of(const std::vector<Formula>& formulas, Home home) {
    for (const Formula& formula : formulas) {
      waiting_.emplace_back(&formula, home);
    }
    while (!waiting_.empty()) {
      const auto [formula, its_home] = waiting_.back();
      waiting_.pop_back();
      read(*formula, its_home);
    }
    return used_;
  }

private:
  void read(const Formula& formula, Home home) {
    std::vector<Token> tokens;
    try {
      tokens = tokenize(formula);
    } catch (const InputError&) {
      return;
    }
    std::vector<std::string> locals = formula.arguments;
    // For each open bracket, how many locals there were before it.
    std::vector<std::size_t> open;
    for (std::size_t at = 0; tokens[at].kind != Token::Kind::end; ++at) {
      const Token& token = tokens[at];
      if (token.text == "(") {
        open.push_back(locals.size());
      } else if (token.text == ")" && !open.empty()) {
        locals.resize(open.back());
        open.pop_back();
      } else if (token.kind != Token::Kind::name || open.size() > limits::nesting) {
        continue;
      } else if (at >= 2 && tokens[at - 1].text == "(" &&
                 lower_case(tokens[at - 2].text) == "integral" &&
                 scope_.look_up(tokens[at - 2].text, home).empty()) {
        locals.push_back(token.text);
      } else {
        note(token.text, tokens[at + 1].text == "(", scope_.look_up(token.text, home, locals),
             formula, home);
      }
    }
  }

  void note(const std::string& typed, bool called, const std::vector<Meaning>& found,
            const Formula& formula, Home home) {
    if (home == Home::problem && !called &&
        (found.empty() || (found[0].home == Home::kernel && found[0].kind != Kind::local))) {
      used_.not_own.insert(lower_case(typed));
    }
    if (found.size() != 1 ||
        called != (found[0].formula != nullptr && !found[0].formula->arguments.empty())) {
      return;
    }
    const Meaning& meaning = found[0];
    if (meaning.name != typed && meaning.name != "pi") {
      used_.case_warnings.insert(fmt::format(
          "{}: {} is not defined, and is read as {}, which differs in letter case. Write {} if "
          "that is meant; if not, give the two different names.",
          formula.origin, quote(typed), described(meaning), quote(meaning.name)));
    }
    if (meaning.kind == Kind::parameter) {
      used_.parameters.insert(meaning.name);
    } else if (meaning.kind == Kind::vector && meaning.name.size() == 2) {
      used_.reggeons = std::max(used_.reggeons, static_cast<std::size_t>(meaning.name[1] - '0'));
    } else if (meaning.formula != nullptr && seen_.insert(meaning.formula).second) {
      waiting_.emplace_back(meaning.formula, meaning.home);
    }
  }

  Scope scope_;
  std::vector<std::pair<const Formula*, Home>> waiting_;
  std::set<const Formula*> seen_;
  NamesUsed used_;
};

} // namespace

std::vector<std::string> reggeon_names(std::size_t reggeons) {
  std::vector<std::string> names;
  names.reserve(reggeons);
  for (std::size_t reggeon = 1; reggeon <= reggeons; ++reggeon) {
    names.push_back(fmt::format("p{}", reggeon));
  }
  return names;
}

std::vector<std::string> impact_vectors(std::size_t reggeons) {
  std::vector<std::string> names = reggeon_names(reggeons);
  names.push_back(transfer_name);
  return names;
}

Scope::Scope(const KernelFile& kernel, const std::vector<std::string>& vectors) {
  const auto add = [&](const Meaning& meaning) {
    meanings_.emplace(lower_case(meaning.name), meaning);
  };
  for (const Home home : {Home::problem, Home::kernel}) {
    const bool own = home == Home::problem;
    for (const auto& parameter : own ? kernel.impact_parameters : kernel.parameters) {
      add({Kind::parameter, parameter.first, home});
    }
    for (const auto& [name, formula] : own ? kernel.impact_definitions : kernel.definitions) {
      add({Kind::definition, name, home, &formula});
    }
  }
  for (const char* name : {"pi", "alpha_bar", "lambda"}) {
    add({Kind::constant, name});
  }
  for (const std::string& name : vectors) {
    add({Kind::vector, name});
  }
}

std::vector<Meaning> Scope::look_up(const std::string& typed, Home from,
                                    const std::vector<std::string>& locals) const {
  if (std::ranges::count(locals, typed) != 0) {
    return {{Kind::local, typed}};
  }
  const std::string lower = lower_case(typed);
  std::vector<Meaning> found;
  const auto add = [&](const Meaning& meaning) {
    if (std::ranges::count(found, meaning.name, &Meaning::name) == 0) {
      found.push_back(meaning);
    }
  };
  for (auto [entry, end] = meanings_.equal_range(lower); entry != end; ++entry) {
    const Meaning& meaning = entry->second;
    if ((meaning.home == Home::problem && from == Home::kernel) ||
        (is_transfer(meaning) && !found.empty())) {
      continue;
    }
    if (meaning.name == typed) {
      return {meaning};
    }
    add(meaning);
  }
  for (const std::string& local : locals) {
    if (lower_case(local) == lower) {
      add({Kind::local, local});
    }
  }
  return found;
}

std::vector<Meaning> Scope::all(Home from) const {
  std::vector<Meaning> visible;
  for (const auto& entry : meanings_) {
    if (from == Home::problem || entry.second.home == Home::kernel) {
      visible.push_back(entry.second);
    }
  }
  return visible;
}

NamesUsed names_in_kernel(const KernelFile& kernel) {
  NamesUsed used = Survey(kernel, {"a", "b", "k"}).of({kernel.rung}, Home::kernel);
  NamesUsed more = Survey(kernel, {"p"}).of({kernel.trajectory}, Home::kernel);
  used.parameters.merge(more.parameters);
  used.case_warnings.merge(more.case_warnings);
  return used;
}

NamesUsed names_in_impacts(const KernelFile& kernel, const Problem& problem) {
  // One more than a chain can have, so that a p9 is refused as too many reggeons.
  return Survey(kernel, impact_vectors(limits::reggeons + 1))
      .of({{problem.top_impact, "the top impact factor"},
           {problem.bottom_impact, "the bottom impact factor"}},
          Home::problem);
}

std::vector<std::string> name_warnings(const KernelFile& kernel, const Problem& problem) {
  std::vector<std::string> warnings;
  std::set<std::string> used;
  for (const NamesUsed& part : {names_in_kernel(kernel), names_in_impacts(kernel, problem)}) {
    warnings.insert(warnings.end(), part.case_warnings.begin(), part.case_warnings.end());
    used.insert(part.parameters.begin(), part.parameters.end());
  }
  for (const auto& parameter : problem.parameters) {
    const std::string name = find_parameter(kernel, parameter.first);
    if (name != parameter.first) {
      warnings.push_back(fmt::format(
          "there is no parameter {}, so its value goes to {}, which differs in letter case. Write "
          "{} if that is meant; if not, give the two different names.",
          quote(parameter.first), quote(name), quote(name)));
    }
    if (!used.contains(name)) {
      warnings.push_back(fmt::format(
          "the parameter {} is set, but no formula uses it, so it changes nothing. Check its "
          "spelling, and the formulas.",
          quote(name)));
    }
  }
  return warnings;
}

} // namespace reggeon
