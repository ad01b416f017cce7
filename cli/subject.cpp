#include "cli/subject.hpp"

#include "support/files.hpp"
#include "support/limits.hpp"

namespace reggeon::cli {

Subject read_subject(const Arguments& arguments) {
  const std::vector<Problem> problems = arguments.settings.typed_problems();
  if (problems.size() != 1) {
    throw InputError("this command does not scan: give each setting one value.");
  }
  Subject subject{problems.front(), arguments.count("rungs", limits::rungs),
                  arguments.settings.text("output")};
  if (subject.rungs.has_value() != arguments.positionals.empty()) {
    throw InputError("give either a word, such as LLMRM, or an order, such as --rungs 3.");
  }
  if (!subject.rungs) {
    subject.problem.word = arguments.positionals.front();
  }
  if (!subject.output.empty()) {
    check_writable(subject.output);
    if (same_file(subject.output, subject.problem.kernel)) {
      throw InputError("--output would overwrite the kernel file. Choose another name.");
    }
  }
  return subject;
}

} // namespace reggeon::cli
