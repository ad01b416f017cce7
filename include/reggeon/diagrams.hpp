// Diagrams one by one: their tree, their closed forms, and their C++ source. docs/diagrams.md and
// docs/generated-code.md describe the commands of the same names.
//
// `tree` and `audit` read a Problem's `word`, `reggeons`, `chain` and kernel. Without `reggeons`
// the chain has as many as the highest digit in the word, or else three. Bad input throws
// InputError, and so do `audit` and `emit` in a build without the generator.
#pragma once

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace reggeon {

/// One diagram.
struct TreeWord {
  std::string word;
  /// The rungs that the delta functions fix, as a word; empty if the diagram vanishes.
  std::string junction;
  /// Their places in the word, counted from 1.
  std::vector<std::size_t> junction_rungs;
  /// Each vertex with its neighbours: up the reggeon, across the rung, down the reggeon.
  std::map<std::string, std::vector<std::string>> adjacency;
};

/// The diagrams with one number of rungs.
struct TreeOrder {
  std::size_t reggeons = 0;
  Topology chain = Topology::closed;
  std::size_t rungs = 0;
  /// In decimal digits, since 200 rungs give up to 181 of them.
  std::string diagrams;
  std::string vanishing;
};

/// The problem's word.
TreeWord tree(const Problem& problem);
/// Counts an order. If `visit` is given, it gets each diagram in turn, until it returns false.
TreeOrder tree(const Problem& problem, std::size_t rungs,
               const std::function<bool(const TreeWord&)>& visit = {});

/// How formulas are written. `text` is the language of kernel files. For ginsh, Mathematica and
/// SymPy, vectors are written out in components (`p1x`, `p1y`). An order has only the first two.
enum class Syntax : std::uint8_t { text, latex, ginsh, mathematica, sympy };

struct Audit {
  /// The proofs that do not hold. A divergence is a finding, and not among them.
  std::vector<std::string> failures;
  /// Empty where the algebra could not decide.
  std::optional<bool> infrared_finite;
  std::optional<bool> lambda_cancels;
  /// A report, a LaTeX document, or a script that defines `integrand`.
  std::string document;
  /// Every formula and finding, under the keys of docs/diagrams.md.
  std::string json;
  /// For one word in `latex`: one displayed formula, as a notebook shows it.
  std::string notebook;

  [[nodiscard]] bool passed() const { return failures.empty(); }
};

/// The closed form of the problem's word, and what can be proved about it.
Audit audit(const Problem& problem, Syntax syntax = Syntax::text);
/// The findings for all diagrams of an order.
Audit audit(const Problem& problem, std::size_t rungs, Syntax syntax = Syntax::text);

struct EmitOptions {
  /// Diagrams besides the problem's `word`, and those up to its `max_rungs`.
  std::vector<std::string> words = {};
  /// The loops over rungs of all chains, and not only of the problem's.
  bool all_chains = false;
};

struct Emitted {
  /// Relative to the folder.
  std::vector<std::string> files;
  std::size_t diagrams = 0;
  std::vector<std::string> warnings;
};

/// Writes the C++ that the problem needs. Replaces only files that it wrote itself.
Emitted emit(const Problem& problem, const std::string& folder, const EmitOptions& options = {});

} // namespace reggeon
