(** Theorem 7, for the kernel's traced parts: the sums in big integers, and the restoring of
    units. *)

From Poinsot Require Export Meshes Laws IntegerSums.

Definition sum_of {T} (k : monomial) : ten_sums T -> T :=
  match k with
  | M1 => sum_0 | Mx => sum_1 | My => sum_2 | Mz => sum_3
  | Mxx => sum_4 | Myy => sum_5 | Mzz => sum_6 | Mxy => sum_7 | Mxz => sum_8 | Myz => sum_9
  end.

Definition real_sums (f : monomial -> Z) : ten_sums R :=
  let at_ k := IZR (f k) in
  TenSums (at_ M1) (at_ Mx) (at_ My) (at_ Mz) (at_ Mxx) (at_ Myy) (at_ Mzz) (at_ Mxy) (at_ Mxz)
    (at_ Myz).

Definition divisor (k : monomial) : R := match k with M1 => 6 | Mx | My | Mz => 24 | _ => 120 end.

(** From integer coordinates to those of the mesh, whose axes may each have their own unit. *)
Definition in_units (unit : vector R) : mesh -> mesh :=
  let place p := Vector (vx unit * vx p) (vy unit * vy p) (vz unit * vz p) in
  map (fun '(Triangle a b c) => Triangle (place a) (place b) (place c)).

Theorem units_restored sums unit m :
  (forall k, IZR (sums k) / divisor k = entry k (body_integrals (cone origin m))) ->
  to_moments (real_sums sums) unit = body_integrals (cone origin (in_units unit m)).
Proof.
  intros H. pose (A := Matrix (Vector (vx unit) 0 0) (Vector 0 (vy unit) 0) (Vector 0 0 (vz unit))).
  replace (cone origin (in_units unit m)) with (map_body (affine_map A origin) (cone origin m)).
  - rewrite affine_law.
    replace (body_integrals _) with (tabulate (fun k => IZR (sums k) / divisor k))
      by (apply same_entries; intros; now rewrite entry_tabulate).
    subst A. clear. algebra.
  - unfold map_body, cone, in_units. rewrite !map_map. apply map_ext. intros [a b c].
    cbn [map_tetrahedron]. subst A. clear. f_equal; algebra.
Qed.

#[export] Instance integer_arithmetic : Arithmetic Z :=
  {| constant n := n; add := Z.add; sub := Z.sub; mul := Z.mul; div := Z.quot; neg := Z.opp |}.

Definition integer_point (p : vector Z) := Vector (IZR (vx p)) (IZR (vy p)) (IZR (vz p)).
Definition integer_triangle '(Triangle a b c) :=
  Triangle (integer_point a) (integer_point b) (integer_point c).

Lemma wide_face_value k a b c (sums : ten_sums Z) :
  IZR (sum_of k (add_wide_face a b c sums)) / divisor k
  = IZR (sum_of k sums) / divisor k
    + entry k (integrals
        (Tetrahedron origin (integer_point a) (integer_point b) (integer_point c))).
Proof.
  rewrite integrals_closed_form. open_records.
  destruct k; cbv - [Rplus Rminus Rmult Rdiv Ropp IZR Z.add Z.sub Z.mul];
    repeat rewrite ?plus_IZR, ?mult_IZR, ?minus_IZR; lra.
Qed.

Definition wide_sums (faces : list (triangle Z)) : ten_sums Z :=
  fold_left (fun sums '(Triangle a b c) =>
      add_wide_face a b c sums) faces (TenSums 0 0 0 0 0 0 0 0 0 0)%Z.

Theorem wide_faces_are_moments faces unit :
  to_moments (real_sums (fun k => sum_of k (wide_sums faces))) unit
  = body_integrals (cone origin (in_units unit (map integer_triangle faces))).
Proof.
  apply units_restored. intros k. rewrite entry_body_integrals. unfold wide_sums, cone.
  induction faces as [| [a b c] faces IH] using rev_ind; [destruct k; apply Rmult_0_l |].
  rewrite fold_left_app, !map_app, sum_app, <- IH.
  cbn [fold_left map sum fold_right integer_triangle].
  rewrite Rplus_0_r. apply wide_face_value.
Qed.
