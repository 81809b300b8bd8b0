(** Decides whether a mesh is watertight, in time that grows linearly. *)

From Poinsot Require Export Grid.

(** * Cancelling opposite edges in a hash table

    The hash only saves time: whatever it is, no edge is lost. *)
Section Cancelling.
Context {point : Type} (same : point -> point -> bool) (hash : point -> Z).
Notation arc := (point * point)%type.

Inductive table := Bucket (arcs : list arc) | Fork (left right : table).

Fixpoint into_bucket (e : arc) (passed rest : list arc) : list arc :=
  match rest with
  | [] => e :: passed
  | f :: further =>
      if same (fst e) (snd f) && same (snd e) (fst f) then rev_append passed further
      else if same (fst e) (fst f) && same (snd e) (snd f) then e :: rev_append passed rest
      else into_bucket e (f :: passed) further
  end.

Definition hash_modulus := 2147483647%Z.
Definition table_depth := 22%nat.

Fixpoint into_table (depth : nat) (key : Z) (e : arc) (t : table) : table :=
  let fork depth left right :=
    if Z.even key then Fork (into_table depth (Z.shiftr key 1) e left) right
    else Fork left (into_table depth (Z.shiftr key 1) e right) in
  match depth, t with
  | S depth, Fork l r => fork depth l r
  | S depth, Bucket [] => fork depth t t
  | _, Bucket arcs => Bucket (into_bucket e [] arcs)
  | O, Fork _ _ => Fork (Bucket [e]) t
  end.

Fixpoint contents (t : table) (rest : list arc) : list arc :=
  match t with Bucket arcs => rev_append arcs rest | Fork l r => contents l (contents r rest) end.

Definition add_arc (t : table) (e : arc) : table :=
  if same (fst e) (snd e) then t
  else into_table table_depth (hash (fst e) * hash (snd e) mod hash_modulus) e t.

