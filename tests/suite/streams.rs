//! A running program's input and output.

use crate::support::{AULA, Folder, finish};

fn in_shell(folder: &Folder, script: &str) -> [crate::support::Outcome; 2] {
    ["interpret", "run"].map(|engine| {
        finish(folder.command("bash", &["-c", script]).env("AULA", AULA).env("ENGINE", engine), "")
    })
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::with("p.eda", "while True {\nPrint(1)\n}");
    for outcome in in_shell(&folder, "set -o pipefail; \"$AULA\" $ENGINE p.eda | head -1") {
        assert_eq!(outcome.ok(), "1\n");
    }
}

#[test]
fn any_other_failure_to_write_is_an_error() {
    for outcome in
        in_shell(&Folder::with("p.eda", "Print(1)"), "\"$AULA\" $ENGINE p.eda > /dev/full")
    {
        outcome.fails(3, "cannot write the output: no space left");
    }
}

#[test]
fn a_limit_on_file_size_is_an_error_too() {
    let folder = Folder::with("p.eda", "while True {\nPrint(1)\n}");
    for outcome in in_shell(&folder, "ulimit -f 20000; \"$AULA\" $ENGINE p.eda > big") {
        outcome.fails(3, "cannot write the output");
    }
}

#[test]
fn output_comes_before_the_error_that_follows_it() {
    for outcome in in_shell(
        &Folder::with("p.eda", "int z\nPrint(1)\nPrint(1 / z)"),
        "\"$AULA\" $ENGINE p.eda 2>&1",
    ) {
        assert!(
            outcome
                .stdout
                .starts_with("1\nrun-time error: division by zero: 1 / 0\n --> p.eda:3:9\n")
        );
    }
}

#[test]
fn a_terminal_gets_a_prompt_unless_the_program_gave_one() {
    let folder =
        Folder::with("p.gusb", "|[ declare n: int; b: bool read b; print \"Age? \"; read n ]|");
    for engine in ["interpret", "run"] {
        let session = finish(
            &mut folder
                .command("script", &["-qec", &format!("'{AULA}' {engine} p.gusb"), "/dev/null"]),
            "true\n7\n",
        )
        .ok();
        assert!(session.contains("bool> Age? ") && !session.contains("int>"), "{session:?}");
    }
}

#[test]
fn integers_of_every_length_are_read_and_printed_back() {
    let near_powers = (0..19)
        .flat_map(|exponent| [-1, 0, 1].map(|offset| 10_i64.pow(exponent) + offset))
        .flat_map(|value| [value, -value]);
    // Enough of them to cross the edges of both buffers.
    let scattered =
        (0..20_000_i64).map(|index| index.wrapping_mul(0x1e37_79b9_7f4a_7c15) >> (index % 64));
    let lines: String = near_powers
        .chain([i64::MIN, i64::MAX])
        .chain(scattered)
        .map(|value| format!("{value}\n"))
        .collect();
    let folder = Folder::with("p.eda", "while True {\nint n := Read()\nPrint(n)\n}");
    let outcome = folder
        .run(&["p.eda"], format!("9223372036854775808\n99999999999999999999999\n{lines}"))
        .fails(3, "end of input");
    assert!(outcome.stdout == lines && outcome.stderr.matches("invalid input").count() == 2);
}

/// Prints, then makes a drawing to show that it has, and never ends.
const ENDLESS: &str = "Principal() { Mostrar(\"kept\"); DibujarEXP(1); Mientras (true) { } }";
const AWAIT_DRAWING: &str = "until [ -e imagenes/EXP_1.svg ]; do sleep 0.01; done; rm -r imagenes";

#[test]
fn output_is_flushed_when_a_signal_ends_the_program() {
    let folder = Folder::with("p.sbs", ENDLESS);
    for (signal, number) in [("HUP", 1), ("INT", 2), ("TERM", 15)] {
        for report in ["", "--report r.json"] {
            // A background job starts with SIGINT ignored.
            let script = format!(
                "env --default-signal \"$AULA\" $ENGINE {report} p.sbs & {AWAIT_DRAWING}; kill -{signal} $!; wait $!; echo $?"
            );
            for outcome in in_shell(&folder, &script) {
                assert_eq!(
                    outcome.stdout,
                    format!("kept\n{}\n", 128 + number),
                    "{signal} {report}"
                );
            }
        }
    }
}

#[test]
fn a_signal_that_was_ignored_stays_ignored() {
    let script = format!(
        "nohup \"$AULA\" $ENGINE p.sbs & {AWAIT_DRAWING}; kill -HUP $!; sleep 0.2; kill -TERM $!; wait $!; echo $?"
    );
    for outcome in in_shell(&Folder::with("p.sbs", ENDLESS), &script) {
        assert_eq!(outcome.stdout, "kept\n143\n");
    }
}

#[test]
fn a_signal_during_a_flush_neither_repeats_nor_drops_a_line() {
    let folder = Folder::with("p.eda", "int n\nwhile True {\nn := n + 1\nPrint(n)\n}");
    let script = "exec 3< <(exec \"$AULA\" $ENGINE p.eda); read first <&3; sleep 0.1; kill $!; echo $first; cat <&3";
    for outcome in in_shell(&folder, script) {
        let (whole_lines, _) = outcome.stdout.rsplit_once('\n').unwrap();
        assert!((1..).zip(whole_lines.lines()).all(|(number, line)| line == number.to_string()));
        assert!(whole_lines.len() > 60_000);
    }
}

#[test]
fn a_reader_that_has_stopped_does_not_keep_the_program_alive() {
    let folder = Folder::with("p.eda", "while True {\nPrint(1)\n}");
    let script = "exec 3< <(exec \"$AULA\" $ENGINE p.eda); read first <&3; sleep 0.1; kill $!; wait $!; echo $?";
    for outcome in in_shell(&folder, script) {
        assert_eq!(outcome.stdout, "143\n");
    }
}

#[test]
fn aulas_own_output_waits_for_a_non_blocking_reader() {
    let folder = Folder::with("p.eda", "Print(1)\n".repeat(30_000));
    let (mut reader, writer) = std::os::unix::net::UnixStream::pair().unwrap();
    writer.set_nonblocking(true).unwrap();
    let mut child = folder
        .command(AULA, &["emit", "tokens", "p.eda"])
        .stdout(std::os::fd::OwnedFd::from(writer))
        .spawn()
        .unwrap();
    std::thread::sleep(std::time::Duration::from_millis(500));
    let tokens = std::io::read_to_string(&mut reader).unwrap();
    assert!(
        child.wait().unwrap().success() && tokens == folder.aula(&["emit", "tokens", "p.eda"]).ok()
    );
}
