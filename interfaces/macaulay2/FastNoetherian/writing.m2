-- Ideals, modules, operators and points in the command's native form. X is always a `setting`.

-- The generators as columns, then the relations of the ring in each row, and a zero column in case
-- there are none.
matrixText = (X, A) -> (
    if ring A =!= X#"ring" then decline "the arguments are over different rings";
    if numrows A == 0 then decline "the free module is zero";
    rowText := (row, i) -> (
        relationColumns := table(numrows A, X#"relations", (j, f) -> if i == j then f else "0");
        "{" | joined join(row / X#"polynomial text", flatten relationColumns, {"0"}) | "}");
    "matrix{" | joined apply(entries A, toList(0 ..< numrows A), rowText) | "}")

-- A matrix stands for the span of its columns.
generatorMatrix = U -> (
    if instance(U, Matrix) and isFreeModule target U then U
    else if instance(U, Ideal) or instance(U, Module) and isSubmodule U then gens U
    else decline "expected an ideal or a submodule of a free module")

subjectText = (X, A) -> "I = " | matrixText(X, A)
primeText = (X, P) -> "P = " | matrixText(X, gens P)

-- In characteristic p the command reads divided powers.
operatorText = (X, D) -> (
    R := X#"ring";
    if not any({DiffOp, DividedDiffOp, RingElement}, T -> instance(D, T)) or ring D =!= diffOpRing R
    then decline "expected operators on the ring of the prime";
    isDivided := instance(D, DividedDiffOp);
    power := (k, name) -> (
        if k == 0 then "" else "*" | name | if char R == 0 then "^" | toString k else "^(" | toString k | ")");
    scaled := (orders, c) -> (
        if char R > 0 and not isDivided then factorialOf orders * c
        else if char R == 0 and isDivided then (1 / factorialOf orders) * c
        else c);
    names := indexedNames("dp", 0, numgens R);
    term := (orders, c) -> (
        "(" | X#"polynomial text" scaled(orders, c) | ")" | concatenate apply(orders, names, power));
    row := f -> if f == 0 then "0" else demark("+", apply(listForm f, term));
    "{" | joined apply(if instance(D, RingElement) then {D} else entries D, row) | "}")

rankOfOperators = L -> (
    ranks := unique apply(L, D -> if instance(D, DiffOp) or instance(D, DividedDiffOp) then #entries D else 1);
    if #ranks != 1 then decline "expected some operators, all with the same number of rows";
    first ranks)

operatorsText = (X, L) -> "L = {" | joined apply(L, D -> operatorText(X, D)) | "}"

-- Variables may come from a copy of the ring, so they go by name.
dependentArguments = (X, variables) -> (
    if variables === null then return {};
    if not instance(variables, VisibleList) or #variables == 0 then decline "expected a list of dependent variables";
    names := gens X#"ambient" / toString;
    place := x -> (
        i := if instance(x, RingElement) and ring x === X#"ring" then index x
            else position(names, name -> name == toString x);
        if i === null then decline "expected a list of dependent variables";
        "p_" | toString i);
    {"--dependent", joined apply(toList variables, place)})

coordinatesOf = (X, p) -> (
    numbers := (
        if instance(p, AbstractPoint) then coordinates p
        else if instance(p, Matrix) and numrows p == 1 then first entries p
        else if instance(p, List) and #p == 1 and instance(p#0, List) then p#0
        else decline "expected a point or a matrix with one row");
    if #numbers != numgens X#"ambient" then decline "the point has the wrong number of coordinates";
    apply(numbers, c ->
        if instance(c, Constant) then numeric c
        else if instance(c, RingElement) and ring c === X#"ring" and liftable(c, X#"field") then lift(c, X#"field")
        else c))

isFloat = c -> instance(c, RR) or instance(c, CC)

coordinateText = (X, c) -> (
    K := X#"field";
    if instance(c, ZZ) or instance(c, QQ) and char K == 0 then toString c
    else if isFloat c then (
        if K === QQ or isInexact K then floatText c else decline "a floating-point number is not in the field")
    else if isInexact K or not instance(c, RingElement) then decline "the point is not over the field"
    else X#"number text" (try promote(c, K) else decline "the point is not over the field"))

coordinatesText = (X, numbers) -> joined apply(numbers, c -> coordinateText(X, c))
pointText = (X, numbers) -> "q = point{{" | coordinatesText(X, numbers) | "}}"
