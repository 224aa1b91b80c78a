//! Programs that are given as LLVM IR.

use std::io::{Read, Seek, Write};
use std::os::fd::AsRawFd;
use std::path::Path;

use super::{Compilation, Failure, Options, inherited_file, link};
use crate::codegen::{self, Refusal};
use crate::diagnostics::{Diagnostic, Problem};
use crate::source::{self, FileId, SourceFile, Span, abbreviate};

pub fn is_llvm_ir(path: &Path, source: &[u8], options: &Options) -> bool {
    let has_extension =
        path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ll"));
    options.language.is_none()
        && (has_extension
            || source.starts_with(b"; ModuleID = ")
            || source.starts_with(b"source_filename = \""))
}

impl Compilation {
    /// Goes all the way to the executable, since only the linker finds some of the errors.
    /// The process must have only one thread.
    pub(crate) fn of_llvm_ir(
        path: &Path,
        source: &[u8],
        options: &Options,
    ) -> Result<Self, Failure> {
        let text = source::decode(source);
        let mut compilation = Self::empty(path, text.as_deref().unwrap_or_default(), options);
        let file = compilation.sources.file(FileId::default());
        let linked = match text {
            Ok(_) => link_llvm_ir(file, options)?,
            Err(problem) => Err((problem.into(), None)),
        };
        match linked {
            Ok(executable) => compilation.linked = Some(executable),
            Err((problem, span)) => {
                compilation.diagnostics.push(Diagnostic::new(problem, span.unwrap_or_default()))
            }
        }
        Ok(compilation)
    }
}

type Refused = (Problem, Option<Span>);

fn link_llvm_ir(file: &SourceFile, options: &Options) -> Result<Result<Vec<u8>, Refused>, Failure> {
    let cpu = options.cpu.as_deref();
    let level = options.optimization;
    // An empty module settles whether the processor is known.
    _ = codegen::compile_foreign("", cpu, level)?;
    let compile = || match codegen::compile_foreign(&file.text, cpu, level) {
        Ok(Ok(object)) => object,
        Ok(Err(refusal)) => serde_json::to_vec(&refusal).unwrap_or_default(),
        Err(_) => Vec::new(),
    };
    let object = match in_a_copy_of_this_process(compile).map_err(Failure::starting)? {
        Ok(bytes) if bytes.starts_with(b"\x7fELF") => bytes,
        Ok(bytes) => {
            return Ok(Err(explain(
                serde_json::from_slice(&bytes).expect("the copy wrote it"),
                file,
            )));
        }
        Err(complaint) => {
            let name =
                complaint.split(['%', '@']).nth(1).and_then(|rest| rest.split_whitespace().next());
            let reason =
                complaint.lines().next().unwrap_or("SIGSEGV").trim_start_matches("LLVM ERROR: ");
            return Ok(Err((
                Problem::LlvmGaveUp { reason: abbreviate(reason) },
                name.and_then(|name| find_symbol(file, name)),
            )));
        }
    };
    Ok(link::link_with_all_of_libc(object, options.debug_info).map_err(|message| {
        let name_after = |words: &str| {
            message.split_once(words)?.1.split([',', ' ']).find(|word| !word.is_empty())
        };
        match (name_after("Undefined symbol "), name_after("Duplicate symbols detected: ")) {
            (Some(name), _) => {
                (Problem::UnknownSymbol { name: abbreviate(name) }, find_symbol(file, name))
            }
            (_, Some(name)) => {
                (Problem::SymbolTaken { name: abbreviate(name) }, find_symbol(file, name))
            }
            _ => (Problem::LlvmGaveUp { reason: abbreviate(&message) }, None),
        }
    }))
}

fn explain(refusal: Refusal, file: &SourceFile) -> Refused {
    match refusal {
        Refusal::Syntax { line, column, reason } => {
            let line = file.line_range(line);
            let start = file.text.floor_char_boundary(
                (line.start + column as usize).saturating_sub(1).min(line.end),
            );
            let length =
                file.text[start..line.end].find([' ', ',', '(', ')']).unwrap_or(line.end - start);
            (
                Problem::LlvmSyntax { reason },
                Some(Span::new(FileId::default(), start..start + length)),
            )
        }
        Refusal::Invalid { reason, culprits } => {
            let place = |culprit: &String| match culprit.split_once(' ') {
                Some((result, _)) if result.starts_with('%') => find(file, &format!("{result} =")),
                Some(("label", name)) => find(file, &format!("{}:", name.trim_start_matches('%'))),
                Some(("ptr", name)) => find(file, name),
                _ => find(file, culprit.split(", align").next()?),
            };
            let span =
                culprits.iter().find_map(|culprit| find(file, culprit).or_else(|| place(culprit)));
            (Problem::LlvmInvalid { reason }, span)
        }
        Refusal::Target { found, wanted } => {
            let span = find(file, &found);
            (Problem::WrongTarget { found: abbreviate(&found), wanted }, span)
        }
        Refusal::NoMain => (Problem::MissingMain { main: "define i32 @main()" }, None),
    }
}

fn find_symbol(file: &SourceFile, name: &str) -> Option<Span> {
    find(file, &format!("@{name}")).or_else(|| find(file, &format!("@\"{name}\"")))
}

/// The first place outside a comment that has these whole words.
fn find(file: &SourceFile, words: &str) -> Option<Span> {
    let is_in_a_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | '$');
    let is_whole = |&(start, _): &(usize, &str)| {
        let before = &file.text[file.line_range(file.position(start as u32).line).start..start];
        !before.contains(';')
            && !before.ends_with(is_in_a_name)
            && !file.text[start + words.len()..].starts_with(is_in_a_name)
    };
    if words.is_empty() {
        return None;
    }
    let (start, _) = file.text.match_indices(words).find(is_whole)?;
    Some(Span::new(FileId::default(), start..start + words.len()))
}

/// Returns what `work` gives, or if it ends its process, what it wrote on stderr.
fn in_a_copy_of_this_process(
    work: impl FnOnce() -> Vec<u8>,
) -> std::io::Result<Result<Vec<u8>, String>> {
    let [result, complaints] = [(); 2].map(|()| inherited_file());
    let mut result = result?;
    let mut complaints = complaints?;
    let mut status = 0;
    // SAFETY: the process has one thread, so the copy may do anything; and it never returns from here.
    unsafe {
        match libc::fork() {
            -1 => return Err(std::io::Error::last_os_error()),
            0 => {
                libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
                libc::setrlimit(libc::RLIMIT_CORE, &libc::rlimit { rlim_cur: 0, rlim_max: 0 });
                libc::dup2(complaints.as_raw_fd(), libc::STDERR_FILENO);
                let written = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
                    result.write_all(&work())
                }));
                libc::_exit(i32::from(!matches!(written, Ok(Ok(())))))
            }
            copy => libc::waitpid(copy, &mut status, 0),
        };
    }
    let file = if status == 0 { &mut result } else { &mut complaints };
    let mut bytes = Vec::new();
    file.rewind().and_then(|()| file.read_to_end(&mut bytes))?;
    Ok(if status == 0 { Ok(bytes) } else { Err(String::from_utf8_lossy(&bytes).into()) })
}
