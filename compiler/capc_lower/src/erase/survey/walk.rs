//! The one walk over Core that fills a survey.

use super::{Owner, Scope, Survey, source_name};
use crate::erase::init_order::{Member, ThisUse};
use capc_core::{
    Args, Block, ClassId, DefKind, Entry, Expr, FieldId, Group, Header, Lambda, MethodId, Op, Param, Prim, Program,
    Step, Stmt, Test, TyVarId, VarId,
};
use capc_kernel::Checked;
use capc_span::{Span, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

pub fn fill<'a>(survey: Survey<'a>, checked: &'a Checked) -> Survey<'a> {
    let program = checked.program();
    let mut walker = Walker {
        checked,
        program,
        survey,
        open: Vec::new(),
        types: Vec::new(),
        uses: Vec::new(),
        needs: Vec::new(),
        members: FxHashMap::default(),
        param_fields: FxHashMap::default(),
        classes: Vec::new(),
        calls: 0,
    };
    walker.program();
    walker.finish()
}

/// Visits each block backwards, so that it knows of a value whether it is used.
struct Walker<'a> {
    checked: &'a Checked,
    program: &'a Program,
    survey: Survey<'a>,
    open: Vec<u32>,
    types: Vec<TyVarId>,
    uses: Vec<(u32, VarId)>,
    /// The first scope must supply what the second one captures.
    needs: Vec<(u32, Owner<'a>)>,
    /// For the `this` of each open class, the part being visited and its scope.
    members: FxHashMap<VarId, (Member, u32)>,
    param_fields: FxHashMap<VarId, (VarId, FieldId)>,
    classes: Vec<ClassId>,
    /// How many operations so far may run other code.
    calls: usize,
}

impl<'a> Walker<'a> {
    fn program(&mut self) {
        let program = self.program;
        self.declare(&program.globals);
        self.group(&program.globals);
        if let Entry::Term { platform, body } = &program.entry {
            self.scope(Owner::Platform, "".into(), Span::NONE, |walker| {
                platform.iter().for_each(|capability| walker.bind(capability.var));
                walker.scope(Owner::outlined(body), "main".into(), body.result.span, |walker| walker.block(body));
                platform.iter().for_each(|capability| walker.expr(&capability.value, Some(capability.var)));
            });
        }
    }

    fn finish(mut self) -> Survey<'a> {
        let mut clients = vec![Vec::new(); self.survey.scopes.len()];
        for (client, owner) in self.needs {
            self.survey.scopes.get_index_of(&owner).into_iter().for_each(|index| clients[index].push(client));
        }
        for list in &mut clients {
            list.sort_unstable();
            list.dedup();
        }
        let mut seen = FxHashSet::default();
        while let Some((scope, var)) = self.uses.pop() {
            if self.survey.binders[var].is_some_and(|binder| binder != scope) && seen.insert((scope, var)) {
                self.survey.scopes[scope as usize].free.push(var);
                self.uses.extend(clients[scope as usize].iter().map(|&client| (client, var)));
            }
        }
        self.survey.scopes.values_mut().for_each(|scope| scope.free.sort_unstable());
        self.survey.relevance.solve(self.program, &self.classes);
        self.survey.init_order.solve(self.program, &self.classes);
        self.survey
    }

    fn current(&self) -> u32 {
        self.open.last().copied().unwrap_or_default()
    }

    fn scope(&mut self, owner: Owner<'a>, name: Symbol, span: Span, walk: impl FnOnce(&mut Self)) {
        let scope = Scope { name, span, free: Vec::new(), outer_types: self.types.clone() };
        let depth = self.types.len();
        self.open.push(self.survey.scopes.insert_full(owner, scope).0 as u32);
        walk(self);
        self.open.pop();
        self.types.truncate(depth);
    }

    /// A scope whose captures the current one supplies.
    fn inner_scope(&mut self, owner: Owner<'a>, name: Symbol, span: Span, walk: impl FnOnce(&mut Self)) {
        self.needs.push((self.current(), owner));
        self.scope(owner, name, span, walk);
    }

    /// A name under that of the top-level def or the method around.
    fn qualified(&self, name: &str) -> Symbol {
        let scopes = self.open.iter().filter_map(|&index| self.survey.scopes.get_index(index as usize));
        match scopes
            .take(2)
            .enumerate()
            .filter(|(depth, (owner, _))| *depth == 0 || matches!(owner, Owner::Method(_)))
            .last()
        {
            Some((_, (_, outer))) if !outer.name.is_empty() => format!("{}.{name}", outer.name).into(),
            _ => name.into(),
        }
    }

    fn bind(&mut self, var: VarId) {
        self.survey.binders[var] = self.open.last().copied();
    }

    fn header(&mut self, header: &Header) {
        self.types.extend(header.type_params.iter().map(|param| param.var));
        header.params.iter().for_each(|param| self.bind(param.var));
    }

    fn mention(&mut self, var: VarId, as_this: ThisUse) {
        let scope = self.current();
        self.survey.used[var] = true;
        self.uses.push((scope, var));
        if let Some(&(member, home)) = self.members.get(&var) {
            self.survey.init_order.note(member, as_this);
            if home != scope {
                self.survey.init_order.note_capture(member);
            }
        } else if let Some(&(this, field)) = self.param_fields.get(&var)
            && let Some(&(member @ Member::Method(_), _)) = self.members.get(&this)
        {
            self.survey.init_order.note(member, ThisUse::Read(field));
        }
    }

    fn values(&mut self, vars: &[VarId]) {
        for &var in vars {
            self.survey.relevance.passes(var);
            self.mention(var, ThisUse::Escape);
        }
    }

    fn declare(&mut self, group: &'a Group) {
        for def in &group.defs {
            self.bind(def.var);
            self.survey.defs.insert(def.var, def);
        }
    }

    fn declare_stmt(&mut self, stmt: &'a Stmt) {
        match stmt {
            Stmt::Let { var, .. } => self.bind(*var),
            Stmt::Group(group) => self.declare(group),
        }
    }

    fn group(&mut self, group: &'a Group) {
        for def in &group.defs {
            let name = self.qualified(source_name(self.program.vars[def.var].text));
            self.scope(Owner::Def(def.var), name, def.span, |walker| {
                if def.kind != DefKind::Plain {
                    walker.mention(def.var, ThisUse::Escape);
                }
                walker.header(&def.header);
                walker.block(&def.body);
            });
            if let (DefKind::Object, Op::New(class, _)) = (def.kind, &def.body.result.op) {
                self.survey.init_order.note_object(*class);
                self.survey.objects.extend(self.open.is_empty().then_some((*class, def)));
            }
        }
        group.classes.iter().for_each(|&class| self.class(class));
    }

    fn class(&mut self, id: ClassId) {
        let program = self.program;
        let class = &program.classes[id];
        let name = if class.name.text.is_empty() { self.qualified("<anonymous>") } else { class.name.text };
        self.classes.push(id);
        self.scope(Owner::Class(id), name, class.name.span, |walker| {
            walker.types.extend(class.type_params.iter().map(|(_, param)| param.var));
            walker.bind(class.this);
            for param in &class.params {
                walker.bind(param.param.var);
                walker.param_fields.extend(param.field.map(|field| (param.param.var, (class.this, field))));
            }
            let span = class.name.span.to(class.init.result.span);
            walker.inner_scope(Owner::Init(id), format!("{name}.<init>").into(), span, |walker| walker.init(id));
            class.methods.iter().for_each(|&method| walker.method(method, name));
            walker.members.remove(&class.this);
        });
    }

    fn init(&mut self, id: ClassId) {
        let class = &self.program.classes[id];
        class.init.stmts.iter().for_each(|stmt| self.declare_stmt(stmt));
        for position in (0..=class.init.stmts.len()).rev() {
            let (member, calls) = (Member::Init(id, position), self.calls);
            self.members.insert(class.this, (member, self.current()));
            match class.init.stmts.get(position) {
                Some(stmt) => self.stmt(stmt),
                None => self.expr(&class.init.result, None),
            }
            if self.calls > calls {
                self.survey.init_order.note_call(member);
            }
        }
    }

    fn method(&mut self, id: MethodId, class_name: Symbol) {
        let program = self.program;
        let method = &program.methods[id];
        let Some(body) = &method.body else { return };
        let name = format!("{class_name}.{}", source_name(method.name.text)).into();
        self.inner_scope(Owner::Method(id), name, method.name.span.to(body.result.span), |walker| {
            walker.members.insert(program.classes[method.owner].this, (Member::Method(id), walker.current()));
            walker.header(&method.header);
            walker.block(body);
        });
    }

    fn block(&mut self, block: &'a Block) {
        block.stmts.iter().for_each(|stmt| self.declare_stmt(stmt));
        self.expr(&block.result, None);
        block.stmts.iter().rev().for_each(|stmt| self.stmt(stmt));
    }

    fn stmt(&mut self, stmt: &'a Stmt) {
        match stmt {
            _ if self.survey.is_dropped(stmt) => {}
            Stmt::Let { var, value, .. } => self.expr(value, Some(*var)),
            Stmt::Group(group) => self.group(group),
        }
    }

    fn outlined(&mut self, name: &str, params: &[Param], block: &'a Block, span: Span) {
        self.inner_scope(Owner::outlined(block), self.qualified(name), span, |walker| {
            params.iter().for_each(|param| walker.bind(param.var));
            walker.block(block);
        });
    }

    fn expr(&mut self, expr: &'a Expr, bound_as: Option<VarId>) {
        match &expr.op {
            Op::Literal(_) => {}
            Op::Var(var) | Op::Box(var) | Op::Unbox(_, var) | Op::Return(var) | Op::InitField(_, var) => {
                self.values(&[*var]);
            }
            Op::Lambda(lambda) => match self.survey.wrapped(lambda) {
                Some(function) => self.values(&[function]),
                None => self.lambda(lambda, bound_as, expr.span),
            },
            Op::Call { callee, args, .. } => self.call(*callee, args),
            Op::Block(block) => self.block(block),
            Op::Prim(prim, args) => self.prim(*prim, args, bound_as),
            Op::If { condition, then, otherwise, .. } => {
                self.values(&[*condition]);
                self.block(then);
                self.block(otherwise);
            }
            Op::While { condition, body } => {
                self.block(condition);
                self.block(body);
            }
            Op::Match { scrutinee, cases, .. } => {
                // The panic of a failed match calls `toString`.
                self.calls += usize::from(!self.checked.type_of(*scrutinee).shape.is_data());
                self.values(&[*scrutinee]);
                cases.iter().for_each(|case| self.row(&case.steps, Some(&case.body)));
            }
            Op::Try(attempt) => {
                self.outlined("<try>", &attempt.capabilities, &attempt.body, expr.span);
                self.bind(attempt.caught.var);
                self.block(&attempt.handler);
            }
            Op::Finally { body, finalizer, .. } => {
                self.survey.runs_after_panics = true;
                self.outlined("<try>", &[], body, expr.span);
                self.outlined("<finally>", &[], finalizer, expr.span);
            }
            Op::New(class, args) => {
                let scope = self.current();
                self.calls += 1;
                self.needs.extend(self.program.linearization(*class).map(|part| (scope, Owner::Class(part))));
                self.program.linearization(*class).for_each(|part| self.survey.instantiations[part] += 1);
                self.survey.relevance.class_args(&self.program.classes[*class], &args.types);
                self.values(&args.values);
            }
            Op::Invoke { receiver, method, after, args, .. } => {
                let method = &self.program.methods[*method];
                self.calls += 1;
                self.survey.relevance.type_args(&method.header, &args.types);
                self.survey.relevance.receiver(self.checked, *receiver);
                self.mention(*receiver, ThisUse::Call(method.name.text, *after));
                self.values(&args.values);
            }
            Op::Get(object, field) | Op::Peek(object, field) => self.mention(*object, ThisUse::Read(*field)),
            Op::Set(object, _, value) => {
                self.mention(*object, ThisUse::Write);
                self.values(&[*value]);
            }
            Op::InitParent(_, args) => self.values(args),
        }
    }

    fn lambda(&mut self, lambda: &'a Lambda, bound_as: Option<VarId>, span: Span) {
        let name = bound_as.map_or("", |var| source_name(self.program.vars[var].text));
        let name = self.qualified(if name.is_empty() { "<lambda>" } else { name });
        self.survey.lambdas.push(lambda);
        self.survey.relevance.lambda(&lambda.header);
        self.inner_scope(Owner::lambda(lambda), name, span, |walker| {
            walker.header(&lambda.header);
            walker.block(&lambda.body);
        });
    }

    fn call(&mut self, callee: VarId, args: &Args) {
        self.calls += 1;
        self.values(&args.values);
        match self.survey.defs.get(&callee) {
            Some(def) => {
                self.survey.relevance.type_args(&def.header, &args.types);
                if !self.survey.is_global(callee) {
                    self.needs.push((self.current(), Owner::Def(callee)));
                }
            }
            None => {
                self.survey.relevance.application(&args.types);
                self.values(&[callee]);
            }
        }
    }

    fn prim(&mut self, prim: Prim, args: &Args, bound_as: Option<VarId>) {
        self.calls +=
            usize::from(matches!(prim, Prim::ToString | Prim::Equals | Prim::HashCode) || prim.switches_stacks());
        self.survey.runs_after_panics |= prim == Prim::FiberUnwind;
        self.survey.relevance.prim(self.checked, prim, args, bound_as);
        let on_cell = matches!(prim, Prim::CellGet | Prim::CellSet);
        let (cell, others) = args.values.split_at(usize::from(on_cell));
        cell.iter().for_each(|&cell| self.mention(cell, ThisUse::Escape));
        self.values(others);
    }

    fn row(&mut self, steps: &'a [Step], body: Option<&'a Block>) {
        let depth = self.types.len();
        for step in steps {
            match step {
                Step::Do(stmt) => self.declare_stmt(stmt),
                Step::Test(test) => {
                    self.bind(test.var);
                    self.types.extend(test.unknowns.iter().map(|unknown| unknown.var));
                    self.survey.relevance.test(self.program, test);
                }
                Step::Equals(..) | Step::Any(_) => {}
            }
        }
        body.into_iter().for_each(|body| self.block(body));
        for step in steps.iter().rev() {
            match step {
                Step::Do(stmt) => self.stmt(stmt),
                Step::Equals(subject, ..) | Step::Test(Test { subject, .. }) => self.values(&[*subject]),
                Step::Any(rows) => rows.iter().for_each(|row| self.row(row, None)),
            }
        }
        self.types.truncate(depth);
    }
}
