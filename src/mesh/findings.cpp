#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/enumerators.hpp"
#include "poinsot/error.hpp"
#include "poinsot/validate.hpp"

namespace poinsot {
namespace {

struct KindFacts {
  std::string_view name;
  Verdict best;
  std::string_view predicate;
  std::string_view remedy;
};

KindFacts facts_of(FindingKind kind) {
  switch (kind) {
    case FindingKind::open:
      return {"open", Verdict::invalid, "is open",
              "--repair fills holes; --weld joins seams; --as hull measures the convex hull"};
    case FindingKind::inconsistent_orientation:
      return {"inconsistent-orientation", Verdict::invalid, "is not consistently oriented",
              "--repair turns the faces one way"};
    case FindingKind::inside_out:
      return {"inside-out", Verdict::invalid, "is inside out",
              "--repair turns shells the right way"};
    case FindingKind::no_volume:
      return {"no-volume", Verdict::invalid, "has no volume",
              "--as shell measures a surface; --as hull measures the convex hull of the points"};
    case FindingKind::welded: return {"welded", Verdict::closed, "was welded", ""};
    case FindingKind::t_junction: return {"t-junction", Verdict::closed, "has T-junctions", ""};
    case FindingKind::degenerate_face:
      return {"degenerate-face", Verdict::closed, "has degenerate faces", "--repair drops them"};
    case FindingKind::non_manifold_edge:
      return {"non-manifold-edge", Verdict::closed, "is not manifold", ""};
    case FindingKind::non_manifold_vertex:
      return {"non-manifold-vertex", Verdict::closed, "is not manifold", ""};
    case FindingKind::self_intersection:
      return {"self-intersection", Verdict::closed, "intersects itself",
              "space that is enclosed twice counts twice; --as union counts it once"};
    case FindingKind::nesting:
      return {"nesting", Verdict::closed, "has wrongly nested shells",
              "--as union counts an inner body once; --repair makes it a cavity"};
    case FindingKind::non_planar_face:
      return {"non-planar-face", Verdict::solid, "has faces that are not planar", ""};
    case FindingKind::two_sided:
      return {"two-sided", Verdict::closed, "is two-sided", "--repair keeps one side of each face"};
  }
  unknown_enumerator();
}

[[noreturn]] void refuse(const std::vector<Finding>& findings, Verdict wanted) {
  std::string message;
  for (const Finding& finding : findings) {
    if (best_verdict(finding.kind) > wanted) {
      message += (message.empty() ? "" : "; ") + describe(finding, "the mesh");
    }
  }
  throw InvalidShape(message.empty() ? "the mesh was not searched for intersections" : message);
}

}  // namespace

std::string_view name(Verdict verdict) {
  switch (verdict) {
    case Verdict::solid: return "solid";
    case Verdict::closed: return "closed";
    case Verdict::invalid: return "invalid";
  }
  unknown_enumerator();
}

std::string_view name(Checks checks) {
  switch (checks) {
    case Checks::all: return "all";
    case Checks::topology: return "topology";
    case Checks::cgal: return "cgal";
  }
  unknown_enumerator();
}

std::string_view name(CgalCheck check) {
  switch (check) {
    case CgalCheck::closed: return "closed";
    case CgalCheck::oriented: return "oriented";
    case CgalCheck::manifold: return "manifold";
    case CgalCheck::intersections: return "intersections";
    case CgalCheck::nesting: return "nesting";
  }
  unknown_enumerator();
}

std::string_view name(FindingKind kind) { return facts_of(kind).name; }
Verdict best_verdict(FindingKind kind) { return facts_of(kind).best; }
std::string_view remedy(FindingKind kind) { return facts_of(kind).remedy; }

std::string describe(const Finding& finding, std::string_view subject) {
  return fmt::format("{} {}: {}", subject, facts_of(finding.kind).predicate, finding.message);
}

Validation::Validation(Mesh mesh, std::vector<Finding> findings, Checks checks)
    : mesh_(std::make_shared<const Mesh>(std::move(mesh))),
      findings_(std::move(findings)),
      checks_(checks),
      verdict_(checks == Checks::topology ? Verdict::closed : Verdict::solid) {
  std::sort(findings_.begin(), findings_.end(), [](const Finding& a, const Finding& b) {
    return std::pair(best_verdict(b.kind), a.kind) < std::pair(best_verdict(a.kind), b.kind);
  });
  for (const Finding& finding : findings_) {
    verdict_ = std::max(verdict_, best_verdict(finding.kind));
  }
}

bool Validation::has(FindingKind kind) const {
  return std::any_of(findings_.begin(), findings_.end(),
                     [kind](const Finding& finding) { return finding.kind == kind; });
}

ClosedMesh Validation::closed() const {
  if (verdict_ == Verdict::invalid) {
    refuse(findings_, Verdict::closed);
  }
  return ClosedMesh(mesh_);
}

Solid Validation::solid() const {
  if (verdict_ != Verdict::solid) {
    refuse(findings_, Verdict::solid);
  }
  return Solid(ClosedMesh(mesh_));
}

}  // namespace poinsot
