//! Where each variable is used, in the part of the user's code that the entry point reaches.
//!
//! This only explains: the kernel decides what the authority is.

use super::written_name;
use capc_core::{Args, Block, ClassId, Entry, Expr, FieldId, Group, Header, MethodId, Name, Op, Program, Stmt, VarId};
use capc_span::{SourceMap, Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// A place where a capability can be.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Holder {
    Var(VarId),
    Field(FieldId),
}

/// A name that the user wrote, if there is one.
pub type Named = Option<&'static str>;

#[derive(Clone, Copy)]
pub enum Action {
    /// Gives it another name, which is not worth a step.
    Renames(Holder),
    /// Hands it to a parameter or a field of the user's.
    Passes(Holder, Named),
    /// Hands it to the library, a primitive or an unknown function.
    Calls(Named),
    Applies,
    /// Names it in the key of an `unbox`.
    Unboxes,
    Mentions,
}

#[derive(Clone, Copy)]
pub struct Use {
    pub action: Action,
    pub span: Span,
    pub body: usize,
    /// It is or lies in a box, so it counts only if that is opened.
    pub boxed: bool,
}

/// The entry point, or a def, closure, constructor or method that it reaches.
#[derive(Clone, Copy)]
pub struct Body {
    pub name: Named,
    /// The body that first uses this one, and where.
    pub reached: Option<(usize, Span)>,
    /// The body that this one is written in.
    pub parent: Option<usize>,
    boxed: bool,
}

#[derive(Default)]
pub struct Uses {
    pub is_of_a_script: bool,
    pub of: FxHashMap<Holder, Vec<Use>>,
    pub bodies: Vec<Body>,
}

/// The `main` that holds a script's statements is written nowhere, so its name has no width.
pub fn is_script(program: &Program) -> bool {
    matches!(program.entry, Entry::Main(main) if program.vars[main].span.end == 0 && !program.vars[main].span.is_none())
}

impl Uses {
    pub fn of(program: &Program, sources: &SourceMap) -> Uses {
        let mut finder = Finder {
            program,
            sources,
            uses: Uses { is_of_a_script: is_script(program), ..Uses::default() },
            functions: FxHashMap::default(),
            class_parents: FxHashMap::default(),
            implementations: FxHashMap::default(),
            reached: FxHashSet::default(),
            pending: VecDeque::new(),
            current: 0,
        };
        for (id, method) in program.methods.iter() {
            if method.body.is_some() && sources.is_user_code(method.name.span) {
                finder.implementations.entry(method.name.text).or_default().push(id);
            }
        }
        finder.declare(&program.globals, None);
        let root = match &program.entry {
            Entry::None => None,
            Entry::Term { body, .. } => Some((None, &**body)),
            Entry::Main(main) => {
                let name = if is_script(program) { None } else { written_name(program.vars[*main]) };
                finder.functions.get(main).map(|def| (name, def.body))
            }
        };
        if let Some((name, body)) = root {
            finder.enqueue(Body { name, reached: None, parent: None, boxed: false }, body);
        }
        while let Some((body, block)) = finder.pending.pop_front() {
            finder.current = body;
            finder.block(block, None);
        }
        finder.uses
    }
}

#[derive(Clone, Copy)]
struct Function<'a> {
    header: &'a Header,
    body: &'a Block,
    parent: Option<usize>,
}

/// What has a body to visit.
#[derive(PartialEq, Eq, Hash)]
enum Target {
    Function(VarId),
    Class(ClassId),
}

struct Finder<'a> {
    program: &'a Program,
    sources: &'a SourceMap,
    uses: Uses,
    /// The user's defs, and closures bound by a `let`. Like `cv`, the search enters one only once it is used.
    functions: FxHashMap<VarId, Function<'a>>,
    class_parents: FxHashMap<ClassId, usize>,
    /// The user's methods, by selector.
    implementations: FxHashMap<Symbol, Vec<MethodId>>,
    /// With whether it was through a box.
    reached: FxHashSet<(Target, bool)>,
    pending: VecDeque<(usize, &'a Block)>,
    current: usize,
}

