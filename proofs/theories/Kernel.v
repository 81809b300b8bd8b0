(** Theorem 7: the values of src/kernel/capacity.hpp bound every step of the limb algorithm.
    The capacities are generated from the C++; the algorithm is a model of the vector kernel. *)

From Poinsot Require Export Limbs.

Inductive axis := AxisX | AxisY | AxisZ.
Definition next (i : axis) := match i with AxisX => AxisY | AxisY => AxisZ | AxisZ => AxisX end.

Definition corner := axis -> number.
Inductive face := Face (a b c : corner).

Definition corner_sum (a b : corner) : corner := fun i => limbwise_sum (a i) (b i).
Definition corner_difference (a b : corner) : corner := fun i => limbwise_sum (a i) (negated (b i)).

(** The running sums: of the determinant, and of its products with a + b + c and the quadratic. *)
Inductive running_sum := Zeroth | First (i : axis) | Second (i j : axis).

Section Algorithm.
Variable quotient : Z -> Z.

Definition cross_columns (b c : corner) (i : axis) : columns :=
  products [(b (next i), c (next (next i))); (negated (b (next (next i))), c (next i))].

Definition determinant_columns '(Face a b c) : columns :=
  products (map (fun i => (carried quotient 0 (cross_columns b c i), a i)) [AxisX; AxisY; AxisZ]).

Definition quadratic_columns '(Face a b c) (i j : axis) : columns :=
  products (map (fun s => (s i, s j)) [corner_sum a b; corner_sum b c; corner_sum c a]).

Definition normal_columns '(Face a b c) : axis -> columns :=
  cross_columns (corner_difference b a) (corner_difference c a).

Definition face_columns (s : running_sum) (f : face) : columns :=
  let (a, b, c) := f in
  let det := carried quotient 0 (determinant_columns f) in
  match s with
  | Zeroth => times 1 det
  | First i => product det (corner_sum (corner_sum a b) c i)
  | Second i j => product det (carried quotient 0 (quadratic_columns f i j))
  end.

Definition lane (s : running_sum) (faces : list face) : columns :=
  merge_all (map (face_columns s) faces).

End Algorithm.

Definition face_fits (k : capacity) '(Face a b c) : Prop :=
  forall i, fits (one_corner k) (a i) /\ fits (one_corner k) (b i) /\ fits (one_corner k) (c i).

(** What has to be true of the generated numbers. *)
Record checked (k : capacity) (one := ceilings (one_corner k))
               (det := ceilings (result (determinant k))) : Prop := {
  check_one : one = repeat half_radix (limb_count k);
  check_two : each_at_most (limbwise_sum one one) (ceilings (two_corners k)) = true;
  check_three : each_at_most (limbwise_sum (ceilings (two_corners k)) one)
                             (ceilings (three_corners k)) = true;
  check_cross : covers (cross k) (worst_products (one_corner k) (one_corner k) 2) = true;
  check_determinant :
    covers (determinant k) (worst_products (result (cross k)) (one_corner k) 3) = true;
  check_quadratic : covers (quadratic k) (worst_products (two_corners k) (two_corners k) 3) = true;
  check_normal : covers (normal k) (worst_products (two_corners k) (two_corners k) 2) = true;
  check_zeroth : all_at_most (face_column k) (map weight (times 1 det)) = true;
  check_first :
    all_at_most (face_column k) (map weight (product det (ceilings (three_corners k)))) = true;
  check_second :
    all_at_most (face_column k) (map weight (product det (ceilings (result (quadratic k))))) = true;
  check_flush : ((0 <=? face_column k) && (1 <=? faces_per_flush k)
                 && (faces_per_flush k * face_column k <=? exact_limit))%bool = true }.

Lemma capacities_checked k : In k capacities -> checked k.
Proof.
  revert k. apply Forall_forall.
  repeat (apply Forall_cons; [split; vm_compute; reflexivity |]). apply Forall_nil.
Qed.

Theorem every_limb_count : map limb_count capacities = seq 1 (Z.to_nat max_limbs).
Proof. reflexivity. Qed.

Section Bounds.
Variables (quotient : Z -> Z) (k : capacity).
Hypothesis rounds_to_nearest : nearest quotient.
Hypothesis shipped : In k capacities.

Let checks := capacities_checked k shipped.

Lemma two_fit a b :
  fits (one_corner k) a -> fits (one_corner k) b -> fits (two_corners k) (limbwise_sum a b).
