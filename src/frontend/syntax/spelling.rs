//! Guessing which word was meant.

/// The candidate that `word` is most likely a misspelling of.
pub fn closest<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 64;
    const MOST_COMPARED: usize = 5000;
    if word.len() > LONGEST_COMPARED {
        return None;
    }
    let lowered = word.to_lowercase();
    let tolerance = (word.chars().count() / 3).max(1);
    // One letter is no evidence in a very short word, unless it is doubled or the two are swapped.
    let letters =
        |word: &str| word.to_lowercase().chars().collect::<std::collections::BTreeSet<_>>();
    let is_telling = |candidate: &str| {
        word.len().max(candidate.len()) > 2 || letters(word) == letters(candidate)
    };
    let near = candidates.take(MOST_COMPARED).filter(|candidate| {
        *candidate != word
            && candidate.len().abs_diff(word.len()) <= tolerance + 1
            && is_telling(candidate)
    });
    let scored = near
        .map(|candidate| (strsim::osa_distance(&lowered, &candidate.to_lowercase()), candidate));
    scored.filter(|&(distance, _)| distance <= tolerance).min().map(|(_, candidate)| candidate)
}
