//! Translates whatever has a body of its own: lambdas, defs, methods and initialisers.

use super::{Binding, Compiler, Environment, GLOBALS, Name, UNSET};
use crate::code::{CallPosition, Callee, ENVIRONMENT, Function, FunctionId, Instruction, Local, Operand, Slot, Source};
use crate::layout::Member;
use crate::value::Kind;
use capc_core::{Block, ClassId, Def, DefKind, Group, Header, Lambda, MethodId, Op, VarId};
use capc_span::Symbol;
use std::mem;
use std::rc::Rc;

impl<'p> Compiler<'p> {
    /// Gives the number of lazy defs, whose results take the first slots of the group's environment.
    pub(super) fn declare_defs(&mut self, defs: &'p [Def], group: Option<Name>) -> usize {
        let mut lazy_count = 0;
        for def in defs {
            self.defs.insert(def.var, (def, group, lazy_count));
            lazy_count += u32::from(def.kind != DefKind::Plain);
        }
        lazy_count as usize
    }

    /// The function that calls `main` with the platform's capabilities.
    pub fn start(&mut self, main: VarId) -> Rc<Function> {
        self.write_function(|compiler| {
            let Some(&(def, ..)) = compiler.defs.get(&main) else { return UNSET };
            let args = compiler.platform(&def.header);
            let callee = Callee::Known { function: compiler.function_id(Source::Def(main)), environment: GLOBALS };
            compiler.body(|compiler, to| {
                compiler.emit(Instruction::Call { to, callee, args, position: CallPosition::Inner })
            })
        })
    }

    pub(super) fn group(&mut self, group: &'p Group) {
        let name = Name::Group(self.group_count);
        self.group_count += 1;
        let to = self.bind_new_local(name);
        self.local_classes.extend(group.classes.iter().map(|&class| (class, name)));
        let slots = vec![UNSET; self.declare_defs(&group.defs, Some(name))];
        let known = [(name, Operand::Local(ENVIRONMENT))].into_iter().collect();
        let (slots, ()) = self.in_environment(Environment { slots, known }, |compiler| {
            group.defs.iter().for_each(|def| compiler.definition(Source::Def(def.var)));
            for &class in &group.classes {
                compiler.definition(Source::Init(class));
                let methods = &compiler.program.classes[class].methods;
                methods.iter().for_each(|&method| compiler.definition(Source::Method(method)));
            }
        });
        self.emit(Instruction::Allocate { to, kind: Kind::Environment, slots });
    }

    pub(super) fn lambda(&mut self, to: Local, lambda: &'p Lambda) {
        // Native code has no wrappers, but the watcher needs their boxes.
        let wrapped = lambda.wrapped().filter(|var| !self.defs.contains_key(var)).map(|var| self.var(var));
        let start = Environment { slots: wrapped.into_iter().collect(), ..Environment::default() };
        let (slots, function) = self.in_environment(start, |compiler| {
            compiler.write_function(|compiler| {
                compiler.header(&lambda.header);
                compiler.watch_lambda(lambda);
                compiler.body(|compiler, result| compiler.block(result, &lambda.body))
            })
        });
        let kind = Kind::Closure { function: FunctionId(self.functions.len() as u32), is_wrapper: wrapped.is_some() };
        self.functions.push((None, Some(function)));
        self.emit(Instruction::Allocate { to, kind, slots });
    }

    fn in_environment<T>(&mut self, start: Environment, write: impl FnOnce(&mut Self) -> T) -> (Box<[Operand]>, T) {
        self.environments.push(start);
        let result = write(self);
        (self.environments.pop().unwrap_or_default().slots.into(), result)
    }

    pub(super) fn definition(&mut self, source: Source) {
        let function = self.write_function(|compiler| match source {
            Source::Def(var) => compiler.def(var),
            Source::Method(method) => compiler.method(method),
            Source::Init(class) => compiler.init(class),
        });
        let id = self.function_id(source);
        self.functions[id.0 as usize].1 = Some(function);
    }

