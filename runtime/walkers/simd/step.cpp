// The stages of a step. Momenta are in double precision; the proposal is drawn in single.
#include "runtime/walkers/step.hpp"

#include "model/link_rows.hpp"
#include "support/limits.hpp"

#include <fmt/format.h>

#include <cmath>

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/walkers/simd/step.cpp"
#include <hwy/foreach_target.h>
#include "runtime/walkers/simd/guide-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {
namespace {

using walkers::Crowd;
using walkers::StepSetting;

/// The part of the proposal that a rung came from. The first two give k, the others a + k or b - k.
enum class Part : std::uint8_t { ring, rung, soft_a, soft_b, far_a, far_b };

HWY_INLINE F32 code(Part part) {
  return single(static_cast<double>(part));
}

HWY_INLINE F64 wide_code(Part part) {
  return Set(f64, static_cast<double>(part));
}

HWY_INLINE F32 roots(F32 x, int count) {
  for (int i = 0; i < count; ++i) {
    x = Sqrt(x);
  }
  return x;
}

/// One crowd's step, on its way through the stages.
class Step {
public:
  /// Picks a link, and gives it its cut and its ring.
  void pick_link(const StepSetting& setting, const Crowd& crowd, const std::uint32_t* numbers) {
    const walkers::StepRule& rule = setting.rule;
    const std::size_t reggeons = setting.model.chain.reggeons;
    const F64 lambda = Set(f64, setting.model.lambda());
    const F64 masses = number(reggeons) * Set(f64, setting.guide.mass * setting.guide.mass);
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
      const F64 link = Floor(uniform(numbers + lane) * number(setting.model.chain.link_count()));
      const auto closing = link == number(reggeons - 1);
      const F64 first = IfThenZeroElse(closing, link);
      const F64 second = IfThenElse(closing, link, link + Set(f64, 1));
      Vector a = load_vector(crowd.rows, 0, lane);
      Vector b = a;
      F64 others = masses;
      for (std::size_t j = 0; j < reggeons; ++j) {
        const Vector p = load_vector(crowd.rows, 2 * j, lane);
        const auto is_a = first == number(j);
        const auto is_b = second == number(j);
        a = choose(is_a, p, a);
        b = choose(is_b, p, b);
        others = others + IfThenZeroElse(Or(is_a, is_b), square(p));
      }
      F64 cut = Set(f64, rule.epsilon) * Sqrt(Min(square(a), square(b)));
      // The one-point Gauss rule for the rungs from λ to the cut, in the measure dk².
      F64 ring = cut * Set(f64, std::numbers::sqrt2 / 2);
      F64 worth = Set(f64, rule.ring ? 2 : 0);
      if (setting.model.lambda() > 0) {
        cut = Max(cut, lambda);
        const F64 twice_node = MulAdd(cut, cut, lambda * lambda);
        ring = Sqrt(twice_node * Set(f64, 0.5));
        worth = worth * (cut - lambda) * (cut + lambda) / twice_node;
      }
      const F64 knee = Set(f64, rule.proposal.knee) * (others + square(a) + square(b));
      store_single(Clamp(knee / (cut * cut), Set(f64, 1), Set(f64, 1e37)), knee_ + lane);
      store_single(worth, worth_ + lane);
      Store(first, f64, first_ + lane);
      Store(second, f64, second_ + lane);
      Store(others, f64, others_ + lane);
      put(a, link_row::a, lane);
      put(b, link_row::b, lane);
      Store(cut, f64, in_[link_row::cut] + lane);
      Store(ring, f64, in_[link_row::ring] + lane);
      Store(worth, f64, in_[link_row::ring_worth] + lane);
    }
  }

