#include "generator/audit/notation.hpp"

#include "generator/language/algebra.hpp"
#include "generator/language/functions.hpp"
#include "generator/language/term.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

namespace reggeon {
namespace {

using GiNaC::numeric;
using Kind = Term::Kind;

struct Piece {
  std::string text;
  Grip grip = Grip::atom;
};

/// TeX cannot break a line inside a fraction or a root, so longer ones are written as powers.
constexpr std::size_t longest_unbreakable = 290;

std::string digits(const numeric& integer) {
  std::ostringstream stream;
  stream.imbue(std::locale::classic());
  stream << integer;
  return stream.str();
}

/// `k12` gives `k` and `12`.
std::pair<std::string, std::string> stem_and_index(const std::string& name) {
  const std::size_t index = name.find_last_not_of("0123456789") + 1;
  return {name.substr(0, index), name.substr(index)};
}

std::string latex_parameter(const std::string& name) {
  static const std::set<std::string> greek = {
      "alpha", "beta",  "gamma", "epsilon", "zeta", "eta", "theta", "kappa", "mu",    "nu",
      "rho",   "sigma", "tau",   "phi",     "chi",  "psi", "Gamma", "Delta", "Lambda"};
  if (greek.contains(name)) {
    return '\\' + name;
  }
  if (name.size() == 1 && name.find_first_of("_Yydeij") == std::string::npos) {
    return name;
  }
  std::string escaped;
  for (const char c : name) {
    escaped += c == '_' ? "\\_" : std::string(1, c);
  }
  return "\\mathtt{" + escaped + "}";
}

/// Each algebra system reserves hundreds of names, so only those known to be free are kept.
std::string parameter_name(std::string name, Syntax syntax) {
  if (syntax == Syntax::latex) {
    return latex_parameter(name);
  }
  if (syntax == Syntax::text) {
    static const std::set<std::string> whole = {"Y", "cutoff", "regge", "jacobian", "integrand"};
    static const std::set<std::string> numbered = {"k", "p", "y", "xi", "Omega", "var"};
    const auto [stem, index] = stem_and_index(name);
    const bool taken = whole.contains(name) || (!index.empty() && numbered.contains(stem)) ||
                       name.starts_with("par_");
    return taken ? "par_" + name : name;
  }
  if (name == "mu" || (name.size() == 1 && name[0] >= 'a' && name[0] <= 'z')) {
    return name;
  }
  if (syntax != Syntax::mathematica) {
    return "par_" + name;
  }
  std::replace(name.begin(), name.end(), '_', '$');
  return "par$" + name;
}

std::string scalar_name(const std::string& name, Syntax syntax) {
  if (name.starts_with(parameter_mark)) {
    return parameter_name(name.substr(1), syntax);
  }
  if (name.starts_with(variable_mark)) {
    return syntax == Syntax::latex ? "\\upsilon_{" + name.substr(1) + "}" : "var" + name.substr(1);
  }
  // In the order of Syntax.
  static const std::map<std::string, std::array<std::string_view, 5>> spellings = {
      {"pi", {"pi", "\\pi", "Pi", "Pi", "pi"}},
      {"alpha_bar", {"alpha_bar", "\\bar\\alpha", "alpha_bar", "alphaBar", "alpha_bar"}},
      {"lambda", {"lambda", "\\lambda", "lambda", "lambda", "lamda"}},
      {"cutoff", {"cutoff", "\\lambda_{\\mathrm{r}}", "cutoff", "cutoff", "cutoff"}}};
  return std::string(spellings.at(name).at(static_cast<std::size_t>(syntax)));
}

class Printer {
public:
  /// With an `axis`, a vector stands for that component.
  explicit Printer(Syntax syntax, std::string_view axis = "") : syntax_(syntax), axis_(axis) {}

