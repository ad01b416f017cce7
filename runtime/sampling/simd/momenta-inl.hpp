// Two-dimensional momenta, a vector of points at a time.
#if defined(REGGEON_MOMENTA_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef REGGEON_MOMENTA_INL
#undef REGGEON_MOMENTA_INL
#else
#define REGGEON_MOMENTA_INL
#endif

#include "runtime/sampling/rows.hpp"
#include "runtime/sampling/simd/vectors-inl.hpp"

#include <numbers>

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {

using Lanes64 = Mask<decltype(f64)>;

struct Vector {
  F64 x;
  F64 y;
};

HWY_INLINE F64 number(std::size_t value) {
  return Set(f64, static_cast<double>(value));
}

/// factor v + sum
HWY_INLINE Vector add_times(F64 factor, const Vector& v, const Vector& sum) {
  return {MulAdd(factor, v.x, sum.x), MulAdd(factor, v.y, sum.y)};
}

HWY_INLINE Vector plus(const Vector& u, const Vector& v) {
  return {u.x + v.x, u.y + v.y};
}

HWY_INLINE Vector minus(const Vector& u, const Vector& v) {
  return {u.x - v.x, u.y - v.y};
}

HWY_INLINE F64 square(const Vector& v) {
  return MulAdd(v.x, v.x, v.y * v.y);
}

HWY_INLINE Vector polar(F64 log_square, F64 turn) {
  const F64 modulus = Exp(f64, log_square * Set(f64, 0.5));
  const F64 angle = turn * Set(f64, 2 * std::numbers::pi);
  return {modulus * Cos(f64, angle), modulus * Sin(f64, angle)};
}

HWY_INLINE Vector choose(Lanes64 mask, const Vector& yes, const Vector& no) {
  return {IfThenElse(mask, yes.x, no.x), IfThenElse(mask, yes.y, no.y)};
}

HWY_INLINE Vector load_vector(const Rows<double>& rows, std::size_t row, std::size_t lane) {
  return {Load(f64, rows[row] + lane), Load(f64, rows[row + 1] + lane)};
}

HWY_INLINE void store_vector(const Vector& v, Rows<double>& rows, std::size_t row,
                             std::size_t lane) {
  Store(v.x, f64, rows[row] + lane);
  Store(v.y, f64, rows[row + 1] + lane);
}

} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
