// Names one compiled function of a kernel, whichever back end provides it.
#pragma once

#include "model/chain.hpp"

#include <cstdint>
#include <string>

namespace reggeon {

struct KernelFile;

struct FunctionKey {
  enum class Kind : std::uint8_t { ladder, impact, trajectory, link };
  Kind kind = Kind::ladder;
  Chain chain;
  Bottom bottom = Bottom::fixed;
  /// A ladder without a word is the loop over rungs, which takes the word as data.
  Word word;
  std::string impact;
  /// The fingerprint of the problem's own names, on which the meaning of `impact` depends.
  std::string own_names = {};
};

FunctionKey ladder_key(const Chain& chain, Bottom bottom, const Word& word = {});
FunctionKey impact_key(const Chain& chain, const std::string& expression);
/// For a kernel that was loaded for a problem, which may have names of its own.
FunctionKey impact_key(const Chain& chain, const std::string& expression, const KernelFile& kernel);
FunctionKey trajectory_key();
/// What a walker needs for a step on one link, whatever the chain.
FunctionKey link_key();

/// As it stands in an emitted library: `loop/3/closed/fixed`, `word/3/closed/fixed/LM`,
/// `impact/2/sq(p1)`, `trajectory` or `link`.
std::string to_string(const FunctionKey& key);

} // namespace reggeon
