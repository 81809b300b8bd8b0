(** Compares one value of a result with a rational, or with a real that is known by comparisons. *)

From Flocq Require Import Core.
From Coq Require Import Qabs.
From Poinsot Require Export Claims.
Local Open Scope R_scope.

Inductive judgement := Holds | Fails | Unsettled | Malformed.

(** Each test may answer [false] where it cannot tell. *)
Record probe := { at_least : Q -> bool; at_most : Q -> bool }.

Definition probes (p : probe) (v : R) : Prop :=
  forall x, (at_least p x = true -> Q2R x <= v) /\ (at_most p x = true -> v <= Q2R x).

Definition enclosure (low high : Q) : probe :=
  {| at_least x := Qle_bool x low; at_most x := Qle_bool high x |}.

Lemma enclosure_probes low high v : Q2R low <= v <= Q2R high -> probes (enclosure low high) v.
Proof. intros H x. cbn [enclosure at_least at_most]. rewrite !at_most_real. lra. Qed.

Inductive known := Rational (x : Q) | Probed (p : probe).

Definition knows (k : known) (v : R) : Prop :=
  match k with Rational x => Q2R x = v | Probed p => probes p v end.

Definition probe_of (k : known) := match k with Rational x => enclosure x x | Probed p => p end.

Lemma probe_of_probes k v : knows k v -> probes (probe_of k) v.
Proof. destruct k; [intros <-; apply enclosure_probes; lra | easy]. Qed.

Definition double : Q -> Q := rounded float64.
Definition overflow : Q := two_to 1024.
Definition is_finite (x : Q) : bool := negb (Qle_bool overflow (Qabs x)).

(** Two numbers at the edge of those that round to d, in the direction +1 or -1: the first rounds to
    d, and the second does not. They are the midpoint to the next double, and a hair to one side. *)
Definition edge_of (d direction : Q) : Q * Q :=
  (let e := spacing_exponent float64 (d + direction * two_to (-1076)) in
   let middle := d + direction * two_to (e - 1) in
   let hair := direction * two_to (e - 4096) in
   if Qeq_bool (double middle) d then (middle, middle + hair) else (middle - hair, middle))%Q.

Definition decide (holds fails : bool) :=
  if holds then Holds else if fails then Fails else Unsettled.

Definition judge_double (k : known) (d : Q) : judgement :=
  match k with
  | Rational x => decide (Qeq_bool (double x) d) true
  | Probed p =>
      let (low, below) := edge_of d (-1) in
      let (high, above) := edge_of d 1 in
      decide (Qeq_bool (double low) d && Qeq_bool (double high) d && at_least p low
        && at_most p high)
             (at_most p below || at_least p above)
  end.

Definition judge_overflow (k : known) : judgement :=
  match k with
  | Rational x => decide (negb (is_finite (double x))) true
  | Probed p =>
      let (limit, finite) := edge_of overflow (-1) in
      decide (at_least p limit && Qle_bool overflow (double limit))
             (at_most p finite && at_least p (- finite))
  end.

Definition judge (k : known) (f : form) (c : scalar) : judgement :=
  let p := probe_of k in
  let read (number : option Q) then_ :=
    match number with Some x => then_ x | None => Malformed end in
  match f, c with
  | Plain, Number x => let d := double x in if is_finite d then judge_double k d else Fails
  | Plain, Null => judge_overflow k
  | Exact, Quoted t =>
      read (fraction longest_value t)
           (fun x => decide (at_least p x && at_most p x) (at_least p x || at_most p x))
  | LowerBound, Quoted t =>
      read (decimal longest_value t) (fun x => decide (at_least p x) (at_most p x))
  | UpperBound, Quoted t =>
      read (decimal longest_value t) (fun x => decide (at_most p x) (at_least p x))
  | _, _ => Malformed
  end.

Lemma decide_holds a b : decide a b = Holds -> a = true.
Proof. now destruct a, b. Qed.

Lemma is_finite_spec x : reflect (Rabs (Q2R x) < bpow radix2 1024) (is_finite x).
Proof.
  unfold is_finite. destruct (at_most_spec overflow (Qabs x)) as [H | H]; constructor;
    unfold overflow in H; rewrite real_two_to, real_abs in H; lra.
Qed.

Lemma judge_double_sound k d v :
  knows k v -> judge_double k d = Holds -> Q2R d = nearest_float float64 v.
Proof.
  destruct k as [x | p]; unfold judge_double, knows.
  - intros <- H%decide_holds%equal_real. now rewrite <- real_rounded.
  - destruct (edge_of d (-1)) as [low below], (edge_of d 1) as [high above].
    intros P [[[L%equal_real H%equal_real]%andb_prop A%P]%andb_prop B%P]%decide_holds%andb_prop.
    apply (nearest_float_monotone float64) in A, B. unfold double in *. rewrite real_rounded in *.
    lra.
Qed.

Lemma judge_overflow_sound k v :
  knows k v -> judge_overflow k = Holds -> bpow radix2 1024 <= Rabs (nearest_float float64 v).
Proof.
  destruct k as [x | p]; unfold judge_overflow, knows.
  - intros <- H%decide_holds. rewrite <- real_rounded. fold double.
    destruct (is_finite_spec (double x)); [discriminate | lra].
  - destruct (edge_of overflow (-1)) as [limit finite].
    intros P [A%P B%at_most_real]%decide_holds%andb_prop.
    apply (nearest_float_monotone float64) in A.
    unfold overflow, double in B. rewrite real_two_to, real_rounded in B.
    generalize (Rle_abs (nearest_float float64 v)). lra.
Qed.

Theorem judge_sound k f c v : knows k v -> judge k f c = Holds -> states f c v.
Proof.
  intros K. pose proof (probe_of_probes k v K) as P.
  destruct f, c as [| | x | t |]; unfold judge, states; try discriminate.
  - now apply judge_overflow_sound.
  - destruct (is_finite_spec (double x)) as [F |]; [| discriminate].
    intros <-%(judge_double_sound _ _ _ K). now rewrite <- real_rounded.
  - destruct fraction as [x |]; [| discriminate]. intros [A%P B%P]%decide_holds%andb_prop.
    exists x. split; [reflexivity | lra].
  - destruct decimal as [x |]; [| discriminate]. intros H%decide_holds%P. now exists x.
  - destruct decimal as [x |]; [| discriminate]. intros H%decide_holds%P. now exists x.
Qed.

Theorem rationals_are_settled x f c : judge (Rational x) f c <> Unsettled.
Proof.
  assert (Sure : forall a, decide a true <> Unsettled) by now intros [].
  assert (Total : forall y,
    decide (Qle_bool y x && Qle_bool x y) (Qle_bool y x || Qle_bool x y) <> Unsettled
                            /\ decide (Qle_bool y x) (Qle_bool x y) <> Unsettled
                            /\ decide (Qle_bool x y) (Qle_bool y x) <> Unsettled).
  { intros y. destruct (at_most_spec y x), (at_most_spec x y); try easy. lra. }
  destruct f, c as [| | y | t |]; unfold judge; try discriminate.
  - apply Sure.
  - destruct is_finite; [apply Sure | discriminate].
  - destruct fraction; [apply Total | discriminate].
  - destruct decimal; [apply Total | discriminate].
  - destruct decimal; [apply Total | discriminate].
Qed.
