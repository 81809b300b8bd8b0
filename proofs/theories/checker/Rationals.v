(** Rationals as the checker computes with them, and their rounding to binary floats. *)

From Coq Require Export ZArith QArith Qreals Lia Bool.
From Coq Require Import Qabs.
From Flocq Require Import Core.
From Poinsot Require Export Arithmetic.

Definition map_vector {A B} (f : A -> B) (p : vector A) := Vector (f (vx p)) (f (vy p)) (f (vz p)).
Definition map_triangle {A B} (f : vector A -> vector B) '(Triangle a b c) :=
  Triangle (f a) (f b) (f c).
Definition real_vector := map_vector Q2R.
Definition real_mesh := map (map_triangle real_vector).

(** Unlike [map], this needs no stack. *)
Definition map_long {A B} (f : A -> B) (l : list A) :=
  rev_append (fold_left (fun done a => f a :: done) l []) [].

Lemma map_long_is_map {A B} (f : A -> B) l : map_long f l = map f l.
Proof.
  unfold map_long. rewrite <- rev_alt. induction l using rev_ind; [reflexivity |].
  rewrite fold_left_app, map_app. simpl. congruence.
Qed.

Lemma real_integer n : Q2R (inject_Z n) = IZR n.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma real_literal n : Q2R (n # 1) = IZR n.
Proof. apply real_integer. Qed.

Lemma real_quotient a b : Q2R (a / b) = Q2R a / Q2R b.
Proof.
  destruct (Qeq_dec b 0) as [E |]; [| now apply Q2R_div].
  rewrite (Qeq_eqR _ _ E), (Qeq_eqR (a / b) 0) by (rewrite E; apply Qmult_0_r).
  rewrite real_literal. unfold Rdiv. rewrite Rinv_0. ring.
Qed.

(** As [Qred], but by a gcd that Zarith has. *)
Definition reduced (x : Q) : Q :=
  let g := Z.gcd (Qnum x) (QDen x) in (Qnum x / g) # Z.to_pos (QDen x / g).

Lemma real_reduced x : Q2R (reduced x) = Q2R x.
Proof.
  apply Qeq_eqR. destruct x as [n d]. unfold reduced, Qeq. cbn [Qnum Qden].
  generalize (Z.gcd_divide_l n (Zpos d)) (Z.gcd_divide_r n (Zpos d)) (Z.gcd_nonneg n (Zpos d)).
  generalize (Z.gcd n (Zpos d)). intros g [a ->] [b E] Hg. rewrite E.
  rewrite !Z.div_mul, Z2Pos.id by nia. ring.
Qed.

Definition two_to (e : Z) : Q :=
  if (0 <=? e)%Z then inject_Z (2 ^ e) else 1 # Z.to_pos (2 ^ (- e)).

Lemma real_two_to e : Q2R (two_to e) = bpow radix2 e.
Proof.
  unfold two_to. destruct (Z.leb_spec 0 e).
  - rewrite real_integer. now apply (IZR_Zpower radix2).
  - unfold Q2R. cbn [Qnum Qden]. rewrite Z2Pos.id by (apply Z.pow_pos_nonneg; lia).
    rewrite (IZR_Zpower radix2), bpow_opp, Rinv_inv by lia. ring.
Qed.

Lemma real_abs x : Q2R (Qabs x) = Rabs (Q2R x).
Proof.
  apply Qabs_case; intros H%Qle_Rle; rewrite real_literal in H; rewrite ?Q2R_opp; split_Rabs; lra.
Qed.

#[export] Hint Rewrite Q2R_plus Q2R_minus Q2R_mult Q2R_opp real_quotient real_integer real_literal
  real_reduced real_two_to real_abs : real.

Lemma at_most_spec a b : reflect (Q2R a <= Q2R b) (Qle_bool a b).
Proof. apply iff_reflect. rewrite Qle_bool_iff. split; [apply Rle_Qle | apply Qle_Rle]. Qed.

Lemma at_most_real a b : Qle_bool a b = true <-> Q2R a <= Q2R b.
Proof. symmetry. apply reflect_iff, at_most_spec. Qed.

Lemma equal_real a b : Qeq_bool a b = true <-> Q2R a = Q2R b.
Proof. rewrite Qeq_bool_iff. split; [apply Qeq_eqR | apply eqR_Qeq]. Qed.

(** * Rounding *)

Record float_format := { precision : positive; least_exponent : Z }.
Definition float32 := {| precision := 24; least_exponent := -149 |}.
Definition float64 := {| precision := 53; least_exponent := -1074 |}.

(** Flocq's rounding to nearest, ties to even. It has subnormals, and no largest exponent. *)
Definition nearest_float (f : float_format) : R -> R :=
  round radix2 (FLT_exp (least_exponent f) (Zpos (precision f))) ZnearestE.

Lemma nearest_float_monotone f x y : x <= y -> nearest_float f x <= nearest_float f y.
Proof. apply round_le; [now apply FLT_exp_valid | apply valid_rnd_N]. Qed.

Definition magnitude (x : Q) : Z :=
  let e := (Z.log2 (Z.abs (Qnum x)) - Z.log2 (QDen x))%Z in
  if Qle_bool (two_to e) (Qabs x) then e + 1 else e.

Lemma magnitude_of_integer n : n <> 0%Z -> mag radix2 (IZR n) = (Z.log2 (Z.abs n) + 1)%Z :> Z.
Proof.
  intros H. apply mag_unique. pose proof (Z.log2_nonneg (Z.abs n)).
  rewrite Z.add_simpl_r, <- abs_IZR, <- !IZR_Zpower by lia.
  split; [apply IZR_le | apply IZR_lt]; apply Z.log2_spec; lia.
Qed.

Lemma real_magnitude x : Q2R x <> 0 -> magnitude x = mag radix2 (Q2R x).
Proof.
  intros H. assert (N : Qnum x <> 0%Z) by (intros E; apply H; unfold Q2R; rewrite E; ring).
  pose proof (mag_div radix2 _ _ (IZR_neq _ _ N) (IZR_neq (QDen x) 0 ltac:(easy))) as Range.
  rewrite !magnitude_of_integer in Range by easy. change (_ / _) with (Q2R x) in Range.
  cbn [Z.abs] in Range. unfold magnitude. set (e := (_ - Z.log2 (QDen x))%Z).
  destruct (at_most_spec (two_to e) (Qabs x)) as [B | B]; rewrite real_two_to, real_abs in B.
  - apply mag_gt_bpow in B. lia.
  - apply Rnot_le_lt, mag_le_bpow in B; [lia | exact H].
Qed.

Definition nearest_integer (x : Q) : Z :=
  let low := (Qnum x / QDen x)%Z in
  match (2 * (Qnum x - low * QDen x) ?= QDen x)%Z with
  | Lt => low
  | Eq => if Z.even low then low else low + 1
  | Gt => low + 1
  end.

Lemma real_nearest_integer x : nearest_integer x = ZnearestE (Q2R x).
Proof.
  unfold nearest_integer. rewrite <- (Zfloor_div (Qnum x)) by easy. change (_ / _) with (Q2R x).
  unfold Znearest. assert (D : 0 < IZR (QDen x)) by now apply IZR_lt.
  replace (_ ?= _)%Z with (Rcompare (Q2R x - IZR (Zfloor (Q2R x))) (/ 2)).
  - destruct (Rcompare_spec (Q2R x - IZR (Zfloor (Q2R x))) (/ 2)); [reflexivity | ..];
      rewrite Zceil_floor_neq by lra; [now destruct Z.even | reflexivity].
  - rewrite <- Rcompare_IZR, <- (Rcompare_mult_r (2 * IZR (QDen x))) by lra.
    rewrite mult_IZR, minus_IZR, mult_IZR. f_equal; [unfold Q2R |]; field; lra.
Qed.

(** The distance between the floats around x. *)
Definition spacing_exponent f (x : Q) : Z :=
  Z.max (magnitude x - Zpos (precision f)) (least_exponent f).

Definition rounded f (x : Q) : Q :=
  let e := spacing_exponent f x in inject_Z (nearest_integer (x * two_to (- e))) * two_to e.

Theorem real_rounded f x : Q2R (rounded f x) = nearest_float f (Q2R x).
Proof.
  unfold rounded, nearest_float. rewrite real_nearest_integer. autorewrite with real.
  destruct (Req_dec (Q2R x) 0) as [-> | H].
  - rewrite round_0, Rmult_0_l, (Zrnd_IZR ZnearestE 0) by apply valid_rnd_N. ring.
  - unfold spacing_exponent. now rewrite real_magnitude.
Qed.
