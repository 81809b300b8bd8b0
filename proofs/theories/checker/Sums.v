(** The moments of a mesh up to any order, summed in integers. *)

From Coq Require Import FunctionalExtensionality.
From Poinsot Require Export Grid.

(** * Truncated power series *)

Fixpoint pairwise {A} (f : A -> A -> A) (l m : list A) : list A :=
  match l, m with a :: l', b :: m' => f a b :: pairwise f l' m' | _, _ => [] end.

(** Solves for each term in turn, after carrying the one before into it. *)
Fixpoint sweep_after {A} (solve : A -> A) (carry : A -> A -> A) (last : A) (l : list A) : list A :=
  match l with
  | [] => []
  | a :: rest => let next := solve (carry last a) in next :: sweep_after solve carry next rest
  end.

Definition sweep {A} (solve : A -> A) carry (l : list A) : list A :=
  match l with
  | [] => []
  | a :: rest => let first := solve a in first :: sweep_after solve carry first rest
  end.

(** Entry p, q, r is the coefficient of X^p Y^q Z^r. *)
Definition series := list (list (list Z)).

Definition plus_times (k a b : Z) := (b + k * a)%Z.
Definition over_z (a : vector Z) := sweep (fun n => n) (plus_times (vz a)).
Definition over_yz (a : vector Z) := sweep (over_z a) (pairwise (plus_times (vy a))).

(** Divides by 1 - a.(X, Y, Z). *)
Definition over_corner (a : vector Z) : series -> series :=
  sweep (over_yz a) (pairwise (pairwise (plus_times (vx a)))).

Definition constant_series (order : nat) (n : Z) : series :=
  map (fun p => map (fun q => map (fun r => match p, q, r with O, O, O => n | _, _, _ => 0%Z end)
                                  (seq 0 (S (order - p - q))))
                    (seq 0 (S (order - p))))
      (seq 0 (S order)).

Definition face_series (order : nat) (t : triangle Z) : series :=
  let (a, b, c) := t in
  over_corner a (over_corner b (over_corner c (constant_series order (integer_dot a (normal t))))).

Definition mesh_series (order : nat) (faces : list (triangle Z)) : series :=
  fold_left (fun total t => pairwise (pairwise (pairwise Z.add)) total (face_series order t))
    faces (constant_series order 0).

(** The list holds the first terms of the sequence, however many. *)
Fixpoint begins {A B} (is : A -> B -> Prop) (l : list A) (F : nat -> B) : Prop :=
  match l with [] => True | a :: rest => is a (F O) /\ begins is rest (fun n => F (S n)) end.

Section Begins.
Context {A B : Type} (is : A -> B -> Prop).

Lemma begins_pairwise f l : forall m F G H,
  (forall n a b, is a (F n) -> is b (G n) -> is (f a b) (H n)) ->
  begins is l F -> begins is m G -> begins is (pairwise f l m) H.
Proof.
  induction l as [| a l IH]; intros [| b m] F G H Step; try easy. intros [? L] [? M].
  split; [now apply Step | refine (IH _ _ _ _ _ L M)]. intros n. apply Step.
Qed.

Lemma begins_sweep solve carry l F G :
  (forall a, is a (F O) -> is (solve a) (G O)) ->
  (forall n last a, is last (G n) -> is a (F (S n)) -> is (solve (carry last a)) (G (S n))) ->
  begins is l F -> begins is (sweep solve carry l) G.
Proof.
  destruct l as [| a l]; [easy |]. intros First Step [Ha%First L]. split; [exact Ha |].
  clear First. revert F G Step Ha L. generalize (solve a).
  induction l as [| b l IH]; intros last F G Step Hlast L; [easy |]. destruct L as [Hb L].
  split; [now apply Step |]. apply (IH _ (fun n => F (S n)) (fun n => G (S n))); auto.
Qed.

Lemma begins_tabulated (f : nat -> A) count F :
  (forall n, is (f n) (F n)) -> begins is (map f (seq 0 count)) F.
Proof.
  revert f F. induction count as [| count IH]; intros f F H; [easy |]. split; [apply H |].
  fold (seq 1 count). rewrite <- seq_shift.
  change (begins is (map f (map S (seq 0 count))) (fun n => F (S n))).
  rewrite map_map. auto.
Qed.

Lemma begins_nth n : forall l F a, begins is l F -> nth_error l n = Some a -> is a (F n).
Proof.
  induction n as [| n IH]; intros [| b l] F a; try easy; intros [? L]; [now intros [= <-] |].
  apply (IH _ _ _ L).
Qed.

End Begins.

Definition is_real (n : Z) (x : R) := IZR n = x.
Definition is_series : series -> (nat -> nat -> nat -> R) -> Prop :=
  begins (begins (begins is_real)).

Lemma over_z_sound a l F G :
  begins is_real l F -> (forall r, G r = F r + IZR (vz a) * before G r) ->
  begins is_real (over_z a l) G.
