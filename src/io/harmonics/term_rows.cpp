#include "io/harmonics/term_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "io/harmonics/readers.hpp"
#include "io/tables/heading.hpp"
#include "io/text/encoding.hpp"
#include "io/text/field_table.hpp"
#include "poinsot/error.hpp"

namespace poinsot::harmonics {
namespace {

using Term = std::pair<int, int>;

/// A FieldTable whose rows may be terms. Those of ICGEM start with the word gfc.
class TermTable : public FieldTable {
 public:
  using FieldTable::FieldTable;

  [[nodiscard]] std::size_t start() const {
    return is_word((*this)[0], "gfc") || varies_in_time() ? 1 : 0;
  }
  [[nodiscard]] bool varies_in_time() const {
    return is_any_word((*this)[0], {"gfct", "trnd", "dot", "acos", "asin"});
  }

  /// A whole number, even if it is written as 2.0e+00.
  [[nodiscard]] std::optional<int> whole(std::size_t column) const {
    const std::optional<double> value = estimate(column);
    if (!value || *value != std::trunc(*value)) {
      return std::nullopt;
    }
    return static_cast<int>(std::clamp(*value, -1e9, 1e9));
  }

  /// The first two numbers, if they could be a degree and an order, whatever their values.
  [[nodiscard]] std::optional<Term> indices() const {
    const std::optional<int> l = whole(start());
    const std::optional<int> m = whole(start() + 1);
    return l && m ? std::optional(Term{*l, *m}) : std::nullopt;
  }

  [[nodiscard]] bool is_term() const {
    const std::optional<Term> term = indices();
    return term && std::abs(term->second) <= term->first && size() > start() + 2 &&
           (*this)[start() + 2].find_first_of("0123456789") != std::string_view::npos;
  }

  [[nodiscard]] bool has_plain_indices() const {
    return (*this)[start() + 1].find_first_of(".,eEdD") == std::string_view::npos;
  }

  /// What parts a field from the next, which must exist.
  [[nodiscard]] std::string_view gap(std::size_t column) const {
    const std::string_view field = (*this)[column];
    return {field.data() + field.size(), (*this)[column + 1].data()};
  }

  /// Whether this field and the next are more likely one number, such as 10 000.
  [[nodiscard]] bool splits_number(std::size_t column) const {
    if (!may_be_thousands(column)) {
      return false;
    }
    const auto is_firm = [](std::string_view text) {
      return text.find_first_of(";,\t") != std::string_view::npos;
    };
    return (*this)[column + 1].starts_with('0') || gap(column).ends_with('\xA0') ||
           (is_firm(gap(start())) && !is_firm(gap(column)));
  }

