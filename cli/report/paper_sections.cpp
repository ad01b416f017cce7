#include "cli/intercept/figures.hpp"
#include "cli/output/description.hpp"
#include "cli/report/claims.hpp"
#include "cli/report/html.hpp"
#include "cli/report/limit_tables.hpp"
#include "cli/report/paper_figures.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

namespace reggeon::cli::html {
namespace {

std::string introduction(const Study& study) {
  const Problem& problem = study.odderon[0].problem;
  std::string rows;
  for (const std::vector<Result>* results : {&study.odderon, &study.pomeron}) {
    for (std::size_t q = 0; q < results->size(); ++q) {
      const Problem& shown = (*results)[q].problem;
      rows += fmt::format("<tr><td>{}</td><td>{:g}</td><td>{}</td><td>{}</td></tr>\n",
                          results == &study.odderon ? "odderon" : "pomeron", paper_transfers.at(q),
                          setting_of(shown, "top").text, setting_of(shown, "bottom").text);
    }
  }
  return fmt::format(
      R"(<p>F is the Green function of three reggeized gluons, without the delta function of the total
momentum q, at the momenta of arXiv:1606.07349. That paper gives no value for the coupling ᾱ or the
infrared cutoff λ, and no table. <strong>ᾱ = {:g} and λ = {:g} GeV are our choice</strong>{}, so this
page tests what the paper says in words, and does not reproduce its numbers.</p>
<div class="scroll"><table>
<thead><tr><th>state</th><th>q (GeV)</th><th>momenta at rapidity Y (GeV)</th>
<th>momenta at rapidity 0 (GeV)</th></tr></thead>
{}</table></div>
)",
      problem.alpha_bar, problem.lambda,
      study.pomeron.empty() ? "" : ", as are the pomeron's momenta", rows);
}

std::string verdict_cell(const Finding& finding) {
  static constexpr std::array classes{"holds", "partly", "fails", "undecided", "undecided"};
  std::string text =
      fmt::format(R"(<td><span class="verdict {}">{}</span>)",
                  classes.at(static_cast<std::size_t>(finding.verdict)), name(finding.verdict));
  for (const std::string& line : split(finding.evidence, "\n")) {
    text += fmt::format("<small>{}</small>", escape(line));
  }
  return text + "</td>";
}

std::string claims_section(const std::vector<Study>& studies) {
  std::string text = fmt::format(
      R"(<h2>The paper's claims against these numbers</h2>
<p>A comparison counts when the difference exceeds {:g} times its error. A claim <em>holds in
part</em> if some comparisons are for it and some against, and is <em>undecided</em> if none is
against it but the errors leave some open. The number of rungs n depends on λ, and so may every
verdict about it.</p>
<div class="scroll"><table class="claims">
<thead><tr><th>claim, and how it is tested</th>)",
      significance);
  for (const Study& study : studies) {
    text += fmt::format("<th>kernel <code>{}</code></th>", escape(study.kernel));
  }
  text += "</tr></thead>\n<tbody>\n";
  for (const Claim& claim : paper_claims()) {
    text += fmt::format(R"(<tr id="{}"><th>{}<small>{}</small></th>)", claim.key,
                        escape(claim.statement), escape(claim.test));
    for (const Study& study : studies) {
      text += verdict_cell(claim.judge(study));
    }
    text += "</tr>\n";
  }
  return text + "</tbody></table></div>\n";
}

/// How the two kernels compare in these results; empty unless both were computed alike.
std::string kernel_ratio(const std::vector<Study>& studies) {
  const auto bkp = std::ranges::find(studies, "bkp", &Study::kernel);
  const auto printed = std::ranges::find(studies, "printed", &Study::kernel);
  if (bkp == studies.end() || printed == studies.end() ||
      bkp->odderon[0].problem.rapidities != printed->odderon[0].problem.rapidities) {
    return "";
  }
  std::vector<double> ratios;
  for (std::size_t q = 0; q < paper_transfers.size(); ++q) {
    for (std::size_t at = 0; at < bkp->odderon[q].estimates.size(); ++at) {
      ratios.push_back(printed->odderon[q].estimates[at].value /
                       bkp->odderon[q].estimates[at].value);
    }
  }
  return fmt::format(
      " In these results the <code>printed</code> odderon is {:.1f} to {:.1f} times the "
      "<code>bkp</code> one.",
      std::ranges::min(ratios), std::ranges::max(ratios));
}

