-- Watches a session of Macaulay2, and prints at its end the ideals that could be its subject.
-- A record is a line @@label|field|variables|plain|local|rows|entries by columns|prime|point.

probeSeen = new MutableHashTable; probeNames = {}; probeCalls = {}; probeAsked = {};
probeParts = {}; probeUnnamed = {};

probeIsSubject = a -> (
    (instance(a, Ideal) or instance(a, Matrix) or class class a === Module
        or instance(a, Module) and not isFreeModule a)
    -- The ring of operators lies over another, with a d before each name.
    and not (instance(ring a, PolynomialRing) and numgens ring a > 0
        and instance(coefficientRing ring a, PolynomialRing)
        and all(gens ring a, x -> match("^d", toString x))));

probeIsPoint = a -> instance(a, HashTable) and match("Point$", toString class a);

-- The function, made to record what it is asked about. `place` is that of the subject among
-- its arguments, and -1 stands for its value.
probeWatch = (name, place, f) -> arguments -> (
    given := select(toList sequence arguments, a -> not instance(a, Option));
    answer := f arguments;
    subject := if place < 0 then answer else given#place;
    if instance(subject, List) then subject = ideal subject;
    if match("^PolySystem", toString class subject) then subject = ideal subject;
    prime := if place == 0 then select(1, drop(given, 1), a -> instance(a, Ideal)) else {};
    isPart := a -> any(probeParts, part -> part === a);
    if probeIsSubject subject then probeCalls = append(probeCalls,
        (name, subject, prime, select(1, given, probeIsPoint), isPart subject, any(given, isPart)));
    if instance(answer, List) then probeParts = probeParts | select(flatten answer, probeIsSubject);
    answer);

Thing.AfterEval = result -> (
    symbols := select(values User#"private dictionary", s -> not match("^probe", toString s));
    changed := select(symbols, s -> not (probeSeen#?s and probeSeen#s === value s));
    scan(changed, s -> probeSeen#s = value s);
    bound := select(changed, s -> probeIsSubject value s);
    probeNames = select(probeNames, s -> not member(s, changed)) | bound;
    if #bound == 0 and probeIsSubject result then probeUnnamed = {result};
    -- A decomposition or a radical that serves to define an ideal asks nothing.
    calls := select(probeCalls, call -> not (
        call#0 == "radical" and #changed > 0 and any(changed, s -> value s === result)
        or #bound > 0 and match("^(radical|primaryDec|ass|minimalP|minprimes|decompose)", call#0)));
    -- A question about a part of an earlier answer, or a loop over its parts, may only look into
    -- that answer.
    if any(calls, call -> not (call#4 or call#5 and #calls > 1)) then probeAsked = {};
    probeAsked = probeAsked | calls;
    probeCalls = {};
    result);

probeNumber = c -> (
    digits := r -> format(15, 15, 99, 99, r * 1.0);
    if instance(c, CC) then "((0+" | digits realPart c | ")+(0+" | digits imaginaryPart c | ")*ii)"
    else "(" | (if instance(c, RR) then digits c else toString c) | ")");

probePolynomial = f -> if instance(f, Number) then probeNumber f else concatenate("0",
    apply(listForm f, (e, c) -> ("+", probeNumber c,
        apply(positions(e, k -> k > 0), i -> "*var(" | toString(i + 1) | ")^" | toString e#i))));

probePut = (label, a, prime, at) -> (
    -- A quotient of a polynomial ring is given by the relations in every row.
    isQuotient := not isField ring a and ring a =!= ZZ
        and (try instance(first flattenRing ring a, QuotientRing) else false)
        and not (instance(a, Module) and a.?generators and a.?relations);
    if isQuotient then (
        (F, flatten') := flattenRing ring a;
        lifted := m -> (n := lift(flatten' m, ambient F); n | id_(target n) ** presentation F);
        a = lifted(if instance(a, Module) and a.?relations then relations a
            else if instance(a, Ideal) or instance(a, Module) then gens a else matrix a);
        prime = apply(prime, P -> ideal lifted gens P));
    R := ring a;
    field := R;
    plain := not (instance(a, Module) and a.?generators and a.?relations);
    while instance(field, PolynomialRing) do (
        plain = plain and isCommutative field and not (options field).Inverses;
        field = coefficientRing field);
    plain = plain and (field === QQ or isFinitePrimeField field and instance(field, QuotientRing)
        or instance(field, InexactField)
        or R === ZZ and not instance(a, Ideal));
    if not plain then return print("\n@@" | label | "|other||0|0|0|||");
    flat := if instance(R, PolynomialRing) then last flattenRing R else identity;
    listed := m -> demark(",", apply(flatten entries transpose flat m, probePolynomial));
    columns := if instance(a, Module) and a.?relations then relations a
        else if instance(a, Ideal) or instance(a, Module) then gens a else matrix a;
    variables := if instance(R, PolynomialRing) then gens target flat else {};
    print("\n@@" | demark("|", {label, if instance(field, InexactField) then "complex" else toString char field,
        demark(",", toString \ variables), if isQuotient then "2" else "1",
        toString(if #variables > 0 and all(variables, x -> x < 1) then #variables else 0),
        toString numrows columns, listed columns,
        concatenate apply(prime, P -> listed gens P),
        concatenate apply(at, p -> demark(",", probeNumber \ first entries matrix p))})));

probeReport = () -> (
    named := select(probeNames, s -> toString s != "P");
    if #probeAsked > 0 then scan(unique probeAsked, call -> probePut("?", call#1, call#2, call#3))
    else if #named > 0 then probePut(toString last named, value last named, {}, {})
    else scan(probeUnnamed, a -> probePut("oo", a, {}, {}));
    print "\n@@end";
    exit 0);
