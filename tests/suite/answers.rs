//! What a case expects: its files, and the ways of judging an output.

use serde_json::{Value, json};

use crate::class::{assert_grades, grades};
use crate::support::Folder;

#[test]
fn cases_are_found_as_notepad_names_them_and_the_rest_is_named() {
    let folder = Folder::with("class/1.eda", "int n := Read()\nPrint(n * n)");
    let utf16: Vec<u8> = "\u{feff}2\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    folder.write("cases/Uno.IN.txt", utf16).write("cases/uno.Out.TXT", "4");
    folder.write("cases/more/2.in.txt", "3").write("cases/more/2.out.txt", "777");
    folder.write("cases/more/2.weight.txt", "2").write("cases/more/2.hidden.txt", "");
    folder.write("cases/ocultos/3.in", "5").write("cases/ocultos/3.out", "888");
    folder.write("cases/02.hidden", "").write("cases/notas.txt", "");
    assert_grades(grades(&folder, &["class", "--feedback=pages"]), &[("1", json!(25.0))]);
    let page = folder.read("pages/1.html");
    assert!(!page.contains("777") && !page.contains("888") && page.contains("more/2"));
    assert!(folder.read("r.json").contains("not used, among the cases: 02.hidden, notas.txt"));
    folder
        .write("cases/more/2.in", "4")
        .aula(&["grade", "class", "--cases=cases"])
        .fails(2, "2.in.txt` differ");
}

#[test]
fn a_case_may_have_constants_and_several_answers() {
    let folder = Folder::with("class/1.frb", "int main() { print(N + M); return 0; }");
    folder.write("class/2.frb", "int main() { print(-N - M); return 0; }");
    folder
        .write("cases/a.constants", "N = 1\r\n")
        .write("cases/a.out", "11")
        .write("cases/a.out2", "-11");
    folder.write("cases/b.constants", "N=2 M=20").write("cases/b.out", "22");
    folder.write("cases/c.constants", "N=3").write("cases/c.out", "0");
    assert_grades(
        grades(&folder, &["class", "-DM=10"]),
        &[("1", json!(66.67)), ("2", json!(33.33))],
    );
    let results: Value = serde_json::from_str(&folder.read("r.json")).unwrap();
    let rates: Vec<_> =
        results["cases"].as_array().unwrap().iter().map(|case| case["pass_rate"].clone()).collect();
    assert_eq!(rates, [100.0, 50.0, 0.0]);
    let table = folder.aula(&["grade", "class", "--cases=cases", "-DM=10"]).ok();
    assert!(
        table.contains("a: 100%, b: 50%, c: 0%") && table.contains("check them: c\n"),
        "{table}"
    );
    folder
        .write("cases/a.constants", "N")
        .aula(&["grade", "class", "--cases=cases"])
        .fails(2, "a.constants");
}

#[test]
fn prompts_and_letter_case_can_be_ignored() {
    for (printed, expected, flags, passes) in [
        ("Ingrese un numero10", "10", "--compare=numbers", true),
        ("Ingrese un numero2.5", "2.5", "--compare=numbers", true),
        ("Ingrese nota1 y nota2\\n10", "10", "--compare=numbers", true),
        ("Ingrese un numero11", "10", "--compare=numbers", false),
        ("nota10:", "10", "--compare=numbers", false),
        ("numero...-10", "10", "--compare=numbers", false),
        ("numero-10", "10", "--compare=numbers", false),
        ("numero...-10", "-10", "--compare=numbers", true),
        ("numero...5", "5", "--compare=numbers", true),
        ("3-5", "3 5", "--compare=numbers", true),
        ("numero99\\n1", "numero10\n1", "--compare=numbers", false),
        ("10\\n1", "numero10\n1", "--compare=numbers", true),
        ("SÍ", "sí\n", "--ignore-case", true),
        ("SI", "sí\n", "--ignore-case", false),
        ("Dame 2:\\n7", "7\n", "--ignore=:$", true),
        ("7", "Dame:\r\n7\r\n", "--ignore=:$ --ignore=x", true),
        ("Dame:\\n8", "7\n", "--ignore=:$", false),
    ] {
        let folder = Folder::with("p.eda", format!("Print(\"{printed}\")"));
        let arguments: Vec<&str> = ["test", "p.eda"].into_iter().chain(flags.split(' ')).collect();
        let status = folder.write("p.out", expected).aula(&arguments).status;
        assert_eq!(status, i32::from(!passes), "{printed} {flags}");
    }
    let folder = Folder::with("class/1.eda", "Print(1)");
    folder
        .write("cases/1.out", "Dame: 7")
        .aula(&["grade", "class", "--cases=cases", "--ignore=Dame"])
        .fails(2, "leaves nothing");
}

#[test]
fn a_checker_decides_and_its_own_failure_is_no_grade() {
    let checker = "import sys\nn, _, d = (int(open(f).read()) for f in sys.argv[1:])\nif n % d: sys.exit('no divisor')";
    let folder = Folder::with("check.py", checker);
    folder.write("cases/1.in", "12").write("cases/1.out", "2");
    folder
        .write("class/1.eda", "Print(3)")
        .write("class/2.eda", "Print(5)")
        .write("class/3.eda", "Print(0)");
    let expected = [("1", json!(100.0)), ("2", json!(0.0)), ("3", json!("ZeroDivisionError"))];
    assert_grades(grades(&folder, &["class", "--checker=python3 check.py"]), &expected);
    assert!(folder.read("r.json").contains("no divisor"));
    assert_eq!(grades(&folder, &["class", "--checker=cmp {actual} {expected}"])[0].1, 0.0);
    folder
        .aula(&["grade", "class", "--cases=cases", "--checker=false"])
        .fails(2, "even the expected output");
    folder.aula(&["grade", "class", "--cases=cases", "--checker=./absent"]).fails(2, "cannot run");
}