  /// Radius, GM, its error, degree, order, normalization, and the reference longitude and latitude.
  [[nodiscard]] std::optional<TermRows::Shadr> shadr() const {
    if (size() != 8 || estimate(0).value_or(0) <= 0 || !whole(3) || !whole(4) ||
        whole(4) > whole(3) || whole(5) < 0 || whole(5) > 2) {
      return std::nullopt;
    }
    return TermRows::Shadr{whole(3).value_or(0), whole(5) != 0};
  }
};

/// What precedes the terms.
struct Heading {
  std::size_t rows = 0;
  std::optional<TermRows::Shadr> shadr{};
  /// The first term's row may instead be a header such as "10 1 1", if that term comes again.
  bool first_is_doubtful = false;
};

/// ICGEM's header may be long and say anything, but its end is marked.
std::optional<Heading> icgem_heading(std::string_view text) {
  constexpr std::size_t longest_header = 1 << 18;
  if (text.substr(0, longest_header).find("end_of_head") == std::string_view::npos) {
    return std::nullopt;
  }
  TermTable table(text.substr(0, longest_header), {});
  for (std::size_t rows = 1; table.next_row(); ++rows) {
    if (table[0].starts_with("end_of_head")) {
      return table.next_row() && table.is_term() ? std::optional(Heading{.rows = rows})
                                                 : std::nullopt;
    }
  }
  return std::nullopt;
}

std::optional<Heading> find_heading(std::string_view text) {
  if (std::optional<Heading> marked = icgem_heading(text)) {
    return marked;
  }
  constexpr std::size_t longest_heading = 200;
  TermTable table(text, {});
  TermTable ahead = table;
  ahead.next_row();
  Heading heading;
  for (int numeric_rows = 0; heading.rows < longest_heading && numeric_rows < 4 &&
                             table.next_row() && !table.is_foreign_row();
       ++heading.rows) {
    const bool has_next = ahead.next_row();
    if (table.shadr() && has_next && ahead.size() <= 6 && ahead.is_term()) {
      heading.shadr = table.shadr();
    } else if (table.is_term() &&
               (table.has_plain_indices() || !has_next || !ahead.has_plain_indices())) {
      heading.first_is_doubtful = has_next && ahead.indices() < table.indices();
      return heading;
    } else if (table.indices() && table.size() > 2 && has_next && table.size() == ahead.size() &&
               table.has_plain_indices() && table.whole(0) <= 2) {
      return heading;  // a faulty term, which the reader will name
    }
    numeric_rows += table.estimate(0) && table.estimate(1) ? 1 : 0;
  }
  return std::nullopt;
}

/// The parts of a number such as (1.5e-3-2j), as NumPy writes it.
std::array<std::string_view, 2> literal_parts(std::string_view text) {
  if (text.starts_with('(') && text.ends_with(')')) {
    text = text.substr(1, text.size() - 2);
  }
  if (!text.ends_with('j')) {
    return {text, "0"};
  }
  text.remove_suffix(1);
  for (std::size_t at = text.size(); at-- > 1;) {
    if ((text[at] == '+' || text[at] == '-') && text[at - 1] != 'e' && text[at - 1] != 'E') {
      return {text.substr(0, at), text.substr(at)};
    }
  }
  return {"0", text};
}

class TermReader {
 public:
  TermReader(std::string_view text, const std::string& file_name, std::size_t series,
             std::optional<int> degree, bool is_dov)
      : table_(text, file_name), file_name_(file_name), degree_(degree), is_dov_(is_dov) {
    rows_.series.resize(series);
  }

  TermRows read(const std::optional<Heading>& heading) {
    if (!heading) {
      table_.next_row();
      table_.fail("there are no rows of a degree, an order and coefficients, as in \"2 1 0.5 -3\"");
    }
    for (std::size_t row = 0; row < heading->rows; ++row) {
      table_.next_row();
    }
    const std::size_t title_line = heading->rows == 0 ? 0 : table_.line_number();
    rows_.shadr = heading->shadr;
    for (bool is_first = true; table_.next_row(); is_first = false) {
      if (table_.size() == 1 && is_word(table_[0], "end")) {
        continue;
      }
      if (is_first) {
        rows_.preamble = table_.above();
        read_column_names();
      }
      if (is_first && heading->first_is_doubtful) {
        doubtful_ = table_.indices();
      }
      read_row();
    }
    finish();
    if (!rows_.series[0].has(0, 0) && title_line != 0) {
      rows_.warnings.push_back(fmt::format(
          "no row has degree 0, so the mean is 0; line {} was taken for a heading", title_line));
    }
    return std::move(rows_);
  }

 private:
  /// Obeys a heading that puts C and S elsewhere, as "l m C sigma_C S sigma_S" does.
  void read_column_names() {
    std::size_t width = table_.size();
    TermTable ahead = table_;
    for (int row = 0; row < 3 && ahead.next_row(); ++row) {
      width = std::max(width, ahead.size());
    }
    const std::size_t at = table_.start() + 2;
    const std::vector<HeadingCell> cells = read_heading(table_.above(), width).cells;
    if (rows_.series.size() != 1 || cells.size() < at + 2 ||
        !has_any_word(heading_words(cells[at - 1].text), {"m", "order"})) {
      return;
    }
    std::optional<std::size_t> cosine;
    std::optional<std::size_t> sine;
    for (std::size_t column = cells.size(); column-- > at;) {
      const std::vector<std::string> words = heading_words(cells[column].text);
      if (has_any_word(words, {"phase", "amplitude", "power"})) {
        table_.fail(fmt::format("the heading has {}, but the columns must be l, m, C and S",
                                in_quotes(cells[column].text)));
      }
      if (has_any_word(words,
                       {"sigma", "sig", "err", "error", "errors", "std", "unc", "uncertainty"})) {
        rows_.names_errors = rows_.names_errors || column == at + 1;
      } else if (!words.empty() &&
                 is_any_word(words[0], {"c", "clm", "cnm", "cos", "cosine", "re", "real"})) {
        cosine = column - at;
      } else if (!words.empty() && is_any_word(words[0], {"s", "slm", "snm", "sin", "sine", "im",
                                                          "imag", "imaginary"})) {
        sine = column - at;
      }
    }
    if (cosine && sine) {
      pair_columns_ = {*cosine, *sine};
      rows_.names_errors = false;
    }
    is_dov_ = is_dov_ || rows_.names_errors;
  }

