//! The numbers in an output.

/// A run of digits that ends a word may be an answer after its prompt, as in `numero10`, or part
/// of a name, as in `nota1`.
#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Number,
    /// It ends a word, and no word follows on its line.
    LikelyNumber,
    LikelyName,
}

/// Whether the numbers in `actual` are those in `expected`. Gives nothing if that has none.
pub fn agree(
    expected: &[u8],
    actual: &[u8],
    matches: impl Fn(&[u8], &[u8]) -> bool,
) -> Option<bool> {
    /// Only a text that is made to be ambiguous has more readings.
    const MOST_READINGS: usize = 64;
    let required = numbers(expected).filter(|&(_, standing)| standing != Standing::LikelyName);
    let required: Vec<&[u8]> = required.map(|(number, _)| number).collect();
    if required.is_empty() {
        return None;
    }
    // For each reading of `actual` so far, how many of them it has matched.
    let mut readings = vec![0];
    for (number, standing) in numbers(actual) {
        let fits = |&&done: &&usize| required.get(done).is_some_and(|next| matches(next, number));
        let mut next: Vec<usize> = readings.iter().filter(fits).map(|done| done + 1).collect();
        if standing != Standing::Number {
            next.extend(&readings);
            next.sort_unstable();
            next.dedup();
            next.truncate(MOST_READINGS);
        }
        readings = next;
    }
    Some(readings.contains(&required.len()))
}

fn numbers(text: &[u8]) -> impl Iterator<Item = (&[u8], Standing)> {
    let mut start = 0;
    std::iter::from_fn(move || {
        while start < text.len() {
            let (before, rest) = text.split_at(start);
            let (number, after) = rest.split_at(length_after(before, rest));
            start += number.len().max(1);
            if let Some(standing) = standing(before, number, after) {
                return Some((number, standing));
            }
        }
        None
    })
}

fn standing(before: &[u8], number: &[u8], after: &[u8]) -> Option<Standing> {
    let letters = before.iter().rev().take(2).take_while(|byte| byte.is_ascii_alphabetic()).count();
    if !number.first()?.is_ascii_digit() || letters == 0 {
        return Some(Standing::Number);
    }
    let next = after.iter().find(|&&byte| byte != b' ').copied().unwrap_or(b'\n');
    if matches!(next, b':' | b'=') {
        None
    } else if letters == 1 || next.is_ascii_alphabetic() {
        Some(Standing::LikelyName)
    } else {
        Some(Standing::LikelyNumber)
    }
}

/// The length of the number that starts `text`, or zero. In `3-5` the sign belongs to no number,
/// nor does a point in `1..9`.
pub fn length_after(before: &[u8], text: &[u8]) -> usize {
    let is_joined = match (before.last(), text.first()) {
        (Some(last), Some(b'-' | b'+')) => last.is_ascii_digit(),
        (Some(last), Some(b'.')) => last.is_ascii_alphanumeric() || *last == b'.',
        _ => false,
    };
    if is_joined { 0 } else { length(text) }
}

pub fn is_number(piece: &[u8]) -> bool {
    length(piece) == piece.len()
}

fn length(text: &[u8]) -> usize {
    let digits =
        |from: usize| text.iter().skip(from).take_while(|byte| byte.is_ascii_digit()).count();
    let sign = |at: usize| usize::from(matches!(text.get(at), Some(b'-' | b'+')));
    let mut end = sign(0) + digits(sign(0));
    if text.get(end) == Some(&b'.') && digits(end + 1) > 0 {
        end += 1 + digits(end + 1);
    }
    if end == sign(0) {
        return 0;
    }
    let exponent = end + 1 + sign(end + 1);
    if matches!(text.get(end), Some(b'e' | b'E')) && digits(exponent) > 0 {
        exponent + digits(exponent)
    } else {
        end
    }
}
