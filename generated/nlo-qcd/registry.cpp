// Written by `reggeon emit`. Do not edit.
#include <reggeon/lanes.hpp>

namespace reggeon::REGGEON_LANES::kernel_7fdb9588ac32447e {

void trajectory(const double* constants, const double* in, double* out, std::size_t rungs);
void link(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_2_closed_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_2_closed_free(const double* constants, const double* in, double* out, std::size_t rungs);

constexpr abi::Entry entries[] = {
    {"trajectory", trajectory},
    {"link", link},
    {"loop/2/closed/fixed", loop_2_closed_fixed},
    {"loop/2/closed/free", loop_2_closed_free},
};

extern "C" __attribute__((visibility("default"))) const abi::Library REGGEON_LIBRARY = {
    1, "nlo-qcd.toml", "7fdb9588ac32447e", entries, 4};

} // namespace reggeon::REGGEON_LANES::kernel_7fdb9588ac32447e
