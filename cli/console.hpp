// Standard output for results, standard error for everything else.
#pragma once

#include "cli/command.hpp"

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon::cli {

/// Writes to the file, or to standard output if `path` is empty. If the file cannot be written, the
/// text goes to standard output before the Error is thrown, so that no work is lost.
void deliver(std::string_view text, const std::string& path);

/// One line on standard error. Under MPI only the first process speaks.
void tell(std::string_view line);

/// Whether standard output and standard error go to one place.
bool streams_are_joined();

enum class ErrorsShown : std::uint8_t { relative, absolute };

/// Shows progress (a bar on a terminal, plain lines in a log) and warnings, and turns SIGINT and
/// SIGTERM into an orderly stop. `label` starts each progress line.
Observer console_observer(const std::string& label = "", ErrorsShown shown = ErrorsShown::relative);

/// Whether a signal has asked for that stop.
bool interrupted();

/// The status that goes with these results.
Exit exit_status(const std::vector<Result>& results);

/// `status`, unless an interrupt has left out some of a scan's problems. Says so then.
Exit scan_status(Exit status, std::size_t started, std::size_t problems);

} // namespace reggeon::cli
