//! Between the scalars of a system and the field of coefficients that its module is decomposed over.

use noetherian_algebra_core::{
    CoefficientField, Error, Field, Monomial, Polynomial, PolynomialRing, Rationals, Result, Ring,
    Variables,
};

use crate::Formula;
use crate::scalar::{IMAGINARY_UNIT, Scalar, Scalars, Vector};

/// Adjoins the constants of a field, and gives the index of each.
pub(super) fn adjoin_constants(
    scalars: &mut Scalars,
    field: &CoefficientField,
) -> Result<Vec<usize>> {
    if field.characteristic() > 0 {
        return Err(Error::Unsupported(format!(
            "differential equations need coefficients of characteristic 0, not {}",
            field.characteristic()
        )));
    }
    let parameters = field.parameters().iter().map(|name| scalars.adjoin_parameter(name));
    let mut places: Vec<usize> = parameters.collect::<Result<_>>()?;
    for (name, minimal) in field.algebraic() {
        let own = places.len();
        let coefficient = |power: u32| {
            let terms = minimal.terms().iter().filter(|(m, _)| m.exponent(own) == power);
            let terms = terms.map(|(m, c)| (m.clone().with_exponent(own, 0), c.clone()));
            scalars.import(&Polynomial::from_terms(&Rationals, terms), &places)
        };
        let degree = minimal.degree_in(own);
        let inverse = scalars.inverse(&coefficient(degree))?;
        let monic = Vec::from_iter((0..=degree).map(|k| scalars.mul(&coefficient(k), &inverse)));
        places.push(if monic == [1, 0, 1].map(|c| scalars.integer(c)) {
            IMAGINARY_UNIT
        } else {
            scalars.adjoin_root(Formula::symbol(name), &monic)?
        });
    }
    Ok(places)
}

/// The numerator of a scalar, with the generator `places[i]` as the variable `offset + i`.
pub(super) fn exported(a: &Scalar, places: &[usize], offset: usize) -> Polynomial {
    let place = |m: &Monomial| {
        Monomial::new(std::iter::repeat_n(0, offset).chain(places.iter().map(|&i| m.exponent(i))))
    };
    a.numerator().map_monomials(&Rationals, place)
}

/// The field that some operators need, and the generator that each of its constants is. One that
/// is no parameter is named after its formula, as `sqrt2` is.
pub(super) fn field_of(
    scalars: &Scalars,
    rows: &[Vector],
    coordinates: &Variables,
) -> Result<(CoefficientField, Vec<usize>)> {
    let generators = scalars.generators();
    let mut is_used = vec![false; generators.len()];
    rows.iter()
        .flat_map(Vector::terms)
        .flat_map(|(_, c)| c.generators())
        .for_each(|i| is_used[i] = true);
    for index in (0..generators.len()).rev() {
        if let (true, Some((_, value))) = (is_used[index], &generators[index].relation) {
            value.generators().into_iter().for_each(|i| is_used[i] = true);
        }
    }
    let (mut places, algebraic): (Vec<usize>, Vec<usize>) = (0..generators.len())
        .filter(|&i| is_used[i])
        .partition(|&i| generators[i].relation.is_none());
    let mut taken = coordinates.names().to_vec();
    taken.extend(generators.iter().filter_map(|g| g.parameter.clone()));
    let mut name = |index: usize| {
        generators[index].parameter.clone().unwrap_or_else(|| {
            let mut name = generators[index].formula.to_string();
            name.retain(|c| c.is_alphanumeric());
            if !name.starts_with(char::is_alphabetic) {
                name.insert_str(0, "root");
            }
            while taken.contains(&name) {
                name.push('a');
            }
            taken.push(name.clone());
            name
        })
    };
    let mut field = CoefficientField::rationals()
        .with_parameters(Vec::from_iter(places.iter().map(|&i| name(i))))?;
    for index in algebraic {
        let Some((degree, value)) = &generators[index].relation else { continue };
        places.push(index);
        let (ring, factor) = (
            PolynomialRing::new(&Rationals, places.len()),
            scalars.clearing_factor([value].into_iter()),
        );
        let power = ring.pow(&ring.variable(places.len() - 1), (*degree).into());
        let lead = ring.mul(&power, &exported(&factor, &places, 0));
        let minimal = ring.sub(&lead, &exported(&scalars.mul(value, &factor), &places, 0));
        field = field.with_algebraic(name(index), &minimal)?;
    }
    Ok((field, places))
}
