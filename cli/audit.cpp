// reggeon audit: closed forms and symbolic checks.
#include "generator/audit/audit.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/subject.hpp"

#include <map>

namespace reggeon::cli {
namespace {

Exit run(const Arguments& /*arguments*/) {
  throw Error("audit is not implemented yet.");
}

} // namespace

Command audit_command() {
  return {"audit",
          "Show a diagram's closed form, and check it by algebra",
          "reggeon audit LLMRM\n"
          "reggeon audit LMR --format latex --output LMR.tex\n"
          "reggeon audit --rungs 3 --kernel printed",
          Positionals::optional_one,
          {"word", "WORD", "One diagram, such as LLMRM or 12-34-23"},
          {{"rungs", "N", "Check all diagrams with this many rungs, and summarise"},
           {"format", "FORMAT", "text (default), latex, json, ginsh, mathematica or sympy"}},
          {"kernel", "set", "reggeons", "chain", "output"},
          run};
}

} // namespace reggeon::cli
