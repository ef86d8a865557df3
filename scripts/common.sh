# shellcheck shell=bash
# What the scripts that build share. They call these functions from the top folder of the project.

job_count() {
  echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}"
}

# configure FOLDER [CMAKE OPTION...]
configure() {
  # Unlike -G, the variable yields to the generator of a folder that is already configured.
  if command -v ninja >/dev/null; then export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}; fi
  cmake -S . -B "$@" --log-level=WARNING
}

# Prints its arguments, one a line, so that they stand out in a long log.
announce() {
  local rule='================================================================================'
  printf '%s\n' '' "$rule" "$@" "$rule"
}
