#include "poinsot/study.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "base/enumerators.hpp"
#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "poinsot/error.hpp"
#include "study/measure.hpp"
#include "study/poses.hpp"

namespace poinsot {
namespace {

void require_valid_study(const StudyOptions& options) {
  if (options.values.empty() && options.sweep != Sweep::precision) {
    throw Error("a study needs a value to measure at");
  }
  if (options.sweep == Sweep::faces && options.body) {
    throw Error("the study of face counts samples the built-in body, and takes no mesh");
  }
  for (const Rational& value : options.values) {
    require_study_value(value);
    if (options.sweep == Sweep::faces && value > most_study_faces) {
      throw Error(fmt::format("a study has at most {} faces", most_study_faces));
    }
  }
  if (options.samples > max_study_samples) {
    throw Error(fmt::format("an ensemble has at most {} samples", max_study_samples));
  }
}

std::vector<Rational> powers_between(int base, int first, int last) {
  std::vector<Rational> values;
  for (int exponent = first; exponent <= last; ++exponent) {
    values.push_back(power(base, exponent));
  }
  return values;
}

void add_sample(const Measurement& sample, Measurement& row) {
  row.samples.push_back({sample.volume_error, sample.centroid_error, sample.inertia_error});
  for (const auto condition :
       {&Conditioning::volume, &Conditioning::centroid, &Conditioning::inertia}) {
    row.condition.*condition = std::max(row.condition.*condition, sample.condition.*condition);
  }
  for (const auto bound :
       {&Measurement::volume_bound, &Measurement::centroid_bound, &Measurement::inertia_bound}) {
    row.*bound = std::max(row.*bound, sample.*bound, is_smaller_error);
  }
}

class StudyRunner {
 public:
  explicit StudyRunner(const StudyOptions& options)
      : options_(options),
        study_{.sweep = options.sweep},
        heats_(plan_heats(options, study_.warnings)),
        samples_(std::max<std::size_t>(options.samples, 1)) {}

  Study run() && {
    const std::vector<Rational> values = is_fixed() ? std::vector<Rational>{1} : options_.values;
    Progress progress("measuring", values.size() * samples_ * heats_.size());
    std::optional<StudiedBody> body;
    for (const Rational& value : values) {
      if (options_.sweep == Sweep::faces) {
        body.emplace(built_in_body(nearest_double(value)));
      } else if (!body) {
        body.emplace(options_.body ? options_.body->mesh() : built_in_body());
      }
      measure_at(*body, value, progress);
    }
    report_records();
    return std::move(study_);
  }

 private:
  /// A trial for each contestant of a heat; none if its numbers cannot hold that pose.
  using Trials = std::vector<Trial>;

  /// What became of the runs of one program, or of a formula of the user's.
  struct Record {
    std::size_t runs = 0;
    std::size_t complaints = 0;
    std::string first_complaint{};
    std::vector<StudiedQuantity> missing{all_studied_quantities.begin(),
                                         all_studied_quantities.end()};
  };

  [[nodiscard]] bool is_fixed() const { return options_.sweep == Sweep::precision; }
  [[nodiscard]] std::string place(const Rational& value) const {
    return is_fixed() ? "" : fmt::format(" at {} {}", name(options_.sweep), to_decimal(value, 6));
  }

  void measure_at(const StudiedBody& body, const Rational& value, Progress& progress) {
    std::vector<std::vector<Trials>> trials(heats_.size(), std::vector<Trials>(samples_));
    const bool calls_own_code = !options_.programs.empty() || !options_.own_scalars.empty();
    parallel_for(samples_, calls_own_code ? 1 : 0, [&](std::size_t sample, unsigned) {
      const Pose pose = body.pose(options_, value, sample);
      const Mesh ideal = mapped(body.mesh, pose.linear, pose.shift);
      const Rational volume = body.volume * abs(determinant(pose.linear));
      for (std::size_t i = 0; i < heats_.size(); ++i) {
        trials[i][sample] = run_heat(heats_[i], ideal, volume, sample);
        progress.advance();
      }
    });
    for (std::size_t i = 0; i < heats_.size(); ++i) {
      add_rows(heats_[i], value, std::move(trials[i]));
    }
  }

  [[nodiscard]] Trials run_heat(const Heat& heat, const Mesh& ideal, const Rational& volume,
                                std::size_t sample) const {
    std::optional<Points> points = heat.hold(ideal.points);
    const std::optional<HeldShape> shape =
        points ? HeldShape::of({std::move(*points), ideal.triangles}, volume) : std::nullopt;
    Trials trials;
    if (shape) {
      const Contestant* last = nullptr;
      for (const Contestant& next : heat.contestants) {
        // Neither the summation nor the rounding changes a condition number.
        const bool is_alike = last != nullptr && last->formula == next.formula &&
                              last->blank.recipe.reference == next.blank.recipe.reference;
        trials.push_back(run_trial(heat, next, *shape, rounding_seed(options_.seed, sample),
                                   Detail::all, is_alike ? &trials.back().row.condition : nullptr));
        last = &next;
      }
    }
    return trials;
  }

