//! `aula emit`.

use crate::support::{Folder, finish, project};

#[test]
fn tokens_follow_the_guardedusb_course_and_need_no_program() {
    let folder = Folder::with("p.gusb", "declare ñ");
    folder.aula(&["emit", "tokens", "p.gusb"]).fails(1, "p.gusb:1:9");
    folder.write(
        "p.gusb",
        "]| atoi // c\n \"é\\n\" x_1 007 A[B[0]]||[]..:=:-->-\\//\\/ ! != <= >= == < > %*+,;()|[",
    );
    let listing = folder.aula(&["emit", "tokens", "p.gusb"]).ok();
    assert!(listing.starts_with("TkCBlock 1 1\nTkAtoi 1 4\nTkString(\"é\\n\") 2 2\nTkId(\"x_1\") 2 8\nTkNum(\"007\") 2 12\n"), "{listing}");
    let names: Vec<&str> =
        listing.lines().skip(5).map(|line| line[2..].split([' ', '(']).next().unwrap()).collect();
    let expected = "Id OBracket Id OBracket Num CBracket CBracket Concat Guard SoForth Asig TwoPoints Arrow Minus Or And Div Not NEqual \
                    Leq Geq Equal Less Greater Mod Mult Plus Comma Semicolon OpenPar ClosePar OBlock";
    assert_eq!(names.join(" "), expected);
}

#[test]
fn parse_lists_rules_in_order_without_checking_meaning() {
    let listing =
        Folder::with("p.unb", "main is\n  x = 1;\nend.").aula(&["emit", "parse", "p.unb"]).ok();
    let expected = "program at 1:1\n  main at 1:1\n    instruction at 2:3\n      assignment at 2:3\n        name `x` at 2:3\n        expression at 2:7\n          number `1` at 2:7\n";
    assert_eq!(listing, expected);
}

#[test]
fn the_tree_has_types_conversions_and_symbol_tables() {
    let tree = Folder::with("p.unb", "main is variable n is integer; n = n - 1 + 0.5; end.")
        .aula(&["emit", "ast", "p.unb"])
        .ok();
    let assignment = "
    assignment
      name n : integer
      conversion from float : integer
        binary + : float
          conversion from integer : float
            binary - : integer
              name n : integer
              number 1 : integer
          number 0.5 : float
";
    assert!(tree.ends_with(assignment), "{tree}");
    let tree = Folder::with("p.gusb", "|[ declare x, A: int, array[1..2] x := 1 ]|")
        .aula(&["emit", "ast", "p.gusb"])
        .ok();
    assert!(
        tree.contains("variable: x | type: int\n")
            && tree.contains("variable: A | type: array[1..2]\n"),
        "{tree}"
    );
}

#[test]
fn a_string_stays_text_in_graphviz() {
    let folder = Folder::with("p.eda", r#"Print("<b>&amp; \\N \"]; x -> y")"#);
    let svg =
        finish(&mut folder.command("dot", &["-Tsvg"]), folder.aula(&["emit", "dot", "p.eda"]).ok())
            .ok();
    let picture = crate::drawings::parse(&svg);
    let expected = r#""<b>&amp; \\N \"]; x -> y""#;
    assert!(picture.descendants().any(|node| node.text() == Some(expected)), "{svg}");
}

#[test]
fn every_kind_works_for_every_language() {
    let assembler = if cfg!(feature = "llvm19") { "llvm-as-19" } else { "llvm-as-22" };
    for example in [
        "guardedusb/sort.gusb",
        "unnoba/square_root.unb",
        "eda/best_student.eda",
        "frabit/fractions.frb",
        "sbscript/table.sbs",
    ] {
        let folder = Folder::new();
        let path = project(&format!("examples/{example}"));
        let emit = |arguments: &[&str]| {
            folder.aula(&[&["emit"], arguments, &[path.to_str().unwrap()]].concat()).ok()
        };
        for (kind, start) in [
            ("tokens", "Tk"),
            ("parse", "program at"),
            ("ast", "program"),
            ("dot", "digraph"),
            ("ir", "entry program"),
        ] {
            assert!(emit(&[kind]).starts_with(start), "{kind} of {example}");
        }
        finish(&mut folder.command(assembler, &["-o", "p.bc"]), emit(&["llvm", "-O0"])).ok();
        finish(&mut folder.command("as", &["-o", "assembled.o"]), emit(&["asm"])).ok();
        emit(&["obj", "-o", "p.o"]);
        assert!(finish(&mut folder.command("nm", &["p.o"]), "").ok().contains("T main"));
    }
}

#[test]
fn llvm_ir_uses_the_names_of_the_source() {
    let folder = Folder::with(
        "p.gusb",
        "|[ declare total: int total := 0; for day in 1 to 7 --> do total < day --> total := total + 2 od rof ]|",
    );
    let listing = folder.aula(&["emit", "llvm", "-O0", "p.gusb"]).ok();
    for name in ["%total = alloca i32", "%day.value", "for.body:", "do.test:", "trap.overflow:"] {
        assert!(listing.contains(name), "{name} in\n{listing}");
    }
}

#[test]
fn a_flowchart_has_the_source_s_own_words_and_graphviz_reads_it() {
    let source = "int n := Read()\nwhile n < 3 {\nPrint(\"<b>&\")\nn := n + 1\n}\n";
    let folder = Folder::with("p.eda", source);
    let dot = folder.aula(&["emit", "flowchart", "p.eda"]).ok();
    let node = |text: &str| {
        let line = dot.lines().find(|line| line.contains(text)).unwrap();
        line.split_whitespace().next().unwrap()
    };
    let (test, last) = (node("shape=diamond"), node("n := n + 1"));
    assert_eq!(test, node("n &lt; 3"));
    assert!(dot.contains(&format!("{last} -> {test} ")), "{dot}");
    let picture = crate::support::finish(&mut folder.command("dot", &["-Tsvg"]), &dot).ok();
    assert!(picture.contains("&lt;b&gt;&amp;"), "{picture}");
}
