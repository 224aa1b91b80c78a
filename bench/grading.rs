//! How the time to grade grows with the size of the class.

use std::fs;

use crate::timing::{medians, write};
use crate::{AULA, Results};

pub fn report(results: &mut Results) {
    fs::create_dir("cases").expect("the scratch folder can be written");
    for case in 1..=5 {
        write(format!("cases/{case}.in"), format!("{case}\n"));
        write(format!("cases/{case}.out"), format!("{}\n", case * case));
    }
    write_class("small", 200);
    write_class("large", 2000);
    let [small, large] = medians(
        [
            &[AULA, "grade", "small", "--cases", "cases"],
            &[AULA, "grade", "large", "--cases", "cases"],
        ],
        1,
    );
    results.add(&format!(
        "\n## Grading\n\nWith five cases, 2,000 students take {:.1} times as long as 200 ({large:.0} s).",
        large / small
    ));
}

/// As Moodle exports it. No two programs are the same.
fn write_class(name: &str, students: usize) {
    for student in 1..=students {
        let folder = format!("{name}/Student {student}_{}_assignsubmission_file_", 1000 + student);
        fs::create_dir_all(&folder).expect("the scratch folder can be written");
        let program = format!(
            "|[ declare n{student}: int read n{student}; println n{student} * n{student} ]|"
        );
        write(format!("{folder}/square.gusb"), program);
    }
}
