#pragma once

#include <gtest/gtest.h>

#include <functional>
#include <string>
#include <string_view>

#include "poinsot/equivalent.hpp"
#include "support/files.hpp"
#include "support/shapes.hpp"

namespace poinsot::test {

inline Rational decimal(std::string_view text) { return parse_rational(text); }
inline double nearest(const Real& number) { return certify(number).nearest; }

inline InertialBody inertial(const Moments<Rational>& shape, const BodyOptions& options = {}) {
  return inertial_body(mass_properties(shape, options));
}

inline testing::AssertionResult has_text(std::string_view text, std::string_view part) {
  if (text.find(part) == std::string_view::npos) {
    return testing::AssertionFailure() << "'" << part << "' is not in: " << text;
  }
  return testing::AssertionSuccess();
}

inline testing::AssertionResult refuses(const std::function<void()>& action,
                                        std::string_view cause) {
  return has_text(error_of(action), cause);
}

/// Every `from`, if there is any, becomes `to`.
inline std::string substituted(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos;
       at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

/// The same, but there must be a `from`.
inline std::string replaced(const std::string& text, std::string_view from, std::string_view to) {
  EXPECT_NE(text.find(from), std::string::npos) << from;
  return substituted(text, from, to);
}

/// The same text as editors and other systems save it.
inline std::vector<std::string> saved_forms(const std::string& text) {
  std::string utf16 = "\xFF\xFE";
  for (const char letter : text) {
    utf16 += {letter, '\0'};
  }
  return {text,
          "\xEF\xBB\xBF" + text,
          utf16,
          substituted(text, "\n", "\r\n"),
          substituted(text, "\n", "\r"),
          substituted(text, "\n", " \n\n"),
          substituted(text, " ", "\t"),
          "Mod\xE8le de forme\n" + text};
}

}  // namespace poinsot::test
