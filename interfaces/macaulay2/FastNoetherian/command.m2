-- Running the command. Its input goes through a file, and each word of the command line is quoted.

command = () -> (
    if getenv "NOETHERIAN" =!= "" then getenv "NOETHERIAN"
    else (options FastNoetherian).Configuration#"command")

quoted = s -> "'" | replace("'", ///'"'"'///, s) | "'"

-- JSON turns into lists and hash tables. No string that we use holds a bracket.
parsed = json -> (
    tables := replace("\\{", "hashTable{", replace("\": ", "\" => ", json));
    value replace("\\]", "}", replace("\\[", "{", tables)))

-- An argument that stands for a file with these lines.
InputFile = new SelfInitializingType of BasicList

interruptSignal = 2
missingStatuses = {126, 127}
hasWarnedOfMissing = false

failure = (status, messages) -> (
    if status % 128 == interruptSignal or status // 256 == 128 + interruptSignal then error "interrupted";
    if member(status // 256, missingStatuses) then (
        isQuiet := hasWarnedOfMissing;
        hasWarnedOfMissing = true;
        return refusal("cannot run " | format command() | "; put it on the PATH or set NOETHERIAN", isQuiet));
    errors := select(lines messages, line -> match("^error: ", line));
    reason := if #errors > 0 then replace("^error: ", "", first errors) else "the command ended abnormally";
    new Refusal from {"reason" => reason, "quiet" => false, "gave up" => status // 256 == 3})

hasGivenUp = result -> instance(result, Refusal) and result#?"gave up" and result#"gave up"

-- The answer as a hash table, or a Refusal.
runCommand = (X, arguments, statements) -> (
    files := {};
    newFile := () -> last(files = append(files, temporaryFileName()));
    written := content -> (file := newFile(); file << demark("\n", content) << endl << close; file);
    (answer, messages) := (newFile(), newFile());
    words := join(
        {command()},
        apply(arguments, word -> if instance(word, InputFile) then written toList word else word),
        {written prepend(X#"declaration", statements), "--format", "json", "-o", answer});
    status := run(demark(" ", words / quoted) | " 2>" | quoted messages);
    text := if status == 0 then get answer else if fileExists messages then get messages else "";
    scan(files, file -> if fileExists file then removeFile file);
    if status == 0 then parsed text else failure(status, text))

accepted = result -> if instance(result, Refusal) then throw result else result

ask = (X, arguments, statements) -> accepted runCommand(X, arguments, statements)

-- With the preferred arguments added, and without them if the command then gives up.
askPreferring = (X, arguments, preferred, statements) -> (
    result := runCommand(X, arguments | preferred, statements);
    if #preferred > 0 and hasGivenUp result then ask(X, arguments, statements) else accepted result)
