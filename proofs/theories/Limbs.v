(** Integers as lists of signed limbs, the least significant first: products, carries and bounds.
    Each bound comes from running the same algorithm on the largest limbs that are allowed. *)

From Coq Require Export ZArith List Lia Permutation.
From Poinsot Require Export Capacities.
Export ListNotations.
Open Scope Z_scope.

Definition number := list Z.
(** The terms that are to be added in each place. *)
Definition columns := list (list Z).

Definition added (terms : list Z) := fold_right Z.add 0 terms.
Definition weight (terms : list Z) := added (map Z.abs terms).

Fixpoint value (n : number) : Z := match n with [] => 0 | x :: r => x + radix * value r end.
Definition column_value (cs : columns) := value (map added cs).

Fixpoint zip {A} (f : A -> A -> A) (a b : list A) : list A :=
  match a, b with
  | x :: a', y :: b' => f x y :: zip f a' b'
  | [], _ => b
  | _, [] => a
  end.

Definition limbwise_sum : number -> number -> number := zip Z.add.
Definition negated : number -> number := map Z.opp.
Definition merge : columns -> columns -> columns := zip (@app Z).
Definition merge_all : list columns -> columns := fold_right merge [].
Definition times (x : Z) (n : number) : columns := map (fun y => [x * y]) n.

Fixpoint product (a b : number) : columns :=
  match a with [] => [] | x :: r => merge (times x b) ([] :: product r b) end.

Definition products (pairs : list (number * number)) : columns :=
  merge_all (map (fun p => product (fst p) (snd p)) pairs).

(** A way to round t / radix to a nearest integer. Ties may go either way. *)
Definition nearest (quotient : Z -> Z) := forall t, Z.abs (t - radix * quotient t) <= half_radix.

Section Carrying.
Variable quotient : Z -> Z.

Fixpoint carries (incoming : Z) (cs : columns) : list Z :=
  match cs with
  | [] => []
  | c :: r => let q := quotient (added c + incoming) in q :: carries q r
  end.

Fixpoint carried (incoming : Z) (cs : columns) : number :=
  match cs with
  | [] => [incoming]
  | c :: r => let t := added c + incoming in t - radix * quotient t :: carried (quotient t) r
  end.

End Carrying.

(** * Nothing is lost *)

Lemma added_app a b : added (a ++ b) = added a + added b.
Proof. unfold added. induction a; simpl; lia. Qed.

Lemma value_limbwise_sum a : forall b, value (limbwise_sum a b) = value a + value b.
Proof.
  unfold limbwise_sum. induction a; intros []; cbn [zip value]; rewrite ?IHa; lia.
Qed.

Lemma value_negated a : value (negated a) = - value a.
Proof. unfold negated. induction a; cbn [map value]; lia. Qed.

Lemma value_merge a : forall b, column_value (merge a b) = column_value a + column_value b.
Proof.
  unfold column_value, merge. induction a; intros []; cbn [zip map value];
    rewrite ?IHa, ?added_app; lia.
Qed.

Lemma value_times x n : column_value (times x n) = x * value n.
Proof. unfold column_value, times. induction n; cbn [map value added fold_right]; lia. Qed.

Lemma value_product a b : column_value (product a b) = value a * value b.
Proof.
  induction a; [reflexivity |]. cbn [product]. rewrite value_merge, value_times.
  unfold column_value in *. cbn [map value added fold_right]. lia.
Qed.

Lemma value_merge_all l : column_value (merge_all l) = added (map column_value l).
Proof. induction l; [reflexivity |]. simpl. now rewrite value_merge, IHl. Qed.

Lemma value_products pairs :
  column_value (products pairs) = added (map (fun p => value (fst p) * value (snd p)) pairs).
Proof.
  unfold products. rewrite value_merge_all, map_map. f_equal. apply map_ext. intros.
  apply value_product.
Qed.

