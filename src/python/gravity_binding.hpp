#pragma once

#include <nanobind/nanobind.h>

namespace poinsot::python {

/// Adds `gravity` and `check_gravity`.
void bind_gravity(nanobind::module_& module);

}  // namespace poinsot::python
