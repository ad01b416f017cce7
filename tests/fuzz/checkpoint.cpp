// The input is the body of a checkpoint. It gets the right checksum, so that its inside is read.
#include "support/files.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "tests/fuzz/target.hpp"
#include "tests/harness/checkpoints.hpp"

void reggeon::test::read_input(std::string_view bytes) {
  static const Result run =
      from_json(read_file(REGGEON_SOURCE "/tests/stored/result-1.json", limits::stored_bytes))[0];
  const std::string body(bytes);
  const std::string text =
      body.starts_with("reggeon") ? body : "reggeon checkpoint 1 " + digest(body) + '\n' + body;
  open_checkpoint(text, run);
}
