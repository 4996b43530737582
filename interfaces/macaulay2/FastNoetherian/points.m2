-- Questions at a point: dual spaces, specialised operators, corners and embedded points.

---------------------------------------------------------------- tolerances

-- The original takes numbers below its tolerance for zero. The command has no such threshold, but
-- can be told the accuracy of the input, and then answers for the most special point within it.
defaultTolerance = 1e-6

-- A larger tolerance asks to merge roots that are clearly apart, which the command never does.
largestTolerance = 1e-4

coefficientsOf = f -> apply(listForm f, last)
realParts = numbers -> flatten apply(select(numbers, isFloat), z -> {realPart z, imaginaryPart z})

toleranceOf = opts -> (
    given := optionValue(opts, Tolerance);
    if given === null then return defaultTolerance;
    if not (instance(given, RR) or instance(given, QQ)) or given <= 0 or given > largestTolerance
    then decline "the tolerance is out of range";
    numeric(53, given))

-- Such a term is most often left by cancellation. The original drops it, and the command would not.
declineTinyTerms = (A, tolerance) -> scan(flatten entries A, f -> (
    sizes := coefficientsOf f / abs;
    if any(sizes, size -> size < tolerance * max(1, max sizes) and size != floor size)
    then decline "a coefficient is below the tolerance"))

toleranceArguments = (X, A, numbers, opts) -> (
    given := optionValue(opts, Tolerance);
    if not isInexact X#"field" and not any(numbers, isFloat) then (
        if given =!= null and given != 0 then decline "a tolerance is given for exact input";
        return {});
    tolerance := toleranceOf opts;
    if isInexact X#"field" then declineTinyTerms(A, tolerance);
    inputs := realParts(numbers | flatten apply(flatten entries A, coefficientsOf));
    if given === null and all(inputs, isDyadic) then {} else {"--tolerance", realText tolerance})

---------------------------------------------------------------- asking

-- The point and the ideal, which may be given as a row of generators.
germOf = (p, I) -> (
    X := withoutRelations setting ring I;
    A := generatorMatrix I;
    if numrows A != 1 then decline "expected an ideal or a matrix with one row";
    (X, A, coordinatesOf(X, p)))

askAt = (germ, arguments, opts) -> (
    (X, A, numbers) := germ;
    statements := {subjectText(X, A), pointText(X, numbers)};
    answer := askPreferring(X, arguments, toleranceArguments(X, A, numbers, opts), statements);
    if answer#?"near_call" and answer#"near_call" then decline "the answer depends on the tolerance";
    answer)

