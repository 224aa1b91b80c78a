//! What can stop a running program.

use alloc::string::String;

use super::system::Errno;

/// The exit status after a run-time error.
pub const FAULT_STATUS: i32 = 3;

/// The most bytes that one array, allocation, string or line of input may take.
pub const OBJECT_LIMIT: u64 = 1 << 30;

/// Every byte of an unset element in compiled code; see `ir::Tracking`.
pub const UNSET_BYTE: u8 = 0x80;
pub const UNSET_MARK: i32 = i32::from_ne_bytes([UNSET_BYTE; 4]);

/// What the calls in progress may cost together; see `ir::Function::frame_cost`.
pub const STACK_BUDGET: u64 = 2 << 30;

/// The least that a recursive call costs, which allows 262,144 nested ones.
pub const SMALLEST_COST: u64 = 8 << 10;

/// The site of everything in code that was emitted without checks, and so has no table of sites.
pub const NO_SITE: u32 = u32::MAX;

/// A check that compiled code makes inline. Each lists the values that go with it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u32)]
pub enum Check {
    /// Wrapped result, right operand, bits. Naming the result frees the left operand's register.
    Add,
    /// Wrapped result, right operand, bits.
    Subtract,
    /// Left operand, right operand, bits.
    Multiply,
    /// Left operand, right operand, bits.
    Divide,
    /// Operand, nothing, bits.
    Negate,
    /// Dividend.
    DivideByZero,
    /// Dividend.
    RemainderByZero,
    /// The dividend's bit pattern.
    FloatDivideByZero,
    /// The dividend's bit pattern.
    FloatRemainderByZero,
    /// The float's bit pattern, nothing, bits.
    FloatToInteger,
    /// Index, first valid index, last valid index.
    Index,
    /// Index, the pointer's offset in its object, the object's length (0 for null).
    PointerIndex,
    /// Indices given, dimensions that the pointer has (0 for null).
    Dimensions,
    Unset,
    /// Index.
    UnsetElement,
    /// 1 if memory for the stack ran out before the budget did. Which calls were in progress can
    /// then only be pieced together.
    Recursion,
    MissingReturn,
    /// Step.
    Step,
    /// Elements wanted, elements from the pointer to the end of its object (0 for null).
    TooFewElements,
}

impl Check {
    /// Each at the position of its number.
    pub const ALL: [Self; 19] = {
        use Check::*;
        [
            Add,
            Subtract,
            Multiply,
            Divide,
            Negate,
            DivideByZero,
            RemainderByZero,
            FloatDivideByZero,
            FloatRemainderByZero,
            FloatToInteger,
            Index,
            PointerIndex,
            Dimensions,
            Unset,
            UnsetElement,
            Recursion,
            MissingReturn,
            Step,
            TooFewElements,
        ]
    };
}

/// A reason to stop the program.
#[derive(Debug)]
pub enum Fault {
    Check(Check, [i64; 3]),
    AllocationTooSmall(i64),
    AllocationTooLarge(i64),
    OutOfMemory,
    TextTooLong,
    MaskArgument { placeholder: String, given: usize },
    EndOfInput,
    InputTooLong,
    Input(Errno),
    Output(Errno),
    Image { folder: String, error: Errno },
}

impl Fault {
    pub fn is_out_of_stack(&self) -> bool {
        matches!(self, Self::Check(Check::Recursion, [1, ..]))
    }
}
