(** Theorem 9 is not empty: the checker accepts something, and not every mesh is watertight. *)

From Poinsot Require Import Checker.

Definition file_of (t : text) : file :=
  {| byte_count := count t; byte_at offset := nth (Z.to_nat offset) t 0%Z |}.

(** A tetrahedron, with vertex 5 in the middle of an edge. *)
Definition t_junction := file_of #"v 0 0 0
v 1 0 0
v 0 2 0
v 0 0 3
v .5 0 0
f 1 3 5
f 5 3 2
f 1 2 4
f 1 4 3
f 2 3 4".

Definition is_accepted (result : text) : bool :=
  match verify [] t_junction (file_of result) with Accepted _ [] _ => true | _ => false end.

Example t_junction_is_accepted :
  is_accepted #"{""exact"": {""volume"": ""1"", ""moments"": {""1,1,1"": ""1/20""}}}" = true /\
  is_accepted #"{""exact"": {""volume"": ""2""}}" = false.
Proof. split; vm_compute; reflexivity. Qed.

Local Open Scope R_scope.

Example lone_triangle_leaks : ~ watertight [Triangle origin (Vector 1 0 0) (Vector 0 1 0)].
Proof.
  intros H. specialize (H (fun e => vx (fst e) * vy (snd e) - vy (fst e) * vx (snd e))).
  simpl in H. absurd (1 = 0); [lra |]. rewrite <- H; [ring |].
  intros a b c E%(f_equal vz). simpl in *. lra.
Qed.
