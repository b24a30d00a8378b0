//! Whole programs, and groups of recursive definitions.

use crate::context::{Binder, Kernel, Permits, Sort};
use crate::refusal::Verdict;
use capc_core::{
    Block, Builtin, Capture, CaptureSet, Def, DefKind, Entry, Group, Header, Op, Platform, Shape, Type, Uses, VarId, cv,
};
use capc_span::codes::{ILL_FORMED, NOT_COVERED, ROOT_ESCAPES};

impl Kernel<'_> {
    /// The type of a bare term, and the program's authority.
    pub fn program(&mut self) -> Verdict<(Option<Type>, CaptureSet)> {
        let program = self.program;
        if let Entry::Term { platform, body } = &program.entry {
            self.platform(platform)?;
            return Ok((Some(self.let_(body)?), cv(program, body).set()));
        }
        self.group(&program.globals)?;
        for class in std::mem::take(&mut self.classes) {
            self.scoped(|kernel| kernel.dispatch_is_safe(class))?;
        }
        self.local_tests_are_safe()?;
        match program.entry {
            Entry::Main(main) => Ok((None, self.main(main)?)),
            _ => Ok((None, CaptureSet::empty())),
        }
    }

    /// (platform): the values are closed, so they are typed before any name is bound.
    fn platform(&mut self, platform: &[Platform]) -> Verdict {
        let types = platform.iter().map(|entry| self.expr(&entry.value)).collect::<Verdict<Vec<Type>>>()?;
        for (entry, found) in platform.iter().zip(types) {
            self.span = entry.value.span;
            self.require(entry.value.op.is_value(), "a platform capability must be a value")?;
            let ty = Type::new(CaptureSet::root(), entry.shape.clone());
            self.wf(&ty)?;
            self.conforms(&found, &ty)?;
            self.bind(entry.var, ty)?;
        }
        Ok(())
    }

    fn main(&mut self, main: VarId) -> Verdict<CaptureSet> {
        let Some(def) = self.program.globals.defs.iter().find(|def| def.var == main) else {
            return self.refuse(ILL_FORMED, "the entry point must be a global def");
        };
        self.span = def.span;
        let is_platform = |ty: &Type| matches!(ty.shape, Shape::Builtin(builtin, _) if builtin.is_platform());
        let takes_platform = def.header.params.iter().all(|param| is_platform(&param.ty));
        let plain = def.kind == DefKind::Plain && def.header.type_params.is_empty();
        self.require(plain && takes_platform, "the entry point must take platform capabilities alone")?;
        if !def.header.params.iter().all(|param| param.ty.captures.has_root()) {
            return self.refuse(NOT_COVERED, "a platform capability must be `{*}`");
        }
        let status = matches!(def.result.shape, Shape::Builtin(Builtin::Unit | Builtin::Int, _) | Shape::Nothing);
        self.require(status, "the entry point must return `Unit` or `Int`")?;
        let uses = cv(self.program, &def.body).set();
        Ok(def.header.params.iter().map(|param| param.var).filter(|&var| uses.contains(Capture::Var(var))).collect())
    }

    /// (rec): every signature is assumed while every body is checked.
    pub fn group(&mut self, group: &Group) -> Verdict {
        self.require(self.extended, "definitions are not part of the bare calculus")?;
        for &class in &group.classes {
            self.declare(Binder::Class(class))?;
            self.home[class] = self.current_block;
            self.classes.push(class);
            if !self.replaced_bounds.is_empty() {
                let refined = self.replaced_bounds.iter().map(|&(var, _)| (var, self.bounds[var].clone()));
                self.refined_at.insert(class, refined.collect());
            }
        }
        for def in &group.defs {
            self.bind(def.var, Type::new(def.uses.clone(), def.header.signature(self.program, &def.result).into()))?;
            self.sorts[def.var] = Sort::Def;
        }
        for def in &group.defs {
            self.span = def.span;
            // A global has no variables to hide, and may be a root of its own.
            if self.current_block == 0 { self.wf_set(&def.uses) } else { self.wf_uses(&def.uses) }?;
            self.scoped(|kernel| kernel.wf_header(&def.header, &def.result))?;
        }
        group.classes.iter().try_for_each(|&class| self.scoped(|kernel| kernel.class_signature(class)))?;
        self.note_passed_parameters(&group.classes);
        group.defs.iter().try_for_each(|def| self.def(def))?;
        group.classes.iter().try_for_each(|&class| self.scoped(|kernel| kernel.class_body(class)))
    }

    /// A `*` would hide from `cv` which variables are used.
    pub fn wf_uses(&self, uses: &CaptureSet) -> Verdict {
        if uses.has_root() {
            return self.refuse(ROOT_ESCAPES, "a class or a local def must name what it uses");
        }
        self.wf_set(uses)
    }

    pub fn wf_header(&mut self, header: &Header, result: &Type) -> Verdict {
        self.bind_header(header)?;
        self.wf(result)
    }

    /// (def)
    fn def(&mut self, def: &Def) -> Verdict {
        self.span = def.span;
        let is_constant = def.header.params.is_empty() && def.header.type_params.is_empty();
        self.require(def.kind == DefKind::Plain || is_constant, "a lazy def takes no parameters")?;
        let is_new = def.body.stmts.is_empty() && matches!(&def.body.result.op, Op::New(_, a) if a.values.is_empty());
        self.require(def.kind != DefKind::Object || is_new, "an object's body must be one `new`")?;
        let returns = if def.kind == DefKind::Plain { Some(def.result.clone()) } else { None };
        self.body(&def.header, &def.body, &def.result, Permits { returns, ..self.without_return() }, &def.uses)
    }

    /// The body of a def or a method has its type, and uses no more than its parameters and `allowed`.
    pub fn body(
        &mut self,
        header: &Header,
        body: &Block,
        ty: &Type,
        permits: Permits,
        allowed: &CaptureSet,
    ) -> Verdict {
        self.permitting(permits, |kernel| {
            kernel.reenter_header(header);
            kernel.block_conforms(body, ty)
        })?;
        let uses = self.charged_to_function(header, body)?;
        self.sc_set(&uses.set(), allowed).or_else(|capture| {
            self.span = uses.first_use(capture).unwrap_or(self.span);
            self.not_covered("the body uses", capture, allowed)
        })
    }

    /// `cv` of a function's body, without what each call is charged with.
    pub fn charged_to_function(&mut self, header: &Header, body: &Block) -> Verdict<Uses> {
        let uses = cv(self.program, body).without(header);
        // (test-set): the set may have ended, and nobody can be charged with it.
        if let Some(span) = uses.use_of_unknown() {
            self.span = span;
            return self.refuse(ROOT_ESCAPES, "a set that a pattern leaves unknown cannot be used");
        }
        // (set-abs): only a call can be charged with the function's own sets.
        for set in header.type_params.iter().filter_map(|param| param.set) {
            if let Some(span) = uses.first_use(Capture::Var(set)) {
                self.span = span;
                let name = self.program.vars[set].text;
                return self.refuse(NOT_COVERED, format!("the body uses `{name}`, which is not marked `use`"));
            }
        }
        Ok(uses)
    }
}
