// The stages of a step. Momenta are in double precision; the proposal is drawn in single.
#include "runtime/walkers/step.hpp"

#include "support/limits.hpp"

#include <fmt/format.h>

#include <cmath>

// clang-format off
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "runtime/walkers/simd/step.cpp"
#include <hwy/foreach_target.h>
#include "runtime/walkers/simd/proposal-inl.hpp"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace reggeon::simd::HWY_NAMESPACE {
namespace {

using walkers::Crowd;
using walkers::StepSetting;

HWY_INLINE F64 wide_code(Part part) {
  return Set(f64, static_cast<double>(part));
}

/// The rows of a call to the function `link`.
struct LinkRows {
  std::array<Row<double>, link_row::inputs> in;
  std::array<Row<double>, link_row::outputs> out;

  [[nodiscard]] Vector vector(std::size_t row, std::size_t lane) const {
    return {get(in[row], lane), get(in[row + 1], lane)};
  }
  void put(std::size_t row, std::size_t lane, const Vector& v) {
    set(in[row], lane, v.x);
    set(in[row + 1], lane, v.y);
  }
  void call(const Model& model) { model.link(model.constants.data(), in[0] + 0, out[0] + 0, 0); }
};

/// One crowd's step, in double precision.
struct Step {
  double* rows = nullptr;
  LinkRows link;
  /// The link's two reggeons, and their squares above and below the rung.
  Row<double> first;
  Row<double> second;
  std::array<Row<double>, 2> above;
  std::array<Row<double>, 2> below;
  /// The part of S that the others make.
  Row<double> others;
  /// 1/S below the rung, and the guide there: 0 where the rung is cut.
  Row<double> inverse;
  Row<double> guide;
  /// What taking the rung and staying are worth, and 1 where it is taken.
  Row<double> take;
  Row<double> stay;
  Row<double> taken;

