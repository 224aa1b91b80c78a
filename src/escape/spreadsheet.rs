//! CSV that a spreadsheet opens as it was meant.

/// A cell that is never taken for a formula.
pub fn text(text: &str) -> String {
    let is_formula =
        text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula { format!("'{text}") } else { text.into() }
}

/// Excel reads UTF-8 only after a byte-order mark.
pub fn csv(records: impl Iterator<Item = Vec<String>>) -> Vec<u8> {
    // In some locales it splits at semicolons, which would start a new cell inside an unquoted text.
    let mut writer = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::NonNumeric)
        .from_writer(Vec::from("\u{feff}"));
    records.for_each(|record| writer.write_record(record).expect("the records are equally long"));
    writer.into_inner().expect("memory can be written to")
}
