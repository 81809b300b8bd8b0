#include "poinsot/studies/worst.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/entries.hpp"
#include "base/extended.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "study/curves.hpp"
#include "study/measure.hpp"
#include "study/poses.hpp"

namespace poinsot {
namespace {

Mesh body_to_search(const WorstOptions& options) {
  if (options.runs == 0) {
    throw Error("the search needs at least one run");
  }
  if (options.faces && options.study.body) {
    throw Error("a number of faces is for the built-in body, and not for a mesh");
  }
  if (options.faces > static_cast<std::size_t>(most_study_faces)) {
    throw Error(fmt::format("a study has at most {} faces", most_study_faces));
  }
  require_study_value(options.size.value_or(1));
  require_study_value(options.aspect);
  require_study_value(options.offset == 0 ? Rational(1) : options.offset);
  return options.study.body ? options.study.body->mesh()
                            : built_in_body(static_cast<double>(options.faces.value_or(200)));
}

/// How far each vertex may move along each axis, in body sizes: a sixty-fourth of the least height
/// of its faces, so that none of them turns over.
std::vector<double> free_play(const StudiedBody& body) {
  const std::vector<Vector<Extended>> points = points_from(body.mesh, body.middle);
  const Extended size = nearest_extended(body.size);
  std::vector<double> play(points.size(), 1);
  for (const auto& [a, b, c] : body.mesh.triangles) {
    const std::array edges{(points[b] - points[a]) / size, (points[c] - points[b]) / size,
                           (points[a] - points[c]) / size};
    const Vector<Extended> normal = cross(edges[0], edges[1]);
    const Extended longest =
        std::max({dot(edges[0], edges[0]), dot(edges[1], edges[1]), dot(edges[2], edges[2])});
    const Extended height = longest > 0 ? std::sqrt(dot(normal, normal) / longest) : 0;
    for (const std::uint32_t corner : {a, b, c}) {
      play[corner] = std::min(play[corner], static_cast<double>(height / 64));
    }
  }
  return play;
}

class WorstSearch {
 public:
  explicit WorstSearch(const WorstOptions& options)
      : options_(options),
        body_(body_to_search(options)),
        heats_(plan_heats(options.study, worst_.warnings)),
        random_(sample_random(options.study.seed, 0)),
        progress_("searching", options.runs) {
    if (heats_.size() != 1 || heats_[0].contestants.size() != 1) {
      throw Error("the search takes one formula or program, in one arithmetic and one way");
    }
  }

  WorstCase run() && {
    try_poses();
    move_vertices();
    if (complaints_ > 0) {
      worst_.warnings.push_back(fmt::format("there was no result in {} of {}; first: {}",
                                            complaints_, counted(worst_.runs, "run"),
                                            first_complaint_));
    }
    // A program is not run again: its budget is spent, and it may answer otherwise.
    if (contestant().program == nullptr) {
      best_->trial = run_trial(heats_[0], contestant(), best_->shape, seed());
      if (!best_->trial.complaint.empty()) {
        worst_.warnings.push_back(
            fmt::format("{}: {}", in_quotes(contestant().formula->name), best_->trial.complaint));
      }
    }
    worst_.quantity = options_.quantity;
    worst_.mesh = best_->shape.mesh;
    worst_.measurement = best_->trial.row;
    worst_.worst_error = error_of(*best_);
    worst_.bound = worst_.measurement.bound(options_.quantity);
    return std::move(worst_);
  }

 private:
  struct Candidate {
    Pose pose;
    HeldShape shape;
    Trial trial;
  };

  [[nodiscard]] const Contestant& contestant() const { return heats_[0].contestants[0]; }
  /// That of a study's first sample, so that a study of the saved mesh gives the same error.
  [[nodiscard]] std::uint64_t seed() const { return rounding_seed(options_.study.seed, 0); }
  [[nodiscard]] const std::optional<Rational>& error_of(const Candidate& candidate) const {
    return candidate.trial.row.error(options_.quantity);
  }

  /// Empty if the arithmetic cannot hold the shape, or a program gives no number for it.
  std::optional<Candidate> attempt(const Pose& pose, std::optional<Points> points) {
    ++worst_.runs;
    progress_.advance();
    std::optional<HeldShape> shape = points
                                         ? HeldShape::of({std::move(*points), body_.mesh.triangles},
                                                         body_.volume * determinant(pose.linear))
                                         : std::nullopt;
    Trial trial{.complaint = heats_[0].name() + " coordinates cannot hold the body there"};
    if (shape) {
      trial = run_trial(heats_[0], contestant(), *shape, seed(), Detail::errors);
    }
    if (trial.complaint.empty() && is_missing(trial.row, options_.quantity)) {
      trial.complaint = fmt::format("the program gave no {}", name(options_.quantity));
    }
    if (!trial.complaint.empty()) {
      first_complaint_ = ++complaints_ == 1 ? trial.complaint : first_complaint_;
      return std::nullopt;
    }
    return Candidate{pose, std::move(*shape), std::move(trial)};
  }

  [[nodiscard]] bool is_worse(const std::optional<Candidate>& candidate) const {
    return candidate && (!best_ || is_smaller_error(error_of(*best_), error_of(*candidate)));
  }

