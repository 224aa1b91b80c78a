//! Native code against the interpreter.

use super::{Sample, Trial, agree, examine, seeds};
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
    let others: [&[&str]; 7] = [
        &["-O1"],
        &["-O3"],
        &["-g"],
        &["-g", "-O2"],
        &["-O2", &pieces, "--narrow-from=0"],
        &["-O0", &pieces],
        &["-O2", "--cpu=generic"],
    ];
    let expected = run(&["interpret"]);
    for flags in [&["-O0"], &["-O2"], others[trial.seed as usize % others.len()]] {
        agree(&expected, &run(&[&["run"], flags].concat()), flags)?;
    }
    Ok(expected)
}

#[test]
fn the_engines_agree() {
    examine(seeds("AULA_FUZZ_PROGRAMS", 200), compare);
}
