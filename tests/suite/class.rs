//! `aula grade`.

use std::os::unix::fs::symlink;

use serde_json::{Value, json};

use crate::support::{Folder, project};

const DOUBLE: &str = "int n := Read()\nPrint(2 * n)\n";

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    crate::packing::zip(
        &files.iter().map(|&(name, content)| (name.into(), content.into())).collect(),
    )
}

pub fn with_cases() -> Folder {
    let folder = Folder::with("cases/1.in", "21");
    folder.write("cases/1.out", "42\n");
    folder
}

/// Each student's name, and their score or else the reason.
pub fn grades(folder: &Folder, arguments: &[&str]) -> Vec<(String, Value)> {
    folder.aula(&[&["grade", "--cases=cases", "--json=r.json"], arguments].concat()).ok();
    let results: Value = serde_json::from_str(&folder.read("r.json")).unwrap();
    let row = |student: &Value| {
        let verdict =
            if student["score"].is_null() { &student["reason"] } else { &student["score"] };
        (student["name"].as_str().unwrap().into(), verdict.clone())
    };
    results["students"].as_array().unwrap().iter().map(row).collect()
}

#[track_caller]
pub fn assert_grades(actual: Vec<(String, Value)>, expected: &[(&str, Value)]) {
    let is_as_expected =
        |((name, verdict), (wanted_name, wanted)): (&(String, Value), &(&str, Value))| {
            name == wanted_name
                && wanted
                    .as_str()
                    .map_or(verdict == wanted, |text| verdict.to_string().contains(text))
        };
    assert!(
        actual.len() == expected.len() && actual.iter().zip(expected).all(is_as_expected),
        "{actual:#?}"
    );
}

#[test]
fn the_example_class_gets_the_grades_that_the_guide_shows() {
    let folder = Folder::new();
    let class = project("examples/class");
    let [submissions, cases] =
        ["submissions", "cases"].map(|name| class.join(name).display().to_string());
    let table = folder.aula(&["grade", &submissions, "--cases", &cases, "--feedback=pages"]).ok();
    assert!(
        std::fs::read_to_string(project("docs/grading.md")).unwrap().contains(&table),
        "{table}"
    );
    let page = |number: u8| folder.read(&format!("pages/Estudiante_{number}_100{number}.html"));
    assert!(page(2).contains("hidden") && !page(2).contains("division by zero"));
    assert!(page(3).contains("<del>-6.33333</del>") && page(3).contains("5 6 8"));
    assert!(page(4).contains("`suma` is not declared"));
}

#[test]
fn every_student_gets_exactly_one_row() {
    let folder = with_cases();
    let moodle = |number: u8, file: &str| {
        format!("class/Ñ {number}_10{number}_assignsubmission_file_/{file}")
    };
    let inner = zipped(&[("tarea/p.eda", DOUBLE.as_bytes()), ("__MACOSX/._p.eda", b"\0")]);
    folder
        .write(&moodle(1, "tarea"), DOUBLE)
        .write(&moodle(2, "tarea.eda (1)"), DOUBLE)
        .write(&moodle(3, "tarea.zip"), &inner);
    folder.write(&moodle(4, "tarea.pdf"), "%PDF-1.4").write(&moodle(5, "tarea.eda"), "");
    std::fs::create_dir_all(folder.path(&moodle(6, ""))).unwrap();
    let prose =
        "En esta tarea uso Print(n) y Read() para mostrar el doble de un número que se lee.";
    folder
        .write(&moodle(7, "tarea.eda"), DOUBLE)
        .write(&moodle(7, "README.txt"), prose)
        .write("class/README.txt", prose);
    folder
        .write(&moodle(8, "main.eda"), DOUBLE)
        .write(&moodle(8, "old.eda"), "Print(1)")
        .write(&moodle(9, "tarea.zip"), "PK");
    folder
        .write("class/Ñ 10_1010_assignsubmission_file_a.eda", DOUBLE)
        .write("class/Ñ 10_1010_assignsubmission_file_a.pdf", "%PDF-1.4");
    let expected = [
        ("Ñ 1", json!(100.0)),
        ("Ñ 2", json!(100.0)),
        ("Ñ 3", json!(100.0)),
        ("Ñ 4", json!("tarea.pdf")),
        ("Ñ 5", json!("empty")),
        ("Ñ 6", json!("no files")),
        ("Ñ 7", json!(100.0)),
        ("Ñ 8", json!("main.eda, old.eda")),
        ("Ñ 9", json!("no zip")),
        ("Ñ 10", json!(100.0)),
    ];
    assert_grades(grades(&folder, &["class"]), &expected);
    assert_eq!(grades(&folder, &["class", "--file=MAIN.*"])[7].1, 100.0);

    folder.write("all.zip", zipped(&[("class/1.eda", DOUBLE.as_bytes()), ("class/2.zip", &inner)]));
    assert_grades(grades(&folder, &["all.zip"]), &[("1", json!(100.0)), ("2", json!(100.0))]);
}

