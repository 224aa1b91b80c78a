//! Programs on which work done to save time could cost far more than it saves. Their limits are on
//! processor time, and only work of another order would reach them.

use crate::support::{AULA, Folder, finish};

const CELL: &str = "*int cell(int v) { int held = v; return &held; }";

fn run(file: &str, program: &str, input: &str) -> String {
    let command = [AULA, "run", "--no-advice", file];
    Folder::with(file, program).limited("-t 10", &command, input).ok()
}

#[test]
fn a_search_that_ends_early_does_not_pay_for_its_whole_extent() {
    let program = "|[ declare V: array[0..2999999]; cells, gap, at, found: int
        read cells; gap := cells / 2 + 5; found := 0;
        for i in 0 to cells - 1 --> if i != gap --> V := V(i : 1) fi rof;
        for round in 0 to cells -->
          at := gap + 1; if round == 0 --> at := 0 fi;
          do at < cells /\\ V[at] == 0 --> at := at + 1 od;
          if at > gap --> found := found + 1 fi
        rof; println found ]|";
    assert_eq!(run("p.gusb", program, "3000000"), "3000000\n");
}

#[test]
fn a_large_local_array_does_not_force_a_collection() {
    for (element, store, read) in
        [("int", "n * 5000000000", "t[n] / 5000000000"), ("*int", "cell(n)", "*t[n]")]
    {
        let program = format!(
            "{CELL} int use(int n) {{ [{element}, 9000000] t; t[n] = {store}; return {read}; }}
            int main() {{ [*int, 700000] live; int n; int sum;
              while (n < 700000) {{ live[n] = cell(1); n = n + 1; }}
              n = 0; while (n < 2000) {{ sum = sum + use(n); n = n + 1; }}
              print(sum + *live[3]); return 0; }}"
        );
        assert_eq!(run("p.frb", &program, ""), format!("{}\n", 1999 * 2000 / 2 + 1));
    }
}

#[test]
fn memory_that_is_never_touched_allows_no_garbage() {
    for (element, store, read) in
        [("int", "n * 5000000000", "t[0] / 5000000000"), ("*int", "cell(n)", "*t[0]")]
    {
        let program = format!(
            "{CELL} int main() {{ [{element}, 30000000] t; int n;
              while (n < 6000000) {{ t[n / 9000000] = {store}; n = n + *cell(1); }}
              print({read}); return 0; }}"
        );
        let folder = Folder::with("p.frb", program);
        folder.aula(&["build", "--no-advice", "p.frb"]).ok();
        let outcome = finish(&mut folder.command("time", &["--format=%M", "./p"]), "");
        assert_eq!(outcome.stdout, "5999999\n");
        let peak_kibibytes: u32 = outcome.stderr.trim().parse().unwrap();
        assert!(peak_kibibytes < 90_000, "{peak_kibibytes} KiB for {element}");
    }
}

#[test]
fn a_long_ring_of_functions_gets_no_lean_copies() {
    const COUNT: usize = 220;
    let link = |n: usize| {
        let next = (n + 1) % COUNT;
        format!(
            "variable a{n} is integer; variable b{n} is integer; variable c{n} is integer;
            function r{n}(k is integer) return integer begin a{n} = k; b{n} = k; c{n} = k;
            if k == 0 then return {n}; return r{next}(k - 1); end;\n"
        )
    };
    let calls: String = (0..COUNT).map(|n| format!("t = t + r{n}(k); ")).collect();
    let program = (0..COUNT).map(link).collect::<String>()
        + &format!(
            "main is variable k is integer = read_integer(); variable t is integer; {calls} writeln(t); end."
        );
    // Every function is the last of exactly one chain.
    assert_eq!(run("p.unb", &program, "5"), format!("{}\n", COUNT * (COUNT - 1) / 2));
    let listing = Folder::with("p.unb", program).aula(&["emit", "ir", "--no-advice", "p.unb"]).ok();
    assert!(!listing.contains("lean"));
}
