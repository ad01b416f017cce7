#include "cli/subject.hpp"

#include "api/problem.hpp"
#include "cli/output/description.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

namespace reggeon::cli {

namespace {

/// What a diagram depends on. A card's other settings, and a scan over them, do not matter.
Problem diagram_part(const Problem& problem) {
  const KernelFile kernel = load_kernel(problem);
  Problem part = theory_of(problem);
  part.alpha_bar = Problem().alpha_bar;
  part.reggeons = count_reggeons(problem, kernel);
  part.chain = problem.chain;
  part.word = problem.word;
  part.parameters = kernel.parameters;
  return part;
}

} // namespace

Subject read_subject(const Arguments& arguments) {
  const std::vector<Setup> problems = arguments.settings.setups();
  // A card's own output is for its results.
  Subject subject{diagram_part(problems.front()), arguments.count("rungs", limits::rungs),
                  arguments.value("output").value_or("")};
  for (const Problem& problem : problems) {
    if (diagram_part(problem) != subject.problem) {
      throw InputError("this command does not scan: give each setting one value, as with --set.");
    }
  }
  const bool bare_word = arguments.card.empty() && !arguments.positionals.empty();
  if (bare_word) {
    subject.problem.word = arguments.positionals.front();
  }
  const int given = (subject.rungs ? 1 : 0) + (bare_word ? 1 : 0) + (arguments.has("word") ? 1 : 0);
  if (given == 0 && subject.problem.word.empty() && !arguments.card.empty()) {
    throw InputError(fmt::format("the card {} has no word. Add one, such as --word LLMRM, or an "
                                 "order, such as --rungs 3.",
                                 quote(arguments.card)));
  }
  if (given > 1 || (given == 0 && subject.problem.word.empty())) {
    throw InputError("give either a word, such as LLMRM, or an order, such as --rungs 3.");
  }
  if (subject.rungs) {
    subject.problem.word.clear();
  }
  if (!subject.output.empty()) {
    check_writable(subject.output);
    if (same_file(subject.output, subject.problem.kernel)) {
      throw InputError("--output would overwrite the kernel file. Choose another name.");
    }
    if (!arguments.card.empty() && same_file(subject.output, arguments.card)) {
      throw InputError("--output would overwrite the card. Choose another name.");
    }
  }
  return subject;
}

} // namespace reggeon::cli