  /// Draws the part of the proposal, and a vector in that part's own unit.
  void draw(const walkers::Proposal& proposal, const std::uint32_t* moduli,
            const std::uint32_t* angles) {
    const double tail = std::exp2(proposal.tail_roots);
    const F32 one = single(1);
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f32)) {
      const F32 worth = Load(f32, worth_ + lane);
      const F32 flat = Log(f32, Load(f32, knee_ + lane));
      const F32 total =
          worth + flat + single(tail + 2 * proposal.soft_share + 2 * proposal.far_share);
      // Counted from the far end of the tail, where a float is finest.
      F32 left = uniform(Load(u32, moduli + lane)) * total;
      const auto in_tail = left < single(tail);
      const F32 beyond = left * single(1 / tail);
      left = left - single(tail);
      F32 log_square = flat - left;
      left = left - flat;
      F32 part = IfThenElse(left < Zero(f32), code(Part::rung), code(Part::ring));
      left = left - worth;
      const auto aimed = left > Zero(f32);
      // From 0 to 2 for the soft parts, and from 2 to 4 for the far ones.
      F32 place = Min(left * single(1 / proposal.soft_share), single(1.999999));
      if (proposal.far_share > 0) {
        const F32 more = (left - single(2 * proposal.soft_share)) * single(1 / proposal.far_share);
        place = IfThenElse(more > Zero(f32), Min(more + single(2), single(3.999999)), place);
      }
      const F32 within = place - Floor(place);
      part = IfThenElse(aimed, code(Part::soft_a) + Floor(place), part);
      const F32 logarithm = Log(f32, IfThenElse(in_tail, beyond, one - within));
      log_square = IfThenElse(in_tail, flat - single(tail) * logarithm, log_square);
      log_square = IfThenElse(aimed, single(2 << proposal.soft_roots) * logarithm, log_square);
      log_square = IfThenElse(
          part > code(Part::soft_b),
          MulAdd(within, single(proposal.far_high - proposal.far_low), single(proposal.far_low)),
          log_square);
      log_square = IfThenZeroElse(part == code(Part::ring), log_square);
      const F32 modulus = Exp(f32, Clamp(log_square * single(0.5), single(-80), single(80)));
      const F32 angle = uniform(Load(u32, angles + lane)) * single(2 * std::numbers::pi);
      Store(modulus * Cos(f32, angle), f32, x_ + lane);
      Store(modulus * Sin(f32, angle), f32, y_ + lane);
      Store(part, f32, part_ + lane);
      Store(total, f32, weight_ + lane);
    }
  }

  /// Makes k of that vector, and works out the squares below the rung.
  void place_rung(const StepSetting& setting, const Crowd& crowd) {
    const walkers::Guide& guide = setting.guide;
    const F64 mass = Set(f64, guide.mass * guide.mass);
    const F64 cutoff = Set(f64, setting.model.reggeon_cutoff() * setting.model.reggeon_cutoff());
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
      const Vector a = get(link_row::a, lane);
      const Vector b = get(link_row::b, lane);
      const F64 cut = Load(f64, in_[link_row::cut] + lane);
      const F64 part = load_single(part_ + lane);
      const auto aims_a = Or(part == wide_code(Part::soft_a), part == wide_code(Part::far_a));
      const auto aimed = part > wide_code(Part::rung);
      const Vector origin = choose(aims_a, {Neg(a.x), Neg(a.y)}, b);
      const auto on_ring = part == wide_code(Part::ring);
      F64 unit = IfThenElse(on_ring, Load(f64, in_[link_row::ring] + lane), cut);
      unit = IfThenElse(aimed, Sqrt(square(origin)), unit);
      unit = IfThenElse(part > wide_code(Part::soft_b), Set(f64, guide.unit), unit);
      const Vector k = add_times(unit, {load_single(x_ + lane), load_single(y_ + lane)},
                                 choose(aimed, origin, {Zero(f64), Zero(f64)}));
      put(k, link_row::k, lane);

      const F64 below_a = square(plus(a, k));
      const F64 below_b = square(minus(b, k));
      const F64 size = Load(f64, others_ + lane) + below_a + below_b;
      const F64 inverse = Set(f64, 1) / size;
      const F64 lift = MulAdd(Set(f64, guide.floor), size, mass);
      F64 shape = (below_a + lift) * inverse * (below_b + lift) * inverse;
      const F64 first = Load(f64, first_ + lane);
      const F64 second = Load(f64, second_ + lane);
      for (std::size_t j = 0; setting.model.chain.reggeons > 2 && j < setting.model.chain.reggeons;
           ++j) {
        const F64 factor = (square(load_vector(crowd.rows, 2 * j, lane)) + lift) * inverse;
        shape = IfThenElse(Or(first == number(j), second == number(j)), shape, shape * factor);
      }
      const F64 scaled = size * Set(f64, 1 / (guide.unit * guide.unit));
      auto inside = Min(below_a, below_b) > Max(cutoff, size * Set(f64, 1 / square_range));
      inside = And(inside, And(scaled<Set(f64, square_range), scaled> Set(f64, 1 / square_range)));
      inside = And(inside, Or(Not(aimed), square(k) > cut * cut));
      Store(IfThenElseZero(inside, Sqrt(shape)), f64, shape_ + lane);
      const auto keep = [&](F64 value, Row<float>& row) {
        store_single(Clamp(value, Set(f64, 1e-37), Set(f64, 1e37)), row + lane);
      };
      keep(scaled, size_);
      keep(square(k) * inverse, rung_square_);
      keep(cut * cut * inverse, cut_square_);
      keep(square(a) * inverse, above_[0]);
      keep(square(b) * inverse, above_[1]);
      keep(below_a * inverse, below_[0]);
      keep(below_b * inverse, below_[1]);
    }
  }

  /// Divides by the density of all parts, per unit of ln k².
  void weigh(const StepSetting& setting) {
    const walkers::Proposal& proposal = setting.rule.proposal;
    const F32 soft = single(proposal.soft_share / (2 << proposal.soft_roots));
    const F32 far_low = single(std::exp(proposal.far_low));
    const F32 far_high = single(std::exp(proposal.far_high));
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f32)) {
      const F32 k2 = Load(f32, rung_square_ + lane);
      const F32 size = Load(f32, size_ + lane);
      const F32 knee = Load(f32, knee_ + lane) * Load(f32, cut_square_ + lane);
      F32 density = roots(Min(knee / k2, single(1)), proposal.tail_roots);
      for (std::size_t side = 0; side < 2; ++side) {
        const F32 below = Load(f32, below_[side] + lane);
        const F32 ratio = below / Load(f32, above_[side] + lane);
        F32 aimed = IfThenElseZero(ratio < single(1), soft * roots(ratio, proposal.soft_roots + 1));
        if (proposal.far_share > 0) {
          aimed = aimed + IfThenElseZero(
                              And(below * size > far_low, below * size < far_high),
                              single(proposal.far_share / (proposal.far_high - proposal.far_low)));
        }
        density = MulAdd(aimed, k2 / below, density);
      }
      density = IfThenElse(Load(f32, part_ + lane) == code(Part::ring), single(1), density);
      Store(Load(f32, weight_ + lane) / density, f32, weight_ + lane);
      Store(scale_guide(setting.guide, size), f32, size_ + lane);
    }
  }

  void call_kernel(const Model& model) {
    model.link(model.constants.data(), in_[0] + 0, out_[0] + 0, 0);
  }

  /// In an open chain, the first and the last link also take the other half of their end's ω.
  void add_ends(const StepSetting& setting) {
    const F64 last = number(setting.model.chain.reggeons - 1);
    std::array<Row<double>, link_row::inputs> in;
    std::array<Row<double>, link_row::outputs> out;
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
      const auto is_first = Load(f64, first_ + lane) == Zero(f64);
      const auto is_last = Load(f64, second_ + lane) == last;
      for (std::size_t part = 0; part < 2; ++part) {
        const F64 a = Load(f64, in_[link_row::a + part] + lane);
        const F64 b = Load(f64, in_[link_row::b + part] + lane);
        Store(IfThenElse(is_first, a, b), f64, in[link_row::a + part] + lane);
        Store(IfThenElse(is_last, b, a), f64, in[link_row::b + part] + lane);
        Store(Load(f64, in_[link_row::k + part] + lane), f64, in[link_row::k + part] + lane);
      }
      Store(Set(f64, setting.rule.end_cut), f64, in[link_row::cut] + lane);
      Store(Set(f64, setting.rule.end_cut), f64, in[link_row::ring] + lane);
      Store(Zero(f64), f64, in[link_row::ring_worth] + lane);
    }
    setting.model.link(setting.model.constants.data(), in[0] + 0, out[0] + 0, 0);
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
      const F64 half = Set(f64, 0.5);
      const F64 share = IfThenElseZero(Load(f64, first_ + lane) == Zero(f64), half) +
                        IfThenElseZero(Load(f64, second_ + lane) == last, half);
      const F64 end = Load(f64, out[link_row::omega] + lane) - Set(f64, setting.rule.end_omega);
      double* const omega = out_[link_row::omega] + lane;
      Store(MulAdd(share, end, Load(f64, omega)), f64, omega);
    }
  }

  /// Takes the rung or stays. Gives the weight times the part of a step that was lost by slowing.
  double decide(const StepSetting& setting, Crowd& crowd, const std::uint32_t* numbers) {
    const Model& model = setting.model;
    const F64 per_rate = Set(f64, 1 / setting.rule.link_rate);
    const F64 rung_unit =
        per_rate * Set(f64, std::numbers::pi / model.constants[abi::constant::rung_scale]);
    double lost = 0;
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
      const F64 omega = Load(f64, out_[link_row::omega] + lane);
      F64 stay = MulAdd(omega, per_rate, Set(f64, 1));
      const F64 shape = Load(f64, shape_ + lane);
      const F64 guide = Load(f64, crowd.guides() + lane);
      const F64 guide_below = shape * load_single(size_ + lane);
      F64 take =
          IfThenElseZero(shape > Zero(f64), Load(f64, out_[link_row::rung] + lane) * rung_unit *
                                                load_single(weight_ + lane) * guide_below / guide);
      if (const F64 least = Set(f64, walkers::least_stay);
          HWY_UNLIKELY(!AllFalse(f64, stay < least))) {
        const F64 one = Set(f64, 1);
        const F64 pace = IfThenElse(stay < least, (one - least) / (one - stay), one);
        stay = MulAdd(stay - one, pace, one);
        take = take * pace;
        lost += GetLane(SumOfLanes(f64, Abs(Load(f64, crowd.weights() + lane)) * (one - pace)));
      }
      const F64 both = Abs(take) + Abs(stay);
      if (HWY_UNLIKELY(!AllTrue(f64, IsFinite(both)))) {
        report(lane + static_cast<std::size_t>(FindFirstTrue(f64, Not(IsFinite(both)))));
      }
      const auto takes = uniform(numbers + lane) * both < Abs(take);
      double* const weights = crowd.weights() + lane;
      Store(Load(f64, weights) * CopySignToAbs(both, IfThenElse(takes, take, stay)), f64, weights);
      Store(IfThenElse(takes, guide_below, guide), f64, crowd.guides() + lane);
      const Vector k = get(link_row::k, lane);
      const F64 first = Load(f64, first_ + lane);
      const F64 second = Load(f64, second_ + lane);
      const F64 gain = IfThenElseZero(takes, Set(f64, 1));
      for (std::size_t j = 0; j < model.chain.reggeons; ++j) {
        const F64 sign =
            IfThenElse(first == number(j), gain, IfThenElseZero(second == number(j), Neg(gain)));
        store_vector(add_times(sign, k, load_vector(crowd.rows, 2 * j, lane)), crowd.rows, 2 * j,
                     lane);
      }
    }
    return lost;
  }

