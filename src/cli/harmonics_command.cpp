#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <memory>

#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/harmonic_calls.hpp"
#include "cli/harmonic_options.hpp"
#include "cli/polyhedra_options.hpp"
#include "cli/shape_options.hpp"
#include "cli/study_command.hpp"
#include "poinsot/error.hpp"
#include "poinsot/harmonic_tools.hpp"
#include "poinsot/write.hpp"

namespace poinsot::cli {
namespace {

/// The coefficients that every subcommand but `fit` starts from.
struct SeriesInput {
  std::string file;
  ReadOptions reading{.kind = ShapeKind::harmonics};
  KernelOptions kernel;

  void declare(Command& command) {
    command.argument("FILE", file, "The coefficients; - is standard input");
    command.integer("--threads", kernel.threads, 0, 1024,
                    "Threads to use; the default, 0, is one for each core");
  }

  void declare_reading(Command& command) {
    declare_harmonic_reading(command, reading.harmonics);
    declare_mean_radius(command, reading.mean_radius);
  }

  [[nodiscard]] HarmonicShape read() const {
    HarmonicFile found = std::get<HarmonicFile>(read_shape(file, reading).content);
    print_note(fmt::format("{} is read as {}", printable(file), describe(found)));
    std::for_each(found.warnings.begin(), found.warnings.end(), print_warning);
    return std::move(found.shape);
  }

  /// Throws InvalidShape if the series is no body's.
  [[nodiscard]] HarmonicShape read_body() const {
    HarmonicShape shape = read();
    for (const std::string& warning : require_body(shape, file, kernel)) {
      print_warning(warning);
    }
    return shape;
  }
};

struct ConvergenceCall {
  SeriesInput input;
  int step = 0;
  std::optional<std::size_t> quantity;
  std::string reference;
  StudyOutput output;

  [[nodiscard]] Status run() const {
    const HarmonicShape shape = input.read_body();
    DegreeStudy study;
    if (!reference.empty()) {
      const Assessment other = assess(reference, {.kernel = input.kernel, .report_numbers = false});
      print_messages(other);
      set_reference(study, other);
    }
    study.rows =
        study_degrees(shape, step > 0 ? step : usual_degree_step(shape), input.kernel).rows;
    output.write(to_csv(study), to_svg(study, quantity));
    return Status::success;
  }
};

void declare_convergence(Command& harmonics) {
  const auto call = std::make_shared<ConvergenceCall>();
  Command command = harmonics.subcommand(
      "convergence", "Tabulate the moments and the area, with the series cut off at each degree",
      "  poinsot harmonics convergence eros.dat --svg errors.svg\n"
      "  poinsot harmonics convergence eros.dat --quantity Ixz --reference eros.obj --svg xz.svg");
  call->input.declare(command);
  call->output.declare(command);
  command.integer("--step", call->step, 1, max_harmonic_degree,
                  "The step between degrees; by default the smallest that gives at most 200 rows");
  std::vector<std::string> quantities(harmonic_quantities.begin(), harmonic_quantities.end());
  quantities.emplace_back("area");
  command.one_of("--quantity", quantities, "Draw this value, and not the errors of all",
                 [call](std::size_t index) { call->quantity = index; });
  command.text("--reference", "SHAPE", call->reference,
               "A shape of any kind, in the same unit, whose values are the limit");
  call->input.declare_reading(command);
  command.action([call] { return call->run(); });
}

void declare_sensitivity(Command& harmonics) {
  const auto input = std::make_shared<SeriesInput>();
  Command command = harmonics.subcommand(
      "sensitivity", "What a change of 1% in the coefficients does to each moment, as CSV",
      "  poinsot harmonics sensitivity eros.dat");
  input->declare(command);
  input->declare_reading(command);
  command.action([input] {
    print(to_csv(sensitivities(input->read_body(), input->kernel)));
    return Status::success;
  });
}

struct FitCommand {
  FitCall call;
  std::string file;
  bool json = false;

  Status run() {
    const auto warn = [&] {
      std::for_each(call.warnings.begin(), call.warnings.end(), print_warning);
    };
    Report report;
    try {
      report = call.run(file).report;
    } catch (const Error&) {
      warn();
      throw;
    }
    warn();
    print(json ? to_json(report) + '\n' : to_text(report));
    return Status::success;
  }
};

void declare_fit(Command& harmonics) {
  const auto fit = std::make_shared<FitCommand>();
  Command command = harmonics.subcommand(
      "fit", "Fit coefficients to a mesh or a grid, and give the residual",
      "  poinsot harmonics fit phobos.obj phobos.txt --degree 16\n"
      "  poinsot harmonics fit grain.stl grain.anm --center centroid\n"
      "  poinsot harmonics fit eros.obj eros.txt --outermost\n"
      "  poinsot harmonics fit kleopatra.obj kleopatra.coef --parametric --degree 20");
  command.argument("SHAPE", fit->file,
                   "A mesh of any format, a plate model, or a latitude-longitude-radius table");
  command.argument("OUTPUT", fit->call.output,
                   "The table to write, or a file that ends in .anm or, with --parametric, .coef");
  fit->call.declare(command);
  command.flag("--json", fit->json, "Print one JSON object");
  command.action([fit] {
    if (fit->call.output.empty()) {
      throw Error("the name of the output is empty");
    }
    return fit->run();
  });
}

struct SeriesMeshCall {
  SeriesInput input;
  std::string output;
  int bands = 0;

