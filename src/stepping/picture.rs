//! Memory as the IDE draws it: each object once, and each pointer with the cell that it leads to.
//!
//! Of a long array only some cells are given: its ends, and those around its last change, around
//! what pointers lead to, and around what the user has asked for.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use serde::Serialize;

use super::scopes;
use crate::interpreter::{Address, Datum, Notations, Stepper, Value};
use crate::ir::Type;
use crate::pipeline::Compilation;

const MOST_CALLS: usize = 12;
const MOST_OBJECTS: usize = 60;
const MOST_CELLS: usize = 3000;
/// A list up to this long is shown whole, as is a matrix up to the second number on each side.
const SHORT_LIST: u64 = 40;
const SHORT_SIDE: u64 = 12;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Picture {
    globals: Vec<Named>,
    /// Outermost first. The calls that are left out come after the first.
    calls: Vec<Call>,
    calls_left_out: usize,
    /// What only pointers lead to.
    heap: Vec<Named>,
}

#[derive(Serialize)]
struct Call {
    name: String,
    line: u32,
    depth: usize,
    variables: Vec<Named>,
    returned: Option<Cell>,
}

#[derive(Serialize)]
struct Named {
    name: String,
    #[serde(rename = "type")]
    type_name: String,
    /// How the key of the part that was changed last begins.
    #[serde(rename = "lastStored")]
    last_stored: Option<String>,
    cell: Cell,
}

#[derive(Serialize)]
struct Cell {
    /// The same at every step for the same place in memory.
    key: String,
    #[serde(flatten)]
    content: Content,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum Content {
    Unset,
    Scalar { text: String },
    Pointer { text: String, target: Option<String> },
    Array { parts: Vec<Part> },
    Record { parts: Vec<Part> },
}

#[derive(Serialize)]
#[serde(untagged)]
enum Part {
    Shown {
        label: String,
        cell: Cell,
    },
    /// `place` is what to ask for, to see the first of them.
    Gap {
        skipped: u64,
        place: (u32, u64),
    },
}

/// `wanted` are places from earlier gaps.
pub fn draw(
    stepper: &Stepper,
    compilation: &Compilation,
    words: &Notations,
    wanted: &[(u32, u64)],
) -> Picture {
    /// Showing a pointer's cell may bring more pointers into view.
    const MOST_ROUNDS: usize = 4;
    let mut artist = Artist {
        stepper,
        compilation,
        words,
        targets: BTreeSet::new(),
        wanted: wanted.iter().map(|&(object, byte)| Address { object, byte }).collect(),
        drawn: HashSet::new(),
        reached: Vec::new(),
        cells: 0,
    };
    let mut picture = artist.picture();
    for _ in 1..MOST_ROUNDS {
        let known = artist.targets.len();
        if known == 0 {
            break;
        }
        picture = artist.picture();
        if artist.targets.len() == known {
            break;
        }
    }
    picture
}

struct Artist<'a> {
    stepper: &'a Stepper<'a>,
    compilation: &'a Compilation,
    words: &'a Notations,
    targets: BTreeSet<Address>,
    wanted: Vec<Address>,
    /// The objects that have a place in the picture, and those that pointers have led to.
    drawn: HashSet<u32>,
    reached: Vec<Datum>,
    cells: usize,
}

/// Bytes of an aggregate that should be in view, each with how many elements before and after it.
type Interests = BTreeMap<u64, (u64, u64)>;

fn key_of(address: Address, ty: &Type) -> String {
    format!("{}:{}:{}", address.object, address.byte, ty.size())
}

