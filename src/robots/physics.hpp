#pragma once

#include "robots/model.hpp"

// What can be said of a link's numbers without its shapes.

namespace poinsot::robots {

/// Sets the verdict `unphysical` and the severity `impossible`, where they apply.
void judge_physics(const Declaration& declared, LinkCheck& link);

/// Sets the severity `slip` if the tensor is too large for any link of that mass.
void judge_size(const Declaration& declared, LinkCheck& link);

/// Sets the severity `impossible` for each link that a joint moves, but that lacks inertia.
void judge_moving_links(const Robot& robot, std::vector<LinkCheck>& links);

bool has_diagnosis(const LinkCheck& link, std::string_view name);

/// Raises the severity. A link that has a grave fault is no longer `unexplained`.
void convict(LinkCheck& link, LinkSeverity severity);

}  // namespace poinsot::robots
