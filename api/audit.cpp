// The public calls that audit diagrams.
#include <reggeon/diagrams.hpp>

#if REGGEON_GENERATOR
#include "generator/audit/audit.hpp"
#include "support/limits.hpp"

#include <fmt/format.h>
#endif

namespace reggeon {

#if REGGEON_GENERATOR
namespace {

template <class Found> Audit published(const Found& found) {
  Audit audit;
  for (const Proof& proof : found.proofs) {
    if (!proof.holds) {
      audit.failures.push_back(proof.detail);
    }
  }
  audit.infrared_finite = decided(found.infrared_finite);
  audit.lambda_cancels = decided(found.lambda_cancels);
  audit.document = to_document(found);
  audit.json = audit_json(found);
  return audit;
}

} // namespace

Audit audit(const Problem& problem, Syntax syntax) {
  const WordAudit found = audit_word(problem, syntax);
  Audit audit = published(found);
  audit.notebook = syntax == Syntax::latex ? to_notebook(found) : "";
  return audit;
}

Audit audit(const Problem& problem, std::size_t rungs, Syntax syntax) {
  if (rungs > limits::rungs) {
    throw InputError(fmt::format("{} rungs are beyond the limit of {}.", rungs, limits::rungs));
  }
  return published(audit_order(problem, rungs, syntax));
}
#else
Audit audit(const Problem& /*problem*/, Syntax /*syntax*/) {
  throw InputError("audit needs the generator, which this build leaves out.");
}

Audit audit(const Problem& problem, std::size_t /*rungs*/, Syntax syntax) {
  return audit(problem, syntax);
}
#endif

} // namespace reggeon
