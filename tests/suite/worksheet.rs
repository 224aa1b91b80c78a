//! Back to the campus: Moodle's worksheet, its zip of feedback, and the workbook.

use crate::packing::unzip;
use crate::support::Folder;

/// Estudiante 1 earns 1 of 3 points, 2 all, 3 has no program, and 9 is not on the sheet.
fn class() -> Folder {
    let folder = Folder::with("cases/a.in", "2");
    folder
        .write("cases/a.out", "4")
        .write("cases/b<.in", "3")
        .write("cases/b<.out", "6")
        .write("cases/b<.weight", "2");
    for (owner, program) in [
        ("Estudiante 1_101", "int n := Read()\nPrint(n * n)"),
        ("Estudiante Ñ 2_102", "int n := Read()\nPrint(n * 2)"),
        ("Estudiante 3_103", ""),
        ("=Estudiante 9_109", "Print(4)"),
    ] {
        folder.write(&format!("class/{owner}_assignsubmission_file/t.eda"), program);
    }
    folder
}

fn fill(folder: &Folder, sheet: impl AsRef<[u8]>, more: &[&str]) -> (String, String) {
    let arguments =
        ["grade", "class", "--cases=cases", "--worksheet=in.csv", "--worksheet-out=out.csv"];
    let said = folder.write("in.csv", sheet).aula(&[&arguments, more].concat()).ok();
    (folder.read("out.csv").trim_start_matches('\u{feff}').into(), said)
}

#[test]
fn grades_go_in_on_the_sheet_s_scale_and_every_other_cell_stays() {
    let sheet = |first: &str, second: &str| {
        format!(
            "Identifier,Full name,Note,Grade,Maximum Grade,Last modified (grade),Feedback comments\n\
             Participant 101,Estudiante 1,\"=a\r\n\"\"b\"\"\",{first}\n\
             Participant 102,Estudiante Ñ 2, 007 ,{second}\n\
             Participant 103,Estudiante 3,,5.00,20.00,-,\n\
             Participant 104,Estudiante 4,,,20.00,-,\n\
             Participant 109,Estudiante 5,,,20.00,-,\n"
        )
    };
    let empty = sheet(",20.00,\"Monday, 2 March\",", "1.00,20.00,-,Bien");
    let filled = sheet(
        "6.67,20.00,\"Monday, 2 March\",aula: points: 1 of 3; cases that fail: b&lt;",
        "20.00,20.00,-,Bien aula: points: 3 of 3",
    );
    let folder = class();
    let (written, said) = fill(&folder, empty, &[]);
    assert_eq!(written, filled);
    for line in [
        "worksheet: 2 of 5 grades filled in\n",
        "handed in nothing: Estudiante 4 (104); Estudiante 5 (109)\n",
        "not on the sheet: =Estudiante 9 (109)\n",
        "left as they were: Estudiante 3 (103)\n",
        "replaced: Estudiante Ñ 2 (102): 1.00\n",
    ] {
        assert!(said.contains(line), "{line} in {said}");
    }
    assert_eq!(fill(&folder, &filled, &[]).0, filled);
}

#[test]
fn a_spanish_sheet_is_read_as_moodle_or_excel_saved_it() {
    let moodle = "Calificación máxima,Calificación,Identificador\n\"10,00\",,Participante 101\n";
    let by_excel =
        "sep=;\r\nCalificación máxima;Calificación;Identificador\r\n10;;Participante 101\r\n;;\r\n";
    let in_one_column =
        "Calificación máxima,Calificación,Identificador\r\n\"\"\"10,00\"\",,Participante 101\"\r\n";
    let with_tabs = format!("\u{feff}{}", by_excel[7..].replace(';', "\t"));
    let latin = |text: &str| text.chars().map(|c| c as u8).collect::<Vec<u8>>();
    let folder = class();
    for (sheet, row) in [
        (format!("\u{feff}{moodle}").into_bytes(), "\"10,00\",\"3,33\""),
        (moodle.replace("10,00", "10.00").into_bytes(), "10.00,3.33"),
        (latin(by_excel), "10,\"3,33\""),
        (latin(in_one_column), "\"10,00\",\"3,33\""),
        (with_tabs.encode_utf16().flat_map(u16::to_le_bytes).collect(), "10,\"3,33\""),
    ] {
        let expected =
            format!("Calificación máxima,Calificación,Identificador\n{row},Participante 101\n");
        assert_eq!(fill(&folder, sheet, &[]).0, expected);
    }
    for (sheet, cause) in [
        ("a,b", "no column `Identifier`"),
        ("Identifier,Grade,Scale", "no column `Maximum Grade`"),
        ("Identifier,Grade,Maximum Grade\nParticipant 1,,ten", "row 2 of `in.csv` has `ten`"),
    ] {
        folder
            .write("in.csv", sheet)
            .aula(&["grade", "class", "--cases=cases", "--worksheet=in.csv"])
            .fails(2, cause);
    }
}

#[test]
fn a_group_s_number_is_not_taken_for_a_participant_s() {
    let folder = Folder::with("cases/1.out", "4");
    folder.write("class/Grupo A_3_assignsubmission_file/t.eda", "Print(4)");
    let sheet = |grade: &str| {
        format!(
            "Identifier,Full name,Group,Grade,Maximum Grade\nParticipant 1,Estudiante_1,Grupo A,{grade},5.00\n\
             Participant 2,Estudiante 2,Grupo A,{grade},5.00\nParticipant 3,Estudiante 3,Grupo B,,5.00\n"
        )
    };
    assert_eq!(fill(&folder, sheet(""), &["--feedback=pages.zip"]).0, sheet("5.00"));
    let pages = unzip(std::fs::read(folder.path("pages.zip")).unwrap());
    let names: Vec<&str> = pages.iter().map(|(name, _)| &**name).collect();
    assert_eq!(
        names,
        [1, 2].map(|n| format!("Estudiante {n}_{n}_assignsubmission_file_/aula.html"))
    );
    assert!(pages[0].1.contains("100%"));
}

#[test]
fn the_workbook_has_numbers_as_numbers_and_texts_as_texts() {
    let folder = class();
    folder.aula(&["grade", "class", "--cases=cases", "--xlsx=r.xlsx", "--feedback=pages.zip"]).ok();
    let parts = unzip(std::fs::read(folder.path("r.xlsx")).unwrap());
    let part = |name: &str| &parts.iter().find(|(path, _)| path.ends_with(name)).unwrap().1;
    assert!(
        part("sharedStrings.xml").contains("<t>=Estudiante 9</t>")
            && !part("sheet1.xml").contains("<f>")
    );
    assert!(part("sheet1.xml").contains("<c r=\"D3\"><v>33.33</v></c>"));
    assert!(!part("sheet1.xml").contains("\"D4\""), "a row without a score has no zero");
    assert!(part("sheet2.xml").contains("<c r=\"E3\"><v>33.33</v></c>"));
    let pages = unzip(std::fs::read(folder.path("pages.zip")).unwrap());
    assert_eq!(pages[3].0, "Estudiante Ñ 2_102_assignsubmission_file_/aula.html");
}
