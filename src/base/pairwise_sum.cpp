#include "base/pairwise_sum.hpp"

#include <array>
#include <utility>

#include "base/parallel.hpp"

namespace poinsot {

Moments<Rational> pairwise_sum(std::vector<Moments<Rational>> terms, unsigned threads) {
  const auto entry = [&](std::size_t term, std::size_t k) -> Rational& {
    auto& [volume, first, second] = terms[term];
    return *std::array{&second.xx, &second.yy, &second.zz, &second.xy, &second.xz,
                       &second.yz, &first.x,   &first.y,   &first.z,   &volume}[k];
  };
  parallel_for(10, terms.size() < 4 ? 1 : threads, [&](std::size_t k, unsigned /*worker*/) {
    for (std::size_t step = 1; step < terms.size(); step *= 2) {
      for (std::size_t term = 0; term + step < terms.size(); term += 2 * step) {
        entry(term, k) += std::exchange(entry(term + step, k), 0);
      }
    }
  });
  return terms.empty() ? Moments<Rational>{} : std::move(terms.front());
}

}  // namespace poinsot
