//! Cost against multiplicity, codimension, the number of parameters and the number of threads.

use crate::{Outcome, families, timing};

/// Powers of the three quadrics of the cone over the twisted cubic: multiplicity 3k²/4.
fn cubic_cone(k: usize) -> String {
    format!("{}; P = ideal(f, g, h)", cubic_cone_alone(k))
}

/// The same without the prime. It has three further components, which are embedded.
fn cubic_cone_alone(k: usize) -> String {
    format!(
        "R = QQ[a,b,c,d]; f = a^2-b*c; g = a*b-c*d; h = b^2-a*d; I = ideal(f^{k}, g^{k}, h^{k})"
    )
}

/// The double structure on the scroll of type (k, k): codimension 2k - 1.
fn carpet(k: usize) -> String {
    let pairs = || (0..k - 1).flat_map(|i| (0..k - 1).map(move |j| (i, j)));
    let minor = |v: char, (i, j): (usize, usize)| {
        format!("{v}_{}*{v}_{}-{v}_{i}*{v}_{}", i + 1, j + 1, j + 2)
    };
    let curves = ['x', 'y']
        .into_iter()
        .flat_map(|v| pairs().filter(|(i, j)| i <= j).map(move |pair| minor(v, pair)));
    let mixed = pairs()
        .map(|(i, j)| format!("x_{}*y_{j}-2*x_{}*y_{}+x_{i}*y_{}", i + 2, i + 1, j + 1, j + 2));
    format!(
        "R = QQ[x_0..x_{k}, y_0..y_{k}]; I = ideal({})",
        curves.chain(mixed).collect::<Vec<String>>().join(", ")
    )
}

/// A triple structure on a linear space, whose operators have dense denominators in k parameters.
fn parameters(k: usize) -> String {
    let sum = |power: usize| {
        (1..=k).map(|i| format!("{i}*t_{i}^{power}")).collect::<Vec<String>>().join("+")
    };
    format!(
        "R = QQ[x, y, t_1..t_{k}]; I = ideal(({}+1)*x - ({}+1)*y, x^3, y^3); P = ideal(x, y)",
        sum(1),
        sum(2)
    )
}

/// A thick structure on a linear space, whose operators are dense in three parameters.
fn dense(k: usize) -> String {
    format!("R = QQ[x,y,s,t,u]; I = ideal(x^3 - x*y*s^2 - y^2*t*u - y^2*s + x*y*u - y^2, y^{k})")
}

/// A quadruple structure on a plane, whose operators have few terms of high degree.
fn sparse(k: usize) -> String {
    format!(
        "R = QQ[x,y,s,t]; I = ideal((s^{k}+s*t^{k}+2)*x - (t^{k}+s^2*t+3)*y + (s^{k}*t+5)*y^2, x^4, y^4); P = ideal(x, y)"
    )
}

/// A thick structure on an elliptic curve, whose operators have long numbers.
fn elliptic(k: usize) -> String {
    format!(
        "R = QQ[x,y,z]; f = y^2-x^3-x+1; g = z-x*y; I = ideal(f^{k} + x*g^3*f^3 + g^5*y, g^{k}); P = ideal(f, g)"
    )
}

/// One of the standard families, with subscripts on its variables.
fn subscripted(equations: Vec<String>) -> String {
    families::ideal(&equations).replace('x', "x_")
}

/// The adjacent minors of a matrix with three rows and k columns.
fn adjacent_minors(k: usize) -> String {
    let minor = |i: usize| format!("x_{i}*x_{}-x_{}*x_{}", i + k + 1, i + 1, i + k);
    let minors = (0..2 * k).filter(|i| i % k < k - 1).map(minor).collect::<Vec<String>>();
    format!("R = QQ[x_0..x_{}]; I = ideal({})", 3 * k - 1, minors.join(", "))
}

/// The system of Kobayashi, Suzuki and Sakai in k variables, at its singular root.
fn kss(k: usize) -> String {
    kss_at(k, &|_| "1".into())
}

/// The same, with the root given to eight digits.
fn kss_floating(k: usize) -> String {
    kss_at(k, &|i| format!("1.0000000{}", i % 9 + 1))
}

fn kss_at(k: usize, coordinate: &dyn Fn(usize) -> String) -> String {
    let list = |item: &dyn Fn(usize) -> String| (1..=k).map(item).collect::<Vec<String>>();
    let sum = list(&|i| format!("x_{i}")).join("+");
    format!(
        "R = QQ[x_1..x_{k}]; I = ideal({}); p = point{{{{{}}}}}",
        list(&|i| format!("x_{i}^2-2*x_{i}+{sum}-{}", k - 1)).join(", "),
        list(coordinate).join(", ")
    )
}

/// Prints the table. Its `gain` is the time on one thread over the time on two. Its `ceiling` is the
/// same ratio for two whole one-thread runs side by side, which shows what the second core was
/// worth. Two runs need twice the memory, so a gain can pass it.
pub(crate) fn run() -> Outcome<()> {
    type Family = (&'static str, &'static str, fn(usize) -> String, &'static [usize]);
    let families: [Family; 13] = [
        ("operators", "cubic cone, power", cubic_cone, &[10, 20, 38, 70, 90, 110]),
        ("operators", "carpet", carpet, &[2, 4, 6, 8, 10]),
        ("operators", "parameters", parameters, &[8, 32, 128, 256, 512, 768]),
        ("operators", "dense, order", dense, &[6, 12, 18, 24]),
        ("operators", "sparse, degree", sparse, &[10, 40, 160, 10_000]),
        ("operators", "elliptic, order", elliptic, &[6, 9, 12, 14]),
        ("dual", "KSS", kss, &[6, 8, 10]),
        ("dual", "KSS in floating point,", kss_floating, &[6, 8, 9, 10]),
        ("decompose", "cubic cone, power", cubic_cone_alone, &[4, 8, 11, 13]),
        ("decompose", "Katsura", |k| subscripted(families::katsura(k as i32 + 1)), &[6, 7, 8, 9]),
        ("decompose", "cyclic", |k| subscripted(families::cyclic(k as i32)), &[5, 6, 7]),
        ("decompose", "Noon", |k| subscripted(families::noon(k as i32)), &[4, 5, 6]),
        ("decompose", "adjacent minors, 3 by", adjacent_minors, &[4, 5, 6, 7]),
    ];
    println!(
        "| command | input | multiplicity | output, kB | seconds | peak MiB | gain | ceiling |"
    );
    println!("| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: |");
    for (command, name, family, sizes) in families {
        for &size in sizes {
            let arguments = [command, "--format", "json", "-e", &family(size)].map(String::from);
            let (output, peak) = timing::answer(&arguments)?;
            let answer: serde_json::Value = serde_json::from_str(&output)?;
            let multiplicity = match answer["operators"].as_array() {
                Some(operators) => operators.len().into(),
                None => answer["arithmetic_multiplicity"].clone(),
            };
            let seconds = timing::seconds(&arguments)?;
            let [gain, ceiling] = if seconds < 0.5 {
                Default::default()
            } else {
                timing::gains(&arguments)?.map(|gain| format!("{gain:.2}"))
            };
            let (kilobytes, peak) =
                (output.len() as f64 / 1000.0, peak.map_or("".into(), |peak| format!("{peak:.0}")));
            println!(
                "| `{command}` | {name} {size} | {multiplicity} | {kilobytes:.1} | {seconds:.4} | {peak} | {gain} | {ceiling} |"
            );
        }
    }
    Ok(())
}
