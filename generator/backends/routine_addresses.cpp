// CMake compiles this once for each vector width, with that width's flags. Nothing in it may call
// an inline function that other files have too, or a linker could pick the wide copy for all.
#include "generator/backends/routine_addresses.hpp"

#include <reggeon/lanes.hpp>

namespace reggeon::REGGEON_LANES {

#define REGGEON_CASE(name)                                                                         \
  case Routine::name: return reinterpret_cast<std::uintptr_t>(&(name));

std::uintptr_t address(Routine routine) {
  switch (routine) { REGGEON_ROUTINES(REGGEON_CASE) }
  return 0;
}

} // namespace reggeon::REGGEON_LANES

#if REGGEON_WIDTH == 2
namespace reggeon {
namespace {

template <lanes2::Real (*Function)(lanes2::Real)> double on_one_lane(double x) {
  return Function(lanes2::broadcast(x))[0];
}

template <lanes2::Real (*Function)(lanes2::Real, lanes2::Real)>
double on_one_lane(double x, double y) {
  return Function(lanes2::broadcast(x), lanes2::broadcast(y))[0];
}

#define REGGEON_SCALAR_CASE(name)                                                                  \
  case Routine::name: return reinterpret_cast<std::uintptr_t>(&on_one_lane<lanes2::name>);

std::uintptr_t scalar_address(Routine routine) {
  switch (routine) { REGGEON_ROUTINES(REGGEON_SCALAR_CASE) }
  return 0;
}

} // namespace

namespace lanes4 {
std::uintptr_t address(Routine routine);
}
namespace lanes8 {
std::uintptr_t address(Routine routine);
}

std::uintptr_t routine_address(Routine routine, std::size_t width) {
#if defined(__x86_64__)
  if (width > 2) {
    return width == 4 ? lanes4::address(routine) : lanes8::address(routine);
  }
#endif
  return width == 1 ? scalar_address(routine) : lanes2::address(routine);
}

} // namespace reggeon
#endif
