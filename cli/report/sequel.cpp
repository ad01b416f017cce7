#include "cli/report/sequel.hpp"

#include "runtime/execution/stored_json.hpp"
#include "support/text.hpp"

namespace reggeon::cli {

std::string to_json(const std::vector<Result>& results, const Sequel& sequel) {
  Json stored = parse_json(to_json(results));
  if (!sequel.intercepts.empty()) {
    stored["intercepts"] = parse_json(intercepts_to_json(sequel.intercepts));
  }
  if (!sequel.no_limit.empty()) {
    stored["no_limit"] = sequel.no_limit;
  }
  return dump_json(stored, 1) + '\n';
}

void read_sequel(std::string_view text, Sequel& sequel) {
  const Json stored = parse_json(decode_text(text));
  if (stored.contains("intercepts")) {
    sequel.intercepts = intercepts_from_json(dump_json(stored.at("intercepts")));
  }
  try {
    if (stored.contains("no_limit")) {
      sequel.no_limit.merge(stored.at("no_limit").get<decltype(sequel.no_limit)>());
    }
  } catch (const Json::exception& error) {
    throw InputError("its 'no_limit' is damaged: " + plain_words(error));
  }
}

} // namespace reggeon::cli
