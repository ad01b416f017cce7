// reggeon emit: C++ source for a kernel's diagrams.
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "support/text.hpp"

#include <reggeon/diagrams.hpp>

#include <fmt/format.h>

namespace reggeon::cli {
namespace {

Exit run(const Arguments& arguments) {
  const std::string folder = arguments.value("out").value_or("");
  if (folder.empty()) {
    throw InputError("emit needs a folder to write to: --out DIR.");
  }
  Problem problem = arguments.settings.setups().front().problem();
  EmitOptions options{.all_chains = arguments.has("all-chains")};
  if (arguments.has("word")) {
    problem.word.clear();
    options.words = arguments.flags.at("word");
  }
  const Emitted emitted = emit(problem, folder, options);
  for (const std::string& warning : emitted.warnings) {
    tell("warning: " + warning);
  }
  deliver(fmt::format("Wrote {} diagrams and the loop over rungs to {}, in {} files.\n"
                      "Build that folder with CMake, and give its libkernel.so to `reggeon solve "
                      "--library`.\n{}",
                      emitted.diagrams, quote(folder), emitted.files.size(),
                      emitted.diagrams == 0
                          ? ""
                          : "For your own integrator, see plain/example.cpp there.\n"),
          "");
  return Exit::done;
}

} // namespace

Command emit_command() {
  return {
      "emit",
      "Write C++ source: a function for each diagram, and the loop over rungs",
      "reggeon emit --max-rungs 3 --word LLMRM --out odderon",
      Positionals::card,
      {"card", "CARD", "A run card, to emit what it needs"},
      {{"out", "DIR", "The folder to write to"},
       {"max-rungs", "N", "Every non-zero diagram with up to this many rungs"},
       {"word", "WORD", "A diagram of any length; may be repeated"},
       {"reggeons", "N", "2 to 8 (default: from the card or the impact factors, else 3)"},
       {"top-impact", "EXPR", "An impact factor in p1 ... pN to include"},
       {"bottom-impact", "EXPR", "The same; the diagrams then have a free bottom end"},
       {"all-chains", "",
        "Include the loops of all chains that the kernel is valid for, and what intercept needs"}},
      {"max_rungs", "kernel", "set", "define", "chain", "reggeons", "top_impact", "bottom_impact"},
      run};
}

} // namespace reggeon::cli
