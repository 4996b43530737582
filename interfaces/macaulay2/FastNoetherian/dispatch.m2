-- Each function first makes an attempt with the command. An attempt that cannot give what the
-- original would calls `decline`, and the original then gets the same arguments.

original = name -> value NoetherianOperators.Dictionary#name

-- `isQuiet` is false where the original may fail as well, since our reason then tells what is wrong.
Refusal = new Type of HashTable
refusal = (reason, isQuiet) -> new Refusal from {"reason" => reason, "quiet" => isQuiet}
decline = reason -> throw refusal(reason, true)
declineAloud = reason -> throw refusal(reason, false)

-- For the questions that the original cannot be asked.
orError = attempt -> (
    result := catch attempt();
    if instance(result, Refusal) then error("noetherian: " | result#"reason");
    result)

-- Declines if an option is set that is not among the known ones.
onlyOptions = (opts, known) -> scan(keys opts, key ->
    if not member(key, known) then decline("the option " | toString key | " is not supported"))

optionValue = (opts, key) -> if opts#?key then opts#key

callCounts = new MutableHashTable
countCall = key -> callCounts#key = if callCounts#?key then callCounts#key + 1 else 1
whoAnswered = () -> new Tally from pairs callCounts

-- The original would take divided powers for plain derivatives, or fail obscurely.
holdsDividedPowers = x -> (
    instance(x, DividedDiffOp) or instance(x, VisibleList) and any(toList x, holdsDividedPowers))

dispatch = (name, attempt, opts, arguments) -> (
    result := catch attempt(opts, arguments);
    if not instance(result, Refusal) then (countCall(name, "noetherian"); return result);
    reason := result#"reason";
    if holdsDividedPowers arguments then error("noetherian: " | reason);
    countCall(name, "NoetherianOperators", reason);
    if debugLevel > 0 or not result#"quiet" then printerr(name | " falls through: " | reason);
    (original name) unsequence join(sequence arguments, toSequence apply(pairs opts, (k, v) -> k => v)))

-- A method function with the signatures and options of the original of this name.
-- The attempt is a function of the options and of the arguments.
dropIn = (name, attempt) -> (
    theirs := original name;
    takesOptions := instance(theirs, MethodFunctionWithOptions);
    defaults := if takesOptions then options theirs;
    ours := (
        if not takesOptions then method()
        else method(Options => if defaults === null then true else defaults));
    withOptions := opts -> arguments -> dispatch(name, attempt, opts, arguments);
    body := (
        if not takesOptions then withOptions new OptionTable
        else if defaults === null then true >> withOptions
        else withOptions);
    scan(toList methods theirs, key ->
        if #key == 5 then ours(key#1, key#2, key#3, key#4) := body  -- too many for installMethod
        else installMethod join(1 : ours, drop(key, 1), 1 : body));
    ours)
