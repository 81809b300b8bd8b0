#pragma once

#include "cli/command.hpp"
#include "poinsot/props_options.hpp"

namespace poinsot::cli {

/// --up.
void declare_scene_options(Command& command, std::optional<UpAxis>& up);
/// --longitude, --grid-step, --columns and --mean-radius.
void declare_grid_options(Command& command, GridOptions& options);
/// The last two alone, as `harmonics fit` takes them.
void declare_columns(Command& command, std::vector<Column>& columns);
void declare_mean_radius(Command& command, std::optional<Rational>& radius);
/// --region-density and --region-array.
void declare_region_options(Command& command, RegionOptions& options);
/// --order, --equivalent, --write-equivalent and --libration.
void declare_extra_results(Command& command, ExtraResults& extras);

}  // namespace poinsot::cli
