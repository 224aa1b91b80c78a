//! The speed of compiled programs.

use std::path::Path;

use crate::AULA;
use crate::timing::{medians, output, peak_megabytes, times, write};

const ROUNDS: usize = 9;
const HEADER: &str = "| kernel | clang | median | native | gcc | checked C | build | interpreter | memory: aula / C |\n\
                      | --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |";

/// Its file, its input, and a smaller input for the interpreter.
type Kernel = (&'static str, &'static str, &'static str);

const TUNED: &[Kernel] = &[
    ("sieve.gusb", "10000000 3", "1000000 2"),
    ("matrix.gusb", "700", "170"),
    ("matrix_rows.gusb", "900", "170"),
    ("edit_distance.gusb", "3000 12", "700 3"),
    ("insertion_sort.gusb", "50000", "4000"),
    ("queens.gusb", "12", "9"),
    ("prefix_sums.gusb", "100000 2000", "100000 30"),
    ("life.gusb", "500 300", "200 12"),
    ("knapsack.gusb", "2000 100000", "200 20000"),
    ("heap_sort.gusb", "700000", "50000"),
    ("smoothing.gusb", "20000 8000", "20000 100"),
    ("modular_powers.gusb", "5000 40009", "1000 40009"),
    ("ackermann.unb", "10", "8"),
    ("palindromes.unb", "15000000", "500000"),
    ("calls.unb", "39", "31"),
    ("collatz.unb", "100000 12", "30000 2"),
    ("quicksort.frb", "3000000", "100000"),
    ("merge_sort.frb", "1000000", "80000"),
    ("pointer_sums.frb", "20000", "2000"),
    ("shortest_paths.frb", "550", "140"),
    ("mandelbrot.eda", "1200", "250"),
    ("bases.eda", "5000000 7", "400000 7"),
    ("trial_division.eda", "1000000", "100000"),
    ("integral.eda", "50000000", "3000000"),
    ("divisors.sbs", "4000", "2000"),
    ("square_roots.sbs", "3000000", "200000"),
    ("binomial.sbs", "14", "11"),
    ("shell_sort.gusb", "600000", "40000"),
    ("factorial_digits.gusb", "6000", "1200"),
    ("inversions.gusb", "35000", "3000"),
    ("divisor_sums.gusb", "2000000", "150000"),
    ("change.unb", "700", "300"),
    ("happy_numbers.unb", "2000000", "100000"),
    ("coprimes.unb", "2000", "500"),
    ("josephus.eda", "25000000 7", "2000000 7"),
    ("darts.eda", "15000000", "1000000"),
    ("spring.eda", "25000000", "2000000"),
    ("subsequence.frb", "2000", "500"),
    ("maze.frb", "2000", "400"),
    ("derangements.frb", "11", "8"),
    ("harshad.sbs", "1000000", "150000"),
    ("sines.sbs", "2000000", "100000"),
    ("towers.sbs", "26", "20"),
    ("random_walk.eda", "15000000", "1000000"),
    ("triangles.eda", "900", "220"),
    ("stairs.unb", "30", "24"),
];

/// Held out from the tuning. Whoever tunes against one moves it to the others, and writes a new one.
const UNSEEN: &[Kernel] = &[
    ("radix_sort.gusb", "2000000", "100000"),
    ("rod_cutting.gusb", "30000", "2500"),
    ("totients.gusb", "5000000", "300000"),
    ("window_maxima.gusb", "1000000", "50000"),
    ("digits_of_e.gusb", "8000", "1500"),
    ("closure.gusb", "800", "150"),
    ("goldbach.unb", "200000", "20000"),
    ("bisection.unb", "400000", "30000"),
    ("check_digits.unb", "10000000", "400000"),
    ("projectile.eda", "3000", "300"),
    ("persistence.eda", "8000000", "300000"),
    ("priority_queue.frb", "1000000", "50000"),
    ("components.frb", "400", "20"),
    ("polynomials.frb", "15000", "1500"),
    ("colourings.frb", "21", "15"),
    ("medians.frb", "100", "5"),
    ("loans.sbs", "200000", "15000"),
    ("twin_primes.sbs", "800000", "80000"),
    ("arc_length.sbs", "30000000", "1500000"),
    ("periods.eda", "20000", "4000"),
    ("rain_water.gusb", "100000 300", "100000 10"),
    ("rotations.frb", "2001", "61"),
    ("farey.unb", "7000", "1500"),
];

const TEXTUAL: &[Kernel] = &[
    ("printing_floats.eda", "1000000", "1000000"),
    ("printing.gusb", "5000000", "2000000"),
    ("reading.gusb", "5000000", "2000000"),
    ("reading_floats.eda", "2000000", "1000000"),
    ("strings.sbs", "40000", "15000"),
];

pub fn report(is_wanted: impl Fn(&str) -> bool) {
    let [tuned, unseen, textual] = [
        ("Compute kernels that the optimiser was tuned on", TUNED),
        ("Compute kernels that it was not tuned on", UNSEEN),
        ("Printing, reading and strings", TEXTUAL),
    ]
    .map(|(title, kernels)| {
        let kernels: Vec<_> = kernels.iter().filter(|(file, ..)| is_wanted(file)).collect();
        if !kernels.is_empty() {
            println!("\n{title}:\n\n{HEADER}");
        }
        kernels
            .into_iter()
            .map(|&(file, size, small)| measure(file, size, small))
            .collect::<Vec<_>>()
    });
    let computing = [&tuned[..], &unseen].concat();
    for (what, rows, column) in [
        ("Tuned kernels", &tuned, 0),
        ("Unseen kernels", &unseen, 0),
        ("All compute kernels", &computing, 0),
        ("The same, by medians", &computing, 1),
        ("The same, for this processor", &computing, 2),
        ("Building", &[&computing[..], &textual].concat(), 3),
    ] {
        let ratios = rows.iter().map(|row| row[column]);
        let mean = (ratios.clone().map(f64::ln).sum::<f64>() / rows.len() as f64).exp();
        if let Some(worst) = ratios.reduce(f64::max) {
            println!("\n{what}, against clang: geometric mean {mean:.2}, worst {worst:.2}.");
        }
    }
}

/// Prints a row of aula's time over each other's, and returns the ratios to clang: portable,
/// the same by medians, native, and of building.
fn measure(file: &str, size: &str, small_size: &str) -> [f64; 4] {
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
    let timed = times(programs.each_ref().map(std::slice::from_ref), ROUNDS);
    let [aula, clang, gcc, checked, aula_native, clang_native] = timed.map(|times| times.fastest);
    let memory = format!("{:.1} / {:.1} MB", peak_megabytes("./aula"), peak_megabytes("./clang"));

    let constant = supply_size(file, small_size);
    output(&[AULA, "build", &constant, file, "-o", "aula"]);
    let [native, interpreted] = medians([&["./aula"], &[AULA, "interpret", &constant, file]], 3);
    let interpreted = format!("1/{:.0}", interpreted / native);
    let ratios = [
        aula / clang,
        timed[0].median / timed[1].median,
        aula_native / clang_native,
        building / compiling,
    ];
    let columns = [ratios[0], ratios[1], ratios[2], aula / gcc, aula / checked, ratios[3]]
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
        let whole = |index: i64| index * 48_271 % 2_000_003 - 1_000_000;
        input.extend((0..count).map(|index| match file.contains("floats") {
            true => format!("{}.{:03}\n", whole(index), index % 997),
            false => format!("{}\n", whole(index)),
        }));
    }
    write("input", input);
    write("size.sbs", format!("Number N = {count};\n"));
    format!("-DN={count}")
}
