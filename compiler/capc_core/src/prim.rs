//! The primitives and their signatures: the one table that the kernel takes on trust.
//!
//! A primitive that touches the outside world takes a `Cap`, and one that makes a capability returns `Derived`.

use crate::Builtin;

/// A type in a primitive's signature. `T` is the type parameter of those that have one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// A pure built-in type without an argument.
    Plain(Builtin),
    /// `{*} Top`: any value, boxed or not.
    Any,
    Nothing,
    T,
    /// The built-in applied to `T`; `{*}` for `CanThrow` and `Label`.
    Of(Builtin),
    /// `Array[_]` of a value type.
    ArrayOf(Builtin),
    /// `{*}` of the built-in.
    Cap(Builtin),
    /// As a result: the built-in, retaining the first argument.
    Derived(Builtin),
    /// A `{*}` function from `{*}` of the built-in to `Unit`. Its argument is a loan, since nothing can carry it out.
    Borrower(Builtin),
}

use Builtin as B;
use Operand::{Any, ArrayOf, Borrower, Cap, Derived, Nothing, Of, T};
const UNIT: Operand = Operand::Plain(B::Unit);
const BOOL: Operand = Operand::Plain(B::Boolean);
const BYTE: Operand = Operand::Plain(B::Byte);
const SHORT: Operand = Operand::Plain(B::Short);
const CHAR: Operand = Operand::Plain(B::Char);
const INT: Operand = Operand::Plain(B::Int);
const LONG: Operand = Operand::Plain(B::Long);
const FLOAT: Operand = Operand::Plain(B::Float);
const DOUBLE: Operand = Operand::Plain(B::Double);
const STRING: Operand = Operand::Plain(B::String);
const ANY_REF: Operand = Operand::Plain(B::AnyRef);

macro_rules! prims {
    ($($(#[$doc:meta])* $($name:ident)|+ : ($($param:expr),*) -> $result:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Prim { $($(#[$doc])* $($name,)+)* }

        impl Prim {
            pub const ALL: &[Prim] = &[$($(Prim::$name,)+)*];

            /// Its name in Core text and in the library's `@primitive` annotations.
            pub fn name(self) -> &'static str {
                match self { $($(Prim::$name => stringify!($name),)+)* }
            }

            pub fn params(self) -> &'static [Operand] {
                match self { $($(Prim::$name)|+ => &[$($param),*],)* }
            }

            pub fn result(self) -> Operand {
                match self { $($(Prim::$name)|+ => $result,)* }
            }
        }
    };
}

