//! LLVM IR in a student's hands: the standard tools, edited files, and the listings of docs/llvm.md.

use rayon::prelude::*;

use crate::support::{AULA, Folder, finish, llvm_tool, project};

/// Each prints 42, if it is given 6.
const PROGRAMS: [(&str, &str); 5] = [
    ("p.gusb", "|[ declare n: int; A: array[0..1] read n; A := n, 7; println A[0] * A[1] ]|"),
    (
        "p.unb",
        "function f(n is integer) return integer if n == 0 then return 0 else return 7 + f(n - 1);\nmain is writeln(f(read_integer())); end.",
    ),
    ("p.eda", "float n := Read() # \" ; \\ \u{2028} */\nPrint(n * 7)"),
    ("p.frb", "int main() { *int p; new(p, 2); p[1] = 6; print(p[1] * 7); return 0; }"),
    ("p.sbs", "Principal() { String s = \"4\"; Mostrar(s + 2 ^ 1 % 5); }"),
];

fn shell(folder: &Folder, script: &str) -> crate::support::Outcome {
    let tools = ["lli", "llc", "opt", "clang"]
        .map(|tool| format!("{tool}() {{ {} \"$@\"; }}; ", llvm_tool(tool)));
    let script = format!("set -e; aula() {{ \"$0\" \"$@\"; }}; {}{script}", tools.concat());
    finish(&mut folder.command("sh", &["-c", &script, AULA]), "6\n")
}

fn guide() -> String {
    std::fs::read_to_string(project("docs/llvm.md")).unwrap()
}

/// The blocks of the guide that are marked with this language.
fn blocks(guide: &str, language: &str) -> Vec<String> {
    let opener = format!("```{language}\n");
    guide.split(&opener).skip(1).map(|rest| rest.split_once("```").unwrap().0.into()).collect()
}

#[test]
fn every_recipe_of_the_guide_works_in_every_language() {
    let recipes = blocks(&guide(), "sh").into_iter().find(|block| block.contains("lli ")).unwrap();
    let (preparation, recipes) = recipes.split_once("\n\n").unwrap();
    assert_eq!(recipes.lines().count(), 6);
    PROGRAMS.par_iter().for_each(|(file, program)| {
        for flags in ["-O0", "-O2", "-O0 --no-checks"] {
            let folder = Folder::with(file, program);
            let adapted = |script: &str| {
                script.replace("-O0 sum.gusb", &format!("{flags} {file}")).replace("sum.gusb", file)
            };
            shell(&folder, &adapted(preparation)).ok();
            for recipe in recipes.lines() {
                let outcome = shell(&folder, &adapted(recipe));
                assert_eq!(
                    (&*outcome.stdout, outcome.status),
                    ("42\n", 0),
                    "{file} {flags}: {recipe}\n{}",
                    outcome.stderr
                );
            }
        }
    });
}

#[test]
fn the_listings_of_the_guide_are_what_aula_prints() {
    let guide = guide();
    let folder = Folder::with("sum.gusb", &blocks(&guide, "gusb")[0]);
    let sessions = blocks(&guide, "console");
    assert!(sessions.len() >= 5);
    for session in sessions {
        let (command, expected) = session.trim_start_matches("$ ").split_once('\n').unwrap();
        let printed = shell(&folder, command).ok();
        let mut lines = printed.lines();
        for line in expected.lines().filter(|line| line.trim() != "…") {
            assert!(
                lines.any(|printed| printed.trim_end() == line),
                "`{command}` lacks `{line}`:\n{printed}"
            );
        }
    }
}

#[test]
fn assembly_with_its_comments_still_assembles() {
    for (file, program) in PROGRAMS {
        let script = format!(
            "aula emit asm {file} -o p.s; grep -q '{file}:1 | ' p.s; aula emit runtime; cc p.s libaula.a -o p; ./p"
        );
        assert_eq!(shell(&Folder::with(file, program), &script).ok(), "42\n");
    }
}