  void try_poses() {
    const Rational size = options_.size.value_or(body_.size);
    const Rational factor = size / body_.size;
    const Matrix<Rational> shaping = flattening(options_.aspect, options_.study.needle) *
                                     Matrix<Rational>::diagonal({factor, factor, factor});
    std::vector<std::optional<Rational>> errors;
    while (worst_.runs < (options_.runs + 4) / 5) {
      const Matrix<Rational> linear = random_turn(random_) * shaping;
      const Pose pose{linear,
                      random_turn(random_).x * (options_.offset * size) - linear * body_.middle};
      std::optional<Candidate> candidate =
          attempt(pose, heats_[0].hold(mapped(body_.mesh, pose.linear, pose.shift).points));
      if (candidate) {
        errors.push_back(error_of(*candidate));
      }
      if (is_worse(candidate)) {
        best_ = std::move(candidate);
      }
    }
    if (!best_) {
      throw Error(fmt::format("there was no result in {}: {}", counted(worst_.runs, "run"),
                              first_complaint_));
    }
    worst_.random_runs = errors.size();
    worst_.median_error = error_quantile(errors, Rational(1, 2));
    worst_.largest_random_error = error_of(*best_);
  }

  // The error is nearly a sum over faces of independent roundings. Moving one vertex draws those of
  // a few faces again, so that keeping the bad draws lines them up.
  void move_vertices() {
    const std::vector<double> play = free_play(body_);
    const auto verdict_on = [](const Candidate& candidate) {
      return validate(candidate.shape.mesh, {.threads = 1, .weld = false}).verdict();
    };
    const Verdict verdict = verdict_on(*best_);
    const Pose pose = best_->pose;
    // Steps of a few last places mostly leave a rounded reference point where it is.
    const double nudge =
        nearest_double((options_.offset + 1) * power(2, 3 - heats_[0].arithmetic.bits()));
    std::vector<Vector<double>> moves(play.size());
    while (worst_.runs < options_.runs && error_of(*best_)) {
      const auto vertex = static_cast<std::size_t>(random_.below(static_cast<int>(play.size())));
      Vector<double> next = random_.point_between(-1, 1) * play[vertex];
      if (nudge > 0x1p-52 * play[vertex] && nudge < play[vertex] && random_.below(2) == 0) {
        next = converted(moves[vertex] + random_.point_between(-nudge, nudge),
                         [&](double x) { return std::clamp(x, -play[vertex], play[vertex]); });
      }
      const Vector<Rational> move =
          converted(next, [&](double x) { return Rational(x) * body_.size; });
      const std::optional<Points> moved = heats_[0].hold(
          Points(std::vector{pose.linear * (body_.mesh.points[vertex] + move) + pose.shift}));
      std::optional<Points> points;
      if (moved) {
        points.emplace();
        for (std::size_t i = 0; i < play.size(); ++i) {
          points->push_back(i == vertex ? *moved : best_->shape.mesh.points, i == vertex ? 0 : i);
        }
      }
      std::optional<Candidate> candidate = attempt(pose, std::move(points));
      if (is_worse(candidate) && verdict_on(*candidate) <= verdict) {
        moves[vertex] = next;
        best_ = std::move(candidate);
      }
    }
  }

  const WorstOptions& options_;
  StudiedBody body_;
  WorstCase worst_;
  std::vector<Heat> heats_;
  Random random_;
  Progress progress_;
  std::optional<Candidate> best_;
  std::size_t complaints_ = 0;
  std::string first_complaint_;
};

/// Four digits, as in a study's table; null where there is no finite number.
ReportValue worst_figure(const std::optional<Rational>& value,
                         Rounding rounding = Rounding::nearest) {
  return value ? ReportValue(nearest_double(round_to_digits(*value, 4, rounding))) : ReportValue();
}

ReportValue worst_ratio(const std::optional<Rational>& a, const std::optional<Rational>& b) {
  return worst_figure(a && b && *b != 0 ? std::optional(*a / *b) : std::nullopt);
}

}  // namespace

WorstCase find_worst_case(const WorstOptions& options) { return WorstSearch(options).run(); }

Report report_of(const WorstCase& worst) {
  Report report;
  const auto words = CurveWords(worst.measurement).words;
  const std::array keys{"formula", "arithmetic", "reference", "summation", "rounding"};
  for (std::size_t part = 0; part < keys.size(); ++part) {
    if (!words[part].empty()) {
      report.add(keys[part], keys[part], words[part]);
    }
  }
  if (!words[CurveWords::fusing].empty()) {
    report.add("fma", "fused", worst.measurement.recipe.fma);
  }
  report.add("quantity", "quantity", name(worst.quantity));
  report.add("faces", "faces", worst.mesh.triangles.size());
  report.add("runs", "runs", worst.runs);
  report.add("random_runs", "random poses", worst.random_runs);
  report.add("median_error", "their median", worst_figure(worst.median_error));
  report.add("largest_random_error", "their largest", worst_figure(worst.largest_random_error));
  report.add("worst_error", "worst error", worst_figure(worst.worst_error));
  report.add("bound", "bound", worst_figure(worst.bound, Rounding::up));
  report.add("worst_over_median", "worst / median",
             worst_ratio(worst.worst_error, worst.median_error));
  report.add("worst_over_bound", "worst / bound", worst_ratio(worst.worst_error, worst.bound));
  return report;
}

}  // namespace poinsot
