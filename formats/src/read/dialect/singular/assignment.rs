//! Declarations and assignments. What cannot be evaluated leaves its name unknown.

use super::Script;
use super::expression::place;
use super::tree::{Expr, Kind};
use super::value::{Table, Value};
use crate::read::error::{Fault, Outcome, refuse};
use crate::read::eval::{Matrix, Poly};

/// The settings that cut a standard basis short.
const BOUNDS: [&str; 3] = ["degBound", "multBound", "noether"];

/// The settings that change nothing that is read.
const SETTINGS: [&str; 7] =
    ["short", "printlevel", "echo", "timer", "rtimer", "pagewidth", "TRACE"];

/// The functions that are not evaluated and never give an ideal, a module or a matrix.
const NO_IDEALS: &str = "ring ringlist ring_list res mres nres sres lres fres minres betti dim \
    factorize hilb indepSet string timer nc_algebra freeAlgebra Weyl normal size deg det typeof";

/// A target without its indices and members, and those from the innermost on.
pub(super) fn stem<'e, 'a>(mut target: &'e Expr<'a>) -> (&'e Expr<'a>, Vec<&'e [Expr<'a>]>) {
    let mut indices = Vec::new();
    while let Kind::Postfix(symbol @ ("[" | "."), whole, index) = &target.kind {
        indices.insert(0, if *symbol == "[" { &index[..] } else { &[] });
        target = whole;
    }
    (target, indices)
}