impl Artist<'_> {
    fn picture(&mut self) -> Picture {
        self.drawn.clear();
        self.reached.clear();
        self.cells = 0;
        let program = &self.compilation.program;
        let frames = scopes::frames(self.stepper, program);
        let is_shown = |level: &usize| level + 1 < MOST_CALLS || level + 1 == frames.len();
        let mut calls = Vec::new();
        for level in (0..frames.len()).filter(is_shown) {
            let frame = frames[level];
            let depth = frames.len() - level;
            let owner = format!("{depth} {}", frame.function.0);
            let variables = scopes::locals(self.stepper, frame, level);
            let variables = variables.iter().map(|datum| self.named(datum, &owner)).collect();
            let returned = self.stepper.returned().filter(|_| level == 0);
            calls.push(Call {
                name: program[frame.function].name.clone(),
                line: self.compilation.sources.start_of(frame.span).line,
                depth,
                variables,
                returned: returned.map(|datum| self.returned(&datum, &owner)),
            });
        }
        calls.reverse();
        let globals =
            scopes::globals(self.stepper).iter().map(|datum| self.named(datum, "")).collect();
        Picture { globals, calls_left_out: frames.len() - calls.len(), calls, heap: self.heap() }
    }

    /// Each object comes right after the one that first led to it, so that a chain reads in order.
    fn heap(&mut self) -> Vec<Named> {
        let mut heap = Vec::new();
        self.reached.sort_by_key(|datum| std::cmp::Reverse(datum.address));
        while let Some(object) = self.reached.pop().filter(|_| heap.len() < MOST_OBJECTS) {
            if object.address.is_some_and(|address| !self.drawn.contains(&address.object)) {
                let earlier = self.reached.len();
                heap.push(self.named(&object, ""));
                self.reached[earlier..].reverse();
            }
        }
        heap
    }

    /// A result is a copy, so no pointer leads to it.
    fn returned(&mut self, datum: &Datum, owner: &str) -> Cell {
        fn rename(cell: &mut Cell) {
            cell.key.insert_str(0, "returned ");
            if let Content::Array { parts } | Content::Record { parts } = &mut cell.content {
                for part in parts {
                    if let Part::Shown { cell, .. } = part {
                        rename(cell);
                    }
                }
            }
        }
        let mut cell = self.cell(datum, owner, &Interests::new(), SHORT_LIST);
        rename(&mut cell);
        cell
    }

    fn named(&mut self, datum: &Datum, owner: &str) -> Named {
        let mut interests = Interests::new();
        if let Some(Address { object, .. }) = datum.address {
            self.drawn.insert(object);
            let own = |address: &&Address| address.object == object;
            interests.extend(self.targets.iter().filter(own).map(|target| (target.byte, (1, 1))));
            interests.extend(datum.last_stored().map(|byte| (byte, (3, 3))));
            interests
                .extend(self.wanted.iter().filter(own).map(|place| (place.byte, (0, SHORT_LIST))));
        }
        let type_name = self.compilation.vocabulary().map(|known| (known.type_name)(&datum.ty));
        let last_stored = datum.address.zip(datum.last_stored());
        Named {
            name: datum.name.clone(),
            last_stored: last_stored.map(|(address, byte)| format!("{}:{byte}:", address.object)),
            type_name: type_name.unwrap_or_default(),
            cell: self.cell(datum, &format!("{owner} {}", datum.name), &interests, SHORT_LIST),
        }
    }

    /// `name` is the key of what has no address.
    fn cell(&mut self, datum: &Datum, name: &str, interests: &Interests, short: u64) -> Cell {
        self.cells += 1;
        let key = datum.address.map_or_else(|| name.into(), |address| key_of(address, &datum.ty));
        let text = || self.stepper.show(datum, self.words);
        let content = match (datum.value(), &datum.ty) {
            (Value::Unset, _) => Content::Unset,
            (Value::Pointer(address), ty) => {
                self.targets.extend(address);
                self.reached.extend(self.stepper.whole_target(datum, self.words));
                let target = address.zip(ty.target()).map(|(address, ty)| key_of(address, ty));
                Content::Pointer { text: text(), target }
            }
            (Value::Aggregate, _) if self.cells > MOST_CELLS => {
                Content::Scalar { text: "…".into() }
            }
            (Value::Aggregate, Type::Array(array)) => {
                let short = if array.element.is_aggregate() { SHORT_SIDE } else { short };
                Content::Array {
                    parts: self.elements(datum, array.element.size(), interests, short),
                }
            }
            (Value::Aggregate, _) => Content::Record { parts: self.fields(datum, interests) },
            _ => Content::Scalar { text: text() },
        };
        Cell { key, content }
    }

    fn fields(&mut self, record: &Datum, interests: &Interests) -> Vec<Part> {
        let start = record.address.map_or(0, |address| address.byte);
        let field = |position: u64| {
            let field = record.part(position);
            let offset = field.address.map_or(0, |address| address.byte - start);
            let inside = interests.range(offset..offset + field.ty.size());
            let inside = inside.map(|(byte, &around)| (byte - offset, around)).collect();
            Part::Shown {
                label: field.name.clone(),
                cell: self.cell(&field, "", &inside, SHORT_SIDE),
            }
        };
        (0..record.parts()).map(field).collect()
    }

    fn elements(
        &mut self,
        array: &Datum,
        size: u64,
        interests: &Interests,
        short: u64,
    ) -> Vec<Part> {
        let length = array.parts();
        let mut shown: BTreeSet<u64> = (0..if length <= short { length } else { 3 }).collect();
        shown.insert(length - 1);
        // Every row of a matrix shows the same columns.
        let mut inside = Interests::new();
        for (&byte, &(before, after)) in interests {
            let position = byte / size;
            shown.extend(
                position.saturating_sub(before)..length.min(position + after.min(short) + 1),
            );
            let known = inside.entry(byte % size).or_default();
            *known = (known.0.max(before), known.1.max(after));
        }
        let mut parts = Vec::new();
        let mut next = 0;
        for position in shown {
            if let Some(Address { object, byte }) = array.address.filter(|_| position > next) {
                parts.push(Part::Gap {
                    skipped: position - next,
                    place: (object, byte + next * size),
                });
            }
            let element = array.part(position);
            let label = element.name.trim_matches(['[', ']']).into();
            parts.push(Part::Shown { label, cell: self.cell(&element, "", &inside, SHORT_SIDE) });
            next = position + 1;
        }
        parts
    }
}
