//! Known dual spaces.

use noetherian_algebra_core::local::{Integration, contract, echelon_basis, to_symbol};
use noetherian_algebra_core::*;

fn dual(names: &[&str], generators: &str) -> Vec<Polynomial> {
    let ideal = Variables::new(names.iter().copied()).unwrap().parse_ideal(generators).unwrap();
    let basis = Integration::new(&Rationals, &ideal).complete(&Context::new()).unwrap();
    for functional in &basis {
        assert!(ideal.generators().iter().all(|f| contract(&Rationals, functional, f).is_zero()));
    }
    assert_eq!(echelon_basis(&Rationals, &basis).unwrap(), basis);
    basis
}

#[test]
fn a_fat_point_has_the_known_basis() {
    let variables = Variables::new(["x", "y"]).unwrap();
    let symbols = to_symbol(&Rationals, dual(&["x", "y"], "x^2, y^2-x")).unwrap();
    let texts: Vec<String> = symbols.iter().map(|s| variables.polynomial(s)).collect();
    assert_eq!(texts, ["1", "y", "y^2+2*x", "y^3+6*x*y"]);
}

#[test]
fn multiplicities_are_those_of_the_literature() {
    assert_eq!(dual(&["x", "y", "z"], "x^3-y*z, y^3-x*z, z^3-x*y").len(), 11);
    assert_eq!(dual(&["x", "y", "z"], "x^3+x^2-y, y^3+y^2-z, x*z^2").len(), 9);
    assert_eq!(dual(&["x", "y"], "(x+y+x*y)^3, (x-y^2+2*y)^4").len(), 12);
    assert_eq!(dual(&["x", "y"], "x-1, y").len(), 0);
}

#[test]
fn a_module_has_functionals_with_rows() {
    let variables = Variables::new(["x"]).unwrap();
    let columns = ["{1, x}", "{0, x^3}"].map(|v| variables.parse_vector(v).unwrap());
    let module = Submodule::new(1, 2, columns);
    let basis = Integration::new(&Rationals, &module).complete(&Context::new()).unwrap();
    let expected = ["{0, 1}", "{-1, x}", "{-x, x^2}"].map(|v| variables.parse_vector(v).unwrap());
    assert_eq!(basis, expected);
}
