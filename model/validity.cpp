#include "model/validity.hpp"

#include "model/chain.hpp"
#include "model/kernel_file.hpp"
#include "model/names.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace reggeon {
namespace {

[[noreturn]] void refuse(const KernelFile& kernel, const std::string& fault) {
  const std::string& reason = kernel.validity.reason;
  throw InputError(fmt::format("the kernel {} {}{}{}", quote(kernel.name), fault,
                               reason.empty() ? "" : "\n", reason));
}

bool allows_count(const Validity& validity, std::size_t reggeons) {
  return validity.reggeons.empty() || std::ranges::count(validity.reggeons, reggeons) != 0;
}

} // namespace

bool Validity::allows(const Chain& tried) const {
  return allows_count(*this, tried.reggeons) && chain.value_or(tried.topology) == tried.topology;
}

std::size_t Validity::usual_reggeons() const {
  return allows_count(*this, 3) ? 3 : reggeons.front();
}

void check_chain(const KernelFile& kernel, const Chain& chain) {
  const Validity& validity = kernel.validity;
  if (!allows_count(validity, chain.reggeons)) {
    refuse(kernel, fmt::format("is valid only for {} reggeons, not for {}.",
                               fmt::join(validity.reggeons, " or "), chain.reggeons));
  }
  if (validity.chain && *validity.chain != chain.topology) {
    refuse(kernel, fmt::format("is valid only with --chain {}, and this chain is {}.",
                               name_of(*validity.chain), name_of(chain.topology)));
  }
}

void check_transfer(const KernelFile& kernel, Momentum transfer, double size) {
  const double modulus = std::hypot(transfer.x, transfer.y);
  const bool is_zero = modulus <= 1e-12 * size;
  if (kernel.validity.transfer == Validity::Transfer::zero && !is_zero) {
    refuse(kernel,
           fmt::format("is valid only at q = 0, and the transfer is ({:.6g}, {:.6g}) GeV.{}",
                       transfer.x, transfer.y,
                       modulus < 1e-5 * size ? " If that is rounding, add --transfer 0,0." : ""));
  }
  if (kernel.validity.transfer == Validity::Transfer::nonzero && is_zero) {
    refuse(kernel, "is not valid at q = 0: the transfer must not vanish.");
  }
}

void check_has_intercept(const KernelFile& kernel) {
  if (!kernel.validity.has_intercept) {
    refuse(kernel, "has no intercept.");
  }
}

std::vector<std::string> range_warnings(const KernelFile& kernel, double alpha_bar, double rapidity,
                                        std::span<const double> momenta) {
  const Validity& validity = kernel.validity;
  std::vector<std::string> warnings;
  const double square = alpha_bar * alpha_bar;
  if (const auto most = validity.alpha_bar_squared_y;
      most && square * rapidity > *most * (1 + 1e-9)) {
    warnings.push_back(fmt::format(
        "ᾱ²Y is {:.3g}, beyond the {} up to which the kernel {} can be trusted: momenta far from "
        "the external ones begin to take over. At this ᾱ, keep to Y ≤ {:.3g}.",
        square * rapidity, *most, quote(kernel.name), *most / square));
  }
  if (validity.scale.empty()) {
    return warnings;
  }
  constexpr double far = 5;
  const double scale = kernel.parameters.at(validity.scale);
  for (const double momentum : momenta) {
    if (!(momentum <= far * scale && scale <= far * momentum)) {
      warnings.push_back(fmt::format(
          "the scale {0} = {1:.3g} GeV is far from the external momenta of about {2:.3g} GeV, so "
          "the kernel {3} holds large logarithms. Put it near them, with --set {0}=...",
          validity.scale, scale, momentum, quote(kernel.name)));
      break;
    }
  }
  return warnings;
}

std::vector<std::string> intercept_warnings(const KernelFile& kernel, double alpha_bar) {
  check_has_intercept(kernel);
  if (const auto peak = kernel.validity.peak_above; peak && alpha_bar > *peak) {
    return {fmt::format("this is ω at ν = 0. Above ᾱ = {} the eigenvalue of the kernel {} has its "
                        "peak at another ν, and amplitudes grow as that peak, which is higher.",
                        *peak, quote(kernel.name))};
  }
  return {};
}

} // namespace reggeon
