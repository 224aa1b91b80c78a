//! How a program ends, well or with a run-time error.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::fault::{Check, FAULT_STATUS, Fault};
use super::machine::Machine;
use super::site::{Call, Chain, Place, Site};
use super::system::{Errno, Stream};
use super::wording;

impl Machine {
    /// Ends a program that ran to its end with `result`, and returns the exit status.
    pub fn finish(&mut self, result: i64) -> Result<i32, Fault> {
        self.flush()?;
        if result != 0 {
            self.tell(&wording::main_returned(self.settings.locale, result));
        }
        Ok((result & 0xff) as i32)
    }

    /// Ends a program that failed, and returns the exit status. The innermost call comes first.
    pub fn fail(
        &mut self,
        fault: &Fault,
        site: Site,
        calls: &mut dyn Iterator<Item = Call>,
    ) -> i32 {
        let flushed = self.output.flush();
        let is_closed_pipe = |fault: &Fault| matches!(fault, Fault::Output(Errno::BROKEN_PIPE));
        if is_closed_pipe(fault) || flushed.is_err_and(|fault| is_closed_pipe(&fault)) {
            return 0;
        }
        let locale = self.settings.locale;
        let margin = site.margin();
        let message = wording::fault(locale, fault, site.subject);
        self.announce("error", &wording::error_label(locale), &message, site);
        site.excerpt().iter().for_each(|line| self.tell(line));
        let mut notes = self.notes(fault, &Chain::fold(calls));
        if fault.is_out_of_stack() {
            notes.push((site.place, wording::incomplete_chain(locale)));
        }
        for (place, note) in notes {
            self.tell(&format!("{margin} = {note}"));
            self.record("note", place, 0, &note);
        }
        if let Some(hint) = wording::hint(locale, fault, site) {
            self.tell(&format!("{margin} = {}: {hint}", wording::help_label(locale)));
            self.record("help", site.place, 0, &hint);
        }
        FAULT_STATUS
    }

    fn notes<'a>(&self, fault: &Fault, chain: &Chain<'a>) -> Vec<(Place<'a>, String)> {
        let locale = self.settings.locale;
        // How deep a runaway recursion got depends on the memory that there was.
        let is_endless = matches!(fault, Fault::Check(Check::Recursion, _));
        let note =
            |call: Call<'a>, count| (call.place, wording::call(locale, call, count, is_endless));
        let mut notes: Vec<_> =
            chain.inner.iter().map(|&(call, count)| note(call, count)).collect();
        if let Some(call) = chain.outermost {
            let omitted = wording::omitted_calls(locale, chain.omitted, is_endless);
            if chain.omitted > 0 {
                notes.push((call.place, omitted));
            }
            notes.push(note(call, 1));
        }
        notes
    }

    pub(super) fn announce(&mut self, severity: &str, label: &str, message: &str, site: Site) {
        self.tell(&format!("{label}: {message}"));
        if site.place.line > 0 {
            self.tell(&format!(" --> {}", site.place));
        }
        self.record(severity, site.place, site.width, message);
    }

    fn record(&self, role: &str, Place { file, line, column }: Place, width: u32, text: &str) {
        let entry = format!("{role}\0{file}\0{line}\0{column}\0{width}\0{text}\0");
        // The message has reached stderr; a failure to copy it has nowhere better to go.
        _ = self.system.write(Stream::Journal, entry.as_bytes());
    }
}
