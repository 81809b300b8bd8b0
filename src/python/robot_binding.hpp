#pragma once

#include <nanobind/nanobind.h>

namespace poinsot::python {

/// Adds `check_robot`.
void bind_robots(nanobind::module_& module);

}  // namespace poinsot::python
