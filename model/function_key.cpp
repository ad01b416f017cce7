#include "model/function_key.hpp"

#include "model/kernel_file.hpp"
#include "model/names.hpp"

#include <fmt/format.h>

namespace reggeon {

FunctionKey ladder_key(const Chain& chain, Bottom bottom, const Word& word) {
  return {FunctionKey::Kind::ladder, chain, bottom, word, {}};
}

FunctionKey impact_key(const Chain& chain, const std::string& expression) {
  return {FunctionKey::Kind::impact, chain, Bottom::free, {}, expression};
}

FunctionKey impact_key(const Chain& chain, const std::string& expression,
                       const KernelFile& kernel) {
  FunctionKey key = impact_key(chain, expression);
  key.own_names = impact_fingerprint(kernel);
  return key;
}

FunctionKey trajectory_key() {
  return {FunctionKey::Kind::trajectory, {}, Bottom::free, {}, {}};
}

FunctionKey link_key() {
  return {FunctionKey::Kind::link, {}, Bottom::free, {}, {}};
}

std::string to_string(const FunctionKey& key) {
  if (key.kind == FunctionKey::Kind::link) {
    return "link";
  }
  if (key.kind == FunctionKey::Kind::trajectory) {
    return "trajectory";
  }
  if (key.kind == FunctionKey::Kind::impact) {
    return fmt::format("impact/{}/{}{}{}", key.chain.reggeons, compact_formula(key.impact),
                       key.own_names.empty() ? "" : ";", key.own_names);
  }
  const std::string shape = fmt::format("{}/{}/{}", key.chain.reggeons, name_of(key.chain.topology),
                                        key.bottom == Bottom::fixed ? "fixed" : "free");
  return key.word.empty() ? "loop/" + shape
                          : fmt::format("word/{}/{}", shape, spell(key.chain, key.word));
}

} // namespace reggeon
