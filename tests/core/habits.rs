//! Constructs of other languages, each in a valid program of each of ours.
//!
//! `tests/habits/table.txt` has an example of each row of the table of habits, and `programs.txt`
//! has mistakes that belong to one language. Each comes with the output that was meant.

use std::rc::Rc;
use std::sync::mpsc;
use std::time::Duration;

use aula::Options;
use aula::test_support::{self, Engine, MemoryHost};
use expect_test::expect_file;
use rayon::prelude::*;
use serde_json::Value;

use crate::common::{apply_fix, project};

/// A program around `HERE` with `a` as 7 and `b` as 2, and how it writes each placeholder of an example.
struct Frame {
    extension: &'static str,
    program: &'static str,
    assign: &'static str,
    print: [&'static str; 2],
    choice: [&'static str; 3],
    end: &'static str,
    declaration: &'static str,
}

#[rustfmt::skip]
const FRAMES: [Frame; 5] = [
    Frame {
        extension: "gusb", program: "|[\n  declare a, b: int\n  a := 7;\n  b := 2;\n  HERE\n  println a\n]|\n",
        assign: ":=", print: ["println ", ""], choice: ["if ", " -->", "fi;"], end: ";",
        declaration: "|[ declare c: TYPE print \"\" ]|;",
    },
    Frame {
        extension: "unb",
        program: "main is\n  variable a is integer = 7;\n  variable b is integer = 2;\n  HERE\n  writeln(a);\nend.\n",
        assign: "=", print: ["writeln(", ")"], choice: ["if ", " then begin", "end;"], end: ";",
        declaration: "variable c is TYPE;",
    },
    Frame {
        extension: "eda", program: "  int a := 7\n  int b := 2\n  HERE\n  Print(a)\n",
        assign: ":=", print: ["Print(", ")"], choice: ["if ", " {", "}"], end: "", declaration: "TYPE c",
    },
    Frame {
        extension: "frb", program: "int main() {\n  int a = 7;\n  int b = 2;\n  HERE\n  print(a);\n  return 0;\n}\n",
        assign: "=", print: ["print(", ")"], choice: ["if (", ") {", "}"], end: ";", declaration: "TYPE c;",
    },
    Frame {
        extension: "sbs", program: "Principal() {\n  Number a = 7;\n  Number b = 2;\n  HERE\n  Mostrar(\"{0}\", a);\n}\n",
        assign: "=", print: ["Mostrar(\"{0}\", ", ")"], choice: ["Si (", ") {", "}"], end: ";", declaration: "TYPE c;",
    },
];

impl Frame {
    fn around(&self, example: &str) -> String {
        if let Some(program) = example.strip_prefix("WHOLE ") {
            return program.replace('⏎', "\n") + "\n";
        }
        let example = match example.strip_prefix("TYPE ") {
            Some(name) => self.declaration.replace("TYPE", name),
            None => example.into(),
        };
        let placeholders = [
            ("⏎", "\n  "),
            ("IS", self.assign),
            ("SHOW«", self.print[0]),
            ("»", self.print[1]),
            ("IF ", self.choice[0]),
            (" THEN", self.choice[1]),
            ("FI", self.choice[2]),
            ("§", self.end),
        ];
        let code = placeholders.iter().fold(example, |code, (from, to)| code.replace(from, to));
        self.program.replace("HERE", &code)
    }
}

/// Gives nothing if the program is refused.
fn output(file: &str, text: &str) -> Option<String> {
    /// Only a fix that makes a loop endless takes this long.
    const PATIENCE: Duration = Duration::from_secs(2);
    let [file, text] = [file, text].map(String::from);
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || {
        let run =
            test_support::run(&mut test_support::check(&file, &text), Engine::Plain, "5\n5\n");
        sender.send(run.ok().map(|run| run.stdout.split_whitespace().collect::<Vec<_>>().join(" ")))
    });
    receiver.recv_timeout(PATIENCE).unwrap_or_else(|_| Some("for ever".into()))
}

/// What aula says of a program, or how it fails the student.
fn try_out(file: &str, text: &str, meant: &str) -> Result<String, String> {
    let checked = test_support::check(file, text);
    let report: Value = serde_json::from_str(&test_support::report(&checked)).unwrap();
    let mut found = report["diagnostics"].as_array().unwrap().clone();
    // These are about the `;` that the frame puts, or does not put, around the example.
    found.retain(|found| found["code"] != "W0101" && found["code"] != "W0103");
    let fault = |what: &str| Err(format!("{what}:\n{text}{}", checked.messages()));
    let mut edited =
        vec![test_support::fix(file, text, &Options::default(), Rc::new(MemoryHost::default()))];
    let fixes = found.iter().flat_map(|found| found["fixes"].as_array().unwrap());
    edited.extend(
        fixes.filter(|fix| fix["confidence"] != "possible").map(|fix| apply_fix(text, fix)),
    );
    for edited in edited.iter().filter(|&edited| edited != text) {
        if let Some(printed) = output(file, edited)
            && printed != meant
        {
            return fault(&format!("a fix prints {printed:?}, not {meant:?}:\n{edited}from"));
        }
    }
    if found.is_empty() {
        return Ok(format!("valid, and prints {}", output(file, text).unwrap()));
    }
    // Each foreign word of a construct may get its own error, if `--fix` writes them all.
    let is_fixed = output(file, &edited[0]).is_some_and(|printed| printed == meant);
    let errors = found.iter().filter(|found| found["severity"] == "error").count();
    let describe = |found: &Value| {
        let confidence =
            found["fixes"].get(0).map_or("no edit", |fix| fix["confidence"].as_str().unwrap());
        let [code, message, help] =
            ["code", "message", "help"].map(|field| found[field].as_str().unwrap_or("NO HELP"));
        format!("{code} {message}; {help} [{confidence}]")
    };
    let said: Vec<String> = found.iter().map(describe).collect();
    let each_helps = found.iter().all(|found| found["help"].is_string());
    if errors > 1 && !is_fixed && !each_helps {
        return fault("several errors, of which one has no help");
    }
    Ok(said.join("\n       "))
}

fn compare_with_snapshot(name: &str, outcomes: Vec<Result<String, String>>) {
    let faults: Vec<&str> =
        outcomes.iter().filter_map(|outcome| outcome.as_ref().err().map(String::as_str)).collect();
    let shown: String = outcomes.iter().flatten().map(String::as_str).collect();
    expect_file![project(&format!("tests/habits/{name}.snap"))].assert_eq(&shown);
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn rows(name: &str) -> Vec<[String; 3]> {
    let text = std::fs::read_to_string(project(&format!("tests/habits/{name}.txt"))).unwrap();
    let cells =
        |line: &str| line.split(" │ ").map(|cell| cell.trim().to_owned()).collect::<Vec<_>>();
    text.lines()
        .filter(|line| line.contains('│'))
        .map(|line| cells(line).try_into().unwrap())
        .collect()
}

#[test]
fn every_cell_of_the_table_helps_and_no_fix_changes_the_meaning() {
    let rows = rows("table");
    for concept in test_support::concepts() {
        assert!(rows.iter().any(|[name, ..]| *name == concept), "{concept} has no example");
    }
    let try_row = |[name, example, meant]: &[String; 3]| {
        let mut cells = vec![Ok(format!("=== {name}: {example}\n"))];
        for frame in &FRAMES {
            let said = try_out(&format!("p.{}", frame.extension), &frame.around(example), meant);
            // A construct that the language has may still be ill typed, which needs no help.
            let is_unhelped = |line: &str| {
                line.contains("NO HELP")
                    && ["E00", "E01", "E0201", "E0208", "E0209"]
                        .iter()
                        .any(|code| line.contains(code))
            };
            let said = match said {
                Ok(said) if said.lines().any(is_unhelped) => {
                    Err(format!("{example} in {}: {said}", frame.extension))
                }
                other => other,
            };
            cells.push(said.map(|said| format!("{:>5}: {said}\n", frame.extension)));
        }
        cells
    };
    compare_with_snapshot("table", rows.par_iter().flat_map(try_row).collect());
}

#[test]
fn no_fix_changes_what_a_mistake_of_one_language_meant() {
    let try_row = |[extension, example, meant]: &[String; 3]| {
        let frame = FRAMES.iter().find(|frame| frame.extension == extension).unwrap();
        let said = try_out(&format!("p.{extension}"), &frame.around(example), meant)?;
        Ok(format!("=== {example}\n{extension:>5}: {said}\n"))
    };
    compare_with_snapshot("programs", rows("programs").par_iter().map(try_row).collect());
}
