#include "cli/report/figure.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <string>

// POSIX leaves this declaration to the program.
extern char** environ;

namespace reggeon::cli {
namespace {

namespace fs = std::filesystem;

enum class Run : std::uint8_t { done, failed, missing };

/// Not every C library can start a program in another folder, so a shell does. The two names are
/// its arguments and never part of its command, and the folder's never reaches gnuplot.
Run run_gnuplot(const fs::path& folder, const std::string& script) {
  // The scripts are UTF-8; in the plain C locale gnuplot warns about that for every figure.
  std::array<std::string, 6> words = {
      "/bin/sh",
      "-c",
      R"(cd -P "$1" || exit 1; command -v gnuplot >/dev/null || exit 127
         LC_ALL=C.UTF-8 exec gnuplot --default-settings "$2" </dev/null >&2)",
      "sh",
      fs::absolute(folder).string(),
      script};
  std::array<char*, words.size() + 1> arguments{};
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
  pid_t child = 0;
  if (::posix_spawn(&child, arguments[0], nullptr, nullptr, arguments.data(), environ) != 0) {
    return Run::failed;
  }
  int status = 0;
  while (::waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  const int code = WIFEXITED(status) ? WEXITSTATUS(status) : 1;
  if (code == 127) {
    return Run::missing;
  }
  return code == 0 ? Run::done : Run::failed;
}

} // namespace

std::optional<std::string> Plotter::draw(const Figure& figure) {
  const auto file = [&](const char* ending) { return folder_ / (figure.name + ending); };
  write_file(file(".dat"), gnuplot_data(figure));
  write_file(file(".gp"), gnuplot_script(figure, heading_));
  // Pictures of an earlier run must not stand beside this run's data.
  remove_file(file(".svg"));
  remove_file(file(".pdf"));
  const Run run = missing_ ? Run::missing : run_gnuplot(folder_, figure.name + ".gp");
  missing_ = run == Run::missing;
  if (missing_) {
    return std::nullopt;
  }
  // gnuplot does not report a full disk.
  std::string svg = fs::exists(file(".svg")) ? read_file(file(".svg"), limits::stored_bytes) : "";
  if (run == Run::failed || svg.find("</svg>") == std::string::npos) {
    failures_.push_back(figure.name + ".gp");
    return std::nullopt;
  }
  return svg;
}

} // namespace reggeon::cli
