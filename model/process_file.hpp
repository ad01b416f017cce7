// A process file, read as far as its TOML goes: see docs/process-files.md.
#pragma once

#include "model/kernel_file.hpp"

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

enum class ProcessType : std::uint8_t { exclusive, total };

struct ProcessAmplitude {
  Formula top;
  Formula bottom;
  double weight = 1;
};

struct ProcessFile {
  std::string name;
  /// The whole file, decoded.
  std::string text;
  std::string title;
  ProcessType type = ProcessType::exclusive;
  std::size_t reggeons = 0;
  /// Y, in the energy W.
  Formula rapidity;
  std::vector<ProcessAmplitude> amplitudes;
  bool azimuthal = false;
  std::map<std::string, double> parameters;
  std::map<std::string, Formula> definitions;
};

/// The name of the centre-of-mass energy in `rapidity`.
inline constexpr std::string_view energy_name = "W";
inline constexpr std::size_t most_amplitudes = 16;

/// Whether there is something at the path that can be read as a file.
bool is_file(const std::filesystem::path& path);

/// These throw InputError.
ProcessFile parse_process_file(std::string_view bytes, const std::string& name);
/// From the text if there is one, or else from the file or the built-in process of that name.
ProcessFile load_process(const std::string& name, const std::string& text);

/// The same for files that differ only in layout, comments and title.
std::string fingerprint(const ProcessFile& process);

/// The texts, by name.
const std::map<std::string, std::string>& built_in_processes();

} // namespace reggeon
