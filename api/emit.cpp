// The public call that writes C++ source for a kernel's diagrams.
#include <reggeon/diagrams.hpp>

#if REGGEON_GENERATOR
#include "api/intercept/fold.hpp"
#include "api/problem.hpp"
#include "generator/backends/emitter.hpp"
#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#endif

namespace reggeon {

#if REGGEON_GENERATOR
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

std::vector<FunctionKey> loop_keys(const Chain& chain, bool all_chains, const Validity& validity) {
  std::vector<FunctionKey> keys = {trajectory_key(), link_key()};
  for (std::size_t reggeons = 2; reggeons <= limits::reggeons; ++reggeons) {
    for (const Topology topology : {Topology::closed, Topology::open}) {
      if (all_chains ? validity.allows({reggeons, topology})
                     : reggeons == chain.reggeons && topology == chain.topology) {
        keys.push_back(ladder_key({reggeons, topology}, Bottom::fixed));
        keys.push_back(ladder_key({reggeons, topology}, Bottom::free));
      }
    }
  }
  if (all_chains && validity.has_intercept) {
    std::ranges::copy_if(state_keys(), std::back_inserter(keys),
                         [&](const FunctionKey& key) { return validity.allows(key.chain); });
  }
  return keys;
}

std::vector<FunctionKey> wanted_keys(const Problem& problem, const KernelFile& kernel,
                                     const EmitOptions& options,
                                     std::vector<std::string>& warnings) {
  const std::size_t reggeons = count_reggeons(problem, kernel);
  const Chain chain{reggeons == 0 ? kernel.validity.usual_reggeons() : reggeons, problem.chain};
  if (chain.reggeons < 2 || chain.reggeons > limits::reggeons) {
    throw InputError(fmt::format("a chain has 2 to {} reggeons.", limits::reggeons));
  }
  if (!options.all_chains || problem.max_rungs.value_or(0) != 0 || !options.words.empty() ||
      !problem.word.empty()) {
    check_chain(kernel, chain);
  }
  std::vector<FunctionKey> keys = loop_keys(chain, options.all_chains, kernel.validity);
  for (const std::string& impact : {problem.top_impact, problem.bottom_impact}) {
    if (!impact.empty()) {
      keys.push_back(impact_key(chain, impact, kernel));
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
  std::vector<std::string> words = options.words;
  if (!problem.word.empty()) {
    words.push_back(problem.word);
  }
  for (const std::string& text : words) {
    if (const Word word = parse_word(chain, text); vanishes(word)) {
      warnings.push_back(
          fmt::format("{} has no junction, so it is 0 and needs no function.", spell(chain, word)));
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
    prepare_folder((folder / name).parent_path());
    write_file(folder / name, contents);
  }
  std::vector<std::string> earlier = {std::string(plain_header_file),
                                      std::string(plain_example_file)};
  for (const fs::path& path : fs::directory_iterator(folder)) {
    if (const std::string name = path.filename().string();
        name.starts_with("diagrams_") && name.ends_with(".cpp")) {
      earlier.push_back(name);
    }
  }
  for (const std::string& name : earlier) {
    if (!files.contains(name) && was_emitted(folder / name)) {
      fs::remove(folder / name);
    }
  }
}

} // namespace

Emitted emit(const Problem& problem, const std::string& folder, const EmitOptions& options) {
  if (folder.empty()) {
    throw InputError("emit needs a folder to write to.");
  }
  Emitted emitted;
  const KernelFile kernel = load_kernel(problem);
  const std::vector<FunctionKey> keys = wanted_keys(problem, kernel, options, emitted.warnings);
  prepare_folder(folder);
  const auto files = emit_library(kernel, keys);
  write_library(folder, files);
  for (const auto& file : files) {
    emitted.files.push_back(file.first);
  }
  emitted.diagrams = static_cast<std::size_t>(
      std::ranges::count_if(keys, [](const FunctionKey& key) { return !key.word.empty(); }));
  return emitted;
}
#else
Emitted emit(const Problem& /*problem*/, const std::string& /*folder*/,
             const EmitOptions& /*options*/) {
  throw InputError("emit needs the generator, which this build leaves out.");
}
#endif

} // namespace reggeon
