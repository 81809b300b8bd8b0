#include "cli/remedy_options.hpp"

#include <array>

#include "poinsot/error.hpp"

namespace poinsot::cli {

void declare_remedies(Command& command, RemedyOptions& options, bool measures) {
  command.heading("Meshes that are not one clean solid");
  command.option("--weld", "DISTANCE", "Join points this close along every axis, before --scale",
                 [&options](const std::string& word) {
                   options.weld = parse_rational(word);
                   if (*options.weld < 0) {
                     throw Error("it must not be negative");
                   }
                 });
  command.flag("--repair", options.repair,
               "Drop duplicate and degenerate faces, orient faces and shells, and fill holes");
  command.choice("--as", options.as,
                 std::array{MeasureAs::solid, MeasureAs::united, MeasureAs::hull, MeasureAs::shell},
                 "What to measure: solid is the default; union counts overlaps once; hull is the "
                 "convex hull; shell is the surface as a "
                 "sheet, which may be open");
  if (measures) {
    command.flag("--bodies", options.bodies, "Also measure each separate body, with its cavities");
  }
  command.option("--save", "FILE", "Write the mesh after the remedies, as .stl, .obj, .off or .ply",
                 [&options](const std::string& word) { options.save = word; });
  command.option("--faults", "FILE",
                 "Show where the faults are, as a picture (.svg) or a coloured mesh (.ply)",
                 [&options](const std::string& word) { options.faults = word; });
}

}  // namespace poinsot::cli
