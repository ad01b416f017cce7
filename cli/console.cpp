#include "cli/console.hpp"

#include "cli/output/wording.hpp"
#include "runtime/execution/team.hpp"
#include "support/files.hpp"
#include "support/stopwatch.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <system_error>
#include <utility>

namespace reggeon::cli {
namespace {

constexpr std::time_t never = -1;
std::atomic<std::time_t> first_signal = never;
bool bar_is_shown = false;

/// Launchers often send a signal twice at once, so only a later one means "do not wait".
void on_signal(int number) {
  constexpr std::time_t patience = 3;
  timespec now{};
  ::clock_gettime(CLOCK_MONOTONIC, &now);
  std::time_t first = never;
  if (!first_signal.compare_exchange_strong(first, now.tv_sec) && now.tv_sec - first > patience) {
    std::signal(number, SIG_DFL);
    std::raise(number);
  }
}

void catch_signals() {
  struct sigaction action{};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGINT, &action, nullptr);
  ::sigaction(SIGTERM, &action, nullptr);
}

bool put(std::string_view text, std::FILE* stream) {
  return std::fwrite(text.data(), 1, text.size(), stream) == text.size() &&
         std::fflush(stream) == 0;
}

void erase_bar() {
  if (std::exchange(bar_is_shown, false)) {
    put("\r\033[K", stderr);
  }
}

bool on_terminal() {
  const char* const kind = std::getenv("TERM");
  return ::isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

std::size_t terminal_columns() {
  winsize size{};
  return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col != 0 ? size.ws_col : 80;
}

std::string status_line(const std::string& label, ErrorsShown shown, const Progress& now) {
  std::string line = label;
  if (now.problems > 1) {
    line += fmt::format("{}{}/{}", line.empty() ? "" : " ", now.problem + 1, now.problems);
  }
  const auto size = [&](double error) {
    return now.value == 0 || shown == ErrorsShown::absolute ? fmt::format("{:.2g}", error)
                                                            : percent(error / std::abs(now.value));
  };
  const std::string reach = now.walkers != 0 ? fmt::format("{} walkers", now.walkers)
                                             : fmt::format("{} rungs", now.rungs);
  return fmt::format("{}{}error {}, target {}, {} left (Y = {:g}, {})", line,
                     line.empty() ? "" : ": ", size(now.error), size(now.target),
                     duration(now.seconds_left), now.rapidity, reach);
}

void draw_bar(const std::string& status, const Progress& now) {
  constexpr std::size_t cells = 16;
  const double part = now.seconds / (now.seconds + now.seconds_left);
  const auto filled = static_cast<std::size_t>(part > 0 ? std::min(part, 1.0) * cells : 0);
  const std::string line = fmt::format("[{:<{}}] {}", std::string(filled, '#'), cells, status);
  // A line that wraps could not be erased.
  put("\r" + line.substr(0, terminal_columns() - 1) + "\033[K", stderr);
  bar_is_shown = true;
}

/// Short runs stay silent. In a log the lines thin out, to one in five minutes.
class ProgressDisplay {
public:
  ProgressDisplay(std::string label, ErrorsShown shown) : label_(std::move(label)), shown_(shown) {}

  void operator()(const Progress& now) {
    const double seconds = clock_.seconds();
    if (seconds < due_ || team_rank() != 0) {
      return;
    }
    if (terminal_) {
      draw_bar(status_line(label_, shown_, now), now);
      due_ = seconds + 0.1;
    } else {
      tell(fmt::format("[{}] {}", duration(seconds), status_line(label_, shown_, now)));
      due_ = seconds + std::clamp(seconds / 2, 3.0, 300.0);
    }
  }

private:
  std::string label_;
  ErrorsShown shown_;
  bool terminal_ = on_terminal();
  Stopwatch clock_;
  double due_ = terminal_ ? 0.3 : 2;
};

} // namespace

void deliver(std::string_view text, const std::string& path) {
  if (team_rank() != 0) {
    return;
  }
  erase_bar();
  if (path.empty()) {
    if (!put(text, stdout)) {
      throw Error(fmt::format("cannot write to standard output: {}.",
                              std::generic_category().message(errno)));
    }
    return;
  }
  try {
    write_file(path, text);
  } catch (const Error& error) {
    const bool saved = put(text, stdout);
    throw Error(fmt::format("{}{}", error.what(),
                            saved ? " The result went to standard output instead." : ""));
  }
}

void tell(std::string_view line) {
  if (team_rank() == 0) {
    erase_bar();
    put(fmt::format("{}\n", line), stderr);
  }
}

bool streams_are_joined() {
  struct stat out{};
  struct stat err{};
  return ::fstat(STDOUT_FILENO, &out) == 0 && ::fstat(STDERR_FILENO, &err) == 0 &&
         out.st_dev == err.st_dev && out.st_ino == err.st_ino;
}

Observer console_observer(const std::string& label, ErrorsShown shown) {
  catch_signals();
  return {.progress = ProgressDisplay(label, shown),
          .warning = [](const std::string& warning) { tell("warning: " + one_line(warning)); },
          .interrupted = interrupted};
}

bool interrupted() {
  return first_signal != never;
}

Exit exit_status(const std::vector<Result>& results) {
  const auto cut_short = [](const Result& result) { return result.stop == Stop::interrupted; };
  if (interrupted() || std::any_of(results.begin(), results.end(), cut_short)) {
    return Exit::interrupted;
  }
  return std::all_of(results.begin(), results.end(), std::mem_fn(&Result::converged))
             ? Exit::done
             : Exit::target_missed;
}

Exit scan_status(Exit status, std::size_t started, std::size_t problems) {
  if (started == problems) {
    return status;
  }
  tell(fmt::format("{} of the {} problems had not started, and are left out.", problems - started,
                   problems));
  return Exit::interrupted;
}

} // namespace reggeon::cli
