//! What the processor can do, for a program that was built for two kinds.

use core::arch::x86_64::{__cpuid, __cpuid_count, _xgetbv};

/// Whether it has all of x86-64-v3, and the system saves the wide registers.
#[unsafe(no_mangle)]
extern "C" fn aula_has_wide_vectors() -> u32 {
    let has = |register: u32, bits: &[u32]| bits.iter().all(|bit| register >> bit & 1 == 1);
    // SSE3, SSSE3, FMA, CMPXCHG16B, SSE4.1, SSE4.2, MOVBE, POPCNT, OSXSAVE, AVX and F16C.
    let has_all = has(__cpuid(1).ecx, &[0, 9, 12, 13, 19, 20, 22, 23, 27, 28, 29])
        // BMI1, AVX2 and BMI2. A processor with AVX has this leaf.
        && has(__cpuid_count(7, 0).ebx, &[3, 5, 8])
        // LAHF and LZCNT.
        && has(__cpuid(0x8000_0001).ecx, &[0, 5])
        // SAFETY: OSXSAVE says that the instruction exists.
        && has(unsafe { _xgetbv(0) } as u32, &[1, 2]);
    has_all.into()
}
