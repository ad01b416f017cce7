#include "cli/report/figure.hpp"

#include "cli/output/wording.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace reggeon::cli {
namespace {

/// Told apart with the common kinds of colour blindness, and by their symbols in print.
constexpr std::array<std::string_view, series_limit> colours{
    "#0b61a4", "#c8321e", "#00875f", "#d98a00", "#8e4aa8",
    "#3aa6dd", "#7a4b20", "#d9609f", "#6f7d00", "#333333"};
constexpr std::array<int, series_limit> symbols{7, 5, 9, 13, 11, 6, 4, 8, 12, 10};

bool starts_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
}

std::size_t characters(std::string_view text) {
  return static_cast<std::size_t>(std::count_if(text.begin(), text.end(), starts_character));
}

/// A gnuplot string that is only text, cut to fit the figure. Whatever could end the string, run a
/// command (backticks) or expand a macro (@) is written as an octal escape.
std::string literal(std::string_view text, std::size_t longest = 72) {
  std::string quoted = "\"";
  char previous = ' ';
  bool after_escape = false;
  std::size_t count = 0;
  for (const char c : one_line(text)) {
    if (starts_character(c) && ++count > longest) {
      quoted += "…";
      break;
    }
    // gnuplot copies &#x and ]]> into an SVG as they are, which breaks it.
    if ((previous == '&' && c == '#') || (previous == ']' && c == '>')) {
      quoted += "\u200B";
    }
    // gnuplot 5.4 takes a digit that follows an escape for a part of it.
    after_escape = std::string_view("\"'`\\@#$;!<>").find(c) != std::string_view::npos ||
                   (after_escape && is_digit(c));
    quoted += after_escape ? fmt::format("\\{:03o}", static_cast<int>(c)) : std::string(1, c);
    previous = c;
  }
  return quoted + '"';
}

struct Range {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();
};

/// The span of the values, with a margin. A linear axis that reaches exactly zero starts there.
Range padded(std::vector<double> values, const Axis& axis, double margin) {
  values.insert(values.end(), axis.reach.begin(), axis.reach.end());
  Range range;
  for (const double value : values) {
    if (const double at = axis.logarithmic ? std::log(value) : value; std::isfinite(at)) {
      range = {std::min(range.low, at), std::max(range.high, at)};
    }
  }
  if (range.low > range.high) {
    range = {0, 1};
  }
  const double size = std::max(std::abs(range.low), std::abs(range.high));
  const double span = range.high - range.low;
  const double pad = span > 1e-9 * size ? margin * span : (size > 0 ? size / 10 : 1);
  if (axis.logarithmic) {
    return {std::exp(range.low - pad), std::exp(range.high + pad)};
  }
  const bool from_zero = !axis.reach.empty() && range.low > -pad / 4 && range.low <= 0 && span > 0;
  return {from_zero ? range.low : range.low - pad, range.high + pad};
}

/// The power of ten that moves from the ticks into the label.
int power_of(const Range& range, const Axis& axis) {
  const double power = std::floor(std::log10(std::max(-range.low, range.high)));
  return axis.logarithmic || (power >= -2 && power <= 3)
             ? 0
             : static_cast<int>(std::clamp(power, -300.0, 300.0));
}

std::string axis_commands(char letter, const Axis& axis, const Range& range, int power) {
  std::string unit = axis.unit;
  if (power != 0) {
    unit = typeset(fmt::format("10^{}", power)) + (unit.empty() ? "" : " " + unit);
  }
  const double scale = std::pow(10.0, power);
  std::string text =
      fmt::format("set {0}label {1} noenhanced\nset {0}range [{2:e}:{3:e}]\n", letter,
                  literal(unit.empty() ? axis.name : fmt::format("{}  ({})", axis.name, unit)),
                  range.low / scale, range.high / scale);
  if (axis.logarithmic) {
    const bool plain = range.low > 1e-4 && range.high < 1e4;
    text +=
        fmt::format("set logscale {0}\nset format {0} \"{1}\"\n", letter, plain ? "%g" : "10^{%T}");
    // Within a decade or two, the powers of ten alone would leave the axis nearly bare.
    if (plain && range.high < 100 * range.low) {
      std::vector<std::string> ticks;
      for (int decade = -4; decade < 4; ++decade) {
        for (const int digit : {2, 5}) {
          ticks.push_back(fmt::format("{:g}", digit * std::pow(10.0, decade)));
        }
      }
      text += fmt::format("set {}tics add ({})\n", letter, fmt::join(ticks, ", "));
    }
  } else if (axis.whole && range.high - range.low < 30) {
    text += fmt::format("set {}tics {}\n", letter, range.high - range.low < 12 ? 1 : 2);
  } else if (!axis.whole) {
    text += fmt::format("set m{}tics 2\n", letter);
  }
  return text;
}

/// From 0 to 1 along the axis.
double position(double value, const Axis& axis, const Range& range) {
  return axis.logarithmic ? std::log(value / range.low) / std::log(range.high / range.low)
                          : (value - range.low) / (range.high - range.low);
}

/// Whether no curve passes through a corner of this size, given as parts of the axes.
bool corner_is_free(const Figure& figure, const Range& x, const Range& y, bool top, bool right,
                    double width, double height) {
  for (const Series& series : figure.series) {
    const Point* previous = series.points.data();
    for (const Point& point : series.points) {
      for (int step = 0; step <= 8; ++step) {
        const double across = std::lerp(position(previous->x, figure.x, x),
                                        position(point.x, figure.x, x), step / 8.0);
        const double up = std::lerp(position(previous->y.value, figure.y, y),
                                    position(point.y.value, figure.y, y), step / 8.0);
        if ((right ? 1 - across : across) < width && (top ? 1 - up : up) < height) {
          return false;
        }
      }
      previous = &point;
    }
  }
  return true;
}