  [[nodiscard]] Piece print(const Term& term) const {
    Piece piece = unchecked(term);
    if (piece.text.size() > limits::formula_bytes) {
      throw InputError(fmt::format("written out, a formula is longer than {} MiB, the limit. The "
                                   "formats text and json are the shortest.",
                                   limits::formula_bytes >> 20U));
    }
    return piece;
  }

  [[nodiscard]] bool in_components() const { return syntax_ != Syntax::text && !latex(); }

private:
  [[nodiscard]] bool latex() const { return syntax_ == Syntax::latex; }

  [[nodiscard]] std::string bound(const Piece& piece, Grip least) const {
    if (piece.grip >= least) {
      return piece.text;
    }
    const bool nested = latex() && (piece.text.find('(') != std::string::npos ||
                                    piece.text.find("\\frac") != std::string::npos);
    return nested ? "\\bigl(" + piece.text + "\\bigr)" : "(" + piece.text + ")";
  }

  [[nodiscard]] Piece unchecked(const Term& term) const {
    switch (term.kind) {
    case Kind::scalar: return {scalar_name(term.name, syntax_)};
    case Kind::vector: {
      const auto [stem, index] = stem_and_index(term.name);
      return {latex() ? fmt::format("\\mathbf{{{}}}_{{{}}}", stem, index)
                      : term.name + std::string(axis_)};
    }
    case Kind::call:
      return is_vector(term) && !axis_.empty()
                 ? Printer(syntax_).print(term.operands[axis_ == "x" ? 0 : 1])
                 : call(*term.function, term.operands);
    case Kind::power: return product(1, {term});
    case Kind::sum: return sum(term.operands);
    case Kind::number:
    case Kind::product: break;
    }
    return product(term.number, term.operands);
  }

  [[nodiscard]] Piece sum(std::vector<Term> addends) const {
    // p4 - p1 reads better than -p1 + p4.
    const auto plus = std::find_if_not(addends.begin(), addends.end(), leads_with_minus);
    if (plus != addends.end()) {
      std::rotate(addends.begin(), plus, plus + 1);
    }
    std::string text = print(addends.front()).text;
    for (auto addend = addends.begin() + 1; addend != addends.end(); ++addend) {
      text += leads_with_minus(*addend) ? " - " + bound(print(negated(*addend)), Grip::product)
                                        : " + " + print(*addend).text;
    }
    return {text, Grip::sum};
  }

  [[nodiscard]] Piece raised(const Piece& base, const Piece& exponent) const {
    const std::string lower = bound(base, Grip::atom);
    return {latex() ? fmt::format("{}^{{{}}}", lower, exponent.text)
                    : lower + (syntax_ == Syntax::sympy ? "**" : "^") + bound(exponent, Grip::atom),
            Grip::power};
  }

  [[nodiscard]] Piece joined(const std::vector<Piece>& pieces) const {
    if (pieces.size() < 2) {
      return pieces.empty() ? Piece{"1"} : pieces.front();
    }
    std::vector<std::string> texts;
    texts.reserve(pieces.size());
    for (const Piece& piece : pieces) {
      texts.push_back(bound(piece, Grip::product));
    }
    const std::string text = fmt::to_string(fmt::join(texts, latex() ? "\\," : "*"));
    return {latex() && text.size() > longest_unbreakable
                ? fmt::to_string(fmt::join(texts, "\\,\\allowbreak "))
                : text,
            Grip::product};
  }

  [[nodiscard]] Piece quotient(const Piece& above, const Piece& below) const {
    if (!latex()) {
      return {bound(above, Grip::product) + "/" + bound(below, Grip::power), Grip::product};
    }
    if (std::max(above.text.size(), below.text.size()) > longest_unbreakable) {
      return {bound(above, Grip::product) + " \\times " + raised(below, {"-1"}).text,
              Grip::product};
    }
    return {fmt::format("\\frac{{{}}}{{{}}}", above.text, below.text), Grip::product};
  }

