//! `aula emit`.

use super::arguments::Emit;
use super::console::Console;
use super::{PROGRAM_HAS_ERRORS, SUCCESS, print, stem};
use crate::pipeline::{self, Artefact, Failure, Permissions, Presentation, RUNTIME_ARCHIVE, Stage};

pub fn emit(arguments: Emit, console: Console) -> Result<u8, Failure> {
    let Emit { kind, file, output, no_checks, after, function, codes, flags } = arguments;
    for (is_misplaced, option, kinds) in [
        (codes && kind != Artefact::Tokens, "--codes", "tokens"),
        (
            function.is_some()
                && !matches!(kind, Artefact::Dot | Artefact::Flowchart | Artefact::Cfg),
            "--function",
            "dot, flowchart, cfg",
        ),
        (after.is_some() && kind != Artefact::Ir, "--after", "ir"),
        (no_checks && kind.stage() != Stage::Checked, "--no-checks", "ir, llvm, cfg, asm, obj"),
    ] {
        if is_misplaced {
            return Err(Failure::OptionDoesNotApply { option, kinds });
        }
    }
    if kind == Artefact::Runtime {
        let path = output.unwrap_or_else(|| "libaula.a".into());
        return if path.as_os_str() == "-" {
            print(RUNTIME_ARCHIVE)
        } else {
            pipeline::write_unless_source(&path, RUNTIME_ARCHIVE)
        }
        .map(|()| SUCCESS);
    }
    let file = file.ok_or(Failure::NeedsFile {})?;
    let compilation = Console::load(&file, kind.stage(), &flags.options(console.locale))?;
    let how = Presentation {
        after,
        has_codes: codes,
        omits_checks: no_checks,
        function,
        listing_locale: console.locale_by_flag,
    };
    let output =
        output.or_else(|| (kind == Artefact::Obj).then(|| stem(&file).with_added_extension("o")));
    let written =
        compilation.emit(kind, &how).and_then(|bytes| match output.filter(|path| path != "-") {
            Some(path) => compilation
                .protect_sources(&path)
                .and_then(|()| pipeline::write(&path, &bytes, Permissions::Ordinary)),
            None => print(&bytes),
        });
    console.show(&compilation);
    written.map(|()| if compilation.has_errors() { PROGRAM_HAS_ERRORS } else { SUCCESS })
}
