//! Imports and dotted paths.

use crate::call::{Reference, Steps};
use crate::checker::Checker;
use crate::names::{FrameKind, ScopeId};
use crate::symbols::{PackageId, Progress};
use crate::tree::Expr;
use crate::types::Type;
use capc_span::{Diagnostic, Symbol, codes};
use capc_syntax::ast::{self, Ident};
use std::rc::Rc;

/// Several of Scala's packages are the library's root, which is in scope anyway. A wildcard import of one brings only these
/// names nearer, so that a name that the library gains never hides one of the program's.
const IMPORTED_FROM_ROOT: &str = "ArraySeq Either Failure HashMap HashSet IndexedSeq Iterable Iterator LazyList Left List \
    ListMap Map MapView Nil None NumericRange Option Queue Random Range Right Searching Seq Set Some SortedMap SortedSet \
    Sorting Success TreeMap TreeSet Try Vector View boundary";

/// Imports from these mean something only to Scala's compiler.
const IGNORED_PACKAGES: [&str; 4] = ["language", "annotation", "compiletime", "caps"];

pub struct Import<'a> {
    pub syntax: &'a ast::Import,
    progress: Progress,
    prefix: Option<Prefix>,
}

/// What stands before a dot.
#[derive(Clone)]
pub enum Prefix {
    Package(PackageId),
    Value(Rc<Expr>),
}

impl Prefix {
    pub fn into_value(self) -> Option<Expr> {
        match self {
            Prefix::Value(value) => Some(Rc::unwrap_or_clone(value)),
            Prefix::Package(_) => None,
        }
    }
}

impl<'a> Checker<'a> {
    /// The scope of the statements after the import.
    pub fn enter_import(&mut self, syntax: &'a ast::Import, scope: ScopeId) -> ScopeId {
        let mut path = syntax.prefix.iter().skip_while(|part| part.name == "scala");
        if path.next().is_some_and(|first| IGNORED_PACKAGES.contains(&first.name.as_str())) {
            return scope;
        }
        self.scopes
            .new_frame(scope, FrameKind::Import(Box::new(Import { syntax, progress: Progress::Waiting, prefix: None })))
    }

    pub fn import_prefix(&mut self, frame: ScopeId) -> Option<Prefix> {
        let outside = self.scopes[frame].parent?;
        let FrameKind::Import(import) = self.scopes.kind_mut(frame) else { return None };
        if import.progress != Progress::Waiting {
            return import.prefix.clone();
        }
        import.progress = Progress::Running;
        let path = &import.syntax.prefix;
        let prefix = self.isolated(outside, |this| match path.is_empty() {
            true => Some(Prefix::Package(this.library.root)),
            false => this.resolve_prefix(path),
        });
        if let FrameKind::Import(import) = self.scopes.kind_mut(frame) {
            import.progress = Progress::Done;
            import.prefix = prefix.clone();
        }
        prefix
    }

    /// Where the import would take `name` from, and under which name.
    pub fn imported(&mut self, frame: ScopeId, name: Symbol) -> Option<(Prefix, Symbol)> {
        let FrameKind::Import(import) = &self.scopes[frame].kind else { return None };
        let (mut named, mut is_hidden, mut has_wildcard) = (None, false, false);
        for selector in &import.syntax.selectors {
            match selector {
                ast::Selector::Name { name: original, rename } if rename.unwrap_or(*original).name == name => {
                    named = Some(original.name);
                }
                ast::Selector::Name { name: original, .. } => is_hidden |= original.name == name,
                ast::Selector::Wildcard(_) => has_wildcard = true,
                ast::Selector::Given { .. } => {}
            }
        }
        let original = named.or((has_wildcard && !is_hidden).then_some(name))?;
        let prefix = self.import_prefix(frame)?;
        let is_root = matches!(prefix, Prefix::Package(package) if package == self.library.root);
        if is_root && named.is_none() && !IMPORTED_FROM_ROOT.split(' ').any(|known| name == known) {
            return None;
        }
        Some((prefix, original))
    }

