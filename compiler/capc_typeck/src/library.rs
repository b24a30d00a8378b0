//! The built-in types, and the library definitions that the language itself relies on.

mod shelf;

pub use shelf::{Fetcher, Shelf};

use crate::call::{Callable, Operand, Reference, Step, Steps};
use crate::checker::Checker;
use crate::names::{ScopeId, TypeName};
use crate::symbols::{PackageId, Source, Target, Term, TermId, Terms, ident};
use crate::tree::Expr;
use crate::types::{ClassId, Form, Shape, Type};
use capc_core::Builtin;
use capc_span::{Diagnostic, Span, Symbol, codes};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// In a path, each of these names means the library's root.
const ROOT_ALIASES: [&str; 9] =
    ["scala", "Predef", "Predef", "collection", "immutable", "util", "caps", "java", "matching"];

pub struct Library {
    pub root: PackageId,
    pub scope: ScopeId,
    /// The packages inside the root.
    pub packages: Vec<PackageId>,
    /// `java.lang`, which declares only what differs from the root.
    pub java_lang: Option<PackageId>,
    /// The defs marked `@conversion`.
    pub conversions: Vec<TermId>,
    builtins: FxHashMap<Builtin, (ClassId, Type)>,
}

impl Library {
    pub fn new(root: PackageId, scope: ScopeId) -> Library {
        Library {
            root,
            scope,
            packages: Vec::new(),
            java_lang: None,
            conversions: Vec::new(),
            builtins: FxHashMap::default(),
        }
    }

    pub fn declare_builtin(&mut self, builtin: Builtin, class: ClassId) {
        self.builtins.insert(builtin, (class, Type::class(class, [])));
    }

    /// Without type arguments.
    pub fn builtin(&self, builtin: Builtin) -> Type {
        self.builtins[&builtin].1.clone()
    }

    pub fn builtin_class(&self, builtin: Builtin) -> ClassId {
        self.builtins[&builtin].0
    }

    pub fn unit_type(&self) -> Type {
        self.builtin(Builtin::Unit)
    }

    pub fn can_throw(&self, exception: Type) -> Type {
        Type::class(self.builtin_class(Builtin::CanThrow), [exception]).capturing_root()
    }
}

impl Checker<'_> {
    /// Adds what the library's files cannot declare.
    pub fn complete_library(&mut self) {
        let (root, scope) = (self.library.root, self.library.scope);
        for &builtin in Builtin::ALL {
            if !self.library.builtins.contains_key(&builtin) {
                self.undeclared_builtin(builtin);
            }
        }
        let any_ref = TypeName::Class(self.library.builtin_class(Builtin::AnyRef));
        let matchable = TypeName::Class(self.library.builtin_class(Builtin::Matchable));
        let types = [
            ("Any", TypeName::Any),
            ("Nothing", TypeName::Nothing),
            ("AnyRef", any_ref),
            ("Object", any_ref),
            ("Matchable", matchable),
            ("AnyVal", matchable),
            ("Product", any_ref),
            ("Serializable", any_ref),
        ];
        self.symbols[root].types.extend(types.map(|(name, ty)| (Symbol::from(name), ty)));
        self.library.packages = self.symbols[root]
            .terms
            .values()
            .filter_map(|terms| match self.symbols[terms[0]].target {
                Target::Package(package) => Some(package),
                _ => None,
            })
            .collect();
        if let Some(&[lang]) = self.symbols[root].terms.get(&Symbol::from("lang")).map(|terms| &terms[..])
            && let Target::Package(package) = self.symbols[lang].target
        {
            self.library.java_lang = Some(package);
        }
        if let Some(math) = self.symbols[root].terms.get(&Symbol::from("math")).cloned() {
            self.symbols[root].terms.insert("Math".into(), math);
        }
        for alias in ROOT_ALIASES {
            let term =
                self.symbols.add_term(Term::new(ident(alias, Span::NONE), Target::Package(root), Source::Known, scope));
            self.symbols[root].terms.entry(alias.into()).or_insert_with(|| Terms::from_slice(&[term]));
        }
    }

    /// The built-in class of the type itself, not of its bound.
    pub fn builtin_of(&self, ty: &Type) -> Option<Builtin> {
        match self.solver.shape(ty) {
            Shape::Class(class, _) => self.program.classes[*class].builtin,
            _ => None,
        }
    }

    pub fn library_reference(&mut self, name: &str, span: Span) -> Reference {
        let name = ident(name, span);
        self.fetch(name.name);
        match self.symbols[self.library.root].terms.get(&name.name) {
            Some(terms) => Callable::new(None, terms.clone(), name).into(),
            None => Reference::Value(self.unknown_name(name)),
        }
    }

    pub fn library_value(&mut self, name: &str, span: Span) -> Expr {
        let reference = self.library_reference(name, span);
        self.apply(reference, Steps::new(), None, span)
    }

    /// Calls a def of the library's root, which may be private to the library.
    pub fn call_library(&mut self, name: &str, values: Vec<Expr>, span: Span) -> Expr {
        let function = self.library_reference(name, Span { end: span.start, ..span });
        self.apply(function, Steps::from([Step::operands(values.into_iter().map(Operand::Typed), span)]), None, span)
    }

    pub fn tuple_class(&mut self, arity: usize, span: Span) -> Option<ClassId> {
        let class = self.library_class(&format!("Tuple{arity}"));
        if class.is_none() {
            let error = Diagnostic::error(codes::UNKNOWN_TYPE, span, format!("no tuple has {arity} elements"));
            self.reports.add(error.help("use a case class, or a `List`"));
        }
        class
    }

    pub fn is_tuple_class(&self, class: ClassId) -> bool {
        let name = self.program.classes[class].name;
        name.text.starts_with("Tuple") && self.symbols[class].is_case && !self.sources.is_user_code(name.span)
    }

    pub fn tuple_elements(&self, ty: &Type) -> Option<(ClassId, Rc<[Type]>)> {
        match self.solver.shape(ty) {
            Shape::Erasable(named) if matches!(named.form, Form::NamedTuple(_)) => self.tuple_elements(&named.erased),
            Shape::Class(class, args) if self.is_tuple_class(*class) => Some((*class, args.clone())),
            _ => None,
        }
    }
}
