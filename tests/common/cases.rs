//! The programs in `tests/cases/`. docs/testing.md has the format.

use super::{Outcome, project};

pub struct Case {
    pub name: String,
    pub file: String,
    pub program: String,
    /// Each section's first word, the rest of its heading, and its body.
    sections: Vec<(String, String, String)>,
}

pub const LANGUAGES: [(&str, &str); 5] = [
    ("guardedusb", "gusb"),
    ("unnoba", "unb"),
    ("eda", "eda"),
    ("frabit", "frb"),
    ("sbscript", "sbs"),
];

pub fn load((language, extension): (&str, &str)) -> Vec<Case> {
    let text = format!(
        "\n{}",
        std::fs::read_to_string(project(&format!("tests/cases/{language}.txt"))).unwrap()
    );
    let case = |chunk: &str| {
        let mut parts = chunk
            .trim_end_matches('\n')
            .split("\n--- ")
            .map(|part| part.split_once('\n').unwrap_or((part, "")));
        let (name, program) = parts.next().unwrap();
        let section = |(heading, body): (&str, &str)| {
            let (word, rest) = heading.split_once(' ').unwrap_or((heading, ""));
            (word.into(), rest.into(), format!("{body}\n"))
        };
        Case {
            name: name.into(),
            file: format!("p.{extension}"),
            program: format!("{program}\n"),
            sections: parts.map(section).collect(),
        }
    };
    text.split("\n=== ").skip(1).map(case).collect()
}

impl Case {
    fn all(&self, word: &str) -> impl Iterator<Item = (&str, &str)> {
        self.sections
            .iter()
            .filter(move |section| section.0 == word)
            .map(|(_, rest, body)| (rest.as_str(), body.as_str()))
    }

    pub fn body(&self, word: &str) -> &str {
        self.all(word).next().map_or("", |(_, body)| body)
    }

    /// The other files of the program, by name.
    pub fn files(&self) -> impl Iterator<Item = (&str, &str)> {
        self.all("file")
    }

    pub fn arguments(&self) -> Vec<&str> {
        self.all("flags")
            .flat_map(|(flags, _)| flags.split(' '))
            .chain([self.file.as_str()])
            .collect()
    }

    pub fn status(&self) -> i32 {
        let implied = [("error", 1), ("trap", 3)]
            .into_iter()
            .find(|(word, _)| self.all(word).next().is_some())
            .map(|(_, status)| status);
        implied
            .or_else(|| self.all("exit").next().map(|(status, _)| status.parse().unwrap()))
            .unwrap_or(0)
    }

    /// Says how the outcome differs from what the case expects, if it does.
    pub fn fault(&self, outcome: &Outcome) -> Option<String> {
        let what = self.judge(outcome).err()?;
        let Outcome { status, stdout, stderr } = outcome;
        Some(format!("=== {}\nexpected: {what}\nstatus {status}\n{stdout}{stderr}", self.name))
    }

    fn judge(&self, outcome: &Outcome) -> Result<(), String> {
        let require = |holds: bool, what: &str| if holds { Ok(()) } else { Err(what.to_owned()) };
        require(outcome.status == self.status(), "the exit status")?;
        require(outcome.stdout == self.body("out"), "the output")?;
        self.all("says").try_for_each(|(text, _)| require(outcome.stderr.contains(text), text))?;

        // Every message that has a place must be listed, in order; advice has tests of its own.
        let mut messages = outcome.stderr.split("\n\n").filter(|message| {
            message.contains("--> ")
                && !message.starts_with("advice")
                && !message.starts_with("consejo")
        });
        for (word, rest, _) in self
            .sections
            .iter()
            .filter(|section| ["warning", "error", "trap"].contains(&section.0.as_str()))
        {
            let (place, text) = rest.split_once(' ').unwrap();
            let place = if place.contains('.') {
                format!("--> {place}\n")
            } else {
                format!("--> {}:{place}\n", self.file)
            };
            let (code, text) = if word == "trap" {
                (String::new(), text)
            } else {
                (format!("{word}[{}]", &text[..5]), text[5..].trim())
            };
            let message = messages.next().unwrap_or_default().to_owned() + "\n";
            require(
                message.starts_with(&code) && message.contains(&place) && message.contains(text),
                rest,
            )?;
        }
        require(messages.next().is_none(), "no further message")
    }
}
