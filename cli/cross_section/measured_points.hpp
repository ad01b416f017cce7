// A user's measured points, to lay over a curve: docs/cross-sections.md gives the formats.
#pragma once

#include "cli/report/figure.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon::cli {

enum class Abscissa : std::uint8_t { energy, rapidity, t };

struct MeasuredPoints {
  Abscissa abscissa = Abscissa::energy;
  /// In GeV or GeV², and in the unit of the quantity.
  Series series;
};

/// From CSV or a HEPData table. `unit` is that of the quantity, and `abscissa` is taken where the
/// file does not name its own. Throws InputError.
std::vector<MeasuredPoints> parse_measured_points(std::string_view bytes, const std::string& name,
                                                  const std::string& unit, Abscissa abscissa);

} // namespace reggeon::cli
