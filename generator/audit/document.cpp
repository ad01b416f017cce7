// Lays out an audit for people, or as a script for an algebra system.
#include "generator/audit/audit.hpp"
#include "generator/audit/picture.hpp"
#include "model/tree.hpp"
#include "support/text.hpp"

#include <boost/algorithm/string/erase.hpp>
#include <fmt/format.h>

#include <map>
#include <utility>

namespace reggeon {
namespace {

using Strings = std::vector<std::string>;

/// Prose broken into lines, each with the prefix in front.
std::string wrapped(std::string_view prose, const std::string& first, const std::string& others) {
  constexpr std::size_t width = 96;
  std::string text;
  std::string line = first;
  bool empty = true;
  for (const std::string& word : split(prose, " ")) {
    if (!empty && line.size() + word.size() >= width) {
      text += std::exchange(line, others) + '\n';
      empty = true;
    }
    line += std::exchange(empty, false) ? word : ' ' + word;
  }
  return text + line + '\n';
}

/// A kernel's name is the user's text. This leaves nothing that could end a comment or start a
/// command.
std::string harmless(std::string text) {
  for (char& c : text) {
    const bool kept =
        is_letter(c) || is_digit(c) || std::string_view(" ./+-").find(c) != std::string_view::npos;
    c = kept ? c : '?';
  }
  return text;
}

/// Only for our own sentences, names and `harmless` text.
std::string latex_prose(std::string_view prose) {
  static const std::map<char, std::string_view> escapes = {{'_', "\\_"}, {'|', "\\textbar{}"}};
  std::string text;
  for (std::size_t at = 0; at < prose.size(); ++at) {
    if (prose[at] != '^') {
      text += escapes.contains(prose[at]) ? escapes.at(prose[at]) : prose.substr(at, 1);
      continue;
    }
    const std::string_view rest = prose.substr(at + 1);
    const std::string_view exponent =
        rest.starts_with('(')
            ? rest.substr(0, rest.find(')') + 1)
            : rest.substr(0, rest.substr(0, rest.find_first_not_of("-./0123456789"))
                                     .find_last_of("0123456789") +
                                 1);
    text += fmt::format("$^{{{}}}$", exponent);
    at += exponent.size();
  }
  return text;
}

/// Formulas are set inline, since there TeX can break them by itself.
constexpr std::string_view latex_head = R"(\documentclass{article}
\usepackage{amsmath}
\setlength{\oddsidemargin}{-5mm}\setlength{\textwidth}{170mm}
\setlength{\topmargin}{-20mm}\setlength{\textheight}{240mm}
\newcommand{\entry}[1]{\par\smallskip\hangindent=2em #1\par}
\begin{document}
\raggedright\setlength{\lineskip}{4pt}\setlength{\lineskiplimit}{4pt}
)";

class Document {
public:
  explicit Document(Syntax syntax) : syntax_(syntax) {
    if (latex()) {
      text_ = latex_head;
    } else if (syntax == Syntax::sympy) {
      text_ = "from sympy import sympify\n\n";
    }
  }

  [[nodiscard]] bool latex() const { return syntax_ == Syntax::latex; }
  [[nodiscard]] bool script() const { return !latex() && syntax_ != Syntax::text; }

  void heading(const std::string& title) {
    if (latex()) {
      text_ += "\n\\subsection*{" + latex_prose(title) + "}\n";
    } else {
      text_ += text_.empty() || text_.ends_with("\n\n") ? "" : "\n";
      text_ += script() ? comment(title) : title + '\n';
    }
  }

  /// `formula`, in the document's syntax, follows the prose.
  void say(const std::string& prose, const std::string& formula = "") {
    const std::string all = formula.empty() ? prose : prose + ' ' + formula;
    if (latex()) {
      text_ += fmt::format("\\entry{{{}{}}}\n", latex_prose(prose),
                           formula.empty() ? "" : " $" + formula + "$");
    } else {
      text_ += script() ? comment(all) : wrapped(all, "  ", "    ");
    }
  }

