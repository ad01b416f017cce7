#include "support/files.hpp"

#include "support/text.hpp"

#include <reggeon/reggeon.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <system_error>
#include <utility>
#include <vector>

namespace reggeon {
namespace {

namespace fs = std::filesystem;

class Descriptor {
public:
  Descriptor(const fs::path& path, int flags)
      : number_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (is_open()) {
      ::close(number_);
    }
  }
  [[nodiscard]] bool is_open() const { return number_ >= 0; }
  [[nodiscard]] int number() const { return number_; }

private:
  int number_;
};

std::string failure(std::string_view action, const fs::path& path, int code = errno) {
  return fmt::format("cannot {} {}: {}.", action, quote(path.string()),
                     std::generic_category().message(code));
}

/// Linux gives up after as many symbolic links.
constexpr int most_links = 40;

/// Where a symbolic link points; empty for anything else.
fs::path link_target(const fs::path& path) {
  std::error_code error;
  const fs::path target = fs::read_symlink(path, error);
  return error ? fs::path() : path.parent_path() / target;
}

/// Follows symbolic links, so that they survive the renaming. It also follows those whose target
/// is not there yet, which weakly_canonical leaves as they are.
fs::path resolved(const fs::path& path, int links = 0) {
  std::error_code error;
  fs::path whole = fs::weakly_canonical(fs::absolute(path, error), error);
  if (error == std::errc::too_many_symbolic_link_levels || links > most_links) {
    throw InputError(failure("follow", path, ELOOP));
  }
  if (error) {
    return path;
  }
  for (fs::path part = whole; part.has_relative_path(); part = part.parent_path()) {
    if (const fs::path target = link_target(part); !target.empty()) {
      return resolved(part == whole ? target : target / whole.lexically_relative(part), links + 1);
    }
  }
  return whole;
}

bool is_stream(fs::path path) {
  std::error_code ignored;
  if (fs::is_other(fs::status(path, ignored))) {
    return true;
  }
  for (int links = 0; !path.empty() && links <= most_links; ++links, path = link_target(path)) {
    // These may lead to a log that the shell has opened, which must not be replaced.
    const fs::path folder = path.parent_path();
    if (path == "/dev/stdout" || path == "/dev/stderr" || folder == "/dev/fd" ||
        folder == "/proc/self/fd") {
      return true;
    }
  }
  return false;
}

/// A new name survives a power cut only once its folder is on the disk. A folder that cannot be
/// read, or a file system that cannot sync one, is no failure: no more can be done there.
bool sync_folder(const fs::path& folder) {
  const Descriptor entries(folder, O_RDONLY | O_DIRECTORY);
  return !entries.is_open() || ::fsync(entries.number()) == 0 ||
         (errno != EIO && errno != ENOSPC && errno != EDQUOT);
}

fs::path temporary_in(const fs::path& folder) {
  static std::atomic<unsigned> count = 0;
  std::array<char, 256> host{};
  ::gethostname(host.data(), host.size() - 1);
  // The host's name keeps apart equal process numbers on a shared file system.
  return folder / fmt::format(".reggeon-{}-{}-{}.tmp", digest(host.data()), ::getpid(), count++);
}

void check_creatable(const fs::path& folder, const fs::path& shown) {
  const fs::path probe = temporary_in(folder);
  if (!Descriptor(probe, O_WRONLY | O_CREAT | O_EXCL).is_open()) {
    throw InputError(failure("write", shown));
  }
  ::unlink(probe.c_str());
}

bool write_all(const Descriptor& file, std::string_view contents) {
  while (file.is_open() && !contents.empty()) {
    const ssize_t written = ::write(file.number(), contents.data(), contents.size());
    if (written < 0 && errno != EINTR) {
      return false;
    }
    contents.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
  }
  return file.is_open();
}

bool write_all(const Descriptor& file, const Pieces& next) {
  for (std::string_view piece = next(); !piece.empty(); piece = next()) {
    if (!write_all(file, piece)) {
      return false;
    }
  }
  return file.is_open();
}

} // namespace

std::string read_file(const fs::path& path, std::size_t max_bytes) {
  const Descriptor file(path, O_RDONLY);
  if (!file.is_open()) {
    throw InputError(failure("read", path));
  }
  // A pipe has no size, and is read up to the limit.
  struct stat status{};
  ::fstat(file.number(), &status);
  const auto known_size = static_cast<std::size_t>(status.st_size);
  std::string bytes;
  std::array<char, 65536> buffer{};
  while (const ssize_t count = ::read(file.number(), buffer.data(), buffer.size())) {
    if (count < 0 && errno != EINTR) {
      throw InputError(failure("read", path));
    }
    bytes.append(buffer.data(), count < 0 ? 0 : static_cast<std::size_t>(count));
    if (std::max(bytes.size(), known_size) > max_bytes) {
      throw InputError(fmt::format("{} is larger than {} MiB, the limit.", quote(path.string()),
                                   max_bytes >> 20U));
    }
  }
  return bytes;
}

void check_writable(const fs::path& path) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored) || !path.has_filename()) {
    throw InputError(failure("write", path, EISDIR));
  }
  if (::access(path.c_str(), W_OK) != 0 && errno != ENOENT) {
    throw InputError(failure("write", path));
  }
  if (!is_stream(path)) {
    check_creatable(resolved(path).parent_path(), path);
  }
}

void prepare_folder(const fs::path& folder) {
  std::error_code error;
  const fs::path target = resolved(folder);
  std::vector<fs::path> changed;
  for (fs::path part = target; part.has_relative_path() && !fs::exists(part, error);) {
    part = changed.emplace_back(part.parent_path());
  }
  fs::create_directories(target, error);
  if (error || !std::ranges::all_of(changed, sync_folder)) {
    throw InputError(failure("create the folder", folder, error ? error.value() : errno));
  }
  check_creatable(folder, folder);
}

void write_file(const fs::path& path, std::string_view contents) {
  write_pieces(path, [&contents] { return std::exchange(contents, {}); });
}

void write_pieces(const fs::path& path, const Pieces& next) {
  if (is_stream(path)) {
    const Descriptor stream(path, O_WRONLY | O_APPEND);
    if (!write_all(stream, next)) {
      throw Error(failure("write", path));
    }
    return;
  }
  const fs::path target = resolved(path);
  const fs::path temporary = temporary_in(target.parent_path());
  const Descriptor file(temporary, O_WRONLY | O_CREAT | O_EXCL);
  if (struct stat previous{}; file.is_open() && ::stat(target.c_str(), &previous) == 0) {
    ::fchmod(file.number(), previous.st_mode);
  }
  if (!write_all(file, next) || ::fsync(file.number()) != 0 ||
      ::rename(temporary.c_str(), target.c_str()) != 0) {
    const std::string message = failure("write", path);
    ::unlink(temporary.c_str());
    throw Error(message);
  }
  if (!sync_folder(target.parent_path())) {
    throw Error(failure("write", path));
  }
}

void remove_file(const fs::path& path) {
  if (!is_stream(path) && ::unlink(resolved(path).c_str()) != 0 && errno != ENOENT) {
    throw Error(failure("remove", path));
  }
}

bool same_file(const fs::path& first, const fs::path& second) {
  return resolved(first) == resolved(second);
}

} // namespace reggeon
