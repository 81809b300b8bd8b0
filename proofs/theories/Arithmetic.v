(** The types that the traced formulas are written in. *)

From Coq Require Export Reals List Lra.
Export ListNotations.

(** The C++ concept Field. As in C++, one text serves the reals, floats and expressions. *)
Class Arithmetic (T : Type) := {
  constant : Z -> T;
  add : T -> T -> T;
  sub : T -> T -> T;
  mul : T -> T -> T;
  div : T -> T -> T;
  neg : T -> T }.

#[export] Instance real_arithmetic : Arithmetic R :=
  {| constant := IZR; add := Rplus; sub := Rminus; mul := Rmult; div := Rdiv; neg := Ropp |}.

Set Implicit Arguments.
Set Maximal Implicit Insertion.
Record vector T := Vector { vx : T; vy : T; vz : T }.
Record matrix T := Matrix { row_x : vector T; row_y : vector T; row_z : vector T }.
Record tensor T := Tensor { xx : T; yy : T; zz : T; xy : T; xz : T; yz : T }.
Record moments T := Moments { volume : T; first_moment : vector T; second_moment : tensor T }.
Inductive triangle T := Triangle (a b c : vector T).
Record ten_sums T := TenSums {
  sum_0 : T; sum_1 : T; sum_2 : T; sum_3 : T; sum_4 : T;
  sum_5 : T; sum_6 : T; sum_7 : T; sum_8 : T; sum_9 : T }.
Unset Implicit Arguments.

(** The ten entries of [moments], named after what is integrated. *)
Inductive monomial := M1 | Mx | My | Mz | Mxx | Myy | Mzz | Mxy | Mxz | Myz.

Definition entry {T} (k : monomial) (m : moments T) : T :=
  match k with
  | M1 => volume m
  | Mx => vx (first_moment m) | My => vy (first_moment m) | Mz => vz (first_moment m)
  | Mxx => xx (second_moment m) | Myy => yy (second_moment m) | Mzz => zz (second_moment m)
  | Mxy => xy (second_moment m) | Mxz => xz (second_moment m) | Myz => yz (second_moment m)
  end.

Definition tabulate {T} (f : monomial -> T) : moments T :=
  Moments (f M1) (Vector (f Mx) (f My) (f Mz))
          (Tensor (f Mxx) (f Myy) (f Mzz) (f Mxy) (f Mxz) (f Myz)).

Lemma entry_tabulate {T} k (f : monomial -> T) : entry k (tabulate f) = f k.
Proof. now destruct k. Qed.

Lemma same_entries {T} (m n : moments T) : (forall k, entry k m = entry k n) -> m = n.
Proof.
  assert (E : forall m : moments T, m = tabulate (fun k => entry k m)) by now intros [? [] []].
  intros H. rewrite (E m), (E n). unfold tabulate. now rewrite !H.
Qed.

Lemma tensor_equal {T} (a b c d e f a' b' c' d' e' f' : T) :
  a = a' -> b = b' -> c = c' -> d = d' -> e = e' -> f = f' ->
  Tensor a b c d e f = Tensor a' b' c' d' e' f'.
Proof. congruence. Qed.

Open Scope R_scope.

Definition origin : vector R := Vector 0 0 0.
Definition opposite (p : vector R) := Vector (- vx p) (- vy p) (- vz p).
Definition plus (p q : vector R) := Vector (vx p + vx q) (vy p + vy q) (vz p + vz q).
Definition minus (p q : vector R) := Vector (vx p - vx q) (vy p - vy q) (vz p - vz q).
Definition dot (p q : vector R) := vx p * vx q + vy p * vy q + vz p * vz q.

(** By the rule of Sarrus, which owes nothing to the C++. *)
Definition det (a b c : vector R) :=
  vx a * vy b * vz c + vy a * vz b * vx c + vz a * vx b * vy c
  - vz a * vy b * vx c - vy a * vx b * vz c - vx a * vz b * vy c.

Definition sum {A} (f : A -> R) (l : list A) := fold_right (fun a s => f a + s) 0 l.

Lemma sum_app {A} (f : A -> R) l m : sum f (l ++ m) = sum f l + sum f m.
Proof. induction l; simpl; lra. Qed.

Lemma sum_map {A B} (f : B -> R) (g : A -> B) l : sum f (map g l) = sum (fun a => f (g a)) l.
Proof. induction l; simpl; congruence. Qed.

Lemma sum_ext {A} (f g : A -> R) l : (forall a, f a = g a) -> sum f l = sum g l.
Proof. intros H. induction l; simpl; congruence. Qed.

(** Opens every record, so that a formula computes to arithmetic on real variables. *)
Ltac open_records :=
  repeat match goal with
  | v : vector _ |- _ => destruct v | v : matrix _ |- _ => destruct v
  | v : tensor _ |- _ => destruct v | v : moments _ |- _ => destruct v
  | v : triangle _ |- _ => destruct v | v : ten_sums _ |- _ => destruct v
  end.
Ltac expand := cbv - [Rplus Rminus Rmult Rdiv Ropp Rinv IZR Rle Rlt Rabs PI].
Ltac fieldwise :=
  repeat match goal with
  | |- Moments _ _ _ = _ => apply f_equal3
  | |- Vector _ _ _ = _ => apply f_equal3
  | |- Tensor _ _ _ _ _ _ = _ => apply tensor_equal
  end.
(** Proves an identity between polynomials with rational coefficients, or records of them.
    [lra] does that by expanding them, and is much faster than [field]. *)
Ltac algebra := open_records; expand; fieldwise; lra.
