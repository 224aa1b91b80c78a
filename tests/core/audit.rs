//! The optimiser under its audit, in process and without LLVM.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;
use std::sync::Mutex;

use aula::test_support::{self, Engine, MemoryHost, Thresholds, Work};
use aula::{Compilation, Options};

use crate::common::Outcome;
use crate::common::random::{Sample, Trial, agree, examine, seeds};

type Rules = Mutex<BTreeMap<String, u64>>;

fn run(
    program: &mut Compilation,
    engine: Engine,
    input: &str,
    rules: &Rules,
) -> Result<Outcome, String> {
    let run = catch_unwind(AssertUnwindSafe(|| test_support::run(program, engine, input)))
        .map_err(|_| format!("{engine:?} panics"))?
        .map_err(|refuted| format!("{engine:?}: {refuted}"))?;
    if is_a_cliff(run.work) {
        return Err(format!("{engine:?} scans more than the program pays for: {:?}", run.work));
    }
    let mut rules = rules.lock().unwrap();
    for (rule, count) in run.rules {
        *rules.entry(rule).or_default() += count;
    }
    Ok(Outcome { stdout: run.stdout, stderr: run.stderr, status: run.status })
}

fn is_a_cliff(Work { steps, scanned }: Work) -> bool {
    /// A loop may fail at once, after its guard has scanned for all of it.
    const UNPAID: u64 = 5000;
    const SCANNED_PER_STEP: u64 = 16;
    scanned > SCANNED_PER_STEP * steps + UNPAID
}

fn compare(sample: &Sample, trial: Trial, rules: &Rules) -> Result<Outcome, String> {
    let mut options = Options::default();
    options.wrapping = trial.wraps;
    let host = Rc::new(MemoryHost::default());
    let mut program =
        Compilation::with_host(sample.file.as_ref(), sample.text().as_bytes(), &options, host)
            .unwrap();
    if program.has_errors() {
        return Ok(Outcome { stdout: String::new(), stderr: program.messages(), status: 1 });
    }
    let expected = run(&mut program, Engine::Plain, &sample.input, rules)?;
    // The second covers the passes of -O0 and -O1 alone, or all of them with small pieces.
    let thresholds = Thresholds {
        piece_size: trial.piece_size(),
        narrow_from: 0,
        block_length: trial.block_length(),
    };
    let other = Engine::Audit { level: (trial.seed / 9 % 3) as u8, thresholds };
    let usual = Thresholds { block_length: trial.block_length(), ..Thresholds::default() };
    for engine in [Engine::Audit { level: 2, thresholds: usual }, other] {
        agree(&expected, &run(&mut program, engine, &sample.input, rules)?, engine)?;
    }
    Ok(expected)
}

#[test]
fn no_claim_of_the_optimiser_is_false() {
    const ENOUGH_FOR_EVERY_RULE: u64 = 6000;
    // The fast loop is not optimised, and takes only a taste.
    let usual = if cfg!(debug_assertions) { 68 } else { ENOUGH_FOR_EVERY_RULE };
    let seeds = seeds("AULA_FUZZ_AUDITS", usual);
    let rules = Rules::default();
    examine(seeds.clone(), |sample, trial| {
        test_support::with_deep_stack(|| compare(sample, trial, &rules))
    });
    let rules = rules.into_inner().unwrap();
    rules.iter().for_each(|(rule, count)| println!("{count:>10}  {rule}"));
    let idle: Vec<&String> =
        rules.iter().filter(|&(_, &count)| count == 0).map(|(rule, _)| rule).collect();
    assert!(
        seeds.end - seeds.start < ENOUGH_FOR_EVERY_RULE || idle.is_empty(),
        "no program made these rules fire: {idle:?}"
    );
}
