//! `aula test`.

use crate::support::Folder;

const DOUBLE: &str = "int n := Read()\nPrint(2 * n)";

#[test]
fn a_mismatch_is_shown_as_a_diff() {
    let folder = Folder::with("good.txt", DOUBLE);
    folder.write("good.in", "4").write("good.out", "8\r\n").write("notes.txt", "Not a program");
    folder.write("wrong.eda", "Print(1)\nPrint(3)").write("wrong.out", "1\n2\n");
    folder.write("status.frb", "int main() { return 4; }").write("status.exit", "5\n");
    folder
        .write("refused.eda", "Print(x)")
        .write("refused.exit", "1")
        .write("broken.eda", "Print(y)");
    let outcome = folder.aula(&["test", "."]).fails(1, "");
    for text in
        ["FAIL ./wrong.eda", "\n  -2\n  +3\n", "the exit status is 4, not 5", "`y` is not declared"]
    {
        assert!(outcome.stdout.contains(text), "{text} in\n{}", outcome.stdout);
    }
    assert!(outcome.stdout.ends_with("\n2 passed, 3 failed\n"));
}

#[test]
fn each_limit_fails_only_its_own_case() {
    for (file, program, limit, complaint) in [
        ("p.eda", "while True {\n}", "--time-limit=2", "time limit of 2 s"),
        ("p.eda", "while True {\nPrint(1)\n}", "--output-limit=0.5", "output limit of 0.5 MiB"),
        (
            "p.gusb",
            "|[ declare A: array[1..40000000] for i in 1 to max(A) --> A := A(i:i) rof; do A[size(A)] > 0 --> print \"\" od ]|",
            "--memory-limit=100",
            "memory limit of 100 MiB",
        ),
    ] {
        let folder = Folder::with(file, program);
        let stdout = folder
            .write("draws.sbs", "Principal() { DibujarEXP(1); }")
            .aula(&["test", limit, "."])
            .fails(1, "")
            .stdout;
        assert!(stdout.contains(complaint) && stdout.ends_with("1 passed, 1 failed\n"), "{stdout}");
        assert!(!folder.path("imagenes").exists());
    }
}

#[test]
fn every_submission_gets_a_score_and_a_junit_entry() {
    let folder = Folder::with("class/a<&>.eda", DOUBLE);
    folder.write("class/b.eda", "int n := Read()\nPrint(n * n)").write("class/c.eda", "Print(");
    folder
        .write("cases/two.in", "2")
        .write("cases/two.out", "4\n")
        .write("cases/three.in", "3")
        .write("cases/three.out", "6\n");
    let stdout =
        folder.aula(&["test", "class", "--cases=cases", "--junit=results.xml"]).fails(1, "").stdout;
    assert!(stdout.ends_with("  2/2  100%  class/a<&>.eda\n  1/2   50%  class/b.eda\n  0/2    0%  class/c.eda\n\n3 passed, 3 failed\n"), "{stdout}");
    let xml = folder.read("results.xml");
    let results = crate::drawings::parse(&xml);
    let suites: Vec<_> = results
        .descendants()
        .filter(|node| node.has_tag_name("testsuite"))
        .map(|suite| ["name", "failures"].map(|name| suite.attribute(name).unwrap()))
        .collect();
    assert_eq!(suites, [["class/a<&>.eda", "0"], ["class/b.eda", "1"], ["class/c.eda", "2"]]);
}

#[test]
fn an_outside_implementation_gets_the_name_as_an_argument() {
    let name = "it's $(touch pwned); a.eda";
    let folder = Folder::with(name, "# 8\nint n := Read()\nPrint(2 * n)");
    folder.write(&name.replace(".eda", ".in"), "4");
    assert_eq!(
        folder.aula(&["test", name, "--against", "sed -n 's/^# //p' {}"]).ok(),
        "1 passed, 0 failed\n"
    );
    assert!(
        folder
            .aula(&["test", name, "--against", "echo 9 {}"])
            .fails(1, "")
            .stdout
            .contains("-8\n  +9 it's $(touch pwned)")
    );
    folder
        .aula(&["test", name, "--against", "no-such-command {}"])
        .fails(2, "cannot run `no-such-command`");
    assert!(!folder.path("pwned").exists());
}