std::string kernels_section(const std::vector<Study>& studies) {
  return fmt::format(
      R"(<h2>The two kernels</h2>
<p>A rung of momentum k takes two reggeons from a and b to a + k and b − k. Its weight is:</p>
<div class="scroll"><table>
<tr><th><code>bkp</code></th><td>ᾱ/(4π) · T / [k² <strong>(a + k)²</strong> (b − k)²]</td>
<td>the standard BKP kernel, and the default</td></tr>
<tr><th><code>printed</code></th><td>ᾱ/(4π) · T / [k² <strong>a²</strong> (b − k)²]</td>
<td>equation (2) of the paper, as it is printed</td></tr>
</table></div>
<p>Here T = a²(b − k)² + (a + k)²b² − (a + b)²k².</p>
<p>For two reggeons the difference only rescales F. For three, no one rescaling serves all three
pairs, so these are different equations. From three rungs on, <code>printed</code> has a logarithmic
divergence where a reggeon becomes soft, with a coefficient so small that it is easily missed. We
therefore keep every reggeon above λ, which the paper does not; those <code>printed</code> diagrams have
no limit as that cutoff goes to zero.{}</p>
)",
      kernel_ratio(studies));
}

std::string limit_section(const Study& study, const std::vector<Figure>& figures,
                          Plotter& plotter) {
  return fmt::format(
      R"(<h2>Beyond the paper: no cutoff, and ᾱY up to {:g}</h2>
<p>The noise of a sum of orders grows exponentially with Y. The walkers follow F further, and take
the limit λ → 0. These are their values for the kernel <code>{}</code>, in GeV⁻⁴, with q and λ in
GeV. Their errors include what may be left of their biases.</p>
{}{})",
      study.limit[0].problem.alpha_bar * study.limit[0].estimates.back().rapidity,
      escape(study.kernel), number_table(limit_grid(study, "±")), gallery(figures, plotter));
}

std::string intercept_section(const std::vector<Intercept>& intercepts, Plotter& plotter) {
  std::vector<Figure> figures;
  figures.reserve(intercepts.size());
  for (const Intercept& result : intercepts) {
    figures.push_back(
        slope_figure(result, result.problem.state == InterceptState::blv
                                 ? "intercept-blv"
                                 : fmt::format("intercept-{}", result.problem.reggeons)));
  }
  return fmt::format(
      R"(<h2>Intercepts</h2>
<p>At large Y a state of the closed chain goes as exp(ωY). Each ω is the settled slope of a fold, for
the kernel <code>{}</code> at ᾱ = {:g}. The exact values, which only <code>bkp</code> has, are from
hep-th/9802100, hep-ph/9912423 and hep-th/0204124; the walkers make no use of them. The odderon of
Bartels, Lipatov and Vacca (BLV) lies above the ground state, so where both contribute it is the one
that lasts.</p>
{}{})",
      escape(intercepts.front().problem.kernel), intercepts.front().problem.alpha_bar,
      number_table(intercept_grid(intercepts, "±")), gallery(figures, plotter));
}

} // namespace

std::string paper_sections(const std::vector<Study>& studies, const Sequel& sequel,
                           const std::string& cautions, Plotter& plotter) {
  std::optional<Figure> lead;
  // The main figure is the first of its kind, and is not shown twice.
  const auto take_lead = [&](std::vector<Figure>& figures, std::string_view name) {
    const auto found = std::ranges::find_if(
        figures, [&](const Figure& figure) { return figure.name.starts_with(name); });
    if (!lead && found != figures.end()) {
      lead = *found;
      figures.erase(found);
    }
  };
  std::string text = introduction(studies.front());
  for (std::size_t place = 0; place < studies.size(); ++place) {
    if (std::vector<Figure> figures = limit_figures(studies[place], place); !figures.empty()) {
      take_lead(figures, "large-y");
      text += limit_section(studies[place], figures, plotter);
    }
  }
  if (!sequel.intercepts.empty()) {
    text += intercept_section(sequel.intercepts, plotter);
  }
  text += claims_section(studies) + kernels_section(studies);
  for (std::size_t place = 0; place < studies.size(); ++place) {
    std::vector<Figure> figures = paper_figures(studies[place], place);
    take_lead(figures, "energy");
    text += fmt::format("<h2>Figures for the kernel <code>{}</code></h2>\n<p>Every point has an "
                        "error bar; it may be smaller than the symbol.</p>\n{}",
                        escape(studies[place].kernel), gallery(figures, plotter));
  }
  return fmt::format("<div class=\"lead\">{}</div>\n{}{}", lead ? gallery({*lead}, plotter) : "",
                     cautions, text);
}

} // namespace reggeon::cli::html
