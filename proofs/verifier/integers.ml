(* Coq's functions of these names, which are 0 outside their domains. *)

let even = Z.is_even
let gcd = Z.gcd
let log2 n = if Z.sign n <= 0 then Z.zero else Z.of_int (Z.log2 n)
let pow n e = if Z.sign e < 0 then Z.zero else Z.pow n (Z.to_int e)
let sqrt n = if Z.sign n < 0 then Z.zero else Z.sqrt n
