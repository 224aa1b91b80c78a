//! Code that is specialised for the usual case: it is so, and it is still right in the others.

use crate::support::{Folder, finish};

fn listing(folder: &Folder, artefact: &str, file: &str) -> String {
    folder.aula(&["emit", artefact, "--no-advice", file]).ok()
}

#[test]
fn a_narrow_array_holds_its_extremes_and_knows_what_is_unset() {
    for (low, high, stored) in [
        (-127, 127, "stored as i8"),
        (-128, 0, "stored as i16"),
        (0, 128, "stored as i16"),
        (-32639, 32767, "stored as i16"),
        (-32640, 0, "]i32 tracked"),
        (0, 32768, "]i32 tracked"),
    ] {
        let source = format!(
            "|[ declare A, B: array[1..600000]; n, s: int read n; s := 0;
            for i in 1 to 500 --> A := A(2 * i - 1 : {low})(2 * i : {high}) rof; B := A;
            println B[1] || \" \" || B[1000]; for i in 1 to n --> s := s + B[i] rof; println s ]|"
        );
        let folder = Folder::with("p.gusb", source);
        assert!(listing(&folder, "ir", "p.gusb").contains(stored), "{low}..{high}");
        assert_eq!(
            folder.run(&["p.gusb"], "1000").ok(),
            format!("{low} {high}\n{}\n", 500 * (low + high))
        );
        folder.run(&["p.gusb"], "1001").fails(3, "`B[1001]` is read before");
        assert!(!folder.aula(&["emit", "ir", "-g", "-O2", "p.gusb"]).ok().contains("stored as"));
    }
}

#[test]
fn pointers_that_may_meet_agree_on_the_width() {
    let source = "int second([int, 3] copy) { return copy[1]; }
        void put(*int p, int v) { p[5] = v; }
        int main() { [int, 600000] small; [int, 600000] met; [int, 600000] large;
          small[8] = -100; put(met, 1); put(large, 5000000000);
          print(second(&small[7])); print(met[5] + large[5]); return 0; }";
    let folder = Folder::with("p.frb", source);
    let ir = listing(&folder, "ir", "p.frb");
    let narrowed: Vec<_> = ir.lines().filter(|line| line.contains("stored as i8")).collect();
    assert!(
        matches!(narrowed[..], [copy, small] if copy.contains("copy") && small.contains("small")),
        "{ir}"
    );
    assert_eq!(folder.run(&["p.frb"], "").ok(), "-100\n5000000001\n");
}

/// The divisor reaches zero only if `left` is put back before the second run.
#[test]
fn a_lean_recursion_that_fails_reports_its_whole_chain() {
    let source = "variable left is integer = 5;
function share(n is integer) return integer return n / left;
function walk(n is integer) return integer
begin left = left - 1; if n == 0 then return 1; return share(n) + walk(n - 1); end;
main is writeln(walk(1)); writeln(walk(9)); end.";
    let folder = Folder::with("p.unb", source);
    assert!(listing(&folder, "llvm", "p.unb").contains("function.walk.lean"));
    let failure = folder.run(&["p.unb"], "").fails(3, "division by zero: 7 / 0");
    assert_eq!(failure.stdout, "1\n");
    for call in [
        "`share`, called at p.unb:4:56",
        "`walk`, called at p.unb:4:67",
        "`walk`, called at p.unb:5:35",
    ] {
        assert!(failure.stderr.contains(call), "{}", failure.stderr);
    }
}

#[test]
fn a_recursion_that_prints_is_never_run_twice() {
    let source = "function say(n is integer) return integer begin writeln(n); return n; end;
        function down(n is integer) return integer return 6 / say(n) + down(n - 1);
        main is writeln(down(2)); end.";
    let failure = Folder::with("p.unb", source).run(&["p.unb"], "").fails(3, "division by zero");
    assert_eq!(failure.stdout, "2\n1\n0\n");
}

#[test]
fn a_recursive_sum_overflows_only_where_the_calls_would() {
    let source = "variable last is integer; variable sign is integer;
        function sum(n is integer, x is integer) return integer
          if n == 0 then return last else return x + sum(n - 1, x * sign);
        main is last = read_integer(); sign = read_integer();
          writeln(sum(read_integer(), read_integer())); end.";
    let folder = Folder::with("p.unb", source);
    let run = |input| folder.run(&["p.unb"], input);
    assert_eq!(run("5 1 100000 3").ok(), "300005\n");
    assert_eq!(run("5 -1 7 3").ok(), "8\n");
    // The terms alone do not fit, but each sum on the way back does.
    assert_eq!(run("-2000000000 1 3 1000000000").ok(), "1000000000\n");
    // The terms cancel out, but the first sum on the way back does not fit.
    run("2000000000 -1 2 -2000000000").fails(3, "2000000000 + 2000000000");
    run("200000000 1 2 1000000000").fails(3, "1000000000 + 1200000000");
    run("0 1 -1 0").fails(3, "recursion");
}

