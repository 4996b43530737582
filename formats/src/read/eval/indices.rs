//! Indexed names such as `x_(1,2)`, and ranges of names.

use super::rings::check_count;
use super::{Machine, Meaning, Number, Value};
use crate::names::stem_and_indices;
use crate::read::error::{Outcome, refuse};
use crate::read::syntax::{Expr, Kind};

/// The letters that `a..z` and `vars(0..51)` run through.
pub(super) const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// The name `x_1` or `x_(1,2)`.
pub(super) fn indexed(stem: &str, indices: &[i64]) -> String {
    let indices: Vec<String> = indices.iter().map(i64::to_string).collect();
    match indices.as_slice() {
        [index] if !index.starts_with('-') => format!("{stem}_{index}"),
        _ => format!("{stem}_({})", indices.join(",")),
    }
}

/// All choices of one index from each range, the last changing fastest.
fn grid(ranges: &[Vec<i64>]) -> Outcome<Vec<Vec<i64>>> {
    check_count(
        ranges.iter().fold(1, |count: u64, r| count.saturating_mul(r.len().max(1) as u64)),
    )?;
    Ok(ranges.iter().fold(vec![Vec::new()], |heads, range| {
        let longer = |head: Vec<i64>| range.iter().map(move |&i| [&head[..], &[i]].concat());
        heads.into_iter().flat_map(longer).collect()
    }))
}

/// The names from `x_1` to `x_5`, from `x1` to `x5` or from `a` to `e`.
pub(super) fn name_range(first: &str, last: &str) -> Outcome<Vec<String>> {
    let span = |from: i64, to: i64| {
        check_count(to.saturating_sub(from).max(0) as u64).map(|()| (from..=to).collect::<Vec<_>>())
    };
    let letter = |name: &str| LETTERS.find(name).filter(|_| name.len() == 1);
    let numbered = |name: &'_ str| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((stem.to_owned(), name[stem.len()..].parse::<i64>().ok()?))
    };
    let ((stem, from), (other, to)) = (stem_and_indices(first), stem_and_indices(last));
    if let (Some(a), Some(b)) = (letter(first), letter(last)) {
        Ok(LETTERS.get(a..=b).unwrap_or_default().chars().map(String::from).collect())
    } else if stem == other && from.len() == to.len() && !from.is_empty() {
        let ranges: Outcome<Vec<_>> = from.iter().zip(&to).map(|(&a, &b)| span(a, b)).collect();
        Ok(grid(&ranges?)?.iter().map(|indices| indexed(stem, indices)).collect())
    } else if let (Some((stem, a)), Some((other, b))) = (numbered(first), numbered(last))
        && stem == other
    {
        Ok(span(a, b)?.iter().map(|index| format!("{stem}{index}")).collect())
    } else {
        refuse(format!("there is no range of variables from `{first}` to `{last}`"))
    }
}

impl<'a> Machine<'a> {
    /// Whether `x_i` or `x[i]` names a variable, rather than a part of a value.
    pub(super) fn is_indexed_name(&self, expr: &Expr<'a>) -> bool {
        let Kind::Binary(operator @ ("_" | "[]"), sides) = &expr.kind else { return false };
        match sides[0].kind {
            Kind::Name("RR" | "CC") => false,
            Kind::Name(stem) => {
                matches!(self.value_named(stem), Some((Value::Symbol(_), _)))
                    || !matches!(self.globals.get(stem), Some(Meaning::Bound(_)))
                        && !self.locals.iter().any(|local| local.0 == stem)
                        && !stem.contains('_')
            }
            Kind::Binary(inner, _) => {
                inner == *operator && inner != "_" && self.is_indexed_name(&sides[0])
            }
            _ => false,
        }
    }

    /// The names that `x_i`, `x_(i,j)` or `x[i]` stands for.
    pub(super) fn indexed_names(&mut self, expr: &Expr<'a>) -> Outcome<Vec<String>> {
        let (mut stem, mut indices) = (expr, Vec::new());
        while let Kind::Binary("_" | "[]", sides) = &stem.kind {
            match &sides[1].kind {
                Kind::Group(_, items) => indices.extend(items.iter().rev()),
                _ => indices.push(&sides[1]),
            }
            stem = &sides[0];
        }
        let stem = match &self.symbols(stem)?[..] {
            [stem] => stem.clone(),
            _ => return refuse("expected the name of a variable before the index"),
        };
        let mut ranges = Vec::new();
        for index in indices.into_iter().rev() {
            if let Some(letter) = index.name().filter(|name| !self.is_value(name)) {
                return Ok(vec![format!("{stem}_{letter}")]);
            }
            ranges.push(match self.eval(index)? {
                Value::List(range) => range.iter().map(Value::integer).collect::<Outcome<_>>()?,
                single => vec![single.integer()?],
            });
        }
        Ok(grid(&ranges)?.iter().map(|indices| indexed(&stem, indices)).collect())
    }

    fn is_value(&self, name: &str) -> bool {
        self.is_defined(name)
            && !matches!(
                self.globals.get(name),
                Some(Meaning::Variable { .. } | Meaning::Constant(_))
            )
            || self.locals.iter().any(|local| local.0 == name)
    }

    fn values_of(&mut self, names: &[String]) -> Outcome<Vec<Value<'a>>> {
        let value = |name: &String| match self.defined(name)? {
            Some(value) => Ok(value),
            None => self.undefined(name, 1),
        };
        names.iter().map(value).collect()
    }

    pub(super) fn indexed_variables(&mut self, expr: &Expr<'a>) -> Outcome<Value<'a>> {
        let names = self.indexed_names(expr)?;
        let mut values = self.values_of(&names)?;
        Ok(if values.len() == 1 { values.remove(0) } else { Value::List(values) })
    }

    /// `1..n`, `0..<n` or `x_1..x_n`.
    pub(super) fn range(
        &mut self,
        whole: &Expr<'a>,
        from: &Expr<'a>,
        to: &Expr<'a>,
    ) -> Outcome<Value<'a>> {
        let Value::Number(Number::Word(first)) = self.eval(from)? else {
            let names = self.symbols(whole)?;
            return self.values_of(&names).map(Value::List);
        };
        let last = self.eval(to)?.integer()?.saturating_sub(whole.sides("..<").is_some().into());
        self.budget.spend(last.saturating_sub(first).max(0) as u64)?;
        Ok(Value::List((first..=last).map(|i| Value::Number(Number::Word(i))).collect()))
    }
}
