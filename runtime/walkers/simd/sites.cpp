// Uses up the symmetries, and gives each walker its coordinates and its key.
#include "runtime/walkers/sites.hpp"

#include <algorithm>

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/walkers/simd/sites.cpp"
#include <hwy/foreach_target.h>
#include "runtime/walkers/simd/guide-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {
namespace {

using walkers::Crowd;
using walkers::StepSetting;

void guide_of(const walkers::StepSetting& setting, const Rows<double>& rows, double* guides) {
  const walkers::Guide& guide = setting.guide;
  const std::size_t reggeons = setting.model.chain.reggeons;
  const F64 mass = Set(f64, guide.mass * guide.mass);
  const ScaleGuide scale(guide);
  Row<float> sizes;
  Row<float> shapes;
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    F64 size = number(reggeons) * mass;
    for (std::size_t j = 0; j < reggeons; ++j) {
      size = size + square(load_vector(rows, 2 * j, lane));
    }
    const F64 inverse = Set(f64, 1) / size;
    const F64 lift = MulAdd(Set(f64, guide.floor), size, mass);
    const F64 shape = shape_guide(reggeons, [&](std::size_t j) {
      return (square(load_vector(rows, 2 * j, lane)) + lift) * inverse;
    });
    StoreU(shape, f64, guides + lane);
    store_single(shape, shapes + lane);
    store_single(Min(size * Set(f64, 1 / (guide.unit * guide.unit)), Set(f64, 1e37)), sizes + lane);
  }
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f32)) {
    const F32 size = Load(f32, sizes + lane);
    const F32 s = ScaleGuide::log_size(size);
    const F32 upper =
        guide.follows_softest ? ScaleGuide::log_softest(size, Load(f32, shapes + lane)) : s;
    Store(ScaleGuide::value(scale.exponent(s, upper)), f32, sizes + lane);
  }
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    StoreU(LoadU(f64, guides + lane) * load_single(sizes + lane), f64, guides + lane);
  }
}

/// The momenta and the sign of a vector of walkers. With `known` reggeons, unless that is 0, they
/// stay in registers.
template <std::size_t known> class Shape {
public:
  Shape(const Crowd& crowd, std::size_t reggeons, std::size_t lane)
      : reggeons_(reggeons), hardest_(Zero(f64)), sign_(Set(f64, 1)) {
    F64 largest = Zero(f64);
    for (std::size_t j = 0; j <= last(); ++j) {
      p_[j] = load_vector(crowd.rows, 2 * j, lane);
      hardest_ = IfThenElse(square(p_[j]) > largest, number(j), hardest_);
      largest = Max(largest, square(p_[j]));
    }
  }

  [[nodiscard]] std::size_t last() const { return (known != 0 ? known : reggeons_) - 1; }
  [[nodiscard]] const Vector& at(std::size_t j) const { return p_[j]; }
  [[nodiscard]] F64 hardest() const { return hardest_; }
  [[nodiscard]] F64 sign() const { return sign_; }

  /// The j-th of the reggeons that are not the hardest.
  [[nodiscard]] Vector softer(std::size_t j) const {
    return choose(number(j) < hardest_, p_[j], p_[j + 1]);
  }

  /// Rounding leaves a trace of the hardest momenta that a walker has ever had.
  HWY_INLINE void balance(const Momentum& transfer) {
    Vector rest{Set(f64, transfer.x), Set(f64, transfer.y)};
    for (std::size_t j = 0; j < last(); ++j) {
      rest = minus(rest, softer(j));
    }
    for (std::size_t j = 0; j <= last(); ++j) {
      p_[j] = choose(hardest_ == number(j), rest, p_[j]);
    }
  }

  HWY_INLINE void shift_hardest_last(double factor) {
    for (std::size_t round = 0; round < last(); ++round) {
      const auto shifts = hardest_ < number(last());
      const Vector wrapped = p_[last()];
      for (std::size_t j = last(); j > 0; --j) {
        p_[j] = choose(shifts, p_[j - 1], p_[j]);
      }
      p_[0] = choose(shifts, wrapped, p_[0]);
      hardest_ = Min(hardest_ + Set(f64, 1), number(last()));
      flip(shifts, factor);
    }
  }

  /// Reverses the first `count` reggeons where that puts the harder end last.
  HWY_INLINE void reverse(std::size_t count, double factor) {
    const auto reverses = square(p_[0]) > square(p_[count - 1]);
    for (std::size_t i = 0, j = count - 1; i < j; ++i, --j) {
      const Vector first = p_[i];
      p_[i] = choose(reverses, p_[j], first);
      p_[j] = choose(reverses, first, p_[j]);
    }
    hardest_ =
        IfThenElse(And(reverses, hardest_ < number(count)), number(count - 1) - hardest_, hardest_);
    flip(reverses, factor);
  }

  /// As complex numbers.
  HWY_INLINE void multiply(const Vector& factor) {
    for (std::size_t j = 0; j <= last(); ++j) {
      p_[j] = {factor.x * p_[j].x - factor.y * p_[j].y, factor.x * p_[j].y + factor.y * p_[j].x};
    }
  }

  HWY_INLINE void invert(Lanes64 where, double factor) {
    multiply({IfThenElse(where, Set(f64, -1), Set(f64, 1)), Zero(f64)});
    flip(where, factor);
  }

  /// Puts `reference` to the left of the axis.
  HWY_INLINE void mirror(const Vector& reference, const Vector& axis, double factor) {
    const auto across = [&](const Vector& p) { return axis.x * p.y - axis.y * p.x; };
    const auto mirrors = across(reference) < Zero(f64);
    for (std::size_t j = 0; j <= last(); ++j) {
      p_[j] = add_times(IfThenElseZero(mirrors, across(p_[j]) * Set(f64, 2)), {axis.y, Neg(axis.x)},
                        p_[j]);
    }
    flip(mirrors, factor);
  }

private:
  HWY_INLINE void flip(Lanes64 where, double factor) {
    sign_ = IfThenElse(where, sign_ * Set(f64, factor), sign_);
  }

  std::size_t reggeons_;
  std::array<Vector, known != 0 ? known : limits::reggeons> p_;
  F64 hardest_;
  F64 sign_;
};

