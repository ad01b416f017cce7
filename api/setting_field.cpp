#include "api/setting_field.hpp"

#include "model/kernel_file.hpp"
#include "model/process_file.hpp"
#include "runtime/execution/stored_json.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace reggeon::field {
namespace {

using Changes = std::vector<Field::Change>;
using Shown = std::vector<ShownSetting>;
using Key = const std::string&;
using MomentumLists = std::vector<std::vector<Momentum>>;

template <class Member, class Value>
Changes assign_each(Member Setup::* member, const std::vector<Value>& values) {
  Changes changes;
  for (const Value& value : values) {
    changes.emplace_back([=](Setup& setup) { setup.*member = value; });
  }
  return changes;
}

template <class Member, class Value> Changes assign(Member Setup::* member, const Value& value) {
  return assign_each(member, std::vector<Value>{value});
}

/// A member that JSON holds as it is.
template <class Member> Field stored(Member Setup::* member) {
  return {
      .store = [=](const Setup& setup, Key key, Json& json) { json[key] = setup.*member; },
      .load = [=](const Json& json, Key key, Setup& setup) { json.at(key).get_to(setup.*member); }};
}

Shown show_number(Key key, double number, const std::string& unit = "") {
  return {{key, fmt::format("{:.15g}", number), number, unit}};
}

Shown show_text(Key key, const std::string& text, const std::string& unit = "") {
  if (text.empty()) {
    return {};
  }
  return {{key, text, std::nullopt, unit}};
}

Shown show_momenta(Key key, const std::vector<Momentum>& momenta) {
  std::vector<std::string> pairs;
  for (const Momentum& p : momenta) {
    // Hides the 1e-15 that polar input leaves behind, and the sign of zero.
    const auto clean = [&](double part) {
      return std::abs(part) <= 1e-13 * std::hypot(p.x, p.y) ? 0.0 : part;
    };
    pairs.push_back(fmt::format("({:.12g}, {:.12g})", clean(p.x), clean(p.y)));
  }
  return show_text(key, fmt::format("{}", fmt::join(pairs, " ")), "GeV");
}

Momentum momentum_from(const Json& pair) {
  return {pair.at(0).get<double>(), pair.at(1).get<double>()};
}

std::string not_empty(std::string_view text) {
  if (trim(text).empty()) {
    throw InputError("the value is empty.");
  }
  return std::string(text);
}

/// One list for each point of a scan. Single momenta between semicolons make up one list, since a
/// chain has at least two.
MomentumLists parse_momentum_lists(std::string_view text) {
  MomentumLists lists;
  std::vector<Momentum> singles;
  for (const std::string& piece : split(text, ";")) {
    if (lists.size() == limits::scan_size) {
      throw InputError(fmt::format("a scan has at most {} points.", limits::scan_size));
    }
    singles.push_back(lists.emplace_back(parse_momenta(piece)).front());
  }
  if (lists.empty()) {
    throw InputError("no momentum is given.");
  }
  return std::ranges::all_of(lists, [](const auto& list) { return list.size() == 1; })
             ? MomentumLists{singles}
             : lists;
}

/// Whether the text is numbers along the x axis: one, a range, or a list that cannot be a vector.
bool lies_along_x(std::string_view piece) {
  if (piece.find_first_of("@(") != std::string::npos) {
    return false;
  }
  const auto commas = static_cast<std::size_t>(std::ranges::count(piece, ','));
  return commas == 0 || piece.find(':') != std::string::npos ||
         (commas > 1 && split(piece, ", \t").size() == commas + 1);
}

std::vector<Momentum> parse_transfers(std::string_view text) {
  std::vector<Momentum> transfers;
  for (const std::string& piece : split(plain_text(text), ";")) {
    if (lies_along_x(piece)) {
      for (const double x : parse_reals(piece, limits::scan_size)) {
        transfers.push_back({x, 0});
      }
    } else if (const auto momenta = parse_momenta(piece); momenta.size() == 1) {
      transfers.push_back(momenta.front());
    } else {
      throw InputError("the transfer is one momentum. For a scan, put semicolons between momenta, "
                       "or give values along x, as in 0,1,2 or 0:2:0.5.");
    }
    if (transfers.size() > limits::scan_size) {
      throw InputError(fmt::format("a scan has at most {} points.", limits::scan_size));
    }
  }
  if (transfers.empty()) {
    throw InputError("no momentum is given.");
  }
  return transfers;
}

/// Stores a file's contents beside its name.
Field named_file(Field name, std::string Setup::* contents) {
  name.store = [store = name.store, contents](const Setup& setup, Key key, Json& json) {
    store(setup, key, json);
    json[key + "_text"] = setup.*contents;
  };
  name.load = [load = name.load, contents](const Json& json, Key key, Setup& setup) {
    load(json, key, setup);
    json.at(key + "_text").get_to(setup.*contents);
  };
  return name;
}

Field::Store unless_default(const Field::Store& store) {
  return [store](const Setup& setup, Key key, Json& json) {
    Json given = Json::object();
    Json by_default = Json::object();
    store(setup, key, given);
    store(Setup(), key, by_default);
    if (given != by_default) {
      json.update(given);
    }
  };
}

} // namespace

