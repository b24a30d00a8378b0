//! What is known of a word before the program runs.

use crate::{ClassId, ClassKind, Constant, FieldId, Function, IndexSet, Program, Rep, SetId, ShapeId, Value};
use cranelift_entity::PrimaryMap;
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Shape {
    /// Any word, even an unset one.
    Unknown,
    String,
    /// An array whose elements are held in this way.
    Array(Rep),
    /// An instance of one of these classes.
    Among(SetId),
    /// An instance of this class, with a shape for each of its fields.
    Object(ClassId, Rc<[ShapeId]>),
    Constant(Value),
}

impl ShapeId {
    pub const UNKNOWN: ShapeId = ShapeId(0);
    pub const STRING: ShapeId = ShapeId(1);
}

/// The shapes and the sets of classes that a program mentions.
pub struct Shapes {
    shapes: IndexSet<Shape>,
    /// Each is sorted.
    sets: PrimaryMap<SetId, Vec<ClassId>>,
    closed_sets: FxHashMap<Vec<ClassId>, SetId>,
}

impl Default for Shapes {
    fn default() -> Shapes {
        let shapes = [Shape::Unknown, Shape::String].into_iter().collect();
        Shapes { shapes, sets: PrimaryMap::new(), closed_sets: FxHashMap::default() }
    }
}

impl Shapes {
    pub fn add(&mut self, shape: Shape) -> ShapeId {
        ShapeId(self.shapes.insert_full(shape).0 as u32)
    }

    /// A set that gains members while erasure finds classes.
    pub fn open_set(&mut self) -> SetId {
        self.sets.push(Vec::new())
    }

    /// Classes join a set in the order of their indices.
    pub fn admit(&mut self, set: SetId, class: ClassId) {
        self.sets[set].push(class);
    }

    pub fn set(&mut self, sorted: &[ClassId]) -> SetId {
        if let Some(&set) = self.closed_sets.get(sorted) {
            return set;
        }
        let set = self.sets.push(sorted.to_vec());
        self.closed_sets.insert(sorted.to_vec(), set);
        set
    }

    pub fn among(&mut self, sorted: &[ClassId]) -> ShapeId {
        let set = self.set(sorted);
        self.add(Shape::Among(set))
    }

    pub fn contains(&self, set: SetId, class: ClassId) -> bool {
        self.sets[set].binary_search(&class).is_ok()
    }
}

impl std::ops::Index<ShapeId> for Shapes {
    type Output = Shape;

    fn index(&self, shape: ShapeId) -> &Shape {
        &self.shapes[shape.0 as usize]
    }
}

impl std::ops::Index<SetId> for Shapes {
    type Output = [ClassId];

    fn index(&self, set: SetId) -> &[ClassId] {
        &self.sets[set]
    }
}

impl Program {
    /// The classes that a word of this shape may have, if it is sure to be an instance of one.
    pub fn classes_of(&self, shape: ShapeId) -> Option<&[ClassId]> {
        match &self.shapes[shape] {
            Shape::Among(set) => Some(&self.shapes[*set]),
            Shape::Object(class, _) => Some(std::slice::from_ref(class)),
            Shape::Constant(value) => match self.constants.get(*value)? {
                Constant::Object { class, .. } => Some(std::slice::from_ref(class)),
                _ => None,
            },
            Shape::Unknown | Shape::String | Shape::Array(_) => None,
        }
    }

    pub fn exact_class(&self, shape: ShapeId) -> Option<ClassId> {
        if let [class] = self.classes_of(shape)? { Some(*class) } else { None }
    }

    /// How the elements are held, if it is known to be an array or the cell of a `var`.
    pub fn layout_of(&self, shape: ShapeId) -> Option<Rep> {
        if let Shape::Array(element) = self.shapes[shape] {
            return Some(element);
        }
        self.content_of(self.exact_class(shape)?).map(|field| self.fields[field].rep)
    }

    /// The one field of the cell of a `var`.
    pub fn content_of(&self, class: ClassId) -> Option<FieldId> {
        match (self.classes[class].kind, &self.classes[class].fields[..]) {
            (ClassKind::Cell, &[content]) => Some(content),
            _ => None,
        }
    }

    pub fn is_string(&self, shape: ShapeId) -> bool {
        match self.shapes[shape] {
            Shape::Constant(value) => matches!(self.constants.get(value), Some(Constant::String(_))),
            _ => shape == ShapeId::STRING,
        }
    }
}

/// A larger set of classes tells too little to be worth computing.
pub const MAX_TRACKED_CLASSES: usize = 48;

impl Program {
    /// What holds of a value wherever it is in scope.
    pub fn shape_in(&mut self, function: &Function, value: Value) -> ShapeId {
        if value.is_constant() { self.shapes.add(Shape::Constant(value)) } else { function[value].shape }
    }

    /// A shape that covers both.
    pub fn join(&mut self, a: ShapeId, b: ShapeId) -> ShapeId {
        if a == b {
            return a;
        }
        match (self.classes_of(a), self.classes_of(b)) {
            (Some(left), Some(right)) if left.len() + right.len() <= MAX_TRACKED_CLASSES => {
                let mut classes = [left, right].concat();
                classes.sort_unstable();
                classes.dedup();
                self.shapes.among(&classes)
            }
            _ if self.is_string(a) && self.is_string(b) => ShapeId::STRING,
            _ => ShapeId::UNKNOWN,
        }
    }

    /// The more telling of two shapes that both hold, or else the first.
    pub fn sharper(&self, a: ShapeId, b: ShapeId) -> ShapeId {
        let vagueness = |shape: ShapeId| match self.shapes[shape] {
            Shape::Constant(_) => 0,
            Shape::Object(..) | Shape::String | Shape::Array(_) => 1,
            Shape::Among(set) => 2 + self.shapes[set].len(),
            Shape::Unknown => usize::MAX,
        };
        if a != b && vagueness(b) < vagueness(a) { b } else { a }
    }

    pub fn is_immutable(&self, class: ClassId) -> bool {
        self.classes[class].fields.iter().all(|&field| !self.fields[field].mutable)
    }
}
