(* poinsot-verify: hands the bytes of two files to the extracted checker, and prints its answer. *)

let usage = {|Usage: poinsot-verify MESH RESULT.json

Proves that RESULT.json, from `poinsot props --json`, is true of MESH, a binary STL or an OBJ of
triangles, and lists the keys that were and were not checked. - is standard input.
Status: 0 proved; 1 something is false, or the mesh is not closed;
2 the files cannot be read, or there is nothing to check.
|}

let code c = Z.of_int (Char.code c)
let text s = List.map code (List.of_seq (String.to_seq s))
let print channel = List.iter (List.iter (fun c -> output_byte channel (Z.to_int c)))

(* Stops past the checker's largest size, so that an endless stream is refused too. *)
let read name =
  let channel = if name = "-" then stdin else open_in_bin name and bytes = Buffer.create 65536 in
  (try
     while Buffer.length bytes <= Z.to_int Checker.largest_mesh_file do
       Buffer.add_channel bytes channel 65536
     done
   with End_of_file -> () | Sys_error why -> raise (Sys_error (name ^ ": " ^ why)));
  { Checker.byte_count = Z.of_int (Buffer.length bytes);
    byte_at = (fun offset -> code (Buffer.nth bytes (Z.to_int offset))) }

let main () =
  match Sys.argv with
  | [| _; ("-h" | "--help") |] -> print_string usage; 0
  | [| _; mesh; result |] ->
      let answer = Checker.run (text mesh) (text result) (read mesh) (read result) in
      print stdout answer.printed; flush stdout; print stderr answer.errors; Z.to_int answer.status
  | _ -> prerr_string usage; 2

let () =
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200 };
  exit (try main () with
        | Sys_error why -> prerr_endline ("error: " ^ why); 2
        | Out_of_memory | Stack_overflow -> prerr_endline "error: there is not enough memory"; 2)
