// SHTOOLS's bshc: little-endian doubles. The least and the highest degree, every C by degree and
// then by order, and every S likewise.

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <vector>

#include "io/byte_reader.hpp"
#include "io/harmonics/preamble.hpp"
#include "io/harmonics/readers.hpp"

namespace poinsot::harmonics {
namespace {

struct BshcHeader {
  double least;
  double highest;

  explicit BshcHeader(ByteReader& data)
      : least(data.read<double>()), highest(data.read<double>()) {}

  [[nodiscard]] bool has_degrees() const {
    return least >= 0 && least <= highest && highest <= 1e6 && least == std::floor(least) &&
           highest == std::floor(highest);
  }
  /// Of the cosines, and again of the sines.
  [[nodiscard]] std::size_t bytes() const {
    return static_cast<std::size_t>((highest + 1) * (highest + 2) - least * (least + 1)) / 2 *
           sizeof(double);
  }
};

}  // namespace

bool looks_like_bshc(std::string_view bytes) {
  if (bytes.size() < 2 * sizeof(double)) {
    return false;
  }
  ByteReader data(bytes, "", 0, std::endian::little);
  const BshcHeader header(data);
  return header.has_degrees() && data.rest().size() == 2 * header.bytes();
}

HarmonicFile parse_bshc(std::string_view bytes, const std::string& file_name,
                        const HarmonicReading& reading) {
  ByteReader cosines(bytes, file_name, 0, std::endian::little);
  const BshcHeader header(cosines);
  if (!header.has_degrees()) {
    cosines.fail(fmt::format("a bshc file starts with its least and highest degree, not {} and {}",
                             header.least, header.highest));
  }
  const auto highest = static_cast<int>(header.highest);
  if (cosines.rest().size() != 2 * header.bytes()) {
    cosines.fail(fmt::format("degree {} needs {} bytes, but {} follow; is the file cut short?",
                             highest, 2 * header.bytes(), cosines.rest().size()));
  }
  const int last = std::min(highest, reading.degree.value_or(highest));
  if (last > max_harmonic_degree) {
    cosines.fail(fmt::format("the degree is limited to {}, not {}; --degree drops higher terms",
                             max_harmonic_degree, highest));
  }
  ByteReader sines = cosines;
  sines.skip(header.bytes());
  HarmonicFile file{.shape = {std::vector<HarmonicCoefficients>(1)},
                    .format = HarmonicFormat::bshc};
  for (auto l = static_cast<int>(header.least); l <= last; ++l) {
    for (int m = 0; m <= l; ++m) {
      const auto cosine = cosines.read<double>();
      const auto sine = sines.read<double>();
      if (!std::isfinite(cosine) || !std::isfinite(sine)) {
        cosines.fail(fmt::format("the term of degree {} and order {} is not finite", l, m));
      }
      file.shape.series[0].set_doubles(l, m, cosine, sine);
    }
  }
  const Preamble from_name = read_preamble({}, file_name);
  choose_convention(from_name, reading, reading.complex, file);
  warn_of_other_conventions(from_name, reading, file);
  return file;
}

}  // namespace poinsot::harmonics
