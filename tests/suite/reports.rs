//! The error report, as JSON and as a page, and the look of a diagnostic.

use serde_json::{Value, json};

use crate::support::Folder;

fn column(report: &str, field: &str) -> Value {
    let report: Value = serde_json::from_str(report).unwrap();
    report["diagnostics"].as_array().unwrap().iter().map(|entry| entry[field].clone()).collect()
}

#[test]
fn a_diagnostic_shows_its_place_and_its_help() {
    let folder = Folder::with("sum.gusb", "|[\n  declare total: int\n  println totl\n]|");
    let expected = "\
error[E0201]: `totl` is not declared
 --> sum.gusb:3:11
  |
2 |   declare total: int
  |           ----- a similar name is declared here
3 |   println totl
  |           ^^^^ help: did you mean `total`?

";
    assert_eq!(folder.aula(&["check", "sum.gusb"]).stderr, expected);
}

#[test]
fn json_gives_each_error_its_kind_and_place() {
    let folder = Folder::with(
        "p.sbs",
        "Incluye absent.sbs\nNumber a = $;\nNumber b = ;\nPrincipal() { Bool c = 1; }",
    );
    let report = folder
        .write("fine.eda", "Print(1)")
        .aula(&["check", "--format=json", "p.sbs", "fine.eda"])
        .fails(1, "")
        .stdout;
    assert_eq!(column(&report, "kind"), json!(["general", "lexical", "syntactic", "semantic"]));
    assert_eq!(
        [column(&report, "line"), column(&report, "column")],
        [json!([1, 2, 3, 4]), json!([9, 12, 12, 24])]
    );
    assert_eq!(column(&report, "source_line")[2], "Number b = ;");
}

#[test]
fn a_run_reports_its_warnings_and_its_run_time_error() {
    let folder = Folder::with(
        "p.sbs",
        "Define \"absent\"\nPrincipal() {\n  Number ñ; Mostrar(\"{0}\", ñ);\n}",
    );
    for engine in ["run", "interpret"] {
        folder
            .aula(&[engine, "p.sbs", "--no-advice", "--report=r.json", "--report=r.html"])
            .fails(3, "run-time error");
        let report = folder.read("r.json");
        assert_eq!(
            [column(&report, "kind"), column(&report, "column")],
            [json!(["general", "run-time"]), json!([8, 28])]
        );
        assert!(folder.read("r.html").contains("<mark>ñ</mark>"));
    }
}

#[test]
fn the_page_stands_alone_and_escapes_the_users_text() {
    let folder = Folder::with("<i>.eda", "int n := \"<script>&\"");
    let page =
        folder.aula(&["check", "--format=html", "--locale=es", "<i>.eda"]).fails(1, "").stdout;
    for text in ["&lt;script&gt;&amp;", "&lt;i&gt;.eda", "semántico", "Creado el 20", "lang=\"es\""]
    {
        assert!(page.contains(text), "{text} in\n{page}");
    }
    assert!(!["<script", "<i>", "src=", "href="].iter().any(|text| page.contains(text)));
}
