//! Passing over a whole construct of another language, so that it is one error.

use super::Search;
use super::stream::Change;
use crate::frontend::syntax::TokenKind;

/// In tokens.
const LONGEST_STATEMENT: usize = 100;

impl Search<'_> {
    /// If the statement at `start` opens braces, makes it a plain loop, so that its body is still checked.
    pub(super) fn replace_heading(&mut self, start: usize, error: usize) -> Option<Vec<Change>> {
        let filler = self.vocabulary.recovery.filler_header?;
        let mut end = self.end_of_line_or_statement(start, error);
        while self.kind(end) == Some(TokenKind::LineEnd) {
            end += 1;
        }
        if self.text(end) == "{" {
            end += 1;
        }
        let opener = (start..end).find(|&position| self.text(position) == "{")?;
        if self.text(opener.max(1) - 1).ends_with('=') {
            return None;
        }
        let mut changes = vec![Change::new(start, opener + 1 - start, self.words_of(filler))];
        // As in `do { … } while (c);`, or an `else` that has now lost its `if`.
        let mut closer = self.matching_brace(opener)?;
        while let Some(tail) = self.tail_after(closer + 1) {
            let end = self.end_of_line_or_statement(tail, tail);
            let next_opener = (tail..end).find(|&position| self.text(position) == "{");
            match next_opener {
                Some(opener) => closer = self.matching_brace(opener)?,
                None => closer = end - 1,
            }
            changes.push(Change::new(tail, closer + 1 - tail, []));
        }
        let reach = self.stream.reach(&changes[..1], opener + 2, &mut self.recogniser);
        (reach > opener.max(error) && self.is_untouched(&changes)).then_some(changes)
    }

    /// Drops the statement at `start`, with the lines indented under it and those that end it.
    pub(super) fn drop_construct(&mut self, mut start: usize, error: usize) -> Option<Vec<Change>> {
        let recovery = &self.vocabulary.recovery;
        if start < error && recovery.declarations_head == Some(self.text(start)) {
            start += 1;
        }
        let mut best: Option<(usize, Change)> = None;
        let ends = self.possible_ends(start, error);
        let limit = ends.last()? + self.effort.ahead;
        for end in ends {
            let mut stand_ins = vec![Vec::new()];
            stand_ins.extend(recovery.filler_statements.iter().map(|filler| self.words_of(filler)));
            if end + 2 >= self.stream.len() {
                stand_ins.push(self.ending(self.stream.state_before(start), LONGEST_STATEMENT));
            }
            for stand_in in stand_ins {
                let change = [Change::new(start, end - start, stand_in)];
                let reach = self.stream.reach(&change, limit, &mut self.recogniser);
                let goes_on = reach > end.max(error) && self.is_untouched(&change);
                if goes_on
                    && best.as_ref().is_none_or(|(furthest, earlier)| {
                        reach > *furthest
                            || (reach == *furthest && end > earlier.at + earlier.removed)
                    })
                {
                    let [change] = change;
                    best = Some((reach, change));
                }
            }
        }
        Some(vec![best?.1])
    }

    /// After its first line or statement, and after each further part; in order.
    fn possible_ends(&self, start: usize, error: usize) -> Vec<usize> {
        let last = (self.stream.len() - 1).min(start + self.effort.far_behind + LONGEST_STATEMENT);
        let mut end = self.end_of_line_or_statement(start, error);
        let mut ends = vec![end];
        if self.text(end) == ";" {
            ends.push(end + 1);
        }
        let is_simple = self.text(end.max(1) - 1) == ";";
        let indent = self.indent(start);
        let mut has_body = false;
        while !is_simple && end < last {
            let Some(line) =
                (end..last).find(|&position| self.kind(position) != Some(TokenKind::LineEnd))
            else {
                break;
            };
            let word = self.text(line);
            let is_deeper = self.indent(line) > indent;
            let is_level = self.indent(line) == indent;
            let is_opener = matches!(&*word.to_lowercase(), "{" | "begin" | "inicio");
            let is_end = self.is_closer(line) || word == "}" || continues_a_construct(word);
            if !self.begins_line(line)
                || !(is_deeper || (is_level && (is_opener || (is_end && has_body))))
            {
                break;
            }
            has_body = is_deeper || is_opener || is_else(word);
            end = (line + 1..last).find(|&position| self.ends_line(position)).unwrap_or(last);
            let next = (end..last).find(|&position| self.begins_line(position));
            if next.is_none_or(|next| self.indent(next) <= indent) {
                ends.push(end);
            }
        }
        ends.retain(|&end| end > start);
        ends
    }

    fn ends_line(&self, position: usize) -> bool {
        self.kind(position) == Some(TokenKind::LineEnd) || self.starts_line(position)
    }

    /// Brackets are kept together, and it goes at least as far as `error`.
    fn end_of_line_or_statement(&self, start: usize, error: usize) -> usize {
        let mut end = start;
        let mut depth = 0;
        while end + 1 < self.stream.len() && end < error + LONGEST_STATEMENT {
            let text = self.text(end);
            let closes = matches!(text, ")" | "]" | "}") || self.is_closer(end);
            let is_past = end > start && end >= error;
            if is_past
                && (self.ends_line(end)
                    || (depth == 0 && (closes || self.punctuation().separates_guards(text))))
            {
                break;
            }
            let opens = matches!(text, "(" | "[" | "{") || self.is_opener(end);
            depth = (depth + i32::from(opens) - i32::from(closes)).max(0);
            end += 1;
            if depth == 0 && end > error && text == ";" {
                break;
            }
        }
        end
    }

    fn matching_brace(&self, opener: usize) -> Option<usize> {
        let mut depth = 0;
        (opener..self.stream.len()).take(self.effort.far_behind + LONGEST_STATEMENT).find(
            |&position| {
                depth +=
                    i32::from(self.text(position) == "{") - i32::from(self.text(position) == "}");
                depth == 0
            },
        )
    }

    /// A loop that follows on a line of its own, with its own body, is no tail.
    fn tail_after(&self, end: usize) -> Option<usize> {
        let tail = (end..self.stream.len())
            .find(|&position| self.kind(position) != Some(TokenKind::LineEnd))?;
        let word = self.text(tail);
        let rest = tail..self.end_of_line_or_statement(tail, tail) + 1;
        let has_body = rest
            .take_while(|&position| position < self.stream.len())
            .any(|position| self.text(position) == "{");
        let is_tail = is_else(word)
            || matches!(word, "catch" | "finally")
            || (continues_a_construct(word) && !has_body);
        is_tail.then_some(tail)
    }

    fn is_untouched(&self, changes: &[Change]) -> bool {
        changes.iter().all(|change| {
            (change.at..change.at + change.removed).all(|position| self.kind(position).is_some())
        })
    }
}

fn is_else(word: &str) -> bool {
    matches!(&*word.to_lowercase(), "else" | "elif" | "sino" | "except" | "de")
}

/// Whether a line that starts so belongs to the construct above it, in any of the languages.
fn continues_a_construct(word: &str) -> bool {
    let word = word.to_lowercase();
    is_else(&word)
        || matches!(&*word, "until" | "hasta" | "while" | "mientras" | "end" | "fin" | "wend")
        || [
            "finsi",
            "finpara",
            "finmientras",
            "finseg",
            "finfunc",
            "finsub",
            "finalg",
            "finproc",
            "fin_",
            "endif",
            "endwhile",
            "endfor",
        ]
        .iter()
        .any(|start| word.starts_with(start))
}
