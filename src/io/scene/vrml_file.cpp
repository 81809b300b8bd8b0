#include "io/scene/vrml_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "io/scene/scene.hpp"
#include "io/text/line_reader.hpp"
#include "io/text/xml.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

bool is_vrml_bracket(char letter) {
  return letter == '{' || letter == '}' || letter == '[' || letter == ']';
}

/// The length of the blank that starts the text, or 0.
std::size_t vrml_blank(std::string_view text) {
  const auto first = static_cast<unsigned char>(text.front());
  if (first == 0xC2) {
    return text.starts_with("\xC2\xA0") ? 2 : 0;
  }
  return first <= ' ' || first == ',' || first == 0xA0 ? 1 : 0;
}

/// A number, a string or a truth value, as against a name. Colours and normals may be nan.
bool is_vrml_value(std::string_view token) {
  return token.find_first_of("0123456789+-.\"") == 0 || token.starts_with(unicode_minus) ||
         is_any_word(token, {"true", "false", "nan", "inf"});
}

/// The line that starts with #VRML and all after it; empty if a title is not followed by one.
std::string_view from_vrml_header(std::string_view text) {
  LineReader lines(text.substr(0, 8192), "");
  for (int line = 0; line < 20 && lines.next_line(); ++line) {
    if (const std::string_view word = lines.word(); is_word(word, "#vrml")) {
      return text.substr(static_cast<std::size_t>(word.data() - text.data()));
    }
  }
  return {};
}

}  // namespace

bool looks_like_vrml(std::string_view text) {
  LineReader header(from_vrml_header(text), "");
  header.any_word();
  return lower_case(header.word()).find_first_of("0123456789") == 1;
}

std::string_view VrmlTokens::next() {
  while (!rest_.empty()) {
    const std::size_t blank =
        rest_.front() == '#' ? rest_.find_first_of("\r\n") : vrml_blank(rest_);
    if (blank == 0) {
      break;
    }
    rest_.remove_prefix(std::min(blank, rest_.size()));
  }
  std::size_t length = rest_.empty() ? 0 : 1;
  if (rest_.starts_with('"')) {
    while (length < rest_.size() && rest_[length] != '"') {
      length += rest_[length] == '\\' ? 2 : 1;
    }
    ++length;
  } else if (length == 1 && !is_vrml_bracket(rest_.front())) {
    while (length < rest_.size() && !is_vrml_bracket(rest_[length]) && rest_[length] != '#' &&
           rest_[length] != '"' &&
           (rest_[length] == '\xA0' ? static_cast<unsigned char>(rest_[length - 1]) >= 0x80
                                    : vrml_blank(rest_.substr(length)) == 0)) {
      ++length;
    }
  }
  const std::string_view token = rest_.substr(0, length);
  rest_.remove_prefix(token.size());
  return token;
}

const VrmlNode::Field& VrmlNode::operator[](std::string_view name) const {
  static const Field absent{};
  const auto found = std::find_if(fields.rbegin(), fields.rend(),
                                  [&](const Field& field) { return is_word(field.name, name); });
  return found == fields.rend() ? absent : *found;
}

VrmlFile::VrmlFile(std::string_view text, const std::string& file_name)
    : text_(text), file_name_(printable(file_name)), tokens_(from_vrml_header(text)) {
  LineReader header(from_vrml_header(text), "");
  if (header.any_word().empty()) {
    fail(text, "a VRML file starts with '#VRML V2.0'");
  }
  if (const std::string_view version = header.word(); !is_any_word(version, {"v2.0", "v2,0"})) {
    fail(version.empty() ? text : version,
         fmt::format("VRML {} is not supported; export VRML 2, OBJ or glTF", in_quotes(version)));
  }
  VrmlNode::Field& top =
      nodes_.emplace_back(VrmlNode{"Group"}).fields.emplace_back(VrmlNode::Field{"children"});
  for (std::string_view word = tokens_.next(); !word.empty(); word = tokens_.next()) {
    if (!skip_declaration(word)) {
      top.nodes.push_back(read_node(word, 1));
    }
  }
}

std::string_view VrmlFile::required_token() {
  const std::string_view token = tokens_.next();
  if (token.empty()) {
    fail(token, "the file is cut short");
  }
  return token;
}

/// One token, or all up to the bracket that closes it.
void VrmlFile::skip_brackets() {
  std::ptrdiff_t open = 0;
  do {
    const std::string_view token = required_token();
    open += token == "{" || token == "[" ? 1 : token == "}" || token == "]" ? -1 : 0;
  } while (open > 0);
}

bool VrmlFile::skip_declaration(std::string_view word) {
  if (word == "PROTO" || word == "EXTERNPROTO") {
    prototypes_.insert(required_token());
    skip_brackets();
    skip_brackets();
    return true;
  }
  if (word == "ROUTE") {
    required_token();
    if (required_token() != "TO") {
      fail(word, "a ROUTE needs the word TO");
    }
    required_token();
    has_routes_ = true;
  }
  return word == "ROUTE";
}

const VrmlNode* VrmlFile::read_node(std::string_view word, std::size_t depth) {
  if (depth > max_nesting) {
    fail(word, fmt::format("the nesting passes the limit of {} levels", max_nesting));
  }
  if (is_word(word, "null")) {
    return nullptr;
  }
  if (is_word(word, "use")) {
    const std::string_view name = required_token();
    if (!named_.contains(name)) {
      fail(name, fmt::format("{} is used before any DEF of it", in_quotes(name)));
    }
    return named_[name];
  }
  VrmlNode& node = nodes_.emplace_back(VrmlNode{word});
  if (is_word(word, "def")) {
    named_[required_token()] = &node;
    node.type = required_token();
  }
  if (tokens_.peek() != "{") {
    fail(node.type,
         fmt::format("{} should be a node, with a brace after it", in_quotes(node.type)));
  }
  if (node.type == "Script") {  // it declares fields of its own
    skip_brackets();
    return &node;
  }
  tokens_.next();
  for (std::string_view name = required_token(); name != "}"; name = required_token()) {
    if (is_vrml_value(name) || is_vrml_bracket(name.front())) {
      fail(name, fmt::format("{} should be the name of a field", in_quotes(name)));
    }
    if (!skip_declaration(name)) {
      read_field(node.fields.emplace_back(VrmlNode::Field{name}), depth);
    }
  }
  return &node;
}

void VrmlFile::read_field(VrmlNode::Field& field, std::size_t depth) {
  std::string_view token = required_token();
  const bool is_list = token == "[";
  for (token = is_list ? required_token() : token; !is_list || token != "]";
       token = required_token()) {
    const bool is_value = is_vrml_value(token);
    if (is_value) {
      field.values = {field.values.empty() ? token.data() : field.values.data(),
                      token.data() + token.size()};
    } else if (!is_list || !skip_declaration(token)) {
      field.nodes.push_back(read_node(token, depth + 1));
    }
    if (!is_list && !(is_value && is_vrml_value(tokens_.peek()))) {
      return;
    }
  }
}

void VrmlFile::fail(std::string_view place, std::string_view cause) const {
  const std::string upto = std::string(text_.data(), place.data()) + '.';
  LineReader lines(upto, "");
  while (lines.next_line()) {
  }
  throw Error(fmt::format("{}:{}: {}", file_name_, lines.line_number(), cause));
}

}  // namespace poinsot
