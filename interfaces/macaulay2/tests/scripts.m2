-- Loads what `--format m2` wrote to the folder SCRIPTS. Each script with a name that starts with
-- "names" holds the operators of (u^2, v^2 - u*w) for awkward names u, v, w.
needsPackage "NoetherianOperators"
folder = getenv "SCRIPTS"
for file in sort select(readDirectory folder, file -> match("\\.m2$", file)) do (
    load(folder | "/" | file);
    assert instance(answer, HashTable);
    if match("^names", file) then (
        (u', v', w') := toSequence gens ring answer#"prime";
        assert(getIdealFromNoetherianOperators(answer#"operators", answer#"prime") == ideal(u'^2, v'^2 - u'*w')));
    print("ok  loads " | file))
