//! Points from a file, as a sampler.

mod bertini;
mod phcpack;
mod rows;
mod solved;

use noetherian_algebra_core::{
    Complex, Context, Decimal, Error, Result, SampleRequest, Sampler, Variables, register_sampler,
};

use self::solved::Solved;

/// Points whose coordinates agree this closely are one. Solvers list a multiple solution once for
/// each path, each time with other noise in the last digits.
const SAME_POINT: f64 = 1e-7;

/// The points of a file: the sampler `file`.
///
/// The format is told from the text: solution lists of PHCpack, solution lists of Bertini, a
/// stored `solve`, or one point on each line. Files of one format may be joined end to end.
///
/// ```
/// use noetherian_algebra_core::{Complex, Variables};
/// use noetherian_formats::PointFile;
///
/// let file = PointFile::parse("1, 0.5+2*ii\n-3 1/4\n", &Variables::new(["x", "y"])?)?;
/// assert_eq!(file.points()[0][1], Complex::new(0.5, 2.0));
/// # Ok::<(), noetherian_algebra_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct PointFile {
    points: Vec<Vec<Complex>>,
    /// The same points as `solve` wrote them, if it did.
    solved: Vec<Solved>,
    /// Whether a solver wrote them, with all the digits of a double.
    is_computed: bool,
}

/// What the registry holds: it stands for the sampler, and has no points until a file is read.
static UNREAD: PointFile = PointFile { points: Vec::new(), solved: Vec::new(), is_computed: false };

register_sampler!(UNREAD);

impl PointFile {
    /// Like [`parse`](Self::parse), from the bytes of a file in any usual encoding.
    pub fn read(bytes: &[u8], variables: &Variables) -> Result<Self> {
        Self::parse(&crate::read::dialect::decode(bytes)?, variables)
    }

    /// Reads at least one point in these variables. Repeated points are kept once.
    pub fn parse(text: &str, variables: &Variables) -> Result<Self> {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        let lines: Vec<Line<'_>> = (1..).zip(text.lines()).filter_map(Line::new).collect();
        let (mut solved, mut is_computed) = (Vec::new(), true);
        let is_json =
            text.trim_start().strip_prefix('{').is_some_and(|rest| rest.contains("\"version\""));
        let points = if is_json || solved::is_table(&lines) {
            solved = if is_json {
                solved::read_json(&text, variables)?
            } else {
                solved::read_table(&lines, variables)?
            };
            let doubles =
                |point: &Solved| point.coordinates.iter().map(Decimal::to_complex).collect();
            solved.iter().map(doubles).collect::<Result<_>>()?
        } else if phcpack::is_format(&lines) {
            distinct(phcpack::read(&lines, variables)?)
        } else if bertini::is_format(&lines, variables.len()) {
            distinct(bertini::read(&lines, variables.len())?)
        } else {
            is_computed = false;
            distinct(rows::read(&lines, variables)?)
        };
        if points.is_empty() {
            return Err(Error::Invalid("the file lists no points".into()));
        }
        Ok(Self { points, solved, is_computed })
    }

    /// The [points](Self::points) with the digits that the file gives them.
    pub fn decimal_points(&self) -> impl Iterator<Item = Vec<Decimal>> {
        self.points.iter().enumerate().map(|(index, point)| {
            let texts =
                Vec::from_iter(point.iter().map(|z| [z.re, z.im].map(|x| format!("{x:e}"))));
            let parts =
                Vec::from_iter(texts.iter().map(|pair| pair.each_ref().map(String::as_str)));
            match self.solved.get(index) {
                Some(solved) => Some(solved.coordinates.clone()),
                None if self.is_computed => solved::decimals(&parts, ""),
                None => point.iter().map(|&z| Decimal::from_complex(z)).collect(),
            }
            .unwrap_or_default()
        })
    }

