//! The tokens of Singular. A monomial such as `2/3x2y` is one token, and so is `1/2`.

const PAIRS: [&str; 12] = ["==", "!=", "<>", "<=", ">=", "&&", "||", "++", "--", "**", "..", "::"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Name(&'a str),
    /// A number, or a monomial that starts with its coefficient.
    Numeral(&'a str),
    Text(&'a str),
    Symbol(&'a str),
    /// A string or a comment without its end.
    Unclosed,
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    /// Where the text after the token starts.
    position: usize,
    pub token: Token<'a>,
    /// Where the token starts.
    pub at: usize,
}

/// The length of the run of bytes of one class at the start of a text.
fn run(text: &str, class: impl Fn(&u8) -> bool) -> usize {
    text.bytes().take_while(class).count()
}

pub(super) fn digits(text: &str) -> usize {
    run(text, u8::is_ascii_digit)
}

fn numeral(text: &str) -> usize {
    let whole = digits(text);
    let after_mark = |mark| text[whole..].strip_prefix(mark).map_or(0, digits);
    let end = whole + 1 + after_mark('.');
    if end > whole + 1 {
        let exponent = ["e+", "e-", "e"].iter().find_map(|mark| {
            let length = digits(text[end..].strip_prefix(mark)?);
            (length > 0).then_some(mark.len() + length)
        });
        return end + exponent.unwrap_or(0);
    }
    let end = if after_mark('/') > 0 { whole + 1 + after_mark('/') } else { whole };
    end + run(&text[end..], u8::is_ascii_alphanumeric)
}

/// The length of the inside of a string, whose opening quote has been passed.
fn string(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    text.bytes().position(|byte| {
        let closes = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    })
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, position: 0, token: Token::End, at: 0 }.next()
    }

    /// The lexer at the next token.
    pub fn next(self) -> Self {
        let mut rest = self.text[self.position..].trim_start();
        loop {
            let after = if rest.starts_with("//") || rest.starts_with("#!") {
                Some(rest.split_once('\n').map_or("", |(_, after)| after))
            } else {
                rest.strip_prefix("/*").and_then(|inside| Some(inside.split_once("*/")?.1))
            };
            let Some(after) = after else { break };
            rest = after.trim_start();
        }
        let is_in_name = |c: char| c.is_alphanumeric() || "_@'#".contains(c);
        let token = |kind: fn(&'a str) -> Token<'a>, length| (kind(&rest[..length]), length);
        let (token, length) = match rest.chars().next() {
            None => (Token::End, 0),
            Some('"') if let Some(length) = string(&rest[1..]) => {
                (Token::Text(&rest[1..=length]), length + 2)
            }
            Some(c) if c == '"' || rest.starts_with("/*") => (Token::Unclosed, rest.len()),
            Some(c) if c.is_ascii_digit() || c == '.' && digits(&rest[1..]) > 0 => {
                token(Token::Numeral, numeral(rest))
            }
            Some(c) if is_in_name(c) => {
                token(Token::Name, rest.find(|c| !is_in_name(c)).unwrap_or(rest.len()))
            }
            _ if PAIRS.iter().any(|pair| rest.starts_with(pair)) => token(Token::Symbol, 2),
            Some(c) => token(Token::Symbol, c.len_utf8()),
        };
        let at = self.text.len() - rest.len();
        Self { text: self.text, position: at + length, token, at }
    }
}
