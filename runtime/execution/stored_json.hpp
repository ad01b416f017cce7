// What results and checkpoints share in their stored forms.
#pragma once

#include <reggeon/reggeon.hpp>

#include <nlohmann/json.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace reggeon {

using Json = nlohmann::ordered_json;

/// Throws InputError for what is not JSON or is nested too deep.
Json parse_json(std::string_view text);
/// What is wrong with a file whose reading threw this, as a sentence about "it".
std::string plain_words(const Json::exception& error);
/// Bytes that are not UTF-8, as a file name may have, become U+FFFD.
std::string dump_json(const Json& json, int indent = -1);

/// Throws InputError unless the member is a whole number from 0 to `largest`.
std::uint64_t count_at(const Json& object, const char* key, std::uint64_t largest);
/// Throws InputError if the member is negative.
double magnitude_at(const Json& object, const std::string& key);
/// Empty if the member is null or missing.
std::optional<double> optional_number(const Json& object, const std::string& key);

template <class T> Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

/// The first setting in which two identities differ, with both values; empty if there is none.
std::string first_difference(const Json& one, const Json& other);

} // namespace reggeon
