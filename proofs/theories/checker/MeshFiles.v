(** The triangles of a binary STL or an OBJ file. Whatever could be read in two ways is refused.
    These definitions are part of what the theorem says. *)

From Coq Require Import FMapPositive.
From Flocq Require Binary Bits.
From Poinsot Require Export Rationals Text.
Local Open Scope Z_scope.

Definition largest_mesh_file := 2 ^ 30.
Definition longest_coordinate := 6000.
Definition longest_line := 65536.

(** * Binary STL *)

Definition byte_values := 256.
Definition little_endian := fold_right (fun byte higher => byte + byte_values * higher) 0.
Definition word_at (f : file) (offset : Z) : Z := little_endian (bytes_from f offset 4).

Definition hidden_bit := 2 ^ 23.
Definition sign_bit := 2 ^ 31.
Definition infinite_exponent := 255.

Definition float32_value (bits : Z) : option Q :=
  let m := bits mod hidden_bit in
  let e := (bits / hidden_bit) mod byte_values in
  let signed n := inject_Z (if sign_bit <=? bits then - n else n) in
  if e =? infinite_exponent then None
  else if e =? 0 then Some (if m =? 0 then 0%Q else signed m * two_to (least_exponent float32))%Q
  else Some (signed (m + hidden_bit)%Z * two_to (e + least_exponent float32 - 1))%Q.

Theorem float32_value_is_ieee bits x (f := Bits.b32_of_bits bits) :
  float32_value bits = Some x -> Binary.is_finite 24 128 f = true /\ Binary.B2R 24 128 f = Q2R x.
Proof.
  unfold f, Bits.b32_of_bits, Bits.binary_float_of_bits. clear f.
  rewrite Binary.is_finite_FF2B, Binary.B2R_FF2B.
  unfold Bits.binary_float_of_bits_aux, Bits.split_bits, float32_value.
  change (2 ^ 23 * 2 ^ 8) with sign_bit. change (2 ^ 8 - 1) with infinite_exponent.
  change (2 ^ 23) with hidden_bit. change (2 ^ 8) with byte_values.
  change (SpecFloat.emin _ _) with (least_exponent float32).
  pose proof (Z.mod_pos_bound bits hidden_bit eq_refl) as M. revert M.
  generalize (bits mod hidden_bit) ((bits / hidden_bit) mod byte_values) (least_exponent float32).
  intros m e least M.
  assert (Same : forall a b, Zeq_bool a b = (a =? b)).
  { intros. unfold Zeq_bool. now rewrite Z.eqb_compare. }
  assert (Value : forall (s : bool) n k,
    Defs.F2R (Defs.Float Zaux.radix2 (SpecFloat.cond_Zopp s n) k)
    = Q2R (inject_Z (if s then - n else n) * two_to k)).
  { intros. now rewrite Q2R_mult, real_integer, real_two_to. }
  rewrite !Same. destruct (e =? infinite_exponent); [easy |]. destruct (e =? 0).
  - destruct m; [| | lia]; intros [= <-]; split; try reflexivity;
      [now rewrite real_literal | apply Value].
  - destruct (m + hidden_bit) eqn: E; try lia. intros [= <-]. split; [reflexivity | apply Value].
Qed.

