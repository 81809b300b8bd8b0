(** A JSON document as the list of its values, each with the path to it. Nothing is dropped, not
    even a key that is given twice. These definitions are part of what the theorem says. *)

From Poinsot Require Export Text.
Local Open Scope Z_scope.

Definition largest_result_file := 2 ^ 26.
Definition longest_value := 200000.
Definition most_values := 1000000.
Definition deepest := 32.

Inductive step := Key (name : text) | Index (position : Z).

(** [Empty] is an array or an object with nothing in it. *)
Inductive scalar := Null | Boolean (b : bool) | Number (x : Q) | Quoted (t : text) | Empty.

Record leaf := { path : list step; content : scalar }.

Inductive token := Mark (c : Z) | Scalar (s : scalar).
Inductive expected := AValue | AValueOrEnd | AKey | AKeyOrEnd | AColon | ACommaOrEnd.

(** The place and the leaves are kept from the last to the first. *)
Record parser := { place : list step; expects : expected; leaves : list leaf; leaf_count : Z }.

Definition parse (p : parser) (t : token) : attempt parser :=
  let is (mark : text) := match t with Mark c => is_one_of mark c | _ => false end in
  let go place next := Done (Build_parser place next (leaves p) (leaf_count p)) in
  let emit place s :=
    if most_values <=? leaf_count p then Failed #"it has over 1000000 values" else
    Done (Build_parser place ACommaOrEnd (Build_leaf (backwards place) s :: leaves p)
      (leaf_count p + 1)) in
  let refuse wanted := Failed (#"this is not JSON: expected " ++ wanted) in
  match expects p, t, place p with
  | (AValue | AValueOrEnd), Scalar s, here => emit here s
  | (AValue | AValueOrEnd) as wanted, Mark _, here =>
      if deepest <=? count here then Failed #"it is nested over 32 deep"
      else if is #"{" then go here AKeyOrEnd
      else if is #"[" then go (Index 0 :: here) AValueOrEnd
      else match wanted, is #"]" with
           | AValueOrEnd, true => emit (tl here) Empty
           | _, _ => refuse #"a value"
           end
  | (AKey | AKeyOrEnd), Scalar (Quoted name), here => go (Key name :: here) AColon
  | AKeyOrEnd, _, here => if is #"}" then emit here Empty else refuse #"a key"
  | AKey, _, _ => refuse #"a key"
  | AColon, _, here => if is #":" then go here AValue else refuse #"a colon"
  | ACommaOrEnd, _, Key _ :: outer =>
      if is #"," then go outer AKey else if is #"}" then go outer ACommaOrEnd
      else refuse #"',' or '}'"
  | ACommaOrEnd, _, Index i :: outer =>
      if is #"," then go (Index (i + 1) :: outer) AValue
      else if is #"]" then go outer ACommaOrEnd else refuse #"',' or ']'"
  | ACommaOrEnd, _, [] => Failed #"more follows the first result, and only one is read"
  end.

Inductive mode := Bare | InString | AfterBackslash.
Record scanner := { offset : Z; within : mode; characters : text; so_many : Z; parsed : parser }.

Definition quote := 34.
Definition escape := 92.
Definition spaces := [32; 9; 10; 13].
Definition marks := #"{}[],:".

Definition end_word (p : parser) (word : text) : attempt parser :=
  match word with [] => Done p | _ =>
    match decimal longest_value word with
    | Some x => parse p (Scalar (Number x))
    | None =>
        if same_text word #"null" then parse p (Scalar Null)
        else if same_text word #"true" then parse p (Scalar (Boolean true))
        else if same_text word #"false" then parse p (Scalar (Boolean false))
        else Failed (#"'" ++ show_text word
                     ++ #"' is not a JSON value, or has an exponent past 200000")
    end
  end.

(** Only the escapes of a quote, a slash and a backslash are decoded; others stay as written. *)
Definition scan (s : scanner) (c : Z) : attempt scanner :=
  let keep mode characters :=
    if longest_value <=? so_many s then Failed #"a value has over 200000 characters"
    else Done (Build_scanner (Z.succ (offset s)) mode characters (Z.succ (so_many s)) (parsed s)) in
  let restart mode p := do p <- p; Done (Build_scanner (Z.succ (offset s)) mode [] 0 p) in
  let word _ := end_word (parsed s) (backwards (characters s)) in
  match
    match within s with
    | InString =>
        if c =? quote
        then restart Bare (parse (parsed s) (Scalar (Quoted (backwards (characters s)))))
        else if c =? escape then keep AfterBackslash (characters s)
        else keep InString (c :: characters s)
    | AfterBackslash =>
        if is_one_of [quote; slash; escape] c then keep InString (c :: characters s)
        else keep InString (c :: escape :: characters s)
    | Bare =>
        if c =? quote then restart InString (word tt)
        else if is_one_of spaces c then restart Bare (word tt)
        else if is_one_of marks c then restart Bare (do p <- word tt; parse p (Mark c))
        else keep Bare (c :: characters s)
    end
  with
  | Done next => Done next
  | Failed why => Failed (#"byte " ++ show_count (offset s) ++ #": " ++ why)
  end.

Definition read_json (f : file) : attempt (list leaf) :=
  if largest_result_file <? byte_count f then Failed #"it is larger than 64 MiB" else
  do s <- read_text scan f (Build_scanner 0 Bare [] 0 (Build_parser [] AValue [] 0));
  match within s, parsed s with
  | Bare, Build_parser [] ACommaOrEnd found _ => Done (backwards found)
  | _, _ => Failed #"it is empty or cut short"
  end.

Definition same_step (a b : step) : bool :=
  match a, b with Key s, Key t => same_text s t | Index i, Index j => i =? j | _, _ => false end.

Fixpoint starts_with (prefix whole : list step) : bool :=
  match prefix, whole with
  | [], _ => true
  | a :: p, b :: w => same_step a b && starts_with p w
  | _, [] => false
  end.

(** The first value at this path or below it. *)
Definition value_at (result : list leaf) (prefix : list step) : option scalar :=
  option_map content (find (fun l => starts_with prefix (path l)) result).

Definition show_path (p : list step) : text :=
  match flat_map (fun s => match s with
                           | Key name => #"." ++ show_text name
                           | Index i => #"[" ++ show_count i ++ #"]"
                           end) p with
  | c :: rest => if c =? decimal_point then rest else c :: rest
  | [] => []
  end.
