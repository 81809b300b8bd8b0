#pragma once

#include <nanobind/nanobind.h>

namespace poinsot::python {

/// Adds `study`, `study_worst` and `export_corpus`.
void bind_studies(nanobind::module_& module);

}  // namespace poinsot::python
