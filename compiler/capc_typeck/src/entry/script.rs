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
use crate::types::{Type, VarId};
use capc_core::Builtin;
use capc_span::{FileId, Span, Symbol};
use capc_syntax::ast;

/// The givens of a script, by their names.
pub const CAPABILITIES: [(&str, Builtin); 7] = [
    ("console", Builtin::Console),
    ("env", Builtin::Env),
    ("clock", Builtin::Clock),
    ("entropy", Builtin::Entropy),
    ("fs", Builtin::FileSystem),
    ("net", Builtin::Net),
    ("process", Builtin::Process),
];

#[derive(Default)]
pub struct Script<'a> {
    /// That of the object's name or of the first statement, or else that of the first import.
    pub span: Span,
    /// Each `import scala.platform.given`.
    pub(super) imports: Vec<Span>,
    /// The frames that hold the capabilities: one for each import, and one for the statements.
    pub(super) platforms: Vec<ScopeId>,
    /// The frame of the script's own definitions. There is none if the program has only such imports.
    home: Option<ScopeId>,
    actions: Vec<Action<'a>>,
    /// An `App` with other parents has members that must stay members, so the script makes one anonymous object of it.
    object: Option<&'a ast::Template>,
    pub(super) params: Vec<Parameter>,
    /// The `CanThrow` that the statements and the values of `val`s see, and the defs and classes do not.
    can_throw: Option<TermId>,
    /// The globals that the first lines of the entry point force.
    pub(super) started: Vec<VarId>,
    /// The def whose parameters the capabilities are.
    pub(super) start: Option<VarId>,
}

