//! Masks such as `"{0} of {1}"`.

use super::fault::Fault;
use super::text::Text;

pub enum Piece<'a> {
    Literal(&'a str),
    /// `written` includes the braces.
    Argument {
        position: usize,
        written: &'a str,
    },
}

/// Cuts a mask into pieces. Braces around anything but digits are literal text.
pub fn pieces(mut mask: &str) -> impl Iterator<Item = Piece<'_>> {
    core::iter::from_fn(move || {
        if mask.is_empty() {
            return None;
        }
        if let Some(length) = placeholder_length(mask) {
            let written;
            (written, mask) = mask.split_at(length);
            let position = written[1..length - 1].parse().unwrap_or(usize::MAX);
            return Some(Piece::Argument { position, written });
        }
        let mut braces = mask.match_indices('{').map(|(start, _)| start);
        let next = braces.find(|&start| placeholder_length(&mask[start..]).is_some());
        let literal;
        (literal, mask) = mask.split_at(next.unwrap_or(mask.len()));
        Some(Piece::Literal(literal))
    })
}

fn placeholder_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('{')?;
    let digits = inside.bytes().take_while(u8::is_ascii_digit).count();
    (digits > 0 && inside[digits..].starts_with('}')).then_some(digits + 2)
}

pub fn substitute(mask: &Text, arguments: &[Text]) -> Result<Text, Fault> {
    pieces(mask.as_str()).try_fold(Text::default(), |text, piece| match piece {
        Piece::Literal(literal) => text.append(literal),
        Piece::Argument { position, written } => match arguments.get(position) {
            Some(argument) => text.append(argument.as_str()),
            None => {
                Err(Fault::MaskArgument { placeholder: written.into(), given: arguments.len() })
            }
        },
    })
}
