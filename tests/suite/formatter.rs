//! `aula fmt`.

use aula::test_support;
use rayon::prelude::*;

use crate::cases::{self, LANGUAGES};
use crate::common::random::Sample;
use crate::support::{AULA, Folder, finish, project};

#[test]
fn each_language_has_its_style() {
    for (file, written, expected) in [
        (
            "p.gusb",
            "|[declare A:array[ -1 .. 2 ];n:int\n\n\n\nif n>0-->A:=A(n:-n);print size (A)\n[]!true-->\nread n // why\n// last\nfi]|",
            "|[\n  declare A: array[-1..2]; n: int\n\n  if n > 0 --> A := A(n : -n); print size(A)\n  [] !true -->\n    read n // why\n    // last\n  fi\n]|\n",
        ),
        (
            "p.unb",
            "function f (n is integer)return integer\nif n<0 then\nreturn - -n\nelse\nbegin {a} return 1;\nend;main is when f(1)\nis>1 then\nwrite (1)\nelse write(2) ;end .",
            "function f(n is integer) return integer\n  if n < 0 then\n    return - -n\n  else\n  begin {a}\n    return 1;\n  end;\nmain is\n  when f(1)\n    is > 1 then\n      write(1)\n    else write(2);\nend.\n",
        ),
        (
            "p.eda",
            "\n\nint n:=Read ()\nif ! !n{\n#a\n\t\tPrint( n )\n  }\nelse{Print(-n)}",
            "int n := Read()\nif ! !n {\n  #a\n  Print(n)\n}\nelse { Print(-n) }\n",
        ),
        (
            "p.frb",
            "int f( * < int,[ int,2 ] > p )\n{if(not(1<2))\n{( * p ) < 1 > [0]=1*\n2;}\nelse{ }return 0;}",
            "int f(*<int, [int, 2]> p) {\n  if (not (1 < 2)) {\n    (*p)<1>[0] = 1 *\n        2;\n  }\n  else { }\n  return 0;\n}\n",
        ),
        (
            "p.sbs",
            "Define 0.5 Principal (){Para(Number i=0;i<2;--){Mostrar (\"a\",-i);}\nSelecciona(1) 1 :{Detener;}\nDefecto:{}}",
            "Define 0.5\nPrincipal() {\n  Para (Number i = 0; i < 2; --) { Mostrar(\"a\", -i); }\n  Selecciona (1)\n    1: { Detener; }\n    Defecto: { }\n}\n",
        ),
    ] {
        let folder = Folder::with(file, written);
        folder.aula(&["fmt", "--check", file]).fails(1, "is not formatted");
        assert_eq!(folder.read(file), written);
        folder.aula(&["fmt", file]).ok();
        assert_eq!(folder.read(file), expected);
    }
}

#[test]
fn formatting_changes_no_token_and_is_idempotent() {
    let written = LANGUAGES
        .into_iter()
        .flat_map(cases::load)
        .filter(|case| case.status() != 1)
        .map(|case| (case.file, case.program));
    let random =
        (0..300).map(Sample::from_seed).map(|sample| (sample.file.to_owned(), sample.text()));
    written.chain(random).collect::<Vec<_>>().par_iter().for_each(|(file, text)| {
        let once = test_support::format(file, text).unwrap_or_else(|| panic!("{text}"));
        let unspaced = |text: &str| text.replace(char::is_whitespace, "");
        assert_eq!(
            (unspaced(&once), test_support::tokens(file, &once).len()),
            (unspaced(text), test_support::tokens(file, text).len())
        );
        assert_eq!(test_support::format(file, &once).as_ref(), Some(&once), "{once}");
    });
}

#[test]
fn the_encoding_is_kept_and_a_broken_file_is_left_alone() {
    let folder = Folder::with("a.eda", b"Print( \"a\xf1o\" )\r\n");
    folder
        .write("b.eda", "Print( 1")
        .aula(&["fmt", "b.eda", "a.eda"])
        .fails(1, "unclosed `(`")
        .fails(1, "left as it is");
    assert_eq!(
        (std::fs::read(folder.path("a.eda")).unwrap(), folder.read("b.eda")),
        (b"Print(\"a\xf1o\")\r\n".into(), "Print( 1".into())
    );
    assert_eq!(finish(&mut folder.command(AULA, &["fmt", "-"]), "Print( x )").ok(), "Print(x)\n");
}

#[test]
fn tidy_code_is_left_as_it_is() {
    for (file, tidy) in [
        (
            "p.unb",
            "main is\n  if true then\n    write(1)\n  else\n    if false then\n      write(2)\n    else\n      write(3);\nend.\n",
        ),
        (
            "p.sbs",
            "Principal() {\n  Si (true) { Mostrar(\"a\"); }\n  Sino { Mostrar(\"b\"); }\n}\n",
        ),
        ("p.frb", "void f() {\n  if (true) {\n    print(1);\n  }\n  else { print(2); }\n}\n"),
        ("p.gusb", "|[\n  declare // note\n    n: int;\n    b: bool\n  read n\n]|\n"),
        ("p.gusb", "|[\n  declare n: int;\n    b: bool\n  read n\n]|\n"),
    ] {
        assert_eq!(test_support::format(file, tidy).unwrap(), tidy);
    }
}

#[test]
fn a_changed_file_keeps_its_links_owner_and_mode() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
    for (arguments, before) in
        [(&["fmt", "p.eda"][..], "Print( 1 )\n"), (&["check", "--fix", "p.eda"], "Print(1);\n")]
    {
        for is_linked in [false, true] {
            let folder = Folder::with("p.eda", before);
            let path = folder.path("p.eda");
            std::fs::set_permissions(&path, PermissionsExt::from_mode(0o640)).unwrap();
            // Only root can give a file away.
            _ = chown(&path, Some(4321), Some(4321));
            if is_linked {
                std::fs::hard_link(&path, folder.path("twin")).unwrap();
            }
            let identity = || {
                path.metadata()
                    .map(|file| (file.uid(), file.gid(), file.mode(), file.nlink()))
                    .unwrap()
            };
            let old = identity();
            assert_eq!(folder.aula(arguments).status, 0);
            assert_eq!(identity(), old);
            assert_eq!(folder.read(if is_linked { "twin" } else { "p.eda" }), "Print(1)\n");
            assert_eq!(folder.list(".").len(), 1 + usize::from(is_linked));
        }
    }
}

#[test]
fn the_examples_are_formatted() {
    let script = "find . -name '*.gusb' -o -name '*.unb' -o -name '*.eda' -o -name '*.frb' -o -name '*.sbs' | xargs \"$0\" fmt --check";
    finish(Folder::new().command("sh", &["-c", script, AULA]).current_dir(project("examples")), "")
        .ok();
}
