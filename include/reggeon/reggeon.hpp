// The C++ interface of reggeon. Momenta are in GeV; docs/physics.md defines every quantity.
// All functions may be called from several threads at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

/// A run that could not be completed: a weight that is not finite, a full disk.
class Error : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// Input that is refused. The message names the cause.
class InputError : public Error {
public:
  using Error::Error;
};

struct Momentum {
  double x = 0;
  double y = 0;
  bool operator==(const Momentum&) const = default;
};

/// A closed chain links the last reggeon to the first: the colour singlet. An open chain does not.
enum class Topology : std::uint8_t { closed, open };

/// What to compute: a Green function (`top`, `bottom`), a fold (`top`, `bottom_impact`) or an
/// amplitude (`top_impact`, `bottom_impact`, `transfer`).
struct Problem {
  std::vector<Momentum> top;
  std::vector<Momentum> bottom;
  std::string top_impact;
  std::string bottom_impact;
  std::optional<Momentum> transfer;
  /// 0 takes the count from `top`, or else from the highest `pN` in the impact factors.
  std::size_t reggeons = 0;
  Topology chain = Topology::closed;
  std::vector<double> rapidities = {1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5};
  double alpha_bar = 0.2;
  double lambda = 1;
  /// Defaults to `lambda`.
  std::optional<double> reggeon_cutoff;
  /// A built-in name or the path of a kernel file; only a label if `kernel_text` is given.
  std::string kernel = "bkp";
  /// The contents of a kernel file.
  std::string kernel_text;
  /// Values for the kernel's parameters, in place of those in its file.
  std::map<std::string, double> parameters;
  /// One diagram; empty for the sum of all.
  std::string word;
  std::optional<std::size_t> max_rungs;
  /// Definitions and parameters of the problem's own, for its impact factors. They hide the
  /// kernel's there, and `parameters` reaches both.
  std::map<std::string, std::string> definitions = {};
  std::map<std::string, double> impact_parameters = {};
  bool operator==(const Problem&) const = default;
};

enum class Backend : std::uint8_t { automatic, jit, aot };
enum class Sequence : std::uint8_t { sobol, pseudo_random };
/// `automatic` takes the walkers for λ = 0, and else the orders.
enum class MethodKind : std::uint8_t { automatic, orders, walkers };

/// How to compute it.
struct Options {
  /// The target at every rapidity is the larger of `rel_error` |F| and `abs_error`.
  double rel_error = 1e-3;
  double abs_error = 0;
  /// Seconds, for all the problems of one call together.
  std::optional<double> time_limit;
  std::uint64_t seed = 1;
  /// 0 uses all that are available. The digits do not depend on it.
  std::size_t threads = 0;
  Backend backend = Backend::automatic;
  /// A shared library built from the output of `reggeon emit`.
  std::string library;
  /// A file to save progress in, and to resume from.
  std::string checkpoint;
  /// 1, 2, 4 or 8 doubles per instruction; 0 takes the widest that the processor has.
  std::size_t vector_width = 0;
  Sequence sequence = Sequence::sobol;
  /// The user's own name for the run. It is stored and shown, and changes no digit.
  std::string title;
  MethodKind method = MethodKind::automatic;
  /// The size of a population of walkers; 0 grows it until its bias is under the target.
  std::size_t walkers = 0;
};

/// A number with its one-sigma error.
struct Measurement {
  double value = 0;
  double error = 0;
};

/// The diagrams with one number of rungs, at one rapidity.
struct Order {
  std::size_t rungs = 0;
  double value = 0;
  double error = 0;
  std::uint64_t points = 0;
  /// d value / dY from the same points, and the correlation of its error with that of `value`.
  Measurement derivative;
  double correlation = 0;
};

/// The value at one rapidity.
struct Estimate {
  double rapidity = 0;
  double value = 0;
  /// `statistical_error`, plus `tail` unless `max_rungs` asked for a truncated sum. From walkers,
  /// `statistical_error` and `systematic_error` in quadrature.
  double error = 0;
  double statistical_error = 0;
  /// The estimated size of the orders left out; empty if too few were computed to tell.
  std::optional<double> tail;
  /// d ln F / dY; empty where F is zero, and from walkers at Y = 0.
  std::optional<Measurement> slope;
  /// Open chains with a non-zero transfer q: F exp(-ω(q) Y).
  std::optional<Measurement> reduced;
  /// Empty from walkers.
  std::vector<Order> orders;
  /// From walkers: what may be left of the biases of the population and of the sliding cutoff.
  double systematic_error = 0;
};

/// Why a run ended. `merged` marks a combination of runs that misses the target.
enum class Stop : std::uint8_t {
  target,
  time_limit,
  out_of_reach,
  rung_limit,
  interrupted,
  merged,
  /// The error cannot be trusted, and has been widened. A warning says why.
  unreliable
};

struct Result {
  /// With every default filled in and the kernel's text included, so that it can be run again.
  Problem problem;
  /// As used: the method, the back end, the threads and the vector width are the actual ones.
  Options options;
  /// One seed, or several after `merge`.
  std::vector<std::uint64_t> seeds;
  std::vector<Estimate> estimates;
  Stop stop = Stop::target;
  /// Open chains with a non-zero transfer q: ω(q).
  std::optional<double> transfer_trajectory;
  std::vector<std::string> warnings;
  std::map<std::string, std::string> versions;
  std::size_t processes = 1;
  double compile_seconds = 0;
  double integrate_seconds = 0;
  /// From walkers: the size of a population, and how many of them the estimates rest on.
  std::size_t population = 0;
  std::uint64_t populations = 0;

  [[nodiscard]] bool converged() const { return stop == Stop::target; }
};

struct Progress {
  /// Which problem of a scan is running, from 0, and how many there are.
  std::size_t problem = 0;
  std::size_t problems = 1;
  /// At the rapidity that is furthest from its target.
  double rapidity = 0;
  double value = 0;
  double error = 0;
  double target = 0;
  std::size_t rungs = 0;
  double seconds = 0;
  double seconds_left = 0;
  /// The size of a population, where walkers run.
  std::size_t walkers = 0;
};

/// Called on the thread that called `solve`. Each may be left empty.
struct Observer {
  std::function<void(const Progress&)> progress;
  std::function<void(const std::string&)> warning;
  /// Asked several times a second; true ends the run with the result so far.
  std::function<bool()> interrupted;
};

Result solve(const Problem& problem, const Options& options = {}, const Observer& observer = {});

/// Several problems, with each function compiled once. After an interrupt, those that had not
/// started are left out.
std::vector<Result> scan(const std::vector<Problem>& problems, const Options& options = {},
                         const Observer& observer = {});

/// Combines runs of one problem that have different seeds.
Result merge(const std::vector<Result>& runs);

/// The stored form of one result or of a scan, and its reader.
std::string to_json(const std::vector<Result>& results);
std::vector<Result> from_json(std::string_view text);

/// The versions of reggeon and, where they are built in, of GiNaC, CLN, LLVM and MPI.
std::map<std::string, std::string> versions();

} // namespace reggeon
