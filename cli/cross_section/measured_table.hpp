// What the readers of measured points share: the names and units of a table's columns.
#pragma once

#include "cli/cross_section/measured_points.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon::cli::tables {

/// In lower case, without what only decorates: `$\sqrt{s}$` is `sqrts`.
std::string bare(std::string_view text);

struct Heading {
  std::string name;
  std::string unit;
};

/// `W [GeV]`, `W (GeV)`, `W in GeV` or `SQRT(S)`.
Heading heading_of(const std::string& cell);
std::optional<Abscissa> abscissa_named(const Heading& heading);

/// An absolute error, or a percentage of the value. One that is missing is 0.
double error_of(std::string_view cell, double value);

/// What the figure wants of a file.
struct Request {
  std::string label;
  std::string unit;
  Abscissa abscissa = Abscissa::energy;
};

/// Gathers the points of one variable, in our units. Throws InputError.
class Gatherer {
public:
  Gatherer(const Request& request, const Heading& x, const Heading& y);

  void add(double x, double value, double error);
  [[nodiscard]] const MeasuredPoints& points() const { return points_; }

private:
  MeasuredPoints points_;
  double x_factor_;
  double y_factor_;
};

/// One set for each block of rows. Throws InputError.
std::vector<MeasuredPoints> from_csv(const std::string& text, Request request);

} // namespace reggeon::cli::tables
