-- The command never sees a name of the user's. The variables are p_0, p_1, ..., the parameters of
-- the field s_0, s_1, ..., and its algebraic numbers a_0, a_1, ..., whatever they are called here.

joined = items -> demark(", ", items)
indexedNames = (prefix, start, count) -> apply(count, i -> prefix | "_" | toString(start + i))

isInexact = K -> instance(K, InexactField)

isOrdinary = R -> (
    instance(R, PolynomialRing) and isCommutative R
    and (options R).Global and not (options R).Inverses)

-- The only monomial order that the command has.
hasDefaultOrder = R -> (
    blocks := select(toList (options R).MonomialOrder, block -> not member(block#0, {MonomialSize, Position}));
    blocks === {GRevLex => toList(numgens R : 1)})

-- The shortest decimal that gives back the same double, since the command counts the digits.
-- A small multiple of 1/1024 has no rounding error, and goes as a fraction.
isDyadic = x -> abs x < 2^53 and x * 1024 == floor(x * 1024) and (abs x < 2^20 or x == floor x)
decimalText = (digits, x) -> format(digits, -1, 0, 0, "e", x)
digitsOf = x -> (
    digits := 1;
    while digits < 17 and value decimalText(digits, x) != x do digits = digits + 1;
    digits)
realText = x -> (
    if not isFinite x then decline "a number is not finite";
    if isDyadic x then toString(floor(x * 1024) / 1024) else decimalText(digitsOf x, x))
floatText = z -> (
    if precision z > 53 then decline "the answer would have only 53 bits";
    if imaginaryPart z == 0 then realText realPart z
    else realText realPart z | "+(" | realText imaginaryPart z | ")*ii")

-- A sum over the terms of f.
termsText = (f, names, coefficientText) -> (
    power := (e, name) -> if e == 0 then "" else "*" | name | "^" | toString e;
    term := (exps, c) -> "(" | coefficientText c | ")" | concatenate apply(exps, names, power);
    if f == 0 then "0" else demark("+", apply(listForm f, term)))

-- A ring of coefficients, taken apart. "text" writes an element. "parameters" and "numbers" are its
-- generators, and "extensions" lists the names and the equations of each algebraic step.
tower = (elementText, parameters, numbers, extensions) -> hashTable {
    "text" => elementText, "parameters" => parameters, "numbers" => numbers, "extensions" => extensions}

primeTower = elementText -> tower(elementText, {}, {}, {})

-- The same tower for K, whose elements go to the ring below by `down`.
towerThrough = (below, K, down) -> tower(
    c -> below#"text" down c,
    apply(below#"parameters", c -> promote(c, K)),
    apply(below#"numbers", c -> promote(c, K)),
    below#"extensions")

-- K = B[z_1, ..., z_n]/J, for a field B.
algebraicTower = K -> (
    A := ambient K;
    if not isOrdinary A or not isField coefficientRing A then decline "the field is not supported";
    below := towerOf coefficientRing A;
    names := indexedNames("a", #below#"numbers", numgens A);
    write := f -> termsText(f, names, below#"text");
    tower(
        c -> write lift(c, A),
        apply(below#"parameters", c -> promote(c, K)),
        apply(below#"numbers", c -> promote(c, K)) | gens K,
        append(below#"extensions", (names, (ideal K)_* / write))))

-- K = frac(B[s_1, ..., s_n]).
fractionTower = K -> (
    A := last K.baseRings;
    if not isOrdinary A then decline "the field is not supported";
    B := coefficientRing A;
    below := if B === ZZ then primeTower toString else towerOf B;
    names := indexedNames("s", #below#"parameters", numgens A);
    write := f -> "(" | termsText(f, names, below#"text") | ")";
    tower(
        c -> write numerator c | "/" | write denominator c,
        apply(below#"parameters", c -> promote(promote(c, A), K)) | apply(gens A, c -> promote(c, K)),
        apply(below#"numbers", c -> promote(promote(c, A), K)),
        below#"extensions"))

towerOf = K -> (
    if K === QQ then primeTower toString
    else if isInexact K then primeTower floatText
    else if not isField K then decline "the coefficients are not a field"
    else if instance(K, GaloisField) then (
        if K.degree == 1 then primeTower(c -> toString lift(lift(c, ambient K), ZZ))
        else towerThrough(algebraicTower ambient K, K, c -> lift(c, ambient K)))
    else if isFinitePrimeField K then primeTower(c -> toString lift(c, ZZ))
    else if instance(K, FractionField) then fractionTower K
    else if instance(K, QuotientRing) then algebraicTower K
    -- `toField A` is a polynomial ring over A without variables.
    else if instance(K, PolynomialRing) and numgens K == 0 and instance(coefficientRing K, QuotientRing)
    then towerThrough(algebraicTower coefficientRing K, K, c -> lift(c, coefficientRing K))
    else decline "the field is not supported")

fieldText = (K, parts) -> (
    if isInexact K then return "CC";
    prime := if char K == 0 then "QQ" else "ZZ/" | toString char K;
    count := #parts#"parameters";
    base := if count == 0 then prime else "frac(" | prime | "[" | joined indexedNames("s", 0, count) | "])";
    extend := (below, extension) -> "toField(" | below | "[" | joined extension#0 | "]/(" | joined extension#1 | "))";
    fold(extend, base, parts#"extensions"))

-- All that the exchange with the command needs to know of a polynomial ring or a quotient of one.
-- The relations of a quotient ring are added to each ideal and module.
setting = R -> (
    A := R;
    while instance(A, QuotientRing) do A = ambient A;
    if not isOrdinary A or numgens A == 0 then decline "expected a commutative polynomial ring";
    K := coefficientRing A;
    if isInexact K and A =!= R then decline "a quotient ring needs exact coefficients";
    parts := towerOf K;
    names := indexedNames("p", 0, numgens A);
    write := f -> termsText(f, names, parts#"text");
    hashTable {
        "ring" => R,
        "ambient" => A,
        "field" => K,
        "declaration" => "R = " | fieldText(K, parts) | "[" | joined names | "]",
        "relations" => if A === R then {} else (ideal presentation(A, R))_* / write,
        "number text" => parts#"text",
        "polynomial text" => if A === R then write else f -> write lift(f, A),
        "parameters" => apply(parts#"parameters", c -> promote(c, R)),
        "numbers" => apply(parts#"numbers", c -> promote(c, R))})

exactSetting = R -> (
    X := setting R;
    if isInexact X#"field" then decline "expected exact coefficients";
    X)

withoutRelations = X -> (
    if X#"ring" =!= X#"ambient" then decline "expected a polynomial ring, not a quotient";
    X)

-- The inverse of a rational number, as one of characteristic 0 or as an integer modulo p. We never
-- divide in the field itself, since that crashes Macaulay2 in a tower of extensions.
inverseIn = (K, n) -> if char K == 0 then 1 / n else powermod(lift(n, ZZ), char K - 2, char K)

-- The same variables with other coefficients. No name is bound anew.
withCoefficients = (R, K) -> if coefficientRing R === K then R else K(monoid R)
