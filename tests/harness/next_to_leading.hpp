// What is known of the next-to-leading kernels, for the tests and the benchmark.
#pragma once

#include <reggeon/reggeon.hpp>

#include <array>
#include <string>
#include <vector>

namespace reggeon::test {

/// At λ → 0 and Y = 1, 3 and 5, good to 1e-5. Those of N=4 are from Mellin integrals, and those of
/// QCD from its kernel on a grid in ln p². The adjoint value is the reduced one.
struct KnownEvolution {
  std::string name;
  Problem problem;
  std::array<double, 3> values;
};

inline std::vector<KnownEvolution> known_evolutions() {
  const std::string narrow = "sq(p1)*exp(-sq(p1))";
  const std::string wide = "sq(p1)*exp(-sq(p1)/100)";
  const auto problem = [](const std::string& kernel, const std::vector<Momentum>& top,
                          const std::string& impact) {
    Problem made;
    made.kernel = kernel;
    made.top = top;
    made.bottom_impact = impact;
    if (top.empty()) {
      made.top_impact = impact;
      made.transfer = Momentum{};
    }
    made.chain = kernel == "nlo-n4-adjoint" ? Topology::open : Topology::closed;
    made.rapidities = {1, 3, 5};
    made.alpha_bar = kernel == "nlo-qcd" ? 0.15 : 0.2;
    made.lambda = 0;
    return made;
  };
  return {{"amplitude", problem("nlo-n4", {}, narrow), {2.19746, 4.53673, 9.79230}},
          {"fold with spin 2",
           problem("nlo-n4", {{1, 0}, {-1, 0}}, narrow + "*cos(2*angle(p1))"),
           {0.297873, 0.197525, 0.132539}},
          {"amplitude", problem("nlo-qcd", {}, wide), {177.158, 233.018, 317.428}},
          {"fold", problem("nlo-qcd", {{15, 0}, {-15, 0}}, wide), {29.3160, 40.4576, 53.0333}},
          {"fold",
           problem("nlo-n4-adjoint", {{1, 0}, {0, 1000}}, narrow),
           {0.346450, 0.310449, 0.281679}}};
}

/// The coefficients of ᾱ and ᾱ² in the eigenvalues: χ of the singlet, and e of the adjoint.
struct KnownEigenvalue {
  int spin;
  double nu;
  double chi0;
  double chi1_n4;
  double chi1_gluons;
  double chi1_four_flavours;
  double e0;
  double e1;
};

inline constexpr std::array<KnownEigenvalue, 4> known_eigenvalues = {
    {{0, 0, 2.772589, -5.254910, -17.910093, -18.477594, 0, 0},
     {0, 0.5, 0.581783, 5.045758, 2.636426, 2.365030, -0.248329, 0.622841},
     {1, 0, 0, 0, 0, 0, 0.386294, -0.519771},
     {2, 0, -1.227411, 1.851782, -1.001945, -0.362012, -0.5, 1.137262}}};

} // namespace reggeon::test
