#!/usr/bin/env bash
# Runs the tests and examples of the installed NoetherianOperators against FastNoetherian.
# A test passes if it ends without an error. An example must also give results of the same types,
# and the same truth values and integers, as in the transcript that Macaulay2 installed.
# Usage: NOETHERIAN=program interfaces/macaulay2/tests/original.sh
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
export PACKAGE_FOLDER="$here/../"
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"

m2() { timeout 300 M2 -q --silent --stop --no-debug --no-readline --no-randomize --print-width 77 "$@"; }

# Runs a file as if it were typed, and appends to `calls` who answered each call.
against() {
    local before
    before=$(wc -l <calls)
    { cat "$1"; echo
      echo 'scanPairs(whoAnswered(), (key, n) -> openOutAppend "calls" << n << " " << demark(" ", key) << endl << close);'
    } | m2 -e 'path = prepend(getenv "PACKAGE_FOLDER", path); needsPackage "FastNoetherian";' >"$1.log" 2>&1 || return
    [ "$(wc -l <calls)" -eq "$before" ] || echo "$1" >>users
}

inputs() { awk '/^i[0-9]+ : / { sub(/^i[0-9]+ : /, ""); typed = 1 } /^$/ || /^ ?--/ { typed = 0 } typed' "$1"; }
results() { grep -E '^o[0-9]+ (: |= (true|false|[0-9]+)$)' "$1" | sed -E 's/ +/ /g' || true; }

failures=0
report() {
    local kind=$1 passed=$2 total=$3
    echo "$passed of $total $kind of NoetherianOperators pass"
    echo "  $(grep -c . users) of them call a function that the package replaces"
    awk '{ all += $1 } $3 == "noetherian" { ours += $1 } END { print "  the command answered " ours + 0 " of " all + 0 " calls" }' calls
    awk '$3 != "noetherian" { n = $1; $1 = ""; $3 = "fell through:"; count[$0] += n } END { for (k in count) print "  " count[k] k }' calls | sort -k2
    [ "$total" -gt 0 ] && [ "$passed" -eq "$total" ] || failures=1
}

transcripts=$(M2 --script "$here/extract.m2")

: >calls
: >users
passed=0 total=0
for file in test-*.m2; do
    total=$((total + 1))
    if against "$file"; then passed=$((passed + 1)); else echo "FAILED $file"; tail -n 8 "$file.log"; fi
done
report tests "$passed" "$total"

: >calls
: >users
passed=0 total=0
for transcript in "$transcripts"/*.out; do
    total=$((total + 1))
    inputs "$transcript" >example.m2
    if against example.m2 && diff <(results "$transcript") <(results example.m2.log); then
        passed=$((passed + 1))
    else
        echo "FAILED ${transcript##*/}"
        tail -n 8 example.m2.log
    fi
done
report examples "$passed" "$total"
exit "$failures"
