//! Floating point finds the same structure whatever the coordinates, the scale and the noise.

use noetherian_algebra_core::{Complex, Complexes, Context, Ideal, Result, System, Variables};
use noetherian_dualspace::Germ;

use crate::known::{CYCLIC, Moved, SINGULARITIES, ideal, rounded};

#[test]
fn moved_scaled_and_noisy_singularities_keep_their_hilbert_function() {
    let context = Context::new();
    let mut random = context.random("affine maps");
    for (count, text, expected) in SINGULARITIES {
        for spread in [0, 2, 6] {
            let moved = Moved::new(&ideal(count, text), spread, &mut random);
            assert_eq!(moved.exact().dual(&context).unwrap().hilbert_function(), expected);
            for errors in
                [(0.0, None), (1e-8, None), (1e-6, None), (1e-8, Some(0.0)), (1e-8, Some(1e-13))]
            {
                let found = moved.noisy(errors.0, errors.1).dual(&context);
                let found = found.map(|dual| dual.hilbert_function());
                assert_eq!(found.as_deref(), Ok(expected), "{text}, {spread}, {errors:?}");
            }
        }
    }
}

#[test]
fn too_much_noise_ends_in_giving_up_and_not_in_a_wrong_answer() {
    let context = Context::new();
    let mut random = context.random("loud noise");
    let curves = [
        (4, CYCLIC, &[1, 2, 1, 1, 1, 1, 1][..]),
        (2, "(y - x^2)^2, (y - x^2)*x^5", &[1, 2, 2, 2, 2, 2, 1]),
    ];
    for (count, text, expected) in SINGULARITIES.into_iter().chain(curves) {
        let moved = Moved::new(&ideal(count, text), 1, &mut random);
        for errors in [(1e-5, None), (1e-4, None), (1e-8, Some(1e-12)), (1e-7, Some(1e-8))] {
            match moved
                .noisy(errors.0, errors.1)
                .truncated_dual(expected.len() as u32 - 1, &context)
            {
                Ok(dual) => assert_eq!(dual.hilbert_function(), expected, "{text}, {errors:?}"),
                Err(error) => assert!(error.gave_up(), "{text}, {errors:?}: {error}"),
            }
        }
    }
}

#[test]
fn a_singular_point_is_refined_to_full_precision() {
    let context = Context::new();
    let mut random = context.random("refinement");
    for (count, text, _) in SINGULARITIES {
        let moved = Moved::new(&ideal(count, text), 0, &mut random);
        let dual = moved.noisy(1e-7, None).dual(&context).unwrap();
        assert!(
            dual.point().iter().zip(rounded(&moved.point)).all(|(a, b)| (a - b).norm() < 3e-16)
        );
        assert!(dual.refinement().unwrap().gap() > 1e10);
    }
}

fn multiplicity(system: &System, point: &[f64], context: &Context) -> usize {
    let point: Vec<Complex> = point.iter().map(Complex::from).collect();
    Germ::approximate(system, &point).unwrap().dual(context).unwrap().dimension()
}

#[test]
fn close_roots_are_not_merged() {
    let context = Context::new();
    let pair = ideal(2, "(x - 1)*(x - 1 - 1/10^9), y - x").into();
    assert_eq!(multiplicity(&pair, &[1.0, 1.0], &context), 1);
    let unequal = ideal(2, "x*(x - 1/10^8)^2, y^2 + y^3").into();
    assert_eq!(multiplicity(&unequal, &[1e-8, 0.0], &context), 4);
    assert_eq!(multiplicity(&unequal, &[0.0, 0.0], &context), 2);
}

#[test]
fn rounded_coefficients_count_as_rounded_unless_the_tolerance_says_otherwise() {
    let text = "x^2 + 28284271/10^7*x*y + 2*y^2, x + 14142136/10^7*y + y^5";
    let system = ideal(2, text).over(&Complexes).unwrap().into();
    assert_eq!(multiplicity(&system, &[0.0, 0.0], &Context::new()), 10);
    assert_eq!(multiplicity(&system, &[0.0, 0.0], &Context::new().with_tolerance(1e-15)), 2);
    let dual = Germ::approximate(&system, &[Complex::ZERO; 2]).unwrap().dual(&Context::new());
    assert!(dual.unwrap().refinement().unwrap().is_near_call());
}

#[test]
fn a_point_beside_a_thick_curve_is_not_taken_for_a_thinner_one() {
    for (power, offset) in [(5, 4e-7), (6, 1e-6), (7, -8e-7)] {
        let curve = ideal(2, &format!("(2*x + 32/21)^{power}")).into();
        let point = [-16.0 / 21.0 + offset, 0.3].map(Complex::from);
        let dual = Germ::approximate(&curve, &point).unwrap().truncated_dual(7, &Context::new());
        assert_eq!(dual.unwrap().hilbert_function(), Vec::from_iter((1..=8).map(|k| power.min(k))));
    }
}

