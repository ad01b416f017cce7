// One data table of a HEPData submission.
#pragma once

#include "cli/output/description.hpp"

#include <reggeon/reggeon.hpp>

#include <optional>
#include <string>
#include <vector>

namespace reggeon::cli {

/// Every variable has a value for each row of the table.
struct HepDataTable {
  struct Independent {
    std::string name;
    std::string unit;
    std::vector<double> values;
  };
  struct Dependent {
    std::string name;
    std::string unit;
    std::vector<Setting> qualifiers;
    std::vector<std::optional<Measurement>> values;
  };
  std::vector<Independent> independent;
  std::vector<Dependent> dependent;
};

/// The settings, and then how the run went.
std::vector<Setting> qualifiers_of(std::vector<Setting> settings, const Result& run);

std::string to_yaml(const HepDataTable& table);

} // namespace reggeon::cli
