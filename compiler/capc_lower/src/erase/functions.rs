//! The functions that Core gives rise to: their signatures, and the queue of those still to be translated.

use super::body::{Binding, Body, Exit};
use super::layouts::Layouts;
use super::survey::{Owner, Scope};
use super::{Eraser, MAX_COPIES, lazy, too_many_copies};
use capc_core as cc;
use capc_ir::{self as ir, Block, FuncId, Function, Local, Op, Rep, Value};
use capc_span::{Diagnostic, Span};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::rc::Rc;

/// What a function is made from.
#[derive(Clone, Copy)]
pub enum Code<'a> {
    Entry,
    /// Takes its parameters, then what it captures.
    Def(&'a cc::Def),
    Method(cc::MethodId),
    /// Takes the class's parameters, then what it and its ancestors capture.
    Constructor(cc::ClassId),
    /// Takes the closure and words, and returns a word.
    Apply(Closure<'a>),
    /// Takes a capability if it has any, then what it captures.
    Outlined {
        block: &'a cc::Block,
        capabilities: &'a [cc::Param],
        result: &'a cc::Shape,
    },
}

#[derive(Clone, Copy)]
pub struct Closure<'a> {
    pub lambda: &'a cc::Lambda,
    pub class: ir::ClassId,
    /// The platform capability of the bare calculus that it is.
    pub platform: Option<cc::VarId>,
}

