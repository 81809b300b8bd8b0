(** A mesh as integers over one denominator, so that no sum over its faces needs a fraction. *)

From Poinsot Require Export Watertight Rationals.

Record grid := { denominator : positive; grid_faces : list (triangle Z) }.

Definition grid_point (d : positive) := map_vector (fun n => IZR n / IZR (Zpos d)).
Definition grid_mesh (g : grid) : mesh :=
  map (map_triangle (grid_point (denominator g))) (grid_faces g).

Definition coordinates {T} '(Triangle a b c) : list T :=
  [vx a; vy a; vz a; vx b; vy b; vz b; vx c; vy c; vz c].

Definition widened (d : positive) (x : Q) : positive :=
  if (Zpos d mod QDen x =? 0)%Z then d else Z.to_pos (Z.lcm (Zpos d) (QDen x)).

Definition to_grid (m : list (triangle Q)) : grid :=
  let d := fold_left (fun d t => fold_left widened (coordinates t) d) m 1%positive in
  {| denominator := d;
     grid_faces :=
       map_long (map_triangle (map_vector (fun x => Qnum x * (Zpos d / QDen x))%Z)) m |}.

Lemma widened_divides d x : (Zpos d | Zpos (widened d x))%Z /\ (QDen x | Zpos (widened d x))%Z.
Proof.
  unfold widened. destruct (Z.eqb_spec (Zpos d mod QDen x) 0) as [E | _].
  - split; [reflexivity | now apply Z.mod_divide].
  - rewrite Z2Pos.id; [split; [apply Z.divide_lcm_l | apply Z.divide_lcm_r] |].
    generalize (Z.lcm_nonneg (Zpos d) (QDen x)) (Z.lcm_eq_0 (Zpos d) (QDen x)). lia.
Qed.

Lemma all_divide l d x : In x l -> (QDen x | Zpos (fold_left widened l d))%Z.
Proof.
  induction l as [| y l IH] using rev_ind; [easy |]. rewrite fold_left_app.
  intros [H%IH | [<- | []]]%in_app_or; [eapply Z.divide_trans; [exact H |] |];
    apply widened_divides.
Qed.

Theorem to_grid_is_exact m : grid_mesh (to_grid m) = real_mesh m.
Proof.
  unfold grid_mesh, to_grid. cbn [denominator grid_faces]. rewrite map_long_is_map, map_map.
  assert (E : forall d, fold_left (fun d t => fold_left widened (coordinates t) d) m d
                        = fold_left widened (flat_map coordinates m) d).
  { induction m as [| t m IH]; intros; [reflexivity |]. simpl. now rewrite fold_left_app. }
  rewrite E. generalize (all_divide (flat_map coordinates m) 1).
  generalize (fold_left widened (flat_map coordinates m) 1%positive). intros d Hd.
  apply map_ext_in. intros t Ht.
  assert (H : forall x, In x (coordinates t) ->
                        IZR (Qnum x * (Zpos d / QDen x)) / IZR (Zpos d) = Q2R x).
  { intros x Hx. destruct (Hd x) as [k Hk]; [apply in_flat_map; eauto |].
    rewrite Hk, Z.div_mul, !mult_IZR by easy. unfold Q2R. field. split; apply IZR_neq; lia. }
  destruct t. unfold map_triangle, grid_point, real_vector, map_vector. cbn [vx vy vz].
  rewrite !H by (simpl; tauto). reflexivity.
Qed.

Lemma denominator_positive d : 0 < IZR (Zpos d).
Proof. now apply IZR_lt. Qed.

Local Open Scope Z_scope.

Definition normal '(Triangle a b c) : vector Z :=
  let (ux, uy, uz) := Vector (vx b - vx a) (vy b - vy a) (vz b - vz a) in
  let (wx, wy, wz) := Vector (vx c - vx a) (vy c - vy a) (vz c - vz a) in
  Vector (uy * wz - uz * wy) (uz * wx - ux * wz) (ux * wy - uy * wx).

Definition integer_dot (p q : vector Z) := vx p * vx q + vy p * vy q + vz p * vz q.

#[export] Hint Rewrite plus_IZR minus_IZR mult_IZR opp_IZR : integer.
