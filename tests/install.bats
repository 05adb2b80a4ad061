#!/usr/bin/env bats
# The way of a packager: from the tarball to an installed suite, and back out.
load common

@test "the tarball builds, installs and uninstalls" {
    make -s -C "$ROOT" dist BUILD="$PWD"
    tar -xzf edgekit-*.tar.gz
    cd edgekit-*/
    place=(DESTDIR="$BATS_TEST_TMPDIR/stage" PREFIX=/opt/kit)
    kit=$BATS_TEST_TMPDIR/stage/opt/kit
    make -s -j 2 CFLAGS=-O0 install "${place[@]}"
    [ "$(find "$kit" -type f | wc -l)" = 20 ]
    "$kit/bin/ghtree" formats/sample.dimacs | cmp - <(ghtree formats/sample.dimacs)
    if [[ $(man --version 2>/dev/null) == 'man '[0-9]* ]]; then
        [[ $(man -M "$kit/share/man" ghtree) == *Gomory-Hu* ]]
    fi
    make -s uninstall "${place[@]}"
    [ "$(find "$kit" -type f)" = '' ]
}

completes() {
    # shellcheck source=cmd/completion.bash
    source "$ROOT/cmd/completion.bash"
    COMP_WORDS=("$@")
    COMP_CWORD=$(($# - 1))
    _edgekit "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}" || true
    echo "${COMPREPLY[*]}"
}

@test "bash completes options and their words" {
    gives '--clusters' completes msf --cl
    gives 'kkt kruskal' completes msf -a k
    gives 'max min' completes ghtree --duplicates = m
}
