#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "poinsot/harmonic_tools.hpp"
#include "poinsot/props.hpp"

namespace poinsot::cli {

/// `poinsot harmonics fit`, which Python calls too.
class FitCall {
 public:
  /// What came of it, besides the file.
  struct Result {
    HarmonicFit fit{};
    Report report{};
  };

  std::string output;                 ///< the file to write, unless empty
  std::vector<std::string> warnings;  ///< they are kept even if the fit then fails

  /// Adds the options, but no arguments.
  void declare(Command& command);

  Result run(const std::string& file);
  Result run(Mesh mesh);

 private:
  void require_valid_options() const;
  [[nodiscard]] PropsOptions validating() const;
  Result fit_grid(GridFile table, Report report);
  Result fit_mesh(const Assessment& shape, Report report);
  void write_and_report(Result& result) const;

  int degree_ = 24;
  bool outermost_ = false;
  bool parametric_ = false;
  std::optional<Vector<Rational>> center_;
  bool about_centroid_ = false;
  std::optional<Longitude> longitude_;
  ReadOptions reading_;
};

/// Throws Error if the output is the input.
void require_another_file(const std::string& input, const std::string& output);

/// Throws InvalidShape if the series is no body's. Returns the warnings about one that may be.
std::vector<std::string> require_body(const HarmonicShape& shape, const std::string& name,
                                      const KernelOptions& kernel);

/// Sets the limits of a study to the values of a shape that was measured.
void set_reference(DegreeStudy& study, const Assessment& reference);

/// The step between degrees that gives at most 200 rows.
inline int usual_degree_step(const HarmonicShape& shape) { return shape.degree() / 200 + 1; }

}  // namespace poinsot::cli
