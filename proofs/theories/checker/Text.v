(** Files, and the numerals in them. These definitions are part of what the theorem says. *)

From Coq Require Import String Ascii.
From Coq Require Export ZArith QArith Bool List.
Export ListNotations String.StringSyntax.
Local Open Scope Z_scope.

(** Bytes, each from 0 to 255. *)
Definition text := list Z.

Definition text_of (s : string) : text :=
  map (fun c => Z.of_N (N_of_ascii c)) (list_ascii_of_string s).
Arguments text_of s%string.
Notation "# s" := (text_of s) (at level 0, s at level 0).

Fixpoint same_text (a b : text) : bool :=
  match a, b with
  | [], [] => true
  | x :: a', y :: b' => (x =? y) && same_text a' b'
  | _, _ => false
  end.

Definition is_one_of (characters : text) (c : Z) : bool := existsb (Z.eqb c) characters.

(** These need no stack, however long the list. *)
Definition backwards {A} (l : list A) := rev_append l [].
Definition count {A} (l : list A) : Z := fold_left (fun n _ => Z.succ n) l 0.

Definition split_at (separator : Z) (t : text) : list text :=
  let step '(part, parts) c := if c =? separator then ([], part :: parts) else (c :: part, parts) in
  let (part, parts) := fold_left step (backwards t) ([], []) in part :: parts.

(** * Failures *)

Inductive attempt (A : Type) := Done (a : A) | Failed (why : text).
Arguments Done {A}.
Arguments Failed {A}.

Notation "'do' x <- a ; b" := (match a with Done x => b | Failed why => Failed why end)
  (at level 200, x pattern, a at level 100, b at level 200).

Fixpoint last_digits (places : nat) (n : Z) (after : text) : text :=
  match places with
  | O => after
  | S places =>
      (if n <? 10 then fun t => t else last_digits places (n / 10)) (48 + n mod 10 :: after)
  end.

Definition show_count (n : Z) : text := last_digits 20 n [].

(** The start of a user's text, without anything that a terminal would act on. *)
Definition show_text (t : text) : text :=
  map (fun c => if (32 <=? c) && (c <? 127) then c else 63) (firstn 60 t).

(** * Files *)

Record file := { byte_count : Z; byte_at : Z -> Z }.

Fixpoint bytes_from (f : file) (start : Z) (n : nat) : text :=
  match n with O => [] | S n => byte_at f start :: bytes_from f (Z.succ start) n end.

(** Takes a step at each of so many offsets, until one fails. *)
Definition at_offsets {S} (start stride steps : Z) (step : S -> Z -> attempt S) (s : S)
    : attempt S :=
  snd (Z.iter steps (fun '(offset, state) => (offset + stride, do s <- state; step s offset))
         (start, Done s)).

Fixpoint fold_until_failure {A S} (step : S -> A -> attempt S) (l : list A) (s : S) : attempt S :=
  match l with
  | [] => Done s
  | a :: rest => do next <- step s a; fold_until_failure step rest next
  end.

(** Takes a step for each byte after any byte-order mark, and then for a line feed. *)
Definition read_text {S} (step : S -> Z -> attempt S) (f : file) (s : S) : attempt S :=
  let start := if (3 <=? byte_count f) && same_text (bytes_from f 0 3) [239; 187; 191] then 3
  else 0 in
  let block s offset :=
    fold_until_failure step
      (bytes_from f offset (Z.to_nat (Z.min 256 (byte_count f - offset)))) s in
  do s <- at_offsets start 256 ((byte_count f - start + 255) / 256) block s; step s 10.

(** * Numerals *)

Definition zero_digit := 48.
Definition ten := 10.
Definition plus_sign := 43.
Definition minus_sign := 45.
Definition decimal_point := 46.
Definition slash := 47.
Definition exponent_marks := #"eEdD".

(** Appends the leading digits to [value]. Also gives how many there were, and what follows. *)
Fixpoint digits (value places : Z) (t : text) : Z * Z * text :=
  match t with
  | c :: rest =>
      let d := c - zero_digit in
      if (0 <=? d) && (d <? ten) then digits (ten * value + d) (Z.succ places) rest
      else (value, places, t)
  | [] => (value, places, t)
  end.

Definition sign (t : text) : Z * text :=
  match t with
  | c :: rest => if c =? minus_sign then (-1, rest) else if c =? plus_sign then (1, rest)
  else (1, t)
  | [] => (1, t)
  end.

(** Each of these takes a limit, on the number of characters and on the exponent. *)
Definition integer (limit : Z) (t : text) : option Z :=
  if limit <? count t then None else
  let (s, t) := sign t in
  match digits 0 0 t with
  | (n, places, []) => if 0 <? places then Some (s * n) else None
  | _ => None
  end.

Definition decimal (limit : Z) (t : text) : option Q :=
  if limit <? count t then None else
  let (s, t) := sign t in
  let '(n, whole, t) := digits 0 0 t in
  let '(n, places, t) :=
    match t with
    | c :: rest => if c =? decimal_point then digits n 0 rest else (n, 0, t)
    | [] => (n, 0, t)
    end in
  let exponent :=
    match t with
    | [] => Some 0
    | c :: rest => if is_one_of exponent_marks c then integer limit rest else None
    end in
  match exponent with
  | Some e =>
      if (whole + places =? 0) || (limit <? Z.abs e) then None
      else if places <=? e then Some (inject_Z (s * n * ten ^ (e - places)))
      else Some (Qmake (s * n) (Z.to_pos (ten ^ (places - e))))
  | None => None
  end.

Definition fraction (limit : Z) (t : text) : option Q :=
  match split_at slash t with
  | [n] => option_map inject_Z (integer limit n)
  | [n; d] =>
      match integer limit n, integer limit d with
      | Some n, Some (Zpos d) => Some (Qmake n d)
      | _, _ => None
      end
  | _ => None
  end.

Example numerals :
  map (decimal 9) [#"010"; #"-.25"; #"+1.5E+02"; #"3.d-1"; #"."; #"1e"; #"1e10"; #"0x1"; #"1,5"]
  = [Some (Qmake 10 1); Some (Qmake (-25) 100); Some (Qmake 150 1); Some (Qmake 3 10)]
    ++ repeat None 5
  /\ map (fraction 9) [#"-3/80"; #"7"; #"1/0"; #"1/-2"; #"1/2/3"; #"0.5"]
     = [Some (Qmake (-3) 80); Some (Qmake 7 1)] ++ repeat None 4.
Proof. now split. Qed.
