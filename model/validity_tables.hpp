// Reads what a kernel file says of where it holds.
#pragma once

#include "model/kernel_file.hpp"
#include "support/toml_file.hpp"

namespace reggeon {

/// From the file's `order`, [valid] and [warn]. `kernel` has the rest of it. Throws InputError.
Validity read_validity(const toml::table& file, const KernelFile& kernel);

} // namespace reggeon
