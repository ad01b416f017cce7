// Measured points as HEPData, a spreadsheet or a person writes them in columns.
#include "cli/cross_section/measured_table.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

#include <boost/tokenizer.hpp>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <sstream>
#include <utility>

namespace reggeon::cli::tables {
namespace {

using Cells = std::vector<std::string>;

/// Where commas do not part the cells, they are decimal marks.
Cells cells_of(std::string line, char separator) {
  if (separator != ',') {
    std::ranges::replace(line, ',', '.');
  }
  const boost::escaped_list_separator<char> format("", std::string(1, separator), "\"");
  Cells cells;
  for (const std::string& cell : boost::tokenizer(line, format)) {
    if (separator != ' ' || !cell.empty()) {
      cells.emplace_back(trim(cell));
    }
  }
  while (!cells.empty() && cells.back().empty()) {
    cells.pop_back();
  }
  return cells;
}

bool is_number(const std::string& cell) {
  try {
    parse_real(cell);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

/// The separator, if the line is a row of numbers.
std::optional<char> separator_of(const std::string& line) {
  for (const char separator : {';', '\t', ',', ' '}) {
    if (const Cells cells = cells_of(line, separator); cells.size() > 1 && is_number(cells[0])) {
      return separator;
    }
  }
  return std::nullopt;
}

struct Columns {
  std::size_t x = 0;
  std::size_t value = 1;
  /// Each error has one column, or two for its sides.
  std::vector<std::vector<std::size_t>> errors;
};

bool has_any(const std::string& name, std::initializer_list<const char*> words) {
  return std::ranges::any_of(
      words, [&](const char* word) { return name.find(word) != std::string::npos; });
}

bool names_error(const std::string& name) {
  return has_any(name, {"err", "stat", "sys", "unc"});
}

/// Any other column would silently lengthen the error bars.
void check_is_error(const Heading& column, const Heading& value) {
  const std::string name = bare(column.name);
  if (!name.empty() && !name.ends_with('-') && !names_error(name) &&
      !has_any(name, {"total", "delta", "dy", "±", "+"})) {
    throw InputError(fmt::format("the numbers beside the value are its errors, and {} is not named "
                                 "as one. Call it error, stat or sys, or take it out.",
                                 quote(column.name)));
  }
  if (const std::string unit = bare(column.unit);
      !unit.empty() && unit != "%" && unit != bare(value.unit)) {
    throw InputError(
        fmt::format("{} is neither in the unit of the value nor in %.", quote(column.name)));
  }
}

std::size_t abscissa_column(const Cells& header, const Request& request) {
  std::optional<std::size_t> other;
  // Beside an x, a y is no rapidity.
  for (std::size_t at = 0; at < header.size() && bare(header[0]) != "x"; ++at) {
    const auto named = abscissa_named(heading_of(header[at]));
    if (named == request.abscissa) {
      return at;
    }
    other = named && !other ? at : other;
  }
  return other.value_or(0);
}

Columns columns_of(const Cells& header, const Cells& first_row, const Request& request) {
  Cells names;
  std::ranges::transform(header, std::back_inserter(names), bare);
  const auto named = [&](std::string_view name) {
    return static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
  };
  Columns columns{abscissa_column(header, request), named("value"), {}};
  if (named("value") < names.size() && named("error") < names.size()) {
    columns.errors = {{named("error")}};
    return columns;
  }
  std::vector<std::size_t> rest;
  for (std::size_t step = 1; step < names.size(); ++step) {
    const std::size_t at = (columns.x + step) % names.size();
    const bool is_remark = has_any(names[at], {"remark", "comment", "note", "source"}) ||
                           (at < first_row.size() && !names_error(names[at]) &&
                            !first_row[at].empty() && is_letter(first_row[at][0]) && step > 1);
    if (!names[at].ends_with("low") && !names[at].ends_with("high") && !is_remark) {
      rest.push_back(at);
    }
  }
  const auto value =
      std::ranges::find_if(rest, [&](std::size_t at) { return !names_error(names[at]); });
  if (value == rest.end()) {
    throw InputError("there is no column of values beside that of the energy, the rapidity or t.");
  }
  columns.value = *value;
  rest.erase(value);
  for (const std::size_t at : rest) {
    check_is_error(heading_of(header[at]), heading_of(header[columns.value]));
    if (!columns.errors.empty() && names[at].ends_with('-') &&
        names[columns.errors.back().back()].ends_with('+')) {
      columns.errors.back().push_back(at);
    } else {
      columns.errors.push_back({at});
    }
  }
  return columns;
}

/// A row whose first cell is missing or damaged must not pass for a header or a comment.
bool is_broken_row(const std::string& line) {
  const std::string_view content = trim(line);
  if (content.starts_with('#') && content.find_first_of("!?/") > content.find_first_of(",;\t ")) {
    return false;
  }
  return std::ranges::any_of(std::string_view(";\t,"), [&](char separator) {
    const Cells cells = cells_of(line, separator);
    return cells.size() > 1 && !is_number(cells[0]) && is_number(cells[1]);
  });
}

/// The rows below one header.
class CsvBlock {
public:
  CsvBlock(const std::string& header_line, const std::string& first_row, char separator,
           const Request& request)
      : separator_(separator), header_(header_of(header_line, first_row)),
        columns_(columns_of(header_, cells_of(first_row, separator), request)),
        gatherer_(request, heading_of(header_[columns_.x]), heading_of(header_[columns_.value])) {}

  void add(const std::string& line) {
    Cells cells = cells_of(line, separator_);
    if (cells.size() > header_.size()) {
      throw InputError(
          fmt::format("the row has {} cells, and the table {}.", cells.size(), header_.size()));
    }
    cells.resize(header_.size());
    if (const std::string& cell = cells[columns_.value]; !cell.empty() && cell != "-") {
      const double value = parse_real(cell);
      const auto error_in = [&](std::size_t at) {
        const bool relative = header_[at].find('%') != std::string::npos && is_number(cells[at]);
        return error_of(relative ? cells[at] + '%' : cells[at], value);
      };
      double total = 0;
      for (const std::vector<std::size_t>& sides : columns_.errors) {
        total = std::hypot(total, std::max(error_in(sides.front()), error_in(sides.back())));
      }
      gatherer_.add(parse_real(cells[columns_.x]), value, total);
    }
  }
  [[nodiscard]] const MeasuredPoints& points() const { return gatherer_.points(); }

private:
  [[nodiscard]] Cells header_of(const std::string& line, const std::string& first_row) const {
    const std::size_t count = cells_of(first_row, separator_).size();
    Cells header = cells_of(line, separator_);
    // A unit that stands apart from its name, between spaces.
    for (std::size_t at = header.size(); separator_ == ' ' && at-- > 1;) {
      if (header[at].starts_with('[') || header[at].starts_with('(')) {
        header[at - 1] += header[at];
        header.erase(header.begin() + static_cast<std::ptrdiff_t>(at));
      }
    }
    if (header.size() < 2) {
      header = {"x"};
      header.resize(count);
    }
    return header;
  }

  char separator_;
  Cells header_;
  Columns columns_;
  Gatherer gatherer_;
};

} // namespace

std::vector<MeasuredPoints> from_csv(const std::string& text, Request request) {
  std::istringstream lines(text);
  std::vector<CsvBlock> blocks;
  const std::string label = request.label;
  // The last line of words, which heads the rows that follow it.
  std::optional<std::string> header = "";
  std::size_t number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    try {
      const std::string_view content = trim(line);
      if (content.find_first_not_of(",;\" \t") == std::string_view::npos) {
        continue;
      }
      if (!separator_of(line) &&
          (is_broken_row(line) || (is_digit(content[0]) && !blocks.empty()))) {
        throw InputError(fmt::format("{} is not a row of numbers.", quote(content)));
      }
      if (content.starts_with('#')) {
        // A header may be a comment, as gnuplot and NumPy have it.
        const std::string rest(trim(content.substr(1)));
        const Cells words = split(rest, ",; \t");
        header = !words.empty() && abscissa_named(heading_of(words[0])) ? rest : header;
      } else if (const auto separator = separator_of(line); !separator) {
        header = line;
      } else {
        if (header) {
          request.label = blocks.empty() ? label : fmt::format("{}, {}", label, blocks.size() + 1);
          blocks.emplace_back(*std::exchange(header, std::nullopt), line, *separator, request);
        }
        blocks.back().add(line);
      }
    } catch (const InputError& error) {
      throw InputError(fmt::format("line {}: {}", number, error.what()));
    }
  }
  std::vector<MeasuredPoints> all;
  std::ranges::transform(blocks, std::back_inserter(all), &CsvBlock::points);
  return all;
}

} // namespace reggeon::cli::tables
