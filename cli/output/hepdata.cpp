// One data table of a HEPData submission. Its schema allows no keys besides those written here.
#include "cli/output/description.hpp"
#include "cli/output/formats.hpp"

#include <fmt/format.h>
#include <yaml-cpp/emitter.h>

#include <map>
#include <set>

namespace reggeon::cli {
namespace {

using YAML::BeginMap;
using YAML::BeginSeq;
using YAML::DoubleQuoted;
using YAML::EndMap;
using YAML::EndSeq;
using YAML::Flow;

/// The values of one dependent variable, by rapidity.
using Column = std::map<double, Measurement>;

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

void write_qualifiers(YAML::Emitter& out, const Result& result) {
  std::vector<Setting> settings = settings_of(result.problem);
  if (from_walkers(result)) {
    settings.push_back({"method", "walkers", {}, ""});
    settings.push_back({"population", "", static_cast<double>(result.population), ""});
  }
  settings.push_back({"seeds", fmt::format("{}", fmt::join(result.seeds, ", ")), {}, ""});
  settings.push_back({"converged", result.converged() ? "yes" : "no", {}, ""});
  if (const auto version = result.versions.find("reggeon"); version != result.versions.end()) {
    settings.push_back({"program", "reggeon " + one_line(version->second), {}, ""});
  }
  if (!result.options.title.empty()) {
    settings.push_back({"title", one_line(result.options.title), {}, ""});
  }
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

void write_values(YAML::Emitter& out, const Column& column, const std::set<double>& rapidities) {
  out << "values" << BeginSeq;
  for (const double rapidity : rapidities) {
    out << Flow << BeginMap << "value";
    if (const auto found = column.find(rapidity); found == column.end()) {
      out << DoubleQuoted << "-";
    } else {
      out << yaml_number(found->second.value);
      // HEPData refuses an error of zero. It would add several in quadrature, so there is one.
      if (found->second.error > 0) {
        out << "errors" << BeginSeq << BeginMap << "symerror" << yaml_number(found->second.error)
            << "label" << "total" << EndMap << EndSeq;
      }
    }
    out << EndMap;
  }
  out << EndSeq;
}

void write_variables(YAML::Emitter& out, const Result& result, const std::set<double>& rapidities) {
  Column values;
  Column slopes;
  Column reduced;
  for (const Estimate& sum : result.estimates) {
    values[sum.rapidity] = {sum.value, sum.error};
    if (sum.slope) {
      slopes[sum.rapidity] = *sum.slope;
    }
    if (sum.reduced) {
      reduced[sum.rapidity] = *sum.reduced;
    }
  }
  const auto write = [&](const Column& column, const std::string& name, const std::string& unit) {
    if (!column.empty()) {
      out << BeginMap;
      write_header(out, name, unit);
      write_qualifiers(out, result);
      write_values(out, column, rapidities);
      out << EndMap;
    }
  };
  const Quantity what = quantity(result.problem);
  write(values, what.symbol, what.unit);
  write(slopes, fmt::format("d ln {}/dY", what.symbol), "");
  write(reduced, what.symbol + " exp(-omega(q) Y)", what.unit);
}

} // namespace

std::string to_hepdata(const std::vector<Result>& results) {
  std::set<double> rapidities;
  for (const Result& result : results) {
    for (const Estimate& sum : result.estimates) {
      rapidities.insert(sum.rapidity);
    }
  }
  YAML::Emitter out;
  out.SetOutputCharset(YAML::EscapeNonAscii);
  out << BeginMap << "independent_variables" << BeginSeq << BeginMap;
  write_header(out, "Y", "");
  out << "values" << BeginSeq;
  for (const double rapidity : rapidities) {
    out << Flow << BeginMap << "value" << yaml_number(rapidity) << EndMap;
  }
  out << EndSeq << EndMap << EndSeq << "dependent_variables" << BeginSeq;
  for (const Result& result : results) {
    write_variables(out, result, rapidities);
  }
  out << EndSeq << EndMap;
  if (!out.good()) {
    throw Error("cannot write the HEPData table: " + out.GetLastError());
  }
  return fmt::format("{}\n", out.c_str());
}

} // namespace reggeon::cli
