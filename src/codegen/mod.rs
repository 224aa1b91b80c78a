//! From the IR to LLVM IR and machine code. Nothing outside this folder knows inkwell.

mod arithmetic;
mod arrays;
mod blocks;
mod constants;
mod debug;
mod expressions;
mod functions;
mod pieces;
mod places;
mod runtime;
mod scans;
mod statements;
mod storage;
mod target;
mod types;

use std::collections::{HashMap, HashSet};

use inkwell::builder::{Builder, BuilderError};
use inkwell::context::Context;
use inkwell::module::Module;
use inkwell::targets::FileType;
use inkwell::values::PointerValue;

pub use target::{UnknownCpu, llvm_version};

use crate::ir::Program;
use crate::shared::machine::Settings;
use crate::source::Sources;

pub struct Options<'a> {
    /// 0 to 3.
    pub level: u8,
    /// `None` is a portable processor.
    pub cpu: Option<&'a str>,
    pub has_debug_info: bool,
    /// Built into the executable.
    pub settings: &'a Settings,
}

#[derive(Clone, Copy)]
pub enum Format {
    Llvm,
    Assembly,
    Object,
}

pub struct Output {
    pub bytes: Vec<u8>,
    pub needs_libm: bool,
}

/// # Panics
/// If the generated LLVM IR is invalid, which is a bug in aula.
pub fn generate(
    program: &Program,
    sources: &Sources,
    options: &Options,
    format: Format,
) -> std::result::Result<Output, UnknownCpu> {
    let machine = target::machine(options)?;
    let context = Context::create();
    let module = context.create_module(&sources.files()[0].name);
    module.set_triple(&machine.get_triple());
    module.set_data_layout(&machine.get_target_data().get_data_layout());
    Generator::new(&context, &module, program, sources, options)
        .run()
        .expect("instructions are built inside blocks");
    if let Err(message) = module.verify() {
        panic!("invalid LLVM IR: {}", message.to_string());
    }
    let needs_libm = runtime::needs_libm(&module);
    target::optimise(&module, &machine, options.level);
    let write = |file_type| {
        let buffer =
            machine.write_to_memory_buffer(&module, file_type).expect("LLVM compiles valid IR");
        buffer.as_slice().to_vec()
    };
    let bytes = match format {
        Format::Llvm => module.print_to_string().to_bytes().to_vec(),
        Format::Assembly => {
            write(FileType::Assembly).into_iter().take_while(|&byte| byte != 0).collect()
        }
        Format::Object => write(FileType::Object),
    };
    Ok(Output { bytes, needs_libm })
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
    globals: HashMap<storage::Slot, PointerValue<'ctx>>,
    constants: constants::Constants<'ctx>,
    debug: Option<debug::DebugInfo<'ctx>>,
    /// The runs of elements that arrays remember.
    runs: HashSet<storage::Slot>,
    /// An estimate of the stack that all functions together take.
    stack_total: u64,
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
            debug: options
                .has_debug_info
                .then(|| debug::DebugInfo::new(context, module, sources, options.level > 0)),
            runs: scans::runs(program),
            stack_total: 0,
            frame: storage::Frame::default(),
            bodies: Vec::new(),
        }
    }

    fn run(mut self) -> Result<()> {
        self.define_globals();
        self.declare_functions();
        for (function, locals) in self.program.function_ids().zip(self.program.locals()) {
            self.define_function(function, &locals)?;
        }
        self.define_main()?;
        self.debug.inspect(debug::DebugInfo::finish);
        Ok(())
    }
}