impl<'a> Script<'_, 'a> {
    /// The names that a statement is about to change. Reading ends if they cannot be told.
    pub(super) fn targets(&mut self, target: &Expr<'a>) -> Outcome<Vec<String>> {
        let names = self.spellings(stem(target).0);
        self.is_stopped |= names.is_err();
        names
    }

    pub(super) fn declare(
        &mut self,
        kind: &'a str,
        targets: &[Expr<'a>],
        values: &[Expr<'a>],
        at: usize,
    ) -> Outcome<()> {
        let mut names = Vec::new();
        for target in targets {
            let sizes = stem(target).1.into_iter().map(|size| self.integers(size));
            let size =
                match sizes.collect::<Outcome<Vec<_>>>().map(|sizes| sizes.concat()).as_deref() {
                    Ok([]) => Ok([1, 1]),
                    Ok(&[rows @ 1..=i64::MAX, columns @ 1..=i64::MAX]) => {
                        Ok([rows as usize, columns as usize])
                    }
                    Ok(_) => refuse("a matrix needs a positive number of rows and of columns"),
                    Err(fault) => Err(fault.clone()),
                };
            names.extend(self.targets(target)?.into_iter().map(|name| (name, size.clone())));
        }
        let is_no_ideal = matches!(values, [only] if only.call().is_some_and(|(function, _)| {
            NO_IDEALS.split(' ').any(|known| known == function)
        }));
        let mut shares = match kind {
            "ring" | "qring" => vec![Ok(vec![self.declare_ring(kind, values, at)?]); names.len()],
            _ => self.shares(values, names.len())?,
        }
        .into_iter();
        for (name, size) in names {
            let mut value = shares.next().unwrap_or(Ok(Vec::new())).and_then(|share| match kind {
                "map" => self.map_from(None, values, share),
                "qring" => Ok(Value::several(share)),
                _ => self.convert(kind, size?, share),
            });
            if let Some(old) = self.names.find_inner(&name, self.current) {
                let is_loose = |kind: &str| matches!(kind, "def" | "ring" | "qring");
                if old.kind != kind && old.value.is_ok() && !is_loose(old.kind) && !is_loose(kind) {
                    value = refuse(format!(
                        "Singular refuses this: `{name}` is already a `{}`",
                        old.kind
                    ));
                }
                self.names.remove(&name, self.current);
            }
            let kind = if kind == "def" && is_no_ideal && value.is_err() { "other" } else { kind };
            self.bind(&name, false, kind, value, at)?;
        }
        Ok(())
    }

    /// The values for each of `count` targets: all for a single one, and else one for each.
    fn shares(
        &mut self,
        values: &[Expr<'a>],
        count: usize,
    ) -> Outcome<Vec<Outcome<Vec<Value<'a>>>>> {
        let all = self.eval_all(values);
        Ok(match self.unless_fatal(all)? {
            all if count == 1 => vec![all],
            Ok(all) if all.len() == count => all.into_iter().map(|value| Ok(vec![value])).collect(),
            Ok(all) if all.is_empty() => vec![Ok(all); count],
            Ok(_) => vec![refuse("the two sides of this assignment differ in length"); count],
            fault => vec![fault; count],
        })
    }

    /// The map that `ring, images` defines. An assignment may leave out the ring.
    fn map_from(
        &self,
        source: Option<String>,
        written: &[Expr<'a>],
        mut values: Vec<Value<'a>>,
    ) -> Outcome<Value<'a>> {
        let source = match (&values[..], written.first().and_then(Expr::name), source) {
            ([Value::Map(..)], ..) => return Ok(values.remove(0)),
            ([Value::Ring(_), ..], Some(name), _) => {
                values.remove(0);
                name.into()
            }
            (_, _, Some(source)) => source,
            _ => return refuse("expected a map such as `map f = r, x2, y;`"),
        };
        Ok(Value::Map(source, self.gather("ideal", values)?.listed()?.clone().vectors()))
    }

    pub(super) fn assign(
        &mut self,
        targets: &[Expr<'a>],
        values: &[Expr<'a>],
        at: usize,
    ) -> Outcome<()> {
        if let ([target], [first, rest @ ..]) = (targets, values)
            && let Some(name) = target.name()
        {
            if name == "minpoly" {
                return self.set_minimal_polynomial(first, at);
            } else if BOUNDS.contains(&name) {
                self.is_bounded |= !matches!(first.kind, Kind::Numeral("0"));
                return Ok(());
            } else if SETTINGS.contains(&name) {
                return self.run_effects(values);
            } else if first.name() == Some(name) && self.append(name, rest, at)? {
                return Ok(());
            }
        }
        // Each slot is a name, and the indices of a part of it.
        let mut slots = Vec::new();
        for target in targets.iter().flat_map(Expr::items) {
            let mut paths = vec![Vec::new()];
            for index in stem(target).1 {
                let places = self.places(index).and_then(|places| match &paths[..] {
                    [path] => Ok(places.into_iter().map(|p| [&path[..], &[p]].concat()).collect()),
                    _ => refuse("only the last index may be a range"),
                });
                match self.unless_fatal(places)? {
                    Ok(longer) => paths = longer,
                    Err(fault) => {
                        return self
                            .forget_all(targets, &fault, at)
                            .and_then(|()| self.run_effects(values));
                    }
                }
            }
            for name in self.targets(target)? {
                self.machine.budget.spend(paths.len() as u64)?;
                slots.extend(paths.iter().map(|path| (name.clone(), path.clone())));
            }
        }
        let shares = self.shares(values, slots.len())?;
        for ((name, path), share) in slots.into_iter().zip(shares) {
            self.update(&name, at, |script, kind, old| match (old, &path[..]) {
                (Ok(Value::Map(source, _)), []) => script.map_from(Some(source), values, share?),
                (Ok(Value::Table(Table { matrix, is_listed: true, .. })), []) => {
                    script.convert(kind, [matrix.rows, matrix.columns.len()], share?)
                }
                (Ok(Value::IntMat(rows)), []) => {
                    script.convert(kind, [rows.len(), rows.first().map_or(0, Vec::len)], share?)
                }
                // The size of the matrix is not known, so only a value with its own size will do.
                (old, []) if matches!(kind, "matrix" | "intmat") => match &share?[..] {
                    [new] if matches!(new.kind(), "matrix" | "module" | "intmat") => {
                        script.convert(kind, [1, 1], vec![new.clone()])
                    }
                    _ => old.and_then(|_| refuse("the size of this matrix is not known")),
                },
                (old, []) if kind == "other" => old,
                (_, []) => script.convert(kind, [1, 1], share?),
                (old, _) => {
                    let mut whole = old?;
                    script.store(&mut whole, &path, Value::several(share?)).map(|()| whole)
                }
            })?;
        }
        Ok(())
    }

    /// Runs `I = I, rest` without a copy of the ideal, if that is what it is.
    fn append(&mut self, name: &str, rest: &[Expr<'a>], at: usize) -> Outcome<bool> {
        let is_ideal = self.entry(name).is_some_and(|entry| entry.kind == "ideal");
        if !is_ideal || rest.is_empty() || rest.iter().any(|item| self.has_effects(item)) {
            return Ok(false);
        }
        let more = self.eval_all(rest).and_then(|values| self.gather("ideal", values));
        self.update(name, at, |script, _, old| {
            let (more, old) = (more?, script.span(old?)?);
            let is_listed = old.is_listed && more.is_listed;
            Ok(Value::Table(Table { matrix: old.matrix.beside(more.matrix)?, is_listed, ..old }))
        })?;
        Ok(true)
    }

    /// Replaces the value of a declared name by a function of its type and its old value.
    pub(super) fn update(
        &mut self,
        name: &str,
        at: usize,
        new: impl FnOnce(&Self, &'a str, Outcome<Value<'a>>) -> Outcome<Value<'a>>,
    ) -> Outcome<()> {
        if let Some((old, is_global)) = self.names.remove(name, self.current) {
            let value = new(self, old.kind, old.value);
            return self.bind(name, is_global, old.kind, value, at);
        }
        // A ring from a library comes with names of its own, and may even be one of the script's.
        let fault = match &self.rings[self.current] {
            Err(fault) if self.current > 0 => fault.clone(),
            _ => return self.stop(at, format!("`{name:.64}` has not been declared")),
        };
        for entry in self.names.global.get_mut(name).into_iter().flatten() {
            entry.value = Err(fault.clone());
        }
        self.bind(name, true, "def", Err(fault), at)
    }

    /// Makes the names of these targets unknown.
    pub(super) fn forget_all(
        &mut self,
        targets: &[Expr<'a>],
        fault: &Fault,
        at: usize,
    ) -> Outcome<()> {
        for target in targets.iter().flat_map(Expr::items) {
            match target.name() {
                Some(name) if SETTINGS.contains(&name) => {}
                Some("minpoly") => return self.stop(at, "the value of `minpoly` is not known"),
                Some(name) if BOUNDS.contains(&name) => self.is_bounded = true,
                _ => {
                    for name in self.targets(target)? {
                        self.update(&name, at, |_, _, _| Err(fault.clone()))?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Puts a value at the end of a path of indices. Ideals, modules and lists grow to hold it.
    fn store(&self, whole: &mut Value<'a>, path: &[Vec<i64>], value: Value<'a>) -> Outcome<()> {
        fn slot<'v, T: Clone>(
            script: &Script<'_, '_>,
            items: &'v mut Vec<T>,
            index: i64,
            zero: T,
            zero_size: usize,
        ) -> Outcome<&'v mut T> {
            let place = place(index, usize::MAX)?;
            script
                .machine
                .budget
                .spend(((place + 1).saturating_sub(items.len()) * zero_size) as u64)?;
            items.resize(items.len().max(place + 1), zero);
            Ok(&mut items[place])
        }
        let Some((index, rest)) = path.split_first() else {
            if matches!(value, Value::Several(_)) {
                return refuse("an entry takes one value");
            }
            *whole = value;
            return Ok(());
        };
        if let (Value::Table(table), []) = (&*whole, rest) {
            table.listed()?;
        }
        match (whole, &index[..], rest) {
            (Value::List(items), &[i], _) => {
                self.machine.budget.spend(items.len() as u64 / 16)?;
                self.store(slot(self, items, i, Value::Opaque, 1)?, rest, value)?;
            }
            (Value::IntVec(entries), &[i], []) => {
                *slot(self, entries, i, 0, 1)? = value.integer()?
            }
            (Value::IntMat(rows), &[i, j], []) => {
                let i = place(i, rows.len())?;
                let j = place(j, rows[i].len())?;
                rows[i][j] = value.integer()?;
            }
            (Value::Map(_, images), &[i], []) => {
                *slot(self, images, i, Poly::zero(), 1)? = self.poly(value)?;
            }
            (Value::Table(Table { kind: "ideal", matrix, .. }), &[j], []) => {
                *slot(self, &mut matrix.columns, j, Vec::from([Poly::zero()]), 1)? =
                    vec![self.poly(value)?];
            }
            (Value::Table(table @ Table { kind: "module", .. }), &[j], []) => {
                let Value::Vector(entries) = self.convert("vector", [1, 1], vec![value])? else {
                    return refuse("a generator of a module must be a vector");
                };
                let rows = entries.len().max(table.matrix.rows);
                *slot(self, &mut table.matrix.columns, j, Vec::new(), 1)? = entries;
                self.machine.budget.spend((rows * table.matrix.columns.len()) as u64)?;
                let columns = std::mem::take(&mut table.matrix.columns);
                *table = Table::new("module", Matrix { rows, columns }, true);
            }
            (Value::Table(Table { kind: "matrix", matrix, .. }), &[i, j], []) => {
                let (i, j) = (place(i, matrix.rows)?, place(j, matrix.columns.len())?);
                matrix.columns[j][i] = self.poly(value)?;
            }
            (whole, ..) => {
                return refuse(format!(
                    "this assignment to a part of a `{}` is not supported",
                    whole.kind()
                ));
            }
        }
        Ok(())
    }
}
