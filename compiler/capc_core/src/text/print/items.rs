//! Prints files, defs and classes.

use super::Printer;
use crate::text::VERSION;
use crate::text::names::Entity;
use crate::{
    CaptureSet, Class, ClassId, ClassKind, ClassParam, Def, DefKind, Entry, Extension, FieldId, Group, Literal,
    MethodId, Op, Platform, Program, VarId, Variance,
};
use capc_span::Span;

/// Where a def or a class stands.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Level {
    Global,
    Local,
}

impl Printer<'_> {
    /// Prints the global definitions whose spans `keep` accepts.
    pub fn file(&mut self, keep: &dyn Fn(Span) -> bool) {
        match &self.program.entry {
            Entry::Term { platform, body } => {
                self.start_piece(body.result.span);
                platform.iter().for_each(|capability| self.platform(capability));
                self.block(body);
            }
            Entry::Main(main) => self.globals(Some(*main), keep),
            Entry::None => self.globals(None, keep),
        }
        self.put("\n");
    }

    fn platform(&mut self, capability: &Platform) {
        self.put("platform ");
        self.var(capability.var);
        self.put(" : ");
        self.shape(&capability.shape);
        self.put(" = ");
        self.expr(&capability.value);
        self.keyword_in();
        self.newline();
    }

    fn globals(&mut self, main: Option<VarId>, keep: &dyn Fn(Span) -> bool) {
        let Program { globals, classes, .. } = self.program;
        self.names.keep_for_the_whole_file(globals.defs.iter().map(|def| def.var));
        let classes: Vec<_> = globals.classes.iter().copied().filter(|&id| keep(classes[id].name.span)).collect();
        let defs: Vec<_> = globals.defs.iter().filter(|def| keep(def.span)).collect();
        // These choose first, and so keep their plain names.
        for entity in classes.iter().map(|&id| Entity::Class(id)).chain(defs.iter().map(|def| Entity::Var(def.var))) {
            self.spelling(entity);
        }
        self.put("core ");
        self.put(VERSION);
        if let Some(main) = main {
            self.put("\nentry ");
            self.var(main);
        }
        for class in classes {
            self.put("\n");
            self.start_piece(self.program.classes[class].name.span);
            self.item(Level::Global, |printer| printer.class(class, Level::Global));
        }
        for def in defs {
            self.put("\n");
            self.start_piece(self.program.vars[def.var].span);
            self.item(Level::Global, |printer| printer.def(def));
        }
    }

    pub fn extension(&mut self, Extension { globals, stmts, .. }: &Extension) {
        globals.classes.iter().for_each(|&id| self.item(Level::Local, |printer| printer.class(id, Level::Global)));
        globals.defs.iter().for_each(|def| self.item(Level::Local, |printer| printer.def(def)));
        for (index, stmt) in stmts.iter().enumerate() {
            if index > 0 {
                self.keyword_in();
            }
            self.newline();
            self.stmt(stmt);
        }
    }

    fn start_piece(&mut self, span: Span) {
        self.starts.push((span, self.out.len()));
    }

    /// Starts a line. The local names of a global item are free again after it.
    fn item(&mut self, level: Level, print: impl FnOnce(&mut Self)) {
        let mark = self.names.mark();
        self.newline();
        print(self);
        if level == Level::Global {
            self.names.release(mark);
        }
    }

    pub(super) fn local_group(&mut self, group: &Group) {
        self.put("rec {");
        self.indented(|printer| {
            group
                .classes
                .iter()
                .for_each(|&class| printer.item(Level::Local, |printer| printer.class(class, Level::Local)));
            group.defs.iter().for_each(|def| printer.item(Level::Local, |printer| printer.def(def)));
        });
        self.newline();
        self.put("}");
    }

    fn def(&mut self, def: &Def) {
        self.put(match def.kind {
            DefKind::Plain => "def ",
            DefKind::Lazy => "lazy def ",
            DefKind::Object => "object def ",
        });
        self.var(def.var);
        self.header(&def.header);
        self.annotation(&def.result);
        self.set_unless_empty(" uses ", &def.uses);
        self.put(" =");
        self.body(&def.body);
    }

    fn set_unless_empty(&mut self, prefix: &str, set: &CaptureSet) {
        if !set.is_empty() {
            self.put(prefix);
            self.set(set);
        }
    }

    fn class(&mut self, id: ClassId, level: Level) {
        let class = &self.program.classes[id];
        self.put_if(class.is_capability, "capability ");
        self.put(match class.kind {
            ClassKind::Concrete => "class ",
            ClassKind::Abstract => "abstract class ",
            ClassKind::Trait => "trait ",
        });
        self.name(Entity::Class(id));
        self.in_brackets(class.type_params.iter(), |printer, (variance, param)| {
            printer.put_if(*variance == Variance::Covariant, "+");
            printer.put_if(*variance == Variance::Contravariant, "-");
            printer.type_param(param);
        });
        if !class.params.is_empty() {
            self.in_parentheses(&class.params, Self::class_param);
        }
        self.put(" as ");
        self.var(class.this);
        self.set_unless_empty(": ", &class.this_bound);
        self.put_if(!class.ancestors.is_empty(), " extends ");
        self.separated(&class.ancestors, |printer, (ancestor, args)| printer.applied_class(*ancestor, args));
        self.set_unless_empty(" uses ", &class.uses);
        self.put(" {");
        self.indented(|printer| printer.members(class, level));
        self.newline();
        self.put("}");
    }

    fn class_param(&mut self, ClassParam { param, field }: &ClassParam) {
        let Some(field) = *field else { return self.param(param) };
        self.field_name(field);
        if self.spelling(Entity::Field(field)) != self.spelling(Entity::Var(param.var)) {
            self.put(" as ");
            self.var(param.var);
        }
        self.annotation(&param.ty);
    }

    fn field_name(&mut self, id: FieldId) {
        let field = &self.program.fields[id];
        self.put_if(field.own, "own ");
        self.put(if field.mutable { "var " } else { "val " });
        self.name(Entity::Field(id));
    }

    fn members(&mut self, class: &Class, level: Level) {
        for &field in &class.fields {
            self.newline();
            self.field_name(field);
            self.annotation(&self.program.fields[field].ty);
        }
        if !class.init.stmts.is_empty() || !matches!(class.init.result.op, Op::Literal(Literal::Unit)) {
            self.item(level, |printer| {
                printer.put("init =");
                printer.body(&class.init);
            });
        }
        for &method in &class.methods {
            if level == Level::Global {
                self.start_piece(self.program.methods[method].name.span);
            }
            self.item(level, |printer| printer.method(method));
        }
    }

    fn method(&mut self, id: MethodId) {
        let method = &self.program.methods[id];
        self.put_if(method.own, "own ");
        self.put_if(method.lazy, "lazy ");
        self.put("def ");
        self.name(Entity::Method(id));
        self.header(&method.header);
        self.annotation(&method.result);
        if let Some(body) = &method.body {
            self.put(" =");
            self.body(body);
        }
    }
}
