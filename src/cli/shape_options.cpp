#include "cli/shape_options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "cli/console.hpp"
#include "cli/harmonic_options.hpp"
#include "cli/polyhedra_options.hpp"
#include "cli/remedy_options.hpp"
#include "poinsot/error.hpp"

namespace poinsot::cli {

void declare_props_options(Command& command, PropsOptions& options) {
  declare_body_options(command, options.body);
  command.choice("--frame", options.frame, std::array{Frame::input, Frame::principal},
                 "principal gives the results, --about and the mesh of --save about the centroid, "
                 "in the principal axes");
  declare_extra_results(command, options.extras);
  declare_shape_options(command, options);
  declare_partition(command, options.harmonics.partition);
  command.heading("Method");
  declare_method(command, options);
  command.choice(
      "--tier", options.kernel.tier,
      std::array{Tier::portable, Tier::neon, Tier::avx2, Tier::avx512, Tier::avx512_ifma},
      "The vector instructions to sum with; the default is the widest, and all give the "
      "same answer");
}

Vector<Rational> parse_vector(std::string_view text) {
  if (std::count(text.begin(), text.end(), ',') != 2) {
    throw Error(fmt::format("{} is not three numbers with commas between them", in_quotes(text)));
  }
  const std::size_t first = text.find(',');
  const std::size_t last = text.rfind(',');
  return {parse_rational(text.substr(0, first)),
          parse_rational(text.substr(first + 1, last - first - 1)),
          parse_rational(text.substr(last + 1))};
}

void declare_shape_options(Command& command, PropsOptions& options) {
  command.heading("Reading and validation");
  command.choice("--read-as", options.read_as,
                 std::array{Precision::exact, Precision::float64, Precision::float32},
                 "Round each coordinate to this precision first, as another program would when it "
                 "reads the file");
  command.choice("--checks", options.checks,
                 std::array{Checks::all, Checks::topology, Checks::cgal},
                 "The default is all; topology skips the search for intersecting faces; cgal "
                 "leaves that search to CGAL too, which is slower");
  command.flag("--stream", options.stream,
               "Sum a binary STL of any size in little memory, checking only that it is closed");
  command.flag("--strict", options.strict, "Refuse a shape unless its verdict is solid");
  command.integer("--threads", options.kernel.threads, 0, 1024,
                  "Threads to use; the default, 0, is one for each core");
  declare_remedies(command, options.remedies, options.measure);
  declare_scene_options(command, options.up);
  declare_grid_options(command, options.grid);
  declare_region_options(command, options.regions);
  declare_harmonic_options(command, options.harmonics);
}

void declare_body_options(Command& command, BodyOptions& options) {
  command.heading("The body");
  command.number("--density", "D", options.density,
                 "Mass per volume, as an exact decimal or fraction; the default is 1");
  command.number("--mass", "M", options.mass, "Use the density that gives this mass");
  command.option("--scale", "S|SX,SY,SZ",
                 "Multiply the coordinates: 0.001 for millimetres to metres",
                 [&options](const std::string& word) {
                   options.scale = word.find(',') == std::string::npos
                                       ? Vector<Rational>{1, 1, 1} * parse_rational(word)
                                       : parse_vector(word);
                 });
  command.option("--about", "centroid|origin|X,Y,Z",
                 "The reference point of the inertia tensor, after scaling",
                 [&options](const std::string& word) {
                   if (word != "centroid") {
                     options.about = word == "origin" ? Vector<Rational>{} : parse_vector(word);
                   }
                 });
}

void print_messages(const Assessment& result) {
  std::for_each(result.warnings.begin(), result.warnings.end(), print_warning);
  std::for_each(result.errors.begin(), result.errors.end(), print_error);
  std::for_each(result.help.begin(), result.help.end(), print_help);
}

}  // namespace poinsot::cli
