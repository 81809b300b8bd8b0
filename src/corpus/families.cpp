#include "corpus/families.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/entries.hpp"
#include "corpus/second_version.hpp"
#include "corpus/ties.hpp"
#include "poinsot/corpus.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

using Builder = std::function<MeshBuilder(Random&)>;

double ten_to(int exponent) { return nearest_double(power(10, exponent)); }

MeshBuilder unit_cube() { return build_box({-1, -1, -1}, {1, 1, 1}); }

/// Of size 1, off the axes, and off the origin by up to that size.
MeshBuilder posed(MeshBuilder builder, Random& random) {
  builder.transform(random.distortion()).normalize();
  const double distance = random.between(0.3, 1);
  return builder.move(random.direction() * distance);
}

MeshBuilder tripod(Random& random) {
  return blocks(random, {2, 2, 2}, [](int x, int y, int z) { return x + y + z < 2; });
}

constexpr std::array<const char*, 4> plain_names{"tetrahedron", "skew box", "pebble", "spiky star"};

MeshBuilder plain_solid(Random& random, int kind) {
  switch (kind % 4) {
    case 0: return build_tetrahedron(random);
    case 1: return unit_cube();
    case 2: return pebble(random, 2);
    default: return burr(random, 2, 0.4);
  }
}

class BlueprintList {
 public:
  explicit BlueprintList(Precision precision) : precision_(precision) {
    add_lopsided();
    add_non_convex();
    add_high_genus();
    add_hollow();
    add_many_bodied();
    add_offsets();
    add_scales();
    add_thin("needle", 3, [](double thin) { return Vector<double>{1, thin, thin}; });
    add_thin("plate", is_single() ? 4 : 5, [](double thin) { return Vector<double>{1, 1, thin}; });
    add_thin_walls();
    add_near_repeats();
    add_many_faces();
    add_ties();
    add_invalid();
  }

  std::vector<Blueprint> all;

 private:
  [[nodiscard]] bool is_single() const { return precision_ == Precision::float32; }

  void add(const char* family, std::string purpose, Builder build,
           std::optional<double> parameter = {}) {
    all.push_back({family, std::move(purpose), parameter, std::move(build)});
  }

  void add_posed(const char* family, std::string purpose, const Builder& build,
                 std::optional<double> parameter = {}) {
    add(
        family, std::move(purpose),
        [build](Random& random) { return posed(build(random), random); }, parameter);
  }

  void add_lopsided() {
    for (int i = 0; i < 28; ++i) {
      add_posed("lopsided",
                fmt::format("a {} whose products of inertia all differ, so that a wrong sign, "
                            "place or reference point shows",
                            plain_names.at(i % 4)),
                [i](Random& random) { return plain_solid(random, i); });
    }
  }

  void add_non_convex() {
    const auto purpose = [](std::string_view shape) {
      return fmt::format("{}: some tetrahedra count negatively, and the hull is larger", shape);
    };
    for (int i = 0; i < 4; ++i) {
      add_posed("non-convex", purpose("a tripod"), tripod);
      add_posed("non-convex", purpose("a cup"), [](Random& random) {
        return blocks(random, {3, 3, 3},
                      [](int x, int y, int z) { return x != 1 || y != 1 || z == 0; });
      });
      add_posed("non-convex", purpose("a comb"), [i](Random& random) {
        return blocks(random, {3 + 2 * i, 2, 1},
                      [](int x, int y, int) { return y == 0 || x % 2 == 0; });
      });
      add_posed("non-convex", purpose("a burr"),
                [i](Random& random) { return burr(random, 2 + i, 0.2); });
    }
  }

  void add_high_genus() {
    for (int i = 0; i < 9; ++i) {
      const int across = 1 + i / 2;
      const int along = 1 + (i + 1) / 2;
      add_posed("high-genus", fmt::format("a grating of genus {}", across * along),
                [=](Random& random) {
                  return blocks(random, {2 * across + 1, 2 * along + 1, 1},
                                [](int x, int y, int) { return x % 2 == 0 || y % 2 == 0; });
                });
    }
    for (const int n : {1, 1, 2}) {
      add_posed("high-genus", fmt::format("a cage of genus {}", 2 * n * n * n + 3 * n * n),
                [n](Random& random) {
                  return blocks(random, {2 * n + 1, 2 * n + 1, 2 * n + 1},
                                [](int x, int y, int z) { return x % 2 + y % 2 + z % 2 <= 1; });
                });
    }
  }

