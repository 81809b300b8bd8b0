(** A model of one lane of the tier with 52-bit multiply-adds: src/kernel/word_loop-inl.hpp, and
    [without_biases] of integrate.cpp. Its words wrap at 2^64, and its products read 52 bits.
    A run of additions and subtractions is wrapped once, which is the same as wrapping each. *)

From Coq Require Import ZArith List Lia.
From Poinsot Require Import WordCapacities.
Local Open Scope Z_scope.

Definition wrap (x : Z) := x mod 18446744073709551616.

Record pair := Pair { low : Z; high : Z }.
Definition value p := low p + radix * high p.
Definition nothing := Pair 0 0.

(** The two instructions, on the same operands. *)
Definition madd p a b :=
  let product := (a mod radix) * (b mod radix) in
  Pair (wrap (low p + product mod radix)) (wrap (high p + product / radix)).
Definition carried p := wrap (high p + low p / radix).

(** Neither word is more than so many halves of products can make it. *)
Definition within n p := 0 <= low p <= n * (radix - 1) /\ 0 <= high p <= n * (radix - 1).

Ltac numbers :=
  unfold within, value, wrap, radix, bias, cross_bias_high, determinant_bias in *.
Ltac linear := numbers; cbn [low high] in *; Z.div_mod_to_equations; lia.

Lemma no_wrap x : 0 <= x < 18446744073709551616 -> wrap x = x.
Proof. apply Z.mod_small. Qed.

Lemma product_bound a b m n : 0 <= a <= m -> 0 <= b <= n -> 0 <= a * b <= m * n.
Proof. nia. Qed.

Lemma madd_exact n p a b : within n p -> n < 4096 ->
  within (n + 1) (madd p a b) /\ value (madd p a b) = value p + (a mod radix) * (b mod radix).
Proof.
  intros Hp Hn. unfold madd.
  assert (H : 0 <= (a mod radix) * (b mod radix) <= (radix - 1) * (radix - 1))
    by (apply product_bound; clear; linear).
  generalize dependent ((a mod radix) * (b mod radix)). intros product H.
  rewrite !no_wrap; linear.
Qed.

(** Names the next sum in a chain of products, with what is known of it. *)
Ltac step n p a b name :=
  let W := fresh "W" in let V := fresh "V" in
  destruct (madd_exact n p a b) as [W V]; [assumption | reflexivity |];
  remember (madd p a b) as name eqn:E; clear E; cbn [Z.add Pos.add Pos.succ] in W.

Lemma nothing_within : within 0 nothing.
Proof. unfold nothing. linear. Qed.

Lemma three_products a b c d e f (p := madd (madd (madd nothing a b) c d) e f) :
  within 3 p /\ value p = a mod radix * (b mod radix) + c mod radix * (d mod radix)
                          + e mod radix * (f mod radix).
Proof.
  subst p. pose proof nothing_within.
  step 0 nothing a b p1. step 1 p1 c d p2. step 2 p2 e f p3.
  split; [assumption |]. rewrite V1, V0, V. reflexivity.
Qed.

(** [low] and [carried] are the two limbs of the value, to an instruction that reads them. *)
Lemma two_limbs p : 0 <= value p < radix * radix ->
  low p mod radix + radix * (carried p mod radix) = value p.
Proof.
  intros H. unfold carried. rewrite no_wrap by linear.
  rewrite (Z.mod_small (high p + _)) by linear. linear.
Qed.

(** * One face *)

Definition biased x := 0 <= x < 2 * bias.

Definition cross b1 c2 b2 c1 :=
  let negated := wrap (2 * bias - b2) in
  madd (madd (madd nothing b1 c2) negated c1) bias (wrap (8 * bias - (b1 + c2 + (negated + c1)))).

Definition is_cross p v :=
  within 3 p /\ value p = v + 6 * bias * bias /\ 0 <= value p <= 8 * bias * bias.

Lemma cross_exact b1 c2 b2 c1 : biased b1 -> biased c2 -> biased b2 -> biased c1 ->
  is_cross (cross b1 c2 b2 c1) ((b1 - bias) * (c2 - bias) - (b2 - bias) * (c1 - bias)).
