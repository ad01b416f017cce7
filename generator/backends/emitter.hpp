// A library of emitted C++: its sources, its registry and its CMake file.
#pragma once

#include "model/function_key.hpp"
#include "model/kernel_file.hpp"

#include <map>
#include <string>
#include <vector>

namespace reggeon {

/// The contents by file name, the same bytes in every process. Throws InputError.
std::map<std::string, std::string> emit_library(const KernelFile& kernel,
                                                const std::vector<FunctionKey>& keys);

/// Among those files, if a diagram is: the plain calls, and a program that uses the longest.
inline constexpr std::string_view plain_header_file = "plain/diagrams.hpp";
inline constexpr std::string_view plain_example_file = "plain/example.cpp";

/// Every emitted file starts with this, behind its language's comment mark.
inline constexpr std::string_view emitted_mark = "Written by `reggeon emit`. Do not edit.";

} // namespace reggeon
