#include "runtime/orders/guide.hpp"

#include <algorithm>

namespace reggeon {
namespace {

template <class Part> double total_share(const std::vector<Part>& parts) {
  double total = 0;
  for (const Part& part : parts) {
    total += part.share;
  }
  return total;
}

std::vector<Aim> aims_of(const Link& link, const EndDistribution& bottom) {
  std::vector<Aim> aims;
  for (const Bump& bump : bottom.bumps) {
    for (std::size_t i = 0; i < bump.planes.size(); ++i) {
      const Combination vector = bump.chart.vector(i);
      const int gain = vector.coefficient(link.a) - vector.coefficient(link.b);
      const auto same = std::ranges::find_if(aims, [&](const Aim& aim) {
        return aim.vector == vector && aim.plane == bump.planes[i];
      });
      if (same != aims.end()) {
        same->share += bump.share;
      } else if (gain != 0) {
        aims.push_back({vector, bump.planes[i], static_cast<double>(gain), bump.share});
      }
    }
  }
  const double total = total_share(aims);
  for (Aim& aim : aims) {
    aim.share /= total;
  }
  return aims;
}

template <class Part>
void blend(std::vector<Part>& parts, double kept, const std::vector<Part>& more, double added) {
  for (std::size_t i = 0; i < parts.size(); ++i) {
    parts[i].share = kept * parts[i].share + added * more[i].share;
  }
}

template <class Part>
void refit(std::vector<Part>& parts, const std::vector<Part>& credits, double grain) {
  const double total = total_share(credits);
  if (total > 0) {
    const double trust = 0.75 * total / (total + 2 * grain);
    blend(parts, 1 - trust, credits, trust / total);
  }
}

} // namespace

bool needs_guide(const Model& model, const EndSurveys& ends) {
  return ends.narrowest() < 0.04 || ends.high() > 100 * ends.low() ||
         model.alpha_bar() * std::ranges::max(model.rapidities) > 2.5;
}

Guide first_guide(const Model& model, const EndSurveys& ends) {
  Guide guide{ends.top.distribution, {}, static_cast<double>(model.chain.reggeons) / 2};
  if (!model.fixed_top()) {
    guide.top.add(ends.bottom.distribution, 0.5);
    guide.top.normalise();
  }
  for (std::size_t link = 0; link < model.chain.link_count(); ++link) {
    guide.aims.push_back(aims_of(model.chain.link(link), ends.bottom.distribution));
  }
  return guide;
}

Guide blank_like(Guide guide) {
  blend(guide, 0, guide, 0);
  return guide;
}

void blend(Guide& credits, double kept, const Guide& more, double added) {
  blend(credits.top.bumps, kept, more.top.bumps, added);
  for (std::size_t link = 0; link < credits.aims.size(); ++link) {
    blend(credits.aims[link], kept, more.aims[link], added);
  }
  credits.aimed_rungs = kept * credits.aimed_rungs + added * more.aimed_rungs;
}

Guide refit(const Guide& first, const Guide& credits, double total, double grain) {
  Guide guide = first;
  refit(guide.top.bumps, credits.top.bumps, grain);
  for (std::size_t link = 0; link < guide.aims.size(); ++link) {
    refit(guide.aims[link], credits.aims[link], grain);
  }
  guide.aimed_rungs =
      std::max((credits.aimed_rungs + grain * first.aimed_rungs) / (total + grain), 0.4);
  return guide;
}

} // namespace reggeon
