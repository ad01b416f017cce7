#include "generator/language/kernel.hpp"

#include "generator/language/algebra.hpp"
#include "generator/language/parser.hpp"
#include "support/text.hpp"

#include <utility>

namespace reggeon {

using GiNaC::ex;

Kernel::Kernel(KernelFile source) : file(std::move(source)) {
  check_definitions(file);
  rung = parse_formula(file.rung, {"a", "b", "k"}, file);
  trajectory = parse_formula(file.trajectory, {"p"}, file);
}

ex Kernel::rung_at(const ex& a, const ex& b, const ex& k) const {
  return rung.subs(
      GiNaC::exmap{{vector_symbol("a"), a}, {vector_symbol("b"), b}, {vector_symbol("k"), k}},
      GiNaC::subs_options::no_pattern);
}

ex Kernel::trajectory_at(const ex& p) const {
  return trajectory.subs(vector_symbol("p") == p, GiNaC::subs_options::no_pattern);
}

ex Kernel::impact(const std::string& text, std::size_t reggeons) const {
  return parse_formula({text, "impact factor " + quote(text)}, impact_vectors(reggeons), file,
                       Home::problem);
}

} // namespace reggeon
