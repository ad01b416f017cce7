#include "api/problem.hpp"

#include "model/scope.hpp"
#include "runtime/execution/processor.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace reggeon {
namespace {

template <class... Values>
void require(bool condition, std::string_view key, fmt::format_string<Values...> message,
             Values&&... values) {
  if (!condition) {
    throw SettingError(key, fmt::format(message, std::forward<Values>(values)...));
  }
}

template <class Action> auto blaming(std::string_view key, const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw SettingError(key, error.what());
  }
}

double modulus(const Momentum& p) {
  return std::hypot(p.x, p.y);
}

Momentum plus(const Momentum& p, const Momentum& q, double sign = 1) {
  return {p.x + sign * q.x, p.y + sign * q.y};
}

Momentum total(const std::vector<Momentum>& momenta) {
  Momentum sum;
  for (const Momentum& p : momenta) {
    sum = plus(sum, p);
  }
  return sum;
}

std::string show(const Momentum& p) {
  return fmt::format("({:.9g}, {:.9g})", p.x, p.y);
}

void check_numbers(const Problem& problem) {
  require(problem.lambda >= 0, "lambda", "lambda must be positive, or 0 for the limit, not {}.",
          problem.lambda);
  require(problem.lambda == 0 || (problem.lambda >= limits::smallest_momentum &&
                                  problem.lambda <= limits::largest_momentum),
          "lambda", "lambda is outside the limits, {:g} to {:g} GeV. 0 takes the limit.",
          limits::smallest_momentum, limits::largest_momentum);
  if (problem.lambda == 0) {
    require(problem.word.empty() && !problem.max_rungs, problem.word.empty() ? "max_rungs" : "word",
            "{} has no limit λ → 0: only the sum of all diagrams has. Give a positive --lambda.",
            problem.word.empty() ? "a sum up to --max-rungs" : "a single --word");
    require(problem.reggeon_cutoff.value_or(0) == 0, "reggeon_cutoff",
            "--lambda 0 is the limit without any cutoff, so it takes no --reggeon-cutoff.");
  }
  require(problem.alpha_bar >= 1e-9 && problem.alpha_bar <= limits::alpha_bar, "alpha_bar",
          "alpha_bar must be positive, from 1e-9 to the limit of {}, not {}.", limits::alpha_bar,
          problem.alpha_bar);
  const double cutoff = problem.reggeon_cutoff.value_or(0);
  require(cutoff >= 0 && cutoff <= limits::largest_momentum, "reggeon_cutoff",
          "the reggeon cutoff must be from 0 to {:g} GeV, not {}.", limits::largest_momentum,
          cutoff);
  require(!problem.rapidities.empty() && problem.rapidities.size() <= limits::rapidity_count,
          "rapidity", "there must be 1 to {} rapidities.", limits::rapidity_count);
  for (const double rapidity : problem.rapidities) {
    require(!(rapidity < 0), "rapidity", "the rapidity {} is negative.", rapidity);
    require(rapidity <= limits::rapidity, "rapidity",
            "the rapidity {} is not within the limit of {}.", rapidity, limits::rapidity);
  }
}

void check_ends(const Problem& problem) {
  require(!problem.top.empty() || !problem.top_impact.empty(), "top",
          "the top momenta are missing. Give them as in --top \"10,0 -20,0 14,0\", or give "
          "--top-impact.");
  require(!problem.bottom.empty() || !problem.bottom_impact.empty(), "bottom",
          "the bottom momenta are missing. Give them as in --bottom \"20,0 -25,0 9,0\", or give "
          "--bottom-impact.");
  require(problem.top.empty() || problem.top_impact.empty(), "top_impact",
          "a top impact factor takes the place of the top momenta: give one or the other.");
  require(problem.bottom.empty() || problem.bottom_impact.empty(), "bottom_impact",
          "a bottom impact factor takes the place of the bottom momenta: give one or the other.");
  require(problem.top_impact.empty() || !problem.bottom_impact.empty(), "top_impact",
          "a top impact factor needs a bottom one. To fold one end only, fold the bottom.");
  require(problem.top_impact.empty() || problem.transfer, "top_impact",
          "an amplitude needs the momentum transfer, as in --transfer 0,0.");
}

