(** Probes of the principal moments and of the area. *)

From Poinsot Require Export Judging Grid.
Local Open Scope R_scope.

(** * Principal moments *)

Definition real_tensor (s : tensor Q) : tensor R :=
  Tensor (Q2R (xx s)) (Q2R (yy s)) (Q2R (zz s)) (Q2R (xy s)) (Q2R (xz s)) (Q2R (yz s)).

Definition invariants (s : tensor Q) : vector Q :=
  let (a, b, c, d, e, f) := s in
  map_vector reduced
    (Vector (a + b + c) (a * b + a * c + b * c - d * d - e * e - f * f)
            (a * (b * c - f * f) - d * (d * c - e * f) + e * (d * f - b * e)))%Q.

(** Whether root i is not negative, given the sum of the roots, of their pairs, and their
    product. *)
Definition root_nonnegative (i : index) (e1 e2 e3 : Q) : bool :=
  let low := Qle_bool 0 e1 && Qle_bool 0 e2 && Qle_bool 0 e3 in
  let some := Qle_bool 0 e1 || Qle_bool e2 0 in
  match i with I0 => low | I1 => low || Qle_bool e3 0 && some | I2 => some || Qle_bool 0 e3 end.

Definition root_at_least (i : index) (e1 e2 e3 x : Q) : bool :=
  root_nonnegative i (e1 - 3 * x) (e2 - x * (2 * e1 - 3 * x)) (e3 - x * (e2 - x * (e1 - x))).

Definition principal_probe (e : vector Q) (i : index) : probe :=
  {| at_least x := root_at_least i (vx e) (vy e) (vz e) x;
     at_most x := root_at_least (component i (Vector I2 I1 I0)) (- vx e) (vy e) (- vz e) (- x) |}.

Lemma root_at_least_sound i e1 e2 e3 x A B C :
  A <= B <= C -> Q2R e1 = A + B + C -> Q2R e2 = A * B + A * C + B * C -> Q2R e3 = A * B * C ->
  root_at_least i e1 e2 e3 x = true -> Q2R x <= component i (Vector A B C).
Proof.
  intros Order E1 E2 E3. unfold root_at_least.
  pose proof (rule_of_signs (A - Q2R x) (B - Q2R x) (C - Q2R x) ltac:(lra)) as Signs.
  cbv zeta in Signs.
  set (f1 := (e1 - _)%Q). set (f2 := (e2 - x * (2 * e1 - _))%Q). set (f3 := (e3 - _)%Q).
  replace (_ + _ + (C - Q2R x)) with (Q2R f1) in Signs by (unfold f1; autorewrite with real; lra).
  replace (_ + _ + _ * _) with (Q2R f2) in Signs
    by (unfold f2; autorewrite with real; rewrite E1, E2; ring).
  replace (_ * _ * _) with (Q2R f3) in Signs
    by (unfold f3; autorewrite with real; rewrite E1, E2, E3; ring).
  clearbody f1 f2 f3. clear - Signs Order.
  destruct i; cbn [root_nonnegative component vx vy vz];
    repeat rewrite ?orb_true_iff, ?andb_true_iff; rewrite !at_most_real, real_literal; lra.
Qed.

Theorem principal_probe_sound s A B C i :
  A <= B <= C -> principal_moments (real_tensor s) A B C ->
  probes (principal_probe (invariants s) i) (component i (Vector A B C)).
Proof.
  intros Order (E1 & E2 & E3)%principal_invariants x.
  assert (H : real_vector (invariants s) = Vector (trace (real_tensor s)) (minors (real_tensor s))
                                                  (tensor_det (real_tensor s))).
  { clear. destruct s. unfold invariants, real_vector, map_vector. cbn [vx vy vz].
    rewrite !real_reduced. autorewrite with real. cbv - [Rplus Rminus Rmult Q2R]. fieldwise; ring. }
  rewrite E1, E2, E3 in H. revert H. generalize (invariants s). intros e [= H1 H2 H3].
  split; cbn [principal_probe at_least at_most]; [now apply root_at_least_sound |].
  intros H%(root_at_least_sound _ _ _ _ _ (- C) (- B) (- A)); rewrite ?Q2R_opp in *; try lra.
  destruct i; simpl in *; lra.
