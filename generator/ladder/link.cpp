#include "generator/ladder/link.hpp"

#include "generator/ir/lowering.hpp"
#include "generator/ladder/ladder_terms.hpp"
#include "generator/language/algebra.hpp"
#include "model/link_rows.hpp"

#include <reggeon/abi.hpp>

#include <cmath>

namespace reggeon {

Program link_program(const Kernel& kernel) {
  const LinkTerms terms = link_terms(kernel);
  ProgramBuilder builder;
  Lowering lowering(builder, kernel.file);
  const auto input = [&](std::size_t row, const std::string& name) {
    return builder.named(builder.load(Op::input, row), name);
  };
  for (const auto& [name, row] : {std::pair<std::string, std::size_t>{"a", link_row::a},
                                  {"b", link_row::b},
                                  {"k", link_row::k}}) {
    lowering.bind(vector_symbol(name),
                  VectorSlots{input(row, name + "_x"), input(row + 1, name + "_y")});
  }
  lowering.bind(scalar_symbol("rung_scale"),
                builder.named(builder.load(Op::constant, abi::constant::rung_scale), "rung_scale"));
  const auto at_cut = [&](const Term& term, Slot cut) {
    lowering.bind(scalar_symbol("lambda"), cut);
    return lowering.scalar(term);
  };
  const Slot cut = input(link_row::cut, "cut");
  const Slot ring = input(link_row::ring, "ring");
  builder.output(link_row::rung, at_cut(terms.rung, cut));

  // A central difference in ln λ², which also serves where the trajectory has a kink.
  constexpr double step = 1.0 / 512;
  const auto beside_ring = [&](double sign) {
    return at_cut(terms.other_omega,
                  builder.apply(Op::multiply, ring, builder.number(std::exp(sign * step / 4))));
  };
  Slot slope = at_cut(terms.plain_slope, ring);
  if (terms.other_omega.kind != Term::Kind::number) {
    const Slot above = beside_ring(1);
    const Slot difference = builder.apply(Op::subtract, above, beside_ring(-1));
    slope = builder.apply(Op::add, slope,
                          builder.apply(Op::multiply, difference, builder.number(1 / step)));
  }
  const Slot ring_part = builder.apply(Op::multiply, input(link_row::ring_worth, "ring_worth"),
                                       builder.named(slope, "omega_slope"));
  builder.output(link_row::omega, builder.apply(Op::subtract, at_cut(terms.omega, cut), ring_part));
  return builder.finish();
}

} // namespace reggeon
