//! Building a program twice, for any processor and for those with AVX2, and choosing as it starts.
//!
//! Both copies come from the same LLVM IR, which allows no change to the rounding of floats.

use inkwell::context::Context;
use inkwell::module::Module;
use inkwell::targets::FileType;

use super::catalogue::Runtime;
use super::parallel::{from_bitcode, side_by_side};
use super::target::{self, Destination};
use super::{Options, Result};
use crate::ir::Program;

const WIDE_CPU: &str = "x86-64-v3";
const WIDE_MAIN: &str = "aula.main.wide";
const PORTABLE_MAIN: &str = "aula.main.portable";

pub fn is_built_twice(program: &Program, options: &Options) -> bool {
    cfg!(target_arch = "x86_64")
        && program.gains_from_wide_vectors
        && options.cpu.is_none()
        && !options.has_debug_info
}

/// `module` has not been optimised. All but its `main` is private, so the copies do not clash.
pub fn objects(module: &Module, portable: Destination) -> Vec<Vec<u8>> {
    let bitcode = module.write_bitcode_to_memory();
    let bitcode = bitcode.as_slice();
    side_by_side(&[false, true], |is_wide| {
        let context = Context::create();
        let module = from_bitcode(bitcode, &context);
        let main = module.get_function("main").expect("every program has one").as_global_value();
        main.set_name(if is_wide { WIDE_MAIN } else { PORTABLE_MAIN });
        if !is_wide {
            define_chooser(&module, &context).expect("instructions are built inside blocks");
        }
        let machine =
            target::known_machine(Destination { cpu: is_wide.then_some(WIDE_CPU), ..portable });
        target::optimise(&module, &machine, portable.level);
        target::write(&module, &machine, FileType::Object)
    })
}

fn define_chooser<'ctx>(module: &Module<'ctx>, context: &'ctx Context) -> Result<()> {
    let builder = context.create_builder();
    let signature = context.i32_type().fn_type(&[], false);
    let [main, ask, wide] = ["main", Runtime::HasWideVectors.name(), WIDE_MAIN]
        .map(|name| module.add_function(name, signature, None));
    let portable = module.get_function(PORTABLE_MAIN).expect("it was just renamed");
    builder.position_at_end(context.append_basic_block(main, "start"));
    let answer =
        builder.build_call(ask, &[], "answer")?.try_as_basic_value().expect_basic("it answers");
    let is_wide =
        builder.build_int_truncate(answer.into_int_value(), context.bool_type(), "is.wide")?;
    let [wide, portable] = [wide, portable].map(|copy| copy.as_global_value().as_pointer_value());
    let chosen = builder.build_select(is_wide, wide, portable, "chosen")?.into_pointer_value();
    let status =
        builder.build_indirect_call(signature, chosen, &[], "status")?.try_as_basic_value();
    builder.build_return(Some(&status.expect_basic("it returns a status"))).map(drop)
}
