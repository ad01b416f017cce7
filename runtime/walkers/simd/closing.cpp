// Draws the rungs of a closing, from the top down. The m free rungs lie uniformly in x below a
// knee, or the hardest lies in an exponential tail above it, and the others anywhere below that.
#include "runtime/walkers/closing.hpp"

#include "support/limits.hpp"

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/walkers/simd/closing.cpp"
#include <hwy/foreach_target.h>
#include "runtime/walkers/simd/guide-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {
namespace {

using Draw = walkers::Closer::Draw;

/// In x. The integrand falls faster, which keeps the weights bounded.
constexpr double tail_length = 1.2;
/// Above the knee the other rungs are this much sparser: only one link is hard, and not for long.
constexpr double thinning = 0.3;

HWY_INLINE F32 count(std::size_t value) {
  return single(static_cast<double>(value));
}

HWY_INLINE F32 number_at(const Rows<std::uint32_t>& rows, std::size_t row, std::size_t lane) {
  return Min(uniform(Load(u32, rows[row] + lane)), single(1 - 0x1p-24));
}

struct Hardest {
  Row<float> x;
  /// The inverse of the density of all free rungs is m weight volume^(m - 1).
  Row<float> weight;
  Row<float> volume;
  Row<float> tree;
  /// In the ladder: of the junction's rungs, and then of the hardest free one.
  std::array<Row<float>, limits::reggeons> places;
};

void draw_hardest(const Draw& draw, Hardest& hardest) {
  const Chain& chain = draw.model.chain;
  const F32 one = single(1);
  const std::size_t special = chain.junction_size() + (draw.free_rungs > 0 ? 1 : 0);
  const std::size_t plain = draw.free_rungs + chain.junction_size() - special;
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f32)) {
    const F32 knee = Load(f32, draw.knees[0] + lane);
    const F32 free = count(std::max<std::size_t>(draw.free_rungs, 1));
    const F32 tail = single(tail_length);
    const F32 total = knee / free + tail;
    const F32 place_in_all = number_at(draw.cube, 0, lane) * total;
    const auto in_tail = place_in_all < tail;
    const F32 logarithm =
        Log(f32, Max(IfThenElse(in_tail, place_in_all / tail, (total - place_in_all) * free / knee),
                     single(1e-8)));
    const F32 x = IfThenElse(in_tail, knee - tail * logarithm, knee * Exp(f32, logarithm / free));
    Store(x, f32, hardest.x + lane);
    // The density is (x/knee)^(m - 1) below the knee, which cancels the volume of the other rungs.
    Store(MulAdd(Max(x - knee, Zero(f32)), single(thinning), knee), f32, hardest.volume + lane);
    Store(total * IfThenElse(in_tail, tail / place_in_all, one), f32, hardest.weight + lane);
    Store(Floor(number_at(draw.cube, 3, lane) * count(chain.tree_count())), f32,
          hardest.tree + lane);
    for (std::size_t j = 0; j < special; ++j) {
      const F32 place = Floor(number_at(draw.cube, 4 + j, lane) * count(plain + j + 1));
      for (std::size_t earlier = 0; earlier < j; ++earlier) {
        const F32 taken = Load(f32, hardest.places[earlier] + lane);
        Store(taken + IfThenElseZero(taken >= place, one), f32, hardest.places[earlier] + lane);
      }
      Store(place, f32, hardest.places[j] + lane);
    }
  }
}

/// In single precision, with k in units of sqrt(λ² + m²).
struct RungRows {
  Row<float> x;
  Row<float> y;
  Row<float> link;
  Row<float> junction;
};

