//! Scripts: a file with statements at its top level, or the body of an `object … extends App`.
//!
//! A script's defs and classes are checked as top-level ones, in a scope that also has the platform's capabilities
//! and the script's `val`s. Its statements become the body of the entry point. `placement` then moves into that body
//! the definitions that need it.

use super::launcher::value_of;
use crate::checker::Checker;
use crate::declare::Site;
use crate::mentions::bare_type_name;
use crate::names::{FrameKind, ScopeId, TypeName};
use crate::symbols::{Action, Items, PackageId, Parameter, Progress, Source, Target, Term, TermId, ident};
use crate::tree::{Annotation, DefKind, Expr, ExprKind, Param, Stmt};
use crate::types::Type;
use capc_core::Builtin;
use capc_span::{Span, Symbol};
use capc_syntax::ast;

const CAPABILITIES: [(&str, Builtin); 7] = [
    ("console", Builtin::Console),
    ("env", Builtin::Env),
    ("clock", Builtin::Clock),
    ("entropy", Builtin::Entropy),
    ("fs", Builtin::FileSystem),
    ("net", Builtin::Net),
    ("process", Builtin::Process),
];

pub struct Script<'a> {
    /// That of the object's name, or an empty one before the first statement.
    pub span: Span,
    /// The frame of the capabilities and of `args`.
    platform: ScopeId,
    /// The frame of the script's own definitions.
    home: ScopeId,
    actions: Vec<Action<'a>>,
    /// An `App` with other parents has members that must stay members, so the script makes one anonymous object of it.
    object: Option<&'a ast::Template>,
    params: Vec<Parameter>,
    /// The `CanThrow` that the statements and the values of `val`s see, and the defs and classes do not.
    can_throw: Option<TermId>,
}

/// The object, if the statement is an `object … extends App`.
pub fn app_object(stmt: &ast::Stmt) -> Option<&ast::ClassDef> {
    let ast::DefinitionKind::Class(class) = &stmt.definition()?.kind else { return None };
    let extends_app = class.template.parents.iter().any(|parent| bare_type_name(&parent.ty) == Some("App".into()));
    (class.kind == ast::ClassKind::Object && extends_app).then_some(class)
}

pub fn defines_app(files: &[ast::File]) -> bool {
    files.iter().flat_map(|file| file.stmts()).any(|stmt| defines_class(stmt, "App".into()))
}

fn defines_class(stmt: &ast::Stmt, name: Symbol) -> bool {
    matches!(stmt.definition().map(|definition| &definition.kind), Some(ast::DefinitionKind::Class(class)) if class.name.name == name && class.kind != ast::ClassKind::Object)
}

impl<'a> Checker<'a> {
    /// Gives the package that holds the script's definitions, and the scope after them.
    pub fn enter_script(
        &mut self,
        stmts: &'a [ast::Stmt],
        outside: ScopeId,
        span: Span,
        items: &mut Items,
    ) -> (PackageId, ScopeId) {
        let (package, platform) = (self.symbols.add_package(), self.scopes.new_local_frame(outside));
        if let Some(first) = &self.script {
            self.second_entry_point(span, first.span);
            return (package, outside);
        }
        let home = self.scopes.new_frame(platform, FrameKind::Package(package));
        let (actions, scope) = self.enter_statements(stmts, Site { is_script: true, ..Site::package(home) }, items);
        self.script = Some(Script { span, platform, home, actions, object: None, params: Vec::new(), can_throw: None });
        (package, scope)
    }

    /// The object's name stands for its definitions, as a package's does, unless a class among `siblings` has that name.
    pub fn enter_app(&mut self, app: &'a ast::ClassDef, siblings: &[ast::Stmt], site: Site, items: &mut Items) {
        if app.template.parents.len() > 1 {
            self.enter_script(&[], site.scope, app.name.span, items);
            if let Some(script) = self.script.as_mut().filter(|script| script.span == app.name.span) {
                script.object = Some(&app.template);
            }
            return;
        }
        let (package, _) =
            self.enter_script(app.template.body.as_deref().unwrap_or_default(), site.scope, app.name.span, items);
        let term = self.symbols.add_term(Term::new(app.name, Target::Package(package), Source::Known, site.home));
        if !siblings.iter().any(|stmt| defines_class(stmt, app.name.name)) {
            self.publish(site.home, term);
        }
    }

