// The processes of an MPI run. Without MPI the team is this process alone.
//
// Every process makes the same calls in the same order, and so holds the same state.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>

namespace reggeon {

/// Starts MPI if a launcher started this process. Only the command-line program joins.
void join_team();
/// Throws InputError if a launcher started several copies that are not one team.
void check_joined();
/// Waits for the others. A process that leaves because of a failure waits only a few seconds, since
/// they may be waiting for it elsewhere: it then prints the message and ends them all.
void leave_team(int status = 0, const std::string& failure = {});

/// Empty in a build without MPI.
std::string mpi_version();

std::size_t team_size();
/// 0 for the leader, which alone writes files and messages.
std::size_t team_rank();

/// Runs `action` on the leader alone. Everyone gets its result, or its Error or InputError.
std::string on_leader(const std::function<std::string()>& action);

/// Runs `action` on every process. If it throws on any, an Error or InputError is thrown on all.
void on_everyone(const std::function<void()>& action);

/// Throws InputError on every process unless all have the same settings.
void check_agreement(const std::string& settings);

/// Everyone gets the largest of each value.
void share_maximum(std::span<double> values);

/// `values` has an equal part for each process, in order. Each sends its own and gets the others.
void share_parts(std::span<std::byte> values);

} // namespace reggeon