  [[nodiscard]] Piece product(const numeric& coefficient, const std::vector<Term>& parts) const {
    std::vector<Piece> above;
    std::vector<Piece> below;
    if (GiNaC::abs(coefficient.numer()) != 1) {
      above.push_back({digits(GiNaC::abs(coefficient.numer()))});
    }
    if (coefficient.denom() != 1) {
      below.push_back({digits(coefficient.denom())});
    }
    for (const Term& part : parts) {
      const bool is_power = part.kind == Kind::power;
      const numeric exponent = is_power ? part.number : 1;
      const Piece base = print(is_power ? part.operands.front() : part);
      (exponent.is_negative() ? below : above)
          .push_back(GiNaC::abs(exponent) == 1 ? base
                                               : raised(base, {digits(GiNaC::abs(exponent))}));
    }
    const Piece whole = below.empty() ? joined(above) : quotient(joined(above), joined(below));
    return coefficient.is_negative() ? Piece{"-" + bound(whole, Grip::product), Grip::sum} : whole;
  }

  [[nodiscard]] std::string listed(const std::vector<Term>& operands) const {
    std::vector<std::string> texts;
    texts.reserve(operands.size());
    for (const Term& operand : operands) {
      texts.push_back(print(operand).text);
    }
    const std::string list = fmt::to_string(fmt::join(texts, ", "));
    return syntax_ == Syntax::mathematica ? '[' + list + ']' : bound({list, Grip::sum}, Grip::atom);
  }

  /// Pattern says what it may hold.
  [[nodiscard]] std::string filled(std::string_view pattern,
                                   const std::vector<Term>& operands) const {
    const auto take = [&](std::string_view choices) {
      const bool found = !pattern.empty() && choices.find(pattern[0]) != std::string_view::npos;
      const std::string_view taken = pattern.substr(0, found ? 1 : 0);
      pattern.remove_prefix(taken.size());
      return taken;
    };
    std::string text;
    while (!pattern.empty()) {
      if (take("@").empty()) {
        text += take(pattern);
      } else if (!take("@").empty()) {
        text += listed(operands);
      } else if (!take("(").empty()) {
        return text + bound({filled(pattern, operands), Grip::sum}, Grip::atom);
      } else {
        const Term& operand = operands.at(static_cast<std::size_t>(take("0123").at(0) - '0'));
        const Piece piece = Printer(syntax_, take("xy")).print(operand);
        const std::string_view mark = take("!~");
        text += mark.empty() ? piece.text : bound(piece, mark == "!" ? Grip::atom : Grip::product);
      }
    }
    return text;
  }

  [[nodiscard]] Piece call(const Function& function, const std::vector<Term>& operands) const {
    if (function.signature == Signature::power && operands[1].kind == Kind::number &&
        operands[1].number == numeric(1, 2)) {
      const Piece base = latex() ? print(operands[0]) : Piece{};
      if (base.text.size() > longest_unbreakable) {
        return raised(base, {"1/2"});
      }
      return call(function_named("sqrt"), {operands[0]});
    }
    const Pattern& spelling = function.notation.at(static_cast<std::size_t>(syntax_));
    return {filled(spelling.pattern, operands), spelling.grip};
  }

  Syntax syntax_;
  std::string_view axis_;
};

} // namespace

std::string print_scalar(const GiNaC::ex& expression, Syntax syntax) {
  return Printer(syntax).print(canonical(expression)).text;
}

std::string print_vector(const GiNaC::ex& expression, Syntax syntax) {
  if (!Printer(syntax).in_components()) {
    return print_scalar(expression, syntax);
  }
  const Term term = canonical(expression);
  const std::string components =
      Printer(syntax, "x").print(term).text + ", " + Printer(syntax, "y").print(term).text;
  return syntax == Syntax::sympy ? "Matrix([" + components + "])" : "{" + components + "}";
}

} // namespace reggeon