Proof.
  intros L H. revert L. apply begins_sweep; unfold is_real, plus_times.
  - intros n ->. rewrite (H O). simpl. ring.
  - intros r last n E1 E2. now rewrite (H (S r)), plus_IZR, mult_IZR, E1, E2.
Qed.

Lemma over_yz_sound a l F G :
  begins (begins is_real) l F ->
  (forall q r,
    G q r = F q r + IZR (vy a) * before (fun q => G q r) q + IZR (vz a) * before (G q) r) ->
  begins (begins is_real) (over_yz a l) G.
Proof.
  intros L H. revert L. apply begins_sweep.
  - intros row Hrow. apply (over_z_sound _ _ _ _ Hrow). intros r. rewrite (H O r). simpl. ring.
  - intros q last row Hlast Hrow. eapply over_z_sound; [| exact (H (S q))].
    revert Hlast Hrow. apply begins_pairwise. unfold is_real, plus_times. intros r m n E1 E2.
    now rewrite plus_IZR, mult_IZR, E1, E2.
Qed.

Lemma over_corner_sound a s F G :
  is_series s F ->
  (forall p q r, G p q r = F p q r + IZR (vx a) * before (fun p => G p q r) p
                 + IZR (vy a) * before (fun q => G p q r) q + IZR (vz a) * before (G p q) r) ->
  is_series (over_corner a s) G.
Proof.
  intros L H. revert L. apply begins_sweep.
  - intros plane Hplane. apply (over_yz_sound _ _ _ _ Hplane). intros q r. rewrite (H O q r). simpl.
    ring.
  - intros p last plane Hlast Hplane. eapply over_yz_sound; [| exact (H (S p))].
    revert Hlast Hplane. apply begins_pairwise. intros q u v. apply begins_pairwise.
    unfold is_real, plus_times. intros r m n E1 E2. now rewrite plus_IZR, mult_IZR, E1, E2.
Qed.

Lemma constant_series_sound order n F :
  (forall p q r, F p q r = IZR n * match p, q, r with O, O, O => 1 | _, _, _ => 0 end) ->
  is_series (constant_series order n) F.
Proof.
  intros H. apply begins_tabulated. intros p. apply begins_tabulated. intros q.
  apply begins_tabulated. intros r. unfold is_real. rewrite H. destruct p, q, r; ring.
Qed.

(** * From the sums to the integrals *)

Local Opaque Simplex.simplex_integral.

Definition weight (k : R) (p q r : nat) :=
  factorial p * factorial q * factorial r / factorial (p + q + r + 3) / k ^ (p + q + r + 3).

Lemma weight_nonzero k p q r : k <> 0 -> weight k p q r <> 0.
Proof.
  intros. unfold weight, Rdiv.
  auto 9 using Rmult_integral_contrapositive_currified, Rinv_neq_0_compat, factorial_nonzero,
    pow_nonzero.
Qed.

Lemma face_series_sound order d a b c (at_ := grid_point d) :
  is_series (face_series order (Triangle a b c))
    (fun p q r => integral (Tetrahedron origin (at_ a) (at_ b) (at_ c)) (monomial_at origin p q r)
                  / weight (IZR (Zpos d)) p q r).
Proof.
  pose proof (denominator_positive d) as D. set (k := IZR (Zpos d)) in *.
  set (J := integer_dot a (normal (Triangle a b c))).
  pose (G l p q r :=
    IZR J * coefficient (offset k vx origin) (offset k vy origin) (offset k vz origin) l p q r).
  assert (Step : forall a l s, is_series s (G l) -> is_series (over_corner a s) (G (at_ a :: l))).
  { intros e l s H. apply (over_corner_sound _ _ _ _ H). intros p q r. unfold G.
    rewrite coefficient_step.
    generalize (coefficient (offset k vx origin) (offset k vy origin) (offset k vz origin)).
    intros C. unfold offset, at_. cbn [grid_point map_vector origin vx vy vz]. fold k.
    destruct p, q, r; cbn [before]; field; lra. }
  replace (fun p q r => _) with (G [at_ a; at_ b; at_ c]).
  - repeat apply Step. apply constant_series_sound. intros. unfold G.
    now rewrite coefficient_of_none.
  - extensionality p. extensionality q. extensionality r.
    rewrite (integral_unique _ _ _ (monomial_integral k origin _ p q r ltac:(lra))).
    cbn [corners_of].
    assert (Zero : forall axis, offset k axis origin origin = 0) by (intros; unfold offset; ring).
    rewrite (coefficient_step _ _ _ origin), !Zero, !Rmult_0_l.
    replace (jacobian _) with (IZR J / k ^ 3).
    + unfold G, weight. rewrite (pow_add k _ 3). field.
      repeat split; try apply factorial_nonzero; try apply pow_nonzero; lra.
    + unfold J, integer_dot, normal. cbn [vx vy vz]. autorewrite with integer.
      unfold at_, grid_point. fold k. clearbody k. clear - D. open_records. expand. field. lra.
