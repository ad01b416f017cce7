#include "runtime/sampling/hard_limit.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace reggeon {

std::optional<HardLimit> find_hard_limit(const Model& model, double scale, double decay) {
  // Lane by lane in ln(p²/scale²), as far as either method goes.
  constexpr double step = 4;
  Rows<double> in(abi::in::rungs);
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    for (std::size_t j = 0; j < model.chain.reggeons; ++j) {
      in[abi::in::top + 2 * j][lane] = scale * std::exp(step * static_cast<double>(lane) / 2);
    }
  }
  std::vector<double> constants = model.constants;
  constants[abi::constant::lambda] = model.lambda() > 0 ? model.lambda() : scale;
  Rows<double> out(abi::out::rows);
  model.free_loop(constants.data(), in[0], out[0], 0);

  std::array<double, batch_size> logs{};
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    logs.at(lane) = out[abi::out::mean_omega][lane] * std::ranges::max(model.rapidities) -
                    decay * step * static_cast<double>(lane);
  }
  const auto least = static_cast<std::size_t>(std::ranges::min_element(logs) - logs.begin());
  if (least == 0 || !(logs.back() > logs[batch_size - 2])) {
    return std::nullopt;
  }
  // Beyond this fall nothing is left to gain but noise.
  constexpr double enough = 18;
  const double range = std::min(step * static_cast<double>(least), enough / decay);
  return HardLimit{scale * std::exp(range / 2), std::exp(-decay * range)};
}

void drop_hard_rungs(const Model& model, const Rows<double>& in, std::size_t rungs,
                     double* weights) {
  const double square = model.hard_limit * model.hard_limit;
  if (!std::isfinite(square)) {
    return;
  }
  const auto drop = [&](std::size_t row) {
    for (std::size_t lane = 0; lane < batch_size; ++lane) {
      const double x = in[row][lane];
      const double y = in[row + 1][lane];
      weights[lane] = x * x + y * y > square ? 0 : weights[lane];
    }
  };
  for (std::size_t j = 0; j < model.chain.reggeons; ++j) {
    drop(abi::in::top + 2 * j);
  }
  for (std::size_t rung = 0; rung < rungs; ++rung) {
    drop(rung_row(rung, abi::rung::kx));
  }
}

} // namespace reggeon
