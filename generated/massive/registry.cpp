// Written by `reggeon emit`. Do not edit.
#include <reggeon/lanes.hpp>

namespace reggeon::REGGEON_LANES::kernel_41c2b3f378a134a9 {

void trajectory(const double* constants, const double* in, double* out, std::size_t rungs);
void link(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_3_closed_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_3_closed_free(const double* constants, const double* in, double* out, std::size_t rungs);

constexpr abi::Entry entries[] = {
    {"trajectory", trajectory},
    {"link", link},
    {"loop/3/closed/fixed", loop_3_closed_fixed},
    {"loop/3/closed/free", loop_3_closed_free},
};

extern "C" __attribute__((visibility("default"))) const abi::Library REGGEON_LIBRARY = {
    1, "massive.toml", "41c2b3f378a134a9", entries, 4};

} // namespace reggeon::REGGEON_LANES::kernel_41c2b3f378a134a9