#[test]
fn each_hot_call_of_a_helper_keeps_only_the_checks_that_it_needs() {
    let source = "function share(a is integer, b is integer) return integer return a / b;
main is variable i is integer = read_integer();
  while true do begin writeln(share(i, 2) + share(6, i)); i = i - 1; end; end.";
    let folder = Folder::with("p.unb", source);
    let ir = listing(&folder, "ir", "p.unb");
    assert!(ir.contains("function share, inlined everywhere"), "{ir}");
    assert_eq!([ir.matches(" quot ").count(), ir.matches(" quot! ").count()], [1, 1], "{ir}");
    let failure =
        folder.run(&["p.unb", "--no-advice"], "2").fails(3, "`share`, called at p.unb:3:45");
    assert_eq!(failure.stdout, "4\n6\n");
}

#[test]
fn a_global_that_calls_change_is_bounded_by_all_that_it_is_given() {
    let program = |last: &str| {
        let source = format!(
            "variable seed is integer = 1;
            function next(n is integer) return integer
            begin variable large is integer = seed * 1000; seed = large - large / 7 * 7; {last} return seed; end;
            main is variable i is integer; for i from 1 to 3 do writeln(next(i)); end."
        );
        Folder::with("p.unb", source)
    };
    assert!(!listing(&program(""), "ir", "p.unb").contains("*!"));
    assert_eq!(program("").run(&["p.unb", "--no-advice"], "").ok(), "6\n1\n6\n");
    let failure = program("if n == 2 then seed = 3000000;").run(&["p.unb", "--no-advice"], "");
    assert_eq!(failure.fails(3, "3000000 * 1000").stdout, "6\n3000000\n");
}

/// Each exponent is tried as a literal, which is compiled apart, and as a parameter.
#[test]
fn squares_roots_and_whole_powers_are_exact() {
    for (base, exponent, result) in [
        ("-1.5", "2", "2.25"),
        ("6.25", "0.5", "2.5"),
        ("0", "0.5", "0"),
        ("-4", "0.5", "nan"),
        ("-3", "5", "-243"),
        ("0", "0", "1"),
        ("2", "-2", "0.25"),
        ("3", "31", "617673396283947"),
        ("10", "255", "1e+255"),
        ("10", "256", "1e+256"),
        ("1.5", "3", "3.375"),
    ] {
        let source = format!(
            "Void show(Number b, Number e) {{ Mostrar(\"{{0}} {{1}}\", b ^ ({exponent}), b ^ e); }}
            Principal() {{ show({base}, {exponent}); }}"
        );
        let printed = Folder::with("p.sbs", source).run(&["p.sbs", "--no-advice"], "").ok();
        assert_eq!(printed, format!("{result} {result}\n"), "{base} ^ {exponent}");
    }
}