  [[nodiscard]] double* row(std::size_t index, std::size_t lane) const {
    return rows + index * batch_size + lane;
  }
  [[nodiscard]] Vector momentum(std::size_t j, std::size_t lane) const {
    return {Load(f64, row(2 * j, lane)), Load(f64, row(2 * j + 1, lane))};
  }
};

/// With `known` reggeons, unless that is 0: the loops over them then unroll.
template <std::size_t known> class Stepper {
public:
  Stepper(const StepSetting& setting, std::span<Crowd> crowds, const Rows<std::uint32_t>* cubes)
      : model_(setting.model), rule_(setting.rule), guide_(setting.guide), count_(crowds.size()),
        cubes_(cubes) {
    for (std::size_t i = 0; i < count_; ++i) {
      steps_[i].rows = crowds[i].rows[0];
    }
  }

  /// With the rows of the cubes from `row` on. Gives the weight that was lost by slowing.
  double step(std::size_t row) {
    const std::span<Proposed> proposed(proposed_.data(), count_);
    pick_links(row + 2);
    set_cuts();
    draw_proposal(rule_.proposal, proposed, cubes_, row);
    place_rungs();
    measure_below();
    weigh_proposal(rule_.proposal, proposed);
    guide_below();
    for (std::size_t i = 0; i < count_; ++i) {
      steps_[i].link.call(model_);
      if (!model_.chain.closed()) {
        add_ends(steps_[i]);
      }
    }
    const double lost = weigh_choices();
    decide(row + 3);
    return lost;
  }

private:
  [[nodiscard]] std::size_t reggeons() const { return known != 0 ? known : model_.chain.reggeons; }

  template <class Work> HWY_INLINE void stage(const Work& work) {
    each_vector(f64, count_,
                [&](std::size_t i, std::size_t lane) { work(steps_[i], proposed_[i], lane); });
  }

  void pick_links(std::size_t row) {
    const F64 links = number(model_.chain.link_count());
    const F64 masses = number(reggeons()) * Set(f64, guide_.mass * guide_.mass);
    each_vector(f64, count_, [&](std::size_t i, std::size_t lane) {
      const F64 link = Floor(uniform(cubes_[i][row] + lane) * links);
      const auto closing = link == number(reggeons() - 1);
      set(steps_[i].first, lane, IfThenZeroElse(closing, link));
      set(steps_[i].second, lane, IfThenElse(closing, link, link + Set(f64, 1)));
    });
    stage([&](Step& s, Proposed&, std::size_t lane) {
      Vector a = s.momentum(0, lane);
      Vector b = a;
      F64 others = masses;
      for (std::size_t j = 0; j < reggeons(); ++j) {
        const Vector p = s.momentum(j, lane);
        const auto is_a = get(s.first, lane) == number(j);
        const auto is_b = get(s.second, lane) == number(j);
        a = choose(is_a, p, a);
        b = choose(is_b, p, b);
        others = others + IfThenZeroElse(Or(is_a, is_b), square(p));
      }
      s.link.put(link_row::a, lane, a);
      s.link.put(link_row::b, lane, b);
      set(s.others, lane, others);
      set(s.above[0], lane, square(a));
      set(s.above[1], lane, square(b));
    });
  }

  /// The ring is the one-point Gauss rule for the rungs from λ to the cut, in the measure dk².
  void set_cuts() {
    const F64 epsilon = Set(f64, rule_.epsilon);
    const F64 lambda = Set(f64, model_.lambda());
    const F64 full_worth = Set(f64, rule_.ring ? 2 : 0);
    const F64 knee = Set(f64, rule_.proposal.knee);
    const bool has_floor = model_.lambda() > 0;
    stage([&](Step& s, Proposed& p, std::size_t lane) {
      const F64 softer = Min(get(s.above[0], lane), get(s.above[1], lane));
      const F64 cut2 = Max(epsilon * epsilon * softer, lambda * lambda);
      const F64 cut = Sqrt(cut2);
      F64 ring = cut * Set(f64, std::numbers::sqrt2 / 2);
      F64 worth = full_worth;
      if (has_floor) {
        const F64 twice_node = cut2 + lambda * lambda;
        ring = Sqrt(twice_node * Set(f64, 0.5));
        worth = worth * Max(cut2 - lambda * lambda, Zero(f64)) / twice_node;
      }
      const F64 size = get(s.others, lane) + get(s.above[0], lane) + get(s.above[1], lane);
      store_single(Clamp(knee * size / cut2, Set(f64, 1), Set(f64, 1e37)), p.knee + lane);
      store_single(worth, p.worth + lane);
      set(s.link.in[link_row::cut], lane, cut);
      set(s.link.in[link_row::ring], lane, ring);
      set(s.link.in[link_row::ring_worth], lane, worth);
    });
  }

  /// Makes k of the vector that was drawn.
  void place_rungs() {
    const F64 far_unit = Set(f64, guide_.unit);
    stage([&](Step& s, Proposed& p, std::size_t lane) {
      const Vector a = s.link.vector(link_row::a, lane);
      const F64 part = load_single(p.part + lane);
      const auto aims_a = Or(part == wide_code(Part::soft_a), part == wide_code(Part::far_a));
      const auto aimed = part > wide_code(Part::rung);
      const Vector origin = choose(aims_a, {Neg(a.x), Neg(a.y)}, s.link.vector(link_row::b, lane));
      F64 unit = IfThenElse(part == wide_code(Part::ring), get(s.link.in[link_row::ring], lane),
                            get(s.link.in[link_row::cut], lane));
      unit = IfThenElse(aimed, Sqrt(square(origin)), unit);
      unit = IfThenElse(part > wide_code(Part::soft_b), far_unit, unit);
      s.link.put(link_row::k, lane,
                 add_times(unit, {load_single(p.x + lane), load_single(p.y + lane)},
                           choose(aimed, origin, {Zero(f64), Zero(f64)})));
    });
  }

  /// The squares below the rung, and whether it passes the cuts.
  void measure_below() {
    const F64 cutoff = Set(f64, model_.reggeon_cutoff() * model_.reggeon_cutoff());
    const F64 per_unit = Set(f64, 1 / (guide_.unit * guide_.unit));
    const double hardest = model_.hard_limit / guide_.unit;
    const F64 largest = Set(f64, std::min(square_range, 2 * hardest * hardest));
    stage([&](Step& s, Proposed& p, std::size_t lane) {
      const Vector k = s.link.vector(link_row::k, lane);
      const F64 a2 = square(plus(s.link.vector(link_row::a, lane), k));
      const F64 b2 = square(minus(s.link.vector(link_row::b, lane), k));
      const F64 size = get(s.others, lane) + a2 + b2;
      const F64 scaled = size * per_unit;
      const F64 cut = get(s.link.in[link_row::cut], lane);
      auto inside = Min(a2, b2) > Max(cutoff, size * Set(f64, 1 / square_range));
      inside = And(inside, And(Lt(scaled, largest), Gt(scaled, Set(f64, 1 / square_range))));
      inside = And(inside,
                   Or(load_single(p.part + lane) < wide_code(Part::soft_a), square(k) > cut * cut));
      set(s.below[0], lane, a2);
      set(s.below[1], lane, b2);
      set(s.inverse, lane, Set(f64, 1) / size);
      set(s.guide, lane, IfThenElseZero(inside, Set(f64, 1)));
      store_single(Min(scaled, Set(f64, square_range)), p.size + lane);
    });
    stage([](Step& s, Proposed& p, std::size_t lane) {
      const auto keep = [&](F64 value, Row<float>& row) {
        store_single(Clamp(value * get(s.inverse, lane), Set(f64, 1e-37), Set(f64, 1e37)),
                     row + lane);
      };
      const F64 cut = get(s.link.in[link_row::cut], lane);
      keep(square(s.link.vector(link_row::k, lane)), p.rung_square);
      keep(cut * cut, p.cut_square);
      for (std::size_t side = 0; side < 2; ++side) {
        keep(get(s.above[side], lane), p.above[side]);
        keep(get(s.below[side], lane), p.below[side]);
      }
    });
  }

  void guide_below() {
    const F64 mass = Set(f64, guide_.mass * guide_.mass);
    const F64 floor = Set(f64, guide_.floor);
    stage([&](Step& s, Proposed& p, std::size_t lane) {
      const F64 inverse = get(s.inverse, lane);
      const F64 lift = MulAdd(mass, inverse, floor);
      const F64 shape = shape_guide(reggeons(), [&](std::size_t j) {
        F64 below = square(s.momentum(j, lane));
        below = IfThenElse(get(s.first, lane) == number(j), get(s.below[0], lane), below);
        below = IfThenElse(get(s.second, lane) == number(j), get(s.below[1], lane), below);
        return MulAdd(below, inverse, lift);
      });
      set(s.guide, lane, IfThenElseZero(get(s.guide, lane) > Zero(f64), shape));
      store_single(shape, p.spare[0] + lane);
    });
    const auto narrow = [&](const auto& work) {
      each_vector(f32, count_, [&](std::size_t i, std::size_t lane) {
        work(proposed_[i].size + lane, proposed_[i].spare[0] + lane);
      });
    };
    if (guide_.follows_softest) {
      narrow([](const float* size, float* shape) {
        Store(ScaleGuide::log_softest(Load(f32, size), Load(f32, shape)), f32, shape);
      });
    }
    narrow([](float* size, float*) { Store(ScaleGuide::log_size(Load(f32, size)), f32, size); });
    const ScaleGuide scale(guide_);
    narrow([&](float* s, const float* softest) {
      Store(scale.exponent(Load(f32, s), Load(f32, guide_.follows_softest ? softest : s)), f32, s);
    });
    narrow([](float* power, float*) { Store(ScaleGuide::value(Load(f32, power)), f32, power); });
    stage([](Step& s, Proposed& p, std::size_t lane) {
      const F64 shape = get(s.guide, lane);
      set(s.guide, lane, IfThenElseZero(shape > Zero(f64), shape * load_single(p.size + lane)));
    });
  }

  /// In an open chain, the first and the last link also take the other half of their end's ω.
  void add_ends(Step& s) {
    const F64 last = number(reggeons() - 1);
    LinkRows ends;
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
      const Vector a = s.link.vector(link_row::a, lane);
      const Vector b = s.link.vector(link_row::b, lane);
      ends.put(link_row::a, lane, choose(get(s.first, lane) == Zero(f64), a, b));
      ends.put(link_row::b, lane, choose(get(s.second, lane) == last, b, a));
      ends.put(link_row::k, lane, s.link.vector(link_row::k, lane));
      set(ends.in[link_row::cut], lane, Set(f64, rule_.end_cut));
      set(ends.in[link_row::ring], lane, Set(f64, rule_.end_cut));
      set(ends.in[link_row::ring_worth], lane, Zero(f64));
    }
    ends.call(model_);
    for (std::size_t lane = 0; lane < batch_size; lane += Lanes(f64)) {
      const F64 half = Set(f64, 0.5);
      const F64 share = IfThenElseZero(get(s.first, lane) == Zero(f64), half) +
                        IfThenElseZero(get(s.second, lane) == last, half);
      const F64 end = get(ends.out[link_row::omega], lane) - Set(f64, rule_.end_omega);
      Row<double>& omega = s.link.out[link_row::omega];
      set(omega, lane, MulAdd(share, end, get(omega, lane)));
    }
  }

