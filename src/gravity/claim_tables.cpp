#include "gravity/claim_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "check/claimed_text.hpp"
#include "io/text/encoding.hpp"
#include "io/text/field_table.hpp"
#include "poinsot/error.hpp"

namespace poinsot::gravity {
namespace {

/// Runs `read`, and puts the row's place before the message of any Error.
template <class Read>
auto in_row(const FieldTable& table, const Read& read) {
  try {
    return read();
  } catch (const Error& error) {
    table.fail(error.what());
  }
}

/// NumPy writes a degree as 2.0e+00.
bool is_whole(const FieldTable& table, std::size_t column) {
  const std::optional<double> value = table.estimate(column);
  return value && std::trunc(*value) == *value;
}

void read_term_row(FieldTable& table, std::size_t first, GravityClaim& claim) {
  const auto index = [&](std::size_t column, std::string_view what) {
    if (!is_whole(table, column) || std::abs(*table.estimate(column)) > 1e6) {
      table.fail(fmt::format("{} is not {}", in_quotes(table[column]), what));
    }
    return static_cast<int>(*table.estimate(column));
  };
  const auto number = [&](std::size_t column) -> std::optional<Rational> {
    if (table[column].empty() || table.estimate(column)) {
      return table.number(column, "a coefficient");
    }
    return in_row(table, [&] { return claimed_number(table[column]); });
  };
  const int l = index(first, "a degree");
  const int m = index(first + 1, "an order");
  const bool lacks_sine = m == 0 && table.size() == first + 3;
  const std::array pair{number(first + 2), lacks_sine ? Rational(0) : number(first + 3)};
  in_row(table, [&] { add_term(claim, l, m, pair); });
}

/// The line that format_coefficients() starts with.
void read_statement(std::string_view text, const std::string& source, GravityConventions& stated) {
  const std::size_t start = text.substr(0, 64).find("poinsot-gravity");
  if (start == std::string_view::npos) {
    return;
  }
  LineReader line(text.substr(start), source);
  line.next_line();
  line.word();
  if (line.word() != "1") {
    line.fail("this file is of a later version of Poinsot");
  }
  for (std::string_view word = line.word(); !word.empty(); word = line.word()) {
    word = word.substr(0, word.find_last_not_of("\",;") + 1);
    const std::string_view value = word.substr(word.find('=') + 1);
    try {
      if (word.starts_with("normalization=")) {
        stated.normalization = parse_normalization(value);
      } else if (word.starts_with("center=")) {
        stated.center = parse_center(value);
      }
    } catch (const Error& error) {
      line.fail(error.what());
    }
  }
}

void read_icgem(FieldTable& table, GravityClaim& claim) {
  std::optional<std::int64_t> degree;
  while (table.next_row() && !lower_case(table[0]).starts_with("end_of_head")) {
    if (is_word(table[0], "radius") && table.estimate(1)) {
      claim.conventions.radius = table.number(1, "the radius");
    } else if (is_word(table[0], "max_degree")) {
      degree = table.integer(1, "the degree");
    } else if (is_word(table[0], "norm")) {
      claim.conventions.normalization =
          in_row(table, [&] { return parse_normalization(table[1]); });
    }
  }
  while (table.next_row()) {
    if (!is_word(table[0], "gfc")) {
      table.fail(fmt::format("a row of a static field starts with gfc, and not with {}",
                             in_quotes(table[0])));
    }
    read_term_row(table, 1, claim);
  }
  if (claim.empty() || degree > claim.coefficients.rbegin()->first.first) {
    table.fail("the file ends before its last degree");
  }
}

/// A table starts at the order 0, and a header's second number, GM, is not 0.
bool is_shtools_header(const FieldTable& table) { return table.estimate(1) != 0.0; }

bool starts_shtools_table(FieldTable& table) {
  if (!table.first_numeric_row()) {
    return false;
  }
  FieldTable ahead = table;
  return (!is_shtools_header(ahead) || ahead.next_row()) && ahead.size() >= 3 &&
         is_whole(ahead, 0) && is_whole(ahead, 1);
}

void read_shtools(FieldTable& table, GravityClaim& claim) {
  if (is_shtools_header(table)) {
    claim.conventions.radius = table.number(0, "the radius");
    table.next_row();
  }
  do {
    read_term_row(table, 0, claim);
  } while (table.next_row());
}

}  // namespace

std::optional<GravityClaim> parse_claim_table(std::string_view bytes, const std::string& source) {
  std::string storage;
  const std::string_view text = decoded_text(bytes, storage);
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  if (start == std::string_view::npos || text[start] == '{' || text[start] == '[') {
    return std::nullopt;
  }
  FieldTable table(text, source);
  const bool is_icgem = lower_case(text).find("end_of_head") != std::string::npos;
  if (!is_icgem && !starts_shtools_table(table)) {
    return std::nullopt;
  }
  GravityClaim claim;
  read_statement(text, source, claim.conventions);
  (is_icgem ? read_icgem : read_shtools)(table, claim);
  std::vector<std::string> warnings;
  table.warn_of_commas(warnings);
  for (const std::string& warning : warnings) {
    claim.notes.push_back(fmt::format("In this file, {}.", warning));
  }
  claim.notes.emplace_back("The coefficients do not depend on the mass, and GM is not judged.");
  return claim;
}

void add_term(GravityClaim& claim, int l, int m, std::array<std::optional<Rational>, 2> pair) {
  if (m < 0 || m > l) {
    throw Error(
        fmt::format("the order must be from 0 to the degree, but they are {} and {}", m, l));
  }
  if (!claim.coefficients.emplace(std::pair(l, m), std::move(pair)).second) {
    throw Error(fmt::format("degree {} and order {} are given twice", l, m));
  }
}

SeriesCenter parse_center(std::string_view word) {
  if (word == "origin" || word == "centroid") {
    return {.is_centroid = word == "centroid"};
  }
  if (std::ranges::count(word, ',') != 2) {
    throw Error(fmt::format("{} is not origin, centroid or X,Y,Z", in_quotes(word)));
  }
  SeriesCenter center;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    center.point[axis] = parse_rational(word.substr(0, word.find(',')));
    word.remove_prefix(word.find(',') + 1);
  }
  return center;
}

Normalization parse_normalization(std::string_view word) {
  for (const Normalization normalization : all_normalizations) {
    if (is_word(word, name(normalization))) {
      return normalization;
    }
  }
  if (is_any_word(word, {"fully_normalized", "unnorm"})) {
    return is_word(word, "unnorm") ? Normalization::unnormalized : Normalization::four_pi;
  }
  throw Error(fmt::format("{} is not 4pi, ortho, schmidt or unnormalized", in_quotes(word)));
}

}  // namespace poinsot::gravity
