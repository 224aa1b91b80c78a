//! How each platform names what it exports.

use std::collections::HashSet;
use std::sync::LazyLock;

use clap::ValueEnum;
use regex::Regex;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Layout {
    Moodle,
    Canvas,
    Blackboard,
    Classroom,
    Plain,
}

/// What a platform's name for a file or folder says.
pub struct Label {
    /// For Blackboard, the assignment's title and the user, which no sign tells apart.
    pub owner: String,
    pub number: Option<String>,
    /// A later attempt's is greater.
    pub attempt: String,
    /// A later upload's is greater.
    pub upload: u64,
    pub role: Role,
}

#[derive(Clone, PartialEq)]
pub enum Role {
    /// With the student's own name for it. A folder has none.
    Work(String),
    OnlineText,
    /// Blackboard's record of an attempt.
    Receipt,
}

fn pattern(text: &str) -> Regex {
    Regex::new(text).expect("the pattern is valid")
}

static MOODLE: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?s)^(.*?)(?:_([0-9]*))?_assignsubmission_([a-z]+)_?(.*)$"));
static CANVAS: LazyLock<Regex> = LazyLock::new(|| {
    let anonymous = r"(anon)(?:_LATE|_late)?_([0-9A-Za-z]+)";
    let named = r"([^\p{Lu}\s]+?)(?:_LATE|_late)?_([0-9]+)";
    pattern(&format!(r"(?s)^(?:{anonymous}|{named})_(?:([0-9]+)_(.+)|(text|link)\.html)$"))
});
static BLACKBOARD: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"(?s)^(.+?)_(?:attempt|intento)_([0-9]{4}(?:-[0-9]{2}){5})(?:_(.+)|\.txt)$")
});

impl Layout {
    pub fn title(self) -> Option<&'static str> {
        match self {
            Self::Moodle => Some("Moodle"),
            Self::Canvas => Some("Canvas"),
            Self::Blackboard => Some("Blackboard"),
            Self::Classroom => Some("GitHub Classroom"),
            Self::Plain => None,
        }
    }

    /// The platform that wrote these names. A teacher may have added a few others.
    pub fn recognise(names: &[String]) -> Option<Self> {
        let count = |layout: Self| names.iter().filter(|name| layout.label(name).is_some()).count();
        if count(Self::Moodle) > 0 {
            Some(Self::Moodle)
        } else if count(Self::Blackboard) > 0 {
            Some(Self::Blackboard)
        } else if 2 * count(Self::Canvas) > names.len() {
            // Its names have no word of their own, so a few may fit by chance.
            Some(Self::Canvas)
        } else {
            None
        }
    }

    pub fn count_owners(self, names: &[String]) -> usize {
        let labels = names.iter().filter_map(|name| self.label(name));
        labels.map(|label| (label.owner, label.number)).collect::<HashSet<_>>().len()
    }

    pub fn label(self, name: &str) -> Option<Label> {
        match self {
            Self::Moodle => moodle(name),
            Self::Canvas => canvas(name),
            Self::Blackboard => blackboard(name),
            Self::Classroom | Self::Plain => None,
        }
    }
}

impl Label {
    pub fn new(owner: &str, number: Option<&str>, role: Role) -> Self {
        let number = number.filter(|number| !number.is_empty()).map(String::from);
        Self { owner: owner.into(), number, attempt: String::new(), upload: 0, role }
    }
}

fn moodle(name: &str) -> Option<Label> {
    let parts = MOODLE.captures(name)?;
    let role = match (&parts[3], &parts[4]) {
        ("onlinetext", _) => Role::OnlineText,
        (_, extension) if extension.starts_with('.') => Role::Work(name.into()),
        (_, given) => Role::Work(given.into()),
    };
    Some(Label::new(&parts[1], parts.get(2).map(|number| number.as_str()), role))
}

fn canvas(name: &str) -> Option<Label> {
    let parts = CANVAS.captures(name)?;
    let part = |position| parts.get(position).map(|found| found.as_str());
    let role = match part(7) {
        Some("text") => Role::OnlineText,
        Some(_) => Role::Work("link.html".into()),
        None => Role::Work(part(6)?.into()),
    };
    let upload = part(5).and_then(|number| number.parse().ok()).unwrap_or(0);
    Some(Label { upload, ..Label::new(part(1).or(part(3))?, part(2).or(part(4)), role) })
}

fn blackboard(name: &str) -> Option<Label> {
    let parts = BLACKBOARD.captures(name)?;
    let role = parts.get(3).map_or(Role::Receipt, |given| Role::Work(given.as_str().into()));
    Some(Label { attempt: parts[2].into(), ..Label::new(&parts[1], None, role) })
}
