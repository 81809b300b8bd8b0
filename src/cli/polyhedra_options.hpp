#pragma once

#include "cli/command.hpp"
#include "poinsot/props_options.hpp"

namespace poinsot::cli {

/// --up.
void declare_scene_options(Command& command, std::optional<UpAxis>& up);
/// --longitude, --grid-step, --columns and --mean-radius.
void declare_grid_options(Command& command, GridOptions& options);
/// --region-density and --region-array.
void declare_region_options(Command& command, RegionOptions& options);
/// --order, --equivalent, --write-equivalent and --libration.
void declare_extra_results(Command& command, ExtraResults& extras);

}  // namespace poinsot::cli
