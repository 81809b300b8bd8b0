#include "cli/gravity_options.hpp"

#include "base/text.hpp"
#include "cli/shape_options.hpp"
#include "gravity/claim_tables.hpp"
#include "poinsot/any_order.hpp"
#include "poinsot/error.hpp"
#include "poinsot/write.hpp"

namespace poinsot::cli {

void declare_gravity_conventions(Command& command, GravityConventions& conventions) {
  command.heading("Gravity");
  command.number("--gravitational-constant", "G", conventions.gravitational_constant,
                 "The default is 1; in SI units it is 6.6743e-11");
  command.number("--radius", "R", conventions.radius,
                 "The reference radius of the Stokes coefficients, after scaling");
  command.choice("--to-normalization", conventions.normalization, all_normalizations,
                 "The normalization of the Stokes coefficients; the default is 4pi");
  command.option("--center", "origin|centroid|X,Y,Z",
                 "The centre of the series and of the Brillouin sphere, after scaling; the default "
                 "is the origin",
                 [&conventions](const std::string& word) {
                   conventions.center = gravity::parse_center(word);
                 });
}

void GravityCall::declare(Command& command) {
  command.option("--digits", "N", "Significant digits of the bounds and files; the default is 20",
                 [this](const std::string& word) {
                   gravity.digits = static_cast<int>(Command::parse_integer(word, 1, max_digits));
                   has_digits = true;
                 });
  command.heading("Gravity");
  command.option("--coefficients", "L",
                 "Add the Stokes coefficients to this degree. Without --radius, they are for the "
                 "Brillouin radius, rounded up to three digits",
                 [this](const std::string& word) {
                   gravity.degree = static_cast<int>(Command::parse_integer(word, 0, max_order));
                 });
  command.repeated("--write-coefficients", "FILE",
                   "Save them as an ICGEM file if the name ends in .gfc, and otherwise as a "
                   "SHTOOLS table",
                   [this](const std::string& word) { files_to_write.emplace_back(word); });
  command.repeated(
      "--at", "X,Y,Z", "Add the potential, acceleration and gradient at this point, after scaling",
      [this](const std::string& word) { gravity.points.push_back(parse_vector(word)); });
  command.repeated("--points", "FILE", "The same at each row of x, y and z; - is standard input",
                   [this](const std::string& word) {
                     const PointsFile file = read_points(word);
                     gravity.points.insert(gravity.points.end(), file.points.begin(),
                                           file.points.end());
                     for (const std::string& warning : file.warnings) {
                       warnings.push_back(printable(word) + ": " + warning);
                     }
                   });
  declare_gravity_conventions(command, gravity.conventions);
  declare_body_options(command, shape.body);
  declare_shape_options(command, shape);
}

void GravityCall::require_consistent() const {
  const GravityConventions& given = gravity.conventions;
  if (!gravity.degree && (given.radius || given.normalization || !files_to_write.empty())) {
    throw Error("--radius, --to-normalization and --write-coefficients go with --coefficients L");
  }
  if (shape.remedies.bodies) {
    throw Error("gravity is that of the whole shape, so it cannot go with --bodies");
  }
  for (const std::filesystem::path& file : files_to_write) {
    require_writable(gravity_format_for(file),
                     given.normalization.value_or(Normalization::four_pi));
  }
}

void GravityCall::add_results(Assessment& result) const {
  result.warnings.insert(result.warnings.end(), warnings.begin(), warnings.end());
  if (shape.body.about) {
    result.warnings.emplace_back("--about has no effect on gravity; --center moves the series");
  }
  if (result.status != Assessment::Status::success) {
    return;
  }
  for (const std::filesystem::path& file : files_to_write) {
    if (std::error_code absent; std::filesystem::equivalent(file, result.name, absent)) {
      throw Error(printable(file.string()) + " is the shape, and would be overwritten");
    }
  }
  GravityOptions options = gravity;
  options.threads = shape.kernel.threads;
  const Gravity found = gravity_of(*result.body, options);
  add_gravity(result.report, *result.body, found);
  for (const std::filesystem::path& file : files_to_write) {
    write_file(file, format_coefficients(*found.coefficients, found.gm, gravity_format_for(file),
                                         file.stem().string()));
  }
}

}  // namespace poinsot::cli
