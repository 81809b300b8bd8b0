(** Theorem 7, continued: the limb algorithm's sums are the moments. *)

From Poinsot Require Export Kernel WideFaces.
Local Open Scope R_scope.

Definition real_point (a : corner) : vector R :=
  Vector (IZR (value (a AxisX))) (IZR (value (a AxisY))) (IZR (value (a AxisZ))).

Definition real_triangle '(Face a b c) := Triangle (real_point a) (real_point b) (real_point c).

Definition sum_for (k : monomial) : running_sum :=
  match k with
  | M1 => Zeroth
  | Mx => First AxisX | My => First AxisY | Mz => First AxisZ
  | Mxx => Second AxisX AxisX | Myy => Second AxisY AxisY | Mzz => Second AxisZ AxisZ
  | Mxy => Second AxisX AxisY | Mxz => Second AxisX AxisZ | Myz => Second AxisY AxisZ
  end.

Lemma determinant_value quotient a b c :
  IZR (column_value (determinant_columns quotient (Face a b c)))
  = jacobian (Tetrahedron origin (real_point a) (real_point b) (real_point c)).
Proof.
  unfold determinant_columns, cross_columns. rewrite value_products. cbn [map fst snd].
  rewrite !value_carried, !value_products. cbn [map fst snd added fold_right next].
  rewrite !value_negated. repeat rewrite ?plus_IZR, ?mult_IZR, ?opp_IZR.
  cbv - [Rplus Rminus Rmult Ropp IZR value]. ring.
Qed.

Lemma face_value quotient k a b c :
  IZR (column_value (face_columns quotient (sum_for k) (Face a b c))) / divisor k
  = entry k (integrals (Tetrahedron origin (real_point a) (real_point b) (real_point c))).
Proof.
  rewrite integrals_closed_form, <- (determinant_value quotient). unfold face_columns.
  generalize (determinant_columns quotient (Face a b c)). intros det.
  destruct k; cbn [sum_for quadratic_columns]; unfold corner_sum;
    rewrite ?value_times, ?value_product, !value_carried, ?value_products;
    cbn [map fst snd added fold_right]; rewrite ?value_limbwise_sum;
    repeat rewrite ?plus_IZR, ?mult_IZR;
    cbv - [Rplus Rminus Rmult Rdiv Ropp IZR value column_value]; lra.
Qed.

Theorem lane_is_moments quotient k faces :
  IZR (column_value (lane quotient (sum_for k) faces)) / divisor k
  = entry k (body_integrals (cone origin (map real_triangle faces))).
Proof.
  unfold lane. rewrite value_merge_all, entry_body_integrals.
  induction faces as [| [a b c] faces IH]; [apply Rmult_0_l |].
  unfold added, sum, cone in *. cbn [map fold_right real_triangle].
  now rewrite plus_IZR, Rdiv_plus_distr, IH, face_value.
Qed.
