// The input is the body of a checkpoint. It gets the right checksum, so that its inside is read.
#include "runtime/checkpoint.hpp"

#include "core/files.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "tests/fuzz/target.hpp"

void reggeon::test::read_input(std::string_view bytes) {
  static const Result run =
      from_json(read_file(REGGEON_SOURCE "/tests/stored/result-1.json", limits::stored_bytes))[0];
  const std::string body(bytes);
  const std::string text =
      body.starts_with("reggeon") ? body : "reggeon checkpoint 1 " + digest(body) + '\n' + body;
  const std::vector<Tally> tallies = parse_checkpoint(text, {run.problem}, run.options);
  for (const OrderTally& order : tallies.at(0)) {
    static_cast<void>(order.estimate(0));
  }
}
