#include "cli/report/figure.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <string_view>
#include <vector>

namespace reggeon::cli {
namespace {

namespace fs = std::filesystem;

enum class Run : std::uint8_t { done, failed, missing };

/// No shell is involved, and the folder's name never reaches gnuplot.
Run run_gnuplot(const fs::path& folder, std::string script) {
  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  ::posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  ::posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  ::posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
  std::string program = "gnuplot";
  std::string ignore_startup_files = "--default-settings";
  std::array<char*, 4> arguments{program.data(), ignore_startup_files.data(), script.data()};
  // The scripts are UTF-8; in the plain C locale gnuplot warns about that for every figure.
  std::string locale = "LC_ALL=C.UTF-8";
  std::vector<char*> environment{locale.data()};
  for (char** variable = environ; *variable != nullptr; ++variable) {
    if (!std::string_view(*variable).starts_with("LC_ALL=")) {
      environment.push_back(*variable);
    }
  }
  environment.push_back(nullptr);
  pid_t child = 0;
  const int error = ::posix_spawnp(&child, program.c_str(), &actions, nullptr, arguments.data(),
                                   environment.data());
  ::posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    return error == ENOENT ? Run::missing : Run::failed;
  }
  int status = 0;
  while (::waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return WIFEXITED(status) && WEXITSTATUS(status) == 0 ? Run::done : Run::failed;
}

} // namespace

std::optional<std::string> Plotter::draw(const Figure& figure) {
  const auto file = [&](const char* ending) { return folder_ / (figure.name + ending); };
  write_file(file(".dat"), gnuplot_data(figure));
  write_file(file(".gp"), gnuplot_script(figure));
  // Pictures of an earlier run must not stand beside this run's data.
  fs::remove(file(".svg"));
  fs::remove(file(".pdf"));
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
