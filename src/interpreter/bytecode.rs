//! A program as a list of steps over registers.

use std::rc::Rc;

use crate::ir::regions::Region;
use crate::ir::{
    ArrayType, Check, Comparison, FloatOp, IntOp, Interval, Notation, Portion, Subject, Type,
    VariableId,
};
use crate::source::Span;

/// What a word holds while it has no value. It is no integer of 32 bits, the only ones that can be
/// unset, and as a float it is a signalling NaN, which no operation gives.
pub const UNSET: i64 = 0x7ff4_5e7d_0bad_0001;

/// A place for one value. Integers, booleans and floats are kept in a bank of *words*; strings,
/// pointers and objects in a bank of *handles*.
#[derive(Clone, Copy, PartialEq)]
pub struct Register {
    pub index: u32,
    /// Whether the index counts from the start of the current call's registers.
    pub is_local: bool,
}

/// A number for each bank of registers.
#[derive(Clone, Copy, Default)]
pub struct Banks {
    pub words: u32,
    pub handles: u32,
}

pub fn is_handle(ty: &Type) -> bool {
    !matches!(ty, Type::Unit | Type::Bool | Type::I32 | Type::I64 | Type::F64)
}

/// The bytes that are `bias + index * stride` past where a handle leads.
#[derive(Clone, Copy)]
pub struct Location {
    pub handle: Register,
    pub index: Register,
    pub stride: u32,
    pub bias: i64,
}

#[derive(Clone, Copy)]
pub struct Operands {
    pub to: Register,
    pub left: Register,
    pub right: Register,
}

/// How an integer result is fitted into its type.
#[derive(Clone, Copy)]
pub struct Width {
    pub is_narrow: bool,
    pub wraps: bool,
}

/// What a word is in memory. A tracked array has only `I32`.
#[derive(Clone, Copy)]
pub enum Scalar {
    Bool,
    I32,
    I64,
}

/// The steps that programs spend their time in. A `target` is a position in the list.
#[derive(Clone, Copy)]
pub enum Instruction {
    Copy {
        to: Register,
        from: Register,
    },
    Add(Operands, Width),
    Subtract(Operands, Width),
    Multiply(Operands, Width),
    Arithmetic(IntOp, Operands, Width),
    FloatArithmetic(FloatOp, Operands),
    RequireSet(Register),
    RequireWithin(Register, Interval),
    RequireNonzero {
        divisor: Register,
        dividend: Register,
        check: Check,
    },
    Load {
        to: Register,
        from: Location,
        scalar: Scalar,
    },
    Store {
        to: Location,
        from: Register,
        scalar: Scalar,
    },
    /// Which element of its object a pointer reaches with one index.
    Position {
        to: Register,
        pointer: Register,
        index: Register,
    },
    Jump {
        target: u32,
    },
    JumpIf {
        op: Comparison,
        left: Register,
        right: Register,
        holds: bool,
        target: u32,
    },
    JumpIfFloats {
        op: Comparison,
        left: Register,
        right: Register,
        holds: bool,
        target: u32,
    },
    /// Steps a counter, and jumps unless that takes it past `last`.
    Repeat {
        counter: Register,
        last: Register,
        step: Register,
        target: u32,
    },
    /// The arguments are in the registers from `frame` on, which become the callee's first.
    /// The result is left in the first of them.
    Call {
        routine: u32,
        frame: Banks,
    },
    Return {
        word: Option<Register>,
        handle: Option<Register>,
    },
    /// For an audit: until `EndCatch`, a run-time error ends the calls made since, and goes on at `target`.
    Catch {
        target: u32,
    },
    /// One of `Bytecode::operations`.
    Perform(u32),
    /// One of `Bytecode::stops`. Only a program that runs in slices has any.
    Stop(u32),
}

