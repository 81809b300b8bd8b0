#pragma once

#include <nanobind/nanobind.h>

namespace poinsot::python {

/// Adds fit_harmonics, study_degrees and sensitivities.
void bind_harmonics(nanobind::module_& module);

}  // namespace poinsot::python