void check_reggeons(const Problem& problem, std::size_t reggeons) {
  const char* const key = problem.top.empty() ? "reggeons" : "top";
  require(reggeons >= 2 && reggeons <= limits::reggeons, key,
          "a chain has 2 to {} reggeons, not {}.", limits::reggeons, reggeons);
  require(problem.reggeons == 0 || problem.reggeons == reggeons, "reggeons",
          "{} reggeons are asked for, but there are {} top momenta.", problem.reggeons, reggeons);
  require(problem.bottom.empty() || problem.bottom.size() == reggeons, "bottom",
          "there are {} top momenta, but {} bottom momenta.", reggeons, problem.bottom.size());
}

void check_momenta(const std::vector<Momentum>& momenta, std::string_view end, double cutoff) {
  for (std::size_t j = 0; j < momenta.size(); ++j) {
    const double size = modulus(momenta[j]);
    // The cut is on reggeons that leave a rung, and a top one never has.
    require(!(size < cutoff) && (size != cutoff || end == "top"), end,
            "{} momentum {} has the modulus {:.6g} GeV, which is {} the reggeon cutoff of {} GeV.\n"
            "Lower --lambda, which the cutoff defaults to, or --reggeon-cutoff.",
            end, j + 1, size, size < cutoff ? "below" : "not above", cutoff);
    require(size >= limits::smallest_momentum && size <= limits::largest_momentum, end,
            "{} momentum {} has the modulus {:.6g} GeV, outside the limits of {:g} to {:g}.", end,
            j + 1, size, limits::smallest_momentum, limits::largest_momentum);
  }
}

/// Makes the momenta add up to `transfer`, if they miss it by no more than six figures allow.
void balance(CheckedProblem& checked, std::vector<Momentum>& momenta, std::string_view end,
             const Momentum& transfer, const std::string& wanted) {
  double scale = 0;
  for (const auto* side : {&checked.problem.top, &checked.problem.bottom}) {
    for (const Momentum& p : *side) {
      scale += modulus(p);
    }
  }
  const Momentum missing = plus(transfer, total(momenta), -1);
  const Momentum last = plus(momenta.back(), missing);
  require(modulus(missing) <= std::min(1e-5 * scale, 1e-2 * modulus(last)), end,
          "momentum is not conserved: {} {} GeV, but {} sums to {} GeV.\nThe last {} momentum "
          "would have to be {}.",
          wanted, show(transfer), end, show(total(momenta)), end, show(last));
  if (modulus(missing) > 1e-14 * scale) {
    checked.warnings.push_back(
        fmt::format("the momenta balance only to the digits typed, so the last {} momentum "
                    "is adjusted from {} to {} GeV.",
                    end, show(momenta.back()), show(last)));
    momenta.back() = last;
    check_momenta(momenta, end, checked.problem.reggeon_cutoff.value_or(0));
  }
}

/// Where no rung needs to cross into or out of a run of neighbouring reggeons, F has a term with a
/// delta function.
void warn_of_delta_terms(CheckedProblem& checked) {
  const Problem& problem = checked.problem;
  const std::size_t reggeons = problem.bottom.size();
  for (std::size_t length = 1; length < reggeons; ++length) {
    for (std::size_t first = 0; first + length <= reggeons; ++first) {
      Momentum change;
      for (std::size_t j = first; j < first + length; ++j) {
        change = plus(change, plus(problem.bottom[j], problem.top[j], -1));
      }
      const std::string which =
          length == 1 ? fmt::format("top momentum {}", first + 1)
                      : fmt::format("the sum of top momenta {} to {}", first + 1, first + length);
      require(problem.lambda > 0 || modulus(change) > 1e-9 * modulus(problem.top[first]), "bottom",
              "{} is equal to its bottom one, and F is singular there as λ → 0. Move one of them, "
              "or give a positive --lambda.",
              which);
      if (modulus(change) <= problem.lambda) {
        checked.warnings.push_back(fmt::format(
            "{} is equal to its bottom one{}: delta-function terms are left out there, and the "
            "rest depends on lambda.",
            which, modulus(change) > 0 ? " to within lambda" : ""));
        return;
      }
    }
  }
}

