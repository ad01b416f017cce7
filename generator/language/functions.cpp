#include "generator/language/functions.hpp"

#include "generator/audit/function_series.hpp"
#include "generator/ir/scaled.hpp"
#include "generator/language/algebra.hpp"
#include "generator/language/precise_values.hpp"

#include <reggeon/lanes/coefficients.hpp>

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

template <Series (*Rule)(Expander&, const Series&)> Series by(Expander& expander, Call call) {
  return Rule(expander, expander.expand(call.operands[0]));
}

template <numeric (*Value)(const numeric&)> numeric of_one(X x) {
  return Value(x[0]);
}

/// Whether x < y, where CLN would refuse complex numbers with an error of its own.
bool is_less(const numeric& x, const numeric& y) {
  return x.is_real() && y.is_real() ? x < y : throw std::domain_error("a side is not real");
}

numeric integrated(X x) {
  const numeric low = x[1];
  const numeric length = x[2] - low;
  numeric sum = 0;
  for (std::size_t j = 0; j < std::size(coefficients::nodes) && !length.is_zero(); ++j) {
    sum += coefficients::weights[j] * x.integrand(low + coefficients::nodes[j] * length);
  }
  return length * sum;
}

/// u* v holds the dot product in its real part and the cross product in its imaginary part.
numeric hermitian(const numeric& u, const numeric& v) {
  return GiNaC::ex_to<numeric>(u.conjugate()) * v;
}

std::vector<Function> of_vectors() {
  return {{.name = "sq",
           .reserved = true,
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
           .reserved = true,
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
           .reserved = true,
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
           .reserved = true,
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
                         {"atan2(@0y, @0x)"}}}},
          {.name = "vec",
           .arity = 2,
           .signature = Signature::components,
           .value = [](X x) { return x[0] + GiNaC::I * x[1]; },
           .lower = nullptr,
           .expand = nullptr,
           .dimension = Dimension::alike,
           // The algebra systems are given one component at a time.
           .notation = {{{"vec@@"}, {"@@"}, {}, {}, {}}}}};
}

std::vector<Function> elementary() {
  return {
      {.name = "pow",
       .arity = 2,
       .signature = Signature::power,
       .value = [](X x) { return GiNaC::pow(x[0], x[1]); },
       .lower =
           [](Lowering& l, Call c) {
             Scaling s(l);
             return is_wide(c.operands[0]) ? s.plain(s.power(c))
                                           : l.real_power(c.operands[0], c.operands[1]);
           },
       .range = Range::inherited,
       .scale = [](Scaling& s, Call c) { return s.power(c); },
       .expand = [](Expander& e, Call c) { return e.general_power(c.operands[0], c.operands[1]); },
       .dimension = Dimension::power,
       .notation = {{{"@0!^@1!", Grip::power},
                     {"@0!^{@1}", Grip::power},
                     {"@0!^@1!", Grip::power},
                     {"@0!^@1!", Grip::power},
                     {"@0!**@1!", Grip::power}}}},
      {.name = "sqrt",
       .reserved = true,
       .signature = Signature::nonnegative,
       .value = [](X x) { return GiNaC::sqrt(x[0]); },
       .rewrite = [](const exvector& x) { return raise(x[0], numeric(1, 2)); },
       .lower = nullptr,
       .expand = nullptr,
       .notation = {{{"sqrt@@"}, {"\\sqrt{@0}", Grip::power}, {"sqrt@@"}, {"Sqrt@@"}, {"sqrt@@"}}}},
      {.name = "exp",
       .reserved = true,
       .value = of_one<precise::exp>,
       .rewrite = [](const exvector& x) { return ex(GiNaC::exp(x[0])); },
       .lower = routine<Routine::exp>,
       .range = Range::exponential,
       .scale = [](Scaling& s, Call c) { return s.exp(c); },
       .expand = through<&Expander::exp>,
       .dimension = Dimension::exponential,
       .notation = {{{"exp@@"}, {"\\exp@@", Grip::power}, {"exp@@"}, {"Exp@@"}, {"exp@@"}}}},
      {.name = "log",
       .alias = "ln",
       .reserved = true,
       .signature = Signature::nonnegative,
       .value = [](X x) { return GiNaC::log(x[0]); },
       .rewrite = [](const exvector& x) { return ex(GiNaC::log(x[0])); },
       .lower = [](Lowering& l, Call c) { return Scaling(l).log(c); },
       .expand = through<&Expander::log>,
       .dimension = Dimension::logarithm,
       .notation = {{{"log@@"}, {"\\ln@@", Grip::power}, {"log@@"}, {"Log@@"}, {"log@@"}}}},
      {.name = "sin",
       .reserved = true,
       .value = [](X x) { return GiNaC::sin(x[0]); },
       .rewrite = [](const exvector& x) { return ex(GiNaC::sin(x[0])); },
       .lower = routine<Routine::sin>,
       .expand = through<&Expander::sin>,
       .notation = {{{"sin@@"}, {"\\sin@@", Grip::power}, {"sin@@"}, {"Sin@@"}, {"sin@@"}}}},
      {.name = "cos",
       .reserved = true,
       .value = [](X x) { return GiNaC::cos(x[0]); },
       .rewrite = [](const exvector& x) { return ex(GiNaC::cos(x[0])); },
       .lower = routine<Routine::cos>,
       .expand = through<&Expander::cos>,
       .notation = {{{"cos@@"}, {"\\cos@@", Grip::power}, {"cos@@"}, {"Cos@@"}, {"cos@@"}}}}};
}

