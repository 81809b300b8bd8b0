#pragma once

#include <string>
#include <vector>

namespace poinsot {

/// A sentence that lists the keys, each with the quantity that it may stand for.
std::string unread_keys_note(const std::vector<std::string>& keys);

}  // namespace poinsot
