//! What each repair costs. A lower cost is a likelier mistake; only the differences matter.
//!
//! They were tuned on the typo test; see docs/testing.md.

pub type Cost = u32;

// Thresholds

/// Up to this, it is a mistake that people often make.
pub const LIKELY: Cost = 25;
/// Up to this, a misspelling explains its whole statement.
pub const RECOGNISED: Cost = 14;
/// If no single edit is this cheap, pairs are tried.
pub const PLAUSIBLE: Cost = 48;
/// Past this, a repair lets parsing go on, but says nothing of what was meant.
pub const FAR_FETCHED: Cost = 111;
/// A repair that costs no more than this above the best is another reading of the mistake.
pub const MARGIN: Cost = 16;
pub const MARGIN_OF_LIKELY_MISTAKE: Cost = 12;
pub const MARGIN_OF_MISSPELLING: Cost = 1;
/// Up to this, an insertion is tried before a construct that has help is skipped.
pub const WORTH_TRYING: Cost = 34;

// Inserting a token

/// A separator at the start or the end of a line.
pub const INSERT_SEPARATOR_AT_EDGE: Cost = 15;
/// A terminator, a closing bracket, or a word between the parts of a statement.
pub const INSERT_CONNECTIVE: Cost = 20;
pub const INSERT_BLOCK_CLOSER: Cost = 22;
/// An opening bracket, a comma, the assignment sign, or what joins a text to a value.
pub const INSERT_OPENER: Cost = 24;
pub const INSERT_DISTANT_BRACKET: Cost = 25;
pub const INSERT_LIKELIER_KEYWORD: Cost = 29;
pub const INSERT_KEYWORD: Cost = 30;
/// A line that is indented further seems to go on with the statement.
pub const INSERT_SEPARATOR_BEFORE_INDENT: Cost = 32;
pub const INSERT_SYMBOL: Cost = 34;
pub const INSERT_VALUE: Cost = 36;
pub const INSERT_LITERAL_KEYWORD: Cost = 40;
pub const INSERT_BRACE_ON_ITS_OWN_LINE: Cost = 40;
/// An operator is never lost at the edge of a line, where a terminator is.
pub const INSERT_OPERATOR_AT_EDGE: Cost = 45;

// Deleting a token

pub const DELETE_DOUBLED: Cost = 8;
pub const DELETE_DOUBLED_CLOSER: Cost = 16;
pub const DELETE_PARENTHESIS: Cost = 23;
pub const DELETE_INDENTED_CLOSER: Cost = 28;
pub const DELETE_SYMBOL: Cost = 32;
pub const DELETE_REFUSED_TOKEN: Cost = 40;
pub const DELETE_WORD: Cost = 42;
pub const DELETE_OPENER: Cost = 46;
pub const DELETE_LINE_END: Cost = 90;

// Replacing tokens

pub const RESERVED_NAME_AGAIN: Cost = 0;
pub const KEYWORD_IN_ANOTHER_CASE: Cost = 0;
pub const FOREIGN_COMMENT: Cost = 5;
pub const COMMENTED_BODY: Cost = 5;
pub const MISSPELT_KEYWORD: Cost = 8;
pub const PER_WRONG_LETTER: Cost = 2;
pub const HABIT: Cost = 9;
/// Symbols in a row that have the characters of one, such as `: =`.
pub const GARBLED_SYMBOL: Cost = 12;
pub const PER_FOREIGN_CHARACTER: Cost = 4;
pub const GARBLED_AND_LONGER: Cost = 6;
pub const ABBREVIATED_TYPE: Cost = 14;
pub const MISSPELT_SHORT_KEYWORD: Cost = 22;
pub const WRONG_CLOSER: Cost = 36;
pub const JOINED_WORDS: Cost = 22;
pub const PART_OF_SYMBOL: Cost = 22;
pub const SIMILAR_KEYWORD: Cost = 26;
pub const RESERVED_NAME: Cost = 38;
pub const OTHER_SYMBOL: Cost = 44;
pub const NAME_FOR_TYPE: Cost = 44;
pub const NAME_FOR_KEYWORD: Cost = 50;
pub const OTHER_TOKEN: Cost = 58;
pub const SKIP: Cost = 100;

// Edits that the indentation suggests

pub const CLOSE_AT_DEDENT: Cost = 14;
pub const OPEN_AT_INDENT: Cost = 18;
pub const WRAP_IN_BLOCK: Cost = 26;
pub const CLOSE_IN_FLAT_TEXT: Cost = 48;

// Surcharges

/// One for each token between the edit and the error, up to this many.
pub const MOST_FOR_DISTANCE: Cost = 4;
/// Parsing stops sooner than after another repair.
pub const STOPS_SOONER: Cost = 24;
/// Parsing stops, while after another repair it reaches the end.
pub const LEAVES_SYNTAX_ERROR: Cost = 45;
/// For each error and each warning that the checker then finds.
pub const LEAVES_ERROR: Cost = 36;
pub const LEAVES_WARNING: Cost = 7;

// Skipping, where each token that is dropped or added costs one

pub const SKIP_STOPS_SOON: usize = 12;
pub const SKIP_UNBALANCES_BLOCK: usize = 40;
