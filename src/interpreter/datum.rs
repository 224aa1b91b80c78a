//! A value of a held program, and its parts.

use std::cell::RefCell;
use std::rc::Rc;

use super::bytecode::Scalar;
use super::memory::{Object, Pointer};
use crate::ir::Type;
use crate::shared::text::Text;

#[derive(Clone)]
pub struct Datum {
    pub name: String,
    pub ty: Type,
    pub(super) content: Content,
    /// Absent for what no pointer can reach.
    pub address: Option<Address>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Address {
    pub object: u32,
    pub byte: u64,
}

#[derive(Clone)]
pub(super) enum Content {
    Unset,
    Word(i64),
    Text(Text),
    Pointer(Option<Pointer>),
    /// An array or a record, from that byte of an object on.
    Stored(Rc<RefCell<Object>>, usize),
}

#[derive(Clone)]
pub enum Value {
    Unset,
    Integer(i64),
    Float(f64),
    Bool(bool),
    Text(Text),
    Pointer(Option<Address>),
    Aggregate,
}

impl From<Value> for Datum {
    /// Of pointers, only null can be made so.
    fn from(value: Value) -> Self {
        let (ty, content) = match value {
            Value::Integer(value) => (Type::I64, Content::Word(value)),
            Value::Float(value) => (Type::F64, Content::Word(value.to_bits().cast_signed())),
            Value::Bool(value) => (Type::Bool, Content::Word(value.into())),
            Value::Text(text) => (Type::Text, Content::Text(text)),
            Value::Pointer(_) => (Type::pointer(Type::Unit), Content::Pointer(None)),
            Value::Unset | Value::Aggregate => (Type::Unit, Content::Unset),
        };
        Self { name: String::new(), ty, content, address: None }
    }
}

impl Datum {
    pub(super) fn stored(name: String, ty: &Type, object: &Rc<RefCell<Object>>, byte: u64) -> Self {
        let holder = object.borrow();
        let start = byte as usize;
        let word = |scalar| holder.load(start, scalar).map_or(Content::Unset, Content::Word);
        let content = match ty {
            Type::Bool => word(Scalar::Bool),
            Type::I32 => word(Scalar::I32),
            Type::Pointer(_) => Content::Pointer(holder.pointers.get(&start).cloned()),
            Type::Array(_) | Type::Record(_) => Content::Stored(object.clone(), start),
            _ => word(Scalar::I64),
        };
        Self {
            name,
            ty: ty.clone(),
            content,
            address: Some(Address { object: holder.serial, byte }),
        }
    }

    pub fn value(&self) -> Value {
        match (&self.content, &self.ty) {
            (Content::Unset, _) => Value::Unset,
            (&Content::Word(word), Type::Bool) => Value::Bool(word != 0),
            (&Content::Word(word), Type::F64) => Value::Float(f64::from_bits(word.cast_unsigned())),
            (&Content::Word(word), _) => Value::Integer(word),
            (Content::Text(text), _) => Value::Text(text.clone()),
            (Content::Pointer(_), _) => {
                Value::Pointer(self.at_index(0).and_then(|cell| cell.address))
            }
            (Content::Stored(..), _) => Value::Aggregate,
        }
    }

    /// How many elements or fields it has, or for a pointer, how many elements it reaches.
    pub fn parts(&self) -> u64 {
        match (&self.content, &self.ty) {
            (Content::Pointer(Some(pointer)), _) => pointer.length.into(),
            (Content::Stored(..), Type::Array(array)) => array.length,
            (Content::Stored(..), Type::Record(record)) => record.fields.len() as u64,
            _ => 0,
        }
    }

    pub fn part(&self, position: u64) -> Self {
        let (object, start, ty, name) = match (&self.content, &self.ty) {
            (Content::Pointer(Some(pointer)), Type::Pointer(target)) => {
                let index = position as i64 - i64::from(pointer.offset);
                let start = u64::from(pointer.byte) + position * target.size();
                (&pointer.object, start, &**target, format!("[{index}]"))
            }
            (Content::Stored(object, byte), Type::Array(array)) => {
                let start = *byte as u64 + position * array.element.size();
                (object, start, &array.element, format!("[{}]", array.first + position as i64))
            }
            (Content::Stored(object, byte), Type::Record(record)) => {
                let start = *byte as u64 + record.offsets[position as usize];
                (object, start, &record.fields[position as usize], format!(".{position}"))
            }
            _ => unreachable!("only what has parts is asked for one"),
        };
        Self::stored(name, ty, object, start)
    }

    /// The element that an array or a pointer has at an index, as the program would write it.
    pub fn at_index(&self, index: i64) -> Option<Self> {
        let position = match (&self.content, &self.ty) {
            (Content::Pointer(Some(pointer)), _) => index.checked_add(pointer.offset.into())?,
            (_, Type::Array(array)) => index.checked_sub(array.first)?,
            _ => return None,
        };
        let position = u64::try_from(position).ok().filter(|&position| position < self.parts())?;
        Some(self.part(position))
    }

    /// Of an array or a record, where its object was last changed.
    pub fn last_stored(&self) -> Option<u64> {
        let Content::Stored(object, _) = &self.content else { return None };
        Some(object.borrow().last_stored.into())
    }
}
