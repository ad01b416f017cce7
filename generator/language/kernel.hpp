// A kernel's formulas as GiNaC expressions.
#pragma once

#include "model/kernel_file.hpp"

#include <ginac/ginac.h>

#include <cstddef>
#include <string>

namespace reggeon {

struct Kernel {
  /// Throws InputError.
  explicit Kernel(KernelFile source);

  /// ξ(a, b, k), without its cut.
  [[nodiscard]] GiNaC::ex rung_at(const GiNaC::ex& a, const GiNaC::ex& b, const GiNaC::ex& k) const;
  /// ω(p)
  [[nodiscard]] GiNaC::ex trajectory_at(const GiNaC::ex& p) const;
  /// An impact factor in p1 ... pN. Throws InputError.
  [[nodiscard]] GiNaC::ex impact(const std::string& text, std::size_t reggeons) const;

  KernelFile file;
  /// In the vectors a, b, k.
  GiNaC::ex rung;
  /// In the vector p.
  GiNaC::ex trajectory;
};

} // namespace reggeon
