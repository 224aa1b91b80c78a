//! One messy class, written in every platform's layout, must get the same grades.

use serde_json::{Value, json};

use crate::class::{assert_grades, grades, with_cases};
use crate::packing::{Files, by_tool, files, patched, zip};
use crate::support::Folder;

/// The cases ask for the double of 2, worth 1, and of 3, worth 3.
const RIGHT: &str = "int n := Read()\nPrint(2 * n)\n";
/// Right only for 2, so 25%.
const SQUARE: &str = "int n := Read()\nPrint(n * n)\n";
const BROKEN: &str = "int n := Read()\nPrint(2 * n\n";
const IN_ANOTHER_LANGUAGE: &str = "|[ declare n: int read n; println 2 * n ]|";
const TYPED: &str = "<!DOCTYPE html><html><head><title>T</title></head><body><h1>Tarea: E</h1>\
    <p>int&nbsp;n := <b>Read</b>()</p>\n<p>if n &lt; 9 {<br />\nPrint(2 * n)</p><p>}</p></body></html>";
/// Stands for a platform's online text.
const ONLINE: &str = "online";

/// What each student hands in, and their score or a part of the reason.
fn class() -> Vec<(Files, Value)> {
    let work = files(&[
        ("Etapa1/tarea.eda", RIGHT),
        ("Etapa1/LEEME.txt", "Usa int n := Read() y Print(n)"),
    ]);
    let packed = |name: &str, command: &str| vec![(name.to_owned(), by_tool(command, &work))];
    let and = |mut some: Files, more: Files| {
        some.extend(more);
        some
    };
    let padded = files(&[("tarea.eda", &format!("{}{SQUARE}", "# relleno\n".repeat(9000)))]);
    let from_windows = files(&[
        ("p.sbs", "Incluye Lib/año.SBS\nPrincipal() { Mostrar(\"{0}\", cuatro()); }"),
        ("lib/a$o.sbs", "Number cuatro() { Retorno 4; }"),
    ]);
    let from_macos =
        vec![from_windows[0].clone(), ("lib/an\u{303}o.sbs".into(), from_windows[1].1.clone())];
    let with_backups =
        [(".history/t_1.eda", RIGHT), ("#t.eda#", RIGHT), ("t.eda.save", RIGHT), ("t.eda", SQUARE)];
    let long_name = format!("{}.eda", "ñ".repeat(200));
    let mut cut_short = by_tool("tar czf ../packed .", &work);
    cut_short.truncate(cut_short.len() - 6);
    vec![
        (files(&[("tarea.eda", RIGHT), ("informe.pdf", "%PDF-1.4")]), json!(100.0)),
        (packed("Etapa1-01-02.tar.gz", "tar czf ../packed ."), json!(100.0)),
        (packed("t.tar.xz", "tar cJf ../packed ."), json!(100.0)),
        (packed("t.7z", "7zz a ../packed.7z ."), json!(100.0)),
        (packed("renamed.zip", "tar cf ../packed ."), json!(100.0)),
        (
            vec![("t.zip".into(), by_tool("7zz a -mm=Deflate64 ../packed.zip .", &padded))],
            json!(25.0),
        ),
        (files(&[(ONLINE, TYPED)]), json!(100.0)),
        (files(&[(ONLINE, "<p>Adjunto mi tarea, profesora.</p>"), ("t.eda", SQUARE)]), json!(25.0)),
        (files(&[("t.rar", "Rar!\u{1a}\u{7}\0")]), json!("cannot open t.rar")),
        (packed("t.zip", "7zz a -psecreto ../packed.zip ."), json!("cannot open")),
        (vec![("t.tgz".into(), cut_short)], json!("cannot open t.tgz")),
        (and(files(&[("extra.zip", "PK")]), files(&[("t.eda", RIGHT)])), json!(100.0)),
        (vec![("t.zip".into(), zip(&files(&[(&long_name, RIGHT)])))], json!(100.0)),
        (vec![("t.zip".into(), patched(zip(&from_windows), b"a$o", b"a\xa4o"))], json!(25.0)),
        (vec![("t.zip".into(), zip(&from_macos))], json!(25.0)),
        (files(&[("tarea.old", RIGHT), ("tarea.txt", BROKEN)]), json!(0.0)),
        (vec![("t.zip".into(), zip(&files(&with_backups)))], json!(25.0)),
        (files(&[("tarea.eda.bak", RIGHT)]), json!("only backups")),
        (files(&[("ejemplo.eda", RIGHT), ("tarea.txt", BROKEN)]), json!("ejemplo.eda, tarea.txt")),
        (files(&[("tarea.eda", IN_ANOTHER_LANGUAGE)]), json!(100.0)),
    ]
}

/// Where a platform puts the file of the student with this number.
type Naming = fn(usize, &str) -> String;

const LAYOUTS: [(&str, Naming); 7] = [
    ("moodle", |n, file| match file {
        ONLINE => {
            format!("Estudiante {n}_1{n:02}_assignsubmission_onlinetext_/texto en línea.html")
        }
        _ => format!("Estudiante {n}_1{n:02}_assignsubmission_file_/{file}"),
    }),
    ("moodle", |n, file| match file {
        ONLINE => format!("Estudiante {n}_1{n:02}_assignsubmission_onlinetext/onlinetext.html"),
        _ => format!("Estudiante {n}_1{n:02}_assignsubmission_file/{file}"),
    }),
    ("moodle", |n, file| match file {
        ONLINE => format!("Estudiante {n}_1{n:02}_assignsubmission_onlinetext_onlinetext.html"),
        _ => format!("Estudiante {n}_1{n:02}_assignsubmission_file_{file}"),
    }),
    ("canvas", |n, file| match file {
        ONLINE => format!("estudiante{n}_LATE_1{n:02}_text.html"),
        _ => format!("estudiante{n}_1{n:02}_{n}{:03}_{file}", file.len()),
    }),
    ("blackboard", |n, file| format!("Tarea_1_est_{n}_attempt_2026-03-02-10-15-00_{file}")),
    ("classroom", |n, file| format!("tarea-submissions/tarea-e{n}/{file}")),
    ("plain", |n, file| format!("e.{n}/{file}")),
];

