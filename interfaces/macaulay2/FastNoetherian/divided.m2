-- In characteristic p the derivative dx^p is zero, so DiffOps cannot tell (x^p) from (x^(p+1)).
-- The divided power dx^(k), which sends x^n to binomial(n, k) x^(n-k), can. Operators that need it
-- have a type of their own, which no method for DiffOps can mistake for plain derivatives.

DividedDiffOp = new Type of HashTable
DividedDiffOp.synonym = "differential operator in divided powers"

dividedDiffOp = method(TypicalValue => DividedDiffOp)
dividedDiffOp Matrix := M -> new DividedDiffOp from {"symbol" => diffOp M}
dividedDiffOp RingElement := f -> new DividedDiffOp from {"symbol" => diffOp f}

ring DividedDiffOp := D -> ring D#"symbol"
entries DividedDiffOp := D -> entries D#"symbol"
matrix DividedDiffOp := opts -> D -> matrix(ring D, apply(entries D, f -> {f}))
net DividedDiffOp := D -> "divided " | net D#"symbol"
toString DividedDiffOp := D -> "dividedDiffOp " | toString matrix D

DividedDiffOp == DividedDiffOp := (D, E) -> entries D == entries E
DividedDiffOp + DividedDiffOp := (D, E) -> dividedDiffOp(matrix D + matrix E)
DividedDiffOp - DividedDiffOp := (D, E) -> dividedDiffOp(matrix D - matrix E)
Number * DividedDiffOp :=
RingElement * DividedDiffOp := (c, D) -> (
    dividedDiffOp(promote(promote(c, coefficientRing ring D), ring D) * matrix D))

-- In a quotient ring this acts on the normal form, as a DiffOp does.
dividedDerivative = (orders, f) -> (
    R := ring f;
    if instance(R, QuotientRing) then return promote(dividedDerivative(orders, lift(f, ambient R)), R);
    0_R + sum(listForm f, (exps, c) ->
        if any(exps - orders, e -> e < 0) then 0_R
        else product(exps, orders, binomial) * c * R_(exps - orders)))

DividedDiffOp Matrix := (D, F) -> (
    R := coefficientRing ring D;
    if ring F =!= R or numcols F != 1 or numrows F != #entries D
    then error "expected one column over the ring of the operator, with as many rows as it has";
    0_R + sum(entries D, flatten entries F, (row, f) ->
        0_R + sum(listForm row, (orders, c) -> c * dividedDerivative(orders, f))))
DividedDiffOp RingElement := (D, f) -> D matrix {{f}}

-- dx^k is k! dx^(k).
factorialOf = orders -> product(orders, k -> k!)
hasUnitFactorial = (R, orders) -> char R == 0 or all(orders, k -> k < char R)
