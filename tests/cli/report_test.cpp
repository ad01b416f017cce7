#include "cli/report/plots.hpp"
#include "cli/report/report.hpp"
#include "cli/report/study.hpp"
#include "tests/cli/sample.hpp"
#include "tests/harness/shell.hpp"

#include <catch2/catch.hpp>

#include <algorithm>

using namespace reggeon;
using namespace reggeon::cli;
using namespace reggeon::test;
using Catch::Contains;

namespace {

Figure figure_named(const std::vector<Result>& results, const std::string& name) {
  const std::vector<Figure> figures = general_figures(results);
  const auto found = std::ranges::find(figures, name, &Figure::name);
  REQUIRE(found != figures.end());
  return *found;
}

} // namespace

TEST_CASE("each scanned setting gets a figure with the right points") {
  std::vector<Result> results;
  Problem problem = sample_odderon();
  for (const double lambda : {1.0, 0.01, 0.1}) {
    for (const double q : {4.0, 31.0}) {
      problem.lambda = lambda;
      problem.top[2].x = q + 10;
      problem.bottom[2].x = q + 5;
      results.push_back(sample(problem, {.size = lambda * q, .turn = 2}));
    }
  }
  const Figure lambda = figure_named(results, "scan-lambda");
  CHECK(lambda.x.logarithmic);
  REQUIRE(lambda.series.size() == 4);
  CHECK_THAT(lambda.series[1].label, Contains("Y = 1") && Contains("(41, 0)"));
  CHECK(lambda.series[1].points.at(1).x == 0.1);
  CHECK(lambda.series[1].points.at(1).y.value == Approx(3.1 * std::exp(-1)));

  const Figure transfer = figure_named(results, "scan-top");
  CHECK(transfer.x.name == "|q|");
  REQUIRE(transfer.series.size() == 6);
  CHECK(transfer.series[0].points.at(1).x == 31);
}

TEST_CASE("a scan over a direction is plotted against the angle") {
  Problem problem;
  problem.top = {{10, 0}, {-10, 0}};
  std::vector<Result> results;
  for (const double angle : {0.5, 1.0, 2.0}) {
    const Momentum p{20 * std::cos(angle), 20 * std::sin(angle)};
    problem.bottom = {p, {-p.x, -p.y}};
    results.push_back(sample(problem));
  }
  const Figure figure = figure_named(results, "scan-bottom");
  CHECK(figure.x.name == "angle of bottom momentum 1");
  CHECK(figure.series.at(0).points.at(2).x == Approx(2));
}

TEST_CASE("titles, names and folders stay text in the page, the scripts and the pictures") {
  std::vector results(2, sample(sample_odderon()));
  for (const std::size_t at : {0U, 1U}) {
    results[at].options.title = hostile_text;
    results[at].problem.kernel = hostile_text.substr(at * 70);
    results[at].problem.parameters[hostile_text.substr(70)] = static_cast<double>(at);
    results[at].problem.parameters["../`touch ran`"] = static_cast<double>(at);
    results[at].warnings = {hostile_text};
    results[at].versions[hostile_text] = hostile_text;
  }
  const Folder folder;
  const std::string name = "-a'b\"`touch ran` $(touch ran)\n<i>";
  prepare_report(folder.path() / name, {});
  write_report(results, folder.path() / name, hostile_text);

  CHECK_THAT(folder.read(name + "/index.html"), Contains("<h1>=1+1&quot; `touch ran`") &&
                                                    Contains("&lt;script&gt;alert(1)") &&
                                                    !Contains("<script") && !Contains("Not drawn"));
  const Outcome read = folder.run(R"py(python3 - <<'END'
import glob, xml.etree.ElementTree as tree
assert not glob.glob('**/ran', recursive=True)
text = ''
for path in glob.glob('*/*.svg'):
    root = tree.parse(path).getroot()
    assert not any(element.tag.endswith('script') for element in root.iter())
    text += ''.join(root.itertext())
assert '`touch ran`' in text and '<script>alert(1)</script>' in text
END)py");
  INFO(read.err);
  CHECK(read.status == 0);
}

