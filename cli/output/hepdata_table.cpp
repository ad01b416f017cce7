// The schema of a table allows no keys besides those written here.
#include "cli/output/hepdata_table.hpp"

#include "cli/output/wording.hpp"

#include <fmt/format.h>
#include <yaml-cpp/emitter.h>

namespace reggeon::cli {
namespace {

using YAML::BeginMap;
using YAML::BeginSeq;
using YAML::DoubleQuoted;
using YAML::EndMap;
using YAML::EndSeq;
using YAML::Flow;

/// YAML 1.1 reads 1e-06 as a string: a number with an exponent needs a point.
std::string yaml_number(double number) {
  std::string text = fmt::format("{}", number);
  if (const std::size_t at = text.find_first_of(".e"); at != std::string::npos && text[at] == 'e') {
    text.insert(at, ".0");
  }
  return text;
}

void write_units(YAML::Emitter& out, const std::string& unit) {
  if (!unit.empty()) {
    out << "units" << DoubleQuoted << unit;
  }
}

void write_header(YAML::Emitter& out, const std::string& name, const std::string& unit) {
  out << "header" << Flow << BeginMap << "name" << DoubleQuoted << name;
  write_units(out, unit);
  out << EndMap;
}

void write_qualifiers(YAML::Emitter& out, const std::vector<Setting>& settings) {
  out << "qualifiers" << BeginSeq;
  for (const Setting& setting : settings) {
    out << Flow << BeginMap << "name" << DoubleQuoted << setting.key << "value";
    if (setting.number) {
      out << yaml_number(*setting.number);
    } else {
      out << DoubleQuoted << setting.text;
    }
    write_units(out, setting.unit);
    out << EndMap;
  }
  out << EndSeq;
}

void write_values(YAML::Emitter& out, const std::vector<std::optional<Measurement>>& values) {
  out << "values" << BeginSeq;
  for (const std::optional<Measurement>& number : values) {
    out << Flow << BeginMap << "value";
    if (!number) {
      out << DoubleQuoted << "-";
    } else {
      out << yaml_number(number->value);
      // HEPData refuses an error of zero. It would add several in quadrature, so there is one.
      if (number->error > 0) {
        out << "errors" << BeginSeq << BeginMap << "symerror" << yaml_number(number->error)
            << "label" << "total" << EndMap << EndSeq;
      }
    }
    out << EndMap;
  }
  out << EndSeq;
}

} // namespace

std::vector<Setting> qualifiers_of(std::vector<Setting> settings, const Result& run) {
  if (from_walkers(run)) {
    settings.push_back({"method", "walkers", {}, ""});
    settings.push_back({"population", "", static_cast<double>(run.population), ""});
  }
  settings.push_back({"seeds", fmt::format("{}", fmt::join(run.seeds, ", ")), {}, ""});
  settings.push_back({"converged", run.converged() ? "yes" : "no", {}, ""});
  if (const auto version = run.versions.find("reggeon"); version != run.versions.end()) {
    settings.push_back({"program", "reggeon " + one_line(version->second), {}, ""});
  }
  if (!run.options.title.empty()) {
    settings.push_back({"title", one_line(run.options.title), {}, ""});
  }
  return settings;
}

std::string to_yaml(const HepDataTable& table) {
  YAML::Emitter out;
  out.SetOutputCharset(YAML::EscapeNonAscii);
  out << BeginMap << "independent_variables" << BeginSeq;
  for (const HepDataTable::Independent& variable : table.independent) {
    out << BeginMap;
    write_header(out, variable.name, variable.unit);
    out << "values" << BeginSeq;
    for (const double value : variable.values) {
      out << Flow << BeginMap << "value" << yaml_number(value) << EndMap;
    }
    out << EndSeq << EndMap;
  }
  out << EndSeq << "dependent_variables" << BeginSeq;
  for (const HepDataTable::Dependent& variable : table.dependent) {
    out << BeginMap;
    write_header(out, variable.name, variable.unit);
    write_qualifiers(out, variable.qualifiers);
    write_values(out, variable.values);
    out << EndMap;
  }
  out << EndSeq << EndMap;
  if (!out.good()) {
    throw Error("cannot write the HEPData table: " + out.GetLastError());
  }
  return fmt::format("{}\n", out.c_str());
}

} // namespace reggeon::cli
