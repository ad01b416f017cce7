#include "runtime/execution/stored_json.hpp"

#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace reggeon {

Json parse_json(std::string_view text) {
  // Copying and printing recurse, so the depth is bounded here.
  std::size_t depth = 0;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    at += in_string && c == '\\' ? 1U : 0U;
    in_string = in_string != (c == '"');
    if (!in_string && (c == '[' || c == '{') && ++depth > limits::nesting) {
      throw InputError(fmt::format("it is nested more than {} deep, the limit.", limits::nesting));
    }
    depth -= !in_string && (c == ']' || c == '}') && depth > 0 ? 1U : 0U;
  }
  try {
    return Json::parse(text);
  } catch (const Json::parse_error& error) {
    if (error.byte > text.size()) {
      throw InputError(trim(text).empty() ? "it is empty." : "it is cut short.");
    }
    throw InputError(fmt::format("it is not JSON from line {} on.",
                                 1 + std::ranges::count(text.substr(0, error.byte - 1), '\n')));
  } catch (const Json::exception& error) {
    throw InputError(plain_words(error));
  }
}

std::string plain_words(const Json::exception& error) {
  constexpr int missing_key = 403;
  constexpr int huge_number = 406;
  const std::string_view text = error.what();
  if (error.id == missing_key) {
    const std::size_t first = text.find('\'') + 1;
    return fmt::format("it lacks {}.", quote(text.substr(first, text.rfind('\'') - first)));
  }
  if (error.id == huge_number) {
    return "it holds a number that is too large.";
  }
  return dynamic_cast<const Json::out_of_range*>(&error) != nullptr
             ? "one of its lists is too short."
             : "it holds a value of the wrong kind, such as text or null in place of a number.";
}

std::string dump_json(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

std::uint64_t count_at(const Json& object, const char* key, std::uint64_t largest) {
  const Json& member = object.at(key);
  if (!member.is_number_unsigned() || member.get<std::uint64_t>() > largest) {
    throw InputError(fmt::format("'{}' is not a whole number from 0 to {}.", key, largest));
  }
  return member.get<std::uint64_t>();
}

double magnitude_at(const Json& object, const std::string& key) {
  const auto number = object.at(key).get<double>();
  if (number < 0) {
    throw InputError(fmt::format("'{}' is negative.", key));
  }
  return number;
}

std::optional<double> optional_number(const Json& object, const std::string& key) {
  const Json member = object.value(key, Json());
  return member.is_null() ? std::nullopt : std::optional(member.get<double>());
}

std::string first_difference(const Json& one, const Json& other) {
  for (const Json* settings : {&one, &other}) {
    for (const auto& item : settings->items()) {
      const Json first = one.value(item.key(), Json("not set"));
      const Json second = other.value(item.key(), Json("not set"));
      if (first != second) {
        return item.key() == "kernel" || item.key() == "process"
                   ? fmt::format("the {} differ",
                                 item.key() == "kernel" ? "kernels' formulas" : "process files")
                   : fmt::format("{} is {} against {}", quote(item.key()), quote(dump_json(first)),
                                 quote(dump_json(second)));
      }
    }
  }
  return {};
}

} // namespace reggeon
