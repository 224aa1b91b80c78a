//! A heap that frees what no pointer reaches, for programs whose variables keep outliving their blocks.
//!
//! It marks and sweeps, taking any word that is an address inside a block for a pointer. The search
//! starts from the stack, where compiled code keeps every pointer that it will use after a call.
//!
//! The program pays for each collection by using memory in proportion to the work of the last one.
//! On both sides only real work counts: a page that nothing has touched is neither use nor work.

use alloc::vec::Vec;
use core::ops::Range;

use crate::heap::{free, zeroed};
use crate::program::{machine, or_fail};
use crate::shared::fault::Fault;
use crate::{pages, stack};

/// The least that is used between two collections.
const SMALLEST_ALLOWANCE: usize = 4 << 20;
/// What a block takes beyond its size.
const OVERHEAD: usize = 48;
/// Sorting and finding a block takes as long as using this much memory, or more.
const WORK_PER_BLOCK: usize = 256;
/// Zeros are passed over this much faster than other words.
const SPEED_OVER_ZEROS: usize = 16;
/// A larger block gets pages of its own, which cost nothing until they are touched.
const LARGEST_CLEARED: usize = 32 << 10;
const PAGE: usize = 4 << 10;

struct Block {
    start: usize,
    size: usize,
    has_pointers: bool,
    is_reached: bool,
}

struct Heap {
    blocks: Vec<Block>,
    /// How much may be used before the next collection.
    allowance: usize,
    /// The pages that the process had touched when they were last charged.
    touched: usize,
}

static mut HEAP: Heap = Heap { blocks: Vec::new(), allowance: SMALLEST_ALLOWANCE, touched: 0 };

#[unsafe(no_mangle)]
extern "C" fn aula_allocate_collected(site: u32, size: usize, has_pointers: u32) -> *mut u8 {
    or_fail(allocate(size, has_pointers != 0).ok_or(Fault::OutOfMemory), site)
}

#[unsafe(no_mangle)]
extern "C" fn aula_new_collected(
    site: u32,
    count: i64,
    element_size: u64,
    has_pointers: u32,
) -> *mut u8 {
    let size = or_fail(machine().reserve(count, element_size), site);
    or_fail(allocate(size, has_pointers != 0).ok_or(Fault::AllocationTooLarge(count)), site)
}

/// Does nothing, but LLVM cannot know that, so it keeps the variable in memory and up to date.
#[unsafe(no_mangle)]
extern "C" fn aula_expose(_variable: *const u8) {}

fn allocate(size: usize, has_pointers: bool) -> Option<*mut u8> {
    // SAFETY: one thread runs the program, and this is the only use of the heap.
    let heap: &mut Heap = unsafe { &mut *(&raw mut HEAP).cast() };
    if let Some(left) = heap.allowance.checked_sub(heap.charge_for(size)) {
        heap.allowance = left;
        if let Some(memory) = heap.add(size, has_pointers) {
            return Some(memory);
        }
    }
    heap.collect()?;
    heap.add(size, has_pointers)
}

impl Heap {
    /// How much of a large block will be used is not known yet, so it pays for the ones before it.
    fn charge_for(&mut self, size: usize) -> usize {
        if size <= LARGEST_CLEARED {
            return size + OVERHEAD;
        }
        let Some(touched) = pages::touched() else { return size };
        let before = core::mem::replace(&mut self.touched, touched);
        (1 + touched.saturating_sub(before)) * PAGE
    }

    fn add(&mut self, size: usize, has_pointers: bool) -> Option<*mut u8> {
        self.blocks.try_reserve(1).ok()?;
        let memory = if size <= LARGEST_CLEARED { zeroed(size)? } else { pages::counted(size)? };
        self.blocks.push(Block { start: memory as usize, size, has_pointers, is_reached: false });
        Some(memory)
    }

    #[inline(never)]
    fn collect(&mut self) -> Option<()> {
        self.blocks.sort_unstable_by_key(|block| block.start);
        let mut unsearched = Vec::new();
        let mut work = self.search(stack::in_use(), &mut unsearched)?;
        while let Some(addresses) = unsearched.pop() {
            work += self.search(addresses, &mut unsearched)?;
        }
        self.blocks.retain_mut(|block| {
            // SAFETY: the block came from `add`, and the program can no longer reach it.
            match block.size {
                _ if block.is_reached => {}
                ..=LARGEST_CLEARED => unsafe { free(block.start as *mut u8) },
                _ => unsafe { pages::release(block.start as *mut u8, block.size) },
            }
            core::mem::take(&mut block.is_reached)
        });
        self.allowance = work.max(SMALLEST_ALLOWANCE);
        // The search has touched pages too, which the program must not be charged for.
        self.touched = pages::touched().unwrap_or_default();
        Some(())
    }

    /// Marks the blocks that some memory points into, and returns the work that it took.
    fn search(
        &mut self,
        addresses: Range<usize>,
        unsearched: &mut Vec<Range<usize>>,
    ) -> Option<usize> {
        let mut work = addresses.len() / SPEED_OVER_ZEROS;
        for address in addresses.step_by(size_of::<usize>()) {
            // SAFETY: the word is in the stack or in a block that holds pointers, so it is aligned.
            let word = unsafe { (address as *const usize).read_volatile() };
            if word == 0 {
                continue;
            }
            work += size_of::<usize>();
            if let Some(block) = self.block_around(word).filter(|block| !block.is_reached) {
                block.is_reached = true;
                work += WORK_PER_BLOCK;
                if block.has_pointers {
                    unsearched.try_reserve(1).ok()?;
                    unsearched.push(block.start..block.start + block.size);
                }
            }
        }
        Some(work)
    }

    fn block_around(&mut self, address: usize) -> Option<&mut Block> {
        let after = self.blocks.partition_point(|block| block.start <= address);
        self.blocks[..after].last_mut().filter(|block| address < block.start + block.size)
    }
}
