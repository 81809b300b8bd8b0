#include "derive/filtered_frame.hpp"

#include <algorithm>
#include <array>
#include <future>
#include <memory>

#include "base/entries.hpp"
#include "poinsot/enclosed.hpp"

namespace poinsot {
namespace {

/// Powers of two do not count, so an enclosure's own ends are never long.
bool is_long(const Rational& value) {
  mpz_srcptr below = mpq_denref(value.backend().data());
  return mpz_sizeinbase(below, 2) - mpz_scan1(below, 0) > 4096;
}

/// Whether one component is surely larger than both others, by more than the first choice could
/// err.
bool has_clear_leader(const std::array<Real, 3>& axis) {
  std::array<Rational, 3> sizes;
  for (std::size_t k = 0; k < 3; ++k) {
    const Enclosure component = axis[k].enclose(64);
    if (component.width() > power(2, -40)) {
      return false;
    }
    sizes[k] = abs(component.middle());
  }
  std::sort(sizes.begin(), sizes.end());
  return sizes[2] - sizes[1] > power(2, -32);
}

}  // namespace

bool has_long_fractions(const Symmetric<Rational>& tensor) {
  return is_long(tensor.xx) || is_long(tensor.yy) || is_long(tensor.zz);
}

std::optional<PrincipalFrame> filtered_frame(const Symmetric<Rational>& tensor,
                                             PrincipalFrame (*exact)(const Symmetric<Rational>&)) {
  if (!has_long_fractions(tensor)) {
    return std::nullopt;
  }
  const auto kept = std::make_shared<const Symmetric<Rational>>(tensor);
  PrincipalFrame frame = enclosed_principal_frame(
      [kept](long bits) {
        return converted(*kept, [bits](const Rational& x) { return outward(Enclosure(x), bits); });
      },
      64);
  if (!frame.axes_resolved || !has_clear_leader(frame.axes[0]) ||
      !has_clear_leader(frame.axes[1])) {
    return std::nullopt;
  }
  frame.multiplicities = {1, 1, 1};
  const std::shared_future<PrincipalFrame> judge =
      std::async(std::launch::deferred, [kept, exact] { return exact(*kept); });
  // Errors are relative to the largest entry, so spare bits keep small values from the judge.
  const auto refine = [](Real& number) {
    number.enclose = [coarse = number.enclose](long bits) { return coarse(bits + 128); };
  };
  for (std::size_t k = 0; k < 3; ++k) {
    refine(frame.moments[k]);
    frame.moments[k].equals = [judge, k](const Rational& value) {
      return judge.get().moments[k].equals(value);
    };
    for (std::size_t i = 0; i < 3; ++i) {
      refine(frame.axes[k][i]);
      frame.axes[k][i].equals = [judge, k, i](const Rational& value) {
        return judge.get().axes[k][i].equals(value);
      };
    }
  }
  return frame;
}

}  // namespace poinsot
