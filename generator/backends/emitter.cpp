#include "generator/backends/emitter.hpp"

#include "generator/backends/cpp_function.hpp"
#include "generator/backends/plain_call.hpp"
#include "generator/ladder/integrand.hpp"
#include "support/text.hpp"

#include <reggeon/abi.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

namespace reggeon {
namespace {

/// A string literal in which any byte is harmless.
std::string literal(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    const bool safe =
        is_letter(c) || is_digit(c) || std::string_view(" +-*/.,^()").find(c) != std::string::npos;
    quoted += safe ? std::string(1, c) : fmt::format("\\{:03o}", static_cast<unsigned char>(c));
  }
  return quoted + '"';
}

std::string function_name(const FunctionKey& key) {
  if (key.kind == FunctionKey::Kind::impact) {
    return "impact_" + digest(to_string(key));
  }
  std::string name = to_string(key);
  std::replace_if(name.begin(), name.end(), [](char c) { return c == '/' || c == '-'; }, '_');
  return name;
}

std::string description(const FunctionKey& key) {
  if (key.kind == FunctionKey::Kind::link) {
    return "One link, for the walkers: its rung, and its share of the trajectories.";
  }
  if (key.kind != FunctionKey::Kind::ladder) {
    return key.kind == FunctionKey::Kind::impact ? "An impact factor; the registry has its text."
                                                 : "The trajectory of one reggeon.";
  }
  const char* const end = key.bottom == Bottom::fixed ? "fixed" : "free";
  if (key.word.empty()) {
    return fmt::format("Any diagram, with the word as data. The bottom end is {}.", end);
  }
  std::string text =
      fmt::format("The diagram {}. The bottom end is {}", spell(key.chain, key.word), end);
  if (const auto junction = first_junction(key.chain, key.word);
      junction && key.bottom == Bottom::fixed) {
    text += ", which determines";
    for (const std::size_t rung : junction->rungs) {
      text += fmt::format(" k{}", rung + 1);
    }
  }
  return text + '.';
}

/// The namespace is named after the kernel, so that two kernels can share one library.
std::string source_file(const std::string& space, const std::string& functions) {
  return fmt::format(
      "// {}\n#include <reggeon/lanes.hpp>\n\nnamespace reggeon::REGGEON_LANES::{} {{\n"
      "{}\n}} // namespace reggeon::REGGEON_LANES::{}\n",
      emitted_mark, space, functions, space);
}

std::string registry(const KernelFile& kernel, const std::string& space,
                     const std::vector<FunctionKey>& keys) {
  std::string declarations = "\n";
  std::string entries;
  for (const FunctionKey& key : keys) {
    declarations += cpp_signature(function_name(key)) + ";\n";
    entries += fmt::format("    {{{}, {}}},\n", literal(to_string(key)), function_name(key));
  }
  return source_file(space,
                     fmt::format(R"({}
constexpr abi::Entry entries[] = {{
{}}};

extern "C" __attribute__((visibility("default"))) const abi::Library REGGEON_LIBRARY = {{
    {}, {}, "{}", entries, {}}};
)",
                                 declarations, entries, abi::version,
                                 literal(std::filesystem::path(kernel.name).filename().string()),
                                 fingerprint(kernel), keys.size()));
}

std::string cmake_file(const std::map<std::string, std::string>& sources) {
  std::string names;
  for (const auto& source : sources) {
    names += "\n  " + source.first;
  }
  return fmt::format(R"(# {}
cmake_minimum_required(VERSION 3.18)
project(ReggeonKernel LANGUAGES CXX)

set(sources{})

# The installed headers, or those beside the program on the PATH, or -DREGGEON_INCLUDE_DIR=...
find_program(REGGEON_PROGRAM reggeon)
get_filename_component(bin "${{REGGEON_PROGRAM}}" REALPATH)
get_filename_component(bin "${{bin}}" DIRECTORY)
find_path(REGGEON_INCLUDE_DIR reggeon/lanes.hpp HINTS ${{bin}}/../include ${{bin}}/../../include
          REQUIRED)

# The vector widths to compile for; by default the widest that this machine has. With "2;4;8" the
# library runs on any x86-64 machine, at its best width. Other processors have the width 2.
set(cpu_flags "")
if(EXISTS /proc/cpuinfo AND NOT CMAKE_CROSSCOMPILING)
  file(STRINGS /proc/cpuinfo cpu_flags REGEX "^flags" LIMIT_COUNT 1)
endif()
set(widest 2)
if(cpu_flags MATCHES " avx512dq")
  set(widest 8)
elseif(cpu_flags MATCHES " avx2" AND cpu_flags MATCHES " fma")
  set(widest 4)
endif()
set(REGGEON_WIDTHS ${{widest}} CACHE STRING "Any of 2, 4 and 8")
set(flags_4 -mavx2 -mfma)
set(flags_8 -mavx512f -mavx512dq -mavx512vl -mfma)

add_library(kernel MODULE)
target_link_libraries(kernel PRIVATE m)
foreach(width IN LISTS REGGEON_WIDTHS)
  add_library(width${{width}} OBJECT ${{sources}})
  set_target_properties(width${{width}} PROPERTIES POSITION_INDEPENDENT_CODE ON
                        CXX_VISIBILITY_PRESET hidden)
  target_compile_features(width${{width}} PRIVATE cxx_std_17)
  target_compile_options(width${{width}} PRIVATE -O2 -ffp-contract=fast ${{flags_${{width}}}})
  target_include_directories(width${{width}} PRIVATE ${{REGGEON_INCLUDE_DIR}})
  target_link_libraries(kernel PRIVATE width${{width}})
endforeach()
)",
                     emitted_mark, names);
}

} // namespace

std::map<std::string, std::string> emit_library(const KernelFile& kernel,
                                                const std::vector<FunctionKey>& keys) {
  // Files of this many diagrams compile side by side, each in little memory.
  constexpr std::size_t diagrams_per_file = 50;
  const std::string space = "kernel_" + fingerprint(kernel);
  std::map<std::string, std::string> files;
  std::size_t diagrams = 0;
  std::string plain_calls;
  bool special = false;
  FunctionKey longest;
  for (auto first = keys.begin(); first != keys.end();) {
    const auto last = first + std::min<std::ptrdiff_t>(keys.end() - first, 256);
    for (const Program& program : build_programs(kernel, {first, last})) {
      const FunctionKey& key = *first++;
      const std::string file =
          key.word.empty() ? "loops.cpp"
                           : fmt::format("diagrams_{:03}.cpp", diagrams++ / diagrams_per_file);
      files[file] +=
          fmt::format("\n// {}\n{}", description(key), cpp_function(function_name(key), program));
      if (!key.word.empty()) {
        plain_calls += plain_function(key, program);
        special = special || needs_lanes(program);
        longest = key.word.size() >= longest.word.size() ? key : longest;
      }
    }
  }
  for (auto& file : files) {
    file.second = source_file(space, file.second);
  }
  files["registry.cpp"] = registry(kernel, space, keys);
  files["CMakeLists.txt"] = cmake_file(files);
  if (diagrams != 0) {
    const std::string mark = fmt::format("// {}\n", emitted_mark);
    files.emplace(plain_header_file,
                  mark + plain_header(kernel, longest.chain, plain_calls, special));
    files.emplace(plain_example_file, mark + plain_example(longest));
  }
  return files;
}

} // namespace reggeon
