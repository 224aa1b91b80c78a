//! The programs in `tests/cases/`, each run on every engine.

use rayon::prelude::*;

pub use crate::common::cases::{Case, LANGUAGES, load};
use crate::support::{Folder, project};

impl Case {
    pub fn folder(&self) -> Folder {
        let folder = Folder::with(&self.file, &self.program);
        for (name, text) in self.files() {
            folder.write(name, text);
        }
        folder
    }
}

fn run(language: (&str, &str)) {
    let fault = |case: &Case| case.fault(&case.folder().run(&case.arguments(), case.body("in")));
    let faults: Vec<String> = load(language).par_iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn guardedusb() {
    run(LANGUAGES[0]);
}

#[test]
fn unnoba() {
    run(LANGUAGES[1]);
}

#[test]
fn eda() {
    run(LANGUAGES[2]);
}

#[test]
fn frabit() {
    run(LANGUAGES[3]);
}

#[test]
fn sbscript() {
    run(LANGUAGES[4]);
}

#[test]
fn the_examples_give_their_expected_output() {
    let examples = project("examples");
    assert_eq!(
        Folder::new()
            .aula(&["test", "--strict", "--time-limit=300", examples.to_str().unwrap()])
            .ok(),
        "16 passed, 0 failed\n"
    );
}

#[test]
fn the_language_of_every_case_is_recognised_from_its_text() {
    for (language, extension) in LANGUAGES {
        // One line that defines no `main` says too little.
        for case in
            load((language, extension)).iter().filter(|case| !case.name.ends_with("is required"))
        {
            let check = |language| {
                let mut options = aula::Options::default();
                options.language = language;
                aula::Compilation::new("p.txt".as_ref(), case.program.as_bytes(), &options)
                    .map(|checked| checked.messages())
                    .ok()
            };
            assert_eq!(
                check(None),
                check(Some(clap::ValueEnum::from_str(language, false).unwrap())),
                "{}",
                case.name
            );
        }
    }
}
