//! From the IR to LLVM IR and machine code. Nothing outside this folder knows inkwell.

mod arguments;
mod arithmetic;
mod arrays;
mod blocks;
mod catalogue;
mod collection;
mod constants;
mod debug;
mod deferred;
mod expressions;
mod floats;
mod foreign;
mod functions;
mod listing;
mod loops;
mod multiversion;
mod parallel;
mod pieces;
mod places;
mod printing;
mod reciprocals;
mod recursion;
mod runtime;
mod scans;
mod scratch;
mod shadow_stack;
mod sites;
mod slots;
mod statements;
mod storage;
mod target;
mod types;

use std::collections::{HashMap, HashSet};

use inkwell::builder::{Builder, BuilderError};
use inkwell::context::Context;
use inkwell::llvm_sys::core::LLVMContextSetDiscardValueNames;
use inkwell::module::Module;
use inkwell::targets::{FileType, TargetMachine};
use inkwell::values::PointerValue;

pub use foreign::{Refusal, compile_foreign};
pub use target::{UnknownCpu, llvm_version};

use crate::ir::{Program, VariableId};
use crate::shared::machine::Settings;
use crate::source::{Sources, Span, on_one_line};

pub struct Options<'a> {
    /// 0 to 3.
    pub level: u8,
    /// `None` is a portable processor.
    pub cpu: Option<&'a str>,
    pub has_debug_info: bool,
    /// Whether it becomes an executable here, and no other linker sees it.
    pub is_static: bool,
    /// Whether the code is to be shown with its source lines.
    pub is_for_listing: bool,
    /// If not, the program's own have been taken out too.
    pub has_checks: bool,
    /// Whether run-time errors can quote their line.
    pub has_source: bool,
    /// Built into the executable.
    pub settings: Settings,
    /// The descriptor of `Stream::Journal`.
    pub journal: Option<i32>,
}

impl<'a> Options<'a> {
    fn destination(&self) -> target::Destination<'a> {
        target::Destination { cpu: self.cpu, level: self.level, is_static: self.is_static }
    }
}

/// A program as LLVM IR.
pub struct Generated<'a, 'ctx> {
    module: Module<'ctx>,
    machine: TargetMachine,
    options: &'a Options<'a>,
    sources: &'a Sources,
    /// The place and the subject of each site.
    sites: Vec<(Span, String)>,
}

/// Returns what `finish` makes of the generated program.
pub fn generate<T>(
    program: &Program,
    sources: &Sources,
    options: &Options,
    finish: impl FnOnce(&Generated) -> T,
) -> std::result::Result<T, UnknownCpu> {
    translate(program, sources, options, |code| finish(&code.optimised()))
}

/// Object files that together are the program.
pub fn objects(
    program: &Program,
    sources: &Sources,
    options: &Options,
) -> std::result::Result<Vec<Vec<u8>>, UnknownCpu> {
    translate(program, sources, options, |code| {
        if multiversion::is_built_twice(program, options) {
            return multiversion::objects(&code.module, options.destination());
        }
        code.objects()
    })
}

/// # Panics
/// If the generated LLVM IR is invalid, which is a bug in aula.
fn translate<T>(
    program: &Program,
    sources: &Sources,
    options: &Options,
    finish: impl FnOnce(Generated) -> T,
) -> std::result::Result<T, UnknownCpu> {
    let machine = target::machine(options.destination())?;
    let context = Context::create();
    if options.is_static {
        // SAFETY: the context is new. Nobody reads this code, and its names cost much of the time.
        unsafe { LLVMContextSetDiscardValueNames(context.raw(), 1) };
    }
    let module = context.create_module(&on_one_line(&sources.files()[0].name));
    module.set_triple(&machine.get_triple());
    module.set_data_layout(&machine.get_target_data().get_data_layout());
    let sites = Generator::new(&context, &module, program, sources, options)
        .run()
        .expect("instructions are built inside blocks");
    if let Err(message) = module.verify() {
        panic!("invalid LLVM IR: {}", message.to_string());
    }
    Ok(finish(Generated { module, machine, options, sources, sites }))
}

impl Generated<'_, '_> {
    fn optimised(self) -> Self {
        if !self.options.has_checks {
            target::tidy(&self.module, &self.machine);
        }
        target::optimise(&self.module, &self.machine, self.options.level);
        self
    }

    pub fn object(&self) -> Vec<u8> {
        target::write(&self.module, &self.machine, FileType::Object)
    }
}

type Result<T> = std::result::Result<T, BuilderError>;

struct Generator<'a, 'ctx> {
    context: &'ctx Context,
    module: &'a Module<'ctx>,
    builder: Builder<'ctx>,
    program: &'a Program,
    sources: &'a Sources,
    options: &'a Options<'a>,
    functions: Vec<functions::Callee<'ctx>>,
    globals: HashMap<slots::Slot, PointerValue<'ctx>>,
    constants: constants::Constants<'ctx>,
    sites: sites::Sites,
    shadow_stack: shadow_stack::ShadowStack<'ctx>,
    copy: recursion::Copy<'ctx>,
    debug: Option<debug::DebugInfo<'ctx>>,
    /// The arrays that remember a run of set elements.
    scanned: HashSet<VariableId>,
    collection: collection::Collection,
    /// How the current source function keeps its variables.
    frame: storage::Frame,
    /// The native functions being written: the source function's own, then its open pieces.
    bodies: Vec<blocks::Body<'ctx>>,
}

impl<'a, 'ctx> Generator<'a, 'ctx> {
    fn new(
        context: &'ctx Context,
        module: &'a Module<'ctx>,
        program: &'a Program,
        sources: &'a Sources,
        options: &'a Options,
    ) -> Self {
        Self {
            context,
            module,
            builder: context.create_builder(),
            program,
            sources,
            options,
            functions: Vec::new(),
            globals: HashMap::new(),
            constants: constants::Constants::default(),
            sites: sites::Sites::default(),
            shadow_stack: shadow_stack::ShadowStack::of(program),
            copy: recursion::Copy::default(),
            debug: (options.has_debug_info || options.is_for_listing)
                .then(|| debug::DebugInfo::new(context, module, sources, options)),
            scanned: scans::scanned_arrays(program),
            collection: collection::Collection::of(program),
            frame: storage::Frame::default(),
            bodies: Vec::new(),
        }
    }

    /// Whether the current function is worth longer code that runs faster.
    fn is_tuning(&self) -> bool {
        self.options.level >= 2
            && self.options.has_checks
            && self
                .bodies
                .last()
                .is_some_and(|body| !target::has_attribute(body.function, "optnone"))
    }

    fn run(mut self) -> Result<Vec<(Span, String)>> {
        self.define_globals();
        self.declare_functions();
        let locals = self.program.locals();
        for function in self.shadow_stack.order.clone() {
            self.shadow_stack.function = function;
            self.define_function(function, &locals[function.0])?;
        }
        if self.options.has_checks {
            self.define_main()?;
        }
        self.debug.inspect(debug::DebugInfo::finish);
        Ok(self.sites.places)
    }
}
