// An impact factor's terms as heights over the space of momenta, and how to climb them.
#pragma once

#include "model/model.hpp"
#include "runtime/sampling/end_distribution.hpp"
#include "runtime/sampling/rows.hpp"

#include <array>
#include <cstddef>
#include <vector>

namespace reggeon {

/// Σ p²
double sum_of_squares(const EndMomenta& momenta);

class Landscape {
public:
  using Places = std::array<EndMomenta, batch_size>;
  using Heights = std::array<double, batch_size>;

  /// A line through a place: along ln|v| or the angle of one vector of a chart, or, with the index
  /// `all`, along the size of all its vectors.
  struct Line {
    static constexpr std::size_t all = limits::reggeons;
    Chart chart;
    std::size_t index = all;
    bool turns = false;
  };

  Landscape(const Model& model, const ImpactFactor& impact);

  /// The terms, and last the whole impact factor.
  [[nodiscard]] std::size_t rows() const { return impact_.term_count + 1; }
  [[nodiscard]] const std::vector<Chart>& charts() const { return charts_; }
  [[nodiscard]] std::complex<double> transfer() const { return transfer_; }

  /// |Φ|, where double precision gives it.
  Heights moduli(const Places& places);
  /// ln(|term| / √(Σp²)), for each row; -∞ outside the range of the search.
  std::vector<Heights> heights(const Places& places);
  Heights heights(const Places& places, std::size_t row);
  double height(const EndMomenta& place, std::size_t row);

  /// The top of the hill that the place is on.
  EndMomenta climb(EndMomenta place, std::size_t row);
  /// How far one way along the line the height first falls by `drop`; `reach` if it does not.
  double distance_to_fall(const EndMomenta& place, std::size_t row, const Line& line, double reach,
                          double drop);

  /// Whether no momentum is near an end of the range, where a slope that goes on rising ends.
  [[nodiscard]] bool is_interior(const EndMomenta& place) const;
  void put(const Places& places);
  [[nodiscard]] const Rows<double>& in() const { return in_; }

private:
  [[nodiscard]] double tilt(const EndMomenta& place) const;
  [[nodiscard]] Places along(const EndMomenta& place, const Line& line, const Heights& steps) const;
  /// Moves to the highest point of the line, and gives the gain.
  double climb_line(EndMomenta& place, double& level, std::size_t row, const Line& line);

  const Model& model_;
  const ImpactFactor& impact_;
  std::complex<double> transfer_;
  std::vector<Chart> charts_;
  Rows<double> in_;
  Rows<double> out_;
};

} // namespace reggeon
