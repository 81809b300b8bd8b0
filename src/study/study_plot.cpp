#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include "base/enumerators.hpp"
#include "poinsot/study.hpp"
#include "report/plot.hpp"
#include "study/curves.hpp"

namespace poinsot {
namespace {

using CurvePart = CurveWords::Part;
using CurveParts = std::set<CurvePart>;
using LineStyle = PlotSeries::Style;

/// An error of 1 has no correct digit, and larger ones say no more.
constexpr double highest_exponent = 2;

std::string axis_label(Sweep sweep) {
  switch (sweep) {
    case Sweep::offset: return "distance from the origin, in body sizes";
    case Sweep::aspect: return "aspect ratio";
    case Sweep::scale: return "scale factor";
    case Sweep::faces: return "faces";
    case Sweep::precision: return "bits of precision";
  }
  unknown_enumerator();
}

/// Empty for what goes without saying.
std::string phrase_for(CurvePart part, const std::string& word, bool is_contrasted) {
  switch (part) {
    case CurvePart::reference: return (word == "vertex" ? "from a " : "from the ") + word;
    case CurvePart::summation: return word + " sum";
    case CurvePart::rounding: return word != "nearest" || is_contrasted ? word + " rounding" : "";
    case CurvePart::fusing: return word == "true" ? "fused" : "";
    default: return word;
  }
}

template <class Item>
std::size_t index_in(std::vector<Item>& items, const Item& item) {
  const auto index = static_cast<std::size_t>(std::ranges::find(items, item) - items.begin());
  if (index == items.size()) {
    items.push_back(item);
  }
  return index;
}

class StudyFigure {
 public:
  StudyFigure(const Study& study, StudiedQuantity quantity) : study_(study), quantity_(quantity) {
    for (std::vector<std::size_t>& rows : curves_of(study)) {
      const Measurement& first = study.measurements[rows[0]];
      CurveWords key(first);
      if (study.sweep == Sweep::precision && first.own_scalar.empty()) {
        key.words[CurvePart::arithmetic].clear();
      }
      std::ranges::stable_sort(rows, {},
                               [&](std::size_t i) { return study.measurements[i].parameter; });
      if (!is_missing(first, quantity)) {
        curves_.push_back({key, std::move(rows)});
      }
    }
    for (std::size_t index = 0; index < CurvePart::parts; ++index) {
      const auto part = static_cast<CurvePart>(index);
      (count_words(part) > 1 ? in_legend_ : common_).insert(part);
    }
    // Until each curve of a panel has a colour of its own.
    for (const CurvePart part :
         {CurvePart::arithmetic, CurvePart::reference, CurvePart::rounding, CurvePart::summation}) {
      if (labels().size() > plot_colours && in_legend_.erase(part) != 0) {
        by_panel_.insert(part);
      }
    }
  }

  [[nodiscard]] std::vector<Plot> panels() const {
    const std::vector<std::string> names = labels();
    std::vector<Plot> plots;
    for (const Curve* const head : panel_heads()) {
      for (std::size_t first = 0; first < names.size(); first += plot_colours) {
        std::vector<std::pair<const Curve*, std::size_t>> members;
        for (const Curve& curve : curves_) {
          const auto look =
              static_cast<std::size_t>(std::ranges::find(names, label(curve)) - names.begin());
          if (look >= first && look < first + plot_colours && belongs(curve, *head)) {
            members.emplace_back(&curve, look);
          }
        }
        if (!members.empty()) {
          plots.push_back(panel(*head, members));
        }
      }
    }
    return plots.empty() ? std::vector{empty_panel()} : plots;
  }

 private:
  struct Curve {
    CurveWords key;
    std::vector<std::size_t> rows;
  };

  [[nodiscard]] std::size_t count_words(CurvePart part) const {
    std::set<std::string> words;
    for (const Curve& curve : curves_) {
      words.insert(curve.key.words[part]);
    }
    return words.size() - words.count("");
  }

  [[nodiscard]] std::string phrases(const Curve& curve, const CurveParts& parts) const {
    std::string text;
    for (const CurvePart part : parts) {
      const std::string& word = curve.key.words[part];
      const std::string phrase =
          word.empty() ? "" : phrase_for(part, word, !common_.contains(part));
      text += (text.empty() || phrase.empty() ? "" : ", ") + phrase;
    }
    return text;
  }

  [[nodiscard]] std::string label(const Curve& curve) const {
    // The title cannot name a scalar of the user's where the other arithmetics are on the axis.
    CurveParts parts = in_legend_;
    if (study_.sweep == Sweep::precision) {
      parts.insert(CurvePart::arithmetic);
    }
    const std::string text = phrases(curve, parts);
    return text.empty() ? curve.key.words[CurvePart::formula] : text;
  }

  [[nodiscard]] std::vector<std::string> labels() const {
    std::vector<std::string> names;
    for (const Curve& curve : curves_) {
      index_in(names, label(curve));
    }
    return names;
  }

