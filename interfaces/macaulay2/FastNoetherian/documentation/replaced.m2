doc ///
  Key
    noetherianOperators
    (noetherianOperators, Ideal)
    (noetherianOperators, Module)
    (noetherianOperators, Ideal, Ideal)
    (noetherianOperators, Module, Ideal)
  Headline
    operators of a primary ideal or submodule, or of the component at a minimal prime
  Usage
    noetherianOperators Q
    noetherianOperators(I, P)
  Description
    Text
      The result is a list of @TO2 {DiffOp, "differential operators"}@. They may differ from those of
      the original by a change of basis, by their order, or by the choice of dependent variables.
    Example
      R = QQ[x, y, z];
      noetherianOperators(ideal((x - y)^2*z, z^3), ideal z)
      noetherianOperators(ideal (x - y*z)^3, DependentSet => {y})
    Text
      DependentSet is followed with every strategy. The original's values of Strategy choose the
      corresponding algorithm, and all give the same operators. IntegralStrategy, KernelStrategy,
      Rational, Sampler and Tolerance have no effect. Any other option, such as DegreeLimit, makes
      the call fall through.
  SeeAlso
    "fields of coefficients"
///

doc ///
  Key
    specializedNoetherianOperators
    (specializedNoetherianOperators, Ideal, AbstractPoint)
    (specializedNoetherianOperators, Ideal, Matrix)
  Headline
    the operators of a component at one of its points
  Usage
    specializedNoetherianOperators(I, p)
  Description
    Text
      DependentSet may be left out. At a floating-point point the operators belong to a copy of the
      ring over the real or the complex numbers.
    Example
      R = QQ[x, y, z];
      specializedNoetherianOperators(ideal(x^2, y - x*z), point {{0, 0, 5}})
      specializedNoetherianOperators(ideal(x^2, y - x*z), point {{0, 0, 0.3}})
  SeeAlso
    "tolerances"
///

doc ///
  Key
    numericalNoetherianOperators
    (numericalNoetherianOperators, Ideal)
  Headline
    operators with interpolated coefficients
  Usage
    numericalNoetherianOperators I
  Description
    Text
      The result is a list of expressions. The program samples the variety itself, so Bertini is not
      needed, and DependentSet may be left out.
    Example
      R = CC[x, y, z];
      numericalNoetherianOperators(ideal(x^2, y - (z^2 + ii)*x), DependentSet => {x, y})
    Text
      TrustedPoint picks the component. Without it, a Sampler is asked for 32 points and, if need be,
      for 256 more. InterpolationTolerance has no effect. The call falls through with
      NoetherianDegreeLimit, and if a coefficient is not found within InterpolationDegreeLimit.
///

doc ///
  Key
    mapToPunctualHilbertScheme
    (mapToPunctualHilbertScheme, Ideal)
  Headline
    a primary ideal as a point of a punctual Hilbert scheme
  Usage
    mapToPunctualHilbertScheme Q
  Description
    Text
      The result is an ideal of finite colength over the residue field of the prime, with a variable
      hx for each dependent variable x.
    Example
      R = QQ[x, y, z];
      mapToPunctualHilbertScheme ideal(x^3, y^2 - x*z)
///

doc ///
  Key
    noethOpsFromComponents
    (noethOpsFromComponents, List)
  Headline
    one list of operators for several components
  Usage
    noethOpsFromComponents parts
  Description
    Text
      Each part is a prime with its operators, and no prime may contain another. A polynomial lies
      in all components exactly when each resulting operator sends it into all the primes.
    Example
      R = QQ[x, y];
      noethOpsFromComponents differentialPrimaryDecomposition ideal(x^2*(y - 1)^3)
///

doc ///
  Key
    differentialPrimaryDecomposition
    (differentialPrimaryDecomposition, Ideal)
    (differentialPrimaryDecomposition, Module)
    solvePDE
    (solvePDE, Ideal)
    (solvePDE, Matrix)
    (solvePDE, Module)
  Headline
    every associated prime with its operators, which are also the multipliers of a PDE
  Usage
    differentialPrimaryDecomposition U
    solvePDE U
  Description
    Text
      U is an ideal or a submodule of a free module, and for solvePDE also a matrix. The pairs come
      by increasing codimension. In a multiplier, dx stands for the coordinate that x differentiates by.
    Example
      R = QQ[x, y];
      differentialPrimaryDecomposition ideal(x^3, x^2*y)
      solvePDE matrix {{x, y}, {0, x}}
///

doc ///
  Key
    amult
    (amult, Ideal)
    (amult, Module)
  Headline
    the arithmetic multiplicity
  Usage
    amult U
  Description
    Text
      This is the number of operators in @TO differentialPrimaryDecomposition@, found without them.
    Example
      R = QQ[x, y];
      amult ideal(x^3, x^2*y)
///

