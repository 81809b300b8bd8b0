#pragma once

#include <vector>

#include "poinsot/moments.hpp"
#include "poinsot/rational.hpp"

namespace poinsot {

/// Adds neighbours, then neighbouring sums, and so on. Where the terms have many denominators, as
/// the cuts of a union do, a running total grows long and adding to it takes quadratic time.
Moments<Rational> pairwise_sum(std::vector<Moments<Rational>> terms, unsigned threads);

}  // namespace poinsot
