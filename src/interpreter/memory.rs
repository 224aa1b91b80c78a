//! The objects that hold arrays, records and whatever is pointed to.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use super::bytecode::{Scalar, Shape};
use crate::ir::regions::Region;
use crate::ir::{Type, VariableId};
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

/// What made an object, by which a debugger names it and knows its type.
#[derive(Clone, Default)]
pub enum Birth {
    #[default]
    Unnamed,
    Variable(VariableId),
    /// The program's `number`th allocation.
    New {
        number: u32,
        element: Type,
    },
}

#[derive(Default)]
pub struct Object {
    pub birth: Birth,
    /// Tells it from every other object of the run.
    pub serial: u32,
    /// The byte at which it was last changed.
    pub last_stored: u32,
    /// Laid out as in native code, so that both engines need about the same memory.
    pub bytes: Box<[u8]>,
    /// Pointers keep their targets alive, so they are not reduced to bytes.
    pub pointers: BTreeMap<usize, Pointer>,
    /// For a tracked array, which elements are set; otherwise empty.
    pub is_set: Box<[bool]>,
    /// For an audit, the run of elements that the array knows to be set.
    pub known: [usize; 2],
    /// For an audit, the region that it was first reached as.
    pub region: Option<Region>,
    /// While it is being let go of, the object that held it.
    holder: Option<Rc<RefCell<Object>>>,
}

pub const TRACKED_SIZE: usize = 4;

/// Allocates objects. Small allocations abort if they fail, so it keeps checking that there is room.
#[derive(Clone, Default)]
pub struct Heap {
    objects: u32,
    /// How many of them the program has asked for.
    pub requested: u32,
    /// How much may be allocated before the next check.
    unchecked: usize,
}

impl Heap {
    /// Notes that about `size` bytes are going to be allocated.
    pub fn expect(&mut self, size: usize) -> Result<(), Fault> {
        const INTERVAL: usize = 1 << 20;
        const BOOKKEEPING: usize = 512;
        if let Some(left) = self.unchecked.checked_sub(size + BOOKKEEPING) {
            self.unchecked = left;
            return Ok(());
        }
        let mut room = Vec::<u8>::new();
        room.try_reserve(size + 4 * INTERVAL).map_err(|_| Fault::OutOfMemory)?;
        std::hint::black_box(room);
        self.unchecked = INTERVAL;
        Ok(())
    }

    /// Something else has taken memory, so the last check says nothing any more.
    pub fn distrust(&mut self) {
        self.unchecked = 0;
    }

    /// The start of a fresh zeroed object.
    pub fn allocate(
        &mut self,
        size: usize,
        is_tracked: bool,
        birth: Birth,
    ) -> Result<Pointer, Fault> {
        let flags = if is_tracked { size / TRACKED_SIZE } else { 0 };
        self.expect(size + flags)?;
        self.objects = self.objects.wrapping_add(1);
        let mut object = Object::default();
        object.birth = birth;
        object.serial = self.objects;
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
        self.last_stored = byte as u32;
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
        self.known = [0; 2];
    }
}

/// A chain of objects can be as long as the run, so it is let go of in a loop. Memory may have run
/// out, so the way back is kept in the objects themselves.
impl Drop for Object {
    fn drop(&mut self) {
        let mut current: Option<Rc<RefCell<Object>>> = None;
        loop {
            let next = match &current {
                Some(object) => object.borrow_mut().pointers.pop_last(),
                None => self.pointers.pop_last(),
            };
            match (next, current.take()) {
                (Some((_, Pointer { object, .. })), holder) if Rc::strong_count(&object) == 1 => {
                    object.borrow_mut().holder = holder;
                    current = Some(object);
                }
                (Some(_), holder) => current = holder,
                (None, Some(emptied)) => current = emptied.borrow_mut().holder.take(),
                (None, None) => return,
            }
        }
    }
}

#[inline(always)]
fn leading<const N: usize>(bytes: &[u8]) -> [u8; N] {
    *bytes.first_chunk().expect("an address is inside its object")
}
