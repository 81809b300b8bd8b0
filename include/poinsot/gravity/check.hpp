#pragma once

// Judges another program's Stokes coefficients and fields, and names the mistake behind them.

#include <array>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "poinsot/check.hpp"
#include "poinsot/gravity/gravity.hpp"

namespace poinsot {

/// Someone else's gravity for one body. A number is empty where it was NaN, infinite or null.
struct GravityClaim {
  /// Each list is empty if that quantity is not claimed.
  struct Point {
    Vector<Rational> point{};
    Claim::Components potential{};     ///< one number
    Claim::Components acceleration{};  ///< three
    Claim::Components gradient{};      ///< nine, by rows
  };

  GravityConventions conventions{};  ///< those that the result states
  /// C and S, by degree and order. Any may be left out.
  std::map<std::pair<int, int>, std::array<std::optional<Rational>, 2>> coefficients{};
  std::vector<Point> field{};
  /// The other quantities and keys of a JSON result.
  Claim rest{};
  std::vector<std::string> notes{};  ///< what was odd about the result, and how it was taken

  /// Whether it has neither coefficients nor a field.
  [[nodiscard]] bool empty() const { return coefficients.empty() && field.empty(); }
};

/// Reads a JSON object with the keys of `poinsot gravity --json`, whose numbers are taken as
/// parse_claim() takes them; or an ICGEM file; or a SHTOOLS table. Throws Error, which names
/// `source` and the cause.
GravityClaim parse_gravity_claim(std::string_view bytes, const std::string& source = "result");
/// The same for a file.
GravityClaim read_gravity_claim(const std::filesystem::path& path);

enum class GravityQuantity { coefficients, potential, acceleration, gradient };
std::string_view name(GravityQuantity quantity);

enum class GravityDiagnosis {
  sign,
  normalization,
  phase,
  reference_radius,
  center,
  scale,
  not_finite,
  round_off,
  unexplained,
};
/// The name in reports, such as "reference-radius".
std::string_view name(GravityDiagnosis diagnosis);
/// What went wrong, in a sentence.
std::string_view describe(GravityDiagnosis diagnosis);

/// The worst error of one quantity. It is infinite for a number that is not finite.
struct GravityError {
  GravityQuantity quantity = GravityQuantity::coefficients;
  bool pass = true;
  /// To the largest 4pi-normalized coefficient of the degree, or the largest component at the
  /// point. Where those nearly vanish, to a floor that docs/gravity.md gives.
  double relative = 0;
  double ulps = 0;
  std::string worst{};  ///< "C4,2", or "point 3"
  /// The relative error of each degree from 0, or of each point; NaN where nothing was judged.
  std::vector<double> each{};
};

struct GravityCheck {
  bool pass = false;
  std::vector<GravityError> errors{};
  std::vector<GravityDiagnosis> diagnosis{};
  std::vector<std::string> notes{};  ///< the form that each mistake takes, a sentence each
  /// Of GravityClaim::rest, if there was anything to judge or to require.
  std::optional<Check> rest{};

  /// Null if the quantity was not judged.
  [[nodiscard]] const GravityError* error(GravityQuantity quantity) const;
};

struct GravityCheckOptions {
  /// The tolerance cannot be automatic. The other members apply to GravityClaim::rest, but that
  /// `arithmetic` also sets the last place and the round-off.
  CheckOptions judging{};
  /// What the numbers should mean. Each that is given outranks the claim's own.
  GravityConventions conventions{};
  unsigned threads = 0;  ///< 0: one a core
};

/// A claim passes if it holds something to judge, and each number is certainly within the
/// tolerance, or one ulp, of the truth. Throws Error for coefficients without a reference radius,
/// and as gravity_of() does.
GravityCheck check_gravity(const Body& body, const GravityClaim& claim,
                           const GravityCheckOptions& options = {});

/// Adds pass, errors, physical, diagnosis and notes, for to_json.
void add_check(Report& report, const GravityCheck& check);
/// Lines for a terminal, or for a failed test's message.
std::string to_text(const GravityCheck& check);

}  // namespace poinsot
