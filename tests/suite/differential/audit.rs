//! The optimiser under its audit, in process and without LLVM.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;

use aula::test_support::{self, Engine, Thresholds};
use aula::{Compilation, Options};

use super::{Sample, Trial, agree, examine, seeds};
use crate::support::Outcome;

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
    let mut rules = rules.lock().unwrap();
    for (rule, count) in run.rules {
        *rules.entry(rule).or_default() += count;
    }
    Ok(Outcome { stdout: run.stdout, stderr: run.stderr, status: run.status })
}

fn compare(sample: &Sample, trial: Trial, rules: &Rules) -> Result<Outcome, String> {
    let mut options = Options::default();
    options.wrapping = trial.wraps;
    let mut program =
        Compilation::new(sample.file.as_ref(), sample.text().as_bytes(), &options).unwrap();
    if program.has_errors() {
        return Ok(Outcome { stdout: String::new(), stderr: program.messages(), status: 1 });
    }
    let expected = run(&mut program, Engine::Plain, &sample.input, rules)?;
    // The second covers the passes of -O0 and -O1 alone, or all of them with small pieces.
    let thresholds = Thresholds { piece_size: trial.piece_size(), narrow_from: 0 };
    let other = Engine::Audit { level: (trial.seed / 9 % 3) as u8, thresholds };
    for engine in [Engine::Audit { level: 2, thresholds: Thresholds::default() }, other] {
        agree(&expected, &run(&mut program, engine, &sample.input, rules)?, engine)?;
    }
    Ok(expected)
}

#[test]
fn no_claim_of_the_optimiser_is_false() {
    const ENOUGH_FOR_EVERY_RULE: u64 = 6000;
    let seeds = seeds("AULA_FUZZ_AUDITS", ENOUGH_FOR_EVERY_RULE);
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
