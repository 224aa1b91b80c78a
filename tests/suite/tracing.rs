//! `aula trace`.

use crate::support::{AULA, Folder, finish};

/// The line, the changes and the output of each step.
fn steps(file: &str, program: &str, input: &str) -> Vec<String> {
    let table =
        finish(&mut Folder::with(file, program).command(AULA, &["trace", file]), input).stdout;
    let brief = |row: &str| {
        let cells: Vec<&str> = row.split('│').map(str::trim).collect();
        [cells[1], cells[3], cells[4]]
            .into_iter()
            .filter(|cell| !cell.is_empty())
            .collect::<Vec<_>>()
            .join(" ")
    };
    table.lines().skip(1).map(brief).collect()
}

#[test]
fn each_step_has_its_line_its_changes_and_its_output() {
    let guards = "|[ declare n: int; A: array[1..2]\nread n;\ndo n == 2 --> n := 1\n[] n == 1 -->\nA := A(2 : 5); n := 0\nod;\nprintln A[2] ]|";
    assert_eq!(
        steps("p.gusb", guards, "2"),
        ["1", "1", "2 n = 2", "3", "3 n = 1", "3", "4", "5 A[2] = 5", "5 n = 0", "3", "4", "7 5⏎"]
    );
    let counting = "int i\nfor i := 0 to 2 {\nPrint(i)\n}";
    assert_eq!(
        steps("p.eda", counting, ""),
        ["1 i = 0", "2", "3 0⏎", "2 i = 1", "3 1⏎", "2 i = 2"]
    );
    let calling = "function f(n is integer) return integer\nreturn n + 1;\nmain is\nvariable x is integer = f(1);\nwrite(x);\nend.";
    assert_eq!(steps("p.unb", calling, ""), ["4 n = 1", "2 returns 2", "4 x = 2", "5 2"]);
    let pointing =
        "void set(*int p) {\n*p = 5;\n}\nint main() {\nint n = 1;\nset(&n);\nreturn 0;\n}";
    assert_eq!(
        steps("p.frb", pointing, ""),
        ["5 n = 1", "6 p = → n (main)", "2 n (main) = 5", "7 returns 0"]
    );
    let failing = "Principal() {\nString s = \"a\";\ns = s + 1 / (1 - 1);\n}";
    assert_eq!(steps("p.sbs", failing, ""), ["2 s = \"a\"", "3"]);
}

#[test]
fn the_limit_is_told_and_text_stays_text() {
    let folder = Folder::with("p.eda", "while True {\nPrint(\"=a|<b>\")\n}");
    let trace = |format| folder.aula(&["trace", "p.eda", "--steps=2", "--format", format]);
    let markdown = trace("markdown").ok();
    assert!(
        markdown.ends_with(
            "|  | =a\\|\\<b\\>⏎ |\n\nThe limit of 2 steps was reached; `--steps` raises it.\n"
        ),
        "{markdown}"
    );
    assert!(
        trace("csv").fails(0, "limit of 2 steps").stdout.ends_with(",\"'=a|<b>\n\",0,\"\"\r\n")
    );
}

#[test]
fn a_recursion_is_seen_to_unwind() {
    let factorial = "function f(n is integer) return integer
        if n <= 1 then return 1 else return n * f(n - 1);
        main is write(f(3)); end.";
    let csv = Folder::with("p.unb", factorial).aula(&["trace", "--format=csv", "p.unb"]).ok();
    let csv = csv.replace(['"', '\u{feff}'], "");
    assert!(csv.starts_with("step,line,statement,changes,output,depth,returned\r\n"), "{csv}");
    let returns: Vec<&str> = csv
        .lines()
        .skip(1)
        .filter(|row| !row.ends_with(','))
        .map(|row| &row[row.len() - 3..])
        .collect();
    assert_eq!(returns, ["3,1", "2,2", "1,6"]);
}

#[test]
fn the_table_fits_its_width_however_much_is_printed() {
    let doubling = "Principal() { String a_long_name_for_a_text = \"ab\";
        Para (Number i = 0; i < 26; ++) {
          a_long_name_for_a_text = a_long_name_for_a_text + a_long_name_for_a_text;
          Mostrar(a_long_name_for_a_text);
        } }";
    // Keeping all that it prints, or every value, would not fit.
    let table =
        Folder::with("p.sbs", doubling).limited("-v 1200000", &[AULA, "trace", "p.sbs"], "").ok();
    assert!(table.contains("i = 25"), "{table}");
    assert_eq!(table.lines().find(|line| line.chars().count() > 80), None);
}