void check_orders(CheckedProblem& checked) {
  Problem& problem = checked.problem;
  if (!problem.word.empty()) {
    checked.word = blaming("word", [&] { return parse_word(checked.chain, problem.word); });
    problem.word = spell(checked.chain, checked.word);
  }
  const std::size_t first =
      std::max(checked.word.size(), problem.bottom.empty() ? 0 : checked.chain.junction_size());
  const std::size_t last = problem.max_rungs.value_or(limits::rungs);
  require(last <= limits::rungs, "max_rungs", "{} rungs are beyond the limit of {}.", last,
          limits::rungs);
  require(last >= first, "max_rungs", "max_rungs is {}, but the first term has {} rungs.", last,
          first);
}

} // namespace

std::size_t count_reggeons(const Problem& problem, const KernelFile& kernel) {
  if (!problem.top.empty() || problem.reggeons != 0) {
    return problem.top.empty() ? problem.reggeons : problem.top.size();
  }
  if (problem.top_impact.empty() && problem.bottom_impact.empty()) {
    return 0;
  }
  return std::max<std::size_t>(2, names_in_impacts(kernel, problem).reggeons);
}

CheckedProblem check_problem(const Problem& typed) {
  check_numbers(typed);
  check_ends(typed);
  const KernelFile kernel = load_kernel(typed);
  CheckedProblem checked{typed,
                         kernel,
                         {count_reggeons(typed, kernel), typed.chain},
                         {},
                         typed.reggeon_cutoff.has_value(),
                         {}};
  Problem& problem = checked.problem;
  check_reggeons(problem, checked.chain.reggeons);
  problem.reggeons = checked.chain.reggeons;
  blaming("kernel", [&] { check_chain(kernel, checked.chain); });

  const double cutoff = typed.reggeon_cutoff.value_or(typed.lambda);
  problem.reggeon_cutoff = cutoff;
  check_momenta(problem.top, "top", cutoff);
  check_momenta(problem.bottom, "bottom", cutoff);
  const Momentum transfer = typed.transfer.value_or(total(problem.top));
  require(modulus(transfer) <= limits::reggeons * limits::largest_momentum, "transfer",
          "the transfer {} GeV is not within the limit.", show(transfer));
  if (!problem.top.empty()) {
    balance(checked, problem.top, "top", transfer, "the transfer is");
  }
  problem.transfer = problem.top.empty() ? transfer : total(problem.top);
  blaming("kernel", [&] {
    check_transfer(kernel, transfer, problem.top.empty() ? 0 : modulus(problem.top.front()));
  });
  if (!problem.bottom.empty()) {
    balance(checked, problem.bottom, "bottom", total(problem.top), "top sums to");
    warn_of_delta_terms(checked);
  }
  check_orders(checked);

  std::ranges::move(name_warnings(kernel, typed), std::back_inserter(checked.warnings));
  problem.kernel = checked.kernel.name;
  problem.kernel_text = checked.kernel.text;
  problem.parameters = checked.kernel.parameters;
  problem.impact_parameters = kernel.impact_parameters;
  problem.definitions.clear();
  for (const auto& [name, formula] : kernel.impact_definitions) {
    problem.definitions[to_string(Head{name, formula.arguments})] = formula.text;
  }
  return checked;
}

void check_options(const Options& options) {
  require(options.rel_error >= 0 && std::isfinite(options.rel_error), "rel_error",
          "the relative error must be finite and not negative.");
  require(options.abs_error >= 0 && std::isfinite(options.abs_error), "abs_error",
          "the absolute error must be finite and not negative.");
  require(options.rel_error > 0 || options.abs_error > 0 || options.time_limit, "rel_error",
          "with both error targets at 0, a run needs a time limit.");
  const double seconds = options.time_limit.value_or(1);
  require(seconds > 0 && std::isfinite(seconds), "time_limit",
          "the time limit must be a positive number of seconds.");
  require(options.threads <= limits::threads, "threads", "the limit is {} threads.",
          limits::threads);
  require(options.vector_width == 0 || (std::has_single_bit(options.vector_width) &&
                                        options.vector_width <= widest_vector()),
          "vector_width",
          "the vector width must be a power of two up to {}, the widest that this processor has.",
          widest_vector());
  require(options.walkers == 0 ||
              (options.walkers >= limits::fewest_walkers && options.walkers <= limits::walkers),
          "walkers", "a population has {} to {} walkers, not {}.", limits::fewest_walkers,
          limits::walkers, options.walkers);
  require(options.library.empty() || options.backend != Backend::jit, "library",
          "a library is for the back end aot, not jit.");
}

} // namespace reggeon
