(** Results that are about something other than the mesh at hand. *)

From Poinsot Require Export Claims.

Definition has (result : list leaf) (names : list text) : bool :=
  match value_at result (map Key names) with None | Some (Null | Empty) => false | _ => true end.

(** Whether the key is absent, or has one of these values wherever it is given. *)
Definition only (result : list leaf) (name : text) (allowed : list text) : bool :=
  forallb (fun l => negb (starts_with [Key name] (path l))
                    || existsb (fun t => is_quoted t (content l)) allowed) result.

Definition any_within (result : list leaf) (name : text) (test : list step -> scalar -> bool) :=
  existsb (fun l => starts_with [Key name] (path l) && test (skipn 2 (path l)) (content l)) result.

(** Refuses what is not a solid of one density with flat faces. *)
Definition in_scope (result : list leaf) (s : settings) : attempt unit :=
  let other_density p c :=
    match c with
    | Quoted t =>
        starts_with [exact_key; Key #"density"] p
        && match fraction longest_value t with
           | Some x => negb (Qeq_bool x (density s))
           | None => true
           end
    | _ => false
    end in
  let known_schema :=
    match value_at result [Key #"schema"] with
    | Some (Number n) => Qeq_bool n 1
    | Some _ => false
    | None => true
    end in
  if negb known_schema then Failed #"its schema is not version 1"
  else if negb (only result #"as" [#"solid"; #"union"; #"hull"])
  then Failed #"it was not measured as a solid, a union or a hull"
  else if has result [#"series"] then Failed #"it is of a harmonic shape, and not of a mesh"
  else if has result [#"frame"] then Failed #"it is in the principal frame, and not in the mesh's own"
  else if any_within result #"regions" other_density then Failed #"its regions differ in density"
  else Done tt.

(** Whether the result says that it measured something other than its file as it stands. *)
Definition was_changed (result : list leaf) : bool :=
  negb (only result #"as" [#"solid"]) || has result [#"repairs"]
  || has result [#"up"] || has result [#"scene"; #"turned_to"]
  || any_within result #"findings"
       (fun p c => starts_with [Key #"kind"] p && is_quoted #"welded" c).

Definition base_name (t : text) : text := last (split_at slash t) [].

(** Were such a result to fit the unchanged file, that would say nothing for the change. *)
Definition is_unchanged_source (result : list leaf) (mesh_name : text) : bool :=
  was_changed result
  && match value_at result [Key #"file"] with
     | Some (Quoted t) => same_text (base_name t) (base_name mesh_name)
     | _ => false
     end.
