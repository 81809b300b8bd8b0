find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
find_program(POINSOT_COQC coqc)
find_program(POINSOT_OCAMLFIND ocamlfind)
if(NOT POINSOT_COQC OR NOT POINSOT_OCAMLFIND)
  message(FATAL_ERROR "The proofs and poinsot-verify need Coq and OCaml: install the packages in "
                      "scripts/packages/proofs, or configure with -DPOINSOT_BUILD_PROOFS=OFF "
                      "-DPOINSOT_BUILD_VERIFIER=OFF.")
endif()

set(work "${CMAKE_CURRENT_BINARY_DIR}/theories")
set(verifier "${PROJECT_BINARY_DIR}/poinsot-verify")
file(GLOB_RECURSE verifier_sources CONFIGURE_DEPENDS theories/*.v verifier/*.v verifier/*.ml)
add_custom_command(OUTPUT "${verifier}"
  COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/build_verifier.py" "${work}" "${verifier}"
  DEPENDS ${verifier_sources} build_verifier.py coq_project.py
  COMMENT "Extracting poinsot-verify from its proof" VERBATIM)
add_custom_target(poinsot_verify ALL DEPENDS "${verifier}")

if(POINSOT_INSTALL)
  # Optional, since scripts/run builds the program alone.
  install(PROGRAMS "${verifier}" TYPE BIN OPTIONAL)
  install(FILES verifier/poinsot-verify.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
endif()

if(NOT (POINSOT_BUILD_TESTS AND POINSOT_BUILD_PROOFS))
  return()
endif()

add_executable(poinsot_tracer tracer/main.cpp)
poinsot_configure(poinsot_tracer)
target_compile_options(poinsot_tracer PRIVATE -O0)
target_link_libraries(poinsot_tracer PRIVATE poinsot::core)

add_custom_target(regenerate_proofs
  COMMAND poinsot_tracer "${CMAKE_CURRENT_SOURCE_DIR}/theories/generated" VERBATIM)

# Makes the test proofs.STEP from that step of check.py.
function(poinsot_proof_test step)
  add_test(NAME proofs.${step}
           COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/check.py" ${step} ${ARGN})
  set_tests_properties(proofs.${step} PROPERTIES LABELS proofs TIMEOUT 600)
endfunction()

poinsot_proof_test(generated "$<TARGET_FILE:poinsot_tracer>")
poinsot_proof_test(compile "${work}")
poinsot_proof_test(assumptions "${work}")
poinsot_proof_test(coqchk "${work}")
poinsot_proof_test(mutations "${work}" --compiler "${CMAKE_CXX_COMPILER}")

set_tests_properties(proofs.compile PROPERTIES FIXTURES_SETUP compiled_proofs)
set_tests_properties(proofs.assumptions proofs.coqchk proofs.mutations
                     PROPERTIES FIXTURES_REQUIRED compiled_proofs)
set_tests_properties(proofs.compile proofs.coqchk proofs.mutations PROPERTIES PROCESSORS 2)
