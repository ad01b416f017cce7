#include "api/setting_table.hpp"

#include "runtime/execution/stored_json.hpp"
#include "support/limits.hpp"

#include <algorithm>
#include <limits>
#include <map>

namespace reggeon {
namespace {

/// Release 1.0.0 had only the orders, and its files name no method.
Field method() {
  Field field = field::choice(&Setup::method);
  field.load = [load = field.load](const Json& json, const std::string& key, Setup& setup) {
    if (json.contains(key)) {
      load(json, key, setup);
    }
    setup.method = setup.method == MethodKind::automatic ? MethodKind::orders : setup.method;
  };
  field.identify = [](const Setup& setup, const std::string& key, Json& json) {
    if (setup.method == MethodKind::walkers) {
      json[key] = name_of(setup.method);
    }
  };
  return field;
}

Field data_files() {
  Field field = field::for_command();
  field.spelling = Spelling::input_paths;
  return field;
}

std::vector<SettingRow> all_rows() {
  using namespace field;
  using enum Role;
  const std::vector solve = {Calculation::solve};
  const std::vector of_process = {Calculation::cross_section};
  const std::vector all = {Calculation::solve, Calculation::intercept, Calculation::cross_section};
  return {
      {"process", "", "", of_process, problem, process()},
      {"quantity", "NAME", "sigma (default), dsigma_dt, or cos1, cos2, ... for jets", of_process,
       problem, text(&Setup::quantity)},
      {"energy", "LIST", "Centre-of-mass energies in GeV: 10, or 5,10,20, or first:last:step",
       of_process, problem, reals(&Setup::energies, limits::rapidity_count)},
      {"rapidity", "LIST", "Values of Y, in place of --energy (default 0:5:1)", of_process, problem,
       reals(&Setup::process_rapidities, limits::rapidity_count)},
      {"t", "LIST", "Values of |t| in GeV^2, for dsigma_dt", of_process, problem,
       reals(&Setup::t, limits::rapidity_count)},
      {"t_nodes", "N", "The nodes of the integral over t (default: 12 or more, as it needs)",
       of_process, problem, sparse(count(&Setup::t_nodes, limits::rapidity_count))},
      {"reggeons",
       "N",
       "2 to 8, where no momenta give the count",
       {Calculation::solve, Calculation::intercept},
       problem,
       reggeons()},
      {"state", "NAME", "ground (default), or blv: the odderon of Bartels, Lipatov and Vacca",
       std::vector{Calculation::intercept}, problem, choice(&Setup::state, {"ground", "blv"})},
      {"chain", "KIND", "closed, the colour singlet (default), or open, the adjoint", solve,
       problem, choice(&Setup::chain)},
      {"kernel", "NAME",
       "bkp (default), printed, massive, running, nlo-n4, nlo-qcd, nlo-n4-adjoint, or a file", all,
       problem, kernel()},
      {"set", "NAME=LIST", "A parameter of the kernel or the impact factors; may be repeated", all,
       problem, numbers(&Setup::parameters, "parameters")},
      {"impact_parameters", "", "", solve, problem,
       sparse(numbers(&Setup::impact_parameters, "impact_parameters"))},
      {"definitions", "", "", solve, problem, formulas(&Setup::definitions)},
      {"define", "NAME=EXPR",
       "A definition for the impact factors, such as \"F(u)=1/(1 + sq(u))\"; may be repeated",
       solve, passing, for_command()},
      {"top", "MOMENTA",
       "Momenta at rapidity Y in GeV, each x,y or modulus@angle; lists between ; make a scan",
       solve, problem, momenta(&Setup::top)},
      {"top_impact", "EXPR", "An impact factor in p1 ... pN, in place of --top", solve, problem,
       formula(&Setup::top_impact)},
      {"bottom", "MOMENTA", "Momenta at rapidity 0", solve, problem, momenta(&Setup::bottom)},
      {"bottom_impact", "EXPR", "An impact factor in p1 ... pN, in place of --bottom", solve,
       problem, formula(&Setup::bottom_impact)},
      {"transfer", "MOMENTUM",
       "The total momentum x,y; required with --top-impact. 0,1,2 or 0:2:0.5 is a scan along x",
       solve, problem, transfer()},
      {"rapidity", "LIST", "Values of Y: 3, or 1,2,3, or first:last:step (default 1:5.5:0.5)",
       solve, problem, reals(&Setup::rapidities, limits::rapidity_count)},
      {"alpha_bar", "LIST", "The coupling alpha_s Nc / pi (default 0.2); a list makes a scan", all,
       problem, scanned(&Setup::alpha_bar)},
      {"lambda", "LIST",
       "The cut on rungs in GeV (default 1), or 0 for the limit; a list makes a scan", solve,
       problem, scanned(&Setup::lambda, "GeV")},
      {"reggeon_cutoff", "LIST", "The cut on reggeons in GeV (default lambda)", solve, problem,
       scanned(&Setup::reggeon_cutoff, &Setup::lambda, "GeV")},
      {"word", "WORD", "One diagram only, such as LLMRM or 12-23-34", solve, problem,
       sparse(text(&Setup::word))},
      {"max_rungs", "N", "Stop at this order; the error then leaves out the higher ones", solve,
       problem, optional_count(&Setup::max_rungs, limits::rungs)},

      {"method", "NAME", "orders, walkers, or auto (default): walkers for --lambda 0, else orders",
       all, draws, method()},
      {"walkers", "M", "The size of a population (default: grown until its bias is small enough)",
       all, draws, sparse(count(&Setup::walkers, limits::walkers))},
      {"rel_error", "X", "The relative error to reach at every Y (default 1e-3)", all, run,
       magnitude(&Setup::rel_error)},
      {"abs_error", "X", "An absolute error that is also good enough (default 0)", all, run,
       magnitude(&Setup::abs_error)},
      {"time_limit", "SECONDS", "Stop then, with the result so far", all, run,
       optional_real(&Setup::time_limit)},
      {"seed", "N", "Chooses the scrambles (default 1)", all, draws,
       count(&Setup::seed, std::numeric_limits<std::uint64_t>::max())},
      {"threads", "N", "Default: all cores given to the job. The digits do not depend on it", all,
       run, count(&Setup::threads, limits::threads)},
      {"backend", "NAME", "auto (default), jit or aot", all, run, choice(&Setup::backend)},
      {"library", "FILE", "A compiled library from `reggeon emit`, for the back end aot", all, run,
       text(&Setup::library, Spelling::input_path)},
      {"vector_width", "N", "1, 2, 4 or 8 (default: the widest that the processor has)", all, run,
       count(&Setup::vector_width, 8)},
      {"sequence", "NAME", "sobol (default), or random for comparison", all, draws,
       choice(&Setup::sequence)},
      {"checkpoint", "FILE", "Save progress there, and resume from it", all, passing,
       text(&Setup::checkpoint)},
      {"title", "TEXT", "A name for the run, kept with its result", all, run, label(&Setup::title)},

      {"format", "NAME", "table (default), json, csv or hepdata; merge and report read only json",
       all, output, for_command({"table", "json", "csv", "hepdata"})},
      {"output", "FILE", "Write there instead of to standard output, as --format says", all, output,
       for_command()},
      {"figures", "DIR", "Also write figures and an HTML page there", all, output, for_command()},
      {"data", "FILE", "Points to lay over a cross section, as CSV or HEPData; may be repeated",
       of_process, output, data_files()}};
}

} // namespace

const std::vector<SettingRow>& setting_rows(Calculation calculation) {
  static const auto tables = [] {
    std::map<Calculation, std::vector<SettingRow>> by_calculation;
    for (const SettingRow& row : all_rows()) {
      for (const Calculation user : row.calculations) {
        by_calculation[user].push_back(row);
      }
    }
    return by_calculation;
  }();
  return tables.at(calculation);
}

const SettingRow* find_setting(std::string_view key, Calculation calculation) {
  const std::vector<SettingRow>& rows = setting_rows(calculation);
  const auto row = std::ranges::find(rows, key, &SettingRow::key);
  return row == rows.end() ? nullptr : &*row;
}

std::vector<std::string_view> setting_keys(Calculation calculation) {
  std::vector<std::string_view> keys;
  for (const SettingRow& row : setting_rows(calculation)) {
    if (!row.value_name.empty()) {
      keys.push_back(row.key);
    }
  }
  return keys;
}

Json settings_json(const Setup& setup, Calculation calculation) {
  Json settings = Json::object();
  for (const SettingRow& row : setting_rows(calculation)) {
    if (row.role <= Role::run) {
      row.field.store(setup, std::string(row.key), settings);
    }
  }
  return settings;
}

Setup settings_from(const Json& settings, Calculation calculation) {
  Setup setup;
  for (const SettingRow& row : setting_rows(calculation)) {
    if (row.role <= Role::run) {
      row.field.load(settings, std::string(row.key), setup);
    }
  }
  return setup;
}

Json identity(const Setup& setup, Calculation calculation, Role last) {
  Json settings = Json::object();
  for (const SettingRow& row : setting_rows(calculation)) {
    if (row.role <= last) {
      const Field::Store& put = row.field.identify ? row.field.identify : row.field.store;
      put(setup, std::string(row.key), settings);
    }
  }
  return settings;
}

Json identity(const Problem& problem) {
  return identity({problem, {}}, Calculation::solve, Role::problem);
}

Json run_identity(const Problem& problem, const Options& options) {
  return identity({problem, options}, Calculation::solve, Role::draws);
}

std::vector<ShownSetting> shown_settings(const Setup& setup, Calculation calculation) {
  std::vector<ShownSetting> shown;
  for (const SettingRow& row : setting_rows(calculation)) {
    if (row.role == Role::problem && row.field.show) {
      std::ranges::move(row.field.show(setup, std::string(row.key)), std::back_inserter(shown));
    }
  }
  return shown;
}

} // namespace reggeon
