#!/usr/bin/env bats
# Runs every example in the README and the man pages. Blanks and tabs count alike.
load common

# From a man page or Markdown: the lines of the blocks that start with `$ `.
transcripts() {
    awk '/^(\.Ed|```$)/ && inside { inside = 0; next }
         inside == 1 { inside = /^\$ / ? 2 : 3 }
         inside == 2 { print }
         /^(\.Bd -literal|```.)/ { inside = 1 }' "$1" |
        case $1 in
        *.md) cat ;;
        *) sed -e 's/\\&//g; s/\\-/-/g; s/\\(dq/"/g' -e "s/\\\\(aq/'/g" -e 's/\\e/\\/g' ;;
        esac
}

squeezed() {
    tr -s ' \t' ' ' <"$1" | sed 's/^ //; s/ $//'
}

examples_hold() {
    # The README's first command builds; the install test does that for real.
    mkdir -p build
    ln -s "$ROOT/formats" formats
    ln -s "$(dirname "$(command -v ghtree)")" build/bin
    echo 'all:;@:' >Makefile
    : >want
    transcripts "$1" | awk '
        /^\$ / { sub(/^\$ /, ""); goes_on = 1 }
        goes_on { print > "script"; goes_on = /[\\|]$/; next }
        { print > "want" }'
    [ -s script ] && [ -s want ]
    LC_ALL=C bash -e script >got 2>&1 </dev/null || echo "status $?" >>got
    diff <(squeezed want) <(squeezed got)
}

@test "README" { examples_hold "$ROOT/README.md"; }
@test "edgekit(7)" { needs_parallel && examples_hold "$ROOT/man/edgekit.7"; }
@test "edgekit-formats(5)" { examples_hold "$ROOT/man/edgekit-formats.5"; }
@test "approxflow(1)" { examples_hold "$ROOT/man/approxflow.1"; }
@test "ghtree(1)" { examples_hold "$ROOT/man/ghtree.1"; }
@test "mincut(1)" { examples_hold "$ROOT/man/mincut.1"; }
@test "msf(1)" { examples_hold "$ROOT/man/msf.1"; }
@test "strassen(1)" { examples_hold "$ROOT/man/strassen.1"; }
@test "tclosure(1)" { examples_hold "$ROOT/man/tclosure.1"; }
