//! Compiling LLVM IR that aula did not make, or that someone has changed.

use inkwell::context::Context;
use inkwell::memory_buffer::MemoryBuffer;
use inkwell::targets::FileType;

use super::target::{self, Destination, UnknownCpu};

#[derive(serde::Serialize, serde::Deserialize)]
pub enum Refusal {
    Syntax {
        line: u32,
        column: u32,
        reason: String,
    },
    /// `culprits` are the values that LLVM's verifier names, as it prints them.
    Invalid {
        reason: String,
        culprits: Vec<String>,
    },
    Target {
        found: String,
        wanted: String,
    },
    NoMain,
}

/// Returns an object file. LLVM may end the process on IR that it cannot compile.
pub fn compile_foreign(
    text: &str,
    cpu: Option<&str>,
    level: u8,
) -> Result<Result<Vec<u8>, Refusal>, UnknownCpu> {
    let machine = target::machine(Destination { cpu, level, is_static: false })?;
    let context = Context::create();
    let compile = || {
        let terminated = [text.as_bytes(), b"\0"].concat();
        let buffer = MemoryBuffer::create_from_memory_range_copy(&terminated, "file");
        let module = context
            .create_module_from_ir(buffer)
            .map_err(|message| syntax_error(&message.to_string()))?;
        let [found, wanted] = [module.get_triple(), machine.get_triple()]
            .map(|triple| triple.as_str().to_string_lossy().into_owned());
        if !found.is_empty()
            && (found.split('-').next() != wanted.split('-').next()
                || !found.contains("linux")
                || found.ends_with("x32"))
        {
            return Err(Refusal::Target { found, wanted });
        }
        module.set_triple(&machine.get_triple());
        module.set_data_layout(&machine.get_target_data().get_data_layout());
        module.verify().map_err(|message| {
            let message = message.to_string();
            let mut lines = message.lines().map(|line| line.trim().to_owned());
            Refusal::Invalid {
                reason: lines.next().unwrap_or_default(),
                culprits: lines.take(2).collect(),
            }
        })?;
        module
            .get_function("main")
            .filter(|main| main.count_basic_blocks() > 0)
            .ok_or(Refusal::NoMain)?;
        target::optimise(&module, &machine, level);
        Ok(target::write(&module, &machine, FileType::Object))
    };
    Ok(compile())
}

/// LLVM writes `:LINE:COLUMN: error: REASON`.
fn syntax_error(message: &str) -> Refusal {
    let first = message.lines().next().unwrap_or_default();
    let (place, reason) = first.split_once(": error: ").unwrap_or(("", first));
    let mut numbers = place.rsplit(':').map(|number| number.parse().unwrap_or(1));
    let column = numbers.next().unwrap_or(1);
    let line = numbers.next().unwrap_or(1);
    Refusal::Syntax { line, column, reason: reason.into() }
}
