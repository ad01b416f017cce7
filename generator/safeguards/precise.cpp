#include "generator/safeguards/precise.hpp"

#include "generator/language/algebra.hpp"
#include "generator/language/evaluation.hpp"
#include "generator/language/kernel.hpp"

#include <cln/cln.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <utility>

namespace reggeon {
namespace {

using GiNaC::numeric;

/// The decimal number that a user typed, so that a parameter 0.7 cancels against a 0.49 in the
/// formula. Digits below 1e-15 of `size` are rounding.
numeric as_typed(double value, double size) {
  if (!std::isnormal(value) || size < 1e-280) {
    return 0;
  }
  const int places = 14 - static_cast<int>(std::floor(std::log10(size)));
  return numeric(std::llround(value * std::pow(10.0, places))) / numeric(10).power(places);
}

/// Sets the precision while it lives. What underflows is 0, as in compiled code.
class Precision {
public:
  explicit Precision(int digits)
      : digits_(GiNaC::Digits),
        inhibited_(std::exchange(cln::cl_inhibit_floating_point_underflow, true)) {
    GiNaC::Digits = digits;
  }
  Precision(const Precision&) = delete;
  Precision& operator=(const Precision&) = delete;
  ~Precision() {
    GiNaC::Digits = digits_;
    cln::cl_inhibit_floating_point_underflow = inhibited_;
  }

private:
  long digits_;
  bool inhibited_;
};

class Evaluator {
public:
  Evaluator(const KernelFile& file, const FunctionKey& key)
      : term_(canonical(Kernel(file).impact(key.impact, key.chain.reggeons))),
        constants_(constant_places(file).scalars) {
    for (std::size_t j = 0; j < key.chain.reggeons; ++j) {
      momenta_.push_back(&values_[canonical(numbered_vector('p', j)).name]);
    }
  }

  double at(const double* constants, std::span<const Momentum> momenta, Momentum transfer,
            int digits) {
    const Precision precision(digits);
    const cln::float_format_t format = cln::float_format(static_cast<unsigned>(digits));
    const auto real = [&](const numeric& exact) {
      return cln::cl_float(cln::the<cln::cl_R>(exact.to_cl_N()), format);
    };
    for (const auto& [name, index] : constants_) {
      values_[name] = numeric(real(as_typed(constants[index], std::abs(constants[index]))));
    }
    const auto size = [](const Momentum& p) { return std::abs(p.x) + std::abs(p.y); };
    numeric missing(cln::complex(real(as_typed(transfer.x, size(transfer))),
                                 real(as_typed(transfer.y, size(transfer)))));
    values_[transfer_name] = missing;
    for (std::size_t j = 0; j < momenta.size(); ++j) {
      *momenta_[j] = numeric(cln::complex(cln::cl_float(cln::cl_DF(momenta[j].x), format),
                                          cln::cl_float(cln::cl_DF(momenta[j].y), format)));
      missing -= *momenta_[j];
    }
    const auto hardest = std::ranges::max_element(momenta, {}, size);
    if (std::abs(missing.real().to_double()) + std::abs(missing.imag().to_double()) <
        1e-3 * size(*hardest)) {
      *momenta_[static_cast<std::size_t>(hardest - momenta.begin())] += missing;
    }
    const numeric value = evaluate(term_, values_);
    const double found = value.real().to_double();
    return std::abs(value.imag().to_double()) <= 1e-12 * std::abs(found)
               ? found
               : std::numeric_limits<double>::quiet_NaN();
  }

private:
  Term term_;
  /// By name, the position in the array of constants.
  std::map<std::string, std::size_t> constants_;
  SymbolValues values_;
  std::vector<numeric*> momenta_;
};

} // namespace

PreciseFunction precise_impact(const KernelFile& file, const FunctionKey& key) {
  const auto lock = lock_algebra();
  const std::shared_ptr<Evaluator> evaluator(new Evaluator(file, key), [](const Evaluator* old) {
    const auto held = lock_algebra();
    delete old;
  });
  return [evaluator](const double* constants, std::span<const Momentum> momenta, Momentum transfer,
                     int digits) {
    const auto held = lock_algebra();
    try {
      return evaluator->at(constants, momenta, transfer, digits);
    } catch (const std::domain_error&) {
      return std::numeric_limits<double>::quiet_NaN();
    } catch (const std::runtime_error&) {
      return std::numeric_limits<double>::quiet_NaN();
    }
  };
}

} // namespace reggeon
