(** Theorem 9: the checker, and what it means when it accepts a result. *)

From Poinsot Require Export Body Edges MeshFiles Scope.
Local Open Scope R_scope.

Inductive verdict :=
| Accepted (proved left_open : list leaf) (changed : bool)
| Refuted (wrong : list leaf) (changed : bool)
| NotClosed (changed : bool)
| NoVolume
| BadMesh (why : text)
| BadResult (why : text).

Definition judge_leaf (b : body) (area : probe) (l : leaf) : judgement :=
  match meaning (path l) with
  | None => Unsettled
  | Some (f, q) =>
      match value_of b area q with Some k => judge k f (content l) | None => Malformed end
  end.

(** * How much to compute

    Nothing that the theorem says depends on these choices. *)

Definition highest (order_of : quantity -> option nat) (result : list leaf) : option nat :=
  fold_left (fun best l =>
               match match meaning (path l) with Some (_, q) => order_of q | None => None end with
               | Some n => Some (match best with Some b => Nat.max b n | None => n end)
               | None => best
               end) result None.

Definition raw_order result : nat :=
  let order_of q := match q with Moment p q r => Some (p + q + r)%nat | _ => None end in
  match highest order_of result with Some n => n | None => O end.

Definition central_order :=
  highest (fun q => match q with CentralMoment p q r => Some (p + q + r)%nat | _ => None end).

Definition select {A} (test : A -> bool) (l : list A) : list A :=
  backwards (fold_left (fun kept a => if test a then a :: kept else kept) l []).

Lemma in_select {A} test (l : list A) a : In a (select test l) <-> In a l /\ test a = true.
Proof.
  unfold select, backwards. rewrite <- rev_alt, <- in_rev, <- filter_In.
  induction l as [| b l IH] using rev_ind; [reflexivity |].
  rewrite fold_left_app, filter_app, in_app_iff, <- IH. simpl. destruct (test b); simpl; tauto.
Qed.

Definition same_judgement (a b : judgement) : bool :=
  match a, b with
  | Holds, Holds | Fails, Fails | Unsettled, Unsettled | Malformed, Malformed => true
  | _, _ => false
  end.

Definition knows_nothing := {| at_least _ := false; at_most _ := false |}.

(** Takes each precision in turn, until the claims are settled. *)
Fixpoint refined (b : body) (g : grid) (claims : list leaf) (precisions : list Z) (p : probe)
    : probe :=
  match precisions with
  | bits :: finer =>
      if existsb (fun l => same_judgement Unsettled (judge_leaf b p l)) claims
      then refined b g claims finer (area_probe g bits) else p
  | [] => p
  end.

Definition area_for (b : body) (g : grid) (result : list leaf) : probe :=
  let claims :=
    select (fun l => match meaning (path l) with Some (_, Area) => true | _ => false end) result in
  let longer n l := match content l with Quoted t => Z.max n (count t) | _ => n end in
  let digits := fold_left longer claims 0%Z in
  refined b g claims (map (Z.add (4 * digits)) [64; 512; 8192]%Z) knows_nothing.

Lemma area_for_sound b g result : probes (area_for b g result) (area (grid_mesh g)).
Proof.
  unfold area_for. assert (H : probes knows_nothing (area (grid_mesh g))) by easy. revert H.
  generalize knows_nothing. induction (map _ _) as [| bits finer IH]; intros p H; [exact H |].
  cbn [refined]. destruct existsb; [apply IH, area_probe_sound | exact H].
Qed.

(** * The checker *)

Definition is_measurement (l : leaf) : bool :=
  match meaning (path l) with
  | None | Some (_, (Scale _ | Density | About _ | Faces)) => false
  | Some _ => true
  end.

Definition nothing_to_check := BadResult #"it has no number that can be checked".

