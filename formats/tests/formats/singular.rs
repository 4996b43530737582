//! Singular scripts mean what they mean in Singular 4.3, which gave the expected values.

use noetherian_algebra_core::{Point, Rational};
use noetherian_formats::{Reader, read};

use crate::{assert_ideal, assert_input, assert_reads};

const RING: &str = "ring r = 0,(x,y,z),dp;";

#[track_caller]
fn assert_all_read(cases: &[(&str, &str)]) {
    for (script, generators) in cases {
        assert_reads(&format!("{RING} {script}"), "x y z", generators);
    }
}

#[track_caller]
fn assert_all_refused(cases: &[(&str, &str)]) {
    for (script, cause) in cases {
        let error = read(&format!("{RING} {script}")).expect_err(script);
        assert!(error.to_string().contains(cause) && error.place().is_some(), "{script}: {error}");
    }
}

#[test]
fn numbers_and_monomials() {
    assert_all_read(&[
        ("int a = 7; int b = 2; ideal I = x - a/b, y - 7/2, z - 7 / 2;", "x-3; y-7/2; z-3"),
        (
            "number a = 7; bigint b = 7; ideal I = x - a/2, y - b/2, z - b div 2;",
            "x-7/2; y-7/2; z-3",
        ),
        ("int n = 3; ideal I = 2x^n, 2*x^n, -xy^2, 2x3y;", "8*x^3; 2*x^3; -x^2*y^2; 2*x^3*y"),
        ("ideal I = x/2/3, x2/3, (x2+y)/x, x^2^3;", "3/2*x; 1/3*x^2; x; x^6"),
        ("int x = 5; ideal I = x*y, 2x;", "5*y; 2*x"),
        ("ideal I = bigint(2)^64*x - 18446744073709551616;", "2^64*x-2^64"),
    ]);
    assert_all_refused(&[
        ("ideal I = x - 2^31;", "overflows"),
        ("ideal I = x^2/3;", "x^(2/3)"),
        ("ideal I = x - 0.5;", "decimals"),
        ("ideal I = x - (-7) div 2;", "version"),
    ]);
    assert!(read(&format!("{RING} ideal I = 3x^2;")).unwrap().notes()[0].contains("(3x)^"));
}

#[test]
fn sums_and_products_drop_zeros_and_multiples() {
    assert_all_read(&[
        ("ideal I; I = I + x2; I = I + y2; I = I[1], z;", "x^2; z"),
        ("ideal J = x, 0, 2x, y; J = J + z; ideal I = J[2], x^ncols(J);", "y; x^3"),
        ("ideal J; J = J, x, y; ideal I = J[2], z^size(J);", "x; z^2"),
        ("ideal J = ideal(x, y)*ideal(x, y); ideal I = J[3], maxideal(2)[2];", "y^2; y*z"),
        ("ideal I = ideal(x, y) + 2;", "1"),
    ]);
}

#[test]
fn matrices_fill_by_rows_and_modules_keep_their_rank() {
    assert_all_read(&[
        ("matrix m[2][2] = x, y, z; ideal I = m; I = I[2];", "y"),
        ("ideal J = x, y, z, 1; matrix m[2][2] = J;", "{x, z}; {y, 1}"),
        ("matrix m[1][2] = x, y; matrix n[2][1] = m;", "x; y"),
        ("matrix m[2][2]; m[1, 1..2] = x, y; m = m + z;", "{x+z, 0}; {y, z}"),
        ("matrix m = jacob(ideal(x2, yz));", "{2*x, 0}; {0, z}; {0, y}"),
    ]);
    let rank = |script| read(&format!("{RING} {script}")).unwrap().rank();
    assert_eq!(rank("module M = [x, 0, 0], [0, y];"), 2);
    assert_eq!(rank("matrix m[3][1] = x; module M = m; M = M, [y];"), 3);
}

#[test]
fn names_belong_to_their_ring() {
    let rings = "ring a = 0,(x,y),dp; ideal I = x2, y; ring b = 0,(y,z),dp; ideal I = y, z3;";
    for (script, variables, generators) in [
        ("setring a; ideal J = I;", "x y", "x^2; y"),
        ("ideal J = imap(a, I);", "y z", "y"),
        ("ideal J = fetch(a, I);", "y z", "y^2; z"),
        ("map f = a, y + z; ideal J = f(I);", "y z", "y^2+2*y*z+z^2"),
        ("ring c = 7,(u),dp; poly f = u;", "y z", "y; z^3"),
    ] {
        assert_reads(&format!("{rings} {script}"), variables, generators);
    }
    assert_all_refused(&[("ideal I = x; ring s = 0,(x),dp; ideal J = I;", "another ring")]);
}

#[test]
fn elimination_and_preimages() {
    let cusp = "ring s = 0,(t),dp; map f = r, t2, t3; ideal J = t5; setring r;";
    assert_ideal(&format!("{RING} {cusp} ideal I = kernel(s, f);"), "x^3-y^2, z");
    assert_ideal(&format!("{RING} {cusp} ideal I = preimage(s, f, J);"), "x^3, x*y, y^2, z");
    assert_ideal(&format!("{RING} ideal I = elim(ideal(x - z2, y - z3), 3..3);"), "x^3-y^2");
}