private:
  [[nodiscard]] Vector get(std::size_t row, std::size_t lane) const {
    return {Load(f64, in_[row] + lane), Load(f64, in_[row + 1] + lane)};
  }

  void put(const Vector& v, std::size_t row, std::size_t lane) {
    Store(v.x, f64, in_[row] + lane);
    Store(v.y, f64, in_[row + 1] + lane);
  }

  [[noreturn]] HWY_NOINLINE void report(std::size_t lane) const {
    walkers::refuse_step(in_[0] + lane, std::isfinite(*(out_[link_row::omega] + lane)));
  }

  std::array<Row<double>, link_row::inputs> in_;
  std::array<Row<double>, link_row::outputs> out_;
  /// The link's two reggeons, and the part of S that the others make.
  Row<double> first_;
  Row<double> second_;
  Row<double> others_;
  /// The guide's product below the rung; 0 where the rung is cut.
  Row<double> shape_;
  /// k² at the knee over k² at the cut.
  Row<float> knee_;
  Row<float> worth_;
  Row<float> part_;
  Row<float> x_;
  Row<float> y_;
  /// The sum of the parts' shares, and after `weigh` the inverse of the density.
  Row<float> weight_;
  /// S / unit² below the rung, and after `weigh` its part of the guide.
  Row<float> size_;
  /// Squares, over S below the rung.
  Row<float> rung_square_;
  Row<float> cut_square_;
  std::array<Row<float>, 2> above_;
  std::array<Row<float>, 2> below_;
};

