//! How well single mistakes are found: one token of a right program is deleted, doubled or misspelt.

use std::rc::Rc;

use aula::test_support::{self, MemoryHost, Thresholds};
use aula::{Compilation, Options};
use rayon::prelude::*;
use serde_json::Value;

use crate::common::cases::LANGUAGES;
use crate::common::{apply_fix, project};

const TRIES: u64 = 1500;

/// The examples and the benchmark's kernels, which are written as students write.
fn programs() -> Vec<(String, String)> {
    let mut paths = vec![project("examples"), project("bench/kernels")];
    let mut found = Vec::new();
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if let Ok(text) = std::fs::read_to_string(&path)
            && LANGUAGES.iter().any(|(_, known)| path.extension() == Some(known.as_ref()))
        {
            found.push((path.file_name().unwrap().to_str().unwrap().to_owned(), text));
        }
    }
    found.sort();
    found.retain(|(path, text)| !check(path, text).has_errors());
    found
}

/// The kernels that cannot read get their size from a constant or an included file.
fn setting() -> (Options, Rc<MemoryHost>) {
    let mut options = Options::default();
    options.constants.insert("N".into(), 100);
    let files = [("size.sbs".into(), "Number N = 100;".into())].into();
    (options, Rc::new(MemoryHost { files }))
}

fn check(path: &str, text: &str) -> Compilation {
    let (options, host) = setting();
    Compilation::with_host(path.as_ref(), text.as_bytes(), &options, host).unwrap()
}

fn errors(path: &str, text: &str) -> Vec<Value> {
    let report: Value = serde_json::from_str(&test_support::report(&check(path, text))).unwrap();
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

#[derive(Clone, Copy, Debug, PartialEq)]
enum Effect {
    /// It has the original's tokens or IR.
    Restored,
    Refused,
    Changed,
}

fn effect(path: &str, original: &str, edited: &str) -> Effect {
    let words = |text: &'_ str| -> Vec<String> {
        test_support::tokens(path, text).into_iter().map(|range| text[range].into()).collect()
    };
    let ir = |checked: &Compilation| test_support::ir_after(checked, None, Thresholds::default());
    let checked = check(path, edited);
    if checked.has_errors() {
        Effect::Refused
    } else if words(edited) == words(original) || ir(&checked) == ir(&check(path, original)) {
        Effect::Restored
    } else {
        Effect::Changed
    }
}

#[derive(Debug)]
struct Marks {
    is_one_error: bool,
    is_on_its_line: bool,
    first_fix: Effect,
    automatic: Effect,
}

fn judge(path: &str, original: &str, text: &str, line: usize) -> Option<Marks> {
    let found = errors(path, text);
    let first = found.first()?;
    // An unclosed block is blamed at its opener, with a note after the line that its closer should follow.
    let is_there = |place: &Value| {
        let after = place["line"].as_u64().unwrap() as usize;
        let mut between = text.lines().take(line).skip(after);
        after == line || (after < line && between.all(|between| between.trim().len() <= 1))
    };
    let (options, host) = setting();
    let marks = Marks {
        is_one_error: found.len() == 1,
        is_on_its_line: is_there(first) || first["notes"].as_array().unwrap().iter().any(is_there),
        first_fix: first["fixes"]
            .get(0)
            .map_or(Effect::Refused, |fix| effect(path, original, &apply_fix(text, fix))),
        automatic: effect(path, original, &test_support::fix(path, text, &options, host)),
    };
    if !marks.is_one_error || !marks.is_on_its_line || marks.first_fix != Effect::Restored {
        let [was, is] =
            [original, text].map(|text| text.lines().nth(line - 1).unwrap_or("").trim());
        let said = found
            .iter()
            .map(|error| format!("{} {} {}", error["line"], error["message"], error["help"]));
        println!("{marks:?} {path}:{line} `{was}` `{is}` {}", said.collect::<Vec<_>>().join(" "));
    }
    Some(marks)
}

#[test]
#[cfg_attr(debug_assertions, ignore = "it takes minutes unless optimised")]
fn a_typo_gets_one_error_on_its_line_and_no_fix_that_changes_the_meaning() {
    let programs = programs();
    let first_seed = std::env::var("AULA_FUZZ_SEED").map_or(0, |seed| seed.parse().unwrap());
    let try_seed = |seed: u64| {
        let (path, original) = &programs[seed as usize % programs.len()];
        let (text, line) = with_typo(path, original, &mut fastrand::Rng::with_seed(seed));
        judge(path, original, &text, line)
    };
    let marks: Vec<Marks> =
        (first_seed..first_seed + TRIES).into_par_iter().filter_map(try_seed).collect();
    let share = |name: &str, holds: fn(&Marks) -> bool| {
        let share =
            100.0 * marks.iter().filter(|marks| holds(marks)).count() as f64 / marks.len() as f64;
        println!("{share:5.1}%  {name}");
        share
    };
    println!("{} typos in {} programs", marks.len(), programs.len());
    let one_error = share("one error", |marks| marks.is_one_error);
    let right_line = share("right line", |marks| marks.is_on_its_line);
    let restored = share("the first fix restores", |marks| marks.first_fix == Effect::Restored);
    let changed = share("the first fix changes", |marks| marks.first_fix == Effect::Changed);
    share("--fix restores", |marks| marks.automatic == Effect::Restored);
    let spoilt = share("--fix changes", |marks| marks.automatic == Effect::Changed);
    assert!(marks.len() as u64 > TRIES / 2 && one_error >= 97.0 && right_line >= 99.0);
    assert!(restored >= 72.0 && changed <= 5.0 && spoilt == 0.0);
}