std::vector<Function> from_elementary() {
  return {
      {.name = "tan",
       .value = [](X x) { return GiNaC::tan(x[0]); },
       .lower = routine<Routine::tan>,
       .expand = by<series_of::tan>,
       .notation = {{{"tan@@"}, {"\\tan@@", Grip::power}, {"tan@@"}, {"Tan@@"}, {"tan@@"}}}},
      {.name = "atan",
       .value = [](X x) { return GiNaC::atan(x[0]); },
       .lower = routine<Routine::atan>,
       .expand = by<series_of::atan>,
       .notation =
           {{{"atan@@"}, {"\\arctan@@", Grip::power}, {"atan@@"}, {"ArcTan@@"}, {"atan@@"}}}},
      {.name = "atan2",
       .arity = 2,
       .value = [](X x) { return GiNaC::atan(x[0], x[1]); },
       .lower = routine<Routine::atan2>,
       .expand = [](Expander& e,
                    Call c) { return e.angle({e.expand(c.operands[1]), e.expand(c.operands[0])}); },
       .dimension = Dimension::ratio,
       .notation = {{{"atan2@@"},
                     {"\\operatorname{atan2}@@", Grip::power},
                     {"atan2@@"},
                     {"ArcTan[@1, @0]"},
                     {"atan2@@"}}}},
      {.name = "sinh",
       .value = [](X x) { return GiNaC::sinh(x[0]); },
       .lower = routine<Routine::sinh>,
       .range = Range::exponential,
       .scale = [](Scaling& s, Call c) { return s.hyperbolic(c, true); },
       .expand = by<series_of::sinh>,
       .notation = {{{"sinh@@"}, {"\\sinh@@", Grip::power}, {"sinh@@"}, {"Sinh@@"}, {"sinh@@"}}}},
      {.name = "cosh",
       .value = [](X x) { return GiNaC::cosh(x[0]); },
       .lower = routine<Routine::cosh>,
       .range = Range::exponential,
       .scale = [](Scaling& s, Call c) { return s.hyperbolic(c, false); },
       .expand = by<series_of::cosh>,
       .notation = {{{"cosh@@"}, {"\\cosh@@", Grip::power}, {"cosh@@"}, {"Cosh@@"}, {"cosh@@"}}}},
      {.name = "tanh",
       .value = of_one<precise::tanh>,
       .lower = routine<Routine::tanh>,
       .expand = by<series_of::tanh>,
       .notation = {{{"tanh@@"}, {"\\tanh@@", Grip::power}, {"tanh@@"}, {"Tanh@@"}, {"tanh@@"}}}},
      {.name = "asinh",
       .value = of_one<precise::asinh>,
       .lower = routine<Routine::asinh>,
       .expand = by<series_of::asinh>,
       .notation = {{{"asinh@@"},
                     {"\\operatorname{arsinh}@@", Grip::power},
                     {"asinh@@"},
                     {"ArcSinh@@"},
                     {"asinh@@"}}}},
      {.name = "atanh",
       .value = of_one<precise::atanh>,
       .lower = routine<Routine::atanh>,
       .expand = by<series_of::atanh>,
       .notation = {{{"atanh@@"},
                     {"\\operatorname{artanh}@@", Grip::power},
                     {"atanh@@"},
                     {"ArcTanh@@"},
                     {"atanh@@"}}}},
      {.name = "log1p",
       .value = of_one<precise::log1p>,
       .lower = [](Lowering& l, Call c) { return Scaling(l).log1p(c); },
       .expand = by<series_of::log1p>,
       .notation = {{{"log1p@@"},
                     {"\\ln@(1 + @0~", Grip::power},
                     {"log(1 + @0~)"},
                     {"Log[1 + @0~]"},
                     {"log(1 + @0~)"}}}},
      {.name = "expm1",
       .value = of_one<precise::expm1>,
       .lower = routine<Routine::expm1>,
       .range = Range::exponential,
       .scale = [](Scaling& s, Call c) { return s.expm1(c); },
       .expand = by<series_of::expm1>,
       .notation = {{{"expm1@@"},
                     {"\\exp@@ - 1", Grip::sum},
                     {"exp@@ - 1", Grip::sum},
                     {"Exp@@ - 1", Grip::sum},
                     {"exp@@ - 1", Grip::sum}}}}};
}

