(** What a result says about a mesh. These definitions are part of what the theorem says. *)

From Flocq Require Import Core.
From Poinsot Require Export Watertight Spectrum Rationals Json.
Local Open Scope R_scope.

Inductive index := I0 | I1 | I2.

Definition component {T} (i : index) (v : vector T) : T :=
  match i with I0 => vx v | I1 => vy v | I2 => vz v end.

Definition tensor_entry {T} (i j : index) (s : tensor T) : T :=
  match i, j with
  | I0, I0 => xx s | I1, I1 => yy s | I2, I2 => zz s
  | I0, I1 | I1, I0 => xy s | I0, I2 | I2, I0 => xz s | I1, I2 | I2, I1 => yz s
  end.

(** * The options that a result records *)

Record settings := {
  read_as : option float_format;
  scale : vector Q;
  density : Q;
  about : option (vector Q) (** [None] is the centroid *) }.

(** The exact value; failing that, the plain numeral. *)
Definition recorded (result : list leaf) (p : list step) (default : attempt Q) : attempt Q :=
  match value_at result (Key #"exact" :: p), value_at result p with
  | Some (Quoted t), _ =>
      match fraction longest_value t with
      | Some x => Done x
      | None => Failed (#"'" ++ show_text t ++ #"' is not a fraction")
      end
  | None, Some (Number x) => Done x
  | None, None => default
  | _, _ => Failed #"its scale, density or reference point is not a number"
  end.

Definition recorded_vector result (name : text) default : attempt (vector Q) :=
  let at_ i := recorded result [Key name; Index i] default in
  do x <- at_ 0%Z; do y <- at_ 1%Z; do z <- at_ 2%Z; Done (Vector x y z).

Definition is_quoted (t : text) (s : scalar) : bool :=
  match s with Quoted u => same_text t u | _ => false end.

Definition settings_of (result : list leaf) : attempt settings :=
  do read_as <- match value_at result [Key #"read_as"] with
                | None => Done None
                | Some s => if is_quoted #"exact" s then Done None
                            else if is_quoted #"float32" s then Done (Some float32)
                            else if is_quoted #"float64" s then Done (Some float64)
                            else Failed #"its read_as is not exact, float32 or float64"
                end;
  do scale <- recorded_vector result #"scale"
                match value_at result [Key #"scale"] with
                | None => Done 1%Q
                | _ => Failed #"its scale is not three numbers"
                end;
  do density <- recorded result [Key #"density"] (Done 1%Q);
  do about <- if match value_at result [Key #"about"] with
                 | Some s => is_quoted #"centroid" s
                 | None => if value_at result [Key #"exact"; Key #"about"] then false else true
                 end
              then Done None
              else do p <- recorded_vector result #"about"
                             (Failed #"its reference point is not the centroid or three numbers");
                   Done (Some p);
  Done {| read_as := read_as; scale := scale; density := density; about := about |}.

(** The mesh that was measured: rounded if the result says so, and then scaled.
    A mirror turns the faces, so that they still look outward. *)
Definition measured (s : settings) : mesh -> mesh :=
  let k := real_vector (scale s) in
  let read x := match read_as s with Some f => nearest_float f x | None => x end in
  let place p := Vector (vx k * read (vx p)) (vy k * read (vy p)) (vz k * read (vz p)) in
  map (fun t => if Rle_dec 0 (vx k * vy k * vz k) then map_triangle place t
                else reversed (map_triangle place t)).

(** * Keys *)

Inductive quantity :=
| Scale (i : index) | Density | About (i : index) | Faces
| Volume | Mass | Centroid (i : index) | Inertia (i j : index)
| Moment (p q r : nat) | CentralMoment (p q r : nat)
| Principal (i : index) | Area.

Inductive form := Plain | Exact | LowerBound | UpperBound.

Definition index_of (s : step) : option index :=
  match s with Index 0 => Some I0 | Index 1 => Some I1 | Index 2 => Some I2 | _ => None end.

Definition highest_order := 50%Z.

Definition exponents (make : nat -> nat -> nat -> quantity) (name : text) : option quantity :=
  match split_at 44 name with
  | [p; q; r] =>
      match integer 3 p, integer 3 q, integer 3 r with
      | Some p, Some q, Some r =>
          if ((0 <=? Z.min p (Z.min q r)) && (p + q + r <=? highest_order))%Z
          then Some (make (Z.to_nat p) (Z.to_nat q) (Z.to_nat r)) else None
      | _, _, _ => None
      end
  | _ => None
  end.

Definition named {A} (choices : list (text * A)) (name : text) : option A :=
  option_map snd (find (fun choice => same_text name (fst choice)) choices).

Definition numbers :=
  [(#"density", Density); (#"faces", Faces); (#"volume", Volume); (#"mass", Mass); (#"area", Area)].
Definition vectors :=
  [(#"scale", Scale); (#"about", About); (#"centroid", Centroid);
    (#"principal_moments", Principal)].
Definition matrices := [(#"inertia", Inertia)].
Definition tables := [(#"moments", Moment); (#"central_moments", CentralMoment)].

Definition quantity_at (p : list step) : option quantity :=
  match p with
  | [Key name] => named numbers name
  | [Key name; Key powers] =>
      match named tables name with Some make => exponents make powers | None => None end
  | [Key name; i] =>
      match named vectors name, index_of i with Some make, Some i => Some (make i) | _, _ =>
          None end
  | [Key name; i; j] =>
      match named matrices name, index_of i, index_of j with
      | Some make, Some i, Some j => Some (make i j)
      | _, _, _ => None
      end
  | _ => None
  end.

Definition exact_key := Key #"exact".
Definition bounds_key := Key #"bounds".

Definition meaning (p : list step) : option (form * quantity) :=
  let as_ form p := option_map (pair form) (quantity_at p) in
  if starts_with [exact_key] p then as_ Exact (tl p)
  else if starts_with [bounds_key] p then
    match index_of (last p exact_key) with
    | Some I0 => as_ LowerBound (removelast (tl p))
    | Some I1 => as_ UpperBound (removelast (tl p))
    | _ => None
    end
  else as_ Plain p.

(** * The truth *)

Section Truth.
Variables (s : settings) (m : mesh) (apex : vector R).

Definition over_body : (vector R -> R) -> R := body_integral (cone apex m).
Definition true_volume : R := over_body (fun _ => 1).
Definition true_centroid : vector R :=
  Vector (over_body vx / true_volume) (over_body vy / true_volume) (over_body vz / true_volume).
Definition reference_point : vector R :=
  match about s with Some p => real_vector p | None => true_centroid end.
Definition true_inertia (p : vector R) : tensor R :=
  tensor_of (fun ij => Q2R (density s) * over_body (fun x => ij (point_inertia (minus x p)))).

Definition are_principal (v : vector R) : Prop :=
  vx v <= vy v <= vz v /\ principal_moments (true_inertia true_centroid) (vx v) (vy v) (vz v).

Definition truth (principal : vector R) (q : quantity) : R :=
  match q with
  | Scale i => Q2R (component i (scale s))
  | Density => Q2R (density s)
  | About i => component i reference_point
  | Faces => INR (length m)
  | Volume => true_volume
  | Mass => Q2R (density s) * true_volume
  | Centroid i => component i true_centroid
  | Inertia i j => tensor_entry i j (true_inertia reference_point)
  | Moment p q r => over_body (monomial_at origin p q r)
  | CentralMoment p q r => over_body (monomial_at true_centroid p q r)
  | Principal i => component i principal
  | Area => area m
  end.

End Truth.

(** A plain numeral stands for the double nearest it, and [null] for one past the range. *)
Definition states (f : form) (c : scalar) (v : R) : Prop :=
  let double := nearest_float float64 in
  match f, c with
  | Plain, Number x => double (Q2R x) = double v /\ Rabs (double v) < bpow radix2 1024
  | Plain, Null => bpow radix2 1024 <= Rabs (double v)
  | Exact, Quoted t => exists x, fraction longest_value t = Some x /\ Q2R x = v
  | LowerBound, Quoted t => exists x, decimal longest_value t = Some x /\ Q2R x <= v
  | UpperBound, Quoted t => exists x, decimal longest_value t = Some x /\ v <= Q2R x
  | _, _ => False
  end.

Definition is_true (value : quantity -> R) (l : leaf) : Prop :=
  exists f q, meaning (path l) = Some (f, q) /\ states f (content l) (value q).

(** Only these may be left open: keys without a meaning here, and numbers that need not be
    rational. *)
Definition may_be_left (l : leaf) : Prop :=
  match meaning (path l) with
  | None | Some (_, (Principal _ | Area)) => True
  | Some _ => False
  end.
