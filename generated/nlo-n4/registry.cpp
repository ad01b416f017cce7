// Written by `reggeon emit`. Do not edit.
#include <reggeon/lanes.hpp>

namespace reggeon::REGGEON_LANES::kernel_d78dc79a68224151 {

void trajectory(const double* constants, const double* in, double* out, std::size_t rungs);
void link(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_2_closed_fixed(const double* constants, const double* in, double* out, std::size_t rungs);
void loop_2_closed_free(const double* constants, const double* in, double* out, std::size_t rungs);
void impact_8973a8260f91ddd4(const double* constants, const double* in, double* out, std::size_t rungs);

constexpr abi::Entry entries[] = {
    {"trajectory", trajectory},
    {"link", link},
    {"loop/2/closed/fixed", loop_2_closed_fixed},
    {"loop/2/closed/free", loop_2_closed_free},
    {"impact/2/sqrt(sq(p1)*sq(p2)/(sq(p1)+sq(p2))^1)", impact_8973a8260f91ddd4},
};

extern "C" __attribute__((visibility("default"))) const abi::Library REGGEON_LIBRARY = {
    1, "nlo-n4.toml", "d78dc79a68224151", entries, 5};

} // namespace reggeon::REGGEON_LANES::kernel_d78dc79a68224151
