// The entry point of libFuzzer. Each target defines `read_input`; scripts/sanitize runs them.
#pragma once

#include <string_view>

namespace reggeon::test {

/// May throw InputError. Any other exception, a crash or a hang is a fault.
void read_input(std::string_view bytes);

} // namespace reggeon::test
