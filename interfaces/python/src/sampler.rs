//! A Python function as a sampler. The computation asks the calling thread to call it.

use std::sync::mpsc::{self, Sender};

use noetherian::algebra::{Complex, Ideal as _, Polynomial, SampleRequest, Sampler};
use noetherian::{Context, Error, Result};
use pyo3::prelude::*;

use crate::watch::Event;

/// The exponents of a term, and the real and imaginary part of its coefficient.
type Term = (Vec<u32>, f64, f64);

/// A computation's wish for `count` points on the variety of `generators`.
pub(crate) struct Request {
    count: usize,
    generators: Vec<Vec<Term>>,
    points: Sender<Vec<Vec<Complex>>>,
}

impl Request {
    /// Calls `function`, which gives each coordinate as a pair of floats.
    pub fn serve(self, function: &Bound<'_, PyAny>) -> PyResult<()> {
        let points: Vec<Vec<(f64, f64)>> =
            function.call1((self.count, self.generators))?.extract()?;
        let point =
            |pairs: Vec<_>| pairs.into_iter().map(|(re, im)| Complex::new(re, im)).collect();
        let _ = self.points.send(points.into_iter().map(point).collect());
        Ok(())
    }
}

/// The sampler that passes its requests on.
pub(crate) struct Relay(pub Sender<Event>);

impl Sampler for Relay {
    fn sample(&self, request: &SampleRequest<'_>, context: &Context) -> Result<Vec<Vec<Complex>>> {
        let terms = |f: &Polynomial<Complex>| {
            f.terms().iter().map(|(m, c)| (m.exponents().collect(), c.re, c.im)).collect()
        };
        let generators = request.ideal.generators().iter().map(terms).collect();
        let (points, answer) = mpsc::channel();
        // A function may begin with the same points every time, so those are passed over.
        let count = request.drawn + request.count;
        let _ = self.0.send(Event::Sample(Request { count, generators, points }));
        let points = answer.recv().map_err(|_| Error::GaveUp("the sampler failed".into()));
        context.checkpoint()?;
        Ok(points?.into_iter().skip(request.drawn).collect())
    }
}