template <class Shape>
HWY_INLINE void use_up(const walkers::Symmetry& symmetry, double unit, Shape& shape) {
  const std::size_t reggeons = shape.last() + 1;
  if (symmetry.shift != 0) {
    shape.shift_hardest_last(symmetry.shift);
    // With the hardest in its place, a reversal takes a shift as well.
    if (symmetry.reversal != 0 && reggeons > 2) {
      shape.reverse(reggeons - 1, symmetry.reversal * symmetry.shift);
    }
  } else if (symmetry.reversal != 0) {
    shape.reverse(reggeons, symmetry.reversal);
  }
  if (symmetry.rotation || symmetry.degree) {
    const Vector reference = shape.softer(reggeons - 2);
    const F64 inverse = Set(f64, 1) / Sqrt(square(reference));
    const F64 stretch = symmetry.degree ? inverse * Set(f64, unit) : Set(f64, 1);
    shape.multiply(symmetry.rotation ? Vector{reference.x * inverse * stretch,
                                              Neg(reference.y) * inverse * stretch}
                                     : Vector{stretch, Zero(f64)});
  }
  if (symmetry.inversion != 0) {
    shape.invert(shape.softer(reggeons - 2).x < Zero(f64), symmetry.inversion);
  }
  if (symmetry.mirror != 0 && (reggeons > 2 || !symmetry.rotation)) {
    shape.mirror(symmetry.rotation ? shape.softer(reggeons - 3) : shape.softer(reggeons - 2),
                 {Set(f64, symmetry.axis.real()), Set(f64, symmetry.axis.imag())}, symmetry.mirror);
  }
}

template <std::size_t known>
void settle_with(const StepSetting& setting, const walkers::Symmetry& symmetry, Crowd& crowd) {
  const std::size_t reggeons = known != 0 ? known : setting.model.chain.reggeons;
  // A change of size changes the guide just as it does what is collected, so the new guide's ratio
  // to the old one is taken before it.
  Row<double> guides;
  guide_of(setting, crowd.rows, guides + 0);
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    Shape<known> shape(crowd, reggeons, lane);
    shape.balance(setting.model.transfer);
    use_up(symmetry, setting.guide.unit, shape);
    for (std::size_t j = 0; j < reggeons; ++j) {
      store_vector(shape.at(j), crowd.rows, 2 * j, lane);
    }
    const F64 guide = Load(f64, guides + lane);
    const F64 factor = shape.sign() * guide / Load(f64, crowd.guides() + lane);
    Store(Load(f64, crowd.weights() + lane) * factor, f64, crowd.weights() + lane);
    Store(guide, f64, crowd.guides() + lane);
  }
  if (symmetry.degree) {
    guide_of(setting, crowd.rows, crowd.guides());
  }
}

