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

/// The momenta and the sign of a vector of walkers.
class Shape {
public:
  Shape(const Crowd& crowd, std::size_t reggeons, std::size_t lane)
      : last_(reggeons - 1), hardest_(Zero(f64)), sign_(Set(f64, 1)) {
    F64 largest = Zero(f64);
    for (std::size_t j = 0; j <= last_; ++j) {
      p_[j] = load_vector(crowd.rows, 2 * j, lane);
      hardest_ = IfThenElse(square(p_[j]) > largest, number(j), hardest_);
      largest = Max(largest, square(p_[j]));
    }
  }

  [[nodiscard]] const Vector& at(std::size_t j) const { return p_[j]; }
  [[nodiscard]] F64 hardest() const { return hardest_; }
  [[nodiscard]] F64 sign() const { return sign_; }

  /// The j-th of the reggeons that are not the hardest.
  [[nodiscard]] Vector softer(std::size_t j) const {
    return choose(number(j) < hardest_, p_[j], p_[j + 1]);
  }

  /// Rounding leaves a trace of the hardest momenta that a walker has ever had.
  void balance(const Momentum& transfer) {
    Vector rest{Set(f64, transfer.x), Set(f64, transfer.y)};
    for (std::size_t j = 0; j < last_; ++j) {
      rest = minus(rest, softer(j));
    }
    for (std::size_t j = 0; j <= last_; ++j) {
      p_[j] = choose(hardest_ == number(j), rest, p_[j]);
    }
  }

  void shift_hardest_last(double factor) {
    for (std::size_t round = 0; round < last_; ++round) {
      const auto shifts = hardest_ < number(last_);
      const Vector wrapped = p_[last_];
      for (std::size_t j = last_; j > 0; --j) {
        p_[j] = choose(shifts, p_[j - 1], p_[j]);
      }
      p_[0] = choose(shifts, wrapped, p_[0]);
      hardest_ = Min(hardest_ + Set(f64, 1), number(last_));
      flip(shifts, factor);
    }
  }

  /// Reverses the first `count` reggeons where that puts the harder end last.
  void reverse(std::size_t count, double factor) {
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
  void multiply(const Vector& factor) {
    for (std::size_t j = 0; j <= last_; ++j) {
      p_[j] = {factor.x * p_[j].x - factor.y * p_[j].y, factor.x * p_[j].y + factor.y * p_[j].x};
    }
  }

  void invert(Lanes64 where, double factor) {
    multiply({IfThenElse(where, Set(f64, -1), Set(f64, 1)), Zero(f64)});
    flip(where, factor);
  }

  /// Puts `reference` to the left of the axis.
  void mirror(const Vector& reference, const Vector& axis, double factor) {
    const auto across = [&](const Vector& p) { return axis.x * p.y - axis.y * p.x; };
    const auto mirrors = across(reference) < Zero(f64);
    for (std::size_t j = 0; j <= last_; ++j) {
      p_[j] = add_times(IfThenElseZero(mirrors, across(p_[j]) * Set(f64, 2)), {axis.y, Neg(axis.x)},
                        p_[j]);
    }
    flip(mirrors, factor);
  }

private:
  void flip(Lanes64 where, double factor) {
    sign_ = IfThenElse(where, sign_ * Set(f64, factor), sign_);
  }

  std::size_t last_;
  std::array<Vector, limits::reggeons> p_;
  F64 hardest_;
  F64 sign_;
};

void use_up(const walkers::Symmetry& symmetry, std::size_t reggeons, double unit, Shape& shape) {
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
    shape.mirror(shape.softer(reggeons - (symmetry.rotation ? 3 : 2)),
                 {Set(f64, symmetry.axis.real()), Set(f64, symmetry.axis.imag())}, symmetry.mirror);
  }
}

