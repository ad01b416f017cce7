// Reading within a size limit, and writing without ever losing the previous contents.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace reggeon {

/// Throws InputError if the file cannot be read or is larger than the limit.
std::string read_file(const std::filesystem::path& path, std::size_t max_bytes);

/// Throws InputError unless `write_file` can be expected to work. Changes nothing.
void check_writable(const std::filesystem::path& path);

/// Creates the folder if need be. Throws InputError unless files can be made in it.
void prepare_folder(const std::filesystem::path& folder);

/// Replaces the file in one step, so that a crash or a full disk leaves the old one whole. A device
/// or a pipe is written directly, and a symbolic link is followed. Throws Error.
void write_file(const std::filesystem::path& path, std::string_view contents);

/// The same for contents too large to hold. `next` gives them piece by piece, and then an empty
/// one.
using Pieces = std::function<std::string_view()>;
void write_pieces(const std::filesystem::path& path, const Pieces& next);

/// Removes the file, if there is one. A symbolic link to it stays, for the next one to follow.
void remove_file(const std::filesystem::path& path);

/// Whether the two paths lead to one file, which need not exist yet.
bool same_file(const std::filesystem::path& first, const std::filesystem::path& second);

} // namespace reggeon
