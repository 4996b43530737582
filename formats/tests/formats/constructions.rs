//! Constructions and failures in Macaulay2 scripts. Macaulay2 1.21 gave the expected values.

use noetherian_formats::{Reader, read};

use crate::{assert_ideal, assert_reads};

const RING: &str = "R = QQ[x,y,z]\n";

#[test]
fn matrices_and_modules() {
    for (script, columns) in [
        ("M = matrix{{x},{1}} ** matrix{{y,2}}", "{x*y, y}; {2*x, 2}"),
        ("M = submatrix(matrix{{x,y},{z,1},{2,3}}, {2,0}, )", "{2, x}; {3, y}"),
        ("M = submatrix(matrix{{x,y},{z,1}}, , {1})", "{y, 1}"),
        ("M = map(R^2, R^1, (i,j) -> x^i + z)", "{z+1, x+z}"),
        ("M = diagonalMatrix{x,y} + trace matrix{{z,1},{1,0}}", "{x+z, 0}; {0, y+z}"),
        ("M = exteriorPower(2, matrix{{x,0},{0,y},{1,1}})", "{x*y, x, -y}"),
        ("M = basis(2, R)", "x^2; x*y; x*z; y^2; y*z; z^2"),
        ("F = R^2\nM = ideal(x,y)*F_0 + R*(z*F_1)", "{x, 0}; {y, 0}; {0, z}"),
        ("M = comodule ideal(x,y) ++ comodule ideal z", "{x, 0}; {y, 0}; {0, z}"),
    ] {
        assert_reads(&format!("{RING}{script}"), "x y z", columns);
    }
}

#[test]
fn ideals_from_division_and_elimination() {
    for (script, generators) in [
        ("I = ideal(resultant(x*y + z, x^3 + 1, x) + 1)", "y^3-z^3+1"),
        ("I = monomialCurveIdeal(R, {2,5})", "y^5-x^3*z^2"),
        ("I = ideal leadTerm ideal(x*z + 3*y^2, x^2 - y)", "y^2, x^2"),
        ("I = ideal(x^3 % ideal(x^2 - y), (x^2 - y^2)//(x + y))", "x*y, x-y"),
        ("k = 0\nwhile (x+y)^k % ideal(x^3, y^2) != 0 do k = k+1\nI = ideal z^k", "z^4"),
        ("I = ideal(x^3*y); J = I:x\nwhile not isSubset(J, I) do (I = J; J = I:x)", "y"),
        ("I = ideal(take({x,y,z}, -1) | drop({x^2,y,z}, -2))", "z, x^2"),
        ("S = QQ[s]\nf = map(S, R, {s, s^2, 0})\nI = preimage_f ideal(s^3)", "y-x^2, z, x*y"),
    ] {
        assert_ideal(&format!("{RING}{script}"), generators);
    }
}

#[test]
fn a_failure_spoils_only_what_it_could_change() {
    for script in [
        "I = ideal(x^2, y)\nS = ZZ/2[x,b]",
        "I = ideal(x^2, y)\nS = ZZ/4[x,b]",
        "I = ideal(x^2, y)\nI_0, I_1",
        "J = trim ideal(x, y)\nI = ideal(x^2, y)\nf = J_0",
        "S = ZZ[x,y]\nf = x + 1\nuse R\nI = ideal(x^2, y)",
        "I = ideal(x^2, y)\nh = new MutableHashTable\nh#1 = 2\nprimaryDecomposition I",
        "I = ideal(x^2, y)\nX = Proj(R/I)\nok = isSmooth X\ng = dim @@ ideal\nass I",
    ] {
        assert_reads(&format!("{RING}{script}"), "x y z", "x^2; y");
    }
    let text = format!("{RING}I = ideal(x^2, y)\nS = ZZ/2[x,y]");
    let input = Reader::new().with_prime("x, y").read(&text).unwrap();
    assert_eq!(input.prime(), Some(&input.variables().parse_ideal("x, y").unwrap()));
    for (script, cause) in [
        ("I = ideal x\nS = ZZ/4[x,b]\nJ = ideal(x^2)", "not prime"),
        ("F = {x}\nS = ZZ/4[x,b]\nG = {x^2}", "not prime"),
        ("F = {x}\nG = {unheardOf y}", "unheardOf"),
        ("c = 2\nS = QQ[a..d, SkewCommutative => true]\nuse R\nJ = ideal(x - c)", "Skew"),
        ("I = ideal x\ntry (I = ideal y)", "`try`"),
        ("I = ideal x\n(I, J) = unheardOf I\nass I", "unheardOf"),
        ("S = QQ[x,y, MonomialOrder => Lex]\nI = ideal leadTerm(x + y^2)", "order"),
        ("J = trim ideal(x + y, x)\nI = ideal apply(J_*, f -> f^2)", "generators"),
        ("J = trim ideal(x + y, x)\nI = ideal for f in J_* list f^2", "generators"),
        ("I = ideal((x^2 + 1)//x)", "remainder"),
        ("I = ideal x; k = 0\nwhile true do k = k + 1", "limit"),
    ] {
        let error = read(&format!("{RING}{script}")).expect_err(script);
        assert!(error.to_string().contains(cause), "{script}: {error}");
    }
}

#[test]
fn negative_weights_make_a_ring_local() {
    let ring = |weights| {
        format!("R = QQ[x,y, MonomialOrder => {{Weights => {weights}}}, Global => false]")
    };
    assert!(read(&format!("{}\nI = ideal x", ring("{-1,-2}"))).unwrap().is_local());
    assert!(read(&format!("{}\nI = ideal x", ring("{-1,1}"))).is_err());
}
