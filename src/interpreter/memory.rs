//! Values, and the objects that hold arrays, records and whatever is pointed to.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use crate::ir::{Tracking, Type, Variable};
use crate::shared::fault::Fault;
use crate::shared::text::Text;

#[derive(Clone)]
pub enum Value {
    Unset,
    /// Booleans are 0 and 1.
    Integer(i64),
    Float(f64),
    Text(Text),
    Pointer(Option<Rc<Pointer>>),
    /// Where an aggregate, or a variable whose address is taken, lies.
    Stored(Address),
}

pub struct Pointer {
    /// The first element of what it points into.
    pub base: Address,
    pub offset: i64,
    pub length: i64,
    /// The extent and stride of each dimension of the array that it was made from.
    pub shape: Vec<(u64, u64)>,
}

#[derive(Clone)]
pub struct Address {
    object: Rc<RefCell<Object>>,
    byte: usize,
}

struct Object {
    /// Laid out as in native code, so that both engines need about the same memory.
    bytes: Box<[u8]>,
    /// Pointers keep their targets alive, so they are not reduced to bytes.
    pointers: BTreeMap<usize, Rc<Pointer>>,
    /// For a tracked array, which elements are set; otherwise empty.
    is_set: Box<[bool]>,
}

const TRACKED_ELEMENT_SIZE: usize = 4;

impl Value {
    pub fn initial(scalar: &Variable) -> Self {
        match scalar.ty {
            _ if scalar.tracking != Tracking::None => Self::Unset,
            Type::F64 => Self::Float(0.0),
            Type::Text => Self::Text(Text::default()),
            Type::Pointer(_) => Self::Pointer(None),
            _ => Self::Integer(0),
        }
    }

    pub fn boolean(value: bool) -> Self {
        Self::Integer(value.into())
    }
}

impl Address {
    /// The start of a fresh zeroed object.
    pub fn allocate(size: usize, is_tracked: bool) -> Result<Self, Fault> {
        let flags = if is_tracked { size / TRACKED_ELEMENT_SIZE } else { 0 };
        let object = Object {
            bytes: bytemuck::try_zeroed_slice_box(size).map_err(|()| Fault::OutOfMemory)?,
            pointers: BTreeMap::new(),
            is_set: bytemuck::try_zeroed_slice_box(flags).map_err(|()| Fault::OutOfMemory)?,
        };
        Ok(Self { object: Rc::new(RefCell::new(object)), byte: 0 })
    }

    pub fn advanced(mut self, count: i64, size: u64) -> Self {
        self.byte += count as usize * size as usize;
        self
    }

    pub fn load(&self, ty: &Type) -> Value {
        let object = self.object.borrow();
        let bytes = &object.bytes[self.byte..];
        match ty {
            Type::Array(_) | Type::Record(_) => Value::Stored(self.clone()),
            Type::I32 if object.is_set.get(self.byte / TRACKED_ELEMENT_SIZE) == Some(&false) => {
                Value::Unset
            }
            Type::I32 => Value::Integer(i32::from_le_bytes(leading(bytes)).into()),
            Type::I64 => Value::Integer(i64::from_le_bytes(leading(bytes))),
            Type::Bool => Value::Integer(bytes[0].into()),
            Type::Pointer(_) => Value::Pointer(object.pointers.get(&self.byte).cloned()),
            Type::Unit | Type::F64 | Type::Text => {
                unreachable!("no front end keeps a {ty} in an object")
            }
        }
    }

    pub fn store(&self, ty: &Type, value: Value) {
        if let Value::Stored(source) = value {
            return self.copy_from(&source, ty.size() as usize);
        }
        let mut object = self.object.borrow_mut();
        match value {
            Value::Integer(value) => {
                let size = ty.size() as usize;
                object.bytes[self.byte..][..size].copy_from_slice(&value.to_le_bytes()[..size]);
                if let Some(is_set) = object.is_set.get_mut(self.byte / TRACKED_ELEMENT_SIZE) {
                    *is_set = true;
                }
            }
            Value::Pointer(Some(pointer)) => drop(object.pointers.insert(self.byte, pointer)),
            Value::Pointer(None) => drop(object.pointers.remove(&self.byte)),
            _ => unreachable!("no front end keeps a {ty} in an object"),
        }
    }

    /// Only whole variables are ever the target of a copy, so the two objects differ.
    fn copy_from(&self, source: &Self, size: usize) {
        let (mut target, from) = (self.object.borrow_mut(), source.object.borrow());
        let range = source.byte..source.byte + size;
        target.bytes.copy_from_slice(&from.bytes[range.clone()]);
        target.pointers = from
            .pointers
            .range(range)
            .map(|(byte, pointer)| (byte - source.byte, pointer.clone()))
            .collect();
        target.is_set.clone_from(&from.is_set);
    }
}

fn leading<const N: usize>(bytes: &[u8]) -> [u8; N] {
    *bytes.first_chunk().expect("an address is inside its object")
}
