//! The optimiser under its audit, in process and without LLVM.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{Seek, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;

use aula::laboratory::{self, Engine};
use aula::{Compilation, Options};

use super::{Sample, Trial, agree, examine, seeds};
use crate::support::{Outcome, content};

type Rules = Mutex<BTreeMap<String, u64>>;

thread_local! {
    static STREAMS: [File; 3] = [(); 3].map(|()| tempfile::tempfile().unwrap());
}

fn run(
    program: &mut Compilation,
    engine: Engine,
    input: &str,
    rules: &Rules,
) -> Result<Outcome, String> {
    STREAMS.with(|streams| {
        for (mut stream, text) in streams.iter().zip([input, "", ""]) {
            stream.rewind().unwrap();
            stream.write_all(text.as_bytes()).unwrap();
            stream.set_len(text.len() as u64).unwrap();
            stream.rewind().unwrap();
        }
        let (status, fired) =
            catch_unwind(AssertUnwindSafe(|| laboratory::run(program, engine, streams.each_ref())))
                .map_err(|_| format!("{engine:?} panics"))?
                .map_err(|refuted| format!("{engine:?}: {refuted}"))?;
        let mut rules = rules.lock().unwrap();
        fired.into_iter().for_each(|(rule, count)| *rules.entry(rule).or_default() += count);
        Ok(Outcome { stdout: content(&streams[1]), stderr: content(&streams[2]), status })
    })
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
    let other =
        Engine::Audit { level: (trial.seed / 9 % 3) as u8, piece_size: Some(trial.piece_size()) };
    for engine in [Engine::Audit { level: 2, piece_size: None }, other] {
        agree(&expected, &run(&mut program, engine, &sample.input, rules)?, engine)?;
    }
    Ok(expected)
}

#[test]
fn no_claim_of_the_optimiser_is_false() {
    const ENOUGH_FOR_EVERY_RULE: u64 = 6000;
    let (seeds, rules) = (seeds("AULA_FUZZ_AUDITS", ENOUGH_FOR_EVERY_RULE), Rules::default());
    examine(seeds.clone(), |sample, trial| {
        laboratory::with_deep_stack(|| compare(sample, trial, &rules))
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
