//! Makes a script print each ideal that it binds or asks about.
//!
//! Only the spelling of the statements is looked at, so that nothing of our reader is relied on.

/// The calls that ask about their first argument.
const QUESTIONS: &str = "primdecGTZ primdecSY primdecGTZE primdecSYE absPrimdecGTZ minAssGTZ \
    minAssChar minAss prepareAss equidim zerodec modDec assPrimes primdecMon facstd solve \
    lex_solve triang_solve ures_solve triangL triangLfak triangM triangMH vdim mult kbase \
    milnor tjurina radical";

/// `@put` prints a line `@@label|field|variables|plain|local|rows|entries by columns`, where
/// `plain` is 1 for a commutative polynomial ring and 2 for a quotient of one, and `local` counts the variables
/// that are less than 1.
const PRELUDE: &str = r#"
proc @put(string @label, def @a) {
  string @type = typeof(@a);
  if (@type != "ideal" && @type != "module" && @type != "matrix") { return(); }
  int @short = short; short = 0; int @k; int @local;
  for (@k = 1; @k <= nvars(basering); @k++) { @local = @local + (lead(1 + var(@k)) == 1); }
  list @l = ringlist(basering);
  int @plain = size(@l) == 4 && attrib(basering, "isLetterplaceRing") == 0;
  string @field = charstr(basering); def @m = matrix(@a);
  if (typeof(@l[1]) == "int") { @field = string(@l[1]); }
  if (typeof(@l[1]) == "list" && npars(basering) > 0) { if (typeof(@l[1][1]) == "int" && size(@l[1]) == 4) {
    @field = string(@l[1][1]) + "," + parstr(basering);
    if (@l[1][1] == char(basering)) { @field = @field + ";" + string(minpoly); } } }
  string @entries = string(transpose(@m));
  if (@plain && size(@l[4]) > 0) { @plain = 2;
    for (@k = 1; @k <= ncols(@l[4]); @k++) {
      @entries = @entries + "," + string(@l[4][@k] * matrix(freemodule(nrows(@m)))); } }
  print(newline + "@" + "@" + @label + "|" + @field + "|" + varstr(basering) + "|"
    + string(@plain) + "|" + string(@local) + "|" + string(nrows(@m)) + "|" + @entries);
  short = @short;
}
proc @ask(string @call, list #) {
  def @a = #[1];
  if (typeof(@a) == "poly") { def @b = ideal(@a); } else { def @b = @a; }
  if (@call == "milnor") { @b = jacob(@b[1]); }
  if (@call == "tjurina") { @b = jacob(@b[1]), @b[1]; }
  @put("?", @b);
}
"#;

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || "_@".contains(c)
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_in_word(c)).filter(|word| !word.is_empty())
}

/// The characters outside strings and comments, with their places and their depths in brackets.
fn code(text: &str) -> impl Iterator<Item = (usize, char, i32)> {
    let (mut resume, mut depth) = (0, 0);
    text.char_indices().filter_map(move |(at, c)| {
        if at < resume {
            return None;
        }
        let rest = &text[at + c.len_utf8()..];
        let mut is_escaped = false;
        let closes = |c: char| {
            let is_end = c == '"' && !is_escaped;
            is_escaped = c == '\\' && !is_escaped;
            is_end
        };
        let length = match (c, rest.chars().next()) {
            ('"', _) => rest.find(closes).map(|end| end + 1),
            ('/', Some('/')) => rest.find('\n'),
            ('/', Some('*')) => rest.find("*/").map(|end| end + 2),
            _ => {
                depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
                return Some((at, c, depth));
            }
        };
        resume = at + 1 + length.unwrap_or(rest.len());
        None
    })
}

/// The statements at the top of a script. A block with its `else` is one.
pub(super) fn statements(text: &str) -> impl Iterator<Item = &str> {
    let mut start = 0;
    let ends = code(text).filter(|&(_, c, depth)| depth == 0 && ";}".contains(c));
    ends.filter_map(move |(at, ..)| {
        let mut next = code(&text[at + 1..]).map(|(_, c, _)| c).skip_while(|c| c.is_whitespace());
        let goes_on = "else".chars().all(|c| next.next() == Some(c));
        (!goes_on).then(|| &text[std::mem::replace(&mut start, at + 1)..=at])
    })
}