impl<'a> Finder<'a> {
    fn declare(&mut self, group: &'a Group, parent: Option<usize>) {
        for def in group.defs.iter().filter(|def| self.sources.is_user_code(def.span)) {
            self.functions.insert(def.var, Function { header: &def.header, body: &def.body, parent });
        }
        self.class_parents.extend(group.classes.iter().filter_map(|&class| Some((class, parent?))));
    }

    fn enqueue(&mut self, body: Body, block: &'a Block) {
        self.pending.push_back((self.uses.bodies.len(), block));
        self.uses.bodies.push(body);
    }

    /// Visits a target once outside a box, and at most once before that inside one.
    fn is_news(&mut self, target: impl Fn() -> Target, boxed: bool) -> bool {
        !self.reached.contains(&(target(), false)) && self.reached.insert((target(), boxed))
    }

    fn body(&self, name: Name, parent: Option<usize>, span: Span, boxed: bool) -> Body {
        let name = written_name(name).or_else(|| self.uses.bodies[parent?].name);
        Body { name, reached: Some((self.current, span)), parent, boxed }
    }

    fn record(&mut self, holder: Holder, action: Action, span: Span, in_box: bool) {
        let boxed = in_box || self.uses.bodies[self.current].boxed;
        self.uses.of.entry(holder).or_default().push(Use { action, span, body: self.current, boxed });
        if let Holder::Var(var) = holder
            && let Some(&function) = self.functions.get(&var)
            && self.is_news(|| Target::Function(var), boxed)
        {
            self.enqueue(self.body(self.program.vars[var], function.parent, span, boxed), function.body);
        }
    }

    fn note(&mut self, var: VarId, action: Action, span: Span) {
        self.record(Holder::Var(var), action, span, false);
    }

    /// `into` is the variable that the block's value is bound to.
    fn block(&mut self, block: &'a Block, into: Option<VarId>) {
        block.stmts.iter().for_each(|stmt| self.stmt(stmt));
        self.expr(&block.result, into);
    }

    fn stmt(&mut self, stmt: &'a Stmt) {
        let parent = Some(self.current);
        match stmt {
            Stmt::Group(group) => self.declare(group, parent),
            Stmt::Let { var, value: Expr { op: Op::Lambda(lambda), .. }, .. } => {
                self.functions.insert(*var, Function { header: &lambda.header, body: &lambda.body, parent });
            }
            Stmt::Let { var, value, .. } => self.expr(value, Some(*var)),
        }
    }

    fn steps(&mut self, steps: &'a [capc_core::Step]) {
        use capc_core::Step;
        for step in steps {
            match step {
                Step::Do(stmt) => self.stmt(stmt),
                Step::Test(test) => self.note(test.subject, Action::Renames(Holder::Var(test.var)), test.span),
                Step::Equals(var, _, span) => self.note(*var, Action::Mentions, *span),
                Step::Any(rows) => rows.iter().for_each(|row| self.steps(row)),
            }
        }
    }

