//! The languages of scripts, and how each is told from a text.

/// A language whose scripts are run with its own meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Sympy,
    Sage,
    /// With HomotopyContinuation.jl, DynamicPolynomials.jl or OSCAR.
    Julia,
    /// The language of Mathematica.
    Wolfram,
    Bertini,
}

const BERTINI: &str = "variable_group hom_variable_group variable pathvariable";
const JULIA: &str = "@var @polyvar @variables @unique_var";
const JULIA_CALLS: &str = "polynomial_ring graded_polynomial_ring laurent_polynomial_ring System \
    number_field finite_field quadratic_field cyclotomic_field rational_function_field";
const SAGE_CALLS: &str = "PolynomialRing LaurentPolynomialRing BooleanPolynomialRing \
    PowerSeriesRing ExteriorAlgebra FreeAlgebra polygen polygens NumberField QuadraticField \
    CyclotomicField";
const SYMPY_CALLS: &str = "symbols Symbol nonlinsolve solve_poly_system";
const WOLFRAM_CALLS: &str = "Solve NSolve Reduce Roots NRoots Sqrt Table Det Expand Sin Cos Tan \
    Exp Log Abs Power Subscript Rational Complex Sum Product Array Thread D N GroebnerBasis \
    SolveValues NSolveValues Eliminate FindRoot Factor Simplify";

/// Whether a table of words between spaces has this one.
pub(super) fn lists(table: &str, word: &str) -> bool {
    table.split(' ').any(|known| known == word)
}

/// Whether one of the words stands whole just before `after`.
fn has(code: &str, words: &str, after: &str) -> bool {
    code.match_indices(after).any(|(at, _)| {
        let stem = code[..at].trim_end_matches(|c: char| c.is_alphanumeric() || "_@\\".contains(c));
        at - stem.len() > 1 && lists(words, &code[stem.len()..at])
    })
}

impl Language {
    /// The language of a text, if it shows one.
    pub fn of(text: &str) -> Option<Self> {
        let lines = text.lines().map(str::trim_start);
        let lines = lines.filter(|l| !["#", "%", "--", "//"].iter().any(|c| l.starts_with(c)));
        let code =
            lines.map(|l| l.split(" -- ").next().unwrap_or(l)).collect::<Vec<_>>().join("\n");
        let opens = |words: &str| {
            code.split([';', '\n']).any(|statement| {
                statement.trim_start().split_once([' ', '\t']).is_some_and(|(word, rest)| {
                    lists(words, word) && rest.trim_start().starts_with(char::is_alphabetic)
                })
            })
        };
        let calls = |words: &str| has(&code, words, "(");
        let has_ring = |ring: &str| code.contains(ring);
        let imports = |module: &str| opens("import from") && code.contains(module);
        let asks = calls("solve") || calls("groebner") && !opens("ring ideal LIB");
        let is_macaulay2 = ["QQ[", "RR[", "CC[", "ZZ/", "needsPackage"].into_iter().any(has_ring);
        let unpacks_ring = code
            .lines()
            .any(|line| line.split_once("= QQ[\"").is_some_and(|(names, _)| names.contains(',')));
        Some(if opens(BERTINI) && opens("function") {
            Self::Bertini
        } else if opens("ring LIB") {
            return None;
        } else if opens(JULIA)
            || calls(JULIA_CALLS) && !imports("sympy") && !has_ring(".<")
            || opens("using") && (calls("PolynomialRing") || has_ring("QQ[") || has_ring("GF("))
            || has_ring("QQ[:")
            || has_ring("GF(") && has_ring("[:") && code.contains(") = ")
            || unpacks_ring && !has_ring("objgens")
            || has_ring(") = PolynomialRing(")
        {
            Self::Julia
        } else if has_ring(".<")
            || calls(SAGE_CALLS)
            || has_ring("Q['")
            || has_ring("GF(") && has_ring("['")
            || has_ring("Q[\"") && has_ring(".gens()")
        {
            Self::Sage
        } else if calls(SYMPY_CALLS) || imports("sympy.abc") {
            Self::Sympy
        } else if is_macaulay2 {
            return None;
        } else if has_ring("var('") || has_ring("var(\"") || asks {
            if imports("sympy") { Self::Sympy } else { Self::Sage }
        } else if has(&code, WOLFRAM_CALLS, "[") || has_ring("(*") || has_ring("*^") {
            Self::Wolfram
        } else {
            return None;
        })
    }

    pub(super) fn is_python(self) -> bool {
        matches!(self, Self::Sympy | Self::Sage)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Sympy => "SymPy",
            Self::Sage => "Sage",
            Self::Julia => "Julia",
            Self::Wolfram => "Mathematica",
            Self::Bertini => "Bertini",
        }
    }
}