std::vector<double> parse_scan(std::string_view text) {
  const std::string list(trim(plain_text(text)));
  std::vector<double> values = parse_reals(list, limits::scan_size);
  // `0,5` is far more often a half than a scan that starts at 0.
  if (values.size() == 2 && (list.starts_with("0,") || list.starts_with("-0,")) &&
      list.find_first_of(". :") == std::string::npos) {
    throw InputError(fmt::format("{} looks like a decimal comma. The decimal mark is a point; for "
                                 "a scan over two values, write the first as 0.0.",
                                 quote(text)));
  }
  return values;
}

Field magnitude(double Setup::* member) {
  Field field = stored(member);
  field.read = [=](std::string_view text) { return assign(member, parse_real(text)); };
  field.load = [=](const Json& json, Key key, Setup& setup) {
    setup.*member = magnitude_at(json, key);
  };
  return field;
}

Field optional_real(std::optional<double> Setup::* member) {
  return {
      .read = [=](std::string_view text) { return assign(member, parse_real(text)); },
      .store = [=](const Setup& setup, Key key, Json& json) { json[key] = or_null(setup.*member); },
      .load = [=](const Json& json, Key key,
                  Setup& setup) { setup.*member = optional_number(json, key); }};
}

Field scanned(double Setup::* member, const std::string& unit) {
  Field field = stored(member);
  field.read = [=](std::string_view text) { return assign_each(member, parse_scan(text)); };
  field.show = [=](const Setup& setup, Key key) { return show_number(key, setup.*member, unit); };
  return field;
}

Field scanned(std::optional<double> Setup::* member, double Setup::* fallback,
              const std::string& unit) {
  const auto value = [=](const Setup& setup) { return (setup.*member).value_or(setup.*fallback); };
  return {
      .read = [=](std::string_view text) { return assign_each(member, parse_scan(text)); },
      .store = [=](const Setup& setup, Key key, Json& json) { json[key] = value(setup); },
      .load = [=](const Json& json, Key key,
                  Setup& setup) { setup.*member = json.at(key).get<double>(); },
      .show = [=](const Setup& setup, Key key) { return show_number(key, value(setup), unit); }};
}

Field reals(std::vector<double> Setup::* member, std::size_t max_count) {
  Field field = stored(member);
  field.read = [=](std::string_view text) { return assign(member, parse_reals(text, max_count)); };
  return field;
}

Field count(std::function<std::uint64_t(const Setup&)> get,
            std::function<void(Setup&, std::uint64_t)> set, std::uint64_t largest) {
  Field field;
  field.read = [=](std::string_view text) {
    return Changes{[set, n = parse_count(text, largest)](Setup& setup) { set(setup, n); }};
  };
  field.store = [get = std::move(get)](const Setup& setup, Key key, Json& json) {
    json[key] = get(setup);
  };
  field.load = [set = std::move(set), largest](const Json& json, Key key, Setup& setup) {
    set(setup, count_at(json, key.c_str(), largest));
  };
  return field;
}

Field optional_count(std::optional<std::size_t> Setup::* member, std::uint64_t largest) {
  Field field = count({}, [=](Setup& setup, std::uint64_t n) { setup.*member = n; }, largest);
  field.store = [=](const Setup& setup, Key key, Json& json) {
    json[key] = or_null(setup.*member);
  };
  field.show = [=](const Setup& setup, Key key) {
    const std::optional<std::size_t>& n = setup.*member;
    return n ? show_number(key, static_cast<double>(*n)) : Shown();
  };
  return sparse(field);
}

Field choice(std::function<std::size_t(const Setup&)> get,
             std::function<void(Setup&, std::size_t)> set, const std::vector<std::string>& names) {
  const auto name = [get = std::move(get), names](const Setup& setup) {
    return names.at(get(setup));
  };
  Field field;
  field.read = [=](std::string_view text) {
    return Changes{[set, at = parse_choice(text, names)](Setup& setup) { set(setup, at); }};
  };
  field.store = [=](const Setup& setup, Key key, Json& json) { json[key] = name(setup); };
  field.load = [set = std::move(set), names](const Json& json, Key key, Setup& setup) {
    set(setup, parse_choice(json.at(key).get<std::string>(), names));
  };
  field.show = [=](const Setup& setup, Key key) { return show_text(key, name(setup)); };
  return field;
}

Field label(std::string Setup::* member) {
  Field field = stored(member);
  field.read = [=](std::string_view text) { return assign(member, std::string(text)); };
  field.show = [=](const Setup& setup, Key key) { return show_text(key, setup.*member); };
  return field;
}

