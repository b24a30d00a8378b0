//! What the names in a file stand for.

use super::Written;
use crate::ClassId;
use crate::text::lexer::Identifier;
use capc_span::Span;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub enum Binding<Id> {
    Free(Id),
    /// A parameter of the `forall` that is `level` deep in its type.
    InSignature {
        level: u16,
        index: u16,
    },
    /// The same for a capture-set parameter.
    SetInSignature {
        level: u16,
        index: u16,
    },
}

/// Lexically scoped names, with shadowing.
pub struct Scope<Id> {
    current: FxHashMap<Identifier, Binding<Id>>,
    shadowed: Vec<(Identifier, Option<Binding<Id>>)>,
}

impl<Id> Default for Scope<Id> {
    fn default() -> Self {
        Scope { current: FxHashMap::default(), shadowed: Vec::new() }
    }
}

impl<Id: Copy> Scope<Id> {
    pub fn get(&self, name: Identifier) -> Option<Binding<Id>> {
        self.current.get(&name).copied()
    }

    pub fn bind(&mut self, name: Identifier, binding: Binding<Id>) {
        self.shadowed.push((name, self.current.insert(name, binding)));
    }

    pub fn mark(&self) -> usize {
        self.shadowed.len()
    }

    pub fn release(&mut self, mark: usize) {
        for (name, earlier) in self.shadowed.drain(mark..).rev() {
            match earlier {
                Some(binding) => self.current.insert(name, binding),
                None => self.current.remove(&name),
            };
        }
    }
}

struct Member<Id> {
    id: Id,
    /// Where it was declared, or until then where it was first mentioned.
    span: Span,
    is_declared: bool,
}

/// The fields or the methods of all classes. One may be mentioned before it is declared.
pub struct Members<Id>(FxHashMap<(ClassId, Identifier), Member<Id>>);

impl<Id> Default for Members<Id> {
    fn default() -> Self {
        Members(FxHashMap::default())
    }
}

impl<Id: Copy> Members<Id> {
    pub fn mention(&mut self, owner: ClassId, name: Written, allocate: impl FnOnce() -> Id) -> Id {
        let new = || Member { id: allocate(), span: name.span, is_declared: false };
        self.0.entry((owner, name.id)).or_insert_with(new).id
    }

    /// Marks a mentioned member as declared, or gives the span of its earlier declaration.
    pub fn declare(&mut self, owner: ClassId, name: Written) -> Result<(), Span> {
        match self.0.get_mut(&(owner, name.id)) {
            Some(member) if member.is_declared => return Err(member.span),
            Some(member) => (member.span, member.is_declared) = (name.span, true),
            None => {}
        }
        Ok(())
    }

    pub fn first_undeclared(&self) -> Option<Span> {
        self.0.values().filter(|member| !member.is_declared).map(|member| member.span).min()
    }
}
