#pragma once

#include <string_view>

// The types, and the lines that compare, of an export in each language.

namespace poinsot {

inline constexpr std::string_view c_fixture_source = R"(
typedef struct {
  double volume, centroid[3], inertia[3][3], area, principal_moments[3];
} poinsot_values;

typedef struct {
  double volume, centroid, inertia, area, principal_moments;
} poinsot_tolerance;

typedef struct {
  const char *name, *family, *purpose;
  int point_count;
  const double (*points)[3];
  int triangle_count;
  const int (*triangles)[3];
  poinsot_values truth;
  poinsot_tolerance tolerance;
} poinsot_case;

enum {
  POINSOT_VOLUME = 1,
  POINSOT_CENTROID = 2,
  POINSOT_INERTIA = 4,
  POINSOT_AREA = 8,
  POINSOT_PRINCIPAL_MOMENTS = 16
};

// A NaN is near nothing.
static inline int poinsot_near(double given, double truth, double tolerance) {
  return tolerance == INFINITY || (given - truth <= tolerance && truth - given <= tolerance);
}

// The quantities that fail, as a sum of the bits above. Mask off those that you do not compute.
static inline int poinsot_failures(const poinsot_case *c, const poinsot_values *given) {
  const poinsot_values *truth = &c->truth;
  const poinsot_tolerance *within = &c->tolerance;
  int failures = 0;
  if (!poinsot_near(given->volume, truth->volume, within->volume)) failures |= POINSOT_VOLUME;
  if (!poinsot_near(given->area, truth->area, within->area)) failures |= POINSOT_AREA;
  for (int i = 0; i < 3; ++i) {
    if (!poinsot_near(given->centroid[i], truth->centroid[i], within->centroid))
      failures |= POINSOT_CENTROID;
    if (!poinsot_near(given->principal_moments[i], truth->principal_moments[i],
                      within->principal_moments))
      failures |= POINSOT_PRINCIPAL_MOMENTS;
    for (int j = 0; j < 3; ++j)
      if (!poinsot_near(given->inertia[i][j], truth->inertia[i][j], within->inertia))
        failures |= POINSOT_INERTIA;
  }
  return failures;
}
)";

inline constexpr std::string_view rust_fixture_source = R"(
#[derive(Clone, Copy, Debug, Default)]
pub struct Values {
    pub volume: f64,
    pub centroid: [f64; 3],
    pub inertia: [[f64; 3]; 3],
    pub area: f64,
    pub principal_moments: [f64; 3],
}

#[derive(Clone, Copy, Debug)]
pub struct Tolerance {
    pub volume: f64,
    pub centroid: f64,
    pub inertia: f64,
    pub area: f64,
    pub principal_moments: f64,
}

#[derive(Debug)]
pub struct Case {
    pub name: &'static str,
    pub family: &'static str,
    pub purpose: &'static str,
    pub points: &'static [[f64; 3]],
    pub triangles: &'static [[usize; 3]],
    pub truth: Values,
    pub tolerance: Tolerance,
}

/// A NaN is near nothing.
pub fn near(given: &[f64], truth: &[f64], tolerance: f64) -> bool {
    let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= tolerance;
    tolerance.is_infinite() || (given.len() == truth.len() && given.iter().zip(truth).all(is_near))
}

impl Case {
    /// The names of the quantities that fail. For those that you do not compute, fill `given` up
    /// with `..case.truth`.
    #[rustfmt::skip]
    pub fn failures(&self, given: &Values) -> Vec<&'static str> {
        let (truth, within) = (&self.truth, &self.tolerance);
        let verdicts = [
            ("volume", near(&[given.volume], &[truth.volume], within.volume)),
            ("centroid", near(&given.centroid, &truth.centroid, within.centroid)),
            ("inertia", near(&given.inertia.concat(), &truth.inertia.concat(), within.inertia)),
            ("area", near(&[given.area], &[truth.area], within.area)),
            ("principal_moments",
             near(&given.principal_moments, &truth.principal_moments, within.principal_moments)),
        ];
        verdicts.iter().filter(|verdict| !verdict.1).map(|verdict| verdict.0).collect()
    }
}
)";

}  // namespace poinsot
