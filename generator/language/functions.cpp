#include "generator/language/functions.hpp"

#include "generator/audit/series.hpp"
#include "generator/ir/lowering.hpp"
#include "generator/language/algebra.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

namespace reggeon {
namespace {

using GiNaC::ex;
using GiNaC::exvector;
using GiNaC::numeric;
using X = const Arguments&;
using Call = const Term&;

template <Routine Name> Slot routine(Lowering& lowering, Call call) {
  return lowering.routine(Name, call);
}

/// For a series that follows from that of the only argument.
template <Series (Expander::*Rule)(const Series&)> Series through(Expander& expander, Call call) {
  return (expander.*Rule)(expander.expand(call.operands[0]));
}

/// u* v holds the dot product in its real part and the cross product in its imaginary part.
numeric hermitian(const numeric& u, const numeric& v) {
  return GiNaC::ex_to<numeric>(u.conjugate()) * v;
}

std::vector<Function> of_vectors() {
  return {{.name = "sq",
           .signature = Signature::vectors,
           .value =
               [](X x) {
                 const numeric v = x[0];
                 return hermitian(v, v).real();
               },
           .folds = true,
           .lower = [](Lowering& l, Call c) { return l.square(l.vector(c.operands[0])); },
           .expand = [](Expander& e, Call c) { return e.square(e.components(c.operands[0])); },
           .dimension = Dimension::quadratic,
           .notation = {{{"sq@@"},
                         {"@0!^{2}", Grip::power},
                         {"@0x!^2 + @0y!^2", Grip::sum},
                         {"@0x!^2 + @0y!^2", Grip::sum},
                         {"@0x!**2 + @0y!**2", Grip::sum}}}},
          {.name = "dot",
           .arity = 2,
           .signature = Signature::vectors,
           .value = [](X x) { return hermitian(x[0], x[1]).real(); },
           .folds = true,
           .lower = [](Lowering& l, Call c) { return l.bilinear(c, false); },
           .expand = [](Expander& e, Call c) { return e.bilinear(c, false); },
           .dimension = Dimension::quadratic,
           .notation = {{{"dot@@"},
                         {"@(@0! \\cdot @1!"},
                         {"@0x~*@1x~ + @0y~*@1y~", Grip::sum},
                         {"@0x~*@1x~ + @0y~*@1y~", Grip::sum},
                         {"@0x~*@1x~ + @0y~*@1y~", Grip::sum}}}},
          {.name = "cross",
           .arity = 2,
           .signature = Signature::vectors,
           .value = [](X x) { return hermitian(x[0], x[1]).imag(); },
           .folds = true,
           .lower = [](Lowering& l, Call c) { return l.bilinear(c, true); },
           .expand = [](Expander& e, Call c) { return e.bilinear(c, true); },
           .dimension = Dimension::quadratic,
           .notation = {{{"cross@@"},
                         {"@(@0! \\wedge @1!"},
                         {"@0x~*@1y~ - @0y~*@1x~", Grip::sum},
                         {"@0x~*@1y~ - @0y~*@1x~", Grip::sum},
                         {"@0x~*@1y~ - @0y~*@1x~", Grip::sum}}}},
          {.name = "angle",
           .signature = Signature::vectors,
           .value =
               [](X x) {
                 const numeric v = x[0];
                 return GiNaC::atan(v.imag(), v.real());
               },
           .lower = [](Lowering& l, Call c) { return l.angle(l.vector(c.operands[0])); },
           .expand = [](Expander& e, Call c) { return e.angle(e.components(c.operands[0])); },
           .dimension = Dimension::ratio,
           .notation = {{{"angle@@"},
                         {"\\arg@@", Grip::power},
                         {"atan2(@0y, @0x)"},
                         {"ArcTan[@0x, @0y]"},
                         {"atan2(@0y, @0x)"}}}}};
}

std::vector<Function> elementary() {
  return {
      {.name = "pow",
       .arity = 2,
       .signature = Signature::power,
       .value = [](X x) { return GiNaC::pow(x[0], x[1]); },
       .lower = [](Lowering& l, Call c) { return l.real_power(c.operands[0], c.operands[1]); },
       .expand = [](Expander& e, Call c) { return e.general_power(c.operands[0], c.operands[1]); },
       .dimension = Dimension::power,
       .notation = {{{"@0!^@1!", Grip::power},
                     {"@0!^{@1}", Grip::power},
                     {"@0!^@1!", Grip::power},
                     {"@0!^@1!", Grip::power},
                     {"@0!**@1!", Grip::power}}}},
      {.name = "sqrt",
       .signature = Signature::nonnegative,
       .value = [](X x) { return GiNaC::sqrt(x[0]); },
       .rewrite = [](const exvector& x) { return raise(x[0], numeric(1, 2)); },
       .lower = nullptr,
       .expand = nullptr,
       .notation = {{{"sqrt@@"}, {"\\sqrt{@0}", Grip::power}, {"sqrt@@"}, {"Sqrt@@"}, {"sqrt@@"}}}},
      {.name = "exp",
       .value = [](X x) { return GiNaC::exp(x[0]); },
       .rewrite = [](const exvector& x) { return ex(GiNaC::exp(x[0])); },
       .lower = routine<Routine::exp>,
       .expand = through<&Expander::exp>,
       .dimension = Dimension::exponential,
       .notation = {{{"exp@@"}, {"\\exp@@", Grip::power}, {"exp@@"}, {"Exp@@"}, {"exp@@"}}}},
      {.name = "log",
       .alias = "ln",
       .signature = Signature::nonnegative,
       .value = [](X x) { return GiNaC::log(x[0]); },
       .rewrite = [](const exvector& x) { return ex(GiNaC::log(x[0])); },
       .lower = routine<Routine::log>,
       .expand = through<&Expander::log>,
       .dimension = Dimension::logarithm,
       .notation = {{{"log@@"}, {"\\ln@@", Grip::power}, {"log@@"}, {"Log@@"}, {"log@@"}}}},
      {.name = "sin",
       .value = [](X x) { return GiNaC::sin(x[0]); },
       .rewrite = [](const exvector& x) { return ex(GiNaC::sin(x[0])); },
       .lower = routine<Routine::sin>,
       .expand = through<&Expander::sin>,
       .notation = {{{"sin@@"}, {"\\sin@@", Grip::power}, {"sin@@"}, {"Sin@@"}, {"sin@@"}}}},
      {.name = "cos",
       .value = [](X x) { return GiNaC::cos(x[0]); },
       .rewrite = [](const exvector& x) { return ex(GiNaC::cos(x[0])); },
       .lower = routine<Routine::cos>,
       .expand = through<&Expander::cos>,
       .notation = {{{"cos@@"}, {"\\cos@@", Grip::power}, {"cos@@"}, {"Cos@@"}, {"cos@@"}}}}};
}

/// ginsh has neither min nor max.
std::vector<Function> choices() {
  return {{.name = "abs",
           .value = [](X x) { return GiNaC::abs(x[0]); },
           .folds = true,
           .lower = [](Lowering& l, Call c) { return l.absolute(l.scalar(c.operands[0])); },
           .expand = through<&Expander::absolute>,
           .dimension = Dimension::alike,
           .piecewise = true,
           .notation = {{{"abs@@"}, {"\\bigl|@0\\bigr|"}, {"abs@@"}, {"Abs@@"}, {"Abs@@"}}}},
          {.name = "min",
           .arity = 2,
           .value = [](X x) { return numeric(std::min(x[0], x[1])); },
           .folds = true,
           .lower = [](Lowering& l, Call c) { return l.extreme(c, false); },
           .expand = [](Expander& e, Call c) { return e.extreme(c, false); },
           .dimension = Dimension::alike,
           .piecewise = true,
           .notation = {{{"min@@"},
                         {"\\min@@", Grip::power},
                         {"(@0 + @1~ - abs(@0 - @1~))/2", Grip::product},
                         {"Min@@"},
                         {"Min@@"}}}},
          {.name = "max",
           .arity = 2,
           .value = [](X x) { return numeric(std::max(x[0], x[1])); },
           .folds = true,
           .lower = [](Lowering& l, Call c) { return l.extreme(c, true); },
           .expand = [](Expander& e, Call c) { return e.extreme(c, true); },
           .dimension = Dimension::alike,
           .piecewise = true,
           .notation = {{{"max@@"},
                         {"\\max@@", Grip::power},
                         {"(@0 + @1~ + abs(@0 - @1~))/2", Grip::product},
                         {"Max@@"},
                         {"Max@@"}}}}};
}

} // namespace

std::span<const Function> functions() {
  static const std::vector<Function> table = [] {
    std::vector<Function> rows;
    for (const auto& part : {of_vectors(), elementary(), choices()}) {
      rows.insert(rows.end(), part.begin(), part.end());
    }
    return rows;
  }();
  return table;
}

const Function* find_function(std::string_view name) {
  for (const Function& row : functions()) {
    if (row.name == name || (!name.empty() && row.alias == name)) {
      return &row;
    }
  }
  return nullptr;
}

const Function& function_named(std::string_view name) {
  const Function* const row = find_function(name);
  return row != nullptr ? *row : throw std::logic_error("the language lacks a function");
}

} // namespace reggeon
