#include "generator/ladder/integrand.hpp"

#include "generator/ir/lowering.hpp"
#include "generator/ladder/diagram.hpp"
#include "generator/ladder/ladder_terms.hpp"
#include "generator/ladder/link.hpp"
#include "generator/language/algebra.hpp"
#include "model/rung_row.hpp"

#include <reggeon/abi.hpp>

#include <fmt/format.h>

namespace reggeon {
namespace {

using GiNaC::ex;
using Momenta = std::vector<VectorSlots>;

VectorSlots named(ProgramBuilder& builder, VectorSlots v, const std::string& name) {
  return {builder.named(v.x, name + "_x"), builder.named(v.y, name + "_y")};
}

VectorSlots load_vector(ProgramBuilder& builder, Op op, std::size_t row, const std::string& name) {
  return named(builder, {builder.load(op, row), builder.load(op, row + 1)}, name);
}

/// What a ladder has gathered down to some rung.
struct Gathered {
  Slot weight;
  Slot mean_omega;
  /// 1 until a cut fails, then 0. A zero weight would not do: zero times infinity is NaN.
  Slot inside;
};

class LadderBuilder {
public:
  LadderBuilder(const Kernel& kernel, const FunctionKey& key, const LadderTerms& terms)
      : chain_(key.chain), fixed_(key.bottom == Bottom::fixed), terms_(terms),
        lowering_(builder_, kernel.file) {
    lowering_.bind(
        scalar_symbol("rung_scale"),
        builder_.named(builder_.load(Op::constant, abi::constant::rung_scale), "rung_scale"));
    for (std::size_t j = 0; j < 2 * chain_.reggeons; ++j) {
      const bool top = j < chain_.reggeons;
      const std::size_t row =
          top ? abi::in::top + 2 * j : abi::in::bottom + 2 * (j - chain_.reggeons);
      const VectorSlots momentum = load_vector(builder_, Op::input, row, fmt::format("p{}", j + 1));
      (top ? top_ : bottom_).push_back(momentum);
      lowering_.bind(numbered_vector('p', j), momentum);
    }
    start_ = {builder_.number(1), builder_.named(lowering_.scalar(terms.omega), "omega_top"),
              builder_.number(1)};
  }

  /// One diagram, with the delta functions solved at its first junction.
  Program line(const Diagram& diagram) {
    for (std::size_t rung = 0; rung < diagram.word.size(); ++rung) {
      lowering_.bind(numbered_vector('k', rung),
                     load_vector(builder_, Op::input, rung_row(rung, abi::rung::kx),
                                 fmt::format("k{}", rung + 1)));
    }
    Momenta reggeons = top_;
    Gathered so_far = start_;
    Slot poles = builder_.number(1);
    for (std::size_t rung = 0; rung < diagram.word.size(); ++rung) {
      const Link link = chain_.link(diagram.word[rung]);
      const ex& momentum = diagram.rung_momenta[rung];
      const VectorSlots k =
          named(builder_, lowering_.vector(canonical(momentum)), fmt::format("k{}", rung + 1));
      if (!momentum.is_equal(numbered_vector('k', rung))) {
        poles = builder_.apply(Op::multiply, poles, lowering_.square(k));
      }
      const Slot fraction = builder_.load(Op::input, rung_row(rung, abi::rung::fraction));
      so_far = add_rung(so_far, reggeons[link.a], reggeons[link.b], k, fraction, std::nullopt,
                        std::to_string(rung + 1));
      reggeons[link.a] = each(Op::add, reggeons[link.a], k);
      reggeons[link.b] = each(Op::subtract, reggeons[link.b], k);
    }
    return finish(so_far, builder_.named(poles, "junction_poles"), reggeons);
  }

