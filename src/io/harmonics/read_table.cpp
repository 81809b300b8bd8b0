// What the rows of a table mean.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "io/file_bytes.hpp"
#include "io/harmonics/preamble.hpp"
#include "io/harmonics/readers.hpp"
#include "io/harmonics/term_rows.hpp"
#include "poinsot/error.hpp"

namespace poinsot::harmonics {
namespace {

/// What rounding may leave between conjugate orders, relative to the largest coefficient.
constexpr double widest_asymmetry = 1e-5;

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
  if (!(gap <= widest_asymmetry)) {
    throw Error(fmt::format(
        "{}: rows with negative orders and two numbers are complex, but these are of no real "
        "function: orders m and -m fail to be conjugates by {:.2g} of the largest coefficient; if "
        "the "
        "second number is an error, give --dov",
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
}

/// SHTOOLS's dov layout with errors has as many numbers as complex rows have. But an error is never
/// negative, and the order 0 of a real function has no imaginary part.
bool seems_dov_with_errors(const TermRows& rows) {
  if (!rows.has_negative || !rows.has_pairs) {
    return false;
  }
  const bool has_dov_order = rows.first_orders == std::vector{0, 1, -1};
  const double gap = std::min(asymmetry(rows, false), asymmetry(rows, true));
  if (rows.has_negative_second) {  // pyshtools does turn an error's sign along with the phase
    return has_dov_order && gap > widest_asymmetry;
  }
  bool is_zonal = true;
  for_each_signed_order(
      rows, [&](int l, int m) { is_zonal = is_zonal && rows.series[0].nearest(l, m).re == 0; });
  return rows.largest_stray > widest_asymmetry * std::abs(rows.series[0].nearest(0, 0).re) ||
         (has_dov_order && (rows.stray_line != 0 || is_zonal || gap > 0));
}

/// Returns whether the rows are complex, with both signs of order.
bool merge_orders_unless_complex(TermRows& rows, bool said_dov, bool said_complex,
                                 bool may_be_dov) {
  const bool has_errors = may_be_dov && !said_complex && seems_dov_with_errors(rows);
  if (rows.stray_line != 0 && !has_errors) {
    rows.warnings.push_back(
        fmt::format("line {} has a second coefficient at order 0, which counts for nothing; are "
                    "the columns l, m, C and S?",
                    rows.stray_line));
  }
  if (!rows.has_negative || said_complex || (rows.has_pairs && !has_errors)) {
    return rows.has_negative;
  }
  merge_real_orders(rows);
  if (has_errors) {
    rows.warnings.emplace_back(
        "the rows were assumed to be SHTOOLS's dov, with sines at the negative orders and errors "
        "in "
        "the last column; --dov confirms that, and --complex reads real and imaginary parts");
  } else if (!said_dov) {
    rows.warnings.emplace_back("rows of negative order were read as the coefficients of sines");
  }
  return false;
}

/// Complex rows without options are NIST's if the name says so, or their orders descend as there.
void take_as_anm(const Preamble& preamble, const std::vector<int>& first_orders,
                 const HarmonicReading& reading, HarmonicFile& file) {
  file.format = HarmonicFormat::anm;
  fix_convention(file, anm_convention, reading);
  if (preamble.is_named_anm || first_orders == std::vector{1, 0, -1}) {
    warn_of_other_conventions(preamble, reading, file);
    return;
  }
  file.normalization_assumed = true;
  file.warnings.push_back(fmt::format(
      "the rows were assumed to be NIST's anm: {}; for other complex rows give --complex with "
      "--normalization and --condon-shortley, and for coefficients with errors, --dov",
      describe(anm_convention)));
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
  const bool said_dov = !stated && (reading.dov || content_extension(file_name) == ".dov");
  TermRows rows = read_term_rows(text, file_name, stated ? stated->series : 1, reading.degree,
                                 said_dov && !reading.complex);
  const Preamble preamble = stated ? Preamble{} : read_preamble(rows.preamble, file_name);
  const bool said_complex =
      (stated ? stated->convention.form == HarmonicForm::complex : reading.complex) ||
      rows.has_literals;
  const bool has_complex_orders = merge_orders_unless_complex(
      rows, said_dov || rows.names_errors, said_complex, !stated && !preamble.is_named_anm);
  const bool alternates = !has_complex_orders || merge_complex_orders(rows, file_name);
  warn_of_missing_rows(rows);

  HarmonicFile file{.shape = {std::move(rows.series)}, .warnings = std::move(rows.warnings)};
  if (stated) {
    if (has_complex_orders && !said_complex) {
      throw Error(printable(file_name) + ": the first line says real, but the rows are complex");
    }
    fix_convention(file, stated->convention, reading);
  } else if (!said_complex && !said_dov && !preamble.normalization &&
             (has_complex_orders || harmonic_format_for(file_name) == HarmonicFormat::anm)) {
    if (!alternates) {
      throw Error(fmt::format(
          "{}: these complex rows lack the phase that an anm file has; give --complex and "
          "--normalization",
          printable(file_name)));
    }
    take_as_anm(preamble, rows.first_orders, reading, file);
  } else {
    file.format = rows.shadr ? HarmonicFormat::shadr : HarmonicFormat::table;
    choose_convention(preamble, reading, said_complex || has_complex_orders, file);
    warn_of_other_conventions(preamble, reading, file);
    warn_of_icgem_header(preamble, rows.last_degree, file);
  }
  if (rows.shadr) {
    warn_of_shadr_header(*rows.shadr, rows.last_degree, file);
  }
  return file;
}

}  // namespace poinsot::harmonics
