#include "report/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <string_view>
#include <utility>

#include "report/markup.hpp"

namespace poinsot {
namespace {

constexpr double plot_left = 72;
constexpr double plot_right = 592;
constexpr double plot_top = 40;
constexpr double plot_bottom = 380;
constexpr double legend_row_height = 18;
/// A line or a band of one point is drawn so far to each side of it.
constexpr double lone_reach = 12;

bool is_marked(PlotSeries::Style style) {
  return style == PlotSeries::Style::points || style == PlotSeries::Style::line_and_points;
}

/// Maps the values of one axis to pixels, with round numbers at both ends.
class PlotRuler {
 public:
  PlotRuler(const PlotAxis& axis, double first_pixel, double last_pixel)
      : scale_(axis.scale),
        ceiling_(axis.ceiling),
        first_pixel_(first_pixel),
        last_pixel_(last_pixel) {}

  [[nodiscard]] bool can_show(double value) const { return std::isfinite(position(value)); }

  [[nodiscard]] bool is_above(double value) const { return ceiling_ && value > *ceiling_; }

  void include(double value) {
    value = is_above(value) ? *ceiling_ : value;
    low_ = std::min(low_, position(value));
    high_ = std::max(high_, position(value));
  }

  void choose_ticks() {
    if (low_ > high_) {
      low_ = 0;
      high_ = 1;
    }
    const double span = high_ > low_ ? high_ - low_ : std::max(1.0, std::abs(low_) / 8);
    const double decade = std::pow(10.0, std::floor(std::log10(span / 10)));
    for (const double multiple : {10.0, 5.0, 2.0, 1.0}) {
      step_ = span / (multiple * decade) <= 10.001 ? multiple * decade : step_;
    }
    step_ = is_linear() ? step_ : std::max(step_, 1.0);
    low_ = std::floor(low_ / step_ + 1e-9) * step_;
    high_ = std::max(std::ceil(high_ / step_ - 1e-9) * step_, low_ + step_);
    if (ceiling_ && low_ < position(*ceiling_)) {
      high_ = std::min(high_, position(*ceiling_));
    } else if (ceiling_) {
      high_ = position(*ceiling_);
      low_ = high_ - step_;
    }
  }

  [[nodiscard]] double pixel(double value) const { return pixel_at(position(value)); }

  struct Tick {
    double pixel;
    std::string label;
  };
  [[nodiscard]] std::vector<Tick> ticks() const {
    std::vector<Tick> ticks;
    const long count = std::lround(std::floor((high_ - low_) / step_ + 1e-6));
    for (long i = 0; i <= count; ++i) {
      const double at = (std::round(low_ / step_) + static_cast<double>(i)) * step_ + 0.0;
      ticks.push_back({pixel_at(at), is_linear() ? fmt::format("{:.9g}", at) : power_label(at)});
      // Few decades leave room, and need labels, between the powers of ten.
      if (!is_linear() && i < count && high_ - low_ <= 3) {
        for (const double multiple : {2.0, 5.0}) {
          ticks.push_back({pixel_at(at + std::log10(multiple)),
                           fmt::format("{}&#215;{}", multiple, power_label(at))});
        }
      }
    }
    return ticks;
  }

 private:
  static std::string power_label(double exponent) {
    return fmt::format(R"(10<tspan dy="-5" font-size="9">{:.0f}</tspan>)", exponent);
  }
  [[nodiscard]] bool is_linear() const { return scale_ == PlotAxis::Scale::linear; }
  [[nodiscard]] double position(double value) const {
    return scale_ == PlotAxis::Scale::logarithmic ? std::log10(value) : value;
  }
  [[nodiscard]] double pixel_at(double at) const {
    return first_pixel_ + (last_pixel_ - first_pixel_) * (at - low_) / (high_ - low_);
  }

