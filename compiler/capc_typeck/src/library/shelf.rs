//! Entering the library's files as they are wanted, so that a program does not pay for those that it never names.
//!
//! Whatever looks for a name in a package of the library calls `fetch` first. That enters every file with a top-level
//! definition of that name, in any package, so that a name's overloads and its companion always come together.

use crate::checker::Checker;
use crate::names::{FrameKind, TypeName};
use crate::symbols::{Items, PackageId, TermId, ident};
use crate::types::{ClassId, FunctionStyle, FunctionType, Type};
use capc_span::{FileId, Span, Symbol};
use capc_syntax::ast;
use rustc_hash::FxHashSet;

/// The library's files, which need not have been parsed.
pub trait Shelf {
    fn all(&self) -> Vec<FileId>;
    /// The files that count without being named: those with built-in classes, conversions or top-level givens.
    fn essential(&self) -> Vec<FileId>;
    /// The dotted names of the packages in the other files.
    fn packages(&self) -> &[&str];
    /// The other files that define this name at their top level.
    fn defining(&self, name: &str) -> Vec<FileId>;
    fn syntax(&self, file: FileId) -> &ast::File;
}

pub struct Fetcher<'a> {
    shelf: &'a dyn Shelf,
    packages: FxHashSet<PackageId>,
    names: FxHashSet<Symbol>,
    files: FxHashSet<FileId>,
}

impl Fetcher<'_> {
    pub fn new(shelf: &dyn Shelf) -> Fetcher<'_> {
        Fetcher { shelf, packages: FxHashSet::default(), names: FxHashSet::default(), files: FxHashSet::default() }
    }
}

impl Checker<'_> {
    /// If the library is to be checked whole, its definitions join the `roots`.
    pub fn enter_library(&mut self, roots: &mut Items) {
        let (shelf, scope) = (self.fetcher.shelf, self.library.scope);
        self.fetcher.packages.insert(self.library.root);
        for package in shelf.packages() {
            let path: Vec<_> = package.split('.').map(|name| ident(name, Span::NONE)).collect();
            let frame = self.enter_package(&path, scope, scope);
            if let FrameKind::Package(package) = self.scopes[frame].kind {
                self.fetcher.packages.insert(package);
            }
        }
        if self.options.whole_library {
            self.fetch_files(shelf.all(), roots);
        } else {
            self.fetch_files(shelf.essential(), &mut Items::default());
        }
        self.complete_library();
    }

    pub fn fetch(&mut self, name: Symbol) {
        if self.fetcher.names.insert(name) {
            self.fetch_files(self.fetcher.shelf.defining(&name), &mut Items::default());
        }
    }

    /// A name that the user's own package has never gets as far as the library.
    pub fn fetch_in(&mut self, package: PackageId, name: Symbol) {
        if self.fetcher.packages.contains(&package) {
            self.fetch(name);
        }
    }

    /// For listing names, as suggestions and completion do.
    pub fn fetch_all(&mut self) {
        self.fetch_files(self.fetcher.shelf.all(), &mut Items::default());
    }

    fn fetch_files(&mut self, files: Vec<FileId>, items: &mut Items) {
        for file in files {
            if self.fetcher.files.insert(file) {
                self.enter_file(self.fetcher.shelf.syntax(file), self.library.scope, items);
            }
        }
    }

    /// A class in the library's root.
    pub fn library_class(&mut self, name: &str) -> Option<ClassId> {
        self.fetch(name.into());
        self.fetched_class(name)
    }

    /// Enough for comparing with a class that is at hand, whose file must have been entered.
    pub fn fetched_class(&self, name: &str) -> Option<ClassId> {
        match self.symbols[self.library.root].types.get(&Symbol::from(name)) {
            Some(&TypeName::Class(class)) => Some(class),
            _ => None,
        }
    }

    pub fn library_class_type(&mut self, name: &str, args: impl IntoIterator<Item = Type>) -> Type {
        self.library_class(name).map_or(Type::ERROR, |class| Type::class(class, args))
    }

    /// The object's class.
    pub fn library_object(&mut self, name: &str) -> Option<ClassId> {
        self.fetch(name.into());
        let terms = self.symbols[self.library.root].terms.get(&Symbol::from(name))?;
        terms.iter().find_map(|&term| self.symbols[term].object_class())
    }

    /// Judges a conversion of the library by the name of the class that it takes, which must not be an alias. Its
    /// signature would fetch the files of all the types in it.
    pub fn may_convert(&mut self, conversion: TermId, class: ClassId) -> bool {
        let written = self.symbols[conversion].header().and_then(|header| header.clauses.first()?.params.first());
        let Some(param) = written.filter(|param| !self.sources.is_user_code(param.span)) else { return true };
        let shape = if let ast::TypeKind::Capturing { ty, .. } = &param.ty.kind { ty } else { &param.ty };
        let ast::TypeKind::Named { path, .. } = &shape.kind else { return true };
        let name = path[path.len() - 1].name;
        self.lineage(class).iter().any(|&it| self.program.classes[it].name.text == name)
    }

    /// The trait that stands for this function type as a parent.
    pub fn function_class(&mut self, function: &FunctionType) -> Option<ClassId> {
        let is_plain = function.style == FunctionStyle::Plain && function.type_params.is_empty();
        if is_plain { self.library_class(&format!("FunctionClass{}", function.params.len())) } else { None }
    }
}