(** What is left of all the items' arcs, once opposite ones have cancelled. *)
Definition unmatched {A} (arcs_of : A -> list arc) (items : list A) : list arc :=
  contents (fold_left (fun t item => fold_left add_arc (arcs_of item) t) items (Bucket [])) [].

Variables (place : point -> vector R) (g : edge -> R).
Hypotheses (same_sound : forall a b, same a b = true -> place a = place b) (adds : additive g).

Definition along (e : arc) := g (place (fst e), place (snd e)).

Lemma sum_rev_append l : forall m, sum along (rev_append l m) = sum along l + sum along m.
Proof. induction l; intros; simpl; rewrite ?IHl; simpl; lra. Qed.

Lemma into_bucket_sum e rest : forall passed,
  sum along (into_bucket e passed rest) = along e + sum along passed + sum along rest.
Proof.
  induction rest as [| f rest IH]; intros; cbn [into_bucket]; [simpl; lra |].
  destruct (_ && _) eqn: E; [| destruct (same (fst e) (fst f) && _)]; simpl;
    rewrite ?sum_rev_append, ?IH; simpl; try lra.
  apply andb_prop in E as [E1%same_sound E2%same_sound].
  enough (along e = - along f) by lra. unfold along. rewrite E1, E2. now apply additive_flipped.
Qed.

Fixpoint table_sum t :=
  match t with Bucket arcs => sum along arcs | Fork l r => table_sum l + table_sum r end.

Lemma into_table_sum e depth :
  forall key t, table_sum (into_table depth key e t) = along e + table_sum t.
Proof.
  induction depth as [| depth IH]; intros key [[| f arcs] | l r]; cbn [into_table];
    try destruct (Z.even key); cbn [table_sum]; rewrite ?IH, ?into_bucket_sum; simpl; lra.
Qed.

Lemma unmatched_sum {A} (arcs_of : A -> list arc) items :
  sum along (unmatched arcs_of items) = sum (fun item => sum along (arcs_of item)) items.
Proof.
  assert (Contents : forall t rest, sum along (contents t rest) = table_sum t + sum along rest).
  { induction t; intros; simpl; rewrite ?sum_rev_append, ?IHt1, ?IHt2; lra. }
  assert (Arcs : forall l t, table_sum (fold_left add_arc l t) = sum along l + table_sum t).
  { induction l as [| e l IH]; intros; simpl; [lra |]. rewrite IH. unfold add_arc.
    destruct same eqn: E; [| rewrite into_table_sum; lra].
    unfold along at 2. rewrite (same_sound _ _ E), additive_loop by exact adds. lra. }
  unfold unmatched. rewrite Contents. induction items using rev_ind; [simpl; lra |].
  rewrite fold_left_app, sum_app, <- IHitems. simpl. rewrite Arcs. lra.
Qed.

End Cancelling.

(** * T-junctions

    An edge that has no partner is replaced by two that meet at a point of its line. That point
    depends on the line alone, so the edges along one line then cancel in pairs if they do at
    all. *)

Definition anchor (a b : vector Z) : vector Q :=
  let crossing (axis : vector Z -> Z) :=
    let t := (inject_Z (axis a) / inject_Z (axis a - axis b))%Q in
    let towards (x : vector Z -> Z) := reduced (inject_Z (x a) + t * inject_Z (x b - x a)) in
    Vector (towards vx) (towards vy) (towards vz) in
  crossing (if (vx a =? vx b)%Z then if (vy a =? vy b)%Z then vz else vy else vx).

Definition by_anchor (e : vector Z * vector Z) : list (vector Q * vector Q) :=
  let o := anchor (fst e) (snd e) in
  [(map_vector inject_Z (fst e), o); (o, map_vector inject_Z (snd e))].

Definition same_vector {T} (same : T -> T -> bool) (p q : vector T) :=
  same (vx p) (vx q) && same (vy p) (vy q) && same (vz p) (vz q).

Definition hash_weights := Vector 1283868770%Z 1931656741%Z 742938285%Z.
Definition point_hash (p : vector Z) : Z :=
  ((integer_dot hash_weights p + vx hash_weights) mod hash_modulus)%Z.

Definition sides '(Triangle a b c) : list (vector Z * vector Z) := [(a, b); (b, c); (c, a)].

(** The pieces of the boundary, in the grid's units. *)
Definition boundary (m : grid) : list (vector Q * vector Q) :=
  unmatched (same_vector Qeq_bool) (fun p => point_hash (map_vector Qnum p)) by_anchor
    (unmatched (same_vector Z.eqb) point_hash sides (grid_faces m)).

Theorem no_boundary_is_watertight m : boundary m = [] -> watertight (grid_mesh m).
Proof.
  destruct m as [d faces]. unfold boundary, grid_mesh. cbn [denominator grid_faces].
  intros H g Hg. pose (place := map_vector (fun x => Q2R x / IZR (Zpos d))).
  apply (f_equal (sum (along place g))) in H. rewrite unmatched_sum in H; [| | exact Hg].
  rewrite (sum_ext _ (along (grid_point d) g)), unmatched_sum in H; [| | exact Hg |].
  - etransitivity; [| exact H]. clear. induction faces as [| [a b c] faces IH]; [reflexivity |].
    simpl. simpl in IH. rewrite IH. unfold along. simpl. lra.
  - intros [] [] [[E1%Z.eqb_eq E2%Z.eqb_eq]%andb_prop E3%Z.eqb_eq]%andb_prop. simpl in *.
    congruence.
  - intros [a b]. unfold by_anchor, along. cbn [sum fold_right fst snd].
    assert (E : forall p, place (map_vector inject_Z p) = grid_point d p).
    { intros p. unfold place, grid_point, map_vector. simpl. now rewrite !real_integer. }
    rewrite !E, Rplus_0_r. symmetry. apply Hg. unfold anchor. generalize (inject_Z
      ((if (vx a =? vx b)%Z then if (vy a =? vy b)%Z then vz else vy else vx) a)). intros n.
    set (t := (n / _)%Q). clearbody t. clear. unfold place, map_vector. cbn [vx vy vz].
    autorewrite with real integer. unfold grid_point, Rdiv. generalize (/ IZR (Zpos d)) (Q2R t).
    intros. algebra.
  - intros a b [[E1%equal_real E2%equal_real]%andb_prop E3%equal_real]%andb_prop.
    unfold place, map_vector. now rewrite E1, E2, E3.
Qed.