  [[nodiscard]] Status run() const {
    require_another_file(input.file, output);
    const MeshFormat format = format_for(output);
    const HarmonicShape shape = input.read_body();
    const Mesh mesh = harmonic_mesh(
        shape, bands > 0 ? bands : std::clamp(4 * shape.degree(), 60, 720), input.kernel.threads);
    const bool in_floats = format == MeshFormat::stl_binary;
    write_file(
        output,
        format_mesh(in_floats ? rounded(mesh, Precision::float32) : short_decimals(mesh), format));
    print(fmt::format("{}: {}\n", printable(output), counted(mesh.triangles.size(), "triangle")));
    return Status::success;
  }

  /// The shortest decimals that read back as the same doubles.
  static Mesh short_decimals(const Mesh& mesh) {
    Mesh result{.triangles = mesh.triangles};
    for (const auto& [x, y, z] : mesh.points.nearest()) {
      result.points.push_back_text(
          {fmt::format("{}", x), fmt::format("{}", y), fmt::format("{}", z)});
    }
    return result;
  }
};

void declare_series_mesh(Command& harmonics) {
  const auto call = std::make_shared<SeriesMeshCall>();
  Command command = harmonics.subcommand("mesh", "Write a mesh of the surface",
                                         "  poinsot harmonics mesh eros.dat eros.obj --bands 180");
  call->input.declare(command);
  command.argument("OUTPUT", call->output, "A name that ends in .obj, .off, .ply or .stl");
  command.integer("--bands", call->bands, 2, max_mesh_bands,
                  "Steps from pole to pole; by default 4 for each degree, from 60 to 720");
  call->input.declare_reading(command);
  command.action([call] { return call->run(); });
}

struct ConvertCall {
  SeriesInput input;
  std::string output;
  std::optional<Normalization> normalization;
  bool condon_shortley = false;
  bool complex = false;
  int digits = default_digits;

  [[nodiscard]] Status run() const {
    require_another_file(input.file, output);
    const HarmonicFormat format = harmonic_format_for(output);
    if (format != HarmonicFormat::table && (normalization || condon_shortley || complex)) {
      throw Error("an .anm or .coef file fixes its own convention; drop the --to options");
    }
    HarmonicShape shape = input.read();
    if (format == HarmonicFormat::table) {
      shape = in_convention(shape,
                            {normalization.value_or(Normalization::four_pi), condon_shortley,
                             complex ? HarmonicForm::complex : HarmonicForm::real},
                            digits);
    }
    const std::string text = format_harmonics(shape, format, digits);
    if (output.empty()) {
      print(text);
    } else {
      write_file(output, text);
    }
    return Status::success;
  }
};

void declare_convert(Command& harmonics) {
  const auto call = std::make_shared<ConvertCall>();
  Command command = harmonics.subcommand(
      "convert", "Write the same shape in another convention or format",
      "  poinsot harmonics convert grain.anm grain.txt\n"
      "  poinsot harmonics convert eros.dat --to-normalization ortho --to-condon-shortley");
  call->input.declare(command);
  command.argument("OUTPUT", call->output,
                   "A table, or a name that ends in .anm or .coef; by default, standard output",
                   false);
  command.heading("The table to write");
  command.choice("--to-normalization", call->normalization, all_normalizations,
                 "The normalization to write; the default is 4pi");
  command.flag("--to-condon-shortley", call->condon_shortley,
               "Include the Condon-Shortley phase, (-1)^m");
  command.flag("--to-complex", call->complex, "Write real and imaginary parts, not C and S");
  command.integer("--digits", call->digits, 1, max_number_digits,
                  "Significant digits of each coefficient; the default is 20");
  call->input.declare_reading(command);
  command.action([call] { return call->run(); });
}

}  // namespace

void declare_harmonics(Command& program) {
  Command harmonics =
      program.subcommand("harmonics", "Study, fit, mesh and convert spherical harmonics",
                         "  poinsot harmonics convergence eros.dat --svg eros.svg\n"
                         "  poinsot harmonics fit phobos.obj phobos.txt --degree 16\n"
                         "  poinsot props eros.dat   # the mass properties");
  declare_convergence(harmonics);
  declare_sensitivity(harmonics);
  declare_fit(harmonics);
  declare_series_mesh(harmonics);
  declare_convert(harmonics);
}

}  // namespace poinsot::cli
