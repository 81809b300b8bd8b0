// An exact frame of the middle of an enclosed tensor, widened by perturbation bounds.

#include <algorithm>
#include <map>
#include <memory>
#include <mutex>
#include <utility>

#include "poinsot/enclosed.hpp"

namespace poinsot {
namespace {

using EnclosedAxes = std::array<Vector<Enclosure>, 3>;

Enclosure widened(const Enclosure& a, const Rational& margin) {
  return {a.low - margin, a.high + margin};
}

Enclosure absolute(const Enclosure& a) {
  return {a.contains(0) ? Rational(0) : std::min(abs(a.low), abs(a.high)),
          std::max(abs(a.low), abs(a.high))};
}

/// The first component whose size may be the largest, or the smallest.
std::size_t extreme_component(const Vector<Enclosure>& v, bool largest) {
  const auto size = [&](std::size_t k) { return largest ? absolute(v[k]) : -absolute(v[k]); };
  const Rational bar = std::max({size(0).low, size(1).low, size(2).low});
  return size(0).high >= bar ? 0 : size(1).high >= bar ? 1 : 2;
}

/// What one enclosure of the tensor shows.
class PerturbedFrame {
 public:
  PerturbedFrame(const Symmetric<Enclosure>& tensor, long bits) : bits_(bits + 32) {
    Matrix<Rational> middle;
    const Matrix<Enclosure> entries = tensor.matrix();
    for (std::size_t i = 0; i < 3; ++i) {
      for (std::size_t j = 0; j < 3; ++j) {
        const Enclosure entry = outward(entries[i][j], bits_);
        middle[i][j] = entry.middle();
        error_ += entry.width() / 2;
        is_principal_[i] = is_principal_[i] && (i == j || (entry.low == 0 && entry.high == 0));
      }
    }
    frame_ =
        principal_frame({middle.x.x, middle.y.y, middle.z.z, middle.x.y, middle.x.z, middle.y.z});
    for (std::size_t k = 0; k < 3; ++k) {
      moments_[k] = frame_.moments[k].enclose(bits_);
    }
  }

  /// Weyl's inequality.
  [[nodiscard]] Enclosure moment(std::size_t k) const { return widened(moments_[k], error_); }
  /// Whether moments k and k + 1 are far enough apart for their axes to be told apart.
  [[nodiscard]] bool parts(std::size_t k) const { return gap(k) > 1024 * error_; }

  /// The Davis-Kahan theorem: a simple moment's axis moves by at most 2^(3/2) error / gap.
  [[nodiscard]] Vector<Enclosure> axis(std::size_t k) const {
    const Rational nearest = k == 1 ? std::min(gap(0), gap(1)) : gap(k / 2);
    const Rational margin =
        nearest > 0 ? round_to_bits(3 * error_ / nearest, 8, Rounding::up) : Rational(2);
    Vector<Enclosure> axis;
    for (std::size_t i = 0; i < 3; ++i) {
      axis[i] = widened(outward(frame_.axes[k][i].enclose(bits_), bits_), margin);
    }
    // A simple moment's axis lies along a principal coordinate axis, or square to it.
    for (std::size_t i = 0; i < 3; ++i) {
      if (is_principal_[i] && !axis[i].contains(0)) {
        Vector<Enclosure> along;
        along[i] = Enclosure(axis[i].low.sign());
        return along;
      }
      if (is_principal_[i] && absolute(axis[i]).high < 1) {
        axis[i] = Enclosure(0);
      }
    }
    return axis;
  }

 private:
  [[nodiscard]] Rational gap(std::size_t k) const { return moments_[k + 1].low - moments_[k].high; }