  /// Any word, with the junction on any spanning tree, weighted by its share Π k⁴ / D. The power 2
  /// would be enough to cancel the poles; 4 hands more of the hard momenta to the junction, which
  /// lowers the variance.
  Program loop() {
    const Momenta junction = fixed_ ? solve_loop_junction() : Momenta{};
    const Momenta reggeons = variables(top_, "reggeon");
    const Gathered so_far{variable(start_.weight, "weight"),
                          variable(start_.mean_omega, "mean_omega"),
                          variable(start_.inside, "inside")};
    std::vector<Slot> link_sums;
    link_sums.reserve(junction.size());
    for (std::size_t link = 0; link < junction.size(); ++link) {
      link_sums.push_back(variable(builder_.number(0), "sum_k4_" + link_name(chain_, link)));
    }

    std::vector<Slot> omegas;
    for (std::size_t j = 0; terms_.costly_trajectory && j < top_.size(); ++j) {
      omegas.push_back(variable(omega_of(top_[j]), fmt::format("omega{}", j + 1)));
    }

    builder_.begin_loop();
    const Slot link = rung_link();
    VectorSlots k = load_vector(builder_, Op::rung_input, abi::rung::kx, "k");
    Slot share = builder_.number(1);
    if (fixed_) {
      const Slot fixes = at_least(builder_.load(Op::rung_input, abi::rung::junction), 1);
      const VectorSlots solved = pick(link, junction);
      k = named(builder_,
                {builder_.apply(Op::select, fixes, solved.x, k.x),
                 builder_.apply(Op::select, fixes, solved.y, k.y)},
                "k");
      // The rung's factor has one k² already, which cancels its pole.
      share = builder_.apply(Op::select, fixes, lowering_.square(k), share);
    }
    const Momenta above = read(reggeons);
    Momenta as;
    Momenta bs;
    for (std::size_t index = 0; index < chain_.link_count(); ++index) {
      as.push_back(above[chain_.link(index).a]);
      bs.push_back(above[chain_.link(index).b]);
    }
    const VectorSlots a = named(builder_, pick(link, as), "a");
    const VectorSlots b = named(builder_, pick(link, bs), "b");
    const auto step = omegas.empty()
                          ? std::nullopt
                          : std::optional(replace_omegas(omegas, link, each(Op::add, a, k),
                                                         each(Op::subtract, b, k)));
    const Gathered before = read(so_far);
    const Gathered next =
        add_rung(before, a, b, k, builder_.load(Op::rung_input, abi::rung::fraction), step, "");
    builder_.apply(Op::assign, so_far.weight, builder_.apply(Op::multiply, next.weight, share));
    builder_.apply(Op::assign, so_far.mean_omega, next.mean_omega);
    builder_.apply(Op::assign, so_far.inside, next.inside);
    pass_rung(reggeons, above, link, k);
    const Slot k2 = lowering_.square(k);
    for (std::size_t index = 0; index < link_sums.size(); ++index) {
      std::vector<Slot> terms(link_sums.size(), builder_.number(0));
      terms[index] = builder_.apply(Op::multiply, k2, k2);
      const Slot term = pick(link, terms);
      builder_.apply(Op::assign, link_sums[index],
                     builder_.apply(Op::add, builder_.apply(Op::read, link_sums[index]), term));
    }
    builder_.end_loop();

    const Slot divisor = fixed_ ? sum_over_trees(link_sums) : builder_.number(1);
    const Gathered total = read(so_far);
    return finish(total, divisor, read(reggeons));
  }

private:
  VectorSlots each(Op op, VectorSlots u, VectorSlots v) {
    return {builder_.apply(op, u.x, v.x), builder_.apply(op, u.y, v.y)};
  }

  Slot variable(Slot first_value, const std::string& name) {
    return builder_.named(builder_.apply(Op::variable, first_value), name);
  }

  Momenta variables(const Momenta& first_values, const std::string& name) {
    Momenta made;
    for (const VectorSlots& value : first_values) {
      made.push_back(named(builder_, each(Op::variable, value, {}),
                           fmt::format("{}{}", name, made.size() + 1)));
    }
    return made;
  }

  Momenta read(Momenta stored) {
    for (VectorSlots& value : stored) {
      value = each(Op::read, value, {});
    }
    return stored;
  }

  Gathered read(const Gathered& stored) {
    return {builder_.apply(Op::read, stored.weight), builder_.apply(Op::read, stored.mean_omega),
            builder_.apply(Op::read, stored.inside)};
  }

  Slot rung_link() {
    return builder_.named(builder_.load(Op::rung_input, abi::rung::link), "link");
  }

  Slot at_least(Slot whole_number, std::size_t bound) {
    return builder_.apply(Op::greater, whole_number,
                          builder_.number(static_cast<double>(bound) - 0.5));
  }

  /// choices[index], lane by lane.
  Slot pick(Slot index, const std::vector<Slot>& choices) {
    Slot picked = choices.front();
    for (std::size_t i = 1; i < choices.size(); ++i) {
      if (choices[i] != choices[i - 1]) {
        picked = builder_.apply(Op::select, at_least(index, i), choices[i], picked);
      }
    }
    return picked;
  }

  VectorSlots pick(Slot index, const Momenta& choices) {
    std::vector<Slot> xs;
    std::vector<Slot> ys;
    for (const VectorSlots& choice : choices) {
      xs.push_back(choice.x);
      ys.push_back(choice.y);
    }
    return {pick(index, xs), pick(index, ys)};
  }

