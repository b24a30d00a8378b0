//! Folds operations on objects and words, from what is known where they stand.
//!
//! An operation yields an existing value if its operands' definitions, their shapes or an earlier store settle it, or
//! if the same operation has run on every path to here.
//!
//! ```text
//! p = new Pair(wrap Int n, s)              p = new Pair(wrap Int n, s)
//! m = unwrap Int p.first                   m = n
//! c = p is {Pair}                          c = true
//! ```

use super::Rebuilder;
use super::output::Place;
use crate::passes::statics;
use capc_core::Builtin;
use capc_ir::{
    ClassId, Constant, Effect, FieldId, GlobalId, Inst, Local, MAX_TRACKED_CLASSES, Op, Prim, Rep, Scalar, SetId,
    Shape, ShapeId, Value, is_arithmetic, operand_rep,
};
use capc_span::Span;

/// Longer strings are joined at run time, so that doubling one again and again cannot fill the executable.
const MAX_FOLDED_STRING: usize = 256;

impl Rebuilder<'_, '_> {
    /// The constant that a value is known to be, or else the value.
    pub(super) fn resolve(&self, value: Value) -> Value {
        match self.out.shape(value) {
            ShapeId::UNKNOWN => value,
            shape => match self.optimiser.program.shapes[shape] {
                Shape::Constant(constant) => constant,
                _ => value,
            },
        }
    }

    pub(super) fn shape(&mut self, value: Value) -> ShapeId {
        if value.is_constant() {
            self.optimiser.program.shapes.add(Shape::Constant(value))
        } else {
            self.out.shape(value)
        }
    }

    fn constant(&self, value: Value) -> Option<&Constant> {
        self.optimiser.program.constants.get(value)
    }

    pub(super) fn classes(&self, value: Value) -> Option<&[ClassId]> {
        match self.constant(value) {
            Some(Constant::Object { class, .. }) => Some(std::slice::from_ref(class)),
            _ => self.optimiser.program.classes_of(self.out.shape(value)),
        }
    }

    /// The built-in type of a word, if it is known to have one.
    fn builtin(&self, value: Value) -> Option<Builtin> {
        let scalar = match (self.constant(value), self.out.definition(value).map(|inst| inst.op)) {
            (Some(Constant::Unit), _) => return Some(Builtin::Unit),
            (Some(Constant::String(_)), _) => return Some(Builtin::String),
            (Some(&Constant::Wrapped(scalar, _)), _) | (_, Some(Op::Wrap(scalar))) => scalar,
            _ => return (self.out.shape(value) == ShapeId::STRING).then_some(Builtin::String),
        };
        Some(scalar.builtin())
    }

    /// Whether its class is plain to see, and its fields too.
    pub(super) fn is_fresh(&self, value: Value) -> bool {
        matches!(self.constant(value), Some(Constant::Object { .. }))
            || self.out.definition(value).is_some_and(|inst| matches!(inst.op, Op::New(_)))
    }

    fn is_set(&self, value: Value) -> bool {
        match self.out.function.rep(value) {
            Rep::Word if value.is_constant() => value != Value::UNSET,
            Rep::Word => {
                self.out.shape(value) != ShapeId::UNKNOWN
                    || self.out.definition(value).is_some_and(|inst| matches!(inst.op, Op::Wrap(_) | Op::Require))
            }
            Rep::Raw(_) => value == Value::TRUE,
        }
    }

    /// The part of a set that a value's class can be in.
    pub(super) fn narrow(&mut self, value: Value, set: Option<SetId>) -> Option<SetId> {
        let shapes = &self.optimiser.program.shapes;
        let Some(known) = self.classes(value) else { return set };
        if known.len() > MAX_TRACKED_CLASSES {
            let own = if let Shape::Among(own) = shapes[self.out.shape(value)] { Some(own) } else { None };
            return set.into_iter().chain(own).min_by_key(|&set| shapes[set].len());
        }
        let remaining: Vec<_> =
            known.iter().copied().filter(|&class| set.is_none_or(|set| shapes.contains(set, class))).collect();
        Some(self.optimiser.program.shapes.set(&remaining))
    }

