#include <memory>

#include "base/text.hpp"
#include "cli/shape_options.hpp"
#include "cli/study_command.hpp"
#include "poinsot/error.hpp"
#include "poinsot/roots_study.hpp"

namespace poinsot::cli {
namespace {

struct RootsCall {
  std::string file;
  std::vector<Rational> gaps;
  std::vector<Arithmetic> arithmetics{
      {Arithmetic::Kind::float32}, {Arithmetic::Kind::float64}, {Arithmetic::Kind::long_double}};
  StudyOutput output;

  Status run() {
    if (file.empty()) {
      if (gaps.empty()) {
        for (int exponent = -1; exponent >= -16; --exponent) {
          gaps.push_back(power(10, exponent));
        }
      }
      return write(study_roots(gaps, arithmetics));
    }
    if (!gaps.empty()) {
      throw Error("--values cannot go with a file, whose tensor has a gap of its own");
    }
    const Assessment shape = assess(file);
    print_messages(shape);
    if (shape.status != Assessment::Status::success) {
      return static_cast<Status>(shape.status);
    }
    if (!shape.properties) {
      throw Error(printable(file) + " has no exact tensor to study");
    }
    std::vector<RootsMeasurement> rows;
    rows.reserve(arithmetics.size());
    for (const Arithmetic& arithmetic : arithmetics) {
      rows.push_back(measure_roots(shape.properties->inertia, arithmetic, file));
    }
    return write(rows);
  }

  [[nodiscard]] Status write(const std::vector<RootsMeasurement>& rows) const {
    output.write(to_csv(rows), to_svg(rows));
    return Status::success;
  }
};

}  // namespace

void declare_roots_study(Command& study) {
  const auto call = std::make_shared<RootsCall>();
  Command command =
      study.subcommand("roots", "Error of the trigonometric principal moments, against their gap",
                       "  poinsot study roots --svg roots.svg\n"
                       "  poinsot study roots part.stl --arithmetic double,mpfr:100");
  command.argument("FILE", call->file, "Use this shape's tensor", false);
  command.option(
      "--values", "LIST", "The relative gaps to measure at (default 1e-1 to 1e-16)",
      [call](const std::string& list) { call->gaps = parse_study_list(list, parse_rational); });
  command.option(
      "--arithmetic", "LIST",
      "Some of half,bfloat16,float,double,long-double,mpfr:BITS, or all (default: the first three)",
      [call](const std::string& list) { call->arithmetics = parse_arithmetics(list); });
  call->output.declare(command);
  command.action([call] { return call->run(); });
}

}  // namespace poinsot::cli