  long bits_;
  Rational error_;  ///< not less than the norm of the tensor minus its middle
  std::array<bool, 3> is_principal_{true, true, true};
  PrincipalFrame frame_;
  std::array<Enclosure, 3> moments_;
};

/// Makes every choice once, so that enclosures at all precisions are of the same numbers.
class FrameRefiner {
 public:
  FrameRefiner(std::function<Symmetric<Enclosure>(long)> tensor, long give_up_bits)
      : tensor_(std::move(tensor)) {
    for (;; least_bits_ = std::min(4 * least_bits_, give_up_bits)) {
      const PerturbedFrame frame(tensor_(least_bits_), least_bits_);
      is_simple_ = {frame.parts(0), frame.parts(0) && frame.parts(1), frame.parts(1)};
      if (is_simple_[1] || least_bits_ >= give_up_bits) {
        choose(frame);
        return;
      }
    }
  }

  [[nodiscard]] bool axes_resolved() const { return is_simple_[1]; }

  struct Enclosures {
    std::array<Enclosure, 3> moments;
    EnclosedAxes axes;
  };

  const Enclosures& at(long bits) {
    const std::scoped_lock lock(lock_);
    bits = std::max(bits, least_bits_);
    if (!found_.contains(bits)) {
      const PerturbedFrame frame(tensor_(bits), bits);
      Enclosures result{{frame.moment(0), frame.moment(1), frame.moment(2)}, axes(frame, bits)};
      for (std::size_t k = 0; k < 3; ++k) {
        if (dot(result.axes[k], reference_[k]).middle() < 0) {
          result.axes[k] = -result.axes[k];
        }
      }
      found_.emplace(bits, std::move(result));
    }
    return found_.at(bits);
  }

 private:
  void choose(const PerturbedFrame& frame) {
    if (is_simple_[0] != is_simple_[2]) {
      across_[extreme_component(frame.axis(is_simple_[0] ? 0 : 2), false)] = Enclosure(1);
    }
    reference_ = axes(frame, least_bits_);
    for (std::size_t k = 0; k < 2; ++k) {
      if (reference_[k][extreme_component(reference_[k], true)].middle() < 0) {
        reference_[k] = -reference_[k];
      }
    }
    reference_[2] = cross(reference_[0], reference_[1]);
  }

  /// Each up to its sign.
  [[nodiscard]] EnclosedAxes axes(const PerturbedFrame& frame, long bits) const {
    if (is_simple_[1]) {
      return {frame.axis(0), frame.axis(1), frame.axis(2)};
    }
    if (!is_simple_[0] && !is_simple_[2]) {
      const auto identity = Matrix<Enclosure>::identity();
      return {identity.x, identity.y, identity.z};
    }
    const Vector<Enclosure> simple = frame.axis(is_simple_[0] ? 0 : 2);
    Vector<Enclosure> second = cross(simple, across_);
    second = second / sqrt(dot(second, second), bits + 32);
    const Vector<Enclosure> first = cross(second, simple);
    return is_simple_[0] ? EnclosedAxes{simple, first, second}
                         : EnclosedAxes{first, second, simple};
  }

  std::function<Symmetric<Enclosure>(long)> tensor_;
  long least_bits_ = 64;
  std::array<bool, 3> is_simple_{};
  Vector<Enclosure> across_;  ///< the coordinate axis nearest to the plane of a repeated moment
  EnclosedAxes reference_;
  std::map<long, Enclosures> found_;
  std::mutex lock_;
};

}  // namespace

PrincipalFrame enclosed_principal_frame(const std::function<Symmetric<Enclosure>(long)>& tensor,
                                        long give_up_bits) {
  const auto refiner = std::make_shared<FrameRefiner>(tensor, give_up_bits);
  PrincipalFrame frame;
  frame.axes_resolved = refiner->axes_resolved();
  for (std::size_t k = 0; k < 3; ++k) {
    frame.moments[k].enclose = [refiner, k](long bits) { return refiner->at(bits).moments[k]; };
    for (std::size_t i = 0; i < 3; ++i) {
      frame.axes[k][i].enclose = [refiner, k, i](long bits) {
        return refiner->at(bits).axes[k][i];
      };
    }
  }
  return frame;
}

}  // namespace poinsot
