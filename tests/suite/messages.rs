//! Messages as students read them, their fixes, and the help.

use aula::test_support;
use expect_test::expect_file;
use rayon::prelude::*;
use serde_json::Value;

use crate::support::{AULA, ENGINES, Folder, apply_fix, finish, project};

/// Each is `=== what it shows (EXTENSION)` and a program.
fn programs(name: &str) -> Vec<(String, String, String)> {
    let text = std::fs::read_to_string(project(&format!("tests/messages/{name}.txt"))).unwrap();
    let program = |chunk: &str| {
        let (title, program) = chunk.split_once('\n').unwrap();
        let extension = title.rsplit_once('(').unwrap().1.trim_end_matches(')');
        (title.to_owned(), format!("p.{extension}"), program.to_owned())
    };
    text.split("=== ").skip(1).map(program).collect()
}

/// `UPDATE_EXPECT=1` rewrites the snapshot, whose changes must then be read.
fn compare_with_snapshot(name: &str, said: fn(&Folder, &[&str]) -> String) {
    let shown = |(title, file, program): &(String, String, String)| {
        let folder = Folder::with(file, program);
        let [english, spanish] =
            ["en", "es"].map(|locale| said(&folder, &["--locale", locale, file]));
        format!(
            "=== {title}\n{program}--- en\n{}\n--- es\n{}\n\n",
            english.trim_end(),
            spanish.trim_end()
        )
    };
    let actual: String = programs(name).par_iter().map(shown).collect();
    expect_file![project(&format!("tests/messages/{name}.snap"))].assert_eq(&actual);
}

fn checked(folder: &Folder, arguments: &[&str]) -> String {
    folder.aula(&[&["check"], arguments].concat()).stderr
}

#[test]
fn mistakes_read_well_in_both_languages() {
    compare_with_snapshot("mistakes", checked);
}

#[test]
fn advice_reads_well_in_both_languages() {
    compare_with_snapshot("advice", checked);
}

#[test]
fn run_time_errors_read_the_same_on_every_engine() {
    compare_with_snapshot("run_time", |folder, arguments| {
        folder.run(&[&["--no-advice"], arguments].concat(), "").fails(3, " --> ").stderr
    });
}

fn diagnostics(file: &str, program: &str) -> Vec<Value> {
    let report = test_support::report(&test_support::check(file, program));
    let report: Value = serde_json::from_str(&report).unwrap();
    report["diagnostics"].as_array().unwrap().clone()
}

#[test]
fn every_fix_removes_its_message_and_adds_no_error() {
    let mut applied = 0;
    for (title, file, program) in programs("mistakes").into_iter().chain(programs("advice")) {
        let before = diagnostics(&file, &program);
        let errors =
            |all: &[Value]| all.iter().filter(|found| found["severity"] == "error").count();
        for found in &before {
            for fix in found["fixes"].as_array().unwrap() {
                let after = diagnostics(&file, &apply_fix(&program, fix));
                let like = |all: &[Value]| {
                    all.iter().filter(|other| other["message"] == found["message"]).count()
                };
                assert!(
                    like(&after) < like(&before) && errors(&after) <= errors(&before),
                    "{title}: {fix}"
                );
                applied += 1;
            }
        }
    }
    assert!(applied >= 35, "{applied}");
}

#[test]
fn advice_passes_strict_and_can_be_hidden() {
    for (_, file, program) in programs("advice") {
        let folder = Folder::with(&file, program);
        folder.aula(&["check", "--strict", &file]).fails(0, "advice[A0");
        folder.aula(&["check", "--no-advice", &file]).ok();
    }
}

#[test]
fn fixing_changes_only_the_slips_and_keeps_every_other_byte() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let [wrong, right] = [("", ";"), (";", "")].map(|(first, last)| {
        let plain = format!("|[\r\n  println \"año\"{first}\r\n  println 2{last}\r\n]|\r\n");
        let mixed = [&b"// a\xf1o\n"[..], "// ñandú, ñu\n".as_bytes(), plain.as_bytes()].concat();
        [utf16(&format!("\u{feff}{plain}")), format!("\u{feff}{plain}").into(), mixed]
    });
    for (wrong, right) in wrong.iter().zip(&right) {
        let folder = Folder::with("p.gusb", wrong);
        folder.aula(&["check", "--fix", "p.gusb"]).fails(0, "2");
        assert_eq!(std::fs::read(folder.path("p.gusb")).unwrap(), *right);
    }
    let doubtful = "int n := 1 2\n";
    let folder = Folder::with("p.eda", doubtful);
    folder.aula(&["check", "--fix", "p.eda"]).fails(1, "E0104");
    assert_eq!(folder.read("p.eda"), doubtful);
}

#[test]
fn fixing_lists_each_edit_and_a_diff_changes_nothing() {
    let wrong = "int total := 9\ntotal -= 5 - 2\nPrint(total ** 2)\n";
    let folder = Folder::with("p.eda", wrong);
    let diff = folder.aula(&["check", "--diff", "p.eda"]).fails(1, "**").stdout;
    assert!(diff.contains("\n-total -= 5 - 2\n+total := total - (5 - 2)\n Print"), "{diff}");
    assert_eq!(folder.read("p.eda"), wrong);
    let listed = "p.eda:2:1: `total -= 5 - 2` becomes `total := total - (5 - 2)`\n";
    folder.aula(&["check", "--fix", "p.eda"]).fails(1, listed).fails(1, "no powers");
    assert_eq!(
        folder.read("p.eda"),
        "int total := 9\ntotal := total - (5 - 2)\nPrint(total ** 2)\n"
    );
}