Proof.
  unfold biased, cross, is_cross. intros H1 H2 H3 H4.
  rewrite (no_wrap (2 * bias - b2)), no_wrap by linear.
  edestruct three_products as [W V]. split; [exact W |].
  rewrite V, !Z.mod_small by (clear W V; linear). clear W V.
  assert (Hp : forall x y, 0 <= x < 2 * bias -> 0 <= y < 2 * bias ->
               - (bias * bias) <= (x - bias) * (y - bias) <= bias * bias).
  { clear. generalize bias. intros. nia. }
  pose proof (Hp b1 c2 H1 H2). pose proof (Hp b2 c1 H3 H4). clear Hp. numbers. lia.
Qed.

Record limbs := Limbs { d0 : Z; d1 : Z; d2 : Z }.
Definition number d := d0 d + radix * (d1 d + radix * d2 d).
Definition are_limbs d := 0 <= d0 d < radix /\ 0 <= d1 d < radix /\ 0 <= d2 d < radix.

Definition determinant a0 a1 a2 m0 m1 m2 :=
  let rest := Pair (wrap (9 * radix - low m0 - low m1 - low m2))
                   (wrap (4 * cross_bias_high - 9 - high m0 - high m1 - high m2)) in
  let lower := madd (madd (madd (madd nothing a0 (low m0)) a1 (low m1)) a2 (low m2))
                    bias (low rest) in
  let upper := madd (madd (madd (madd (madd nothing a0 (carried m0)) a1 (carried m1))
                                a2 (carried m2)) bias (carried rest))
                    cross_bias_high (wrap (6 * bias - (a0 + a1 + a2))) in
  let middle := wrap (carried lower + low upper) in
  Limbs (low lower mod radix) (middle mod radix) (wrap (high upper + middle / radix)).

Lemma three_limbs lower upper (middle := wrap (carried lower + low upper))
    (d := Limbs (low lower mod radix) (middle mod radix) (wrap (high upper + middle / radix))) :
  within 4 lower -> within 5 upper -> value lower + radix * value upper < radix * radix * radix ->
  are_limbs d /\ number d = value lower + radix * value upper.
Proof.
  intros Hl Hu H. subst d middle. unfold are_limbs, number, carried. cbn [d0 d1 d2].
  rewrite (no_wrap (high lower + _)) by linear.
  rewrite (no_wrap (_ + low upper)) by linear. rewrite no_wrap; linear.
Qed.

Lemma determinant_exact a0 a1 a2 m0 m1 m2 v0 v1 v2 (d := determinant a0 a1 a2 m0 m1 m2) :
  biased a0 -> biased a1 -> biased a2 -> is_cross m0 v0 -> is_cross m1 v1 -> is_cross m2 v2 ->
  are_limbs d /\ number d = (a0 - bias) * v0 + (a1 - bias) * v1 + (a2 - bias) * v2
                            + determinant_bias * (bias * bias * bias).
Proof.
  unfold biased. intros A0 A1 A2 (M0 & E0 & B0) (M1 & E1 & B1) (M2 & E2 & B2).
  subst d. unfold determinant. cbv zeta.
  rewrite (no_wrap (9 * radix - _ - _ - _)), (no_wrap (6 * bias - _)) by (numbers; lia).
  set (l := 9 * radix - _ - _ - _). set (h := 4 * cross_bias_high - 9 - _ - _ - _).
  replace (carried (Pair l (wrap h))) with (carried (Pair l h))
    by (symmetry; apply Zplus_mod_idemp_l).
  change (low (Pair l (wrap h))) with (low (Pair l h)).
  assert (E3 : value (Pair l h) = 24 * bias * bias - value m0 - value m1 - value m2)
    by (subst l h; clear; numbers; cbn [low high]; lia).
  generalize dependent (Pair l h). clear l h M0 M1 M2. intros m3 E3.
  assert (T : forall a m, 0 <= value m <= 24 * bias * bias ->
              a * (low m mod radix) + radix * (a * (carried m mod radix)) = a * value m).
  { clear. intros a m H. rewrite <- two_limbs by (numbers; lia). ring. }
  pose proof (T a0 m0 ltac:(unfold bias in *; lia)) as T0.
  pose proof (T a1 m1 ltac:(unfold bias in *; lia)) as T1.
  pose proof (T a2 m2 ltac:(unfold bias in *; lia)) as T2.
  pose proof (T bias m3 ltac:(unfold bias in *; lia)) as T3. clear T.
  destruct (three_products a0 (low m0) a1 (low m1) a2 (low m2)) as [Wl Vl].
  destruct (three_products a0 (carried m0) a1 (carried m1) a2 (carried m2)) as [Wu Vu].
  set (l3 := madd _ a2 (low m2)) in *. set (u3 := madd _ a2 (carried m2)) in *. clearbody l3 u3.
  step 3 l3 bias (low m3) lower. step 3 u3 bias (carried m3) u4.
  step 4 u4 cross_bias_high (6 * bias - (a0 + a1 + a2)) upper.
  assert (S : value lower + radix * value upper =
              a0 * value m0 + a1 * value m1 + a2 * value m2 + bias * value m3
              + radix * (cross_bias_high * (6 * bias - (a0 + a1 + a2)))).
  { rewrite V, V1, V0, Vl, Vu, <- T0, <- T1, <- T2, <- T3.
    rewrite (Z.mod_small a0), (Z.mod_small a1), (Z.mod_small a2), (Z.mod_small bias),
      (Z.mod_small cross_bias_high), (Z.mod_small (6 * bias - _))
      by (clear - A0 A1 A2; numbers; lia).
    ring. }
  clear V V0 V1 Vl Vu T0 T1 T2 T3 Wl Wu W0.
  pose proof (product_bound a0 _ (2 * bias) _ ltac:(lia) B0).
  pose proof (product_bound a1 _ (2 * bias) _ ltac:(lia) B1).
  pose proof (product_bound a2 _ (2 * bias) _ ltac:(lia) B2).
  destruct (three_limbs lower upper W W1) as [L N].
  { rewrite S. clear S W W1. unfold radix, bias, cross_bias_high in *. lia. }
  split; [exact L |]. rewrite N, S, E3, E0, E1, E2. clear. numbers. ring.