/// The other steps, which may be large.
pub enum Operation<'a> {
    CopyHandle {
        to: Register,
        from: Register,
    },
    /// Makes a handle unset.
    Forget(Register),
    RequireHandle(Register),
    Convert {
        to: Register,
        from: Register,
        types: [&'a Type; 2],
    },
    Fail {
        check: Check,
        value: Register,
    },

    Allocate {
        to: Register,
        size: u64,
        is_tracked: bool,
        variable: Option<VariableId>,
    },
    New {
        to: Register,
        count: Register,
        element: &'a Type,
    },
    /// How many bytes a location is past its handle.
    Distance {
        to: Register,
        of: Location,
    },
    PositionByShape {
        to: Register,
        pointer: Register,
        indices: Vec<Register>,
    },
    /// The pointer's own position, if `wanted` units are there; each element has `units` of them.
    Run {
        to: Register,
        pointer: Register,
        units: u64,
        wanted: u64,
    },
    /// A pointer into the run of `length` elements that begins at `start`; or without a length, into
    /// the same run as that handle.
    Point {
        to: Register,
        start: Location,
        offset: Register,
        length: Option<u64>,
        shape: Option<Shape>,
    },
    LoadPointer {
        to: Register,
        from: Location,
    },
    StorePointer {
        to: Location,
        from: Register,
    },
    CopyObject {
        to: Register,
        from: Register,
        size: u64,
    },
    RequireAllSet(Register, &'a ArrayType),

    Text {
        to: Register,
        text: &'a str,
    },
    Null(Register),
    /// Gives a word that is negative, zero or positive.
    CompareTexts(Operands),
    Similar(Operands),
    Join(Operands),
    Format {
        to: Register,
        from: Register,
        ty: &'a Type,
        notation: Notation,
    },
    Push(Register),
    Substitute {
        to: Register,
        count: usize,
    },

    Print(Register, &'a Type, Notation),
    PrintLine(Register),
    Read {
        to: Register,
        ty: &'a Type,
        portion: Portion,
        notation: Notation,
        type_name: &'a str,
    },
    ReadArray {
        array: Register,
        length: u64,
        type_name: &'a str,
    },
    CheckImageFolder(&'a str, Span),
    WriteImage {
        folder: &'a str,
        stem: &'a str,
        is_numbered: bool,
        svg: &'a str,
    },

    Audit(AuditOperation),
}

/// What only optimised IR needs. `run` holds the first and the last index of an array that starts at `first`.
pub enum AuditOperation {
    /// Ends the life of an object that native code keeps on the stack.
    Retire(Register),
    RequireAlive(Register),
    /// An object is only ever reached as part of one region.
    RequireRegion(Register, Option<Region>),
    /// Two pointers are alike.
    RequireSame([Register; 2]),
    EndCatch,
    /// One more iteration or call.
    CountStep,
    Whole {
        to: Register,
        from: Register,
    },
    /// Copy an element to an entry of an undo log, and back.
    Save(Entry),
    Restore(Entry),
    /// A claim has turned out false, so `Keep` will fail.
    Doubt,
    Undo,
    Keep,
    Reciprocal {
        to: Register,
        divisor: Register,
    },
    ByReciprocal {
        op: IntOp,
        operands: Operands,
        reciprocal: Register,
    },
    AllSet {
        to: Register,
        array: Register,
        run: [Register; 2],
        first: i64,
        effort: Register,
    },
}

#[derive(Clone, Copy)]
pub struct Entry {
    pub element: Location,
    pub scalar: Scalar,
    pub log: usize,
    pub position: Register,
}

/// The extent and stride of each dimension of the array that a pointer was made from.
pub type Shape = Rc<Vec<(u64, u64)>>;

/// Where a step came from, and what follows if it fails.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub span: Span,
    pub subject: Subject<'a>,
    pub on_failure: OnFailure,
}

#[derive(Clone, Copy)]
pub enum OnFailure {
    /// A run-time error.
    Stop,
    GoTo(u32),
    /// A bug in aula.
    Refute(Claim),
}

/// What native code relies on without checking.
#[derive(Clone, Copy, Debug)]
pub enum Claim {
    ValueIsSet,
    ValueIsInItsRange,
    ResultFits,
    DivisorIsNotZero,
    IndexIsInside,
    VariableCanBeOnTheStack,
    ArrayNeverHoldsTheMark,
    DeferredChecksPass,
    RegionsAreApart,
    ValueFitsItsElement,
    CallCanBeReplayed,
    ValueIsTheOriginal,
}

#[derive(Default)]
pub struct Bytecode<'a> {
    pub instructions: Vec<Instruction>,
    pub origins: Vec<Origin<'a>>,
    pub operations: Vec<Operation<'a>>,
    /// One for each function, and last, the one that calls the entry.
    pub routines: Vec<Routine>,
    /// The first values of the words that are not local: the global variables and the constants.
    pub global_words: Vec<i64>,
    pub global_handles: u32,
    pub variables: Vec<Register>,
    pub stops: Vec<Stop>,
}

/// A place at which a debugger can hold the program.
#[derive(Clone, Copy, Default)]
pub struct Stop {
    /// The statement, or the condition, that is about to run.
    pub span: Span,
    /// The condition that was chosen on the way here.
    pub chosen: Option<Span>,
    /// Whether the function has done all but return.
    pub is_exit: bool,
    /// Whether that function is the one in which the program runs.
    pub leaves_main: bool,
    /// Where it has what it returns.
    pub(super) result: Option<Register>,
    /// The variable that a loop's header declares.
    pub counter: Option<VariableId>,
    /// Whether the loop has run already, and is about to decide on another turn.
    pub is_turn: bool,
}

#[derive(Clone, Copy)]
pub struct Routine {
    pub start: u32,
    pub registers: Banks,
    pub cost: u64,
}
