#pragma once

#include <memory>

#include "robots/document.hpp"

namespace poinsot::robots {

/// As SDFormat spells it.
bool is_true(std::string_view word);

/// The `<pose>` within an element of SDFormat, whatever it is relative to.
Placement sdf_pose(const Element& holder);
/// The frame that this pose names, or nothing.
std::string sdf_pose_frame(const Element& holder);

/// A model or a world, with the names that are declared in it: links, joints, frames and models.
class SdfScope {
 public:
  /// `include` is the element that brought the model, if one did.
  SdfScope(const Element& model, const Element* include) : model_(&model), include_(include) {}

  void add(const std::string& name, const Element& element) { elements_.emplace(name, &element); }
  /// The names of a merged model become this scope's too.
  SdfScope& add_model(const std::string& name, const Element& model, const Element* include,
                      bool is_merged);

  /// The pose of a named frame in this scope's own. `user` is blamed if there is none.
  Placement pose_of(const std::string& name, const Element& user, std::size_t depth = 0);
  /// The index of the link that a named frame is attached to, if it is to one.
  std::optional<std::size_t> link_of(const std::string& name, std::size_t depth = 0);

  std::map<std::string, std::size_t> links;
  std::optional<std::size_t> first_link;  ///< of this model or, failing that, of one within it

 private:
  /// The model that holds a name of another scope, and the name that it has there.
  std::pair<SdfScope*, std::string> inner(const std::string& name);
  Placement pose_of(SdfScope& model, std::size_t depth);

  const Element* model_;
  const Element* include_;
  std::map<std::string, const Element*> elements_;
  std::vector<std::unique_ptr<SdfScope>> children_;
  std::map<std::string, SdfScope*> models_;
  std::vector<SdfScope*> merged_;
  std::map<std::string, Placement> poses_;
};

}  // namespace poinsot::robots
