#include "io/scene/exact_json.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "base/text.hpp"
#include "io/text/xml.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

/// Receives the events of nlohmann's parser, which hands over the text of each decimal.
class ExactJsonBuilder {
 public:
  using Kind = ExactJson::Kind;

  ExactJsonBuilder(std::string_view text, const std::string& file_name)
      : text_(text), file_name_(file_name) {}

  ExactJson take() { return std::move(open_.front().items.front()); }

  bool null() { return add(Kind::null, {}); }
  bool boolean(bool value) { return add(Kind::boolean, value ? "true" : "false"); }
  bool number_integer(std::int64_t value) { return add(Kind::number, std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return add(Kind::number, std::to_string(value)); }
  bool number_float(double /*rounded*/, std::string spelling) {
    // The parser puts in the decimal mark of the C locale that is in force.
    const std::size_t mark = spelling.find_first_not_of("0123456789+-eE");
    if (mark != std::string::npos) {
      spelling[mark] = '.';
    }
    return add(Kind::number, std::move(spelling));
  }
  bool string(std::string& value) { return add(Kind::string, std::move(value)); }
  static bool binary(nlohmann::json::binary_t& /*value*/) { return false; }
  bool key(std::string& value) {
    key_ = std::move(value);
    return true;
  }
  bool start_object(std::size_t /*size*/) { return open(Kind::object); }
  bool start_array(std::size_t /*size*/) { return open(Kind::array); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  [[noreturn]] bool parse_error(std::size_t offset, const std::string& token,
                                const std::exception& /*error*/) const {
    const std::string_view before = text_.substr(0, offset);
    throw Error(
        fmt::format("{}:{}: the JSON is {}", printable(file_name_),
                    1 + std::count(before.begin(), before.end(), '\n'),
                    offset > text_.size() ? "cut short" : "malformed at " + in_quotes(token)));
  }

 private:
  bool add(Kind kind, std::string text) {
    open_.back().items.push_back({kind, std::exchange(key_, {}), std::move(text)});
    return true;
  }
  bool open(Kind kind) {
    if (open_.size() > max_nesting) {
      throw Error(fmt::format("{}: the JSON's nesting passes the limit of {} levels",
                              printable(file_name_), max_nesting));
    }
    open_.push_back({kind, std::exchange(key_, {})});
    return true;
  }
  bool close() {
    ExactJson done = std::move(open_.back());
    open_.pop_back();
    open_.back().items.push_back(std::move(done));
    return true;
  }

  std::string_view text_;
  const std::string& file_name_;
  std::vector<ExactJson> open_{1};
  std::string key_;
};

}  // namespace

const ExactJson& ExactJson::operator[](std::string_view member) const {
  static const ExactJson absent;
  if (kind != Kind::object) {
    return absent;
  }
  const auto found = std::find_if(items.begin(), items.end(),
                                  [&](const ExactJson& item) { return item.key == member; });
  return found == items.end() ? absent : *found;
}

ExactJson parse_exact_json(std::string_view text, const std::string& file_name) {
  ExactJsonBuilder builder(text, file_name);
  nlohmann::json::sax_parse(text.begin(), text.end(), &builder);
  return builder.take();
}

}  // namespace poinsot