    /// For a stored `solve`, a point of the component with this `number`, which counts from 1.
    /// Without a number there must be only one component, or only one of positive dimension, beside
    /// the embedded ones. Other files have no components, and give nothing.
    pub fn component(&self, number: Option<usize>) -> Result<Option<Vec<Decimal>>> {
        let invalid = |message: String| Err(Error::Invalid(message));
        let mut firsts = Vec::from_iter(&self.solved);
        firsts.dedup_by_key(|point| point.component);
        let count = firsts.len();
        firsts.retain(|point| number.map_or(!point.embedded, |number| point.component == number));
        if firsts.iter().any(|point| point.dimension > 0) {
            firsts.retain(|point| point.dimension > 0);
        }
        match (&firsts[..], number) {
            (_, None) if count == 0 => Ok(None),
            (_, Some(_)) if count == 0 => {
                invalid("--component needs the points of a stored `solve`".into())
            }
            ([], Some(number)) => {
                invalid(format!("there is no component {number} among the {count}"))
            }
            ([only], _) if only.embedded => invalid(format!(
                "component {} is embedded: use `solve --operators`",
                only.component
            )),
            ([only], _) => Ok(Some(only.coordinates.clone())),
            _ => invalid(format!("there are {count} components: pick one with --component NUMBER")),
        }
    }

    /// The points, in the order of the file.
    pub fn points(&self) -> &[Vec<Complex>] {
        &self.points
    }
}

impl Sampler for PointFile {
    fn name(&self) -> &'static str {
        "file"
    }

    fn description(&self) -> &'static str {
        "points from --points FILE: plain rows, or solution lists of Bertini or PHCpack"
    }

    fn sample(&self, request: &SampleRequest<'_>, _: &Context) -> Result<Vec<Vec<Complex>>> {
        if self.points.is_empty() {
            return Err(Error::Invalid("the sampler `file` needs --points FILE".into()));
        }
        Ok(self.points.iter().skip(request.drawn).take(request.count).cloned().collect())
    }
}

/// The first of each group of points that coincide. Only neighbours along a line are compared.
fn distinct(points: Vec<Vec<Complex>>) -> Vec<Vec<Complex>> {
    let size = |p: &[Complex]| p.iter().map(|z| z.norm()).fold(0.0, f64::max);
    let height =
        |p: &[Complex]| (1..).zip(p).map(|(k, z)| (z * Complex::cis(f64::from(k))).re).sum();
    let mut order: Vec<(f64, usize)> = points.iter().map(|p| height(p)).zip(0..).collect();
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut repeated = vec![false; points.len()];
    for (place, &(low, i)) in order.iter().enumerate() {
        if repeated[i] {
            continue;
        }
        let allowed = SAME_POINT * size(&points[i]);
        let reach = low + allowed * points[i].len() as f64;
        for &(_, j) in order[place + 1..].iter().take_while(|(high, _)| *high <= reach) {
            if points[i].iter().zip(&points[j]).all(|(a, b)| (a - b).norm() <= allowed) {
                repeated[i.max(j)] = true;
            }
        }
    }
    points.into_iter().zip(repeated).filter(|(_, again)| !again).map(|(point, _)| point).collect()
}

/// A line that is neither blank nor a comment.
#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    text: &'a str,
}

impl<'a> Line<'a> {
    fn new((number, text): (usize, &'a str)) -> Option<Self> {
        let code =
            ["#", "%", "--"].iter().fold(text, |text, mark| text.split(mark).next().unwrap_or(""));
        Some(Self { number, text: code.trim() }).filter(|line| !line.text.is_empty())
    }

    fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::Invalid(format!("line {}: {message}", self.number))
    }
}

/// The variable with this name, where `x1` may stand for `x_1`.
fn index_of(name: &str, variables: &Variables) -> Option<usize> {
    let without_underscores = || variables.names().iter().position(|n| n.replace('_', "") == name);
    variables.index(name).or_else(without_underscores)
}

/// A finite decimal or a fraction.
fn real(text: &str) -> Option<f64> {
    let value = match text.split_once('/') {
        Some((above, below)) => above.parse::<f64>().ok()? / below.parse::<f64>().ok()?,
        None => text.parse().ok()?,
    };
    value.is_finite().then_some(value)
}

/// A real part and an imaginary part, with space between.
fn pair(text: &str) -> Option<Complex> {
    match text.trim_end_matches(';').split_whitespace().collect::<Vec<_>>()[..] {
        [re, im] => Some(Complex::new(real(re)?, real(im)?)),
        _ => None,
    }
}

#[cfg(test)]
mod tests;
