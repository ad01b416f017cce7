#include "model/cross_section.hpp"

#include "support/numbers.hpp"
#include "support/text.hpp"
#include "support/toml_file.hpp"

#include <boost/math/special_functions/legendre.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace reggeon {
namespace {

using std::numbers::pi;

/// (ħc)², in pb GeV².
constexpr double picobarns = 3.893794e8;
constexpr std::size_t highest_harmonic = 20;

/// The projection on the colour singlet, over N!, where one quark has the impact factor g^N.
double colour_factor(std::size_t reggeons) {
  return reggeons == 2 ? 1.0 / 9 : 5.0 / 324;
}

double dot(std::span<const double> one, std::span<const double> other) {
  return std::inner_product(one.begin(), one.end(), other.begin(), 0.0);
}

} // namespace

std::string Measured::name() const {
  if (kind == Kind::cosine) {
    return fmt::format("cos{}", harmonic);
  }
  return kind == Kind::sigma ? "sigma" : "dsigma_dt";
}

std::string Measured::unit() const {
  if (kind == Kind::cosine) {
    return "";
  }
  return kind == Kind::sigma ? "pb" : "pb/GeV^2";
}

Measured parse_measured(std::string_view text) {
  std::string name = plain_key(plain_text(text));
  std::ranges::replace(name, '/', '_');
  if (name == "sigma" || name == "dsigma_dt") {
    return {name == "sigma" ? Measured::Kind::sigma : Measured::Kind::dsigma_dt};
  }
  if (name.size() < 4 || !name.starts_with("cos") ||
      !std::all_of(name.begin() + 3, name.end(), is_digit)) {
    throw InputError(fmt::format("{} is not one of sigma, dsigma_dt, cos1, cos2, ...{}",
                                 quote(text), suggestion(name, {"sigma", "dsigma_dt", "cos1"})));
  }
  const Measured measured{Measured::Kind::cosine, parse_count(name.substr(3), highest_harmonic)};
  if (measured.harmonic == 0) {
    throw InputError("cos0 is 1. The first harmonic is cos1.");
  }
  return measured;
}

std::string offered_quantities(const ProcessFile& process) {
  if (process.type == ProcessType::exclusive) {
    return "sigma, dsigma_dt";
  }
  return process.azimuthal ? "sigma, cos1, cos2, ..." : "sigma";
}

void check_offered(const ProcessFile& process, const Measured& measured) {
  if ((measured.kind == Measured::Kind::dsigma_dt && process.type != ProcessType::exclusive) ||
      (measured.kind == Measured::Kind::cosine && !process.azimuthal)) {
    throw InputError(fmt::format("the process {} has no {}; it has {}", quote(process.name),
                                 measured.name(),
                                 offered_quantities(process) + (process.azimuthal ? "" : ".")));
  }
}

TransferRule::TransferRule(double scale, std::size_t nodes)
    : scale_(scale), null_rules_(std::max<std::size_t>((nodes + 3) / 4, 2)) {
  const int degree = static_cast<int>(nodes);
  std::vector<double> zeros = boost::math::legendre_p_zeros<double>(degree);
  for (std::size_t i = nodes % 2, positive = zeros.size(); i < positive; ++i) {
    zeros.push_back(-zeros[i]);
  }
  std::ranges::sort(zeros);
  for (const double x : zeros) {
    const double slope = boost::math::legendre_p_prime(degree, x);
    const double u = (1 + x) / 2;
    const double du = 1 / ((1 - x * x) * slope * slope);
    const double q = transfers_.emplace_back(scale * u / (1 - u));
    const double weight = weights_.emplace_back(2 * q * scale / ((1 - u) * (1 - u)) * du);
    int last = degree;
    for (std::vector<double>& rule : null_rules_) {
      --last;
      rule.push_back(weight * std::sqrt(2.0 * last + 1) * boost::math::legendre_p(last, x));
    }
  }
}

