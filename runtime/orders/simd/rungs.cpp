// Draws the rungs, hardest first.
#include "runtime/orders/free_rungs.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/orders/simd/rungs.cpp"
#include <hwy/foreach_target.h>
#include "runtime/sampling/simd/vectors-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {
namespace {

/// So many of the hardest rungs are drawn in falling order, which gives Sobol's best coordinates
/// to those that matter. The rest need no logarithm.
constexpr std::size_t ordered_rungs = 4;

HWY_INLINE void multiply(double* row, F32 factor) {
  HWY_ALIGN std::array<float, MaxLanes(f32)> lanes;
  Store(factor, f32, lanes.data());
  for (std::size_t i = 0; i < Lanes(f32); i += Lanes(f64)) {
    Store(Load(f64, row + i) * PromoteTo(f64, Load(half_f32, lanes.data() + i)), f64, row + i);
  }
}

/// Splits a coordinate into one of `count` choices, at most 8, and a sort key with no tag.
struct Split {
  I32 choice;
  I32 key;
};

HWY_INLINE Split split(U32 coordinate, std::size_t count) {
  const U32 scaled = ShiftRight<3>(coordinate) * Set(u32, static_cast<std::uint32_t>(count));
  const I32 key = BitCast(i32, ShiftRight<1>(ShiftLeft<3>(scaled)));
  return {BitCast(i32, ShiftRight<29>(scaled)), AndNot(Set(i32, SortKey::tag_mask), key)};
}

/// With a free bottom end: below 1 where the rung is aimed, and then uniform.
HWY_INLINE F32 aim_of(const std::uint32_t* coordinate, double aim_chance) {
  return uniform(Load(u32, coordinate)) * Set(f32, static_cast<float>(1 / aim_chance));
}

HWY_INLINE void store_momentum(const RungMomenta& from, const Cube& cube, DrawnRungs& rungs,
                               std::size_t rank, std::size_t lane, F32 l, F32 log_lambda) {
  constexpr float pi = std::numbers::pi_v<float>;
  F32 modulus = Exp(f32, MulAdd(l, Set(f32, 0.5F), log_lambda));
  if (const auto coordinate = from.layout.free[rank].aim) {
    // An aimed rung's momentum depends on the rungs above it. Until they are sorted, its modulus
    // carries the coordinate: see `aim` in soft_free_end.cpp.
    const F32 aim = aim_of(cube[*coordinate] + lane, from.density.aim_chance);
    modulus = IfThenElse(aim < Set(f32, 1), aim + aim + Set(f32, 1), modulus);
  }
  const F32 turn = uniform(Load(u32, cube[from.layout.free[rank].angle] + lane));
  const F32 angle = MulSub(turn, Set(f32, 2 * pi), Set(f32, pi));
  Store(modulus * Cos(f32, angle), f32, rungs.kx[rank] + lane);
  Store(modulus * Sin(f32, angle), f32, rungs.ky[rank] + lane);
}

struct Drawn {
  F32 l;
  /// dℓ/du
  F32 jacobian;
};

HWY_INLINE Drawn draw_hardest(const HardestDensity& density, U32 coordinate) {
  static_assert(HardestDensity::bins == 32);
  const I32 bin = BitCast(i32, ShiftRight<27>(coordinate));
  const F32 start = GatherIndex(f32, density.start.data(), bin);
  const F32 width = GatherIndex(f32, density.width.data(), bin);
  // Counted from the bin's upper end, where a float is finest and the tail needs it.
  const F32 left = uniform(Or(ShiftLeft<5>(Not(coordinate)), Set(u32, 16)));
  const auto tail = RebindMask(f32, bin == Set(i32, HardestDensity::bins - 1));
  const F32 depth = IfThenElse(tail, Neg(Log(f32, left)), Set(f32, 1) - left);
  return {MulAdd(depth, width, start),
          Set(f32, HardestDensity::bins) * IfThenElse(tail, width / left, width)};
}

HWY_INLINE F32 x_of(const Profile& profile, F32 l) {
  F32 x = l / Set(f32, profile.stretch[0]);
  for (std::size_t i = 1; i < Profile::pieces; ++i) {
    const F32 beyond = l - Set(f32, profile.start[i]);
    x = IfThenElse(beyond > Zero(f32),
                   MulAdd(beyond, Set(f32, 1 / profile.stretch[i]), Set(f32, profile.start_x[i])),
                   x);
  }
  return x;
}

HWY_INLINE Drawn l_of(const Profile& profile, F32 x) {
  Drawn drawn{x * Set(f32, profile.stretch[0]), Set(f32, profile.stretch[0])};
  for (std::size_t i = 1; i < Profile::pieces; ++i) {
    const F32 beyond = x - Set(f32, profile.start_x[i]);
    const F32 stretch = Set(f32, profile.stretch[i]);
    const auto here = beyond > Zero(f32);
    drawn = {IfThenElse(here, MulAdd(beyond, stretch, Set(f32, profile.start[i])), drawn.l),
             IfThenElse(here, stretch, drawn.jacobian)};
  }
  return drawn;
}

/// Between fixed momenta: 1 in the lanes where the last rung is aimed and not drawn.
HWY_INLINE I32 aimed(const RungMomenta& from, const Cube& cube, std::size_t lane) {
  if (!from.yields_last) {
    return Zero(i32);
  }
  const I32 cell = BitCast(i32, ShiftRight<1>(Load(u32, cube[from.layout.soft] + lane)));
  const auto share = static_cast<std::int32_t>(from.density.aim_chance * 0x1p31);
  return IfThenElseZero(cell < Set(i32, share), Set(i32, 1));
}

void draw_free(const RungMomenta& from, const Cube& cube, DrawnRungs& rungs,
               Rows<double>& jacobian) {
  const Layout& layout = from.layout;
  const Profile profile = from.density.profile;
  const F32 log_lambda = Set(f32, from.log_lambda);
  const F32 largest_l =
      Set(f32, static_cast<float>(std::log(hardest_square)) - 2 * from.log_lambda);
  // With a second channel, the Jacobian is worked out later for both together.
  const bool weigh = !layout.soft_channel;
  HWY_ALIGN std::array<float, batch_size> ceiling;
  HWY_ALIGN std::array<float, batch_size> volume;
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f32)) {
    const Drawn hardest =
        draw_hardest(from.density.hardest, Load(u32, cube[layout.free[0].modulus] + lane));
    const F32 l = Min(hardest.l, largest_l);
    store_momentum(from, cube, rungs, 0, lane, l, log_lambda);
    const F32 x = x_of(profile, l);
    Store(x, f32, ceiling.data() + lane);
    Store(x * Set(f32, static_cast<float>(1 / from.density.x_unit)), f32, volume.data() + lane);
    multiply(jacobian[0] + lane,
             IfThenElseZero(hardest.l < largest_l, weigh ? hardest.jacobian : Set(f32, 1)));
  }
  for (std::size_t rank = 1; rank < layout.free_rungs; ++rank) {
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f32)) {
      F32 share = uniform(Load(u32, cube[layout.free[rank].modulus] + lane));
      if (rank < ordered_rungs) {
        // The largest of so many uniform numbers.
        const I32 left =
            Set(i32, static_cast<std::int32_t>(layout.free_rungs - rank)) - aimed(from, cube, lane);
        share = Exp(f32, Log(f32, share) / Max(ConvertTo(f32, left), Set(f32, 1)));
      }
      const F32 x = share * Load(f32, ceiling.data() + lane);
      if (rank < ordered_rungs) {
        Store(x, f32, ceiling.data() + lane);
      }
      const Drawn drawn = l_of(profile, x);
      store_momentum(from, cube, rungs, rank, lane, drawn.l, log_lambda);
      if (weigh) {
        multiply(jacobian[0] + lane, drawn.jacobian * Load(f32, volume.data() + lane));
      }
    }
  }
}

