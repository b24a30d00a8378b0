//! How a value is spread over registers.

use capc_ir::{ClassId, Program, Rep, Scalar};
use std::rc::Rc;

/// An object of one class, as its fields. `Some((1.5, s))` may have the form `Some(Tuple2(Double, Word))`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Form {
    pub class: ClassId,
    /// One for each field.
    pub parts: Rc<[Part]>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Part {
    /// As the field holds it.
    Whole(Rep),
    /// The number that the field holds as a word.
    Number(Scalar),
    Object(Form),
}

impl Form {
    /// What each register holds.
    pub fn reps(&self) -> Vec<Rep> {
        let reps_of = |part: &Part| match part {
            Part::Whole(rep) => vec![*rep],
            Part::Number(scalar) => vec![Rep::Raw(*scalar)],
            Part::Object(inner) => inner.reps(),
        };
        self.parts.iter().flat_map(reps_of).collect()
    }

    /// The same, with the objects in its fields left whole.
    pub fn shallow(&self) -> Form {
        let whole = |part: &Part| if let Part::Object(_) = part { Part::Whole(Rep::Word) } else { part.clone() };
        Form { class: self.class, parts: self.parts.iter().map(whole).collect() }
    }

    /// Whether `other` takes apart each object that this does, so that it asks for the identity of none of them.
    pub fn is_within(&self, other: &Form) -> bool {
        let fits = |pair: (&Part, &Part)| match pair {
            (Part::Object(own), Part::Object(others)) => own.is_within(others),
            (Part::Object(_), _) => false,
            _ => true,
        };
        self.class == other.class && self.parts.iter().zip(other.parts.iter()).all(fits)
    }

    /// Whether a class is one whose instances can be made anew from their fields.
    pub fn suits(class: ClassId, program: &Program) -> bool {
        let is_data = program.classes[class].kind == capc_ir::ClassKind::Declared { hashes_by_identity: false };
        is_data && program.is_immutable(class) && !program.classes[class].fields.is_empty()
    }
}
