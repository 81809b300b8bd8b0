#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace poinsot {

struct PlotAxis {
  enum class Scale {
    linear,
    logarithmic,
    exponent,  ///< drawn like `logarithmic`, from values that are already base-10 logarithms
  };
  std::string label{};
  Scale scale = Scale::logarithmic;
  /// Only for y: the axis stops here if a value is larger. Lines leave the frame, and an arrow
  /// on its edge marks each point that is above it, or is infinite.
  std::optional<double> ceiling{};
};

struct PlotPoint {
  double x = 0;
  double y = 0;
};

/// The range from `low` to `high` at one x.
struct PlotSpan {
  double x = 0;
  double low = 0;
  double high = 0;
};

struct PlotSeries {
  enum class Style { line_and_points, line, points, dashed, dotted, dash_dotted };
  std::string label{};  ///< empty: not in the legend
  /// A point that its axes cannot show (not finite, or not positive on a logarithmic axis) is left
  /// out, and breaks the line.
  std::vector<PlotPoint> points{};
  Style style = Style::line_and_points;
  /// Series with the same number share a colour and a marker. The default is the series' position.
  std::optional<std::size_t> look{};
  /// Shaded in its colour, and so darker where they overlap.
  std::vector<std::vector<PlotSpan>> bands{};
};

/// The look of what belongs to no curve, such as a legend's entry for every dashed line.
inline constexpr std::size_t neutral_look = static_cast<std::size_t>(-1);
/// So many looks have colours of their own.
inline constexpr std::size_t plot_colours = 7;

struct Plot {
  std::string title{};
  PlotAxis x{};
  PlotAxis y{};
  std::vector<PlotSeries> series{};
};

/// One <svg> element, fit to be a file or part of an HTML page. All labels stay text.
std::string to_svg(const Plot& plot);
/// The same for several plots, one above another, which share the range of x.
std::string to_svg(const std::vector<Plot>& panels);

}  // namespace poinsot
