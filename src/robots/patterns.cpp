#include "robots/patterns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "robots/physics.hpp"
#include "robots/slips.hpp"

namespace poinsot::robots {
namespace {

double misfit_of(const LinkCheck* link) {
  return difference(*link->declared, link->measured->properties);
}

bool is_mirror_image(const LinkInertia& a, const LinkInertia& b, double closeness) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const Matrix<double> mirror = mirror_across<double>(axis);
    if (difference({a.mass, mirror * a.centroid, congruent(mirror, a.inertia)}, b) <= closeness) {
      return true;
    }
  }
  return false;
}

/// Shapes that mirror each other cannot both have the same numbers, unless those are symmetric.
void find_copies_from_the_other_side(std::vector<LinkCheck>& links) {
  std::map<std::array<double, 10>, std::vector<LinkCheck*>> alike;
  for (LinkCheck& link : links) {
    if (link.declared && link.measured && !link.stand_in) {
      const auto& [mass, c, t] = *link.declared;
      alike[{mass, c.x, c.y, c.z, t.xx, t.yy, t.zz, t.xy, t.xz, t.yz}].push_back(&link);
    }
  }
  for (const auto& [numbers, group] : alike) {
    const LinkCheck* const owner = *std::min_element(
        group.begin(), group.end(), [](auto* a, auto* b) { return misfit_of(a) < misfit_of(b); });
    for (LinkCheck* const copy : group) {
      const LinkInertia& shapes = copy->measured->properties;
      if (copy->verdict == LinkVerdict::differs && misfit_of(copy) > 1.5 * misfit_of(owner) &&
          is_mirror_image(owner->measured->properties, shapes,
                          difference(owner->measured->properties, shapes) / 10)) {
        std::erase_if(copy->diagnosis, [](const LinkCheck::Slip& slip) {
          return slip.name == "mirrored" || (slip.is_hint && slip.name != "y-up");
        });
        copy->diagnosis.push_back(
            {"mirrored", fmt::format("The numbers are those of {}, whose shapes are this link's "
                                     "mirror image.",
                                     in_quotes(owner->name))});
        convict(*copy, LinkSeverity::slip);
      }
    }
  }
}

/// An exporter flips the products of every link, so two clear cases settle the rough ones.
void confirm_flipped_products(std::vector<LinkCheck>& links) {
  const auto flip_in = [](LinkCheck& link) {
    const auto found = std::find_if(link.diagnosis.begin(), link.diagnosis.end(),
                                    [](const auto& slip) { return slip.name == "products-sign"; });
    return found == link.diagnosis.end() || link.stand_in ? nullptr : &*found;
  };
  if (std::count_if(links.begin(), links.end(), [&](LinkCheck& link) {
        return flip_in(link) != nullptr && !flip_in(link)->is_hint;
      }) < 2) {
    return;
  }
  for (LinkCheck& link : links) {
    if (LinkCheck::Slip* const flip = flip_in(link)) {
      flip->is_hint = false;
      convict(link, LinkSeverity::slip);
    }
  }
}

}  // namespace

void find_patterns(std::vector<LinkCheck>& links) {
  find_copies_from_the_other_side(links);
  confirm_flipped_products(links);
}

}  // namespace poinsot::robots
