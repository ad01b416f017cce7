#include "cli/output/description.hpp"
#include "cli/output/formats.hpp"
#include "tests/cli/sample.hpp"
#include "tests/harness/shell.hpp"

#include <catch2/catch.hpp>

using namespace reggeon;
using namespace reggeon::cli;
using namespace reggeon::test;
using Catch::Contains;

TEST_CASE("a value is rounded to two digits of its error") {
  CHECK(with_error({1.5134e-6, 1.23e-9}) == "(1.5134 +- 0.0012)e-6");
  CHECK(with_error({-0.03217, 0.0041}) == "-0.0322 +- 0.0041");
  CHECK(with_error({1e-9, 0.5}) == "0.00 +- 0.50");
  CHECK(with_error({0, 0}) == "0 +- 0");
}

TEST_CASE("the unit follows the number of reggeons and the impact factors") {
  Problem problem = sample_odderon();
  CHECK(quantity(problem).unit == "GeV^-4");
  problem.top.resize(8);
  CHECK(typeset(quantity(problem).unit) == "GeV⁻¹⁴");
  problem.bottom_impact = "1";
  CHECK(typeset(quantity(problem).unit) == "units of Φ");
  problem.top_impact = "1";
  CHECK(typeset(quantity(problem).unit) == "[Φ top] [Φ bottom] GeV⁻²");
}

TEST_CASE("the scanned settings are found from the results") {
  std::vector results(2, sample(sample_odderon()));
  CHECK(varying_keys(results).empty());
  results[1].problem.lambda = 0.1;
  CHECK(varying_keys(results) == std::vector<std::string>{"lambda"});
  results[1].problem.reggeon_cutoff = 0.5;
  results[1].problem.parameters["m"] = 2;
  CHECK(label(results[1].problem, varying_keys(results)) ==
        "lambda = 0.1 GeV, reggeon_cutoff = 0.5 GeV, set.m = 2");
}

TEST_CASE("the table gives the sum, the slope, each order's share and the reason to stop") {
  Result result = sample(sample_odderon());
  result.stop = Stop::time_limit;
  result.transfer_trajectory = -0.3;
  result.estimates[0].reduced = Measurement{0.125, 0.002};
  const std::string table = to_table({result});
  CHECK_THAT(table, Contains("F in GeV^-4"));
  CHECK_THAT(table, Contains("1.2180175e-06  1.2e-11")); // 9e-6 / e²
  CHECK_THAT(table, Contains("1.333333 +- 0.000010"));
  CHECK_THAT(table, Contains("0.1250 +- 0.0020"));
  CHECK_THAT(table, Contains("2  36.788   4.979")); // 1/e and 1/e³
  CHECK_THAT(table, Contains("time limit"));
}

TEST_CASE("a sum of zero has no shares and prints no NaN") {
  const std::vector results{sample(sample_odderon(), {.size = 0})};
  for (const std::string& text : {to_table(results), to_csv(results), to_hepdata(results)}) {
    CHECK_THAT(text, !Contains("nan") && !Contains("inf"));
  }
}

TEST_CASE("Python reads the CSV, in which a title is only text") {
  std::vector results(2, sample(sample_odderon()));
  results[1].problem.parameters["=x,y"] = -1;
  results[0].options.title = hostile_text;
  results[1].options.title = "  @SUM(A1)";
  const Folder folder;
  folder.write("r.csv", to_csv(results));
  const Outcome read = folder.run(R"py(python3 - <<'END'
import csv, math
rows = list(csv.DictReader(open('r.csv', encoding='utf-8'), strict=True))
assert len(rows) == 2 * 2 * 49 and all(None not in r and None not in r.values() for r in rows)
total, orders = rows[0], rows[1:49]
assert total['rungs'] == 'all' and math.isclose(float(total['value']), 1e-6 * math.exp(-2 / 3))
assert math.isclose(float(total['slope']), 4 / 3) and total['unit'] == 'GeV^-4'
assert math.isclose(sum(float(r['share']) for r in orders), 1)
assert total['title'].startswith('\'=1+1" `touch ran`') and rows[-1]['title'] == "'  @SUM(A1)"
assert rows[-1]['set.=x,y'] == '-1'
END)py");
  INFO(read.err);
  CHECK(read.status == 0);
}

TEST_CASE("Python reads the HEPData table, which has only the keys of its schema") {
  std::vector results(2, sample(sample_odderon()));
  results[0].options.title = hostile_text + "\U0001F600";
  results[1].problem.lambda = 1e-6;
  results[1].estimates.pop_back();
  const Folder folder;
  folder.write("r.yaml", to_hepdata(results));
  const Outcome read = folder.run(R"py(python3 - <<'END'
import math, yaml
table = yaml.safe_load(open('r.yaml', encoding='ascii'))
assert set(table) == {'independent_variables', 'dependent_variables'}
assert table['independent_variables'] == [
    {'header': {'name': 'Y'}, 'values': [{'value': 1}, {'value': 3}]}]
first, slope, second, _ = table['dependent_variables']
for variable in table['dependent_variables']:
    assert set(variable) == {'header', 'qualifiers', 'values'} and len(variable['values']) == 2
    assert all({'name', 'value'} <= set(q) <= {'name', 'value', 'units'}
               for q in variable['qualifiers'])
assert first['header'] == {'name': 'F', 'units': 'GeV^-4'}
point = first['values'][1]
assert math.isclose(point['value'], 9e-6 * math.exp(-2))
assert math.isclose(point['errors'][0]['symerror'], 1e-5 * point['value'])
assert slope['values'][0]['errors'] == [{'symerror': 1e-5, 'label': 'total'}]
assert second['values'][1] == {'value': '-'}
assert {'name': 'lambda', 'value': 1e-6, 'units': 'GeV'} in second['qualifiers']
title = first['qualifiers'][-1]['value']
assert title.startswith('=1+1" `touch ran`') and title.endswith('\xff\\\U0001F600')
END)py");
  INFO(read.err);
  CHECK(read.status == 0);
}

TEST_CASE("a title cannot steer the terminal") {
  Result result = sample(sample_odderon());
  result.options.title = "a\x1b[2J\xC2\x9B\x9B\nb";
  CHECK(to_table({result}).starts_with("a [2J   b\n"));
}