    fn expr(&mut self, expr: &'a Expr, into: Option<VarId>) {
        let span = expr.span;
        let yields = into.map_or(Action::Mentions, |var| Action::Renames(Holder::Var(var)));
        match &expr.op {
            Op::Literal(_) => {}
            Op::Var(var) => self.note(*var, yields, span),
            Op::Return(var) => self.note(*var, Action::Mentions, span),
            Op::Box(var) => self.record(Holder::Var(*var), yields, span, true),
            Op::Unbox(key, var) => {
                self.note(*var, yields, span);
                key.vars().for_each(|var| self.note(var, Action::Unboxes, span));
            }
            Op::Lambda(lambda) => self.block(&lambda.body, None),
            Op::Block(block) => self.block(block, into),
            Op::Call { callee, args, .. } => self.call(*callee, args, span),
            Op::Prim(prim, args) => {
                let action = if prim.is_platform() { Action::Calls(None) } else { Action::Mentions };
                args.values.iter().for_each(|&arg| self.note(arg, action, span));
            }
            Op::If { then, otherwise, .. } => [then, otherwise].into_iter().for_each(|block| self.block(block, into)),
            Op::While { condition: first, body: second } | Op::Finally { body: first, finalizer: second, .. } => {
                self.block(first, into);
                self.block(second, None);
            }
            Op::Match { scrutinee, cases, .. } => {
                self.note(*scrutinee, Action::Mentions, span);
                for case in cases {
                    self.steps(&case.steps);
                    self.block(&case.body, into);
                }
            }
            Op::Try(scope) => [&scope.body, &scope.handler].into_iter().for_each(|block| self.block(block, into)),
            Op::New(class, Args { values, .. }) | Op::InitParent(class, values) => self.construct(*class, values, span),
            Op::Invoke { receiver, method, args, .. } => self.invoke(*receiver, *method, args, span),
            Op::Get(object, field) | Op::Peek(object, field) => {
                self.note(*object, Action::Mentions, span);
                self.record(Holder::Field(*field), yields, span, false);
            }
            Op::Set(_, field, value) | Op::InitField(field, value) => {
                let name = written_name(self.program.fields[*field].name);
                self.note(*value, Action::Passes(Holder::Field(*field), name), span);
            }
        }
    }

    fn pass(&mut self, args: &[VarId], header: &Header, name: Named, span: Span) {
        for (&arg, param) in args.iter().zip(&header.params) {
            self.note(arg, Action::Passes(Holder::Var(param.var), name), span);
        }
    }

    fn call(&mut self, callee: VarId, args: &Args, span: Span) {
        self.note(callee, Action::Applies, span);
        let name = written_name(self.program.vars[callee]);
        match self.functions.get(&callee) {
            Some(function) => self.pass(&args.values, function.header, name, span),
            None => args.values.iter().for_each(|&arg| self.note(arg, Action::Calls(name), span)),
        }
    }

    fn invoke(&mut self, receiver: VarId, method: MethodId, args: &Args, span: Span) {
        let program = self.program;
        let declared = program.methods[method].name;
        let name = written_name(declared);
        self.note(receiver, Action::Mentions, span);
        if !self.sources.is_user_code(declared.span) {
            return args.values.iter().for_each(|&arg| self.note(arg, Action::Calls(name), span));
        }
        // One of the implementations stands for them all, which keeps the search linear.
        let any = self.implementations.get(&declared.text).map_or(method, |methods| methods[0]);
        let chosen = if program.methods[method].body.is_some() { method } else { any };
        self.pass(&args.values, &program.methods[chosen].header, name, span);
    }

    fn construct(&mut self, id: ClassId, args: &[VarId], span: Span) {
        let program = self.program;
        let class = &program.classes[id];
        let name = written_name(class.name);
        if !self.sources.is_user_code(class.name.span) {
            return args.iter().for_each(|&arg| self.note(arg, Action::Mentions, span));
        }
        for (&arg, param) in args.iter().zip(&class.params) {
            let holders = [Some(Holder::Var(param.param.var)), param.field.map(Holder::Field)];
            holders.into_iter().flatten().for_each(|holder| self.note(arg, Action::Passes(holder, name), span));
        }
        let boxed = self.uses.bodies[self.current].boxed;
        if self.is_news(|| Target::Class(id), boxed) {
            let body = self.body(class.name, self.class_parents.get(&id).copied(), span, boxed);
            self.enqueue(body, &class.init);
            for method in class.methods.iter().map(|&method| &program.methods[method]) {
                let Some(block) = &method.body else { continue };
                let path: Vec<_> = name.into_iter().chain(written_name(method.name)).collect();
                self.enqueue(Body { name: Some(Symbol::from(&path.join(".")).as_str()), ..body }, block);
            }
        }
    }
}
