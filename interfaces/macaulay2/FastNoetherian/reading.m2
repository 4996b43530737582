-- The command's polynomials and operators as objects of Macaulay2. X is always a `setting`.

-- Adds halves, since adding term by term takes quadratic time.
balancedSum = parts -> (
    if #parts <= 8 then sum parts
    else balancedSum take(parts, #parts // 2) + balancedSum drop(parts, #parts // 2))

-- A sign between two terms: not that of an exponent, nor one inside a complex number.
signBetweenTerms = ///(?<=[^e(])([+-])(?![0-9.e+-]*\*?ii\))///

-- The text as an element of T, given the values of p, s, a and hp.
evaluated = (T, meanings, text) -> (
    summands := replace(signBetweenTerms, ",$1", text);
    promote(balancedSum((value("(p, s, a, hp) -> {" | summands | "}")) meanings), T))

polynomialFrom = (X, text) -> evaluated(X#"ring", (gens X#"ring", X#"parameters", X#"numbers", {}), text)

rowFrom = (X, texts) -> matrix(X#"ring", {apply(texts, text -> polynomialFrom(X, text))})

idealFrom = (X, texts) -> (
    row := rowFrom(X, texts);
    ideal if X#"ring" === X#"ambient" then row else compress row)

-- An operator is a list of these terms: (row, orders of the derivative, coefficient).
termsFrom = (X, operator) -> apply(operator, t ->
    (if t#?"row" then t#"row" else 0, t#"derivative", polynomialFrom(X, t#"coefficient")))

-- The command writes divided powers in characteristic p, and plain derivatives otherwise.
toPlain = (X, operator) -> (
    K := X#"field";
    if char K == 0 then operator
    else apply(operator, (row, orders, c) -> (row, orders, inverseIn(K, factorialOf orders) * c)))

toDivided = (X, operator) -> (
    if char X#"field" > 0 then operator
    else apply(operator, (row, orders, c) -> (row, orders, factorialOf orders * c)))

arePlain = (X, operators) -> all(operators, operator -> all(operator, t -> hasUnitFactorial(X#"field", t#1)))

-- The entry of an operator in one row, with the variables of S for the derivatives.
entryIn = (S, operator, row) -> (
    balancedSum prepend(0_S, for t in operator list if t#0 == row then t#2 * S_(t#1) else continue))

-- DiffOps if plain derivatives can express all the operators, and else DividedDiffOps.
operatorList = (X, rank, operators) -> (
    S := diffOpRing X#"ring";
    column := operator -> matrix(S, apply(rank, row -> {entryIn(S, operator, row)}));
    if arePlain(X, operators) then apply(operators, operator -> diffOp column toPlain(X, operator))
    else apply(operators, operator -> dividedDiffOp column operator))

operatorsFrom = (X, rank, operators) -> (
    operatorList(X, rank, apply(operators, operator -> termsFrom(X, operator))))
