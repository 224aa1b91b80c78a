//! Making the machine code of a large program in parts, side by side.
//!
//! The parts depend only on the program, so the executable is the same however many processors there are.

use inkwell::GlobalVisibility;
use inkwell::context::Context;
use inkwell::memory_buffer::MemoryBuffer;
use inkwell::module::{Linkage, Module};
use inkwell::passes::PassBuilderOptions;
use inkwell::targets::{FileType, TargetMachine};
use inkwell::values::{FunctionValue, GlobalValue};

use super::Generated;
use super::target::{self, Destination};

/// These are in instructions. Below the first, copying the program for each part costs more than it saves.
const SMALLEST_DIVIDED: usize = 4000;
/// Each part describes all the globals, which can confuse a debugger.
const SMALLEST_DIVIDED_FOR_A_DEBUGGER: usize = 200_000;
/// Past this much in functions that are never inlined, the parts are also optimised side by side.
/// That includes the unoptimised ones, on which LLVM's optimiser would spend time all the same.
const LARGEST_OPTIMISED_WHOLE: usize = 12_000;
/// Two that are optimised, then two that are not, which have a much quicker code generator.
const PARTS: usize = 4;

impl Generated<'_, '_> {
    /// Object files that together are the program, which has not been optimised yet.
    pub(super) fn objects(mut self) -> Vec<Vec<u8>> {
        let (mut owners, mut sizes) = self.divide();
        if self.options.has_debug_info
            && sizes.iter().sum::<usize>() < SMALLEST_DIVIDED_FOR_A_DEBUGGER
        {
            return vec![self.optimised().object()];
        }
        let apart = self.module.get_functions().filter(|&function| is_never_inlined(function));
        let is_optimised_whole = apart.map(instructions).sum::<usize>() <= LARGEST_OPTIMISED_WHOLE;
        if is_optimised_whole {
            self = self.optimised();
            (owners, sizes) = self.divide();
        }
        let parts: Vec<usize> = (0..PARTS).filter(|&part| part == 0 || sizes[part] > 0).collect();
        if parts.len() == 1 || sizes.iter().sum::<usize>() < SMALLEST_DIVIDED {
            return vec![if is_optimised_whole { self } else { self.optimised() }.object()];
        }
        for (number, symbol) in symbols(&self.module).enumerate() {
            if matches!(symbol.get_linkage(), Linkage::Internal | Linkage::Private) {
                symbol.set_name(&format!("aula.shared.{number}"));
                symbol.set_linkage(Linkage::External);
                symbol.set_visibility(GlobalVisibility::Hidden);
            }
        }
        let bitcode = self.module.write_bitcode_to_memory();
        let bitcode = bitcode.as_slice();
        let owners = &owners;
        let usual = self.options.destination();
        side_by_side(&parts, |part| {
            let context = Context::create();
            let level = if part < PARTS / 2 { usual.level } else { 0 };
            let module = from_bitcode(bitcode, &context);
            let machine = target::known_machine(Destination { level, ..usual });
            keep_only(&module, &machine, owners, part);
            if !is_optimised_whole {
                target::optimise(&module, &machine, level);
            }
            target::write(&module, &machine, FileType::Object)
        })
    }

    /// The part that each function goes to, and the size of each part. Each kind is cut in two
    /// only once, so that callers tend to stay with their callees.
    fn divide(&self) -> (Vec<usize>, [usize; PARTS]) {
        let measure = |function: FunctionValue| {
            let is_cold = target::has_attribute(function, "optnone");
            (2 * usize::from(is_cold), instructions(function))
        };
        let functions: Vec<(usize, usize)> = self.module.get_functions().map(measure).collect();
        let mut totals = [0; PARTS];
        let mut sizes = [0; PARTS];
        functions.iter().for_each(|&(first, size)| totals[first] += size);
        let place = |(first, size): (usize, usize)| {
            let part = first + usize::from(2 * sizes[first] + size > totals[first]);
            sizes[part] += size;
            part
        };
        (functions.into_iter().map(place).collect(), sizes)
    }
}

/// Does each job on a thread of its own, or on this one if the system refuses another.
pub fn side_by_side<Job: Copy + Send>(
    jobs: &[Job],
    work: impl Fn(Job) -> Vec<u8> + Sync,
) -> Vec<Vec<u8>> {
    let work = &work;
    std::thread::scope(|scope| {
        let start = |&job: &Job| {
            (
                job,
                std::thread::Builder::new()
                    .stack_size(32 << 20)
                    .spawn_scoped(scope, move || work(job)),
            )
        };
        let threads: Vec<_> = jobs.iter().map(start).collect();
        let results = threads.into_iter().map(|(job, thread)| match thread {
            Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(job),
        });
        results.collect()
    })
}

/// A module belongs to one thread, so another gets its copy this way.
pub fn from_bitcode<'ctx>(bitcode: &[u8], context: &'ctx Context) -> Module<'ctx> {
    Module::parse_bitcode_from_buffer(&MemoryBuffer::create_from_memory_range(bitcode, ""), context)
        .expect("LLVM reads what it wrote")
}

fn instructions(function: FunctionValue) -> usize {
    function.get_basic_block_iter().map(|block| block.get_instructions().count()).sum()
}

fn is_never_inlined(function: FunctionValue) -> bool {
    target::has_attribute(function, "noinline")
}

fn symbols<'ctx>(module: &Module<'ctx>) -> impl Iterator<Item = GlobalValue<'ctx>> {
    module.get_functions().map(FunctionValue::as_global_value).chain(module.get_globals())
}

/// The first part also holds the data. The others' functions stay only if they may be inlined here.
fn keep_only(module: &Module, machine: &TargetMachine, owners: &[usize], part: usize) {
    let foreign = module.get_functions().zip(owners).filter(|&(_, &owner)| owner != part);
    let (dropped, inlinable): (Vec<_>, Vec<_>) =
        foreign.map(|(function, _)| function).partition(|&function| is_never_inlined(function));
    let lend = |symbol: GlobalValue| {
        if !symbol.is_declaration() {
            symbol.set_linkage(Linkage::AvailableExternally);
        }
    };
    dropped.into_iter().map(FunctionValue::as_global_value).for_each(lend);
    if part != 0 {
        module.get_globals().for_each(lend);
    }
    module
        .run_passes("elim-avail-extern", machine, PassBuilderOptions::create())
        .expect("the pass exists");
    inlinable.into_iter().map(FunctionValue::as_global_value).for_each(lend);
}