Lemma value_carried quotient cs : forall q, value (carried quotient q cs) = q + column_value cs.
Proof. unfold column_value. induction cs; intros; cbn [carried map value]; rewrite ?IHcs; lia. Qed.

(** * Bounds *)

Definition within : number -> list Z -> Prop := Forall2 (fun x bound => Z.abs x <= bound).
Definition lighter : columns -> columns -> Prop := Forall2 (fun c d => weight c <= weight d).
Definition weights_at_most (bound : Z) : columns -> Prop := Forall (fun c => weight c <= bound).

Definition ceilings (s : limbs) : number := repeat (lower s) (count s - 1) ++ [top s].
Definition fits (s : limbs) (n : number) : Prop := within n (ceilings s).

Lemma weight_app a b : weight (a ++ b) = weight a + weight b.
Proof. unfold weight. now rewrite map_app, added_app. Qed.

Lemma added_le_weight c : Z.abs (added c) <= weight c.
Proof. unfold weight, added. induction c; simpl; lia. Qed.

Lemma zip_related {A} (P : A -> A -> Prop) f :
  (forall x X y Y, P x X -> P y Y -> P (f x y) (f X Y)) ->
  forall a a', Forall2 P a a' -> forall b b', Forall2 P b b' -> Forall2 P (zip f a b) (zip f a' b').
Proof. intros Hf. induction 1; destruct 1; simpl; auto. Qed.

Lemma within_sum a A b B : within a A -> within b B -> within (limbwise_sum a b) (limbwise_sum A B).
Proof. intros. apply zip_related; [lia | assumption ..]. Qed.

Lemma within_negated a A : within a A -> within (negated a) A.
Proof. induction 1; constructor; [lia | assumption]. Qed.

Lemma lighter_merge a A b B : lighter a A -> lighter b B -> lighter (merge a b) (merge A B).
Proof. intros. apply zip_related; [intros; rewrite !weight_app; lia | assumption ..]. Qed.

Lemma lighter_times x X n N : Z.abs x <= X -> within n N -> lighter (times x n) (times X N).
Proof.
  intros Hx. induction 1; constructor; [| assumption]. unfold weight. simpl.
  rewrite !Z.add_0_r, !Z.abs_mul. apply Z.mul_le_mono_nonneg; lia.
Qed.

Lemma lighter_product a A b B : within a A -> within b B -> lighter (product a b) (product A B).
Proof.
  intros Ha Hb. induction Ha; [constructor |]. cbn [product].
  apply lighter_merge; [now apply lighter_times | now constructor].
Qed.

Definition worst_products (a b : limbs) (terms : nat) : columns :=
  products (repeat (ceilings a, ceilings b) terms).

Lemma lighter_products a b pairs :
  Forall (fun p => fits a (fst p) /\ fits b (snd p)) pairs ->
  lighter (products pairs) (worst_products a b (length pairs)).
Proof.
  induction 1; [constructor |]. now apply lighter_merge; [apply lighter_product |].
Qed.

Lemma weights_merge a A b B :
  0 <= A -> 0 <= B -> weights_at_most A a -> weights_at_most B b ->
  weights_at_most (A + B) (merge a b).
Proof.
  intros HA HB Ha. revert b. induction Ha as [| x a Hx Ha IH]; intros b Hb.
  - revert Hb. apply Forall_impl. lia.
  - destruct Hb; constructor; rewrite ?weight_app; try lia; [| now apply IH].
    revert Ha. apply Forall_impl. lia.
Qed.

Lemma weights_merge_all bound l :
  0 <= bound -> Forall (weights_at_most bound) l ->
  weights_at_most (Z.of_nat (length l) * bound) (merge_all l).
Proof.
  intros Hbound. induction 1; [constructor |].
  replace (_ * bound) with (bound + Z.of_nat (length l) * bound) by (cbn [length]; lia).
  apply weights_merge; auto. nia.