  void add_hollow() {
    for (int i = 0; i < 8; ++i) {
      add_posed("hollow",
                fmt::format("a cavity in the shape of a {}, off centre, which must be subtracted",
                            plain_names.at(i % 4)),
                [i](Random& random) {
                  MeshBuilder cavity = plain_solid(random, i).normalize().scale(0.7).reverse();
                  cavity.move(random.point_between(-0.15, 0.15));
                  return (i < 4 ? unit_cube() : build_sphere(3)).add(cavity);
                });
    }
    for (int i = 0; i < 3; ++i) {
      add_posed("hollow", "two cavities side by side", [i](Random& random) {
        MeshBuilder body = unit_cube();
        body.add(plain_solid(random, i).normalize().scale(0.8).reverse().move({-0.5, 0.2, 0.1}));
        return body.add(
            plain_solid(random, i + 1).normalize().scale(0.6).reverse().move({0.5, 0, 0.3}));
      });
      add_posed("hollow", "an island within a cavity: three shells, of alternate signs",
                [i](Random& random) {
                  return unit_cube()
                      .add(build_box({-0.8, -0.7, -0.6}, {0.5, 0.6, 0.9}).reverse())
                      .add(plain_solid(random, i).normalize().scale(0.8));
                });
    }
  }

  void add_many_bodied() {
    for (const int count : {2, 2, 2, 3, 3, 4, 5, 6, 8, 12, 20, 27}) {
      add_posed("many-bodied", fmt::format("{} separate bodies of unequal sizes", count),
                [count](Random& random) {
                  MeshBuilder bodies;
                  for (int i = 0; i < count; ++i) {
                    const std::array<int, 3> cell{i % 3, i / 3 % 3, i / 9};
                    MeshBuilder body = plain_solid(random, random.below(4));
                    body.transform(random.rotation()).normalize();
                    body.scale(random.between(0.4, 0.9));
                    bodies.add(body.move({1.0 * cell[0], 1.0 * cell[1], 1.0 * cell[2]}));
                  }
                  return bodies;
                });
    }
  }

  void add_offsets() {
    for (int exponent = 0; exponent <= (is_single() ? 5 : 12); ++exponent) {
      for (int i = 0; i < (is_single() ? 6 : 3); ++i) {
        const double offset = ten_to(exponent);
        add(
            "offset",
            fmt::format("a {} 1e{} times its size from the origin, where sums from there cancel",
                        plain_names.at(i % 4), exponent),
            [=](Random& random) {
              MeshBuilder body = plain_solid(random, i);
              body.transform(random.distortion()).normalize();
              const Vector<double> direction = random.direction();
              return body.move(direction / largest_magnitude(entries(direction)) * offset);
            },
            offset);
      }
    }
  }

  void add_scales() {
    for (int exponent = -9; exponent <= 9; ++exponent) {
      const double size = ten_to(exponent);
      const int kind = (exponent + 9) % 4;
      add(
          "scale",
          fmt::format("a {} of size 1e{}, against absolute tolerances, overflow and underflow",
                      plain_names.at(kind), exponent),
          [=](Random& random) { return posed(plain_solid(random, kind), random).scale(size); },
          size);
    }
  }

  /// A turned shape stops where a careful sum in doubles still keeps nine digits.
  void add_thin(const char* family, int most_turned, Vector<double> (*stretch)(double)) {
    for (int exponent = 1; exponent <= 8; ++exponent) {
      const double aspect = ten_to(exponent);
      const auto thinned = [=](Random& random) {
        return posed(plain_solid(random, exponent % 2), random).stretch(stretch(1 / aspect));
      };
      add(family,
          fmt::format("a {} of aspect 1e{} along the axes: its thin side must not be lost", family,
                      exponent),
          thinned, aspect);
      if (exponent <= most_turned) {
        add(
            family,
            fmt::format("a {} of aspect 1e{} off the axes, where each determinant cancels", family,
                        exponent),
            [=](Random& random) {
              MeshBuilder body = thinned(random);
              return body.transform(random.rotation());
            },
            aspect);
      }
    }
  }

  void add_thin_walls() {
    for (int exponent = 1; exponent <= 5; ++exponent) {
      for (const int kind : {1, 2}) {
        const double aspect = ten_to(exponent);
        add_posed(
            "thin-wall",
            fmt::format("a hollow {} whose wall is 1e-{} of its radius, so that two shells cancel",
                        plain_names.at(kind), exponent),
            [=](Random& random) {
              MeshBuilder outer = plain_solid(random, kind);
              return outer.add(MeshBuilder(outer).scale(1 - 1 / aspect).reverse());
            },
            aspect);
      }
    }
  }

  void add_near_repeats() {
    for (int step = 1; step <= 7; ++step) {
      const int exponent = is_single() ? step : 2 * step;
      const double gap = ten_to(-exponent);
      for (const bool are_three : {false, true}) {
        add(
            "near-repeated",
            fmt::format("{} principal moments about 1e-{} apart, whose axes are barely defined",
                        are_three ? "three" : "two", exponent),
            [=](Random& random) {
              MeshBuilder body = are_three ? build_sphere(2) : unit_cube();
              body.stretch({1, 1 + gap, are_three ? 1 + 3 * gap : 0.5});
              body.transform(random.rotation());
              return body.move(random.point_between(-0.5, 0.5));
            },
            gap);
      }
    }
    for (const double height : {0.5, 1.0, 2.5}) {
      add("near-repeated",
          fmt::format("{} principal moments exactly equal", height == 1 ? "three" : "two"),
          [=](Random& random) {
            const double shift = (1 + random.below(15)) / 8.0;
            return unit_cube().stretch({1, 1, height}).move({shift, 0.5, -0.25});
          });
    }
  }

