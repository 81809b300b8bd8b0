#include "robots/sdf_frames.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "robots/orientation.hpp"

namespace poinsot::robots {
namespace {

bool is_own_frame(const std::string& name) { return name.empty() || name == "__model__"; }

/// What a frame or a joint is attached to, which its pose is also relative to by default.
std::string sdf_anchor(const Element& element) {
  const Element* const child = element.name() == "joint" ? element.only("child") : nullptr;
  return child != nullptr ? child->content() : element.text("attached_to");
}

}  // namespace

bool is_true(std::string_view word) { return word == "1" || is_word(word, "true"); }

Placement sdf_pose(const Element& holder) {
  const Element* const pose = holder.only("pose");
  if (pose == nullptr || pose->content().empty()) {
    return {};
  }
  const std::string format = pose->text("rotation_format", "euler_rpy");
  if (format != "euler_rpy" && format != "quat_xyzw") {
    pose->fail(
        fmt::format("'rotation_format' is euler_rpy or quat_xyzw, not {}", in_quotes(format)));
  }
  const std::size_t count = format == "quat_xyzw" ? 7 : 6;
  const std::vector<Rational> v = pose->numbers_in(pose->content(), "pose", count, count);
  const Vector<Rational> turn{v[3], v[4], v[5]};
  if (count == 7 && v[6] == 0 && turn == Vector<Rational>{}) {
    pose->fail("the quaternion is zero, which is no rotation");
  }
  return {count == 7
              ? shortened(quaternion_rotation(v[6], turn))
              : euler_rotation("XYZ", is_true(pose->text("degrees")) ? turn : turn * degrees_of(1)),
          {v[0], v[1], v[2]}};
}

std::string sdf_pose_frame(const Element& holder) {
  const Element* const pose = holder.only("pose");
  // Before version 1.7 the attribute was `frame`.
  return pose == nullptr ? "" : pose->text("relative_to", pose->text("frame").c_str());
}

SdfScope& SdfScope::add_model(const std::string& name, const Element& model, const Element* include,
                              bool is_merged) {
  SdfScope& child = *children_.emplace_back(std::make_unique<SdfScope>(model, include));
  if (is_merged) {
    merged_.push_back(&child);
  } else {
    models_.emplace(name, &child);
  }
  return child;
}

std::pair<SdfScope*, std::string> SdfScope::inner(const std::string& name) {
  const std::size_t end = name.find("::");
  if (const auto model = models_.find(name.substr(0, end)); model != models_.end()) {
    return {model->second, end == std::string::npos ? "" : name.substr(end + 2)};
  }
  for (SdfScope* const model : merged_) {
    if (model->elements_.contains(name) || model->inner(name).first != nullptr) {
      return {model, name};
    }
  }
  return {};
}

Placement SdfScope::pose_of(SdfScope& model, std::size_t depth) {
  const Element* const include = model.include_;
  const bool is_overridden = include != nullptr && include->only("pose") != nullptr;
  const Element& holder = is_overridden ? *include : *model.model_;
  const Element* const given = include == nullptr ? nullptr : include->only("placement_frame");
  // The pose is that of the placement frame, if the model has one.
  const std::string placed =
      given != nullptr ? given->content() : model.model_->text("placement_frame");
  return chained(chained(pose_of(sdf_pose_frame(holder), holder, depth + 1), sdf_pose(holder)),
                 inverse_pose(model.pose_of(placed, holder, depth + 1)));
}

Placement SdfScope::pose_of(const std::string& name, const Element& user, std::size_t depth) {
  if (is_own_frame(name)) {
    return {};
  }
  if (const auto known = poses_.find(name); known != poses_.end()) {
    return known->second;
  }
  if (depth > max_nesting) {
    user.fail(fmt::format("the frames go round in a circle, or pass the limit of {} in a chain",
                          max_nesting));
  }
  Placement pose;
  if (const auto own = elements_.find(name); own != elements_.end()) {
    const Element& element = *own->second;
    const std::string frame = sdf_pose_frame(element);
    pose = chained(pose_of(frame.empty() ? sdf_anchor(element) : frame, element, depth + 1),
                   sdf_pose(element));
  } else if (const auto [model, rest] = inner(name); model != nullptr) {
    pose = chained(pose_of(*model, depth), model->pose_of(rest, user, depth + 1));
  } else {
    user.fail(fmt::format("there is no frame {} in the model", in_quotes(name)));
  }
  return poses_[name] = pose;
}

std::optional<std::size_t> SdfScope::link_of(const std::string& name, std::size_t depth) {
  if (const auto link = links.find(name); link != links.end()) {
    return link->second;
  }
  if (depth > max_nesting) {
    return std::nullopt;
  }
  if (is_own_frame(name)) {
    return !model_->text("canonical_link").empty()
               ? link_of(model_->text("canonical_link"), depth + 1)
               : first_link;
  }
  if (const auto own = elements_.find(name); own != elements_.end()) {
    return link_of(sdf_anchor(*own->second), depth + 1);
  }
  const auto [model, rest] = inner(name);
  return model == nullptr ? std::nullopt : model->link_of(rest, depth + 1);
}

}  // namespace poinsot::robots
