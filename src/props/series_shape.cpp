#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/text.hpp"
#include "poinsot/error.hpp"
#include "props/harmonic_results.hpp"
#include "props/shape.hpp"

namespace poinsot::props {
namespace {

ReportValue finding_record(const HarmonicValidation::Finding& finding) {
  ReportValue::Object record{
      {"kind", "", finding.kind}, {"count", "", 1}, {"message", "", finding.message}};
  if (finding.direction) {
    const auto [latitude, longitude] = *finding.direction;
    constexpr double degree = std::numbers::pi / 180;
    const double across = std::sin((90 - std::abs(latitude)) * degree);
    record.push_back({"latitude", "", latitude});
    record.push_back({"longitude", "", longitude});
    record.push_back(
        {"direction", "",
         ReportValue::List{across * std::cos(longitude * degree),
                           across * std::sin(longitude * degree), std::sin(latitude * degree)}});
  }
  return {std::move(record)};
}

void add_series_validation(Report& report, const HarmonicValidation& found, bool is_star) {
  report.add("verdict", "verdict", name(found.verdict));
  ReportValue::List findings;
  for (const HarmonicValidation::Finding& finding : found.findings) {
    findings.push_back(finding_record(finding));
    report.add("", "finding", fmt::format("{}: {}", finding.kind, finding.message));
  }
  report.add("findings", "", std::move(findings));
  const auto add_words = [&](const char* key, const char* label, const std::string& words) {
    report.add(key, words.empty() ? "" : label, words.empty() ? ReportValue() : words);
  };
  add_words("validated", "validated", found.validated);
  add_words("not_validated", "not validated", found.not_validated);
  add_words("resemblance", "note", found.resemblance);
  if (!is_star && found.verdict != Verdict::invalid) {
    report.add("parametrization", "parametrization", found.inward ? "inward" : "outward");
  }
}

void apply_series_findings(const HarmonicValidation& found, bool strict, Assessment& result) {
  const bool is_refused = found.verdict > (strict ? Verdict::solid : Verdict::closed);
  std::vector<std::string>& messages = is_refused ? result.errors : result.warnings;
  const auto say = [&](const std::string& words) {
    messages.push_back(fmt::format("{}: {}", printable(result.name), words));
  };
  for (const HarmonicValidation::Finding& finding : found.findings) {
    say(finding.message);
  }
  if (is_refused && found.findings.empty()) {
    say("it is not known to be a solid, since it is not proved " + found.not_validated);
  }
  if (!found.resemblance.empty()) {
    say(found.resemblance);
  }
  if (!is_refused) {
    return;
  }
  result.status = Assessment::Status::refused;
  if (found.verdict == Verdict::closed) {
    result.help.emplace_back("without --strict, a closed shape is measured as it is");
  } else if (found.resemblance.empty() && found.findings.at(0).direction) {
    result.help.emplace_back("check --normalization; --degree drops terms that may be noise");
  }
}

class SeriesShape : public Shape {
 public:
  SeriesShape(std::shared_ptr<const HarmonicShape> shape, const PropsOptions& options)
      : shape_(std::move(shape)) {
    if (!options.harmonics.uncertified) {
      certified_.emplace(*shape_, options.harmonics.method.value_or(HarmonicMethod::transform),
                         options.kernel.threads);
    }
  }

  void validate(const PropsOptions& options, Assessment& result) override {
    const HarmonicValidation found =
        certified_ ? certified_->validate(options.checks)
                   : approximate_validation(*shape_, options.checks, options.kernel);
    add_series_validation(result.report, found, shape_->is_star());
    result.report.add("certified", "certified", certified_.has_value());
    apply_series_findings(found, options.strict, result);
  }

  Body measure(const PropsOptions& options, Assessment& /*result*/) override {
    Body body = certified_ ? measure_certified(options) : measure_approximately(options);
    body.harmonics = shape_;
    return body;
  }

  void add_results(const Body& body, const PropsOptions& options, Assessment& result) override {
    const std::optional<HarmonicMethod>& method = options.harmonics.method;
    result.report.add("method", method ? "method" : "",
                      name(method.value_or(HarmonicMethod::transform)));
    if (certified_) {
      add_certified_results(body, *certified_, area_bounds_, options, result);
    } else {
      add_approximate_results(body, approximate_moments_, options, result);
    }
  }

 private:
  Body measure_certified(const PropsOptions& options) {
    Body body = certified_->measure(options.body);
    const auto bound_area = [&](long bits) {
      area_bounds_ = certified_->area_bounds(options.harmonics.partition.value_or(Partition{}),
                                             options.body.scale, bits);
    };
    const auto is_settled = [&](const Enclosure& bound) {
      return certify({[&](long /*bits*/) { return bound; }}, options.digits, 1).settled;
    };
    const long bits = options.digits * 10L / 3 + 24;
    bound_area(bits);
    // The quicker route may give no more than was asked, and the digits must not depend on it.
    if (constexpr long finer = 128;
        bits < finer && !(is_settled(area_bounds_.paper_lower) && is_settled(area_bounds_.lower) &&
                          is_settled(area_bounds_.upper))) {
      bound_area(finer);
    }
    body.area_bounds = Enclosure(area_bounds_.lower.low, area_bounds_.upper.high);
    return body;
  }

  Body measure_approximately(const PropsOptions& options) {
    approximate_moments_ =
        approximate_moments(*shape_, std::max(options.extras.order.value_or(2), 2), options.kernel);
    Body body = body_of(approximate_moments_.up_to_second(), options.body);
    body.accuracy = Body::Accuracy::approximate;
    return body;
  }

  std::shared_ptr<const HarmonicShape> shape_;
  std::optional<CertifiedHarmonics> certified_;
  AreaBounds area_bounds_;
  HigherMoments<Rational> approximate_moments_{2};
};

void require_series_options(const PropsOptions& options) {
  const HarmonicOptions& own = options.harmonics;
  if (options.method) {
    throw Error(
        fmt::format("--method {} is for meshes; spherical harmonics have convolution and transform",
                    name(*options.method)));
  }
  if (own.uncertified && (own.method == HarmonicMethod::convolution || own.partition)) {
    throw Error("--uncertified cannot go with --method convolution or --partition");
  }
}

}  // namespace

std::unique_ptr<Shape> shape_of(HarmonicFile file, const PropsOptions& options,
                                Assessment& result) {
  require_series_options(options);
  const HarmonicConvention convention = file.shape.convention;
  Report& report = result.report;
  report.add("series", "", file.shape.is_star() ? "radius" : "xyz");
  report.add("degree", "degree", file.shape.degree());
  report.add("normalization", "", name(convention.normalization));
  report.add("condon_shortley", "", convention.condon_shortley);
  report.add("form", "", name(convention.form));
  report.add("normalization_assumed", "", file.normalization_assumed);
  report.add("", "convention", describe(file));
  if (options.grid.mean_radius) {
    report.add("mean_radius", "mean radius added", *options.grid.mean_radius);
  }
  report.add("read_as", options.read_as == Precision::exact ? "" : "read as",
             name(options.read_as));
  result.harmonics =
      std::make_shared<const HarmonicShape>(rounded(std::move(file.shape), options.read_as));
  return std::make_unique<SeriesShape>(result.harmonics, options);
}

}  // namespace poinsot::props