TEST_CASE("awkward results are still drawn") {
  Problem one_rapidity = sample_odderon();
  one_rapidity.rapidities = {2};
  Result no_orders = sample(sample_odderon());
  no_orders.estimates[0].orders.clear();
  const Result result = GENERATE_COPY(sample(one_rapidity), sample(sample_odderon(), {.size = 0}),
                                      sample(sample_odderon(), {.size = -1e-200}), no_orders);
  const Folder folder;
  write_report({result}, folder.path(), "");
  CHECK(folder.read("energy.pdf").starts_with("%PDF"));
}

TEST_CASE("report draws saved results, and without gnuplot keeps the scripts") {
  const Folder folder;
  REQUIRE(folder.run(solve_odderon + "--lambda 1,2 --format json --output r.json").status == 0);
  REQUIRE(folder.run("reggeon report r.json --out a --title Scan").status == 0);
  CHECK_THAT(folder.read("a/index.html"), Contains("<h1>Scan</h1>") && Contains("<img"));
  CHECK_THAT(folder.read("a/scan-lambda.svg"), Contains("GeV⁻⁴"));

  const Outcome bare =
      folder.run("PATH=/nowhere $(command -v reggeon) report a/results.json --out a");
  CHECK(bare.status == 0);
  CHECK_THAT(bare.err, Contains("gnuplot was not found"));
  CHECK_FALSE(std::filesystem::exists(folder.path() / "a/energy.svg"));
  CHECK(folder.run("cd a && gnuplot energy.gp && test -s energy.pdf").status == 0);

  const Outcome replacing = folder.run("reggeon report a/results.json r.json --out a");
  CHECK(replacing.status == 2);
  CHECK_THAT(replacing.err, Contains("would replace 'a/results.json'"));
  const Outcome damaged = folder.run("head -c 300 r.json > cut.json; reggeon report cut.json");
  CHECK(damaged.status == 2);
  CHECK_THAT(damaged.err, Contains("'cut.json'"));
}

TEST_CASE("paper writes its figures, and a page that report can make again") {
  const Folder folder;
  const Outcome paper = folder.run("reggeon paper --rel-error 0.02 --walker-error 0.3");
  INFO(paper.err);
  REQUIRE(paper.status == 0);
  CHECK_THAT(paper.out, Contains("our choice") && Contains("printed, q = 31") &&
                            Contains("q = 31, walkers") && Contains("-0.24717"));
  CHECK(folder
            .run(R"(cd paper-results
    for file in {multiplicity-q{4,31}-{low,high},energy,pomeron-{growth,rungs}}-{bkp,printed}.{svg,pdf,gp,dat}
    do test -s $file || exit 1; done
    ls {large-y,overlap}-bkp.pdf intercept-{2,3,4,blv}.pdf)")
            .status == 0);
  const std::string page = folder.read("paper-results/index.html");
  CHECK_THAT(page, Contains("The two kernels") && Contains("verdict holds") &&
                       Contains("the kernel &#39;printed&#39; has no limit") && !Contains("://"));
  CHECK(page.find("large-y-bkp.pdf") < page.find("<p>"));
  CHECK_THAT(paper.out,
             Catch::Matches("[^]*small infrared cutoff. +(holds|undecided) +does not hold\n"));
  const std::vector<Result> results = from_json(folder.read("paper-results/results.json"));
  const Estimate far = find_studies(results).at(0).limit.at(1).estimates.back();
  // From an independent scalar program.
  CHECK(std::abs(far.value - 9.793e-9) < 4 * std::hypot(far.error, 1.4e-10));
  REQUIRE(folder.run("reggeon report paper-results/results.json --out again").status == 0);
  CHECK((folder.read("again/index.html") == page));

  CHECK(folder.run("reggeon paper --lambda 1,2").status == 2);
  CHECK(folder.run("reggeon paper --walker-error 0").status == 2);
  CHECK(folder.run("touch file; reggeon paper --out file/below").status == 2);
}