#[test]
fn every_layout_gives_the_grades_that_were_worked_out() {
    let class = class();
    for (layout, naming) in LAYOUTS {
        let mut export = Files::new();
        for ((own, _), number) in class.iter().zip(1..) {
            for (name, content) in own {
                let has_editor = ["moodle", "canvas"].contains(&layout);
                export.push(match (&**name, own.len()) {
                    (ONLINE, 1) if !has_editor => (naming(number, "t.eda"), RIGHT.into()),
                    _ => (naming(number, name), content.clone()),
                });
            }
            if layout == "blackboard" {
                let attempt = format!("Tarea_1_est_{number}_attempt_2026-03-0");
                let receipt =
                    format!("Name: Estudiante {number} (est_{number})\nAssignment: Tarea 1\n");
                export.push((format!("{attempt}2-10-15-00.txt"), receipt.into()));
                export.push((format!("{attempt}1-23-59-59_first.eda"), "Print(0)".into()));
            }
        }
        let folder = Folder::with("cases/a.in", "2");
        folder.write("cases/a.out", "4").write("cases/b.in", "3").write("cases/b.out", "6");
        folder.write("cases/b.weight", "3").write("export.zip", zip(&export));
        for (name, content) in &export {
            folder.write(&format!("down/Tarea 1/{name}"), content);
        }
        for source in ["export.zip", "down"] {
            let found = grades(&folder, &[source]);
            let names: Vec<String> = found.iter().map(|(name, _)| name.clone()).collect();
            for (name, number) in names.iter().zip(1..) {
                assert!(name.ends_with(&format!("{number}")), "{layout} {source}: {names:?}");
            }
            let expected: Vec<_> = names
                .iter()
                .zip(&class)
                .map(|(name, (_, grade))| (&**name, grade.clone()))
                .collect();
            assert_eq!(found.len(), class.len(), "{layout} {source}: {names:?}");
            assert_grades(found, &expected);
            assert!(folder.read("r.json").contains(&format!("\"layout\": \"{layout}\"")));
        }
    }
}

#[test]
fn a_fault_in_the_class_s_zip_costs_only_the_file_that_has_it() {
    let moodle = |n: u8, file: &str| format!("E{n}_10{n}_assignsubmission_file_{file}");
    let export = [
        (moodle(1, "t.eda"), "Print(42)"),
        (moodle(1, "informe.pdf"), "spoilt"),
        (moodle(2, "t.eda"), "Print(42) # spoilt"),
        (moodle(2, "viejo.eda"), "Print(42)"),
        (moodle(3, &format!("{}.eda", "x".repeat(300))), "Print(42)"),
        ("Mu$oz_104_assignsubmission_file_t.eda".into(), "Print(42)"),
        ("Mun\u{303}oz_105_assignsubmission_file_t.eda".into(), "Print(42)"),
        ("Default group__assignsubmission_file/t.eda".into(), "Print(42)"),
    ];
    let export = zip(&export.map(|(name, text)| (name, text.into())).into());
    let folder = with_cases();
    folder
        .write("in/export.zip", patched(patched(export, b"spoilt", b"SPOILT"), b"u$o", b"u\xa4o"));
    folder.write("in/notas.csv", "a,b");
    let full = || json!(100.0);
    let expected = [
        ("Default group", full()),
        ("E1", full()),
        ("E2", json!("cannot open t.eda")),
        ("E3", full()),
        ("Muñoz", full()),
        ("Muñoz", full()),
    ];
    assert_grades(grades(&folder, &["in"]), &expected);
    assert!(folder.read("r.json").contains("not opened: informe.pdf"));
}

#[test]
fn only_known_extensions_leave_a_student_s_name() {
    let folder = with_cases();
    folder.write("class/e.uno", "Print(42)").write("class/e.dos", "Print(1)");
    folder.write("class/e.tres.eda", "Print(42)").write("class/e.tres.pdf", "%PDF-1.4");
    folder.write("class/f.prog", "Print(42)").write("class/ej_1_2_a.eda", "Print(42)");
    let [full, none] = [json!(100.0), json!(0.0)];
    let expected = [
        ("e.dos", none),
        ("e.tres", full.clone()),
        ("e.uno", full.clone()),
        ("ej_1_2_a", full.clone()),
        ("f", full),
    ];
    assert_grades(grades(&folder, &["class"]), &expected);
}

#[test]
fn the_pattern_alone_chooses_and_the_table_names_the_file() {
    let folder = with_cases();
    folder.write("class/1/ej1.eda", "Print(42)");
    folder.write("class/2/ej1.eda", "Print(1)").write("class/2/src/EJ2.eda.txt", "Print(42)");
    folder.write("class/3/ej1.eda", "Print(42)").write("class/3/ej2.eda", "");
    let expected =
        [("1", json!("matches none of: ej1.eda")), ("2", json!(100.0)), ("3", json!("empty"))];
    for pattern in ["--file=ej2.*", "--file=ej2.eda"] {
        assert_grades(grades(&folder, &["class", pattern]), &expected);
    }
    let table = folder.aula(&["grade", "class", "--cases=cases", "--file=ej2.*"]).ok();
    assert!(table.contains("src/EJ2.eda.txt"), "{table}");
}