  /// Belongs to what was said last.
  void remark(const std::string& prose) {
    if (latex()) {
      text_ += "\\hspace*{2em}" + latex_prose(prose) + "\\par\n";
    } else {
      text_ += script() ? comment(prose) : wrapped(prose, "    ", "    ");
    }
  }

  /// `name` is for text and scripts, and `symbol` for LaTeX.
  void define(std::string name, const std::string& symbol, const std::string& value) {
    switch (syntax_) {
    case Syntax::text: text_ += fmt::format("  {} = {}\n", name, value); break;
    case Syntax::latex: formula(symbol + " = " + value); break;
    case Syntax::ginsh: text_ += fmt::format("{} = {}:\n", name, value); break;
    case Syntax::mathematica:
      std::erase(name, '_');
      text_ += fmt::format("{} = {};\n", name, value);
      break;
    case Syntax::sympy:
      text_ += fmt::format("{} = sympify(\"{}\", locals())\n", name, value);
      break;
    }
  }

  /// Text and LaTeX give each item a line, unless they are a `tuple`.
  void define_list(const std::string& name, const std::string& symbol, const Strings& items,
                   bool tuple) {
    const std::string joined =
        fmt::to_string(fmt::join(items, latex() ? ",\\;\\allowbreak " : ", "));
    if (script()) {
      define(name, symbol, syntax_ == Syntax::sympy ? '[' + joined + ']' : '{' + joined + '}');
    } else if (tuple) {
      define(name, symbol, '(' + joined + ')');
    } else {
      for (const std::string& item : items) {
        formula(item);
      }
    }
  }

  void formula(const std::string& value) {
    text_ += latex() ? "\\entry{$\\displaystyle " + value + "$}\n" : "  " + value + '\n';
  }

  /// As it is, in the document's syntax.
  void add(const std::string& text) { text_ += text; }

  [[nodiscard]] std::string finish() const {
    if (syntax_ == Syntax::ginsh) {
      return text_ + "\nintegrand;\n";
    }
    return text_ + (latex() ? "\\end{document}\n" : "");
  }

private:
  [[nodiscard]] std::string comment(const std::string& prose) const {
    if (syntax_ == Syntax::mathematica) {
      return wrapped(prose + " *)", "(* ", "   ");
    }
    const std::string mark = syntax_ == Syntax::ginsh ? "// " : "# ";
    return wrapped(prose, mark, mark);
  }

