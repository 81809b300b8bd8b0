(** What poinsot-verify prints, and its status. *)

From Poinsot Require Export Checker.
Local Open Scope Z_scope.

(** The texts are printed one after another. *)
Record output := { status : Z; printed : list text; errors : list text }.

(** The key under which a value is listed. *)
Definition key_of (l : leaf) : text :=
  let p := path l in
  show_path (firstn (if starts_with [exact_key] p || starts_with [bounds_key] p then 2 else 1) p).

Definition keys (l : list leaf) : list text :=
  backwards (fold_left (fun names l => let k := key_of l in
                                       if same_text k (hd [] names) then names
                                       else k :: names) l []).

Definition newline : text := [line_feed].

(** A heading, and then the names in lines of at most 100 characters. *)
Definition listing (heading : text) (names : list text) (after : list text) : list text :=
  let step '(pieces, column) name :=
    let next := column + count name + 1 in
    if (100 <? next) && (12 <? column)
    then (name :: repeat 32 13 :: newline :: pieces, 13 + count name)
    else (name :: [32] :: pieces, next) in
  match names with
  | [] => after
  | _ => rev_append (fst (fold_left step names ([firstn 12 (heading ++ repeat 32 12)], 12)))
    (newline :: after)
  end.

Definition save_help :=
  [#"help: poinsot props FILE --save NEW.obj writes the triangles that it measured"; newline].

Definition rounding_help :=
  [#"help: if props --save warned that it rounded the mesh, measure the saved file"; newline].

Definition report (mesh_name result_name : text) (v : verdict) : output :=
  let refuse status name why help :=
    {| status := status; printed := []; errors := [#"error: "; name; why; newline] ++ help |} in
  let changed_help (changed : bool) :=
    if changed
    then [#"note: the result records a change to the mesh, such as a weld"; newline] ++ save_help
    else [] in
  match v with
  | Accepted proved left_open changed =>
      let open := keys left_open in
      let wholly := select (fun k => negb (existsb (same_text k) open)) (keys proved) in
      let note := [#"note: the numbers are this mesh's; the change that made it from "
                   ++ #"the result's file is not checked"; newline] in
      {| status := 0; errors := [];
         printed := [#"accepted: the mesh is closed"; newline]
                    ++ listing #"proved:" wholly
                         (listing #"not checked:" open (if changed then note else [])) |}
  | Refuted wrong changed =>
      let shown := map (fun l => show_path (path l)) (firstn 40 wrong) in
      let hidden := count wrong - count shown in
      let more := if 0 <? hidden then [#"and " ++ show_count hidden ++ #" more"] else [] in
      {| status := 1; errors := changed_help changed ++ rounding_help;
         printed := [#"refuted: the result is not true of this mesh"; newline]
                    ++ listing #"false:" (shown ++ more) [] |}
  | NotClosed changed =>
      {| status := 1; printed := [#"refuted: the mesh is not closed"; newline];
         errors := if changed then changed_help changed
                   else [#"help: poinsot validate shows where"; newline] |}
  | NoVolume =>
      {| status := 1; errors := [];
         printed := [#"refuted: the mesh is inside out, or encloses nothing"; newline] |}
  | BadMesh why => refuse 2 mesh_name (#": " ++ why) save_help
  | BadResult why => refuse 2 result_name (#": " ++ why) []
  end.

Definition run (mesh_name result_name : text) (mesh_file result_file : file) : output :=
  report mesh_name result_name (verify mesh_name mesh_file result_file).

Theorem status_zero_is_acceptance mesh_name result_name mesh_file result_file :
  status (run mesh_name result_name mesh_file result_file) = 0 ->
  exists proved left_open changed,
    verify mesh_name mesh_file result_file = Accepted proved left_open changed.
Proof. unfold run. destruct verify; try discriminate. eauto. Qed.