/// ginsh has no erf and no Bessel functions, so it is given their integrals.
std::vector<Function> special() {
  return {{.name = "erf",
           .value = of_one<precise::erf>,
           .lower = routine<Routine::erf>,
           .expand = by<series_of::erf>,
           .notation = {{{"erf@@"},
                         {"\\operatorname{erf}@@", Grip::power},
                         {"(2*integral(var, 0, @0, exp(-var^2))/sqrt(Pi))"},
                         {"Erf@@"},
                         {"erf@@"}}}},
          {.name = "gamma",
           .value = of_one<precise::gamma>,
           .lower = routine<Routine::gamma>,
           .expand = by<series_of::gamma>,
           .notation =
               {{{"gamma@@"}, {"\\Gamma@@", Grip::power}, {"tgamma@@"}, {"Gamma@@"}, {"gamma@@"}}}},
          {.name = "psi",
           .value = of_one<precise::psi>,
           .lower = routine<Routine::psi>,
           .expand = by<series_of::psi>,
           .notation = {{{"psi@@"},
                         {"\\psi@@", Grip::power},
                         {"psi@@"},
                         {"PolyGamma@@"},
                         {"polygamma(0, @0)"}}}},
          {.name = "li2",
           .value = [](X x) { return precise::li2(x[0]).real(); },
           .lower = routine<Routine::li2>,
           .expand = by<series_of::li2>,
           .notation = {{{"li2@@"},
                         {"\\operatorname{Li}_2@@", Grip::power},
                         {"real_part(Li2@@)"},
                         {"Re[PolyLog[2, @0]]"},
                         {"re(polylog(2, @0))"}}}},
          {.name = "bloch_wigner",
           .arity = 2,
           .value = [](X x) { return precise::bloch_wigner(x[0], x[1]); },
           .lower = routine<Routine::bloch_wigner>,
           .expand = series_of::bloch_wigner,
           .notation =
               {{{"bloch_wigner@@"},
                 {"D@(@0 + i\\,@1~", Grip::power},
                 {"(imag_part(Li2(@0 + I*@1~)) - atan2(@1, 1 - @0~)*log(@0!^2 + @1!^2)/2)"},
                 {"(Im[PolyLog[2, @0 + I*@1~]] + Arg[1 - @0~ - I*@1~]*Log[@0!^2 + @1!^2]/2)"},
                 {"(im(polylog(2, @0 + I*@1~)) + arg(1 - @0~ - I*@1~)*log(@0!**2 + @1!**2)/2)"}}}},
          {.name = "besselj0",
           .value = [](X x) { return precise::bessel_j(0, x[0]); },
           .lower = routine<Routine::besselj0>,
           .expand = [](Expander& e,
                        Call c) { return series_of::bessel_j(e, 0, e.expand(c.operands[0])); },
           .notation = {{{"besselj0@@"},
                         {"J_0@@", Grip::power},
                         {"(integral(var, 0, Pi, cos(@0~*sin(var)))/Pi)"},
                         {"BesselJ[0, @0]"},
                         {"besselj(0, @0)"}}}},
          {.name = "besselj1",
           .value = [](X x) { return precise::bessel_j(1, x[0]); },
           .lower = routine<Routine::besselj1>,
           .expand = [](Expander& e,
                        Call c) { return series_of::bessel_j(e, 1, e.expand(c.operands[0])); },
           .notation = {{{"besselj1@@"},
                         {"J_1@@", Grip::power},
                         {"(integral(var, 0, Pi, cos(var - @0~*sin(var)))/Pi)"},
                         {"BesselJ[1, @0]"},
                         {"besselj(1, @0)"}}}},
          {.name = "besselk0",
           .signature = Signature::nonnegative,
           .value = [](X x) { return precise::bessel_k(0, x[0]); },
           .lower = routine<Routine::besselk0>,
           .range = Range::falling,
           .scale = [](Scaling& s, Call c) { return s.bessel_k(c, Routine::scaled_besselk0); },
           .expand = [](Expander& e,
                        Call c) { return series_of::bessel_k(e, 0, e.expand(c.operands[0])); },
           .notation = {{{"besselk0@@"},
                         {"K_0@@", Grip::power},
                         {"integral(var, 0, acosh(1 + 50/@0!), exp(-@0~*cosh(var)))"},
                         {"BesselK[0, @0]"},
                         {"besselk(0, @0)"}}}},
          {.name = "besselk1",
           .signature = Signature::nonnegative,
           .value = [](X x) { return precise::bessel_k(1, x[0]); },
           .lower = routine<Routine::besselk1>,
           .range = Range::falling,
           .scale = [](Scaling& s, Call c) { return s.bessel_k(c, Routine::scaled_besselk1); },
           .expand = [](Expander& e,
                        Call c) { return series_of::bessel_k(e, 1, e.expand(c.operands[0])); },
           .notation = {{{"besselk1@@"},
                         {"K_1@@", Grip::power},
                         {"integral(var, 0, acosh(1 + 50/@0!), cosh(var)*exp(-@0~*cosh(var)))"},
                         {"BesselK[1, @0]"},
                         {"besselk(1, @0)"}}}}};
}

