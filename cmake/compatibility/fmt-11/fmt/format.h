// From fmt 11 on, fmt::join is in ranges.h. This puts it back where older versions have it.
#pragma once
#pragma GCC system_header

#include_next <fmt/format.h>

#include <fmt/ranges.h>
