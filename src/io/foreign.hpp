#pragma once

#include <string_view>

#include "io/source.hpp"

namespace poinsot {

/// For a kind of file that is often mistaken for one that can be read: what it is, and how to
/// convert it, to follow "the file is". Empty for any other.
std::string_view foreign_content(Source& source);

}  // namespace poinsot
