//! The objects that hold arrays, records and whatever is pointed to.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use super::bytecode::{Scalar, Shape};
use crate::ir::regions::Region;
use crate::shared::fault::Fault;
use crate::shared::text::Text;

#[derive(Clone, Default)]
pub enum Handle {
    #[default]
    Unset,
    Text(Text),
    Null,
    /// A pointer, or where an aggregate or a variable whose address is taken lies.
    Pointer(Pointer),
}

#[derive(Clone)]
pub struct Pointer {
    pub object: Rc<RefCell<Object>>,
    /// Where the run of elements that it points into begins.
    pub byte: u32,
    pub offset: u32,
    pub length: u32,
    pub shape: Option<Shape>,
}

#[derive(Default)]
pub struct Object {
    /// Laid out as in native code, so that both engines need about the same memory.
    pub bytes: Box<[u8]>,
    /// Pointers keep their targets alive, so they are not reduced to bytes.
    pub pointers: BTreeMap<usize, Pointer>,
    /// For a tracked array, which elements are set; otherwise empty.
    pub is_set: Box<[bool]>,
    /// For an audit, the elements whose magnitude the array remembers.
    pub measured: Range<usize>,
    /// For an audit, the region that it was first reached as.
    pub region: Option<Region>,
}

pub const TRACKED_SIZE: usize = 4;

/// Allocates objects. Small allocations abort if they fail, so it keeps checking that there is room.
#[derive(Default)]
pub struct Heap {
    since_last_check: usize,
}

impl Heap {
    /// Notes that about `size` bytes are going to be allocated.
    pub fn expect(&mut self, size: usize) -> Result<(), Fault> {
        const INTERVAL: usize = 1 << 20;
        const BOOKKEEPING: usize = 512;
        self.since_last_check += size + BOOKKEEPING;
        if self.since_last_check > INTERVAL {
            self.since_last_check = 0;
            let mut room = Vec::<u8>::new();
            room.try_reserve(size + 4 * INTERVAL).map_err(|_| Fault::OutOfMemory)?;
            std::hint::black_box(room);
        }
        Ok(())
    }

    /// The start of a fresh zeroed object.
    pub fn allocate(&mut self, size: usize, is_tracked: bool) -> Result<Pointer, Fault> {
        let flags = if is_tracked { size / TRACKED_SIZE } else { 0 };
        self.expect(size + flags)?;
        let mut object = Object::default();
        object.bytes = bytemuck::try_zeroed_slice_box(size).map_err(|()| Fault::OutOfMemory)?;
        object.is_set = bytemuck::try_zeroed_slice_box(flags).map_err(|()| Fault::OutOfMemory)?;
        Ok(Pointer {
            object: Rc::new(RefCell::new(object)),
            byte: 0,
            offset: 0,
            length: 1,
            shape: None,
        })
    }
}

impl Object {
    /// Gives nothing for an element that is unset.
    #[inline(always)]
    pub fn load(&self, byte: usize, scalar: Scalar) -> Option<i64> {
        let bytes = &self.bytes[byte..];
        Some(match scalar {
            Scalar::I32 if self.is_set.get(byte / TRACKED_SIZE) == Some(&false) => return None,
            Scalar::I32 => i32::from_le_bytes(leading(bytes)).into(),
            Scalar::I64 => i64::from_le_bytes(leading(bytes)),
            Scalar::Bool => bytes[0].into(),
        })
    }

    #[inline(always)]
    pub fn store(&mut self, byte: usize, scalar: Scalar, value: i64) {
        let bytes = &mut self.bytes[byte..];
        match scalar {
            Scalar::I32 => {
                bytes[..TRACKED_SIZE].copy_from_slice(&(value as i32).to_le_bytes());
                if let Some(is_set) = self.is_set.get_mut(byte / TRACKED_SIZE) {
                    *is_set = true;
                }
            }
            Scalar::I64 => bytes[..8].copy_from_slice(&value.to_le_bytes()),
            Scalar::Bool => bytes[0] = value as u8,
        }
    }

    /// An element of an array of `I32`.
    pub fn element(&self, position: usize) -> Option<i64> {
        self.load(position * TRACKED_SIZE, Scalar::I32)
    }

    /// Only whole variables are ever the target of a copy.
    pub fn copy_from(&mut self, source: &Self, part: Range<usize>) {
        self.bytes.copy_from_slice(&source.bytes[part.clone()]);
        let pointers = source.pointers.range(part.clone());
        self.pointers =
            pointers.map(|(byte, pointer)| (byte - part.start, pointer.clone())).collect();
        self.is_set.clone_from(&source.is_set);
    }
}

/// A chain of objects can be as long as the run, so it is let go of in a loop.
impl Drop for Object {
    fn drop(&mut self) {
        let mut released: Vec<Pointer> = std::mem::take(&mut self.pointers).into_values().collect();
        while let Some(pointer) = released.pop() {
            if let Some(mut object) = Rc::into_inner(pointer.object) {
                released.extend(std::mem::take(&mut object.get_mut().pointers).into_values());
            }
        }
    }
}

#[inline(always)]
fn leading<const N: usize>(bytes: &[u8]) -> [u8; N] {
    *bytes.first_chunk().expect("an address is inside its object")
}
