//! The invariants of docs/architecture.md that the compiler and clippy cannot hold.

use aula::test_support;

use crate::common::project;

/// The lines of code under these folders, each with its `path:line`. Comments may give examples.
fn code_in(folders: &[&str]) -> Vec<(String, String)> {
    let mut pending: Vec<_> = folders.iter().map(|folder| project(folder)).collect();
    let mut lines = Vec::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|found| found == "rs" || found == "ts") {
            let name = path.strip_prefix(project("")).unwrap().display();
            for (index, line) in std::fs::read_to_string(&path).unwrap().lines().enumerate() {
                if !line.trim_start().starts_with('/') {
                    lines.push((format!("{name}:{}", index + 1), line.to_owned()));
                }
            }
        }
    }
    assert!(lines.len() > 100, "{folders:?} hold no code");
    lines
}

/// No line under `folders` has one of `words`, but in the files whose paths start with `allowed`.
#[track_caller]
fn forbid(words: &[impl AsRef<str>], folders: &[&str], allowed: &[&str]) {
    let mut found = Vec::new();
    for (place, line) in code_in(folders) {
        let is_allowed = allowed.iter().any(|prefix| place.starts_with(prefix));
        if !is_allowed && words.iter().any(|word| line.contains(word.as_ref())) {
            found.push(format!("{place}: {}", line.trim()));
        }
    }
    assert!(found.is_empty(), "\n{}", found.join("\n"));
}

const EVERYWHERE: &[&str] =
    &["src", "runtime", "ide/src", "ide/web/src", "ide/vscode/src", "ide/vscode/tools"];

#[test]
fn a_language_is_named_only_in_its_folder_and_its_row() {
    for (id, name, _) in test_support::languages() {
        let own = format!("src/lang/{id}/");
        let names = [name.to_owned(), format!("\"{id}\""), format!("{id}::")];
        forbid(&names, EVERYWHERE, &[&own, "src/lang/mod.rs"]);
    }
}

#[test]
fn shared_code_does_not_spell_a_keyword_that_only_one_language_has() {
    let languages = test_support::languages();
    for (_, _, keywords) in &languages {
        // Keywords in lower case are also words of messages, of JSON and of LLVM.
        let is_own = |word: &&&str| {
            let owners = languages.iter().filter(|(_, _, others)| others.contains(word));
            owners.count() == 1 && word.starts_with(char::is_uppercase)
        };
        let quoted: Vec<String> =
            keywords.iter().filter(is_own).map(|word| format!("\"{word}\"")).collect();
        forbid(&quoted, EVERYWHERE, &["src/lang/", "ide/web/src/labels.ts"]);
    }
}

#[test]
fn the_layers_know_only_those_below_them() {
    let back_end = ["crate::optimize", "crate::codegen", "crate::interpreter", "crate::pipeline"];
    forbid(&back_end, &["src/lang", "src/frontend", "src/ir", "src/diagnostics"], &[]);
    let front_end = ["crate::lang", "crate::frontend"];
    forbid(&front_end, &["src/ir", "src/optimize", "src/interpreter", "src/codegen"], &[]);
    forbid(&["crate::lang"], &["src/frontend"], &[]);
    forbid(&["inkwell"], EVERYWHERE, &["src/codegen/"]);
}

#[test]
fn only_the_one_mechanism_chooses_a_text_by_locale() {
    let choices = ["Locale::Spanish =>", "== Locale::", "!= Locale::", "Self::Spanish =>"];
    // clap words its help itself, and a test of the suite holds its translation complete.
    forbid(&choices, &["src", "runtime"], &["runtime/shared/locale.rs", "src/cli/mod.rs"]);
}

#[test]
fn every_keyword_and_rule_has_its_words_in_both_locales() {
    assert_eq!(test_support::untranslated_words(), [""; 0]);
}

#[test]
fn the_framing_of_messages_exists_once() {
    forbid(&["Content-Length", "content-length"], EVERYWHERE, &["src/protocol/framing.rs"]);
}
