#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>
#include <set>

#include "base/text.hpp"
#include "check/claimed_text.hpp"
#include "io/file_bytes.hpp"
#include "poinsot/claim.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

/// Gathers, for each key of the outermost object, the words beneath it and how they nest.
class ResultReader : public nlohmann::json_sax<nlohmann::json> {
 public:
  struct Field {
    std::string key;
    std::string layout{};  ///< such as "[###]"; an object or a truth value leaves a '?'
    std::vector<std::string> words{};
    std::vector<std::string> inner_keys{};
  };
  std::vector<Field> fields;
  std::size_t failed_at = 0;

  bool null() override { return add('#', "null"); }
  bool string(string_t& word) override { return add('#', word); }
  bool boolean(bool /*value*/) override { return add('?'); }
  bool start_object(std::size_t /*size*/) override { return depth_++ == 0 || add('?'); }
  bool end_object() override {
    --depth_;
    return true;
  }
  bool start_array(std::size_t /*size*/) override { return add('['); }
  bool end_array() override { return add(']'); }
  bool key(string_t& key) override {
    if (depth_ == 1) {
      fields.push_back({key});
    } else {
      fields.back().inner_keys.push_back(key);
    }
    return true;
  }
  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& /*error*/) override {
    failed_at = position;
    return false;
  }
  // Every number is in quotes by now.
  bool number_integer(number_integer_t /*value*/) override { return false; }
  bool number_unsigned(number_unsigned_t /*value*/) override { return false; }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return false; }
  bool binary(binary_t& /*value*/) override { return false; }

 private:
  bool add(char mark, const std::string& word = {}) {
    if (fields.empty()) {
      return false;
    }
    fields.back().layout += mark;
    if (mark == '#') {
      fields.back().words.push_back(word);
    }
    return true;
  }

  std::size_t depth_ = 0;
};

/// The nine entries of {"xx": ..., "xy": ...}.
Claim::Components named_entries(const ResultReader::Field& field) {
  constexpr std::array<std::string_view, 9> names{"xx", "xy", "xz", "xy", "yy",
                                                  "yz", "xz", "yz", "zz"};
  const std::vector<std::string>& keys = field.inner_keys;
  for (const std::string& key : keys) {
    if (std::ranges::count(names, key) == 0) {
      throw Error(fmt::format("{} is none of xx, yy, zz, xy, xz and yz", in_quotes(key)));
    }
  }
  for (const std::string_view entry : names) {
    if (const auto count = std::ranges::count(keys, entry); count != 1) {
      throw Error(fmt::format("the entry {} is {}", entry, count == 0 ? "missing" : "given twice"));
    }
  }
  if (field.layout != "?######") {
    throw Error("each of xx, yy, zz, xy, xz and yz must be a number");
  }
  Claim::Components components;
  for (const std::string_view entry : names) {
    components.push_back(
        claimed_number(field.words[std::ranges::find(keys, entry) - keys.begin()]));
  }
  return components;
}

Claim::Components claimed_components(const ResultReader::Field& field, std::size_t count) {
  if (field.key == "inertia" && field.layout.starts_with('?') && !field.inner_keys.empty()) {
    return named_entries(field);
  }
  if (field.layout == "#" && !claimed_number(field.words[0])) {
    return Claim::Components(count);
  }
  const bool fits = count == 1 ? field.layout == "#"
                               : field.layout == fmt::format("[{}]", std::string(count, '#')) ||
                                     (count == 9 && field.layout == "[[###][###][###]]");
  if (!fits) {
    throw Error(count == 1  ? "it must be a number"
                : count < 9 ? fmt::format("it must be a list of {} numbers", count)
                : field.key == "inertia"
                    ? "it must be 3 rows of 3 numbers, or an object with xx, yy, zz, xy, xz and yz"
                    : "it must be 3 rows of 3 numbers");
  }
  Claim::Components components;
  for (const std::string& word : field.words) {
    components.push_back(claimed_number(word));
  }
  return components;
}

