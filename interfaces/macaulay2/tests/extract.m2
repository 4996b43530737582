-- Writes the tests of the installed NoetherianOperators to the current folder, to run against
-- FastNoetherian, and prints the folder with the transcripts of its examples.
theirs = loadPackage("NoetherianOperators", LoadDocumentation => true)

-- `debug` opens the original's private functions, and would also put its public ones before ours.
adapted = source -> (
    source = replace(///(needs|load)Package\s*\(?"NoetherianOperators"\)?///, ///needsPackage "FastNoetherian"///, source);
    replace(///debug\s+(NoetherianOperators|needsPackage "FastNoetherian")///,
        ///dictionaryPath = append(dictionaryPath, NoetherianOperators#"private dictionary")///, source))

scanPairs(tests theirs, (i, test) -> "test-" | toString i | ".m2" << adapted test#"code" << endl << close)
print(theirs#"package prefix" | replace("PKG", "NoetherianOperators", currentLayout#"packageexampleoutput"))