#[test]
fn the_textbook_translation_has_no_checks_and_is_no_longer_than_clangs() {
    let twin = "#include <stdio.h>\nint main(void) { int a, b, x, y; printf(\"Two: \"); scanf(\"%d\", &a); scanf(\"%d\", &b);
        if (a > 0 && b > 0) { x = a; y = b; for (;;) { if (x > y) x = x - y; else if (y > x) y = y - x; else break; }
        printf(\"gcd(%d, %d) = %d\\n\", a, b, x); } else printf(\"both must be positive\\n\"); return 0; }";
    let folder = Folder::with("gcd.c", twin);
    let example = project("examples/guardedusb/gcd.gusb");
    let ours = folder.aula(&["emit", "llvm", "-O0", "--no-checks", example.to_str().unwrap()]).ok();
    let theirs = shell(&folder, "clang -O0 -S -emit-llvm gcd.c -o -").ok();
    assert!(ours.lines().count() <= theirs.lines().count(), "{ours}\n{theirs}");
    assert!(
        ["trap", "overflow", "is.set", "sites", "budget"].iter().all(|word| !ours.contains(word)),
        "{ours}"
    );
}

#[test]
fn a_broken_file_gets_its_place() {
    for (code, place, message) in [
        ("define i32 @main() {\n  ret i32 %nothing\n}", "p.ll:2:11", "E0310"),
        (
            "define i32 @main() {\n  %a = add i32 %b, 1\n  %b = add i32 0, 0\n  ret i32 0\n}",
            "p.ll:",
            "E0311",
        ),
        ("\ntarget triple = \"riscv32\"\ndefine i32 @main() { ret i32 0 }", "p.ll:2:", "E0312"),
        (
            "define i32 @main() {\n  call void @absent()\n  ret i32 0\n}\ndeclare void @absent()",
            "p.ll:",
            "E0313",
        ),
        ("define i32 @other() { ret i32 0 }", "p.ll:", "main"),
    ] {
        for command in ["run", "build"] {
            Folder::with("p.ll", code).aula(&[command, "p.ll"]).fails(1, message).fails(1, place);
        }
    }
}

#[test]
fn control_flow_graphs_are_drawn_at_every_level() {
    for (file, program) in PROGRAMS {
        for level in ["-O0", "-O2"] {
            let svg = shell(
                &Folder::with(file, program),
                &format!("aula emit cfg {level} {file} | dot -Tsvg"),
            )
            .ok();
            assert!(
                crate::drawings::parse(&svg)
                    .descendants()
                    .any(|node| node.text().is_some_and(|text| text.contains("ret")))
            );
        }
    }
}

#[test]
fn an_aligned_block_belongs_to_the_same_heap_as_any_other() {
    let source = r#"#include <malloc.h>
        #include <stdint.h>
        #include <stdlib.h>
        #include <string.h>
        int main(void) {
          for (size_t alignment = 8; alignment <= 1 << 20; alignment *= 2) {
            void *blocks[3] = { aligned_alloc(alignment, 2 * alignment), memalign(alignment, 16) };
            if (posix_memalign(&blocks[2], alignment, 100)) return 1;
            for (int i = 0; i < 3; i++) {
              if (!blocks[i] || (uintptr_t) blocks[i] % alignment) return 2;
              memset(blocks[i], 7, 16);
            }
            char *moved = realloc(blocks[0], 3 * alignment);
            if (moved[15] != 7) return 3;
            free(moved), free(blocks[1]), free(blocks[2]);
          }
          return 0;
        }"#;
    let folder = Folder::with("p.c", source);
    let flags = ["-S", "-emit-llvm", "-fno-builtin", "p.c"];
    finish(&mut folder.command(llvm_tool("clang"), &flags), "").ok();
    folder.aula(&["run", "p.ll"]).ok();
}

#[test]
fn a_function_that_can_fail_is_declared_to_read_the_globals() {
    let code = Folder::with("p.eda", "int n := Read()\nPrint(n + 1)")
        .aula(&["emit", "llvm", "-O0", "p.eda"])
        .ok();
    let trap = code.lines().find(|line| line.starts_with("declare void @aula_trap")).unwrap();
    let group = trap.split_whitespace().find(|word| word.starts_with('#')).unwrap();
    let start = format!("attributes {group} =");
    let attributes = code.lines().find(|line| line.starts_with(&start)).unwrap();
    assert!(attributes.contains("memory(read, argmem: readwrite"), "{attributes}");
}
