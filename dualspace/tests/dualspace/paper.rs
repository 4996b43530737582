//! The outputs of "Noetherian operators in Macaulay2".

use noetherian_algebra_core::{
    Complex, Complexes, Context, DependentSet, Ideal, Rationals, Ring, Variables,
};
use noetherian_dualspace::Germ;

use crate::known::{ideal, names, rounded};

fn tangent_circle() -> Germ<Complex> {
    let system = ideal(2, "x^2 + y^2 - 4, (x - 1)^2").over(&Complexes).unwrap().into();
    Germ::approximate(&system, &[1.0.into(), 1.7320508.into()]).unwrap()
}

#[test]
fn o15_specialised_operators_of_the_carpet() {
    let names = Variables::new(["x_0", "x_1", "x_2", "y_0", "y_1", "y_2"]).unwrap();
    let text = "x_1^2 - x_0*x_2, x_2*y_0 - 2*x_1*y_1 + x_0*y_2, y_1^2 - y_0*y_2";
    let (carpet, point) = (names.parse_ideal(text).unwrap(), vec![Rationals.one(); 6]);
    let (set, context) = (DependentSet::new(6, [1, 3, 4]).unwrap(), Context::new());

    let exact = Germ::exact(&carpet, &point).unwrap().specialize(Some(&set), &context).unwrap();
    let printed: Vec<String> = exact.operators().iter().map(|a| names.operator(a, 1)).collect();
    assert_eq!(printed, ["1", "2*dy_0 + dy_1"]);

    let germ = Germ::approximate(&carpet.into(), &rounded(&point)).unwrap();
    let operators = germ.specialize(Some(&set), &context).unwrap().operators();
    assert_eq!(names.operator(&operators[1], 1), "dy_0 + 0.5*dy_1");
}

#[test]
fn o28_and_o29_dual_space_and_hilbert_function() {
    let dual = tangent_circle().dual(&Context::new()).unwrap();
    assert_eq!(dual.hilbert_function(), [1, 1]);
    let printed = names(2).parse_operator("dy - 173205080756887729/10^17*dx").unwrap();
    assert!(dual.contains(&printed.over(&Complexes).unwrap()).unwrap());
    assert!((dual.point()[1] - 3f64.sqrt()).norm() < 1e-14);
}

#[test]
fn o30_corners() {
    let initial = tangent_circle().corners(&Context::new()).unwrap();
    let corners: Vec<Vec<u32>> =
        initial.staircase().corners().iter().map(|m| m.exponents().collect()).collect();
    assert_eq!(corners, [[0, 1], [2, 0]]);
    assert_eq!(initial.staircase().hilbert_function(2), [1, 1, 0].map(Into::into));
}
