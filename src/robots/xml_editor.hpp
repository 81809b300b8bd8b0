#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace poinsot::robots {

/// Changes values in an XML file and keeps every other byte, in any encoding that is read here.
/// The nodes are those of an XmlFile of the same bytes. New text is ASCII, and is not escaped.
class XmlEditor {
 public:
  explicit XmlEditor(std::string_view bytes);

  /// Adds the attribute if the element lacks it.
  void set_attribute(pugi::xml_node element, std::string_view name, const std::string& value);
  /// Puts another attribute in the place of one that the element has.
  void replace_attribute(pugi::xml_node element, std::string_view old_name, std::string_view name,
                         const std::string& value);
  void remove_attribute(pugi::xml_node element, std::string_view name);
  /// Replaces the text of an element that holds no others. Its comments stay.
  void set_content(pugi::xml_node element, const std::string& text);
  /// Adds first children, indented as the others are. Call it once for an element.
  void add_children(pugi::xml_node element, const std::vector<std::string>& children);

  [[nodiscard]] std::string bytes() const;

 private:
  struct Span {
    std::size_t begin = 0;
    std::size_t end = 0;
  };
  struct Attribute {
    Span name;
    Span value;
  };
  struct StartTag {
    std::vector<Attribute> attributes{};
    std::size_t last = 0;  ///< just past the name, or the last attribute
    std::size_t end = 0;   ///< just past the `>`
    bool is_empty = false;
  };
  struct Edit {
    Span span;
    std::string text;
  };

  [[nodiscard]] StartTag start_tag(pugi::xml_node element) const;
  [[nodiscard]] const Attribute* find(const StartTag& tag, std::string_view name) const;
  void open_with(const StartTag& tag, pugi::xml_node element, const std::string& content);

  std::string_view bytes_;
  std::size_t width_ = 1;  // of a code unit
  std::size_t low_byte_ = 0;
  std::string units_;  // one letter for each code unit, and right where that is ASCII
  // The offsets of each `<`, which pair those of the parser with those of the file.
  std::vector<std::size_t> parsed_brackets_;
  std::vector<std::size_t> brackets_;
  std::vector<Edit> edits_;
};

}  // namespace poinsot::robots
