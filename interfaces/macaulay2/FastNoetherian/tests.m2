-- A test that compares with the original also asserts that nothing fell through, since it would
-- otherwise compare the original with itself.

TEST /// -- operators and ideals, each way
earlier = whoAnswered()
R = QQ[x, y, t]
Q = ideal(x^3, y^2 - x*t/2)
P = ideal(x, y)
L = noetherianOperators Q
assert(#L == 6 and all(L, D -> instance(D, DiffOp) and all(Q_*, f -> (D f) % P == 0)))
assert(NoetherianOperators$getIdealFromNoetherianOperators(L, P) == Q)
assert(getIdealFromNoetherianOperators(NoetherianOperators$noetherianOperators Q, P) == Q)
for name in {"PunctualQuot", "PunctualHilbert", "MacaulayMatrix", "Hybrid"} do
    assert(noetherianOperators(intersect(Q, ideal t^2), P, Strategy => name) == L)
S = diffOpRing R
assert(noetherianOperators(ideal (x - y)^2, DependentSet => {y}) == {diffOp 1_S, diffOp dy})
H = mapToPunctualHilbertScheme Q
H' = NoetherianOperators$mapToPunctualHilbertScheme Q
assert(toString gens ring H == "{hx, hy}" and (map(ring H, ring H', gens ring H)) H' == H)
assert(joinIdeals(P, ideal(x^2, y^3, t)) == ideal(x^2, y^3))
assert(ring x === R and ring t === R)
assert all(keys(whoAnswered() - earlier), key -> key#1 == "noetherian")
///

TEST /// -- decompositions and modules
earlier = whoAnswered()
R = QQ[x, y]
I = ideal(x^3, x^2*y)
pieces = differentialPrimaryDecomposition I
assert(first \ pieces == {ideal x, ideal(x, y)} and apply(pieces, part -> #part#1) == {2, 1})
assert(intersect apply(pieces, part -> getIdealFromNoetherianOperators(part#1, part#0)) == I)
assert(amult I == 3 and amult ideal 1_R == 0 and amult ideal 0_R == 1)
A = matrix {{x, y}, {0, x}}
assert(solvePDE A == differentialPrimaryDecomposition image A and amult image A == 2)
assert(getModuleFromNoetherianOperators(ideal x, noetherianOperators image A) == image A)
J = ideal(x^2*(y - 1)^3)
N = noethOpsFromComponents differentialPrimaryDecomposition J
isSent = f -> all(N, D -> (D f) % (x*(y - 1)) == 0)
assert(#N == 3 and isSent J_0 and not isSent(x*(y - 1)^3) and not isSent(x^2*(y - 1)^2))
assert all(keys(whoAnswered() - earlier), key -> key#1 == "noetherian")
///

TEST /// -- random germs give the original's spaces, corners and regularity
earlier = whoAnswered()
setRandomSeed 1
R = QQ[x, y, z]
spanOf = D -> (
    C := last coefficients(gens D, Monomials => basis(0, 12, R));
    image lift(C, QQ))
for i to 1 do (
    p := point {apply(3, j -> random(-3, 3))};
    centre := map(R, R, vars R - matrix p);
    curve := centre ideal(x^2 + random(1, 9)*y*z + z^3, y^2 - random(1, 9)*(if even i then x else x*z));
    fat := curve + centre ideal(z^2 + x*y);
    assert(spanOf truncatedDual(p, curve, 3) == spanOf NoetherianOperators$truncatedDual(p, curve, 3));
    assert(spanOf zeroDimensionalDual(p, fat) == spanOf NoetherianOperators$zeroDimensionalDual(p, fat));
    assert(spanOf eliminatingDual(p, curve, {2}, 1) == spanOf NoetherianOperators$eliminatingDual(p, curve, {2}, 1));
    assert(ideal gCorners(p, curve) == ideal NoetherianOperators$gCorners(p, curve));
    assert(localHilbertRegularity(p, curve) == NoetherianOperators$localHilbertRegularity(p, curve)))
assert all(keys(whoAnswered() - earlier), key -> key#1 == "noetherian")
///

TEST /// -- floating point
earlier = whoAnswered()
R = CC[x, y, t]
c = 0.3 - 1.7*ii
L = specializedNoetherianOperators(ideal(x^2, y - c*t*x), point {{0, 0, 1e-3}})
assert(#L == 2 and abs(leadCoefficient((L#1) y) - c*1e-3) < 1e-12 and (L#1) x == 1)
assert(dim zeroDimensionalDual(point {{1.4142136, 0, 0}}, ideal((x^2 - 2)^2, y^2, t)) == 4)
assert isPointEmbeddedInCurve(point {{0, 3e-9, 0}}, ideal(x^2, x*y, t))
assert not isPointEmbeddedInCurve(point {{0, 0.1, 0}}, ideal(x^2, x*y, t))
plane = witnessSet(ideal x, ideal(y - 1, t - 2), {point {{0, 1, 2}}})
assert isPointEmbedded(origin R, ideal(x^2, x*y, x*t), {plane})
assert not isPointEmbedded(origin R, ideal(x^2, x*y), {plane})
I = ideal(x^2*(t - 1), (y - (t^2 + 2)*x)*(t - 1))
line = (n, J) -> apply(n, i -> point {{0, 0, random CC}})
for choice in {Sampler => line, TrustedPoint => point {{0, 0, 2.5}}} do (
    N := numericalNoetherianOperators(I, DependentSet => {x, y}, choice);
    assert(all(N, D -> instance(D, Expression)) and N / toString == {"1", "dx+(t^2+2)*dy"}))
use(R = QQ[x, y])
assert(coefficientRing coefficientRing ring first specializedNoetherianOperators(ideal x^2, point {{0, ii}}) === CC_53)
assert(ring x === R)
assert all(keys(whoAnswered() - earlier), key -> key#1 == "noetherian")
///

TEST /// -- what falls through
earlier = whoAnswered()
R = QQ[x, y]
assert(#noetherianOperators(ideal(x^3, y), ideal(x, y), DegreeLimit => 1) == 2)
assert(dim truncatedDual(point {{1, 1}}, ideal(x^2, y), 2) == 0)
R = QQ[x, y, MonomialOrder => GLex]
assert(gCorners(origin R, ideal(x^2 - y^2)) == matrix {{y^2}})
R = CC[x, y]
assert(dim zeroDimensionalDual(origin R, ideal(x^2 + 1e-17*x, y)) == 2)
assert(dim zeroDimensionalDual(origin R, ideal(x^2 + 1e-3*x, y), Tolerance => 0.1) == 2)
assert(sum values(whoAnswered() - earlier) == 5 and all(keys(whoAnswered() - earlier), key -> key#1 == "NoetherianOperators"))
///

TEST /// -- the functions that never fall through
fails = f -> try (f(); false) else true
R = QQ[x, y, t]
Q = ideal(x^2, y^2 - x*t/2)
L = fastNoetherianOperators Q
assert(#L == 4 and fastIdealFromOperators(L, ideal(x, y)) == Q)
assert(fastNoetherianOperators(Q, Strategy => "macaulay", DependentSet => {x, y}, Certified => true) == L)
assert(fastNoetherianOperators(intersect(Q, ideal t^2), ideal(x, y)) == L)
assert fails(() -> fastNoetherianOperators ideal(x^2, x*y))
assert fails(() -> fastNoetherianOperators ideal vars(ZZ[u]))
assert(apply(fastDifferentialPrimaryDecomposition ideal(x^2, x*y), first) == {ideal x, ideal(x, y)})
A = matrix {{x, y}, {0, x}}
assert(fastModuleFromOperators(fastNoetherianOperators coker A, ideal x) == image A)
///

TEST /// -- names and options stay text
R = QQ[p, a_(1,2), b', hp]
J = ideal((p^2 - 2)^2, a_(1,2) - b'*p, R_3^2)
assert(fastIdealFromOperators(fastNoetherianOperators J, ideal(p^2 - 2, J_1, R_3)) == J)
trace' = temporaryFileName()
for name in {"'; touch " | trace' | "; '", "$(touch " | trace' | ")"} do
    assert(try (fastNoetherianOperators(J, Strategy => name); false) else not fileExists trace')
///

TEST /// -- every kind of field, with c for one of its elements
earlier = whoAnswered()
gaussian = toField(QQ[i]/(i^2 + 1))
fields = {
    (ZZ/32003, K -> 5_K), (ZZ/5, K -> 2_K), (GF 7, K -> 3_K), (GF 25, K -> K_0),
    (frac(QQ[b, c]), K -> K_0/(K_1 + 1)), (frac(ZZ[b]), K -> K_0/2), (frac(ZZ/7[b]), K -> 1/K_0),
    (frac((GF 25)[b]), K -> K_0 + a), (gaussian, K -> promote(i, K) + 1),
    (toField(QQ[u, v]/(u^2 - 2, v^2 - 3)), K -> promote(u*v, K)),
    (toField((frac(QQ[b]))[w]/(w^2 - b)), K -> promote(w, K))}
for field in fields do (
    K := first field;
    e := (last field) K;
    R := K[x, y, t];
    (P, Q) := (ideal(x - e, y), ideal((x - e)^2, y^2 - e*t*(x - e)));
    L := noetherianOperators Q;
    assert(#L == 4 and all(L, D -> instance(D, DiffOp) and all(Q_*, f -> (D f) % P == 0)));
    assert(getIdealFromNoetherianOperators(L, P) == Q);
    I := Q * (t - e);
    pieces := differentialPrimaryDecomposition I;
    assert(#pieces == 2 and pieces#0#0 == ideal(t - e) and pieces#1#0 == P and amult I == 5);
    N := noethOpsFromComponents pieces;
    isSent := f -> all(N, D -> (D f) % (P * (t - e)) == 0);
    assert(all(I_*, isSent) and not isSent Q_0 and not isSent((t - e)*(x - e)*y));
    p := point {{e, 0_K, 1_K}};
    atPoint := map(K, R, coordinates p);
    S := specializedNoetherianOperators(Q, p);
    assert(#S == 4 and all(S, D -> all(Q_*, f -> atPoint D f == 0)));
    assert(dim zeroDimensionalDual(p, Q + ideal(t - 1)) == 4 and dim truncatedDual(p, Q, 1) == 3);
    assert(ideal gCorners(p, Q) == ideal(x, y^4) and not isPointEmbeddedInCurve(p, Q)))
-- Macaulay2 cannot divide in a tower, so it cannot check an answer by a Gröbner basis.
K = toField(gaussian[r]/(r^2 - 3))
R = K[x, y]
(i', r') = (promote(promote(i, K), R), promote(promote(r, K), R))
L = noetherianOperators ideal(x^2, y - (r' + i')*x)
assert(#L == 2 and (L#1) x != 0 and (L#1)(y - (r' + i')*x) == 0)
assert(#differentialPrimaryDecomposition ideal(x^2 + 3, y^2 - 3) == 4)
assert all(keys(whoAnswered() - earlier), key -> key#1 == "noetherian")
///

TEST /// -- divided powers
earlier = whoAnswered()
R = ZZ/3[x, y, t]
S = diffOpRing R
P = ideal(x, y)
assert(apply(noetherianOperators ideal(x^3, y), D -> instance(D, DiffOp)) == {true, true, true})
Q = ideal(x^2, y^3 - x*t)
L = noetherianOperators Q
assert(#L == 6 and all(L, D -> instance(D, DividedDiffOp) and all(Q_*, f -> (D f) % P == 0)))
assert(getIdealFromNoetherianOperators(L, P) == Q)
assert(getIdealFromNoetherianOperators({diffOp(dy^2 + dx)}, P) == ideal(y^2 + x, x*y, x^2))
assert(getIdealFromNoetherianOperators({dividedDiffOp(dy^2 + dx)}, P) == ideal(y^2 - x, x*y, x^2))
D = dividedDiffOp(t*dx^3 + dy)
assert(D(x^4*y) == t*x*y + x^4 and (x*D + D - 2*D)(x^3) == t*x - t)
assert(hilbertFunction(toList(0..4), zeroDimensionalDual(origin R, ideal(x^4, y, t))) == {1, 1, 1, 1, 0})
assert all(keys(whoAnswered() - earlier), key -> key#1 == "noetherian")
assert(try (getIdealFromNoetherianOperators(L, ideal(x*y)); false) else true)
///

TEST /// -- quotient rings
earlier = whoAnswered()
R = QQ[x, y, z]/(x*y - z^2)
P = ideal(x, z)
L = noetherianOperators ideal x
assert(#L == 2 and all(L, D -> (D(x*z)) % P == 0) and getIdealFromNoetherianOperators(L, P) == ideal x)
assert(first \ differentialPrimaryDecomposition ideal z == {ideal(y, z), P} or
    first \ differentialPrimaryDecomposition ideal z == {P, ideal(y, z)})
assert(amult P^2 == 3 and amult ideal 0_R == 1)
assert all(keys(whoAnswered() - earlier), key -> key#1 == "noetherian")
S = diffOpRing R
assert(try (fastIdealFromOperators({diffOp dx}, P); false) else true)
///