prims! {
    /// Arithmetic wraps, shift counts are masked, and division by zero panics.
    IntAdd | IntSub | IntMul | IntDiv | IntRem | IntAnd | IntOr | IntXor | IntShl | IntShr | IntUshr: (INT, INT) -> INT;
    IntEq | IntNe | IntLt | IntLe | IntGt | IntGe: (INT, INT) -> BOOL;
    IntBitCount | IntLeadingZeros | IntTrailingZeros: (INT) -> INT;
    LongAdd | LongSub | LongMul | LongDiv | LongRem | LongAnd | LongOr | LongXor: (LONG, LONG) -> LONG;
    LongShl | LongShr | LongUshr: (LONG, INT) -> LONG;
    LongEq | LongNe | LongLt | LongLe | LongGt | LongGe: (LONG, LONG) -> BOOL;
    FloatAdd | FloatSub | FloatMul | FloatDiv | FloatRem: (FLOAT, FLOAT) -> FLOAT;
    FloatEq | FloatNe | FloatLt | FloatLe | FloatGt | FloatGe: (FLOAT, FLOAT) -> BOOL;
    FloatNeg: (FLOAT) -> FLOAT;
    DoubleAdd | DoubleSub | DoubleMul | DoubleDiv | DoubleRem | DoublePow | DoubleAtan2: (DOUBLE, DOUBLE) -> DOUBLE;
    DoubleEq | DoubleNe | DoubleLt | DoubleLe | DoubleGt | DoubleGe: (DOUBLE, DOUBLE) -> BOOL;
    DoubleNeg | DoubleAbs | DoubleSqrt | DoubleFloor | DoubleCeil | DoubleRint: (DOUBLE) -> DOUBLE;
    DoubleExp | DoubleLog | DoubleLog10 | DoubleCbrt | DoubleSin | DoubleCos | DoubleTan: (DOUBLE) -> DOUBLE;
    DoubleAsin | DoubleAcos | DoubleAtan | DoubleSinh | DoubleCosh | DoubleTanh: (DOUBLE) -> DOUBLE;
    DoubleExpm1 | DoubleLog1p: (DOUBLE) -> DOUBLE;
    DoubleHypot: (DOUBLE, DOUBLE) -> DOUBLE;
    BoolNot: (BOOL) -> BOOL;
    BoolAnd | BoolOr | BoolXor | BoolEq: (BOOL, BOOL) -> BOOL;

    ByteToInt: (BYTE) -> INT;
    ShortToInt: (SHORT) -> INT;
    CharToInt: (CHAR) -> INT;
    IntToByte: (INT) -> BYTE;
    IntToShort: (INT) -> SHORT;
    /// Panics unless the number is a Unicode scalar value.
    IntToChar: (INT) -> CHAR;
    IntToLong: (INT) -> LONG;
    IntToDouble: (INT) -> DOUBLE;
    LongToInt: (LONG) -> INT;
    LongToDouble | DoubleFromBits: (LONG) -> DOUBLE;
    /// Saturates, and takes NaN to 0.
    DoubleToInt: (DOUBLE) -> INT;
    DoubleToLong | DoubleToBits: (DOUBLE) -> LONG;
    LongToFloat: (LONG) -> FLOAT;
    DoubleToFloat: (DOUBLE) -> FLOAT;
    FloatToDouble: (FLOAT) -> DOUBLE;
    FloatFromBits: (INT) -> FLOAT;
    FloatToBits: (FLOAT) -> INT;

    CharIsLetter | CharIsUpper | CharIsLower | CharIsWhitespace: (CHAR) -> BOOL;
    CharToUpper | CharToLower: (CHAR) -> CHAR;

    StringLength: (STRING) -> INT;
    StringAt: (STRING, INT) -> CHAR;
    StringConcat: (STRING, STRING) -> STRING;
    /// From an index until another. Panics unless `0 <= from <= until <= length`.
    StringSlice: (STRING, INT, INT) -> STRING;
    /// The first difference of characters, or else of lengths.
    StringCompare: (STRING, STRING) -> INT;
    StringEq: (STRING, STRING) -> BOOL;
    /// Searches from an index, and gives -1 for no match.
    StringIndexOf: (STRING, STRING, INT) -> INT;
    /// From an index until another.
    StringFromChars: (ArrayOf(B::Char), INT, INT) -> STRING;
    /// Copies all characters into the array, from an index on.
    StringCopyTo: (STRING, ArrayOf(B::Char), INT) -> UNIT;
    /// As `StringFromChars`, with the unsigned bytes as the characters' codes.
    StringFromCodes: (ArrayOf(B::Byte), INT, INT) -> STRING;
    /// The reverse of that. It does nothing, and gives false, if a code needs more than a byte or there is no room.
    StringCopyCodes: (STRING, ArrayOf(B::Byte), INT) -> BOOL;
    /// The nearest value to a decimal number, or NaN for any other text.
    StringToDouble: (STRING) -> DOUBLE;
    StringToFloat: (STRING) -> FLOAT;

    /// Scala's `toString`, `==` and `##`. On an instance of a class, they run its override if it has one.
    ToString: (Any) -> STRING;
    Equals: (Any, Any) -> BOOL;
    HashCode: (Any) -> INT;
    /// What the three do for a class without overrides.
    DefaultToString: (Any) -> STRING;
    Identical: (Any, Any) -> BOOL;
    IdentityHash: (Any) -> INT;

    /// Elements of a number type, `Char` or `Boolean` start as zero. Reading any other before it is set panics.
    ArrayNew: (INT) -> Of(B::Array);
    ArrayLength: (Of(B::Array)) -> INT;
    ArrayGet: (Of(B::Array), INT) -> T;
    ArraySet: (Of(B::Array), INT, T) -> UNIT;
    /// Puts an element back as `ArrayNew` left it, so that its value can be collected.
    ArrayUnset: (Of(B::Array), INT) -> UNIT;
    /// Source, its index, target, its index, count. The ranges may overlap, and may hold unset elements.
    ArrayCopy: (Of(B::Array), INT, Of(B::Array), INT, INT) -> UNIT;

    /// Copies from an index until another, and panics on an unset element.
    FrozenFromArray: (Of(B::Array), INT, INT) -> Of(B::Frozen);
    FrozenEmpty: () -> Of(B::Frozen);
    FrozenLength: (Of(B::Frozen)) -> INT;
    FrozenGet: (Of(B::Frozen), INT) -> T;
    FrozenUpdated | FrozenInserted: (Of(B::Frozen), INT, T) -> Of(B::Frozen);
    FrozenRemoved: (Of(B::Frozen), INT) -> Of(B::Frozen);

    CellNew: (T) -> Of(B::Cell);
    CellGet: (Of(B::Cell)) -> T;
    CellSet: (Of(B::Cell), T) -> UNIT;

    /// Runs the pending finalizers, then the handler of the `try` that issued the capability.
    Throw: (Of(B::CanThrow), T) -> Nothing;
    Break: (Of(B::Label), T) -> Nothing;
    /// Takes the cause, which is printed unless the panic is caught. It stands for a `RuntimeException`.
    Panic: (STRING) -> Nothing;
    /// Takes the name of the exception that it stands for, the cause, and that exception's message.
    PanicAs: (STRING, STRING, STRING) -> Nothing;
    /// Takes the exception that it carries, and the cause.
    PanicWith: (ANY_REF, STRING) -> Nothing;
    /// Whether the innermost finalizer is running for a panic, inside the `try` that issued the capability. If so, a
    /// jump out of that finalizer now ends the panic.
    PanicCatch: (Of(B::CanThrow)) -> BOOL;
    /// Of the panic that the innermost finalizer is running for: the exception that it carries, or else the string
    /// `Name: message`. Without a panic, this and its report are empty.
    PanicException: () -> ANY_REF;
    PanicReport: () -> STRING;
    /// Starts a caught panic again, from its exception and its report.
    PanicResume: (ANY_REF, STRING) -> Nothing;
    /// Flushes all output, prints the text as a line on standard error, and exits with status 1. It runs no finalizer.
    ExitUncaught: (STRING) -> Nothing;

    /// Runs nothing yet.
    FiberNew: (Borrower(B::Suspender)) -> Derived(B::Fiber);
    /// Starts or continues it, and gives whether it has suspended rather than finished. A throw or a panic finishes it,
    /// and goes on from this call. Does nothing if it has finished, and panics if it is running.
    FiberResume: (Cap(B::Fiber)) -> BOOL;
    /// Continues it with a jump to its end, which runs its finalizers and which no `try` in it can stop. One that has
    /// no frames just finishes. Otherwise as `FiberResume`.
    FiberUnwind: (Cap(B::Fiber)) -> BOOL;
    /// 0 before it starts, 2 once it has finished, and 1 in between.
    FiberStatus: (Cap(B::Fiber)) -> INT;
    /// Suspends the fiber with those that run inside it. If it is being unwound, goes on with that instead.
    FiberSuspend: (Cap(B::Suspender)) -> UNIT;
    FiberSetOwner: (Cap(B::Fiber), ANY_REF) -> UNIT;
    /// The owner of the innermost running fiber that has one, or else the argument.
    FiberOwner: (ANY_REF) -> ANY_REF;
    /// Suspends that fiber, even while it is being unwound. Panics if there is none.
    FiberSuspendOwner: () -> UNIT;

    ConsoleWrite | ConsoleWriteError: (Cap(B::Console), STRING) -> UNIT;
    ConsoleFlush: (Cap(B::Console)) -> UNIT;
    /// Standard input.
    ConsoleInput: (Cap(B::Console)) -> Derived(B::Handle);

    EnvArgCount: (Cap(B::Env)) -> INT;
    /// Empty for an index out of range.
    EnvArg: (Cap(B::Env), INT) -> STRING;
    EnvHas: (Cap(B::Env), STRING) -> BOOL;
    /// Empty for a variable that is not set.
    EnvGet: (Cap(B::Env), STRING) -> STRING;
    /// The names of the variables, with `=` between them.
    EnvNames: (Cap(B::Env)) -> STRING;
    /// Flushes everything and ends the program with this status, running no finalizer.
    EnvExit: (Cap(B::Env), INT) -> UNIT;

    ClockNanos | ClockMillis: (Cap(B::Clock)) -> LONG;
    ClockSleep: (Cap(B::Clock), LONG) -> UNIT;
    EntropyNext: (Cap(B::Entropy)) -> LONG;

    /// Why the latest operation on a file system, network, process or handle failed, or empty if it did not. One that
    /// fails yields zero, false, nothing, or a capability that refuses everything.
    FileFailure: (Cap(B::FileSystem)) -> STRING;
    FileAt: (Cap(B::FileSystem), STRING) -> Derived(B::FileSystem);
    FileReadOnly: (Cap(B::FileSystem)) -> Derived(B::FileSystem);
    /// 0 for nothing, 1 for a folder, 2 for a link and 3 for any other file. The flag says whether to follow a link.
    FileKind: (Cap(B::FileSystem), STRING, BOOL) -> INT;
    FileSize: (Cap(B::FileSystem), STRING) -> LONG;
    /// `FileList` yields the sorted names in a folder, as lines.
    FileOpenRead | FileOpenWrite | FileOpenAppend | FileList: (Cap(B::FileSystem), STRING) -> Derived(B::Handle);
    FileCreateDirectory | FileRemove: (Cap(B::FileSystem), STRING) -> UNIT;
    FileRename: (Cap(B::FileSystem), STRING, STRING) -> UNIT;

    NetFailure: (Cap(B::Net)) -> STRING;
    NetOnly: (Cap(B::Net), STRING, INT) -> Derived(B::Net);
    NetConnect | NetListen: (Cap(B::Net), STRING, INT) -> Derived(B::Handle);
    SocketAccept: (Cap(B::Handle)) -> Derived(B::Handle);
    SocketPort: (Cap(B::Handle)) -> INT;
    /// In milliseconds; zero waits for ever.
    SocketSetTimeout: (Cap(B::Handle), LONG) -> UNIT;
    SocketCloseOutput: (Cap(B::Handle)) -> UNIT;

    ProcessFailure: (Cap(B::Process)) -> STRING;
    /// Takes the program and its arguments, with a NUL between them, and its input. Yields its standard output.
    ProcessRun: (Cap(B::Process), STRING, STRING) -> Derived(B::Handle);
    /// The exit status and the standard error that go with the result of a `ProcessRun`.
    ProcessStatus: (Cap(B::Handle)) -> INT;
    ProcessErrors: (Cap(B::Handle)) -> STRING;

    /// Every other use of a closed handle panics, but for `HandleClose`.
    HandleFailure: (Cap(B::Handle)) -> STRING;
    HandleHasMore: (Cap(B::Handle)) -> BOOL;
    HandleReadLine | HandleReadThroughLineEnd | HandleReadText: (Cap(B::Handle)) -> STRING;
    /// Names the encoding of text that has no byte-order mark, before the first read. An unknown name is a failure.
    HandleSetEncoding: (Cap(B::Handle), STRING) -> UNIT;
    /// As many bytes as asked for, or fewer at the end. A negative count asks for all.
    HandleReadBytes: (Cap(B::Handle), INT) -> ArrayOf(B::Byte);
    /// Whether all writes have succeeded so far. After one fails, so do all later ones, and `HandleClose`.
    HandleWrite: (Cap(B::Handle), STRING) -> BOOL;
    HandleWriteBytes: (Cap(B::Handle), ArrayOf(B::Byte)) -> BOOL;
    HandleFlush: (Cap(B::Handle)) -> BOOL;
    HandleClose: (Cap(B::Handle)) -> UNIT;

    /// For tasks, which must not block. Does what it can towards a need, which the library's `Need` lists. Yields -1 if
    /// that is met, -2 for a failure, or else the ticket of a wait, after which to try again.
    HandleAttempt: (Cap(B::Handle), INT) -> INT;
    /// Fails a need as timed out, and drops any output that it could not send.
    HandleGiveUp: (Cap(B::Handle), INT) -> UNIT;
    /// As `HandleWrite` and `HandleWriteBytes`, but they only buffer.
    HandleQueue: (Cap(B::Handle), STRING) -> UNIT;
    HandleQueueBytes: (Cap(B::Handle), ArrayOf(B::Byte)) -> UNIT;
    /// As `NetConnect` and `ProcessRun`, but attempts finish the work.
    NetStartConnect: (Cap(B::Net), STRING, INT) -> Derived(B::Handle);
    ProcessStart: (Cap(B::Process), STRING, STRING) -> Derived(B::Handle);
    /// The ticket of a wait for so many milliseconds.
    ClockAlarm: (Cap(B::Clock), LONG) -> INT;
    /// Both find the waits that are over. `WaitBlock` returns only when one is, unless none has begun. These four need
    /// no capability, because they concern only waits that were begun with one.
    WaitPoll | WaitBlock: () -> UNIT;
    /// The ticket of the next wait that was found, or -1.
    WaitNext: () -> INT;
    /// Frees a ticket, and says whether its time ran out.
    WaitEnd: (INT) -> BOOL;
}

impl Prim {
    pub fn from_name(name: &str) -> Option<Prim> {
        Prim::ALL.iter().copied().find(|prim| prim.name() == name)
    }

    /// Whether it acts through a platform capability or a handle, or on waits. Such calls must all happen, in order.
    pub fn is_platform(self) -> bool {
        matches!(self.params().first(), Some(&Cap(builtin)) if builtin.is_platform() || builtin == B::Handle)
            || matches!(self, Prim::WaitPoll | Prim::WaitBlock | Prim::WaitNext | Prim::WaitEnd)
    }

    /// Whether it passes control to another stack, so that any code may run before it returns.
    pub fn switches_stacks(self) -> bool {
        matches!(self, Prim::FiberResume | Prim::FiberUnwind | Prim::FiberSuspend | Prim::FiberSuspendOwner)
    }

    /// Whether it takes one type argument rather than none.
    pub fn is_generic(self) -> bool {
        self.params().iter().chain([&self.result()]).any(|operand| matches!(operand, T | Of(_)))
    }
}
