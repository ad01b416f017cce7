// The speed of compiled integrands, and of a whole point.
#include "generator/ladder/integrand.hpp"
#include "api/preparation.hpp"
#include "bench/bench.hpp"
#include "bench/scratch.hpp"
#include "bench/timing.hpp"
#include "generator/backends/emitter.hpp"
#include "generator/ladder/diagram.hpp"
#include "generator/language/algebra.hpp"
#include "generator/language/kernel.hpp"
#include "runtime/orders/sampler.hpp"
#include "support/files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

namespace reggeon::bench {
namespace {

using GiNaC::ex;

/// One order of a problem, ready to be sampled.
struct Setup {
  Setup(const Problem& problem, std::size_t rungs, const Options& options = {})
      : functions(settle_options(options)), prepared(prepare(check_problem(problem), functions)),
        integral(
            tuned_integral(prepared.model, prepared.count, prepared.ends, settle_options(options))),
        layout(integral, rungs), density(first_density(integral, layout.free_rungs)),
        sampler(integral, layout, density, 1, 0), batch(sampler.next()) {}

  [[nodiscard]] double time_ladder() const {
    Rows<double> out(abi::out::rows);
    return nanoseconds_per_point(batch_size, [&] {
      integral.model.ladder(integral.model.constants.data(), batch.in[0], out[0], layout.rungs);
    });
  }

  double time_whole_point() {
    std::vector<Sums> sums(integral.model.rapidities.size());
    return nanoseconds_per_point(1024, [&] { sampler.sum_points(1024, sums); });
  }

  Functions functions;
  Prepared prepared;
  Integral integral;
  Layout layout;
  Density density;
  Sampler sampler;
  Batch batch;
};

/// The diagram's weight and mean Ω as a GiNaC user would write them, in components and without
/// cuts.
double time_compile_ex(const Setup& setup, const KernelFile& file) {
  const auto lock = lock_algebra();
  const Kernel kernel(file);
  const Diagram diagram =
      build_diagram(setup.integral.model.chain, setup.integral.model.word, Bottom::fixed).value();
  GiNaC::lst symbols;
  std::vector<std::size_t> rows;
  const auto input = [&](std::size_t row) {
    rows.push_back(row);
    return symbols.append(GiNaC::symbol()).op(rows.size() - 1);
  };
  GiNaC::exmap xs;
  GiNaC::exmap ys;
  const auto vector_input = [&](const ex& vector, std::size_t row) {
    xs[vector] = input(row);
    ys[vector] = input(row + 1);
  };
  for (std::size_t j = 0; j < 3; ++j) {
    vector_input(numbered_vector('p', j), abi::in::top + 2 * j);
    vector_input(numbered_vector('p', 3 + j), abi::in::bottom + 2 * j);
  }
  ex weight = 1;
  ex omega = 0;
  ex above = 1;
  for (std::size_t rung = 0; rung <= diagram.word.size(); ++rung) {
    const ex below =
        rung == diagram.word.size() ? ex(0) : input(rung_row(rung, abi::rung::fraction));
    for (const ex& p : diagram.levels[rung]) {
      omega += (above - below) * kernel.trajectory_at(p);
    }
    above = below;
    if (rung < diagram.word.size()) {
      vector_input(numbered_vector('k', rung), rung_row(rung, abi::rung::kx));
      const Link link = diagram.chain.link(diagram.word[rung]);
      const ex& k = diagram.rung_momenta[rung];
      weight *= setup.integral.model.constants[abi::constant::rung_scale] *
                (diagram.junction->holds(rung) ? 1 : sq(k)) *
                kernel.rung_at(diagram.levels[rung][link.a], diagram.levels[rung][link.b], k);
    }
  }
  GiNaC::exmap components = {{scalar_symbol("alpha_bar"), 0.2},
                             {scalar_symbol("lambda"), 1},
                             {GiNaC::Pi, GiNaC::Pi.evalf()}};
  const ex both = GiNaC::lst{weight, omega};
  std::for_each(both.preorder_begin(), both.preorder_end(), [&](const ex& part) {
    if (GiNaC::is_a<GiNaC::function>(part) &&
        GiNaC::ex_to<GiNaC::function>(part).get_name() == "sq") {
      components[part] = GiNaC::pow(part.op(0).subs(xs), 2) + GiNaC::pow(part.op(0).subs(ys), 2);
    }
  });
  ::setenv("CXXFLAGS", "-O3 -march=native", 1);
  GiNaC::FUNCP_CUBA compiled = nullptr;
  GiNaC::compile_ex(GiNaC::lst{weight.subs(components), omega.subs(components)}, symbols, compiled);

  std::vector<double> inputs;
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    std::ranges::transform(rows, std::back_inserter(inputs),
                           [&](std::size_t row) { return setup.batch.in[row][lane]; });
  }
  std::array<std::array<double, 2>, batch_size> outputs{};
  const double time = nanoseconds_per_point(batch_size, [&] {
    const auto count = static_cast<int>(rows.size());
    const int results = 2;
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      compiled(&count, &inputs[lane * rows.size()], &results, outputs.at(lane).data());
    }
  });
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    if (const double ours = setup.batch.out[abi::out::weight][lane];
        ours != 0 && !(std::abs(outputs.at(lane)[0] / ours - 1) < 1e-6)) {
      throw Error("compile_ex and the JIT do not compute the same function.");
    }
  }
  return time;
}

