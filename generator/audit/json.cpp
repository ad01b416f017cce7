#include "generator/audit/audit.hpp"
#include "model/chain.hpp"
#include "model/names.hpp"

#include <nlohmann/json.hpp>

namespace reggeon {
namespace {

using Json = nlohmann::ordered_json;

template <class Value> Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

/// The shared findings, followed by the rest.
std::string dump(const Findings& findings, const Json& subject, const Json& rest) {
  Json json = {{"format_version", 1}};
  json.update(subject);
  json.update({{"infrared_finite", or_null(decided(findings.infrared_finite))},
               {"lambda_cancels", or_null(decided(findings.lambda_cancels))},
               {"lambda_detail", findings.lambda_detail},
               {"passed", findings.passed()},
               {"reggeons", findings.reggeons},
               {"chain", name_of(findings.chain)},
               {"rungs", findings.rungs},
               {"kernel", findings.kernel},
               {"parameters", Json::object()}});
  for (const AuditedParameter& parameter : findings.parameters) {
    json["parameters"][parameter.name] = {{"symbol", parameter.symbol}, {"value", parameter.value}};
  }
  for (const Proof& proof : findings.proofs) {
    json["proofs"][proof.name] = {{"holds", proof.holds}, {"detail", proof.detail}};
  }
  json.update(rest);
  // A file's name need not be UTF-8.
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

} // namespace

std::string audit_json(const WordAudit& audit) {
  Json soft_reggeons = Json::array();
  for (const SoftReggeonFinding& soft : audit.soft_reggeons) {
    soft_reggeons.push_back({{"reggeon", soft.reggeon},
                             {"rung_above", soft.rung_above},
                             {"rung_below", soft.rung_below},
                             {"momentum", soft.momentum},
                             {"finite", or_null(decided(soft.finite))},
                             {"power", or_null(soft.power)},
                             {"detail", soft.detail}});
  }
  const ClosedForm& form = audit.form;
  return dump(audit,
              {{"word", audit.word},
               {"junction", audit.junction.empty() ? Json() : Json(audit.junction)},
               {"junction_rungs", audit.junction_rungs},
               {"vanishes", audit.junction.empty()}},
              {{"soft_reggeons", soft_reggeons},
               {"free_momenta", form.free_momenta},
               {"delta_functions", form.delta_functions},
               {"rung_momenta", form.rung_momenta},
               {"reggeon_momenta", form.reggeon_momenta},
               {"jacobian", form.jacobian},
               {"rung_factors", form.rung_factors},
               {"cuts", form.cuts},
               {"trajectories", form.trajectories},
               {"regge_integral", form.regge_integral},
               {"regge_closed_form", form.regge_closed_form},
               {"integrand", form.integrand}});
}

std::string audit_json(const OrderAudit& audit) {
  Json junctions = Json::object();
  for (const auto& [word, momenta] : audit.junctions) {
    junctions[word] = momenta;
  }
  return dump(audit, {{"diagrams", audit.diagrams}, {"vanishing", audit.vanishing}},
              {{"divergent", audit.divergent},
               {"undetermined", audit.undetermined},
               {"junctions", junctions}});
}

} // namespace reggeon
