// Expressions as text in each syntax, always read from their canonical form.
#pragma once

#include "generator/audit/audit.hpp"

#include <ginac/ginac.h>

#include <string>

namespace reggeon {

/// These throw InputError if the text would outgrow `limits::formula_bytes`.
std::string print_scalar(const GiNaC::ex& expression, Syntax syntax);
std::string print_vector(const GiNaC::ex& expression, Syntax syntax);

} // namespace reggeon
