//! Typeset characters in plain spelling: `x₁² − 2·y` becomes `x_1^2 - 2*y`.

use super::rewriting::Rewriting;
use crate::read::error::Outcome;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const PLAIN_SCRIPTS: &str = "0123456789-+";

/// What stands for `⊂` between an ideal and its ring, which become two statements.
pub(super) const LIES_IN: &str = " ; ; ";

fn script(scripts: &str, c: char) -> Option<&'static str> {
    let index = scripts.chars().position(|script| script == c).filter(|_| !c.is_ascii())?;
    Some(&PLAIN_SCRIPTS[index..=index])
}

/// The Latin or Greek letter, or the digit, behind a mathematical alphanumeric symbol.
fn unstyled(c: char) -> Option<char> {
    let code = u32::from(c);
    char::from_u32(match code {
        0x1D400..=0x1D6A3 => match (code - 0x1D400) % 52 {
            index @ ..26 => u32::from('A') + index,
            index => u32::from('a') + index - 26,
        },
        0x1D6FC..=0x1D714 => u32::from('α') + code - 0x1D6FC,
        0x1D7CE..=0x1D7FF => u32::from('0') + (code - 0x1D7CE) % 10,
        0x210E => u32::from('h'),
        _ => return None,
    })
}

/// Whether only typeset mathematics has this character.
pub(super) fn is_typeset(c: char) -> bool {
    !c.is_ascii() && (SUPERSCRIPTS.contains(c) || SUBSCRIPTS.contains(c) || unstyled(c).is_some())
}

fn plain(c: char) -> Option<&'static str> {
    Some(match c {
        '−' | '–' | '‐' | '‑' | '‒' | '﹣' => "-",
        '·' | '⋅' | '∙' | '•' | '×' | '∗' | '\u{2062}' => "*",
        '÷' | '∕' | '⁄' => "/",
        'ˆ' | '∧' => "^",
        '′' | '’' | '‘' => "'",
        '“' | '”' | '„' => "\"",
        '⟨' | '〈' | '\u{2329}' => " ideal(",
        '⟩' | '〉' | '\u{232A}' => ")",
        'ℚ' => "QQ",
        'ℝ' => "RR",
        'ℂ' => "CC",
        'ℤ' => "ZZ",
        '𝔽' => "F",
        'ⅈ' => " ii",
        'µ' => "μ",
        '∂' => " d",
        '…' | '⋯' => "...",
        '⊂' | '⊆' | '∈' => LIES_IN,
        '≔' => ":=",
        '→' => "->",
        '⇒' => "=>",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ﬀ' => "ff",
        '½' => "(1/2)",
        '⅓' => "(1/3)",
        '⅔' => "(2/3)",
        '¼' => "(1/4)",
        '¾' => "(3/4)",
        '\u{85}' | '\u{2028}' | '\u{2029}' => "\n",
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}' => {
            ""
        }
        _ if c.is_whitespace() => " ",
        _ => return None,
    })
}

pub(super) fn respell(text: &str) -> Outcome<Rewriting> {
    let (mut out, mut previous) = (Rewriting::default(), ' ');
    let mut in_colour_code = false;
    for (at, c) in text.char_indices() {
        // What is copied from a terminal may hold codes such as `ESC[1m`.
        if in_colour_code || text[at..].starts_with("\x1b[") {
            in_colour_code = !c.is_ascii_alphabetic();
            continue;
        }
        let (after_power, after_index) =
            (script(SUPERSCRIPTS, previous), script(SUBSCRIPTS, previous));
        if let Some(digit) = script(SUPERSCRIPTS, c) {
            out.push(at, if after_power.is_some() { "" } else { "^" });
            out.push(at, digit);
        } else if let Some(digit) = script(SUBSCRIPTS, c) {
            match after_index {
                Some(_) => out.insert_index(at, digit),
                None => out.insert_index(at, &format!("_{digit}")),
            }
        } else {
            // A script ends a factor, so that `x₁y` is no single name and `x²3` no power 23.
            if after_power.or(after_index).is_some() && c.is_alphanumeric() {
                out.push(at, " ");
            }
            let fullwidth = matches!(c, '！'..='～').then(|| char::from_u32(u32::from(c) - 0xFEE0));
            match plain(c).filter(|_| !c.is_ascii()) {
                Some("(1/2)" | "(1/3)" | "(2/3)" | "(1/4)" | "(3/4)")
                    if previous.is_ascii_digit() =>
                {
                    out.push(at, c.encode_utf8(&mut [0; 4]));
                }
                Some(piece) => out.push(at, piece),
                None => {
                    let c = fullwidth.flatten().or_else(|| unstyled(c)).unwrap_or(c);
                    out.push(at, c.encode_utf8(&mut [0; 4]));
                }
            }
        }
        previous = c;
    }
    Ok(out)
}
