//! The third engine: the WebAssembly inside aula.html. `make test-page` builds it and runs these.

use std::process::Command;

use serde_json::{Value, json};

use crate::common::cases::{Case, LANGUAGES, load};
use crate::common::random::{Sample, agree, seeds};
use crate::common::{Outcome, project};
use crate::support::{Folder, finish};

fn job(file: &str, text: &str, input: &str) -> Value {
    let program = json!({ "path": file, "language": null, "constants": {}, "locale": "en" });
    json!({ "program": program, "texts": { file: text }, "input": input })
}

fn job_of(case: &Case) -> Value {
    let mut job = job(&case.file, &case.program, case.body("in"));
    for (name, text) in case.files() {
        job["texts"][name] = text.into();
    }
    let program = &mut job["program"];
    match case.arguments()[..] {
        [_file] => {}
        ["--strict", _] => program["isStrict"] = true.into(),
        ["--locale", locale, _] => program["locale"] = locale.into(),
        ["--overflow", "wrap", _] => program["wraps"] = true.into(),
        ["-D", definition, _] => {
            let (name, value) = definition.split_once('=').unwrap();
            program["constants"][name] = value.into();
        }
        ref other => panic!("teach this test the flags {other:?}"),
    }
    job
}

fn on_the_page(jobs: Vec<Value>) -> Vec<Outcome> {
    let count = jobs.len();
    let page = std::env::var("AULA_PAGE").expect("AULA_PAGE names the page");
    let mut command = Command::new(project("ide/web/node_modules/.bin/tsx"));
    command.arg(project("ide/web/tools/run-engine.ts")).arg(page);
    let printed = finish(&mut command, Value::from(jobs).to_string()).ok();
    let outcomes: Vec<Value> = serde_json::from_str(&printed).unwrap();
    assert_eq!(outcomes.len(), count);
    let outcome = |found: &Value| Outcome {
        stdout: found["stdout"].as_str().unwrap().into(),
        stderr: found["stderr"].as_str().unwrap().into(),
        status: found["status"].as_i64().unwrap() as i32,
    };
    outcomes.iter().map(outcome).collect()
}

#[test]
#[ignore = "needs the page"]
fn every_case_passes() {
    let cases: Vec<Case> = LANGUAGES.into_iter().flat_map(load).collect();
    let outcomes = on_the_page(cases.iter().map(job_of).collect());
    let faults: Vec<String> =
        cases.iter().zip(&outcomes).filter_map(|(case, outcome)| case.fault(outcome)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs the page"]
fn random_programs_print_what_the_interpreter_prints() {
    let samples: Vec<Sample> = seeds("AULA_FUZZ_PROGRAMS", 200).map(Sample::from_seed).collect();
    let jobs = samples.iter().map(|sample| job(sample.file, &sample.text(), &sample.input));
    for (sample, found) in samples.iter().zip(on_the_page(jobs.collect())) {
        let folder = Folder::with(sample.file, sample.text());
        let mut interpret = folder.command(crate::support::AULA, &["interpret", sample.file]);
        let expected = finish(&mut interpret, &sample.input);
        agree(&expected, &found, "the page")
            .unwrap_or_else(|why| panic!("{why}\n{}", sample.text()));
    }
}

#[test]
#[ignore = "needs the page"]
fn powers_round_alike_on_every_engine() {
    // The remainder shows the last bits of each power, which printing it would round away.
    let source = "Principal() {
          Para (Number i = 1; i < 20000; ++) {
            Mostrar(\"{0}\", (1 + i / 20011) ^ (0.3 + i / 7919) * 2 ^ 52 % 1024);
          }
        }";
    let expected = Folder::with("p.sbs", source).run(&["p.sbs"], "");
    assert_eq!(expected.stdout.lines().count(), 19_999);
    assert!(on_the_page(vec![job("p.sbs", source, "")]) == [expected]);
}