Qed.

(** * The area *)

(** The sums of the faces' square roots, rounded down and up. An exact root is not rounded, so a
    rational area is found exactly. *)
Definition root_sums (unit : Z) (faces : list (triangle Z)) : Z * Z :=
  (let unit_squared := unit * unit in
   fold_left (fun '(low, high) t =>
                let n := normal t in
                let square := integer_dot n n * unit_squared in
                let root := Z.sqrt square in
                (low + root, high + if root * root =? square then root else root + 1))
     faces (0, 0))%Z.

Definition area_probe (m : grid) (bits : Z) : probe :=
  let unit := Z.to_pos (2 ^ bits) in
  let (low, high) := root_sums (Zpos unit) (grid_faces m) in
  let below := (2 * unit * denominator m * denominator m)%positive in
  enclosure (Qmake low below) (Qmake high below).

Lemma integer_root n (root := Z.sqrt n) :
  (0 <= n)%Z -> IZR root <= sqrt (IZR n) <= IZR (if (root * root =? n)%Z then root else root + 1).
Proof.
  intros H. pose proof (Z.sqrt_spec n H) as Spec. pose proof (Z.sqrt_nonneg n) as Sign.
  fold root in Spec, Sign.
  cbv zeta in Spec.
  split; [rewrite <- (sqrt_square (IZR root)) at 1
    | rewrite <- (sqrt_square (IZR (if _ : bool then _ else _)))];
    rewrite <- ?mult_IZR; try apply sqrt_le_1_alt; apply IZR_le;
      destruct (Z.eqb_spec (root * root) n); lia.
Qed.

Theorem area_probe_sound m bits : probes (area_probe m bits) (area (grid_mesh m)).
Proof.
  destruct m as [d faces]. unfold area_probe, grid_mesh. cbn [denominator grid_faces].
  generalize (Z.to_pos (2 ^ bits)). intros u. set (below := (2 * u * d * d)%positive).
  pose proof (denominator_positive below) as B.
  enough (H : IZR (fst (root_sums (Zpos u) faces))
              <= area (map (map_triangle (grid_point d)) faces) * IZR (Zpos below)
              <= IZR (snd (root_sums (Zpos u) faces))).
  { destruct root_sums as [low high]. apply enclosure_probes. unfold Q2R.
    cbn [Qnum Qden fst snd] in *.
    split; apply (Rmult_le_reg_r _ _ _ B); rewrite Rmult_assoc, Rinv_l; lra. }
  unfold root_sums, area. cbv zeta. induction faces as [| t faces IH] using rev_ind; [simpl; lra |].
  rewrite fold_left_app, map_app, sum_app. destruct (fold_left _ faces _) as [low high].
  cbn [fold_left fst snd map sum fold_right] in *. set (square := (integer_dot _ _ * _)%Z).
  pose proof (integer_root square ltac:(unfold square, integer_dot; nia)) as Root. cbv zeta in Root.
  rewrite !plus_IZR, Rplus_0_r, Rmult_plus_distr_r.
  replace (match map_triangle _ t with Triangle _ _ _ => _ end * _) with (sqrt (IZR square));
    [lra |].
  clear - B. destruct t as [a b c]. cbn [map_triangle].
  set (n := dot _ _). replace (IZR square) with (n * Rsqr (IZR (Zpos below) / 2)).
  - rewrite sqrt_mult, sqrt_Rsqr; [lra .. | unfold n, dot; nra | apply Rle_0_sqr].
  - unfold n, square, below, integer_dot, normal, grid_point. rewrite !Pos2Z.inj_mul.
    cbn [vx vy vz].
    autorewrite with integer. generalize (denominator_positive d).
    generalize (IZR (Zpos d)) (IZR (Zpos u)). clear. intros. open_records. expand. field. lra.
Qed.