#[test]
fn options_may_spell_variables_as_the_script_does() {
    let reader = Reader::new().with_prime("x(1)^2 - (y(1)(2))").with_dependent("y(1)(2)");
    let input = reader.read("ring r = 0,(x(1),y(1)(2)),dp; ideal I = x(1);").unwrap();
    assert_eq!(input.prime(), Some(&input.variables().parse_ideal("x_1^2-y_(1,2)").unwrap()));
    assert_eq!(input.dependent_set().unwrap().dependent(), [1]);
}

#[test]
fn loops_and_procedures() {
    assert_all_read(&[
        ("ideal I; for (int i = 3; i > 1; i--) { I = I, var(i)^i; }", "z^3; y^2"),
        ("int i; while (1) { i++; if (i == 4) { break; } } ideal I = x^i;", "x^4"),
        ("proc p(int n) { if (n == 0) { return(1); } return(x*p(n-1)); } ideal I = p(3);", "x^3"),
        ("ideal I = x; proc p { ideal I = y; } p();", "x"),
        ("ideal I = x; proc p { I = #[1]; } p(z);", "z"),
        ("poly f(1..2) = x, y; ideal I = f(2..1); ideal J = z; kill J;", "y; x"),
    ]);
}

#[test]
fn the_last_question_names_the_subject() {
    assert_all_read(&[
        ("ideal I = x2; list L = primdecGTZ(I); ideal J = y;", "x^2"),
        ("ideal I = x2; ideal J = y; minAssGTZ(J); \"length\", vdim(std(I));", "x^2"),
        ("ideal I = x2; ideal J = y; radical(I);", "x^2"),
        ("poly f = x3 + yz; int n = other(1) + milnor(f);", "3*x^2; z; y"),
        ("tjurina(x3 + yz);", "3*x^2; z; y; x^3+y*z"),
    ]);
    assert_ideal(&format!("{RING} ideal I = x2; ideal J = radical(I);"), "x");
    let text = format!("{RING} ideal I = x; ideal J = y; solve(I);");
    assert_input(&Reader::new().with_subject("J").read(&text).unwrap(), "x y z", "y");
}

#[test]
fn a_local_order_means_the_origin() {
    for (order, is_local) in
        [("ds", true), ("(c,ws(1,2))", true), ("(a(-1,-1),dp)", true), ("lp", false)]
    {
        let input = read(&format!("ring r = 0,(x,y),{order}; ideal I = x2 - x3, y;")).unwrap();
        let origin = Point::Exact(vec![Rational::default(); 2]);
        assert_eq!(input.point().unwrap(), is_local.then_some(&origin), "{order}");
    }
    assert_reads("ring r = 0,(x,y),ds; ideal I = lead(x + y2), (x + y2)[2];", "x y", "x; y^2");
}

#[test]
fn what_is_not_supported_is_skipped_only_if_it_cannot_matter() {
    assert_all_read(&[
        ("ideal I = x; int d = dim(std(I)); if (d > 0) { print(I); d = 0; }", "x"),
        ("ideal I = x; def S = other(I); setring S; size(J);", "x"),
    ]);
    assert_all_refused(&[
        ("ideal I = x; I = other(I);", "`other`"),
        ("ideal I = x; def J = other(I);", "`other`"),
        ("ideal I = x; if (dim(I) > 0) { I = y; }", "`dim`"),
        ("ideal I = x; int n = 1; while (other(n)) { n++; } I = x^n;", "`other`"),
        ("ideal I = x; def S = other(I); setring S; ideal J = x;", "`other`"),
        ("ideal I = std(ideal(x, x + y)); I = I[1];", "which generators"),
        ("ideal I = x; matrix T; ideal J = liftstd(I, T); I = T;", "`liftstd`"),
        ("module M = [x]; attrib(M, \"rank\", 2);", "`attrib`"),
        ("ideal I = x; degBound = 2; I = std(I);", "degBound"),
        ("ideal I = x; execute(\"I = y\");", "`execute`"),
        ("ring s = 0,(x),ds; ideal I = std(x - x2); setring r; ideal J = imap(s, I);", "local"),
    ]);
}

#[test]
fn scripts_have_limits() {
    assert_all_refused(&[
        ("proc p { p(); } p();", "nesting"),
        ("list L; while (1) { L = list(L); }", "nesting"),
        (&format!("ideal I = {}x;", "(".repeat(10_000)), "nesting"),
        (&format!("ideal I = x{};", "[1]".repeat(10_000)), "nesting"),
        ("matrix m[100000][100000];", "expansion"),
        ("ideal I; I[2000000000] = x;", "expansion"),
        ("ring s = 0,(x(1..2000)),dp;", "variables"),
    ]);
}
