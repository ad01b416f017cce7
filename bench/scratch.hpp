#pragma once

#include <unistd.h>

#include <filesystem>
#include <string>

namespace reggeon::bench {

/// Makes a temporary folder the working one, for as long as it lives.
class Scratch {
public:
  Scratch() {
    std::filesystem::create_directory(folder_);
    std::filesystem::current_path(folder_);
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::current_path(before_, ignored);
    std::filesystem::remove_all(folder_, ignored);
  }

private:
  std::filesystem::path before_ = std::filesystem::current_path();
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("reggeon-bench-" + std::to_string(::getpid()));
};

} // namespace reggeon::bench
