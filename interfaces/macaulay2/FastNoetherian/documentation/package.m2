doc ///
  Key
    FastNoetherian
  Headline
    NoetherianOperators, answered by the noetherian command
  Description
    Text
      Load this package in place of @TO "NoetherianOperators::NoetherianOperators"@, and leave the
      rest of the script as it is. The functions listed below then run the program {\tt noetherian},
      and return the same kinds of object. All other names are those of the original package.
    Example
      R = QQ[x, y, z];
      Q = ideal(x^3, y^2 - x*z);
      L = noetherianOperators Q
      getIdealFromNoetherianOperators(L, ideal(x, y)) == Q
    Text
      A call that the program cannot take falls through: the original gets the same arguments.
      @TO whoAnswered@ tells which of the two answered.

      The program is the environment variable NOETHERIAN, or else the configuration option "command",
      which is {\tt noetherian} on the PATH.
  Caveat
    If both packages are loaded, the later one gives the names their meaning. The original of any
    function is always at hand under a name such as {\tt NoetherianOperators\$amult}.
  Subnodes
    :Operators
    noetherianOperators
    specializedNoetherianOperators
    numericalNoetherianOperators
    mapToPunctualHilbertScheme
    noethOpsFromComponents
    :Decompositions
    differentialPrimaryDecomposition
    amult
    :From operators to ideals
    getIdealFromNoetherianOperators
    joinIdeals
    :At a point
    truncatedDual
    gCorners
    isPointEmbedded
    "tolerances"
    :Unchanged
    "names of the original"
    :Only in this package
    "fields of coefficients"
    DividedDiffOp
    whoAnswered
    fastNoetherianOperators
    fastDifferentialPrimaryDecomposition
    fastIdealFromOperators
///

