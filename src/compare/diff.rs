//! Showing outputs and their differences, so that every difference can be seen.

use std::collections::HashMap;

use similar::{Algorithm, DiffTag};
use unicode_width::UnicodeWidthChar;

const MOST_LINES: usize = 30;
const LONGEST_LINE: usize = 200;

/// The start of a unified diff.
pub fn diff(old: &[u8], new: &[u8]) -> String {
    const CONTEXT: usize = 2;
    const MOST_COMPARED: usize = 2000;
    fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
        text.split_inclusive(|&byte| byte == b'\n')
    }
    let skipped = lines(old)
        .zip(lines(new))
        .take_while(|(old, new)| old == new)
        .count()
        .saturating_sub(CONTEXT);
    let [old, new]: [Vec<&[u8]>; 2] =
        [old, new].map(|text| lines(text).skip(skipped).take(MOST_COMPARED).collect());
    // Comparing numbers bounds the work, however long the lines are.
    let mut numbers = HashMap::new();
    let [old_numbers, new_numbers] = [&old, &new].map(|lines| {
        let number = |line| {
            let next = numbers.len();
            *numbers.entry(line).or_insert(next)
        };
        lines.iter().map(number).collect::<Vec<usize>>()
    });
    let operations = similar::capture_diff_slices(Algorithm::Myers, &old_numbers, &new_numbers);
    let mut shown = Vec::new();
    for hunk in similar::group_diff_ops(operations, CONTEXT) {
        let [old_start, new_start] =
            [hunk[0].old_range(), hunk[0].new_range()].map(|range| skipped + range.start + 1);
        shown.push(format!("@@ -{old_start} +{new_start} @@"));
        for (tag, removed, added) in hunk.iter().map(similar::DiffOp::as_tag_tuple) {
            let removed = &old[removed];
            let added = &new[added];
            if tag == DiffTag::Equal {
                shown.extend(removed.iter().map(|line| format!(" {}", visible(line, 0))));
                continue;
            }
            for (sign, lines, others) in [('-', removed, added), ('+', added, removed)] {
                let side = lines.iter().enumerate().take(MOST_LINES / 2).map(|(position, line)| {
                    let same = others.get(position).map_or(0, |other| {
                        line.iter().zip(*other).take_while(|(a, b)| a == b).count()
                    });
                    let ending =
                        if line.ends_with(b"\n") { "" } else { "\n\\ No newline at end of file" };
                    format!("{sign}{}{ending}", visible(line, same))
                });
                shown
                    .extend(side.chain((lines.len() > MOST_LINES / 2).then(|| format!("{sign}…"))));
            }
        }
    }
    first_lines(shown.into_iter(), 2 * MOST_LINES)
}

/// The start of what a program printed.
pub fn excerpt(text: &[u8]) -> String {
    first_lines(
        text.trim_ascii_end().split_inclusive(|&byte| byte == b'\n').map(|line| visible(line, 0)),
        MOST_LINES,
    )
}

fn first_lines(mut lines: impl Iterator<Item = String>, most: usize) -> String {
    let shown: String = lines.by_ref().take(most).map(|line| line + "\n").collect();
    shown + lines.next().map_or("", |_| "…\n")
}

/// Of a long line, the part around the byte `focus`.
fn visible(line: &[u8], focus: usize) -> String {
    let line = line.strip_suffix(b"\n").unwrap_or(line);
    let starts_character = |&at: &usize| line.get(at).is_none_or(|byte| byte & 0xc0 != 0x80);
    let boundary = |at: usize| (at..at + 4).find(starts_character).unwrap_or(at).min(line.len());
    let start = if focus < LONGEST_LINE - 40 { 0 } else { boundary(focus - 40) };
    let end = boundary(start + LONGEST_LINE);
    let mut text = String::from(if start > 0 { "…" } else { "" });
    for chunk in line[start..end].utf8_chunks() {
        for character in chunk.valid().chars() {
            let is_blank =
                character.is_whitespace() || character.width().is_none_or(|width| width == 0);
            if (is_blank && character != ' ') || matches!(character, '\u{fffe}' | '\u{ffff}') {
                text.extend(character.escape_default());
            } else {
                text.push(character);
            }
        }
        text.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02x}")));
    }
    if end < line.len() {
        return text + "…";
    }
    let kept = text.trim_end_matches(' ');
    kept.to_owned() + &"·".repeat(text.len() - kept.len())
}
