use super::*;

fn read(text: &str, names: &[&str]) -> Result<Vec<Vec<Complex>>> {
    Ok(PointFile::parse(text, &Variables::new(names.iter().copied())?)?.points)
}

fn c(re: f64, im: f64) -> Complex {
    Complex::new(re, im)
}

#[test]
fn rows_are_read_as_programs_write_them() {
    let expected = [[c(0.5, -2.0), c(1e-3, 1.0)]];
    for text in [
        "0.5-2*ii, 1e-3+ii",
        "\u{feff}# x y\r\n(0.5-2j) (1e-3+1j)\r\n",
        "{{.5 - 2*I, 1/1000 + I}}, -- a comment",
        "0.5 -2 1E-3 1",
        "\"0.5-2i\",\"1e-3 + i\"",
        "'0.5 - 2i' '1e-3+i'",
        ",\"y\",\"x\"\n0,(1e-3+1j),(0.5-2j)\n,,\n",
        "{y -> 1.*^-3 + 1. I, x -> 0.5 - 2. I}",
        "1-element Vector{Vector{ComplexF64}}:\n ComplexF64[1//2 - 2.0im, 0.001 + 1.0im]",
        "[\n[0.5 - 2.0im; 0.001 + 1.0im]\n]",
        "0.5-2i\t1e-3+i\n0.50000000001-2i 1e-3+i",
    ] {
        assert_eq!(read(text, &["x", "y"]).unwrap(), expected, "{text}");
    }
    assert_eq!(
        read("3\n4\n-2e-1*ii", &["x"]).unwrap(),
        [[c(3.0, 0.0)], [c(4.0, 0.0)], [c(0.0, -0.2)]]
    );
}

#[test]
fn bertini_lists_are_read_with_and_without_path_numbers() {
    let expected = [[c(1.0, 2.0), c(3.0, 4.0)], [c(-0.5, 0.0), c(0.25, 8.0)]];
    for text in [
        "2\n\n1e0 2e0\n3e0 4e0\n\n-5e-1 0e0\n1/4 8\n",
        "2\n\n0\n1 2\n3 4\n\n1\n-0.5 0\n0.25 8\n",
        "1\n\n1 2;\n3 4;\n1\n\n-0.5 0\n0.25 8\n",
    ] {
        assert_eq!(read(text, &["x", "y"]).unwrap(), expected, "{text}");
    }
}

#[test]
fn a_phcpack_report_gives_its_last_list_in_the_order_of_the_ring() {
    let points = read(include_str!("samples/report.phc"), &["x", "y"]).unwrap();
    assert_eq!(points.len(), 2);
    assert_eq!(points[1], [c(0.37776985813064, 0.0), c(0.925899527102134, 0.0)]);
}

#[test]
fn phcpack_witness_sets_lose_their_slack_variables_and_may_be_joined() {
    let witness = include_str!("samples/witness.phc");
    let points = read(witness, &["z", "x", "y"]).unwrap();
    assert_eq!(points.len(), 4);
    assert!(points.iter().all(|p| (p[0] - p[1] * p[2]).norm() < 1e-12));

    let double = include_str!("samples/double.phc");
    let joined =
        double.to_owned() + &double.replace("7.00000000000000E-01", "9.00000000000000E-01");
    assert_eq!(read(double, &["x_1", "x_2", "x_3"]).unwrap().len(), 2);
    assert_eq!(read(&joined, &["x_1", "x_2", "x_3"]).unwrap().len(), 4);
}

#[test]
fn errors_name_the_line_and_the_cause() {
    for (text, cause) in [
        ("# nothing", "lists no points"),
        ("1, 2\n1, 2, 3", "line 2: a point needs 2 coordinates"),
        ("1, two", "line 1: `two` is not"),
        ("1 2, 3", "`1 2` is not"),
        ("1,5;2,5", "ambiguous"),
        ("\"1,5\",\"2,5\"", "`1,5` is not"),
        ("1,,2", "empty"),
        ("x,z\n1,2", "`z` is no variable"),
        ("1, NaN", "`NaN` is not a finite number"),
        ("3\n\n1 0\n2 0\n", "line 1: 3 points of 2 coordinates are announced"),
        ("1\n\n1 0\n2 0\n3 0\n", "line 5: the list goes on"),
        (include_str!("samples/witness.phc"), "z is no variable of the ring"),
    ] {
        let message = read(text, &["x", "y"]).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
