#include "runtime/orders/word_junctions.hpp"

#include "support/limits.hpp"

#include <array>
#include <complex>

namespace reggeon {
namespace {

using Vector = std::complex<double>;
template <class T> using ByLink = std::array<T, limits::reggeons>;

double tree_product(const Chain& chain, std::size_t tree, const ByLink<double>& factors) {
  double product = 1;
  for (std::size_t link = 0; link < chain.link_count(); ++link) {
    product *= chain.in_tree(tree, link) ? factors[link] : 1;
  }
  return product;
}

double sum_over_trees(const Chain& chain, const ByLink<double>& factors) {
  double total = 0;
  for (std::size_t tree = 0; tree < chain.tree_count(); ++tree) {
    total += tree_product(chain, tree, factors);
  }
  return total;
}

ByLink<double> count_rungs(const Word& word) {
  ByLink<double> counts{};
  for (const std::size_t link : word) {
    ++counts[link];
  }
  return counts;
}

double uniform(std::uint32_t coordinate) {
  return (coordinate + 0.5) * 0x1p-32;
}

/// In proportion to the number of junctions on it.
std::size_t pick_tree(const Chain& chain, const ByLink<double>& counts, double share) {
  double left = share * sum_over_trees(chain, counts);
  std::size_t tree = 0;
  while (tree + 1 < chain.tree_count() && (left -= tree_product(chain, tree, counts)) >= 0) {
    ++tree;
  }
  return tree;
}

/// What the junction's rungs must carry, given the free rungs' total on each link.
ByLink<Vector> junction_momenta(const Model& model, std::size_t tree, const ByLink<Vector>& free) {
  const Chain& chain = model.chain;
  const std::size_t last = chain.reggeons - 1;
  // First along the open chain, with nothing on the closing link ...
  ByLink<Vector> needed{};
  Vector total = chain.closed() ? -free[last] : 0;
  for (std::size_t link = 0; link < last; ++link) {
    total += Vector(model.bottom_momenta()[link].x - model.top_momenta()[link].x,
                    model.bottom_momenta()[link].y - model.top_momenta()[link].y);
    needed[link] = total - free[link];
  }
  // ... then a flow around the ring empties the link outside the tree.
  if (chain.closed() && tree != last) {
    needed[last] = needed[tree];
    for (std::size_t link = 0; link < last; ++link) {
      needed[link] -= needed[last];
    }
  }
  return needed;
}

} // namespace

double count_junctions(const Chain& chain, const Word& word) {
  return sum_over_trees(chain, count_rungs(word));
}

void WordJunctions::draw(const Cube& cube, const DrawnRungs& rungs, Rows<double>& in,
                         Rows<double>& jacobian) const {
  const Chain& chain = model.chain;
  const Word& word = model.word;
  const ByLink<double> counts = count_rungs(word);
  for (std::size_t lane = 0; lane < batch_size; ++lane) {
    const auto store = [&](std::size_t rung, Vector k) {
      in[rung_row(rung, abi::rung::kx)][lane] = k.real();
      in[rung_row(rung, abi::rung::ky)][lane] = k.imag();
    };
    const std::size_t tree = pick_tree(chain, counts, uniform(cube[layout.tree][lane]));
    // How many rungs on each link come before the junction's.
    ByLink<int> wait{};
    for (std::size_t link = 0, choice = 0; link < chain.link_count(); ++link) {
      wait[link] = chain.in_tree(tree, link)
                       ? static_cast<int>(counts[link] *
                                          uniform(cube[layout.junction_choice[choice++]][lane]))
                       : -1;
    }

    ByLink<std::size_t> places{};
    ByLink<Vector> free{};
    ByLink<double> squares{};
    for (std::size_t rung = 0, drawn = 0; rung < word.size(); ++rung) {
      const std::size_t link = word[rung];
      const bool in_junction = wait[link]-- == 0;
      in[rung_row(rung, abi::rung::junction)][lane] = in_junction ? 1 : 0;
      if (in_junction) {
        places[link] = rung;
      } else {
        const Vector k(rungs.kx[drawn][lane], rungs.ky[drawn][lane]);
        ++drawn;
        store(rung, k);
        free[link] += k;
        squares[link] += std::norm(k);
      }
    }
    const ByLink<Vector> needed = junction_momenta(model, tree, free);
    for (std::size_t link = 0; link < chain.link_count(); ++link) {
      if (chain.in_tree(tree, link)) {
        store(places[link], needed[link]);
        squares[link] += std::norm(needed[link]);
      }
    }
    // The function divides by the first junction's k², where the share calls for D.
    double poles = 1;
    for (const std::size_t rung : layout.first_junction_rungs) {
      poles *= std::norm(
          Vector(in[rung_row(rung, abi::rung::kx)][lane], in[rung_row(rung, abi::rung::ky)][lane]));
    }
    jacobian[0][lane] *= poles == 0 ? 0 : poles / sum_over_trees(chain, squares);
  }
}

} // namespace reggeon
