// What the rows of a table mean.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/text.hpp"
#include "io/harmonics/readers.hpp"
#include "io/harmonics/term_rows.hpp"
#include "poinsot/error.hpp"

namespace poinsot::harmonics {
namespace {

/// Calls visit(l, m) for each order above 0 that has a row of either sign.
template <class Visit>
void for_each_signed_order(const TermRows& rows, const Visit& visit) {
  for (int l = 1; l <= std::max(rows.series[0].degree(), rows.negative.degree()); ++l) {
    for (int m = 1; m <= l; ++m) {
      if (rows.series[0].has(l, m) || rows.negative.has(l, m)) {
        visit(l, m);
      }
    }
  }
}

/// What a real function's coefficient of order m is, given that of -m.
template <Field Scalar>
Complex<Scalar> reflected(const Complex<Scalar>& negative, int m, bool alternates) {
  return alternates && m % 2 == 1 ? -conjugate(negative) : conjugate(negative);
}

/// How far the rows are from those of a real function, relative to the largest coefficient.
double asymmetry(const TermRows& rows, bool alternates) {
  double largest = std::abs(rows.series[0].nearest(0, 0).re);
  double worst = 0;
  for_each_signed_order(rows, [&](int l, int m) {
    const Complex<double> positive = rows.series[0].nearest(l, m);
    const Complex<double> gap = positive - reflected(rows.negative.nearest(l, m), m, alternates);
    largest = std::max(largest, std::hypot(positive.re, positive.im));
    worst = std::max(worst, std::hypot(gap.re, gap.im));
  });
  return worst == 0 ? 0 : worst / largest;
}

/// Leaves the real part of the function in the positive orders. Returns whether the signs of the
/// negative orders alternate, as they do with the Condon-Shortley phase.
bool merge_complex_orders(TermRows& rows, const std::string& file_name) {
  const bool alternates = !(asymmetry(rows, false) < asymmetry(rows, true));
  const double gap = asymmetry(rows, alternates);
  if (!(gap <= 1e-5)) {
    throw Error(fmt::format(
        "{}: rows with negative orders and two numbers are complex, but these are of no real "
        "function: orders m and -m fail to be conjugates by {:.2g} of the largest coefficient",
        printable(file_name), gap));
  }
  bool differ = false;
  for_each_signed_order(rows, [&](int l, int m) {
    const Complex<Rational> positive = rows.series[0](l, m);
    const Complex<Rational> mean =
        (positive + reflected(rows.negative(l, m), m, alternates)) * Rational(1, 2);
    if (mean.re != positive.re || mean.im != positive.im) {
      rows.series[0].set(l, m, mean.re, mean.im);
      differ = true;
    }
  });
  if (differ) {
    rows.warnings.push_back(
        fmt::format("orders m and -m are conjugates only to {:.2g} of the largest coefficient; "
                    "the real part of the series is used",
                    gap));
  }
  return alternates;
}

/// In rows of one number, a negative order holds the sine's coefficient.
void merge_real_orders(TermRows& rows) {
  for_each_signed_order(rows, [&](int l, int m) {
    rows.series[0].set(l, m, rows.series[0](l, m).re, rows.negative(l, m).re);
  });
  rows.warnings.emplace_back("rows of negative order were read as the coefficients of sines");
}

/// A table that is full but for the end of its last degree has likely lost that end.
void warn_of_missing_rows(TermRows& rows) {
  const HarmonicCoefficients& series = rows.series[0];
  const int last = series.degree();
  std::size_t missing = 0;
  std::pair<int, int> first;
  for (int l = last; l >= 2; --l) {
    for (int m = l; m >= 0; --m) {
      if (!series.has(l, m)) {
        ++missing;
        first = {l, m};
      }
    }
  }
  if (missing > 0 && 4 * missing < term_count(last) && last > 3) {
    rows.warnings.push_back(
        fmt::format("the table lacks {}, from degree {} and order {}; they count as zero",
                    counted(missing, "row"), first.first, first.second));
  }
}

void warn_of_shadr_header(const TermRows::Shadr& header, int last_degree, HarmonicFile& file) {
  const Normalization used = file.shape.convention.normalization;
  if (header.says_normalized == (used == Normalization::unnormalized)) {
    file.warnings.push_back(fmt::format(
        "the SHADR header says that the coefficients are {}, but that flag is often wrong for "
        "shapes; they are read as {}, and --normalization changes that",
        header.says_normalized ? "normalized" : "unnormalized", name(used)));
  }
  if (header.degree != last_degree) {
    file.warnings.push_back(fmt::format("the SHADR header says degree {}, but the rows end at {}",
                                        header.degree, last_degree));
  }
}

}  // namespace

HarmonicFile parse_term_table(std::string_view text, const std::string& file_name,
                              const HarmonicReading& reading) {
  const std::optional<StatedLayout> stated = stated_layout(text, file_name);
  TermRows rows = read_term_rows(text, file_name, stated ? stated->series : 1, reading.degree);
  const bool said_complex =
      (stated ? stated->convention.form == HarmonicForm::complex : reading.complex) ||
      rows.has_literals;
  const bool has_complex_orders = rows.has_negative && (rows.has_pairs || said_complex);
  bool alternates = true;
  if (has_complex_orders) {
    alternates = merge_complex_orders(rows, file_name);
  } else if (rows.has_negative) {
    merge_real_orders(rows);
  }
  warn_of_missing_rows(rows);

  HarmonicFile file{.shape = {std::move(rows.series)}, .warnings = std::move(rows.warnings)};
  if (stated) {
    if (has_complex_orders && !said_complex) {
      throw Error(printable(file_name) + ": the first line says real, but the rows are complex");
    }
    fix_convention(file, stated->convention, reading);
  } else if (!said_complex &&
             (has_complex_orders || harmonic_format_for(file_name) == HarmonicFormat::anm)) {
    if (!alternates) {
      throw Error(fmt::format(
          "{}: these complex rows lack the phase that an anm file has; give --complex and "
          "--normalization",
          printable(file_name)));
    }
    file.format = HarmonicFormat::anm;
    fix_convention(file, anm_convention, reading);
  } else {
    file.format = rows.shadr ? HarmonicFormat::shadr : HarmonicFormat::table;
    file.normalization_assumed = !reading.normalization;
    file.shape.convention = {reading.normalization.value_or(Normalization::four_pi),
                             reading.condon_shortley,
                             said_complex ? HarmonicForm::complex : HarmonicForm::real};
  }
  if (rows.shadr) {
    warn_of_shadr_header(*rows.shadr, rows.last_degree, file);
  }
  return file;
}

}  // namespace poinsot::harmonics
