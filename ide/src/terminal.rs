//! A pseudo-terminal, so that a program prompts and shows each line as it would in a shell.

use std::fs::File;
use std::io::{self, Read, Write};
use std::thread;

use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, LocalModes, OptionalActions, OutputModes};
use tokio::process::Command;
use tokio::sync::mpsc;

/// Sends what has been typed on a line so far; on an empty line, ends the input.
const END_OF_TEXT: u8 = 4;
/// A terminal holds about 4 KB of an unfinished line.
const LONGEST_PIECE: usize = 1000;

pub struct Terminal {
    /// Bounded, so that a program waits for the page instead of filling memory.
    pub output: mpsc::Receiver<Vec<u8>>,
    input: mpsc::UnboundedSender<Vec<u8>>,
}

impl Terminal {
    /// Makes the terminal all three of the command's streams.
    pub fn attach(command: &mut Command) -> io::Result<Self> {
        let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
        let ours = File::from(pty::openpt(flags)?);
        pty::unlockpt(&ours)?;
        let theirs = pty::ioctl_tiocgptpeer(&ours, flags)?;
        let mut modes = termios::tcgetattr(&theirs)?;
        modes.local_modes.remove(LocalModes::ECHO | LocalModes::ISIG);
        modes.output_modes.remove(OutputModes::OPOST);
        termios::tcsetattr(&theirs, OptionalActions::Now, &modes)?;
        command.stdin(theirs.try_clone()?).stdout(theirs.try_clone()?).stderr(theirs);

        let (printed, output) = mpsc::channel(4096);
        let (input, mut typed) = mpsc::unbounded_channel::<Vec<u8>>();
        let mut reader = ours.try_clone()?;
        let mut writer = ours;
        thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut buffer)
                && printed.blocking_send(buffer[..count].to_vec()).is_ok()
            {}
        });
        thread::spawn(move || {
            while typed.blocking_recv().is_some_and(|bytes| writer.write_all(&bytes).is_ok()) {}
        });
        Ok(Self { output, input })
    }

    pub fn type_line(&self, line: &str) {
        let plain =
            line.replace(|character: char| character.is_control() && character != '\t', " ") + "\n";
        self.send(plain.as_bytes().chunks(LONGEST_PIECE).collect::<Vec<_>>().join(&END_OF_TEXT));
    }

    pub fn end_input(&self) {
        self.send(vec![END_OF_TEXT]);
    }

    fn send(&self, bytes: Vec<u8>) {
        // If the program has ended, nobody is left to read it.
        _ = self.input.send(bytes);
    }
}
