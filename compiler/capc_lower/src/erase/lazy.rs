//! Lazy defs, lazy methods and `object`s: code that runs once, and the places that remember its result.

use super::Eraser;
use super::body::{Body, Exit};
use super::classes::FieldKey;
use super::functions::Code;
use super::layouts::Layouts;
use super::survey::Owner;
use capc_core as cc;
use capc_ir::{self as ir, Block, FuncId, Function, GlobalId, Op, Rep, TryKind, Value, Values};
use capc_span::Span;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Holds a word, and starts unset.
#[derive(Clone, Copy)]
pub enum Place {
    Global(GlobalId),
    Field(Value, ir::FieldId),
}

#[derive(Default)]
pub struct Lazies {
    globals: FxHashMap<FuncId, GlobalId>,
    getters: FxHashMap<FuncId, FuncId>,
}

impl<'a> Eraser<'a> {
    /// Adds a function that takes what `compute` takes, and returns a word.
    fn wrapper(&mut self, compute: FuncId, role: &str, write: impl FnOnce(&mut Body<'a, '_>, Values)) -> FuncId {
        let model = self.program.functions[compute].clone();
        let mut function = Function::new(format!("{}.<{role}>", model.name).into(), Span::NONE, Rep::Word);
        let params = model.params().iter().map(|&param| function.add_param(Block::ENTRY, model[param])).collect();
        self.define(function, |body| write(body, params))
    }

    pub fn define(&mut self, function: Function, write: impl FnOnce(&mut Body<'a, '_>)) -> FuncId {
        let mut body = Body::new(self, function, Layouts::default());
        write(&mut body);
        let mut function = body.function;
        ir::tidy::tidy(&mut function, &self.program);
        self.program.functions.push(Rc::new(function))
    }

    fn global(&mut self, compute: FuncId) -> GlobalId {
        if let Some(&global) = self.functions.lazies.globals.get(&compute) {
            return global;
        }
        let name = self.program.functions[compute].name;
        let [value, running] =
            [name, "<running>".into()].map(|name| self.program.globals.push(ir::Global { name, initializer: None }));
        self.functions.lazies.globals.insert(compute, value);
        // No capability is in scope at the top level, so only a panic or the unwinding of a fiber can leave early.
        let is_retried = self.survey.runs_after_panics;
        let force = self.wrapper(compute, "force", |body, _| {
            let places = [value, running].map(Place::Global);
            if is_retried {
                return body.compute_or_reset(compute, &[], places);
            }
            body.begin_computing(places[1], &name);
            let result = body.call(compute, &[]);
            body.remember(places[0], result);
        });
        self.program.globals[value].initializer = Some(ir::Initializer { compute, force });
        value
    }

    fn global_of(&mut self, def: &'a cc::Def) -> GlobalId {
        let compute = self.function(Code::Def(def), Layouts::default());
        self.global(compute)
    }

    /// What stands for a lazy method. That of a top-level `object` is a global, so that it can become a constant.
    pub fn lazy_method(&mut self, method: FuncId, id: cc::MethodId) -> FuncId {
        let Some(object) = self.survey.singleton(self.core.methods[id].owner) else {
            return self.lazy_getter(method, Some(id), 0);
        };
        if let Some(&getter) = self.functions.lazies.getters.get(&method) {
            return getter;
        }
        let (object, name) = (self.global_of(object), self.program.functions[method].name);
        let compute = self.define(Function::new(name, Span::NONE, Rep::Word), |body| {
            let this = body.emit(Op::Forced(object), &[], Rep::Word);
            let result = body.call(method, &[this]);
            body.leave(result, Exit::Return);
        });
        let global = self.global(compute);
        let getter = self.wrapper(method, "get", |body, _| {
            let value = body.emit(Op::Force(global), &[], Rep::Word);
            body.leave(value, Exit::Return);
        });
        self.functions.lazies.getters.insert(method, getter);
        getter
    }

