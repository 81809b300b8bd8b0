(** The checker's own values of every quantity, and that they are the truth. *)

From Coq Require Import FunctionalExtensionality.
From Poinsot Require Export Irrationals Sums.
Local Open Scope R_scope.

(** * Rounding and scaling the mesh *)

Definition placed (s : settings) : list (triangle Q) -> list (triangle Q) :=
  let k := scale s in
  let read x := match read_as s with Some f => reduced (rounded f x) | None => x end in
  let place p := Vector (vx k * read (vx p))%Q (vy k * read (vy p))%Q (vz k * read (vz p))%Q in
  let upright := Qle_bool 0 (vx k * vy k * vz k) in
  map_long (fun '(Triangle a b c) => if upright then Triangle (place a) (place b) (place c)
                                     else Triangle (place a) (place c) (place b)).

Lemma placed_is_measured s m : real_mesh (placed s m) = measured s (real_mesh m).
Proof.
  unfold placed, measured, real_mesh. rewrite map_long_is_map, !map_map. apply map_ext.
  intros [a b c].
  cbn [real_vector map_vector vx vy vz].
  destruct (at_most_spec 0 (vx (scale s) * vy (scale s) * vz (scale s))) as [H | H];
    rewrite real_literal, !Q2R_mult in H; destruct Rle_dec; try contradiction;
    cbn [map_triangle reversed]; unfold real_vector, map_vector; cbn [vx vy vz];
    rewrite !Q2R_mult; destruct (read_as s); now rewrite ?real_reduced, ?real_rounded.
Qed.

(** * The second order *)

Definition lowest_moments (table : moment_table) : option (moments Q) :=
  match table 0 0 0, table 1 0 0, table 0 1 0, table 0 0 1,
        table 2 0 0, table 0 2 0, table 0 0 2, table 1 1 0, table 1 0 1, table 0 1 1 with
  | Some v, Some x, Some y, Some z, Some xx, Some yy, Some zz, Some xy, Some xz, Some yz =>
      Some (Moments v (Vector x y z) (Tensor xx yy zz xy xz yz))
  | _, _, _, _, _, _, _, _, _, _ => None
  end%nat.

Definition real_moments (m : moments Q) : moments R :=
  Moments (Q2R (volume m)) (real_vector (first_moment m)) (real_tensor (second_moment m)).

Lemma lowest_moments_sound table body m :
  tabulates table body origin -> lowest_moments table = Some m ->
  body_integrals body = real_moments m.
Proof.
  intros H. unfold lowest_moments.
  repeat (destruct (table _ _ _) eqn: E; [apply H in E; revert E | discriminate]).
  intros Hyz Hxz Hxy Hzz Hyy Hxx Hz Hy Hx Hv [= <-].
  unfold body_integrals, tabulate, real_moments, real_vector, map_vector, real_tensor.
  cbn [volume first_moment second_moment vx vy vz xx yy zz xy xz yz].
  rewrite Hv, Hx, Hy, Hz, Hxx, Hyy, Hzz, Hxy, Hxz, Hyz. clear.
  fieldwise; f_equal; extensionality p; unfold monomial_at; simpl; ring.
Qed.

Definition centre_of (m : moments Q) : vector Q :=
  map_vector (fun x => reduced (x / volume m)) (first_moment m).

Definition inertia_at (density : Q) (m : moments Q) (p : vector Q) : tensor Q :=
  (let spread (i j : vector Q -> Q) (ij : tensor Q -> Q) :=
     reduced (density * (ij (second_moment m) - i p * j (first_moment m) - j p * i (first_moment m)
                         + i p * j p * volume m)) in
   let (a, b, c) := Vector (spread vx vx xx) (spread vy vy yy) (spread vz vz zz) in
   Tensor (reduced (b + c)) (reduced (a + c)) (reduced (a + b))
          (- spread vx vy xy) (- spread vx vz xz) (- spread vy vz yz))%Q.

Section SecondOrder.
Variables (s : settings) (m : mesh) (apex : vector R) (sums : moments Q).
Hypothesis summed : body_integrals (cone apex m) = real_moments sums.

Lemma volume_sound : Q2R (volume sums) = true_volume m apex.
Proof. exact (eq_sym (f_equal volume summed)). Qed.

Lemma centre_sound : real_vector (centre_of sums) = true_centroid m apex.
Proof.
  unfold centre_of, true_centroid, real_vector, map_vector. cbn [vx vy vz].
  rewrite !real_reduced, !real_quotient, volume_sound. symmetry. f_equal; f_equal.
  - exact (f_equal (entry Mx) summed).
  - exact (f_equal (entry My) summed).
  - exact (f_equal (entry Mz) summed).
Qed.

Lemma inertia_sound p :
  real_tensor (inertia_at (density s) sums p) = true_inertia s m apex (real_vector p).
Proof.
  transitivity (tensor_of (fun ij => Q2R (density s)
                                     * ij (inertia_about (body_integrals (cone apex m))
                                         (real_vector p))));
    [| now rewrite inertia_is_integral].
  rewrite summed. generalize (density s) sums. clear. intros k n. unfold inertia_at, real_tensor.
  cbn [xx yy zz xy xz yz]. rewrite !real_reduced, !Q2R_opp, !Q2R_plus, !real_reduced.
  repeat rewrite ?Q2R_plus, ?Q2R_minus, ?Q2R_mult. open_records.
  cbv - [Rplus Rminus Rmult Ropp Q2R IZR]. fieldwise; ring.
Qed.

End SecondOrder.

(** * Every quantity *)

Record body := {
  options : settings;
  face_count : Z;
  body_volume : Q;
  centre : vector Q;
  reference : vector Q;
  inertia : tensor Q;
  central_invariants : vector Q;
  raw : moment_table;
  central : moment_table }.

Definition no_moments : moment_table := fun _ _ _ => None.

(** [g] is the grid of [m]. The central moments take a pass of their own, and so only if asked
    for. *)
Definition body_of s m (g : grid) (order : nat) (central_order : option nat) : option body :=
  let table := raw_moments (Nat.max 2 order) g in
  match lowest_moments table with
  | None => None
  | Some sums =>
      let c := centre_of sums in
      let p := match about s with Some p => p | None => c end in
      Some {| options := s; face_count := count (grid_faces g); body_volume := volume sums;
              centre := c; reference := p; inertia := inertia_at (density s) sums p;
              central_invariants := invariants (inertia_at (density s) sums c); raw := table;
              central := match central_order with Some n => moments_about c n m | None =>
                  no_moments end |}
  end.

Definition value_of (b : body) (area : probe) (q : quantity) : option known :=
  let rational x := Some (Rational x) in
  match q with
  | Scale i => rational (component i (scale (options b)))
  | Density => rational (density (options b))
  | About i => rational (component i (reference b))
  | Faces => rational (inject_Z (face_count b))
  | Volume => rational (body_volume b)
  | Mass => rational (density (options b) * body_volume b)%Q
  | Centroid i => rational (component i (centre b))
  | Inertia i j => rational (tensor_entry i j (inertia b))
  | Moment p q r => option_map Rational (raw b p q r)
  | CentralMoment p q r => option_map Rational (central b p q r)
  | Principal i => Some (Probed (principal_probe (central_invariants b) i))
  | Area => Some (Probed area)
  end.

Lemma count_is_length {A} (l : list A) : IZR (count l) = INR (length l).
Proof.
  rewrite INR_IZR_INZ. f_equal. unfold count. induction l using rev_ind; [reflexivity |].
  rewrite fold_left_app, app_length. simpl. lia.
Qed.

Theorem body_of_sound s m order central_order b apex :
  watertight (real_mesh m) -> body_of s m (to_grid m) order central_order = Some b ->
  Q2R (body_volume b) = true_volume (real_mesh m) apex /\
  forall principal p q k,
    are_principal s (real_mesh m) apex principal -> probes p (area (real_mesh m)) ->
    value_of b p q = Some k -> knows k (truth s (real_mesh m) apex principal q).
Proof.
  intros Closed. unfold body_of.
  pose proof (raw_moments_sound (Nat.max 2 order) (to_grid m) apex) as Raw.
  rewrite to_grid_is_exact in Raw. specialize (Raw Closed). revert Raw.
  generalize (raw_moments (Nat.max 2 order) (to_grid m)). intros table Raw.
  destruct (lowest_moments table) as [sums |] eqn: E; [| discriminate].
  apply (lowest_moments_sound _ _ _ Raw) in E.
  pose proof (volume_sound _ _ _ E) as V. pose proof (centre_sound _ _ _ E) as C.
  pose proof (inertia_sound s _ _ _ E) as I. revert C I.
  generalize (centre_of sums) (inertia_at (density s) sums). intros c tensor C I.
  set (point := match about s with Some p => p | None => c end).
  assert (P : real_vector point = reference_point s (real_mesh m) apex)
    by (unfold point, reference_point; now destruct (about s)).
  assert (F : IZR (count (grid_faces (to_grid m))) = INR (length (real_mesh m))).
  { rewrite count_is_length, <- to_grid_is_exact. unfold grid_mesh. now rewrite map_length. }
  revert F. generalize (count (grid_faces (to_grid m))). intros faces F [= <-].
  split; [exact V |]. intros [A B D] p q k [Order Principal] Area.
  destruct q; cbn [value_of truth options face_count body_volume centre reference inertia
                   central_invariants raw central];
    try (intros [= <-]; cbn [knows]); try easy.
  - rewrite <- P. now destruct i.
  - now rewrite real_integer.
  - now rewrite Q2R_mult, V.
  - rewrite <- C. now destruct i.
  - rewrite <- P, <- I. now destruct i, j.
  - destruct (table _ _ _) eqn: T; intros [= <-]. now apply Raw.
  - destruct central_order as [n |]; [| discriminate].
    destruct (moments_about _ _ _ _ _ _) eqn: T; intros [= <-]. rewrite <- C.
    now apply (moments_about_sound c n m apex Closed).
  - apply principal_probe_sound; [exact Order |]. now rewrite I, C.
Qed.
