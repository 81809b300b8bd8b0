// Bodies that overlap or end flush, each with faults of its own.

#include <set>

#include "support/mending.hpp"

namespace poinsot::test {
namespace {

/// Perhaps without a side or a triangle, and with faces turned and doubled.
Mesh damaged(Mesh mesh, int most_copies) {
  std::vector<Triangle>& faces = mesh.triangles;
  const int missing = *gen::between(0, 2);
  const int first = missing == 2 ? 2 * *gen::between(0, 5) : *gen::between(0, 11);
  faces.erase(faces.begin() + first, faces.begin() + first + missing);
  const auto any_face = gen::between(0, static_cast<int>(faces.size()) - 1);
  for (int count = *gen::between(-1, most_copies); count > 0; --count) {
    const Triangle copy = faces[*any_face];
    faces.push_back(copy);
  }
  for (int count = *gen::between(-1, 3); count > 0; --count) {
    Triangle& face = faces[*any_face];
    std::swap(face[0], face[1]);
  }
  return *gen::between(0, 3) == 0 ? reversed(mesh) : mesh;
}

struct Assembly {
  Mesh mesh;
  Moments<Rational> truth;  ///< of the union
};

Assembly damaged_boxes() {
  Mesh mesh;
  std::set<Cell> cells;
  // An inner box that is inside out and touches nothing is a cavity by any reading.
  std::vector<Mesh> boxes;
  for (int count = *gen::between(2, 4); count > 0; --count) {
    const Mesh box = any_small_box(cells);
    for (const Mesh& earlier : boxes) {
      RC_PRE(validate(joined(earlier, reversed(box))).verdict() != Verdict::solid);
      RC_PRE(validate(joined(box, reversed(earlier))).verdict() != Verdict::solid);
    }
    boxes.push_back(box);
    mesh.append(damaged(box, 2));
  }
  return {mesh, unit_cell_moments({cells.begin(), cells.end()})};
}

/// Requires the truth or a doubt, and returns whether there was none.
bool is_repaired_beyond_doubt(const Mesh& mesh, const Moments<Rational>& truth) {
  const ChangedMesh result = repaired(mesh, {.keep_inner_bodies = true});
  RC_LOG() << mesh << '\n' << summary(result) << '\n';
  const Validation validation = validate(result.mesh);
  RC_ASSERT(!validation.has(FindingKind::inside_out));
  RC_ASSERT(!validation.has(FindingKind::no_volume));
  const bool is_ambiguous = summary(result).find("ambiguous") != std::string::npos;
  const bool is_right = sum_unvalidated(united(validation.closed()).mesh) == truth;
  RC_TAG(is_right ? "right" : "wrong", is_ambiguous ? "ambiguous" : "sure");
  RC_ASSERT(is_right || is_ambiguous);
  return !is_ambiguous;
}

RC_GTEST_PROP(Assembly, WithPointsOfEachBodyIsItsCellsOrAmbiguous, ()) {
  const auto [mesh, truth] = damaged_boxes();
  is_repaired_beyond_doubt(mesh, truth);
}

RC_GTEST_PROP(Assembly, AsLooseTrianglesIsItsCellsOrAmbiguous, ()) {
  const auto [mesh, truth] = damaged_boxes();
  is_repaired_beyond_doubt(as_soup(mesh), truth);
}

// Calling every mesh ambiguous would pass the two above. A doubled face on a rim can leave a doubt.
RC_GTEST_PROP(Assembly, OfTwoBodiesThatCrossIsNotAmbiguous, ()) {
  const Mesh mesh =
      joined(damaged(box({0, 0, 0}, {3, 1, 2}), 0), damaged(box({0, 0, 0}, {1, 3, 1}), 0));
  RC_ASSERT(is_repaired_beyond_doubt(
      mesh, box_moments({0, 0, 0}, {3, 1, 2}) + box_moments({0, 1, 0}, {1, 3, 1})));
}

}  // namespace
}  // namespace poinsot::test
