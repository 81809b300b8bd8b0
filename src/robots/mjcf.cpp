#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "robots/digits.hpp"
#include "robots/mjcf_defaults.hpp"

namespace poinsot::robots {
namespace {

/// What the `<compiler>` elements say; a later one overrides an earlier.
struct Compiler {
  AngleRules angles;
  std::filesystem::path mesh_folder;
  bool strips_paths = false;
  bool infers_inertia = true;
  std::vector<Rational> inertia_groups{0, 5};
  MassRules rules;

  Compiler(const Element& root, std::vector<std::string>& warnings) {
    for (const Element& section : root.children) {
      if (section.name() == "compiler") {
        read(section);
        warn_of_overrides(section, warnings);
      }
    }
  }

  void read(const Element& element) {
    const std::string unit = element.text("angle", angles.in_degrees ? "degree" : "radian");
    if (unit != "degree" && unit != "radian") {
      element.fail(fmt::format("'angle' is degree or radian, not {}", in_quotes(unit)));
    }
    angles = {unit == "degree", element.text("eulerseq", angles.sequence.c_str())};
    if (angles.sequence.size() != 3 ||
        angles.sequence.find_first_not_of("xyzXYZ") != std::string::npos) {
      element.fail("'eulerseq' needs three of the letters xyzXYZ");
    }
    if (element.text("coordinate", "local") != "local") {
      element.fail("global coordinates are not supported, here or by current MuJoCo");
    }
    for (const char* const attribute : {"assetdir", "meshdir"}) {
      mesh_folder = portable_path(element.text(attribute, mesh_folder.c_str()));
    }
    strips_paths = element.text("strippath", strips_paths ? "true" : "false") == "true";
    infers_inertia = element.text("inertiafromgeom", infers_inertia ? "auto" : "false") != "false";
    if (element.has("inertiagrouprange")) {
      inertia_groups = element.numbers("inertiagrouprange", 2, 2);
    }
    for (const auto& [attribute, rule] : {std::pair{"inertiafromgeom", &rules.overrides_inertials},
                                          {"balanceinertia", &rules.balances},
                                          {"fitaabb", &rules.fits_to_box}}) {
      *rule = element.has(attribute) ? element.text(attribute) == "true" : *rule;
    }
    for (const auto& [attribute, rule] : {std::pair{"boundmass", &rules.least_mass},
                                          {"boundinertia", &rules.least_moment},
                                          {"settotalmass", &rules.total_mass}}) {
      *rule = element.has(attribute) ? element.number(attribute) : *rule;
    }
  }

  static void warn_of_overrides(const Element& element, std::vector<std::string>& warnings) {
    const auto warn = [&](const char* attribute) {
      warnings.push_back(fmt::format(
          "<compiler {}> lets MuJoCo change masses or tensors; they are checked as written, and "
          "'simulated' has the outcome",
          attribute));
    };
    for (const char* const attribute : {"inertiafromgeom", "balanceinertia"}) {
      if (element.text(attribute) == "true") {
        warn(attribute);
      }
    }
    for (const char* const attribute : {"settotalmass", "boundmass", "boundinertia"}) {
      if (element.has(attribute) && element.number(attribute) > 0) {
        warn(attribute);
      }
    }
    if (element.text("fusestatic") == "true") {
      warnings.emplace_back(
          "<compiler fusestatic> lets MuJoCo merge welded bodies; 'simulated' has each by itself");
    }
  }
};

MeshInertia mesh_inertia_of(const Settings& settings) {
  const std::string word = settings.text("inertia", "legacy");
  for (const auto& [spelling, mode] : {std::pair{"legacy", MeshInertia::legacy},
                                       {"convex", MeshInertia::convex},
                                       {"exact", MeshInertia::exact},
                                       {"shell", MeshInertia::shell}}) {
    if (word == spelling) {
      return mode;
    }
  }
  settings.giver("inertia")->fail(
      fmt::format("'inertia' is legacy, convex, exact or shell, not {}", in_quotes(word)));
}

Mesh spelled_out_mesh(const Element& element) {
  const std::vector<Rational> coordinates = element.numbers("vertex", 3, Points::max_size);
  const std::string faces = element.text("face");
  const std::vector<std::string_view> corners = xml_words(faces);
  if (coordinates.size() % 3 != 0 || corners.size() % 3 != 0) {
    element.fail("'vertex' and 'face' hold their numbers in threes");
  }
  Mesh mesh;
  for (std::size_t i = 0; i < coordinates.size(); i += 3) {
    mesh.points.push_back(Vector<Rational>{coordinates[i], coordinates[i + 1], coordinates[i + 2]});
  }
  mesh.triangles.resize(corners.size() / 3);
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const std::uint32_t corner = element.file->natural(element.node, corners[i]);
    if (corner >= mesh.points.size()) {
      element.fail(fmt::format("a face uses vertex {}, but they are {}, counted from 0", corner,
                               mesh.points.size()));
    }
    mesh.triangles[i / 3][i % 3] = corner;
  }
  return mesh;
}

class MjcfReader {
 public:
  explicit MjcfReader(const Element& root)
      : root_(root), compiler_(root, robot_.warnings), defaults_(root, compiler_.angles) {}

