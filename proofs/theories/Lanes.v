(** Theorem 7, whole: one lane of the vector kernel, in doubles and 64-bit integers, gives the exact
    moments. The definitions follow limbs-inl.hpp and moment_loop-inl.hpp by hand. *)

From Flocq Require Import Raux.
From Poinsot Require Export Places KernelValues.
Local Open Scope R_scope.

(** * A lane, with every operation rounded *)

Fixpoint held {A B} (f : nat -> A -> B) (k : nat) (l : list A) : list B :=
  match l with [] => [] | a :: rest => f k a :: held f (S k) rest end.

Definition in_doubles : number -> list R := held at_place 0.

Definition double_sum : list R -> list R -> list R := zip (fun x y => to_double (x + y)).
Definition all_terms : list (list (list R)) -> list (list R) := fold_right (zip (@app R)) [].
Definition terms_times (x : R) : list R -> list (list R) := map (fun y => [x * y]).

Fixpoint product_terms (a b : list R) : list (list R) :=
  match a with [] => [] | x :: r => zip (@app R) (terms_times x b) ([] :: product_terms r b) end.

Fixpoint double_carried (k : nat) (incoming : R) (sums : list R) : list R :=
  match sums with
  | [] => [incoming]
  | s :: rest =>
      let t := to_double (s + incoming) in
      let high := rounded_to_place t (S k) in
      to_double (t - high) :: double_carried (S k) high rest
  end.

(** [multiply] for each pair, and then [carry]. *)
Definition multiplies (pairs : list (list R * list R)) (result : list R) : Prop :=
  exists sums, Forall2 adds_to (all_terms (map (fun p => product_terms (fst p) (snd p)) pairs)) sums
               /\ result = double_carried 0 0 sums.

(** The terms that [MomentSums::add] puts into each column of one running sum. *)
Definition contributes (s : running_sum) '(Face a b c) (terms : list (list R)) : Prop :=
  let (a, b, c) :=
    Vector (fun i => in_doubles (a i)) (fun i => in_doubles (b i)) (fun i => in_doubles (c i)) in
  let pair u v (i : axis) := double_sum (u i) (v i) in
  exists (cross : axis -> list R) (det : list R),
    (forall i, multiplies [(b (next i), c (next (next i)));
                           (map Ropp (b (next (next i))), c (next i))] (cross i)) /\
    multiplies (map (fun i => (cross i, a i)) [AxisX; AxisY; AxisZ]) det /\
    match s with
    | Zeroth => terms = terms_times 1 det
    | First i => terms = product_terms det (pair (pair a b) c i)
    | Second i j =>
        exists quadratic,
          multiplies (map (fun u => (u i, u j)) [pair a b; pair b c; pair c a]) quadratic
          /\ terms = product_terms det quadratic
    end.

(** The columns of a running sum after a batch of faces, when they are flushed. *)
Definition flushes (s : running_sum) (batch : list face) (doubles : list R) : Prop :=
  exists terms, Forall2 (contributes s) batch terms /\ Forall2 adds_to (all_terms terms) doubles.

Definition wrapped (n : Z) : Z := ((n + 2 ^ 63) mod 2 ^ 64 - 2 ^ 63)%Z.
Definition as_integers : list R -> number :=
  held (fun k x => wrapped (Ztrunc (to_double (x * / place k)))) 0.

(** The 64-bit columns after those flushes, the last first. *)
Definition spilled (flushed : list (list R)) : number :=
  fold_right (fun doubles => zip (fun x y => wrapped (x + y)) (as_integers doubles)) [] flushed.

(** * No operation loses anything *)

Definition held_columns : nat -> columns -> list (list R) := held (fun k => map (at_place k)).

Lemma held_merge a : forall k b,
  zip (@app R) (held_columns k a) (held_columns k b) = held_columns k (merge a b).
Proof.
  unfold held_columns, merge. induction a; intros k []; cbn [zip held]; now rewrite ?IHa, ?map_app.
Qed.

Lemma held_times j x n : forall k,
  terms_times (at_place j x) (held at_place k n) = held_columns (j + k) (times x n).
