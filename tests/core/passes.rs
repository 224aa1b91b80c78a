//! `tests/passes/NAME.txt` shows what the pass of that name does, and where it must do nothing.
//!
//! A case is `=== fires: TITLE (EXTENSION)` or `=== keeps: …`, and a program. `UPDATE_EXPECT=1`
//! writes the IR below each, which must then be read.

use aula::test_support::{self, Thresholds};
use expect_test::expect_file;

use crate::common::project;

/// Low enough for a program of a few lines.
fn thresholds_for(pass: &str) -> Thresholds {
    let usual = Thresholds::default();
    match pass {
        "outline" | "effort" => Thresholds { piece_size: 24, ..usual },
        "narrow" => Thresholds { narrow_from: 0, ..usual },
        _ => usual,
    }
}

fn show(case: &str, previous: Option<&'static str>, pass: &'static str) -> Result<String, String> {
    let (title, rest) = case.split_once('\n').unwrap();
    let program = rest.split("--- ").next().unwrap().trim_end();
    let extension = title.rsplit_once('(').unwrap().1.trim_end_matches(')');
    let checked = test_support::check(&format!("p.{extension}"), program);
    if checked.has_errors() {
        return Err(format!("{pass}, {title}:\n{}", checked.messages()));
    }
    let before = test_support::ir_after(&checked, previous, thresholds_for(pass));
    let after = test_support::ir_after(&checked, Some(pass), thresholds_for(pass));
    match (title.starts_with("fires: "), before != after) {
        (true, true) => {
            Ok(format!("=== {title}\n{program}\n--- before\n{before}--- after\n{after}"))
        }
        (false, false) => Ok(format!("=== {title}\n{program}\n--- before and after\n{before}")),
        (true, false) => Err(format!("{pass} does nothing to {title}:\n{before}")),
        (false, true) => Err(format!("{pass} changes {title}:\n{before}\n{after}")),
    }
}

#[test]
fn every_pass_does_what_its_cases_show() {
    let mut previous = None;
    let mut faults = Vec::new();
    for pass in test_support::pass_names() {
        let path = project(&format!("tests/passes/{pass}.txt"));
        let text = std::fs::read_to_string(&path).unwrap_or_default();
        assert!(
            text.contains("=== fires: ") && text.contains("=== keeps: "),
            "{pass} needs a case where it fires, and one where it must not"
        );
        let cases = text.split("=== ").skip(1);
        match cases.map(|case| show(case, previous, pass)).collect::<Result<Vec<_>, _>>() {
            Ok(shown) => expect_file![path].assert_eq(&shown.join("\n")),
            Err(fault) => faults.push(fault),
        }
        previous = Some(pass);
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
