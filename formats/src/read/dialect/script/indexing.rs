//! Items of lists and matrices: from 0 in Python, and from 1 in Julia and Mathematica.

use std::rc::Rc;

use super::Interpreter;
use super::Language::{Julia, Sympy};
use super::object::{Object, Shape};
use crate::read::error::{Outcome, refuse};
use crate::read::syntax::{Expr, Kind};

pub(super) fn items_of<'e, 'a>(group: &'e Expr<'a>) -> &'e [Expr<'a>] {
    if let Kind::Group(_, items) = &group.kind { items } else { std::slice::from_ref(group) }
}

impl<'a> Interpreter<'_, 'a> {
    /// The place from 0 that an index means among `count` items.
    pub(super) fn place(&self, index: i64, count: usize) -> Outcome<usize> {
        let place = match index {
            ..0 if self.language != Julia => index + count as i64,
            _ => index.saturating_sub(i64::from(!self.language.is_python())),
        };
        match usize::try_from(place) {
            Ok(place) if place < count => Ok(place),
            _ => refuse(format!(
                "the index {index} is out of range for {count} items in {}",
                self.language.name()
            )),
        }
    }

    pub(super) fn index(&mut self, whole: &Expr<'a>, indices: &Expr<'a>) -> Outcome<Object<'a>> {
        let indices = items_of(indices);
        let given_names = self.given_names.take();
        let whole = self.eval(whole)?;
        self.given_names = given_names;
        match whole {
            field @ (Object::Field(_)
            | Object::ExactField(..)
            | Object::Integers
            | Object::Ring(_)) => {
                // Sage's `QQ[x, y]` needs no symbols of these names.
                let name = |index: &Expr<'a>| index.name().map(|name| Object::Text(name.into()));
                let names: Option<Vec<_>> = indices.iter().map(name).collect();
                let names = self.eval_all(indices).or_else(|fault| names.ok_or(fault))?;
                // OSCAR gives several plain names back as one vector.
                let are_plain = names.iter().all(|name| matches!(name, Object::Text(_)));
                if self.language == Julia && names.len() > 1 && are_plain {
                    return self.polynomial_ring(&field, &[self.list(names)?]);
                }
                self.polynomial_ring(&field, &names)
            }
            Object::Ideal(ideal) if self.language == Julia => {
                let generators = self.generators(&Object::Ideal(ideal))?;
                self.select(&generators, indices)
            }
            Object::Items(Shape::Matrix, ..) if indices.len() == 1 && self.language == Julia => {
                refuse("a matrix needs two indices")
            }
            matrix @ Object::Items(Shape::Matrix, ..)
                if indices.len() == 1 && self.language == Sympy =>
            {
                let entries = self.leaves(&matrix).and_then(|entries| self.list(entries))?;
                self.select(&entries, indices)
            }
            list => self.select(&list, indices),
        }
    }

    fn select(&mut self, list: &Object<'a>, indices: &[Expr<'a>]) -> Outcome<Object<'a>> {
        let Some((index, inner)) = indices.split_first() else { return Ok(list.clone()) };
        let Object::Items(shape @ (Shape::List | Shape::Vector | Shape::Matrix), items, _) = list
        else {
            return list.instead_of("a list");
        };
        let places: Vec<usize> = if let Some([from, to]) = index.sides("slice") {
            let count = items.len() as i64;
            let mut bound = |end: &Expr<'a>, omitted: i64| match self.eval(end)? {
                Object::Nothing => Ok(omitted as usize),
                end => {
                    end.whole().map(|k| if k < 0 { k + count } else { k }.clamp(0, count) as usize)
                }
            };
            (bound(from, 0)?..bound(to, count)?).collect()
        } else {
            let outer = self.last_index.replace(items.len());
            let index = self.eval(index);
            self.last_index = outer;
            match index? {
                Object::Items(_, all, 1) if !self.language.is_python() => all
                    .iter()
                    .map(|k| self.place(k.whole()?, items.len()))
                    .collect::<Outcome<_>>()?,
                single => {
                    return self.select(&items[self.place(single.whole()?, items.len())?], inner);
                }
            }
        };
        self.machine.budget.spend(places.len() as u64)?;
        let chosen: Vec<_> =
            places.iter().map(|&k| self.select(&items[k], inner)).collect::<Outcome<_>>()?;
        let is_column = *shape == Shape::Matrix && chosen.iter().all(Object::is_scalar);
        Object::collect(if is_column { Shape::Vector } else { *shape }, chosen)
    }

    /// Changes in place the list that a name stands for, unless something else holds it too.
    pub(super) fn change<T>(
        &mut self,
        name: &Expr<'a>,
        change: impl FnOnce(&mut Object<'a>) -> T,
    ) -> Outcome<T> {
        let (at, name) = (name.at, name.name().unwrap_or_default());
        let local =
            self.locals[self.frame.unwrap_or(0)..].iter_mut().rfind(|(local, _)| *local == name);
        let list = match (local, self.globals.get_mut(name)) {
            (Some((_, list)), _) => list,
            (_, Some(binding)) => {
                (binding.time, binding.at) = (self.clock, at);
                &mut binding.object
            }
            _ => return refuse("only a list with a name can be changed"),
        };
        match list {
            Object::Items(_, items, _) if Rc::strong_count(items) == 1 => Ok(change(list)),
            Object::Items(..) => refuse("a change to a list that has two names is not supported"),
            other => other.instead_of("a list"),
        }
    }

    /// Appends items to the list that a name stands for.
    pub(super) fn extend(&mut self, name: &Expr<'a>, more: Vec<Object<'a>>) -> Outcome<Object<'a>> {
        let deepest = Object::collect(Shape::List, more.clone())?.depth();
        self.change(name, |list| match list {
            Object::Items(Shape::List | Shape::Vector, items, depth) => {
                Rc::make_mut(items).extend(more);
                *depth = deepest.max(*depth);
                Ok(Object::Nothing)
            }
            other => other.instead_of("a list"),
        })?
    }

    pub(super) fn assign_item(
        &mut self,
        name: &Expr<'a>,
        indices: &Expr<'a>,
        item: Object<'a>,
    ) -> Outcome<()> {
        let (mut places, mut part) = (Vec::new(), self.eval(name)?);
        for index in self.eval_all(items_of(indices))? {
            let Object::Items(shape, items, _) = part.clone() else {
                return part.instead_of("a list");
            };
            if shape == Shape::Set {
                return part.instead_of("a list");
            }
            places.push(self.place(index.whole()?, items.len())?);
            part = items[places[places.len() - 1]].clone();
        }
        if item.depth() + part.depth() > 0 {
            return refuse("only a single entry can be assigned to");
        }
        self.change(name, |mut slot| {
            for place in places {
                let Object::Items(_, items, _) = slot else { return };
                slot = &mut Rc::make_mut(items)[place];
            }
            *slot = item;
        })
    }

    /// Julia's `[a b; c d]` and `[u; v]`.
    pub(super) fn concatenate(&self, rows: &Object<'a>) -> Outcome<Object<'a>> {
        let (mut all, mut is_vector) = (Vec::new(), true);
        for row in rows.items()? {
            let mut joined: Option<Vec<Vec<Object<'a>>>> = None;
            for block in row.items()? {
                self.leaves(block)?;
                is_vector &= joined.is_none() && block.depth() < 2;
                let lines: Vec<Vec<_>> = match block {
                    Object::Items(Shape::Matrix, ..) => {
                        block.rows()?.into_iter().map(<[_]>::to_vec).collect()
                    }
                    Object::Items(..) => {
                        block.items()?.iter().map(|item| vec![item.clone()]).collect()
                    }
                    _ => vec![vec![block.clone()]],
                };
                match &mut joined {
                    None => joined = Some(lines),
                    Some(left) if left.len() == lines.len() => {
                        left.iter_mut().zip(lines).for_each(|(left, right)| left.extend(right));
                    }
                    _ => return refuse("the sizes of the matrices do not match"),
                }
            }
            all.extend(joined.unwrap_or_default());
        }
        if is_vector { self.list(all.concat()) } else { Object::matrix(all) }
    }

    /// All that is no list in an object, row by row.
    pub(super) fn leaves(&self, object: &Object<'a>) -> Outcome<Vec<Object<'a>>> {
        self.machine.budget.spend(1)?;
        match object {
            Object::Items(_, items, _) => Ok(items
                .iter()
                .map(|item| self.leaves(item))
                .collect::<Outcome<Vec<_>>>()?
                .concat()),
            _ => Ok(vec![object.clone()]),
        }
    }

    /// The object with each leaf replaced.
    pub(super) fn map_leaves(
        &self,
        object: &Object<'a>,
        image: &impl Fn(&Object<'a>) -> Outcome<Object<'a>>,
    ) -> Outcome<Object<'a>> {
        self.machine.budget.spend(1)?;
        let Object::Items(shape, items, _) = object else { return image(object) };
        Object::collect(
            *shape,
            items.iter().map(|item| self.map_leaves(item, image)).collect::<Outcome<_>>()?,
        )
    }
}