  void read_row() {
    if (table_.varies_in_time()) {
      table_.fail(fmt::format("{} is a term that varies in time; evaluate the model at one epoch",
                              in_quotes(table_[0])));
    }
    const std::size_t at = table_.start() + 2;
    const std::optional<Term> term = table_.indices();
    if (!term) {
      table_.fail(fmt::format("a row starts with a degree and an order, not {} and {}",
                              in_quotes(table_[at - 2]), in_quotes(table_[at - 1])));
    }
    const auto [l, m] = *term;
    if (std::abs(m) > l) {
      table_.fail(fmt::format(
          "there is no term of degree {} and order {}; the columns are l, m, C and S", l, m));
    }
    if (table_.size() <= at) {
      table_.fail(fmt::format("the term of degree {} and order {} has no coefficient", l, m));
    }
    for (const std::size_t column : {at, at + 1}) {
      if (table_.splits_number(column)) {
        table_.fail(fmt::format("{} and {} look like one number; write it without grouping",
                                in_quotes(table_[column]), in_quotes(table_[column + 1])));
      }
    }
    has_semicolons_ = table_.gap(at - 2).find(';') != std::string_view::npos;
    if (++count_ > 2 && l < degree_before_) {
      rest_ascends_ = false;
    }
    degree_before_ = l;
    rows_.last_degree = std::max(rows_.last_degree, l);
    rows_.has_negative = rows_.has_negative || m < 0;
    if (l == 1 && rows_.first_orders.size() < 3) {
      rows_.first_orders.push_back(m);
    }
    if (m != 0 && !is_dov_) {
      rows_.has_pairs = rows_.has_pairs || table_.size() > at + 1;
      last_is_single_ = table_.size() == at + 1;
      singles_ += last_is_single_ ? 1 : 0;
    }
    if (l > degree_.value_or(l)) {
      return;
    }
    if (l > max_harmonic_degree) {
      table_.fail(fmt::format("the degree is limited to {}, not {}; --degree drops higher terms",
                              max_harmonic_degree, in_quotes(table_[at - 2])));
    }
    if (table_[at].find('j') != std::string_view::npos && rows_.series.size() == 1) {
      read_literals(l, m, at);
    } else if (rows_.series.size() == 1) {
      store(m < 0 ? rows_.negative : rows_.series[0], *term,
            {table_[at + pair_columns_[0]], is_dov_ ? "" : table_[at + pair_columns_[1]]});
    } else if (m < 0 || table_.size() < at + 5) {
      table_.fail("a surface's rows are l, m, and C and S of each of x, y and z, with m from 0");
    } else {
      for (std::size_t k = 0; k < 3; ++k) {
        store(rows_.series[k], *term, {table_[at + 2 * k], table_[at + 2 * k + 1]});
      }
    }
  }

  /// The layout of pyshtools: the coefficient of order m, and then that of -m.
  void read_literals(int l, int m, std::size_t at) {
    rows_.has_literals = true;
    store(m < 0 ? rows_.negative : rows_.series[0], {l, m}, literal_parts(table_[at]));
    if (m > 0 && table_.size() > at + 1 && !is_dov_) {
      rows_.has_negative = true;
      store(rows_.negative, {l, -m}, literal_parts(table_[at + 1]));
    }
  }

  void store(HarmonicCoefficients& series, const Term& term,
             const std::array<std::string_view, 2>& pair) {
    const int l = term.first;
    const int m = std::abs(term.second);
    if (series.has(l, m)) {
      if (std::exchange(doubtful_, std::nullopt) != term) {
        table_.fail(fmt::format("the term of degree {} and order {} comes twice", l, term.second));
      }
      rows_.warnings.push_back(
          fmt::format("the first row, which starts with {} and {}, was taken for a header", l, m));
    }
    const std::string_view a = with_point(pair[0], spelled_[0]);
    const std::string_view b = with_point(pair[1], spelled_[1]);
    try {
      series.set_text(l, m, a, b);
    } catch (const Error& error) {
      table_.fail(fmt::format("{}, in the term of degree {} and order {}", error.what(), l, m));
    }
    rows_.has_negative_second = rows_.has_negative_second || series.nearest(l, m).im < 0;
    if (const Rational stray = m == 0 ? parse_rational(b) : Rational(0); stray != 0) {
      rows_.stray_line = rows_.stray_line == 0 ? table_.line_number() : rows_.stray_line;
      rows_.largest_stray = std::max(rows_.largest_stray, std::abs(nearest_double(stray)));
      rows_.has_negative_second = rows_.has_negative_second || stray < 0;
    }
  }

