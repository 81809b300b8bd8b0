#include "robots/mjcf_defaults.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"

namespace poinsot::robots {

void Settings::apply(const Element& element, const AngleRules& rules) {
  for (const char* const attribute :
       {"type", "pos", "fromto", "mesh", "mass", "density", "group", "contype", "conaffinity",
        "shellinertia", "scale", "inertia", "fitscale"}) {
    if (element.has(attribute)) {
      givers[attribute] = &element;
    }
  }
  if (element.has("size")) {
    const std::vector<Rational> given = element.numbers("size", 1, 3);
    std::copy(given.begin(), given.end(), size.begin());
  }
  orientation = mjcf_orientation(element, rules).value_or(orientation);
}

const Element* Settings::giver(std::string_view attribute) const {
  const auto found = givers.find(attribute);
  return found == givers.end() ? nullptr : found->second;
}

std::string Settings::text(const char* attribute, const char* otherwise) const {
  const Element* const element = giver(attribute);
  return element == nullptr ? otherwise : element->text(attribute);
}

std::optional<Rational> Settings::number(const char* attribute) const {
  const Element* const element = giver(attribute);
  return element == nullptr ? std::nullopt : std::optional(element->number(attribute));
}

Vector<Rational> Settings::triple(const char* attribute, const Vector<Rational>& otherwise) const {
  const Element* const element = giver(attribute);
  return element == nullptr ? otherwise : element->triple(attribute);
}

Defaults::Defaults(const Element& root, AngleRules rules) : rules_(std::move(rules)) {
  Class& main = classes_["main"];
  for (const Element& section : root.children) {
    if (section.name() == "default") {
      read(section, main);
    }
  }
}

void Defaults::read(const Element& element, Class& settings) {
  for (const Element& child : element.children) {
    if (child.name() == "geom" || child.name() == "mesh") {
      (child.name() == "geom" ? settings.geom : settings.mesh).apply(child, rules_);
    }
  }
  for (const Element& child : element.children) {
    if (child.name() == "default") {
      const auto [place, is_new] =
          classes_.emplace(child.file->required(child.node, "class"), settings);
      if (!is_new) {
        child.fail(fmt::format("the class {} is defined twice", in_quotes(place->first)));
      }
      read(child, place->second);
    }
  }
}

Settings Defaults::of(const Element& element, const std::string& inherited) const {
  const std::string name = element.text("class", inherited.c_str());
  const auto found = classes_.find(name);
  if (found == classes_.end()) {
    element.fail(fmt::format("there is no default class {}", in_quotes(name)));
  }
  Settings settings = element.name() == "geom" ? found->second.geom : found->second.mesh;
  settings.apply(element, rules_);
  return settings;
}

}  // namespace poinsot::robots
