//! The speed of the compiler itself.

use crate::timing::{medians, write};
use crate::{AULA, Results};

pub fn report_hello_world(results: &mut Results) {
    write("hello.gusb", "|[ println \"Hello, world!\" ]|\n");
    write("hello.c", "#include <stdio.h>\nint main(void) { puts(\"Hello, world!\"); }\n");
    let [aula, clang] =
        medians([&[AULA, "build", "hello.gusb"], &["clang-22", "-O2", "hello.c"]], 25);
    let size = std::fs::metadata("hello").expect("it was built").len();
    results.add(&format!(
        "\n## Building\n\nBuilding hello world: {:.2} of clang's time ({:.0} ms); the executable has {} KB.",
        aula / clang,
        aula * 1e3,
        size / 1000
    ));
}

/// Loops that run once over a small array are not worth optimising, so they are also put in another.
pub fn report_many_loops(results: &mut Results) {
    let loops =
        |text: &str| (1..=100).map(|step| text.replace('#', &step.to_string())).collect::<String>();
    let ours = loops("for i in 0 to n --> A := A(i : (A[i] + i * #) % 1000) rof;\n");
    let theirs = loops("for (int i = 0; i <= n; i++) A[i] = (A[i] + i * #) % 1000;\n");
    for (what, [ours, theirs]) in [
        ("a hundred loops", [ours.clone(), theirs.clone()]),
        (
            "them inside another loop",
            [
                format!("for k in 1 to n --> {ours} print k rof;"),
                format!("for (int k = 1; k <= n; k++) {{ {theirs} }}"),
            ],
        ),
    ] {
        let start = "|[ declare A: array[0..999]; n: int read n; read A;";
        write("loops.gusb", format!("{start}\n{ours}println A[n] ]|"));
        write("loops.c", format!("int A[1000], n;\nint main(void) {{\n{theirs}return A[n]; }}"));
        let [aula, clang] =
            medians([&[AULA, "build", "loops.gusb"], &["clang-22", "-O2", "loops.c"]], 3);
        results
            .add(&format!("\nBuilding {what}: {:.2} of clang's time ({aula:.2} s).", aula / clang));
    }
}

/// Code that runs once is not worth optimising, so the same block is also measured inside a loop.
pub fn report_growth(results: &mut Results) {
    results.add("\nBuilding one long block. *Growth* is the ratio to the row above.");
    results.add(
        "\n| statements | seconds | growth | inside a loop | growth |\n| ---: | ---: | ---: | ---: | ---: |"
    );
    let mut previous: Option<[f64; 2]> = None;
    for (count, rounds) in [(500, 3), (5_000, 1), (50_000, 1)] {
        write("once.gusb", long_program(count, "", ""));
        write("looped.gusb", long_program(count, "for round in 1 to x -->", "rof"));
        let times =
            medians([&[AULA, "build", "once.gusb"], &[AULA, "build", "looped.gusb"]], rounds);
        let growth = |column: usize| {
            previous.map_or_else(String::new, |previous| {
                format!("{:.1}", times[column] / previous[column])
            })
        };
        results.add(&format!(
            "| {count} | {:.2} | {} | {:.2} | {} |",
            times[0],
            growth(0),
            times[1],
            growth(1)
        ));
        previous = Some(times);
    }
}

fn long_program(statements: usize, before: &str, after: &str) -> String {
    let statement = |number: usize| match number % 4 {
        0 => format!("x := (x * 3 + A[y % 100] + {number}) % 10007"),
        1 => format!("if x > y --> y := y + 1 [] x < {number} --> y := y + x % 7 fi"),
        2 => format!("A := A((x + {number}) % 100 : y - x)"),
        _ => format!("y := (y + A[{}]) % 9973", number % 100),
    };
    let body: Vec<String> = (0..statements).map(statement).collect();
    let start = "|[ declare A: array[0..99]; x, y: int\nread x; read y; for i in 0 to 99 --> A := A(i : x) rof;";
    format!("{start}\n{before}\n{}\n{after};\nprintln x + y ]|\n", body.join(";\n"))
}
