#include "runtime/walkers/crew.hpp"

#include "runtime/execution/parallel.hpp"
#include "runtime/execution/team.hpp"
#include "support/stopwatch.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <utility>

namespace reggeon::walkers {
namespace {

/// On the board, for each rapidity: a Yield, and the partners' mean.
constexpr std::size_t numbers_each = 6;

} // namespace

double available_memory() {
  double bytes =
      static_cast<double>(::sysconf(_SC_PHYS_PAGES)) * static_cast<double>(::sysconf(_SC_PAGESIZE));
  if (rlimit limit{}; ::getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
    bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  }
  if (double quota = 0; std::ifstream("/sys/fs/cgroup/memory.max") >> quota) {
    bytes = std::min(bytes, quota);
  }
  return 0.7 * bytes;
}

void Crew::open(const Round& round, std::size_t first_replica) {
  rules_.clear();
  jobs_.clear();
  stride_ = 0;
  double bytes = 1;
  for (std::size_t m = 0; m < walks_.size(); ++m) {
    rules_.push_back(walks_[m].rule(round.lowerings));
    stride_ = std::max(stride_, 1 + numbers_each * walks_[m].model.rapidities.size());
    const std::size_t size = std::max(round.sizes[m], partners_of(round.sizes[m]).size);
    bytes = std::max(
        bytes, static_cast<double>(size * Population::bytes_per_walker(walks_[m].model.chain)));
  }
  for (std::size_t i = 0; i < round.count; ++i) {
    for (std::size_t m = 0; m < walks_.size(); ++m) {
      // The models change places from one replica to the next, so that no process gets the largest
      // one every time.
      jobs_.push_back({first_replica + i, (m + i) % walks_.size()});
    }
  }
  const std::size_t each = (jobs_.size() + team_size() - 1) / team_size();
  board_.assign(each * team_size() * stride_, 0);
  started_ = 0;
  delivered_ = 0;
  const auto fitting = static_cast<std::size_t>(std::max(available_memory() / bytes, 1.0));
  lanes_.resize(std::min({threads_, fitting, each}));
}

bool Crew::set_out(Lane& lane, const Round& round) {
  if (lane.turn == 0) {
    lane.job = started_++ * team_size() + team_rank();
  }
  if (lane.job >= jobs_.size()) {
    return false;
  }
  const auto [replica, model] = jobs_[lane.job];
  const std::size_t size = round.sizes[model];
  lane.journey.emplace(walks_[model], rules_[model], lane.population,
                       lane.turn == 0 ? size : partners_of(size).size,
                       stream_key({seed_, replica, model, lane.turn}), lane.turn > 0);
  return true;
}

void Crew::hand_in(Lane& lane, const Round& round) {
  const std::size_t each = board_.size() / stride_ / team_size();
  double* const numbers = &board_[(team_rank() * each + lane.job / team_size()) * stride_];
  const bool alone = lane.turn == 0 && !lane.journey->has_cancelled();
  const std::size_t partners = alone ? 0 : partners_of(round.sizes[jobs_[lane.job].model]).count;
  double* own = numbers + 1;
  for (std::size_t y = 0; y < lane.journey->yields().size(); ++y) {
    const Yield& yield = lane.journey->yields()[y];
    const bool unbiased = alone || walks_[jobs_[lane.job].model].is_direct(y);
    if (lane.turn == 0) {
      std::ranges::copy(std::array{yield.value, yield.derivative, yield.cutoff_shift, yield.moduli,
                                   yield.length, unbiased ? yield.value : 0},
                        own);
    } else {
      own[numbers_each - 1] += yield.value / static_cast<double>(partners);
    }
    own += numbers_each;
  }
  lane.journey.reset();
  lane.turn = lane.turn == partners ? 0 : lane.turn + 1;
  numbers[0] = lane.turn == 0 ? 1 : 0;
}

Crew::Effort Crew::work_on(Lane& lane, const Round& round, double work) {
  const Stopwatch clock;
  Effort done;
  // Lanes that stop by the clock do not wait for each other. No result depends on where they stop.
  // A slice is long enough for the last stage of one not to matter, up to a second.
  const auto is_over = [&] {
    return pace_ > 0 ? done.seconds > std::max(work / pace_, std::min(20 * longest_stage_, 1.0))
                     : done.work >= work;
  };
  while (!is_over() && (lane.journey || set_out(lane, round))) {
    done.work += lane.journey->advance();
    if (lane.journey->arrived()) {
      hand_in(lane, round);
    }
    const double before = std::exchange(done.seconds, clock.seconds());
    done.longest_stage = std::max(done.longest_stage, done.seconds - before);
  }
  return done;
}

void Crew::share(Round& round, std::vector<Replica>& replicas) {
  share_parts(std::as_writable_bytes(std::span(board_)));
  const std::size_t each = board_.size() / stride_ / team_size();
  for (; round.count > 0; --round.count, delivered_ += walks_.size()) {
    Replica replica{round.size, round.lowerings, std::vector<Sample>(walks_.size())};
    for (std::size_t job = delivered_; job < delivered_ + walks_.size(); ++job) {
      const double* numbers = &board_[(job % team_size() * each + job / team_size()) * stride_];
      if (*numbers++ == 0) {
        return;
      }
      const std::size_t model = jobs_[job].model;
      Sample& sample = replica.samples[model];
      sample.size = round.sizes[model];
      for (std::size_t y = 0; y < walks_[model].model.rapidities.size(); ++y) {
        sample.yields.push_back({numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]});
        sample.partners.push_back(numbers[5]);
        numbers += numbers_each;
      }
    }
    replicas.push_back(std::move(replica));
  }
}

double Crew::advance(Round& round, std::vector<Replica>& replicas, double work) {
  if (delivered_ == jobs_.size()) {
    open(round, replicas.size());
  }
  std::vector<Effort> done(lanes_.size());
  on_everyone([&] {
    for_each_index(lanes_.size(), [&](std::size_t i) {
      done[i] = work_on(lanes_[i], round, work / static_cast<double>(lanes_.size() * team_size()));
    });
  });
  share(round, replicas);
  Effort own;
  for (const Effort& effort : done) {
    own.work += effort.work;
    own.seconds += effort.seconds;
    own.longest_stage = std::max(own.longest_stage, effort.longest_stage);
  }
  std::array shared = {own.work, own.seconds > 0 ? own.work / own.seconds : 0, own.longest_stage};
  share_maximum(shared);
  pace_ = shared[1];
  longest_stage_ = shared[2];
  return std::max(shared[0] * static_cast<double>(team_size()), 1.0);
}

void Crew::rest() {
  lanes_.clear();
}

} // namespace reggeon::walkers