#[test]
fn a_deep_root_with_rounded_coefficients_needs_the_best_pivots() {
    let variables = Variables::new((0..8).map(|i| format!("x{i}"))).unwrap();
    let scaled = Vec::from_iter((0..8).map(|i| format!("({}/17*x{i})", 13 + i)));
    let sum = scaled.join("+");
    let kss = Vec::from_iter(scaled.iter().map(|x| format!("{x}^2 - 2*{x} + {sum} - 7")));
    let system = variables.parse_ideal(&kss.join(", ")).unwrap().over(&Complexes).unwrap().into();
    let point = Vec::from_iter((0..8).map(|i| Complex::from(17.0 / f64::from(13 + i) + 1e-9)));
    let dual = Germ::approximate(&system, &point).unwrap().dual(&Context::new()).unwrap();
    assert_eq!(dual.hilbert_function(), [1, 7, 21, 35, 35, 35, 21, 7, 1]);
}

/// Generators in the linear forms A, B and C, whose coefficients are in 21sts, and their multiplicity.
type DeepRoot = (&'static str, [[i32; 3]; 3], usize);

const DEEP_ROOTS: [DeepRoot; 4] = [
    ("A^4+A*C^2, B^3+3*B*C-A*B-B*C^3, C^3", [[82, -9, 3], [19, 61, -4], [-15, -12, 76]], 36),
    ("A^5+A*B*C^2-3*A*B, B^2, C^4+3*A*C-A^2*B*C", [[63, -14, 3], [-15, 76, -10], [2, 16, 69]], 40),
    ("A^4-3*A*B, B^3, C^5+3*B^2*C-3*A^3", [[75, -20, 1], [2, 84, -11], [-11, 14, 81]], 60),
    ("A^5, B^4-C^2+A^2*C+B^2*C^2, C^3-3*A*B", [[67, 19, -18], [6, 76, -19], [-14, -20, 63]], 60),
];

/// The generators with their root at (`first`, -2/3, 2/7).
fn generators((text, forms, _): DeepRoot, first: &str) -> String {
    ['A', 'B', 'C'].into_iter().zip(forms).fold(text.into(), |text: String, (name, [a, b, c])| {
        text.replace(name, &format!("((({a})*(x-{first}) + ({b})*(y+2/3) + ({c})*(z-2/7))/21)"))
    })
}

/// The dimension near (w, -2/3, 2/7, w), where w is `root`, a zero of `equation`.
fn deep_dimension(deep: DeepRoot, equation: &str, root: f64, seed: u64) -> Result<usize> {
    let system = ideal(4, &format!("{}, {equation}", generators(deep, "w"))).into();
    let point = [root + 8e-9, -0.666666663, 0.28571428, root - 2e-9].map(Complex::from);
    Ok(Germ::approximate(&system, &point)?.dual(&Context::new().with_seed(seed))?.dimension())
}

#[test]
fn a_dual_space_that_ends_early_is_not_given_out() {
    let system = ideal(4, &format!("{}, 3*w^2 - 2", generators(DEEP_ROOTS[0], "w"))).into();
    let point = [0.8164962, -0.66666663218, 0.2857134935, 0.8164966].map(Complex::from);
    match Germ::approximate(&system, &point).unwrap().dual(&Context::new()) {
        Ok(dual) => assert_eq!(dual.dimension(), 36),
        Err(error) => assert!(error.gave_up(), "{error}"),
    }
}

#[test]
fn a_close_decision_at_a_rational_root_is_settled_exactly() {
    let system = ideal(3, &generators(DEEP_ROOTS[0], "17/21")).into();
    let point = [0.80952465993, -0.66666663218, 0.2857134935].map(Complex::from);
    let germ = Germ::approximate(&system, &point).unwrap();
    for seed in 0..3 {
        assert_eq!(germ.dual(&Context::new().with_seed(seed)).unwrap().dimension(), 36);
    }
}

#[test]
fn a_deep_irrational_root_is_neither_cut_short_nor_called_a_curve() {
    for deep in DEEP_ROOTS {
        let found = deep_dimension(deep, "3*w^2 - 2", (2f64 / 3.0).sqrt(), 3);
        assert_eq!(found, Ok(deep.2), "{deep:?}");
    }
}

#[test]
fn a_root_with_rounded_coefficients_is_not_cut_short() {
    let [a, b] = ["(60*(x-13/21) + 7*(y+4/21))/21", "(71*(y+4/21) - (x-13/21))/21"];
    let text = format!("({a})^5 - ({a})*({b})*(1+{b}), ({b})^2 + 3*({a})^2*({b})*({b}-1)");
    let system = ideal(2, &text).over(&Complexes).unwrap().into();
    let point = [0.61904728904746, -0.19047639142085].map(Complex::from);
    for seed in 0..5 {
        match Germ::approximate(&system, &point).unwrap().dual(&Context::new().with_seed(seed)) {
            Ok(dual) => assert_eq!(dual.hilbert_function(), [1, 2, 1, 1, 1, 1, 1]),
            Err(error) => assert!(error.gave_up(), "{error}"),
        }
    }
}

#[test]
fn a_deep_rational_root_is_settled_exactly() {
    for (seed, deep) in (0..).zip(DEEP_ROOTS) {
        assert_eq!(deep_dimension(deep, "21*w - 17", 17.0 / 21.0, seed), Ok(deep.2), "{deep:?}");
    }
}
