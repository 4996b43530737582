-- Numerical operators, whose coefficients are interpolated rational functions. Like the original we
-- give them as expressions, since Macaulay2 has no fraction field over the complex numbers.

-- How many points are asked of the user's sampler: enough for most coefficients, and then for those
-- with some hundred unknowns.
sampleSizes = {32, 256}

-- The command takes a decimal of up to 12 digits as exact, and one of 6 or more is seldom meant so.
looksRounded = x -> not isDyadic x and member(digitsOf x, 6 .. 12)

accuracyArguments = (X, A, opts) -> (
    if not isInexact X#"field" then return {};
    tolerance := toleranceOf opts;
    declineTinyTerms(A, tolerance);
    if any(realParts flatten apply(flatten entries A, coefficientsOf), looksRounded)
    then {"--tolerance", realText tolerance} else {})

-- The user's points pick the component. If they are too few or too close together to interpolate,
-- the command samples that component itself.
askWithSampler = (X, I, sampler, arguments, statements) -> (
    points := {};
    for count in sampleSizes do (
        sample := sampler(count, I);
        if not instance(sample, VisibleList) or #sample == 0 then decline "expected a list of points from the sampler";
        points = points | apply(toList sample, p -> coordinatesOf(X, p));
        file := InputFile apply(points, numbers -> coordinatesText(X, numbers));
        result := runCommand(X, arguments | {"--points", file}, statements);
        if not instance(result, Refusal) then return result);
    ask(X, arguments, append(statements, pointText(X, first points))))

-- A coefficient is a polynomial or "(numerator)/(denominator)".
coefficientExpression = (Y, text) -> (
    parts := apply(separate(///(?<=\))/(?=\()///, text), part -> (
        expression polynomialFrom(Y, if part == text then part else substring(1, #part - 2, part))));
    if #parts == 1 then first parts else Divide parts)

numericalNoetherianOperators = dropIn("numericalNoetherianOperators", (opts, I) -> (
    onlyOptions(opts, {DependentSet, Sampler, TrustedPoint, Tolerance, InterpolationTolerance, InterpolationDegreeLimit});
    X := withoutRelations setting ring I;
    if X#"field" =!= QQ and not isInexact X#"field" then decline "expected rational, real or complex coefficients";
    (sampler, trusted, limit) := apply((Sampler, TrustedPoint, InterpolationDegreeLimit), key -> optionValue(opts, key));
    if limit =!= null and not (instance(limit, ZZ) and limit >= 0) then decline "the degree limit is out of range";
    arguments := join(
        {"operators", "--strategy", "numerical"},
        dependentArguments(X, optionValue(opts, DependentSet)),
        accuracyArguments(X, gens I, opts),
        if limit === null then {} else {"--degree-limit", toString limit});
    statements := {subjectText(X, gens I)};
    answer := (
        if trusted =!= null then ask(X, arguments, append(statements, pointText(X, coordinatesOf(X, trusted))))
        else if sampler =!= null then askWithSampler(X, I, sampler, arguments, statements)
        else ask(X, arguments, statements));
    Y := setting withCoefficients(X#"ring", CC_53);
    derivatives := ZZ(monoid [apply(gens X#"ring", x -> prefixed("d", x))]);
    term := t -> coefficientExpression(Y, t#"coefficient") * expression derivatives_(t#"derivative");
    apply(answer#"operators", operator -> sum(operator, term))))
