//! The speed of compiled programs, against their C twins.

use crate::sets::{HELD_OUT, Kernel, TEXTUAL, TUNED, UNTUNED};
use crate::timing::{fastest, geometric_mean, medians, output, peak_megabytes, write};
use crate::{AULA, Results};

const HEADER: &str = "| kernel | portable | native | build | memory: aula / C |
| --- | ---: | ---: | ---: | ---: |";

/// Aula's times, divided by clang's.
struct Ratios {
    portable: f64,
    native: f64,
    build: f64,
}

pub fn report(is_wanted: impl Fn(&str) -> bool, results: &mut Results) {
    for set in [HELD_OUT, UNTUNED, TUNED, TEXTUAL] {
        let is_chosen = |kernel: &Kernel| is_wanted(&kernel.source.to_string_lossy());
        let kernels: Vec<Kernel> = set.kernels().filter(is_chosen).collect();
        if kernels.is_empty() {
            continue;
        }
        results.add(&format!("\n## {}\n\n{HEADER}", set.title));
        let rows: Vec<Ratios> =
            kernels.iter().map(|kernel| measure(kernel, set.rounds, results)).collect();
        summarise("portable", rows.iter().map(|row| row.portable).collect());
        summarise("native", rows.iter().map(|row| row.native).collect());
        summarise("build", rows.iter().map(|row| row.build).collect());
    }
}

fn summarise(column: &str, ratios: Vec<f64>) {
    let worst = ratios.iter().copied().fold(0.0, f64::max);
    println!("{column}: geometric mean {:.2}, worst {worst:.2}", geometric_mean(&ratios));
}

fn measure(kernel: &Kernel, rounds: usize, results: &mut Results) -> Ratios {
    let file = kernel.file;
    let size = prepare(kernel);
    let ours = format!("-DN={size}");
    let theirs = format!("-DSIZE={size}");
    let twin = kernel.source.with_extension("c").display().to_string();
    let [building, compiling] = medians(
        [
            &[AULA, "build", &ours, file, "-o", "aula"],
            &["clang-22", "-O2", &theirs, &twin, "-lm", "-o", "clang"],
        ],
        3,
    );
    output(&[AULA, "build", "--cpu=native", &ours, file, "-o", "aula-native"]);
    output(&["clang-22", "-O3", "-march=native", &theirs, &twin, "-lm", "-o", "clang-native"]);
    let expected = output(&["./clang"]);
    for program in ["./aula", "./aula-native"] {
        assert!(
            output(&[program]) == expected,
            "{file}: {program} prints something else than its twin"
        );
    }

    let times = fastest(&["./aula", "./clang", "./aula-native", "./clang-native"], rounds);
    let portable = times[0] / times[1];
    let native = times[2] / times[3];
    let build = building / compiling;
    let memory = format!("{:.1} / {:.1} MB", peak_megabytes("./aula"), peak_megabytes("./clang"));
    results.add(&format!("| `{file}` | {portable:.2} | {native:.2} | {build:.2} | {memory} |"));
    Ratios { portable, native, build }
}

/// Writes the source and the input, and returns the size. Frabit and SBScript cannot read it, so they
/// get it as a constant and from an included file.
pub fn prepare(kernel: &Kernel) -> i64 {
    write(kernel.file, std::fs::read(&kernel.source).expect("the kernel exists"));
    let first = kernel.input.split(' ').next().unwrap_or_default();
    let size: i64 = first.parse().expect("a size is a number");
    let mut input = kernel.input.replace(' ', "\n") + "\n";
    if kernel.file.starts_with("reading") {
        for index in 0..size {
            let whole = index * 48_271 % 2_000_003 - 1_000_000;
            input += &if kernel.file.contains("floats") {
                format!("{whole}.{:03}\n", index % 997)
            } else {
                format!("{whole}\n")
            };
        }
    }
    write("input", input);
    write("size.sbs", format!("Number N = {size};\n"));
    size
}
