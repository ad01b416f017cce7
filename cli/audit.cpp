// reggeon audit: closed forms and symbolic checks.
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/output/destination.hpp"
#include "cli/subject.hpp"

#include <reggeon/diagrams.hpp>

#include <map>

namespace reggeon::cli {
namespace {

Exit run(const Arguments& arguments) {
  const auto [problem, rungs, output] = read_subject(arguments);
  const std::string format = arguments.choice(
      "format", {"text", "table", "latex", "json", "ginsh", "mathematica", "sympy"});
  const std::map<std::string, Syntax> syntaxes = {{"latex", Syntax::latex},
                                                  {"ginsh", Syntax::ginsh},
                                                  {"mathematica", Syntax::mathematica},
                                                  {"sympy", Syntax::sympy}};
  const Syntax syntax = syntaxes.contains(format) ? syntaxes.at(format) : Syntax::text;
  warn_of_extension(output, arguments.has("format"),
                    {{".json", "json"},
                     {".tex", "latex"},
                     {".py", "sympy"},
                     {".m", "mathematica"},
                     {".wl", "mathematica"}});
  const Audit found = rungs ? audit(problem, *rungs, syntax) : audit(problem, syntax);
  deliver(format == "json" ? found.json : found.document, output);
  for (const std::string& failure : found.failures) {
    tell("failed: " + failure);
  }
  return found.passed() ? Exit::done : Exit::failure;
}

} // namespace

Command audit_command() {
  return {"audit",
          "Show a diagram's closed form, and check it by algebra",
          "reggeon audit LLMRM\n"
          "reggeon audit LMR --format latex --output LMR.tex\n"
          "reggeon audit --rungs 3 --kernel printed",
          Positionals::word_or_card,
          {"diagram", "WORD",
           "One diagram, such as LLMRM or 12-34-23; or a run card, for its word, chain and kernel"},
          {{"rungs", "N", "Check all diagrams with this many rungs, and summarise"},
           {"reggeons", "N", "2 to 8 (default: the highest digit in the word, else 3)"},
           {"set", "NAME=VALUE", "A parameter of the kernel file; may be repeated"},
           {"format", "FORMAT", "text (default), latex, json, ginsh, mathematica or sympy"}},
          {"kernel", "set", "reggeons", "chain", "word", "output"},
          run};
}

} // namespace reggeon::cli
