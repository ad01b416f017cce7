#include "generator/audit/audit.hpp"
#include "generator/audit/proofs.hpp"
#include "generator/language/algebra.hpp"

#include <catch2/catch.hpp>

using namespace reggeon;
using Catch::Contains;

namespace {

using Strings = std::vector<std::string>;

const std::string standard_rung = "alpha_bar/(4*pi) * T/(sq(k)*sq(a + k)*sq(b - k))";
const std::string printed_rung = "alpha_bar/(4*pi) * T/(sq(k)*sq(a)*sq(b - k))";
const std::string standard_trajectory = "-alpha_bar/2 * log(sq(p)/lambda^2)";

Problem built_in(const std::string& word, const std::string& kernel = "bkp") {
  Problem problem;
  problem.word = word;
  problem.kernel = kernel;
  return problem;
}

Problem custom(const std::string& rung, const std::string& trajectory = standard_trajectory) {
  Problem problem = built_in("LMR", "custom");
  problem.kernel_text = "rung = '" + rung + "'\ntrajectory = '" + trajectory +
                        "'\n[parameters]\nm = 0.7\ng = 0.3\n[definitions]\n"
                        "T = 'sq(a)*sq(b - k) + sq(a + k)*sq(b) - sq(a + b)*sq(k)'";
  return problem;
}

Verdict finite(const std::string& rung, const std::string& trajectory = standard_trajectory) {
  return audit_word(custom(rung, trajectory)).infrared_finite;
}

Verdict cancels(const std::string& rung, const std::string& trajectory = standard_trajectory) {
  return audit_word(custom(rung, trajectory)).lambda_cancels;
}

Proof dimension(const std::string& rung, const std::string& trajectory = standard_trajectory) {
  return audit_word(custom(rung, trajectory)).proofs.at(2);
}

} // namespace

TEST_CASE("the derived junctions equal the table of arXiv:1606.07349") {
  std::map<std::string, Strings> derived;
  for (const auto& [word, momenta] : audit_order(built_in(""), 2).junctions) {
    derived[word] = momenta;
  }
  CHECK(derived == std::map<std::string, Strings>{{"LM", {"p4 - p1", "p3 - p6"}},
                                                  {"ML", {"p3 - p6", "p4 - p1"}},
                                                  {"LR", {"p2 - p5", "p3 - p6"}},
                                                  {"RL", {"p3 - p6", "p2 - p5"}},
                                                  {"MR", {"p5 - p2", "p4 - p1"}},
                                                  {"RM", {"p4 - p1", "p5 - p2"}}});
  CHECK(audit_word(built_in("LLMRM")).junction == "LM");
  CHECK(audit_word(built_in("RRRRLLLR")).junction == "RL");
}

TEST_CASE("a diagram without a junction keeps its delta functions") {
  const WordAudit audit = audit_word(built_in("L"));
  CHECK(audit.junction.empty());
  CHECK(audit.form.delta_functions == Strings{"p1 - p4 + k1", "p2 - p5 - k1", "p3 - p6"});
  CHECK(audit.passed());
}

TEST_CASE("at three rungs printed diverges in five words, and bkp in none") {
  const OrderAudit printed = audit_order(built_in("", "printed"), 3);
  CHECK(printed.divergent == Strings{"LML", "LMR", "LRM", "MLM", "RLM"});
  CHECK(printed.undetermined.empty());
  CHECK(printed.passed());
  CHECK(audit_order(built_in(""), 3).infrared_finite == Verdict::yes);
}

TEST_CASE("printed diverges where a free reggeon runs from an L past any Rs to an M") {
  Strings expected;
  Word word(6);
  do {
    // The delta functions fix that reggeon if the L is the last one and the M is the first,
    // and there is no R at all.
    const std::string text = spell({}, word);
    std::string without_r = text;
    std::erase(without_r, 'R');
    const bool fixed = std::is_sorted(text.begin(), text.end()) && text == without_r;
    if (without_r.find("LM") != std::string::npos && !fixed) {
      expected.push_back(text);
    }
  } while (next_word({}, word));
  CHECK(audit_order(built_in("", "printed"), 6).divergent == expected);
}

TEST_CASE("every chain passes its audit") {
  Problem problem = built_in("");
  problem.reggeons = GENERATE(2U, 3U, 4U, 5U, 8U);
  problem.chain = GENERATE(Topology::closed, Topology::open);
  problem.word = "78-12-45-23-12-67-34-56-45-78";
  const Findings findings =
      problem.reggeons == 8 ? Findings(audit_word(problem)) : Findings(audit_order(problem, 4));
  CHECK(findings.passed());
  CHECK(findings.infrared_finite == Verdict::yes);
  CHECK(findings.lambda_cancels == Verdict::yes);
}

TEST_CASE("power counting takes the angular average") {
  CHECK(finite("cos(angle(a))^2/sq(a)") == Verdict::no);
  CHECK(finite("cos(2*angle(a))/sq(a)") == Verdict::yes);
  CHECK(finite("(dot(a, b)^2 - cross(a, b)^2)/(sq(a)^2*sq(b + k))") == Verdict::yes);
  CHECK(finite("abs(dot(a, b))/sqrt(sq(a)^3*sq(b + k))") == Verdict::no);
  // No grid of rays can show that this average is zero.
  CHECK(finite("angle(a)/sq(a)") == Verdict::undetermined);
  // The |r|^-3 averages to zero, and the next term does not.
  const WordAudit steep = audit_word(custom("dot(a, b)/sq(a)^2 * (1 + dot(a, b)/sq(k))"));
  CHECK(steep.infrared_finite == Verdict::no);
  CHECK(steep.soft_reggeons.at(0).power == -2);
}

