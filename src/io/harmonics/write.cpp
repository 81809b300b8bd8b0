#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/harmonics/readers.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

std::string table_text(const HarmonicShape& shape, int digits) {
  const HarmonicConvention& convention = shape.convention;
  std::string text =
      fmt::format("# {} {} normalization={} phase={} form={} series={}\n# l m",
                  harmonics::table_mark, harmonics::table_version, name(convention.normalization),
                  convention.condon_shortley ? "condon-shortley" : "none", name(convention.form),
                  shape.is_star() ? "radius" : "xyz");
  const bool is_complex = convention.form == HarmonicForm::complex;
  for (std::size_t k = 0; k < shape.series.size(); ++k) {
    const std::string axis = shape.is_star() ? "" : std::string{'_', "xyz"[k]};
    text += fmt::format(" {1}{0} {2}{0}", axis, is_complex ? "real" : "C",
                        is_complex ? "imaginary" : "S");
  }
  for (int l = 0; l <= shape.degree(); ++l) {
    for (int m = 0; m <= l; ++m) {
      text += fmt::format("\n{} {}", l, m);
      for (const HarmonicCoefficients& series : shape.series) {
        const auto pair = series(l, m);
        text += fmt::format(" {} {}", to_decimal(pair.re, digits), to_decimal(pair.im, digits));
      }
    }
  }
  return text + '\n';
}

std::string anm_text(const HarmonicCoefficients& series, int digits) {
  std::string text;
  // Only negative orders show what the format is, and a sphere would have none.
  for (int l = 0; l <= std::max(series.degree(), 1); ++l) {
    for (int m = l; m >= -l; --m) {
      auto pair = m < 0 ? conjugate(series(l, -m)) : series(l, m);
      pair = m < 0 && m % 2 != 0 ? -pair : pair;
      text += fmt::format("{} {} {} {}\n", l, m, to_decimal(pair.re, digits),
                          to_decimal(pair.im, digits));
    }
  }
  return text;
}

std::string coef_text(const HarmonicShape& shape, int digits) {
  std::string text = fmt::format("{{ {}", (shape.degree() + 1) * (shape.degree() + 1));
  const auto add = [&](const Rational& x, const Rational& y, const Rational& z) {
    text += fmt::format(",{}{{{}, {}, {}}}", text.ends_with('}') ? "\n" : "", to_decimal(x, digits),
                        to_decimal(y, digits), to_decimal(z, digits));
  };
  for (int l = 0; l <= shape.degree(); ++l) {
    for (int m = 0; m <= l; ++m) {
      const std::array pairs{shape.series[0](l, m), shape.series[1](l, m), shape.series[2](l, m)};
      add(pairs[0].re, pairs[1].re, pairs[2].re);
      if (m > 0) {
        add(pairs[0].im, pairs[1].im, pairs[2].im);
      }
    }
  }
  return text + "}\n";
}

}  // namespace

std::string format_harmonics(const HarmonicShape& shape, HarmonicFormat format, int digits) {
  if (format == HarmonicFormat::table) {
    return table_text(
        shape.added_radius == 0 ? shape : in_convention(shape, shape.convention, digits), digits);
  }
  if (format == HarmonicFormat::bshc) {
    throw Error(
        "bshc cannot be written: it holds neither decimals nor a convention; write a table");
  }
  if (format == HarmonicFormat::shadr) {
    throw Error("SHADR cannot be written: its header needs a reference radius and a mass");
  }
  if (shape.is_star() != (format == HarmonicFormat::anm)) {
    throw Error(shape.is_star() ? "a .coef file holds x, y and z, but this shape is one radius"
                                : "an anm file holds one radius, but this shape is x, y and z");
  }
  return shape.is_star() ? anm_text(in_convention(shape, anm_convention, digits).series[0], digits)
                         : coef_text(in_convention(shape, spharm_convention, digits), digits);
}

}  // namespace poinsot