    /// The value of an operation, if no new instruction is needed for it.
    pub(super) fn evaluate(&mut self, op: Op, args: &[Value]) -> Option<Value> {
        let known = match op {
            Op::Prim(prim) if is_arithmetic(prim) => self.evaluate_arithmetic(prim, args),
            Op::Prim(prim) => self.evaluate_prim(prim, args),
            Op::Wrap(scalar) => match self.optimiser.program.constants.bits(args[0]) {
                Some(bits) => Some(self.optimiser.program.constants.add(Constant::Wrapped(scalar, bits))),
                None => self.out.operand_of(args[0], Op::Unwrap(scalar)),
            },
            Op::Unwrap(scalar) => self.unwrapped(args[0], scalar),
            Op::Same => self.are_same(args[0], args[1]).map(Value::boolean),
            Op::IsBuiltin(_) if self.classes(args[0]).is_some() => Some(Value::FALSE),
            Op::IsBuiltin(builtin) => self.builtin(args[0]).map(|known| Value::boolean(known == builtin)),
            Op::IsClass { classes, among } => self.is_instance(args[0], classes, among).map(Value::boolean),
            Op::Require => self.is_set(args[0]).then_some(args[0]),
            Op::Get(field) if self.optimiser.program.fields[field].mutable => {
                self.out.load(Place::Field(field), args[0])
            }
            Op::ArrayGet { element, .. } => self.out.load(Place::Element(element, args[1]), args[0]),
            Op::Get(field) => self.field_value(args[0], field),
            _ => None,
        };
        let known = if known.is_none() && self.is_shared(op) { self.out.recall(op, args) } else { known };
        known.map(|value| self.resolve(value))
    }

    fn is_shared(&self, op: Op) -> bool {
        matches!(op, Op::Force(_)) || matches!(op.effect(self.optimiser.program), Effect::Pure | Effect::Repeatable)
    }

    fn unwrapped(&mut self, word: Value, scalar: Scalar) -> Option<Value> {
        match self.constant(word) {
            Some(&Constant::Wrapped(own, bits)) if own == scalar => {
                Some(self.optimiser.program.constants.add(Constant::Raw(scalar, bits)))
            }
            _ => self.out.operand_of(word, Op::Wrap(scalar)),
        }
    }

    fn are_same(&self, a: Value, b: Value) -> Option<bool> {
        let are_disjoint = |left: &[ClassId], right: &[ClassId]| left.len() == 1 && !right.contains(&left[0]);
        let differ = (a.is_constant() && b.is_constant())
            || (b == Value::UNSET && self.is_set(a))
            || (self.is_fresh(a) && self.is_fresh(b))
            || self.classes(a).zip(self.classes(b)).is_some_and(|(a, b)| are_disjoint(a, b) || are_disjoint(b, a));
        (a == b || differ).then_some(a == b)
    }

    fn is_instance(&mut self, value: Value, classes: SetId, among: Option<SetId>) -> Option<bool> {
        if self.optimiser.program.shapes[classes].is_empty() || self.builtin(value).is_some() {
            return Some(false);
        }
        let among = self.narrow(value, among)?;
        let shapes = &self.optimiser.program.shapes;
        let (few, many) = if shapes[among].len() < shapes[classes].len() { (among, classes) } else { (classes, among) };
        let common = shapes[few].iter().filter(|&&class| shapes.contains(many, class)).count();
        (common == 0 || common == shapes[among].len()).then_some(common != 0)
    }

    fn field_value(&self, object: Value, field: FieldId) -> Option<Value> {
        let (class, fields) = match (self.constant(object), self.out.definition(object)) {
            (Some(Constant::Object { class, fields, .. }), _) => (*class, &fields[..]),
            (_, Some(Inst { op: Op::New(class), args, .. })) => (*class, &args[..]),
            _ => return None,
        };
        Some(fields[self.optimiser.program.classes[class].position(field)?])
    }

    fn text(&self, value: Value) -> Option<&str> {
        if let Constant::String(text) = self.constant(value)? { Some(text) } else { None }
    }

