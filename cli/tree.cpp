// reggeon tree: counts, lists or draws diagrams.
#include "model/tree.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "cli/drawing.hpp"
#include "cli/output/destination.hpp"
#include "cli/output/formats.hpp"
#include "cli/subject.hpp"
#include "model/kernel_file.hpp"
#include "model/names.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <utility>

namespace reggeon::cli {
namespace {

/// Describes the diagrams of one order in one format. Words and vertex names need no escaping
/// in JSON.
class Writer {
public:
  Writer(const Chain& chain, std::size_t rungs, const std::string& format, bool adjacency)
      : chain_(chain), rungs_(rungs), json_(format == "json"), csv_(format == "csv"),
        adjacency_(adjacency) {}

  [[nodiscard]] std::string counts() const {
    if (json_) {
      return "{" + json_counts() + "}\n";
    }
    const DiagramCount count = count_diagrams(chain_, rungs_);
    return csv_ ? fmt::format("reggeons,chain,rungs,diagrams,vanishing\n{},{},{},{},{}\n",
                              chain_.reggeons, name_of(chain_.topology), rungs_, count.diagrams,
                              count.vanishing)
                : fmt::format("reggeons   {}\nchain      {}\nrungs      {}\ndiagrams   {}\n"
                              "vanishing  {}\n",
                              chain_.reggeons, name_of(chain_.topology), rungs_, count.diagrams,
                              count.vanishing);
  }

  [[nodiscard]] std::string only(const Word& word) const {
    return (json_ ? "" : head()) + row(word) + "\n";
  }

  /// A list is its head, its rows with separators between them, and its tail.
  [[nodiscard]] std::string head() const {
    if (json_) {
      return "{" + json_counts() + ", \"words\": [\n";
    }
    return csv_ ? fmt::format("word,junction,junction_rungs{}\n", adjacency_ ? ",adjacency" : "")
                : "";
  }
  [[nodiscard]] std::string_view separator() const { return json_ ? ",\n" : "\n"; }
  [[nodiscard]] std::string_view tail() const { return json_ ? "\n]}\n" : "\n"; }

  [[nodiscard]] std::string row(const Word& word) const {
    const std::string spelling = spell(chain_, word);
    std::string junction;
    std::vector<std::size_t> places;
    if (auto found = first_junction(chain_, word)) {
      junction = junction_name(chain_, word, *found);
      places = std::move(found->rungs);
    }
    for (std::size_t& place : places) {
      ++place;
    }
    const std::string graph = adjacency_ ? adjacency(word) : "";
    if (json_) {
      return fmt::format(R"({{"word": "{}", "junction": {}, "junction_rungs": [{}]{}}})", spelling,
                         places.empty() ? "null" : '"' + junction + '"', fmt::join(places, ", "),
                         graph);
    }
    if (csv_) {
      return fmt::format("{},{},{}{}", text_cell(spelling), text_cell(junction),
                         fmt::join(places, " "), graph);
    }
    return places.empty() ? fmt::format("{}  vanishes{}", word.empty() ? "0" : spelling, graph)
                          : fmt::format("{}  junction {} at {}{}", spelling, junction,
                                        fmt::join(places, ","), graph);
  }

private:
  [[nodiscard]] std::string json_counts() const {
    const DiagramCount count = count_diagrams(chain_, rungs_);
    return fmt::format(R"("format_version": 1, "reggeons": {}, "chain": "{}", "rungs": {}, )"
                       R"("diagrams": {}, "vanishing": {})",
                       chain_.reggeons, name_of(chain_.topology), rungs_, count.diagrams,
                       count.vanishing);
  }

  [[nodiscard]] std::string adjacency(const Word& word) const {
    const std::vector<Vertex> vertices = adjacency_list(chain_, word);
    std::vector<std::string> entries;
    for (const Vertex& vertex : vertices) {
      std::vector<std::string_view> names;
      names.reserve(vertex.neighbours.size());
      for (const std::size_t neighbour : vertex.neighbours) {
        names.emplace_back(vertices[neighbour].name);
      }
      entries.push_back(
          json_ ? fmt::format(R"("{}": ["{}"])", vertex.name, fmt::join(names, "\", \""))
                : fmt::format("{}: {}", vertex.name, fmt::join(names, " ")));
    }
    if (json_) {
      return fmt::format(R"(, "adjacency": {{{}}})", fmt::join(entries, ", "));
    }
    return fmt::format("{}{}", csv_ ? "," : "\n  ", fmt::join(entries, csv_ ? "; " : "\n  "));
  }

  Chain chain_;
  std::size_t rungs_;
  bool json_;
  bool csv_;
  bool adjacency_;
};

/// Walks the order, holding one piece of the text at a time.
void list(const Writer& writer, const Chain& chain, Word word, const std::string& output) {
  constexpr std::size_t piece_bytes = 65536;
  std::string head = writer.head();
  std::string piece;
  bool more = true;
  const Pieces next = [&]() -> std::string_view {
    piece = std::exchange(head, {});
    while (more && piece.size() < piece_bytes) {
      piece += writer.row(word);
      more = next_word(chain, word);
      piece += more ? writer.separator() : writer.tail();
    }
    return piece;
  };
  if (!output.empty()) {
    write_pieces(output, next);
    return;
  }
  while (!next().empty()) {
    deliver(piece, "");
  }
}

Exit run(const Arguments& arguments) {
  const auto [problem, rungs, output] = read_subject(arguments);
  // The tree is the same for every kernel, but a wrong name is still a mistake.
  load_kernel(problem);
  const Chain chain = chain_of_word(problem);
  const std::string format = !arguments.has("format") && lower_case(output).ends_with(".svg")
                                 ? "svg"
                                 : arguments.choice("format", {"table", "json", "csv", "svg"});
  warn_of_extension(output, arguments.has("format"), {{".json", "json"}, {".csv", "csv"}});
  const Word word = rungs ? Word(*rungs) : parse_word(chain, problem.word);
  const bool adjacency = arguments.has("adjacency");
  const Writer writer(chain, word.size(), format, adjacency);
  if (!rungs) {
    deliver(format == "svg" ? draw_diagram(chain, word) : writer.only(word), output);
  } else if (format == "svg") {
    require_at_most(limits::drawn_diagrams, chain, *rungs, "draw");
    deliver(draw_tree(chain, *rungs), output);
  } else if (arguments.has("list") || adjacency) {
    require_at_most(limits::listed_diagrams, chain, *rungs, "list");
    list(writer, chain, word, output);
  } else {
    deliver(writer.counts(), output);
  }
  return Exit::done;
}

} // namespace

Command tree_command() {
  return {"tree",
          "Count, list or draw the diagrams of an order",
          "reggeon tree --rungs 14\n"
          "reggeon tree --rungs 3 --list\n"
          "reggeon tree LLMRM --output LLMRM.svg",
          Positionals::word_or_card,
          {"diagram", "WORD",
           "One diagram, such as LLMRM or 12-34-23; or a run card, for its word, chain and kernel"},
          {{"rungs", "N", "All diagrams with this many rungs"},
           {"list", "", "List each diagram with its junction"},
           {"adjacency", "", "List each diagram with its adjacency list too"},
           {"reggeons", "N", "2 to 8 (default: the highest digit in the word, else 3)"},
           {"format", "FORMAT", "table (default), json, csv, or svg for a picture"}},
          {"reggeons", "chain", "kernel", "word", "output"},
          run};
}

} // namespace reggeon::cli
