# shellcheck shell=bash
# What the jobs of ./run share: installing packages and building.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cores=$(getconf _NPROCESSORS_ONLN)

say() { printf 'cffguard: %s\n' "$*" >&2; }

# need_packages PACKAGE...: installs the Debian packages that are missing.
need_packages() {
    local missing=() package as_root=()
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        [[ -d $root/build ]] || say "not Debian: this job needs your system's equivalents of: $*"
        return 0
    fi
    local installed
    installed=$(dpkg-query -W -f '${Package} ${db:Status-Status}\n' "$@" 2>/dev/null || true)
    for package in "$@"; do
        grep -qxF "$package installed" <<<"$installed" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            say "missing packages, and no sudo. As root: apt-get install ${missing[*]}"
            return 2
        fi
        as_root=(sudo)
    fi
    say "installing ${missing[*]}"
    # Standard input and output belong to the job: they may carry a font and its report.
    "${as_root[@]}" apt-get -qq -o DPkg::Lock::Timeout=300 update >&2 </dev/null ||
        say "could not refresh the package lists; trying with those at hand"
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o DPkg::Lock::Timeout=300 \
        --no-install-recommends install "${missing[@]}" >&2 </dev/null || return 2
}

# need_lists FILE...: the same for files of package names, with # comments.
need_lists() {
    local packages
    mapfile -t packages < <(sed 's/#.*//' "$@" | tr -s '[:space:]' '\n' | grep . | sort -u)
    need_packages "${packages[@]}"
}

# build NAME [CMAKE_OPTION...]: configures and builds build/NAME, silently unless that fails.
# With $build_target set, it builds only that.
build() {
    local folder=$root/build/$1
    shift
    mkdir -p "$folder"
    [[ -f $folder/CMakeCache.txt ]] || say "building in ${folder#"$root"/}"
    if ! (
        # Two jobs may start at once.
        if command -v flock >/dev/null; then flock 9; fi
        if [[ $(cat "$folder/options" 2>/dev/null) != "options: $*" ]]; then
            cmake -S "$root" -B "$folder" "$@" && echo "options: $*" >"$folder/options" || exit
        fi
        cmake --build "$folder" --parallel "$cores" ${build_target:+--target "$build_target"}
    ) >"$folder/build.log" 2>&1 </dev/null 9>"$folder/lock"; then
        tail -n 60 "$folder/build.log" >&2
        say "the build failed; see $folder/build.log"
        return 2
    fi
}

# need_npm_package NAME VERSION: unpacks it into build/downloads/NAME.
need_npm_package() {
    local folder=$root/build/downloads/$1 scratch
    [[ -f $folder/package.json ]] && return 0
    command -v npm >/dev/null || need_packages npm
    say "fetching $1 $2 from npm"
    mkdir -p "$(dirname "$folder")"
    scratch=$(mktemp -d "$root/build/downloads/fetch.XXXXXX")
    (cd "$scratch" && npm pack --silent "$1@$2" >/dev/null && tar -xzf ./*.tgz) || return 2
    mv "$scratch/package" "$folder"
    rm -rf "$scratch"
}

# The seeds come from the rule tests, so fuzzing needs what those need.
need_fuzzing_tools() {
    need_lists "$root/scripts/build-packages.txt" "$root"/tests/{.,container,fuzz,gate,pdf}/packages.txt
    need_packages clang libclang-rt-dev lld llvm
}

need_source_sans() { need_npm_package source-sans 3.52.0; }

need_web_fonts() {
    need_npm_package @fontsource/roboto 5.3.0 &&
        need_npm_package @fontsource-variable/roboto-flex 5.3.2 &&
        need_npm_package @fontsource/nabla 5.3.0 &&
        need_npm_package @fontsource/noto-color-emoji 5.3.2 &&
        need_npm_package @fontsource-variable/noto-nastaliq-urdu 5.3.0 &&
        need_npm_package material-symbols 0.50.0
}