TEST_CASE("power counting sees cancellations, real powers, logarithms and masses") {
  CHECK(finite("(sq(a + k) - sq(k))/(sq(a)*sq(k))") == Verdict::yes);
  CHECK(finite("(sq(a + k) + sq(k))/(sq(a)*sq(k))") == Verdict::no);
  CHECK(finite(standard_rung + "*(sq(k)/sq(a))^(3*g)") == Verdict::yes);
  CHECK(finite(standard_rung + "*(sq(k)/sq(a))^(4*g)") == Verdict::no);
  CHECK(finite(printed_rung + "/log(sq(a)/m^2)", "0") == Verdict::no);
  CHECK(finite(printed_rung + "/log(sq(a)/m^2)^2", "0") == Verdict::yes);
  CHECK(finite(printed_rung + "/log(sq(a)/m^2)^2") == Verdict::undetermined);
  CHECK(finite("1/max(sq(a), m^2)") == Verdict::yes);
  CHECK(finite("1/min(sq(a), m^2)") == Verdict::no);
  CHECK(finite("exp(-sq(k)/sq(a))/sq(a)") == Verdict::yes);
  CHECK(finite("sin(sq(k)/sq(a))/sq(a)") == Verdict::undetermined);
  CHECK(finite(standard_rung, "-m^2/sq(p)") == Verdict::undetermined);

  Problem massive = custom("1/(sq(a) + m^2)");
  CHECK(audit_word(massive).infrared_finite == Verdict::yes);
  massive.parameters["m"] = 0;
  CHECK(audit_word(massive).infrared_finite == Verdict::no);
}

TEST_CASE("the soft-rung limit cancels lambda only if rung and trajectory match") {
  CHECK(cancels(printed_rung) == Verdict::yes);
  CHECK(cancels("1.000001*" + standard_rung) == Verdict::no);
  CHECK(cancels(standard_rung, "-alpha_bar/2 * log(sq(p)/m^2)") == Verdict::no);
  CHECK(cancels("alpha_bar/(2*pi*(sq(k) + m^2))", "-alpha_bar/2*log(1 + sq(p)/m^2)") ==
        Verdict::yes);
  CHECK(cancels("alpha_bar/(2*pi*(sq(k) + m^2))") == Verdict::no);
  const std::string running = standard_rung + "/log(sq(k)/m^2)";
  CHECK(cancels(running, "-alpha_bar/2*log(log(sq(p)/m^2)/log(lambda^2/m^2))") == Verdict::yes);
  CHECK(cancels(running, "0") == Verdict::no);
  CHECK(cancels(standard_rung + "*log(sq(k)/lambda^2)") == Verdict::undetermined);
}

TEST_CASE("the proof of the dimension finds the parameters' units, and can fail") {
  CHECK(dimension("g/(sq(k) + m^2)").detail == "The dimension is GeV^-4, with m in GeV.");
  CHECK_THAT(dimension("(sq(k)/m)^g/max(sq(k), 0)").detail, Contains("with m in GeV^(2)"));
  CHECK(dimension(standard_rung, "alpha_bar*log(lambda) - alpha_bar/2*log(sq(p))").holds);
  CHECK(dimension("sq(a)^alpha_bar/sq(k)^(1 + alpha_bar)").holds);

  CHECK_THAT(dimension("1/sq(k)^2").detail, Contains("is GeV^-10, not GeV^-4"));
  for (const Proof& proof :
       {dimension("1/sq(k)^2"), dimension("1/(sq(k) + 0.49)"), dimension("cos(sq(a))/sq(k)"),
        dimension("1/(sq(k) + m^2)", "sq(p)/m"), dimension(standard_rung, "log(sq(p))"),
        dimension(standard_rung, "sq(p)")}) {
    CHECK_FALSE(proof.holds);
  }
}

TEST_CASE("the proofs about momenta fail for a spoilt diagram") {
  const auto lock = lock_algebra();
  const Diagram sound = build_diagram({}, {0, 1, 2}, Bottom::fixed).value_or(Diagram{});
  CHECK(prove_conservation(sound).holds);
  CHECK(prove_delta_functions(sound).holds);

  Diagram flipped = sound;
  flipped.rung_momenta[1] *= -1;
  CHECK_FALSE(prove_conservation(flipped).holds);

  Diagram unsolved = build_diagram({}, sound.word, Bottom::free).value_or(Diagram{});
  CHECK(prove_conservation(unsolved).holds);
  CHECK_FALSE(prove_delta_functions(unsolved).holds);
  unsolved.junction = sound.junction;
  CHECK_FALSE(prove_delta_functions(unsolved).holds);
  CHECK_FALSE(prove_dimension({-2, ""}, unsolved).holds);
}

TEST_CASE("equal levels have a Regge factor without poles") {
  CHECK(audit_word(custom(standard_rung, "-g")).form.regge_closed_form ==
        "Y^3*exp(Omega0*Y)/(factorial(3))");
}
