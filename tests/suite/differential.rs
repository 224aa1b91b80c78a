//! Native code against the interpreter.

use aula::test_support::{self, Engine, Thresholds};
use rayon::prelude::*;

use crate::common::random::{Sample, Trial, Writer, agree, examine, garbage, searches, seeds};
use crate::support::{AULA, Folder, Outcome, finish};

fn compare(sample: &Sample, trial: Trial) -> Result<Outcome, String> {
    let folder = Folder::with(sample.file, sample.text());
    let overflow = if trial.wraps { "--overflow=wrap" } else { "--overflow=trap" };
    let run = |engine: &[&str]| {
        // The programs end at once, so one that the limit on processor time kills was slow to build.
        let limited = ["-c", "ulimit -t 10; exec \"$0\" \"$@\"", AULA];
        finish(
            &mut folder.command("sh", &[&limited, engine, &[overflow, sample.file]].concat()),
            &sample.input,
        )
    };
    let pieces = format!("--piece-size={}", trial.piece_size());
    let blocks = format!("--block-length={}", trial.block_length());
    let others: [&[&str]; 7] = [
        &["-O1"],
        &["-O3"],
        &["-g"],
        &["-g", "-O2"],
        &["-O2", &pieces, &blocks, "--narrow-from=0"],
        &["-O0", &pieces],
        &["-O2", "--cpu=generic"],
    ];
    let expected = run(&["interpret"]);
    for flags in [&["-O0"][..], &["-O2", &blocks], others[trial.seed as usize % others.len()]] {
        agree(&expected, &run(&[&["run"], flags].concat()), flags)?;
    }
    Ok(expected)
}

#[test]
fn the_engines_agree() {
    examine(seeds("AULA_FUZZ_PROGRAMS", 200), compare);
}

/// How many instructions the executable runs, and what it prints.
fn instructions(sample: &Sample, level: &str) -> (u64, String) {
    let folder = Folder::with(sample.file, sample.text());
    folder.aula(&["build", "--no-advice", "--cpu=generic", level, sample.file]).ok();
    let flags = ["--tool=cachegrind", "--cache-sim=no", "--cachegrind-out-file=counts", "./p"];
    let outcome = finish(&mut folder.command("valgrind", &flags), &sample.input);
    let counts = folder.read("counts");
    let total = counts.lines().find_map(|line| line.strip_prefix("summary: ")).unwrap();
    (total.trim().parse().unwrap(), outcome.stdout)
}

/// Work is counted, so the machine's speed and load do not matter.
#[test]
fn no_random_program_falls_off_a_cliff() {
    const TO_START: u64 = 200_000;
    /// The interpreter itself takes about this many instructions for an iteration that allocates.
    const PER_STEP: u64 = 1000;
    seeds("AULA_FUZZ_CLIFFS", 16).into_par_iter().for_each(|seed| {
        // Every engine clears a local array at each call, and valgrind counts a byte as an instruction.
        let (sample, cleared) = match seed % 2 {
            0 => (searches::sample_of_size(Writer::new(seed), 20_000), 0),
            _ => (garbage::sample_of_length(Writer::new(seed), 3000), 3000 * 32),
        };
        let mut program = test_support::check(sample.file, &sample.text());
        let unoptimised = Engine::Audit { level: 0, thresholds: Thresholds::default() };
        let expected = test_support::run(&mut program, unoptimised, &sample.input).unwrap();
        let [(slow, _), (fast, output)] = ["-O0", "-O2"].map(|level| instructions(&sample, level));
        let steps = expected.work.steps;
        let report = format!("seed {seed}: {steps} steps, {slow} and {fast}\n{}", sample.text());
        assert_eq!(output, expected.stdout, "{report}");
        assert!(fast <= 2 * slow + TO_START, "-O2 is slower than -O0; {report}");
        assert!(slow <= (PER_STEP + cleared) * steps + TO_START, "native code is slow; {report}");
    });
}