Qed.

Definition carry_ceiling (c : list Z) (incoming : Z) := (weight c + incoming + half_radix) / radix.

Fixpoint carry_ceilings (incoming : Z) (cs : columns) : list Z :=
  match cs with
  | [] => []
  | c :: r => let q := carry_ceiling c incoming in q :: carry_ceilings q r
  end.

Fixpoint limb_ceilings (incoming : Z) (cs : columns) : list Z :=
  match cs with
  | [] => [incoming]
  | c :: r => half_radix :: limb_ceilings (carry_ceiling c incoming) r
  end.

Lemma within_carried quotient cs CS :
  nearest quotient -> lighter cs CS -> forall q Q, Z.abs q <= Q ->
  within (carries quotient q cs) (carry_ceilings Q CS) /\
  within (carried quotient q cs) (limb_ceilings Q CS).
Proof.
  intros Hnear. induction 1 as [| c C cs CS Hc _ IH]; intros q Q Hq; [now repeat constructor |].
  assert (Hout : Z.abs (quotient (added c + q)) <= carry_ceiling C Q).
  { apply Z.div_le_lower_bound; [reflexivity |].
    generalize (Hnear (added c + q)) (added_le_weight c). unfold radix. lia. }
  destruct (IH _ _ Hout). split; constructor; auto.
Qed.

(** * Comparing those bounds with claimed ones, by computation *)

Fixpoint each_at_most (a b : list Z) : bool :=
  match a, b with
  | [], [] => true
  | x :: a', y :: b' => (x <=? y) && each_at_most a' b'
  | _, _ => false
  end.

Definition all_at_most (bound : Z) := forallb (fun x => x <=? bound).

Lemma within_each n A : within n A -> forall B, each_at_most A B = true -> within n B.
Proof.
  induction 1; intros []; simpl; try easy; [constructor |]. intros [? ?]%andb_prop.
  constructor; [lia | now apply IHForall2].
Qed.

Lemma within_all n A bound :
  within n A -> all_at_most bound A = true -> Forall (fun x => Z.abs x <= bound) n.
Proof. induction 1; [constructor |]. intros [? ?]%andb_prop. constructor; [lia | auto]. Qed.

Lemma lighter_all cs CS bound :
  lighter cs CS -> all_at_most bound (map weight CS) = true -> weights_at_most bound cs.
Proof.
  induction 1; [constructor |]. intros [? ?]%andb_prop. constructor; [lia | now apply IHForall2].
Qed.

(** The columns, the carries and the carried result keep to the claimed bounds, and a column's
    partial sums are exact in a double with or without the incoming carry. *)
Record keeps_to quotient (p : product_bounds) (cs : columns) : Prop := {
  columns_bounded : weights_at_most (column p) cs;
  carries_bounded : Forall (fun q => Z.abs q <= carry p) (carries quotient 0 cs);
  sums_exact : column p + carry p <= exact_limit;
  result_fits : fits (result p) (carried quotient 0 cs) }.

Definition covers (p : product_bounds) (worst : columns) : bool :=
  all_at_most (column p) (map weight worst) && all_at_most (carry p) (carry_ceilings 0 worst)
  && (column p + carry p <=? exact_limit)
  && each_at_most (limb_ceilings 0 worst) (ceilings (result p)).

Lemma covers_sound quotient p a b pairs :
  nearest quotient -> covers p (worst_products a b (length pairs)) = true ->
  Forall (fun p => fits a (fst p) /\ fits b (snd p)) pairs -> keeps_to quotient p (products pairs).
Proof.
  intros Hnear [[[? ?]%andb_prop ?]%andb_prop ?]%andb_prop Hpairs%lighter_products.
  destruct (within_carried _ _ _ Hnear Hpairs 0 0); [reflexivity |].
  split; [eapply lighter_all | eapply within_all | lia | eapply within_each]; eassumption.
Qed.