#[test]
fn a_submission_reaches_only_its_own_files() {
    let folder = with_cases();
    let main = "\nPrincipal() { answer(); }";
    let library = "Void answer() { Mostrar(\"42\"); }";
    let answer = folder.path("cases/1.out");
    folder
        .write("class/1/lib/t.sbs", library)
        .write("class/1/p.sbs", format!("Incluye lib/t.sbs{main}"));
    folder
        .write("class/2/p.sbs", format!("Incluye ../1/lib/t.sbs{main}"))
        .write("class/3/p.sbs", format!("Incluye t.sbs{main}"));
    symlink("../1/lib/t.sbs", folder.path("class/3/t.sbs")).unwrap();
    symlink("1", folder.path("class/4")).unwrap();
    folder.write("class/5/p.sbs", format!("Incluye \"{}\"{main}", answer.display()));
    let outside = folder.path("escaped.eda");
    folder.write(
        "class/6.zip",
        zipped(&[
            ("../../../escaped.eda", b"Print(42)"),
            (outside.to_str().unwrap(), b"Print(42)"),
        ]),
    );
    folder.write("class/7.zip", zipped(&[("p.eda", &vec![b' '; 201 << 20])]));
    let [full, none] = [json!(100.0), json!(0.0)];
    assert_grades(
        grades(&folder, &["class", "--feedback=pages"]),
        &[
            ("1", full),
            ("2", none.clone()),
            ("3", none.clone()),
            ("4", json!("link")),
            ("5", none),
            ("6", json!("no files")),
            ("7", json!("200 MiB")),
        ],
    );
    assert!(!outside.exists() && !folder.read("pages/5.html").contains("| 42"));
}

#[test]
fn a_solution_gives_the_answers_and_names_stay_text() {
    let folder = Folder::with("cases/=1.in", "4");
    folder.write("cases/2.in", "2").write("cases/2.weight", "3").write("mine.eda", DOUBLE);
    folder.write("class/=SUM(A1);é<b>.eda", "int n := Read()\nPrint(n * n)");
    folder.aula(&["grade", "class", "--cases=cases"]).fails(2, "nothing to compare");
    folder
        .aula(&[
            "grade",
            "class",
            "--cases=cases",
            "--solution=mine.eda",
            "--csv=r.csv",
            "--feedback=pages",
            "--locale=es",
        ])
        .ok();
    let expected = "\u{feff}\"estudiante\",\"número\",\"archivo\",\"nota\",\"puntos\",2,\"'=1\",\"observación\"\r\n\
        \"'=SUM(A1);é<b>\",\"\",\"'=SUM(A1);é<b>.eda\",75,3,3,0,\"'=1: la salida no es la esperada\"\r\n";
    assert_eq!(folder.read("r.csv"), expected);
    assert!(folder.read("pages/_SUM_A1__é_b_.html").contains("<h1>=SUM(A1);é&lt;b&gt;</h1>"));
    folder
        .write("cases/2.out", "5")
        .aula(&["grade", "class", "--cases=cases", "--solution=mine.eda"])
        .fails(2, "the case `2`");
}

#[test]
fn the_time_limit_counts_processor_time_and_the_clock_catches_sleepers() {
    let folder = Folder::with("cases/p.eda", "Print(7)");
    folder
        .write("class/1/run", "sleep 1; echo 7")
        .write("class/2/run", "while :; do :; done")
        .write("class/3/run", "sleep 300");
    let table = folder
        .aula(&[
            "grade",
            "class",
            "--cases=cases",
            "--run=sh run",
            "--time-limit=0.5",
            "--clock-limit=5",
        ])
        .ok();
    let rows: Vec<&str> = table.lines().skip(1).collect();
    assert!(
        rows[0].contains("100%")
            && rows[1].ends_with("of 0.5 s")
            && rows[2].ends_with("5 s on the clock"),
        "{table}"
    );
}