#[derive(Default)]
pub struct Functions<'a> {
    ids: FxHashMap<(Owner<'a>, Layouts), FuncId>,
    pending: VecDeque<(FuncId, Code<'a>, Layouts)>,
    copies: FxHashMap<Owner<'a>, usize>,
    pub lazies: lazy::Lazies,
}

impl<'a> Eraser<'a> {
    pub fn scope(&self, owner: Owner<'a>) -> &'a Scope {
        &self.survey.scopes[&owner]
    }

    fn owner(&self, code: Code<'a>) -> Option<Owner<'a>> {
        Some(match code {
            Code::Entry => return None,
            Code::Def(def) => Owner::Def(def.var),
            Code::Method(method) => Owner::Method(method),
            Code::Constructor(class) => Owner::Init(class),
            Code::Apply(closure) => Owner::lambda(closure.lambda),
            Code::Outlined { block, .. } => Owner::outlined(block),
        })
    }

    /// The layouts inside a scope whose type parameters get the given ones, as `Relevance::layout` gives them.
    pub fn enter(
        &self,
        owner: Owner<'a>,
        outer: &Layouts,
        params: impl Iterator<Item = (cc::TyVarId, Option<Rep>)>,
    ) -> Layouts {
        let mut layouts = outer.within(&self.scope(owner).outer_types);
        for (var, layout) in params.filter(|(var, _)| self.survey.relevance.is_relevant(*var)) {
            layouts.set(var, layout.expect("a caller passes each layout that its callee depends on"));
        }
        layouts
    }

    /// The function for one copy of some code. Its body is translated later.
    pub fn function(&mut self, code: Code<'a>, layouts: Layouts) -> FuncId {
        let key = self.owner(code).map(|owner| (owner, layouts.clone()));
        if let Some(&id) = key.as_ref().and_then(|key| self.functions.ids.get(key)) {
            return id;
        }
        let function = self.declare(code, &layouts);
        let id = self.program.functions.push(Rc::new(function));
        self.functions.ids.extend(key.map(|key| (key, id)));
        self.functions.pending.push_back((id, code, layouts));
        id
    }

    /// The variables that a function's parameters stand for, after the closure or capability if it takes one.
    pub fn param_vars(&self, code: Code) -> Vec<cc::VarId> {
        let vars = |header: &'_ cc::Header| header.params.iter().map(|param| param.var).collect::<Vec<_>>();
        match code {
            Code::Entry => Vec::new(),
            Code::Def(def) => [&vars(&def.header)[..], &self.scope(Owner::Def(def.var)).free].concat(),
            Code::Method(method) => {
                let method = &self.core.methods[method];
                [vec![self.core.classes[method.owner].this], vars(&method.header)].concat()
            }
            Code::Constructor(class) => {
                let params = self.core.classes[class].params.iter().map(|param| param.param.var);
                params.chain(self.captures_of_instance(class)).collect()
            }
            Code::Apply(closure) => vars(&closure.lambda.header),
            Code::Outlined { block, .. } => self.scope(Owner::outlined(block)).free.clone(),
        }
    }

    fn declare(&mut self, code: Code<'a>, layouts: &Layouts) -> Function {
        let (result, leading) = match code {
            Code::Entry => (Rep::INT, None),
            Code::Def(def) => (layouts.rep(&def.result.shape), None),
            Code::Method(method) => (layouts.rep(&self.core.methods[method].result.shape), None),
            Code::Constructor(_) => (Rep::Word, None),
            Code::Apply(closure) => {
                let shape = self.program.shapes.among(&[closure.class]);
                (Rep::Word, Some(Local { rep: Rep::Word, shape, name: Some("closure".into()) }))
            }
            Code::Outlined { capabilities, result, .. } => {
                (layouts.rep(result), capabilities.first().map(|capability| self.local(capability.var, layouts)))
            }
        };
        let mut function = match self.owner(code).map(|owner| self.scope(owner)) {
            Some(scope) => Function::new(format!("{}{}", scope.name, layouts.suffix()).into(), scope.span, result),
            None => Function::new("<start>".into(), Span::NONE, result),
        };
        function.hint = match code {
            Code::Def(def) => self.core.hints.get(&self.core.vars[def.var].span).copied(),
            Code::Method(method) => self.core.hints.get(&self.core.methods[method].name.span).copied(),
            _ => None,
        };
        leading.into_iter().for_each(|local| _ = function.add_param(Block::ENTRY, local));
        for var in self.param_vars(code) {
            let local = self.local(var, layouts);
            function.add_param(
                Block::ENTRY,
                if let Code::Apply(_) = code { Local { rep: Rep::Word, ..local } } else { local },
            );
        }
        function
    }

    pub fn translate_all(&mut self) -> Result<(), Box<Diagnostic>> {
        while let Some((id, code, layouts)) = self.functions.pending.pop_front() {
            if let Some(owner) = self.owner(code) {
                let copies = self.functions.copies.entry(owner).or_default();
                *copies += 1;
                if *copies > MAX_COPIES {
                    return Err(too_many_copies(&self.scope(owner).name, self.scope(owner).span).into());
                }
            }
            let function = Function::clone(&self.program.functions[id]);
            capc_span::activity::start_definition(function.name);
            let mut body = Body::new(self, function, layouts);
            body.translate(code);
            let mut function = body.function;
            ir::verify::expect_consistent_layouts(&function, &self.program);
            ir::tidy::tidy(&mut function, &self.program);
            self.program.functions[id] = Rc::new(function);
        }
        Ok(())
    }
}

impl<'a> Body<'a, '_> {
    fn translate(&mut self, code: Code<'a>) {
        let params = self.function.params().to_vec();
        let vars = self.eraser.param_vars(code);
        let arguments = &params[params.len() - vars.len()..];
        if let Code::Constructor(class) = code {
            let (own, captures) = arguments.split_at(self.eraser.core.classes[class].params.len());
            vars[own.len()..].iter().zip(captures).for_each(|(&var, &value)| self.bind(var, value));
            let object = self.construct(class, self.layouts.clone(), own, None);
            return self.leave(object, Exit::Return);
        }
        vars.iter().zip(arguments).for_each(|(&var, &value)| self.bind(var, value));
        match code {
            Code::Entry => self.start(),
            Code::Def(def) => self.def_body(def),
            Code::Method(method) => self.method_body(method, params[0]),
            Code::Apply(closure) => self.closure_body(closure, params[0]),
            Code::Outlined { block, capabilities, .. } => {
                capabilities.iter().for_each(|capability| self.bind(capability.var, params[0]));
                self.finish_block(block, Exit::Return);
            }
            Code::Constructor(_) => {}
        }
    }

    fn start(&mut self) {
        let mut status = self.eraser.program.constants.int(0);
        match &self.eraser.core.entry {
            cc::Entry::None => {}
            cc::Entry::Main(main) => {
                let def = self.eraser.survey.defs[main];
                let platform = self.eraser.program.constants.add(ir::Constant::Platform);
                let main = self.eraser.function(Code::Def(def), Layouts::default());
                let result = self.call(main, &vec![platform; def.header.params.len()]);
                if self.function.rep(result) == Rep::INT {
                    status = result;
                }
            }
            cc::Entry::Term { platform, body } => {
                for capability in platform {
                    let value = match &capability.value.op {
                        cc::Op::Lambda(lambda) => self.closure(lambda, Some(capability.var)),
                        _ => self.value(&capability.value),
                    };
                    self.bind(capability.var, value);
                }
                let term = Code::Outlined { block: body, capabilities: &[], result: &cc::Shape::Top };
                let (term, captures) = self.outline(term);
                self.call(term, &captures);
            }
        }
        self.leave(status, Exit::Return);
    }

    fn method_body(&mut self, id: cc::MethodId, this: Value) {
        let method = &self.eraser.core.methods[id];
        let class = &self.eraser.core.classes[method.owner];
        let captured = &self.eraser.scope(Owner::Class(method.owner)).free;
        for &var in &self.eraser.scope(Owner::Method(id)).free {
            if captured.binary_search(&var).is_ok() {
                let field = self.eraser.capture_field(method.owner, var);
                self.vars.insert(var, Binding::Captured(this, field));
            } else if let Some(field) = class.params.iter().find(|param| param.param.var == var).and_then(|p| p.field) {
                self.vars.insert(var, Binding::Parameter(this, field));
            }
        }
        method.body.iter().for_each(|body| self.finish_block(body, Exit::Return));
    }

    fn closure_body(&mut self, closure: Closure<'a>, this: Value) {
        let captured = &self.eraser.scope(Owner::lambda(closure.lambda)).free;
        for (&var, &field) in captured.iter().zip(&self.eraser.program.classes[closure.class].fields) {
            self.vars.insert(var, Binding::Captured(this, field));
        }
        if let Some(capability) = closure.platform {
            let constants = &mut self.eraser.program.constants;
            let line = constants.string(&format!("{}\n", self.eraser.core.vars[capability].text));
            let console = constants.add(ir::Constant::Platform);
            self.emit(Op::Prim(cc::Prim::ConsoleWrite), &[console, line], Rep::Word);
        }
        self.finish_block(&closure.lambda.body, Exit::Return);
    }

    /// The function for a part of a `try`, and the arguments that it takes from here.
    pub fn outline(&mut self, code: Code<'a>) -> (FuncId, ir::Values) {
        let function = self.eraser.function(code, self.layouts.clone());
        (function, self.eraser.param_vars(code).into_iter().map(|var| self.var(var)).collect())
    }
}
