//! What each pass of the optimiser is worth: how much longer the kernels take without it.

use std::fs;

use aula::test_support::pass_names;

use crate::AULA;
use crate::kernels::prepare;
use crate::sets::{HELD_OUT, Kernel, TUNED, UNTUNED};
use crate::timing::{fastest, geometric_mean, output};

const ROUNDS: usize = 9;
const NOTABLE_GAIN: f64 = 1.1;

/// Measures the kernels that `filters` name, or else all that the optimiser was not tuned on.
pub fn report(filters: &[String]) {
    let mut kernels: Vec<Kernel> = HELD_OUT.kernels().chain(UNTUNED.kernels()).collect();
    if !filters.is_empty() {
        kernels.extend(TUNED.kernels());
        kernels.retain(|kernel| filters.iter().any(|filter| kernel.file.contains(filter)));
    }
    let passes = pass_names();
    let rows: Vec<Vec<f64>> = kernels.iter().map(|kernel| slowdowns(kernel, &passes)).collect();
    println!(
        "\n| without | mean of {} | 10% slower | most |\n| --- | ---: | ---: | --- |",
        rows.len()
    );
    for (column, pass) in passes.iter().enumerate() {
        let ratios: Vec<f64> = rows.iter().map(|row| row[column]).collect();
        let notable = ratios.iter().filter(|&&ratio| ratio >= NOTABLE_GAIN).count();
        let most = ratios.iter().zip(&kernels).max_by(|a, b| a.0.total_cmp(b.0));
        let most =
            most.map_or(String::new(), |(ratio, kernel)| format!("{ratio:.2}, `{}`", kernel.file));
        println!("| `{pass}` | {:.3} | {notable} | {most} |", geometric_mean(&ratios));
    }
}

/// For each pass, the time without it over the time with all. Equal executables are timed as one.
fn slowdowns(kernel: &Kernel, passes: &[&str]) -> Vec<f64> {
    let constant = format!("-DN={}", prepare(kernel));
    let mut executables: Vec<Vec<u8>> = Vec::new();
    let mut programs: Vec<String> = Vec::new();
    let mut build = |flag: &str| {
        let program = format!("./program-{}", programs.len());
        output(&[AULA, "build", flag, &constant, kernel.file, "-o", &program]);
        let executable = fs::read(&program).expect("it was built");
        executables.iter().position(|known| *known == executable).unwrap_or_else(|| {
            executables.push(executable);
            programs.push(program);
            programs.len() - 1
        })
    };
    let whole = build("-O2");
    let without: Vec<usize> =
        passes.iter().map(|pass| build(&format!("--without={pass}"))).collect();

    let expected = output(&[&programs[whole]]);
    for program in &programs {
        assert!(
            output(&[program]) == expected,
            "{}: leaving out a pass changes the output",
            kernel.file
        );
    }
    let times = fastest(&programs, ROUNDS);
    eprintln!("{}: {} different executables", kernel.file, programs.len());
    without.into_iter().map(|program| times[program] / times[whole]).collect()
}
