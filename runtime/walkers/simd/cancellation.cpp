// Each lane of a vector fits another leaf, so that no sum runs across lanes.
#include "runtime/walkers/cancellation.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/walkers/simd/cancellation.cpp"
#include <hwy/foreach_target.h>
#include <hwy/aligned_allocator.h>
#include "runtime/walkers/simd/guide-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {
namespace {

using walkers::Entry;
using walkers::Fit;
using walkers::Leaf;

/// An array of vectors.
class Vectors {
public:
  explicit Vectors(std::size_t count) : data_(hwy::AllocateAligned<float>(count * Lanes(f32))) {}
  [[nodiscard]] F32 get(std::size_t i) const { return Load(f32, data_.get() + i * Lanes(f32)); }
  void set(std::size_t i, F32 value) { Store(value, f32, lanes(i)); }
  float* lanes(std::size_t i) { return data_.get() + i * Lanes(f32); }

private:
  hwy::AlignedFreeUniquePtr<float[]> data_; // NOLINT(modernize-avoid-c-arrays)
};

class LeafFitter {
public:
  /// So many walkers enter the normal equations at a time.
  static constexpr std::size_t group = 4;

  explicit LeafFitter(const Fit& fit)
      : fit_(fit), terms_(fit.terms.size()), stride_(fit.features.size() + 1),
        sites_((fit.leaf + group) * stride_), basis_(group * fit.monomials.size()),
        matrix_(terms_ * terms_), solution_(terms_), inverse_pivots_(terms_) {}

  /// Up to one leaf for each lane.
  void run(std::span<const Leaf> leaves, const Entry* entries, const float* features,
           float* weights) {
    gather(leaves, entries, features, weights);
    const F32 mean_sign = centre();
    set_equations(mean_sign);
    solve();
    for (std::size_t i = 0; i < count_; i += group) {
      set_basis(i);
      for (std::size_t g = 0; g < group; ++g) {
        F32 sign = mean_sign;
        for (std::size_t t = 0; t < terms_; ++t) {
          sign = MulAdd(solution_.get(t), basis_.get(fit_.terms[t] * group + g), sign);
        }
        sites_.set((i + g) * stride_, sign * Abs(weight(i + g)));
      }
    }
    for (std::size_t lane = 0; lane < leaves.size(); ++lane) {
      for (std::size_t i = 0; i < leaves[lane].count; ++i) {
        weights[leaves[lane].first + i] = sites_.lanes(i * stride_)[lane];
      }
    }
  }

private:
  [[nodiscard]] F32 weight(std::size_t i) const { return sites_.get(i * stride_); }

  /// Short leaves are filled up with weights of 0.
  void gather(std::span<const Leaf> leaves, const Entry* entries, const float* features,
              const float* weights) {
    count_ = (std::ranges::max(leaves, {}, &Leaf::count).count + group - 1) / group * group;
    std::fill_n(sites_.lanes(0), count_ * stride_ * Lanes(f32), 0.0F);
    const std::size_t dimensions = fit_.features.size();
    for (std::size_t lane = 0; lane < leaves.size(); ++lane) {
      float* site = sites_.lanes(0) + lane;
      for (std::size_t i = leaves[lane].first; i < leaves[lane].first + leaves[lane].count; ++i) {
        const float* const own = features + walkers::walker_of(entries[i]) * dimensions;
        *site = weights[i];
        site += Lanes(f32);
        for (std::size_t c = 0; c < dimensions; ++c, site += Lanes(f32)) {
          *site = own[c];
        }
      }
    }
  }

  /// Moves the origin to the leaf's centre, and gives the mean sign.
  F32 centre() {
    F32 total = single(1e-30);
    F32 net = Zero(f32);
    for (std::size_t i = 0; i < count_; ++i) {
      total = total + Abs(weight(i));
      net = net + weight(i);
    }
    const auto mean = [&](std::size_t c) {
      F32 sum = Zero(f32);
      for (std::size_t i = 0; i < count_; ++i) {
        sum = MulAdd(Abs(weight(i)), sites_.get(i * stride_ + c), sum);
      }
      return sum / total;
    };
    for (std::size_t c = 1; c < stride_; ++c) {
      const walkers::Feature kind = fit_.features[c - 1];
      if (kind == walkers::Feature::sine) {
        const F32 y = mean(c);
        const F32 x = mean(c + 1) + single(1e-6);
        const F32 inverse = single(1) / Sqrt(MulAdd(x, x, y * y));
        const F32 sine = y * inverse;
        const F32 cosine = x * inverse;
        const F32 length = fit_.centres_cosines ? MulAdd(x, cosine, y * sine) : Zero(f32);
        for (std::size_t i = 0, at = c; i < count_; ++i, at += stride_) {
          const F32 own_sine = sites_.get(at);
          const F32 own_cosine = sites_.get(at + 1);
          sites_.set(at, NegMulAdd(own_cosine, sine, own_sine * cosine));
          sites_.set(at + 1, MulAdd(own_cosine, cosine, MulSub(own_sine, sine, length)));
        }
      } else if (kind != walkers::Feature::cosine) {
        const F32 middle = mean(c);
        F32 largest = single(1e-30);
        for (std::size_t i = 0, at = c; kind == walkers::Feature::bottom && i < count_;
             ++i, at += stride_) {
          largest = Max(largest, Abs(sites_.get(at)));
        }
        const F32 scale = kind == walkers::Feature::bottom ? single(1) / largest : single(1);
        for (std::size_t i = 0, at = c; i < count_; ++i, at += stride_) {
          sites_.set(at, (sites_.get(at) - middle) * scale);
        }
      }
    }
    return net / total;
  }