std::vector<int> claimed_multiplicities(const ResultReader::Field& field) {
  std::vector<int> counts;
  if (field.layout == "#" && !claimed_number(field.words[0])) {
    return counts;
  }
  for (const std::string& word : field.words) {
    const Rational count = parse_rational(word);
    counts.push_back(count == 1 ? 1 : count == 2 ? 2 : count == 3 ? 3 : 0);
  }
  if (counts.empty() || std::count(counts.begin(), counts.end(), 0) != 0 ||
      field.layout != fmt::format("[{}]", std::string(counts.size(), '#'))) {
    throw Error("it must be a list of the numbers 1, 2 and 3, or null");
  }
  return counts;
}

std::vector<ResultReader::Field> result_fields(std::string_view bytes, const std::string& source) {
  std::string storage;
  const std::string_view text = decoded_text(bytes, storage);
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  if (start == std::string_view::npos) {
    throw Error(fmt::format("{} is empty, and must be a JSON object", source));
  }
  if (text[start] != '{') {
    throw Error(fmt::format("{} must be a JSON object, but starts with {}", source,
                            in_quotes(text.substr(start))));
  }
  const std::string json = with_quoted_numbers(text);
  ResultReader reader;
  if (!nlohmann::json::sax_parse(json.data(), json.data() + json.size(), &reader)) {
    std::erase_if(reader.fields,
                  [](const ResultReader::Field& field) { return field.layout.empty(); });
    const std::string_view before = std::string_view(json).substr(0, reader.failed_at - 1);
    throw Error(fmt::format(
        "{}:{}: {}{}", source, std::count(before.begin(), before.end(), '\n') + 1,
        reader.failed_at > json.size() ? "the JSON is cut short" : "this is not one JSON object",
        reader.fields.empty() ? "" : ", after the key " + in_quotes(reader.fields.back().key)));
  }
  return std::move(reader.fields);
}

}  // namespace

Claim parse_claim(std::string_view json, const std::string& source) {
  Claim claim;
  std::set<std::string> seen;
  const std::vector<ResultReader::Field> fields = result_fields(json, printable(source));
  const bool has_axes = std::ranges::any_of(
      fields, [](const ResultReader::Field& field) { return field.key == "principal_axes"; });
  for (const ResultReader::Field& field : fields) {
    // Beside the axes themselves, a quaternion is reported as unread.
    const bool is_quaternion =
        !has_axes && (field.key == "quaternion_wxyz" || field.key == "quaternion_xyzw");
    const auto* const quantity =
        std::find_if(all_quantities.begin(), all_quantities.end(),
                     [&](Quantity candidate) { return name(candidate) == field.key; });
    try {
      if (is_quaternion) {
        if (!claim.quaternion.empty()) {
          throw Error("the axes are given twice");
        }
        Claim::Components parts = claimed_components(field, 4);
        std::rotate(parts.begin(), parts.begin() + (field.key.ends_with('w') ? 3 : 0), parts.end());
        claim.set_quaternion(std::move(parts));
      } else if (quantity == all_quantities.end() && field.key != "multiplicities") {
        claim.other_keys.push_back(field.key);
      } else if (!seen.insert(field.key).second) {
        throw Error("it is given twice");
      } else if (quantity == all_quantities.end()) {
        claim.multiplicities = claimed_multiplicities(field);
      } else {
        claim.set(*quantity, claimed_components(field, component_count(*quantity)));
        if (std::any_of(field.words.begin(), field.words.end(), spells_nan)) {
          claim.with_nan.insert(*quantity);
        }
      }
    } catch (const Error& error) {
      throw Error(fmt::format("{}: {}: {}", printable(source), field.key, error.what()));
    }
  }
  return claim;
}

Claim read_claim(const std::filesystem::path& path) {
  return parse_claim(read_bytes(path), path.string());
}

}  // namespace poinsot