Proof. intros A B. exact (within_each _ _ (within_sum _ _ _ _ A B) _ (check_two k checks)). Qed.

Lemma three_fit a b :
  fits (two_corners k) a -> fits (one_corner k) b -> fits (three_corners k) (limbwise_sum a b).
Proof. intros A B. exact (within_each _ _ (within_sum _ _ _ _ A B) _ (check_three k checks)). Qed.

Ltac each_pair := repeat apply Forall_cons; try apply Forall_nil; split; cbn [fst snd].

Theorem face_steps_bounded a b c (f := Face a b c) :
  face_fits k f ->
  (forall i, keeps_to quotient (cross k) (cross_columns b c i)) /\
  keeps_to quotient (determinant k) (determinant_columns quotient f) /\
  (forall i j, keeps_to quotient (quadratic k) (quadratic_columns f i j)) /\
  (forall i, keeps_to quotient (normal k) (normal_columns f i)).
Proof.
  intros H.
  assert (Hcross : forall i, keeps_to quotient (cross k) (cross_columns b c i)).
  { intros i. eapply covers_sound; [assumption | exact (check_cross k checks) |].
    each_pair; try apply within_negated; apply H. }
  split; [exact Hcross | split; [| split]]; intros; (eapply covers_sound; [assumption | ..]).
  - exact (check_determinant k checks).
  - each_pair; (apply Hcross || apply H).
  - exact (check_quadratic k checks).
  - each_pair; apply two_fit; apply H.
  - exact (check_normal k checks).
  - each_pair; try apply within_negated; apply two_fit; try apply within_negated; apply H.
Qed.

Theorem face_columns_bounded s f :
  face_fits k f -> weights_at_most (face_column k) (face_columns quotient s f).
Proof.
  destruct f as [a b c]. intros H.
  destruct (face_steps_bounded a b c H) as (_ & Hdet%result_fits & Hquadratic & _).
  destruct s; cbn [face_columns].
  - eapply lighter_all; [| exact (check_zeroth k checks)]. now apply lighter_times.
  - eapply lighter_all; [| exact (check_first k checks)]. apply lighter_product; [exact Hdet |].
    apply three_fit; [apply two_fit |]; apply H.
  - eapply lighter_all; [| exact (check_second k checks)]. apply lighter_product; [exact Hdet |].
    apply Hquadratic.
Qed.

Theorem lane_is_exact s faces :
  Forall (face_fits k) faces -> Z.of_nat (length faces) <= faces_per_flush k ->
  weights_at_most exact_limit (lane quotient s faces).
Proof.
  intros H Hcount. pose proof (check_flush k checks) as [[? _]%andb_prop ?]%andb_prop.
  eapply Forall_impl; [| apply (weights_merge_all (face_column k))].
  - intros c. cbv beta. rewrite map_length. nia.
  - lia.
  - apply Forall_map. revert H. apply Forall_impl, face_columns_bounded.
Qed.

Theorem flush_takes_a_face : 1 <= faces_per_flush k.
Proof. pose proof (check_flush k checks) as [[_ ?]%andb_prop _]%andb_prop. lia. Qed.

(** So the kernel may pick the limb count from the widest coordinate. *)
Theorem coordinate_fits x :
  Z.abs x <= half_radix * radix ^ Z.of_nat (limb_count k - 1) ->
  exists n, fits (one_corner k) n /\ value n = x.
Proof.
  unfold fits. pose proof (check_one k checks) as E. cbv zeta in E. rewrite E.
  destruct (limb_count k) as [| lower_limbs]; [now apply app_eq_nil in E |]. clear E.
  replace (S lower_limbs - 1)%nat with lower_limbs by lia. revert x.
  induction lower_limbs as [| l IH]; intros x Hx.
  - exists [x]. split; [constructor; [lia | constructor] | cbn [value]; lia].
  - rewrite Nat2Z.inj_succ, Z.pow_succ_r in Hx by lia. pose proof (rounds_to_nearest x) as Hlow.
    destruct (IH (quotient x)) as (n & Hn & Hvalue).
    { revert Hx Hlow. generalize (radix ^ Z.of_nat l). unfold radix, half_radix. lia. }
    exists (x - radix * quotient x :: n). split; [now constructor | cbn [value]; lia].
Qed.

End Bounds.