const SECRET: &str = "int inner(int n) { return 10 / n; } // secret\nint main() { print(inner(0)); return inner(1); }";

#[test]
fn an_executable_can_leave_its_source_out() {
    let folder = Folder::with("p.frb", SECRET);
    for (flags, has_source) in
        [(&["build", "p.frb"][..], true), (&["build", "--no-source", "p.frb"], false)]
    {
        folder.aula(flags).ok();
        let stderr = finish(&mut folder.command("./p", &[]), "")
            .fails(3, "in `inner`, called at p.frb:2:20")
            .stderr;
        let bytes = std::fs::read(folder.path("p")).unwrap();
        assert_eq!(
            [stderr.contains("10 / n"), bytes.windows(6).any(|word| word == b"secret")],
            [has_source; 2]
        );
    }
}

#[test]
fn reports_carry_the_chain_of_calls() {
    let folder = Folder::with("p.frb", SECRET);
    for engine in ENGINES {
        folder
            .aula(&[engine, &["p.frb", "--report=r.json", "--report=r.html"]].concat())
            .fails(3, "division");
        let report: Value = serde_json::from_str(&folder.read("r.json")).unwrap();
        let call = &report["diagnostics"][0]["notes"][0];
        assert_eq!([&call["line"], &call["column"]], [2, 20]);
        assert!(folder.read("r.html").contains("in `inner`, called at p.frb:2:20"));
    }
}

#[test]
fn every_code_is_explained_with_examples_that_do_what_they_say() {
    let catalogue = std::fs::read_to_string(project("src/diagnostics/problems.rs")).unwrap();
    let is_code =
        |word: &&str| word.len() == 5 && word[1..].bytes().all(|byte| byte.is_ascii_digit());
    let mut codes: Vec<&str> = catalogue
        .lines()
        .filter_map(|line| Some(line.trim().split_once(':')?.0))
        .filter(is_code)
        .collect();
    codes.dedup();
    assert!(codes.len() > 80);
    let fault = |code: &&str| {
        let folder = Folder::new();
        let [english, spanish] =
            ["en", "es"].map(|locale| folder.aula(&["explain", code, "--locale", locale]).ok());
        assert_ne!(english.lines().next(), spanish.lines().next());
        let Some((_, examples)) = english.split_once("\nWrong (") else {
            return (!["E0303", "E0304"].contains(code)).then(|| format!("{code} has no example"));
        };
        let (file, examples) = examples.split_once("):\n\n").unwrap();
        let (wrong, right) = examples.split_once(&format!("\nMended ({file}):\n\n")).unwrap();
        let [wrong, right] = [wrong, right].map(|program| {
            let program = program
                .replace("<U+0001>", "\u{1}")
                .replace("<U+200B>", "\u{200b}")
                .replace("<U+0303>", "\u{303}");
            let program = program
                .replace("<1001 times (>", &"(".repeat(1001))
                .replace("<1001 times )>", &")".repeat(1001));
            folder
                .write(file, program.trim_start().replace("\n    ", "\n"))
                .aula(&["check", file])
                .stderr
        });
        let is_as_said =
            wrong.matches(&format!("[{code}]")).count() == 1 && wrong.matches("]: ").count() == 1;
        (!is_as_said || !right.is_empty()).then(|| format!("{code}:\n{wrong}mended:\n{right}"))
    };
    let faults: Vec<String> = codes.par_iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    Folder::new().aula(&["explain", "E9999"]).fails(2, "E9999");
}

#[test]
fn every_help_text_has_its_spanish() {
    assert_eq!(test_support::untranslated_help(), [""; 0]);
}

#[test]
fn help_and_usage_errors_follow_the_locale() {
    let folder = Folder::new();
    let spanish = |arguments: &[&str]| {
        finish(folder.command(AULA, arguments).env("LC_ALL", "es_VE.UTF-8"), "")
    };
    for arguments in [&["--help"][..], &["run", "--help"], &["emit", "-h"], &["help", "test"]] {
        let help = spanish(arguments).ok();
        assert!(help.contains("Uso: aula") && help.contains("Opciones:"), "{help}");
        assert!(
            ["Usage", "default", "possible", "Print", " the "]
                .iter()
                .all(|word| !help.contains(word)),
            "{help}"
        );
    }
    spanish(&["run"]).fails(2, "falta indicar <ARCHIVO>");
    spanish(&["rum"]).fails(2, "¿quisiste decir 'run'?");
    spanish(&["run", "-O9", "p"]).fails(2, "debe estar en 0..3");
    spanish(&["run", "--locale=en"]).fails(2, "required arguments");
    folder.aula(&["emit", "nada", "--locale", "es"]).fails(2, "el valor 'nada' no es válido");
}
