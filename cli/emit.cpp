// reggeon emit: C++ source for a kernel's diagrams.
#include "api/problem.hpp"
#include "cli/command.hpp"
#include "cli/console.hpp"
#include "generator/backends/emitter.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace reggeon::cli {
namespace {

namespace fs = std::filesystem;

std::vector<Word> all_words(const Chain& chain, std::size_t max_rungs) {
  std::vector<Word> words;
  for (std::size_t rungs = 1; rungs <= max_rungs; ++rungs) {
    if (static_cast<double>(words.size()) + std::pow(chain.link_count(), rungs) >
        limits::emitted_diagrams) {
      throw InputError(fmt::format(
          "up to {} rungs there are more than {} diagrams, the limit; {} rungs fit. The loop "
          "over rungs, which is always emitted, computes every order.",
          max_rungs, limits::emitted_diagrams, rungs - 1));
    }
    Word word(rungs);
    do {
      words.push_back(word);
    } while (next_word(chain, word));
  }
  return words;
}

std::vector<FunctionKey> loop_keys(const Chain& chain, bool all_chains) {
  std::vector<FunctionKey> keys = {trajectory_key()};
  for (std::size_t reggeons = 2; reggeons <= limits::reggeons; ++reggeons) {
    for (const Topology topology : {Topology::closed, Topology::open}) {
      if (all_chains || (reggeons == chain.reggeons && topology == chain.topology)) {
        keys.push_back(ladder_key({reggeons, topology}, Bottom::fixed));
        keys.push_back(ladder_key({reggeons, topology}, Bottom::free));
      }
    }
  }
  return keys;
}

std::vector<FunctionKey> wanted_keys(const Arguments& arguments, const Problem& problem) {
  const std::size_t reggeons = count_reggeons(problem);
  const Chain chain{reggeons == 0 ? 3 : reggeons, problem.chain};
  if (chain.reggeons < 2 || chain.reggeons > limits::reggeons) {
    throw InputError(fmt::format("a chain has 2 to {} reggeons.", limits::reggeons));
  }
  std::vector<FunctionKey> keys = loop_keys(chain, arguments.has("all-chains"));
  for (const std::string& impact : {problem.top_impact, problem.bottom_impact}) {
    if (!impact.empty()) {
      keys.push_back(impact_key(chain, impact));
    }
  }
  const Bottom bottom = problem.bottom_impact.empty() ? Bottom::fixed : Bottom::free;
  const auto vanishes = [&](const Word& word) {
    return bottom == Bottom::fixed && !first_junction(chain, word);
  };
  for (const Word& word : all_words(chain, problem.max_rungs.value_or(0))) {
    if (!vanishes(word)) {
      keys.push_back(ladder_key(chain, bottom, word));
    }
  }
  for (const std::string& text :
       arguments.has("word") ? arguments.flags.at("word") : split(problem.word, "")) {
    if (const Word word = parse_word(chain, text); vanishes(word)) {
      tell(fmt::format("warning: {} has no junction, so it is 0 and needs no function.",
                       spell(chain, word)));
    } else {
      keys.push_back(ladder_key(chain, bottom, word));
    }
  }
  std::set<std::string> seen;
  std::erase_if(keys, [&](const FunctionKey& key) { return !seen.insert(to_string(key)).second; });
  return keys;
}

bool was_emitted(const fs::path& file) {
  return fs::is_regular_file(file) &&
         read_file(file, limits::stored_bytes).substr(0, 80).find(emitted_mark) !=
             std::string::npos;
}

/// Replaces what an earlier `emit` wrote there, and nothing else.
void write_library(const fs::path& folder, const std::map<std::string, std::string>& files) {
  for (const auto& file : files) {
    if (const fs::path path = folder / file.first; fs::exists(path) && !was_emitted(path)) {
      throw InputError(fmt::format(
          "{} was not written by `reggeon emit`, and is left as it is. Choose another --out.",
          quote(path.string())));
    }
  }
  for (const auto& [name, contents] : files) {
    write_file(folder / name, contents);
  }
  for (const fs::path& path : std::vector<fs::path>(fs::directory_iterator(folder), {})) {
    const std::string name = path.filename().string();
    if (name.starts_with("diagrams_") && name.ends_with(".cpp") && !files.contains(name) &&
        was_emitted(path)) {
      fs::remove(path);
    }
  }
}

Exit run(const Arguments& arguments) {
  const std::string folder = arguments.value("out").value_or("");
  if (folder.empty()) {
    throw InputError("emit needs a folder to write to: --out DIR.");
  }
  const Problem problem = arguments.settings.typed_problems().front();
  const KernelFile kernel = load_kernel(problem);
  const std::vector<FunctionKey> keys = wanted_keys(arguments, problem);
  prepare_folder(folder);
  const auto files = emit_library(kernel, keys);
  write_library(folder, files);
  const auto diagrams =
      std::ranges::count_if(keys, [](const FunctionKey& key) { return !key.word.empty(); });
  deliver(
      fmt::format(
          "Wrote {} diagrams and the loop over rungs to {}, in {} files.\n"
          "Build that folder with CMake, and give its libkernel.so to `reggeon solve --library`.\n",
          diagrams, quote(folder), files.size()),
      "");
  return Exit::done;
}

} // namespace

Command emit_command() {
  return {"emit",
          "Write C++ source: a function for each diagram, and the loop over rungs",
          "reggeon emit --max-rungs 3 --word LLMRM --out odderon",
          Positionals::card,
          {"card", "CARD", "A run card, to emit what it needs"},
          {{"out", "DIR", "The folder to write to"},
           {"max-rungs", "N", "Every non-zero diagram with up to this many rungs"},
           {"word", "WORD", "A diagram of any length; may be repeated"},
           {"reggeons", "N", "2 to 8 (default: from the card or the impact factors, else 3)"},
           {"top-impact", "EXPR", "An impact factor in p1 ... pN to include"},
           {"bottom-impact", "EXPR", "The same; the diagrams then have a free bottom end"},
           {"all-chains", "",
            "Include the loops of all chains, closed and open, with 2 to 8 reggeons"}},
          {"max_rungs", "kernel", "set", "chain", "reggeons", "top_impact", "bottom_impact"},
          run};
}

} // namespace reggeon::cli