impl Script<'_> {
    pub(super) fn is_imported_in(&self, file: FileId) -> bool {
        self.imports.iter().any(|import| import.file == file)
    }

    pub fn has_statements(&self) -> bool {
        self.home.is_some()
    }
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
        let package = self.symbols.add_package();
        if let Some(first) = self.script.as_ref().filter(|first| first.has_statements()) {
            self.second_entry_point(span, first.span);
            return (package, outside);
        }
        let (mut script, platform) = (self.script.take().unwrap_or_default(), self.scopes.new_local_frame(outside));
        script.platforms.push(platform);
        let home = self.scopes.new_frame(platform, FrameKind::Package(package));
        let (actions, scope) = self.enter_statements(stmts, Site { is_script: true, ..Site::package(home) }, items);
        self.script = Some(Script { span, home: Some(home), actions, ..script });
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
        script.params = self.in_scope(script.platforms[0], |this| {
            CAPABILITIES.iter().map(|&(name, builtin)| this.capability_parameter(name, builtin, span)).collect()
        });
        for &frame in &script.platforms[1..] {
            let givens = self.names_mut(script.platforms[0]).givens.clone();
            givens.into_iter().for_each(|given| self.publish(frame, given));
        }
        let platform = script.home.and_then(|home| self.scopes[home].parent);
        self.script = Some(script);
        if let Some(platform) = platform {
            self.equip_statements(platform, span);
        }
    }

    fn equip_statements(&mut self, platform: ScopeId, span: Span) {
        let Some(script) = &mut self.script else { return };
        let (env, mut actions) = (script.params[1].clone(), std::mem::take(&mut script.actions));
        self.declare_args(platform, &env, span);
        let can_throw = self.last_resort("Exception", span);
        self.give_to_statements(&mut actions, can_throw);
        if let Some(script) = &mut self.script {
            (script.actions, script.can_throw) = (actions, Some(can_throw));
        }
    }

    pub fn declare_args(&mut self, platform: ScopeId, env: &Parameter, span: Span) {
        let env = value_of(env);
        let arguments = self.isolated(self.library.scope, |this| this.command_line("args", vec![env], span));
        let name = ident("args", span);
        let target = Target::Def(self.program.new_var(name), DefKind::Lazy);
        let args = self.symbols.add_term(Term {
            result: Some(Annotation::generated(arguments.ty.clone())),
            progress: Progress::Done,
            body: Some(Box::new(arguments)),
            ..Term::new(name, target, Source::Known, platform)
        });
        self.publish(platform, args);
    }

    /// The statements and the values of `val`s see the given, and the defs and classes do not.
    pub fn give_to_statements(&mut self, actions: &mut [Action], can_throw: TermId) {
        for action in actions {
            match action {
                Action::Statement(_, scope) => *scope = self.with_given(*scope, can_throw),
                Action::Value(term) => {
                    self.symbols[*term].scope = self.with_given(self.symbols[*term].scope, can_throw)
                }
                Action::Group(_) => {}
            }
        }
    }

    /// A given `CanThrow` for this class of the library, which `ending_the_program` issues.
    pub fn last_resort(&mut self, exception: &str, span: Span) -> TermId {
        let exception = self.library_class_type(exception, []);
        let (name, ty) = (ident("canThrow$", span), self.library.can_throw(exception));
        let target = Target::Variable(self.program.new_var(name));
        let term = self.symbols.add_term(Term {
            is_given: true,
            result: Some(Annotation::generated(ty)),
            ..Term::new(name, target, Source::Known, self.scopes.current())
        });
        self.last_resorts.insert(term);
        term
    }

    pub(super) fn ending_the_program(&mut self, body: Expr, last_resort: TermId) -> Expr {
        let capabilities = match (self.symbols[last_resort].target, &self.symbols[last_resort].result) {
            (Target::Variable(var), Some(ty)) if self.body.used_givens.contains(&var) => {
                vec![Param { var, ty: ty.clone() }]
            }
            _ => return body,
        };
        self.isolated(self.library.scope, |this| this.reporting_exceptions(body, capabilities))
    }

    /// Whether a `CanThrow` fits an unchecked exception here. The script's own is for its statements: a lambda that took it
    /// would throw past every handler around its calls.
    pub fn may_throw_unchecked(&mut self, wanted: &Type, span: Span) -> bool {
        let own = &self.last_resorts;
        let beyond_a_function = self.scopes.enclosing().skip_while(|&frame| {
            !matches!(self.scopes[frame].kind, FrameKind::Delayed | FrameKind::Body(_) | FrameKind::Class { .. })
        });
        let holds_own = |frame: &ScopeId| matches!(&self.scopes[*frame].kind, FrameKind::Local(names) if matches!(names.givens[..], [given] if own.contains(&given)));
        let Some(frame) = beyond_a_function.filter(holds_own).last() else { return self.has_given(wanted, span) };
        let hidden = std::mem::take(&mut self.names_mut(frame).givens);
        let fits = self.has_given(wanted, span);
        self.names_mut(frame).givens = hidden;
        fits
    }

    pub(super) fn with_given(&mut self, scope: ScopeId, given: TermId) -> ScopeId {
        let frame = self.scopes.new_local_frame(scope);
        self.publish(frame, given);
        frame
    }

    pub(super) fn check_script(&mut self, roots: &mut Items) {
        let Some(script) = &mut self.script else { return };
        let Script { span, home: Some(home), object, can_throw: Some(can_throw), .. } = *script else { return };
        let (actions, params) = (std::mem::take(&mut script.actions), std::mem::take(&mut script.params));
        let stmts = actions.into_iter().filter_map(|action| match action {
            Action::Statement(expr, scope) => Some(self.isolated(scope, |this| this.statement(expr))),
            Action::Value(term) => Some(self.local_value(term)),
            Action::Group(_) => None,
        });
        let mut stmts: Vec<_> = stmts.collect();
        if let Some(template) = object {
            let (scope, no_parent) =
                (self.with_given(home, can_throw), TypeName::Class(self.library.builtin_class(Builtin::AnyRef)));
            self.publish_type(scope, ident("App", span), no_parent);
            stmts.push(Stmt::Expr(self.isolated(scope, |this| this.anonymous_class(template, None, template.span))));
        }
        let body = Expr::new(ExprKind::Block(stmts, Box::new(self.library.unit(span))), self.library.unit_type(), span);
        let body = self.ending_the_program(body, can_throw);
        let start = self.start_def(params, body, Span { start: 0, end: 0, ..span }, roots);
        self.start_at(start);
        self.check_platform_imports(span);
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