-- Macaulay2 credits a name that two packages export to either of them, so we ask which are ours.
passedOn = select(NoetherianOperators#"exported symbols", s -> package s === FastNoetherian)
undocumented unique flatten apply(passedOn, s -> if instance(value s, Symbol) then {} else toList methods value s)

document {
    Key => prepend("names of the original", passedOn),
    Headline => "types, functions and options that are passed on",
    "The type ", TT "DiffOp", ", the functions ", TT "diffOp", ", ", TT "diffOpRing", ", ", TT "normalize", ", ",
    TT "coordinateChangeOps", ", ", TT "pairingMatrix", ", ", TT "orthogonalInSubspace", " and ",
    TT "rationalInterpolation", ", and the names of options are those of ",
    TO "NoetherianOperators::NoetherianOperators", ", and are described there."}

doc ///
  Key
    whoAnswered
  Headline
    count the calls that the program answered, and those that fell through
  Usage
    whoAnswered()
  Outputs
    :Tally
      of the name of each function called so far, who answered, and the reason if it was the original
  Description
    Text
      If the program ran and refused, its reason is also printed at once. With a positive
      @TO "debugLevel"@ every reason is.
    Example
      R = QQ[x, y];
      noetherianOperators(ideal(x^3, y), ideal(x, y));
      noetherianOperators(ideal(x^3, y), ideal(x, y), DegreeLimit => 1);
      whoAnswered()
///

doc ///
  Key
    "tolerances"
  Headline
    how floating-point input is read
  Description
    Text
      The original takes numbers below Tolerance for zero. The program takes Tolerance, by default
      $10^{-6}$, as the relative accuracy of the input, and answers for the most special point of the
      variety within it. If that leaves a rank unclear, it estimates the accuracy from the digits.
      Input made of multiples of 1/1024 is exact, unless a tolerance is given.
    Example
      R = CC[x, y];
      isPointEmbeddedInCurve(point {{0, 3e-9}}, ideal(x^2, x*y))
    Text
      A call falls through if the tolerance is above $10^{-4}$ or is given for exact input, if a
      coefficient is below it, if the answer is a near call, or if the numbers have more than 53 bits.
///

doc ///
  Key
    "fields of coefficients"
  Headline
    the rings that the program takes
  Description
    Text
      The ring is a commutative polynomial ring over QQ, ZZ/p, a Galois field, the fraction field of a
      polynomial ring over those, or an algebraic extension made by @TO toField@. Over RR and CC the
      questions at a point and the numerical operators are answered.
    Example
      K = toField(QQ[i]/(i^2 + 1));
      R = K[x, y];
      differentialPrimaryDecomposition ideal((x^2 + 1)^2, y)
      R = (frac(QQ[c]))[x, y];
      noetherianOperators ideal(x^2, y^2 - c*x)
    Text
      In a quotient ring the relations join the ideal or module. The exact operators, the
      decompositions and the way back work there. Operators act on any representative of a class.
    Example
      R = QQ[x, y, z]/(x*y - z^2);
      noetherianOperators ideal x
  SeeAlso
    DividedDiffOp
///

doc ///
  Key
    DividedDiffOp
    dividedDiffOp
    (dividedDiffOp, Matrix)
    (dividedDiffOp, RingElement)
    (symbol SPACE, DividedDiffOp, Matrix)
    (symbol SPACE, DividedDiffOp, RingElement)
    (symbol +, DividedDiffOp, DividedDiffOp)
    (symbol -, DividedDiffOp, DividedDiffOp)
    (symbol ==, DividedDiffOp, DividedDiffOp)
    (symbol *, Number, DividedDiffOp)
    (symbol *, RingElement, DividedDiffOp)
    (entries, DividedDiffOp)
    (matrix, DividedDiffOp)
    (net, DividedDiffOp)
    (ring, DividedDiffOp)
    (toString, DividedDiffOp)
  Headline
    differential operator in divided powers
  Description
    Text
      In characteristic $p$ the $p$-th derivative is zero, so some primary ideals have no description
      by a list of DiffOps. For these, and only for these, a list of DividedDiffOps is returned. There
      $dx^k$ stands for the divided power, which sends $x^n$ to $\binom{n}{k} x^{n-k}$.
    Example
      R = ZZ/3[x, y];
      noetherianOperators ideal(x^3, y)
      L = noetherianOperators ideal(x^4, y)
      (last L) x^4
      getIdealFromNoetherianOperators(L, ideal(x, y))
    Text
      They can be applied, added, scaled, compared and passed back to the functions of this package.
      dividedDiffOp makes one from an element or a column over @TO diffOpRing@.
    Example
      S = diffOpRing R;
      (dividedDiffOp(y*dx^3)) x^5
///

doc ///
  Key
    fastNoetherianOperators
    (fastNoetherianOperators, Ideal)
    (fastNoetherianOperators, Module)
    (fastNoetherianOperators, Ideal, Ideal)
    (fastNoetherianOperators, Module, Ideal)
    [fastNoetherianOperators, Strategy]
    [fastNoetherianOperators, DependentSet]
    [fastNoetherianOperators, Certified]
    Certified
  Headline
    Noetherian operators from the program alone
  Usage
    fastNoetherianOperators Q
    fastNoetherianOperators(I, P)
  Description
    Text
      The functions whose names start with "fast" never fall through: a refusal of the program is an
      error with its message. They take a quotient of a free module for its relations.

      Strategy is "hilbert", "macaulay" or "hybrid". DependentSet is a list of variables. With
      Certified the result is proved, and not only checked at a random point.
    Example
      R = QQ[x, y, z];
      fastNoetherianOperators(ideal(x^2, y - x*z), Certified => true)
///

doc ///
  Key
    fastDifferentialPrimaryDecomposition
    (fastDifferentialPrimaryDecomposition, Ideal)
    (fastDifferentialPrimaryDecomposition, Module)
    [fastDifferentialPrimaryDecomposition, Certified]
  Headline
    every associated prime with its operators, from the program alone
  Usage
    fastDifferentialPrimaryDecomposition U
  Description
    Example
      R = QQ[x, y];
      fastDifferentialPrimaryDecomposition coker matrix {{x^3, x^2*y}}
///

doc ///
  Key
    fastIdealFromOperators
    (fastIdealFromOperators, List, Ideal)
    fastModuleFromOperators
    (fastModuleFromOperators, List, Ideal)
  Headline
    the primary ideal or module of operators at a prime, from the program alone
  Usage
    fastIdealFromOperators(L, P)
    fastModuleFromOperators(L, P)
  Description
    Example
      R = QQ[x, y];
      S = diffOpRing R;
      fastIdealFromOperators({diffOp(dx^2 + dy)}, ideal(x, y))
///