Qed.

(** A face gives the coordinate of a corner along an axis, each counted from 0. *)
Definition face := nat -> nat -> Z.
Definition fits (f : face) := forall corner axis, - bias <= f corner axis < bias.

Section Face.
Variable f : face.
Let a := f 0%nat.
Let b := f 1%nat.
Let c := f 2%nat.

Definition true_cross i j := b i * c j - b j * c i.
Definition true_determinant :=
  a 0%nat * true_cross 1 2 + a 1%nat * true_cross 2 0 + a 2%nat * true_cross 0 1.
Definition true_sum i := a i + b i + c i.
Definition true_quadratic i j := a i * a j + b i * b j + c i * c j + true_sum i * true_sum j.

Definition face_cross i j := cross (b i + bias) (c j + bias) (b j + bias) (c i + bias).
Definition face_determinant :=
  determinant (a 0%nat + bias) (a 1%nat + bias) (a 2%nat + bias)
              (face_cross 1 2) (face_cross 2 0) (face_cross 0 1).
Definition both (p q : nat -> Z) i := wrap (p i + bias + (q i + bias)).
Definition face_sum i := Pair (wrap (both a b i + both b c i + both c a i) / 2) 0.
Definition face_quadratic i j :=
  madd (madd (madd nothing (both a b i) (both a b j)) (both b c i) (both b c j))
       (both c a i) (both c a j).

Definition is_factor p := within 3 p /\ 0 <= value p < radix * radix.

Hypothesis Hf : fits f.

Lemma face_determinant_exact : are_limbs face_determinant /\
  number face_determinant = true_determinant + determinant_bias * (bias * bias * bias).
Proof.
  assert (B : forall corner axis, biased (f corner axis + bias))
    by (intros corner axis; specialize (Hf corner axis); unfold biased; lia).
  pose proof (fun i j => cross_exact _ _ _ _ (B 1%nat i) (B 2%nat j) (B 1%nat j) (B 2%nat i)) as C.
  destruct (determinant_exact _ _ _ _ _ _ _ _ _ (B 0 0)%nat (B 0 1)%nat (B 0 2)%nat
              (C 1 2)%nat (C 2 0)%nat (C 0 1)%nat) as [L N].
  split; [exact L |]. unfold face_determinant, face_cross, a, b, c. rewrite N.
  unfold true_determinant, true_cross, a, b, c. ring.
Qed.

Lemma both_exact p q i : both (f p) (f q) i = f p i + f q i + 2 * bias /\
                         0 <= f p i + f q i + 2 * bias <= 4 * bias.
Proof. pose proof (Hf p i). pose proof (Hf q i). unfold both. rewrite no_wrap; numbers; lia. Qed.

Lemma face_sum_exact i : is_factor (face_sum i) /\ value (face_sum i) = true_sum i + 3 * bias.
Proof.
  unfold is_factor, face_sum, true_sum, a, b, c.
  destruct (both_exact 0 1 i) as [-> ?], (both_exact 1 2 i) as [-> ?], (both_exact 2 0 i) as [-> ?].
  rewrite no_wrap; linear.
