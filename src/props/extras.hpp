#pragma once

#include "poinsot/props.hpp"
#include "report/body_writer.hpp"

// What PropsOptions::extras asks for.

namespace poinsot::props {

using MomentEntry = std::function<ReportValue(const Powers&)>;

/// One value for each monomial up to the order, keyed "p,q,r".
ReportValue moment_table(int order, const MomentEntry& value);
/// Adds `moments` and `central_moments`.
void add_higher_moments(Report& report, int order, const MomentEntry& about_origin,
                        const MomentEntry& about_centroid);
void add_higher_moments(Report& report, int order, const HigherMoments<Rational>& raw,
                        const BodyWriter& writer);
/// The same in the body's frame, from the moments in the shape's own.
void add_higher_moments(Report& report, const HigherMoments<Rational>& raw, const Body& body,
                        int digits);
/// The equivalent shapes, their files and the libration, for a body of any kind.
void add_inertial_extras(const Body& body, const PropsOptions& options, Assessment& result);

/// Those, the higher moments and the mean silhouette, for the mesh that was measured.
void add_mesh_extras(const Validation& mesh, const Body& body, const PropsOptions& options,
                     Assessment& result);

/// Throws Error if an option asks for something that this body does not have.
void require_applicable(const PropsOptions& options, const Body& body, const std::string& name);

}  // namespace poinsot::props
