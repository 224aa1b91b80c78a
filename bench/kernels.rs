//! The speed of compiled programs.

use std::path::Path;

use crate::AULA;
use crate::timing::{medians, output, peak_megabytes, write};

const ROUNDS: usize = 7;

/// Each kernel's file, its input, a smaller input for the interpreter, and whether it mostly computes.
const KERNELS: [(&str, &str, &str, bool); 16] = [
    ("sieve.gusb", "10000000 3", "1000000 2", true),
    ("matrix.gusb", "700", "170", true),
    ("matrix_rows.gusb", "900", "170", true),
    ("edit_distance.gusb", "3000 12", "700 3", true),
    ("insertion_sort.gusb", "50000", "4000", true),
    ("queens.gusb", "12", "9", true),
    ("prefix_sums.gusb", "100000 2000", "100000 30", true),
    ("life.gusb", "500 300", "200 12", true),
    ("knapsack.gusb", "2000 100000", "200 20000", true),
    ("calls.unb", "39", "31", true),
    ("collatz.unb", "100000 12", "30000 2", true),
    ("quicksort.frb", "3000000", "100000", true),
    ("mandelbrot.eda", "1200", "250", true),
    ("printing.gusb", "5000000", "2000000", false),
    ("reading.gusb", "5000000", "2000000", false),
    ("strings.sbs", "40000", "15000", false),
];

pub fn report(is_wanted: impl Fn(&str) -> bool) {
    println!(
        "| kernel | clang | gcc | checked C | interpreter | memory: aula / C |\n| --- | ---: | ---: | ---: | ---: | ---: |"
    );
    let mut compute_ratios = Vec::new();
    for (file, size, small_size, computes) in
        KERNELS.into_iter().filter(|(file, ..)| is_wanted(file))
    {
        let ratio = measure(file, size, small_size);
        compute_ratios.extend(computes.then_some(ratio));
    }
    if !compute_ratios.is_empty() {
        let mean = (compute_ratios.iter().map(|ratio| ratio.ln()).sum::<f64>()
            / compute_ratios.len() as f64)
            .exp();
        let worst = compute_ratios.into_iter().fold(0.0, f64::max);
        println!("\nCompute kernels against clang: geometric mean {mean:.2}, worst {worst:.2}.");
    }
}

/// Prints a row of aula's time over each other's, and returns the ratio to clang.
fn measure(file: &str, size: &str, small_size: &str) -> f64 {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("bench/kernels").join(file);
    write(file, std::fs::read(&source).expect("the kernel exists"));
    let twin = source.with_extension("c").display().to_string();
    let constant = supply_size(file, size);

    output(&[AULA, "build", &constant, file, "-o", "aula"]);
    output(&["clang-22", "-O2", &twin, "-o", "clang"]);
    output(&["gcc", "-O2", &twin, "-o", "gcc"]);
    output(&[
        "clang-22",
        "-O2",
        "-fsanitize=signed-integer-overflow,bounds",
        "-fsanitize-trap=all",
        &twin,
        "-o",
        "checked",
    ]);
    let expected = output(&["./clang"]);
    for program in ["./aula", "./gcc", "./checked"] {
        assert!(
            output(&[program]) == expected,
            "{file}: {program} prints something else than clang's"
        );
    }

    let [aula, clang, gcc, checked] =
        medians([&["./aula"], &["./clang"], &["./gcc"], &["./checked"]], ROUNDS);
    let memory = format!("{:.1} / {:.1} MB", peak_megabytes("./aula"), peak_megabytes("./clang"));

    let constant = supply_size(file, small_size);
    output(&[AULA, "build", &constant, file, "-o", "aula"]);
    let [native, interpreted] = medians([&["./aula"], &[AULA, "interpret", &constant, file]], 3);
    let interpreted = format!("1/{:.0}", interpreted / native);
    println!(
        "| `{file}` | {:.2} | {:.2} | {:.2} | {interpreted} | {memory} |",
        aula / clang,
        aula / gcc,
        aula / checked
    );
    aula / clang
}

/// Writes the input. Frabit and SBScript cannot read it, so they get the size another way.
fn supply_size(file: &str, size: &str) -> String {
    let count: i64 =
        size.split(' ').next().and_then(|word| word.parse().ok()).expect("a size is a number");
    let mut input = size.replace(' ', "\n") + "\n";
    if file.starts_with("reading") {
        input.extend(
            (0..count).map(|index| format!("{}\n", index * 48_271 % 2_000_003 - 1_000_000)),
        );
    }
    write("input", input);
    write("size.sbs", format!("Number N = {count};\n"));
    format!("-DN={count}")
}
