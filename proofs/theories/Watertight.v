(** Meshes that are closed but for T-junctions, and the area of a mesh.
    Nothing here comes from the C++. *)

From Coq Require Import FunctionalExtensionality.
From Poinsot Require Export Products.

(** Twice the triangle's area, along its normal. *)
Definition area_vector (a b c : vector R) : vector R :=
  let u := minus b a in let v := minus c a in
  Vector (vy u * vz v - vz u * vy v) (vz u * vx v - vx u * vz v) (vx u * vy v - vy u * vx v).

Definition area (m : mesh) : R :=
  sum (fun '(Triangle a b c) => sqrt (dot (area_vector a b c) (area_vector a b c)) / 2) m.

Definition collinear (a b c : vector R) : Prop := area_vector a b c = origin.

(** A quantity of directed segments that adds up along any line, as a line integral does. *)
Definition additive (g : edge -> R) : Prop :=
  forall a b c, collinear a b c -> g (a, c) = g (a, b) + g (b, c).

(** The mesh has no boundary: its edges cancel, though one may be cancelled by several. *)
Definition watertight (m : mesh) : Prop := forall g, additive g -> sum g (edges m) = 0.

Lemma additive_loop g a : additive g -> g (a, a) = 0.
Proof. intros H. enough (g (a, a) = g (a, a) + g (a, a)) by lra. apply H. clear. algebra. Qed.

Lemma additive_flipped g a b : additive g -> g (b, a) = - g (a, b).
Proof.
  intros H. generalize (additive_loop g a H). rewrite (H a b a); [lra |]. clear. algebra.
Qed.

Theorem closed_is_watertight m : closed m -> watertight m.
Proof.
  intros H g Hg. apply antisymmetric_sums_to_zero; [| exact H]. intros [a b].
  now apply additive_flipped.
Qed.

Lemma collinear_is_flat apex a b c : collinear a b c -> jacobian (Tetrahedron apex a b c) = 0.
Proof.
  intros H. transitivity (dot (minus a apex) (area_vector a b c)); [| rewrite H]; clear; algebra.
Qed.

Lemma apex_is_free_for_products fs m p q :
  Forall affine fs -> watertight m ->
  body_integral (cone p m) (product_at fs) = body_integral (cone q m) (product_at fs).
Proof.
  intros Hfs Hm. pose proof (fun a b c => five_points fs p q a b c Hfs) as Five.
  cbv beta zeta in Five.
  assert (Flat : forall t, jacobian t = 0 -> integral t (product_at fs) = 0).
  { intros t H. rewrite (integral_unique _ _ _ (product_integral t _ Hfs)), H. ring. }
  unfold body_integral. revert Five Flat. generalize integral. intros over Five Flat.
  pose (g (e : edge) := over (Tetrahedron p q (fst e) (snd e)) (product_at fs)).
  assert (Hg : additive g).
  { intros a b c H. generalize (Five a b c) (Flat _ (collinear_is_flat p a b c H))
      (Flat _ (collinear_is_flat q a b c H)). unfold g. cbn [fst snd]. lra. }
  apply Rminus_diag_uniq. rewrite <- (Hm g Hg). clear Hm.
  induction m as [| [a b c] m IH]; simpl; [lra |]. rewrite (additive_flipped g a c Hg), <- IH.
  specialize (Five a b c). unfold g. cbn [fst snd]. lra.
Qed.

(** T-junctions do no harm: at every order, the cones from any two points have equal moments. *)
Theorem apex_is_free m centre p q r a b :
  watertight m ->
  body_integral (cone a m) (monomial_at centre p q r)
  = body_integral (cone b m) (monomial_at centre p q r).
Proof.
  replace (monomial_at centre p q r) with
    (product_at (powers (offset 1 vx centre) (offset 1 vy centre) (offset 1 vz centre) p q r)).
  - apply apex_is_free_for_products, offsets_affine.
  - extensionality x. rewrite product_of_powers. unfold offset. now rewrite !Rmult_1_l.
Qed.
