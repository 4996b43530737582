//! The library writes each kind of result as the command does.

use std::process::Command;

use noetherian::dualspace::EmbeddedTest;
use noetherian::formats::{Format, Report};
use noetherian::{Context, DualOptions, Input, IntoReport, Options, Result};

const LINE: &str = "R = QQ[x,y,t]; I = ideal(x^2, y^2, x-y*t); L = {1, t*dx+dy}; P = ideal(x,y); \
                    p = point{{0,0,2}}";
const EMBEDDED: &str = "R = QQ[x,y]; I = ideal(x^2, x*y); p = point{{0,0}}";
const FLOATING: &str = "R = QQ[x,y]; I = ideal(x^2+y^2-4, (x-1)^2); p = point{{1, 1.7320508}}";

type Question = fn(&Input, &Options) -> Result<Report>;

const QUESTIONS: [(&[&str], &str, Question); 11] = [
    (&["operators"], LINE, |i, o| {
        Ok(noetherian::operators(i, o)?.into_report(i, o)?.with_first("strategy", "macaulay"))
    }),
    (&["hilbert-point"], LINE, |i, o| noetherian::hilbert_point(i, o)?.into_report(i, o)),
    (&["ideal"], LINE, |i, o| noetherian::ideal(i, o)?.into_report(i, o)),
    (&["verify"], LINE, |i, o| {
        noetherian::verify_with_evidence(i, i.operators()?.unwrap(), o)?.into_report(i, o)
    }),
    (&["specialize"], LINE, |i, o| noetherian::specialize(i, o)?.into_report(i, o)),
    (&["dual"], FLOATING, |i, o| noetherian::dual(i, &DualOptions::new(), o)?.into_report(i, o)),
    (&["corners"], EMBEDDED, |i, o| noetherian::corners(i, o)?.into_report(i, o)),
    (&["embedded"], EMBEDDED, |i, o| {
        noetherian::embedded(i, EmbeddedTest::Automatic, o)?.into_report(i, o)
    }),
    (&["decompose"], EMBEDDED, |i, o| noetherian::decompose(i, o)?.into_report(i, o)),
    (&["pde"], EMBEDDED, |i, o| noetherian::pde(i, o)?.into_report(i, o)),
    (&["member", "x"], EMBEDDED, |i, o| {
        let f = i.variables().parse_polynomial("x")?;
        noetherian::member_with_evidence(i, &f, o)?.into_report(i, o)
    }),
];

#[test]
fn every_result_is_written_as_the_command_writes_it() {
    let formats = [
        ("text", Format::Text),
        ("json", Format::Json),
        ("m2", Format::Macaulay2),
        ("latex", Format::Latex),
    ];
    for (arguments, text, question) in QUESTIONS {
        for certify in [false, true] {
            let options = Options::new().with_context(Context::new().with_certify(certify));
            let report = question(&noetherian::read(text).unwrap(), &options).unwrap();
            assert_eq!(report.to_string(), report.render(Format::Text));
            for (name, format) in formats {
                let mut command = Command::new(env!("CARGO_BIN_EXE_noetherian"));
                command.args(arguments).args(["-e", text, "--format", name]);
                let output = command.args(certify.then_some("--certify")).output().unwrap();
                assert_eq!(String::from_utf8(output.stdout).unwrap(), report.render(format));
            }
        }
    }
}

#[test]
fn a_written_result_is_input_again_and_needs_its_own_ring() {
    let (input, options) = (noetherian::read(LINE).unwrap(), Options::new());
    let answer = noetherian::operators(&input, &options).unwrap();
    let json = answer.clone().into_report(&input, &options).unwrap().render(Format::Json);
    assert_eq!(noetherian::read(&json).unwrap().operators().unwrap(), answer.exact_operators());
    assert!(answer.into_report(&noetherian::read(EMBEDDED).unwrap(), &options).is_err());
}
