//! Making the machine code of a large program in parts, side by side.
//!
//! The parts depend only on the program, so the executable is the same however many processors there are.

use inkwell::GlobalVisibility;
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::context::Context;
use inkwell::memory_buffer::MemoryBuffer;
use inkwell::module::{Linkage, Module};
use inkwell::targets::FileType;
use inkwell::values::{FunctionValue, GlobalValue};

use super::Generated;
use super::target::{self, Destination};

/// In instructions. Below it, copying the program for each part costs more than it saves.
const SMALLEST_DIVIDED: usize = 4000;
/// Two that are optimised, then two that are not, which have a much quicker code generator.
const PARTS: usize = 4;

impl Generated<'_, '_> {
    /// Object files that together are the program.
    pub fn objects(&self) -> Vec<Vec<u8>> {
        let (owners, sizes) = self.divide();
        let parts: Vec<usize> = (0..PARTS).filter(|&part| part == 0 || sizes[part] > 0).collect();
        if self.options.has_debug_info
            || parts.len() == 1
            || sizes.iter().sum::<usize>() < SMALLEST_DIVIDED
        {
            return vec![self.object()];
        }
        for (number, symbol) in symbols(&self.module).enumerate() {
            if matches!(symbol.get_linkage(), Linkage::Internal | Linkage::Private) {
                symbol.set_name(&format!("aula.shared.{number}"));
                symbol.set_linkage(Linkage::External);
                symbol.set_visibility(GlobalVisibility::Hidden);
            }
        }
        let bitcode = self.module.write_bitcode_to_memory();
        let (bitcode, owners, usual) = (bitcode.as_slice(), &owners, self.options.destination());
        let compile = move |part: usize| {
            let level = if part < PARTS / 2 { usual.level } else { 0 };
            compile_part(bitcode, owners, part, Destination { level, ..usual })
        };
        std::thread::scope(|scope| {
            let start = |&part: &usize| {
                std::thread::Builder::new()
                    .stack_size(32 << 20)
                    .spawn_scoped(scope, move || compile(part))
            };
            let threads: Vec<_> = parts.iter().map(start).collect();
            let finish =
                |(thread, &part): (std::io::Result<std::thread::ScopedJoinHandle<_>>, _)| {
                    match thread {
                        Ok(thread) => {
                            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
                        }
                        Err(_) => compile(part),
                    }
                };
            threads.into_iter().zip(&parts).map(finish).collect()
        })
    }

    /// The part that each function goes to, and the size of each part.
    fn divide(&self) -> (Vec<usize>, [usize; PARTS]) {
        let (unoptimised, mut sizes) = (Attribute::get_named_enum_kind_id("optnone"), [0; PARTS]);
        let place = |function: FunctionValue| {
            let first = 2 * usize::from(
                function.get_enum_attribute(AttributeLoc::Function, unoptimised).is_some(),
            );
            let part = first + usize::from(sizes[first + 1] < sizes[first]);
            sizes[part] += function
                .get_basic_block_iter()
                .map(|block| block.get_instructions().count())
                .sum::<usize>();
            part
        };
        let owners = self.module.get_functions().map(place).collect();
        (owners, sizes)
    }
}

fn symbols<'ctx>(module: &Module<'ctx>) -> impl Iterator<Item = GlobalValue<'ctx>> {
    module.get_functions().map(FunctionValue::as_global_value).chain(module.get_globals())
}

/// The first part also holds the data.
fn compile_part(
    bitcode: &[u8],
    owners: &[usize],
    part: usize,
    destination: Destination,
) -> Vec<u8> {
    let context = Context::create();
    let module = Module::parse_bitcode_from_buffer(
        &MemoryBuffer::create_from_memory_range(bitcode, ""),
        &context,
    )
    .expect("LLVM reads what it wrote");
    for (symbol, &owner) in symbols(&module).zip(owners.iter().chain(std::iter::repeat(&0))) {
        if owner != part && !symbol.is_declaration() {
            symbol.set_linkage(Linkage::AvailableExternally);
        }
    }
    let machine = target::machine(destination).ok().expect("the processor was accepted before");
    let options = inkwell::passes::PassBuilderOptions::create();
    module.run_passes("elim-avail-extern", &machine, options).expect("the pass exists");
    target::write(&module, &machine, FileType::Object)
}
