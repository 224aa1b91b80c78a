//! Programs that are very deep, and programs that are very long.

use crate::support::Folder;

/// A file, then a program as: start, what opens a level, the middle, what closes a level, end.
const NESTS: [(&str, [&str; 5]); 22] = [
    ("p.gusb", ["|[ println ", "(", "1", ")", " ]|"]),
    ("p.gusb", ["|[ println ", "- ", "1", "", " ]|"]),
    ("p.gusb", ["|[ println true", " == !true", "", "", " ]|"]),
    ("p.gusb", ["|[ declare A: array[1..1] A := 1; println ", "A[", "1", "]", " ]|"]),
    ("p.gusb", ["|[ declare A: array[1..1] A := 1; println ", "A(1:", "1", ")[1]", " ]|"]),
    ("p.gusb", ["|[ ", "|[ ", "println 1", " ]|", " ]|"]),
    ("p.gusb", ["|[ ", "if true --> ", "println 1", " fi", " ]|"]),
    ("p.gusb", ["|[ declare n: int read n; ", "for i in 1 to n --> ", "println i", " rof", " ]|"]),
    ("p.unb", ["main is ", "begin ", "writeln(1);", " end;", " end."]),
    ("p.unb", ["main is ", "if true then ", "writeln(1)", "", "; end."]),
    ("p.unb", ["main is ", "when 1 is > 0 then ", "writeln(1)", "", "; end."]),
    (
        "p.unb",
        [
            "function f(n is integer) return integer return n; main is writeln(",
            "f(",
            "1",
            ")",
            "); end.",
        ],
    ),
    ("p.unb", ["", "(*", "", "*)", " main is writeln(1); end."]),
    ("p.eda", ["", "if 1 {\n", "Print(1)\n", "}\n", ""]),
    ("p.eda", ["Print(", "!! ", "1", "", ")"]),
    ("p.frb", ["int main() { ", "if (true) { ", "print(1);", " }", " return 0; }"]),
    ("p.frb", ["int main() { ", "*", "int", "", " p; print(1); return 0; }"]),
    ("p.frb", ["int main() { ", "[", "int", ", 1]", " a; print(1); return 0; }"]),
    ("p.frb", ["int main() { ", "<", "int", ">", " r; print(1); return 0; }"]),
    ("p.sbs", ["Principal() { ", "Selecciona (1) 1: { ", "Mostrar(\"1\");", " }", " }"]),
    ("p.sbs", ["Principal() { Mostrar(\"{0}\", 1", " ^ 1", "", "", "); }"]),
    ("p.sbs", ["Principal() { Mostrar(\"{0}\", ", "(0 + ", "1", ")", "); }"]),
];

fn nested(file: &str, [start, open, middle, close, end]: [&str; 5], depth: usize) -> Folder {
    Folder::with(file, [start, &open.repeat(depth), middle, &close.repeat(depth), end].concat())
}

#[test]
fn a_thousand_levels_work_in_every_phase() {
    for (file, nest) in NESTS {
        let folder = nested(file, nest, 1000);
        assert!(["1\n", "true\n"].contains(&&*folder.run(&[file], "1").ok()), "{nest:?}");
        for kind in ["parse", "dot", "ir"] {
            assert!(!folder.aula(&["emit", kind, file]).ok().is_empty());
        }
    }
}

#[test]
fn more_levels_are_refused_with_one_error() {
    for (file, nest) in NESTS {
        for (depth, command) in [(1001, &["check"][..]), (50_000, &["emit", "parse"])] {
            let refusal = nested(file, nest, depth)
                .aula(&[command, &[file]].concat())
                .fails(1, "more than 1000 levels");
            assert_eq!(refusal.stderr.matches("error[").count(), 1, "{nest:?}");
        }
    }
}

#[test]
fn a_source_over_sixteen_mebibytes_is_refused() {
    Folder::with("p.eda", vec![b'\n'; (16 << 20) + 1]).aula(&["check", "p.eda"]).fails(1, "16 MiB");
    Folder::new().aula(&["check", "/dev/zero"]).fails(1, "16 MiB");
}

/// Programs of `count` statements, terms, guards, list elements and printed parts, with their output.
fn long_programs(count: usize) -> [(String, String); 5] {
    let program =
        |body: String| format!("|[ declare x: int; A: array[1..{count}] read x; {body} ]|");
    let guards: Vec<String> =
        (1..=count).rev().map(|value| format!("x == {value} --> x := {}", value + 6)).collect();
    [
        (program("x := x + 1; ".repeat(count) + "print x"), (count + 1).to_string()),
        (program(format!("print {}", vec!["x"; count].join(" + "))), count.to_string()),
        (program(format!("if {} fi; print x", guards.join(" [] "))), "7".into()),
        (program(format!("A := {}; print A[{count}]", vec!["x"; count].join(", "))), "1".into()),
        (program(format!("print {}", vec!["x"; count].join(" || "))), "1".repeat(count)),
    ]
}

#[test]
fn flat_length_is_not_nesting() {
    for (program, output) in long_programs(100_000) {
        assert!(
            crate::support::finish(
                &mut Folder::with("p.gusb", program)
                    .command(crate::support::AULA, &["interpret", "p.gusb"]),
                "1"
            )
            .ok()
                == output
        );
    }
}

