// Written by `reggeon emit`. Do not edit.
#include <reggeon/lanes.hpp>

namespace reggeon::REGGEON_LANES::kernel_7f0c61dcae4e0fd7 {

void trajectory(const double* constants, const double* in, double* out, std::size_t rungs);
void link(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_2_open_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_2_open_free(const double* constants, const double* in, double* out, std::size_t rungs);

constexpr abi::Entry entries[] = {
    {"trajectory", trajectory},
    {"link", link},
    {"loop/2/open/fixed", loop_2_open_fixed},
    {"loop/2/open/free", loop_2_open_free},
};

extern "C" __attribute__((visibility("default"))) const abi::Library REGGEON_LIBRARY = {
    1, "nlo-n4-adjoint.toml", "7f0c61dcae4e0fd7", entries, 4};

} // namespace reggeon::REGGEON_LANES::kernel_7f0c61dcae4e0fd7