  void set_basis(std::size_t first) {
    for (std::size_t g = 0; g < group; ++g) {
      basis_.set(g, single(1));
    }
    for (std::size_t t = 1; t < fit_.monomials.size(); ++t) {
      const Fit::Monomial monomial = fit_.monomials[t];
      for (std::size_t g = 0; g < group; ++g) {
        basis_.set(t * group + g, basis_.get(monomial.earlier * group + g) *
                                      sites_.get((first + g) * stride_ + 1 + monomial.feature));
      }
    }
  }

  /// The lower half of the normal equations, for the signs less their mean.
  void set_equations(F32 mean_sign) {
    std::fill_n(matrix_.lanes(0), terms_ * terms_ * Lanes(f32), 0.0F);
    std::fill_n(solution_.lanes(0), terms_ * Lanes(f32), 0.0F);
    for (std::size_t i = 0; i < count_; i += group) {
      set_basis(i);
      std::array<F32, group> moduli;
      std::array<F32, group> rest;
      for (std::size_t g = 0; g < group; ++g) {
        moduli[g] = Abs(weight(i + g));
        rest[g] = NegMulAdd(mean_sign, moduli[g], weight(i + g));
      }
      for (std::size_t row = 0; row < terms_; ++row) {
        const std::size_t own = fit_.terms[row];
        std::array<F32, group> weighted;
        F32 right = solution_.get(row);
        for (std::size_t g = 0; g < group; ++g) {
          weighted[g] = moduli[g] * basis_.get(own * group + g);
          right = MulAdd(rest[g], basis_.get(own * group + g), right);
        }
        solution_.set(row, right);
        for (std::size_t column = 0; column <= row; ++column) {
          const std::size_t other = fit_.terms[column];
          F32 sum = matrix_.get(row * terms_ + column);
          for (std::size_t g = 0; g < group; ++g) {
            sum = MulAdd(weighted[g], basis_.get(other * group + g), sum);
          }
          matrix_.set(row * terms_ + column, sum);
        }
      }
    }
  }

  /// By Cholesky's method. A monomial that the earlier ones all but span is left out.
  void solve() {
    for (std::size_t row = 0; row < terms_; ++row) {
      const std::size_t own = row * terms_;
      F32 pivot = matrix_.get(own + row);
      const F32 least = MulAdd(pivot, single(1e-4), single(1e-30));
      F32 right = solution_.get(row);
      for (std::size_t column = 0; column < row; ++column) {
        F32 entry = matrix_.get(own + column);
        for (std::size_t k = 0; k < column; ++k) {
          entry = NegMulAdd(matrix_.get(own + k), matrix_.get(column * terms_ + k), entry);
        }
        entry = entry * inverse_pivots_.get(column);
        matrix_.set(own + column, entry);
        pivot = NegMulAdd(entry, entry, pivot);
        right = NegMulAdd(entry, solution_.get(column), right);
      }
      const F32 inverse = IfThenElseZero(pivot > least, single(1) / Sqrt(pivot));
      inverse_pivots_.set(row, inverse);
      solution_.set(row, right * inverse);
    }
    for (std::size_t row = terms_; row-- > 0;) {
      F32 right = solution_.get(row);
      for (std::size_t k = row + 1; k < terms_; ++k) {
        right = NegMulAdd(matrix_.get(k * terms_ + row), solution_.get(k), right);
      }
      solution_.set(row, right * inverse_pivots_.get(row));
    }
  }

  const Fit& fit_;
  std::size_t terms_;
  /// Of `sites_`, which has each walker's weight and then its features.
  std::size_t stride_;
  std::size_t count_ = 0;
  Vectors sites_;
  Vectors basis_;
  Vectors matrix_;
  Vectors solution_;
  Vectors inverse_pivots_;
};

void fit_leaves(const Fit& fit, std::span<const Leaf> leaves, std::span<const Entry> entries,
                const float* features, std::span<float> weights) {
  LeafFitter fitter(fit);
  for (std::size_t first = 0; first < leaves.size(); first += Lanes(f32)) {
    fitter.run(leaves.subspan(first, std::min(Lanes(f32), leaves.size() - first)), entries.data(),
               features, weights.data());
  }
}

} // namespace
} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reggeon::walkers {

void fit_signs(const Fit& fit, std::span<const Leaf> leaves, std::span<const Entry> entries,
               const float* features, std::span<float> weights, std::size_t vector_width) {
  REGGEON_FOR_WIDTH(vector_width, fit_leaves)(fit, leaves, entries, features, weights);
}

} // namespace reggeon::walkers
#endif