    /// What stands for a lazy method or a local lazy def. The parameter at `holder` remembers the result.
    fn lazy_getter(&mut self, compute: FuncId, method: Option<cc::MethodId>, holder: usize) -> FuncId {
        if let Some(&getter) = self.functions.lazies.getters.get(&compute) {
            return getter;
        }
        let fields = [FieldKey::LazyValue, FieldKey::LazyRunning].map(|key| self.field(key(method)));
        let force = self.wrapper(compute, "force", |body, params| {
            body.compute_or_reset(compute, &params, fields.map(|field| Place::Field(params[holder], field)));
        });
        let getter = self.wrapper(compute, "get", |body, params| {
            let value = body.load_from(Place::Field(params[holder], fields[0]));
            let [unset, set] = body.branch_on_unset(value);
            body.block = set;
            body.leave(value, Exit::Return);
            body.block = unset;
            let value = body.call(force, &params);
            body.leave(value, Exit::Return);
        });
        self.functions.lazies.getters.insert(compute, getter);
        getter
    }
}

impl<'a> Body<'a, '_> {
    fn load_from(&mut self, place: Place) -> Value {
        match place {
            Place::Global(global) => self.emit(Op::Load(global), &[], Rep::Word),
            Place::Field(holder, field) => self.emit(Op::Get(field), &[holder], Rep::Word),
        }
    }

    pub fn store_in(&mut self, place: Place, value: Value) {
        match place {
            Place::Global(global) => self.emit(Op::Store(global), &[value], Rep::Word),
            Place::Field(holder, field) => self.emit(Op::Set(field), &[holder, value], Rep::Word),
        };
    }

    fn branch_on_unset(&mut self, value: Value) -> [Block; 2] {
        let is_unset = self.emit(Op::Same, &[value, Value::UNSET], Rep::BOOLEAN);
        self.branch(is_unset)
    }

    fn begin_computing(&mut self, running: Place, name: &str) {
        let state = self.load_from(running);
        let is_idle = self.emit(Op::Same, &[state, Value::UNSET], Rep::BOOLEAN);
        let name = name.rsplit('.').next().unwrap_or(name);
        let cause = self.eraser.program.constants.string(&format!("{name} is used while it is being initialised"));
        self.emit(Op::Require, &[is_idle, cause], Rep::BOOLEAN);
        self.store_in(running, Value::UNIT);
    }

    /// If a throw or a panic leaves the computation, the next use starts it afresh.
    fn compute_or_reset(&mut self, compute: FuncId, args: &[Value], places @ [value, running]: [Place; 2]) {
        let name = self.eraser.program.functions[compute].name;
        self.begin_computing(running, &name);
        let [returned, thrown] = self.attempt(TryKind::Finally, compute, args);
        let result = self.resume(returned)[0];
        self.remember(value, result);
        let in_flight = self.resume(thrown);
        places.into_iter().for_each(|place| self.store_in(place, Value::UNSET));
        self.close(ir::Exit::Throw([in_flight[0], in_flight[1]]));
    }

    fn remember(&mut self, place: Place, result: Value) {
        let word = self.convert(result, Rep::Word);
        self.store_in(place, word);
        self.leave(word, Exit::Return);
    }

    /// The variable of a local lazy def stands for the cell that remembers its result.
    pub fn enter_group(&mut self, group: &cc::Group) {
        for def in group.defs.iter().filter(|def| def.kind != cc::DefKind::Plain) {
            let class = self.eraser.lazy_cell_class();
            let cell = self.new_object(class, &[Value::UNSET; 2]);
            self.bind(def.var, cell);
        }
    }

    pub fn force(&mut self, def: &cc::Def, compute: FuncId, captures: &[Value]) -> Value {
        // A local def captures the cell that remembers its result.
        if let Some(holder) = self.eraser.scope(Owner::Def(def.var)).free.iter().position(|&var| var == def.var) {
            let getter = self.eraser.lazy_getter(compute, None, holder);
            return self.call(getter, captures);
        }
        let global = self.eraser.global(compute);
        self.emit(Op::Force(global), &[], Rep::Word)
    }

    pub fn def_body(&mut self, def: &'a cc::Def) {
        let (cc::DefKind::Object, cc::Op::New(class, args)) = (def.kind, &def.body.result.op) else {
            return self.finish_block(&def.body, Exit::Return);
        };
        def.body.stmts.iter().for_each(|stmt| self.stmt(stmt));
        let home = if self.eraser.survey.is_global(def.var) {
            Place::Global(self.eraser.global_of(def))
        } else {
            Place::Field(self.var(def.var), self.eraser.field(FieldKey::LazyValue(None)))
        };
        let layouts = self.eraser.enter_class(*class, &args.types, &self.layouts);
        let args = self.values(&args.values);
        let object = self.construct(*class, layouts, &args, Some(home));
        self.leave(object, Exit::Return);
    }
}
