// Compiles functions in every way that there is.
#pragma once

#include "api/backend.hpp"
#include "generator/backends/emitter.hpp"
#include "runtime/execution/processor.hpp"
#include "tests/harness/shell.hpp"

#include <catch2/catch.hpp>

#include <vector>

namespace reggeon::test {

/// The JIT at every width, and the emitted code from g++ and from clang.
class Backends {
public:
  Backends(const KernelFile& kernel, const std::vector<FunctionKey>& keys) {
    for (const auto& [name, text] : emit_library(kernel, keys)) {
      folder_.write(name, text);
    }
    const Outcome built = folder_.run(R"(
      flags="-std=c++17 -shared -fPIC -Wall -Wextra -Werror -I $SOURCE/include"
      g++ $flags -O1 -march=native *.cpp -o gcc.so && clang++ $flags -O0 *.cpp -o clang.so)");
    INFO(built.err);
    REQUIRE(built.status == 0);
    Options options;
    for (options.vector_width = 1; options.vector_width <= widest_vector();
         options.vector_width *= 2) {
      add(options, kernel, keys);
    }
    options.vector_width = 0;
    for (const char* name : {"gcc.so", "clang.so"}) {
      options.library = folder_.path() / name;
      add(options, kernel, keys);
    }
  }

  /// By back end, then by key.
  std::vector<std::vector<abi::Function>> functions;

private:
  void add(const Options& options, const KernelFile& kernel, const std::vector<FunctionKey>& keys) {
    functions.push_back(owners_.emplace_back(settle_options(options)).get(kernel, keys));
  }

  Folder folder_;
  std::vector<Functions> owners_;
};

} // namespace reggeon::test