  /// A program has no reference point or summation, so it is in the panel of each.
  [[nodiscard]] bool belongs(const Curve& curve, const Curve& head) const {
    return std::ranges::all_of(by_panel_, [&](CurvePart part) {
      return curve.key.words[part].empty() || curve.key.words[part] == head.key.words[part];
    });
  }

  /// For each panel, a curve that names it. Programs come after the formulas of their arithmetic.
  [[nodiscard]] std::vector<const Curve*> panel_heads() const {
    std::vector<const Curve*> heads;
    for (const Curve& curve : curves_) {
      if (std::ranges::none_of(heads, [&](const Curve* head) { return belongs(curve, *head); })) {
        heads.push_back(&curve);
      }
    }
    return heads;
  }

  [[nodiscard]] Plot empty_panel() const {
    return {.title = fmt::format("Error of the {}{}", name(quantity_),
                                 quantity_ == StudiedQuantity::inertia ? " tensor" : ""),
            .x = {axis_label(study_.sweep), study_.sweep == Sweep::precision
                                                ? PlotAxis::Scale::linear
                                                : PlotAxis::Scale::logarithmic},
            .y = {"relative error", PlotAxis::Scale::exponent, highest_exponent}};
  }

  [[nodiscard]] PlotSeries measured(const Curve& curve, std::size_t look) const {
    PlotSeries series{.label = label(curve), .look = look};
    for (const std::size_t index : curve.rows) {
      const Measurement& row = study_.measurements[index];
      const auto at = [&](int percent) {
        return error_exponent(row.quantile(quantity_, Rational(percent, 100)));
      };
      series.points.push_back({row.parameter, at(50)});
      if (!row.samples.empty()) {
        series.bands.resize(2);
        series.bands[0].push_back({row.parameter, at(10), at(90)});
        series.bands[1].push_back({row.parameter, at(10), at(100)});
      }
    }
    if (const std::optional<Growth> fit = growth_of(study_, curve.rows, quantity_);
        fit && !series.bands.empty()) {
      series.label += fmt::format(": exponent {:.2f}", std::round(fit->exponent * 100) / 100 + 0.0);
    }
    return series;
  }

  [[nodiscard]] Plot panel(const Curve& head,
                           const std::vector<std::pair<const Curve*, std::size_t>>& members) const {
    Plot plot = empty_panel();
    CurveParts titled = common_;
    titled.insert(by_panel_.begin(), by_panel_.end());
    const std::string subject = phrases(head, titled);
    plot.title += subject.empty() ? "" : ": " + subject;

    std::vector<PlotSeries> estimates;
    for (const auto& [curve, look] : members) {
      plot.series.push_back(measured(*curve, look));
      const bool is_program = !study_.measurements[curve->rows[0]].program.empty();
      PlotSeries bound{.style = is_program ? LineStyle::dash_dotted : LineStyle::dashed,
                       .look = look};
      PlotSeries condition{.style = LineStyle::dotted, .look = look};
      for (const std::size_t index : curve->rows) {
        const Measurement& row = study_.measurements[index];
        const double gap = std::numeric_limits<double>::quiet_NaN();
        // The other roundings may err by a whole last place.
        const long bits =
            row.recipe.arithmetic.bits() - (row.recipe.rounding == RoundingMode::nearest ? 0 : 1);
        const double estimate =
            std::log10(condition_of(row, quantity_)) - static_cast<double>(bits) * std::log10(2.0);
        bound.points.push_back(
            {row.parameter, row.bound(quantity_) ? error_exponent(row.bound(quantity_)) : gap});
        condition.points.push_back(
            {row.parameter, is_program || std::isinf(estimate) ? gap : estimate});
      }
      estimates.insert(estimates.end(), {condition, bound});
    }
    if (!plot.series[0].bands.empty()) {
      plot.series.push_back({.label = "median; 10% to 90%, and up to the largest",
                             .style = LineStyle::line,
                             .look = neutral_look,
                             .bands = {{}}});
    }
    for (const auto& [style, meaning] :
         {std::pair{LineStyle::dotted, "condition number times round-off"},
          std::pair{LineStyle::dashed, "proved bound"},
          std::pair{LineStyle::dash_dotted, "bound that comes with the result"}}) {
      const auto is_drawn = [wanted = style](const PlotSeries& series) {
        return series.style == wanted &&
               std::ranges::any_of(series.points, [](PlotPoint p) { return std::isfinite(p.y); });
      };
      if (std::ranges::any_of(estimates, is_drawn)) {
        plot.series.push_back({.label = meaning, .style = style, .look = neutral_look});
      }
    }
    plot.series.insert(plot.series.end(), estimates.begin(), estimates.end());
    return plot;
  }

  const Study& study_;
  StudiedQuantity quantity_;
  std::vector<Curve> curves_;
  // Each part is named in one of three places.
  CurveParts common_;
  CurveParts by_panel_;
  CurveParts in_legend_;
};

}  // namespace

std::string to_svg(const Study& study, StudiedQuantity quantity) {
  return to_svg(StudyFigure(study, quantity).panels());
}

}  // namespace poinsot
