//! SBScript's tables of operators and of conversions, cell by cell.

use crate::support::Folder;

/// A value of each type, in the order of the rows and columns: Bool, Number, String.
const LEFT: [&str; 3] = ["true", "6", "\"a\""];
const RIGHT: [&str; 3] = ["true", "4", "\"b\""];

/// Each cell is what the operation prints, or `!` for a compile error. Rows end in `/`.
const OPERATORS: [(&str, &str); 17] = [
    ("+", "1 5 1b / 7 10 6b / a1 a4 ab"),
    ("-", "! -3 ! / 5 2 ! / ! ! !"),
    ("*", "1 4 ! / 6 24 ! / ! ! !"),
    ("/", "! 0.25 ! / 6 1.5 ! / ! ! !"),
    ("%", "! 1 ! / 0 2 ! / ! ! !"),
    ("^", "! 1 ! / 6 1296 ! / ! ! !"),
    ("==", "1 ! ! / ! 0 ! / ! ! 0"),
    ("!=", "0 ! ! / ! 1 ! / ! ! 1"),
    ("<", "0 ! ! / ! 0 ! / ! ! 1"),
    ("<=", "1 ! ! / ! 0 ! / ! ! 1"),
    (">", "0 ! ! / ! 1 ! / ! ! 0"),
    (">=", "1 ! ! / ! 1 ! / ! ! 0"),
    ("~", "! ! ! / ! 0 ! / ! ! 0"),
    ("&&", "1 ! ! / ! ! ! / ! ! !"),
    ("||", "1 ! ! / ! ! ! / ! ! !"),
    ("|&", "0 ! ! / ! ! ! / ! ! !"),
    ("!&", "0 ! ! / ! ! ! / ! ! !"),
];

/// Runs the valid statements together, and checks that each of the others is one error.
fn check(cells: Vec<(String, &str)>) {
    let (invalid, valid): (Vec<_>, Vec<_>) =
        cells.into_iter().partition(|&(_, result)| result == "!");
    let program = |cells: &[(String, &str)]| {
        let blocks: String =
            cells.iter().map(|(statement, _)| format!("Si (true) {{ {statement} }}\n")).collect();
        Folder::with("p.sbs", format!("Principal() {{\n{blocks}}}"))
    };
    let printed = program(&valid).run(&["p.sbs"], "").ok();
    assert_eq!(
        printed.lines().collect::<Vec<_>>(),
        valid.iter().map(|&(_, result)| result).collect::<Vec<_>>()
    );

    let report: serde_json::Value =
        serde_json::from_str(&program(&invalid).aula(&["check", "--format=json", "p.sbs"]).stdout)
            .unwrap();
    let lines: Vec<u64> = report["diagnostics"]
        .as_array()
        .unwrap()
        .iter()
        .map(|error| error["line"].as_u64().unwrap())
        .collect();
    assert_eq!(lines, (2..).take(invalid.len()).collect::<Vec<u64>>());
}

fn cells(table: &str) -> impl Iterator<Item = (usize, usize, &str)> {
    table.split(" / ").enumerate().flat_map(|(row, cells)| {
        cells.split(' ').enumerate().map(move |(column, cell)| (row, column, cell))
    })
}

#[test]
fn binary_operators() {
    let statements = |(operator, table)| {
        cells(table).map(move |(row, column, result)| {
            (format!("Mostrar(\"{{0}}\", {} {operator} {});", LEFT[row], RIGHT[column]), result)
        })
    };
    check(OPERATORS.into_iter().flat_map(statements).collect());
}

#[test]
fn unary_operators() {
    check(
        cells("! -6 ! / 0 ! !")
            .map(|(row, column, result)| {
                (format!("Mostrar(\"{{0}}\", {}{});", ["-", "!"][row], LEFT[column]), result)
            })
            .collect(),
    );
}

#[test]
fn conversions_in_declarations_and_assignments() {
    let forms = |(row, column, result): (usize, usize, &'static str)| {
        let ty = ["Bool", "Number", "String"][row];
        let value = LEFT[column];
        [format!("{ty} v = {value};"), format!("{ty} v; v = {value};")]
            .map(|form| (form + " Mostrar(\"{0}\", v);", result))
    };
    check(cells("1 ! ! / 1 6 ! / 1 6 a").flat_map(forms).collect());
}