/// A hard rung makes the junction hard on its link, which D punishes once for each such link, and
/// for all of them if its link is outside the tree. So the hardest rung avoids that link, and the
/// next ones follow the hardest. `special` is the link that gets its own probability.
HWY_INLINE I32 leaning_link(const RungPlaces& from, const Cube& cube, const DrawnRungs& rungs,
                            Rows<double>& jacobian, std::size_t rank, std::size_t lane,
                            I32 special) {
  const Chain& chain = from.model.chain;
  const F32 one = Set(f32, 1);
  const F32 x = Load(f32, rungs.kx[rank] + lane) * Set(f32, from.inverse_median);
  const F32 y = Load(f32, rungs.ky[rank] + lane) * Set(f32, from.inverse_median);
  // Tuned on the paper's momenta. The floor bounds the weights where the guess is wrong.
  constexpr float floor = 0.12F;
  const F32 cost =
      Set(f32, floor) + Set(f32, 1 - floor) / MulAdd(MulAdd(x, x, y * y), Set(f32, 1.5F), one);
  const F32 odds = rank > 0 ? one / cost : (chain.closed() ? cost : one);
  const F32 others = Set(f32, static_cast<float>(chain.link_count() - 1));
  const F32 drawn = uniform(Load(u32, cube[from.layout.free[rank].link] + lane)) * (others + odds);
  multiply(jacobian[0] + lane,
           (others + odds) / ((others + one) * IfThenElse(drawn < others, one, odds)));
  const I32 link = special + Set(i32, 1) + ConvertTo(i32, Min(drawn, others));
  const I32 links = Set(i32, static_cast<std::int32_t>(chain.link_count()));
  return IfThenElse(link < links, link, link - links);
}