  double weigh_choices() {
    const F64 one = Set(f64, 1);
    const F64 least = Set(f64, walkers::least_stay);
    const F64 per_rate = Set(f64, 1 / rule_.link_rate);
    const F64 rung_unit =
        per_rate * Set(f64, std::numbers::pi / model_.constants[abi::constant::rung_scale]);
    F64 lost = Zero(f64);
    stage([&](Step& s, Proposed& p, std::size_t lane) {
      F64 stay = MulAdd(get(s.link.out[link_row::omega], lane), per_rate, one);
      const F64 below = get(s.guide, lane);
      const F64 ratio = below / Load(f64, s.row(2 * reggeons() + 1, lane));
      F64 take =
          IfThenElseZero(below > Zero(f64), get(s.link.out[link_row::rung], lane) * rung_unit *
                                                load_single(p.weight + lane) * ratio);
      if (HWY_UNLIKELY(!AllTrue(f64, And(stay > least, IsFinite(take + stay))))) {
        refuse_unless_finite(s, lane, take + stay);
        const F64 pace = IfThenElse(stay < least, (one - least) / (one - stay), one);
        stay = MulAdd(stay - one, pace, one);
        take = take * pace;
        lost = MulAdd(Abs(Load(f64, s.row(2 * reggeons(), lane))), one - pace, lost);
      }
      set(s.take, lane, take);
      set(s.stay, lane, stay);
    });
    return GetLane(SumOfLanes(f64, lost));
  }

