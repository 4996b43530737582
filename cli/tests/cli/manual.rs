//! Runs the examples of the README and the manual. Their Rust examples are doctests.
//!
//! In a `console` block, a line `$ command` is run by `sh`, and the lines after it are what it must
//! print; `...` stands for any lines, or for any text within a line. In an `sh` block, each line
//! that runs this program must succeed.

#![cfg(unix)]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const CARGO_RUN: &str = "cargo run --release --";

fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

fn files(folder: &str) -> impl Iterator<Item = PathBuf> {
    let entries = fs::read_dir(root().join(folder)).unwrap();
    entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_file())
}

fn pages() -> impl Iterator<Item = PathBuf> {
    files("docs").chain([root().join("README.md")]).filter(|page| page.exists())
}

/// Whether `found` is `pattern`, with each `gap` standing for any run of items.
fn fits<T>(
    pattern: &[T],
    found: &[T],
    gap: &impl Fn(&T) -> bool,
    same: &impl Fn(&T, &T) -> bool,
) -> bool {
    match (pattern, found) {
        ([first, rest @ ..], _) if gap(first) => {
            (0..=found.len()).any(|k| fits(rest, &found[k..], gap, same))
        }
        ([first, rest @ ..], [item, more @ ..]) => same(first, item) && fits(rest, more, gap, same),
        _ => pattern.is_empty() && found.is_empty(),
    }
}

fn matches(expected: &[&str], output: &str) -> bool {
    let chars = |line: &str| line.trim_end().replace("...", "…").chars().collect::<Vec<_>>();
    let same = |a: &&str, b: &&str| fits(&chars(a), &chars(b), &|c| *c == '…', &|a, b| a == b);
    fits(expected, &output.lines().collect::<Vec<_>>(), &|line| line.trim() == "...", &same)
}

/// Whether a command succeeds, and all that it prints.
fn shell(command: &str, folder: &Path) -> (bool, String) {
    let program = Path::new(env!("CARGO_BIN_EXE_noetherian"));
    let path =
        format!("{}:{}", program.parent().unwrap().display(), std::env::var("PATH").unwrap());
    let script = format!("exec 2>&1\n{}", command.replace(CARGO_RUN, "noetherian"));
    let output = Command::new("sh")
        .args(["-c", &script])
        .current_dir(folder)
        .env("PATH", path)
        .output()
        .unwrap();
    (output.status.success(), String::from_utf8_lossy(&output.stdout).into_owned())
}

/// Runs the examples of a page in a folder of their own, and counts them.
fn run_page(page: &Path) -> usize {
    let (text, folder) = (fs::read_to_string(page).unwrap(), tempfile::tempdir().unwrap());
    let examples = folder.path().join("examples");
    fs::create_dir(&examples).unwrap();
    for file in files("examples") {
        fs::copy(&file, examples.join(file.file_name().unwrap())).unwrap();
    }
    let mut count = 0;
    for block in text.split("\n```").skip(1).step_by(2) {
        if let Some(session) = block.strip_prefix("console") {
            for example in session.split("\n$ ").skip(1) {
                let lines: Vec<&str> = example.lines().collect();
                let (_, output) = shell(lines[0], folder.path());
                assert!(
                    matches(&lines[1..], &output),
                    "{}:\n$ {example}\nprints\n{output}",
                    page.display()
                );
                count += 1;
            }
        } else if let Some(script) = block.strip_prefix("sh\n") {
            for line in script
                .lines()
                .filter(|line| line.starts_with("noetherian ") || line.starts_with(CARGO_RUN))
            {
                let (succeeds, output) = shell(line, folder.path());
                assert!(succeeds, "{}:\n{line}\nfails with\n{output}", page.display());
                count += 1;
            }
        }
    }
    count
}

#[test]
fn the_examples_print_what_the_manual_says() {
    assert!(pages().map(|page| run_page(&page)).sum::<usize>() > 20);
}

#[test]
fn a_wrong_example_is_noticed() {
    assert!(matches(&["a", "...", "c...e"], "a\nb\nb\ncde\n"));
    assert!(
        !matches(&["a", "c...e"], "a\nb\ncde\n")
            && !matches(&["a"], "a\nb\n")
            && !matches(&["c...f"], "cde")
    );
}

#[test]
fn every_page_with_rust_is_a_doctest() {
    let library = fs::read_to_string(root().join("cli/src/lib.rs")).unwrap();
    for page in pages().filter(|page| fs::read_to_string(page).unwrap().contains("```rust\n")) {
        let name = page.file_name().unwrap().to_str().unwrap();
        assert!(library.contains("\"../../") && library.contains(&format!("/{name}\")")), "{name}");
    }
}

#[test]
fn the_commands_page_names_every_option() {
    let folder = tempfile::tempdir().unwrap();
    let manual = fs::read_to_string(root().join("docs/commands.md")).unwrap();
    let (_, script) = shell("noetherian completions fish", folder.path());
    let options = (script.lines().filter(|line| line.starts_with("complete")))
        .filter_map(|line| line.split_once(" -l ")?.1.split_whitespace().next());
    let options = Vec::from_iter(options.filter(|name| *name != "version"));
    assert!(options.contains(&"primes"));
    for name in options {
        assert!(manual.contains(&format!("--{name}")), "--{name}");
    }
}

#[test]
fn every_command_has_help_with_an_example_that_runs() {
    let folder = tempfile::tempdir().unwrap();
    let (_, help) = shell("noetherian --help", folder.path());
    let manual = fs::read_to_string(root().join("docs/commands.md")).unwrap();
    let rows = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<&str> = rows
        .filter_map(|row| row.split_whitespace().next())
        .filter(|name| *name != "help")
        .collect();
    assert!(commands.len() > 10, "{help}");
    for command in commands {
        assert!(manual.contains(&format!("`{command}`")), "the manual lacks `{command}`");
        let (_, help) = shell(&format!("noetherian {command} --help"), folder.path());
        let examples: Vec<&str> =
            help.lines().filter(|line| line.starts_with("  noetherian ")).collect();
        assert!(examples.iter().any(|line| line.contains(command)), "`{command}` has no example");
        for example in examples {
            // The status 1 is the answer "no".
            let (answers, output) = shell(&format!("{example}; test $? -le 1"), folder.path());
            assert!(answers, "{example}\n{output}");
        }
    }
}
