//! The expression tree. Sums and products are flat, so that its depth follows the brackets.

/// An expression, with the byte that an error in it points at.
#[derive(Clone, Debug)]
pub(crate) struct Expr<'a> {
    pub at: usize,
    pub kind: Kind<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Curly,
    Square,
}

#[derive(Clone, Debug)]
pub(crate) enum Kind<'a> {
    Integer(i64),
    /// A decimal, or an integer that no machine word holds.
    Numeral(&'a str),
    Name(&'a str),
    /// A name to a literal power: the commonest factor, kept without a box.
    NamePower(&'a str, u32),
    Text(&'a str),
    /// Summands, each with whether it is subtracted.
    Sum(Vec<(bool, Expr<'a>)>),
    /// Factors, each with whether it divides.
    Product(Vec<(bool, Expr<'a>)>),
    /// The operator is `" "` for a call or juxtaposition, and `"["` for a polynomial ring.
    Binary(&'a str, Box<[Expr<'a>; 2]>),
    Prefix(&'a str, Box<Expr<'a>>),
    Group(Bracket, Vec<Expr<'a>>),
    /// Expressions separated by `;` inside brackets.
    Block(Vec<Expr<'a>>),
    /// The condition and one or two branches.
    If(Vec<Expr<'a>>),
    For(Box<Loop<'a>>),
}

/// `for name in range when .. list .. do ..`. The range of `while` is `from 0`, without an end.
#[derive(Clone, Debug)]
pub(crate) struct Loop<'a> {
    pub name: &'a str,
    pub range: Expr<'a>,
    pub condition: Option<Expr<'a>>,
    pub item: Option<Expr<'a>>,
    pub action: Option<Expr<'a>>,
}

impl<'a> Expr<'a> {
    pub fn binary(at: usize, operator: &'a str, left: Self, right: Self) -> Self {
        Self { at, kind: Kind::Binary(operator, Box::new([left, right])) }
    }

    /// The two sides, if this is the given operator.
    pub fn sides(&self, operator: &str) -> Option<&[Self; 2]> {
        match &self.kind {
            Kind::Binary(found, sides) if *found == operator => Some(sides),
            _ => None,
        }
    }

    pub fn name(&self) -> Option<&'a str> {
        match self.kind {
            Kind::Name(name) | Kind::NamePower(name, 1) => Some(name),
            _ => None,
        }
    }

    /// The expression without round brackets around it.
    pub fn unbracketed(&self) -> &Self {
        match &self.kind {
            Kind::Group(Bracket::Round, items) if items.len() == 1 => items[0].unbracketed(),
            _ => self,
        }
    }

    /// The arguments, if this is what follows the name of a function.
    pub fn arguments(&self) -> &[Self] {
        match &self.kind {
            Kind::Group(Bracket::Round, items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// The names that this loop or function binds.
    pub fn local_names(&self) -> Vec<&'a str> {
        let (mut names, body) = match &self.kind {
            Kind::For(it) => (vec![it.name], self),
            Kind::Binary("->", sides) => (sides[0].names(), &sides[1]),
            _ => return Vec::new(),
        };
        body.any(&mut |e| {
            names.extend(e.sides(":=").into_iter().flat_map(|[left, _]| left.names()));
            false
        });
        names
    }

    /// Visits the immediate parts in the order written.
    pub fn for_each_child<'e>(&'e self, visit: &mut dyn FnMut(&'e Self)) {
        match &self.kind {
            Kind::Sum(parts) | Kind::Product(parts) => parts.iter().for_each(|(_, e)| visit(e)),
            Kind::Binary(_, sides) => sides.iter().for_each(visit),
            Kind::Prefix(_, inner) => visit(inner),
            Kind::Group(_, parts) | Kind::Block(parts) | Kind::If(parts) => {
                parts.iter().for_each(visit)
            }
            Kind::For(it) => {
                visit(&it.range);
                [&it.condition, &it.item, &it.action].into_iter().flatten().for_each(visit)
            }
            _ => {}
        }
    }

    /// Whether `test` holds for this expression or any part of it, visited in the order written.
    pub fn any<'e>(&'e self, test: &mut impl FnMut(&'e Self) -> bool) -> bool {
        test(self)
            || match &self.kind {
                Kind::Sum(parts) | Kind::Product(parts) => parts.iter().any(|(_, e)| e.any(test)),
                Kind::Binary(_, sides) => sides.iter().any(|e| e.any(test)),
                Kind::Prefix(_, inner) => inner.any(test),
                Kind::Group(_, parts) | Kind::Block(parts) | Kind::If(parts) => {
                    parts.iter().any(|e| e.any(test))
                }
                Kind::For(it) => {
                    let clauses = [&it.condition, &it.item, &it.action];
                    it.range.any(test) || clauses.into_iter().flatten().any(|e| e.any(test))
                }
                _ => false,
            }
    }

    /// The names in the expression, as often as they occur.
    pub fn names(&self) -> Vec<&'a str> {
        let mut names = Vec::new();
        self.mentions(|name| {
            names.push(name);
            false
        });
        names
    }

    /// Whether `test` holds for some name in the expression.
    pub fn mentions(&self, mut test: impl FnMut(&'a str) -> bool) -> bool {
        self.any(&mut |e| matches!(e.kind, Kind::Name(n) | Kind::NamePower(n, _) if test(n)))
    }
}