double TransferRule::error(std::span<const double> first, std::span<const double> second) const {
  double square = 0;
  for (const std::vector<double>& rule : null_rules_) {
    square += dot(rule, first) * dot(rule, second);
  }
  const double size = (std::abs(dot(weights_, first)) + std::abs(dot(weights_, second))) / 2;
  return size == 0 ? 0 : std::abs(square) / size;
}

Recipe::Recipe(const ProcessFile& process, Form form)
    : form_(form), normalisation_(colour_factor(process.reggeons) /
                                  std::pow(2 * pi, 2 * static_cast<int>(process.reggeons - 1))) {
  for (const ProcessAmplitude& amplitude : process.amplitudes) {
    weights_.push_back(amplitude.weight);
  }
}

void Recipe::add(const ProcessFile& process, double transfer, const std::string& factor) {
  const auto times_factor = [&](Formula formula) {
    formula.text = factor.empty() ? formula.text : fmt::format("({})*{}", formula.text, factor);
    return formula;
  };
  for (const ProcessAmplitude& amplitude : process.amplitudes) {
    ingredients_.push_back({times_factor(amplitude.top), times_factor(amplitude.bottom), transfer});
  }
}

Recipe Recipe::forward(const ProcessFile& process, const Measured& measured) {
  const bool ratio = measured.kind == Measured::Kind::cosine;
  Recipe recipe(process, ratio ? Form::ratio : Form::total);
  recipe.add(process, 0);
  if (ratio) {
    recipe.add(process, 0, fmt::format("cos({}*angle(p1))", measured.harmonic));
  }
  return recipe;
}

Recipe Recipe::differential(const ProcessFile& process, const std::vector<double>& t) {
  Recipe recipe(process, Form::squares);
  for (const double size : t) {
    recipe.add(process, std::sqrt(size));
  }
  return recipe;
}

Recipe Recipe::integrated(const ProcessFile& process, const TransferRule& rule) {
  Recipe recipe(process, Form::squares);
  recipe.rule_ = rule;
  for (const double transfer : rule.transfers()) {
    recipe.add(process, transfer);
  }
  return recipe;
}

std::vector<double> Recipe::sums(std::span<const double> amplitudes) const {
  std::vector<double> sums(ingredients_.size() / weights_.size());
  for (std::size_t at = 0; at < ingredients_.size(); ++at) {
    sums[at / weights_.size()] +=
        weights_[at % weights_.size()] * normalisation_ * amplitudes[at] * picobarns;
  }
  return sums;
}

std::vector<double> Recipe::products(std::span<const double> first,
                                     std::span<const double> second) const {
  std::vector<double> squares;
  squares.reserve(first.size());
  for (std::size_t at = 0; at < first.size(); ++at) {
    squares.push_back(first[at] * normalisation_ * second[at] / (4 * pi));
  }
  return sums(squares);
}

std::vector<Combined> Recipe::combine(std::span<const double> first,
                                      std::span<const double> second) const {
  if (form_ == Form::total || form_ == Form::ratio) {
    // σ = 2A, and the sum of the two estimates is twice their mean.
    std::vector<double> sigmas = sums(first);
    std::ranges::transform(sigmas, sums(second), sigmas.begin(), std::plus<>());
    if (form_ == Form::total) {
      return {{sigmas[0]}};
    }
    return {{sigmas[0] == 0 ? 0 : 2 * sigmas[1] / sigmas[0]}};
  }
  const std::vector<double> dsigma_dt = products(first, second);
  if (rule_) {
    const TransferRule& rule = *rule_;
    return {{dot(rule.weights(), dsigma_dt),
             rule.error(products(first, first), products(second, second))}};
  }
  std::vector<Combined> combined;
  combined.reserve(dsigma_dt.size());
  for (const double value : dsigma_dt) {
    combined.push_back({value});
  }
  return combined;
}

} // namespace reggeon
