#pragma once

#include <optional>
#include <vector>

#include "check/predictions.hpp"

namespace poinsot {

/// The mistakes that have a free parameter, each fitted to a claimed tensor: a multiple of the
/// parallel-axis term, another point, one entry, or other axes. `right` is the true prediction.
/// With `is_central`, the tensor is meant to be about the centroid, whatever the truth's point.
std::vector<Prediction> fitted_predictions(const Truth& truth, const Prediction& right,
                                           const Matrix<Extended>& tensor, bool is_central,
                                           const std::optional<Vector<Extended>>& claimed_centroid);

}  // namespace poinsot