  PlotAxis::Scale scale_;
  std::optional<double> ceiling_;
  double first_pixel_;
  double last_pixel_;
  double low_ = std::numeric_limits<double>::infinity();
  double high_ = -std::numeric_limits<double>::infinity();
  double step_ = 1;
};

std::string_view plot_colour(std::size_t look) {
  // Seven colours that colour-blind readers can tell apart, and five markers: 35 looks.
  constexpr std::array<std::string_view, plot_colours> colours{
      "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333"};
  return look == neutral_look ? "#888888" : colours[look % colours.size()];
}

/// Runs of points in pixels, with the series' line, markers or both.
std::string plot_strokes(const std::vector<std::vector<PlotPoint>>& runs, PlotSeries::Style style,
                         std::size_t look, bool in_legend) {
  constexpr std::array<std::string_view, 5> markers{"m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
                                                    "m-3-3h6v6h-6z", "m0-4l4 7h-8z",
                                                    "m0-4l4 4l-4 4l-4-4z", "m0 4l4-7h-8z"};
  using Style = PlotSeries::Style;
  const bool marked = is_marked(style);
  std::string line;
  std::string marks;
  for (const auto& run : runs) {
    for (std::size_t i = 0; i < run.size(); ++i) {
      line += fmt::format("{}{:.1f} {:.1f}", i == 0 ? 'M' : 'L', run[i].x, run[i].y);
      if (marked && (!in_legend || i == 1)) {
        marks +=
            fmt::format("M{:.1f} {:.1f}{}", run[i].x, run[i].y, markers[look % markers.size()]);
      }
    }
  }
  const std::string_view colour = plot_colour(look);
  std::string out;
  if (style != Style::points && !line.empty()) {
    out +=
        fmt::format(R"(<path d="{}" fill="none" stroke="{}" stroke-width="1.4"{}/>)", line, colour,
                    style == Style::dashed        ? R"( stroke-dasharray="6 4")"
                    : style == Style::dotted      ? R"( stroke-dasharray="1.5 3")"
                    : style == Style::dash_dotted ? R"( stroke-dasharray="9 3 2 3")"
                                                  : "");
  }
  if (!marks.empty()) {
    out += fmt::format(R"(<path d="{}" fill="{}" fill-opacity=".8"/>)", marks, colour);
  }
  return out + "\n";
}

std::string plot_text(double x, double y, std::string_view anchor, std::string_view markup,
                      std::string_view attributes = {}) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\"{}>{}</text>\n", x, y,
                     anchor, attributes, markup);
}

std::string plot_frame(const Plot& plot, const PlotRuler& x, const PlotRuler& y) {
  std::string grid;
  std::string out;
  for (const auto& tick : x.ticks()) {
    grid += fmt::format("M{:.1f} {}V{}", tick.pixel, plot_top, plot_bottom);
    out += plot_text(tick.pixel, plot_bottom + 19, "middle", tick.label);
  }
  for (const auto& tick : y.ticks()) {
    grid += fmt::format("M{} {:.1f}H{}", plot_left, tick.pixel, plot_right);
    out += plot_text(plot_left - 6, tick.pixel + 4, "end", tick.label);
  }
  out += fmt::format("<path d=\"{}\" stroke=\"#e3e3e3\"/>\n", grid);
  out += fmt::format("<path d=\"M{0} {1}H{2}V{3}H{0}z\" fill=\"none\" stroke=\"#555\"/>\n",
                     plot_left, plot_top, plot_right, plot_bottom);
  out += plot_text(plot_left, 24, "start", markup_text(plot.title), R"( font-size="15")");
  out += plot_text((plot_left + plot_right) / 2, plot_bottom + 42, "middle",
                   markup_text(plot.x.label));
  out += plot_text(-(plot_top + plot_bottom) / 2, 16, "middle", markup_text(plot.y.label),
                   " transform=\"rotate(-90)\"");
  return out;
}

/// What has no place on the axes leaves a gap, and what is above the ceiling is cut off there.
std::string plot_band(const std::vector<PlotSpan>& band, std::size_t look, const PlotRuler& x,
                      const PlotRuler& y) {
  const auto height = [&](double value) {
    return y.can_show(value) ? y.pixel(value) : y.is_above(value) ? plot_top - 1 : plot_bottom;
  };
  std::string path;
  std::string way_back;
  const auto close = [&] { path += way_back.empty() ? "" : std::exchange(way_back, "") + "z"; };
  for (const PlotSpan& span : band) {
    if (!x.can_show(span.x) || !(y.can_show(span.high) || y.is_above(span.high))) {
      close();
      continue;
    }
    for (const double aside :
         band.size() == 1 ? std::vector{-lone_reach, lone_reach} : std::vector{0.0}) {
      const double at = x.pixel(span.x) + aside;
      path += fmt::format("{}{:.1f} {:.1f}", way_back.empty() ? 'M' : 'L', at, height(span.high));
      way_back.insert(0, fmt::format("L{:.1f} {:.1f}", at, height(span.low)));
    }
  }
  close();
  return path.empty() ? ""
                      : fmt::format("<path d=\"{}\" fill=\"{}\" fill-opacity=\".16\"/>\n", path,
                                    plot_colour(look));
}

/// It points up, with its tip here.
std::string plot_arrow(double x, double y, std::size_t look) {
  return fmt::format("<path d=\"M{:.1f} {}v10m-2.5-6l2.5-4l2.5 4\" fill=\"none\" stroke=\"{}\"/>\n",
                     x, y, plot_colour(look));
}

/// The markup of a plot, and the room that it takes.
struct DrawnPlot {
  std::string markup;
  double width = 0;
  double height = 0;
};