Definition conclude (judge : leaf -> judgement) (result : list leaf) (mesh_name : text) : verdict :=
  let judged := map_long (fun l => (l, judge l)) result in
  let those j := map_long fst (select (fun pair => same_judgement j (snd pair)) judged) in
  match those Fails, those Malformed with
  | (_ :: _) as wrong, _ => Refuted wrong (was_changed result)
  | [], l :: _ =>
      BadResult (#"the value of " ++ show_path (path l)
                 ++ #" is not a number in the form that this key has")
  | [], [] =>
      if is_unchanged_source result mesh_name then
        BadResult (#"it records a change to this mesh, which cannot be checked: give the mesh that "
                   ++ #"props --save wrote, under another name")
      else if existsb is_measurement (those Holds)
      then Accepted (those Holds) (those Unsettled) (was_changed result)
      else nothing_to_check
  end.

Definition check (faces : list (triangle Q)) (result : list leaf) (s : settings)
  (mesh_name : text) :=
  let m := placed s faces in
  let g := to_grid m in
  match boundary g with
  | _ :: _ => NotClosed (was_changed result)
  | [] =>
      if negb (existsb is_measurement result) then nothing_to_check else
      match body_of s m g (raw_order result) (central_order result) with
      | None => nothing_to_check
      | Some b => if Qle_bool (body_volume b) 0 then NoVolume
                  else conclude (judge_leaf b (area_for b g result)) result mesh_name
      end
  end.

(** Every coordinate becomes as wide as the widest, so a small file could fill the memory. *)
Definition is_too_wide (faces : list (triangle Q)) (s : settings) : bool :=
  (let widest := fold_left (fun n x => Z.max n (Z.log2 (Z.abs (Qnum x)) + Z.log2 (QDen x))) in
   let of_mesh := fold_left (fun n t => widest (coordinates t) n) faces 0 in
   2 ^ 31 <? count faces * (of_mesh + widest [vx (scale s); vy (scale s); vz (scale s)] 0))%Z.

Definition verify (mesh_name : text) (mesh_file result_file : file) : verdict :=
  match read_json result_file with Failed why => BadResult why | Done result =>
  match settings_of result with Failed why => BadResult why | Done s =>
  match in_scope result s with Failed why => BadResult why | Done _ =>
  match read_mesh mesh_file with Failed why => BadMesh why | Done faces =>
    if is_too_wide faces s
    then BadMesh #"its faces, times the bits of its widest scaled coordinate, are more than 2^31"
    else check faces result s mesh_name
  end end end end.

(** * What acceptance means *)

Lemma conclude_accepts judge result name proved left_open changed :
  conclude judge result name = Accepted proved left_open changed ->
  (forall l, In l proved -> judge l = Holds) /\
  (forall l, In l result -> In l proved \/ In l left_open /\ judge l = Unsettled).
Proof.
  pose (those j := map_long fst (select (fun pair => same_judgement j (snd pair))
                                        (map_long (fun l => (l, judge l)) result))).
  assert (Those : forall j l, In l (those j) <-> In l result /\ judge l = j).
  { intros j l. unfold those. rewrite !map_long_is_map, in_map_iff. split.
    - intros (pair & <- & [(k & <- & H)%in_map_iff E]%in_select). simpl in *.
      now destruct j, (judge k).
    - intros [H <-]. exists (l, judge l). rewrite in_select.
      repeat split; [now apply (in_map (fun l => (l, judge l))) | simpl; now destruct (judge l)]. }
  unfold conclude. cbv zeta. fold (those Fails) (those Malformed) (those Holds) (those Unsettled).
  clearbody those. destruct (those Fails) eqn: F, (those Malformed) eqn: M; try discriminate.
  destruct is_unchanged_source; [discriminate |]. destruct existsb; [| discriminate].
  intros [= <- <- _]. split; intros l H; [now apply Those in H |].
  pose proof (proj2 (Those _ l) (conj H eq_refl)) as Listed.
  destruct (judge l); rewrite ?F, ?M in Listed; auto; contradiction.
Qed.

Lemma unsettled_may_be_left b area l : judge_leaf b area l = Unsettled -> may_be_left l.
Proof.
  unfold judge_leaf, may_be_left. destruct meaning as [[f q] |]; [| trivial].
  destruct q; trivial; cbn [value_of]; try apply rationals_are_settled.
  - destruct raw; [apply rationals_are_settled | discriminate].
  - destruct central; [apply rationals_are_settled | discriminate].
Qed.

(** If the checker accepts, both files could be read, and the mesh as it was measured has no
    boundary. Seen from any apex it has a positive volume and three principal moments, and each
    value that is listed as proved is true of it. Every other value of the result is listed as left
    open, and none of those is a rational quantity that [meaning] knows. *)
Theorem acceptance name mesh_file result_file proved left_open changed :
  verify name mesh_file result_file = Accepted proved left_open changed ->
  exists faces result s,
    read_mesh mesh_file = Done faces /\ read_json result_file = Done result /\
    settings_of result = Done s /\
    let m := measured s (real_mesh faces) in
    watertight m /\
    (forall apex, 0 < true_volume m apex /\
       exists principal, are_principal s m apex principal /\
         forall l, In l proved -> is_true (truth s m apex principal) l) /\
    (forall l, In l result -> In l proved \/ In l left_open /\ may_be_left l).
Proof.
  unfold verify. destruct read_json as [result |]; [| discriminate].
  destruct (settings_of result) as [s |] eqn: S; [| discriminate].
  destruct in_scope; [| discriminate].
  destruct read_mesh as [faces |]; [| discriminate]. destruct is_too_wide; [discriminate |].
  intros H. exists faces, result, s.
  do 3 (split; [trivial |]). rewrite <- placed_is_measured. revert H. unfold check.
  generalize (placed s faces). intros m. cbv zeta.
  destruct boundary eqn: Closed; [apply no_boundary_is_watertight in Closed | discriminate].
  destruct negb; [discriminate |]. destruct body_of as [b |] eqn: B; [| discriminate].
  destruct (at_most_spec (body_volume b) 0) as [| Positive]; [discriminate |].
  pose proof (area_for_sound b (to_grid m) result) as Area.
  rewrite to_grid_is_exact in Closed, Area.
  intros [Proved Listed]%conclude_accepts. split; [exact Closed | split].
  - intros apex. destruct (body_of_sound _ _ _ _ _ apex Closed B) as [V Values].
    split; [rewrite real_literal in Positive; lra |].
    destruct (principal_moments_exist
      (true_inertia s (real_mesh m) apex (true_centroid (real_mesh m) apex)))
      as (P & Q & R & Principal).
    exists (Vector P Q R). split; [exact Principal |]. intros l H%Proved. revert H.
    unfold judge_leaf, is_true. destruct meaning as [[f q] |]; [| discriminate].
    destruct value_of as [k |] eqn: K; [| discriminate]. intros H. exists f, q.
    split; [reflexivity |].
    revert H. apply judge_sound. now apply (Values (Vector P Q R) _ q k Principal Area).
  - intros l [H | [H U%unsettled_may_be_left]]%Listed; auto.
Qed.
