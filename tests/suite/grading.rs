//! `aula test`.

use crate::support::{AULA, Folder, finish};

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
        .map(|suite| ["name", "failures", "errors"].map(|name| suite.attribute(name).unwrap()))
        .collect();
    assert_eq!(
        suites,
        [["class/a<&>.eda", "0", "0"], ["class/b.eda", "1", "0"], ["class/c.eda", "2", "0"]]
    );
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

#[test]
fn cases_must_expect_something_and_come_in_natural_order() {
    let folder = Folder::with("p.eda", "int n := Read()\nPrint(0)");
    for name in ["1", "2", "10"] {
        folder.write(&format!("cases/{name}.in"), "1").write(&format!("cases/{name}.ans"), "1\n");
    }
    assert!(
        folder.aula(&["test", "p.eda", "--cases=cases"]).fails(1, "").stdout.contains("[1, 2, 10]")
    );
    folder.write("cases/7.in", "1").write("cases/7.sol", "1\n");
    folder.aula(&["test", "p.eda", "--cases=cases"]).fails(2, "the case `7`");
}

#[test]
fn a_run_time_error_fails_a_case_that_does_not_expect_it() {
    let folder = Folder::with("p.eda", "int n := Read()\nPrint(n)\nn := 1 / n");
    folder
        .write("three.frb", "int main() { print(0); return 3; }")
        .write("cases/1.in", "0")
        .write("cases/1.out", "0\n");
    let test = |program| folder.aula(&["test", program, "--cases=cases"]);
    assert!(test("p.eda").fails(1, "").stdout.contains("run-time error: division by zero"));
    test("three.frb").ok();
    folder.write("cases/1.exit", "3");
    test("p.eda").ok();
}

#[test]
fn another_implementation_must_refuse_what_aula_refuses() {
    let folder = Folder::with("p.eda", "Print(x)");
    let against = |more: &[&str]| folder.aula(&[&["test", "p.eda", "--against"], more].concat());
    against(&["/nonexistent"]).fails(2, "cannot run");
    assert!(against(&["true"]).fails(1, "").stdout.contains("should refuse"));
    against(&["false"]).ok();
    against(&["false", "--refusal=word"]).fails(1, "");
    against(&["echo ERROR", "--refusal=word"]).ok();
}

#[test]
fn every_difference_can_be_seen() {
    let long = "x".repeat(300);
    for (printed, expected, shown) in [
        (format!("{long}a"), format!("{long}b\n"), "xb\n  +…x"),
        ("a ".into(), "a\n".into(), "+a·\n  it would pass with `--compare lines`"),
        ("a\u{a0}b".into(), "a b\n".into(), "+a\\u{a0}b"),
        ("a".into(), "a".into(), "No newline at end"),
    ] {
        let folder = Folder::with("p.eda", format!("Print(\"{printed}\")"));
        let stdout = folder.write("p.out", expected).aula(&["test", "p.eda"]).fails(1, "").stdout;
        assert!(stdout.contains(shown), "{stdout}");
    }
    let folder = Folder::with("p.eda", "Print(\"so far\")\nwhile True {\n}");
    assert!(folder.aula(&["test", "p.eda", "--time-limit=2"]).stdout.contains("2 s\n  so far"));
}

#[test]
fn a_large_expected_output_may_have_other_line_ends() {
    let folder = Folder::with("p.eda", "int i\nfor i := 0 to 1500000 {\nPrint(1234567890)\n}");
    folder
        .write("cases/1.out", "1234567890\r\n".repeat(1_500_000))
        .aula(&["test", "p.eda", "--cases=cases"])
        .ok();
}

