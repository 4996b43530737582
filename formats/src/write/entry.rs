//! The values that a report holds.

use noetherian_algebra_core::{
    Complex, DependentSet, DiffOp, Ideal, InterpolatedDiffOp, NoetherianOperators, OperatorList,
    Point, Polynomial, Submodule, Variables,
};

use super::{Format, Record};

/// A value in a [`Report`](super::Report).
///
/// Make one with `into()` from a truth value, a number, a string, a polynomial, a point, a
/// [`Submodule`], a [`DependentSet`], an operator, a [`Record`], or a `Vec` or `Option` of these.
#[derive(Clone, Debug)]
pub struct Entry {
    pub(super) kind: Kind,
    shown_in: fn(Format) -> bool,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Absent,
    Truth(bool),
    /// A number, as JSON and Macaulay2 both spell it.
    Number(String),
    /// The real and the imaginary part of a number, as decimals of any length.
    Complex([String; 2]),
    Text(String),
    Variables(Vec<usize>),
    /// A polynomial or a coordinate.
    Scalar(Scalar),
    /// With the variables that it is in, if they are not those of the ring.
    Submodule(Submodule, Option<Variables>),
    Operator(Operator),
    List(Vec<Kind>),
    Record(Record),
}

#[derive(Clone, Debug)]
pub(super) enum Scalar {
    Exact(Polynomial),
    /// A numerator and a denominator in the constants of the field.
    Fraction(Polynomial, Polynomial),
    Float(Polynomial<Complex>),
}

#[derive(Clone, Debug)]
pub(super) enum Operator {
    Exact(DiffOp),
    Float(DiffOp<Complex>),
    Interpolated(InterpolatedDiffOp),
}

impl Kind {
    /// The number of terms of its operators.
    pub fn terms(&self) -> usize {
        match self {
            Self::Operator(Operator::Exact(a)) => a.size(),
            Self::Operator(Operator::Float(a)) => a.size(),
            Self::List(items) => items.iter().map(Self::terms).sum(),
            Self::Record(record) => {
                record.entries.iter().map(|(_, entry)| entry.kind.terms()).sum()
            }
            _ => 0,
        }
    }
}

impl Scalar {
    pub fn text(&self, variables: &Variables) -> String {
        match self {
            Self::Exact(f) => variables.polynomial(f),
            Self::Fraction(above, below) => match [above, below].map(|f| variables.polynomial(f)) {
                [above, below] if below == "1" => above,
                [above, below] => format!("({above})/({below})"),
            },
            Self::Float(f) => variables.polynomial(f),
        }
    }
}

impl Operator {
    /// The text of the operator; for a module, the list `{.., ..}` of its rows.
    pub fn text(&self, variables: &Variables, rank: usize) -> String {
        match self {
            Self::Exact(a) => variables.operator(a, rank),
            Self::Float(a) => variables.operator(a, rank),
            Self::Interpolated(a) => variables.interpolated_operator(a, rank),
        }
    }
}

/// The generators as text; for a module, each the list `{.., ..}` of its entries.
pub(super) fn generator_texts<'m>(
    module: &'m Submodule,
    variables: &'m Variables,
) -> impl Iterator<Item = String> + 'm {
    module.generators().iter().map(|f| match module.rank() {
        1 => variables.polynomial(f),
        rank => {
            let entries: Vec<_> =
                (0..rank).map(|row| variables.polynomial(&f.entry(row))).collect();
            format!("{{{}}}", entries.join(", "))
        }
    })
}

impl Entry {
    /// An ideal or module in the ring's variables followed by others, such as their `h` partners.
    pub fn submodule_in(variables: Variables, module: Submodule) -> Self {
        Kind::Submodule(module, Some(variables)).into()
    }

    /// A complex number from its two parts, each a decimal such as `-1.5e-7`. JSON has it as a pair.
    pub fn complex(parts: [String; 2]) -> Self {
        Kind::Complex(parts).into()
    }

    /// That number as it is written in a polynomial.
    pub fn complex_text([re, im]: &[String; 2]) -> String {
        let is_zero = |part: &str| part.bytes().all(|b| matches!(b, b'0' | b'.' | b'-'));
        match (is_zero(re), is_zero(im)) {
            (_, true) => re.clone(),
            (true, false) => format!("{im}*ii"),
            (false, false) => format!("{re}{}{im}*ii", if im.starts_with('-') { "" } else { "+" }),
        }
    }