    fn evaluate_prim(&mut self, prim: Prim, args: &[Value]) -> Option<Value> {
        let text = |position: usize| self.text(args[position]);
        let constant = match prim {
            Prim::ArrayLength => {
                let array = self.out.definition(args[0])?;
                return matches!(array.op, Op::ArrayNew(_)).then(|| array.args[0]);
            }
            Prim::ToString if self.builtin(args[0]) == Some(Builtin::String) => return Some(args[0]),
            Prim::ToString => match self.constant(args[0])? {
                Constant::Wrapped(Scalar::Int | Scalar::Long, number) => Constant::String(number.to_string().into()),
                _ => return None,
            },
            Prim::HashCode => return self.unwrapped(args[0], Scalar::Int),
            Prim::StringConcat if text(0) == Some("") => return Some(args[1]),
            Prim::StringConcat if text(1) == Some("") => return Some(args[0]),
            Prim::StringConcat if text(0)?.len() + text(1)?.len() <= MAX_FOLDED_STRING => {
                Constant::String([text(0)?, text(1)?].concat().into())
            }
            Prim::StringLength => Constant::Raw(Scalar::Int, text(0)?.chars().count() as i64),
            Prim::StringEq => return Some(Value::boolean(text(0)? == text(1)?)),
            _ => return None,
        };
        Some(self.optimiser.program.constants.add(constant))
    }

    /// Emits an operation other than a call, or something simpler. Yields nothing if control cannot go on.
    pub(super) fn emit(&mut self, op: Op, args: &[Value], mut local: Local, span: Span) -> Option<Value> {
        if let Some(value) = self.evaluate(op, args) {
            return Some(value);
        }
        let simpler = match op {
            Op::Prim(prim) if is_arithmetic(prim) => self.rewrite_arithmetic(prim, args, span),
            Op::Prim(prim @ (Prim::Equals | Prim::Identical)) => self.rewrite_equality(prim, args[0], args[1], span),
            Op::Prim(Prim::HashCode) => self.rewrite_hash(args[0], span),
            Op::Same if args[0].is_constant() => self.emit(op, &[args[1], args[0]], local, span),
            Op::IsClass { classes, among } => {
                let narrowed = Op::IsClass { classes, among: self.narrow(args[0], among) };
                return self.out.recall(narrowed, args).or_else(|| Some(self.append(narrowed, args, local, span)));
            }
            Op::ArrayGet { checked: true, .. } | Op::ArraySet { checked: true, .. } => {
                return self.access(op, args, local, span);
            }
            Op::Force(global) | Op::Forced(global) => return self.force(op, global, local, span),
            // The word has another type, so this path is never taken.
            Op::Unwrap(_) if self.builtin(args[0]).is_some() => return None,
            Op::Get(field) => {
                let program = &self.optimiser.program;
                if let Shape::Object(class, fields) = &program.shapes[self.out.shape(args[0])] {
                    local.shape = program.sharper(fields[program.classes[*class].position(field)?], local.shape);
                }
                None
            }
            _ => None,
        };
        simpler.or_else(|| {
            let result = self.append(op, args, local, span);
            Some(self.resolve(result))
        })
    }

    fn append(&mut self, op: Op, args: &[Value], local: Local, span: Span) -> Value {
        let result = self.out.append(op, args, local, span);
        if self.is_shared(op) {
            self.out.remember(op, args, result);
        }
        let program = &self.optimiser.program;
        match op {
            Op::Get(field) if program.fields[field].mutable => {
                self.out.note_content(Place::Field(field), args[0], result)
            }
            Op::Set(field) => self.out.note_store(Place::Field(field), args[0], args[1]),
            Op::ArrayGet { element, .. } => self.out.note_content(Place::Element(element, args[1]), args[0], result),
            Op::ArraySet { element, .. } => self.out.note_store(Place::Element(element, args[1]), args[0], args[2]),
            Op::Prim(prim) if prim.switches_stacks() => self.out.memory.clear(),
            _ if op.may_write_any_array(program) => self.out.forget_elements(),
            Op::New(class) => {
                for (&field, &content) in program.classes[class].fields.iter().zip(args) {
                    if program.fields[field].mutable {
                        self.out.note_content(Place::Field(field), result, content);
                    }
                }
            }
            _ => {}
        }
        result
    }

