//! The speed of compiled programs.

use std::path::Path;

use crate::AULA;
use crate::timing::{medians, output, peak_megabytes, write};

const ROUNDS: usize = 5;

/// Each kernel's file, its input, a smaller input for the interpreter, and whether it mostly computes.
const KERNELS: [(&str, &str, &str, bool); 31] = [
    ("sieve.gusb", "10000000 3", "1000000 2", true),
    ("matrix.gusb", "700", "170", true),
    ("matrix_rows.gusb", "900", "170", true),
    ("edit_distance.gusb", "3000 12", "700 3", true),
    ("insertion_sort.gusb", "50000", "4000", true),
    ("queens.gusb", "12", "9", true),
    ("prefix_sums.gusb", "100000 2000", "100000 30", true),
    ("life.gusb", "500 300", "200 12", true),
    ("knapsack.gusb", "2000 100000", "200 20000", true),
    ("heap_sort.gusb", "700000", "50000", true),
    ("smoothing.gusb", "20000 8000", "20000 100", true),
    ("modular_powers.gusb", "5000 40009", "1000 40009", true),
    ("ackermann.unb", "10", "8", true),
    ("palindromes.unb", "15000000", "500000", true),
    ("calls.unb", "39", "31", true),
    ("collatz.unb", "100000 12", "30000 2", true),
    ("quicksort.frb", "3000000", "100000", true),
    ("merge_sort.frb", "1000000", "80000", true),
    ("pointer_sums.frb", "20000", "2000", true),
    ("shortest_paths.frb", "550", "140", true),
    ("mandelbrot.eda", "1200", "250", true),
    ("bases.eda", "5000000 7", "400000 7", true),
    ("trial_division.eda", "1000000", "100000", true),
    ("integral.eda", "50000000", "3000000", true),
    ("divisors.sbs", "4000", "2000", true),
    ("square_roots.sbs", "3000000", "200000", true),
    ("binomial.sbs", "14", "11", true),
    ("printing_floats.eda", "1000000", "1000000", false),
    ("printing.gusb", "5000000", "2000000", false),
    ("reading.gusb", "5000000", "2000000", false),
    ("strings.sbs", "40000", "15000", false),
];

pub fn report(is_wanted: impl Fn(&str) -> bool) {
    println!(
        "| kernel | clang | native | gcc | checked C | build | interpreter | memory: aula / C |\n| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |"
    );
    let (mut computing, mut native, mut building) = (Vec::new(), Vec::new(), Vec::new());
    for (file, size, small_size, computes) in
        KERNELS.into_iter().filter(|(file, ..)| is_wanted(file))
    {
        let [portable_ratio, native_ratio, build_ratio] = measure(file, size, small_size);
        computing.extend(computes.then_some(portable_ratio));
        native.extend(computes.then_some(native_ratio));
        building.push(build_ratio);
    }
    for (what, ratios) in [
        ("Compute kernels", computing),
        ("The same, for this processor", native),
        ("Building", building),
    ] {
        let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        if let Some(worst) = ratios.into_iter().reduce(f64::max) {
            println!("\n{what}, against clang: geometric mean {mean:.2}, worst {worst:.2}.");
        }
    }
}

/// Prints a row of aula's time over each other's, and returns the ratios to clang: portable, native, and of building.
fn measure(file: &str, size: &str, small_size: &str) -> [f64; 3] {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("bench/kernels").join(file);
    write(file, std::fs::read(&source).expect("the kernel exists"));
    let twin = source.with_extension("c").display().to_string();
    let constant = supply_size(file, size);

    let [building, compiling] = medians(
        [
            &[AULA, "build", &constant, file, "-o", "aula"],
            &["clang-22", "-O2", &twin, "-lm", "-o", "clang"],
        ],
        3,
    );
    output(&[AULA, "build", "--cpu=native", &constant, file, "-o", "aula-native"]);
    output(&["clang-22", "-O3", "-march=native", &twin, "-lm", "-o", "clang-native"]);
    output(&["gcc", "-O2", &twin, "-lm", "-o", "gcc"]);
    output(&[
        "clang-22",
        "-O2",
        "-fsanitize=signed-integer-overflow,bounds",
        "-fsanitize-trap=all",
        &twin,
        "-lm",
        "-o",
        "checked",
    ]);
    let expected = output(&["./clang"]);
    for program in ["./aula", "./aula-native", "./gcc", "./checked"] {
        assert!(
            output(&[program]) == expected,
            "{file}: {program} prints something else than clang's"
        );
    }

    let programs = ["./aula", "./clang", "./gcc", "./checked", "./aula-native", "./clang-native"];
    let [aula, clang, gcc, checked, aula_native, clang_native] =
        medians(programs.each_ref().map(std::slice::from_ref), ROUNDS);
    let memory = format!("{:.1} / {:.1} MB", peak_megabytes("./aula"), peak_megabytes("./clang"));

    let constant = supply_size(file, small_size);
    output(&[AULA, "build", &constant, file, "-o", "aula"]);
    let [native, interpreted] = medians([&["./aula"], &[AULA, "interpret", &constant, file]], 3);
    let interpreted = format!("1/{:.0}", interpreted / native);
    let ratios = [aula / clang, aula_native / clang_native, building / compiling];
    let columns = [ratios[0], ratios[1], aula / gcc, aula / checked, ratios[2]]
        .map(|ratio| format!("{ratio:.2}"));
    println!("| `{file}` | {} | {interpreted} | {memory} |", columns.join(" | "));
    ratios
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
