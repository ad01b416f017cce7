#include "generator/audit/audit.hpp"

#include "generator/audit/closed_form.hpp"
#include "generator/audit/infrared.hpp"
#include "generator/audit/notation.hpp"
#include "generator/audit/proofs.hpp"
#include "generator/language/algebra.hpp"
#include "model/tree.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace reggeon {
namespace {

/// A word without a junction keeps all its rungs free.
Diagram any_diagram(const Chain& chain, const Word& word) {
  const Bottom bottom = first_junction(chain, word) ? Bottom::fixed : Bottom::free;
  if (auto diagram = build_diagram(chain, word, bottom)) {
    return std::move(*diagram);
  }
  throw std::logic_error("a word with a junction has no diagram");
}

std::vector<Proof> prove_all(const KernelDimension& dimension, const Diagram& diagram) {
  return {prove_conservation(diagram), prove_delta_functions(diagram),
          prove_dimension(dimension, diagram)};
}

/// One divergence decides; short of that, one doubt does.
Verdict both(Verdict first, Verdict second) {
  return first == Verdict::no || second == Verdict::yes ? first : second;
}

Verdict all_finite(const std::vector<SoftReggeonFinding>& soft_reggeons) {
  Verdict verdict = Verdict::yes;
  for (const SoftReggeonFinding& soft : soft_reggeons) {
    verdict = both(verdict, soft.finite);
  }
  return verdict;
}

SolvedJunction solved_junction(const Diagram& diagram, Syntax syntax) {
  SolvedJunction solved{spell(diagram.chain, diagram.word), {}};
  for (const GiNaC::ex& k : diagram.rung_momenta) {
    solved.rung_momenta.push_back(print_vector(shortened(k, diagram.chain), syntax));
  }
  return solved;
}

Kernel finite_kernel(const Problem& problem) {
  Kernel kernel(load_kernel(problem));
  // GiNaC would put the values into a branch that is not taken, too.
  if (mentions(canonical(kernel.rung), "if") || mentions(canonical(kernel.trajectory), "if")) {
    return kernel;
  }
  GiNaC::exmap values = exact_parameters(kernel);
  for (auto& entry : values) {
    // An exact power could be of any size.
    entry.second = entry.second.evalf();
  }
  const std::string refusal = fmt::format(
      "with these values of its parameters, the kernel {} is infinite.", quote(kernel.file.name));
  try {
    kernel.rung.subs(values);
    kernel.trajectory.subs(values);
  } catch (const std::domain_error&) {
    throw InputError(refusal);
  } catch (const std::runtime_error&) {
    throw InputError(refusal);
  }
  return kernel;
}

/// Where nothing gives the count of reggeons, the kernel may.
Chain chain_for(Problem problem, const KernelFile& kernel) {
  if (problem.reggeons == 0 && problem.word.empty()) {
    problem.reggeons = kernel.validity.usual_reggeons();
  }
  const Chain chain = chain_of_word(problem);
  check_chain(kernel, chain);
  return chain;
}

/// What all the words of one kernel and chain share.
struct Auditor {
  explicit Auditor(const Problem& problem)
      : kernel(finite_kernel(problem)), chain(chain_for(problem, kernel.file)),
        dimension(kernel_dimension(kernel)), counter(kernel) {}

  void describe(Findings& findings, std::size_t rungs, Syntax syntax) {
    findings.kernel = kernel.file.name;
    for (const auto& [name, value] : kernel.file.parameters) {
      findings.parameters.push_back({name, print_scalar(parameter_symbol(name), syntax), value});
    }
    findings.reggeons = chain.reggeons;
    findings.chain = chain.topology;
    findings.rungs = rungs;
    std::tie(findings.lambda_cancels, findings.lambda_detail) = counter.lambda_cancels(chain);
  }

  Kernel kernel;
  Chain chain;
  KernelDimension dimension;
  PowerCounter counter;
};

/// Keeps, for each proof, its first failure, or else its statement for a diagram with a junction.
void merge_proofs(OrderAudit& audit, std::vector<Proof> proofs, const Diagram& diagram) {
  audit.proofs.resize(proofs.size(), {"", true, ""});
  for (std::size_t i = 0; i < proofs.size(); ++i) {
    Proof& kept = audit.proofs[i];
    if (!proofs[i].holds) {
      proofs[i].detail = spell(diagram.chain, diagram.word) + ": " + proofs[i].detail;
    }
    if (kept.holds && (!proofs[i].holds || diagram.junction || kept.name.empty())) {
      kept = std::move(proofs[i]);
    }
  }
}

} // namespace

bool Findings::passed() const {
  return std::all_of(proofs.begin(), proofs.end(), [](const Proof& proof) { return proof.holds; });
}

WordAudit audit_word(const Problem& problem, Syntax syntax) {
  const auto lock = lock_algebra();
  Auditor auditor(problem);
  const Chain& chain = auditor.chain;
  const Diagram diagram = any_diagram(chain, parse_word(chain, problem.word));

  WordAudit audit;
  auditor.describe(audit, diagram.word.size(), syntax);
  audit.word = spell(chain, diagram.word);
  audit.syntax = syntax;
  audit.form = closed_form(auditor.kernel, diagram, syntax);
  audit.proofs = prove_all(auditor.dimension, diagram);
  if (diagram.junction) {
    audit.junction = junction_name(chain, diagram.word, *diagram.junction);
    for (const std::size_t rung : diagram.junction->rungs) {
      audit.junction_rungs.push_back(rung + 1);
    }
    audit.soft_reggeons = auditor.counter.soft_reggeons(diagram);
  }
  for (SoftReggeonFinding& soft : audit.soft_reggeons) {
    soft.momentum = audit.form.reggeon_momenta[soft.rung_above][soft.reggeon - 1];
  }
  audit.infrared_finite = all_finite(audit.soft_reggeons);
  return audit;
}

OrderAudit audit_order(const Problem& problem, std::size_t rungs, Syntax syntax) {
  if (syntax != Syntax::text && syntax != Syntax::latex) {
    throw InputError(
        "a script holds the formulas of one word. An order takes text, latex or json.");
  }
  if (rungs == 0 || rungs > limits::rungs) {
    throw InputError(fmt::format("an audit takes 1 to {} rungs, not {}.", limits::rungs, rungs));
  }
  const auto lock = lock_algebra();
  Auditor auditor(problem);
  require_at_most(limits::audited_diagrams, auditor.chain, rungs, "audit");
  OrderAudit audit;
  audit.syntax = syntax;
  auditor.describe(audit, rungs, syntax);
  Word word(rungs);
  do {
    const Diagram diagram = any_diagram(auditor.chain, word);
    merge_proofs(audit, prove_all(auditor.dimension, diagram), diagram);
    ++audit.diagrams;
    if (!diagram.junction) {
      ++audit.vanishing;
      continue;
    }
    if (rungs == auditor.chain.junction_size()) {
      audit.junctions.push_back(solved_junction(diagram, syntax));
    }
    const Verdict finite = all_finite(auditor.counter.soft_reggeons(diagram));
    if (finite != Verdict::yes) {
      (finite == Verdict::no ? audit.divergent : audit.undetermined)
          .push_back(spell(auditor.chain, word));
    }
    audit.infrared_finite = both(audit.infrared_finite, finite);
  } while (next_word(auditor.chain, word));
  return audit;
}

} // namespace reggeon