#[test]
fn each_way_of_comparing_accepts_what_it_should() {
    for (printed, expected, flags, passes) in [
        (r"7  \n\n", "7", "--compare=lines", true),
        (r" 7", "7", "--compare=lines", false),
        (r"1\n2", "1 2", "--compare=words", true),
        ("12", "1 2", "--compare=words", false),
        ("Valor x1: 7.0", "7", "--compare=numbers", true),
        ("-7", "7", "--compare=numbers", false),
        ("7 8", "7", "--compare=numbers", false),
        ("false", "true", "--compare=numbers", false),
        ("9007199254740993", "9007199254740992", "--compare=numbers", false),
        ("a 0.334", "a 0.333", "--compare=lines --tolerance=0.001", true),
        ("b 0.334", "a 0.333", "--compare=lines --tolerance=0.001", false),
        ("0.335", "0.333", "--compare=numbers --tolerance=0.001", false),
        ("1001", "1000", "--compare=numbers --tolerance=0.01", false),
    ] {
        let folder = Folder::with("p.eda", format!("Print(\"{printed}\")"));
        let arguments: Vec<&str> = ["test", "p.eda"].into_iter().chain(flags.split(' ')).collect();
        assert_eq!(
            folder.write("p.out", expected).aula(&arguments).status == 0,
            passes,
            "{printed} {flags}"
        );
    }
}

#[test]
fn limits_hold_for_all_that_a_command_starts() {
    let hog = "import mmap, time\nm = mmap.mmap(-1, 200 << 20)\nfor i in range(0, 200 << 20, 4096): m[i] = 1\ntime.sleep(60)";
    let from_a_thread = "import subprocess, sys, threading\nthreading.Thread(target=lambda: subprocess.run([sys.executable, 'hog.py'])).start()";
    let cut_name =
        "open('/proc/self/comm', 'w').write('compilador_de_ñandu')\nexec(open('hog.py').read())";
    let folder = Folder::with("p.eda", "Print(1)");
    for script in [hog, from_a_thread, cut_name] {
        folder.write("hog.py", hog).write("other.py", script);
        let outcome = folder.aula(&[
            "test",
            "p.eda",
            "--memory-limit=100",
            "--time-limit=50",
            "--against=python3 other.py",
        ]);
        assert!(outcome.stdout.contains("memory limit"), "{script}: {}", outcome.stdout);
    }
    folder.write("draws.sbs", "Principal() { Mientras (true) { DibujarEXP(1 + 2); } }");
    assert!(
        folder.aula(&["test", "draws.sbs", "--output-limit=0.5"]).stdout.contains("output limit")
    );
}

const ESCAPE: &str = "setsid sh -c 'echo $$ > new; mv new pid; exec sleep 300' & until [ -e pid ]; do sleep 0.01; done; ";
const AWAIT_ITS_END: &str = "while kill -0 $(cat pid) 2> /dev/null; do sleep 0.01; done";

#[test]
fn nothing_outlives_its_run_or_aula() {
    let shell = |folder: &Folder, script: &str| {
        finish(&mut folder.command("sh", &["-c", script, AULA]), "")
    };
    let folder = Folder::with("p.eda", "Print(1)");
    folder
        .write("other", format!("{ESCAPE} echo 1"))
        .aula(&["test", "p.eda", "--against=sh other"])
        .ok();
    shell(&folder, "! kill -0 $(cat pid) 2> /dev/null && rm pid").ok();
    folder.write("other", format!("{ESCAPE} sleep 300"));
    let started = "TMPDIR=. \"$0\" test p.eda --time-limit=300 --against='sh other' & until [ -e pid ]; do sleep 0.01; done";
    shell(&folder, &format!("{started}; kill -9 $!; {AWAIT_ITS_END}")).ok();
}

#[test]
fn an_interrupt_leaves_the_results_so_far() {
    let folder = Folder::with("a.eda", "Print(1)");
    folder
        .write("b.eda", "Print(2)")
        .write("other", "case $1 in *a.eda) echo 1;; *) touch waiting; sleep 300;; esac");
    let script = "env --default-signal \"$0\" test . -j1 --time-limit=300 --against='sh other' & until [ -e waiting ]; do sleep 0.01; done; kill -INT $!; wait $!";
    let outcome = finish(&mut folder.command("sh", &["-c", script, AULA]), "");
    assert_eq!(
        (outcome.status, &*outcome.stdout),
        (130, "Interrupted; programs not run: 1\n1 passed, 0 failed\n")
    );
}