struct Layout {
  std::string key;
  /// Pixels.
  std::size_t height = 480;
};

/// The key goes into a free corner, or else beside the plot, or below it if its labels are long.
Layout layout(const Figure& figure, const Range& x, const Range& y) {
  std::size_t longest = 0;
  for (const Series& series : figure.series) {
    longest = std::max(longest, characters(series.label));
  }
  const double width = 0.22 + 0.016 * static_cast<double>(longest);
  const double height = 0.06 + 0.075 * static_cast<double>(figure.series.size());
  for (const bool top : {true, false}) {
    for (const bool right : {true, false}) {
      if (width < 0.9 && corner_is_free(figure, x, y, top, right, width, height)) {
        return {fmt::format("{} {}", top ? "top" : "bottom", right ? "right" : "left")};
      }
    }
  }
  if (longest <= 12) {
    return {"rmargin top"};
  }
  const std::size_t columns = longest <= 26 ? 2 : 1;
  const std::size_t rows = (figure.series.size() + columns - 1) / columns;
  return {fmt::format("bmargin center vertical maxrows {} height 1", rows), 500 + 24 * rows};
}

std::string plot_command(const Figure& figure, int x_power, int y_power) {
  const auto column = [](int number, int power) {
    return power == 0 ? std::to_string(number) : fmt::format("(${}/1e{})", number, power);
  };
  std::vector<std::string> parts;
  for (std::size_t index = 0; index < figure.series.size(); ++index) {
    const Series& series = figure.series[index];
    const std::size_t style = series.style % series_limit;
    const std::string source = fmt::format("\"{}.dat\" index {} using {}:{}", figure.name, index,
                                           column(1, x_power), column(2, y_power));
    const std::string colour = fmt::format("lc rgb \"{}\"", colours.at(style));
    const std::string line =
        fmt::format("{} lw 1.6 dt {}", colour, series.dashed ? "(8, 5)" : "solid");
    const std::string point = fmt::format("pt {} ps symbol", symbols.at(style));
    if (series.joined && series.points.size() > 1) {
      // A monotonic spline cannot invent a peak between two points.
      const bool smooth = series.points.size() > 5 && !figure.x.logarithmic &&
                          !figure.y.logarithmic && !figure.y.whole;
      parts.push_back(fmt::format("{}{} with lines {} notitle", source,
                                  smooth ? " smooth mcsplines" : "", line));
    }
    const bool marked = series.marked || series.points.size() == 1;
    if (marked) {
      parts.push_back(fmt::format("{}:{} with yerrorbars {} {} notitle", source, column(3, y_power),
                                  colour, point));
    }
    if (!series.label.empty()) {
      std::string sample = fmt::format("linespoints {} {}", line, point);
      if (!marked || !series.joined) {
        sample = marked ? fmt::format("points {} {}", colour, point) : "lines " + line;
      }
      parts.push_back(
          fmt::format("keyentry with {} title {}", sample, literal(series.label, label_limit)));
    }
  }
  return fmt::format("plot {}\n", fmt::join(parts, ", \\\n     "));
}

} // namespace

std::string gnuplot_data(const Figure& figure) {
  std::string text = fmt::format("# Columns: x, y, error of y. One block for each curve of {}.gp, "
                                 "in the order of its key.\n",
                                 figure.name);
  for (const Series& series : figure.series) {
    text += fmt::format("# {}\n", literal(series.label, 1000));
    for (const Point& point : series.points) {
      text += fmt::format("{} {} {}\n", point.x, point.y.value, point.y.error);
    }
    text += "\n\n";
  }
  return text;
}

std::string gnuplot_script(const Figure& figure, const std::string& heading) {
  std::vector<double> xs;
  std::vector<double> ys;
  for (const Series& series : figure.series) {
    for (const auto& [x, y] : series.points) {
      xs.push_back(x);
      ys.insert(ys.end(), {y.value - y.error, y.value, y.value + y.error});
    }
  }
  const Range x = padded(xs, figure.x, 0.04);
  const Range y = padded(ys, figure.y, 0.07);
  const int x_power = power_of(x, figure.x);
  const int y_power = power_of(y, figure.y);
  const Layout frame = layout(figure, x, y);
  const std::string title =
      (heading.empty() ? "" : literal(heading) + R"( . "\n" . )") + literal(figure.title);
  return fmt::format(
      R"(# To draw this again, run this in its folder: gnuplot {name}.gp
set encoding utf8
set title {title} noenhanced
set key {key} Left reverse noenhanced samplen 2.5 spacing 1.2
set grid lc rgb "#e8e8e8" lt 1 lw 0.6
set errorbars 0.5
set pointintervalbox 0.01
set tics scale 0.7
set samples 400
{x}{y}
set terminal svg size 720,{height} font "sans-serif,16" background "white"
set output "{name}.svg"
symbol = 0.6
{plot}
set terminal pdfcairo size 6in,{inches:.2f}in font "sans-serif,14"
set output "{name}.pdf"
symbol = 0.55
replot
unset output
)",
      fmt::arg("name", figure.name), fmt::arg("title", title), fmt::arg("key", frame.key),
      fmt::arg("x", axis_commands('x', figure.x, x, x_power)),
      fmt::arg("y", axis_commands('y', figure.y, y, y_power)), fmt::arg("height", frame.height),
      fmt::arg("inches", static_cast<double>(frame.height) / 120),
      fmt::arg("plot", plot_command(figure, x_power, y_power)));
}

} // namespace reggeon::cli
