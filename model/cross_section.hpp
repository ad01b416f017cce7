// From amplitudes to cross sections: equations (1) to (4) of docs/cross-sections.md.
#pragma once

#include "model/process_file.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

/// What is asked of a process.
struct Measured {
  enum class Kind : std::uint8_t { sigma, dsigma_dt, cosine };
  Kind kind = Kind::sigma;
  /// The n of ⟨cos nφ⟩.
  std::size_t harmonic = 0;

  /// As `--quantity` spells it.
  [[nodiscard]] std::string name() const;
  /// `pb`, `pb/GeV^2` or empty.
  [[nodiscard]] std::string unit() const;
};

/// Throws InputError.
Measured parse_measured(std::string_view text);
/// Throws InputError if the process does not have the quantity.
void check_offered(const ProcessFile& process, const Measured& measured);
/// `sigma, dsigma_dt` or the like.
std::string offered_quantities(const ProcessFile& process);

/// Gauss's rule in u for ∫ d|t| from 0 to ∞, with √|t| = `scale` u/(1 - u). That takes a power-like
/// tail, and a cusp at t = 0.
class TransferRule {
public:
  TransferRule(double scale, std::size_t nodes);

  [[nodiscard]] double scale() const { return scale_; }
  /// The values of √|t|, in GeV, and their weights in GeV².
  [[nodiscard]] const std::vector<double>& transfers() const { return transfers_; }
  [[nodiscard]] const std::vector<double>& weights() const { return weights_; }
  /// The rule's error, from two independent estimates of the integrand at the nodes. Legendre's
  /// coefficients are known up to the degree n - 1, and the rule is exact up to 2n - 1: if the last
  /// are a fraction f of the integral, the error is taken to be f² of it. That takes the last
  /// quarter of them, since two may be small by chance.
  [[nodiscard]] double error(std::span<const double> first, std::span<const double> second) const;

private:
  double scale_;
  std::vector<double> transfers_;
  std::vector<double> weights_;
  /// Give the last coefficients, of polynomials whose mean square is 1.
  std::vector<std::vector<double>> null_rules_;
};

/// One amplitude that a quantity needs, at a transfer along x.
struct Ingredient {
  Formula top;
  Formula bottom;
  double transfer = 0;
};

/// A value, and what a quadrature may have left in it.
struct Combined {
  double value = 0;
  double error = 0;
};

/// The amplitudes that one quantity of a process needs, and how they make it up.
class Recipe {
public:
  /// σ of a `total` process, or ⟨cos nφ⟩.
  static Recipe forward(const ProcessFile& process, const Measured& measured);
  /// dσ/dt at each |t|.
  static Recipe differential(const ProcessFile& process, const std::vector<double>& t);
  /// σ of an `exclusive` process.
  static Recipe integrated(const ProcessFile& process, const TransferRule& rule);

  [[nodiscard]] const std::vector<Ingredient>& ingredients() const { return ingredients_; }
  [[nodiscard]] const std::optional<TransferRule>& rule() const { return rule_; }

  /// From two independent estimates of each ingredient at one rapidity: one value, or one for each
  /// |t|. A square is the product of the two, which the noise does not bias.
  [[nodiscard]] std::vector<Combined> combine(std::span<const double> first,
                                              std::span<const double> second) const;

private:
  enum class Form : std::uint8_t { total, ratio, squares };
  Recipe(const ProcessFile& process, Form form);
  void add(const ProcessFile& process, double transfer, const std::string& factor = "");

  /// For each group of the process's amplitudes: Σ weight A, or Σ weight A B / (4π), in pb.
  [[nodiscard]] std::vector<double> sums(std::span<const double> amplitudes) const;
  [[nodiscard]] std::vector<double> products(std::span<const double> first,
                                             std::span<const double> second) const;

  Form form_;
  /// c_N (2π)^(-2(N-1)).
  double normalisation_;
  std::vector<double> weights_;
  std::vector<Ingredient> ingredients_;
  std::optional<TransferRule> rule_;
};

} // namespace reggeon
