//! Translates Core to instructions. A global def or member is translated, with all inside it, when it is first called.
//!
//! Core names variables of any enclosing function, but a frame has only its own locals and one record, its environment.
//! So each name is bound at a level of nesting. A use at a deeper level adds a slot to each environment between, and
//! when a lambda's body is done, its environment's slots say what the closure must be made from:
//!
//! ```text
//! def f(a) = fun() => fun() => a     f:     return closure(outer, [local a])
//!                                    outer: return closure(inner, [captured 0])
//!                                    inner: return captured 0
//! ```
//!
//! The defs and classes of a local group share one environment, so that they reach each other without a cycle.

mod control;
mod definitions;
mod entries;
mod terms;
mod trace;
mod watching;

pub use entries::{CAUGHT, HANDLER};

use crate::Options;
use crate::code::{Function, FunctionId, Instruction, Label, Local, Operand, Slot, Source};
use crate::layout::{Home, Layout, Member, members};
use crate::value::{Kind, Value};
use crate::watch::Serials;
use capc_core::text::Names;
use capc_core::{Builtin, ClassId, Def, Literal, Program, Shape, TyVarId, TypeParam, VarId};
use capc_kernel::Checked;
use capc_span::Span;
use rustc_hash::FxHashMap;
use std::rc::Rc;
use watching::Watcher;

/// What code can refer to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Name {
    Var(VarId),
    TypeVar(TyVarId),
    /// The environment of the group with this number.
    Group(usize),
}

#[derive(Clone, Copy)]
enum Binding {
    /// An operand of the functions at one level of nesting.
    At { level: usize, operand: Operand },
    /// A class's parameter or type parameter, which its `this` holds.
    Member(ClassId, Member),
    /// A variable of a session's top level.
    Kept(Slot),
}

/// The record through which a lambda, or the defs and classes of a group, reach the function around them.
#[derive(Default)]
struct Environment {
    /// Each slot's value, as an operand of the function around.
    slots: Vec<Operand>,
    known: FxHashMap<Name, Operand>,
}

/// The function that is being written.
#[derive(Default)]
struct Builder {
    function: Function,
    next_local: Local,
    span: Span,
    /// Where a `return` puts its value, and where it goes.
    exit: (Local, Label),
}

const UNSET: Operand = Operand::Constant(0);
const UNIT: Operand = Operand::Constant(1);
const GLOBALS: Operand = Operand::Constant(2);

pub struct Compiler<'p> {
    pub program: &'p Program,
    pub constants: Vec<Value>,
    strings: FxHashMap<Rc<str>, Operand>,
    functions: Vec<(Option<Source>, Option<Rc<Function>>)>,
    function_ids: FxHashMap<Source, FunctionId>,
    /// Each def with its group, if it is local, and the slot for its result, if it is lazy.
    defs: FxHashMap<VarId, (&'p Def, Option<Name>, u32)>,
    local_classes: FxHashMap<ClassId, Name>,
    group_count: usize,
    layouts: FxHashMap<ClassId, Rc<Layout>>,
    member_indices: FxHashMap<Member, u32>,
    bindings: FxHashMap<Name, Binding>,
    environments: Vec<Environment>,
    builder: Builder,
    /// Present when tracing.
    names: Option<Names>,
    /// Present when watching.
    watcher: Option<Watcher<'p>>,
    pub serials: Serials,
}

