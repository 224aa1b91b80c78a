//! The programs in `tests/cases/`, on the interpreter and under the audit.

use std::rc::Rc;

use aula::test_support::{self, Engine, MemoryHost, Thresholds};
use aula::{Compilation, Locale, Options};

use crate::common::Outcome;
use crate::common::cases::{Case, LANGUAGES, load};

fn options_of(case: &Case) -> Options {
    let mut options = Options::default();
    match case.arguments()[..] {
        [_file] => {}
        ["--strict", _] => options.strict = true,
        ["--locale", "es", _] => options.locale = Locale::Spanish,
        ["--overflow", "wrap", _] => options.wrapping = true,
        ["-D", definition, _] => {
            let (name, value) = definition.split_once('=').unwrap();
            options.constants.insert(name.into(), value.parse().unwrap());
        }
        ref other => panic!("teach this test the flags {other:?}"),
    }
    options
}

fn outcome(case: &Case, engine: Engine) -> Outcome {
    let files = case.files().map(|(name, text)| (name.into(), text.into())).collect();
    let host = Rc::new(MemoryHost { files });
    let source = case.program.as_bytes();
    let mut program =
        Compilation::with_host(case.file.as_ref(), source, &options_of(case), host).unwrap();
    let messages = program.messages();
    if program.has_errors() {
        return Outcome { stdout: String::new(), stderr: messages, status: 1 };
    }
    let run = test_support::run(&mut program, engine, case.body("in")).unwrap();
    Outcome { stdout: run.stdout, stderr: messages + &run.stderr, status: run.status }
}

fn run_all(engine: Engine) {
    let cases = LANGUAGES.into_iter().flat_map(load);
    let faults: Vec<String> =
        cases.filter_map(|case| case.fault(&outcome(&case, engine))).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_case_passes_on_the_interpreter() {
    run_all(Engine::Plain);
}

#[test]
fn every_case_passes_under_the_audit() {
    run_all(Engine::Audit { level: 2, thresholds: Thresholds::default() });
}