/// The names that a simple statement declares, assigns to or kills.
fn targets(statement: &str) -> Vec<String> {
    let (left, assigns) = match statement.split_once('=') {
        Some((left, right)) => (left.trim(), !right.starts_with('=')),
        None => (statement.trim(), false),
    };
    let rest = left.trim_start_matches(is_in_word);
    let declares = rest.starts_with(char::is_whitespace) && rest.trim().starts_with(is_in_word);
    let first = &left[..left.len() - rest.len()];
    let names = match first {
        "ideal" | "module" | "matrix" | "def" | "kill" if declares => rest,
        _ if assigns && !declares && !matches!(first, "if" | "for" | "while") => left,
        _ => return Vec::new(),
    };
    let cut: String =
        code(names).map(|(_, c, depth)| if c == ',' && depth == 0 { ';' } else { c }).collect();
    let names = cut.split(';').map(|name| name.split('[').next().unwrap_or(name).trim());
    let is_name = |name: &&str| {
        name.starts_with(is_in_word)
            && name.chars().all(|c| is_in_word(c) || "()".contains(c))
            && name.matches('(').count() == name.matches(')').count()
            && !"echo printlevel short minpoly noether degBound multBound timer rtimer TRACE"
                .split(' ')
                .any(|setting| setting == *name)
    };
    names.filter(is_name).map(String::from).collect()
}

/// The call of a statement that ends last among those that ask something, with its arguments.
fn question(statement: &str) -> Option<(&str, &str)> {
    let calls = statement.match_indices('(').filter_map(|(open, _)| {
        let before = statement[..open].trim_end();
        let call = &before[before.trim_end_matches(is_in_word).len()..];
        let is_definition = call == "radical" && before.contains('=');
        QUESTIONS.split(' ').find(|known| *known == call && !is_definition)?;
        let (length, ..) = code(&statement[open..]).find(|&(.., depth)| depth == 0)?;
        Some((open + length, call, &statement[open + 1..open + length]))
    });
    calls.max().map(|(_, call, arguments)| (call, arguments))
}

/// The script with its probes. What follows the last of them is left out, to save time.
pub(super) fn probed(text: &str) -> String {
    let mut script = String::from(PRELUDE);
    let mut needed = script.len();
    for statement in statements(text) {
        let bare: String = code(statement).map(|(_, c, _)| c).collect();
        let first = words(&bare).next().unwrap_or_default();
        if matches!(first, "quit" | "exit") {
            break;
        } else if question(&bare).is_some() && first != "proc" {
            // In a block, the probe goes before the simple statement that asks.
            let mut start = 0;
            let marks = code(statement).filter(|&(_, c, _)| ";{}".contains(c));
            for (at, ..) in marks {
                let simple = &statement[std::mem::replace(&mut start, at + 1)..=at];
                let bare: String = code(simple).map(|(_, c, _)| c).collect();
                if let Some((call, arguments)) = question(&bare) {
                    let first = code(arguments).find(|&(_, c, depth)| c == ',' && depth == 0);
                    let subject = first.map_or(arguments, |(end, ..)| &arguments[..end]);
                    script += &format!("\n@ask(\"{call}\", {subject});\n");
                    needed = script.len();
                }
                script += simple;
            }
            if bare.contains('{') {
                needed = script.len();
            }
        } else {
            script += statement;
        }
        for name in bare.split([';', '{', '}']).filter(|_| first != "proc").flat_map(targets) {
            script += &match first {
                "kill" => format!("\nprint(newline + \"@\" + \"@kill {name}\");\n"),
                _ => format!("\nif (defined({name}) > 0) {{ @put(\"{name}\", {name}); }}\n"),
            };
            needed = script.len();
        }
    }
    script.truncate(needed);
    script + "\nprint(newline + \"@\" + \"@end\"); quit;\n"
}
