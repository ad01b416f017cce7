// The closed form of a diagram, and what can be proved about it. All of it is plain text and flags.
//
// These functions read a Problem's `word`, `reggeons`, `chain` and kernel. They throw InputError,
// and may be called from several threads at once.
#pragma once

#include <reggeon/diagrams.hpp>
#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

enum class Verdict : std::uint8_t { yes, no, undetermined };

/// Empty for `undetermined`.
inline std::optional<bool> decided(Verdict verdict) {
  return verdict == Verdict::undetermined ? std::nullopt : std::optional(verdict == Verdict::yes);
}

/// The diagram is ∫ Π d²k (`free_momenta`) Π δ² (`delta_functions`) `integrand`, within the `cuts`.
struct ClosedForm {
  std::vector<std::string> free_momenta;
  /// The arguments of the delta functions that are left: none, unless the diagram vanishes.
  std::vector<std::string> delta_functions;
  std::vector<std::string> rung_momenta;
  /// By level, then by reggeon. Level 0 is the top, and level i lies below rung i.
  std::vector<std::vector<std::string>> reggeon_momenta;
  std::string jacobian;
  /// The values of the symbols xi1 ... xin.
  std::vector<std::string> rung_factors;
  /// Inequalities, in `lambda` and the reggeon `cutoff`.
  std::vector<std::string> cuts;
  /// The values of the symbols Omega0 ... Omegan: each level's sum of trajectories.
  std::vector<std::string> trajectories;
  /// The value of the symbol `regge`, in Y and the Omegas: as nested integrals, and done.
  std::string regge_integral;
  std::string regge_closed_form;
  /// In the xis and `regge`.
  std::string integrand;
};

struct AuditedParameter {
  std::string name;
  /// How the formulas spell it: a name that the syntax reserves gets a prefix.
  std::string symbol;
  double value = 0;
};

/// An identity, tested by exact algebra.
struct Proof {
  /// `momentum_conservation`, `delta_functions` or `dimension`.
  std::string name;
  bool holds = false;
  std::string detail;
};

/// The limit in which the momentum r of one reggeon between two rungs goes to zero.
struct SoftReggeonFinding {
  /// The reggeon, and the rungs above and below it, all counted from 1.
  std::size_t reggeon = 0;
  std::size_t rung_above = 0;
  std::size_t rung_below = 0;
  std::string momentum;
  /// Whether the integral over r converges at 0.
  Verdict finite = Verdict::undetermined;
  /// The angular average of the integrand goes as |r|^power, up to logarithms. Where `finite` is
  /// `yes`, it may be smaller still.
  std::optional<double> power;
  std::string detail;
};

/// What the audits of a word and of an order have in common.
struct Findings {
  std::string kernel;
  std::vector<AuditedParameter> parameters;
  std::size_t reggeons = 0;
  Topology chain = Topology::closed;
  std::size_t rungs = 0;
  std::vector<Proof> proofs;
  /// For soft reggeons, at fixed order in ᾱ and with no reggeon cutoff.
  Verdict infrared_finite = Verdict::yes;
  /// Whether soft rungs cancel the λ of the trajectories; in an open chain, all but that of ω(q).
  Verdict lambda_cancels = Verdict::undetermined;
  std::string lambda_detail;

  /// Whether every proof holds. A divergence is a finding, and does not count against this.
  [[nodiscard]] bool passed() const;
};

struct WordAudit : Findings {
  std::string word;
  /// Empty if the diagram vanishes.
  std::string junction;
  /// Counted from 1.
  std::vector<std::size_t> junction_rungs;
  Syntax syntax = Syntax::text;
  ClosedForm form;
  std::vector<SoftReggeonFinding> soft_reggeons;
};

struct SolvedJunction {
  std::string word;
  std::vector<std::string> rung_momenta;
};

struct OrderAudit : Findings {
  /// `text` or `latex`.
  Syntax syntax = Syntax::text;
  /// Only at the lowest order that does not vanish, where each diagram is a bare junction.
  std::vector<SolvedJunction> junctions;
  std::size_t diagrams = 0;
  std::size_t vanishing = 0;
  std::vector<std::string> divergent;
  std::vector<std::string> undetermined;
};

WordAudit audit_word(const Problem& problem, Syntax syntax = Syntax::text);
OrderAudit audit_order(const Problem& problem, std::size_t rungs, Syntax syntax = Syntax::text);

/// In the audit's syntax: a report, a LaTeX document, or a script that defines `integrand`.
std::string to_document(const WordAudit& audit);
std::string to_document(const OrderAudit& audit);

/// One displayed formula for a notebook, from an audit in the syntax `latex`.
std::string to_notebook(const WordAudit& audit);

std::string audit_json(const WordAudit& audit);
std::string audit_json(const OrderAudit& audit);

} // namespace reggeon
