//! How well single mistakes are found: one token of a right program is deleted, doubled or misspelt.

use aula::{Compilation, Options, test_support};
use rayon::prelude::*;
use serde_json::Value;

use crate::support::{apply_fix, project};

const TRIES: usize = 1500;

/// The examples and the benchmark's kernels, which are written as students write.
fn programs() -> Vec<(String, String)> {
    let mut paths = vec![project("examples"), project("bench/kernels")];
    let mut found = Vec::new();
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if let Ok(text) = std::fs::read_to_string(&path)
            && crate::cases::LANGUAGES
                .iter()
                .any(|(_, known)| path.extension() == Some(known.as_ref()))
        {
            found.push((path.display().to_string(), text));
        }
    }
    found.sort();
    found.retain(|(path, text)| errors(path, text).is_empty());
    found
}

fn errors(path: &str, text: &str) -> Vec<Value> {
    let checked = Compilation::new(path.as_ref(), text.as_bytes(), &Options::default()).unwrap();
    let report: Value = serde_json::from_str(&test_support::report(&checked)).unwrap();
    let all = report["diagnostics"].as_array().unwrap().iter();
    all.filter(|found| found["severity"] == "error").cloned().collect()
}

/// The damaged text, and the line of the damage.
fn with_typo(path: &str, text: &str, random: &mut fastrand::Rng) -> (String, usize) {
    let tokens = test_support::tokens(path, text);
    let range = tokens[random.usize(..tokens.len())].clone();
    let word = &text[range.clone()];
    let mut letters: Vec<char> = word.chars().collect();
    let typo = match random.u8(..3) {
        0 if letters.len() > 2 && letters.iter().all(|letter| letter.is_alphabetic()) => {
            let at = random.usize(1..letters.len());
            match random.u8(..3) {
                0 => drop(letters.remove(at)),
                1 => letters.swap(at - 1, at),
                _ => letters.insert(at, random.lowercase()),
            }
            letters.into_iter().collect()
        }
        0 | 1 if random.bool() => String::new(),
        2 => String::new(),
        _ => format!("{word} {word}"),
    };
    let line = text[..range.start].matches('\n').count() + 1;
    ([&text[..range.start], &typo, &text[range.end..]].concat(), line)
}

/// Whether there is one error, whether it is on the right line, and whether its first fix works.
fn judge(path: &str, text: &str, line: usize) -> Option<[bool; 3]> {
    let found = errors(path, text);
    let first = found.first()?;
    // An unclosed block is blamed at its opener, with a note after the line that its closer should follow.
    let is_at = |place: &Value| place["line"] == line;
    let is_before = |place: &Value| {
        let after = place["line"].as_u64().unwrap() as usize;
        after < line && text.lines().take(line).skip(after).all(|between| between.trim().len() <= 1)
    };
    let notes = first["notes"].as_array().unwrap();
    let is_placed =
        is_at(first) || is_before(first) || notes.iter().any(|note| is_at(note) || is_before(note));
    let is_mended =
        first["fixes"].get(0).is_some_and(|fix| errors(path, &apply_fix(text, fix)).is_empty());
    let marks = [found.len() == 1, is_placed, is_mended];
    if !(marks[0] && marks[1]) {
        let said: Vec<String> =
            found.iter().map(|error| format!("{} {}", error["line"], error["message"])).collect();
        println!(
            "{marks:?} {}:{line} `{}` {said:?}",
            path.rsplit('/').next().unwrap(),
            text.lines().nth(line - 1).unwrap_or("").trim()
        );
    }
    Some(marks)
}

#[test]
fn a_typo_gets_one_error_on_its_line_and_mostly_a_fix_that_works() {
    let programs = programs();
    let marks: Vec<[bool; 3]> = (0..TRIES)
        .into_par_iter()
        .filter_map(|seed| {
            let (path, text) = &programs[seed % programs.len()];
            let (text, line) = with_typo(path, text, &mut fastrand::Rng::with_seed(seed as u64));
            judge(path, &text, line)
        })
        .collect();
    let [one, placed, mended] = [0, 1, 2].map(|mark| {
        100.0 * marks.iter().filter(|marks| marks[mark]).count() as f64 / marks.len() as f64
    });
    println!(
        "{} typos in {} programs: one error {one:.1}%, right line {placed:.1}%, mended {mended:.1}%",
        marks.len(),
        programs.len()
    );
    assert!(marks.len() > TRIES / 2 && one >= 97.0 && placed >= 99.0 && mended >= 70.0);
}
