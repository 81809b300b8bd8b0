#include "robots/document.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "io/file_bytes.hpp"
#include "poinsot/error.hpp"

namespace poinsot::robots {
namespace {

constexpr std::string_view xacro_advice =
    "xacro's macros and expressions are not expanded unasked, since they run code; add --xacro, "
    "or run 'xacro FILE > robot.urdf' first";

RobotFormat format_of(std::string_view bytes, const std::string& file_name) {
  std::string storage;
  const std::string_view root = xml_root_name(decoded_text(bytes, storage));
  if (root == "robot") {
    return RobotFormat::urdf;
  }
  if (root == "mujoco" || root == "mujocoinclude") {
    return RobotFormat::mjcf;
  }
  if (bytes.empty()) {
    throw Error(fmt::format("{}: the file is empty", printable(file_name)));
  }
  if (root == "sdf") {
    return RobotFormat::sdf;
  }
  throw Error(fmt::format(
      "{}: this is not URDF, SDFormat or MJCF, which start with <robot>, <sdf> and <mujoco>; a "
      "shape is checked against a result: check FILE RESULT.json",
      printable(file_name)));
}

}  // namespace

std::vector<Rational> Element::numbers(const char* attribute, std::size_t least,
                                       std::size_t most) const {
  return numbers_in(file->required(node, attribute), attribute, least, most);
}

std::string Element::content() const {
  std::string all;
  for (const pugi::xml_node piece : node) {
    all += piece.type() == pugi::node_element ? "" : piece.value();
  }
  all.erase(all.find_last_not_of(" \t\r\n") + 1);
  return all.erase(0, all.find_first_not_of(" \t\r\n"));
}

std::vector<Rational> Element::numbers_in(std::string_view written, std::string_view what,
                                          std::size_t least, std::size_t most) const {
  if (written.find('$') != std::string_view::npos) {
    fail(xacro_advice);
  }
  const std::vector<std::string_view> words = xml_words(written);
  if (words.size() < least || words.size() > most) {
    fail(fmt::format("'{}' needs {}{}, but {} has {}", what,
                     least == most ? "" : fmt::format("{} to ", least), counted(most, "number"),
                     in_quotes(written), words.size()));
  }
  static const Rational largest = power(10, max_robot_number_exponent);
  static const Rational smallest = 1 / largest;
  std::vector<Rational> values;
  for (const std::string_view word : words) {
    if (word.size() > max_robot_number_length) {
      fail(fmt::format("a number passes the limit of {} characters", max_robot_number_length));
    }
    const Rational size = abs(values.emplace_back(file->numbers(node, word).at(0)));
    if (size > largest || (size != 0 && size < smallest)) {
      fail(fmt::format("{} passes the limit of {} on an exponent", in_quotes(word),
                       max_robot_number_exponent));
    }
  }
  return values;
}

Vector<Rational> Element::triple(const char* attribute, const Vector<Rational>& otherwise) const {
  if (!has(attribute)) {
    return otherwise;
  }
  const std::vector<Rational> values = numbers(attribute, 3, 3);
  return {values[0], values[1], values[2]};
}

const Element* Element::only(std::string_view child) const {
  const Element* found = nullptr;
  for (const Element& element : children) {
    if (element.name() == child) {
      if (found != nullptr) {
        element.fail(fmt::format("there can be only one in <{}>", printable(name())));
      }
      found = &element;
    }
  }
  return found;
}

const Element& Element::required(std::string_view child) const {
  const Element* const found = only(child);
  if (found == nullptr) {
    fail(fmt::format("<{}> is missing", child));
  }
  return *found;
}

Document::Document(std::string_view bytes, const std::string& file_name, Locator& locator)
    : locator_(&locator), format_(format_of(bytes, file_name)), root_(open(bytes, file_name)) {
  add_children(root_, root_.children, 0);
}

Element Document::open(std::string_view bytes, const std::filesystem::path& path) {
  std::error_code unknown;
  included_.insert(std::filesystem::weakly_canonical(path, unknown));
  const XmlFile& file = files_.emplace_back(bytes, path.string());
  return {&file, &folders_.emplace_back(path.parent_path()), file.root()};
}

const Element& Document::model_in(const std::filesystem::path& path) {
  std::error_code unknown;
  const std::filesystem::path key = std::filesystem::weakly_canonical(path, unknown);
  if (!models_.contains(key)) {
    Element root = open(read_referenced_file(path), path);
    add_children(root, root.children, 0);
    models_.emplace(key, std::move(root));
  }
  return models_.at(key);
}

void Document::add_children(const Element& source, std::vector<Element>& children,
                            std::size_t depth) {
  if (depth > max_nesting) {
    source.fail(fmt::format("the nesting passes the limit of {} levels", max_nesting));
  }
  for (const pugi::xml_node node : source.node) {
    Element child{source.file, source.folder, node};
    const std::string_view name = child.name();
    const bool is_part = name == "link" || name == "body" || name == "geom" || name == "geometry" ||
                         name == "default" || name == "mesh";
    if (is_part && ++parts_ > max_robot_parts) {
      child.fail(fmt::format("the robot passes the limit of {} links and shapes", max_robot_parts));
    }
    if (name == (format_ == RobotFormat::mjcf ? "include" : "xacro:include")) {
      include(child, children, depth);
    } else if (name.starts_with("xacro:")) {
      child.fail(xacro_advice);
    } else if (node.type() == pugi::node_element) {
      add_children(child, child.children, depth + 1);
      children.push_back(std::move(child));
    }
  }
}

void Document::include(const Element& directive, std::vector<Element>& children,
                       std::size_t depth) {
  const bool is_mjcf = format_ == RobotFormat::mjcf;
  const std::string written(
      directive.file->required(directive.node, is_mjcf ? "file" : "filename"));
  // MuJoCo looks beside the main file first, and xacro only beside the including one.
  const std::filesystem::path beside = *directive.folder / portable_path(written);
  std::filesystem::path path;
  std::string bytes;
  try {
    path = locator_->find(written,
                          {is_mjcf ? locator_->folder() / portable_path(written) : beside, beside},
                          warnings_);
    bytes = read_referenced_file(path);
  } catch (const Error& error) {
    directive.fail(error.what());
  }
  // That rules out circles, and keeps the model no larger than its files.
  if (std::error_code unknown;
      included_.contains(std::filesystem::weakly_canonical(path, unknown))) {
    directive.fail(
        fmt::format("{} is already included, and the limit is once", in_quotes(written)));
  }
  add_children(open(bytes, path), children, depth + 1);
}

std::vector<std::string> Document::warnings() const {
  std::vector<std::string> all = warnings_;
  if (std::any_of(files_.begin(), files_.end(), std::mem_fn(&XmlFile::saw_decimal_comma))) {
    all.emplace_back("commas in numbers were read as decimal marks, which simulators do not do");
  }
  return all;
}

}  // namespace poinsot::robots
