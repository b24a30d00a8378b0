//! The types that no class defines. Only primitives, literals, `try` and the platform make their values.

use crate::Variance;

macro_rules! builtins {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Builtin { $($(#[$doc])* $name,)* }

        impl Builtin {
            pub const ALL: &[Builtin] = &[$(Builtin::$name,)*];

            pub fn name(self) -> &'static str {
                match self { $(Builtin::$name => stringify!($name),)* }
            }
        }
    };
}

builtins! {
    Unit, Boolean, Byte, Short, Char, Int, Long, Float, Double, String,
    /// Above every shape that is known not to be a box.
    Matchable,
    /// Above classes, functions, `String` and every other built-in that is not a number, `Char`, `Boolean` or `Unit`.
    AnyRef,
    Array,
    /// An immutable array. Unlike `Array` it is covariant, which persistent collections need.
    Frozen,
    /// The storage of a `var`.
    Cell,
    CanThrow, Label,
    Console, Env, Clock, Entropy, FileSystem, Net, Process,
    /// An open file, socket or pipe, derived from a platform capability.
    Handle,
    /// A stack of its own, on which a function can stop and go on. Coroutines and tasks are made of these.
    Fiber,
    /// What a fiber's function is lent: the permission to suspend that fiber.
    Suspender,
}

impl Builtin {
    pub fn from_name(name: &str) -> Option<Builtin> {
        Builtin::ALL.iter().copied().find(|builtin| builtin.name() == name)
    }

    /// The variance of its one type parameter, if it has one.
    pub fn parameter(self) -> Option<Variance> {
        match self {
            Builtin::Array | Builtin::Cell => Some(Variance::Invariant),
            Builtin::Frozen => Some(Variance::Covariant),
            Builtin::CanThrow | Builtin::Label => Some(Variance::Contravariant),
            _ => None,
        }
    }

    /// Whether it is plain data, which never retains a capability.
    pub fn is_value(self) -> bool {
        self == Builtin::String || self.is_scalar()
    }

    fn is_scalar(self) -> bool {
        use Builtin::{Boolean, Byte, Char, Double, Float, Int, Long, Short, Unit};
        matches!(self, Unit | Boolean | Byte | Short | Char | Int | Long | Float | Double)
    }

    /// Whether it is below `AnyRef`.
    pub fn is_reference(self) -> bool {
        !self.is_scalar() && self != Builtin::Matchable
    }

    /// Whether `main` may ask for it.
    pub fn is_platform(self) -> bool {
        use Builtin::{Clock, Console, Entropy, Env, FileSystem, Net, Process};
        matches!(self, Console | Env | Clock | Entropy | FileSystem | Net | Process)
    }

    /// Whether its bare name in source means that a value may retain anything.
    pub fn is_capability(self) -> bool {
        self.is_platform()
            || matches!(
                self,
                Builtin::CanThrow | Builtin::Label | Builtin::Handle | Builtin::Fiber | Builtin::Suspender
            )
    }
}
