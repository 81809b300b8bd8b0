(** The integral of a product of affine functions over a tetrahedron, and so of any monomial.
    Nothing here comes from the C++. *)

From Coq Require Import Lia.
From Coquelicot Require Import Hierarchy RInt RInt_analysis ElemFct.
From Poinsot Require Import Simplex.
From Poinsot Require Export Meshes.

(** * Dirichlet's integral *)

Definition factorial n := INR (fact n).
Definition divided_power n x := x ^ n / factorial n.

Lemma factorial_nonzero n : factorial n <> 0.
Proof. apply INR_fact_neq_0. Qed.

Lemma factorial_next n : factorial (S n) = INR (S n) * factorial n.
Proof. apply mult_INR. Qed.

Lemma next_nonzero n : INR (S n) <> 0.
Proof. now apply not_0_INR. Qed.

Lemma divided_power_next n x : divided_power (S n) x = x * divided_power n x / INR (S n).
Proof.
  unfold divided_power. rewrite factorial_next. cbn [pow]. field.
  split; [apply factorial_nonzero | apply next_nonzero].
Qed.

Lemma divided_power_zero x : divided_power 0 x = 1.
Proof. unfold divided_power, factorial. simpl. field. Qed.

Lemma is_RInt_multiple k (f g : R -> R) s (I J : R) :
  is_RInt f 0 s I -> (forall x, k * f x = g x) -> J = k * I -> is_RInt g 0 s J.
Proof.
  intros H E ->. apply (is_RInt_ext (fun x => k * f x)); [auto |].
  exact (is_RInt_scal f 0 s k I H).
Qed.

Lemma beta_integral s l : forall i,
  is_RInt (fun x => divided_power i x * divided_power l (s - x)) 0 s (divided_power (S (i + l)) s).
Proof.
  induction l as [| l IH]; intros i.
  - apply (is_RInt_multiple (/ factorial i) _ _ _ _ _ (is_RInt_pow 0 s i)).
    + intros. rewrite divided_power_zero. unfold divided_power. lra.
    + rewrite Nat.add_0_r, pow_i by lia. unfold divided_power. rewrite factorial_next. field.
      split; [apply next_nonzero | apply factorial_nonzero].
  - pose proof (is_RInt_minus _ _ _ _ _ _ (is_RInt_scal _ _ _ s _ (IH i))
                  (is_RInt_scal _ _ _ (INR (S i)) _ (IH (S i)))) as H.
    apply (is_RInt_multiple (/ INR (S l)) _ _ _ _ _ H); clear; intros;
      cbv - [Rplus Rminus Rmult Ropp Rinv INR divided_power Nat.add].
    + rewrite !divided_power_next. field. split; apply next_nonzero.
    + rewrite Nat.add_succ_r. cbn [Nat.add]. rewrite (divided_power_next (S (i + l))).
      rewrite !S_INR, plus_INR. generalize (pos_INR i) (pos_INR l). intros. field. lra.
Qed.

Definition dirichlet h i j k u v w :=
  divided_power h (1 - u - v - w) * divided_power i u * divided_power j v * divided_power k w.

Lemma dirichlet_integral h i j k :
  is_simplex_integral (dirichlet h i j k) (/ factorial (h + i + j + k + 3)).
Proof.
  exists (fun u v => divided_power i u * divided_power j v * divided_power (S (k + h)) (1 - u - v)),
         (fun u => divided_power i u * divided_power (S (j + S (k + h))) (1 - u)).
  repeat split; intros.
  - apply (is_RInt_multiple (divided_power i u * divided_power j v) _ _ _ _ _
             (beta_integral (1 - u - v) h k)); intros; unfold dirichlet; ring.
  - apply (is_RInt_multiple (divided_power i u) _ _ _ _ _
             (beta_integral (1 - u) (S (k + h)) j)); intros; ring.
  - apply (is_RInt_multiple 1 _ _ _ _ _ (beta_integral 1 (S (j + S (k + h))) i)); [intros; ring |].
    replace (S (i + _)) with (h + i + j + k + 3)%nat by lia. unfold divided_power. rewrite pow1.
    lra.
Qed.

Lemma is_simplex_integral_scaled k f I :
  is_simplex_integral f I -> is_simplex_integral (fun u v w => k * f u v w) (k * I).
Proof.
  intros (inner & middle & H1 & H2 & H3).
  exists (fun u v => k * inner u v), (fun u => k * middle u).
  repeat split; intros; now apply (is_RInt_scal (V := R_NormedModule)).
Qed.

(** * The general formula *)

Definition factor := vector R -> R.

Fixpoint product_at (fs : list factor) (p : vector R) : R :=
  match fs with [] => 1 | f :: rest => f p * product_at rest p end.

(** The sum, over the ways to give each factor a corner, of the product of their values there.
    A corner that has been given n factors counts n! times. *)
Fixpoint corner_rule (fs : list factor) (corners : list (vector R)) : R :=
  match fs with
  | [] => 1
  | f :: rest => sum (fun p => f p * corner_rule rest (p :: corners)) corners
  end.

Lemma corner_rule_permuted fs : forall l m, Permutation l m -> corner_rule fs l = corner_rule fs m.
Proof.
  induction fs as [| f fs IH]; intros l m H; [reflexivity |]. cbn [corner_rule].
  rewrite (sum_permutation _ _ _ H). apply sum_ext. intros p. f_equal. auto.
Qed.

Lemma sum_repeat {A} (f : A -> R) a n : sum f (repeat a n) = INR n * f a.
Proof. induction n; [simpl; ring |]. rewrite S_INR. simpl. rewrite IHn. ring. Qed.

Lemma weighted_product_integral a b c d fs : Forall affine fs -> forall h i j k,
  is_simplex_integral
    (fun u v w => dirichlet h i j k u v w * product_at fs (point_of (Tetrahedron a b c d) u v w))
    (corner_rule fs (repeat a (S h) ++ repeat b (S i) ++ repeat c (S j) ++ repeat d (S k))
     / factorial (length fs + (h + i + j + k + 3))).
Proof.
  induction 1 as [| f fs Hf _ IH]; intros h i j k.
  - eapply is_simplex_integral_ext; [apply (dirichlet_integral h i j k) | intros |];
      cbn [product_at corner_rule length Nat.add]; lra.
  - eapply is_simplex_integral_ext.
    + apply is_simplex_integral_plus; apply is_simplex_integral_plus.
      * apply (is_simplex_integral_scaled (INR (S h) * f a)), (IH (S h) i j k).
      * apply (is_simplex_integral_scaled (INR (S i) * f b)), (IH h (S i) j k).
      * apply (is_simplex_integral_scaled (INR (S j) * f c)), (IH h i (S j) k).
      * apply (is_simplex_integral_scaled (INR (S k) * f d)), (IH h i j (S k)).
    + intros. cbn [product_at]. rewrite Hf. unfold dirichlet. rewrite !divided_power_next.
      field. repeat split; apply next_nonzero.
    + cbn [corner_rule length]. rewrite !sum_app, !sum_repeat.
      change (repeat ?x (S (S ?n))) with (x :: repeat x (S n)).
      generalize (repeat a (S h)) (repeat b (S i)) (repeat c (S j)) (repeat d (S k)).
      intros A B C D. cbn [app].
      rewrite (corner_rule_permuted fs (A ++ b :: _) (b :: A ++ B ++ C ++ D)),
        (corner_rule_permuted fs (A ++ B ++ c :: _) (c :: A ++ B ++ C ++ D)),
        (corner_rule_permuted fs (A ++ B ++ C ++ d :: _) (d :: A ++ B ++ C ++ D))
        by now rewrite <- !Permutation_middle.
      repeat rewrite ?Nat.add_succ_l, ?Nat.add_succ_r. lra.
Qed.

Definition corners_of '(Tetrahedron a b c d) := [a; b; c; d].

Theorem product_integral t fs :
  Forall affine fs ->
  is_integral t (product_at fs)
    (jacobian t * (corner_rule fs (corners_of t) / factorial (length fs + 3))).
Proof.
  intros H. unfold is_integral. generalize (jacobian t) as J. destruct t as [a b c d]. intros J.
  eapply is_simplex_integral_ext.
  - apply (is_simplex_integral_scaled J), (weighted_product_integral a b c d fs H 0 0 0 0).
  - intros. unfold dirichlet. rewrite !divided_power_zero. ring.
  - reflexivity.
Qed.

(** * Adding a corner *)

(** The sum, over each factor, of a term of that factor and the others. *)
Fixpoint each_factor (fs : list factor) (term : factor -> list factor -> R) : R :=
  match fs with
  | [] => 0
  | f :: rest => term f rest + each_factor rest (fun g others => term g (f :: others))
  end.

Lemma each_factor_ext fs :
  forall s t, (forall f r, s f r = t f r) -> each_factor fs s = each_factor fs t.
Proof. induction fs; intros s t H; simpl; f_equal; auto. Qed.

Lemma each_factor_sum {A} (k : A -> R) l fs : forall term,
  each_factor fs (fun f r => sum (fun a => k a * term a f r) l)
  = sum (fun a => k a * each_factor fs (term a)) l.
Proof.
  induction fs as [| f fs IH]; intros; cbn [each_factor]; [induction l; simpl; lra |].
  rewrite (IH (fun a g r => term a g (f :: r))). clear. induction l; simpl; lra.
Qed.

Lemma sum_scaled {A} k (f : A -> R) l : k * sum f l = sum (fun a => k * f a) l.
Proof. induction l; simpl; lra. Qed.

Lemma sum_plus {A} (f g : A -> R) l : sum f l + sum g l = sum (fun a => f a + g a) l.
Proof. induction l; simpl; lra. Qed.

Lemma one_more_corner a fs : forall l,
  corner_rule fs (a :: l)
  = corner_rule fs l + each_factor fs (fun f others => f a * corner_rule others (a :: l)).
Proof.
  induction fs as [| f fs IH]; intros l; [simpl; ring |]. cbn [each_factor].
  pose (term p (g : factor) others := g a * corner_rule others (a :: p :: l)).
  rewrite (each_factor_ext fs _ (fun g r => sum (fun p => f p * term p g r) (a :: l))).
  - rewrite each_factor_sum. cbn [corner_rule].
    rewrite (sum_ext _ (fun p => f p * corner_rule fs (p :: l) + f p * each_factor fs (term p))).
    + rewrite <- sum_plus. simpl. ring.
    + intros p. rewrite (corner_rule_permuted _ _ _ (perm_swap _ _ _)), IH. unfold term. ring.
  - intros g r. cbn [corner_rule]. rewrite sum_scaled. apply sum_ext. intros p. unfold term.
    rewrite (corner_rule_permuted _ _ _ (perm_swap _ _ _)). ring.
Qed.

(** * Five points *)

Lemma affine_coordinates f p :
  affine f -> f p = f origin + vx p * (f (Vector 1 0 0) - f origin)
                    + vy p * (f (Vector 0 1 0) - f origin) + vz p * (f (Vector 0 0 1) - f origin).
Proof. intros H. rewrite <- H. f_equal. algebra. Qed.

(** The boundary of a four-dimensional simplex, flattened into space, covers nothing. *)
Theorem five_points fs a b c d e
    (over := fun p q r s => integral (Tetrahedron p q r s) (product_at fs)) :
  Forall affine fs ->
  over b c d e - over a c d e + over a b d e - over a b c e + over a b c d = 0.
Proof.
  intros H. unfold over. rewrite !(integral_unique _ _ _ (product_integral _ _ H)). clear over.
  cbn [corners_of]. pose (J p q r s := jacobian (Tetrahedron p q r s)).
  pose (extra fs (rule : list factor -> R) p := each_factor fs (fun f others => f p * rule others)).
  pose (all others := corner_rule others [a; b; c; d; e]).
  assert (Without : forall l p r, [a; b; c; d; e] = l ++ p :: r ->
                                  corner_rule fs (l ++ r) = all fs - extra fs all p).
  { intros l p r E. unfold extra, all. rewrite E.
    rewrite <- (corner_rule_permuted fs _ _ (Permutation_middle l r p)), one_more_corner.
    erewrite (each_factor_ext fs (fun f others => f p * corner_rule others (l ++ p :: r)));
      [| intros; now rewrite <- (corner_rule_permuted _ _ _ (Permutation_middle l r p))].
    cbv beta. ring. }
  rewrite (Without [] a _ eq_refl : corner_rule fs [b; c; d; e] = _),
    (Without [a] b _ eq_refl : corner_rule fs [a; c; d; e] = _),
    (Without [a; b] c _ eq_refl : corner_rule fs [a; b; d; e] = _),
    (Without [a; b; c] d _ eq_refl : corner_rule fs [a; b; c; e] = _),
    (Without [a; b; c; d] e _ eq_refl : corner_rule fs [a; b; c; d] = _).
  pose (combined (g : factor) :=
    J b c d e * g a - J a c d e * g b + J a b d e * g c - J a b c e * g d + J a b c d * g e).
  assert (One : combined (fun _ => 1) = 0) by (clear; subst combined J; algebra).
  assert (Affine : forall f, affine f -> combined f = 0).
  { intros f Hf.
    assert (Axes : combined vx = 0 /\ combined vy = 0 /\ combined vz = 0)
      by (clear; subst combined J; repeat split; algebra).
    transitivity (f origin * combined (fun _ => 1) + (f (Vector 1 0 0) - f origin) * combined vx
                  + (f (Vector 0 1 0) - f origin) * combined vy
                  + (f (Vector 0 0 1) - f origin) * combined vz).
    - unfold combined. rewrite (affine_coordinates f a), (affine_coordinates f b),
        (affine_coordinates f c), (affine_coordinates f d), (affine_coordinates f e) by exact Hf.
        ring.
    - rewrite One. destruct Axes as (-> & -> & ->). ring. }
  assert (Extra : forall rule, combined (extra fs rule) = 0).
  { clear Without.
    induction H as [| f fs Hf _ IH]; intros rule; [unfold combined, extra; simpl; ring |].
    transitivity (combined f * rule fs + combined (extra fs (fun r => rule (f :: r)))).
    - unfold combined, extra. cbn [each_factor]. unfold factor. ring.
    - rewrite IH, (Affine f Hf). ring. }
  transitivity
    ((all fs * combined (fun _ => 1) - combined (extra fs all)) / factorial (length fs + 3)).
  - unfold combined, J, Rdiv, factor. ring.
  - rewrite One, Extra. lra.
Qed.

(** * Monomials *)

Definition monomial_at (centre : vector R) (p q r : nat) (x : vector R) : R :=
  (vx x - vx centre) ^ p * (vy x - vy centre) ^ q * (vz x - vz centre) ^ r.

Definition powers (f g h : factor) p q r := repeat f p ++ repeat g q ++ repeat h r ++ [].

Lemma product_of_powers f g h p q r x :
  product_at (powers f g h p q r) x = f x ^ p * g x ^ q * h x ^ r.
Proof.
  assert (E : forall f n rest, product_at (repeat f n ++ rest) x = f x ^ n * product_at rest x).
  { induction n; intros; simpl; rewrite ?IHn; ring. }
  unfold powers. rewrite !E. simpl. ring.
Qed.

Lemma powers_affine f g h p q r :
  affine f -> affine g -> affine h -> Forall affine (powers f g h p q r).
Proof.
  intros. repeat (apply Forall_app; split); try constructor;
    apply Forall_forall; now intros ? ->%repeat_spec.
Qed.

(** The coefficient of X^p Y^q Z^r in the product, over the corners, of 1 / (1 - f X - g Y - h Z).
    The next three lemmas say so, and give a way to compute it. *)
Definition coefficient f g h corners p q r :=
  corner_rule (powers f g h p q r) corners / (factorial p * factorial q * factorial r).

Definition before (F : nat -> R) n := match n with O => 0 | S n => F n end.

Lemma coefficient_of_none f g h p q r :
  coefficient f g h [] p q r = match p, q, r with O, O, O => 1 | _, _, _ => 0 end.
Proof.
  unfold coefficient. destruct p, q, r; try apply Rmult_0_l. unfold factorial. simpl. field.
Qed.

Lemma each_factor_repeat f rest n : forall term,
  each_factor (repeat f n ++ rest) term
  = before (fun k => INR (S k) * term f (repeat f k ++ rest)) n
    + each_factor rest (fun g others => term g (repeat f n ++ others)).
Proof.
  induction n as [| n IH]; intros; cbn [repeat app each_factor before]; [now rewrite Rplus_0_l |].
  rewrite IH, (S_INR n). destruct n; cbn [before repeat app]; [simpl |]; ring.
Qed.

Lemma coefficient_step f g h a l p q r (G := coefficient f g h (a :: l)) :
  G p q r = coefficient f g h l p q r + f a * before (fun p => G p q r) p
            + g a * before (fun q => G p q r) q + h a * before (G p q) r.
Proof.
  unfold G, coefficient. rewrite one_more_corner. unfold powers at 2.
  rewrite !each_factor_repeat. unfold powers. cbn [each_factor].
  destruct p, q, r; cbn [before]; rewrite ?factorial_next; field;
    repeat split; (apply factorial_nonzero || apply next_nonzero).
Qed.

Definition offset (k : R) (axis : factor) (centre x : vector R) := k * (axis x - axis centre).

Lemma offsets_affine k c p q r :
  Forall affine (powers (offset k vx c) (offset k vy c) (offset k vz c) p q r).
Proof. apply powers_affine; intros ? ? ? ? u v w; unfold offset; simpl; ring. Qed.

(** The lengths may be counted in any unit 1 / k. *)
Theorem monomial_integral k c t p q r :
  k <> 0 ->
  is_integral t (monomial_at c p q r)
    (jacobian t * coefficient (offset k vx c) (offset k vy c) (offset k vz c) (corners_of t) p q r
     * (factorial p * factorial q * factorial r / factorial (p + q + r + 3) / k ^ (p + q + r))).
Proof.
  intros Hk. pose proof (fun n => pow_nonzero k n Hk) as Hpow.
  pose proof (product_integral t _ (offsets_affine k c p q r)) as H. unfold is_integral in *.
  apply (is_simplex_integral_scaled (/ k ^ (p + q + r))) in H.
  apply (is_simplex_integral_ext _ _ _ _ H); clear H.
  - intros. rewrite product_of_powers. unfold offset, monomial_at.
    rewrite !Rpow_mult_distr, !pow_add. field. auto.
  - replace (length _) with (p + q + r)%nat
      by (unfold powers; rewrite !app_length, !repeat_length; simpl; lia).
    unfold coefficient. field. auto 6 using factorial_nonzero.
Qed.