  void add_rows(const Heat& heat, const Rational& value, std::vector<Trials> samples) {
    if (const std::size_t lost = std::erase_if(samples, [](const Trials& t) { return t.empty(); });
        lost > 0) {
      study_.warnings.push_back(fmt::format(
          "{} coordinates cannot hold the body{}{}, so that is left out", heat.name(), place(value),
          samples.empty() ? "" : fmt::format(" in {} of {} samples", lost, samples_)));
    }
    for (std::size_t i = 0; i < heat.contestants.size() && !samples.empty(); ++i) {
      Measurement row = samples[0][i].row;
      row.parameter = is_fixed()                       ? static_cast<double>(heat.arithmetic.bits())
                      : options_.sweep == Sweep::faces ? static_cast<double>(row.faces)
                                                       : nearest_double(value);
      for (const Trials& sample : samples) {
        note(sample[i], value);
        if (options_.samples > 0) {
          add_sample(sample[i].row, row);
        }
      }
      study_.measurements.push_back(std::move(row));
    }
  }

  void note(const Trial& trial, const Rational& value) {
    Record& record = records_[trial.row.program + trial.row.own_formula];
    ++record.runs;
    if (!trial.complaint.empty() && ++record.complaints == 1) {
      record.first_complaint = fmt::format("first{}: {}", place(value), trial.complaint);
    }
    std::erase_if(record.missing, [&](StudiedQuantity quantity) {
      return std::ranges::count(trial.row.missing, quantity) == 0;
    });
  }

  void report_records() {
    for (const auto& [who, record] : records_) {
      if (record.missing.size() == all_studied_quantities.size()) {
        throw Error(fmt::format("{} gave no result in {}; {}", in_quotes(who),
                                counted(record.runs, "run"), record.first_complaint));
      }
      if (record.complaints > 0) {
        study_.warnings.push_back(fmt::format("{} failed in {} of {}; {}", in_quotes(who),
                                              record.complaints, counted(record.runs, "run"),
                                              record.first_complaint));
      }
    }
    // A quantity that a program gives only at times counts as lost at the others.
    for (Measurement& row : study_.measurements) {
      row.missing = records_.at(row.program + row.own_formula).missing;
    }
  }

  const StudyOptions& options_;
  Study study_;
  std::vector<Heat> heats_;
  std::size_t samples_;
  std::map<std::string, Record> records_;
};

}  // namespace

const std::optional<Rational>& Measurement::error(StudiedQuantity quantity) const {
  return *std::array{&volume_error, &centroid_error, &inertia_error}.at(
      static_cast<std::size_t>(quantity));
}

const std::optional<Rational>& Measurement::bound(StudiedQuantity quantity) const {
  return *std::array{&volume_bound, &centroid_bound, &inertia_bound}.at(
      static_cast<std::size_t>(quantity));
}

std::optional<Rational> Measurement::quantile(StudiedQuantity quantity,
                                              const Rational& share) const {
  std::vector<std::optional<Rational>> errors;
  errors.reserve(samples.size());
  for (const auto& sample : samples) {
    errors.push_back(sample.at(static_cast<std::size_t>(quantity)));
  }
  return error_quantile(errors.empty() ? std::vector{error(quantity)} : std::move(errors), share);
}

std::string_view name(Reference reference) {
  switch (reference) {
    case Reference::origin: return "origin";
    case Reference::vertex: return "vertex";
    case Reference::centroid: return "centroid";
  }
  unknown_enumerator();
}

std::string_view name(Summation summation) {
  switch (summation) {
    case Summation::plain: return "plain";
    case Summation::pairwise: return "pairwise";
    case Summation::compensated: return "compensated";
  }
  unknown_enumerator();
}

std::string_view name(Sweep sweep) {
  switch (sweep) {
    case Sweep::offset: return "offset";
    case Sweep::aspect: return "aspect";
    case Sweep::scale: return "scale";
    case Sweep::faces: return "faces";
    case Sweep::precision: return "precision";
  }
  unknown_enumerator();
}

std::string_view name(StudiedQuantity quantity) {
  switch (quantity) {
    case StudiedQuantity::volume: return "volume";
    case StudiedQuantity::centroid: return "centroid";
    case StudiedQuantity::inertia: return "inertia";
  }
  unknown_enumerator();
}

StudyOptions default_study(Sweep sweep) {
  using Kind = Arithmetic::Kind;
  StudyOptions options{.sweep = sweep,
                       .formulas = {all_formulas.begin(), all_formulas.end()},
                       .arithmetics = {{Kind::float64}},
                       .references = {Reference::origin, Reference::vertex},
                       .summations = {Summation::plain}};
  switch (sweep) {
    case Sweep::offset: options.values = powers_between(10, 0, 12); break;
    case Sweep::aspect:
      options.values = powers_between(10, 0, 8);
      options.references = {Reference::centroid};
      break;
    case Sweep::scale:
      options.values = powers_between(10, -12, 12);
      options.formulas = {Formula::surface};
      options.arithmetics = {{Kind::float32}, {Kind::float64}};
      options.references = {Reference::centroid};
      break;
    case Sweep::faces:
      options.values = {8, 32, 128, 512, 2048, 8192, 32768, 131072};
      options.formulas = {Formula::divergence};
      options.arithmetics = {{Kind::float32}};
      options.references = {Reference::centroid};
      options.summations = {all_summations.begin(), all_summations.end()};
      break;
    case Sweep::precision:
      options.arithmetics = {{Kind::float32}, {Kind::float64}, {Kind::long_double}, {Kind::mpfr}};
      break;
  }
  return options;
}

Study study_errors(const StudyOptions& options) {
  require_valid_study(options);
  return StudyRunner(options).run();
}

}  // namespace poinsot
