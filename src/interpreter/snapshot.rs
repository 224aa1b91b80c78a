//! Copies of a run's whole state, from which it can go on again.

use std::cell::RefCell;
use std::collections::HashMap;
use std::mem::take;
use std::rc::Rc;

use bytemuck::{NoUninit, Zeroable};

use super::bytecode::Banks;
use super::memory::{Handle, Heap, Object, Pointer};
use super::state::Call;
use super::stepper::Stepper;
use crate::shared::fault::Fault;
use crate::shared::machine::Saved;

/// What an object or a pointer takes, and what copying it costs, in bytes.
const OVERHEAD: usize = 256;

pub struct Snapshot {
    pub count: u64,
    pub spent: u64,
    /// The memory that it takes.
    pub size: usize,
    /// The bytes that making it went through.
    pub cost: usize,
    position: usize,
    words: Vec<i64>,
    handles: Vec<Handle>,
    frame: Banks,
    calls: Vec<Call>,
    stack_budget: u32,
    heap: Heap,
    machine: Saved,
}

impl Stepper<'_> {
    /// Gives nothing if the copy would take more than `limit` bytes, or memory runs out.
    pub fn save(&self, limit: usize) -> Option<Snapshot> {
        let state = &self.interpreter;
        // Registers beyond those of any routine are left over from deeper calls.
        let routines = state.code.routines.iter().map(|routine| routine.registers);
        let most_words = routines.clone().map(|banks| banks.words).max().unwrap_or(0);
        let most_handles = routines.map(|banks| banks.handles).max().unwrap_or(0);
        let words =
            &state.words[..state.words.len().min((state.frame.words + most_words) as usize)];
        let handles = &state.handles
            [..state.handles.len().min((state.frame.handles + most_handles) as usize)];
        let mut copier = Copier::new(limit, state.heap.clone());
        copier.take(size_of_val(words) + size_of_val(handles) + size_of_val(&state.calls[..]))?;
        copier.take(state.machine.input_held())?;
        let handles = copier.handles(handles)?;
        Some(Snapshot {
            count: self.count,
            spent: state.spent,
            size: copier.size,
            cost: copier.size + copier.skipped,
            position: self.position,
            words: words.to_vec(),
            handles,
            frame: state.frame,
            calls: state.calls.clone(),
            stack_budget: state.stack_budget,
            heap: state.heap.clone(),
            machine: state.machine.save(),
        })
    }

    pub fn restore(&mut self, snapshot: &Snapshot) -> Result<(), Fault> {
        let state = &mut self.interpreter;
        let handles = Copier::new(usize::MAX, Heap::default()).handles(&snapshot.handles);
        let handles = handles.ok_or(Fault::OutOfMemory)?;
        sever(std::mem::replace(&mut state.handles, handles));
        state.words.clone_from(&snapshot.words);
        state.frame = snapshot.frame;
        state.calls.clone_from(&snapshot.calls);
        state.stack_budget = snapshot.stack_budget;
        state.spent = snapshot.spent;
        state.heap = snapshot.heap.clone();
        state.heap.distrust();
        state.machine.restore(&snapshot.machine);
        self.position = snapshot.position;
        self.count = snapshot.count;
        Ok(())
    }
}

impl Drop for Snapshot {
    fn drop(&mut self) {
        sever(take(&mut self.handles));
    }
}

/// Lets go of all that the handles lead to, even where pointers make a ring.
fn sever(handles: Vec<Handle>) {
    let as_pointer =
        |handle| if let Handle::Pointer(pointer) = handle { Some(pointer) } else { None };
    let mut pending: Vec<Pointer> = handles.into_iter().filter_map(as_pointer).collect();
    while let Some(pointer) = pending.pop() {
        pending.extend(take(&mut pointer.object.borrow_mut().pointers).into_values());
    }
}

struct Copier {
    limit: usize,
    size: usize,
    /// Zeros that were read and not copied.
    skipped: usize,
    heap: Heap,
    copies: HashMap<*const RefCell<Object>, Rc<RefCell<Object>>>,
    /// Originals whose pointers have yet to be copied.
    pending: Vec<Rc<RefCell<Object>>>,
}

impl Copier {
    fn new(limit: usize, heap: Heap) -> Self {
        Self {
            limit,
            size: OVERHEAD,
            skipped: 0,
            heap,
            copies: HashMap::new(),
            pending: Vec::new(),
        }
    }

    fn take(&mut self, bytes: usize) -> Option<()> {
        self.size = self.size.checked_add(bytes).filter(|&size| size <= self.limit)?;
        self.heap.expect(bytes).ok()
    }

    fn handles(&mut self, handles: &[Handle]) -> Option<Vec<Handle>> {
        let mut copies = Vec::new();
        for handle in handles {
            copies.push(match handle {
                Handle::Pointer(pointer) => Handle::Pointer(self.pointer(pointer)?),
                // The buffer is shared, but the snapshot may be all that keeps it.
                Handle::Text(text) => self.take(text.as_str().len()).map(|()| handle.clone())?,
                Handle::Unset | Handle::Null => handle.clone(),
            });
        }
        while let Some(original) = self.pending.pop() {
            let copy = self.copies[&Rc::as_ptr(&original)].clone();
            for (&byte, pointer) in &original.borrow().pointers {
                self.take(OVERHEAD)?;
                let pointer = self.pointer(pointer)?;
                copy.borrow_mut().pointers.insert(byte, pointer);
            }
        }
        Some(copies)
    }

    fn pointer(&mut self, pointer: &Pointer) -> Option<Pointer> {
        let key = Rc::as_ptr(&pointer.object);
        if !self.copies.contains_key(&key) {
            self.take(OVERHEAD)?;
            let original = pointer.object.borrow();
            let mut copy = Object::default();
            copy.birth = original.birth.clone();
            copy.serial = original.serial;
            copy.last_stored = original.last_stored;
            copy.bytes = self.sparsely(&original.bytes)?;
            copy.is_set = self.sparsely(&original.is_set)?;
            self.copies.try_reserve(1).ok()?;
            self.copies.insert(key, Rc::new(RefCell::new(copy)));
            self.pending.push(pointer.object.clone());
        }
        Some(Pointer { object: self.copies[&key].clone(), ..pointer.clone() })
    }

    /// Most of a large array is often never touched, and then takes no memory in the copy either.
    fn sparsely<T: Zeroable + NoUninit>(&mut self, original: &[T]) -> Option<Box<[T]>> {
        static ZEROS: [u8; 4096] = [0; 4096];
        let mut copy = bytemuck::try_zeroed_slice_box(original.len()).ok()?;
        for (from, to) in original.chunks(ZEROS.len()).zip(copy.chunks_mut(ZEROS.len())) {
            let is_blank = bytemuck::cast_slice::<T, u8>(from) == &ZEROS[..from.len()];
            // WebAssembly's memory is taken as soon as it is allocated.
            if is_blank && !cfg!(target_family = "wasm") {
                self.skipped += from.len();
            } else {
                self.take(from.len())?;
                to.copy_from_slice(from);
            }
        }
        Some(copy)
    }
}
