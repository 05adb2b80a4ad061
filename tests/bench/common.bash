# What the parts of the benchmark share: inputs, peers and timing. `work` is the scratch folder.
: "${here:?}" "${work:?}"
seed=${SEED:-1}
python=${PYTHON:-/usr/bin/python3}
declare -A libraries=([lemon]=-llemon [boost]='' [igraph]=-ligraph [openblas]=-lopenblas
    [flint]='-lflint -lgmp' [graphblas]=-lgraphblas [m4ri]=-lm4ri)

# generated FAMILY SIZE PARAMETER MAX_WEIGHT SEED: prints the file's path.
generated() {
    local IFS=-
    local file=$work/$*
    if [ ! -e "$file" ]; then
        "$work/generate" "$@" >"$file.part" && mv "$file.part" "$file"
    fi
    echo "$file"
}

# converted FORMAT FILE: prints the path of the same graph in that format.
converted() {
    if [ ! -e "$2.$1" ]; then
        case $1 in
        dot) awk 'BEGIN { print "digraph {" } { print $1, "->", $2 } END { print "}" }' "$2" ;;
        *) "$python" "$here/peers/readers.py" write "$1" "$2" ;;
        esac >"$2.part" && mv "$2.part" "$2.$1" || return
    fi
    echo "$2.$1"
}

# peer_command NAME: prints the words that run a peer, or fails if it is not installed.
peer_command() {
    local source=("$here/peers/$1".*) compiler=("${CC:-cc}") flags
    case ${source[0]} in
    *.py)
        "$python" -c "$(sed -nE 's/^ *((import|from) )/\1/p' "${source[0]}")" 2>"$work/$1.log" &&
            echo "$python ${source[0]}"
        return
        ;;
    *.cpp) compiler=("${CXX:-c++}" -std=c++17) ;;
    *.c) ;;
    *) command -v "$1" && return || return ;;
    esac
    read -ra flags <<<"${libraries[$1]}"
    [ "$work/$1" -nt "${source[0]}" ] ||
        "${compiler[@]}" -O3 -march=native -DNDEBUG -D_GNU_SOURCE -w -o "$work/$1" "${source[0]}" \
            "${flags[@]}" -lm 2>"$work/$1.log" || return
    echo "$work/$1"
}

microseconds() {
    local start=${EPOCHREALTIME/./}
    "${@:2}" >"$1" </dev/null || echo "${*:2} failed" | tee -a "$work/failures" >&2
    echo $((${EPOCHREALTIME/./} - start))
}

# seconds OUTPUT COMMAND...: the first run keeps its output. A quick command gets the median of three
# more runs, and one that writes much gets one more, so that no disk is timed.
seconds() {
    local first runs=0 run
    first=$(microseconds "$@")
    [ "$(wc -c <"$1")" -lt 1000000 ] || runs=1
    [ "$first" -ge 2000000 ] || runs=3
    for ((run = 0; run < runs; run++)); do microseconds /dev/null "${@:2}"; done | sort -n |
        awk -v time="$first" -v runs="$runs" 'NR == (runs + 1) / 2 { time = $1 }
                                              END { printf "%.3f", time / 1e6 }'
}

quotient() {
    awk "BEGIN { printf \"%.*f\", ($1 < 20 * $2) + ($1 < 3 * $2), $1 / $2 }"
}

# row CELL...: a line of a Markdown table.
row() {
    printf '| %s ' "$@"
    echo '|'
}

table() {
    echo
    row "$@"
    row "${@/*/---}"
}

# statistic KEY COMMAND...
statistic() {
    "${@:2}" --stats 2>&1 >/dev/null | sed -n "s/^$1=//p"
}

# input_files 'FAMILY SIZE PARAMETER MAX_WEIGHT [FORMAT]': the operands, one to a line.
input_files() {
    local words file
    read -ra words <<<"$1"
    file=$(generated "${words[@]:0:4}" "$seed")
    [ -z "${words[4]:-}" ] || file=$(converted "${words[4]}" "$file") || return
    echo "$file"
    [ "${words[0]}" != matrix ] || generated "${words[@]}" $((seed + 1))
}
