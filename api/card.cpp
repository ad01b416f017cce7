// Run cards: each TOML value becomes the text that the flag of the same name would take.
#include "api/settings.hpp"
#include "model/kernel_file.hpp"
#include "model/process_file.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "support/toml_file.hpp"

#include <fmt/format.h>

#include <set>

namespace reggeon {
namespace {

/// Numbers are joined by commas. Above them, the outermost list of momenta takes semicolons and
/// the one inside it spaces.
std::string as_text(const toml::node& node, const std::string& origin, std::string_view joiner) {
  if (const auto* text = node.as_string()) {
    return text->get();
  }
  if (const auto* whole = node.as_integer()) {
    return std::to_string(whole->get());
  }
  if (const auto* real = node.as_floating_point()) {
    return fmt::format("{}", real->get());
  }
  const toml::array* list = node.as_array();
  if (list == nullptr) {
    throw InputError(
        fmt::format("{}: expected a number, text in quotes, or a list of those.", origin));
  }
  std::string text;
  for (const toml::node& item : *list) {
    text += text.empty() ? "" : (item.is_number() ? ", " : joiner);
    text += as_text(item, origin, " ");
  }
  return text;
}

std::string_view joiner_of(Spelling spelling) {
  if (spelling == Spelling::input_paths) {
    return "\n";
  }
  return spelling == Spelling::momenta ? ";" : ", ";
}

/// Whether the text names a file, which would then be at `beside`.
bool is_input(const std::string& text, const std::filesystem::path& beside, Spelling spelling) {
  switch (spelling) {
  case Spelling::input_path:
  case Spelling::input_paths: return true;
  case Spelling::kernel: return !is_built_in(text, beside);
  case Spelling::process: return is_file(beside);
  case Spelling::plain:
  case Spelling::momenta: break;
  }
  return false;
}

} // namespace

void Settings::read_card(const std::filesystem::path& path) {
  read_card(read_file(path, limits::text_bytes), path);
}

void Settings::read_card(std::string_view bytes, const std::filesystem::path& path) {
  std::set<std::string> seen;
  for (const auto& [typed_key, node] : parse_toml(decode_text(bytes), path.string())) {
    const std::string key = plain_key(typed_key.str());
    const std::string origin = place(path.string(), node.source());
    if (!seen.insert(key).second) {
      throw InputError(fmt::format("{}: {} is given twice.", origin, quote(key)));
    }
    if (key == "format_version") {
      if (node.value<int>() != 1) {
        throw InputError(
            fmt::format("{}: this version of reggeon reads cards of format 1.", origin));
      }
    } else if ((key == "set" || key == "parameters") && node.is_table()) {
      for (const auto& [name, value] : *node.as_table()) {
        const std::string here = place(path.string(), value.source());
        set("set", fmt::format("{}={}", name.str(), as_text(value, here, ", ")), here);
      }
    } else if (key == "definitions" && node.is_table() && calculation_ == Calculation::solve) {
      std::set<std::string> names;
      for (const auto& [head, value] : *node.as_table()) {
        const std::string here = place(path.string(), value.source());
        set("define", fmt::format("{}={}", head.str(), as_text(value, here, ", ")), here);
        if (const std::string name = parse_head(head.str()).name; !names.insert(name).second) {
          throw InputError(fmt::format("{}: {} is defined twice.", here, quote(name)));
        }
      }
    } else if (key == "set") {
      for (const std::string& assignment : split(as_text(node, origin, ";"), ";")) {
        set(key, assignment, origin);
      }
    } else if (node.is_table()) {
      throw InputError(
          fmt::format("{}: unknown table {}. A card has only [parameters] and, for its impact "
                      "factors, [definitions].",
                      origin, quote(key)));
    } else {
      const SettingRow* row = find_setting(key, calculation_);
      const Spelling spelling = row == nullptr ? Spelling::plain : row->field.spelling;
      const std::string text = as_text(node, origin, joiner_of(spelling));
      for (const std::string& value :
           spelling == Spelling::input_paths ? split(text, "\n") : std::vector{text}) {
        const std::filesystem::path beside = path.parent_path() / value;
        set(key, !value.empty() && is_input(value, beside, spelling) ? beside.string() : value,
            origin);
      }
    }
  }
  if (seen.contains("top_impact") || seen.contains("bottom_impact") ||
      seen.contains("definitions")) {
    for (auto& parameter : parameters_) {
      parameter.second.may_be_own = true;
    }
  }
}

} // namespace reggeon