    /// Whether an import that could have supplied `name` was refused, so that missing it is no new mistake.
    pub fn may_come_from_broken_import(&mut self, name: Symbol) -> bool {
        let broken = self.find_in_frames(|this, frame| {
            let FrameKind::Import(import) = &this.scopes[frame].kind else { return None };
            let is_unresolved = import.progress == Progress::Done && import.prefix.is_none();
            import.syntax.selectors.iter().find(|selector| match selector {
                ast::Selector::Name { name: original, rename } => {
                    rename.unwrap_or(*original).name == name && !this.brings_anything(frame, original.name)
                }
                _ => is_unresolved,
            })
        });
        broken.is_some()
    }

    /// A sound import may bring a type and no value, or a value and no type.
    fn brings_anything(&mut self, frame: ScopeId, name: Symbol) -> bool {
        let Some(prefix) = self.import_prefix(frame) else { return false };
        !self.terms_of_prefix(&prefix, name).is_empty() || self.type_of_prefix(&prefix, name).is_some()
    }

    /// Reports the imports that name nothing, even if they are never used. Passes over the first so many frames.
    pub fn check_imports(&mut self, first_frame: usize) {
        for frame in self.scopes.all().skip(first_frame) {
            let FrameKind::Import(import) = &self.scopes[frame].kind else { continue };
            let syntax = import.syntax;
            let Some(prefix) = self.is_checked_fully(syntax.span).then(|| self.import_prefix(frame)).flatten() else {
                continue;
            };
            self.scopes.enter(frame);
            for selector in &syntax.selectors {
                let ast::Selector::Name { name, .. } = *selector else { continue };
                self.complete_in_prefix(&prefix, name);
                let term = self.terms_of_prefix(&prefix, name.name).first().map(|&term| self.symbols[term].span);
                match term.or_else(|| self.type_of_prefix(&prefix, name.name).map(|ty| self.type_name_span(ty))) {
                    Some(definition) => self.note_use(name, definition),
                    None if self.is_private_in_same_file(&prefix, name) => {}
                    None => self.unknown_in_prefix(&prefix, name),
                }
            }
        }
    }

    /// The import of such a member serves the code in the file that may see it.
    fn is_private_in_same_file(&self, prefix: &Prefix, name: Ident) -> bool {
        let Prefix::Value(value) = prefix else { return false };
        self.solver.class_of(&value.ty).is_some_and(|class| {
            let names = &self.symbols[class].names;
            self.program.classes[class].span.file == name.span.file
                && (names.terms.contains_key(&name.name) || names.types.contains_key(&name.name))
        })
    }

    /// The meaning of a path that is not empty, as a term.
    pub fn path_reference(&mut self, path: &[Ident]) -> Reference {
        let this = path.iter().take(2).position(|part| part.name == "this");
        let first = match this {
            Some(at) => {
                let span = path[0].span.to(path[at].span);
                let frame = self.named_class_frame(path[..at].first().copied(), span);
                Reference::Value(frame.map_or(Expr::error(span), |(frame, _)| self.this_of(frame, span)))
            }
            None => self.identifier(path[0]),
        };
        path[this.unwrap_or(0) + 1..]
            .iter()
            .fold(first, |reference, &name| self.select_on(reference, name, path[0].span.to(name.span)))
    }

    /// Gives `None` after an error.
    pub fn resolve_prefix(&mut self, path: &[Ident]) -> Option<Prefix> {
        let span = path[0].span.to(path[path.len() - 1].span);
        let value = match self.path_reference(path) {
            Reference::Package(package, _) => return Some(Prefix::Package(package)),
            reference => self.apply(reference, Steps::new(), Some(&Type::ANY), span),
        };
        if !value.ty.is_error() && !self.symbols.is_path(&value) {
            let error =
                Diagnostic::error(codes::MISPLACED, span, "only a package, an object or a `val` can stand here");
            self.reports.add(error.help("give the value a name with `val` first"));
            return None;
        }
        (!value.ty.is_error()).then(|| Prefix::Value(Rc::new(value)))
    }
}
