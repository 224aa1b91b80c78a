//! Which checks the optimiser removes, and that the rest fail exactly as before.

use crate::support::Folder;

const START: &str = "|[ declare A, B, C: array[0..99]; n, x, s, j: int\nread n; read x; s := 0;\n";

fn program(body: &str) -> Folder {
    Folder::with("p.gusb", format!("{START}{body} ]|"))
}

/// The statements of the IR, where `!` marks a check.
fn optimised(folder: &Folder, file: &str) -> String {
    let listing = folder.aula(&["emit", "ir", "--no-advice", file]).ok();
    let code: Vec<&str> =
        listing.lines().filter(|line| !line.trim_start().starts_with(';')).collect();
    code.join("\n").split_once("\n{").unwrap().1.replace("!=", "≠")
}

/// The fastest copy of the last versioned loop.
fn fastest(ir: &str) -> &str {
    ir.rsplit_once("} fast {").expect("a loop is versioned").1.split_once(" checked {").unwrap().0
}

#[test]
fn ranges_and_definite_assignment_remove_every_check() {
    for body in [
        "for i in 0 to 99 --> A := A(i : i * i) rof; println A[x % 100] + A[7]; println A",
        "if 0 <= n /\\ n < 99 --> A := A(n + 1 : n * 1000) fi",
        "if x > 0 --> j := 1 [] true --> j := 2 fi; println 100 / j",
        "x := x % 7; j := 0; do j < 100 --> A := A(j : x - j); j := j + 1 od",
        "j := 0; do j < 99 --> j := j + 1 od; A := A(j : 1)",
        "if n > 0 /\\ x > 0 --> println n - n / x * x fi",
    ] {
        let ir = optimised(&program(body), "p.gusb");
        assert!(!ir.contains('!') && !ir.contains("fast"), "{ir}");
    }
}

#[test]
fn a_check_that_can_fail_stays() {
    for (body, check) in [
        ("A := A(n : 1)", "in! 0..99"),
        ("println n + 1", "+!"),
        ("println 1 / n", "div!"),
        ("if x > 0 --> j := 1 fi; println j", "j.6!"),
    ] {
        assert!(optimised(&program(body), "p.gusb").contains(check), "{body}");
    }
}

#[test]
fn versioned_loops_have_a_copy_without_checks() {
    let fill = "for i in 0 to n --> A := A(i : i % 9); B := B(i : x); C := C(i : 0) rof;";
    for body in [
        "for i in 1 to n --> s := s + A[i] * A[i - 1] rof",
        "for i in 0 to n --> s := s + B[i] * B[i] rof",
        "for k in 0 to n --> for i in 0 to n --> C := C(i : C[i] + A[k] * A[i]) rof rof",
        "j := n; do j > 0 /\\ A[j - 1] > x --> A := A(j : A[j - 1]); j := j - 1 od",
        "j := 0; do j <= n --> A := A(j : 0); j := j + x od",
        "j := 0; do j < n --> s := s + B[j]; j := j + 1 od",
        "j := n; do j > 0 --> s := s - A[j] * B[j]; j := j - 1 od",
    ] {
        let ir = optimised(&program(&format!("{fill} {body}; println s + B[0]")), "p.gusb");
        assert!(!fastest(&ir).contains('!'), "{body}\n{ir}");
    }
}

#[test]
fn a_loop_through_a_pointer_has_a_copy_without_checks() {
    let source = "void clear(*int v, int n) { int i = 0; while (i < n) { v[i] = 0; i = i + 1; } } int main() { [int, 9] a; clear(a, 9); return 0; }";
    assert!(!fastest(&optimised(&Folder::with("p.frb", source), "p.frb")).contains('!'));
}

#[test]
fn a_small_choice_in_a_loop_has_arms_without_checks() {
    let body = "do x != 1 --> if x % 2 == 0 --> x := x / 2 [] true --> x := 3 * x + 1 fi od";
    assert!(!fastest(&optimised(&program(body), "p.gusb")).contains('!'));
}

