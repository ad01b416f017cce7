#include "api/cross_section/settings.hpp"

#include "api/cross_section/problem.hpp"
#include "api/cross_section/stored.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "support/toml_file.hpp"

#include <algorithm>

namespace reggeon {

void read_process_or_card(Settings& settings, const std::string& name) {
  // The file is read once, so that it may be a pipe.
  const std::string text = is_file(name) ? decode_text(read_file(name, limits::text_bytes)) : "";
  for (const auto& entry : parse_toml(text, name)) {
    if (plain_key(entry.first.str()) == "process") {
      settings.read_card(text, name);
      return;
    }
  }
  settings.set("process", name, "the process");
  settings.set_process_text(text);
}

std::vector<CrossSectionProblem> cross_section_problems(const Settings& settings) {
  if (!settings.has("process")) {
    throw InputError("name a process, or a process file.");
  }
  const Setup first = settings.typed_setups().front();
  const ProcessFile process = load_process(first.process, first.process_text);
  std::vector<CrossSectionProblem> problems;
  for (Setup& setup : settings.setups(process.parameters)) {
    setup.process = process.name;
    setup.process_text = process.text;
    CrossSectionProblem& problem = problems.emplace_back(cross_section_problem(setup));
    settings.check([&] { problem.quantity = check_cross_section(problem).problem.quantity; });
  }
  return problems;
}

Options cross_section_options(const Settings& settings) {
  Options options = settings.options();
  options.rel_error =
      settings.has("rel_error") ? options.rel_error : cross_section_options().rel_error;
  return options;
}

} // namespace reggeon
