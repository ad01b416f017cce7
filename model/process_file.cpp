#include "model/process_file.hpp"

#include "model/formula_reader.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <set>

namespace reggeon {
namespace {

class ProcessReader {
public:
  explicit ProcessReader(ProcessFile& process)
      : process_(process), reader_(process.name, process.text) {}

  void read() {
    const toml::table table = parse_toml(process_.text, process_.name);
    // First, since a later format may have other keys.
    if (const toml::node* version = table.get("format_version")) {
      read_entry("format_version", *version);
    }
    if (table.contains("rung") || table.contains("top") || table.contains("top_impact")) {
      throw InputError(fmt::format("{}: this is not a process file. It looks like {}.",
                                   process_.name,
                                   table.contains("rung") ? "a kernel, which goes after --kernel"
                                                          : "a card of `reggeon solve`"));
    }
    std::set<std::string> seen;
    reader_.read_entries(table,
                         {"format_version", "title", "type", "reggeons", "rapidity", "amplitudes",
                          "azimuthal", "parameters", "definitions"},
                         [&](const std::string& key, const toml::node& node) {
                           seen.insert(key);
                           read_entry(key, node);
                         });
    for (const char* key : {"type", "reggeons", "rapidity", "amplitudes"}) {
      if (!seen.contains(key)) {
        throw InputError(fmt::format(
            "{}: the process has no '{}'. It goes above the first [table].", process_.name, key));
      }
    }
    if (process_.azimuthal && (process_.type != ProcessType::total || process_.reggeons != 2)) {
      throw InputError(fmt::format("{}: only a total cross section with two reggeons can be "
                                   "azimuthal.",
                                   process_.name));
    }
    process_.parameters = names_.impact_parameters;
    process_.definitions = names_.impact_definitions;
  }

private:
  void read_entry(const std::string& key, const toml::node& node) {
    if (key == "format_version") {
      require(node.value<int>() == 1, node,
              "this version of reggeon reads process files of format 1.");
    } else if (key == "title") {
      require(node.is_string(), node, "the title goes in double quotes.");
      process_.title = node.value_or(std::string());
    } else if (key == "type") {
      const std::string type = lower_case(trim(node.value_or(std::string())));
      require(type == "exclusive" || type == "total", node,
              R"(the type is "exclusive" or "total".)");
      process_.type = type == "total" ? ProcessType::total : ProcessType::exclusive;
    } else if (key == "reggeons") {
      const double count = number(node, "reggeons");
      require(count == 2 || count == 3, node, "a process exchanges 2 or 3 reggeons.");
      process_.reggeons = static_cast<std::size_t>(count);
    } else if (key == "rapidity") {
      process_.rapidity = reader_.formula(node);
    } else if (key == "azimuthal") {
      require(node.is_boolean(), node, "azimuthal is true or false, without quotes.");
      process_.azimuthal = node.value_or(false);
    } else if (key == "amplitudes") {
      read_amplitudes(node);
    } else {
      reader_.read_names(key, node, names_, Home::problem,
                         {"type", "reggeons", "rapidity", "amplitudes", "azimuthal"});
      const std::string energy(energy_name);
      require(!names_.impact_parameters.contains(energy) &&
                  !names_.impact_definitions.contains(energy),
              node, "'W' is the energy. Choose another name.");
    }
  }

  void read_amplitudes(const toml::node& node) {
    constexpr std::string_view form =
        R"(amplitudes is a list such as [{top = "meson", bottom = "proton", weight = 1}].)";
    const toml::array* list = node.as_array();
    require(list != nullptr && list->is_array_of_tables(), node, form);
    require(list->size() <= most_amplitudes, node,
            fmt::format("more than {} amplitudes, the limit.", most_amplitudes));
    for (const toml::node& entry : *list) {
      ProcessAmplitude& amplitude = process_.amplitudes.emplace_back();
      reader_.read_entries(*entry.as_table(), {"top", "bottom", "weight"},
                           [&](const std::string& key, const toml::node& value) {
                             if (key == "weight") {
                               amplitude.weight = number(value, "the weight");
                             } else {
                               (key == "top" ? amplitude.top : amplitude.bottom) =
                                   reader_.formula(value);
                             }
                           });
      require(!trim(amplitude.top.text).empty() && !trim(amplitude.bottom.text).empty(), entry,
              "an amplitude needs an impact factor for both top and bottom.");
      require(amplitude.weight > 0 || list->size() > 1, entry,
              "the weight of the only amplitude must be positive.");
    }
  }

  [[nodiscard]] double number(const toml::node& node, std::string_view what) const {
    require(node.is_number() || node.is_string(), node, fmt::format("{} is a number.", what));
    return reader_.number(node);
  }

  void require(bool condition, const toml::node& node, std::string_view message) const {
    if (!condition) {
      reader_.fail(node, message);
    }
  }

  ProcessFile& process_;
  FormulaReader reader_;
  KernelFile names_;
};

} // namespace

ProcessFile parse_process_file(std::string_view bytes, const std::string& name) {
  if (bytes.size() > limits::text_bytes) {
    throw InputError(fmt::format("the process {} is larger than 1 MiB, the limit.", quote(name)));
  }
  ProcessFile process;
  process.name = name;
  process.title = std::filesystem::path(name).stem().string();
  process.text = decode_text(bytes);
  ProcessReader(process).read();
  return process;
}

bool is_file(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::exists(path, ignored) && !std::filesystem::is_directory(path, ignored);
}

ProcessFile load_process(const std::string& name, const std::string& text) {
  if (!text.empty() || is_file(name)) {
    return parse_process_file(text.empty() ? read_file(name, limits::text_bytes) : text,
                              name.empty() ? "inline" : name);
  }
  std::string plain = plain_key(plain_text(name));
  std::ranges::replace(plain, '_', '-');
  if (const auto found = built_in_processes().find(plain); found != built_in_processes().end()) {
    return parse_process_file(found->second, plain);
  }
  std::vector<std::string> names;
  for (const auto& process : built_in_processes()) {
    names.push_back(process.first);
  }
  throw InputError(fmt::format("the process {} is not '{}' or a file.{}", quote(name),
                               fmt::join(names, "', '"),
                               suggestion(std::filesystem::path(plain).stem().string(), names)));
}

std::string fingerprint(const ProcessFile& process) {
  std::string text =
      fmt::format("{} {} {}", process.type == ProcessType::total ? "total" : "exclusive",
                  process.reggeons, compact_formula(process.rapidity.text));
  for (const ProcessAmplitude& amplitude : process.amplitudes) {
    text += fmt::format("\n{};{};{}", compact_formula(amplitude.top.text),
                        compact_formula(amplitude.bottom.text), amplitude.weight);
  }
  for (const auto& [name, value] : process.parameters) {
    text += fmt::format("\n{}={}", name, value);
  }
  KernelFile names;
  names.impact_definitions = process.definitions;
  return digest(text + impact_fingerprint(names));
}

} // namespace reggeon
