#include "runtime/walkers/stored_replicas.hpp"

#include "support/limits.hpp"

namespace reggeon::walkers {
namespace {

constexpr std::size_t most_lowerings = 20;

void require(bool condition) {
  if (!condition) {
    throw InputError("it is damaged: the walkers' counts do not fit together.");
  }
}

std::size_t size_at(const Json& stored) {
  const std::size_t size = count_at(stored, "size", limits::walkers);
  require(size >= limits::fewest_walkers && size % batch_size == 0);
  return size;
}

Json sample_json(const Sample& sample) {
  std::vector<double> numbers;
  for (std::size_t y = 0; y < sample.yields.size(); ++y) {
    const Yield& yield = sample.yields[y];
    numbers.insert(numbers.end(), {yield.value, yield.derivative, yield.cutoff_shift, yield.moduli,
                                   yield.length, sample.partners[y]});
  }
  return {{"size", sample.size}, {"yields", numbers}};
}

Sample sample_from(const Json& stored, std::size_t rapidities) {
  Sample sample{size_at(stored), {}, {}};
  const auto numbers = stored.at("yields").get<std::vector<double>>();
  require(numbers.size() == 6 * rapidities);
  for (auto at = numbers.begin(); at != numbers.end(); at += 6) {
    sample.yields.push_back({at[0], at[1], at[2], at[3], at[4]});
    sample.partners.push_back(at[5]);
  }
  return sample;
}

} // namespace

Json state_json(const std::vector<Replica>& replicas, const Round& round) {
  Json done = Json::array();
  for (const Replica& replica : replicas) {
    Json samples = Json::array();
    for (const Sample& sample : replica.samples) {
      samples.push_back(sample_json(sample));
    }
    done.push_back({{"size", replica.size},
                    {"lowerings", replica.lowerings},
                    {"samples", std::move(samples)}});
  }
  Json sizes = Json::array();
  for (const std::size_t size : round.sizes) {
    sizes.push_back({{"size", size}});
  }
  return {{"replicas", std::move(done)},
          {"round",
           {{"count", round.count},
            {"size", round.size},
            {"lowerings", round.lowerings},
            {"samples", std::move(sizes)}}}};
}

void read_state(const Json& stored, const std::vector<Walk>& walks, std::vector<Replica>& replicas,
                Round& round) {
  replicas.clear();
  for (const Json& entry : stored.at("replicas")) {
    Replica replica{size_at(entry), count_at(entry, "lowerings", most_lowerings), {}};
    require(entry.at("samples").size() == walks.size());
    for (const Json& sample : entry.at("samples")) {
      replica.samples.push_back(
          sample_from(sample, walks[replica.samples.size()].model.rapidities.size()));
    }
    replicas.push_back(std::move(replica));
  }
  const Json& plan = stored.at("round");
  round = {count_at(plan, "count", 4096),
           size_at(plan),
           count_at(plan, "lowerings", most_lowerings),
           {}};
  for (const Json& sample : plan.at("samples")) {
    round.sizes.push_back(size_at(sample));
  }
  require(round.sizes.size() == walks.size() &&
          (round.count > 0 || !usable(replicas, 0.24).empty()));
}

} // namespace reggeon::walkers
