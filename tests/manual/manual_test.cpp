// Runs the commands that the manual and the help show.
#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "tests/harness/shell.hpp"

#include <catch2/catch.hpp>

#include <regex>
#include <sstream>

namespace reggeon::test {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> pages() {
  std::vector<fs::path> found = {REGGEON_SOURCE "/README.md"};
  for (const fs::path& path : fs::directory_iterator(REGGEON_SOURCE "/docs")) {
    if (path.extension() == ".md") {
      found.push_back(path);
    }
  }
  return found;
}

/// The page's `sh` blocks, and the commands that save its named `toml` blocks.
std::string script_of(const fs::path& page) {
  std::istringstream lines(read_file(page, limits::text_bytes));
  std::string script;
  for (std::string fence; std::getline(lines, fence);) {
    std::string block;
    for (std::string line;
         fence.starts_with("```") && std::getline(lines, line) && line != "```";) {
      block += line + '\n';
    }
    const std::string first_line = block.substr(0, block.find('\n'));
    if (fence == "```sh") {
      script += block;
    } else if (fence == "```toml" && first_line.starts_with("# ") &&
               first_line.ends_with(".toml")) {
      script += "cat > " + first_line.substr(2) + " <<'END'\n" + block + "END\n";
    }
  }
  return script;
}

TEST_CASE("the commands in the manual work as pasted") {
  int commands = 0;
  for (const fs::path& page : pages()) {
    const std::string script = script_of(page);
    commands += static_cast<int>(split(script, "\n").size());
    const Outcome outcome = run("set -exo pipefail; cp -r $SOURCE/examples $SOURCE/kernels .\n"
                                "export CMAKE_INCLUDE_PATH=$SOURCE/include\n" +
                                script);
    INFO(page << '\n' << outcome.err);
    CHECK(outcome.status == 0);
  }
  CHECK(commands > 30);
}

TEST_CASE("the manual's links lead to files") {
  const std::regex link(R"(\]\(([^)#:]+)[)#])");
  for (const fs::path& page : pages()) {
    const std::string text = read_file(page, limits::text_bytes);
    for (std::sregex_iterator match(text.begin(), text.end(), link);
         match != std::sregex_iterator(); ++match) {
      CAPTURE(page, match->str(1));
      CHECK(fs::exists(page.parent_path() / match->str(1)));
    }
  }
}

TEST_CASE("the example in each command's help works as pasted") {
  for (const std::string command : {"paper", "solve", "intercept", "cross-section", "tree", "audit",
                                    "emit", "validate", "merge", "report"}) {
    const Outcome outcome = run("reggeon " + command +
                                " --help | sed '1,/^Example:/d' > example\n"
                                "grep -q 'reggeon " +
                                command + "' example && bash -e example");
    INFO(command << '\n' << outcome.err);
    CHECK(outcome.status == 0);
  }
}

} // namespace
} // namespace reggeon::test
