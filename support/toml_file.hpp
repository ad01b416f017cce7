// The one reader of TOML, for cards and kernel files alike.
#pragma once

#include <toml++/toml.h>

#include <string>
#include <string_view>

namespace reggeon {

/// Parses decoded text. Outside strings and comments it also takes a Unicode minus, typographic
/// quotes and odd spaces. Throws InputError with the name, line and column.
toml::table parse_toml(std::string_view text, const std::string& name);

/// `name:line`
std::string place(const std::string& name, const toml::source_region& source);

/// In lower case, with underscores for hyphens.
std::string plain_key(std::string_view key);

} // namespace reggeon