  /// Adds k to one reggeon of the link and takes it from the other.
  void pass_rung(const Momenta& stored, const Momenta& above, Slot link, VectorSlots k) {
    for (std::size_t reggeon = 0; reggeon < chain_.reggeons; ++reggeon) {
      std::vector<Slot> signs;
      for (std::size_t index = 0; index < chain_.link_count(); ++index) {
        const Link ends = chain_.link(index);
        signs.push_back(builder_.number((ends.a == reggeon ? 1 : 0) - (ends.b == reggeon ? 1 : 0)));
      }
      const Slot sign = pick(link, signs);
      each(Op::assign, stored[reggeon],
           each(Op::add, above[reggeon], each(Op::multiply, {sign, sign}, k)));
    }
  }

  Slot omega_of(VectorSlots p) {
    lowering_.bind(vector_symbol("p"), p);
    return lowering_.scalar(terms_.costly_trajectory.value());
  }

  /// Gives the link's two reggeons the ω of their new momenta, and returns the change in Ω.
  Slot replace_omegas(const std::vector<Slot>& stored, Slot link, VectorSlots a, VectorSlots b) {
    const Slot at_a = omega_of(a);
    const Slot at_b = omega_of(b);
    Slot step = builder_.number(0);
    for (std::size_t reggeon = 0; reggeon < stored.size(); ++reggeon) {
      const Slot above = builder_.apply(Op::read, stored[reggeon]);
      std::vector<Slot> by_link(chain_.link_count(), above);
      for (std::size_t index = 0; index < by_link.size(); ++index) {
        const Link ends = chain_.link(index);
        if (ends.a == reggeon || ends.b == reggeon) {
          by_link[index] = ends.a == reggeon ? at_a : at_b;
        }
      }
      const Slot below = pick(link, by_link);
      builder_.apply(Op::assign, stored[reggeon], below);
      step = builder_.apply(Op::add, step, builder_.apply(Op::subtract, below, above));
    }
    return step;
  }

  /// A first pass over the free rungs finds what the junction has to make up. Gives the junction's
  /// momentum on each link.
  Momenta solve_loop_junction() {
    const Momenta reached = variables(top_, "reached");
    builder_.begin_loop();
    const Slot link = rung_link();
    const VectorSlots k = load_vector(builder_, Op::rung_input, abi::rung::kx, "k");
    pass_rung(reached, read(reached), link, k);
    builder_.end_loop();

    GiNaC::exvector shortfall;
    for (const VectorSlots& momentum : read(reached)) {
      const std::size_t reggeon = shortfall.size();
      shortfall.push_back(numbered_vector('d', reggeon));
      lowering_.bind(shortfall.back(),
                     named(builder_, each(Op::subtract, bottom_[reggeon], momentum),
                           fmt::format("shortfall{}", reggeon + 1)));
    }
    std::vector<Momenta> by_link(chain_.link_count());
    for (std::size_t tree = 0; tree < chain_.tree_count(); ++tree) {
      const JunctionSolution solution = solve_junction(chain_, tree, shortfall);
      for (std::size_t index = 0; index < by_link.size(); ++index) {
        by_link[index].push_back(lowering_.vector(canonical(solution.momenta[index])));
      }
    }
    const Slot tree = builder_.named(builder_.load(Op::input, abi::in::tree), "tree");
    Momenta junction;
    for (const Momenta& by_tree : by_link) {
      junction.push_back(
          named(builder_, pick(tree, by_tree), "junction_" + link_name(chain_, junction.size())));
    }
    return junction;
  }

  /// D, the sum over spanning trees of the product of their links' Σ k⁴.
  Slot sum_over_trees(const std::vector<Slot>& link_sums) {
    GiNaC::exvector symbols;
    for (const Slot stored : link_sums) {
      symbols.push_back(scalar_symbol(fmt::format("S{}", symbols.size())));
      lowering_.bind(symbols.back(), builder_.apply(Op::read, stored));
    }
    ex total = 0;
    for (std::size_t tree = 0; tree < chain_.tree_count(); ++tree) {
      ex product = 1;
      for (std::size_t index = 0; index < symbols.size(); ++index) {
        product *= chain_.in_tree(tree, index) ? symbols[index] : 1;
      }
      total += product;
    }
    return builder_.named(lowering_.scalar(canonical(total)), "sum_over_trees");
  }

  Slot above_cut(VectorSlots v, std::size_t constant, const std::string& name) {
    const Slot cut = builder_.named(builder_.load(Op::constant, constant), name);
    const Slot cut_squared = builder_.apply(Op::multiply, cut, cut);
    return builder_.apply(Op::greater, lowering_.square(v), cut_squared);
  }

