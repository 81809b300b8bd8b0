#include "robots/xml_editor.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/text/encoding.hpp"
#include "poinsot/error.hpp"

namespace poinsot::robots {
namespace {

constexpr std::string_view xml_blanks = " \t\r\n";

std::vector<std::size_t> brackets_in(std::string_view text) {
  std::vector<std::size_t> offsets;
  for (std::size_t at = 0; (at = text.find('<', at)) != std::string_view::npos; ++at) {
    offsets.push_back(at);
  }
  return offsets;
}

}  // namespace

XmlEditor::XmlEditor(std::string_view bytes)
    : bytes_(bytes), parsed_brackets_(brackets_in(utf8_text(bytes))) {
  // The first `<` is followed by a letter, `?` or `!`, and only zeros can stand between the two.
  const std::size_t first = bytes.find('<');
  width_ = std::min<std::size_t>(bytes.find_first_not_of('\0', first + 1) - first, 4);
  low_byte_ = first % width_;
  for (std::size_t at = 0; at + width_ <= bytes.size(); at += width_) {
    const std::string_view unit = bytes.substr(at, width_);
    const bool is_narrow =
        static_cast<std::size_t>(std::count(unit.begin(), unit.end(), '\0')) + 1 == width_;
    units_ += is_narrow && unit[low_byte_] != '\0' ? unit[low_byte_] : '?';
  }
  brackets_ = brackets_in(units_);
  if (brackets_.size() != parsed_brackets_.size()) {
    throw Error("the robot's encoding cannot be kept; save it as UTF-8");
  }
}

XmlEditor::StartTag XmlEditor::start_tag(pugi::xml_node element) const {
  const auto bracket = std::lower_bound(parsed_brackets_.begin(), parsed_brackets_.end(),
                                        static_cast<std::size_t>(element.offset_debug() - 1));
  StartTag tag;
  tag.last = units_.find_first_of(
      " \t\r\n/>", brackets_.at(static_cast<std::size_t>(bracket - parsed_brackets_.begin())));
  std::size_t at = units_.find_first_not_of(xml_blanks, tag.last);
  while (units_.at(at) != '/' && units_[at] != '>') {
    const std::size_t quote = units_.find_first_of("'\"", at);
    tag.last = units_.find(units_.at(quote), quote + 1) + 1;
    tag.attributes.push_back(
        {{at, units_.find_first_of(" \t\r\n=", at)}, {quote + 1, tag.last - 1}});
    at = units_.find_first_not_of(xml_blanks, tag.last);
  }
  tag.is_empty = units_[at] == '/';
  tag.end = units_.find('>', at) + 1;
  return tag;
}

const XmlEditor::Attribute* XmlEditor::find(const StartTag& tag, std::string_view name) const {
  for (const Attribute& attribute : tag.attributes) {
    if (units_.compare(attribute.name.begin, attribute.name.end - attribute.name.begin, name) ==
        0) {
      return &attribute;
    }
  }
  return nullptr;
}

void XmlEditor::set_attribute(pugi::xml_node element, std::string_view name,
                              const std::string& value) {
  replace_attribute(element, name, name, value);
}

void XmlEditor::replace_attribute(pugi::xml_node element, std::string_view old_name,
                                  std::string_view name, const std::string& value) {
  const StartTag tag = start_tag(element);
  if (const Attribute* const attribute = find(tag, old_name)) {
    edits_.push_back({attribute->name, std::string(name)});
    edits_.push_back({attribute->value, value});
  } else {
    edits_.push_back({{tag.last, tag.last}, fmt::format(" {}=\"{}\"", name, value)});
  }
}

void XmlEditor::remove_attribute(pugi::xml_node element, std::string_view name) {
  const StartTag tag = start_tag(element);
  if (const Attribute* const attribute = find(tag, name)) {
    edits_.push_back({{units_.find_last_not_of(xml_blanks, attribute->name.begin - 1) + 1,
                       attribute->value.end + 1},
                      ""});
  }
}

void XmlEditor::open_with(const StartTag& tag, pugi::xml_node element, const std::string& content) {
  edits_.push_back(
      tag.is_empty ? Edit{{tag.end - 2, tag.end}, fmt::format(">{}</{}>", content, element.name())}
                   : Edit{{tag.end, tag.end}, content});
}

void XmlEditor::set_content(pugi::xml_node element, const std::string& text) {
  const StartTag tag = start_tag(element);
  std::vector<Span> pieces;
  for (std::size_t at = tag.end; !tag.is_empty;) {
    at = units_.find_first_not_of(xml_blanks, at);
    const auto starts = [&](std::string_view mark) {
      return units_.compare(at, mark.size(), mark) == 0;
    };
    if (starts("<!--")) {
      at = units_.find("-->", at) + 3;
    } else if (starts("<![CDATA[")) {
      pieces.push_back({at, units_.find("]]>", at) + 3});
      at = pieces.back().end;
    } else if (starts("<")) {
      break;
    } else {
      pieces.push_back({at, units_.find_last_not_of(xml_blanks, units_.find('<', at) - 1) + 1});
      at = pieces.back().end;
    }
  }
  if (pieces.empty()) {
    open_with(tag, element, text);
  }
  for (const Span& piece : pieces) {
    edits_.push_back({piece, &piece == pieces.data() ? text : ""});
  }
}

void XmlEditor::add_children(pugi::xml_node element, const std::vector<std::string>& children) {
  const StartTag tag = start_tag(element);
  const std::string indent =
      tag.is_empty
          ? ""
          : units_.substr(tag.end, units_.find_first_not_of(xml_blanks, tag.end) - tag.end);
  std::string content;
  for (const std::string& child : children) {
    content += indent + child;
  }
  if (!children.empty()) {
    open_with(tag, element, content);
  }
}

std::string XmlEditor::bytes() const {
  std::vector<Edit> edits = edits_;
  std::stable_sort(edits.begin(), edits.end(),
                   [](const Edit& a, const Edit& b) { return a.span.begin < b.span.begin; });
  std::string result;
  std::size_t done = 0;
  for (const auto& [span, text] : edits) {
    result += bytes_.substr(done, span.begin * width_ - done);
    for (const char letter : text) {
      result.append(width_, '\0');
      result[result.size() - width_ + low_byte_] = letter;
    }
    done = span.end * width_;
  }
  return result += bytes_.substr(done);
}

}  // namespace poinsot::robots
