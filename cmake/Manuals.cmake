# A script: has PROGRAM write its man pages and shell completions under OUTPUT.

function(write_completions shell folder name)
  file(MAKE_DIRECTORY "${OUTPUT}/completions/${folder}")
  execute_process(COMMAND "${PROGRAM}" completions ${shell}
                  OUTPUT_FILE "${OUTPUT}/completions/${folder}/${name}" COMMAND_ERROR_IS_FATAL ANY)
endfunction()

file(REMOVE_RECURSE "${OUTPUT}/man1")
file(MAKE_DIRECTORY "${OUTPUT}/man1")
execute_process(COMMAND "${PROGRAM}" man "${OUTPUT}/man1" COMMAND_ERROR_IS_FATAL ANY)
write_completions(bash bash-completion/completions edsmatch)
write_completions(zsh zsh/site-functions _edsmatch)
write_completions(fish fish/vendor_completions.d edsmatch.fish)