  /// A blank is zero.
  std::string_view with_point(std::string_view number, std::string& storage) {
    const std::size_t mark = number.find_first_of(".,");
    if (mark == std::string_view::npos || number.find_last_of(".,") != mark) {
      return number.empty() ? "0" : number;
    }
    (number[mark] == '.' ? saw_point_ : saw_comma_) = true;
    if (saw_point_ && saw_comma_) {
      table_.fail("some numbers have a comma and others a decimal point; use one mark throughout");
    }
    const std::size_t first = number.find_first_not_of("+-");
    const bool may_group = mark > first && mark - first <= 3 && number[first] != '0' &&
                           number.size() == mark + 4 &&
                           number.find_first_of("eEdD") == std::string_view::npos;
    mark_is_decimal_ = mark_is_decimal_ || !may_group;
    if (number[mark] == '.') {
      return number;
    }
    storage = std::string(number);
    storage[mark] = '.';
    return storage;
  }

  void finish() {
    if (saw_comma_ && !mark_is_decimal_) {
      table_.fail("the commas in numbers could be decimal marks or group thousands; use a point");
    }
    // Semicolons come from the countries in which a point groups thousands.
    if (saw_point_ && has_semicolons_ && !mark_is_decimal_) {
      table_.fail(
          "the points in numbers could be decimal marks or group thousands; part the columns with "
          "commas or blanks if they are decimal");
    }
    if (saw_comma_) {
      rows_.warnings.emplace_back("commas in numbers were read as decimal marks");
    }
    // Such as a date, above rows that are in order.
    if (doubtful_ && rest_ascends_ && count_ > 3 && doubtful_->first > degree_before_ &&
        doubtful_->first <= degree_.value_or(doubtful_->first)) {
      throw Error(fmt::format(
          "{}: the first row could be a header, or the term of degree {} and order {}; put # "
          "before a header, or move the term to the end",
          printable(file_name_), doubtful_->first, doubtful_->second));
    }
    if (rows_.has_pairs && singles_ == 1 && last_is_single_) {
      rows_.warnings.emplace_back("the last row alone has no S; is the file cut short?");
    }
  }

  TermTable table_;
  std::string file_name_;
  std::optional<int> degree_;
  bool is_dov_;
  std::array<std::size_t, 2> pair_columns_{0, 1};  ///< of C and S, after the order
  TermRows rows_;
  std::optional<Term> doubtful_;
  std::array<std::string, 2> spelled_;
  std::size_t count_ = 0;
  int degree_before_ = 0;
  bool rest_ascends_ = true;  ///< from the second row on
  std::size_t singles_ = 0;
  bool last_is_single_ = false;
  bool has_semicolons_ = false;
  bool saw_point_ = false;
  bool saw_comma_ = false;
  bool mark_is_decimal_ = false;
};

}  // namespace

bool looks_like_term_table(std::string_view text) {
  const std::optional<Heading> heading = find_heading(text);
  if (!heading) {
    return false;
  }
  // A faulty row among terms should get the reader's message, so most of a sample is enough.
  constexpr std::size_t sample = 40;
  TermTable table(text, {});
  std::set<std::optional<Term>> terms;
  std::size_t rows = 0;
  for (; rows < heading->rows + sample && table.next_row(); ++rows) {
    if (rows >= heading->rows && table.is_foreign_row()) {
      return false;
    }
    if (rows >= heading->rows && table.is_term()) {
      terms.insert(table.indices());
    }
  }
  return 2 * terms.size() >= rows - heading->rows;
}

TermRows read_term_rows(std::string_view text, const std::string& file_name, std::size_t series,
                        std::optional<int> degree, bool is_dov) {
  return TermReader(text, file_name, series, degree, is_dov).read(find_heading(text));
}

}  // namespace poinsot::harmonics
