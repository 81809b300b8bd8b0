#include "mesh/stars.hpp"

#include <atomic>
#include <map>

#include "base/parallel.hpp"
#include "mesh/disjoint_sets.hpp"

namespace poinsot::mesh {
namespace {

constexpr std::uint32_t least_hub_degree = 24;

struct StarView {
  std::array<float, 3> direction{};  ///< in the end, whole numbers
  std::uint32_t degree = 0;

  [[nodiscard]] ApproxPoint along() const { return {direction[0], direction[1], direction[2]}; }
  void set(const ApproxPoint& v) {
    direction = {static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(v.z)};
  }
};

/// Gilbert's iteration towards the direction that the worst of the normals is closest to.
ApproxPoint best_view(const std::vector<ApproxPoint>& normals, ApproxPoint view) {
  for (int round = 0; round < 100; ++round) {
    const ApproxPoint worst =
        *std::min_element(normals.begin(), normals.end(),
                          [&](auto& a, auto& b) { return dot(a, view) < dot(b, view); });
    const ApproxPoint step = worst - view;
    if (dot(worst, view) >= dot(view, view) / 2) {
      break;
    }
    view = view + step * std::min(1.0, -dot(view, step) / dot(step, step));
  }
  return view;
}

std::vector<StarView> choose_views(const FilterPoints& filter, std::span<const Triangle> faces) {
  std::vector<StarView> views(filter.exact().size());
  bool has_hubs = false;
  for (const Triangle& face : faces) {
    const ApproxPoint normal = unit(filter.normal(face).along);
    for (const std::uint32_t corner : face) {
      views[corner].set(views[corner].along() + normal);
      has_hubs = ++views[corner].degree >= least_hub_degree || has_hubs;
    }
  }
  // A flat hub spares all tests among its faces, so it is worth a search.
  std::map<std::uint32_t, std::vector<ApproxPoint>> hubs;
  for (const Triangle& face : has_hubs ? faces : faces.first(0)) {
    for (const std::uint32_t corner : face) {
      if (views[corner].degree >= least_hub_degree) {
        hubs[corner].push_back(unit(filter.normal(face).along));
      }
    }
  }
  for (const auto& [hub, normals] : hubs) {
    views[hub].set(best_view(normals, views[hub].along() / static_cast<double>(normals.size())));
  }
  for (StarView& view : views) {
    const ApproxPoint scaled = unit(view.along()) * 0x1p23;
    view.set({static_cast<double>(static_cast<int>(scaled.x)),
              static_cast<double>(static_cast<int>(scaled.y)),
              static_cast<double>(static_cast<int>(scaled.z))});
  }
  return views;
}

}  // namespace

Stars find_flat_stars(const FilterPoints& filter, std::span<const Triangle> faces,
                      unsigned threads) {
  const std::vector<StarView> views = choose_views(filter, faces);
  // How often the faces at a point cross a half-line from it. A doubt counts twice, so never once.
  std::vector<std::uint32_t> turns(views.size());
  parallel_ranges(faces.size(), 32768, threads, [&](std::size_t begin, std::size_t end, unsigned) {
    for (const Triangle& face : faces.subspan(begin, end - begin)) {
      const FilterPoints::Normal normal = filter.normal(face);
      for (std::size_t k = 0; k < 3; ++k) {
        const ApproxPoint view = views[face[k]].along();
        const ApproxPoint across = cross(view, {317, 523, 751});  // whole numbers, so exact
        const double from = dot(across, filter[face[(k + 1) % 3]] - filter[face[k]]);
        const double to = dot(across, filter[face[(k + 2) % 3]] - filter[face[k]]);
        const double error = 2 * filter.tolerance() * sum_norm(across);
        const bool is_sure = dot(normal.along, view) > normal.error_along(view) &&
                             std::min(std::abs(from), std::abs(to)) > error;
        if (!is_sure || (from < 0 && to > 0)) {
          std::atomic_ref(turns[face[k]]).fetch_add(is_sure ? 1 : 2, std::memory_order_relaxed);
        }
      }
    }
  });

  Stars stars;
  stars.is_flat.resize(views.size());
  bool has_hubs = false;
  for (std::size_t point = 0; point < views.size(); ++point) {
    stars.is_flat[point] = turns[point] == 1 ? 1 : 0;
    if (views[point].degree >= least_hub_degree) {
      has_hubs = true;
      stars.has_folded_hubs = stars.has_folded_hubs || turns[point] != 1;
    }
  }
  for (const Triangle& face : has_hubs ? faces : faces.first(0)) {
    std::uint32_t hub = none;
    std::uint32_t least = least_hub_degree;
    for (const std::uint32_t corner : face) {
      if (views[corner].degree >= least) {
        hub = corner;
        least = views[corner].degree;
      }
    }
    stars.hub_of.push_back(hub);
  }
  return stars;
}

}  // namespace poinsot::mesh
