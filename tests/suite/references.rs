//! The programs in the language references, in English and in Spanish.

use crate::support::{Folder, project};

#[test]
fn each_reference_starts_with_a_program_that_does_what_it_should() {
    for (page, flags, input, output) in [
        (
            "guardedusb",
            &["p.gusb"][..],
            "1223",
            "0:0, 1:1, 2:2, 3:1, 4:0, 5:0, 6:0, 7:0, 8:0, 9:0\n",
        ),
        // 100 * 1.05^10
        ("unnoba", &["p.unb"], "100", "162.889462677744\n"),
        // 1/2 + 1/1
        ("eda", &["p.eda"], "2", "1.5\n"),
        ("frabit", &["p.frb", "-DSIZE=8"], "", "128\n"),
        ("sbscript", &["p.sbs"], "", "2: 0.5\n1: 0.25\n0: nada\n"),
    ] {
        for folder in ["docs/languages", "docs/languages/es"] {
            let text = std::fs::read_to_string(project(&format!("{folder}/{page}.md"))).unwrap();
            let program = text.split("```").nth(1).unwrap().trim_start_matches("text");
            let printed =
                Folder::with(flags[0], program).run(&[flags, &["--strict"]].concat(), input).ok();
            assert!(printed.ends_with(output), "{folder}/{page}: {printed}");
        }
    }
}
