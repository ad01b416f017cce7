// Expansions of a formula as one modulus ρ goes to zero, with everything else given as numbers.
#pragma once

#include "generator/language/term.hpp"

#include <ginac/ginac.h>

#include <array>
#include <cstddef>
#include <functional>
#include <limits>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

namespace reggeon {

/// While it lives, GiNaC's floating-point numbers have 150 digits. Two coefficients cancel if their
/// sum is below 1e-80 of them.
class SeriesPrecision {
public:
  SeriesPrecision();
  SeriesPrecision(const SeriesPrecision&) = delete;
  SeriesPrecision& operator=(const SeriesPrecision&) = delete;
  ~SeriesPrecision();

private:
  long previous_;
};

/// The formula has no expansion of our kind. The message completes "undetermined, since ...".
class NoExpansion : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// All terms that were kept have cancelled. More of them may help.
class TooFewTerms : public NoExpansion {
public:
  TooFewTerms() : NoExpansion("every term that was computed cancels") {}
};

/// Powers that are closer than this are the same.
inline constexpr double power_tolerance = 1e-9;

/// Σ coefficient ρ^power + O(ρ^order), in rising real powers.
struct Series {
  struct Monomial {
    double power = 0;
    GiNaC::numeric coefficient;
  };
  std::vector<Monomial> terms;
  double order = std::numeric_limits<double>::infinity();
  /// Whether the coefficients hold ln ρ, for which a large negative number stands.
  bool logarithmic = false;

  /// The series is O(ρ^lead), up to logarithms.
  [[nodiscard]] double lead() const { return terms.empty() ? order : terms.front().power; }
};

Series monomial(const GiNaC::numeric& coefficient, double power = 0);
Series operator+(const Series& left, const Series& right);
Series operator*(const GiNaC::numeric& factor, Series series);

using VectorSeries = std::array<Series, 2>;

/// Members throw NoExpansion.
class Expander {
public:
  /// The most terms that a product keeps.
  std::size_t terms = 3;
  /// What stands for -ln ρ.
  GiNaC::numeric logarithm = 1000000;
  /// Operations left. Counting them, not seconds, keeps the answer the same on every machine.
  std::size_t budget = 0;
  std::map<std::string, Series> scalars;
  std::map<std::string, VectorSeries> vectors;

  /// A vector stands for its component along `axis`.
  Series expand(const Term& term, std::size_t axis = 0);
  Series multiply(const Series& left, const Series& right);

  // What the table of functions is written with.
  VectorSeries components(const Term& vector);
  Series square(const VectorSeries& v);
  Series angle(const VectorSeries& v);
  /// The dot or cross product of a call's arguments.
  Series bilinear(const Term& call, bool cross);
  Series general_power(const Term& base_term, const Term& exponent);
  Series exp(const Series& argument);
  Series log(const Series& argument);
  Series sin(const Series& argument);
  Series cos(const Series& argument);
  Series absolute(const Series& argument);
  /// The smaller or larger of a call's arguments.
  Series extreme(const Term& call, bool larger);

  void spend(std::size_t operations);
  /// Σ coefficient(n) small^n, where `small` vanishes with ρ.
  Series taylor(const Series& small, const std::function<GiNaC::numeric(int)>& coefficient);
  Series power(const Series& base, const GiNaC::numeric& exponent);
  /// What the argument of the function tends to.
  GiNaC::numeric centre(const Series& argument, const std::string& function);

private:
  Series periodic(const Series& small, const std::vector<GiNaC::numeric>& derivatives);
};

} // namespace reggeon
