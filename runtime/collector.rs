//! A heap that frees what no pointer reaches, for programs whose variables keep outliving their blocks.
//!
//! It marks and sweeps, taking any word that is an address inside a block for a pointer. The search
//! starts from the stack, where compiled code keeps every pointer that it will use after a call.

use alloc::vec::Vec;

use crate::heap::{free, zeroed};
use crate::program::{machine, or_fail};
use crate::shared::fault::Fault;
use crate::stack;

/// The least that is allocated between two collections.
const SMALLEST_ALLOWANCE: usize = 4 << 20;
/// What a block costs beyond its size.
const OVERHEAD: usize = 48;

struct Block {
    start: usize,
    size: usize,
    has_pointers: bool,
    is_reached: bool,
}

struct Heap {
    blocks: Vec<Block>,
    /// How much may be allocated before the next collection.
    allowance: usize,
}

static mut HEAP: Heap = Heap { blocks: Vec::new(), allowance: SMALLEST_ALLOWANCE };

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
    if size <= heap.allowance
        && let Some(memory) = heap.add(size, has_pointers)
    {
        return Some(memory);
    }
    heap.collect()?;
    heap.add(size, has_pointers)
}

impl Heap {
    fn add(&mut self, size: usize, has_pointers: bool) -> Option<*mut u8> {
        self.blocks.try_reserve(1).ok()?;
        let memory = zeroed(size)?;
        self.blocks.push(Block { start: memory as usize, size, has_pointers, is_reached: false });
        self.allowance = self.allowance.saturating_sub(size + OVERHEAD);
        Some(memory)
    }

    #[inline(never)]
    fn collect(&mut self) -> Option<()> {
        self.blocks.sort_unstable_by_key(|block| block.start);
        let roots = stack::in_use();
        let mut work = roots.len();
        let mut unsearched = alloc::vec![roots];
        while let Some(addresses) = unsearched.pop() {
            for address in addresses.step_by(size_of::<usize>()) {
                // SAFETY: the word is in the stack or in a block that holds pointers, so it is aligned.
                let word = unsafe { (address as *const usize).read_volatile() };
                if let Some(block) = self.block_around(word).filter(|block| !block.is_reached) {
                    block.is_reached = true;
                    work += block.size + OVERHEAD;
                    unsearched.try_reserve(1).ok()?;
                    unsearched.extend(
                        block.has_pointers.then_some(block.start..block.start + block.size),
                    );
                }
            }
        }
        self.blocks.retain_mut(|block| {
            if !block.is_reached {
                // SAFETY: the block came from `zeroed`, and the program can no longer reach it.
                unsafe { free(block.start as *mut u8) };
            }
            core::mem::take(&mut block.is_reached)
        });
        // Allocating as much as was searched pays for the next search.
        self.allowance = work.max(SMALLEST_ALLOWANCE);
        Some(())
    }

    fn block_around(&mut self, address: usize) -> Option<&mut Block> {
        let after = self.blocks.partition_point(|block| block.start <= address);
        self.blocks[..after].last_mut().filter(|block| address < block.start + block.size)
    }
}
