#pragma once

#include <cstdint>
#include <string>

#include "kernel/capacity.hpp"
#include "kernel/word_capacity.hpp"

namespace poinsot::tracer {

inline std::string integer_definition(const std::string& name, std::int64_t value) {
  return "Definition " + name + " := " + std::to_string(value) + ".\n";
}

inline std::string limbs_term(capacity::Limbs limbs) {
  return "{| count := " + std::to_string(limbs.count) +
         "; lower := " + std::to_string(limbs.lower) + "; top := " + std::to_string(limbs.top) +
         " |}";
}

inline std::string product_term(capacity::Limbs a, capacity::Limbs b, int terms,
                                capacity::Limbs result) {
  const std::int64_t column = capacity::column(a, b, terms);
  return "{| column := " + std::to_string(column) +
         "; carry := " + std::to_string(capacity::carry(column)) +
         ";\n       result := " + limbs_term(result) + " |}";
}

inline std::string capacity_term(int limbs) {
  const capacity::Limbs one = capacity::coordinates(limbs, 1);
  const capacity::Limbs two = capacity::coordinates(limbs, 2);
  const auto field = [](const std::string& name, const std::string& term) {
    return ";\n     " + name + " := " + term;
  };
  return "  {| limb_count := " + std::to_string(limbs) + field("one_corner", limbs_term(one)) +
         field("two_corners", limbs_term(two)) +
         field("three_corners", limbs_term(capacity::coordinates(limbs, 3))) +
         field("cross", product_term(one, one, 2, capacity::cross(limbs))) +
         field("determinant",
               product_term(capacity::cross(limbs), one, 3, capacity::determinant(limbs))) +
         field("quadratic", product_term(two, two, 3, capacity::quadratic(limbs))) +
         field("normal", product_term(two, two, 2, capacity::product(two, two, 2))) +
         field("face_column", std::to_string(capacity::face_column(limbs))) +
         field("faces_per_flush", std::to_string(capacity::faces_per_flush(limbs))) + " |}";
}

/// The values of kernel/capacity.hpp for every limb count, as Coq definitions.
inline std::string capacities() {
  std::string text = R"(From Coq Require Import ZArith List.
Import ListNotations.
Local Open Scope Z_scope.

Record limbs := { count : nat; lower : Z; top : Z }.
Record product_bounds := { column : Z; carry : Z; result : limbs }.
Record capacity := {
  limb_count : nat;
  one_corner : limbs; two_corners : limbs; three_corners : limbs;
  cross : product_bounds; determinant : product_bounds;
  quadratic : product_bounds; normal : product_bounds;
  face_column : Z; faces_per_flush : Z }.

)";
  text += integer_definition("max_limbs", capacity::max_limbs);
  text += integer_definition("radix", capacity::radix);
  text += integer_definition("half_radix", capacity::half_radix);
  text += integer_definition("exact_limit", capacity::exact_limit);
  text += integer_definition("rounding_offset", capacity::rounding_offset);
  text += integer_definition("flushes_per_spill", capacity::flushes_per_spill);
  text += "\nDefinition capacities := [\n";
  for (int limbs = 1; limbs <= capacity::max_limbs; ++limbs) {
    text += capacity_term(limbs) + (limbs < capacity::max_limbs ? ";\n" : " ].\n");
  }
  return text;
}

/// The values of kernel/word_capacity.hpp.
inline std::string word_capacities() {
  return "From Coq Require Import ZArith.\nLocal Open Scope Z_scope.\n\n" +
         integer_definition("radix", words::radix) + integer_definition("bias", words::bias) +
         integer_definition("cross_bias_high", words::cross_bias_high) +
         integer_definition("determinant_bias", words::determinant_bias) +
         integer_definition("faces_per_flush", words::faces_per_flush);
}

}  // namespace poinsot::tracer