  Syntax syntax_;
  std::string text_;
};

void add_kernel(Document& document, const Findings& findings) {
  document.say(fmt::format("Kernel {}, on {}.", harmless(findings.kernel),
                           describe({findings.reggeons, findings.chain})));
  for (const AuditedParameter& parameter : findings.parameters) {
    document.say(fmt::format("Parameter {}, with the value {}{}", parameter.name, parameter.value,
                             parameter.symbol == parameter.name ? "." : ", is written"),
                 parameter.symbol == parameter.name ? "" : parameter.symbol);
  }
}

void add_checks(Document& document, const Findings& findings) {
  document.heading("Proofs, by exact algebra");
  for (const Proof& proof : findings.proofs) {
    document.say((proof.holds ? "Proved: " : "FAILED: ") + proof.detail);
  }
  document.heading("Soft rungs");
  document.say(findings.lambda_detail);
  document.heading("Soft reggeons, at fixed order in the coupling and with no reggeon cutoff");
}

void add_momenta(Document& document, const WordAudit& audit) {
  const ClosedForm& form = audit.form;
  document.heading("Rung momenta");
  for (const std::size_t rung : audit.junction_rungs) {
    document.define(fmt::format("k{}", rung), fmt::format("\\mathbf{{k}}_{{{}}}", rung),
                    form.rung_momenta[rung - 1]);
  }
  if (form.free_momenta.empty()) {
    document.say("None is left to integrate.");
  } else {
    document.say(
        "Integrated over the plane:",
        fmt::to_string(fmt::join(form.free_momenta, document.latex() ? ",\\allowbreak " : ", ")));
  }
  document.define("jacobian", "J", form.jacobian);
  if (!form.delta_functions.empty()) {
    document.heading("Arguments of the delta functions, which are left");
    document.define_list("deltas", "", form.delta_functions, false);
  }
  document.heading("Reggeon momenta, at the top and below each rung");
  for (std::size_t level = 0; level < form.reggeon_momenta.size(); ++level) {
    document.define_list(fmt::format("level{}", level), fmt::format("P_{{{}}}", level),
                         form.reggeon_momenta[level], true);
  }
}

void add_factors(Document& document, const ClosedForm& form) {
  document.heading("Rung factors");
  for (std::size_t rung = 1; rung <= form.rung_factors.size(); ++rung) {
    document.define(fmt::format("xi{}", rung), fmt::format("\\xi_{{{}}}", rung),
                    form.rung_factors[rung - 1]);
  }
  document.heading("Cuts, on each rung and on the reggeons that leave it");
  document.define_list("cuts", "", form.cuts, false);
  document.heading("Sums of trajectories, at the top and below each rung");
  for (std::size_t level = 0; level < form.trajectories.size(); ++level) {
    document.define(fmt::format("Omega{}", level), fmt::format("\\Omega_{{{}}}", level),
                    form.trajectories[level]);
  }
  document.heading("Regge factor, as nested rapidity integrals and in closed form");
  document.define(document.script() ? "nested" : "regge", "\\mathcal{R}", form.regge_integral);
  document.define("regge", "\\mathcal{R}", form.regge_closed_form);
  document.say("The closed form is a divided difference. Where Omegas are equal its poles cancel, "
               "and the limit is meant. If all are equal, that is",
               document.latex() ? "Y^n \\exp(\\Omega Y)/n!" : "Y^n exp(Omega Y)/n!");
  document.heading("Integrand, within the cuts");
  document.define("integrand", "I", form.integrand);
}

std::string whole_integral(const WordAudit& audit) {
  const ClosedForm& form = audit.form;
  Strings parts;
  for (const std::string& momentum : form.free_momenta) {
    parts.push_back("\\int \\! d^2" + momentum);
  }
  for (const std::string& argument : form.delta_functions) {
    parts.push_back("\\delta^{(2)}(" + argument + ")");
  }
  parts.emplace_back("J");
  for (std::size_t rung = 1; rung <= form.rung_factors.size(); ++rung) {
    parts.push_back(fmt::format("\\xi_{{{}}}", rung));
  }
  for (const std::string& cut : form.cuts) {
    parts.push_back("\\theta\\bigl(" + cut + "\\bigr)");
  }
  parts.push_back(form.regge_integral);
  return fmt::format("\\mathcal{{D}} = {}", fmt::join(parts, "\\,\\allowbreak "));
}

void explain_doubt(Document& document, const Findings& findings, bool soft_reggeon_in_doubt) {
  if (soft_reggeon_in_doubt || findings.lambda_cancels == Verdict::undetermined) {
    document.say("What is undetermined is not decided either way: test it by a scan in lambda and "
                 "in the reggeon cutoff.");
  }
}

} // namespace

std::string to_document(const WordAudit& audit) {
  Document document(audit.syntax);
  document.heading("Diagram " + audit.word);
  add_kernel(document, audit);
  document.say(fmt::format("The top momenta are p1 to p{}, and the bottom ones p{} to p{}.",
                           audit.reggeons, audit.reggeons + 1, 2 * audit.reggeons));
  document.say(audit.junction.empty()
                   ? "It has no junction, and vanishes for generic momenta."
                   : fmt::format("The junction is {}, at rung{} {}.", audit.junction,
                                 audit.junction_rungs.size() == 1 ? "" : "s",
                                 fmt::join(audit.junction_rungs, ", ")));
  if (document.latex()) {
    document.add(latex_picture(audit));
    document.heading("The whole integral, with the symbols that follow");
    document.formula(whole_integral(audit));
  }
  add_momenta(document, audit);
  add_factors(document, audit.form);
  add_checks(document, audit);
  for (const SoftReggeonFinding& soft : audit.soft_reggeons) {
    document.say(fmt::format("Reggeon {} between rungs {} and {}, r =", soft.reggeon,
                             soft.rung_above, soft.rung_below),
                 soft.momentum);
    document.remark(soft.detail);
  }
  const std::map<Verdict, std::string> conclusions = {
      {Verdict::yes, "The diagram is infrared finite."},
      {Verdict::no, "The diagram diverges: its value depends on the reggeon cutoff."},
      {Verdict::undetermined, "Whether the diagram is infrared finite is undetermined."}};
  document.say(conclusions.at(audit.infrared_finite));
  explain_doubt(document, audit, audit.infrared_finite == Verdict::undetermined);
  return document.finish();
}

std::string to_document(const OrderAudit& audit) {
  Document document(audit.syntax);
  document.heading(fmt::format("All diagrams of order {}", audit.rungs));
  add_kernel(document, audit);
  document.say(fmt::format("Diagrams: {}. Vanishing: {}.", audit.diagrams, audit.vanishing));
  if (!audit.junctions.empty()) {
    document.heading("Rung momenta of each junction");
  }
  for (const auto& [word, momenta] : audit.junctions) {
    document.define_list(word, "\\text{" + word + "}", momenta, true);
  }
  add_checks(document, audit);
  const auto list = [&](std::string_view label, const Strings& words) {
    document.say(fmt::format("{}: {}.{}{}", label, words.size(), words.empty() ? "" : " ",
                             fmt::join(words, " ")));
  };
  document.say(fmt::format("Finite: {}.", audit.diagrams - audit.vanishing -
                                              audit.divergent.size() - audit.undetermined.size()));
  list("Divergent", audit.divergent);
  list("Undetermined", audit.undetermined);
  explain_doubt(document, audit, !audit.undetermined.empty());
  return document.finish();
}

std::string to_notebook(const WordAudit& audit) {
  const ClosedForm& form = audit.form;
  std::string whole;
  for (const std::string& momentum : form.free_momenta) {
    whole += "\\int d^2" + momentum + "\\,";
  }
  for (const std::string& argument : form.delta_functions) {
    whole += "\\delta^{(2)}(" + argument + ")\\,";
  }
  Strings lines = {
      fmt::format("\\mathcal{{D}}_{{\\text{{{}}}}} &= {}{}", audit.word, whole, form.integrand),
      "J &= " + form.jacobian};
  for (const std::size_t rung : audit.junction_rungs) {
    lines.push_back(fmt::format("\\mathbf{{k}}_{{{}}} &= {}", rung, form.rung_momenta[rung - 1]));
  }
  for (std::size_t rung = 0; rung < form.rung_factors.size(); ++rung) {
    lines.push_back(fmt::format("\\xi_{{{}}} &= {}", rung + 1, form.rung_factors[rung]));
  }
  for (std::size_t level = 0; level < form.trajectories.size(); ++level) {
    lines.push_back(fmt::format("\\Omega_{{{}}} &= {}", level, form.trajectories[level]));
  }
  lines.push_back("\\mathcal{R} &= " + form.regge_integral);
  lines.push_back("&= " + form.regge_closed_form);
  std::string body = fmt::to_string(fmt::join(lines, " \\\\\n"));
  // Not every notebook knows this command.
  boost::algorithm::erase_all(body, "\\allowbreak");
  return "$$\\begin{aligned}\n" + body + "\n\\end{aligned}$$";
}

} // namespace reggeon
