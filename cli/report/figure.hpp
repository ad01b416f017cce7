// A plot of values with error bars, and its drawing by gnuplot.
#pragma once

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace reggeon::cli {

struct Point {
  double x = 0;
  Measurement y;
};

struct Series {
  std::string label;
  std::vector<Point> points;
  /// Picks the colour and the symbol.
  std::size_t style = 0;
  bool dashed = false;
  /// Whether a line joins the points, and whether they get symbols and error bars.
  bool joined = true;
  bool marked = true;
};

struct Axis {
  std::string name;
  std::string unit;
  bool logarithmic = false;
  /// Ticks at whole numbers only.
  bool whole = false;
  /// Values that the axis reaches besides those plotted, to give several figures one range.
  std::vector<double> reach;
};

/// All text is plain UTF-8, and may be a user's.
struct Figure {
  /// The stem of the files' names. Never a user's text.
  std::string name;
  std::string title;
  std::string caption;
  Axis x;
  Axis y;
  std::vector<Series> series;
};

/// As many series as can be told apart in one figure.
inline constexpr std::size_t series_limit = 10;
/// The characters of a label that fit into the key.
inline constexpr std::size_t label_limit = 66;

std::string gnuplot_data(const Figure& figure);
/// Reads NAME.dat and writes NAME.svg and NAME.pdf, in the folder in which it is run. A `heading`
/// stands above the title.
std::string gnuplot_script(const Figure& figure, const std::string& heading = "");

/// Draws figures into a folder, and remembers what went wrong so that the page is still written.
class Plotter {
public:
  explicit Plotter(std::filesystem::path folder, std::string heading = "")
      : folder_(std::move(folder)), heading_(std::move(heading)) {}

  /// Writes the data and the script, and runs gnuplot. Returns the SVG if there is one.
  std::optional<std::string> draw(const Figure& figure);

  [[nodiscard]] bool gnuplot_is_missing() const { return missing_; }
  /// The scripts on which gnuplot failed.
  [[nodiscard]] const std::vector<std::string>& failures() const { return failures_; }

private:
  std::filesystem::path folder_;
  std::string heading_;
  bool missing_ = false;
  std::vector<std::string> failures_;
};

} // namespace reggeon::cli
