#pragma once

// The release that these headers belong to, for the preprocessor.

#define POINSOT_VERSION_MAJOR 0
#define POINSOT_VERSION_MINOR 2
#define POINSOT_VERSION_PATCH 0

/// Whether this is that release or a later one.
#define POINSOT_VERSION_AT_LEAST(major, minor) \
  (POINSOT_VERSION_MAJOR > (major) ||          \
   (POINSOT_VERSION_MAJOR == (major) && POINSOT_VERSION_MINOR >= (minor)))