Options emitted_library(const KernelFile& kernel, const Word& word) {
  const Chain chain;
  for (const auto& [name, text] :
       emit_library(kernel, {ladder_key(chain, Bottom::fixed, word),
                             ladder_key(chain, Bottom::fixed), ladder_key(chain, Bottom::free)})) {
    write_file(name, text);
  }
  if (std::system(REGGEON_COMPILER " -O3 -march=native -shared -fPIC -I '" REGGEON_SOURCE
                                   "/include' *.cpp -o kernel.so") != 0) {
    throw Error("the emitted code does not compile.");
  }
  Options options;
  options.library = "kernel.so";
  return options;
}

} // namespace

void integrand_speed() {
  const Scratch scratch;
  const Problem sum = paper_problems().front();
  Problem diagram = sum;
  diagram.word = "LMRLRM";
  const KernelFile kernel = load_kernel(sum);
  const Setup jit(diagram, 6);
  const Options emitted = emitted_library(kernel, jit.integral.model.word);

  fmt::print("| ns per point | ours | against | | ratio |\n|---|---|---|---|---|\n");
  const auto row = [](std::string_view what, double ours, std::string_view against, double theirs) {
    fmt::print("| {} | {:.3g} | {} | {:.3g} | {:.2f} |\n", what, ours, against, theirs,
               theirs / ours);
  };
  row("the diagram LMRLRM, JIT", jit.time_ladder(), "`compile_ex`, -O3 -march=native",
      time_compile_ex(jit, kernel));
  // These are close, so they take turns and meet the same changes in the machine's speed.
  const auto against_emitted = [&](std::string_view what, const Problem& problem,
                                   std::size_t rungs) {
    double ours = 1e9;
    double theirs = 1e9;
    for (int turn = 0; turn < 8; ++turn) {
      ours = std::min(ours, Setup(problem, rungs).time_ladder());
      theirs = std::min(theirs, Setup(problem, rungs, emitted).time_ladder());
    }
    row(what, ours, "emitted C++, -O3 -march=native", theirs);
  };
  against_emitted("the same", diagram, 6);
  against_emitted("the loop at 8 rungs, JIT", sum, 8);
  row("a whole point at 4 rungs", Setup(sum, 4).time_whole_point(), "at 40 rungs",
      Setup(sum, 40).time_whole_point());

  fmt::print("\n| kernel | instructions for each rung | of them, library calls | ns per rung "
             "|\n|---|---|---|---|\n");
  for (const std::string name : {"bkp", "printed", "running", "massive"}) {
    Problem problem = sum;
    problem.kernel = REGGEON_SOURCE "/kernels/" + name + ".toml";
    const Program loop =
        build_programs(load_kernel(problem), {ladder_key({}, Bottom::fixed)}).front();
    int instructions = 0;
    int calls = 0;
    bool in_loop = false;
    for (const Instruction& instruction : loop.instructions) {
      in_loop = instruction.op == Op::loop || (in_loop && instruction.op != Op::end_loop);
      instructions += in_loop && instruction.op < Op::variable ? 1 : 0;
      calls += in_loop && (instruction.op == Op::call1 || instruction.op == Op::call2) ? 1 : 0;
    }
    fmt::print("| `{}` | {} | {} | {:.2f} |\n", name, instructions, calls,
               Setup(problem, 20).time_ladder() / 20);
  }
}

} // namespace reggeon::bench