Qed.

Lemma mesh_series_sound order m :
  is_series (mesh_series order (grid_faces m))
    (fun p q r => body_integral (cone origin (grid_mesh m)) (monomial_at origin p q r)
                  / weight (IZR (Zpos (denominator m))) p q r).
Proof.
  destruct m as [d faces]. unfold mesh_series, grid_mesh, body_integral, cone.
  cbn [denominator grid_faces].
  induction faces as [| [a b c] faces IH] using rev_ind.
  - apply constant_series_sound. intros. simpl. lra.
  - rewrite fold_left_app. generalize (face_series_sound order d a b c). revert IH.
    apply begins_pairwise. intros p ? ?. apply begins_pairwise. intros q ? ?.
    apply begins_pairwise. unfold is_real. intros r ? ? E1 E2.
    rewrite plus_IZR, E1, E2, !map_app, sum_app. simpl. lra.
Qed.

Fixpoint integer_factorial (n : nat) : Z :=
  match n with O => 1 | S m => Z.of_nat n * integer_factorial m end.

Lemma real_factorial n : IZR (integer_factorial n) = factorial n.
Proof.
  induction n; [reflexivity |]. cbn [integer_factorial].
  now rewrite mult_IZR, <- INR_IZR_INZ, factorial_next, IHn.
Qed.

(** The integral of x^p y^q z^r, for each p, q and r within some order. *)
Definition moment_table := nat -> nat -> nat -> option Q.

Definition look_up (d : positive) (s : series) : moment_table := fun p q r =>
  match nth_error s p with None => None | Some plane =>
  match nth_error plane q with None => None | Some row =>
  match nth_error row r with None => None | Some n =>
    let degree := (p + q + r + 3)%nat in
    Some (reduced (inject_Z (n * integer_factorial p * integer_factorial q * integer_factorial r)
                   / inject_Z (integer_factorial degree * Zpos d ^ Z.of_nat degree)))
  end end end.

Definition tabulates (table : moment_table) (body : list tetrahedron) (centre : vector R) : Prop :=
  forall p q r x, table p q r = Some x -> Q2R x = body_integral body (monomial_at centre p q r).

Lemma look_up_sound order m :
  tabulates (look_up (denominator m) (mesh_series order (grid_faces m)))
    (cone origin (grid_mesh m)) origin.
Proof.
  intros p q r x. unfold look_up. pose proof (mesh_series_sound order m) as H.
  destruct (nth_error _ p) eqn: P; [apply (begins_nth _ _ _ _ _ H) in P | easy].
  destruct (nth_error _ q) eqn: Q; [apply (begins_nth _ _ _ _ _ P) in Q | easy].
  destruct (nth_error _ r) eqn: R; [apply (begins_nth _ _ _ _ _ Q) in R | easy].
  intros E. apply (f_equal (fun o => match o with Some y => y | None => x end)) in E. rewrite <- E.
  rewrite real_reduced, real_quotient, !real_integer, !mult_IZR, !real_factorial, <- pow_IZR, R.
  unfold weight. field.
  repeat split; try apply factorial_nonzero. apply pow_nonzero, Rgt_not_eq, denominator_positive.
Qed.

Definition raw_moments (order : nat) (m : grid) : moment_table :=
  look_up (denominator m) (mesh_series order (grid_faces m)).

Theorem raw_moments_sound order m apex :
  watertight (grid_mesh m) -> tabulates (raw_moments order m) (cone apex (grid_mesh m)) origin.
Proof. intros Closed p q r x ->%look_up_sound. now apply apex_is_free. Qed.

(** * About another point *)

Definition from_centre (c : vector Q) : list (triangle Q) -> list (triangle Q) :=
  map_long (map_triangle (fun p => Vector (vx p - vx c) (vy p - vy c) (vz p - vz c))%Q).

Definition moments_about (c : vector Q) (order : nat) (m : list (triangle Q)) : moment_table :=
  raw_moments order (to_grid (from_centre c m)).

Theorem moments_about_sound c order m apex :
  watertight (real_mesh m) ->
  tabulates (moments_about c order m) (cone apex (real_mesh m)) (real_vector c).
Proof.
  intros Closed p q r x ->%look_up_sound.
  rewrite (apex_is_free _ _ _ _ _ apex (real_vector c) Closed).
  unfold from_centre. rewrite to_grid_is_exact, map_long_is_map.
  unfold body_integral, cone, real_mesh. rewrite !sum_map. apply sum_ext. intros [a b d].
  unfold integral, map_triangle, real_vector, map_vector. cbn [vx vy vz]. rewrite !Q2R_minus.
  f_equal. extensionality u. extensionality v. extensionality w.
  f_equal; [| simpl; unfold det; simpl; ring].
  unfold monomial_at. cbn [point_of origin vx vy vz]. f_equal; [f_equal |]; f_equal; ring.
Qed.
