#pragma once

#include "poinsot/props.hpp"

// What PropsOptions::extras asks for.

namespace poinsot::props {

using MomentEntry = std::function<ReportValue(const Powers&)>;

/// One value for each monomial up to the order, keyed "p,q,r".
ReportValue moment_table(int order, const MomentEntry& value);
/// Adds `moments` and `central_moments`.
void add_higher_moments(Report& report, int order, const MomentEntry& about_origin,
                        const MomentEntry& about_centroid);
void add_higher_moments(Report& report, int order, const HigherMoments<Rational>& raw);
/// The equivalent shapes, their files and the libration, for a body of any kind.
/// `give_up_bits` is as in certify().
void add_inertial_extras(const InertialBody& body, const PropsOptions& options, Assessment& result,
                         long give_up_bits = 0);

/// Those, the higher moments and the mean silhouette, for the mesh that was measured.
void add_mesh_extras(const Validation& mesh, const MassProperties& body,
                     const PropsOptions& options, Assessment& result);

/// Throws Error if the shape was measured without a result that was asked for.
void require_extras(const PropsOptions& options, const Assessment& result);

}  // namespace poinsot::props
