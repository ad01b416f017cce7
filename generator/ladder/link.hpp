// The program `link`, with which a walker takes a step: see model/link_rows.hpp.
#pragma once

#include "generator/ir/program.hpp"
#include "generator/language/kernel.hpp"

namespace reggeon {

Program link_program(const Kernel& kernel);

} // namespace reggeon