Proof.
  unfold terms_times, held_columns, times. induction n as [| y n IH]; intros; [reflexivity |].
  cbn [held map]. rewrite IH, Nat.add_succ_r. do 2 f_equal. unfold at_place.
  rewrite mult_IZR, place_sum. ring.
Qed.

Lemma held_product a b : forall k,
  product_terms (held at_place k a) (in_doubles b) = held_columns k (product a b).
Proof.
  induction a as [| x a IH]; intros; [reflexivity |]. cbn [held product_terms product].
  unfold in_doubles at 1. now rewrite held_times, IH, Nat.add_0_r, <- held_merge.
Qed.

Lemma held_all l : all_terms (map (held_columns 0) l) = held_columns 0 (merge_all l).
Proof. induction l as [| a l IH]; [reflexivity |]. simpl. now rewrite IH, held_merge. Qed.

Lemma held_negated n : map Ropp (in_doubles n) = in_doubles (negated n).
Proof.
  unfold in_doubles. generalize O. induction n; intros; simpl; f_equal; [| apply IHn].
  unfold at_place. rewrite opp_IZR. ring.
Qed.

Lemma held_sum a b :
  Forall (fun x => Z.abs x <= exact_limit)%Z (limbwise_sum a b) ->
  double_sum (in_doubles a) (in_doubles b) = in_doubles (limbwise_sum a b).
Proof.
  unfold in_doubles, double_sum, limbwise_sum. generalize O. revert b.
  induction a; intros [] k H; try reflexivity. inversion_clear H. cbn [zip held].
  now rewrite at_place_sum, bounded_integers_are_doubles, IHa.
Qed.

Lemma held_sums cs : weights_at_most exact_limit cs -> forall k sums,
  Forall2 adds_to (held_columns k cs) sums -> sums = held at_place k (map added cs).
Proof.
  induction 1; intros k sums S; inversion_clear S; [reflexivity |]. cbn [map held].
  f_equal; [now apply light_sums_are_exact | auto].
Qed.

Lemma held_carried column carry cs :
  (column + carry <= exact_limit)%Z -> weights_at_most column cs -> forall k q,
  (Z.abs q <= carry)%Z -> Forall (fun q => Z.abs q <= carry)%Z (carries kernel_quotient q cs) ->
  double_carried k (at_place k q) (held at_place k (map added cs))
  = held at_place k (carried kernel_quotient q cs).
Proof.
  intros Room. induction 1 as [| c cs Light _ IH]; intros k q Hq Carries; [reflexivity |].
  inversion_clear Carries. cbn [map held double_carried carried]. pose proof (added_le_weight c).
  rewrite at_place_sum, bounded_integers_are_doubles, carry_is_quotient, IH by (assumption || lia).
  f_equal. rewrite <- (bounded_integers_are_doubles k (_ - _)).
  - f_equal. rewrite next_place. unfold at_place. rewrite minus_IZR. ring.
  - generalize (kernel_quotient_is_nearest (added c + q)%Z). unfold half_radix, exact_limit. lia.
Qed.

Lemma multiplies_exactly p pairs result :
  (0 <= carry p)%Z -> keeps_to kernel_quotient p (products pairs) ->
  multiplies (map (fun p => (in_doubles (fst p), in_doubles (snd p))) pairs) result ->
  result = in_doubles (carried kernel_quotient 0 (products pairs)).
Proof.
  intros Carry [Columns Carries Room _] (sums & S & ->). rewrite map_map in S.
  rewrite (map_ext _ (fun p => held_columns 0 (product (fst p) (snd p)))) in S
    by (intros; apply held_product).
  rewrite <- (map_map _ (held_columns 0)), held_all in S. apply held_sums in S.
  - rewrite S, <- (Rmult_0_l (place 0)). now apply (held_carried _ _ _ Room Columns 0%nat 0%Z).
  - revert Columns. apply Forall_impl. lia.
Qed.

Section Shipped.
Variable k : capacity.
Hypothesis shipped : In k capacities.

Lemma small_capacities :
  ((0 <= carry (cross k) /\ 0 <= carry (determinant k) /\ 0 <= carry (quadratic k))%Z /\
   all_at_most exact_limit (ceilings (two_corners k)) = true /\
   all_at_most exact_limit (ceilings (three_corners k)) = true).
