#pragma once

// A list of named results, which prints as text, JSON or CSV.

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "poinsot/matrix.hpp"
#include "poinsot/real.hpp"

namespace poinsot {

struct ReportEntry;

/// A value in a report. In JSON a Rational or a Certified prints as its nearest double, and
/// appears again at the same path under `exact` or `bounds`. An object within a list has those two
/// of its own, and an entry that is itself named `exact` or `bounds` adds to them.
struct ReportValue {
  using List = std::vector<ReportValue>;
  using Object = std::vector<ReportEntry>;
  std::variant<std::monostate, bool, std::int64_t, double, std::string, Rational, Certified, List,
               Object>
      content;

  // NOLINTBEGIN(google-explicit-constructor): a value is written where it is used
  ReportValue();  ///< null
  ReportValue(bool value);
  template <std::integral Count>
  ReportValue(Count value);
  ReportValue(double value);
  ReportValue(const char* text);
  ReportValue(std::string_view text);
  ReportValue(std::string text);
  ReportValue(Rational value);
  ReportValue(Certified value);
  ReportValue(const Vector<Rational>& vector);
  ReportValue(const Symmetric<Rational>& tensor);
  ReportValue(List list);
  ReportValue(Object object);
  // NOLINTEND(google-explicit-constructor)
};

struct ReportEntry {
  std::string key;    ///< in JSON and CSV; empty for text alone
  std::string label;  ///< in text; empty for JSON alone
  ReportValue value;
};

template <std::integral Count>
ReportValue::ReportValue(Count value) : content(static_cast<std::int64_t>(value)) {}

/// What is said about one file, in the order that it is printed.
struct Report {
  ReportValue::Object entries;

  void add(std::string key, std::string label, ReportValue value);
  /// Null if there is no such entry.
  [[nodiscard]] const ReportValue* find(std::string_view key) const;
};

inline constexpr int json_schema_version = 1;

/// One line, without its newline, that starts with the schema's version.
std::string to_json(const Report& report);

struct TextStyle {
  bool fractions = false;  ///< print every exact value in full, however long
  int digits = 0;          ///< significant digits; 0 is as many as a double needs
};
/// Lines for a terminal.
std::string to_text(const Report& report, const TextStyle& style = {});

/// A heading, and a row a report, with a column for each plain number or word.
std::string to_csv(const std::vector<Report>& reports);

}  // namespace poinsot
