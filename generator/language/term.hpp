// The canonical form of an expression. GiNaC's order of terms, and the signs inside its products,
// change from one process to the next; whatever is emitted or shown is read from this form.
#pragma once

#include <ginac/ginac.h>

#include <cstdint>
#include <string>
#include <vector>

namespace reggeon {

struct Function;

struct Term {
  enum class Kind : std::uint8_t {
    number,  ///< `number`, an exact rational
    scalar,  ///< `name`: a symbol, or `pi`
    vector,  ///< `name`
    call,    ///< `function`(operands); `name` is the function's
    power,   ///< operands[0] to the integer `number`
    product, ///< `number` times the sorted operands, none a number or a product
    sum      ///< of the sorted operands, with a number last
  };
  Kind kind = Kind::number;
  GiNaC::numeric number = 1;
  std::string name;
  std::vector<Term> operands;
  const Function* function = nullptr;
};

/// A sum that is a factor, or the base of a power, never leads with a minus. A square root is
/// `pow` with the exponent 1/2.
Term canonical(const GiNaC::ex& expression);

bool leads_with_minus(const Term& term);
Term negated(Term term);

/// Whether the term is a vector or a linear combination of vectors.
bool is_vector(const Term& term);

/// Whether the term, or any part of it, has this name.
bool mentions(const Term& term, const std::string& name);

} // namespace reggeon
