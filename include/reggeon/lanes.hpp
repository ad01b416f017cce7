// What emitted code computes with: a vector of doubles as wide as the compiler's flags allow, and
// the functions of the language on it. It needs no library of vector maths. For g++ and clang.
#pragma once

#include <reggeon/lanes/elementary.hpp>
#include <reggeon/lanes/real.hpp>
#include <reggeon/lanes/special.hpp>
