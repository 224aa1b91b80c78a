//! What compiled programs do with memory.

use rayon::prelude::*;

use crate::cases::{self, LANGUAGES};
use crate::support::{Folder, Outcome, finish, llvm_tool};

/// Runs a built program in an address space that only steady memory fits in.
fn output_in_little_memory(file: &str, program: &str, input: &str) -> [String; 2] {
    let folder = Folder::with(file, program);
    ["-O0", "-O2"].map(|level| {
        folder.aula(&["build", level, file]).ok();
        finish(&mut folder.command("sh", &["-c", "ulimit -v 32768; exec ./p"]), input).ok()
    })
}

#[test]
fn reading_a_million_strings() {
    let program = "int i\nfor i := 0 to 1000000 {\nstring line := Read()\n}\nPrint(line)";
    assert_eq!(
        output_in_little_memory("p.eda", program, &"some words of text\n".repeat(1_000_000)),
        ["some words of text\n"; 2]
    );
}

#[test]
fn ten_million_strings_are_dropped_on_every_way_out() {
    let program =
        "String last(Number n) { Mientras (true) { String inner = \"r\" + n; Retorno inner; } }
        Principal() { String kept;
          Para (Number i = 0; i < 2500000; ++) {
            Mientras (true) { String stopped = \"d\" + i; Detener; }
            last(i); kept = last(i);
            Si (i > 0) { String skipped = \"c\" + i; Continuar; }
          }
          Mostrar(kept); }";
    assert_eq!(output_in_little_memory("p.sbs", program, ""), ["r2499999\n"; 2]);
}

/// Copying at each step would move 4 TB, which no test would live to see.
#[test]
fn appending_takes_linear_time() {
    let program = "String s = \"\"; String more(String t) { Retorno t + \"b\"; }
        Principal() { Para (Number i = 0; i < 1500000; ++) { s = s + \"a\"; s = more(s); } Mostrar(s); }";
    assert!(
        Folder::with("p.sbs", program).run(&["p.sbs"], "").ok() == "ab".repeat(1_500_000) + "\n"
    );
}

#[test]
fn a_swap_helper_allocates_nothing() {
    let program = "void swap(*int a, *int b) { int t = *a; *a = *b; *b = t; }
        int step(int n) { int a = n; int b = 1; *int p = &a; **int q = &p; swap(*q, &b); return a + b; }
        int main() { int n = 0; while (n < 10000000) { int local = step(n); swap(&local, &n); } print(n); return 0; }";
    assert_eq!(output_in_little_memory("p.frb", program, ""), ["10000000\n"; 2]);
    assert!(
        !Folder::with("p.frb", program)
            .aula(&["emit", "llvm", "-O0", "p.frb"])
            .ok()
            .contains("aula_allocate")
    );
}

#[test]
fn variables_that_escape_are_freed_once_nothing_reaches_them() {
    let program = "void aim(**int at, *int p) { *at = p; }
        int step(int n) { [int, 100] a; *int p; aim(&p, a); p[99] = n; return a[99]; }
        int main() { int i; int s; while (i < 4000000) { s = s + step(i); i = i + 1; } print(s); return 0; }";
    assert_eq!(output_in_little_memory("p.frb", program, ""), ["7999998000000\n"; 2]);
}

/// Each cell is reached in one way only, while `churn` fills the heap several times over.
#[test]
fn the_collector_keeps_whatever_can_be_reached() {
    let program = "*int cell(int v) { [int, 9] kept; kept[8] = v; return &kept[8]; }
        int churn() { int i; while (i < 150000) { *cell(0) = -1; i = i + 1; } return 0; }
        int later(*int p, int zero) { return *p + zero; }
        <int, *int> pack(int v) { <int, *int> r; r.1 = cell(v); return r; }
        int unpack(<int, *int> r, int zero) { return *r.1 + zero; }
        int main() {
          *int p = cell(1); [*int, 3] few; few[2] = cell(2); [*int, 3000] many; many[2999] = cell(3);
          **int made; new(made, 2); made[1] = cell(4);
          churn();
          print(*p); print(*few[2]); print(*many[2999]); print(*made[1]);
          print(later(cell(5), churn())); print(cell(6)[churn()]); print(unpack(pack(7), churn()));
          return 0; }";
    assert_eq!(Folder::with("p.frb", program).run(&["p.frb"], "").ok(), "1\n2\n3\n4\n5\n6\n7\n");
}

#[test]
fn a_chain_of_a_million_variables_is_kept_and_let_go() {
    let program = "int main() { int first = 1; *int last = &first; int i;
        while (i < 1000000) { <int, *int> link; link.0 = *last + 1; link.1 = last; last = &link.0; i = i + 1; }
        print(*last); return 0; }";
    assert_eq!(Folder::with("p.frb", program).run(&["p.frb"], "").ok(), "1000001\n");
}

/// Arrays on the stack, on the heap, mapped, and too large to fill again. Each starts afresh twice.
#[test]
fn elements_start_unset_at_every_size() {
    for last in [9, 9_999, 99_999, 9_999_999] {
        for (unset, level) in [(1, "-O0"), (last / 2, "-O2"), (last, "-O2")] {
            let program = format!(
                "|[ declare at: int read at; for round in 1 to 2 --> |[ declare A: array[0..{last}]
                   if round == 1 --> A := A(at : -2139062144) fi; A := A(0 : 7); print A[0] || A[at] ]| rof ]|"
            );
            let folder = Folder::with("p.gusb", program);
            folder.aula(&["build", level, "p.gusb"]).ok();
            // The limit refuses the file that large arrays are mapped from.
            for limit in ["unlimited", "1"] {
                let mut command = folder.command("sh", &["-c", "ulimit -f $0; exec ./p", limit]);
                let outcome = finish(&mut command, unset.to_string());
                assert_eq!(
                    outcome.fails(3, &format!("`A[{unset}]` is read before")).stdout,
                    "7-2139062144"
                );
            }
        }
    }
}

#[test]
fn elements_that_are_never_set_take_no_memory() {
    let program = "|[ declare A: array[0..99999999]; n: int read n; A := A(n : 5)(0 : 6); println A[n / 2] ]|";
    let folder = Folder::with("p.gusb", program);
    folder.aula(&["build", "p.gusb"]).ok();
    let outcome = finish(&mut folder.command("time", &["--format=%M", "./p"]), "1");
    assert_eq!(outcome.stdout, "6\n");
    let peak_kibibytes: u32 = outcome.stderr.trim().parse().unwrap();
    assert!(peak_kibibytes < 10_000, "{peak_kibibytes} KiB");
}

/// valgrind watches only the C library's `malloc`, so the program is linked to that one, through `cc`.
/// `edit` may change its LLVM IR first.
fn under_valgrind(
    folder: &Folder,
    arguments: &[&str],
    leaks: &str,
    input: &str,
    edit: fn(String) -> String,
) -> Outcome {
    let code = folder.aula(&[&["emit", "llvm", "-O0"], arguments].concat()).stdout;
    folder.write("p.ll", edit(code)).aula(&["emit", "runtime"]).ok();
    finish(
        &mut folder
            .command(llvm_tool("llc"), &["-O0", "-relocation-model=pic", "-filetype=obj", "p.ll"]),
        "",
    )
    .ok();
    finish(&mut folder.command("cc", &["p.o", "libaula.a", "-o", "p"]), "").ok();
    let flags = ["-q", "--error-exitcode=99", "--errors-for-leak-kinds=definite", leaks, "./p"];
    finish(&mut folder.command("valgrind", &flags), input)
}

fn check_under_valgrind(language: (&str, &str), leaks_are_errors: bool) {
    let cases = cases::load(language);
    let running =
        cases.par_iter().filter(|case| case.status() != 1 && !case.name.starts_with("runaway"));
    running.for_each(|case| {
        let leaks = if leaks_are_errors && case.status() == 0 {
            "--leak-check=full"
        } else {
            "--leak-check=no"
        };
        let outcome =
            under_valgrind(&case.folder(), &case.arguments(), leaks, case.body("in"), |code| code);
        assert_eq!(outcome.status, case.status(), "{}: {}", case.name, outcome.stderr);
    });
}

#[test]
fn valgrind_catches_a_planted_overrun() {
    let folder = Folder::with("p.frb", "int main() { *int p; new(p, 7); p[6] = 1; return 0; }");
    let run = |edit| under_valgrind(&folder, &["p.frb"], "--leak-check=no", "", edit);
    run(|code| code).ok();
    run(|code| code.replace("i64 7, i64 8)", "i64 2, i64 8)")).fails(99, "Invalid write of size 8");
}

#[test]
fn frabit_is_clean_under_valgrind() {
    check_under_valgrind(LANGUAGES[3], false);
}

#[test]
fn sbscript_is_clean_under_valgrind() {
    check_under_valgrind(LANGUAGES[4], true);
}
