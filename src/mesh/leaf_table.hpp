#pragma once

#include <array>
#include <cstring>
#include <memory>

#include "mesh/face_tree.hpp"

namespace poinsot::mesh {

/// Each face's box and flat corners, in columns in the order of a tree's items, so that four faces
/// are tested at once. Rounding keeps order, so boxes that meet still do as floats.
class LeafTable {
 public:
  /// Some of a leaf's faces, with the lowest bit for its first.
  using FaceSet = std::uint32_t;
  static_assert(BoxTree::leaf_size < 32);

  /// Every place is then to be `set`.
  explicit LeafTable(std::size_t faces)
      : rows_(faces + lanes),
        sides_(std::make_unique_for_overwrite<float[]>(6 * rows_)),
        corners_(std::make_unique_for_overwrite<std::uint32_t[]>(3 * rows_)) {
    for (std::size_t place = faces; place < rows_; ++place) {
      set(place, Box{}, {none, none, none});
    }
  }

  /// A corner that is not flat is `none`.
  void set(std::size_t place, const Box& box, const Triangle& flat_corners) {
    const Sides sides = sides_of(box);
    for (std::size_t k = 0; k < sides.size(); ++k) {
      sides_[k * rows_ + place] = sides[k];
    }
    for (std::size_t k = 0; k < 3; ++k) {
      corners_[k * rows_ + place] = flat_corners[k];
    }
  }

  static FaceSet first(std::size_t count) { return (1U << count) - 1; }

  /// The faces of the leaf whose boxes meet the region.
  [[nodiscard]] FaceSet within(const BoxTree::Node& leaf, const Box& region) const {
    const Sides sides = sides_of(region);
    return select(leaf, first(leaf.end - leaf.begin),
                  [&](std::size_t at) { return meets(at, sides); });
  }

  /// Those of these faces whose boxes meet that at `place`, and that share no flat corner with it.
  [[nodiscard]] FaceSet suspects(const BoxTree::Node& leaf, FaceSet faces,
                                 std::size_t place) const {
    const auto side = [&](std::size_t k) { return sides_[k * rows_ + place]; };
    const Sides sides{side(0), side(1), side(2), side(3), side(4), side(5)};
    // So that a corner that is not flat matches no other.
    const auto own = [&](std::size_t k) { return std::min(corners_[k * rows_ + place], none - 1); };
    const Triangle flat{own(0), own(1), own(2)};
    return select(leaf, faces, [&](std::size_t at) {
      const auto is_shared = [&](std::size_t k) {
        const auto corners = load<Numbers>(&corners_[k * rows_ + at]);
        return (corners == flat[0]) | (corners == flat[1]) | (corners == flat[2]);
      };
      return meets(at, sides) & ~(is_shared(0) | is_shared(1) | is_shared(2));
    });
  }

 private:
  static constexpr std::size_t lanes = 4;
  using Floats [[gnu::vector_size(4 * lanes)]] = float;
  using Numbers [[gnu::vector_size(4 * lanes)]] = std::uint32_t;
  using Flags [[gnu::vector_size(4 * lanes)]] = std::int32_t;
  using Sides = std::array<float, 6>;  ///< the low ones, and then the high

  static Sides sides_of(const Box& box) {
    const auto near = [](double side) { return static_cast<float>(side); };
    return {near(box.low.x),  near(box.low.y),  near(box.low.z),
            near(box.high.x), near(box.high.y), near(box.high.z)};
  }

  template <class Lanes>
  static Lanes load(const void* from) {
    Lanes loaded;
    std::memcpy(&loaded, from, sizeof loaded);
    return loaded;
  }

  [[gnu::always_inline]] [[nodiscard]] Flags meets(std::size_t at, const Sides& sides) const {
    const auto along = [&](std::size_t k) {
      return (load<Floats>(&sides_[k * rows_ + at]) <= sides[3 + k]) &
             (load<Floats>(&sides_[(3 + k) * rows_ + at]) >= sides[k]);
    };
    return along(0) & along(1) & along(2);
  }

  template <class Test>
  [[gnu::always_inline]] static FaceSet select(const BoxTree::Node& leaf, FaceSet faces,
                                               const Test& test) {
    Flags found{};
    Flags bits{1, 2, 4, 8};
    for (std::size_t row = 0; faces >> row != 0; row += lanes, bits <<= lanes) {
      found |= test(leaf.begin + row) & bits;
    }
    return faces & static_cast<FaceSet>(found[0] | found[1] | found[2] | found[3]);
  }

  std::size_t rows_;
  std::unique_ptr<float[]> sides_;
  std::unique_ptr<std::uint32_t[]> corners_;
};

}  // namespace poinsot::mesh
