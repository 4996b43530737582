-- Exact operators, decompositions, and the way back to ideals and modules.

---------------------------------------------------------------- operators

operatorsAt = (X, A, P, arguments, preferred) -> (
    statements := prepend(subjectText(X, A), if P === null then {} else {primeText(X, P)});
    answer := askPreferring(X, prepend("operators", arguments), preferred, statements);
    if not answer#"exact" then decline "expected an exact strategy";
    operatorsFrom(X, numrows A, answer#"operators"))

strategyNames = hashTable {
    "PunctualQuot" => "hilbert", "PunctualHilbert" => "hilbert",
    "MacaulayMatrix" => "macaulay", "Hybrid" => "hybrid"}

-- All exact strategies give the same operators, so over other fields than QQ the command chooses.
strategyArguments = (X, strategy) -> (
    if strategy === null then {}
    else if not strategyNames#?strategy then decline "the strategy is not known"
    else if X#"field" === QQ then {"--strategy", strategyNames#strategy}
    else {})

-- These only steer the original's way to an exact answer.
steeringOptions = {IntegralStrategy, KernelStrategy, Rational, Sampler, Tolerance}

noetherianOperators = dropIn("noetherianOperators", (opts, arguments) -> (
    onlyOptions(opts, {Strategy, DependentSet} | steeringOptions);
    (U, P) := if instance(arguments, Sequence) then arguments else (arguments, null);
    X := exactSetting ring U;
    dependent := dependentArguments(X, optionValue(opts, DependentSet));
    operatorsAt(X, generatorMatrix U, P, dependent, strategyArguments(X, optionValue(opts, Strategy)))))

-- The name of a variable with a letter before it: hx for x, and hx_1 for x_1.
prefixed = (letter, x) -> (
    name := baseName x;
    if instance(name, IndexedVariable) then new IndexedVariable from {getSymbol(letter | toString name#0), name#1}
    else getSymbol(letter | toString name))

mapToPunctualHilbertScheme = dropIn("mapToPunctualHilbertScheme", (opts, Q) -> (
    X := withoutRelations exactSetting ring Q;
    answer := ask(X, {"hilbert-point"}, {subjectText(X, gens Q)});
    R := X#"ring";
    F := try frac(R / idealFrom(X, answer#"prime")) else declineAloud "Macaulay2 cannot form the residue field";
    dependent := apply(answer#"dependent", name -> value substring(2, name));
    T := F(monoid [apply(dependent, i -> prefixed("h", R_i))]);
    inT := elements -> apply(elements, f -> promote(promote(f, F), T));
    shifts := apply(numgens R, i -> if member(i, dependent) then T_(position(dependent, j -> j == i)));
    meanings := (inT gens R, inT X#"parameters", inT X#"numbers", shifts);
    ideal matrix(T, {apply(answer#"generators", text -> evaluated(T, meanings, text))})))

---------------------------------------------------------------- decompositions

componentsOf = (X, A, arguments) -> (
    answer := ask(X, prepend("decompose", arguments), {subjectText(X, A)});
    apply(answer#"components", part -> {idealFrom(X, part#"prime"), operatorsFrom(X, numrows A, part#"operators")}))

decomposition = (opts, U) -> (
    onlyOptions(opts, {});
    componentsOf(exactSetting ring U, generatorMatrix U, {}))

differentialPrimaryDecomposition = dropIn("differentialPrimaryDecomposition", decomposition)

-- The Noetherian multipliers are the operators, with dx read as the coordinate of x.
solvePDE = dropIn("solvePDE", decomposition)

amult = dropIn("amult", (opts, U) -> (
    X := exactSetting ring U;
    answer := ask(X, {"primes"}, {subjectText(X, generatorMatrix U)});
    sum(answer#"components", part -> part#"multiplicity")))

noethOpsFromComponents = dropIn("noethOpsFromComponents", (opts, parts) -> (
    isPair := part -> (
        instance(part, VisibleList) and #part == 2 and instance(part#0, Ideal) and instance(part#1, List));
    if #parts == 0 or not all(parts, isPair) then decline "expected pairs of a prime and its operators";
    X := exactSetting ring parts#0#0;
    rank := rankOfOperators flatten apply(parts, part -> part#1);
    texts := apply(parts, part -> {primeText(X, part#0), operatorsText(X, part#1)});
    others := flatten apply(drop(texts, 1), text -> {"--with", InputFile prepend(X#"declaration", text)});
    operatorsFrom(X, rank, (ask(X, prepend("merge", others), first texts))#"operators")))

---------------------------------------------------------------- the way back

-- The generators of the primary submodule, as columns.
primaryMatrix = (L, P) -> (
    X := exactSetting ring P;
    (R, rank) := (X#"ring", rankOfOperators L);
    statements := {primeText(X, P), operatorsText(X, L)};
    columns := apply((ask(X, {"ideal"}, statements))#"generators", g -> if instance(g, String) then {g} else g);
    over := Y -> matrix(Y#"ring", apply(rank, i -> apply(columns, g -> polynomialFrom(Y, g#i))));
    if R === X#"ambient" then return over X;
    -- The operators are defined on a quotient ring only if they send its relations into the prime.
    A := X#"ambient";
    lifted := over setting A;
    if not isSubset(ideal presentation(A, R) * A^rank, image lifted)
    then declineAloud "the operators are not defined on the quotient ring";
    compress promote(lifted, R))

primaryIdeal = (L, P) -> (
    if rankOfOperators L != 1 then decline "expected operators with one row";
    ideal primaryMatrix(L, P))

getIdealFromNoetherianOperators = dropIn("getIdealFromNoetherianOperators",
    (opts, arguments) -> primaryIdeal arguments)

getModuleFromNoetherianOperators = dropIn("getModuleFromNoetherianOperators",
    (opts, arguments) -> image primaryMatrix reverse arguments)

-- One of the two ideals goes on the command line, where Linux allows 128 KiB for a word.
longestArgument = 100000

joinIdeals = dropIn("joinIdeals", (opts, ideals) -> (
    X := withoutRelations exactSetting ring first ideals;
    if ring last ideals =!= X#"ring" then decline "the arguments are over different rings";
    (I, J) := apply(ideals, each -> joined append(each_* / X#"polynomial text", "0"));
    (long, short) := if #I < #J then (J, I) else (I, J);
    if #short > longestArgument then decline "both ideals are too long";
    idealFrom(X, (ask(X, {"ideal", "--join", short}, {"I = ideal(" | long | ")"}))#"generators")))

---------------------------------------------------------------- the functions that never fall through

certification = opts -> if opts.Certified then {"--certify"} else {}

-- Here a quotient of a free module stands for its relations.
relationsOf = U -> (
    if instance(U, Module) and not isSubmodule U and isQuotientModule U then relations U else generatorMatrix U)

fastOperators = (U, P, opts) -> orError(() -> (
    X := exactSetting ring U;
    strategy := if opts.Strategy === null then {} else {"--strategy", opts.Strategy};
    arguments := join(strategy, dependentArguments(X, opts.DependentSet), certification opts);
    operatorsAt(X, relationsOf U, P, arguments, {})))

fastNoetherianOperators = method(Options => {Strategy => null, DependentSet => null, Certified => false})
fastNoetherianOperators Ideal :=
fastNoetherianOperators Module := List => opts -> U -> fastOperators(U, null, opts)
fastNoetherianOperators(Ideal, Ideal) :=
fastNoetherianOperators(Module, Ideal) := List => opts -> (U, P) -> fastOperators(U, P, opts)

fastDifferentialPrimaryDecomposition = method(Options => {Certified => false})
fastDifferentialPrimaryDecomposition Ideal :=
fastDifferentialPrimaryDecomposition Module := List => opts -> U -> (
    orError(() -> componentsOf(exactSetting ring U, relationsOf U, certification opts)))

fastIdealFromOperators = method()
fastIdealFromOperators(List, Ideal) := Ideal => (L, P) -> orError(() -> primaryIdeal(L, P))

fastModuleFromOperators = method()
fastModuleFromOperators(List, Ideal) := Module => (L, P) -> orError(() -> image primaryMatrix(L, P))
