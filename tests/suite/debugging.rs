//! `-g`, as gdb sees it.

use crate::support::{Folder, finish};

/// The values that gdb prints, and its whole output.
fn session(file: &str, program: &str, commands: &str) -> (Vec<String>, String) {
    let folder = Folder::with(file, program);
    folder.aula(&["build", "-g", file]).ok();
    let arguments: Vec<&str> = ["-batch", "-nx", "./p"]
        .into_iter()
        .chain(commands.split("; ").flat_map(|command| ["-ex", command]))
        .collect();
    let outcome = finish(&mut folder.command("gdb", &arguments), "");
    let values = outcome
        .stdout
        .lines()
        .filter(|line| line.starts_with('$'))
        .map(|line| line.split_once(" = ").unwrap().1.into());
    (values.collect(), outcome.stdout + &outcome.stderr)
}

#[test]
fn gdb_breaks_steps_and_prints_variables_and_arrays() {
    let program = "|[ declare n: int; A: array[-1..1]; big: array[1..9000]; ok: bool
  n := 5; A := 7, 8, 9; big := big(9000:4); ok := true;
  |[ declare n: int
    n := 6;
    A := A(0:n)
  ]|;
  println n
]|";
    let (values, all) = session(
        "p.gusb",
        program,
        "break p.gusb:5; run; print n; print A; print big[9000]; print ok; next; print n; print A[0]; print A[-1]",
    );
    assert_eq!(values, ["6", "{7, 8, 9}", "4", "true", "5", "6", "7"], "{all}");
    assert!(all.contains("7\t  println n"), "{all}");
}

#[test]
fn gdb_shows_calls_parameters_and_globals() {
    let program = "variable rate is float = 1.5;\nfunction down(n is integer) return integer\n  if n > 0 then return down(n - 1)\n  else return 0;\nmain is\n  down(2);\nend.";
    let (values, all) =
        session("p.unb", program, "break p.unb:4; run; print rate; up 2; print n; backtrace");
    assert_eq!(values, ["1.5", "2"], "{all}");
    assert!(all.contains("down (n=1) at p.unb:3"), "{all}");
}

#[test]
fn gdb_shows_records_pointers_and_strings() {
    let (values, all) = session(
        "p.frb",
        "int main() {\n<int, bool> r; r<0> = 3; *int p = &r<0>;\nreturn 0; }",
        "break p.frb:3; run; print r; print *p.start",
    );
    assert_eq!(values, ["{_0 = 3, _1 = false}", "3"], "{all}");
    let (values, all) = session(
        "p.sbs",
        "Principal() {\nString s = \"n\" + 1;\nMostrar(s); }",
        "break p.sbs:3; run; print s.text",
    );
    assert!(values[0].ends_with("\"n1\""), "{all}");
}

#[test]
fn gdb_steps_into_a_call_and_shows_what_it_returns() {
    let program = "function fact(n is integer) return integer begin\nif n < 2 then return 1;\nreturn n * fact(n - 1); end;\nmain is\nwriteln(fact(3));\nend.";
    let (_, all) = session("p.unb", program, "break p.unb:5; run; step; finish");
    assert!(
        all.contains("fact (n=3) at p.unb:2") && all.contains("Value returned is $1 = 6"),
        "{all}"
    );
}

#[test]
fn gdb_shows_results_of_every_type() {
    let frabit = "<int, bool> pair() { <int, bool> r; r.0 = 4; return r; }\n*int inside(*int p) { return &p[2]; }\nbool odd(int n) { return n > 2; }
        int main() { [int, 5] a; print(pair().0); print(*inside(a)); print(odd(258)); return 0; }";
    let sbscript = "String word() { Retorno \"a\" + 1; }\nNumber half() { Retorno 0.5; }\nPrincipal() { Mostrar(word() + half()); }";
    for (file, program, function, result) in [
        ("p.frb", frabit, "pair", "{_0 = 4, _1 = false}"),
        ("p.frb", frabit, "inside", "offset = 2, length = 5}"),
        ("p.frb", frabit, "odd", "= true"),
        ("p.sbs", sbscript, "word", "\"a1\", length = 2}"),
        ("p.sbs", sbscript, "half", "= 0.5"),
    ] {
        let (_, all) = session(file, program, &format!("break {function}; run; finish"));
        assert!(
            all.lines().any(|line| line.starts_with("Value returned") && line.ends_with(result)),
            "{all}"
        );
    }
}