Field text(std::string Setup::* member, Spelling spelling) {
  Field field = label(member);
  field.read = [=](std::string_view text) { return assign(member, not_empty(text)); };
  field.spelling = spelling;
  return field;
}

Field formula(std::string Setup::* member) {
  Field field = text(member);
  field.identify = [=](const Setup& setup, Key key, Json& json) {
    json[key] = compact_formula(setup.*member);
  };
  return sparse(field);
}

Field formulas(std::map<std::string, std::string> Setup::* member) {
  Field field = stored(member);
  field.identify = [=](const Setup& setup, Key key, Json& json) {
    for (const auto& [name, text] : setup.*member) {
      json[key][name] = compact_formula(text);
    }
  };
  field.show = [=](const Setup& setup, Key /*key*/) {
    Shown shown;
    for (const auto& [name, text] : setup.*member) {
      shown.push_back({"define." + name, text, std::nullopt, ""});
    }
    return shown;
  };
  return sparse(field);
}

Field numbers(std::map<std::string, double> Setup::* member, const std::string& stored_key) {
  Field field;
  field.store = [=](const Setup& setup, Key /*key*/, Json& json) {
    json[stored_key] = setup.*member;
  };
  field.load = [=](const Json& json, Key /*key*/, Setup& setup) {
    json.at(stored_key).get_to(setup.*member);
  };
  field.show = [=](const Setup& setup, Key /*key*/) {
    Shown shown;
    for (const auto& [name, value] : setup.*member) {
      shown.push_back(show_number("set." + name, value).front());
    }
    return shown;
  };
  return field;
}

Field momenta(std::vector<Momentum> Setup::* member) {
  Field field{.spelling = Spelling::momenta};
  field.read = [=](std::string_view text) {
    return assign_each(member, parse_momentum_lists(text));
  };
  field.store = [=](const Setup& setup, Key key, Json& json) {
    for (const Momentum& p : setup.*member) {
      json[key].push_back({p.x, p.y});
    }
  };
  field.load = [=](const Json& json, Key key, Setup& setup) {
    for (const Json& pair : json.value(key, Json::array())) {
      (setup.*member).push_back(momentum_from(pair));
    }
    if ((setup.*member).size() != (json.contains(key + "_impact") ? 0 : setup.reggeons)) {
      throw InputError(fmt::format("'{}' does not hold a momentum for each reggeon.", key));
    }
  };
  field.show = [=](const Setup& setup, Key key) { return show_momenta(key, setup.*member); };
  return field;
}

Field transfer() {
  Field field{.spelling = Spelling::momenta};
  field.read = [](std::string_view text) {
    return assign_each<std::optional<Momentum>>(&Setup::transfer, parse_transfers(text));
  };
  field.store = [](const Setup& setup, Key key, Json& json) {
    if (setup.transfer) {
      json[key] = {setup.transfer->x, setup.transfer->y};
    }
  };
  field.load = [](const Json& json, Key key, Setup& setup) {
    setup.transfer = momentum_from(json.at(key));
  };
  field.show = [](const Setup& setup, Key key) {
    return setup.top.empty() ? show_momenta(key, {setup.transfer.value_or(Momentum())}) : Shown();
  };
  return sparse(field);
}

Field reggeons() {
  Field field = count(&Setup::reggeons, limits::reggeons);
  field.read = [read = field.read](std::string_view text) {
    if (parse_count(text, limits::reggeons) < 2) {
      throw InputError("a chain has at least 2 reggeons.");
    }
    return read(text);
  };
  field.show = [](const Setup& setup, Key key) {
    return show_number(key, static_cast<double>(std::max(setup.reggeons, setup.top.size())));
  };
  return field;
}

Field kernel() {
  Field field = named_file(text(&Setup::kernel, Spelling::kernel), &Setup::kernel_text);
  field.identify = [](const Setup& setup, Key key, Json& json) {
    json[key] = fingerprint(parse_kernel_file(setup.kernel_text, setup.kernel));
  };
  return field;
}

Field process() {
  Field field = named_file(text(&Setup::process, Spelling::process), &Setup::process_text);
  field.identify = [](const Setup& setup, Key key, Json& json) {
    json[key] = fingerprint(parse_process_file(setup.process_text, setup.process));
  };
  return field;
}

Field for_command(const std::vector<std::string>& choices) {
  return {.read = [=](std::string_view text) {
    if (choices.empty()) {
      not_empty(text);
    } else {
      parse_choice(text, choices);
    }
    return Changes{[](Setup& /*setup*/) {}};
  }};
}

Field sparse(Field field) {
  field.store = unless_default(field.store);
  if (field.identify) {
    field.identify = unless_default(field.identify);
  }
  field.load = [load = field.load](const Json& json, Key key, Setup& setup) {
    if (json.contains(key)) {
      load(json, key, setup);
    }
  };
  return field;
}

} // namespace reggeon::field
