#include "poinsot/serialize.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <set>

#include "base/text.hpp"
#include "io/text/encoding.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

using StoredJson = nlohmann::ordered_json;

constexpr std::string_view moments_format = "poinsot-moments";

[[noreturn]] void refuse_moments(std::string_view cause) {
  throw Error(fmt::format("cannot read the moments: {}", cause));
}

StoredJson parse_stored(std::string_view json) {
  std::set<std::string> keys;  // no key occurs in two places
  const auto note_key = [&](int /*depth*/, StoredJson::parse_event_t event, StoredJson& value) {
    if (event == StoredJson::parse_event_t::key && !keys.insert(value.get<std::string>()).second) {
      refuse_moments(in_quotes(value.get<std::string>()) + " is given twice");
    }
    return true;
  };
  std::string storage;
  StoredJson stored = StoredJson::parse(decoded_text(json, storage), note_key, false);
  if (!stored.is_object()) {
    refuse_moments("the text is not one whole JSON object");
  }
  return stored;
}

const StoredJson& stored_member(const StoredJson& object, const std::string& key) {
  if (!object.contains(key)) {
    refuse_moments(in_quotes(key) + " is missing");
  }
  return object[key];
}

/// Unlike parse_rational, this has no limit on digits: sums grow past what a file may hold.
Rational stored_fraction(const StoredJson& object, const std::string& key) {
  const StoredJson& value = stored_member(object, key);
  const std::string text = value.is_string() ? value.get<std::string>() : "";
  Rational result;
  mpq_ptr raw = result.backend().data();
  if (text.find_first_not_of("0123456789/", text.starts_with('-') ? 1 : 0) != std::string::npos ||
      mpq_set_str(raw, text.c_str(), 10) != 0 || mpz_sgn(mpq_denref(raw)) == 0) {
    refuse_moments(in_quotes(key) + " must be a whole number or a fraction in quotes");
  }
  mpq_canonicalize(raw);
  return result;
}

}  // namespace

std::string format_moments(const Moments<Rational>& moments) {
  const auto& [volume, first, second] = moments;
  return fmt::format(
      R"({{"format":"{}","version":{},"volume":"{}","first":{{"x":"{}","y":"{}","z":"{}"}},)"
      R"("second":{{"xx":"{}","yy":"{}","zz":"{}","xy":"{}","xz":"{}","yz":"{}"}}}})",
      moments_format, moments_version, to_string(volume), to_string(first.x), to_string(first.y),
      to_string(first.z), to_string(second.xx), to_string(second.yy), to_string(second.zz),
      to_string(second.xy), to_string(second.xz), to_string(second.yz));
}

Moments<Rational> parse_moments(std::string_view json) {
  const StoredJson stored = parse_stored(json);
  if (stored_member(stored, "format") != std::string(moments_format)) {
    refuse_moments(fmt::format("the format is not {}", moments_format));
  }
  if (const StoredJson& version = stored_member(stored, "version"); version != moments_version) {
    refuse_moments(fmt::format("this release reads version {}, not {}", moments_version,
                               version.is_primitive() ? printable(version.dump()) : "that"));
  }
  const StoredJson& first = stored_member(stored, "first");
  const StoredJson& second = stored_member(stored, "second");
  return {.volume = stored_fraction(stored, "volume"),
          .first = {stored_fraction(first, "x"), stored_fraction(first, "y"),
                    stored_fraction(first, "z")},
          .second = {stored_fraction(second, "xx"), stored_fraction(second, "yy"),
                     stored_fraction(second, "zz"), stored_fraction(second, "xy"),
                     stored_fraction(second, "xz"), stored_fraction(second, "yz")}};
}

}  // namespace poinsot
