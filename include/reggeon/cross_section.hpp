// Cross sections of processes, in picobarns and at λ → 0. docs/cross-sections.md defines them.
// All functions may be called from several threads at once.
#pragma once

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

struct CrossSectionProblem {
  /// A built-in process or the path of a process file; only a label if `process_text` is given.
  std::string process = {};
  /// The contents of a process file.
  std::string process_text = {};
  /// `sigma`, `dsigma_dt`, or `cos1`, `cos2`, ... for jets.
  std::string quantity = "sigma";
  /// Values of Y, or else centre-of-mass energies in GeV. With neither, Y is 0, 1, ... 5.
  std::vector<double> rapidities = {};
  std::vector<double> energies = {};
  /// Values of |t| in GeV², for `dsigma_dt`.
  std::vector<double> t = {};
  /// The coupling in the kernel. That in the impact factors is a parameter of the process.
  double alpha_bar = 0.2;
  /// As in Problem.
  std::string kernel = "bkp";
  std::string kernel_text = {};
  /// Values for parameters of the process or of the kernel.
  std::map<std::string, double> parameters = {};
  /// The nodes of the integral over t; 0 chooses them from plain gluon exchange.
  std::size_t t_nodes = 0;
  bool operator==(const CrossSectionProblem&) const = default;
};

struct CrossSectionPoint {
  double rapidity = 0;
  /// In GeV; empty if no energy gives this rapidity.
  std::optional<double> energy;
  /// |t| in GeV², for `dsigma_dt`.
  std::optional<double> t;
  double value = 0;
  /// The next two, in quadrature.
  double error = 0;
  double statistical_error = 0;
  /// From the population's size, the sliding cutoff and the integral over t.
  double systematic_error = 0;
  /// The same quantity for the plain exchange of gluons, Y = 0. The target does not apply to it.
  Measurement plain;
};

struct CrossSection {
  /// With the defaults filled in and the files' texts included, so that it can be run again.
  CrossSectionProblem problem;
  Options options;
  /// The process's title, such as "γγ → ηc ηc".
  std::string reaction;
  /// "pb", "pb/GeV^2" or empty.
  std::string unit;
  /// Whether a next-to-leading kernel stands between leading-order impact factors.
  bool mixes_orders = false;
  /// By rapidity or energy in the order given, and within each by |t|.
  std::vector<CrossSectionPoint> points;
  /// The rest is as in Result.
  std::vector<std::uint64_t> seeds;
  Stop stop = Stop::target;
  std::vector<std::string> warnings;
  std::map<std::string, std::string> versions;
  std::size_t processes = 1;
  double compile_seconds = 0;
  double integrate_seconds = 0;
  std::size_t population = 0;
  std::uint64_t populations = 0;

  [[nodiscard]] bool converged() const { return stop == Stop::target; }
};

/// The default options of a cross section: those of `solve`, with a target of 1%.
Options cross_section_options();

CrossSection cross_section(const CrossSectionProblem& problem,
                           const Options& options = cross_section_options(),
                           const Observer& observer = {});

/// Like `scan`, `merge`, `to_json` and `from_json`.
std::vector<CrossSection> scan_cross_sections(const std::vector<CrossSectionProblem>& problems,
                                              const Options& options = cross_section_options(),
                                              const Observer& observer = {});
CrossSection merge_cross_sections(const std::vector<CrossSection>& runs);
std::string cross_sections_to_json(const std::vector<CrossSection>& results);
std::vector<CrossSection> cross_sections_from_json(std::string_view text);

struct ProcessSummary {
  std::string name;
  std::string reaction;
  /// Such as "sigma, dsigma_dt".
  std::string quantities;
  std::size_t reggeons = 0;
  std::map<std::string, double> parameters;
  /// The process file.
  std::string text;
};

/// The built-in processes.
std::vector<ProcessSummary> processes();

} // namespace reggeon
