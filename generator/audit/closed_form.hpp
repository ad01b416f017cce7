// A diagram's integral, written out.
#pragma once

#include "generator/audit/audit.hpp"
#include "generator/ladder/diagram.hpp"
#include "generator/language/kernel.hpp"

namespace reggeon {

/// The same expression given momentum conservation, with each momentum in as few terms as may be.
GiNaC::ex shortened(const GiNaC::ex& expression, const Chain& chain);

/// A diagram without a junction keeps its delta functions.
ClosedForm closed_form(const Kernel& kernel, const Diagram& diagram, Syntax syntax);

} // namespace reggeon
