//! Files as people save them.

use crate::support::Folder;

/// Each program prints `año` and has a comment with an accent.
const PROGRAMS: [(&str, &str); 5] = [
    ("p.gusb", "// sí\n|[\n  println \"año\"\n]|\n"),
    ("p.unb", "# sí\nmain is\n  writeln(\"año\");\nend.\n"),
    ("p.eda", "# sí\nif True {\n  Print(\"año\")\n}\n"),
    ("p.frb", "// sí\nint main() {\n  print(\"año\");\n  return 0;\n}\n"),
    ("p.sbs", "# sí\nPrincipal() {\n  Mostrar(\"año\");\n}\n"),
];

fn saved_in_many_ways(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let marked = format!("\u{feff}{text}");
    let crlf = text.replace('\n', "\r\n");
    vec![
        utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        encoding_rs::WINDOWS_1252.encode(&crlf).0.into(),
        // UTF-8, with and without its mark, but for the comment's accent; and the other way round.
        mixed(text, 'í', 0xed),
        mixed(&marked, 'í', 0xed),
        mixed(text, 'ñ', 0xf1),
        marked.into(),
        crlf.into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
    ]
}

fn mixed(text: &str, accent: char, in_windows_1252: u8) -> Vec<u8> {
    text.split(accent).map(str::as_bytes).collect::<Vec<_>>().join(&in_windows_1252)
}

#[test]
fn windows_1252_that_is_partly_valid_utf8_by_chance() {
    let source = encoding_rs::WINDOWS_1252.encode("Print(\"«QUÉ» año\")").0;
    assert_eq!(Folder::with("p.eda", source).aula(&["interpret", "p.eda"]).ok(), "«QUÉ» año\n");
}

#[test]
fn sources_in_any_encoding_and_under_any_name() {
    for (name, text) in PROGRAMS {
        for (bytes, name) in saved_in_many_ways(text)
            .into_iter()
            .zip([name.to_uppercase(), "mi programa ñ.txt".into()].iter().cycle())
        {
            assert_eq!(
                Folder::with(name, &bytes).aula(&["interpret", name]).ok(),
                "año\n",
                "{name}: {bytes:?}"
            );
        }
    }
}

#[test]
fn included_files_in_any_encoding() {
    for bytes in saved_in_many_ways("# sí\nString word = \"año\";\n") {
        let folder =
            Folder::with("p.sbs", "Incluye útiles\\mi archivo.SBS\nPrincipal() { Mostrar(word); }");
        assert_eq!(
            folder.write("útiles/mi archivo.SBS", bytes).aula(&["interpret", "p.sbs"]).ok(),
            "año\n"
        );
    }
}

#[test]
fn input_in_any_encoding() {
    let folder = Folder::with(
        "p.eda",
        "int n := Read()\nfloat x := Read()\nstring s := Read()\nPrint(n + x)\nPrint(s)",
    );
    for input in saved_in_many_ways("  +1 \n\n2,5\n año €\n") {
        assert_eq!(folder.run(&["p.eda"], &input).ok(), "3.5\naño €\n", "{input:?}");
    }
}

#[test]
fn text_pasted_from_a_pdf_works_with_warnings() {
    for (name, text) in PROGRAMS {
        let outcome =
            Folder::with(name, text.replace("\"año\"", "“año”").replace("  ", "\u{a0}\u{a0}"))
                .aula(&["interpret", name]);
        assert!(
            outcome.stdout == "año\n"
                && outcome.stderr.contains("W0001")
                && outcome.stderr.contains("W0002"),
            "{outcome:?}"
        );
    }
}

#[test]
fn columns_count_characters_on_any_kind_of_line() {
    for bytes in saved_in_many_ways("|[\n\tprintln \"ñá\" || x ]|") {
        Folder::with("p.gusb", bytes).aula(&["check", "p.gusb"]).fails(1, "p.gusb:2:18");
    }
}

#[test]
fn binary_and_empty_files_are_named_as_such() {
    for name in ["p.gusb", "p.txt"] {
        Folder::with(name, " \n").aula(&["run", name]).fails(1, "the file is empty");
        Folder::with(name, b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0")
            .aula(&["run", name])
            .fails(1, "binary file");
    }
}
