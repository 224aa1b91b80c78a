//! Types, and how they are laid out in memory.

use std::rc::Rc;

use super::Interval;
use crate::shared::fault::UNSET_BYTE;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    /// The result of a function that returns nothing.
    Unit,
    Bool,
    /// These two are never the type of a value, only of how it is stored; see `Layout`.
    I8,
    I16,
    I32,
    I64,
    F64,
    Text,
    Array(Rc<ArrayType>),
    Record(Rc<RecordType>),
    /// Knows the bounds of what it points into, and the dimensions of the array it came from.
    Pointer(Rc<Type>),
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct ArrayType {
    pub element: Type,
    pub first: i64,
    pub length: u64,
    size: u64,
}

impl ArrayType {
    pub fn last(&self) -> i64 {
        self.first + (self.length as i64 - 1)
    }
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct RecordType {
    pub fields: Vec<Type>,
    pub offsets: Vec<u64>,
    size: u64,
    alignment: u64,
}

impl Type {
    pub fn array(element: Self, first: i64, length: u64) -> Self {
        let size = element.size().saturating_mul(length);
        Self::Array(Rc::new(ArrayType { element, first, length, size }))
    }

    pub fn record(fields: Vec<Self>) -> Self {
        let alignment = fields.iter().map(Self::alignment).max().unwrap_or(1);
        let mut end: u64 = 0;
        let place = |field: &Self| {
            let offset = end.next_multiple_of(field.alignment());
            end = offset + field.size();
            offset
        };
        let offsets = fields.iter().map(place).collect();
        Self::Record(Rc::new(RecordType {
            fields,
            offsets,
            size: end.next_multiple_of(alignment),
            alignment,
        }))
    }

    pub fn pointer(target: Self) -> Self {
        Self::Pointer(Rc::new(target))
    }

    pub fn size(&self) -> u64 {
        match self {
            Self::Unit => 0,
            Self::Bool | Self::I8 => 1,
            Self::I16 => 2,
            Self::I32 => 4,
            Self::I64 | Self::F64 => 8,
            Self::Text => 16,
            Self::Pointer(_) => 24,
            Self::Array(array) => array.size,
            Self::Record(record) => record.size,
        }
    }

    pub fn alignment(&self) -> u64 {
        match self.innermost() {
            Self::Record(record) => record.alignment,
            scalar => scalar.size().clamp(1, 8),
        }
    }

    pub fn is_integer(&self) -> bool {
        matches!(self, Self::I32 | Self::I64)
    }

    pub fn is_aggregate(&self) -> bool {
        matches!(self, Self::Array(_) | Self::Record(_))
    }

    pub fn holds_pointers(&self) -> bool {
        match self.innermost() {
            Self::Record(record) => record.fields.iter().any(Self::holds_pointers),
            scalar => scalar.target().is_some(),
        }
    }

    pub fn bits(&self) -> u32 {
        self.size() as u32 * 8
    }

    /// Every value of an integer type; for other types, everything.
    pub fn range(&self) -> Interval {
        match self {
            Self::I32 => Interval::new(i32::MIN.into(), i32::MAX.into()),
            _ => Interval::new(i64::MIN, i64::MAX),
        }
    }

    /// What an unset element holds if it is stored as this integer.
    pub fn mark(&self) -> i64 {
        i64::from_ne_bytes([UNSET_BYTE; 8]) >> (64 - self.bits())
    }

    /// The values that can be stored as this integer in a narrowed array.
    pub fn capacity(&self) -> Interval {
        Interval::new(self.mark() + 1, i64::MAX >> (64 - self.bits()))
    }

    pub fn as_array(&self) -> Option<&ArrayType> {
        match self {
            Self::Array(array) => Some(array),
            _ => None,
        }
    }

    pub fn target(&self) -> Option<&Self> {
        match self {
            Self::Pointer(target) => Some(target),
            _ => None,
        }
    }

    /// This type, then its element's, and so on until one is not an array.
    pub fn layers(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |ty| ty.as_array().map(|array| &array.element))
    }

    pub fn innermost(&self) -> &Self {
        self.layers().last().unwrap_or(self)
    }

    /// Seeing this array as a run of `element`s: each dimension's extent and stride.
    pub fn shape(&self, element: &Self) -> Vec<(u64, u64)> {
        let depth = self.layers().count().saturating_sub(element.layers().count());
        let arrays = self.layers().filter_map(Self::as_array).take(depth);
        arrays.map(|array| (array.length, array.element.size() / element.size())).collect()
    }

    /// Whether the two are laid out alike: arrays may divide the same elements differently.
    pub fn fits(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Array(_), Self::Array(_)) => {
                self.size() == other.size() && self.innermost().fits(other.innermost())
            }
            (Self::Record(a), Self::Record(b)) => {
                a.fields.len() == b.fields.len()
                    && a.fields.iter().zip(&b.fields).all(|(a, b)| a.fits(b))
            }
            (Self::Pointer(a), Self::Pointer(b)) => a.fits(b),
            _ => self == other,
        }
    }
}
