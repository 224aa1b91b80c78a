//! Damaged programs: checking never panics or hangs, and every message has a real place.

use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::sample::Index;

use crate::cases::{self, LANGUAGES};
use crate::common::random::Sample;

/// File names and texts.
static PROGRAMS: LazyLock<Vec<(String, String)>> = LazyLock::new(|| {
    let written = LANGUAGES
        .into_iter()
        .flat_map(cases::load)
        .filter(|case| case.status() != 1)
        .map(|case| (case.file, case.program));
    written
        .chain((0..20).map(Sample::from_seed).map(|sample| (sample.file.into(), sample.text())))
        .collect()
});

fn tokens(text: &str) -> Vec<&[u8]> {
    text.as_bytes()
        .chunk_by(|a, b| {
            (a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric()) || b & 0xc0 == 0x80
        })
        .collect()
}

/// Each edit is a kind, two positions and a byte.
fn mutate(text: &str, edits: &[(u8, Index, Index, u8)]) -> Vec<u8> {
    let original = tokens(text);
    let bytes: Vec<[u8; 1]> = edits.iter().map(|edit| [edit.3]).collect();
    let mut tokens = original.clone();
    for ((kind, at, other, _), byte) in edits.iter().zip(&bytes) {
        let at = at.index(tokens.len());
        let other = *other.get(&original);
        match kind {
            0 | 1 => tokens[at] = b" ",
            2 | 3 => tokens[at] = other,
            4 | 5 => tokens.insert(at, other),
            6 => tokens.insert(at, byte),
            7 => tokens[at] = &tokens[at][..tokens[at].len() / 2],
            _ => tokens.truncate(at + 1),
        }
    }
    tokens.concat()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: ProptestConfig::default().cases.max(4000), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn checking_survives_any_damage(program: Index, edits in prop::collection::vec((0..9_u8, any::<Index>(), any::<Index>(), any::<u8>()), 1..5)) {
        let (file, text) = program.get(&PROGRAMS);
        let source = mutate(text, &edits);
        let shown = String::from_utf8_lossy(&source).replace("\r\n", "\n").replace('\r', "\n");
        // Rendering slices the text at every span, and so fails on any that is not valid.
        let check = || aula::Compilation::new(file.as_ref(), &source, &aula::Options::default()).unwrap().messages();
        let messages = std::panic::catch_unwind(check).map_err(|_| TestCaseError::fail(format!("panicked on {file}:\n{shown}")))?;
        let lines: Vec<&[u8]> = source.split(|&byte| byte == b'\n' || byte == b'\r').collect();
        for place in messages.lines().filter_map(|line| line.trim_start().strip_prefix(&format!("--> {file}:"))) {
            let [line, column] = [0, 1].map(|part| place.split(':').nth(part).unwrap().parse::<usize>().unwrap());
            let longest = lines.iter().map(|line| line.len()).max().unwrap();
            prop_assert!((1..=lines.len()).contains(&line) && (1..=longest + 1).contains(&column), "{place} in\n{shown}");
        }
    }
}