    pub(super) fn prim(&mut self, prim: Prim, args: &[Value], span: Span) -> Option<Value> {
        self.emit(Op::Prim(prim), args, operand_rep(prim.result()).into(), span)
    }

    /// An index that passed one bounds check needs no other.
    fn access(&mut self, mut op: Op, args: &[Value], local: Local, span: Span) -> Option<Value> {
        let check = Op::ArrayGet { element: Rep::Word, checked: true };
        if self.out.recall(check, &args[..2]).is_none() {
            self.out.remember(check, &args[..2], Value::UNIT);
        } else if let Op::ArrayGet { checked, .. } | Op::ArraySet { checked, .. } = &mut op {
            *checked = false;
        }
        Some(self.append(op, args, local, span))
    }

    fn force(&mut self, op: Op, global: GlobalId, mut local: Local, span: Span) -> Option<Value> {
        let summary = self.optimiser.summary(self.optimiser.program.globals[global].initializer?.compute);
        if let Some(constant) = summary.as_ref().and_then(|summary| statics::constant_result(&summary.body)) {
            let scalar = self.out.function.rep(constant).scalar();
            return scalar.map_or(Some(constant), |scalar| self.evaluate(Op::Wrap(scalar), &[constant]));
        }
        if let Some(shape) =
            summary.as_ref().filter(|summary| summary.body.result == Rep::Word).and_then(|summary| summary.result)
        {
            local.shape = self.optimiser.program.sharper(shape, local.shape);
        }
        self.out.forget_after(summary.as_deref());
        Some(self.append(op, &[], local, span))
    }

    /// The hash of a `Char`, or of a `Long`, which is that of the equal `Int` if there is one.
    fn rewrite_hash(&mut self, word: Value, span: Span) -> Option<Value> {
        if let Some(character) = self.unwrapped(word, Scalar::Char) {
            return self.prim(Prim::CharToInt, &[character], span);
        }
        let number = self.unwrapped(word, Scalar::Long)?;
        let half = self.optimiser.program.constants.int(32);
        let (low, high) =
            (self.prim(Prim::LongToInt, &[number], span)?, self.prim(Prim::LongUshr, &[number, half], span)?);
        let (high, widened) = (self.prim(Prim::LongToInt, &[high], span)?, self.prim(Prim::IntToLong, &[low], span)?);
        let (mixed, fits) =
            (self.prim(Prim::IntXor, &[low, high], span)?, self.prim(Prim::LongEq, &[widened, number], span)?);
        self.emit(Op::Select, &[fits, low, mixed], Rep::INT.into(), span)
    }

    /// The primitive ignores overrides, so an instance of a class equals only itself.
    fn rewrite_equality(&mut self, prim: Prim, a: Value, b: Value, span: Span) -> Option<Value> {
        if self.classes(a).is_some() || self.classes(b).is_some() {
            return self.emit(Op::Same, &[a, b], Rep::BOOLEAN.into(), span);
        }
        let builtin = self.builtin(a).filter(|&builtin| prim == Prim::Equals && self.builtin(b) == Some(builtin))?;
        let Some(scalar) = Scalar::of(builtin) else {
            return if builtin == Builtin::String {
                self.prim(Prim::StringEq, &[a, b], span)
            } else {
                Some(Value::TRUE)
            };
        };
        let (mut a, mut b) = (self.unwrapped(a, scalar)?, self.unwrapped(b, scalar)?);
        let widening = match scalar {
            Scalar::Byte => Some(Prim::ByteToInt),
            Scalar::Short => Some(Prim::ShortToInt),
            Scalar::Char => Some(Prim::CharToInt),
            _ => None,
        };
        if let Some(widen) = widening {
            (a, b) = (self.prim(widen, &[a], span)?, self.prim(widen, &[b], span)?);
        }
        let equal = match scalar {
            Scalar::Boolean => Prim::BoolEq,
            Scalar::Byte | Scalar::Short | Scalar::Char | Scalar::Int => Prim::IntEq,
            Scalar::Long => Prim::LongEq,
            Scalar::Float => Prim::FloatEq,
            Scalar::Double => Prim::DoubleEq,
        };
        self.prim(equal, &[a, b], span)
    }
}