Definition stl_point (f : file) (offset : Z) : attempt (vector Q) :=
  let at_ k := float32_value (word_at f (offset + k)) in
  match at_ 0, at_ 4, at_ 8 with
  | Some x, Some y, Some z => Done (Vector x y z)
  | _, _, _ => Failed (#"the point at byte " ++ show_count offset ++ #" is not finite")
  end.

Definition is_stl (f : file) : bool :=
  (84 <=? byte_count f) && (byte_count f =? 84 + 50 * word_at f 80).

Definition read_stl (f : file) : attempt (list (triangle Q)) :=
  let step faces offset :=
    do a <- stl_point f (offset + 12); do b <- stl_point f (offset + 24);
    do c <- stl_point f (offset + 36); Done (Triangle a b c :: faces) in
  at_offsets 84 50 (word_at f 80) step [].

(** * OBJ *)

Record obj := { points : PositiveMap.t (vector Q); point_count : Z; corners : list (Z * Z * Z) }.

Definition vertex_keywords := [#"v"; #"V"].
Definition face_keywords := [#"f"; #"F"].
Definition ignored_keywords :=
  split_at 32 #"vt vn vp g o s l p mtllib usemtl maplib usemap mg lod bevel c_interp d_interp".

Definition obj_vertex (o : obj) (words : list text) : attempt obj :=
  let number numbers word :=
    match decimal longest_coordinate word with
    | Some x => Done (x :: numbers)
    | None => Failed (#"'" ++ show_text word ++ #"' is not a decimal number, or has over 6000 "
                      ++ #"characters or an exponent past 6000")
    end in
  do numbers <- fold_until_failure number (backwards words) [];
  match numbers with
  | x :: y :: z :: _ =>
      let n := Z.succ (point_count o) in
      Done {| points := PositiveMap.add (Z.to_pos n) (Vector x y z) (points o);
              point_count := n; corners := corners o |}
  | _ => Failed #"a vertex needs three coordinates"
  end.

Definition obj_corner (o : obj) (word : text) : attempt Z :=
  match integer longest_coordinate (hd [] (split_at slash word)) with
  | Some i =>
      let index := if i <? 0 then point_count o + 1 + i else i in
      if (0 <? index) && (index <? largest_mesh_file) then Done index
      else Failed (#"there is no vertex " ++ show_text word)
  | None => Failed (#"'" ++ show_text word ++ #"' is not a vertex index")
  end.

Definition obj_face (o : obj) (words : list text) : attempt obj :=
  match words with
  | [a; b; c] =>
      do a <- obj_corner o a; do b <- obj_corner o b; do c <- obj_corner o c;
      Done {| points := points o; point_count := point_count o; corners := (a, b, c) :: corners o |}
  | _ => Failed (#"a face has " ++ show_count (count words)
    ++ #" corners, and only triangles are read")
  end.

Definition obj_statement (o : obj) (words : list text) : attempt obj :=
  match words with
  | [] => Done o
  | keyword :: rest =>
      if existsb (same_text keyword) vertex_keywords then obj_vertex o rest
      else if existsb (same_text keyword) face_keywords then obj_face o rest
      else if existsb (same_text keyword) ignored_keywords then Done o
      else Failed (#"'" ++ show_text keyword ++ #"' is not a statement of an OBJ of triangles")
  end.

(** The line so far, as words and letters from the last to the first. *)
Record line := { number : Z; width : Z; words : list text; letters : text; in_comment : bool }.

Definition new_line n :=
  {| number := n; width := 0; words := []; letters := []; in_comment := false |}.
Definition words_so_far (l : line) :=
  match letters l with [] => words l | _ => backwards (letters l) :: words l end.

Definition line_feed := 10.
Definition carriage_return := 13.
Definition blanks := [32; 9].
Definition comment_mark := 35.
Definition backslash := 92.

Definition obj_byte (state : obj * line) (c : Z) : attempt (obj * line) :=
  let (o, l) := state in
  let fail why := Failed (#"line " ++ show_count (number l) ++ #": " ++ why) in
  if (c =? line_feed) || (c =? carriage_return) then
    if last (hd [] (words_so_far l)) 0 =? backslash then fail #"continued lines are not read" else
    match obj_statement o (backwards (words_so_far l)) with
    | Done o => Done (o, new_line (if c =? line_feed then Z.succ (number l) else number l))
    | Failed why => fail why
    end
  else if in_comment l then Done state
  else if longest_line <=? width l then fail #"it has over 65536 characters"
  else if is_one_of blanks c || (c =? comment_mark) then
    Done (o, Build_line (number l) (Z.succ (width l)) (words_so_far l) [] (c =? comment_mark))
  else Done (o, Build_line (number l) (Z.succ (width l)) (words l) (c :: letters l) false).

Definition read_obj (f : file) : attempt (list (triangle Q)) :=
  do (o, _) <- read_text obj_byte f (Build_obj (PositiveMap.empty _) 0 [], new_line 1);
  let point i :=
    match PositiveMap.find (Z.to_pos i) (points o) with
    | Some p => Done p
    | None => Failed (#"there is no vertex " ++ show_count i)
    end in
  let step faces '(a, b, c) :=
    do a <- point a; do b <- point b; do c <- point c; Done (Triangle a b c :: faces) in
  fold_until_failure step (corners o) [].

(** The faces come in no particular order. *)
Definition read_mesh (f : file) : attempt (list (triangle Q)) :=
  if largest_mesh_file <? byte_count f then Failed #"it is larger than 1 GiB" else
  let start := bytes_from f 0 (Z.to_nat (Z.min 512 (byte_count f))) in
  do faces <- if is_stl f then read_stl f
              else if is_one_of start 0 then
                Failed #"it is not UTF-8 text, nor a binary STL whose size fits its count"
              else if same_text (firstn 5 start) #"solid" then Failed #"text STL is not read"
              else read_obj f;
  match faces with [] => Failed #"it has no triangles" | _ => Done faces end.