void settle_crowd(const StepSetting& setting, const walkers::Symmetry& symmetry, Crowd& crowd) {
  const std::size_t reggeons = setting.model.chain.reggeons;
  // A change of size changes the guide just as it does what is collected, so the new guide's ratio
  // to the old one is taken before it.
  Row<double> guides;
  evaluate_guide(setting, crowd.rows, guides + 0);
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    Shape shape(crowd, reggeons, lane);
    shape.balance(setting.model.transfer);
    use_up(symmetry, reggeons, setting.guide.unit, shape);
    for (std::size_t j = 0; j < reggeons; ++j) {
      store_vector(shape.at(j), crowd.rows, 2 * j, lane);
    }
    const F64 guide = Load(f64, guides + lane);
    const F64 factor = shape.sign() * guide / Load(f64, crowd.guides() + lane);
    Store(Load(f64, crowd.weights() + lane) * factor, f64, crowd.weights() + lane);
    Store(guide, f64, crowd.guides() + lane);
  }
  if (symmetry.degree) {
    evaluate_guide(setting, crowd.rows, crowd.guides());
  }
}

/// From -π to π.
HWY_INLINE F32 angle_of(F32 x, F32 y, F32 modulus) {
  const F32 right = single(2) * Atan(f32, y / (modulus + Abs(x)));
  return IfThenElse(x < Zero(f32), CopySign(single(std::numbers::pi), y) - right, right);
}

void locate_crowd(const StepSetting& setting, const walkers::Grid& grid, const Crowd& crowd,
                  float* coordinates, std::uint32_t* keys) {
  constexpr std::size_t most = 2 * limits::reggeons;
  const std::size_t reggeons = setting.model.chain.reggeons;
  std::array<Row<float>, most> components;
  Row<float> hardest;
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    const Shape shape(crowd, reggeons, lane);
    store_single(shape.hardest(), hardest + lane);
    for (std::size_t j = 0; j + 1 < reggeons; ++j) {
      const F64 per_unit = Set(f64, 1 / setting.guide.unit);
      store_single(shape.softer(j).x * per_unit, components[2 * j] + lane);
      store_single(shape.softer(j).y * per_unit, components[2 * j + 1] + lane);
    }
  }
  std::array<Row<float>, most> places;
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f32)) {
    // Each holds its coordinate's next halving in its highest bit.
    std::array<U32, most> digits;
    for (std::size_t c = 0; c < grid.dimensions; ++c) {
      const F32 x = Load(f32, components[c / 2 * 2] + lane);
      const F32 y = Load(f32, components[c / 2 * 2 + 1] + lane);
      const F32 size = Clamp(MulAdd(x, x, y * y), single(1e-36), single(1e36));
      const F32 range = single(grid.ranges[c]);
      F32 place = single(grid.shifts[c]);
      if (grid.is_angle[c]) {
        place = place + angle_of(x, y, Sqrt(size));
        place = IfThenElse(place < range, place, place - range);
      } else {
        place = MulAdd(Log(f32, size), single(0.5), place);
      }
      Store(place, f32, places[c] + lane);
      const F32 cell = Clamp(place * single(0x1p24 / grid.ranges[c]), Zero(f32), single(0xFFFFFF));
      digits[c] = ShiftLeft<8>(BitCast(u32, ConvertTo(i32, cell)));
    }
    U32 key = grid.hardest_bits == 0 ? Zero(u32)
                                     : BitCast(u32, ConvertTo(i32, Load(f32, hardest + lane)));
    for (const std::size_t c : grid.halved) {
      key = Or(ShiftLeft<1>(key), ShiftRight<31>(digits[c]));
      digits[c] = ShiftLeft<1>(digits[c]);
    }
    StoreU(key, u32, keys + lane);
  }
  for (std::size_t c = 0; c < grid.dimensions; ++c) {
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      coordinates[lane * grid.dimensions + c] = *(places[c] + lane);
    }
  }
}

} // namespace
} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reggeon::walkers {

void settle(const StepSetting& setting, const Symmetry& symmetry, Crowd& crowd) {
  REGGEON_FOR_WIDTH(setting.vector_width, settle_crowd)(setting, symmetry, crowd);
}

void locate(const StepSetting& setting, const Grid& grid, const Crowd& crowd, float* coordinates,
            std::uint32_t* keys) {
  REGGEON_FOR_WIDTH(setting.vector_width, locate_crowd)(setting, grid, crowd, coordinates, keys);
}

} // namespace reggeon::walkers
#endif