Proof. revert k shipped. clear. apply Forall_forall. now repeat constructor. Qed.

Lemma contributes_exactly s f terms :
  face_fits k f -> contributes s f terms ->
  terms = held_columns 0 (face_columns kernel_quotient s f).
Proof.
  destruct f as [a b c]. intros Fits (cross & det & Cross & Det & Terms).
  destruct (face_steps_bounded _ k kernel_quotient_is_nearest shipped a b c Fits)
    as (Kcross & Kdet & Kquadratic & _).
  destruct small_capacities as ((C1 & C2 & C3) & Two & Three).
  assert (X : forall i, cross i = in_doubles (carried kernel_quotient 0 (cross_columns b c i))).
  { intros i. apply (multiplies_exactly _ _ _ C1 (Kcross i)). cbn [map fst snd].
    rewrite <- held_negated. apply Cross. }
  cbn [map] in Det. rewrite !X in Det. apply (multiplies_exactly _ _ _ C2 Kdet) in Det. subst det.
  assert (Pair : forall u v, fits (one_corner k) u -> fits (one_corner k) v ->
                             double_sum (in_doubles u) (in_doubles v)
                             = in_doubles (limbwise_sum u v)).
  { intros u v U V. exact (held_sum _ _ (within_all _ _ _ (two_fit k shipped u v U V) Two)). }
  destruct s as [| i | i j].
  - rewrite Terms, <- (Rmult_1_l 1). exact (held_times 0 1 _ 0).
  - rewrite Terms, (Pair (a i) (b i)), held_sum by
      (apply Fits || (refine (within_all _ _ _ _ Three); apply three_fit, Fits; [| apply two_fit];
        trivial; apply Fits)).
    apply held_product.
  - destruct Terms as (quadratic & Q & ->). cbn [map] in Q. rewrite !Pair in Q by apply Fits.
    rewrite (multiplies_exactly _ _ _ C3 (Kquadratic i j) Q). apply held_product.
Qed.

Definition is_batch (batch : list face) : Prop :=
  Forall (face_fits k) batch /\ (Z.of_nat (length batch) <= faces_per_flush k)%Z.

Lemma wrapped_small n : (Z.abs n < 2 ^ 63)%Z -> wrapped n = n.
Proof. intros. unfold wrapped. rewrite Z.mod_small; lia. Qed.

Lemma flushes_exactly s batch doubles (cs := lane kernel_quotient s batch) :
  is_batch batch -> flushes s batch doubles ->
  as_integers doubles = map added cs /\ Forall (fun x => Z.abs x <= exact_limit)%Z (map added cs).
Proof.
  intros [Fits Few] (terms & Terms & Sums).
  pose proof (lane_is_exact _ k kernel_quotient_is_nearest shipped s batch Fits Few) as Light.
  fold cs in Light.
  replace terms with (map (held_columns 0) (map (face_columns kernel_quotient s) batch)) in Sums.
  - rewrite held_all in Sums. rewrite (held_sums _ Light _ _ Sums). clearbody cs. clear - Light.
    unfold as_integers. generalize O.
    induction Light as [| c cs H _ IH]; intros j; [repeat constructor |].
    pose proof (added_le_weight c). cbn [map held]. destruct (IH (S j)) as [-> Rest].
    split; [f_equal | constructor; [lia | exact Rest]].
    replace (_ * _) with (at_place 0 (added c))
      by (unfold at_place; change (place 0) with 1; field; apply Rgt_not_eq, place_positive).
    rewrite bounded_integers_are_doubles by lia. unfold at_place. rewrite Rmult_1_r, Ztrunc_IZR.
    apply wrapped_small. unfold exact_limit in H. lia.
  - clear - Fits Terms shipped. induction Terms; [reflexivity |]. inversion_clear Fits. cbn [map].
    f_equal; [symmetry; now apply contributes_exactly | auto].
Qed.

Lemma spilled_exactly s batches flushed :
  Forall2 (flushes s) batches flushed -> Forall is_batch batches ->
  (Z.of_nat (length batches) <= flushes_per_spill)%Z ->
  value (spilled flushed) = column_value (lane kernel_quotient s (concat batches)) /\
  Forall (fun x => Z.abs x <= Z.of_nat (length batches) * exact_limit)%Z (spilled flushed).
