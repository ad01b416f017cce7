#include "cli/drawing.hpp"

#include "model/tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace reggeon::cli {
namespace {

constexpr std::string_view ink = "#1f2933";
constexpr std::string_view faint = "#8a939c";
constexpr std::string_view accent = "#c2410c";
constexpr double margin = 20;
/// A generous width for one character of the 14-pixel font.
constexpr double character = 9;

struct Point {
  double x = 0;
  double y = 0;
};

class Picture {
public:
  /// The heading takes the top 60 pixels.
  Picture(std::string title, const std::string& legend) : title_(std::move(title)) {
    text({margin, 26}, title_, ink, R"(font-weight="bold")");
    text({margin, 46}, legend, ink, R"(font-size="12")");
    corner_.x = std::max(width_of(title_) * 1.1, width_of(legend) * 0.8) + margin;
  }

  static double width_of(std::string_view text) {
    return character * static_cast<double>(text.size());
  }

  void text(Point at, std::string_view markup, std::string_view colour, std::string_view style) {
    add(fmt::format(R"(<text x="{:.1f}" y="{:.1f}" fill="{}" {}>{}</text>)", at.x, at.y, colour,
                    style, markup),
        at);
  }

  void line(const std::vector<Point>& points, std::string_view colour, double thickness) {
    std::string list;
    for (const Point& point : points) {
      list += fmt::format("{:.1f},{:.1f} ", point.x, point.y);
    }
    add(fmt::format(R"(<polyline points="{}" fill="none" stroke="{}" stroke-width="{}"/>)", list,
                    colour, thickness),
        points.back());
  }

  void dot(Point at, double radius, std::string_view colour) {
    add(fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" fill="{}"/>)", at.x, at.y, radius,
                    colour),
        at);
  }

  /// Makes the picture large enough to hold the point.
  void reach(Point at) { corner_ = {std::max(corner_.x, at.x), std::max(corner_.y, at.y)}; }

  [[nodiscard]] std::string svg() const {
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" )"
        R"(viewBox="0 0 {0:.0f} {1:.0f}" font-family="sans-serif" font-size="14">)"
        "\n<title>{2}</title>\n"
        R"(<rect width="100%" height="100%" fill="white"/>)"
        "\n{3}</svg>\n",
        corner_.x + margin, corner_.y + margin, title_, body_);
  }

private:
  void add(const std::string& element, Point at) {
    body_ += element + '\n';
    reach(at);
  }

  std::string title_;
  std::string body_;
  Point corner_;
};

std::string subscripted(char letter, std::size_t number) {
  return fmt::format(R"({}<tspan dy="4" font-size="10">{}</tspan>)", letter, number);
}

/// A gluon: a wave with a node at each end.
std::vector<Point> wave(Point left, double right) {
  constexpr double step = 1.25;
  constexpr double wavelength = 15;
  std::vector<Point> points;
  for (int i = 0; left.x + step * i <= right; ++i) {
    points.push_back(
        {left.x + step * i, left.y + 4 * std::sin(2 * std::numbers::pi * step * i / wavelength)});
  }
  return points;
}

class TreeLayout {
public:
  TreeLayout(Picture& picture, const Chain& chain, std::size_t rungs)
      : picture_(picture), chain_(chain), rungs_(rungs) {}

  /// Draws the current word and all that extend it; gives the left end of its label.
  Point draw(double left) {
    const std::string label = word_.empty() ? "0" : spell(chain_, word_);
    const double right = left + Picture::width_of(label) + 4;
    std::vector<Point> children;
    for (std::size_t link = 0; word_.size() < rungs_ && link < chain_.link_count(); ++link) {
      word_.push_back(link);
      children.push_back(draw(right + 50));
      word_.pop_back();
    }
    const double y =
        children.empty() ? last_row_ += 22 : (children.front().y + children.back().y) / 2;
    for (const Point& child : children) {
      picture_.line({{right, y}, {child.x - 4, child.y}}, faint, 1);
    }
    const auto junction = first_junction(chain_, word_);
    picture_.text({left, y + 5}, junction ? marked(*junction) : label, junction ? ink : faint,
                  R"(font-family="monospace")");
    picture_.reach({right, y});
    return {left, y};
  }

private:
  [[nodiscard]] std::string marked(const Junction& junction) const {
    std::string markup;
    for (std::size_t rung = 0; rung < word_.size(); ++rung) {
      const std::string link = link_name(chain_, word_[rung]);
      markup += rung > 0 && link.size() > 1 ? "-" : "";
      markup += junction.holds(rung)
                    ? fmt::format(R"(<tspan fill="{}" font-weight="bold">{}</tspan>)", accent, link)
                    : link;
    }
    return markup;
  }

  Picture& picture_;
  Chain chain_;
  std::size_t rungs_;
  Word word_;
  double last_row_ = 55;
};

} // namespace

std::string draw_diagram(const Chain& chain, const Word& word) {
  const auto junction = first_junction(chain, word);
  Picture picture(
      fmt::format("{} on {}", spell(chain, word), describe(chain)),
      junction ? fmt::format("In orange, the junction {}.", junction_name(chain, word, *junction))
               : "It has no junction, and vanishes.");
  const auto column = [](std::size_t reggeon) { return 90 + 120 * static_cast<double>(reggeon); };
  const auto row = [](std::size_t level) { return 95 + 44 * static_cast<double>(level); };
  const double top = row(0);
  const double bottom = row(word.size() + 1);
  const std::string_view centred = R"(text-anchor="middle")";

  picture.text({margin, top + 5}, "Y", faint, "");
  picture.text({margin, bottom + 5}, "0", faint, "");
  for (std::size_t reggeon = 0; reggeon < chain.reggeons; ++reggeon) {
    const double x = column(reggeon);
    picture.line({{x, top}, {x, bottom}}, ink, 3);
    picture.text({x, top - 12}, subscripted('p', reggeon + 1), ink, centred);
    picture.text({x, bottom + 18}, subscripted('p', chain.reggeons + reggeon + 1), ink, centred);
  }
  for (std::size_t rung = 0; rung < word.size(); ++rung) {
    const Link link = chain.link(word[rung]);
    const double y = row(rung + 1);
    const std::string_view colour = junction && junction->holds(rung) ? accent : ink;
    // A gap in each reggeon that the rung passes without touching it.
    for (std::size_t passed = link.a + 1; passed < link.b; ++passed) {
      picture.dot({column(passed), y}, 9, "white");
    }
    picture.line(wave({column(link.a), y}, column(link.b)), colour, 1.6);
    picture.dot({column(link.a), y}, 5, colour);
    picture.dot({column(link.b), y}, 5, colour);
    picture.text({column(link.a) + 60, y - 12}, subscripted('k', rung + 1), colour, centred);
    picture.text({margin, y + 5}, subscripted('y', rung + 1), faint, "");
    picture.text({column(chain.reggeons - 1) + 40, y + 5}, link_name(chain, word[rung]), colour,
                 centred);
  }
  return picture.svg();
}

std::string draw_tree(const Chain& chain, std::size_t rungs) {
  Picture picture(fmt::format("Diagrams up to order {} on {}", rungs, describe(chain)),
                  "Junctions are in orange. Diagrams in grey have none, and vanish.");
  TreeLayout(picture, chain, rungs).draw(margin);
  return picture.svg();
}

} // namespace reggeon::cli
