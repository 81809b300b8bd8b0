(** Theorem 7, for the way in: [load_plain] splits a double into limbs that a lane can take. *)

From Flocq Require Import Core.
From Poinsot Require Export Lanes.
Local Open Scope R_scope.

Definition is_double : R -> Prop := generic_format radix2 (FLT_exp (-1074) 53).

(** Limbs [top] down to 0, each rounded from what the higher ones left. *)
Fixpoint loaded (top : nat) (rest : R) : list R :=
  match top with
  | O => [rest]
  | S below =>
      let limb := rounded_to_place rest top in loaded below (to_double (rest - limb)) ++ [limb]
  end.

Lemma remainder_is_double y k :
  is_double (y * place k) -> is_double (y * place k - at_place k (whole y)).
Proof.
  intros [[m e] E M Least]%FLT_format_generic; [| easy]. unfold F2R in E. cbn [Fnum Fexp] in *.
  pose proof (whole_is_near y) as Near. revert Near. generalize (whole y). intros q Near.
  pose proof (place_positive k) as P. unfold at_place.
  destruct (Z_le_gt_dec (24 * Z.of_nat k) e) as [Coarse | Fine].
  - assert (Y : y = IZR (m * radix2 ^ (e - 24 * Z.of_nat k))).
    { apply (Rmult_eq_reg_r (place k)); [| lra]. unfold place at 2.
      rewrite mult_IZR, IZR_Zpower, Rmult_assoc, <- bpow_plus, Z.sub_add by lia. exact E. }
    replace (IZR q) with y; [rewrite Rminus_diag_eq; [apply generic_format_0 | reflexivity] |].
    rewrite Y in Near |- *. f_equal. apply Zminus_eq, one_IZR_lt1. rewrite minus_IZR.
    split_Rabs; lra.
  - pose (n := (m - q * radix2 ^ (24 * Z.of_nat k - e))%Z).
    assert (N : y * place k - IZR q * place k = IZR n * bpow radix2 e).
    { unfold n. rewrite minus_IZR, mult_IZR, IZR_Zpower, Rmult_minus_distr_r, Rmult_assoc by lia.
      now rewrite <- bpow_plus, Z.sub_add, E. }
    apply generic_format_FLT. exists (Float radix2 n e); [exact N | | exact Least].
    apply (Z.le_lt_trans _ (Z.abs m)); [| exact M]. apply (le_F2R radix2 e). rewrite !F2R_Zabs.
    unfold F2R. cbn [Fnum Fexp]. rewrite <- N, <- E, <- Rmult_minus_distr_r, !Rabs_mult.
    apply Rmult_le_compat_r; [apply Rabs_pos |].
    assert (Cases : (q = 0 \/ q <= -1 \/ 1 <= q)%Z) by lia.
    destruct Cases as [-> | [H%IZR_le | H%IZR_le]]; clear - Near H || clear - Near; split_Rabs; lra.
Qed.

Lemma one_more_limb n q :
  in_doubles (n ++ [q]) = in_doubles n ++ [at_place (length n) q] /\
  IZR (value (n ++ [q])) = IZR (value n) + at_place (length n) q.
Proof.
  split.
  - unfold in_doubles. rewrite <- (Nat.add_0_l (length n)). generalize O.
    induction n as [| x n IH]; intros j; simpl; now rewrite ?IH, ?Nat.add_0_r, ?Nat.add_succ_r.
  - induction n as [| x n IH]; cbn [app value length];
      rewrite ?next_place, ?plus_IZR, ?mult_IZR, ?IH;
      unfold at_place; rewrite ?mult_IZR; change (place 0) with 1; ring.
Qed.

Lemma loaded_exactly top : forall x,
  is_double (IZR x) -> Rabs (IZR x) <= at_place top half_radix ->
  exists n, loaded top (IZR x) = in_doubles n /\ within n (repeat half_radix (S top)) /\
            length n = S top /\ value n = x.
Proof.
  induction top as [| j IH]; intros x Double Small.
  - exists [x]. unfold in_doubles, at_place in *. cbn [loaded held value].
    rewrite Rmult_1_r, <- ?abs_IZR in *. apply le_IZR in Small.
    repeat split; [now repeat constructor | lia].
  - pose proof (place_positive (S j)) as P. pose (y := IZR x / place (S j)).
    assert (X : IZR x = y * place (S j)) by (unfold y; field; lra). clearbody y.
    assert (Y : Rabs y <= IZR half_radix).
    { rewrite X, Rabs_mult, (Rabs_pos_eq (place _)) in Small by lra.
      exact (Rmult_le_reg_r _ _ _ P Small). }
    pose proof (whole_is_near y) as Near. rewrite X in Double. apply remainder_is_double in Double.
    cbn [loaded]. rewrite X, rounded_to_place_rounds by (unfold half_radix in Y; lra).
    revert Near Double. generalize (whole y). intros q Near Double.
    unfold to_double. rewrite round_generic by (exact Double || apply valid_rnd_N).
    pose (rest := (x - q * radix2 ^ (24 * Z.of_nat (S j)))%Z).
    assert (Rest : y * place (S j) - at_place (S j) q = IZR rest).
    { unfold rest. now rewrite minus_IZR, mult_IZR, IZR_Zpower, X by lia. }
    rewrite Rest in Double |- *. destruct (IH rest Double) as (n & -> & Within & Length & Value).
    + replace (at_place j half_radix) with (/ 2 * at_place (S j) 1)
        by (rewrite next_place; unfold at_place, radix, half_radix; simpl Z.mul; lra).
      rewrite <- Rest. unfold at_place.
      rewrite <- Rmult_minus_distr_r, Rabs_mult, (Rabs_pos_eq (place _)); nra.
    + exists (n ++ [q]). destruct (one_more_limb n q) as [-> V]. rewrite app_length, Length in *.
      repeat split; [| simpl; lia | apply eq_IZR; rewrite V, Value; lra].
      change (repeat half_radix (S (S j))) with (half_radix :: repeat half_radix (S j)).
      rewrite repeat_cons. apply Forall2_app; [exact Within | repeat constructor].
      apply Z.lt_succ_r, lt_IZR. rewrite abs_IZR, succ_IZR. clear - Near Y. split_Rabs; lra.
Qed.

(** A coordinate that passes the loader's tests, of its size and of being whole, is split
    exactly. *)
Theorem loaded_limbs_fit k x (top := (limb_count k - 1)%nat) :
  In k capacities -> is_double (IZR x) -> Rabs (IZR x) <= at_place top half_radix ->
  exists n, loaded top (IZR x) = in_doubles n /\ fits (one_corner k) n /\ value n = x.
Proof.
  intros Shipped Double Small.
  destruct (loaded_exactly top x Double Small) as (n & ? & Within & _ & ?).
  exists n. repeat split; trivial. pose proof (check_one k (capacities_checked k Shipped)) as E.
  unfold fits. cbv zeta in E. rewrite E. unfold top in Within.
  destruct (limb_count k) as [| l]; [now apply app_eq_nil in E |].
  now replace (S l - 1)%nat with l in Within by lia.
Qed.
