#include "generator/audit/picture.hpp"

#include "model/chain.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace reggeon {

std::string latex_picture(const WordAudit& audit) {
  const Chain chain{audit.reggeons, audit.chain};
  const Word word = parse_word(chain, audit.word);
  // In points. A long word is squeezed onto the page, and then has no room for labels.
  constexpr double gap = 48;
  constexpr double margin = 18;
  constexpr double roomy = 22;
  const double step = std::min(roomy, 440 / static_cast<double>(word.size() + 1));
  const double height = step * static_cast<double>(word.size() + 1);
  const auto column = [](std::size_t reggeon) {
    return gap * (static_cast<double>(reggeon) + 0.6);
  };

  std::string text =
      fmt::format("\\begin{{center}}\\setlength{{\\unitlength}}{{1pt}}\n"
                  "\\begin{{picture}}({:.1f},{:.1f})(0,{})\n",
                  column(chain.reggeons - 1) + column(0), height + 2 * margin, -margin);
  const auto put = [&](double x, double y, const std::string& what) {
    text += fmt::format("\\put({:.1f},{:.1f}){{{}}}\n", x, y, what);
  };
  const auto label = [](char letter, std::size_t index) {
    return fmt::format("\\makebox(0,0){{$\\mathbf{{{}}}_{{{}}}$}}", letter, index + 1);
  };
  for (std::size_t reggeon = 0; reggeon < chain.reggeons; ++reggeon) {
    put(column(reggeon), 0, fmt::format("\\line(0,1){{{:.1f}}}", height));
    put(column(reggeon), height + margin / 2, label('p', reggeon));
    put(column(reggeon), -margin / 2, label('p', chain.reggeons + reggeon));
  }
  for (std::size_t rung = 0; rung < word.size(); ++rung) {
    const Link link = chain.link(word[rung]);
    const double y = height - step * static_cast<double>(rung + 1);
    const char* const pen = std::ranges::count(audit.junction_rungs, rung + 1) != 0
                                ? "\\linethickness{1.6pt}"
                                : "\\thinlines";
    const auto line = [&](double from, double length) {
      put(from, y, fmt::format("{}\\line(1,0){{{:.1f}}}", pen, length));
    };
    // The rung that closes the chain leaves on the right, and comes back on the left.
    const bool wraps = link.b - link.a > 1;
    const double start = column(wraps ? link.b : link.a);
    const double length = wraps ? column(0) : gap;
    line(start, length);
    if (wraps) {
      line(0, length);
    }
    put(column(link.a), y, "\\circle*{3}");
    put(column(link.b), y, "\\circle*{3}");
    if (step > roomy * 0.7) {
      put(start + length / 2, y + 8, label('k', rung));
    }
  }
  return text + "\\end{picture}\\end{center}\n";
}

} // namespace reggeon