/// ginsh has no min, max or if, and its step is 1/2 at 0.
std::vector<Function> choices() {
  return {{.name = "abs",
           .reserved = true,
           .value = [](X x) { return GiNaC::abs(x[0]); },
           .folds = true,
           .lower = [](Lowering& l, Call c) { return l.absolute(l.scalar(c.operands[0])); },
           .range = Range::inherited,
           .scale = [](Scaling& s, Call c) { return s.absolute(c); },
           .expand = through<&Expander::absolute>,
           .dimension = Dimension::alike,
           .piecewise = true,
           .notation = {{{"abs@@"}, {"\\bigl|@0\\bigr|"}, {"abs@@"}, {"Abs@@"}, {"Abs@@"}}}},
          {.name = "min",
           .reserved = true,
           .arity = 2,
           .value = [](X x) { return numeric(std::min(x[0], x[1], is_less)); },
           .folds = true,
           .lower = [](Lowering& l, Call c) { return l.extreme(c, false); },
           .range = Range::inherited,
           .scale = [](Scaling& s, Call c) { return s.extreme(c, false); },
           .expand = [](Expander& e, Call c) { return e.extreme(c, false); },
           .dimension = Dimension::alike,
           .piecewise = true,
           .notation = {{{"min@@"},
                         {"\\min@@", Grip::power},
                         {"(@0 + @1~ - abs(@0 - @1~))/2", Grip::product},
                         {"Min@@"},
                         {"Min@@"}}}},
          {.name = "max",
           .reserved = true,
           .arity = 2,
           .value = [](X x) { return numeric(std::max(x[0], x[1], is_less)); },
           .folds = true,
           .lower = [](Lowering& l, Call c) { return l.extreme(c, true); },
           .range = Range::inherited,
           .scale = [](Scaling& s, Call c) { return s.extreme(c, true); },
           .expand = [](Expander& e, Call c) { return e.extreme(c, true); },
           .dimension = Dimension::alike,
           .piecewise = true,
           .notation = {{{"max@@"},
                         {"\\max@@", Grip::power},
                         {"(@0 + @1~ + abs(@0 - @1~))/2", Grip::product},
                         {"Max@@"},
                         {"Max@@"}}}},
          {.name = "step",
           .value = [](X x) { return numeric(is_less(0, x[0]) ? 1 : 0); },
           .folds = true,
           .lower = [](Lowering& l, Call c) { return l.step(c); },
           .expand = by<series_of::step>,
           .dimension = Dimension::ratio,
           .piecewise = true,
           .notation = {{{"step@@"},
                         {"\\theta@@", Grip::power},
                         {"(csgn@@^2*step@@)"},
                         {"Boole[@0 > 0]"},
                         {"Heaviside(@0, 0)"}}}},
          {.name = "if",
           .arity = 4,
           .signature = Signature::choice,
           .value = [](X x) { return x[is_less(x[0], x[1]) ? 2 : 3]; },
           .lower = [](Lowering& l, Call c) { return l.choice(c); },
           .range = Range::inherited,
           .scale = [](Scaling& s, Call c) { return s.choice(c); },
           .expand = series_of::choice,
           .dimension = Dimension::choice,
           .piecewise = true,
           .notation = {{{"if(@0 < @1, @2, @3)"},
                         {"\\bigl[@2 \\text{ if } @0 < @1 \\text{, else } @3\\bigr]"},
                         {"(@3~ + csgn(@1 - @0~)^2*step(@1 - @0~)*(@2 - @3~))"},
                         {"If[@0 < @1, @2, @3]"},
                         {"Piecewise((@2, @0 < @1), (@3, True))"}}}},
          {.name = "integral",
           .arity = 4,
           .signature = Signature::integral,
           .value = integrated,
           .lower = [](Lowering& l, Call c) { return l.integral(c); },
           .expand = series_of::integral,
           .dimension = Dimension::integral,
           .notation = {{{"integral@@"},
                         {"\\bigl(\\int_{@1}^{@2} d@0\\, @3~\\bigr)"},
                         {"integral@@"},
                         {"Integrate[@3, {@0, @1, @2}]"},
                         {"Integral(@3, (@0, @1, @2))"}}}}};
}

} // namespace

std::span<const Function> functions() {
  static const std::vector<Function> table = [] {
    std::vector<Function> rows;
    for (const auto& part : {of_vectors(), elementary(), from_elementary(), special(), choices()}) {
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