/// Widens the rulers to hold the plot's values.
void fit_rulers(const Plot& plot, PlotRuler& x, PlotRuler& y) {
  const auto include = [&](double across, double up) {
    if (x.can_show(across) && (y.can_show(up) || y.is_above(up))) {
      x.include(across);
      y.include(up);
    }
  };
  for (const PlotSeries& series : plot.series) {
    for (const PlotPoint& point : series.points) {
      include(point.x, point.y);
    }
    for (const std::vector<PlotSpan>& band : series.bands) {
      for (const PlotSpan& span : band) {
        include(span.x, span.low);
        include(span.x, span.high);
      }
    }
  }
}

DrawnPlot draw_plot(const Plot& plot, const PlotRuler& x, const PlotRuler& y) {
  std::string bands;
  std::string curves;
  std::string arrows;
  std::string legend;
  double width =
      std::max(plot_right + 24, plot_left + 8.5 * static_cast<double>(plot.title.size()));
  double row = plot_top + 8;
  for (std::size_t index = 0; index < plot.series.size(); ++index) {
    const PlotSeries& series = plot.series[index];
    const std::size_t look = series.look.value_or(index);
    std::vector<std::vector<PlotPoint>> runs(1);
    for (const PlotPoint& point : series.points) {
      if (x.can_show(point.x) && y.can_show(point.y)) {
        runs.back().push_back({x.pixel(point.x), y.pixel(point.y)});
      } else {
        runs.emplace_back();
      }
      if (x.can_show(point.x) && y.is_above(point.y) &&
          series.style == PlotSeries::Style::line_and_points) {
        const auto place = static_cast<double>(look % plot_colours);
        arrows += plot_arrow(x.pixel(point.x) + 3 * place - 6, plot_top - 10, look);
      }
    }
    if (series.points.size() == 1 && runs[0].size() == 1 && !is_marked(series.style)) {
      const PlotPoint lone = runs[0][0];
      runs[0] = {{lone.x - lone_reach, lone.y}, {lone.x + lone_reach, lone.y}};
    }
    for (const std::vector<PlotSpan>& band : series.bands) {
      bands += plot_band(band, look, x, y);
    }
    curves += plot_strokes(runs, series.style, look, false);
    if (!series.label.empty()) {
      const std::vector<PlotPoint> sample{
          {plot_right + 14, row}, {plot_right + 27, row}, {plot_right + 40, row}};
      if (!series.bands.empty()) {
        legend += fmt::format("<path d=\"M{} {}h26v12h-26z\" fill=\"{}\" fill-opacity=\".25\"/>\n",
                              plot_right + 14, row - 6, plot_colour(look));
      }
      legend += plot_strokes({sample}, series.style, look, true);
      legend += plot_text(plot_right + 46, row + 4, "start", markup_text(series.label));
      width = std::max(width, plot_right + 56 + 6.8 * static_cast<double>(series.label.size()));
      row += legend_row_height;
    }
  }
  if (!arrows.empty()) {
    legend += plot_arrow(plot_right + 27, row - 5, neutral_look);
    legend += plot_text(plot_right + 46, row + 4, "start", "off the scale, or no result");
    width = std::max(width, plot_right + 240);
    row += legend_row_height;
  }
  // An inner <svg> clips without an id, which could clash in a page of many plots.
  const std::string inside =
      plot.y.ceiling ? fmt::format(
                           "<svg y=\"{0}\" width=\"{1}\" height=\"{2}\" "
                           "viewBox=\"0 {0} {1} {2}\">\n{3}{4}</svg>\n",
                           plot_top, plot_right + 6, plot_bottom - plot_top + 6, bands, curves)
                     : bands + curves;
  return {plot_frame(plot, x, y) + inside + arrows + legend, width,
          std::max(plot_bottom + 54, row)};
}

}  // namespace

std::string to_svg(const Plot& plot) { return to_svg(std::vector{plot}); }

std::string to_svg(const std::vector<Plot>& panels) {
  PlotRuler x(panels.at(0).x, plot_left, plot_right);
  std::vector<PlotRuler> heights;
  for (const Plot& plot : panels) {
    fit_rulers(plot, x, heights.emplace_back(plot.y, plot_bottom, plot_top));
    heights.back().choose_ticks();
  }
  x.choose_ticks();
  DrawnPlot all;
  for (std::size_t i = 0; i < panels.size(); ++i) {
    const DrawnPlot panel = draw_plot(panels[i], x, heights[i]);
    all.markup += i == 0 ? panel.markup
                         : fmt::format("<g transform=\"translate(0 {:.0f})\">\n{}</g>\n",
                                       all.height, panel.markup);
    all.width = std::max(all.width, panel.width);
    all.height += panel.height;
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" "
      "viewBox=\"0 0 {0:.0f} {1:.0f}\" font-family=\"sans-serif\" font-size=\"12\" role=\"img\">\n"
      "<title>{2}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{3}</svg>\n",
      all.width, all.height, markup_text(panels[0].title), all.markup);
}

}  // namespace poinsot
