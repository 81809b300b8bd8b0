#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>

#include "io/text/encoding.hpp"
#include "poinsot/error.hpp"
#include "poinsot/gravity/coefficients.hpp"

namespace poinsot {
namespace gravity {
namespace {

/// The bound that is nearer to the double, so that with 17 digits or more it reads back as that.
std::string one_decimal(const Certified& number) {
  if (number.nearest == 0 && !number.settled) {
    return "0";
  }
  if (!std::isnormal(number.nearest)) {
    return number.low;
  }
  const Rational middle = (parse_rational(number.low) + parse_rational(number.high)) / 2;
  return Rational(number.nearest) <= middle ? number.low : number.high;
}

/// Readers look for keywords anywhere in a line, and most keywords have an underscore.
std::string model_word(std::string_view model) {
  std::string word(model.substr(0, 60));
  std::ranges::replace_if(
      word, [](unsigned char letter) { return letter > 127 || std::isalnum(letter) == 0; }, '-');
  return word.empty() ? "body" : word;
}

/// What neither format has a place for.
std::string statement(const StokesOptions& options) {
  const Vector<Rational>& point = options.center.point;
  return fmt::format(
      "# poinsot-gravity 1 normalization={} center={}\n", name(options.normalization),
      options.center.is_centroid
          ? "centroid"
          : fmt::format("{},{},{}", to_string(point.x), to_string(point.y), to_string(point.z)));
}

}  // namespace
}  // namespace gravity

GravityFormat gravity_format_for(const std::filesystem::path& path) {
  return lower_case(path.extension().string()) == ".gfc" ? GravityFormat::icgem
                                                         : GravityFormat::shtools;
}

void require_writable(GravityFormat format, Normalization normalization) {
  if (format == GravityFormat::icgem && normalization != Normalization::four_pi &&
      normalization != Normalization::unnormalized) {
    throw Error(fmt::format("a .gfc file is 4pi-normalized or unnormalized, and cannot be {}",
                            name(normalization)));
  }
}

std::string format_coefficients(const StokesCoefficients& coefficients, const Real& gm,
                                GravityFormat format, std::string_view model) {
  const StokesOptions& options = coefficients.options;
  require_writable(format, options.normalization);
  const std::string radius = to_decimal(options.radius, std::max(options.digits, default_digits));
  const std::string constant = gravity::one_decimal(certify(gm, options.digits));
  const int width = options.digits + 8;
  std::string text = gravity::statement(options);
  if (format == GravityFormat::icgem) {
    const auto add = [&](std::string_view key, const auto& value) {
      text += fmt::format("{:24}{}\n", key, value);
    };
    text += "begin_of_head\n";
    add("product_type", "gravity_field");
    add("modelname", gravity::model_word(model));
    add("earth_gravity_constant", constant);
    add("radius", radius);
    add("max_degree", options.degree);
    add("errors", "no");
    add("norm",
        options.normalization == Normalization::four_pi ? "fully_normalized" : "unnormalized");
    text += fmt::format("key    L    M {0:>{2}} {1:>{2}}\nend_of_head\n", "C", "S", width);
  } else {
    text += fmt::format("{}, {}, 0, {}\n", radius, constant, options.degree);
  }
  for (int l = 0; l <= options.degree; ++l) {
    for (int m = 0; m <= l; ++m) {
      const std::string c = gravity::one_decimal(coefficients(l, m)[0].value);
      const std::string s = gravity::one_decimal(coefficients(l, m)[1].value);
      text += format == GravityFormat::icgem
                  ? fmt::format("gfc {0:4} {1:4} {2:>{4}} {3:>{4}}\n", l, m, c, s, width)
                  : fmt::format("{}, {}, {}, {}\n", l, m, c, s);
    }
  }
  return text;
}

}  // namespace poinsot