Qed.

Lemma face_quadratic_exact i j : is_factor (face_quadratic i j) /\
  value (face_quadratic i j) = true_quadratic i j + 4 * bias * (true_sum i + true_sum j + 3 * bias).
Proof.
  unfold is_factor, face_quadratic, true_quadratic, true_sum, a, b, c.
  destruct (both_exact 0 1 i) as [-> I0], (both_exact 1 2 i) as [-> I1],
    (both_exact 2 0 i) as [-> I2].
  edestruct three_products as [W V]. split; [split; [exact W |] |]; rewrite V; clear W V;
    destruct (both_exact 0 1 j) as [-> J0], (both_exact 1 2 j) as [-> J1],
      (both_exact 2 0 j) as [-> J2];
    rewrite !Z.mod_small by (numbers; lia); [| ring].
  pose proof (product_bound _ _ _ _ I0 J0). pose proof (product_bound _ _ _ _ I1 J1).
  pose proof (product_bound _ _ _ _ I2 J2). numbers. lia.
Qed.

End Face.

Local Opaque face_determinant face_sum face_quadratic.

(** * The running sums *)

Definition sum (term : face -> Z) := fold_right (fun f so_far => so_far + term f) 0.
Definition word_sum (term : face -> Z) := fold_right (fun f so_far => wrap (so_far + term f)) 0.
Definition product_sum (x y : face -> Z) := fold_right (fun f p => madd p (x f) (y f)) nothing.

(** What a lane may add between two flushes. *)
Definition is_run faces := Forall fits faces /\ Z.of_nat (length faces) <= faces_per_flush.

Theorem word_capacity_checked : faces_per_flush * (3 * (radix - 1)) < 18446744073709551616.
Proof. reflexivity. Qed.

Lemma run_tail f faces : is_run (f :: faces) ->
  fits f /\ is_run faces /\ (Z.of_nat (length faces) + 1) * (3 * (radix - 1)) < 18446744073709551616.
Proof.
  intros [F N]. inversion F. pose proof word_capacity_checked. cbn [length] in N.
  unfold is_run, radix in *. repeat (split; try assumption); try apply H1; lia.
Qed.

Lemma word_sum_exact term faces : is_run faces ->
  (forall f, fits f -> 0 <= term f <= 3 * (radix - 1)) -> word_sum term faces = sum term faces.
Proof.
  intros R B.
  enough (word_sum term faces = sum term faces /\
          0 <= sum term faces <= Z.of_nat (length faces) * (3 * (radix - 1))) by tauto.
  induction faces as [| f faces IH]; [cbn; lia |].
  destruct (run_tail _ _ R) as (F & R' & N), (IH R') as [E S]. specialize (B f F).
  cbn [word_sum sum fold_right length]. fold (word_sum term faces) (sum term faces).
  rewrite E, no_wrap; unfold radix in *; lia.
Qed.

Lemma product_sum_exact x y faces : is_run faces ->
  value (product_sum x y faces) = sum (fun f => x f mod radix * (y f mod radix)) faces.
