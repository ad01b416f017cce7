#include "runtime/walkers/collection.hpp"

#include "runtime/walkers/comb.hpp"
#include "runtime/walkers/test_momenta.hpp"

namespace reggeon::walkers {
namespace {

/// A guess at the root mean square of a walker's closings, over its guide. The Green function
/// vanishes with each momentum, and falls with all but the hardest two, which one rung can undo.
/// Where a reggeon is at a distance d from its bottom momentum, rare ladders are worth 1/d².
float closing_importance(const Walk& walk, const double* record, double bottom_size) {
  const std::size_t reggeons = walk.model.chain.reggeons;
  const Momentum* const bottom = walk.model.bottom_momenta().data();
  const double per_size = 1 / bottom_size;
  // Squares, in units of the bottom's S: how far that peak reaches, and where a reggeon is hard.
  constexpr double reach = 0.05;
  constexpr double knee = 0.2;
  double rise = 1;
  double fall = 1;
  double hardest = 0;
  double second = 0;
  for (std::size_t j = 0; j < reggeons; ++j) {
    const double x = record[2 * j];
    const double y = record[2 * j + 1];
    const double square = (x * x + y * y) * per_size;
    const double distance =
        ((x - bottom[j].x) * (x - bottom[j].x) + (y - bottom[j].y) * (y - bottom[j].y)) * per_size;
    const bool counts = reggeons > 2 || j == 0;
    rise *= square * (counts ? distance + reach : 1);
    fall *= (square + knee) * (square + knee) * (counts ? distance + 1e-6 : 1);
    second = std::max(second, std::min(hardest, square));
    hardest = std::max(hardest, square);
  }
  const double guess = std::sqrt(rise / fall * (hardest + knee) * (second + knee));
  return static_cast<float>(std::clamp(guess / record[2 * reggeons + 1], 1e-20, 1e20));
}

} // namespace

Terms collect_closings(const Walk& walk, const Population& population, std::size_t count,
                       std::uint64_t key) {
  const std::size_t reggeons = walk.model.chain.reggeons;
  const std::span<const float> weights = population.weights();
  const double bottom_size = std::exp(walk.bottom.low);
  // Where few closings are wanted, a first comb spares most walkers the guess.
  std::vector<std::uint32_t> places(std::min(10 * count, population.size()));
  std::vector<float> shares(places.size());
  const bool thinned = places.size() < population.size();
  double tooth = thinned ? comb(weights, uniform_at({key, 2}), places) : 1;
  std::vector<float> importance(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    places[i] = thinned ? places[i] : static_cast<std::uint32_t>(i);
    importance[i] = closing_importance(walk, population.record(places[i]), bottom_size);
    shares[i] = importance[i] * (thinned ? 1 : weights[i]);
  }
  std::vector<std::uint32_t> chosen((count + batch_size - 1) / batch_size * batch_size);
  tooth *= comb(shares, uniform_at({key, 3}), chosen);

  Closer closer(walk.model, walk.closing, walk.closing.rapidity, walk.sequence, walk.vector_width,
                key);
  Terms terms;
  std::array<double, batch_size> factors{};
  const std::size_t batches = chosen.size() / batch_size;
  for (std::size_t batch = 0; tooth > 0 && batch < batches; ++batch) {
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      const std::uint32_t choice = chosen[batch * batch_size + lane];
      const double* const record = population.record(places[choice]);
      for (std::size_t row = 0; row < 2 * reggeons; ++row) {
        closer.top()[row][lane] = record[row];
      }
      factors[lane] = std::copysign(tooth, weights[places[choice]]) /
                      (importance[choice] * record[2 * reggeons + 1]);
    }
    const double* const samples = closer.next()[0];
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      terms.add(factors[lane] * samples[lane]);
    }
    if (!std::isfinite(terms.moduli)) {
      refuse_point("the kernel, on the way to the bottom,", closer.top(), reggeons, samples);
    }
  }
  return terms;
}

DirectClosings close_directly(const Walk& walk, double rapidity, std::size_t count,
                              std::uint64_t key) {
  DirectClosings found;
  if (rapidity == 0) {
    return found;
  }
  Closer closer(walk.model, walk.closing, rapidity, walk.sequence, walk.vector_width, key);
  fill_momenta(closer.top(), abi::in::top, walk.model.top_momenta());
  const double share = 1 / static_cast<double>(count);
  for (std::size_t done = 0; done < count; done += batch_size) {
    const Rows<double>& samples = closer.next();
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      found.terms.add(share * samples[0][lane]);
      found.derivative += share * samples[1][lane];
    }
    if (!std::isfinite(found.terms.moduli)) {
      refuse_point("the kernel, on the way to the bottom,", closer.top(), walk.model.chain.reggeons,
                   samples[0]);
    }
  }
  return found;
}

} // namespace reggeon::walkers
