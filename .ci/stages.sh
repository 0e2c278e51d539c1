# What .ci/run and .ci/thorough share. Each defines its stages as functions named stage_NAME.

# The caches lie outside the checkout, so that a fresh clone on the same machine finds them.
cache=${XDG_CACHE_HOME:-$HOME/.cache}/alphacts-ci
export CCACHE_DIR=$cache/ccache CCACHE_BASEDIR=$PWD MESA_SHADER_CACHE_DIR=$cache/shaders
export CMAKE_CXX_COMPILER_LAUNCHER=ccache CMAKE_GENERATOR=Ninja
# Warnings are errors here, and not in users' builds.
export CXXFLAGS="${CXXFLAGS:-} -Werror"

require_packages() {
  local package missing=() sudo=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${Status}' "$package" 2>/dev/null) == *'ok installed' ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  [[ $EUID == 0 ]] || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" \
    >/dev/null
}

# run_stages "ALL STAGES" [CHOSEN...] stops at the first stage that fails.
run_stages() {
  local all=$1 stage started times=""
  shift
  for stage in "$@"; do
    [[ " $all " == *" $stage "* ]] || { echo "$0: there is no stage \"$stage\"; choose from: $all" >&2; exit 2; }
  done
  for stage in ${@:-$all}; do
    echo "== $stage"
    started=$SECONDS
    "stage_$stage"
    echo "== $stage took $((SECONDS - started)) s"
    times+=$(printf '\n%-10s %5d s' "$stage" $((SECONDS - started)))
  done
  printf '%s\n%-10s %5d s\n' "$times" total "$SECONDS"
}
