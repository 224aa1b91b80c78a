//! `aula grade --run`: students' own implementations.

use serde_json::json;

use crate::class::{assert_grades, grades};
use crate::support::{AULA, Folder};

const WORKS: &str = "case $1 in *valid.eda) echo 7;; *) echo Error >&2; exit 1;; esac\n";

fn with_programs() -> Folder {
    let folder = Folder::with("cases/valid.eda", "Print(7)");
    folder.write("cases/typed.eda", "Print(x)").write("cases/fails.eda", "int n\nPrint(1 / n)");
    folder
}

fn scores(folder: &Folder, flags: &[&str]) -> Vec<serde_json::Value> {
    grades(folder, &[&["class"], flags].concat()).into_iter().map(|(_, score)| score).collect()
}

#[test]
fn they_must_agree_with_aula_on_what_runs_and_what_is_refused() {
    let folder = with_programs();
    folder.write("class/1/run", WORKS).write("class/2/run", "echo 7");
    folder.write("class/3/run", "case $1 in *valid.eda) echo 7;; *) echo ERROR;; esac");
    assert_eq!(scores(&folder, &["--run=sh run {}"]), [100.0, 33.33, 33.33]);
    assert_eq!(scores(&folder, &["--run=sh run {}", "--refusal=word"]), [100.0, 33.33, 100.0]);
    folder.write("class/1/run", format!("exec '{AULA}' emit tokens \"$1\""));
    folder.write("class/2/run", format!("'{AULA}' emit tokens \"$1\" | sed s/^Tk/T/"));
    folder.write("cases/valid.out", "7\n");
    assert_eq!(scores(&folder, &["--run=sh run {}", "--phase=tokens"]), [100.0, 0.0, 0.0]);
    let results = folder.read("r.json");
    assert!(
        !results.contains("--compare numbers") && results.contains("among the cases: valid.out")
    );
}

#[test]
fn one_that_never_starts_has_a_reason_and_refusing_everything_earns_nothing() {
    let folder = with_programs();
    folder.write("class/1/main.py", "import absent_module").write("class/2/other.py", "print(7)");
    folder.write("class/3/main.py", "print('Error')\nexit(1)");
    let expected =
        [("1", json!("ModuleNotFoundError")), ("2", json!("does not start")), ("3", json!(0.0))];
    assert_grades(grades(&folder, &["class", "--run=python3 main.py"]), &expected);
    let absent = scores(&folder, &["--run=./absent {}"]);
    assert!(absent.iter().all(|reason| reason.to_string().contains("does not start")));
}

#[test]
fn each_is_built_once_and_may_have_its_own_commands() {
    let folder = with_programs();
    let windows = format!("#!/bin/sh\n{WORKS}").replace('\n', "\r\n");
    folder
        .write("class/1/build.sh", "#!/bin/sh\r\nmkdir once && cp source run && chmod +x run\r\n");
    folder.write("class/1/source", &windows);
    folder
        .write("class/2/informe.pdf", "%PDF-")
        .write("class/2/src/build.sh", "")
        .write("class/2/src/run", &windows);
    folder.write("class/3/build.sh", "echo 'x.c:1: error: no' >&2; exit 2");
    folder
        .write("class/4/aula.toml", "build = 'true'\nrun = 'sh mine {}'")
        .write("class/4/mine", WORKS);
    folder.write("class/5/theirs", WORKS).write("class/6/aula.toml", "run = sh");
    folder.write(
        "commands.toml",
        "version = 1\n[5]\nbuild = 'true'\nrun = 'sh theirs'\n[typo]\nrun = 'x'",
    );
    let full = || json!(100.0);
    let expected = [
        ("1", full()),
        ("2", full()),
        ("3", json!("the build fails: x.c:1: error: no")),
        ("4", full()),
        ("5", full()),
        ("6", json!("not valid at `run = sh`")),
    ];
    let flags = ["class", "--build=./build.sh", "--run=./run {}", "--commands=commands.toml"];
    assert_grades(grades(&folder, &flags), &expected);
    assert!(folder.read("r.json").contains("no student of this class in: typo"));
}

#[test]
fn identical_students_get_one_grade_however_many_run_at_once() {
    let folder = Folder::new();
    let script = "#!/bin/sh\ncp $1 work; sed -i s/[^0-9]//g $1; sleep 0.05; tr -cd 0-9 < work; grep -q P work";
    for number in 0..8 {
        folder.write(&format!("cases/{number}.eda"), format!("Print({number})"));
        folder.write(&format!("class/{number}/run"), script);
    }
    assert_eq!(scores(&folder, &["--run=./run", "-j8"]), [100.0; 8]);
    assert_eq!(folder.read("cases/1.eda"), "Print(1)");
}

#[test]
fn a_case_s_own_files_overrule_aula() {
    let folder = with_programs();
    folder
        .write("cases/valid.out", "7.0")
        .write("cases/fails.out.txt", "inf")
        .write("cases/other.eda", "Print(1)");
    folder.write("cases/other.exit", "1").write("class/1/run", WORKS);
    folder.write(
        "class/2/run",
        "case $1 in *valid.eda) echo 7.0;; *fails.eda) echo inf;; *) exit 1;; esac",
    );
    assert_eq!(scores(&folder, &["--run=sh run"]), [0.0, 100.0]);
    assert!(folder.read("r.json").contains("overrule aula in: fails.eda, other.eda, valid.eda"));
}
