// A kernel file, read as far as its TOML goes. The generator gives the formulas their meaning.
#pragma once

#include <reggeon/reggeon.hpp>

#include <cstddef>
#include <map>
#include <string>
#include <string_view>

namespace reggeon {

/// An expression, and where its first character stands.
struct Formula {
  std::string text;
  /// A file's name, or what else a message should call the text.
  std::string origin;
  std::size_t line = 1;
  std::size_t column = 1;
};

struct KernelFile {
  std::string name;
  /// The whole file, decoded.
  std::string text;
  Formula rung;
  Formula trajectory;
  std::map<std::string, Formula> definitions;
  std::map<std::string, double> parameters;
};

/// These throw InputError.
KernelFile parse_kernel_file(std::string_view bytes, const std::string& name);
/// The problem's kernel, from its text, the built-in ones or a file, with its parameters applied.
KernelFile load_kernel(const Problem& problem);
/// The name as typed, or else the only one that differs from it in letter case alone.
std::string find_parameter(const KernelFile& kernel, const std::string& name);

/// Without the spaces that change nothing.
std::string compact_formula(std::string_view text);

/// The same for files that differ only in layout, comments and the values of parameters.
std::string fingerprint(const KernelFile& kernel);

/// The text of `bkp` or `printed`; empty for any other name.
std::string_view built_in_kernel(std::string_view name);

} // namespace reggeon
