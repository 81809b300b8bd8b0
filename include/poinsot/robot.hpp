#pragma once

// Writes a link's inertial block, and checks and mends those of a robot.

#include <array>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/props.hpp"

namespace poinsot {

enum class RobotFormat { urdf, sdf, mjcf };
std::string_view name(RobotFormat format);

/// The `<inertial>` element of a measured shape, in the shape's own axes, as lines to paste into a
/// link. Throws InvalidShape if the shape was refused, and Error if its tensor is not about the
/// centroid or is past the range of a double.
std::string inertial_block(const Assessment& shape, RobotFormat format);

/// Which shapes of a link stand for its body. In MJCF a geom that collides with nothing is
/// `visual`, and the others are `collision`.
enum class LinkGeometry { visual, collision, all };
inline constexpr std::array all_link_geometries{LinkGeometry::visual, LinkGeometry::collision,
                                                LinkGeometry::all};
std::string_view name(LinkGeometry geometry);

/// How grave a link's numbers are, the gravest last.
enum class LinkSeverity {
  none,         ///< no fault was found
  unknown,      ///< its own shapes could not be measured
  non_uniform,  ///< some density within the convex hull of its shapes gives its numbers
  slip,         ///< a recognized mistake, or numbers that no such density gives
  impossible,   ///< no body has these numbers, or no joint can move one that has
};
/// The name in reports, such as "non-uniform".
std::string_view name(LinkSeverity severity);

struct RobotOptions {
  /// Relative to a tensor's largest entry, or to the link's size for a centroid. The rounding of
  /// the printed digits is allowed besides.
  Rational tolerance{1, 50};
  /// By default each is tried, and the one that fits best is reported.
  std::optional<LinkGeometry> geometry{};
  /// The folder of each package that a `package://` path names.
  std::map<std::string, std::filesystem::path> packages{};
  /// How meshes are read, validated and repaired. `body` and `extras` are not used.
  PropsOptions meshes{};
  /// If set, the robot passes unless a link is at least this grave.
  std::optional<LinkSeverity> fail_on{};
  /// Expands the file with the `xacro` program first, which runs code that the file holds.
  bool xacro = false;
  std::vector<std::string> xacro_arguments{};  ///< each as NAME:=VALUE
  /// Unless empty, the robot is written there with its impossible and slipped inertials recomputed.
  std::filesystem::path fix{};
};

/// In the link's frame, with the tensor about the centroid.
struct LinkInertia {
  double mass = 0;
  Vector<double> centroid{};
  Symmetric<double> inertia{};
};

enum class LinkVerdict {
  agrees,      ///< with a uniform body of its shapes
  differs,     ///< from that body
  unphysical,  ///< no body has the declared numbers, however they were rounded
  unchecked,   ///< its shapes cannot be measured
  valid,       ///< physical, but there are no shapes or no mass to compare
  undeclared,  ///< it has no `<inertial>`
};
std::string_view name(LinkVerdict verdict);

struct LinkCheck {
  /// A link's shapes as a body of the declared mass, or else of the masses that MJCF's geoms have.
  struct Body {
    LinkGeometry geometry = LinkGeometry::all;
    double volume = 0;
    double density = 0;
    LinkInertia properties{};
  };
  struct Difference {
    double relative = 0;  ///< of the worst component, before allowing for the printed digits
    bool pass = false;
  };
  /// A likely cause. A mistake that check() knows has the name of its Diagnosis.
  struct Slip {
    std::string name{};
    std::string message{};
    bool is_hint = false;  ///< too loose a fit to make the link a slip
  };

  std::string name{};
  LinkVerdict verdict = LinkVerdict::undeclared;
  std::optional<LinkInertia> declared{};
  std::optional<Body> measured{};
  std::optional<Difference> centroid{};
  std::optional<Difference> inertia{};
  std::vector<Slip> diagnosis{};
  std::vector<std::string> notes{};

  LinkSeverity severity = LinkSeverity::none;
  /// It was compared with other shapes, because its own could not be measured.
  bool stand_in = false;
  /// Of a non-uniform link: how much of its mass can be uniform, rounded down to a hundredth.
  std::optional<double> uniform_share{};
  /// Where repairing its meshes would let its own shapes be compared, what that would find.
  std::optional<LinkSeverity> severity_if_repaired{};
  /// For MJCF, what MuJoCo compiles. Where that is not known, a note says why.
  std::optional<LinkInertia> simulated{};
  /// `simulated` is outside the tolerance of `declared` or, without that, of `measured`.
  bool is_simulated_otherwise = false;
  bool is_weighed_twice = false;

  /// False if it differs, is unphysical or is unchecked.
  [[nodiscard]] bool pass() const;
};

/// What RobotOptions::fix did.
struct RobotFix {
  struct Link {
    std::string name{};
    std::string reason{};
  };

  std::filesystem::path file{};
  std::vector<Link> changed{};
  std::vector<Link> left{};  ///< those that need a change, and did not get one
};

struct RobotCheck {
  RobotFormat format = RobotFormat::urdf;
  bool pass = false;
  std::vector<LinkCheck> links{};
  /// The meshes that a link needed, and that could not be found or read.
  std::vector<std::string> errors{};
  std::vector<std::string> warnings{};
  std::optional<LinkSeverity> fail_on{};  ///< what decided `pass`, if the verdicts did not
  std::optional<RobotFix> fix{};
};

/// The most links and shapes in a robot, and the bounds of a number in its file.
inline constexpr std::size_t max_robot_parts = 100'000;
inline constexpr std::size_t max_robot_number_length = 100;
inline constexpr long max_robot_number_exponent = 400;

/// Judges each link of a URDF, SDFormat or MJCF file. Throws Error, with the file and the line, if
/// that file or one that it includes cannot be read.
RobotCheck check_robot(const std::filesystem::path& file, const RobotOptions& options = {});
/// The same for bytes in memory, which xacro cannot expand. `file_name` appears in messages, and
/// locates other files.
RobotCheck check_robot_text(std::string_view bytes, const std::string& file_name,
                            const RobotOptions& options = {});

/// Adds format, pass, fail_on, diagnosis, summary, links, unreadable, warnings and fix, for
/// to_json.
void add_check(Report& report, const RobotCheck& check);
/// A summary, then the impossible and slipped links in full, and the others in a few lines.
std::string to_text(const RobotCheck& check);
/// The same with every link in full.
std::string to_unfolded_text(const RobotCheck& check);

}  // namespace poinsot