/// `r ^ (-1)` shows the sign of a zero.
#[test]
fn a_loop_on_integers_gives_what_floats_would() {
    for (value, output) in [
        ("(i + 4) % 3", "0 inf"),
        // A remainder takes the dividend's sign, and so does its zero.
        ("(0 - i) % 2", "0 -inf"),
        ("(i % 1) * (1 - i)", "0 -inf"),
        // 2^53 + 1 is no float, and rounds to the even one.
        ("(2 ^ 26 * 2 ^ 27 + i - 1) % 2", "0 inf"),
        // The second turn is the first to leave a fraction, and in the next the third.
        ("(r + i * i + 2 * (i % 2)) / 2", "2.75 0.363636363636364"),
        ("(r + 4 * i + i % 2 * 2) / 2", "5.5 0.181818181818182"),
    ] {
        let source = format!(
            "Principal() {{ Number r = 0; Para (Number i = 0; i < 3; ++) {{ r = {value}; }}
              Mostrar(\"{{0}} {{1}}\", r, r ^ (-1)); }}"
        );
        let folder = Folder::with("p.sbs", source);
        assert!(listing(&folder, "ir", "p.sbs").contains("attempt {"), "{value}");
        assert_eq!(
            folder.run(&["p.sbs", "--no-advice"], "").ok(),
            format!("{output}\n"),
            "{value}"
        );
    }
}

#[test]
fn an_error_in_a_loop_on_integers_is_that_of_the_floats() {
    let source = "Number share(Number a, Number b) { Retorno a % b; }
Principal() { Number sum = 0; Para (Number i = 5; i >= 0; --) { sum = sum + share(17, i); } }";
    let folder = Folder::with("p.sbs", source);
    assert!(listing(&folder, "ir", "p.sbs").contains("attempt {"));
    folder.run(&["p.sbs", "--no-advice"], "").fails(3, "`share`, called at p.sbs:2:77");
}

#[test]
fn inlined_calls_stay_in_the_chain_and_free_the_variables_that_they_point_to() {
    let source = "int at([int] v, int i) { return v[i]; }
int pop([int] v, *int top) { *top = *top - 1; return at(v, *top); }
int main() { [int, 4] v; int top = 4; v[0] = 7; while (true) { print(top + pop(v, &top)); } return 0; }";
    let folder = Folder::with("p.frb", source);
    assert!(!listing(&folder, "ir", "p.frb").lines().any(|line| line.contains("&top.")));
    let failure = folder.run(&["p.frb", "--no-advice"], "").fails(3, "index -1");
    assert_eq!(failure.stdout, "4\n3\n2\n8\n");
    let inner = failure.stderr.find("`at`, called at p.frb:2:54");
    let outer = failure.stderr.find("`pop`, called at p.frb:3:76");
    assert!(inner.is_some() && inner < outer, "{}", failure.stderr);
}

/// The large value is in the third block of 1,024, which has stored over its own operands when it is undone.
#[test]
fn a_block_that_is_undone_leaves_no_trace() {
    let source = "|[ declare A: array[0..4999]; n, x, s: int read n; read x; s := 0;
        for i in 0 to 4999 --> A := A(i : 1) rof; A := A(2500 : x);
        for k in 1 to n --> for i in 0 to 4998 --> A := A(i : A[i] + A[i + 1]) rof rof;
        println A[0] || \" \" || A[2498] || \" \" || A[2499] || \" \" || A[2500] || \" \" || A[3000] ]|";
    let folder = Folder::with("p.gusb", source);
    assert!(listing(&folder, "ir", "p.gusb").contains("restore A"));
    let run = |input| folder.run(&["p.gusb", "--no-advice"], input);
    assert_eq!(run("1\n5").ok(), "2 2 6 6 2\n");
    assert_eq!(run("1\n2147483646").ok(), "2 2 2147483647 2147483647 2\n");
    run("1\n2147483647").fails(3, "1 + 2147483647");
    run("2\n2000000000").fails(3, "2000000001 + 2000000001");
}

#[test]
fn a_loop_divides_numbers_of_every_sign_and_size() {
    let source = "int n := Read()\nint base := Read()\nint large := Read()\nwhile n != 0 {
        int rest := n / base\nint other := large / base\nPrint(n - rest * base + other)\nn := rest\n}";
    let folder = Folder::with("p.eda", source);
    assert!(listing(&folder, "ir", "p.eda").contains("} fast {"));
    for (input, output) in [
        ("123 10 0", "3\n2\n1\n"),
        ("-123 10 0", "-3\n-2\n-1\n"),
        ("123 -10 0", "3\n-2\n1\n"),
        ("2147483647 65536 0", "65535\n32767\n"),
        ("4294967297 4294967296 0", "1\n1\n"),
        ("5 10 50000000000", "5000000005\n"),
    ] {
        assert_eq!(folder.run(&["p.eda", "--no-advice"], input).ok(), output, "{input}");
    }
}

#[cfg(target_arch = "x86_64")]
#[test]
fn an_executable_that_uses_avx2_still_runs_on_the_first_x86_64() {
    let source = "|[ declare A: array[0..199999]; n, s: int read n; s := 0;
        for i in 0 to n --> A := A(i : i % 4) rof; for i in 0 to n --> s := s + A[i] rof; println s ]|";
    let folder = Folder::with("p.gusb", source);
    let run_on =
        |cpu: &str| finish(&mut folder.command("qemu-x86_64", &["-cpu", cpu, "./p"]), "199999");
    folder.aula(&["build", "p.gusb"]).ok();
    let code = finish(&mut folder.command("objdump", &["-d", "p"]), "").ok();
    assert!(code.contains("%ymm"));
    for cpu in ["Opteron_G1", "SandyBridge", "max"] {
        assert_eq!(run_on(cpu).stdout, "300000\n", "{cpu}");
    }
    folder.aula(&["build", "--cpu=x86-64-v3", "p.gusb"]).ok();
    assert_eq!(run_on("Opteron_G1").stdout, "", "the old processor must really lack AVX2");
}
