#pragma once

#include <deque>
#include <set>

#include "io/text/xml.hpp"
#include "robots/locate.hpp"

namespace poinsot::robots {

/// An element of a robot's file, or of a file that it includes.
struct Element {
  const XmlFile* file = nullptr;
  const std::filesystem::path* folder = nullptr;  ///< of that file
  pugi::xml_node node{};
  std::vector<Element> children{};  ///< with each include replaced by the elements that it brings

  [[nodiscard]] std::string_view name() const { return node.name(); }
  [[nodiscard]] bool has(const char* attribute) const { return !node.attribute(attribute).empty(); }
  [[nodiscard]] std::string text(const char* attribute, const char* otherwise = "") const {
    return node.attribute(attribute).as_string(otherwise);
  }
  /// The attribute must be there, with from `least` to `most` numbers.
  [[nodiscard]] std::vector<Rational> numbers(const char* attribute, std::size_t least,
                                              std::size_t most) const;
  /// The same for any text of the element, which `what` names in a message.
  [[nodiscard]] std::vector<Rational> numbers_in(std::string_view written, std::string_view what,
                                                 std::size_t least, std::size_t most) const;
  /// The text between the tags, without white space around it.
  [[nodiscard]] std::string content() const;
  [[nodiscard]] Rational number(const char* attribute) const { return numbers(attribute, 1, 1)[0]; }
  [[nodiscard]] Vector<Rational> triple(const char* attribute,
                                        const Vector<Rational>& otherwise = {}) const;
  /// Null if there is none. Throws Error if there are two.
  [[nodiscard]] const Element* only(std::string_view child) const;
  [[nodiscard]] const Element& required(std::string_view child) const;

  [[noreturn]] void fail(std::string_view cause) const { file->fail(node, cause); }
};

/// A robot's file, with all that it includes.
class Document {
 public:
  /// Throws Error if the text is no robot, or is past a limit.
  Document(std::string_view bytes, const std::string& file_name, Locator& locator);

  [[nodiscard]] RobotFormat format() const { return format_; }
  [[nodiscard]] const Element& root() const { return root_; }
  [[nodiscard]] Locator& locator() const { return *locator_; }
  /// The root of a model that SDFormat includes, which it may do many times.
  const Element& model_in(const std::filesystem::path& path);
  /// Call it after reading the numbers.
  [[nodiscard]] std::vector<std::string> warnings() const;

 private:
  Element open(std::string_view bytes, const std::filesystem::path& path);
  void add_children(const Element& source, std::vector<Element>& children, std::size_t depth);
  void include(const Element& directive, std::vector<Element>& children, std::size_t depth);

  Locator* locator_;
  RobotFormat format_ = RobotFormat::urdf;
  std::deque<XmlFile> files_;
  std::deque<std::filesystem::path> folders_;
  std::set<std::filesystem::path> included_;
  std::map<std::filesystem::path, Element> models_;
  std::size_t parts_ = 0;
  std::vector<std::string> warnings_;
  Element root_;
};

Robot read_urdf(const Element& root);
Robot read_mjcf(const Element& root);
Robot read_sdf(Document& document);

}  // namespace poinsot::robots