    pub(super) fn write_function(&mut self, write: impl FnOnce(&mut Self) -> Operand) -> Rc<Function> {
        let outer = mem::take(&mut self.builder);
        let environment = self.local();
        debug_assert_eq!(environment, ENVIRONMENT);
        let result = write(self);
        self.emit(Instruction::Return(result));
        let mut function = mem::replace(&mut self.builder, outer).function;
        function.mark_tail_calls();
        Rc::new(function)
    }

    fn header(&mut self, header: &Header) {
        for param in &header.type_params {
            self.bind_type_param_to_new_local(param);
        }
        for param in &header.params {
            self.bind_new_local(Name::Var(param.var));
        }
    }

    /// Code that a `return` can leave. Gives its result.
    fn body(&mut self, write: impl FnOnce(&mut Self, Local)) -> Operand {
        let (result, end) = (self.local(), self.label());
        self.builder.exit = (result, end);
        write(self, result);
        self.place(end);
        Operand::Local(result)
    }

    fn lazy_body(&mut self, slot: Slot, name: Symbol, write: impl FnOnce(&mut Self, Local)) -> Operand {
        self.emit(Instruction::EnterLazy { slot, name });
        let value = self.body(write);
        self.emit(Instruction::Leave);
        self.emit(Instruction::Store { slot, value });
        value
    }

    fn def(&mut self, var: VarId) -> Operand {
        let Some(&(def, group, index)) = self.defs.get(&var) else { return UNSET };
        self.header(&def.header);
        self.watch_def(def);
        let slot = Slot { record: self.environment_of(group), owner: None, index };
        let name = self.program.vars[var].text;
        match (def.kind, &def.body) {
            (DefKind::Plain, body) => self.body(|compiler, result| compiler.block(result, body)),
            (DefKind::Object, Block { stmts, result }) if let Op::New(class, args) = &result.op => {
                self.lazy_body(slot, name, |compiler, to| {
                    stmts.iter().for_each(|stmt| compiler.stmt(stmt));
                    compiler.new_object(to, *class, args, Some(slot));
                })
            }
            (_, body) => self.lazy_body(slot, name, |compiler, result| compiler.block(result, body)),
        }
    }

    pub(super) fn environment_of(&mut self, group: Option<Name>) -> Operand {
        group.map_or(GLOBALS, |group| self.operand(group))
    }

    /// Binds `this`, and what is reached through it.
    fn enter_class(&mut self, id: ClassId) -> Operand {
        let class = &self.program.classes[id];
        for (_, param) in &class.type_params {
            self.bind_type_param(param, Binding::Member(id, Member::TypeArg(param.var)));
        }
        for param in &class.params {
            let binding = param.field.map(|field| Binding::Member(id, Member::Field(field)));
            self.bindings.extend(binding.map(|binding| (Name::Var(param.param.var), binding)));
        }
        Operand::Local(self.bind_new_local(Name::Var(class.this)))
    }

    fn method(&mut self, id: MethodId) -> Operand {
        let method = &self.program.methods[id];
        let this = self.enter_class(method.owner);
        self.header(&method.header);
        let Some(body) = &method.body else { return UNSET };
        self.watch_method(method);
        if !method.lazy {
            return self.body(|compiler, result| compiler.block(result, body));
        }
        let slot = self.slot(this, method.owner, Member::LazyResult(id));
        self.lazy_body(slot, method.name.text, |compiler, result| compiler.block(result, body))
    }

    /// Takes `this` and the class's parameters.
    fn init(&mut self, id: ClassId) -> Operand {
        let class = &self.program.classes[id];
        let this = self.enter_class(id);
        for param in &class.params {
            let value = Operand::Local(self.bind_new_local(Name::Var(param.param.var)));
            if let Some(field) = param.field {
                let slot = self.slot(this, id, Member::Field(field));
                self.emit(Instruction::Store { slot, value });
            }
        }
        self.watch_init(class);
        self.body(|compiler, result| compiler.block(result, &class.init))
    }
}
