#include <memory>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/gravity_options.hpp"
#include "cli/shape_options.hpp"

namespace poinsot::cli {
namespace {

struct GravityCommand {
  std::string file;
  GravityCall call;
  bool json = false;
  bool fractions = false;

  [[nodiscard]] Status run() const {
    call.require_consistent();
    Assessment result = assess(file, call.shape);
    call.add_results(result);
    print(json ? to_json(result.report) + '\n'
               : to_text(result.report, {fractions, call.has_digits ? call.gravity.digits : 0}));
    print_messages(result);
    return static_cast<Status>(result.status);
  }
};

}  // namespace

void declare_gravity(Command& program) {
  const auto chosen = std::make_shared<GravityCommand>();
  Command command = program.subcommand(
      "gravity", "Give Stokes coefficients, and the field at any point",
      "  poinsot gravity eros.obj --coefficients 30 --radius 16 --write-coefficients eros.gfc\n"
      "  poinsot gravity eros.obj --at 20,0,0 --at 0,0,0\n"
      "  poinsot gravity eros.obj --scale 1000 --density 2670 \\\n"
      "      --gravitational-constant 6.6743e-11 --points orbit.csv --json");
  command.argument("FILE", chosen->file, "The shape; - is standard input");
  command.list_formats();
  command.heading("Output");
  command.flag("--json", chosen->json, "Print one JSON object, with exact fractions and bounds");
  command.flag("--fractions", chosen->fractions, "In text, print exact values however long");
  chosen->call.declare(command);
  command.action([chosen] { return chosen->run(); });
}

}  // namespace poinsot::cli