doc ///
  Key
    getIdealFromNoetherianOperators
    (getIdealFromNoetherianOperators, List, Ideal)
    getModuleFromNoetherianOperators
    (getModuleFromNoetherianOperators, Ideal, List)
  Headline
    the primary ideal or submodule that operators describe at a prime
  Usage
    getIdealFromNoetherianOperators(L, P)
    getModuleFromNoetherianOperators(P, L)
  Description
    Text
      The result is the largest ideal or submodule that the operators send into P. Its generators are
      a reduced Gröbner basis in the graded reverse lexicographic order.
    Example
      R = QQ[x, y, z];
      S = diffOpRing R;
      getIdealFromNoetherianOperators({diffOp(dx^2 + z*dy)}, ideal(x, y))
      getModuleFromNoetherianOperators(ideal x, {diffOp matrix {{dx}, {y}}})
///

doc ///
  Key
    joinIdeals
    (joinIdeals, Ideal, Ideal)
  Headline
    the join of two ideals
  Usage
    joinIdeals(I, J)
  Description
    Example
      R = QQ[x, y, z];
      joinIdeals(ideal(x, y), ideal(x^2, y^3, z))
///

doc ///
  Key
    truncatedDual
    (truncatedDual, AbstractPoint, Ideal, ZZ)
    (truncatedDual, AbstractPoint, Matrix, ZZ)
    (truncatedDual, Matrix, Ideal, ZZ)
    (truncatedDual, Matrix, Matrix, ZZ)
    [truncatedDual, Tolerance]
    zeroDimensionalDual
    (zeroDimensionalDual, AbstractPoint, Ideal)
    (zeroDimensionalDual, AbstractPoint, Matrix)
    (zeroDimensionalDual, Matrix, Ideal)
    (zeroDimensionalDual, Matrix, Matrix)
    [zeroDimensionalDual, Tolerance]
    eliminatingDual
    (eliminatingDual, AbstractPoint, Ideal, List, ZZ)
    (eliminatingDual, AbstractPoint, Matrix, List, ZZ)
    [eliminatingDual, Tolerance]
  Headline
    dual spaces at a point
  Usage
    zeroDimensionalDual(p, I)
    truncatedDual(p, I, d)
    eliminatingDual(p, I, indices, d)
  Description
    Text
      Each gives the same DualSpace as the original, perhaps by another basis. The variables must
      have degree 1, or the call falls through.
    Example
      R = QQ[x, y];
      zeroDimensionalDual(origin R, ideal(y^3 - x, x*y))
      truncatedDual(origin R, ideal(y^3 - x), 3)
      eliminatingDual(origin R, ideal(y^3 - x), {1}, 3)
  Caveat
    We follow the installed original in what a monomial stands for. In its version 2.2.1, $y^3$ is the
    third derivative in the first two functions, but that derivative divided by $3!$ in eliminatingDual
    and in pairingMatrix. Where a factorial is zero in the field, all use divided powers and say so.
  SeeAlso
    "tolerances"
///

doc ///
  Key
    gCorners
    (gCorners, AbstractPoint, Ideal)
    (gCorners, AbstractPoint, Matrix)
    [gCorners, StandardBasis]
    [gCorners, Tolerance]
    localHilbertRegularity
    (localHilbertRegularity, AbstractPoint, Ideal)
    (localHilbertRegularity, AbstractPoint, Matrix)
    [localHilbertRegularity, Tolerance]
  Headline
    the local initial ideal and the regularity of the local Hilbert function
  Usage
    gCorners(p, I)
    localHilbertRegularity(p, I)
  Description
    Text
      In a ring with another monomial order than GRevLex, gCorners falls through.
    Example
      R = QQ[x, y];
      I = ideal(y^2 - x^3, x^2*y);
      gCorners(origin R, I)
      gCorners(origin R, I, StandardBasis => true)
      localHilbertRegularity(origin R, I)
  SeeAlso
    "tolerances"
///

doc ///
  Key
    isPointEmbedded
    (isPointEmbedded, AbstractPoint, Ideal, List)
    [isPointEmbedded, AllVisible]
    isPointEmbeddedInCurve
    (isPointEmbeddedInCurve, AbstractPoint, Ideal)
    [isPointEmbeddedInCurve, Regularity]
  Headline
    whether a point is an embedded component
  Usage
    isPointEmbedded(p, I, witnessSets)
    isPointEmbeddedInCurve(p, I)
  Description
    Text
      The program needs neither the witness sets nor the two options. With no witness set, or at an
      isolated point, isPointEmbedded falls through.
    Example
      R = QQ[x, y];
      isPointEmbeddedInCurve(origin R, ideal(x^3, x^2*y))
      isPointEmbeddedInCurve(point {{0, 1}}, ideal(x^3, x^2*y))
  SeeAlso
    "tolerances"
///
