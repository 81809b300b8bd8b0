if(POINSOT_BUILD_PROOFS OR POINSOT_BUILD_VERIFIER)
  poinsot_pytest(verifier)
endif()