  Gathered add_rung(const Gathered& so_far, VectorSlots a, VectorSlots b, VectorSlots k,
                    Slot fraction, std::optional<Slot> known_step, const std::string& number) {
    lowering_.bind(vector_symbol("a"), a);
    lowering_.bind(vector_symbol("b"), b);
    lowering_.bind(vector_symbol("k"), k);
    builder_.named(lowering_.square(k), "k_squared" + number);
    Slot passes = above_cut(k, abi::constant::lambda, "lambda");
    for (const VectorSlots& below :
         {named(builder_, each(Op::add, a, k), "a_below" + number),
          named(builder_, each(Op::subtract, b, k), "b_below" + number)}) {
      passes = builder_.apply(Op::both, passes,
                              above_cut(below, abi::constant::reggeon_cutoff, "reggeon_cutoff"));
    }
    builder_.named(passes, "passes_cuts" + number);
    builder_.named(fraction, "fraction" + number);
    const Slot factor = builder_.named(lowering_.scalar(terms_.rung), "rung_factor" + number);
    const Slot step = builder_.named(known_step ? *known_step : lowering_.scalar(terms_.omega_step),
                                     "omega_step" + number);
    return {
        builder_.apply(Op::multiply, so_far.weight, factor),
        builder_.apply(Op::add, so_far.mean_omega, builder_.apply(Op::multiply, fraction, step)),
        builder_.apply(Op::select, passes, so_far.inside, builder_.number(0))};
  }

  Program finish(const Gathered& so_far, Slot divisor, const Momenta& reggeons) {
    const Slot inside = at_least(so_far.inside, 1);
    const Slot zero = builder_.number(0);
    const Slot weight = builder_.apply(Op::divide, so_far.weight, divisor);
    builder_.output(abi::out::weight, builder_.apply(Op::select, inside, weight, zero));
    builder_.output(abi::out::mean_omega,
                    builder_.apply(Op::select, inside, so_far.mean_omega, zero));
    for (std::size_t j = 0; j < reggeons.size() && !fixed_; ++j) {
      builder_.output(abi::out::bottom + 2 * j, reggeons[j].x);
      builder_.output(abi::out::bottom + 2 * j + 1, reggeons[j].y);
    }
    return builder_.finish();
  }

  Chain chain_;
  bool fixed_;
  const LadderTerms& terms_;
  ProgramBuilder builder_;
  Lowering lowering_;
  Momenta top_;
  Momenta bottom_;
  Gathered start_{};
};

/// One number from the momenta p1 ... pN.
Program function_of_momenta(const Kernel& kernel, const ex& expression, std::size_t reggeons) {
  ProgramBuilder builder;
  Lowering lowering(builder, kernel.file);
  for (std::size_t j = 0; j < reggeons; ++j) {
    lowering.bind(numbered_vector('p', j),
                  load_vector(builder, Op::input, 2 * j, fmt::format("p{}", j + 1)));
  }
  builder.output(0, lowering.scalar(canonical(expression)));
  return builder.finish();
}

} // namespace

std::vector<Program> build_programs(const KernelFile& file, const std::vector<FunctionKey>& keys) {
  const auto lock = lock_algebra();
  const Kernel kernel(file);
  std::map<std::size_t, LadderTerms> terms;
  std::vector<Program> programs;
  for (const FunctionKey& key : keys) {
    const std::size_t reggeons = key.chain.reggeons;
    if (key.kind == FunctionKey::Kind::link) {
      programs.push_back(link_program(kernel));
    } else if (key.kind == FunctionKey::Kind::trajectory) {
      programs.push_back(
          function_of_momenta(kernel, kernel.trajectory_at(numbered_vector('p', 0)), 1));
    } else if (key.kind == FunctionKey::Kind::impact) {
      programs.push_back(
          function_of_momenta(kernel, kernel.impact(key.impact, reggeons), reggeons));
    } else {
      if (!terms.contains(reggeons)) {
        terms[reggeons] = ladder_terms(kernel, reggeons);
      }
      LadderBuilder builder(kernel, key, terms[reggeons]);
      if (key.word.empty()) {
        programs.push_back(builder.loop());
      } else if (const auto diagram = build_diagram(key.chain, key.word, key.bottom)) {
        programs.push_back(builder.line(*diagram));
      } else {
        throw std::logic_error("a diagram without a junction has no integrand");
      }
    }
  }
  return programs;
}

} // namespace reggeon
