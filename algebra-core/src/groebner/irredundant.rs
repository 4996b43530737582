//! A short list of generators from a Gröbner basis.

use super::GroebnerBasis;
use crate::{Context, Error, Flat, Ideal, Polynomial, Result, Submodule};

/// Some members of a basis, which generate the same modulo a random prime, and of which none can be
/// left out. For a homogeneous submodule that is a minimal set.
pub fn irredundant(basis: &GroebnerBasis, context: &Context) -> Result<Submodule> {
    let field = context.prime(&mut context.random("choosing generators"));
    let all = Flat::images(basis, &field, context)?;
    let (images, relations) =
        all.generators().split_at_checked(basis.generators().len()).ok_or(Error::Unlucky)?;
    let span = |indices: &[usize]| {
        let chosen = indices.iter().map(|&i| &images[i]).chain(relations);
        GroebnerBasis::new(&field, &all.with_generators(chosen.cloned()), context)
    };
    let (mut kept, mut known) = (Vec::new(), span(&[])?);
    for (index, image) in images.iter().enumerate() {
        context.report("choosing generators", index as u64)?;
        if !known.normal_form(&field, image)?.is_zero() {
            kept.push(index);
            known = span(&kept)?;
        }
    }
    // Without a grading, a later generator can make an earlier one redundant.
    let is_homogeneous = images.iter().all(Polynomial::is_homogeneous);
    for place in (0..kept.len()).rev().filter(|_| !is_homogeneous) {
        let index = kept.remove(place);
        if !span(&kept)?.normal_form(&field, &images[index])?.is_zero() {
            kept.insert(place, index);
        }
    }
    Ok(basis.with_generators(kept.into_iter().map(|i| basis.generators()[i].clone().primitive())))
}
