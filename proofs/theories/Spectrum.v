(** A symmetric tensor has three real principal moments, and signs alone say where they lie. *)

From Coq Require Import Psatz.
From Poinsot Require Export Definite.

Definition trace (s : tensor R) := xx s + yy s + zz s.
Definition minors (s : tensor R) :=
  xx s * yy s + xx s * zz s + yy s * zz s - xy s * xy s - xz s * xz s - yz s * yz s.

Definition discriminant a b c :=
  a * a * b * b - 4 * b * b * b - 4 * a * a * a * c + 18 * a * b * c - 27 * c * c.

(** It is the Gram determinant of the tensor's powers 0, 1 and 2, and so a sum of squares. *)
Lemma discriminant_nonnegative s : 0 <= discriminant (trace s) (minors s) (tensor_det s).
Proof.
  destruct s as [a b c d e f].
  pose (traceless a b c d e f := [(1 / 2, a - b); (1 / 6, a + b - 2 * c); (2, d); (2, e); (2, f)]).
  pose (rows := combine (traceless a b c d e f)
    (map snd (traceless (a * a + d * d + e * e) (d * d + b * b + f * f) (e * e + f * f + c * c)
                        (a * d + d * b + e * f) (a * e + d * f + e * c) (d * e + b * f + f * c)))).
  replace (discriminant _ _ _) with
    (3 / 2 * sum (fun '(w, u, v) =>
        sum (fun '(w', u', v') => w * w' * Rsqr (u * v' - v * u')) rows) rows)
    by (expand; field).
  cbn [rows traceless combine map snd sum fold_right].
  repeat first [apply Rle_0_sqr | apply Rplus_le_le_0_compat | apply Rmult_le_pos]; lra.
Qed.

Lemma cubic_has_root a b c : exists x, x * x * x - a * x * x + b * x - c = 0.
Proof.
  pose (far := 1 + Rabs a + Rabs b + Rabs c).
  assert (H : 1 <= far) by (unfold far; split_Rabs; lra).
  assert (Far : forall a' b' c', - Rabs a <= a' -> - Rabs b <= b' -> - Rabs c <= c' ->
                                 0 < far * (far * (far + a') + b') + c').
  { intros. generalize (Rabs_pos a) (Rabs_pos b) (Rabs_pos c). intros.
    assert (1 + Rabs b + Rabs c <= far + a') by (unfold far; lra).
    assert (1 + Rabs c <= far * (far + a') + b') by nra. nra. }
  destruct (IVT (fun x => x * x * x - a * x * x + b * x - c) (- far) far) as (x & _ & E).
  - reg.
  - lra.
  - enough (0 < far * (far * (far + a) + b) + c) by lra. apply Far; split_Rabs; lra.
  - enough (0 < far * (far * (far + - a) + b) + - c) by lra. apply Far; split_Rabs; lra.
  - now exists x.
Qed.

Lemma three_real_roots a b c :
  0 <= discriminant a b c ->
  exists A B C, A <= B <= C /\ a = A + B + C /\ b = A * B + A * C + B * C /\ c = A * B * C.
Proof.
  intros H. destruct (cubic_has_root a b c) as [x Hx].
  assert (exists s p, a = x + s /\ b = x * s + p /\ c = x * p) as (s & p & -> & -> & ->)
    by (exists (a - x), (b - x * (a - x)); lra).
  assert (Real : 0 <= s * s - 4 * p).
  { replace (discriminant _ _ _) with ((s * s - 4 * p) * Rsqr (x * x - s * x + p)) in H
      by (unfold discriminant, Rsqr; ring).
    destruct (Req_dec (x * x - s * x + p) 0) as [E | E%Rsqr_pos_lt].
    - generalize (Rle_0_sqr (s - 2 * x)). unfold Rsqr. lra.
    - apply (Rmult_le_reg_r _ _ _ E). lra. }
  assert (exists y z, y <= z /\ s = y + z /\ p = y * z) as (y & z & Hyz & -> & ->).
  { exists ((s - sqrt (s * s - 4 * p)) / 2), ((s + sqrt (s * s - 4 * p)) / 2).
    generalize (sqrt_sqrt _ Real) (sqrt_pos (s * s - 4 * p)). lra. }
  clear - Hyz. destruct (Rle_dec x y); [exists x, y, z; lra |].
  destruct (Rle_dec x z); [exists y, x, z | exists y, z, x]; lra.
Qed.

Lemma principal_invariants s A B C :
  principal_moments s A B C <->
  trace s = A + B + C /\ minors s = A * B + A * C + B * C /\ tensor_det s = A * B * C.
Proof.
  assert (E : forall x, tensor_det (plus_identity s (- x))
                        = tensor_det s - minors s * x + trace s * x * x - x * x * x)
    by (intros; algebra).
  split.
  - intros H. generalize (H 0) (H 1) (H (-1)). rewrite !E. lra.
  - intros (H1 & H2 & H3) x. rewrite E, H1, H2, H3. ring.
Qed.

Theorem principal_moments_exist s : exists A B C, A <= B <= C /\ principal_moments s A B C.
Proof.
  destruct (three_real_roots _ _ _ (discriminant_nonnegative s)) as (A & B & C & H).
  exists A, B, C. now rewrite principal_invariants.
Qed.

(** Descartes's rule of signs, for a cubic whose roots are real. Equal roots are no special case. *)
Lemma rule_of_signs a b c (e1 := a + b + c) (e2 := a * b + a * c + b * c) (e3 := a * b * c) :
  a <= b <= c ->
  (0 <= e1 /\ 0 <= e2 /\ 0 <= e3 -> 0 <= a) /\
  (e3 <= 0 /\ (0 <= e1 \/ e2 <= 0) -> 0 <= b) /\
  (0 <= e1 \/ e2 <= 0 \/ 0 <= e3 -> 0 <= c).
Proof.
  intros Order. repeat split; intros H; apply Rnot_lt_le; intros Negative.
  - assert (E : a * (a * (a - e1) + e2) = e3) by (unfold e1, e2, e3; ring).
    assert (0 < a * (a - e1)) by nra. nra.
  - assert (0 < a * b) by nra. assert (c <= 0) by (unfold e3 in H; nra).
    assert (0 <= a * c /\ 0 <= b * c) by nra. unfold e1, e2 in H. lra.
  - assert (0 < a * b /\ 0 < a * c /\ 0 < b * c) by nra. assert (a * b * c < 0) by nra.
    unfold e1, e2, e3 in H. lra.
Qed.
