# shellcheck shell=bash
# What test-c.sh and test-r.sh share. Both run in a new folder, outside the checkout.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# Every build shares this directory, so that dependencies are compiled once for each profile.
CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-$root/target}")
export CARGO_TARGET_DIR
work=$(mktemp -d)
trap 'wait; rm -rf "$work"' EXIT
cd "$work" || exit

fail() {
    echo "FAILED: $*" >&2
    exit 1
}

# expect OUTPUT COMMAND...
expect() {
    local found
    found=$("${@:2}")
    [[ $found == "$1" ]] || fail "${*:2} printed '$found', not '$1'"
}

# refuses WORDS COMMAND...
refuses() {
    local found
    found=$("${@:2}" 2>&1) && fail "${*:2} succeeded"
    [[ $(tr -s ' \n' ' ' <<<"$found") == *"$1"* ]] || fail "${*:2} printed '$found', without '$1'"
}

# snippets LANGUAGE PAGE: the page's blocks of code in that language.
snippets() {
    sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/ { /^\`\`\`/!p }" "$root/$2"
}

# The working tree as it is, which need not be committed, nor even a checkout.
make_repository() {
    git init --quiet --initial-branch main "$work/repository"
    local git=(git -C "$root" --git-dir "$work/repository/.git" --work-tree "$root")
    "${git[@]}" add --all
    "${git[@]}" -c user.name=test -c user.email= -c commit.gpgsign=false commit --quiet --no-verify -m test
}

# run_steps FUNCTION... A step's output is shown only if it fails.
run_steps() {
    local step started status
    for step in "$@"; do
        started=$SECONDS
        # Bash ignores `set -e` inside a condition, so the status is read afterwards.
        set +e
        (
            set -e
            "$step"
        ) >"$work/$step.log" 2>&1
        status=$?
        set -e
        if ((status != 0)); then
            cat "$work/$step.log"
            fail "${step//_/ }"
        fi
        echo "${step//_/ }: ok, $((SECONDS - started)) s"
    done
}
