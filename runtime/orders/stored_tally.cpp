#include "runtime/orders/stored_tally.hpp"

#include "runtime/orders/worker.hpp"
#include "support/limits.hpp"

#include <algorithm>
#include <bit>

namespace reggeon {
namespace {

Json order_json(const OrderTally& order) {
  std::vector<double> sums;
  for (const Sums& own : order.sums) {
    sums.insert(sums.end(), {own.value, own.derivative, own.absolute, own.peak});
  }
  return {{"rungs", order.rungs},
          {"points", order.points},
          {"goal", order.goal},
          {"earlier_errors", order.earlier_errors},
          {"sums", sums}};
}

OrderTally order_from(const Json& stored, std::size_t rapidities, bool guided) {
  constexpr std::uint64_t most_points = std::uint64_t{1} << 50U;
  OrderTally order{count_at(stored, "rungs", limits::rungs),
                   count_at(stored, "points", most_points),
                   count_at(stored, "goal", most_points),
                   {},
                   stored.at("earlier_errors").get<std::vector<double>>()};
  const auto sums = stored.at("sums").get<std::vector<double>>();
  if (sums.size() != 4 * replicas * rapidities || !std::has_single_bit(order.goal) ||
      order.goal < first_points || order.points > order.goal ||
      !is_chunk_border(order.rungs, order.points, guided) ||
      (!order.earlier_errors.empty() && order.earlier_errors.size() != rapidities)) {
    throw InputError("it is damaged: an order's counts do not fit together.");
  }
  for (std::size_t at = 0; at < sums.size(); at += 4) {
    order.sums.push_back({sums[at], sums[at + 1], sums[at + 2], sums[at + 3]});
  }
  return order;
}

} // namespace

Json tally_json(const Tally& tally) {
  Json orders = Json::array();
  std::ranges::transform(tally, std::back_inserter(orders), order_json);
  return orders;
}

Tally tally_from(const Json& orders, std::size_t first_order, std::size_t rapidities, bool guided) {
  Tally tally;
  for (const Json& stored : orders) {
    const OrderTally order = order_from(stored, rapidities, guided);
    if (order.points == 0 || order.rungs != first_order + tally.size()) {
      throw InputError("it is damaged: an order is missing.");
    }
    tally.push_back(order);
  }
  return tally;
}

} // namespace reggeon