  Robot read() {
    for (const Element& section : root_.children) {
      for (const Element& asset : section.children) {
        if (section.name() == "asset" && asset.name() == "mesh") {
          add_asset(asset);
        }
      }
    }
    for (const Element& section : root_.children) {
      if (section.name() == "worldbody") {
        read_contents(section, {});
      }
    }
    robot_.rules = compiler_.rules;
    return std::move(robot_);
  }

 private:
  struct Scope {
    std::optional<std::size_t> link{};  ///< none in the world
    Placement frame{};                  ///< within that link
    std::string child_class = "main";
    bool is_replicated = false;  ///< within that link
    double copies = 1;
  };

  void add_asset(const Element& element) {
    const Settings settings = defaults_.of(element);
    std::filesystem::path file = portable_path(element.text("file"));
    file = compiler_.strips_paths ? file.filename() : file;
    const std::string name = element.text("name", file.stem().c_str());
    Part part{.kind = Part::Kind::mesh, .mesh_inertia = mesh_inertia_of(settings)};
    part.is_hollow = part.mesh_inertia == MeshInertia::shell;
    if (element.has("file")) {
      const std::filesystem::path& folder = compiler_.mesh_folder;
      part.mesh = std::make_shared<MeshSource>(MeshSource{
          file.string(), {*root_.folder / folder / file, *element.folder / folder / file}});
    } else if (element.has("vertex")) {
      part.mesh = std::make_shared<MeshSource>(MeshSource{
          .name = "the mesh " + in_quotes(name), .spelled_out = spelled_out_mesh(element)});
    } else {
      part = {.obstacle = fmt::format("the generated mesh {}", in_quotes(name))};
    }
    part.placement = Placement::scaling(settings.triple("scale", {1, 1, 1}));
    if (element.has("refquat")) {
      part.placement =
          part.placement * Placement{.linear = transposed(quaternion_in(element, "refquat", true))};
    }
    part.placement = part.placement * Placement{.shift = -element.triple("refpos")};
    if (!assets_.emplace(name, std::move(part)).second) {
      element.fail(fmt::format("there are two meshes named {}", in_quotes(name)));
    }
  }

  static Placement within(const Scope& scope, const Placement& pose) {
    return scope.frame == Placement{} ? pose : chained(scope.frame, pose);
  }

  [[nodiscard]] Placement pose_of(const Element& element, const Scope& scope) const {
    return within(scope, {mjcf_orientation(element, compiler_.angles).value_or(Placement{}.linear),
                          element.triple("pos")});
  }

  void read_contents(const Element& parent, const Scope& scope) {
    for (const Element& element : parent.children) {
      const std::string_view name = element.name();
      if (name == "body" || name == "frame" || name == "replicate") {
        read_contents(element, inner_scope(element, scope));
      } else if (name == "geom" && scope.link) {
        add_geom(element, scope, robot_.links[*scope.link]);
      } else if (name == "inertial" && scope.link) {
        declare(element, scope, robot_.links[*scope.link]);
      } else if ((name == "joint" || name == "freejoint") && scope.link) {
        robot_.links[*scope.link].moves = true;
        robot_.links[*scope.link].welded_to.reset();
      } else if (name == "attach" || name == "composite" || name == "flexcomp") {
        robot_.warnings.push_back(fmt::format("the bodies that <{}> adds are not checked", name));
        robot_.has_unread_links = true;
      }
    }
  }

  Scope inner_scope(const Element& element, Scope scope) {
    // MuJoCo takes a frame's class for its childclass.
    for (const char* const attribute : {"class", "childclass"}) {
      scope.child_class = element.text(attribute, scope.child_class.c_str());
    }
    if (element.name() == "body") {
      // Copies of a whole body are alike, so one check serves them all.
      const std::string unnamed = fmt::format("body {}", robot_.links.size() + 1);
      robot_.links.push_back({.name = element.text("name", unnamed.c_str()),
                              .welded_to = scope.link,
                              .copies = scope.copies,
                              .position = element.triple("pos")});
      return {.link = robot_.links.size() - 1,
              .child_class = scope.child_class,
              .copies = scope.copies};
    }
    if (element.name() == "replicate") {
      scope.is_replicated = true;
      scope.copies *= element.has("count") ? nearest_double(element.number("count")) : 1;
    }
    scope.frame = pose_of(element, scope);
    return scope;
  }

