(** Limbs as the kernel holds them: limb k is a double, multiplied by radix^k.
    Flocq's doubles have no largest exponent; the kernel's values stay below 2^800. *)

From Flocq Require Import Core.
From Poinsot Require Export Arithmetic Limbs.
Local Open Scope R_scope.

Definition to_double : R -> R := round radix2 (FLT_exp (-1074) 53) ZnearestE.
Definition place (k : nat) : R := bpow radix2 (24 * Z.of_nat k).
Definition at_place (k : nat) (n : Z) : R := IZR n * place k.

Lemma place_positive k : 0 < place k.
Proof. apply bpow_gt_0. Qed.

Lemma place_sum j k : place (j + k) = place j * place k.
Proof. unfold place. rewrite <- bpow_plus. f_equal. lia. Qed.

Lemma next_place k n : at_place (S k) n = at_place k (radix * n).
Proof.
  unfold at_place. rewrite (place_sum 1 k : place (S k) = _), mult_IZR.
  change (place 1) with (IZR radix). ring.
Qed.

Lemma at_place_sum k a b : at_place k a + at_place k b = at_place k (a + b).
Proof. unfold at_place. rewrite plus_IZR. ring. Qed.

Theorem bounded_integers_are_doubles k n :
  (Z.abs n <= exact_limit)%Z -> to_double (at_place k n) = at_place k n.
Proof.
  intros H. apply round_generic; [apply valid_rnd_N |]. apply generic_format_FLT.
  destruct (Z.eq_dec (Z.abs n) (2 ^ 53)) as [Edge | Inside].
  - exists (Float radix2 (Z.sgn n) (53 + 24 * Z.of_nat k)); cbn [Fnum Fexp];
      [| change (radix_val radix2) with 2%Z; lia | lia].
    unfold F2R, at_place. cbn [Fnum Fexp]. rewrite bpow_plus, <- Rmult_assoc. f_equal.
    rewrite <- IZR_Zpower, <- mult_IZR by easy. f_equal. change (radix_val radix2) with 2%Z. lia.
  - exists (Float radix2 n (24 * Z.of_nat k)); cbn [Fnum Fexp]; [reflexivity | | lia].
    change (radix_val radix2) with 2%Z. unfold exact_limit in H. lia.
Qed.

(** As in limbs-inl.hpp; the offset is generated from the C++. *)
Definition rounded_to_place (x : R) (k : nat) : R :=
  let offset := at_place k rounding_offset in to_double (to_double (x + offset) - offset).

Definition whole (x : R) : Z := (ZnearestE (x + IZR rounding_offset) - rounding_offset)%Z.

Lemma whole_is_near x : Rabs (x - IZR (whole x)) <= / 2.
Proof.
  unfold whole. rewrite minus_IZR.
  generalize (Znearest_half (fun n => negb (Z.even n)) (x + IZR rounding_offset)). split_Rabs; lra.
Qed.

Theorem rounded_to_place_rounds x k :
  Rabs x < 2 ^ 51 -> rounded_to_place (x * place k) k = at_place k (whole x).
Proof.
  intros H. unfold rounded_to_place. cbv zeta. set (y := x + IZR rounding_offset).
  assert (Range : bpow radix2 52 <= y < bpow radix2 53).
  { unfold y, rounding_offset. simpl. split_Rabs; lra. }
  replace (to_double (x * place k + _)) with (at_place k (ZnearestE y)).
  - replace (_ - _) with (at_place k (whole x))
      by (unfold at_place, whole, y; rewrite minus_IZR; ring).
    apply bounded_integers_are_doubles, le_IZR. rewrite abs_IZR. generalize (whole_is_near x).
    unfold exact_limit. clear - H. split_Rabs; lra.
  - replace (x * place k + _) with (y * place k) by (unfold at_place, y; ring).
    pose proof (bpow_gt_0 radix2 52). unfold to_double, round, scaled_mantissa, cexp, place.
    rewrite mag_mult_bpow, (mag_unique_pos radix2 y 53 Range) by lra.
    replace (FLT_exp _ _ _) with (24 * Z.of_nat k)%Z by (unfold FLT_exp; lia).
    now rewrite Rmult_assoc, <- bpow_plus, Z.add_opp_diag_r, Rmult_1_r.
Qed.

(** The carry out of a column. *)
Definition kernel_quotient (t : Z) : Z := whole (IZR t / IZR radix).

Theorem kernel_quotient_is_nearest : nearest kernel_quotient.
Proof.
  intros t. apply le_IZR. rewrite abs_IZR, minus_IZR, mult_IZR. unfold kernel_quotient.
  generalize (whole_is_near (IZR t / IZR radix)). generalize (whole (IZR t / IZR radix)).
  unfold radix, half_radix. intros. split_Rabs; lra.
Qed.

Lemma carry_is_quotient k t :
  (Z.abs t <= exact_limit)%Z ->
  rounded_to_place (at_place k t) (S k) = at_place (S k) (kernel_quotient t).
Proof.
  intros H%IZR_le. rewrite abs_IZR in H. unfold kernel_quotient. rewrite <- rounded_to_place_rounds.
  - f_equal. unfold at_place. rewrite (place_sum 1 k : place (S k) = _).
    change (place 1) with (IZR radix). unfold radix. field.
  - unfold exact_limit, radix in *. split_Rabs; lra.
Qed.

(** * Sums *)

(** The terms are added in any order and grouping, and any result may be rounded. A term is a
    product, so this covers multiply-adds whether they are fused or not. *)
Inductive adds_to : list R -> R -> Prop :=
| no_terms : adds_to [] 0
| one_term x : adds_to [x] x
| with_rounding l x : adds_to l x -> adds_to l (to_double x)
| two_parts l m n x y : adds_to l x -> adds_to m y -> Permutation (l ++ m) n -> adds_to n (x + y).

Theorem light_sums_are_exact k terms x :
  adds_to (map (at_place k) terms) x -> (weight terms <= exact_limit)%Z ->
  x = at_place k (added terms).
Proof.
  remember (map _ terms) as l eqn: E. intros H. revert terms E.
  induction H as [| x | l x _ IH | l m n x y _ IHl _ IHm P]; intros terms E Light.
  - destruct terms; [symmetry; apply Rmult_0_l | discriminate].
  - destruct terms as [| t []]; try discriminate. injection E as ->. simpl. now rewrite Z.add_0_r.
  - rewrite (IH _ E Light). apply bounded_integers_are_doubles. generalize (added_le_weight terms).
    lia.
  - subst n. apply Permutation_map_inv in P as (both & (u & v & -> & U & V)%eq_sym%map_eq_app & P).
    assert (Same : added terms = added (u ++ v) /\ weight terms = weight (u ++ v)).
    { clear - P. unfold weight, added. induction P; simpl; lia. }
    rewrite added_app, weight_app in Same. generalize (added_le_weight u) (added_le_weight v).
    intros.
    rewrite (IHl u), (IHm v), at_place_sum by (auto; lia). f_equal. lia.
Qed.