Proof.
  induction 1 as [| batch doubles batches flushed F _ IH]; intros B Few; [repeat constructor |].
  inversion_clear B as [| ? ? One Rest]. cbn [length] in *.
  destruct IH as [V Small]; [easy | lia |].
  destruct (flushes_exactly _ _ _ One F) as [E New]. cbn [spilled fold_right concat].
  fold (spilled flushed).
  replace (column_value _) with (value (as_integers doubles) + value (spilled flushed))%Z.
  - rewrite <- E in New. revert Small. generalize (spilled flushed). clear - New Few.
    unfold flushes_per_spill, exact_limit in *. induction New as [| x l Hx New IH]; intros m Small.
    + split; [reflexivity |]. revert Small. apply Forall_impl. lia.
    + destruct Small as [| y m Hy Small]; cbn [zip value].
      * split; [lia |]. constructor; [lia |]. revert New. apply Forall_impl. lia.
      * rewrite wrapped_small by lia. destruct (IH _ Small) as [-> ?].
        split; [lia | constructor; [lia | easy]].
  - rewrite E, V. fold (column_value (lane kernel_quotient s batch)). unfold lane.
    now rewrite !value_merge_all, !map_app, added_app.
Qed.

(** Take faces whose limbs fit a shipped capacity, in batches as long and as many as it allows.
    However the lane orders and rounds its sums, what it spills gives their exact moments. *)
Theorem lane_gives_moments batches (flushed : monomial -> list (list R)) unit :
  Forall is_batch batches -> (Z.of_nat (length batches) <= flushes_per_spill)%Z ->
  (forall m, Forall2 (flushes (sum_for m)) batches (flushed m)) ->
  to_moments (real_sums (fun m => value (spilled (flushed m)))) unit
  = body_integrals (cone origin (in_units unit (map real_triangle (concat batches)))).
Proof.
  intros B Few Runs. apply units_restored. intros m.
  rewrite (proj1 (spilled_exactly _ _ _ (Runs m) B Few)). apply lane_is_moments.
Qed.

End Shipped.

(** The hypothesis about [flushes] can always be met. *)
Theorem lane_can_run s batch : exists doubles, flushes s batch doubles.
Proof.
  assert (All : forall A B (P : A -> B -> Prop), (forall a, exists b, P a b) ->
  forall l, exists m, Forall2 P l m).
  { intros A B P H. induction l as [| a l [m IH]]; [| destruct (H a)]; eauto. }
  assert (Adds : forall l, exists x, adds_to l x).
  { induction l as [| x l [y IH]]; eexists; [apply no_terms |].
    exact (with_rounding _ _ (two_parts [x] l _ _ _ (one_term x) IH (Permutation_refl _))). }
  assert (M : forall pairs, exists r, multiplies pairs r).
  { intros. edestruct (All _ _ _ Adds) as [sums H]. eexists. exists sums.
    split; [exact H | reflexivity]. }
  destruct (All _ _ (contributes s)) with (l := batch) as [terms T].
  - intros [a b c].
    pose (pairs i := [(in_doubles (b (next i)), in_doubles (c (next (next i))));
                      (map Ropp (in_doubles (b (next (next i)))), in_doubles (c (next i)))]).
    destruct (M (pairs AxisX)) as [x X], (M (pairs AxisY)) as [y Y], (M (pairs AxisZ)) as [z Z].
    pose (cross i := match i with AxisX => x | AxisY => y | AxisZ => z end).
    destruct (M (map (fun i => (cross i, in_doubles (a i))) [AxisX; AxisY; AxisZ])) as [det D].
    assert (Cross : forall i, multiplies (pairs i) (cross i)) by now intros [].
    destruct s as [| i | i j]; [| | edestruct M as [q Q]]; eexists; exists cross, det;
      (split; [exact Cross | split; [exact D |]]); [reflexivity .. |].
    exists q. split; [exact Q | reflexivity].
  - destruct (All _ _ _ Adds (all_terms terms)) as [doubles H]. now exists doubles, terms.
Qed.