/// Rises with the angle from -π to π, and is within 0.08 of it.
HWY_INLINE F32 rough_angle(F32 x, F32 y) {
  const F32 quarter = single(std::numbers::pi / 2);
  return CopySign(NegMulAdd(quarter, x / (Abs(x) + Abs(y) + single(1e-37)), quarter), y);
}

template <std::size_t known>
void locate_with(const StepSetting& setting, const walkers::Grid& grid, const Crowd& crowd,
                 float* coordinates, std::size_t stride, std::uint32_t* keys) {
  constexpr std::size_t most = 2 * limits::reggeons;
  const std::size_t reggeons = known != 0 ? known : setting.model.chain.reggeons;
  std::array<Row<float>, most> components;
  Row<float> hardest;
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    const Shape<known> shape(crowd, reggeons, lane);
    store_single(shape.hardest(), hardest + lane);
    for (std::size_t j = 0; j + 1 < reggeons; ++j) {
      const F64 per_unit = Set(f64, 1 / setting.guide.unit);
      store_single(shape.softer(j).x * per_unit, components[2 * j] + lane);
      store_single(shape.softer(j).y * per_unit, components[2 * j + 1] + lane);
    }
  }
  std::array<Row<float>, 3 * limits::reggeons> features;
  std::size_t count = 0;
  std::array<Row<std::uint32_t>, most> cells;
  for (std::size_t c = 0; c < grid.dimensions; ++c) {
    const F32 range = single(grid.ranges[c]);
    const F32 shift = single(grid.shifts[c]);
    const F32 per_cell = single(0x1p24 / grid.ranges[c]);
    const bool is_angle = grid.is_angle[c];
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f32)) {
      const F32 x = Load(f32, components[c / 2 * 2] + lane);
      const F32 y = Load(f32, components[c / 2 * 2 + 1] + lane);
      const F32 size = Clamp(MulAdd(x, x, y * y), single(1e-36), single(1e36));
      F32 place = shift;
      if (is_angle) {
        const F32 inverse = single(1) / Sqrt(size);
        Store(y * inverse, f32, features[count] + lane);
        Store(x * inverse, f32, features[count + 1] + lane);
        place = place + rough_angle(x, y);
        place = IfThenElse(place < range, place, place - range);
      } else {
        place = MulAdd(Log(f32, size), single(0.5), place);
        Store(place, f32, features[count] + lane);
      }
      const F32 cell = Clamp(place * per_cell, Zero(f32), single(0xFFFFFF));
      Store(BitCast(u32, ConvertTo(i32, cell)), u32, cells[c] + lane);
    }
    count += is_angle ? 2 : 1;
  }
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f32)) {
    U32 key = grid.hardest_bits == 0 ? Zero(u32)
                                     : BitCast(u32, ConvertTo(i32, Load(f32, hardest + lane)));
    for (const auto& [c, digit] : grid.halved) {
      const auto upper = TestBit(Load(u32, cells[c] + lane), Set(u32, 0x800000U >> digit));
      key = key + key - VecFromMask(u32, upper);
    }
    StoreU(key, u32, keys + lane);
  }
  for (std::size_t f = 0; f < count; ++f) {
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      coordinates[lane * stride + f] = *(features[f] + lane);
    }
  }
}

void settle_crowd(const StepSetting& setting, const walkers::Symmetry& symmetry, Crowd& crowd) {
  (setting.model.chain.reggeons == 3 ? settle_with<3> : settle_with<0>)(setting, symmetry, crowd);
}

void locate_crowd(const StepSetting& setting, const walkers::Grid& grid, const Crowd& crowd,
                  float* coordinates, std::size_t stride, std::uint32_t* keys) {
  (setting.model.chain.reggeons == 3 ? locate_with<3> : locate_with<0>)(setting, grid, crowd,
                                                                        coordinates, stride, keys);
}

} // namespace
} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reggeon::walkers {

void evaluate_guide(const StepSetting& setting, const Rows<double>& rows, double* guides) {
  REGGEON_FOR_WIDTH(setting.vector_width, guide_of)(setting, rows, guides);
}

void settle(const StepSetting& setting, const Symmetry& symmetry, Crowd& crowd) {
  REGGEON_FOR_WIDTH(setting.vector_width, settle_crowd)(setting, symmetry, crowd);
}

void locate(const StepSetting& setting, const Grid& grid, const Crowd& crowd, float* coordinates,
            std::size_t stride, std::uint32_t* keys) {
  REGGEON_FOR_WIDTH(setting.vector_width, locate_crowd)(setting, grid, crowd, coordinates, stride,
                                                        keys);
}

} // namespace reggeon::walkers
#endif