-- For answers that are polynomials in the ring itself.
germInRing = (p, I) -> (
    (X, A, numbers) := germOf(p, I);
    K := X#"field";
    if any(numbers, c -> instance(c, CC) and not instance(K, ComplexField) or isFloat c and not isInexact K)
    then decline "the point is not over the field";
    if any(degrees X#"ring", d -> d != {1}) then decline "the variables have other degrees than 1";
    (X, A, numbers))

---------------------------------------------------------------- dual spaces

-- As in the original, the leading coefficient in divided powers is made 1, if it is a rational number.
-- The command writes the leading term first.
monicFunctionals = (X, answer) -> apply(answer#"operators", written -> (
    (K, lead) := (X#"field", first written);
    scale := (
        if not match("^-?[0-9]+(/[0-9]+)?$", lead#"coefficient") then 1
        else inverseIn(K, value(lead#"coefficient") * if char K == 0 then factorialOf lead#"derivative" else 1));
    apply(termsFrom(X, written), (row, orders, c) -> (row, orders, scale * c))))

-- A DualSpace holds polynomials, and the original is not of one mind about them: in version 2.2.1
-- x^k stands for the divided power in `eliminatingDual`, and for the plain derivative in the other
-- two functions. So we look once at what the installed version makes of the parabola y^2 = x.
usesPlainDerivatives = memoize(name -> (
    R := QQ(monoid [Variables => 2]);
    parabola := ideal(R_1^2 - R_0);
    arguments := (
        if name == "truncatedDual" then (parabola, 2)
        else if name == "eliminatingDual" then (parabola, {1}, 2)
        else 1 : parabola + ideal(R_0^2));
    D := (original name) prepend(point {{0, 0}}, arguments);
    any(first entries gens D, f -> coefficient(R_1^2, f) != coefficient(R_0, f))))

dualSpaceAt = (name, p, I, arguments, opts) -> (
    germ := germInRing(p, I);
    X := first germ;
    functionals := monicFunctionals(X, askAt(germ, prepend("dual", arguments), opts));
    isPlain := usesPlainDerivatives name;
    if isPlain and not arePlain(X, functionals) then (
        printerr(name | ": the characteristic is too small for derivatives, so x^k stands for a divided power");
        isPlain = false);
    convert := if isPlain then toPlain else toDivided;
    row := apply(functionals, operator -> entryIn(X#"ring", convert(X, operator), 0));
    if name == "eliminatingDual" then row = reverse row;
    -- Macaulay2 reduces a basis by absolute values, which other fields lack. Ours is reduced already.
    isReduced := X#"field" =!= QQ and not isInexact X#"field" and hasDefaultOrder X#"ring";
    dualSpace(polySpace(matrix(X#"ring", {row}), Reduced => isReduced), if instance(p, Matrix) then point p else p))

degreeArguments = d -> if d < 0 then decline "the degree is negative" else {"--degree", toString d}

zeroDimensionalDual = dropIn("zeroDimensionalDual", (opts, arguments) -> (
    (p, I) := arguments;
    dualSpaceAt("zeroDimensionalDual", p, I, {}, opts)))

truncatedDual = dropIn("truncatedDual", (opts, arguments) -> (
    (p, I, d) := arguments;
    dualSpaceAt("truncatedDual", p, I, degreeArguments d, opts)))

eliminatingDual = dropIn("eliminatingDual", (opts, arguments) -> (
    (p, I, bounded, d) := arguments;
    if #bounded == 0 or unique bounded =!= bounded or not isSubset(bounded, toList(0 ..< numgens ring I))
    then decline "expected the indices of some variables";
    names := joined apply(bounded, i -> "p_" | toString i);
    dualSpaceAt("eliminatingDual", p, I, {"--eliminate", names} | degreeArguments d, opts)))

-- At a floating-point point the operators are over the real or complex numbers, whatever the ring.
specializedNoetherianOperators = dropIn("specializedNoetherianOperators", (opts, arguments) -> (
    onlyOptions(opts, {DependentSet, Tolerance, IntegralStrategy, KernelStrategy});
    germ := germOf reverse arguments;
    (X, A, numbers) := germ;
    answer := askAt(germ, prepend("specialize", dependentArguments(X, optionValue(opts, DependentSet))), opts);
    K := (
        if any(numbers, c -> instance(c, CC)) and not instance(X#"field", ComplexField) then CC_53
        else if any(numbers, isFloat) and not isInexact X#"field" then RR_53
        else X#"field");
    Y := setting withCoefficients(X#"ring", K);
    operatorList(Y, 1, monicFunctionals(Y, answer))))

---------------------------------------------------------------- corners and embedded points

gCorners = dropIn("gCorners", (opts, arguments) -> (
    germ := germInRing arguments;
    X := first germ;
    R := X#"ring";
    if not hasDefaultOrder R then decline "the monomial order is not GRevLex";
    if opts.StandardBasis then rowFrom(X, (askAt(germ, {"corners", "--standard-basis"}, opts))#"standard_basis")
    else matrix(R, {apply((askAt(germ, {"corners"}, opts))#"corners", exps -> R_exps)})))

localHilbertRegularity = dropIn("localHilbertRegularity",
    (opts, arguments) -> (askAt(germInRing arguments, {"corners"}, opts))#"regularity")

-- The command needs no witness sets. Without any, the question is whether the point is a component
-- at all, which is another one.
isPointEmbedded = dropIn("isPointEmbedded", (opts, arguments) -> (
    (p, I, witnessSets) := arguments;
    if #witnessSets == 0 then decline "no component is given";
    answer := askAt(germOf(p, I), {"embedded"}, opts);
    if answer#"local_dimension" == 0 then decline "the point is isolated";
    answer#"embedded"))

isPointEmbeddedInCurve = dropIn("isPointEmbeddedInCurve", (opts, arguments) -> (
    answer := askAt(germOf arguments, {"embedded"}, opts);
    if answer#"local_dimension" > 1 then decline "the variety is not a curve at the point";
    answer#"embedded"))