    /// Ten to a power, which may be out of the range of a double.
    pub fn power_of_ten(exponent: i64) -> Self {
        Kind::Number(format!("1e{exponent}")).into()
    }

    /// Shows the entry in JSON alone.
    #[must_use]
    pub fn only_in_json(self) -> Self {
        Self { shown_in: |format| format == Format::Json, ..self }
    }

    /// Shows the entry in every format but JSON.
    #[must_use]
    pub fn not_in_json(self) -> Self {
        Self { shown_in: |format| format != Format::Json, ..self }
    }

    /// Shows the entry in the text for reading alone.
    #[must_use]
    pub fn only_in_text(self) -> Self {
        Self { shown_in: |format| format == Format::Text, ..self }
    }

    pub(super) fn only_for_programs(self) -> Self {
        Self { shown_in: |format| matches!(format, Format::Json | Format::Macaulay2), ..self }
    }

    pub(super) fn only_for_reading(self) -> Self {
        Self { shown_in: |format| matches!(format, Format::Text | Format::Latex), ..self }
    }

    pub(super) fn is_shown(&self, format: Format) -> bool {
        !matches!(self.kind, Kind::Absent) && (self.shown_in)(format)
    }
}

impl From<Kind> for Entry {
    fn from(kind: Kind) -> Self {
        Self { kind, shown_in: |_| true }
    }
}

/// A number with an exponent where that saves a row of zeros.
fn decimal(number: f64) -> String {
    if number.abs() < 1e6 { format!("{number:?}") } else { format!("{number:e}") }
}

macro_rules! entries {
    ($($value:ident: $type:ty => $kind:expr,)*) => {$(
        impl From<$type> for Entry {
            fn from($value: $type) -> Self {
                $kind.into()
            }
        }
    )*};
}

entries! {
    truth: bool => Kind::Truth(truth),
    number: u32 => Kind::Number(number.to_string()),
    number: u64 => Kind::Number(number.to_string()),
    number: i64 => Kind::Number(number.to_string()),
    number: usize => Kind::Number(number.to_string()),
    number: f64 => if number.is_finite() { Kind::Number(decimal(number)) } else { Kind::Absent },
    text: &str => Kind::Text(text.into()),
    text: String => Kind::Text(text),
    set: &DependentSet => Kind::Variables(set.dependent().to_vec()),
    f: Polynomial => Kind::Scalar(Scalar::Exact(f)),
    f: Polynomial<Complex> => Kind::Scalar(Scalar::Float(f)),
    module: Submodule => Kind::Submodule(module, None),
    module: &Submodule => Kind::Submodule(module.clone(), None),
    operator: DiffOp => Kind::Operator(Operator::Exact(operator)),
    operator: DiffOp<Complex> => Kind::Operator(Operator::Float(operator)),
    operator: InterpolatedDiffOp => Kind::Operator(Operator::Interpolated(operator)),
    record: Record => Kind::Record(record),
}

impl<T: Into<Entry>> From<Vec<T>> for Entry {
    fn from(items: Vec<T>) -> Self {
        Kind::List(items.into_iter().map(|item| item.into().kind).collect()).into()
    }
}

impl<T: Into<Entry>> From<Option<T>> for Entry {
    fn from(value: Option<T>) -> Self {
        value.map_or(Kind::Absent.into(), Into::into)
    }
}

impl From<&Point> for Entry {
    fn from(point: &Point) -> Self {
        use noetherian_algebra_core::{Complexes, PolynomialRing, Rationals};
        if let Point::InField(all) = point {
            let scalar = |(above, below): &(Polynomial, Polynomial)| {
                Kind::Scalar(Scalar::Fraction(above.clone(), below.clone()))
            };
            return Kind::List(all.iter().map(scalar).collect()).into();
        }
        let (exact, float) =
            (PolynomialRing::new(&Rationals, 0), PolynomialRing::new(&Complexes, 0));
        match (point.exact(), point.to_complex()) {
            (Some(all), _) => {
                all.iter().map(|a| exact.constant(a.clone())).collect::<Vec<_>>().into()
            }
            (_, all) => all.iter().flatten().map(|&a| float.constant(a)).collect::<Vec<_>>().into(),
        }
    }
}

/// The list of the operators alone.
impl From<NoetherianOperators> for Entry {
    fn from(answer: NoetherianOperators) -> Self {
        match answer.into_operators() {
            OperatorList::Exact(list) => list.into(),
            OperatorList::Interpolated(list) => list.into(),
            _ => Kind::Absent.into(),
        }
    }
}