/// Multiplies `weights` by d ln k² / dx, and makes up for the thinning.
void draw_rung(const Draw& draw, const Hardest& hardest, std::size_t rung, RungRows& rows,
               Row<float>& weights) {
  const Chain& chain = draw.model.chain;
  const double cut = draw.closing.constants[abi::constant::lambda];
  const double mass = draw.closing.mass * draw.closing.mass;
  const F32 one = single(1);
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f32)) {
    const F32 place = count(rung);
    F32 link = number_at(draw.noise, 3 * rung + 1, lane) * count(chain.link_count());
    const F32 share = link - Floor(link);
    F32 turn = number_at(draw.noise, 3 * rung + 2, lane);
    const F32 knee = Load(f32, draw.knees[0] + lane);
    const F32 top = Load(f32, hardest.x + lane);
    F32 x = share * Min(top, Load(f32, hardest.volume + lane));
    F32 weight = IfThenElse(x > knee, single(1 / thinning), one);
    x = MulAdd(Max(x - knee, Zero(f32)), single(1 / thinning - 1), x);
    if (draw.free_rungs > 0) {
      const auto is_hardest = Load(f32, hardest.places[chain.junction_size()] + lane) == place;
      x = IfThenElse(is_hardest, top, x);
      weight = IfThenElse(is_hardest, one, weight);
      turn = IfThenElse(is_hardest, number_at(draw.cube, 1, lane), turn);
      link =
          IfThenElse(is_hardest, number_at(draw.cube, 2, lane) * count(chain.link_count()), link);
    }
    link = Min(Floor(link), count(chain.link_count() - 1));
    auto is_junction = one < Zero(f32);
    const F32 spare = chain.closed() ? Load(f32, hardest.tree + lane) : count(chain.reggeons);
    for (std::size_t j = 0; j < chain.junction_size(); ++j) {
      const auto here = Load(f32, hardest.places[j] + lane) == place;
      link = IfThenElse(here, IfThenElse(count(j) < spare, count(j), count(j + 1)), link);
      is_junction = Or(is_junction, here);
    }
    const F32 gain = Expm1(f32, Min(x, single(85)));
    const F32 screened = gain + one;
    // Just above the cut, so that rounding never takes a rung below it.
    const F32 k2 = gain + single(1.000002 * cut * cut / (cut * cut + mass));
    if (mass > 0) {
      weight = weight * screened / k2;
    }
    Store(Load(f32, weights + lane) * IfThenElse(is_junction, one, weight), f32, weights + lane);
    const F32 modulus = IfThenZeroElse(is_junction, Sqrt(k2));
    const F32 angle = turn * single(2 * std::numbers::pi);
    Store(modulus * Cos(f32, angle), f32, rows.x + lane);
    Store(modulus * Sin(f32, angle), f32, rows.y + lane);
    Store(link, f32, rows.link + lane);
    Store(IfThenElseZero(is_junction, one), f32, rows.junction + lane);
  }
}

/// Sorted uniform fractions are sums of exponential gaps, over the sum of one more.
void draw_fractions(const Draw& draw, std::size_t rungs, Rows<double>& in) {
  Row<float> sums{};
  for (std::size_t gap = rungs + 1; gap-- > 0;) {
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f32)) {
      Store(Load(f32, sums + lane) - Log(f32, number_at(draw.noise, 3 * gap, lane)), f32,
            sums + lane);
    }
    for (std::size_t lane = 0; gap > 0 && lane < batch_size; lane += Lanes(f64)) {
      Store(load_single(sums + lane), f64, in[rung_row(gap - 1, abi::rung::fraction)] + lane);
    }
  }
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    const F64 inverse = Set(f64, 1) / load_single(sums + lane);
    for (std::size_t rung = 0; rung < rungs; ++rung) {
      double* const fraction = in[rung_row(rung, abi::rung::fraction)] + lane;
      Store(Load(f64, fraction) * inverse, f64, fraction);
    }
  }
}

void draw_ladder(const Draw& draw, double scale, Rows<double>& in, double* weights) {
  const std::size_t free = draw.free_rungs;
  const std::size_t rungs = free + draw.model.chain.junction_size();
  const F64 unit =
      Set(f64, std::hypot(draw.closing.constants[abi::constant::lambda], draw.closing.mass));
  Hardest hardest;
  draw_hardest(draw, hardest);
  Row<float> screening;
  screening.lanes.fill(1);
  for (std::size_t rung = 0; rung < rungs; ++rung) {
    RungRows rows;
    draw_rung(draw, hardest, rung, rows, screening);
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
      const auto put = [&](F64 value, std::size_t row) {
        Store(value, f64, in[rung_row(rung, row)] + lane);
      };
      put(unit * load_single(rows.x + lane), abi::rung::kx);
      put(unit * load_single(rows.y + lane), abi::rung::ky);
      put(load_single(rows.link + lane), abi::rung::link);
      put(load_single(rows.junction + lane), abi::rung::junction);
    }
  }
  draw_fractions(draw, rungs, in);
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    Store(load_single(hardest.tree + lane), f64, in[abi::in::tree] + lane);
    // Any of the free rungs can be the hardest.
    const F64 per_scale = Set(f64, 1 / scale);
    const F64 weight = free == 0
                           ? Set(f64, 1)
                           : number(free) * load_single(hardest.weight + lane) * per_scale *
                                 power(load_single(hardest.volume + lane) * per_scale, free - 1);
    Store(weight * load_single(screening + lane), f64, weights + lane);
  }
}

} // namespace
} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reggeon::walkers {

void draw_closing(const Closer::Draw& draw, std::size_t vector_width, double scale,
                  Rows<double>& in, double* weights) {
  REGGEON_FOR_WIDTH(vector_width, draw_ladder)(draw, scale, in, weights);
}

} // namespace reggeon::walkers
#endif
