#include "check/unread_keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <string_view>
#include <utility>

#include "base/text.hpp"

namespace poinsot {
namespace {

/// The key that this one may stand for; empty if there is none.
std::string_view likely_key(std::string key) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 13> clues{
      {{"quat", "quaternion_wxyz or quaternion_xyzw"},
       {"axes", "principal_axes"},
       {"principal", "principal_moments"},
       {"eigenval", "principal_moments"},
       {"cent", "centroid"},
       {"cog", "centroid"},
       {"ertia", "inertia"},
       {"tensor", "inertia"},
       {"moi", "inertia"},
       {"vol", "volume"},
       {"mass", "mass"},
       {"area", "area"},
       {"surface", "area"}}};
  std::ranges::transform(key, key.begin(), [](unsigned char letter) {
    return static_cast<char>(std::tolower(letter));
  });
  if (key == "quaternion_wxyz" || key == "quaternion_xyzw") {
    return {};
  }
  const auto* const clue = std::ranges::find_if(
      clues, [&](const auto& entry) { return key.find(entry.first) != std::string::npos; });
  return key == "com" ? "centroid" : clue == clues.end() ? "" : clue->second;
}

}  // namespace

std::string unread_keys_note(const std::vector<std::string>& keys) {
  constexpr std::size_t most_shown = 12;
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < std::min(keys.size(), most_shown); ++i) {
    const std::string_view meant = likely_key(keys[i]);
    shown.push_back(in_quotes(keys[i]) + (meant.empty() ? "" : fmt::format(" (is it {}?)", meant)));
  }
  return fmt::format("These keys were not read, and so not judged: {}{}.", fmt::join(shown, ", "),
                     keys.size() > most_shown ? ", and more" : "");
}

}  // namespace poinsot
