#pragma once

#include <cstddef>
#include <deque>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace poinsot {

/// The tokens of VRML: words, strings in their quotes, and single brackets. Commas are blanks.
class VrmlTokens {
 public:
  explicit VrmlTokens(std::string_view text) : rest_(text) {}

  /// Empty, but still at its place, at the end of the text.
  std::string_view next();
  [[nodiscard]] std::string_view peek() const { return VrmlTokens(*this).next(); }

 private:
  std::string_view rest_;
};

struct VrmlNode {
  struct Field {
    std::string_view name;
    std::string_view values{};             ///< the text of its numbers, strings and truth values
    std::vector<const VrmlNode*> nodes{};  ///< null for NULL
  };

  std::string_view type;
  std::vector<Field> fields{};

  /// The last of that name, or else an empty one.
  const Field& operator[](std::string_view name) const;
};

/// The nodes of a VRML 2 file, with each USE resolved. It knows their syntax, and not their types.
class VrmlFile {
 public:
  /// `text` must outlive it. Throws Error.
  VrmlFile(std::string_view text, const std::string& file_name);

  /// A Group of the nodes at the top.
  [[nodiscard]] const VrmlNode& root() const { return nodes_.front(); }
  [[nodiscard]] bool has_routes() const { return has_routes_; }
  [[nodiscard]] bool is_prototype(std::string_view type) const {
    return prototypes_.contains(type);
  }

  /// Throws Error, with the line of `place`, which is a part of the text.
  [[noreturn]] void fail(std::string_view place, std::string_view cause) const;

 private:
  std::string_view required_token();
  void skip_brackets();
  bool skip_declaration(std::string_view word);
  const VrmlNode* read_node(std::string_view word, std::size_t depth);
  void read_field(VrmlNode::Field& field, std::size_t depth);

  std::string_view text_;
  std::string file_name_;
  VrmlTokens tokens_;
  std::deque<VrmlNode> nodes_;
  std::map<std::string_view, const VrmlNode*> named_;
  std::set<std::string_view> prototypes_;
  bool has_routes_ = false;
};

}  // namespace poinsot
