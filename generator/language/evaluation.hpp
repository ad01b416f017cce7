// The value of an expression to any number of digits, from the table of functions.
#pragma once

#include "generator/language/term.hpp"

#include <ginac/ginac.h>

#include <map>
#include <string>

namespace reggeon {

/// By the name that a symbol has in a Term. A vector is x + iy.
using SymbolValues = std::map<std::string, GiNaC::numeric>;

/// To GiNaC::Digits digits, if the values have as many. The result is complex where the expression
/// is not real. Throws std::domain_error or std::runtime_error at a pole, or beyond CLN's range.
GiNaC::numeric evaluate(const Term& term, const SymbolValues& values);

} // namespace reggeon
