(** Writes the checker as OCaml. Coq's integers become Zarith's, by the standard library's table and
    by these five further lines. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt ZArith.
From Poinsot Require Import Messages.

Extract Constant Z.even => "Integers.even".
Extract Constant Z.gcd => "Integers.gcd".
Extract Constant Z.log2 => "Integers.log2".
Extract Constant Z.pow => "Integers.pow".
Extract Constant Z.sqrt => "Integers.sqrt".

Extraction "checker.ml" run.
