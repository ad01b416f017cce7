#include "model/chain.hpp"

#include "model/names.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace reggeon {
namespace {

constexpr std::string_view paper_letters = "LMR";

std::string pair_name(const Chain& chain, std::size_t link) {
  if (chain.reggeons == 2 && link == 1) {
    return "21";
  }
  return fmt::format("{}{}", chain.link(link).a + 1, chain.link(link).b + 1);
}

std::size_t find_link(const Chain& chain, const std::string& text) {
  const std::string reversed(text.rbegin(), text.rend());
  for (const std::string& spelling : {text, reversed}) {
    for (std::size_t link = 0; link < chain.link_count(); ++link) {
      if (spelling == pair_name(chain, link) || spelling == lower_case(link_name(chain, link))) {
        return link;
      }
    }
  }
  std::vector<std::string> names;
  names.reserve(chain.link_count());
  for (std::size_t link = 0; link < chain.link_count(); ++link) {
    names.push_back(link_name(chain, link));
  }
  throw InputError(fmt::format("the word has a rung {}, but the {} chain of {} reggeons has only "
                               "the links {}. A word looks like {}.",
                               quote(text), name_of(chain.topology), chain.reggeons,
                               fmt::join(names, ", "),
                               spell(chain, {0, 0, chain.link_count() - 1})));
}

} // namespace

std::optional<Junction> first_junction(const Chain& chain, const Word& word) {
  std::array<std::optional<std::size_t>, limits::reggeons> last{};
  std::size_t links_seen = 0;
  for (std::size_t rung = 0; rung < word.size() && links_seen < chain.junction_size(); ++rung) {
    links_seen += last.at(word[rung]) ? 0U : 1U;
    last.at(word[rung]) = rung;
  }
  if (links_seen < chain.junction_size()) {
    return std::nullopt;
  }
  Junction junction;
  junction.rungs.reserve(links_seen);
  for (std::size_t link = 0; link < chain.link_count(); ++link) {
    if (const auto rung = last.at(link)) {
      junction.rungs.push_back(*rung);
    } else {
      junction.tree = link;
    }
  }
  std::sort(junction.rungs.begin(), junction.rungs.end());
  return junction;
}

bool next_word(const Chain& chain, Word& word) {
  for (auto link = word.rbegin(); link != word.rend(); ++link) {
    if (++*link < chain.link_count()) {
      return true;
    }
    *link = 0;
  }
  return false;
}

std::string link_name(const Chain& chain, std::size_t link) {
  return chain.reggeons == 3 ? std::string(paper_letters.substr(link, 1)) : pair_name(chain, link);
}

std::string spell(const Chain& chain, const Word& word) {
  std::string text;
  for (const std::size_t link : word) {
    if (chain.reggeons != 3 && !text.empty()) {
      text += '-';
    }
    text += link_name(chain, link);
  }
  return text;
}

Word parse_word(const Chain& chain, std::string_view text) {
  const std::string plain = lower_case(plain_text(text));
  Word word;
  // A word that is copied from our CSV starts with an apostrophe.
  for (const std::string& piece : split(plain, "-., '")) {
    const std::size_t width = is_digit(piece.front()) ? 2 : 1;
    for (std::size_t at = 0; at < piece.size(); at += width) {
      if (word.size() == limits::rungs) {
        throw InputError(fmt::format("the word has more than {} rungs, the limit.", limits::rungs));
      }
      word.push_back(find_link(chain, piece.substr(at, width)));
    }
  }
  if (word.empty()) {
    throw InputError("the word is empty: it needs at least one rung.");
  }
  return word;
}

} // namespace reggeon
