// A kernel file, read as far as its TOML goes. The generator gives the formulas their meaning.
#pragma once

#include "model/validity.hpp"

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace reggeon {

/// An expression, and where its first character stands.
struct Formula {
  std::string text;
  /// A file's name, or what else a message should call the text.
  std::string origin;
  std::size_t line = 1;
  std::size_t column = 1;
  /// Of a definition that takes some.
  std::vector<std::string> arguments = {};
};

struct KernelFile {
  std::string name;
  /// The whole file, decoded.
  std::string text;
  Formula rung;
  Formula trajectory;
  std::map<std::string, Formula> definitions;
  std::map<std::string, double> parameters;
  /// Those of the problem that the kernel was loaded for. Only its impact factors see them.
  std::map<std::string, Formula> impact_definitions = {};
  std::map<std::string, double> impact_parameters = {};
  Validity validity = {};
};

/// These throw InputError.
KernelFile parse_kernel_file(std::string_view bytes, const std::string& name);
/// The problem's kernel, from its text, the built-in ones or a file, with its parameters applied
/// and its own names added. A parameter that only the impact factors know is one of those.
KernelFile load_kernel(const Problem& problem);
/// Of the kernel or the problem: the name as typed, or else the only one that differs from it in
/// letter case alone.
std::string find_parameter(const KernelFile& kernel, const std::string& name);
/// All that it could mean.
std::vector<std::string> parameter_spellings(const KernelFile& kernel, const std::string& name);

/// What stands to the left of a definition: `T`, or `F(u, v)`.
struct Head {
  std::string name;
  std::vector<std::string> arguments;
};
/// Throws InputError.
Head parse_head(std::string_view typed);
std::string to_string(const Head& head);

/// Without the spaces that change nothing.
std::string compact_formula(std::string_view text);

/// The same for files that differ only in layout, comments and the values of parameters.
std::string fingerprint(const KernelFile& kernel);

/// The same for the problem's own names; empty if it has none.
std::string impact_fingerprint(const KernelFile& kernel);

/// The files of kernels/, by name.
const std::map<std::string, std::string_view>& built_in_kernels();
/// Whether `--kernel` means a built-in kernel by this name, although there may be a file at `path`.
/// Only `bkp` and `printed` come before a file.
bool is_built_in(const std::string& name, const std::filesystem::path& path);

} // namespace reggeon