Proof.
  intros R. set (term := fun f => _).
  enough (within (Z.of_nat (length faces)) (product_sum x y faces) /\
          value (product_sum x y faces) = sum term faces) by tauto.
  induction faces as [| f faces IH]; [split; [exact nothing_within | reflexivity] |].
  destruct (run_tail _ _ R) as (_ & R' & N), (IH R') as [W E].
  destruct (madd_exact _ _ (x f) (y f) W) as [W' V]; [unfold radix in N; lia |].
  cbn [length]. rewrite Nat2Z.inj_succ. split; [exact W' |]. rewrite E in V. exact V.
Qed.

Lemma sum_ext s t faces : Forall fits faces -> (forall f, fits f -> s f = t f) ->
  sum s faces = sum t faces.
Proof. intros F E. induction F; [reflexivity |]. cbn. f_equal; auto. Qed.

Lemma sum_linear s k t faces : sum s faces + k * sum t faces = sum (fun f => s f + k * t f) faces.
Proof. unfold sum. induction faces; cbn [fold_right]; [| rewrite <- IHfaces]; ring. Qed.

Definition cubed_bias := determinant_bias * (bias * bias * bias).

(** The sum of the determinant times a factor, less the determinant's bias. A factor of one limb
    has no [carried], and the code leaves out those products of zero. *)
Definition weighed (factor : face -> pair) faces :=
  let row x := value (product_sum x (fun f => d0 (face_determinant f)) faces) + radix *
              (value (product_sum x (fun f => d1 (face_determinant f)) faces) + radix *
               value (product_sum x (fun f => d2 (face_determinant f)) faces)) in
  row (fun f => low (factor f)) + radix * row (fun f => carried (factor f))
  + - cubed_bias * (word_sum (fun f => low (factor f)) faces
                    + radix * word_sum (fun f => high (factor f)) faces).

Lemma weighed_exact factor faces : is_run faces -> (forall f, fits f -> is_factor (factor f)) ->
  weighed factor faces = sum (fun f => true_determinant f * value (factor f)) faces.
Proof.
  intros R B. unfold weighed. cbv zeta.
  rewrite !product_sum_exact, !word_sum_exact by (try exact R; intros f F; apply (B f F)).
  rewrite !sum_linear. apply sum_ext; [apply R |]. intros f F.
  destruct (face_determinant_exact f F) as [(L0 & L1 & L2) N].
  rewrite (Z.mod_small _ _ L0), (Z.mod_small _ _ L1), (Z.mod_small _ _ L2).
  replace (true_determinant f) with (number (face_determinant f) - cubed_bias)
    by (rewrite N; unfold cubed_bias; ring).
  fold (value (factor f)). rewrite <- two_limbs by apply (B f F). unfold number.
  generalize (face_determinant f), (low (factor f) mod radix), (carried (factor f) mod radix),
    cubed_bias, radix.
  intros. ring.
Qed.

Definition volume_sum faces :=
  word_sum (fun f => d0 (face_determinant f)) faces + radix *
  (word_sum (fun f => d1 (face_determinant f)) faces + radix *
   word_sum (fun f => d2 (face_determinant f)) faces) + - cubed_bias * sum (fun _ => 1) faces.
Definition first_sum i faces :=
  weighed (fun f => face_sum f i) faces + - (3 * bias) * volume_sum faces.
Definition second_sum i j faces :=
  weighed (fun f => face_quadratic f i j) faces
  + - (4 * bias) * (first_sum i faces + 1 * first_sum j faces + 3 * bias * volume_sum faces).

(** The lane gives the ten sums that [add_wide_face] gives, whether or not the faces are closed. *)
Theorem words_give_sums faces : is_run faces ->
  volume_sum faces = sum true_determinant faces /\
  (forall i, first_sum i faces = sum (fun f => true_determinant f * true_sum f i) faces) /\
  (forall i j,
   second_sum i j faces = sum (fun f => true_determinant f * true_quadratic f i j) faces).
Proof.
  intros R.
  assert (V : volume_sum faces = sum true_determinant faces).
  { unfold volume_sum. rewrite !word_sum_exact; try exact R;
      try (intros f F; destruct (face_determinant_exact f F) as [L _];
           unfold are_limbs, radix in *; lia).
    rewrite !sum_linear. apply sum_ext; [apply R |]. intros f F.
    fold (number (face_determinant f)). rewrite (proj2 (face_determinant_exact f F)).
    unfold cubed_bias. ring. }
  assert (F1 : forall i, first_sum i faces = sum (fun f => true_determinant f * true_sum f i) faces).
  { intros i. unfold first_sum.
    rewrite V, weighed_exact, sum_linear by (try exact R; intros f F; apply (face_sum_exact f F)).
    apply sum_ext; [apply R |]. intros f F. rewrite (proj2 (face_sum_exact f F i)). ring. }
  split; [exact V | split; [exact F1 |]]. intros i j. unfold second_sum.
  rewrite V, !F1, weighed_exact, !sum_linear
    by (try exact R; intros f F; apply (face_quadratic_exact f F)).
  apply sum_ext; [apply R |]. intros f F. rewrite (proj2 (face_quadratic_exact f F i j)). ring.
Qed.

(** A full run, of a face with a corner at each end of the range. *)
Example words_can_run :
  let f corner axis := if Nat.eqb corner axis then - bias else bias - 1 in
  is_run (repeat f (Z.to_nat faces_per_flush)) /\ true_determinant f <> 0 /\ 1024 <= faces_per_flush.
Proof.
  intros f. split; [split |].
  - apply Forall_forall. intros g G. rewrite (repeat_spec _ _ _ G). intros corner axis.
    unfold f, bias. destruct (Nat.eqb corner axis); lia.
  - rewrite repeat_length, Z2Nat.id; [apply Z.le_refl | discriminate].
  - split; vm_compute; discriminate.
Qed.