    /// Binds what a script sees without declaring it. This needs the library, which is entered after the script.
    pub fn equip_script(&mut self) {
        let Some(mut script) = self.script.take() else { return };
        let span = Span { end: script.span.start, ..script.span };
        script.params = self.in_scope(script.platform, |this| {
            CAPABILITIES.iter().map(|&(name, builtin)| this.capability_parameter(name, builtin, span)).collect()
        });
        let env = value_of(&script.params[1]);
        let arguments = self.isolated(self.library.scope, |this| this.command_line("args", vec![env], span));
        let name = ident("args", span);
        let target = Target::Def(self.program.new_var(name), DefKind::Lazy);
        let args = self.symbols.add_term(Term {
            result: Some(Annotation::generated(arguments.ty.clone())),
            progress: Progress::Done,
            body: Some(Box::new(arguments)),
            ..Term::new(name, target, Source::Known, script.platform)
        });
        self.publish(script.platform, args);

        let exception = self.library_class_type("Exception", []);
        let (name, ty) = (ident("canThrow$", span), self.library.can_throw(exception));
        let target = Target::Variable(self.program.new_var(name));
        let can_throw = self.symbols.add_term(Term {
            is_given: true,
            result: Some(Annotation::generated(ty)),
            ..Term::new(name, target, Source::Known, script.home)
        });
        for action in &mut script.actions {
            match action {
                Action::Statement(_, scope) => *scope = self.with_given(*scope, can_throw),
                Action::Value(term) => {
                    self.symbols[*term].scope = self.with_given(self.symbols[*term].scope, can_throw)
                }
                Action::Group(_) => {}
            }
        }
        self.script = Some(Script { can_throw: Some(can_throw), ..script });
    }

    /// Whether a `CanThrow` fits an unchecked exception here. The script's own is for its statements: a lambda that took it
    /// would throw past every handler around its calls.
    pub fn may_throw_unchecked(&mut self, wanted: &Type, span: Span) -> bool {
        let own = self.script.as_ref().and_then(|script| script.can_throw);
        let beyond_a_function = self.scopes.enclosing().skip_while(|&frame| {
            !matches!(self.scopes[frame].kind, FrameKind::Delayed | FrameKind::Body(_) | FrameKind::Class { .. })
        });
        let holds_own = |frame: &ScopeId| matches!(&self.scopes[*frame].kind, FrameKind::Local(names) if own.is_some_and(|own| names.givens == [own]));
        let Some(frame) = beyond_a_function.filter(holds_own).last() else { return self.has_given(wanted, span) };
        let hidden = std::mem::take(&mut self.names_mut(frame).givens);
        let fits = self.has_given(wanted, span);
        self.names_mut(frame).givens = hidden;
        fits
    }

    fn with_given(&mut self, scope: ScopeId, given: TermId) -> ScopeId {
        let frame = self.scopes.new_local_frame(scope);
        self.publish(frame, given);
        frame
    }

    pub(super) fn check_script(&mut self, roots: &mut Items) {
        let Some(script) = &mut self.script else { return };
        let Script { span, home, object, can_throw, .. } = *script;
        let (actions, params) = (std::mem::take(&mut script.actions), std::mem::take(&mut script.params));
        let stmts = actions.into_iter().filter_map(|action| match action {
            Action::Statement(expr, scope) => Some(self.isolated(scope, |this| this.statement(expr))),
            Action::Value(term) => Some(self.local_value(term)),
            Action::Group(_) => None,
        });
        let mut stmts: Vec<_> = stmts.collect();
        if let (Some(template), Some(can_throw)) = (object, can_throw) {
            let (scope, no_parent) =
                (self.with_given(home, can_throw), TypeName::Class(self.library.builtin_class(Builtin::AnyRef)));
            self.publish_type(scope, ident("App", span), no_parent);
            stmts.push(Stmt::Expr(self.isolated(scope, |this| this.anonymous_class(template, None, template.span))));
        }
        let body = Expr::new(ExprKind::Block(stmts, Box::new(self.library.unit(span))), self.library.unit_type(), span);
        let capability = can_throw.and_then(|term| match (self.symbols[term].target, &self.symbols[term].result) {
            (Target::Variable(var), Some(ty)) if self.body.used_givens.contains(&var) => {
                Some(Param { var, ty: ty.clone() })
            }
            _ => None,
        });
        let body =
            self.isolated(self.library.scope, |this| this.reporting_exceptions(body, capability.into_iter().collect()));
        let start = self.start_def(params, body, Span { start: 0, end: 0, ..span }, roots);
        if let Target::Def(var, _) = self.symbols[start].target {
            self.program.main = Some(var);
        }
        let mut rivals = self.marked_main();
        rivals.extend(
            roots
                .terms
                .iter()
                .copied()
                .filter(|&term| self.is_named_main(term) && self.scopes.home(self.symbols[term].scope) != home),
        );
        for rival in rivals {
            self.second_entry_point(self.symbols[rival].span, span);
        }
    }
}
