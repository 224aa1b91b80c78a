//! The processor to compile for, and LLVM's optimiser.

use std::ffi::CStr;
use std::sync::Once;

use inkwell::OptimizationLevel;
use inkwell::attributes::{Attribute, AttributeLoc};
use inkwell::llvm_sys::support::LLVMParseCommandLineOptions;
use inkwell::module::Module;
use inkwell::passes::PassBuilderOptions;
use inkwell::targets::{
    CodeModel, FileType, InitializationConfig, RelocMode, Target, TargetMachine,
};
use inkwell::values::FunctionValue;

pub fn llvm_version() -> String {
    let (major, minor, patch) = inkwell::support::get_llvm_version();
    format!("{major}.{minor}.{patch}")
}

const PORTABLE_CPU: &str = if cfg!(target_arch = "x86_64") { "x86-64" } else { "generic" };

/// LLVM aborts on a processor that it does not know, and has no way to ask which it knows.
const KNOWN_CPUS: &str = if cfg!(target_arch = "x86_64") {
    "x86-64 x86-64-v2 x86-64-v3 x86-64-v4 nocona core2 penryn nehalem westmere sandybridge ivybridge haswell \
     broadwell skylake skylake-avx512 cascadelake cooperlake cannonlake icelake-client icelake-server rocketlake \
     tigerlake alderlake raptorlake meteorlake arrowlake lunarlake sapphirerapids emeraldrapids graniterapids \
     sierraforest atom bonnell silvermont goldmont goldmont-plus tremont k8 opteron athlon64 amdfam10 barcelona \
     btver1 btver2 bdver1 bdver2 bdver3 bdver4 znver1 znver2 znver3 znver4 znver5"
} else {
    "generic cortex-a53 cortex-a55 cortex-a57 cortex-a72 cortex-a76 cortex-a78 neoverse-n1 neoverse-n2 \
     neoverse-v1 neoverse-v2 apple-m1 apple-m2 apple-m3"
};

pub struct UnknownCpu {
    pub name: String,
    pub portable: &'static str,
}

/// What the machine code is for.
#[derive(Clone, Copy)]
pub struct Destination<'a> {
    /// `None` is a portable processor.
    pub cpu: Option<&'a str>,
    /// 0 to 3.
    pub level: u8,
    /// Whether aula links it itself, at fixed addresses, which spares the code a register.
    pub is_static: bool,
}

pub fn machine(
    Destination { cpu, level, is_static }: Destination,
) -> Result<TargetMachine, UnknownCpu> {
    let (cpu, features) = match cpu {
        None | Some("generic") => (PORTABLE_CPU.to_owned(), String::new()),
        Some("native") => (
            TargetMachine::get_host_cpu_name().to_string(),
            TargetMachine::get_host_cpu_features().to_string(),
        ),
        Some(name)
            if KNOWN_CPUS.split(' ').any(|known| known == name)
                || TargetMachine::get_host_cpu_name().to_string() == name =>
        {
            (name.to_owned(), String::new())
        }
        Some(name) => return Err(UnknownCpu { name: name.into(), portable: PORTABLE_CPU }),
    };
    // The languages have no operations on bits. All that BMI would do is to make `max(x, 0)` slower.
    let features = if cfg!(target_arch = "x86_64") { features + ",-bmi" } else { features };
    let level = match level {
        0 => OptimizationLevel::None,
        1 => OptimizationLevel::Less,
        2 => OptimizationLevel::Default,
        _ => OptimizationLevel::Aggressive,
    };
    set_options();
    Target::initialize_native(&InitializationConfig::default())
        .expect("the host's target is linked in");
    let triple = TargetMachine::get_default_triple();
    let target = Target::from_triple(&triple).expect("the host's target is linked in");
    let machine = target.create_target_machine(
        &triple,
        &cpu,
        &features,
        level,
        if is_static { RelocMode::Static } else { RelocMode::PIC },
        CodeModel::Default,
    );
    Ok(machine.expect("the processor is known"))
}

pub fn known_machine(destination: Destination) -> TargetMachine {
    machine(destination).ok().expect("the processor was accepted before")
}

/// Sets what LLVM offers only as command-line options, which hold for the whole process.
fn set_options() {
    const OPTIONS: &[&CStr] = &[
        c"aula",
        // Otherwise, reading invalid IR that has debugging information aborts.
        c"-disable-auto-upgrade-debug-info",
        // Every check is an exit from its loop and adds to its size, which keeps LLVM from unrolling.
        c"-unroll-runtime-multi-exit",
        c"-unroll-partial-threshold=80",
        // Only -O3 would take out of a loop a condition that its iterations cannot change.
        c"-enable-nontrivial-unswitch",
        // Otherwise a conditional store to a narrow array is "vectorised" one lane at a time.
        c"-vectorize-num-stores-pred=0",
        // A short loop that straddles two lines of the cache is slower, so none starts in the second
        // half of one. More padding than that would cost the loops that end soon.
        c"-max-bytes-for-alignment=32",
        #[cfg(target_arch = "x86_64")]
        c"-x86-experimental-pref-innermost-loop-alignment=6",
    ];
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        let options: Vec<_> = OPTIONS.iter().map(|option| option.as_ptr()).collect();
        // SAFETY: the count is right, the strings are static, and nothing is being compiled yet.
        unsafe {
            LLVMParseCommandLineOptions(options.len() as i32, options.as_ptr(), c"".as_ptr())
        };
    });
}

pub fn optimise(module: &Module, machine: &TargetMachine, level: u8) {
    if level == 0 {
        return;
    }
    let options = PassBuilderOptions::create();
    options.set_loop_vectorization(level >= 2);
    options.set_loop_slp_vectorization(level >= 2);
    options.set_loop_interleaving(level >= 2);
    options.set_loop_unrolling(level >= 2);
    // A level of a recursion can be inlined only once its calls to itself have become jumps.
    let first = if module.get_functions().any(|function| has_attribute(function, "alwaysinline")) {
        "function(sroa,simplifycfg,tailcallelim),always-inline,"
    } else {
        ""
    };
    module
        .run_passes(&format!("{first}default<O{level}>"), machine, options)
        .expect("the pipeline exists");
}

pub fn has_attribute(function: FunctionValue, name: &str) -> bool {
    function
        .get_enum_attribute(AttributeLoc::Function, Attribute::get_named_enum_kind_id(name))
        .is_some()
}

/// Removes what only the checks used, and the blocks that only jump on, and changes nothing else.
pub fn tidy(module: &Module, machine: &TargetMachine) {
    let passes = "function(dce,simplifycfg<bonus-inst-threshold=0;no-speculate-blocks;no-simplify-cond-branch;no-keep-loops>),globaldce";
    module.run_passes(passes, machine, PassBuilderOptions::create()).expect("the passes exist");
}

pub fn write(module: &Module, machine: &TargetMachine, file_type: FileType) -> Vec<u8> {
    machine
        .write_to_memory_buffer(module, file_type)
        .expect("LLVM compiles valid IR")
        .as_slice()
        .to_vec()
}
