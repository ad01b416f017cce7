// tree, audit and emit, and the exact solutions, for Python.
#include "api/settings.hpp"
#include "bindings.hpp"
#include "model/kernel_file.hpp"
#include "model/tree.hpp"
#include "runtime/exact/exact.hpp"

#include <reggeon/diagrams.hpp>

#include <pybind11/complex.h>

#include <array>
#include <cmath>
#include <tuple>

namespace reggeon {
namespace {

Problem problem_of(const Settings& settings) {
  return settings.typed_problems().front();
}

/// An order, walked at Python's pace.
class TreeWalk {
public:
  TreeWalk(const Settings& settings, std::size_t rungs)
      : problem_(problem_of(settings)), chain_(chain_of_word(problem_)), word_(rungs) {
    problem_.reggeons = chain_.reggeons;
  }

  std::optional<TreeWord> next() {
    if (!more_) {
      return std::nullopt;
    }
    TreeWord found;
    if (word_.empty()) {
      tree(problem_, 0, [&](const TreeWord& bare) {
        found = bare;
        return false;
      });
    } else {
      problem_.word = spell(chain_, word_);
      found = tree(problem_);
    }
    more_ = next_word(chain_, word_);
    return found;
  }

private:
  Problem problem_;
  Chain chain_;
  Word word_;
  bool more_ = true;
};

using Pair = std::array<double, 2>;

void require(bool condition, const char* message) {
  if (!condition) {
    throw InputError(message);
  }
}

Momentum momentum(const Pair& pair) {
  require(std::isnormal(std::hypot(pair[0], pair[1])), "a momentum must be finite, and not 0.");
  return {pair[0], pair[1]};
}

double checked_evolution(double evolution) {
  require(evolution >= 0 && evolution <= 100, "the evolution must be from 0 to 100.");
  return evolution;
}

double checked_chi(int spin, std::complex<double> gamma) {
  require(spin >= 0, "the spin must not be negative.");
  require(gamma.imag() == 0 ? std::abs(gamma.real() - 0.5) < 0.5 + spin / 2.0
                            : gamma.real() == 0.5 && std::isfinite(gamma.imag()),
          "gamma must be real and between -n/2 and 1 + n/2, or have the real part 1/2.");
  return exact::chi(spin, gamma);
}

double forward_pomeron(const Pair& top, const Pair& bottom, double evolution) {
  const Momentum p = momentum(top);
  const Momentum other = momentum(bottom);
  // The sum over spins grows as the inverse square of this distance.
  require(std::hypot(p.x - other.x, p.y - other.y) > 0.02 * std::hypot(p.x, p.y),
          "the top and bottom momenta must differ by more than 2%.");
  return exact::forward_pomeron(p, other, checked_evolution(evolution));
}

double blv_odderon(const std::vector<Pair>& top, int spin, double gamma, double evolution) {
  std::vector<Momentum> momenta;
  Momentum sum;
  double scale = 0;
  for (const Pair& pair : top) {
    const Momentum p = momenta.emplace_back(momentum(pair));
    sum = {sum.x + p.x, sum.y + p.y};
    scale += std::hypot(p.x, p.y);
  }
  require(top.size() == 3 && std::hypot(sum.x, sum.y) < 1e-5 * scale,
          "this solution needs three momenta that sum to 0.");
  require(spin % 2 == 1, "the spin must be positive and odd.");
  checked_chi(spin, gamma);
  return exact::blv_odderon(momenta, spin, gamma, checked_evolution(evolution));
}

} // namespace

void define_diagrams(py::module_& core) {
  py::class_<TreeWord>(core, "TreeWord")
      .def_readonly("word", &TreeWord::word)
      .def_readonly("junction", &TreeWord::junction)
      .def_readonly("junction_rungs", &TreeWord::junction_rungs)
      .def_readonly("adjacency", &TreeWord::adjacency);
  py::class_<TreeWalk>(core, "TreeWalk")
      .def(py::init<const Settings&, std::size_t>())
      .def("next", &TreeWalk::next);
  core.def("tree_word", [](const Settings& settings) { return tree(problem_of(settings)); });
  core.def("count_order", [](const Settings& settings, std::size_t rungs) {
    const TreeOrder order = tree(problem_of(settings), rungs);
    return std::tuple(order.reggeons, name_of(order.chain), order.diagrams, order.vanishing);
  });
  // The JSON, with formulas in SymPy's syntax, and the LaTeX for a notebook.
  core.def(
      "audit",
      [](const Settings& settings) {
        const Problem problem = problem_of(settings);
        return std::pair(audit(problem, Syntax::sympy).json,
                         audit(problem, Syntax::latex).notebook);
      },
      Unlocked());
  core.def(
      "emit",
      [](const Settings& settings, const std::string& folder, const std::vector<std::string>& words,
         bool all_chains) {
        const Emitted emitted = emit(problem_of(settings), folder, {words, all_chains});
        return std::pair(emitted.files, emitted.warnings);
      },
      Unlocked());
}

void define_exact(py::module_& core) {
  core.def("exact_chi", checked_chi);
  core.def("exact_forward_pomeron", forward_pomeron, Unlocked());
  core.def("exact_blv_odderon", blv_odderon);
  core.def("exact_bootstrap", [](const Pair& transfer, double lambda, double evolution) {
    require(std::isnormal(lambda) && lambda > 0, "lambda must be positive.");
    return exact::bootstrap(momentum(transfer), lambda, checked_evolution(evolution));
  });
  core.def("exact_pomeron_amplitude",
           [](double evolution) { return exact::pomeron_amplitude(checked_evolution(evolution)); });
}

} // namespace reggeon
