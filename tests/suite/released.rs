//! What users saved with an earlier release keeps working. The files in `tests/released/` were
//! emitted by that release from the sources beside them, and are never regenerated.

use crate::support::{AULA, Folder, Outcome, finish, project};

fn run_at_both_levels(name: &str, input: &str) -> [Outcome; 2] {
    ["O0", "O2"].map(|level| {
        let file = project(&format!("tests/released/llvm-1/{name}-{level}.ll"));
        finish(&mut Folder::new().command(AULA, &["run", file.to_str().unwrap()]), input)
    })
}

#[test]
fn llvm_files_of_version_1_read_and_print() {
    for outcome in run_at_both_levels("reading", "Año\n7.5\n3\n") {
        assert_eq!(outcome.ok(), "Año\n2.5\n");
    }
    for outcome in run_at_both_levels("texts", "") {
        assert_eq!(outcome.ok(), "248 1 1.5\n");
    }
}

#[test]
fn llvm_files_of_version_1_report_their_errors() {
    for outcome in run_at_both_levels("arrays", "1,5,3\ntrue\n4\n") {
        let outcome = outcome.fails(3, "index 4 is outside `A`").fails(3, "arrays.gusb:9:13");
        assert_eq!(outcome.stdout, "1:1, 2:4, 3:3\nseen: true\n");
    }
    for outcome in run_at_both_levels("calls", "") {
        let outcome = outcome.fails(3, "12 / 0").fails(3, "called at calls.frb:8:9");
        assert_eq!(outcome.stdout, "3\n");
    }
}

#[test]
fn every_runtime_function_of_version_1_still_links() {
    let names = std::fs::read_to_string(project("tests/released/llvm-1/functions.txt")).unwrap();
    let mut declarations = String::new();
    let mut uses = String::new();
    for name in names.lines() {
        declarations += &format!("declare void @{name}()\n");
        uses += &format!("  store volatile ptr @{name}, ptr %slot\n");
    }
    let main = format!("define i32 @main() {{\n  %slot = alloca ptr\n{uses}  ret i32 0\n}}\n");
    Folder::with("p.ll", declarations + &main).aula(&["run", "-O0", "p.ll"]).ok();
}
