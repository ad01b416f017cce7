#include "runtime/exact/exact.hpp"

#include <array>
#include <cmath>
#include <numbers>

namespace reggeon::exact {
namespace {

using std::numbers::pi;

/// ∫ dν over the real line of an even function that is negligible beyond `reach`. The integrands
/// are analytic for |Im ν| < 1/2, so the trapezoidal rule is off by about exp(-π/step).
template <class Function> double even_integral(const Function& function, double reach) {
  constexpr double step = 1.0 / 16;
  double sum = function(0.0);
  for (int node = 1; node * step < reach; ++node) {
    sum += 2 * function(node * step);
  }
  return step * sum;
}

std::complex<double> as_complex(Momentum p) {
  return {p.x, p.y};
}

} // namespace

std::complex<double> digamma(std::complex<double> z) {
  // ψ(z) = ψ(z + 1) - 1/z, up to where the asymptotic series is good to rounding.
  std::complex<double> shift = 0;
  for (; std::norm(z) < 400; z += 1.0) {
    shift -= 1.0 / z;
  }
  const std::complex<double> w = 1.0 / (z * z);
  return shift + std::log(z) - 0.5 / z -
         w * (1.0 / 12 - w * (1.0 / 120 - w * (1.0 / 252 - w * (1.0 / 240 - w / 132.0))));
}

double chi(int spin, std::complex<double> gamma) {
  const double half = spin / 2.0;
  return -2 * std::numbers::egamma - (digamma(gamma + half) + digamma(1.0 - gamma + half)).real();
}

double forward_pomeron(Momentum top, Momentum bottom, double evolution) {
  const std::complex<double> ratio = as_complex(top) / as_complex(bottom);
  const double angle = std::arg(ratio);
  const double log_ratio = std::log(std::norm(ratio));
  // The terms fall only as r^(-2ᾱY), with r² = n²/4 + ν², because F is singular at p = p'. The
  // window exp(-(r/radius)^8) smears F over 1/radius, which changes it at order radius^-8 and keeps
  // that singularity, the delta function included, away from this point.
  const double radius = 200 / std::hypot(2 * angle, log_ratio);
  const double reach = 1.6 * radius;
  double sum = 0;
  for (int spin = 0; spin < 2 * reach; ++spin) {
    const auto term = [&](double nu) {
      const double window = std::pow((spin * spin / 4.0 + nu * nu) / (radius * radius), 4);
      return std::cos(nu * log_ratio) * std::exp(evolution * chi(spin, {0.5, nu}) - window);
    };
    sum += (spin == 0 ? 1 : 2) * std::cos(spin * angle) * even_integral(term, reach);
  }
  return std::abs(ratio) / (pi * std::norm(as_complex(bottom))) * sum / (2 * pi);
}

double bootstrap(Momentum transfer, double lambda, double evolution) {
  return std::pow(std::abs(as_complex(transfer)) / lambda, -evolution);
}

double blv_odderon(const std::vector<Momentum>& top, int spin, double gamma, double evolution) {
  double impact = 0;
  for (const Momentum& p : top) {
    impact += std::pow(std::norm(as_complex(p)), gamma) * std::cos(spin * std::arg(as_complex(p)));
  }
  return std::exp(evolution * chi(spin, gamma)) * impact;
}

double pomeron_amplitude(double evolution) {
  const auto term = [&](double nu) {
    return std::exp(evolution * chi(0, {0.5, nu})) / std::cosh(pi * nu);
  };
  return pi / 2 * even_integral(term, 14);
}

double omega_over_alpha_bar(std::size_t reggeons, InterceptState state) {
  if (state == InterceptState::blv) {
    if (reggeons != 3) {
      throw InputError("the state blv is an odderon, so it has 3 reggeons.");
    }
    // χ(1, 1/2): Bartels, Lipatov and Vacca, hep-ph/9912423.
    return 0;
  }
  // Three reggeons: Janik and Wosiek, hep-th/9802100. Four to eight: Derkachov, Korchemsky,
  // Kotanski and Manashov, hep-th/0204124.
  constexpr std::array longer_chains{-0.24717, 0.67416, -0.12752, 0.39458, -0.08141, 0.28099};
  if (reggeons < 2 || reggeons - 2 > longer_chains.size()) {
    throw InputError("the exact intercepts are those of 2 to 8 reggeons.");
  }
  return reggeons == 2 ? chi(0, 0.5) : longer_chains.at(reggeons - 3);
}

} // namespace reggeon::exact