double steps_of(const StepSetting& setting, std::size_t count, std::span<Crowd> crowds,
                std::span<const Rows<std::uint32_t>> cubes) {
  std::array<Step, walkers::crowds_together> steps;
  double lost = 0;
  for (std::size_t row = 0; row < count * walkers::step_dimensions;
       row += walkers::step_dimensions) {
    for (std::size_t i = 0; i < crowds.size(); ++i) {
      steps[i].pick_link(setting, crowds[i], cubes[i][row + 2]);
    }
    for (std::size_t i = 0; i < crowds.size(); ++i) {
      steps[i].draw(setting.rule.proposal, cubes[i][row], cubes[i][row + 1]);
    }
    for (std::size_t i = 0; i < crowds.size(); ++i) {
      steps[i].place_rung(setting, crowds[i]);
    }
    for (std::size_t i = 0; i < crowds.size(); ++i) {
      steps[i].weigh(setting);
      steps[i].call_kernel(setting.model);
      if (!setting.model.chain.closed()) {
        steps[i].add_ends(setting);
      }
    }
    for (std::size_t i = 0; i < crowds.size(); ++i) {
      lost += steps[i].decide(setting, crowds[i], cubes[i][row + 3]);
    }
  }
  return lost;
}

void guide_of(const StepSetting& setting, const Rows<double>& rows, double* guides) {
  const walkers::Guide& guide = setting.guide;
  const std::size_t reggeons = setting.model.chain.reggeons;
  const F64 mass = Set(f64, guide.mass * guide.mass);
  Row<float> sizes;
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    F64 size = number(reggeons) * mass;
    for (std::size_t j = 0; j < reggeons; ++j) {
      size = size + square(load_vector(rows, 2 * j, lane));
    }
    const F64 inverse = Set(f64, 1) / size;
    const F64 lift = MulAdd(Set(f64, guide.floor), size, mass);
    F64 shape = Set(f64, 1);
    for (std::size_t j = 0; j < reggeons; ++j) {
      shape = shape * (square(load_vector(rows, 2 * j, lane)) + lift) * inverse;
    }
    StoreU(Sqrt(shape), f64, guides + lane);
    store_single(Min(size * Set(f64, 1 / (guide.unit * guide.unit)), Set(f64, 1e37)), sizes + lane);
  }
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f32)) {
    Store(scale_guide(guide, Load(f32, sizes + lane)), f32, sizes + lane);
  }
  for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
    StoreU(LoadU(f64, guides + lane) * load_single(sizes + lane), f64, guides + lane);
  }
}

} // namespace
} // namespace reggeon::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reggeon::walkers {

double take_steps(const StepSetting& setting, std::size_t steps, std::span<Crowd> crowds,
                  std::span<const Rows<std::uint32_t>> cubes) {
  return REGGEON_FOR_WIDTH(setting.vector_width, steps_of)(setting, steps, crowds, cubes);
}

void evaluate_guide(const StepSetting& setting, const Rows<double>& rows, double* guides) {
  REGGEON_FOR_WIDTH(setting.vector_width, guide_of)(setting, rows, guides);
}

void refuse_step(const double* point, bool in_rung) {
  const auto at = [&](std::size_t row) {
    return fmt::format("({}, {})", point[row * batch_size], point[(row + 1) * batch_size]);
  };
  throw Error(fmt::format("a walker's weight is not finite, because the kernel's {} is not. The "
                          "point, in GeV:\n  a = {}, b = {}, k = {}, lambda = {}",
                          in_rung ? "rung" : "trajectory", at(link_row::a), at(link_row::b),
                          at(link_row::k), point[link_row::cut * batch_size]));
}

} // namespace reggeon::walkers
#endif
