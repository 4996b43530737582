//! Standard families of n equations in `x0`, `x1` and so on, with as many unknowns.

fn sum(terms: impl Iterator<Item = String>) -> String {
    terms.fold("0".into(), |sum, term| format!("{sum}+{term}"))
}

/// Katsura's system: 2^(n-1) simple roots, most of them conjugate.
pub(crate) fn katsura(n: i32) -> Vec<String> {
    let u = |i: i32| if i.abs() < n { format!("x{}", i.abs()) } else { "0".into() };
    let equation =
        |k| format!("{}-x{k}", sum((1 - n..n).map(|i| format!("{}*{}", u(i), u(k - i)))));
    [sum((1 - n..n).map(u)) + "-1"].into_iter().chain((0..n - 1).map(equation)).collect()
}

/// The cyclic n-roots.
pub(crate) fn cyclic(n: i32) -> Vec<String> {
    let product = |i, k| Vec::from_iter((i..i + k).map(|j| format!("x{}", j % n))).join("*");
    (1..n).map(|k| sum((0..n).map(|i| product(i, k)))).chain([product(0, n) + "-1"]).collect()
}

/// Noonburg's model of a neural network with n cells: 3^n - 2n simple roots.
pub(crate) fn noon(n: i32) -> Vec<String> {
    let squares = |i| sum((0..n).filter(|&j| j != i).map(|j| format!("x{j}^2")));
    (0..n).map(|i| format!("10*x{i}*({})-11*x{i}+10", squares(i))).collect()
}

/// Morgan's model of an economy.
pub(crate) fn eco(n: i32) -> Vec<String> {
    let products = |k| sum((0..n - k - 2).map(|i| format!("x{i}*x{}", i + k + 1)));
    let equation = |k| format!("(x{k}+{})*x{}-{}", products(k), n - 1, k + 1);
    (0..n - 1).map(equation).chain([sum((0..n - 1).map(|i| format!("x{i}"))) + "+1"]).collect()
}

/// Reimer's sums of powers.
pub(crate) fn reimer(n: i32) -> Vec<String> {
    (2..n + 2).map(|k| sum((0..n).map(|i| format!("2*(-1)^{i}*x{i}^{k}"))) + "-1").collect()
}

/// The native form of such equations.
pub(crate) fn ideal(equations: &[String]) -> String {
    format!("R = QQ[x0..x{}]; I = ideal({})", equations.len() - 1, equations.join(", "))
}