  void add_many_faces() {
    for (const int frequency : {5, 8, 11, 16, 23, 36}) {
      const int faces = 8 * frequency * frequency;
      add_posed(
          "many-faces", fmt::format("a pebble of {} small faces, whose roundings add up", faces),
          [=](Random& random) { return pebble(random, frequency); }, faces);
    }
  }

  void add_ties() {
    for (const TieTarget& target : tie_targets) {
      for (const Rounding side : {Rounding::down, Rounding::up}) {
        for (const int kind : {0, 2}) {
          add("rounding-tie",
              fmt::format("a speck beside a {} is sized to put {} just {} the midpoint of two "
                          "doubles",
                          plain_names.at(kind), target.name,
                          side == Rounding::down ? "below" : "above"),
              [=, precision = precision_](Random& random) {
                MeshBuilder body = posed(plain_solid(random, kind), random).move({2, 2, 2});
                return trimmed_to_tie(body, target, side, precision);
              });
        }
      }
    }
    for (const bool rounds_up : {false, true}) {
      add("rounding-tie",
          fmt::format("a box whose volume is exactly the midpoint of two doubles, of which the {} "
                      "is even",
                      rounds_up ? "upper" : "lower"),
          [=](Random& random) { return box_on_tie(random, rounds_up); });
    }
  }

  void add_invalid() {
    for (const int kind : {1, 2}) {
      const auto spoiled = [&](const char* purpose, void (*spoil)(MeshBuilder&)) {
        add("invalid", purpose, [=](Random& random) {
          MeshBuilder body = posed(plain_solid(random, kind), random);
          spoil(body);
          return body;
        });
      };
      spoiled("open: one face is missing", [](MeshBuilder& body) { body.triangles.pop_back(); });
      spoiled("open: half of the faces are missing",
              [](MeshBuilder& body) { body.triangles.resize(body.triangles.size() / 2); });
      spoiled("one face is reversed",
              [](MeshBuilder& body) { std::swap(body.triangles[3][0], body.triangles[3][1]); });
      spoiled("every face looks inward", [](MeshBuilder& body) { body.reverse(); });
      spoiled("the smaller of two separate bodies is inside out", [](MeshBuilder& body) {
        body.add(MeshBuilder(body).scale(0.5).move({3, 0, 0}).reverse());
      });
      spoiled("no volume: a sheet with faces on both sides", [](MeshBuilder& body) {
        body.triangles.resize(1);
        body.triangles.push_back(
            {body.triangles[0][0], body.triangles[0][2], body.triangles[0][1]});
      });
    }
  }

  Precision precision_;
};

}  // namespace

const std::vector<CorpusFamily>& corpus_families() {
  static const std::vector<CorpusFamily> families{
      {"lopsided", ""},
      {"non-convex", ""},
      {"high-genus", ""},
      {"hollow", ""},
      {"many-bodied", ""},
      {"offset", "distance from the origin, in body sizes"},
      {"scale", "size of the body"},
      {"needle", "aspect ratio"},
      {"plate", "aspect ratio"},
      {"thin-wall", "radius over thickness"},
      {"near-repeated", "relative gap between moments"},
      {"many-faces", "faces"},
      {"rounding-tie", ""},
      {invalid_family, ""}};
  return families;
}

std::vector<CorpusFamily> corpus_families(int version) {
  if (version < 1 || version > latest_corpus_version) {
    throw Error(fmt::format("the corpus has the versions 1 to {}, and not {}",
                            latest_corpus_version, version));
  }
  std::vector<CorpusFamily> families = corpus_families();
  if (version >= 2) {
    families.insert(families.end() - 1, {{"convex", ""},
                                         {"polygons", ""},
                                         {"zero-area", ""},
                                         {"unused-vertices", ""},
                                         {"repeated-vertices", ""},
                                         {"shuffled", ""},
                                         {"many-vertices", ""}});
  }
  return families;
}

std::vector<Blueprint> corpus_blueprints(Precision precision, int version) {
  std::vector<Blueprint> all = BlueprintList(precision).all;
  if (version >= 2) {
    const std::vector<Blueprint> added = second_version_blueprints();
    all.insert(std::ranges::find(all, invalid_family, &Blueprint::family), added.begin(),
               added.end());
  }
  return all;
}

}  // namespace poinsot