void draw_junction_keys(const RungPlaces& from, const Cube& cube, DrawnRungs& rungs,
                        std::size_t lane) {
  const Layout& layout = from.layout;
  const Chain& chain = from.model.chain;
  const I32 tree = split(Load(u32, cube[layout.tree] + lane), chain.tree_count()).choice;
  Store(tree, i32, rungs.keys[layout.rungs] + lane);
  for (std::size_t i = 0; i < chain.junction_size(); ++i) {
    // A closed chain's tree skips the link that it is named after.
    I32 link = Set(i32, static_cast<std::int32_t>(i));
    link = chain.closed() ? IfThenElse(link < tree, link, link + Set(i32, 1)) : link;
    const I32 key = split(Load(u32, cube[layout.fractions[i]] + lane), 1).key;
    const std::size_t slot = layout.free_rungs + i;
    Store(key + link + link + Set(i32, 1), i32, rungs.keys[slot] + lane);
    Store(Zero(f32), f32, rungs.kx[slot] + lane);
    Store(Zero(f32), f32, rungs.ky[slot] + lane);
  }
}

void draw_keys(const RungPlaces& from, const Cube& cube, DrawnRungs& rungs,
               Rows<double>& jacobian) {
  const Layout& layout = from.layout;
  const bool single_word = !from.model.word.empty();
  const std::size_t links = single_word ? 1 : from.model.chain.link_count();
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(i32)) {
    if (!single_word && from.model.fixed_bottom()) {
      draw_junction_keys(from, cube, rungs, lane);
    }
    I32 special = Load(i32, rungs.keys[layout.rungs] + lane);
    for (std::size_t rank = 0; rank < layout.free_rungs; ++rank) {
      const bool leans = rank < layout.leaning_rungs;
      const Split place = split(Load(u32, cube[layout.free[rank].place] + lane), leans ? 1 : links);
      const I32 link =
          leans ? leaning_link(from, cube, rungs, jacobian, rank, lane, special) : place.choice;
      special = rank == 0 ? link : special;

      I32 mark = Zero(i32);
      if (const auto coordinate = layout.free[rank].aim) {
        mark = IfThenElseZero(
            RebindMask(i32, aim_of(cube[*coordinate] + lane, from.aim_chance) < Set(f32, 1)),
            Set(i32, 1));
      }
      Store(place.key + link + link + mark, i32, rungs.keys[rank] + lane);
    }
  }
}

void draw_momenta(const RungMomenta& from, const Cube& cube, DrawnRungs& rungs,
                  Rows<double>& jacobian) {
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    Store(Set(f64, 1), f64, jacobian[0] + lane);
  }
  if (from.layout.free_rungs > 0) {
    draw_free(from, cube, rungs, jacobian);
  }
  for (std::size_t lane = 0; from.yields_last && lane < batch_size; lane += Lanes(f32)) {
    const auto drawn = RebindMask(f32, aimed(from, cube, lane) == Zero(i32));
    for (Rows<float>* component : {&rungs.kx, &rungs.ky}) {
      float* const last = (*component)[from.layout.free_rungs - 1] + lane;
      Store(IfThenElseZero(drawn, Load(f32, last)), f32, last);
    }
  }
}

} // namespace
} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reggeon {

RungMomenta::RungMomenta(const Integral& integral, const Layout& order, const Density& drawn_from)
    : layout(order), density(integral.model, order, drawn_from),
      log_lambda(static_cast<float>(std::log(integral.model.lambda()))),
      yields_last(layout.soft_channel && integral.model.fixed_bottom()),
      vector_width(integral.tuning.vector_width) {}

void RungMomenta::draw(const Cube& cube, DrawnRungs& rungs, Rows<double>& jacobian) const {
  REGGEON_FOR_WIDTH(vector_width, draw_momenta)(*this, cube, rungs, jacobian);
}

RungPlaces::RungPlaces(const Integral& integral, const Layout& order, const Density& drawn_from)
    : model(integral.model), layout(order),
      aim_chance(RungDensity(model, order, drawn_from).aim_chance),
      inverse_median(static_cast<float>(
          std::exp(-drawn_from.hardest.start[HardestDensity::bins / 2] / 2.0) / model.lambda())),
      vector_width(integral.tuning.vector_width) {}

void RungPlaces::draw(const Cube& cube, DrawnRungs& rungs, Rows<double>& jacobian) const {
  REGGEON_FOR_WIDTH(vector_width, draw_keys)(*this, cube, rungs, jacobian);
}

} // namespace reggeon
#endif
