//! Indices into a program's tables.

/// Defines index types, each with the prefix that it is printed with. The caller depends on `cranelift_entity`.
#[macro_export]
macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident $prefix:literal,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $name(u32);
        cranelift_entity::entity_impl!($name, $prefix);
    )*};
}

ids! {
    /// A term variable. Each is bound once in a program.
    VarId "x",
    /// A type variable. Each is bound once in a program.
    TyVarId "X",
    ClassId "class",
    FieldId "field",
    MethodId "method",
}
