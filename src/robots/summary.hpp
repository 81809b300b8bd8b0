#pragma once

#include "poinsot/robot.hpp"

// What the text and the JSON of a robot's check share.

namespace poinsot::robots {

inline constexpr std::array gravest_first{LinkSeverity::impossible, LinkSeverity::slip,
                                          LinkSeverity::non_uniform, LinkSeverity::unknown,
                                          LinkSeverity::none};

/// For each diagnosis, the number of links.
std::map<std::string, std::size_t> count_diagnoses(const RobotCheck& check, bool with_hints);

/// Its notes, after a sentence on how far it is from uniform, if it is.
std::vector<std::string> all_notes_of(const LinkCheck& link);

}  // namespace poinsot::robots
