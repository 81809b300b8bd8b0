#pragma once

#include <functional>

#include "poinsot/higher_moments.hpp"
#include "poinsot/props.hpp"

// What Frame::principal changes besides the Body. Here `body` is from in_principal_frame().

namespace poinsot::props {

/// Adds `moments` and `central_moments` of a uniform shape, from its exact moments in its own axes.
void add_turned_moments(const HigherMoments<Rational>& raw, const Body& body, int digits,
                        Report& report);
/// The same from enclosures of its central moments in its own axes.
void add_turned_moments(const std::function<HigherMoments<Enclosure>(long bits)>& central,
                        int order, const Body& body, int digits, Report& report);

/// Writes the mesh that was measured, in the body's frame, and adds `saved`.
void save_in_principal_frame(const Validation& mesh, const Body& body, const PropsOptions& options,
                             Assessment& result);

}  // namespace poinsot::props