  HWY_INLINE static void refuse_unless_finite(const Step& s, std::size_t lane, F64 value) {
    if (!AllTrue(f64, IsFinite(value))) {
      lane += static_cast<std::size_t>(FindFirstTrue(f64, Not(IsFinite(value))));
      walkers::refuse_step(s.link.in[0] + lane,
                           std::isfinite(*(s.link.out[link_row::omega] + lane)));
    }
  }

  /// Takes the rung or stays.
  void decide(std::size_t row) {
    each_vector(f64, count_, [&](std::size_t i, std::size_t lane) {
      Step& s = steps_[i];
      const F64 take = get(s.take, lane);
      const F64 stay = get(s.stay, lane);
      const F64 both = Abs(take) + Abs(stay);
      const auto takes = uniform(cubes_[i][row] + lane) * both < Abs(take);
      double* const weight = s.row(2 * reggeons(), lane);
      double* const guide = weight + batch_size;
      Store(Load(f64, weight) * CopySignToAbs(both, IfThenElse(takes, take, stay)), f64, weight);
      Store(IfThenElse(takes, get(s.guide, lane), Load(f64, guide)), f64, guide);
      set(s.taken, lane, IfThenElseZero(takes, Set(f64, 1)));
    });
    stage([&](Step& s, Proposed&, std::size_t lane) {
      const Vector k = s.link.vector(link_row::k, lane);
      const F64 taken = get(s.taken, lane);
      for (std::size_t j = 0; j < reggeons(); ++j) {
        const F64 sign = IfThenElse(get(s.first, lane) == number(j), taken,
                                    IfThenElseZero(get(s.second, lane) == number(j), Neg(taken)));
        const Vector p = add_times(sign, k, s.momentum(j, lane));
        Store(p.x, f64, s.row(2 * j, lane));
        Store(p.y, f64, s.row(2 * j + 1, lane));
      }
    });
  }

  const Model& model_;
  const walkers::StepRule& rule_;
  const walkers::Guide& guide_;
  std::size_t count_;
  const Rows<std::uint32_t>* cubes_;
  std::array<Step, walkers::crowds_together> steps_;
  std::array<Proposed, walkers::crowds_together> proposed_;
};

template <std::size_t known>
double steps_with(const StepSetting& setting, std::size_t count, std::span<Crowd> crowds,
                  const Rows<std::uint32_t>* cubes) {
  Stepper<known> stepper(setting, crowds, cubes);
  double lost = 0;
  for (std::size_t step = 0; step < count; ++step) {
    lost += stepper.step(step * walkers::step_dimensions);
  }
  return lost;
}

double steps_of(const StepSetting& setting, std::size_t count, std::span<Crowd> crowds,
                std::span<const Rows<std::uint32_t>> cubes) {
  return (setting.model.chain.reggeons == 3 ? steps_with<3> : steps_with<0>)(setting, count, crowds,
                                                                             cubes.data());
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
