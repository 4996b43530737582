newPackage(
    "FastNoetherian",
    Version => "0.2.0",
    Headline => "NoetherianOperators, answered by the noetherian command",
    Keywords => {"Commutative Algebra"},
    Configuration => {"command" => "noetherian"},
    AuxiliaryFiles => true,
    PackageImports => {"NoetherianOperators"},
    PackageExports => {"Bertini", "NumericalLinearAlgebra", "NAGtypes"}
    )

-- These names get functions of our own. The original package is not changed, and all its other
-- names are passed on as they are, so the two packages share their types.
replacedNames = {
    "amult",
    "differentialPrimaryDecomposition",
    "eliminatingDual",
    "gCorners",
    "getIdealFromNoetherianOperators",
    "getModuleFromNoetherianOperators",
    "isPointEmbedded",
    "isPointEmbeddedInCurve",
    "joinIdeals",
    "localHilbertRegularity",
    "mapToPunctualHilbertScheme",
    "noethOpsFromComponents",
    "noetherianOperators",
    "numericalNoetherianOperators",
    "solvePDE",
    "specializedNoetherianOperators",
    "truncatedDual",
    "zeroDimensionalDual"
    }

dictionaryPath = delete(NoetherianOperators.Dictionary, dictionaryPath)
export replacedNames

-- Unlike `exportFrom`, this also passes on NoetherianOperators$amult and the like, which keeps the
-- replaced functions within reach.
scan(pairs NoetherianOperators.Dictionary, (name, theirs) ->
    if not member(name, replacedNames) then FastNoetherian.Dictionary#name = theirs)

export {
    "Certified",
    "DividedDiffOp",
    "dividedDiffOp",
    "fastDifferentialPrimaryDecomposition",
    "fastIdealFromOperators",
    "fastModuleFromOperators",
    "fastNoetherianOperators",
    "whoAnswered"
    }

load "./FastNoetherian/dispatch.m2"       -- the command first, and else the original
load "./FastNoetherian/rings.m2"          -- rings and fields, as the command sees them
load "./FastNoetherian/divided.m2"        -- operators in divided powers
load "./FastNoetherian/writing.m2"        -- the command's input
load "./FastNoetherian/command.m2"        -- running it
load "./FastNoetherian/reading.m2"        -- its answers
load "./FastNoetherian/exact.m2"          -- operators, decompositions and the way back
load "./FastNoetherian/points.m2"         -- dual spaces, corners and embedded points
load "./FastNoetherian/interpolation.m2"  -- numerical operators

beginDocumentation()

load "./FastNoetherian/documentation/package.m2"
load "./FastNoetherian/documentation/replaced.m2"
load "./FastNoetherian/tests.m2"
