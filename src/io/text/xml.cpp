#include "io/text/xml.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <new>

#include "base/text.hpp"
#include "io/text/encoding.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

bool is_xml_blank(char letter) {
  return letter == ' ' || letter == '\t' || letter == '\n' || letter == '\r';
}

std::string_view without_xml_blanks(std::string_view text) {
  while (!text.empty() && is_xml_blank(text.front())) {
    text.remove_prefix(1);
  }
  while (!text.empty() && is_xml_blank(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

/// Finds the first node that lies too deep, without recursion.
struct DepthGauge : pugi::xml_tree_walker {
  pugi::xml_node too_deep;

  bool for_each(pugi::xml_node& node) override {
    if (static_cast<std::size_t>(depth()) >= max_nesting) {
      too_deep = node;
    }
    return too_deep.empty();
  }
};

}  // namespace

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

std::string_view xml_root_name(std::string_view text) {
  text = without_xml_blanks(text);
  if (!text.starts_with('<')) {
    return {};
  }
  while (text.starts_with("<?") || text.starts_with("<!")) {
    const std::size_t end = text.starts_with("<!--") ? text.find("-->") : 1;
    text.remove_prefix(std::min(text.find('<', end), text.size()));
  }
  text.remove_prefix(text.empty() ? 0 : 1);
  return local_name(text.substr(0, text.find_first_of(" \t\r\n/>")));
}

std::vector<std::string_view> xml_words(std::string_view text) {
  std::vector<std::string_view> words;
  const auto* start = std::find_if_not(text.begin(), text.end(), is_xml_blank);
  while (start != text.end()) {
    const auto* const end = std::find_if(start, text.end(), is_xml_blank);
    words.emplace_back(start, end);
    start = std::find_if_not(end, text.end(), is_xml_blank);
  }
  return words;
}

XmlFile::XmlFile(std::string_view bytes, const std::string& file_name)
    : text_(utf8_text(bytes)), file_name_(printable(file_name)) {
  const pugi::xml_parse_result result = document_.load_buffer(
      text_.data(), text_.size(), pugi::parse_default | pugi::parse_doctype, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) {
    throw std::bad_alloc();
  }
  if (result.status != pugi::status_ok) {
    fail_at(result.offset,
            fmt::format("the XML is malformed or cut short: {}", result.description()));
  }
  for (const pugi::xml_node node : document_) {
    if (node.type() == pugi::node_doctype &&
        std::string_view(node.value()).find("<!ENTITY") != std::string_view::npos) {
      fail_at(node.offset_debug(),
              "the XML declares entities, and the limit on their expansion is none at all; "
              "'xmllint --noent --dropdtd' writes them out");
    }
  }
  DepthGauge gauge;
  if (!document_.traverse(gauge)) {
    fail(gauge.too_deep, fmt::format("the nesting passes the limit of {} levels", max_nesting));
  }
}

std::string_view XmlFile::required(pugi::xml_node node, const char* attribute) const {
  const pugi::xml_attribute found = node.attribute(attribute);
  if (found.empty()) {
    fail(node, fmt::format("the attribute '{}' is missing", attribute));
  }
  return without_xml_blanks(found.value());
}

std::string XmlFile::with_decimal_point(pugi::xml_node node, std::string_view word) const {
  std::string text(word);
  const std::size_t comma = text.find(',');
  if (comma == std::string::npos) {
    return text;
  }
  if (comma + 1 == text.size() || text.find_first_of(".,") != text.find_last_of(".,")) {
    fail(node,
         fmt::format("{} is not a number; spaces part numbers here, not commas", in_quotes(word)));
  }
  // No program groups thousands in XML, so this comma can only be a decimal mark.
  saw_decimal_comma_ = true;
  text[comma] = '.';
  return text;
}

std::vector<Rational> XmlFile::numbers(pugi::xml_node node, std::string_view text) const {
  std::vector<Rational> values;
  for (const std::string_view word : xml_words(text)) {
    const std::string number = with_decimal_point(node, word);
    try {
      values.push_back(parse_rational(number));
    } catch (const Error& error) {
      fail(node, error.what());
    }
  }
  return values;
}

std::vector<Rational> XmlFile::numbers(pugi::xml_node node, std::string_view text,
                                       std::size_t count) const {
  if (const std::size_t found = xml_words(text).size(); found != count) {
    fail(node, fmt::format("expected {}, but {} has {}", counted(count, "number"),
                           in_quotes(without_xml_blanks(text)), found));
  }
  return numbers(node, text);
}

std::uint32_t XmlFile::natural(pugi::xml_node node, std::string_view text) const {
  text = without_xml_blanks(text);
  const char* const end = text.data() + text.size();
  std::uint32_t value = 0;
  const auto [stop, status] =
      std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), end, value);
  if (status != std::errc{} || stop != end || value > Points::max_size) {
    fail(node, fmt::format("{} is not a whole number within the limits of 0 and {}",
                           in_quotes(text), Points::max_size));
  }
  return value;
}

void XmlFile::add_point(pugi::xml_node node, Points& points,
                        const std::array<std::string_view, 3>& words) const {
  const std::array text{with_decimal_point(node, words[0]), with_decimal_point(node, words[1]),
                        with_decimal_point(node, words[2])};
  try {
    points.push_back_text({text[0], text[1], text[2]});
  } catch (const Error& error) {
    fail(node, error.what());
  }
}

void XmlFile::fail(pugi::xml_node node, std::string_view cause) const {
  fail_at(node.offset_debug(), fmt::format("<{}>: {}", printable(node.name()), cause));
}

void XmlFile::fail_at(std::ptrdiff_t offset, std::string_view cause) const {
  const std::size_t end =
      std::min(text_.size(), static_cast<std::size_t>(std::max<std::ptrdiff_t>(offset, 0)));
  std::size_t line = 1;
  for (std::size_t at = 0; at < end; ++at) {
    line += text_[at] == '\n' || (text_[at] == '\r' && text_[at + 1] != '\n') ? 1 : 0;
  }
  throw Error(fmt::format("{}:{}: {}", file_name_, line, cause));
}

}  // namespace poinsot