impl<'p> Compiler<'p> {
    pub fn new(program: &'p Program, checked: Option<&'p Checked>, options: Options) -> Compiler<'p> {
        let mut compiler = Compiler {
            program,
            constants: vec![Value::Unset, Value::Unit],
            strings: FxHashMap::default(),
            functions: Vec::new(),
            function_ids: FxHashMap::default(),
            defs: FxHashMap::default(),
            local_classes: FxHashMap::default(),
            group_count: 0,
            layouts: FxHashMap::default(),
            member_indices: FxHashMap::default(),
            bindings: FxHashMap::default(),
            environments: Vec::new(),
            builder: Builder::default(),
            names: if options.trace { Some(Names::default()) } else { None },
            watcher: None,
            serials: Serials::default(),
        };
        let lazy_count = compiler.declare_defs(&program.globals.defs, None);
        compiler.constants.push(Value::record(Kind::Environment, vec![Value::Unset; lazy_count]));
        if options.watch {
            compiler.start_watching(checked);
        }
        compiler
    }

    pub fn function_id(&mut self, source: Source) -> FunctionId {
        *self.function_ids.entry(source).or_insert_with(|| {
            self.functions.push((Some(source), None));
            FunctionId(self.functions.len() as u32 - 1)
        })
    }

    pub fn function(&mut self, id: FunctionId) -> Option<Rc<Function>> {
        if let (Some(source), None) = self.functions[id.0 as usize] {
            self.definition(source);
        }
        self.functions[id.0 as usize].1.clone()
    }

    pub fn home(&self, class: ClassId) -> Home {
        if self.local_classes.contains_key(&class) { Home::Local } else { Home::Global }
    }

    fn emit(&mut self, instruction: Instruction) {
        self.builder.function.code.push(instruction);
        self.builder.function.spans.push(self.builder.span);
    }

    fn local(&mut self) -> Local {
        let builder = &mut self.builder;
        builder.next_local += 1;
        builder.function.frame_size = builder.function.frame_size.max(builder.next_local);
        builder.next_local - 1
    }

    /// The locals that `write` takes are free again afterwards.
    fn scoped(&mut self, write: impl FnOnce(&mut Self)) {
        let (next_local, span) = (self.builder.next_local, self.builder.span);
        write(self);
        (self.builder.next_local, self.builder.span) = (next_local, span);
    }

    fn label(&mut self) -> Label {
        self.builder.function.labels.push(0);
        self.builder.function.labels.len() as Label - 1
    }

    fn place(&mut self, label: Label) {
        self.builder.function.labels[label as usize] = self.builder.function.code.len();
    }

    fn constant(&mut self, value: Value) -> Operand {
        self.constants.push(value);
        Operand::Constant(self.constants.len() as u32 - 1)
    }

    /// Equal string literals are one object, as in Scala.
    fn literal(&mut self, literal: &Literal) -> Operand {
        let Literal::String(text) = literal else { return self.constant(literal.into()) };
        if !self.strings.contains_key(text) {
            let operand = self.constant(literal.into());
            self.strings.insert(text.clone(), operand);
        }
        self.strings[text]
    }

    fn bind(&mut self, name: Name, operand: Operand) {
        self.bindings.insert(name, Binding::At { level: self.environments.len(), operand });
    }

    fn bind_new_local(&mut self, name: Name) -> Local {
        let local = self.local();
        self.bind(name, Operand::Local(local));
        local
    }

    /// A capture-set parameter has a second name, by which sets know it.
    fn bind_type_param(&mut self, param: &TypeParam, binding: Binding) {
        let names = [Some(Name::TypeVar(param.var)), param.set.map(Name::Var)];
        self.bindings.extend(names.into_iter().flatten().map(|name| (name, binding)));
    }

    fn bind_type_param_to_new_local(&mut self, param: &TypeParam) -> Local {
        let local = self.local();
        self.bind_type_param(param, Binding::At { level: self.environments.len(), operand: Operand::Local(local) });
        local
    }

    fn var(&mut self, var: VarId) -> Operand {
        self.operand(Name::Var(var))
    }

    /// An unbound name reads as unset, on which every instruction is stuck.
    fn operand(&mut self, name: Name) -> Operand {
        match self.bindings.get(&name).copied() {
            None => UNSET,
            Some(Binding::At { operand: constant @ Operand::Constant(_), .. }) => constant,
            Some(Binding::At { level, operand }) => self.capture(name, level, operand),
            Some(Binding::Kept(slot)) => {
                let to = self.local();
                self.emit(Instruction::Load { to, slot, field: None });
                Operand::Local(to)
            }
            Some(Binding::Member(owner, member)) => {
                let (this, to) = (self.var(self.program.classes[owner].this), self.local());
                self.load(to, this, owner, member);
                Operand::Local(to)
            }
        }
    }

    /// Hands an operand down through each environment between its level and the current one.
    fn capture(&mut self, name: Name, level: usize, operand: Operand) -> Operand {
        self.environments[level..].iter_mut().fold(operand, |outer, Environment { slots, known }| {
            *known.entry(name).or_insert_with(|| {
                slots.push(outer);
                Operand::Captured(slots.len() as u32 - 1)
            })
        })
    }

    fn type_arg(&mut self, shape: &Shape) -> Operand {
        let zero = match shape {
            Shape::Var(var) => return self.operand(Name::TypeVar(*var)),
            Shape::Set(argument) => return self.set_argument(&argument.captures),
            Shape::Boxed(content) => return self.type_arg(&content.shape),
            Shape::Builtin(Builtin::Boolean, _) => Value::Boolean(false),
            Shape::Builtin(Builtin::Byte, _) => Value::Byte(0),
            Shape::Builtin(Builtin::Short, _) => Value::Short(0),
            Shape::Builtin(Builtin::Char, _) => Value::Char('\0'),
            Shape::Builtin(Builtin::Int, _) => Value::Int(0),
            Shape::Builtin(Builtin::Long, _) => Value::Long(0),
            Shape::Builtin(Builtin::Float, _) => Value::Float(0.0),
            Shape::Builtin(Builtin::Double, _) => Value::Double(0.0),
            _ => return UNSET,
        };
        self.constant(zero)
    }

    fn slot(&mut self, object: Operand, owner: ClassId, member: Member) -> Slot {
        if !self.member_indices.contains_key(&member) {
            self.member_indices.extend(members(self.program, owner, self.home(owner)).zip(0..));
        }
        Slot { record: object, owner: Some(owner), index: self.member_indices[&member] }
    }

    fn load(&mut self, to: Local, object: Operand, owner: ClassId, member: Member) {
        let slot = self.slot(object, owner, member);
        let field = if let Member::Field(field) = member { Some(field) } else { None };
        self.emit(Instruction::Load { to, slot, field });
    }

    fn layout(&mut self, class: ClassId) -> Rc<Layout> {
        if let Some(layout) = self.layouts.get(&class) {
            return layout.clone();
        }
        let (mut size, mut parts) = (0, Vec::new());
        for owner in self.program.linearization(class) {
            parts.push((owner, size));
            size += members(self.program, owner, self.home(owner)).count();
        }
        let layout = Rc::new(Layout { class, name: self.program.classes[class].name.text, parts });
        self.layouts.insert(class, layout.clone());
        layout
    }
}
