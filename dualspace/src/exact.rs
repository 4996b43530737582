//! Local questions at a rational point.
//!
//! They are answered modulo random primes, and the answer is lifted and confirmed at a fresh one.
//! To certify it, the same algorithm runs over Q itself, where it takes no random shortcut.

use noetherian_algebra_core::lifting::{at_random_primes, lift_images};
use noetherian_algebra_core::local::multiplicity_bound;
use noetherian_algebra_core::{
    CoefficientField, Context, Error, Evidence, Ideal, Polynomial, Rational, Rationals, Result,
};

use crate::field::LocalField;
use crate::instance::Instance;
use crate::local::{Findings, Local, Question, Shape};
use crate::site::Site;

/// From this bound on the multiplicity on, threads are worth starting for the primes.
const LARGE: usize = 200;

/// The findings, and what is not proved of them.
pub(crate) fn answer(
    germ: &Instance<Rational>,
    site: Option<&Site>,
    question: &Question,
    context: &Context,
) -> Result<(Findings<Rational>, Evidence)> {
    let context = &context
        .clone()
        .with_field(CoefficientField::rationals())
        .for_input(&(&germ.point, &germ.divisors))
        .for_ideal(&germ.ideal);
    let (findings, evidence) = if let Some(site) = site {
        site.answer(germ, question, context)?
    } else if context.certify() {
        (context.retry(|context| ask(&Rationals, germ, question, context))?, Evidence::proved())
    } else {
        let evidence = Evidence::checked("the answer modulo primes is the answer over Q");
        (modular(germ, question, context)?, evidence)
    };
    // The dual space of a slice does not show whether its point is special.
    if matches!(question, Question::Specialize(_)) {
        return Ok((findings, evidence.and(&Evidence::assumed("the point is general"))));
    }
    Ok((findings, evidence))
}

fn modular(
    germ: &Instance<Rational>,
    question: &Question,
    context: &Context,
) -> Result<Findings<Rational>> {
    let is_large = multiplicity_bound(&germ.ideal) >= LARGE;
    let answers = at_random_primes(context, is_large, |field| ask(field, germ, question, context));
    if !question.has_coefficients() {
        let shapes = answers.map(|(_, findings)| Ok(findings?.shape));
        return Ok(Findings { shape: agreed(shapes)?, polynomials: Vec::new() });
    }
    let mut shape = Shape::default();
    let images = answers.map(|(field, findings)| {
        let image = findings.map(|findings| {
            shape = findings.shape;
            findings.polynomials
        });
        (field, image)
    });
    let polynomials = lift_images(context, images, None)?;
    Ok(Findings { shape, polynomials })
}

/// The first shape that two primes give.
fn agreed(shapes: impl Iterator<Item = Result<Shape>>) -> Result<Shape> {
    let mut seen = Vec::new();
    for shape in shapes.take(Context::ATTEMPTS) {
        match shape {
            Ok(shape) if seen.contains(&shape) => return Ok(shape),
            Ok(shape) => seen.push(shape),
            Err(Error::Unlucky) => {}
            Err(error) => return Err(error),
        }
    }
    Err(Error::Unlucky)
}

fn ask<K: LocalField>(
    field: &K,
    germ: &Instance<Rational>,
    question: &Question,
    context: &Context,
) -> Result<Findings<K::Element>> {
    let ideal = germ.ideal.over(field)?;
    let point = germ.point.iter().map(|a| field.rational(a)).collect::<Result<_>>()?;
    let image = |list: &Vec<Polynomial>| list.iter().map(|f| f.over(field)).collect();
    let divisors: Vec<Vec<_>> = germ.divisors.iter().map(image).collect::<Result<_>>()?;
    question.answer(Local::new(field, ideal, point, context), &divisors)
}
