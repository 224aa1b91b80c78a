//! Deep and runaway recursion, with frames of every size and in little memory.

use crate::support::{AULA, Folder, Outcome};

const TOO_DEEP: &str = "the recursion is too deep";

/// What the executable does under `limit` at each level.
fn built(file: &str, program: &str, limit: &str) -> [Outcome; 3] {
    let folder = Folder::with(file, program);
    ["-O0", "-O2", "-g"].map(|level| {
        folder.aula(&["build", "--no-advice", level, file]).ok();
        folder.limited(limit, &["./p"], "")
    })
}

#[test]
fn a_chain_of_inlined_frames_does_not_reach_the_heap() {
    let link =
        |n| format!("int h{n}(int n) {{ [int, 126] a; a[n] = n; return h{}(a[1]); }}\n", n + 1);
    let program = (0..40).map(link).collect::<String>()
        + "int h40(int n) { return n; }
           int down(int n) { int r = h0(1); if (n > 0) { r = down(n - 1) - h0(2); } return r; }
           int main() { *int p; new(p, 500000); print(down(150000));
             int i; int dirty; while (i < 500000) { if (p[i] != 0) { dirty = dirty + 1; } i = i + 1; }
             print(dirty); return 0; }";
    assert_eq!(Folder::with("p.frb", program).run(&["p.frb"], "").ok(), "1\n0\n");
}

#[test]
fn long_argument_lists_stop_like_any_other_recursion() {
    let arguments = ", \"a\"".repeat(1900);
    for body in [
        format!("Si (n < 0) {{ Mostrar(m{arguments}); }} f(n + 1);"),
        format!("Mostrar(m{arguments}, f(n + 1));"),
    ] {
        let program = format!(
            "String m = \"\"; String f(Number n) {{ {body} Retorno m; }} Principal() {{ f(0); }}"
        );
        Folder::with("p.sbs", program).run(&["p.sbs"], "").fails(3, TOO_DEEP);
    }
}

#[test]
fn a_small_recursive_function_may_have_a_large_frame() {
    let pointers: String = (0..43).map(|n| format!("*int p{n}; ")).collect();
    let program = format!(
        "int f(int n) {{ {pointers} int r; if (n > 0) {{ r = f(n - 1); }} return r; }} int main() {{ print(f(3)); return 0; }}"
    );
    assert_eq!(Folder::with("p.frb", program).run(&["p.frb"], "").ok(), "0\n");
}

#[test]
fn a_limited_address_space_has_room_for_deep_calls_and_a_large_heap() {
    let program = "int depth(int n) { int r; if (n > 0) { r = depth(n - 1) + 1; } return r; }
        int main() { print(depth(100000)); *int p; new(p, 28000000); p[27999999] = 7; print(p[27999999]); print(depth(100000)); return 0; }";
    for outcome in built("p.frb", program, "-v 262144") {
        assert_eq!(outcome.ok(), "100000\n7\n100000\n");
    }
}

/// The budget would allow 2 GiB of these frames, so it is the guard that stops them.
#[test]
fn the_stack_running_out_first_is_the_ordinary_error() {
    for length in [100, 2000] {
        let program = format!(
            "int f(int n, *int p) {{ [int, {length}] a; a[n / 100000] = *p;\nreturn f(n + 1, a) + a[1]; }}
             int main() {{ int v; print(5); return f(0, &v); }}"
        );
        for outcome in built("p.frb", &program, "-v 65536") {
            assert_eq!(outcome.fails(3, "another call to `f`\n --> p.frb:2:8").stdout, "5\n");
        }
    }
}

#[test]
fn the_size_of_the_ordinary_stack_does_not_matter() {
    let arrays: String =
        (0..15).map(|n| format!("[int, 2000] a{n}; a{n}[1999] = 1; s = s + last(a{n});")).collect();
    let program = format!(
        "int last(*int p) {{ return p[1999]; }} int main() {{ int s; {arrays} print(s); return 0; }}"
    );
    for outcome in built("p.frb", &program, "-s 64") {
        assert_eq!(outcome.ok(), "15\n");
    }
}

#[test]
fn the_interpreter_stops_a_runaway_in_little_memory() {
    let deep_call = format!("{}f(n + 1){}", "(n + ".repeat(55), ")".repeat(55));
    for (file, program, message) in [
        (
            "p.unb",
            format!(
                "function f(n is integer) return integer return {deep_call}; main is writeln(f(0)); end."
            ),
            TOO_DEEP,
        ),
        (
            "p.frb",
            "int f(int n) { [int, 900] a; *int p = &n; return f(*p); } int main() { return f(0); }"
                .into(),
            "out of memory",
        ),
    ] {
        Folder::with(file, program)
            .limited("-v 524288", &[AULA, "interpret", file], "")
            .fails(3, message);
    }
}

#[test]
fn a_chain_that_is_pieced_together_is_true_and_says_so() {
    for length in [100, 1100, 1500, 2040] {
        let program = format!(
            "int dig(int n, *int p) {{ [int, {length}] rows; rows[n / 900000] = p[0];
            return dig(n + 1, rows) - rows[1]; }}\nint main() {{ int seed; return dig(0, &seed); }}"
        );
        for outcome in built("p.frb", &program, "-v 65536") {
            let stderr = outcome.fails(3, "this chain of calls may be incomplete").stderr;
            assert!(stderr.contains("p.frb:2:20, again and again"), "{stderr}");
            assert!(stderr.contains("called at p.frb:3:31"), "{stderr}");
        }
    }
}

#[test]
fn a_frame_does_not_grow_with_the_calls_in_its_function() {
    let parameters: Vec<String> = (0..50).map(|n| format!("*bool flag{n}")).collect();
    let wide_calls = format!("wide({});", ["null"; 50].join(", ")).repeat(30);
    let large_results = "s = s + block().0[n];".repeat(60);
    for (unused, depth) in [(wide_calls, 100_000), (large_results, 20_000)] {
        let program = format!(
            "void wide({}) {{ print(0); }}
            <[int, 100], int> block() {{ <[int, 100], int> b; print(0); return b; }}
            int down(int n) {{ int s; if (n < 0) {{ {unused} }} if (n > 0) {{ s = down(n - 1) + 2; }} return s; }}
            int main() {{ print(down({depth})); return 0; }}",
            parameters.join(", ")
        );
        assert_eq!(
            Folder::with("p.frb", program).run(&["p.frb"], "").ok(),
            format!("{}\n", 2 * depth)
        );
    }
}
