#include "cli/report/html.hpp"

#include "cli/output/description.hpp"
#include "cli/output/formats.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace reggeon::cli::html {
namespace {

constexpr std::string_view style = R"(
body { font: 16px/1.5 system-ui, sans-serif; color: #1c2127; background: #fff; margin: 0 auto;
       max-width: 74rem; padding: 1.5rem 1.25rem 3rem; overflow-wrap: break-word }
h1 { font-size: 1.9rem; line-height: 1.2 }
h2 { margin-top: 2.4rem; padding-bottom: .2rem; border-bottom: 1px solid #d5d9de }
p, li { max-width: 50rem }
a { color: #0b61a4 }
code { font-size: .92em }
.scroll { overflow-x: auto }
table { border-collapse: collapse; margin: .8rem 0; font-size: .92rem }
th, td { padding: .35rem .7rem; border-bottom: 1px solid #e3e6ea; text-align: left; vertical-align: top }
thead th { border-bottom: 2px solid #9aa3ad }
.numbers th, .numbers td { text-align: right; white-space: nowrap; padding: .15rem .7rem;
                           font-variant-numeric: tabular-nums }
.claims { width: 100%; min-width: 40rem; table-layout: fixed }
.claims td, .claims tbody th { padding: .6rem .7rem }
small, figcaption, footer { color: #525c67; font-size: .86rem; font-weight: normal }
small { display: block }
.verdict { display: inline-block; padding: 0 .55rem; margin-bottom: .2rem; border-radius: .7rem;
           font-weight: 600; background: #e6e8eb }
.holds { background: #d7f0df; color: #0b5229 }
.partly { background: #fdecc4; color: #6b4500 }
.fails { background: #fbdcd8; color: #8a1c10 }
.gallery { display: grid; gap: 1.2rem 1.6rem;
           grid-template-columns: repeat(auto-fill, minmax(min(28rem, 100%), 1fr)) }
.lead .gallery { display: block; max-width: 50rem }
figure { margin: 0; break-inside: avoid }
img { width: 100%; height: auto }
.caution { background: #fff6e0; border-left: 4px solid #d98a00; padding: .5rem 1rem .5rem 2rem }
details { border-bottom: 1px solid #e3e6ea; padding: .4rem 0 }
summary { cursor: pointer }
footer { margin-top: 2.5rem }
)";

std::string base64(const std::string& bytes) {
  namespace iterators = boost::archive::iterators;
  using Encoder = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
  std::string text(Encoder(bytes.data()), Encoder(bytes.data() + bytes.size()));
  return text.append((3 - bytes.size() % 3) % 3, '=');
}

std::string result_tables(const Result& result) {
  std::string text = setting_table(settings_of(result.problem), result.options.title);
  const Quantity what = quantity(result.problem);
  text += fmt::format("<p>{} is in {}. {} {}</p>\n{}", typeset(what.symbol), typeset(what.unit),
                      escape(stop_reason(result)), escape(run_summary(result)),
                      number_table(sum_grid(result, "±")));
  for (const Grid& grid : share_grids(result)) {
    text += "<p>The share of each order, in %:</p>\n" + number_table(grid);
  }
  return text;
}

} // namespace

std::string escape(std::string_view text) {
  std::string safe;
  for (const char c : one_line(text)) {
    switch (c) {
    case '&': safe += "&amp;"; break;
    case '<': safe += "&lt;"; break;
    case '>': safe += "&gt;"; break;
    case '"': safe += "&quot;"; break;
    case '\'': safe += "&#39;"; break;
    default: safe += c;
    }
  }
  return safe;
}

std::string setting_table(const std::vector<Setting>& settings, const std::string& title) {
  std::string text = "<table>";
  if (!title.empty()) {
    text += fmt::format("<tr><th>title</th><td>{}</td></tr>\n", escape(title));
  }
  for (const Setting& setting : settings) {
    text += fmt::format("<tr><th>{}</th><td>{}</td></tr>\n", escape(setting.key),
                        escape(setting.shown()));
  }
  return text + "</table>\n";
}

std::string number_table(const Grid& grid) {
  std::string text = R"(<div class="scroll"><table class="numbers">)";
  for (const auto& row : grid) {
    const bool header = &row == grid.data();
    text += header ? "<thead><tr>" : "<tr>";
    for (const std::string& cell : row) {
      text += fmt::format("<{0}>{1}</{0}>", header ? "th" : "td", escape(typeset(cell)));
    }
    text += header ? "</tr></thead>\n" : "</tr>\n";
  }
  return text + "</table></div>\n";
}

std::string gallery(const std::vector<Figure>& figures, Plotter& plotter) {
  std::string text = "<div class=\"gallery\">\n";
  for (const Figure& figure : figures) {
    const std::optional<std::string> svg = plotter.draw(figure);
    const std::string picture =
        svg ? fmt::format(R"(<img alt="{}" src="data:image/svg+xml;base64,{}">)",
                          escape(figure.title + ". " + figure.caption), base64(*svg))
            : fmt::format("<p>Not drawn. To draw it, run <code>gnuplot {}.gp</code> in this "
                          "folder.</p>",
                          figure.name);
    text += fmt::format("<figure>{}\n<figcaption>{} <code>{}{}</code></figcaption></figure>\n",
                        picture, escape(figure.caption), figure.name, svg ? ".pdf" : ".dat");
  }
  return text + "</div>\n";
}

std::string tables(const std::vector<Result>& results) {
  const std::vector<std::string> varying = varying_keys(results);
  std::string text = "<h2>Numbers</h2>\n<p>";
  if (!std::ranges::all_of(results, from_walkers)) {
    text += "An error is one standard deviation plus the estimated tail of the orders left out. ";
  }
  if (std::ranges::any_of(results, from_walkers)) {
    text += "An error from walkers is one standard deviation and the systematic error, in "
            "quadrature. ";
  }
  text += "<code>results.json</code> and <code>results.csv</code> hold every digit.</p>\n";
  for (const Result& result : results) {
    text += fmt::format("<details{}><summary>{}. {}<small>{}</small></summary>\n{}</details>\n",
                        results.size() == 1 ? " open" : "", &result - results.data() + 1,
                        headline(result.problem), escape(label(result.problem, varying)),
                        result_tables(result));
  }
  return text;
}

std::string cautions(const std::vector<Result>& results) {
  return cautions(results, labels_of(results));
}

std::string cautions(const std::vector<Result>& results, const std::vector<std::string>& labels) {
  std::set<std::string> warnings;
  std::string items;
  for (const Result& result : results) {
    const std::string which = escape(labels.at(static_cast<std::size_t>(&result - results.data())));
    const auto add = [&](const std::string& caution) {
      items += fmt::format("<li>{}<small>{}</small></li>\n", escape(caution), which);
    };
    if (!result.converged()) {
      add(stop_reason(result));
    }
    for (const std::string& warning : result.warnings) {
      if (warnings.insert(warning).second) {
        add("Warning: " + warning);
      }
    }
  }
  return items.empty() ? "" : fmt::format("<ul class=\"caution\">\n{}</ul>\n", items);
}

std::string page(std::string_view title, std::string_view body, const Result& first) {
  std::vector<std::string> versions;
  versions.reserve(first.versions.size());
  for (const auto& [part, version] : first.versions) {
    versions.push_back(escape(fmt::format("{} {}", part, version)));
  }
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title>
<style>{1}</style>
</head>
<body>
<h1>{0}</h1>
{2}<footer>Computed with {3}. The iterative solution is that of G. Chachamis and A. Sabio Vera,
arXiv:1606.07349.</footer>
</body>
</html>
)",
                     escape(title), style, body, fmt::join(versions, ", "));
}

} // namespace reggeon::cli::html