#[test]
fn an_optimised_loop_fails_halfway_exactly_as_written() {
    let fill = "for i in 0 to 49 --> A := A(i : x) rof;";
    for (body, input, output, message) in [
        (
            "for i in 97 to n --> B := B(i : 1); print i rof",
            "200\n0",
            "979899",
            "index 100 is outside `B`",
        ),
        ("for i in 48 to n --> print A[i] rof", "60\n3", "33", "`A[50]` is read before"),
        ("for i in 0 to n --> s := s + A[i] rof", "49\n100000000", "", "2100000000 + 100000000"),
        (
            "for i in 1 to n --> A := A(i : A[i - 1] + A[i]) rof",
            "49\n500000000",
            "",
            "2000000000 + 500000000",
        ),
        (
            "for i in 51 to n --> A := A(i : A[i - 1] + 1) rof",
            "60\n0",
            "",
            "`A[50]` is read before",
        ),
        (
            "for k in 1 to 9 --> print k; for i in 0 to n --> A := A(i : A[i] + 600000000) rof rof",
            "49\n0",
            "1234",
            "1800000000 + 600000000",
        ),
        (
            "for k in 1 to 9 --> for i in 0 to n --> A := A(i : A[i] + 1) rof; A := A(7 : 2147483647); print k rof",
            "49\n0",
            "1",
            "2147483647 + 1",
        ),
        (
            "j := 1; do j <= n --> A := A(j : 0); j := j + x; print j od",
            "50\n-1",
            "0-1",
            "index -1 is outside",
        ),
        (
            "s := 2147483645; for i in 0 to n --> if A[i] > 0 --> s := s + 1 fi; print i rof",
            "9\n1",
            "01",
            "2147483647 + 1",
        ),
        // The values grow too large only after the loop has run in blocks.
        (
            "for k in 1 to 9 --> s := 0; for i in 0 to n --> s := s + A[i] rof; print k; A := A(k : 0 - 1000000000) rof",
            "49\n0",
            "123",
            "-2000000000 + -1000000000",
        ),
        (
            "for k in 1 to 9 --> s := 0; for i in 0 to n --> s := s + A[i] rof; print k; for i in 0 to n --> A := A(i : k * 40000000) rof rof",
            "49\n0",
            "12",
            "2080000000 + 80000000",
        ),
        (
            "A := A(9 : 2147483647); for k in 0 to n --> s := 0; for i in 0 to k --> s := s + A[i] rof; print k rof",
            "49\n1",
            "012345678",
            "9 + 2147483647",
        ),
        // A counter that may stand still does not limit how often a sum grows.
        (
            "j := 0; do j < n --> s := s + 1000000000; if s < 0 --> j := j + 1 fi od",
            "1\n0",
            "",
            "2000000000 + 1000000000",
        ),
        // The arm that is not taken would overflow from the start.
        (
            "for i in 1 to n --> if i == 4 --> x := x * 3 [] true --> x := x - 1 fi; print i rof",
            "9\n1000000000",
            "123",
            "999999997 * 3",
        ),
        ("for i in 0 to n --> print 6 / (x - i) rof", "9\n2", "36", "division by zero: 6 / 0"),
    ] {
        assert_eq!(
            program(&format!("{fill} {body}")).run(&["p.gusb"], input).fails(3, message).stdout,
            output,
            "{body}"
        );
    }
}

#[test]
fn updating_an_array_copies_nothing() {
    let folder = program("A := A(n : x); A := A(n : A[x])(x : A[n]); println A(n : 1)(x : 2)[s]");
    assert!(!folder.aula(&["emit", "llvm", "-O0", "p.gusb"]).ok().contains("memcpy"));
    assert!(program("A := B").aula(&["emit", "llvm", "-O0", "p.gusb"]).ok().contains("memcpy"));
}

#[test]
fn dividing_by_a_reciprocal_is_exact_at_every_extreme() {
    let reading = "|[ declare a, d, n: int do true --> read d; read n; for i in 1 to n --> read a; println a / d || \" \" || a % d rof od ]|";
    let largest = i32::MAX;
    let mut input = String::new();
    let mut expected = String::new();
    let mut random = fastrand::Rng::with_seed(1);
    let scattered: Vec<i32> =
        (0..400).map(|_| (random.i32(1..largest) >> random.u32(..31)).max(1)).collect();
    for divisor in
        [1, 2, 3, 7, 1 << 30, largest / 2, largest - 1, largest].into_iter().chain(scattered)
    {
        let last = largest / divisor * divisor;
        let dividends = [0, 1, divisor - 1, divisor, last - 1, last, largest, random.i32(..)];
        input += &format!("{divisor}\n{}\n", dividends.len());
        for a in dividends {
            input += &format!("{a}\n");
            expected += &format!("{} {}\n", a.div_euclid(divisor), a.rem_euclid(divisor));
        }
    }
    let folder = Folder::with("p.gusb", reading);
    assert!(folder.aula(&["emit", "llvm", "--no-advice", "p.gusb"]).ok().contains("reciprocal"));
    assert!(
        folder.run(&["p.gusb", "--no-advice"], input).fails(3, "end of input").stdout == expected
    );
}

#[test]
fn what_lies_below_the_size_of_a_filled_array_is_known_to_be_set() {
    let counted = "for i in 0 to n - 1 --> A := A(i : x) rof;";
    let stepped = "A := A(0 : 1); j := 1; do j < n --> A := A(j : x); j := j + 1 od;";
    for (reading, is_proven) in [
        ("j := n - 1; do j > 0 --> s := A[j]; j := j / 2 od", true),
        ("j := n; do j > 0 --> s := A[j]; j := j / 2 od", false),
        ("j := 2 * x; if j < n --> s := A[j] fi", true),
        ("j := 2 * x; if j <= n --> s := A[j] fi", false),
        ("if x < n /\\ s < n + 1 --> s := A[(x + s) / 2] fi", true),
        ("if x <= n /\\ s <= n --> s := A[x + (s - x) / 2] fi", false),
        ("if n > 0 --> s := A[x % n] fi", true),
        ("n := n + 1; s := A[n - 1]", false),
        ("j := n - 1; do j > 0 --> s := A[n - 1]; read n; j := j - 1 od", false),
        ("A := B; s := A[n - 1]", false),
    ] {
        for fill in [counted, stepped] {
            let folder = program(&format!("{fill} {reading}; println s"));
            let listing = folder.aula(&["emit", "ir", "--no-advice", "p.gusb"]).ok();
            assert_eq!(!listing.contains("tracked"), is_proven, "{fill} {reading}\n{listing}");
        }
    }
}

