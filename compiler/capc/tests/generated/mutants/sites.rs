//! Walks the user's part of a program, and shows each place that can be edited with the names in scope there.

use capc_core::{
    Args, Block, Bounds, CaptureSet, Class, ClassId, Def, Expr, Field, Group, Header, Method, Op, Param, Program,
    Shape, Step, Stmt, TyVarId, Type, TypeParam, VarId,
};
use capc_span::SourceMap;
use std::mem;

#[derive(Default)]
pub struct Scope {
    /// Innermost last. With the names of capture-set parameters and, of the global defs, only the user's.
    pub vars: Vec<VarId>,
    pub type_vars: Vec<TyVarId>,
    pub classes: Vec<ClassId>,
}

pub enum Site<'a> {
    Operand(&'a mut VarId),
    Type(&'a mut Type),
    /// A type argument or a bound.
    Shape(&'a mut Shape),
    /// A `uses`, the set of a `this`, or a key.
    Set(&'a mut CaptureSet),
    Op(&'a mut Op),
    /// A block's statements, and the index of one.
    Stmt(&'a mut Vec<Stmt>, usize),
    Def(&'a mut Def),
    Class(&'a mut Class),
    Field(&'a mut Field),
    Method(&'a mut Method),
}

pub fn visit(program: &mut Program, sources: &SourceMap, visitor: &mut dyn FnMut(Site, &Scope)) {
    let mut globals = mem::take(&mut program.globals);
    Walk { program, sources, visitor, scope: Scope::default() }.group(&mut globals);
    program.globals = globals;
}

struct Walk<'a> {
    program: &'a mut Program,
    sources: &'a SourceMap,
    visitor: &'a mut dyn FnMut(Site, &Scope),
    scope: Scope,
}

impl Walk<'_> {
    fn show(&mut self, site: Site) {
        (self.visitor)(site, &self.scope);
    }

    fn scoped(&mut self, walk: impl FnOnce(&mut Self)) {
        let marks = (self.scope.vars.len(), self.scope.type_vars.len(), self.scope.classes.len());
        walk(self);
        self.scope.vars.truncate(marks.0);
        self.scope.type_vars.truncate(marks.1);
        self.scope.classes.truncate(marks.2);
    }

    fn group(&mut self, group: &mut Group) {
        let (sources, is_global) = (self.sources, self.scope.vars.is_empty());
        let is_users = |span| !is_global || sources.is_user_code(span);
        let classes = group.classes.iter().copied().filter(|&class| is_users(self.program.classes[class].name.span));
        let classes: Vec<ClassId> = classes.collect();
        self.scope.classes.extend(&classes);
        self.scope.vars.extend(group.defs.iter().filter(|def| is_users(def.span)).map(|def| def.var));
        for def in group.defs.iter_mut().filter(|def| is_users(def.span)) {
            self.show(Site::Def(def));
            self.show(Site::Set(&mut def.uses));
            self.function(&mut def.header, Some(&mut def.result), Some(&mut def.body));
        }
        for id in classes {
            let mut class = self.program.classes[id].clone();
            self.scoped(|walk| walk.class(&mut class));
            self.program.classes[id] = class;
        }
    }

    fn class(&mut self, class: &mut Class) {
        self.show(Site::Class(class));
        self.type_params(class.type_params.iter_mut().map(|(_, param)| param).collect());
        self.show(Site::Set(&mut class.uses));
        for param in &mut class.params {
            self.param(&mut param.param);
            if let Some(field) = param.field {
                self.program.fields[field].ty = param.param.ty.clone();
            }
        }
        for (_, args) in &mut class.ancestors {
            let mut edited = args.to_vec();
            edited.iter_mut().for_each(|arg| self.show(Site::Shape(arg)));
            *args = edited.into();
        }
        self.show(Site::Set(&mut class.this_bound));
        self.scope.vars.push(class.this);
        for &id in &class.fields {
            let mut field = self.program.fields[id].clone();
            self.show(Site::Field(&mut field));
            self.show(Site::Type(&mut field.ty));
            self.program.fields[id] = field;
        }
        self.block(&mut class.init);
        for &id in &class.methods {
            let mut body = self.program.methods[id].body.take();
            let mut method = self.program.methods[id].clone();
            self.show(Site::Method(&mut method));
            self.function(&mut method.header, Some(&mut method.result), body.as_mut());
            self.program.methods[id] = Method { body, ..method };
        }
    }

    fn type_params(&mut self, params: Vec<&mut TypeParam>) {
        self.scope.type_vars.extend(params.iter().filter(|param| param.set.is_none()).map(|param| param.var));
        for TypeParam { bounds: Bounds { lower, upper }, set, .. } in params {
            if set.is_none() {
                self.show(Site::Shape(lower));
            }
            self.show(Site::Shape(upper));
            self.scope.vars.extend(*set);
        }
    }

    fn param(&mut self, param: &mut Param) {
        self.show(Site::Type(&mut param.ty));
        self.scope.vars.push(param.var);
    }

    fn function(&mut self, header: &mut Header, result: Option<&mut Type>, body: Option<&mut Block>) {
        self.scoped(|walk| {
            walk.type_params(header.type_params.iter_mut().collect());
            header.params.iter_mut().for_each(|param| walk.param(param));
            result.into_iter().for_each(|result| walk.show(Site::Type(result)));
            body.into_iter().for_each(|body| walk.block(body));
        });
    }

    fn block(&mut self, block: &mut Block) {
        self.scoped(|walk| {
            let mut index = 0;
            while index < block.stmts.len() {
                walk.show(Site::Stmt(&mut block.stmts, index));
                block.stmts.get_mut(index).into_iter().for_each(|stmt| walk.stmt(stmt));
                index += 1;
            }
            walk.expr(&mut block.result);
        });
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        match stmt {
            Stmt::Group(group) => self.group(group),
            Stmt::Let { var, ty, value } => {
                ty.iter_mut().for_each(|ty| self.show(Site::Type(ty)));
                self.expr(value);
                self.scope.vars.push(*var);
            }
        }
    }

    fn operands<'v>(&mut self, vars: impl IntoIterator<Item = &'v mut VarId>) {
        vars.into_iter().for_each(|var| self.show(Site::Operand(var)));
    }

    fn args(&mut self, args: &mut Args) {
        args.types.iter_mut().for_each(|arg| self.show(Site::Shape(arg)));
        self.operands(&mut args.values);
    }

    fn steps(&mut self, steps: &mut [Step]) {
        for step in steps {
            match step {
                Step::Do(stmt) => self.stmt(stmt),
                Step::Equals(var, ..) => self.operands([var]),
                Step::Test(test) => {
                    self.operands([&mut test.subject]);
                    self.type_params(test.unknowns.iter_mut().collect());
                    self.show(Site::Shape(&mut test.shape));
                    self.scope.vars.push(test.var);
                }
                Step::Any(rows) => rows.iter_mut().for_each(|row| self.scoped(|walk| walk.steps(row))),
            }
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        self.show(Site::Op(&mut expr.op));
        match &mut expr.op {
            Op::Literal(_) => {}
            Op::Var(var) | Op::Box(var) | Op::Return(var) => self.operands([var]),
            Op::Get(var, _) | Op::Peek(var, _) | Op::InitField(_, var) => self.operands([var]),
            Op::Set(object, _, value) => self.operands([object, value]),
            Op::InitParent(_, values) => self.operands(values),
            Op::Unbox(key, var) => {
                self.show(Site::Set(key));
                self.operands([var]);
            }
            Op::Call { callee: var, args, .. } | Op::Invoke { receiver: var, args, .. } => {
                self.operands([var]);
                self.args(args);
            }
            Op::Prim(_, args) | Op::New(_, args) => self.args(args),
            Op::Lambda(lambda) => self.function(&mut lambda.header, lambda.result.as_mut(), Some(&mut lambda.body)),
            Op::Block(block) => self.block(block),
            Op::While { condition, body } => [condition, body].into_iter().for_each(|block| self.block(block)),
            Op::If { ty, then: first, otherwise: second, .. } | Op::Finally { ty, body: first, finalizer: second } => {
                self.show(Site::Type(ty));
                [first, second].into_iter().for_each(|block| self.block(block));
            }
            Op::Match { ty, cases, .. } => {
                self.show(Site::Type(ty));
                for case in cases {
                    self.scoped(|walk| {
                        walk.steps(&mut case.steps);
                        walk.block(&mut case.body);
                    });
                }
            }
            Op::Try(scope) => {
                self.show(Site::Type(&mut scope.ty));
                self.scoped(|walk| {
                    scope.capabilities.iter_mut().for_each(|param| walk.param(param));
                    walk.block(&mut scope.body);
                });
                self.scoped(|walk| {
                    walk.param(&mut scope.caught);
                    walk.block(&mut scope.handler);
                });
            }
        }
    }
}
