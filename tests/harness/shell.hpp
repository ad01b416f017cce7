// Runs the program as a user would, in a folder of its own.
#pragma once

#include <filesystem>
#include <string>

namespace reggeon::test {

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// A temporary folder that is removed with this object.
class Folder {
public:
  Folder();
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  void write(const std::string& name, const std::string& contents) const;
  [[nodiscard]] std::string read(const std::string& name) const;

  /// Runs a bash script here, with the source tree in $SOURCE. On the PATH are `reggeon`, and
  /// the `python3`, `clang++` and `mpi-here` that belong to this build.
  [[nodiscard]] Outcome run(const std::string& script) const;

private:
  std::filesystem::path path_;
};

/// The same in a fresh folder.
Outcome run(const std::string& script);

} // namespace reggeon::test