  void declare(const Element& element, const Scope& scope, Link& link) const {
    if (link.declared) {
      element.fail("there can be only one in a body");
    }
    if (element.has("fullinertia") && element.has("diaginertia")) {
      element.fail("only one of fullinertia and diaginertia may be given");
    }
    const char* const attribute = element.has("fullinertia") ? "fullinertia" : "diaginertia";
    const std::size_t count = element.has("fullinertia") ? 6 : 3;
    std::vector<Rational> e;
    if (element.has(attribute)) {
      e = element.numbers(attribute, count, count);
    }
    e.resize(6);
    Declaration declared{.mass = element.number("mass"),
                         .frame = pose_of(element, scope),
                         .inertia = {e[0], e[1], e[2], e[3], e[4], e[5]},
                         .element = &element,
                         .written_in = scope.frame};
    add_printed_slack(declared, element.text("mass"), element.text("pos"), element.text(attribute));
    const Vector<Rational> slack = declared.centroid_slack;
    for (std::size_t i = 0; i < 3; ++i) {
      const Vector<Rational>& row = scope.frame.linear[i];
      declared.centroid_slack[i] = dot({abs(row.x), abs(row.y), abs(row.z)}, slack);
    }
    link.declared = std::move(declared);
  }

  /// `fromto` takes the place of the pose, and of the size along z.
  static Part primitive(const Element& geom, const std::string& type, const Settings& settings,
                        Placement& pose) {
    const auto size = [&](std::size_t index) {
      const std::optional<Rational>& given = settings.size.at(index);
      if (!given) {
        geom.fail(fmt::format("'size' needs {} for a {}", counted(index + 1, "number"), type));
      }
      return *given;
    };
    const bool is_round = type == "capsule" || type == "cylinder";
    Part part{.kind = geom_kind(type)};
    if (const Element* const giver = settings.giver("fromto")) {
      const std::vector<Rational> ends = giver->numbers("fromto", 6, 6);
      const Vector<Rational> to{ends[3], ends[4], ends[5]};
      const Vector<Rational> half =
          (Vector<Rational>{ends[0], ends[1], ends[2]} - to) / Rational(2);
      if (type == "sphere" || half == Vector<Rational>{}) {
        geom.fail("'fromto' needs two different points, and a capsule, cylinder, box or ellipsoid");
      }
      pose = {rotation_of_z_onto(half), to + half};
      part.half_size = {size(0), size(0), near_sqrt(dot(half, half))};
    } else if (type == "sphere") {
      part.half_size = {size(0), size(0), size(0)};
    } else {
      part.half_size = {size(0), size(is_round ? 0 : 1), size(is_round ? 1 : 2)};
    }
    return part;
  }

  void add_geom(const Element& geom, const Scope& scope, Link& link) const {
    const Settings settings = defaults_.of(geom, scope.child_class);
    const std::string type = settings.text("type", "sphere");
    if (type == "plane") {
      return;
    }
    Placement pose{settings.orientation, settings.triple("pos")};
    Part part;
    if (scope.is_replicated) {
      part.obstacle = "a geom within <replicate>";
    } else if (type == "mesh") {
      const auto asset = assets_.find(settings.text("mesh"));
      if (asset == assets_.end()) {
        geom.fail(fmt::format("no mesh asset is named {}", in_quotes(settings.text("mesh"))));
      }
      part = asset->second;
    } else if (type != "sphere" && type != "ellipsoid" && type != "box" && type != "capsule" &&
               type != "cylinder") {
      part.obstacle = fmt::format("a geom of type {}", in_quotes(type));
    } else if (settings.giver("mesh") != nullptr) {
      if (const auto asset = assets_.find(settings.text("mesh")); asset != assets_.end()) {
        part = asset->second;
      }
      part.kind = Part::Kind::unsupported;
      part.fitted_type = type;
      part.fitted_scale = settings.number("fitscale").value_or(1);
      part.is_hollow = false;
      part.obstacle =
          fmt::format("a {} that MuJoCo fits to a mesh (type=\"mesh\" is the mesh)", type);
    } else {
      part = primitive(geom, type, settings, pose);
    }
    part.placement = within(scope, pose) * part.placement;
    part.role = settings.number("contype") == 0 && settings.number("conaffinity") == 0
                    ? LinkGeometry::visual
                    : LinkGeometry::collision;
    const Rational group = settings.number("group").value_or(0);
    if (compiler_.infers_inertia && group >= compiler_.inertia_groups[0] &&
        group <= compiler_.inertia_groups[1]) {
      part.mass = settings.number("mass");
      part.density = settings.number("density").value_or(1000);
    }
    part.is_hollow = part.is_hollow || settings.text("shellinertia") == "true";
    link.parts.push_back(std::move(part));
  }

  const Element& root_;
  Robot robot_{.format = RobotFormat::mjcf};
  Compiler compiler_;
  Defaults defaults_;
  std::map<std::string, Part> assets_;
};

}  // namespace

Robot read_mjcf(const Element& root) { return MjcfReader(root).read(); }

}  // namespace poinsot::robots
