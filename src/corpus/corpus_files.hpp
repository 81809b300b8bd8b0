#pragma once

#include <filesystem>
#include <string_view>

#include "poinsot/corpus.hpp"

// What the folder and the export share.

namespace poinsot {

/// What every coordinate fits. Throws Error if the format cannot hold the precision.
Precision precision_for(std::optional<Precision> precision, MeshFormat format);

/// Throws Error if the file exists with other content. `place` is what to choose anew.
void require_nothing_lost(const std::filesystem::path& path, std::string_view bytes,
                          std::string_view place);

}  // namespace poinsot