#[test]
fn an_element_that_a_filling_has_missed_is_still_unset() {
    for (fill, missed) in [
        ("for i in 1 to n --> A := A(i : 1) rof", 0),
        ("for i in 0 to n --> A := A(i + 1 : 1) rof", 0),
        ("for i in 0 to n - 1 --> A := A(i : 1) rof", 5),
        ("for i in 0 to n --> if i != 3 --> A := A(i : 1) fi rof", 3),
        ("j := 0; do j < n --> A := A(j : 1); j := j + 1 od", 5),
        ("j := 0; do j <= n --> j := j + 1; A := A(j : 1) od", 0),
        ("j := 0; do j <= n --> A := A(j : 1); j := j + 1; j := j + x od", 1),
        ("n := 2; for i in 0 to n --> A := A(i : 1); n := 5 rof", 3),
    ] {
        program(&format!("{fill}; for i in 0 to n --> s := s + A[i] rof; println s"))
            .run(&["p.gusb", "--no-advice"], "5\n1")
            .fails(3, &format!("`A[{missed}]` is read before"));
    }
}

#[test]
fn a_choice_that_only_counts_overflows_only_when_it_is_taken() {
    let body = "s := x; do n > 0 --> if n % 4 == 1 --> s := s + 1 fi; print n; n := n - 1 od";
    let folder = program(&format!("{body}; println \" \" || s"));
    assert!(optimised(&folder, "p.gusb").contains("+! i32("));
    assert_eq!(folder.run(&["p.gusb"], "4\n2147483646").ok(), "4321 2147483647\n");
    assert_eq!(
        folder.run(&["p.gusb"], "7\n2147483646").fails(3, "2147483647 + 1").stdout,
        "765432"
    );
}

#[test]
fn a_choice_that_only_counts_gives_no_value_to_its_counter() {
    let body = "if x > 0 --> j := 1 fi; do n > 0 --> if n > 5 /\\ j > 0 --> j := j + 1 fi; n := n - 1 od; println j";
    assert_eq!(program(body).run(&["p.gusb"], "7\n1").ok(), "3\n");
    program(body).run(&["p.gusb"], "3\n0").fails(3, "`j` is read before");
}

#[test]
fn a_loop_in_64_bits_runs_up_to_either_end_of_its_type() {
    let source = "int from := Read()\nint last := Read()\nint i\nfor i := from to last {\nPrint(i - from)\n}";
    let folder = Folder::with("p.eda", source);
    for (from, to, output) in [
        (i64::MAX - 3, i64::MAX - 1, "0\n1\n"),
        (i64::MAX - 2, i64::MAX, "0\n1\n"),
        (i64::MIN, i64::MIN + 1, "0\n"),
        (i64::MIN + 2, i64::MIN, "0\n-1\n"),
    ] {
        assert_eq!(folder.run(&["p.eda"], format!("{from} {to}")).ok(), output, "{from} to {to}");
    }
}

/// `tens * 10 < 70` bounds `tens` only while the product is checked, and it is proven not to overflow.
#[test]
fn a_proof_does_not_rest_on_what_applying_it_changes() {
    let source = "|[ declare T: array[0..4999999]; cells, x, tens, at, turns: int
        read cells; read x; read turns; read at;
        for i in 0 to cells - 1 --> T := T(i : 1) rof;
        x := x % 5000; tens := x / 10; at := at % 5000000 - 1;
        if at < cells -->
          if tens * 10 < 70 --> if 2 * at <= cells + tens --> print \"\" fi fi;
          do turns > 0 -->
            if 4000000 <= at --> T := T(cells - 4000001 : turns) fi;
            at := 4000000; turns := turns - 1
          od;
          println T[0]
        fi ]|";
    let folder = Folder::with("p.gusb", source);
    folder.run(&["p.gusb", "--no-advice"], "8\n31\n2\n1\n").fails(3, "-3999993");
}

#[test]
fn forgetting_facts_costs_only_precision() {
    for count in 120..132 {
        let crowd: String = (0..count).map(|n| format!("variable w{n} is integer; ")).collect();
        let source = format!(
            "main is variable seen is integer; variable tens is integer;
            variable given is integer = read_integer(); {crowd}
            tens = given / 10; when given is > 0 then write(\"\") else write(\"\"); seen = 0;
            if tens * 10 < 70 then while w99 < 4 do begin write(seen); seen = seen + 1; w99 = w99 + 1; end;
            end."
        );
        assert_eq!(Folder::with("p.unb", source).run(&["p.unb", "--no-advice"], "31").ok(), "0123");
    }
}
