#include "generator/language/evaluation.hpp"

#include "generator/language/functions.hpp"

#include <stdexcept>

namespace reggeon {

using GiNaC::numeric;

numeric evaluate(const Term& term, const SymbolValues& values) {
  const auto operand = [&](std::size_t index) { return evaluate(term.operands[index], values); };
  switch (term.kind) {
  case Term::Kind::number: return GiNaC::ex_to<numeric>(term.number.evalf());
  case Term::Kind::scalar:
  case Term::Kind::vector:
    return term.name == "pi" ? GiNaC::ex_to<numeric>(GiNaC::Pi.evalf()) : values.at(term.name);
  case Term::Kind::call:
    return term.function->value({operand, [&](const numeric& at) {
                                   SymbolValues bound = values;
                                   bound[term.operands.front().name] = at;
                                   return evaluate(term.operands.back(), bound);
                                 }});
  case Term::Kind::power: return operand(0).power(term.number);
  case Term::Kind::product:
  case Term::Kind::sum: {
    const bool sum = term.kind == Term::Kind::sum;
    numeric result = sum ? 0 : term.number;
    for (std::size_t index = 0; index < term.operands.size(); ++index) {
      result = sum ? result + operand(index) : result * operand(index);
    }
    return result;
  }
  }
  throw std::logic_error("a term is of no kind");
}

} // namespace reggeon
