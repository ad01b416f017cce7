#include "cli/output/description.hpp"
#include "cli/output/formats.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace reggeon::cli {
namespace {

/// Whether a spreadsheet may turn the text into a date, a time or another number: 12-23-12, 007,
/// May 5.
bool looks_like_a_value(std::string_view text) {
  constexpr std::array<std::string_view, 15> words = {"jan", "feb", "mar", "apr", "may",
                                                      "jun", "jul", "aug", "sep", "oct",
                                                      "nov", "dec", "e",   "am",  "pm"};
  if (std::ranges::all_of(text, is_digit)) {
    constexpr std::size_t digits_kept = 11;
    return text.size() > digits_kept || (text.size() > 1 && text[0] == '0');
  }
  return std::ranges::any_of(text, is_digit) &&
         std::ranges::all_of(split(lower_case(text), "0123456789-+/:.,% "),
                             [&](const std::string& word) {
                               return std::ranges::count(words, word.substr(0, 3)) != 0 &&
                                      std::ranges::all_of(word, is_letter);
                             });
}

std::string number_cell(const std::optional<double>& number) {
  return number ? fmt::format("{}", *number) : "";
}

std::string two_cells(const std::optional<Measurement>& number) {
  return number ? fmt::format("{},{}", number->value, number->error) : ",";
}

/// `ending` holds the cells that all rows of a result share. Only the sum fills `last_cell`.
std::string rows(const Estimate& sum, const std::string& ending, const std::string& last_cell) {
  const auto share = [&](double part) {
    return sum.value == 0 ? "" : number_cell(part / sum.value);
  };
  std::string text =
      fmt::format("{},all,{},{},{},{},{},{},{},{}{}\n", sum.rapidity, sum.value, sum.error,
                  share(sum.value), sum.statistical_error, number_cell(sum.tail),
                  two_cells(sum.slope), two_cells(sum.reduced), ending, last_cell);
  for (const Order& order : sum.orders) {
    text +=
        fmt::format("{},{},{},{},{},{},,,,,,{}{}\n", sum.rapidity, order.rungs, order.value,
                    order.error, share(order.value), order.error, ending, last_cell.substr(0, 1));
  }
  return text;
}

} // namespace

std::string text_cell(std::string_view text) {
  const std::string line = one_line(text);
  // A spreadsheet runs a cell that starts with = + - or @, even in quotes, and takes one that
  // starts with an apostrophe for text.
  std::string cell = trim(line).find_first_of("=+-@") == 0 || looks_like_a_value(line) ? "'" : "";
  for (const char c : line) {
    cell.append(c == '"' ? 2 : 1, c);
  }
  return cell.find_first_of("\",;") == std::string::npos ? cell : '"' + cell + '"';
}

std::string to_csv(const std::vector<Result>& results) {
  const std::vector<std::string> varying = varying_keys(results);
  const bool titled = std::any_of(results.begin(), results.end(), [](const Result& result) {
    return !result.options.title.empty();
  });
  std::string text = "rapidity,rungs,value,error,share,statistical_error,tail,slope,slope_error,"
                     "reduced,reduced_error,unit,converged";
  for (const std::string& key : varying) {
    text += "," + text_cell(key);
  }
  const bool any_walkers = std::ranges::any_of(results, from_walkers);
  text += fmt::format("{}{}\n", titled ? ",title" : "", any_walkers ? ",systematic_error" : "");
  for (const Result& result : results) {
    std::string ending = fmt::format("{},{}", quantity(result.problem).unit, result.converged());
    for (const std::string& key : varying) {
      const Setting setting = setting_of(result.problem, key);
      ending += "," + (setting.number ? number_cell(setting.number) : text_cell(setting.text));
    }
    ending += titled ? "," + text_cell(result.options.title) : "";
    for (const Estimate& sum : result.estimates) {
      const std::string systematic = from_walkers(result) ? number_cell(sum.systematic_error) : "";
      text += rows(sum, ending, any_walkers ? "," + systematic : "");
    }
  }
  return text;
}

} // namespace reggeon::cli
