(** The headline theorems, numbered as in README.md, and the axioms that each rests on.
    check.py compares what is printed here with assumptions.txt. *)

From Poinsot Require Import Forms MeshLaws Equivalent Compensated Witnesses Loading.
From Poinsot Require Messages Examples Words.

Definition theorem_1 :=
  (integrals_exist, divergence_is_integrals, canonical_is_integrals, tonon_is_integrals,
   forms_agree).

Definition theorem_2 :=
  (antisymmetric_sums_to_zero, total_is_cone, apex_does_not_matter, totals_agree,
   open_mesh_depends_on_apex, open_mesh_depends_on_form, lone_triangle_is_open).

Definition theorem_3 := total_is_tetrahedralization.

Definition theorem_4 :=
  (affine_law, translation_law, additivity, subtraction,
   mesh_affine_law, mesh_translation_law, mesh_additivity,
   inertia_is_integral, centred_moments, central_inertia, parallel_axis).

Definition theorem_5 := (volume_positive, central_inertia_definite, triangle_inequality).

Definition theorem_6 :=
  (ellipsoid_same_mass, ellipsoid_same_density, cuboid_same_mass, cuboid_same_density,
   solid_is_physical, sizes_exist).

Definition theorem_7 :=
  (lane_gives_moments, rounded_to_place_rounds, kernel_quotient_is_nearest, wide_faces_are_moments,
   units_restored, loaded_limbs_fit, every_limb_count, coordinate_fits, face_steps_bounded,
   flush_takes_a_face, Words.word_capacity_checked, Words.words_give_sums).

Definition theorem_8 :=
  (forward_error, forms_forward_error, derived_forward_error, two_sum_is_exact, two_sum_admissible,
   binary32, binary64, unbounded_format).

Definition theorem_9 :=
  (Checker.acceptance, Messages.status_zero_is_acceptance, MeshFiles.float32_value_is_ieee).

Definition theorem_10 :=
  (Products.product_integral, Products.monomial_integral, Watertight.closed_is_watertight,
   Watertight.apex_is_free, Spectrum.principal_moments_exist).

Definition witnesses :=
  (box_closed, box_boundary, brick_is_solid, brick_has_volume, brick_principal_moments,
   brick_is_physical, brick_is_its_own_cuboid, oblique_rotation, halves_up_is_nearest,
   widest_tetrahedron_fits, brick_sum_is_admissible, corner_volume_is_clear, two_sum_in_doubles,
   lane_can_run, Words.words_can_run, Examples.t_junction_is_accepted,
   Examples.lone_triangle_leaks).

Redirect "theorem_1" Print Assumptions theorem_1.
Redirect "theorem_2" Print Assumptions theorem_2.
Redirect "theorem_3" Print Assumptions theorem_3.
Redirect "theorem_4" Print Assumptions theorem_4.
Redirect "theorem_5" Print Assumptions theorem_5.
Redirect "theorem_6" Print Assumptions theorem_6.
Redirect "theorem_7" Print Assumptions theorem_7.
Redirect "theorem_8" Print Assumptions theorem_8.
Redirect "theorem_9" Print Assumptions theorem_9.
Redirect "theorem_10" Print Assumptions theorem_10.
Redirect "witnesses" Print Assumptions witnesses.