#[test]
fn long_programs_are_compiled_in_pieces_that_behave_as_the_whole() {
    for (program, output) in long_programs(3000) {
        let folder = Folder::with("p.gusb", program);
        assert!(folder.aula(&["emit", "ir", "p.gusb"]).ok().contains("outlined"));
        assert!(folder.run(&["p.gusb"], "1").ok() == output);
    }
}

#[test]
fn jumps_and_strings_cross_the_pieces_of_a_long_function() {
    let filler = "s = s + \"\"; n = n + 1;\n".repeat(700);
    let program = format!(
        "String f(Number stop) {{ String s = \"s\"; Number n = 0;
           Para (Number i = 0; i < 9; ++) {{ {filler} Si (i == 0) {{ Continuar; }} {filler} Si (i == stop) {{ Retorno s + n; }} Si (i == 2) {{ Detener; }} {filler} }}
           Retorno n; }}
         Principal() {{ Mostrar(\"{{0}} {{1}}\", f(1), f(5)); }}"
    );
    assert_eq!(Folder::with("p.sbs", program).run(&["p.sbs"], "").ok(), "s2100 4200\n");
}

#[test]
fn a_long_print_that_fails_prints_nothing() {
    let folder = Folder::with(
        "p.gusb",
        format!(
            "|[ declare x: int; A: array[0..1] read x; A := A(0:x); print {}A ]|",
            "x || ".repeat(3000)
        ),
    );
    assert_eq!(folder.run(&["p.gusb"], "1").fails(3, "`A[1]` is read before").stdout, "");
}

#[test]
fn the_terminal_shows_the_first_hundred_errors_and_a_count() {
    let folder = Folder::with(
        "p.gusb",
        format!("|[ {} println 1 ]|", "println !1; println (1 + 2; ".repeat(5000)),
    );
    let stderr = folder
        .aula(&["check", "p.gusb"])
        .fails(1, "9900 more not shown (errors in all: 10000")
        .stderr;
    assert_eq!(stderr.matches("error[").count(), 100);
    // Each names its true column, though only a part of the long line is shown.
    assert!(stderr.contains("p.gusb:1:1402\n"), "{stderr:.3000}");
}

#[test]
fn long_lists_of_parameters_arrive_in_order() {
    let list = |item: fn(usize) -> String| (0..100).map(item).collect::<Vec<_>>().join(", ");
    let program = format!(
        "Void f({}) {{ Mostrar(\"{{0}}{{1}}{{2}}\", s0 + n0 + b0, s37 + n37 + b37, s99 + n99 + b99); }} Principal() {{ f({}); }}",
        list(|n| format!("String s{n}, Number n{n}, Bool b{n}")),
        list(|n| format!("\"<{n}>\", {n}, {}", n % 3 == 1))
    );
    assert_eq!(Folder::with("p.sbs", program).run(&["p.sbs"], "").ok(), "<0>00<37>371<99>990\n");
}

/// LLVM's time can explode on each. The limit is on processor time, and only that would reach it.
#[test]
fn no_shape_of_program_hangs_the_build() {
    let nest = |body: String| {
        format!(
            "{{ int k; while (k < 3) {{ int j; while (j < 3) {{ int i; while (i < 3) {{ {body} i = i + 1; }} j = j + 1; }} k = k + 1; }} }}"
        )
    };
    let arguments = ", x".repeat(4000);
    let on_arrays = |body: String| {
        format!(
            "|[ declare A: array[0..9]; n, s: int read n; s := 0; A := 1, 2, 3, 4, 5, 6, 7, 8, 9, 10; {body} print s ]|"
        )
    };
    for (file, program, output) in [
        (
            "p.frb",
            format!(
                "int main() {{ int u; {} print(u); return 0; }}",
                nest("u = u + 1;".repeat(650))
            ),
            "17550\n",
        ),
        (
            "p.sbs",
            format!(
                "Principal() {{ String x = \"{{3999}}\"; Mostrar(x{arguments}); Mostrar(\"{{0}}\"{arguments}); }}"
            ),
            "{3999}\n{3999}\n",
        ),
        (
            "p.gusb",
            on_arrays(format!(
                "for k in 1 to n --> {} s := s rof;",
                "for i in 1 to 4 --> for j in 1 to 4 --> s := s + A[k] * j rof rof;".repeat(1400)
            )),
            "112000",
        ),
        (
            "p.unb",
            format!(
                "function f({}) return integer return p0 + p1999; main is writeln(f(5){}); end.",
                (0..2000)
                    .map(|number| format!("p{number} is integer = {number}"))
                    .collect::<Vec<_>>()
                    .join(","),
                "+f()+f(1)".repeat(5000)
            ),
            "19997004\n",
        ),
        ("p.gusb", on_arrays("for i in 0 to n --> s := s + A[i] * A[i] rof;".repeat(1000)), "5000"),
        (
            "p.gusb",
            on_arrays(format!(
                "for i in 0 to 9 --> {} s := A[i] rof;",
                "A := A(i:n);".repeat(8000)
            )),
            "1",
        ),
    ] {
        let folder = Folder::with(file, program);
        let mut command = folder.command(
            "sh",
            &["-c", "ulimit -t 25; exec \"$0\" run --no-advice $1", crate::support::AULA, file],
        );
        assert_eq!(crate::support::finish(&mut command, "1").ok(), output);
    }
}
