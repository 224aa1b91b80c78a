//! Flowcharts of the source: each function as nested steps, in its author's own words.

mod dot;
mod drawing_up;

use serde::Serialize;

#[derive(Default)]
pub struct Flowcharts {
    functions: Vec<Chart>,
    /// It begins with the globals of every file.
    main: Option<Chart>,
}

#[derive(Serialize)]
pub struct Chart {
    pub name: String,
    /// The header of a function, or nothing for a program that has none.
    header: Caption,
    steps: Vec<Step>,
}

/// Some text of the source, and where a run that is about to do it stands.
#[derive(Clone, Default, Serialize)]
struct Caption {
    text: String,
    file: String,
    line: u32,
    column: u32,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
enum Step {
    Action {
        shape: Shape,
        caption: Caption,
    },
    Choice {
        arms: Vec<Arm>,
        otherwise: Vec<Step>,
        falls_through: bool,
    },
    /// It runs the first arm whose test holds, as long as there is one.
    Loop {
        arms: Vec<Arm>,
        test: Test,
    },
}

#[derive(Serialize)]
struct Arm {
    caption: Caption,
    body: Vec<Step>,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
enum Shape {
    Process,
    Input,
    Output,
    Call,
    Return,
    Break,
    Continue,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
enum Test {
    While,
    Until,
    Count,
}

impl Flowcharts {
    /// The main program first.
    pub fn all(&self) -> impl Iterator<Item = &Chart> {
        self.main.iter().chain(&self.functions)
    }

    pub fn to_json(&self) -> String {
        let charts: Vec<&Chart> = self.all().collect();
        serde_json::to_string(&charts).expect("every key is a string") + "\n"
    }
}
