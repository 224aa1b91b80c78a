//! Running out of what the system gives a process: memory, mappings, threads, file size and streams.

use rayon::prelude::*;

use crate::support::{AULA, ENGINES, Folder, finish};

/// Each prints 1, and then takes memory in small steps without end.
const HUNGRY: [(&str, &str); 4] = [
    ("p.frb", "int main() { print(1); **int p; while (true) { **int q; new(q, 1); new(*q, 1); p = q; } return 0; }"),
    (
        "p.frb",
        "int main() { print(1); int first; *int last = &first;
        while (true) { <int, *int> link; link.1 = last; last = &link.0; } return 0; }",
    ),
    ("p.frb", "int f(int n) { [int, 300] a; *int p = &n; return f(*p) + a[*p]; } int main() { print(1); return f(0); }"),
    (
        "p.sbs",
        "Void f(String s) { String t = s + \"-\"; Si (s == \"\") { Mostrar(t); } f(s + \"0123456789\"); Mostrar(t); }
        Principal() { Mostrar(\"1\"); f(\"a\"); }",
    ),
];

#[test]
fn running_out_of_memory_is_a_run_time_error_at_every_limit() {
    HUNGRY.par_iter().for_each(|&(file, program)| {
        let folder = Folder::with(file, program);
        let check = |kibibytes: u32, command: &[&str]| {
            let outcome = folder.limited(&format!("-v {kibibytes}"), command, "");
            let is_ordinary = outcome.status == 3 && outcome.stderr.starts_with("run-time error: ");
            assert!(is_ordinary, "{command:?} in {kibibytes} KiB, {program}: {outcome:?}");
            outcome.stdout
        };
        for level in ["-O0", "-O2"] {
            folder.aula(&["build", "--no-advice", level, file]).ok();
            // At first there is no room even for the stack.
            (2048..6000).step_by(331).for_each(|limit| _ = check(limit, &["./p"]));
            (6000..30_000)
                .step_by(2713)
                .for_each(|limit| assert_eq!(check(limit, &["./p"]), "1\n"));
        }
        for limit in (270_000..360_000).step_by(41_191) {
            assert_eq!(check(limit, &[AULA, "interpret", "--no-advice", file]), "1\n");
        }
    });
}

#[test]
fn aula_says_when_there_is_no_memory_to_compile() {
    Folder::with("p.eda", "Print(1)")
        .limited("-v 150000", &[AULA, "interpret", "p.eda"], "")
        .fails(2, "out of memory");
}

#[test]
fn the_interpreter_needs_no_memory_to_let_go_of_memory() {
    let program = "*int boxed(int v) { int box = v; return &box; }
        int main() { [*int, 3000000] all; int n; while (true) { all[n] = boxed(n); n = n + 1; } return 0; }";
    Folder::with("p.frb", program)
        .limited("-v 450000", &[AULA, "interpret", "--no-advice", "p.frb"], "")
        .fails(3, "out of memory");
}

#[test]
fn many_large_arrays_do_not_exhaust_the_mappings() {
    let names: Vec<String> = (0..1200).map(|n| format!("T{n}")).collect();
    let stores: String = names.iter().map(|name| format!("{name} := {name}(at : at); ")).collect();
    let program = format!(
        "|[ declare {}: array[1..1100000]; at: int read at; {stores} println T0[at] + T1199[at] ]|",
        names.join(", ")
    );
    let folder = Folder::with("p.gusb", program);
    let mut run = folder.command(AULA, &["run", "-O0", "--no-advice", "p.gusb"]);
    assert_eq!(finish(&mut run, "1000000").ok(), "2000000\n");
}

#[test]
fn a_limit_on_file_size_leaves_nothing_behind() {
    let folder = Folder::with("p.eda", "Print(1)");
    folder.limited("-f 1", &[AULA, "build", "p.eda"], "").fails(2, "cannot write `p`");
    folder.limited("-f 1", &[AULA, "run", "p.eda"], "").fails(2, "`aula interpret` runs it");
    assert_eq!(folder.list(""), ["p.eda"]);
}

/// The limit on processes does not bind root, so the thread is refused by the size of its stack.
#[test]
fn building_needs_no_second_thread() {
    let folder = Folder::with("p.eda", "Print(6 * 7)");
    let mut run = folder.command(AULA, &["run", "p.eda"]);
    assert_eq!(finish(run.env("RUST_MIN_STACK", (1_u64 << 60).to_string()), "").ok(), "42\n");
}

#[test]
fn a_closed_stream_fails_alike_on_every_engine() {
    let folder = Folder::with("p.eda", "Print(1)\nint n := Read()");
    folder.aula(&["build", "--no-advice", "p.eda"]).ok();
    for closing in [">&-", "<&-"] {
        let script = format!("exec \"$0\" \"$@\" {closing}");
        let run = |command: &[&str]| {
            finish(&mut folder.command("sh", &[&["-c", &script], command].concat()), "5")
        };
        let expected = run(&["./p"]).fails(3, "cannot");
        for engine in ENGINES {
            assert_eq!(run(&[&[AULA], engine, &["--no-advice", "p.eda"]].concat()), expected);
        }
    }
}
