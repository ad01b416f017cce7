#include "tests/harness/shell.hpp"

#include "support/files.hpp"
#include "support/limits.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <stdexcept>

namespace reggeon::test {

namespace fs = std::filesystem;

Folder::Folder() {
  std::string pattern = (fs::temp_directory_path() / "reggeon-test-XXXXXX").string();
  if (::mkdtemp(pattern.data()) == nullptr) {
    throw std::runtime_error("cannot make a temporary folder");
  }
  path_ = fs::path(pattern) / "work";
  fs::create_directory(path_);
}

Folder::~Folder() {
  std::error_code ignored;
  fs::remove_all(path_.parent_path(), ignored);
}

void Folder::write(const std::string& name, const std::string& contents) const {
  fs::create_directories((path_ / name).parent_path());
  std::ofstream(path_ / name, std::ios::binary) << contents;
}

std::string Folder::read(const std::string& name) const {
  return read_file(path_ / name, limits::stored_bytes);
}

Outcome Folder::run(const std::string& script) const {
  write("../script", script);
  const fs::path bin = fs::path(REGGEON_PROGRAM).parent_path();
  const std::string command = fmt::format(
      R"(cd "{}" && PATH="{}:{}:$PATH" SOURCE="{}" bash ../script </dev/null >../out 2>../err)",
      path_.string(), bin.string(), (bin.parent_path() / "tests/tools").string(), REGGEON_SOURCE);
  const int status = std::system(command.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read("../out"), read("../err")};
}

Outcome run(const std::string& script) {
  return Folder().run(script);
}

} // namespace reggeon::test
