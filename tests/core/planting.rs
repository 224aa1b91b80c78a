//! Planting a fault in each rule of the optimiser, to show that the random programs would catch it.
//!
//! `tests/planted.txt` has the faults. `make plant` writes them all into a copy of the project, each
//! behind a switch, and runs the audit once for each.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use aula::test_support;

use crate::common::project;

const TIMED_OUT: i32 = 124;
const SWITCH: &str = "
fn planted(rule: &str) -> bool {
    static RULE: std::sync::OnceLock<String> = std::sync::OnceLock::new();
    RULE.get_or_init(|| std::env::var(\"AULA_PLANTED\").unwrap_or_default()) == rule
}";

struct Fault {
    rule: String,
    file: String,
    old: String,
    new: String,
}

fn faults() -> Vec<Fault> {
    let text = fs::read_to_string(project("tests/planted.txt")).unwrap();
    let parse = |entry: &str| {
        let lines: Vec<&str> = entry.lines().collect();
        let (rule, file) = lines[0].split_once(" in ").unwrap();
        let old = lines[1].strip_prefix("- ").unwrap();
        let new = lines[2].strip_prefix("+ ").unwrap();
        let new = new.replace('…', old).replace("PLANTED", &format!("crate::planted(\"{rule}\")"));
        Fault { rule: rule.into(), file: format!("src/optimize/{file}"), old: old.into(), new }
    };
    text.split("=== ").skip(1).map(parse).collect()
}

#[test]
fn every_rule_has_a_fault_that_still_fits_the_code() {
    let faults = faults();
    for rule in test_support::rule_names() {
        assert!(faults.iter().any(|fault| fault.rule == rule), "{rule} needs a planted fault");
    }
    let is_stale =
        |fault: &&Fault| !fs::read_to_string(project(&fault.file)).unwrap().contains(&fault.old);
    let stale: Vec<&String> = faults.iter().filter(is_stale).map(|fault| &fault.rule).collect();
    assert!(stale.is_empty(), "the code has changed under the faults of {stale:?}");
}

fn copy_with(faults: &[Fault], copy: &Path) {
    fs::create_dir_all(copy).unwrap();
    let parts = "Cargo.toml Cargo.lock README.md grammar.pest bench build docs runtime src tests";
    let mut copying = Command::new("cp");
    assert!(
        copying.arg("-r").args(parts.split(' ').map(project)).arg(copy).status().unwrap().success()
    );
    let edit = |file: &str, change: &dyn Fn(String) -> String| {
        let text = fs::read_to_string(copy.join(file)).unwrap();
        fs::write(copy.join(file), change(text)).unwrap();
    };
    edit("Cargo.toml", &|text| text.replace("members = [\"ide\", \"ide/engine\"]", ""));
    edit("src/lib.rs", &|text| text + SWITCH);
    for fault in faults {
        edit(&fault.file, &|text| text.replacen(&fault.old, &fault.new, 1));
    }
}

#[test]
#[ignore = "it builds the project again; `make plant` runs it"]
fn the_random_programs_catch_every_planted_fault() {
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join("planted");
    let faults = faults();
    copy_with(&faults, &copy);
    let cargo = |limit: &str| {
        let mut command = Command::new("timeout");
        command.args([limit, env!("CARGO"), "test", "--no-default-features", "--test=core"]);
        command.args([
            "--config=profile.dev.opt-level=1",
            "--config=profile.dev.debug-assertions=false",
        ]);
        command.env("CARGO_TARGET_DIR", copy.join("target")).current_dir(&copy);
        command
    };
    assert!(cargo("1h").arg("--no-run").status().unwrap().success());
    let passes = |rule: &str| {
        // A fault can make a program endless, which counts as being caught.
        let mut audit = cargo("3m");
        audit.arg("no_claim_of_the_optimiser_is_false").env("AULA_PLANTED", rule);
        let output = audit.stderr(Stdio::null()).output().unwrap();
        let log = String::from_utf8_lossy(&output.stdout);
        let witness = log.lines().find(|line| line.starts_with("Trial"));
        println!("{rule}: {}", witness.unwrap_or("no witness"));
        // A fault that only keeps its rule from firing has not been caught.
        witness.is_none() && output.status.code() != Some(TIMED_OUT)
    };
    let wanted = std::env::var("AULA_RULES").unwrap_or_default();
    let mut rules: Vec<&str> = faults.iter().map(|fault| &*fault.rule).collect();
    rules.retain(|rule| wanted.is_empty() || wanted.split(' ').any(|one| one == *rule));
    rules.dedup();
    assert!(!wanted.is_empty() || passes("nothing"), "the audit must pass without a fault");
    rules.retain(|rule| passes(rule));
    assert!(rules.is_empty(), "no random program shows the faults of {rules:?}");
}
