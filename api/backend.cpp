#include "api/backend.hpp"

#include "api/built_in_code.hpp"
#include "runtime/execution/parallel.hpp"
#include "runtime/execution/processor.hpp"
#include "runtime/execution/team.hpp"
#include "support/text.hpp"

#if REGGEON_GENERATOR
#include "generator/backends/jit.hpp"
#include "generator/ladder/integrand.hpp"
#include "generator/safeguards/log_terms.hpp"
#include "generator/safeguards/precise.hpp"
#include "generator/safeguards/rounding.hpp"
#endif

#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <span>

namespace reggeon {
namespace {

const abi::Library& built_in_library(const KernelFile& kernel, std::size_t width) {
  for (const abi::Library* library : built_in_libraries(width)) {
    if (library->kernel_fingerprint == fingerprint(kernel)) {
      return *library;
    }
  }
  throw InputError(
      fmt::format("the built-in compiled code was made from the built-in kernels, not from {}.\n"
                  "Write its code with `reggeon emit`, build that, and name it with --library.",
                  quote(kernel.name)));
}

} // namespace

std::vector<abi::Function> Functions::get(const KernelFile& kernel,
                                          const std::vector<FunctionKey>& keys) {
  const std::string prefix = fingerprint(kernel);
  std::vector<FunctionKey> missing = keys;
  std::erase_if(missing,
                [&](const FunctionKey& key) { return known_.contains(prefix + to_string(key)); });
  if (!missing.empty()) {
    const auto found =
        options_.backend == Backend::jit ? compile(kernel, missing) : look_up(kernel, missing);
    for (std::size_t i = 0; i < missing.size(); ++i) {
      known_[prefix + to_string(missing[i])] = found[i];
    }
  }
  std::vector<abi::Function> functions;
  functions.reserve(keys.size());
  for (const FunctionKey& key : keys) {
    functions.push_back(known_.at(prefix + to_string(key)));
  }
  return functions;
}

std::vector<abi::Function>
Functions::compile([[maybe_unused]] const KernelFile& kernel,
                   [[maybe_unused]] const std::vector<FunctionKey>& keys) {
#if REGGEON_GENERATOR
  const MachineCode code = jit_compile(build_programs(kernel, keys), options_.vector_width);
  owners_.push_back(code.owner);
  return code.functions;
#else
  throw InputError("this build has no JIT. Use --backend aot.");
#endif
}

ImpactFactor Functions::impact(const KernelFile& kernel, const FunctionKey& key,
                               Momentum transfer) {
  const abi::Function function = get(kernel, {key}).front();
  if (!impacts_.contains(function)) {
    ImpactFactor made{.function = function,
                      .prefers_function = options_.backend == Backend::aot,
                      .reggeons = key.chain.reggeons};
    add_safeguards(kernel, key, made);
    impacts_[function] = made;
  }
  ImpactFactor found = impacts_.at(function);
  found.transfer = transfer;
  return found;
}

void Functions::add_safeguards([[maybe_unused]] const KernelFile& kernel,
                               [[maybe_unused]] const FunctionKey& key,
                               [[maybe_unused]] ImpactFactor& impact) {
#if REGGEON_GENERATOR
  const Program plain = build_programs(kernel, {key}).front();
  const LogTerms terms = log_terms_of(plain);
  const std::optional<Program> guarded = with_rounding_bound(plain);
  std::vector<Program> programs;
  if (terms.count > 0) {
    programs.push_back(terms.program);
  }
  if (guarded) {
    programs.push_back(*guarded);
  }
  const MachineCode code = jit_compile(programs, options_.vector_width);
  owners_.push_back(code.owner);
  impact.term_count = terms.count;
  impact.log_terms = terms.count > 0 ? code.functions.front() : nullptr;
  impact.guarded = guarded ? code.functions.back() : nullptr;
  impact.precise = precise_impact(kernel, key);
#endif
}

const abi::Library& Functions::user_library(const KernelFile& kernel) {
  const std::string name = quote(options_.library);
  void* const handle =
      ::dlopen(std::filesystem::absolute(options_.library).c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle == nullptr) {
    throw InputError(fmt::format("cannot load the library {}: {}", name, ::dlerror()));
  }
  owners_.emplace_back(handle, ::dlclose);
  const abi::Library* library = nullptr;
  for (std::size_t width = options_.vector_width; library == nullptr && width >= 2; width /= 2) {
    library = static_cast<const abi::Library*>(
        ::dlsym(handle, fmt::format("reggeon_library_{}", width).c_str()));
  }
  if (library == nullptr) {
    throw InputError(
        fmt::format("the library {} has no code from `reggeon emit` for a vector "
                    "width up to {}.\n"
                    "If it was built on another machine, build it with -DREGGEON_WIDTHS=\"2;4;8\".",
                    name, options_.vector_width));
  }
  if (library->abi_version != abi::version) {
    throw InputError(
        fmt::format("the library {} has calling convention {}, and this version has {}.", name,
                    library->abi_version, abi::version));
  }
  if (library->kernel_fingerprint != fingerprint(kernel)) {
    throw InputError(fmt::format(
        "the library {} was made from another kernel: {}, whose formulas differ from those of {}.\n"
        "Name that kernel with --kernel, or emit the library again.",
        name, quote(library->kernel_name), quote(kernel.name)));
  }
  return *library;
}

std::vector<abi::Function> Functions::look_up(const KernelFile& kernel,
                                              const std::vector<FunctionKey>& keys) {
  const abi::Library& library = options_.library.empty()
                                    ? built_in_library(kernel, options_.vector_width)
                                    : user_library(kernel);
  const std::span entries(library.entries, library.entry_count);
  std::vector<abi::Function> functions;
  for (const FunctionKey& key : keys) {
    const std::string wanted = to_string(key);
    const auto entry = std::ranges::find(entries, wanted, &abi::Entry::key);
    if (entry == entries.end()) {
      throw InputError(fmt::format(
          "{} lacks the function {}.\nGive `reggeon emit` the same chain, word and impact "
          "factors, build its output, and name that with --library{}.",
          options_.library.empty() ? "the built-in compiled code" : quote(options_.library),
          quote(wanted), REGGEON_GENERATOR ? "; or use --backend jit" : ""));
    }
    functions.push_back(entry->function);
  }
  return functions;
}

Options settle_options(Options options) {
  if (options.backend == Backend::automatic) {
    options.backend = REGGEON_GENERATOR && options.library.empty() ? Backend::jit : Backend::aot;
  }
  options.threads =
      options.threads == 0 ? default_threads() : std::min(options.threads, available_threads());
  options.vector_width = options.vector_width == 0 ? widest_vector() : options.vector_width;
  if (options.backend == Backend::aot && options.vector_width == 1) {
    throw InputError("emitted code has the vector widths 2, 4 and 8. Width 1 needs the JIT.");
  }
  return options;
}

std::map<std::string, std::string> versions() {
  std::map<std::string, std::string> parts = {{"reggeon", REGGEON_VERSION}};
#if REGGEON_GENERATOR
  parts.merge(generator_versions());
#endif
  if (const std::string mpi = mpi_version(); !mpi.empty()) {
    parts["MPI"] = mpi;
  }
  return parts;
}

} // namespace reggeon
