// What the driver knows of a way to solve a problem.
#pragma once

#include "runtime/execution/stored_json.hpp"
#include "runtime/execution/target.hpp"

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace reggeon {

/// What a run is asked for, and where its warnings go.
struct Request {
  Target target;
  /// With a time limit the user has said how long to try, so a method does not give up.
  bool has_time_limit = false;
  std::function<void(const std::string&)> warn;
};

/// What the state of a method says so far.
struct Standing {
  std::vector<Estimate> estimates;
  /// Whether errors that meet the target would end the run.
  bool complete = true;
  /// Behind the estimates, in the units of `Method::advance`.
  double work = 0;
  /// For the progress display: the highest order, or the size of a population.
  std::size_t rungs = 0;
  std::size_t walkers = 0;
  /// How many populations the estimates rest on.
  std::size_t populations = 0;
};

/// A state that can be advanced, estimated from, saved and loaded. Its decisions follow from that
/// state alone, never from a clock, a thread or a rank, so the digits depend on none of those.
/// Under MPI every process makes the same calls.
class Method {
public:
  Method() = default;
  Method(const Method&) = delete;
  Method& operator=(const Method&) = delete;
  virtual ~Method() = default;

  /// Makes sure that some work is planned, or says why none is left.
  virtual std::optional<Stop> plan(const Request& request) = 0;
  /// Does about so much of the planned work, and gives how much it did. A unit takes a few
  /// nanoseconds.
  virtual double advance(double work) = 0;
  /// False for as long as the first steps are missing, without which there is no honest error.
  [[nodiscard]] virtual bool can_stop(const Request& request) const = 0;
  [[nodiscard]] virtual Standing estimate(const Request& request) const = 0;
  /// At the end of a run: warns of what the user should know, and may overrule why it stopped.
  [[nodiscard]] virtual Stop conclude(const Request& request, Stop stop) const = 0;

  /// The members of this run's entry in a checkpoint.
  [[nodiscard]] virtual Json save() const = 0;
  /// Throws InputError or Json::exception if the entry is damaged.
  virtual void load(const Json& stored) = 0;
};

} // namespace reggeon
