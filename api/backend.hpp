// Finds the compiled functions of a kernel: through the JIT, in the built-in emitted code, or in a
// user's library.
#pragma once

#include "model/function_key.hpp"
#include "model/impact_factor.hpp"
#include "model/kernel_file.hpp"

#include <reggeon/abi.hpp>
#include <reggeon/reggeon.hpp>

#include <map>
#include <memory>
#include <string>
#include <vector>

namespace reggeon {

/// Keeps every function that it has found, so a scan compiles each once.
class Functions {
public:
  /// The back end and the vector width of `options` are definite: see `settle_options`.
  explicit Functions(Options options) : options_(std::move(options)) {}

  /// One function for each key, valid while this object lives. Throws InputError.
  std::vector<abi::Function> get(const KernelFile& kernel, const std::vector<FunctionKey>& keys);

  /// The impact factor of a key, with all its safeguards that this build can make.
  ImpactFactor impact(const KernelFile& kernel, const FunctionKey& key, Momentum transfer);

  /// Whether any function can be had, and not only those of a library.
  [[nodiscard]] bool compiles() const { return options_.backend == Backend::jit; }

private:
  void add_safeguards(const KernelFile& kernel, const FunctionKey& key, ImpactFactor& impact);
  std::vector<abi::Function> compile(const KernelFile& kernel,
                                     const std::vector<FunctionKey>& keys);
  std::vector<abi::Function> look_up(const KernelFile& kernel,
                                     const std::vector<FunctionKey>& keys);
  const abi::Library& user_library(const KernelFile& kernel);

  Options options_;
  std::map<std::string, abi::Function> known_;
  std::map<abi::Function, ImpactFactor> impacts_;
  std::vector<std::shared_ptr<void>> owners_;
};

/// Replaces the automatic choices of back end, threads and vector width by definite ones.
Options settle_options(Options options);

} // namespace reggeon
