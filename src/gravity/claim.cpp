#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "base/text.hpp"
#include "check/claimed_text.hpp"
#include "gravity/claim_tables.hpp"
#include "io/file_bytes.hpp"
#include "io/scene/exact_json.hpp"
#include "poinsot/error.hpp"
#include "poinsot/gravity/check.hpp"

namespace poinsot {
namespace gravity {
namespace {

using Kind = ExactJson::Kind;

/// Null if it is absent, which a null value is not.
const ExactJson* member(const ExactJson& object, std::string_view key) {
  const auto count = std::ranges::count(object.items, key, &ExactJson::key);
  if (count > 1) {
    throw Error(fmt::format("{} is given twice", in_quotes(key)));
  }
  return count == 0 ? nullptr : &*std::ranges::find(object.items, key, &ExactJson::key);
}

/// Runs `read`, and puts the place before the message of any Error.
template <class Read>
void within(const std::string& place, const Read& read) {
  try {
    read();
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", place, error.what()));
  }
}

std::optional<Rational> json_number(const ExactJson& value) {
  if (value.kind != Kind::null && value.kind != Kind::string) {
    throw Error("it must be a number");
  }
  return value.exists() ? claimed_number(value.text) : std::nullopt;
}

Rational finite_number(const ExactJson& value) {
  const std::optional<Rational> number = json_number(value);
  if (!number) {
    throw Error("it must be finite");
  }
  return *number;
}

/// One null or NaN stands for a whole list of them.
Claim::Components json_numbers(const ExactJson& value, std::size_t count) {
  if (value.kind != Kind::array && value.kind != Kind::object && !json_number(value)) {
    return Claim::Components(count);
  }
  if (value.kind != Kind::array || value.items.size() != count) {
    throw Error(fmt::format("it must be a list of {} numbers", count));
  }
  Claim::Components numbers(count);
  std::ranges::transform(value.items, numbers.begin(), json_number);
  return numbers;
}

Vector<Rational> json_point(const ExactJson& value) {
  const Claim::Components numbers = json_numbers(value, 3);
  if (!numbers[0] || !numbers[1] || !numbers[2]) {
    throw Error("it must be finite");
  }
  return {*numbers[0], *numbers[1], *numbers[2]};
}

Claim::Components json_tensor(const ExactJson& value) {
  Claim::Components numbers;
  if (value.kind == Kind::object) {
    for (const char* key : {"xx", "xy", "xz", "xy", "yy", "yz", "xz", "yz", "zz"}) {
      if (member(value, key) == nullptr || value.items.size() != 6) {
        throw Error("it must have xx, yy, zz, xy, xz and yz, and no more");
      }
      numbers.push_back(json_number(value[key]));
    }
    return numbers;
  }
  if (value.kind != Kind::array || value.items.size() == 9) {
    return json_numbers(value, 9);
  }
  if (value.items.size() != 3) {
    throw Error("it must be 3 rows of 3 numbers, or an object with xx, yy, zz, xy, xz and yz");
  }
  for (const ExactJson& row : value.items) {
    const Claim::Components entries = json_numbers(row, 3);
    numbers.insert(numbers.end(), entries.begin(), entries.end());
  }
  return numbers;
}

bool rounds_to(const ExactJson& exact, const ExactJson& plain) {
  if (exact.kind == Kind::array) {
    return std::ranges::equal(exact.items, plain.items, rounds_to);
  }
  return exact.kind == Kind::string && plain.kind == Kind::string &&
         nearest_double(finite_number(exact)) == nearest_double(finite_number(plain));
}

/// An input that a record repeats. Poinsot's own gives its fraction too, which holds unless the
/// plain number has been changed since.
const ExactJson& stated_input(const ExactJson& record, std::string_view key) {
  const ExactJson& exact = record["exact"][key];
  return rounds_to(exact, record[key]) ? exact : record[key];
}

std::optional<std::pair<int, int>> degree_and_order(std::string_view key) {
  std::pair<int, int> term;
  const char* const end = key.data() + key.size();
  const auto [comma, first] = std::from_chars(key.data(), end, term.first);
  if (first != std::errc() || comma == end || *comma != ',') {
    return std::nullopt;
  }
  const char* const order = std::find_if(comma + 1, end, [](char letter) { return letter != ' '; });
  const auto [stop, second] = std::from_chars(order, end, term.second);
  return second == std::errc() && stop == end ? std::optional(term) : std::nullopt;
}

bool holds_coefficients(const ExactJson& value) {
  if (value.kind == Kind::object) {
    return std::ranges::any_of(
        value.items, [](const ExactJson& item) { return degree_and_order(item.key).has_value(); });
  }
  return value.items.size() == 2 && !value.items[0].items.empty() &&
         value.items[0].items[0].kind == Kind::array;
}

bool holds_field(const ExactJson& value) {
  return value.kind == Kind::array && !value.items.empty() && value.items[0].kind == Kind::object;
}

void read_coefficient_object(const ExactJson& table, GravityClaim& claim) {
  for (const ExactJson& item : table.items) {
    within(in_quotes(item.key), [&] {
      const std::optional<std::pair<int, int>> term = degree_and_order(item.key);
      if (!term) {
        throw Error("a key must be a degree and an order, such as \"2,0\"");
      }
      const Claim::Components pair = json_numbers(item, 2);
      add_term(claim, term->first, term->second, {pair[0], pair[1]});
    });
  }
}

/// [cosine, sine][l][m], as pyshtools has them.
void read_coefficient_array(const ExactJson& table, GravityClaim& claim) {
  const std::size_t size = table.items[0].items.size();
  if (table.items[1].items.size() != size) {
    throw Error("the cosines and the sines must have the same degrees");
  }
  for (std::size_t l = 0; l < size; ++l) {
    const Claim::Components cosines = json_numbers(table.items[0].items[l], size);
    const Claim::Components sines = json_numbers(table.items[1].items[l], size);
    for (std::size_t m = 0; m < size; ++m) {
      if (m <= l || cosines[m] != Rational(0) || sines[m] != Rational(0)) {
        add_term(claim, static_cast<int>(l), static_cast<int>(m), {cosines[m], sines[m]});
      }
    }
  }
}

void read_field(const ExactJson& records, GravityClaim& claim) {
  std::set<std::string> unread;
  for (const ExactJson& record : records.items) {
    GravityClaim::Point& at = claim.field.emplace_back();
    within(fmt::format("point {}", claim.field.size()), [&] {
      if (record.kind != Kind::object || member(record, "point") == nullptr) {
        throw Error("it must be an object with the key point");
      }
      for (const ExactJson& item : record.items) {
        member(record, item.key);
        within(printable(item.key), [&] {
          if (item.key == "point") {
            at.point = json_point(stated_input(record, "point"));
          } else if (item.key == "potential") {
            at.potential = {json_number(item)};
          } else if (item.key == "acceleration") {
            at.acceleration = json_numbers(item, 3);
          } else if (item.key == "gradient") {
            at.gradient = json_tensor(item);
          } else if (item.key != "place" && item.key != "exact" && item.key != "bounds") {
            unread.insert("field/" + item.key);
          }
        });
      }
    });
  }
  claim.rest.other_keys.insert(claim.rest.other_keys.end(), unread.begin(), unread.end());
}

void read_gravity_keys(const ExactJson& result, GravityClaim& claim) {
  const auto take = [&](const std::string& key, const auto& read) {
    if (member(result, key) != nullptr) {
      within(key, [&] { read(key); });
      std::erase(claim.rest.other_keys, key);
    }
  };
  if (const ExactJson& table = result["coefficients"]; holds_coefficients(table)) {
    take("coefficients", [&](const std::string& /*key*/) {
      (table.kind == Kind::object ? read_coefficient_object : read_coefficient_array)(table, claim);
    });
  }
  if (holds_field(result["field"])) {
    take("field", [&](const std::string& key) { read_field(result[key], claim); });
  }
  if (claim.empty()) {
    return;
  }
  GravityConventions& stated = claim.conventions;
  take("radius",
       [&](const std::string& key) { stated.radius = finite_number(stated_input(result, key)); });
  take("gravitational_constant", [&](const std::string& key) {
    stated.gravitational_constant = finite_number(stated_input(result, key));
  });
  take("center", [&](const std::string& key) {
    stated.center = result[key].kind == Kind::string
                        ? parse_center(result[key].text)
                        : SeriesCenter{json_point(stated_input(result, key))};
  });
  // In Poinsot's own result, the shorter key is about a harmonic shape.
  take(result["coefficient_normalization"].exists() || result["schema"].exists()
           ? "coefficient_normalization"
           : "normalization",
       [&](const std::string& key) {
         stated.normalization = parse_normalization(result[key].text);
       });
}

}  // namespace
}  // namespace gravity

GravityClaim parse_gravity_claim(std::string_view bytes, const std::string& source) {
  if (std::optional<GravityClaim> table = gravity::parse_claim_table(bytes, source)) {
    return std::move(*table);
  }
  GravityClaim claim{.rest = parse_claim(bytes, source)};
  if (std::ranges::none_of(claim.rest.other_keys, [](const std::string& key) {
        return key == "coefficients" || key == "field";
      })) {
    return claim;
  }
  std::string storage;
  const ExactJson result =
      parse_exact_json(with_quoted_numbers(decoded_text(bytes, storage)), source);
  gravity::within(printable(source), [&] { gravity::read_gravity_keys(result, claim); });
  return claim;
}

GravityClaim read_gravity_claim(const std::filesystem::path& path) {
  return parse_gravity_claim(read_bytes(path), path.string());
}

}  // namespace poinsot
