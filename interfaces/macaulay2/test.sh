#!/usr/bin/env bash
# Installs and checks the package, and runs the tests and examples of NoetherianOperators against it.
# Also tests `--format m2` against Macaulay2, and `--format latex` against pdflatex if that is there.
# Usage: interfaces/macaulay2/test.sh [the noetherian program]
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
for program in "${1:-noetherian}" M2; do
    command -v "$program" >/dev/null || { echo "cannot find $program" >&2; exit 2; }
done
NOETHERIAN=$(realpath "$(command -v "${1:-noetherian}")")
SCRIPTS=$(mktemp -d)
export NOETHERIAN SCRIPTS
trap 'rm -r "$SCRIPTS"' EXIT
cd "$SCRIPTS"

write() {
    "$NOETHERIAN" "${@:2}" --format m2 -o "$1.m2"
    "$NOETHERIAN" "${@:2}" --format latex -o "$1.tex"
}

count=0
for names in "x y t" "x x_1 x_2" "d o pi" "a da dda" "R S P" "my_var end for" "α zeta ξ_1" "gcd e1 E"; do
    read -r u v w <<<"$names"
    write "names-$((count += 1))" operators -e "$u,$v,$w
0
$u^2, $v^2-$u*$w"
done

line='x^2, y^2 - x*t'
module='R = QQ[x,y]; M = matrix{{x, y}, {0, x}}'
write module operators -e "$module"
write numerical operators -e "$line" --strategy numerical
write hilbert-point hilbert-point -e "$line"
write specialize specialize -e "$line" --point 0,0,0.5+ii
write dual dual -e 'x^2 - 2, y^2' --point 1.41421356237,0
write corners corners -e 'x^2, x*y' --point 0,0
write embedded embedded -e 'x^2, x*y' --point 0,0
write ideal ideal -e 'R = QQ[x,y]; P = ideal x; L = {{dx, y}, {1, 0}}'
write decompose decompose -e 'x^2, x*y'
write pde pde -e "$module"
write member member -e "$line" 'x*y^2'
write verify verify -e 'R = QQ[x]; I = ideal x^2; L = {1, dx}'
write compare compare -e "$line"
write strategies strategies

count=0
for field in 'ZZ/32003' 'ZZ/2' 'GF(9)' 'frac(QQ[a])' 'toField(QQ[a]/(a^2+1))' 'toField(frac(QQ[s])[a]/(a^2-s))'; do
    write "field-$((count += 1))" operators -e "R = ${field}[x,y,t]; I = ideal(x^2, y^2 - x*t)"
    write "field-components-$count" decompose -e "R = ${field}[x,y]; I = ideal(x^2, x*y)"
done

if command -v pdflatex >/dev/null; then
    for file in *.tex; do
        pdflatex -interaction=batchmode -halt-on-error "$file" >/dev/null || { cat "${file%.tex}.log"; exit 1; }
        echo "ok  compiles $file"
    done
else
    echo "SKIPPED the LaTeX documents: cannot find pdflatex"
fi
M2 --script "$here/tests/scripts.m2"

mkdir installed
PACKAGE_FOLDER="$here/" M2 --script "$here/tests/install.m2"
"$here/tests/original.sh"
