#pragma once

#include <cstdint>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/points.hpp"

namespace poinsot {

/// The deepest nesting of XML elements, JSON values, scene nodes or included files.
inline constexpr std::size_t max_nesting = 500;

/// A name without its namespace prefix.
std::string_view local_name(std::string_view name);
/// The name of the first element of a text, without its prefix; empty if the text is not XML.
std::string_view xml_root_name(std::string_view text);
/// The words of a list that white space parts.
std::vector<std::string_view> xml_words(std::string_view text);

/// A parsed document, which reads numbers exactly and words every error with its line.
/// It never expands declared entities, and never opens another file.
class XmlFile {
 public:
  XmlFile(std::string_view bytes, const std::string& file_name);

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
  /// Whether the node is of this document.
  [[nodiscard]] bool holds(pugi::xml_node node) const { return node.root() == document_; }

  [[nodiscard]] std::string_view required(pugi::xml_node node, const char* attribute) const;
  /// A word with a decimal point in place of a decimal comma, which some exporters write.
  [[nodiscard]] std::string with_decimal_point(pugi::xml_node node, std::string_view word) const;
  [[nodiscard]] bool saw_decimal_comma() const { return saw_decimal_comma_; }

  [[nodiscard]] std::vector<Rational> numbers(pugi::xml_node node, std::string_view text) const;
  /// Exactly `count` of them.
  [[nodiscard]] std::vector<Rational> numbers(pugi::xml_node node, std::string_view text,
                                              std::size_t count) const;
  /// A count or an index: not negative, and at most Points::max_size.
  [[nodiscard]] std::uint32_t natural(pugi::xml_node node, std::string_view text) const;
  void add_point(pugi::xml_node node, Points& points,
                 const std::array<std::string_view, 3>& words) const;

  /// Throws Error: "file:line: <element>: cause".
  [[noreturn]] void fail(pugi::xml_node node, std::string_view cause) const;

 private:
  [[noreturn]] void fail_at(std::ptrdiff_t offset, std::string_view cause) const;

  std::string text_;
  std::string file_name_;
  pugi::xml_document document_;
  mutable bool saw_decimal_comma_ = false;
};

}  // namespace poinsot
