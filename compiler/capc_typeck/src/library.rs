//! The built-in types, and the library definitions that the language itself relies on.

use crate::prelude::*;

/// In a path, each of these names means the library's root.
const ROOT_ALIASES: [&str; 5] = ["scala", "collection", "immutable", "util", "caps"];

pub struct Library {
    pub root: PackageId,
    pub scope: ScopeId,
    /// The packages inside the root.
    pub packages: Vec<PackageId>,
    /// The defs marked `@conversion`.
    pub conversions: Vec<TermId>,
    pub declared_builtins: FxHashMap<Builtin, ClassId>,
    /// In the order of `Builtin::ALL`, without type arguments.
    builtin_types: Vec<Type>,
}

impl Library {
    pub fn new(root: PackageId, scope: ScopeId) -> Library {
        let declared_builtins = FxHashMap::default();
        Library {
            root,
            scope,
            packages: Vec::new(),
            conversions: Vec::new(),
            declared_builtins,
            builtin_types: Vec::new(),
        }
    }
}

impl Checker<'_> {
    /// Adds what the library's files cannot declare.
    pub fn complete_library(&mut self) {
        let (root, scope) = (self.library.root, self.library.scope);
        for &builtin in Builtin::ALL {
            let declared = self.library.declared_builtins.get(&builtin).copied();
            let class = declared.unwrap_or_else(|| self.undeclared_builtin(builtin));
            self.library.builtin_types.push(Type::class(class, []));
        }
        let any_ref = TypeName::Class(self.builtin_class(Builtin::AnyRef));
        let matchable = TypeName::Class(self.builtin_class(Builtin::Matchable));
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
        self.packages[root].types.extend(types.map(|(name, ty)| (Symbol::from(name), ty)));
        self.library.packages = self.packages[root]
            .terms
            .values()
            .filter_map(|terms| match self.terms[terms[0]].target {
                Target::Package(package) => Some(package),
                _ => None,
            })
            .collect();
        if let Some(math) = self.packages[root].terms.get(&Symbol::from("math")).cloned() {
            self.packages[root].terms.insert("Math".into(), math);
        }
        for alias in ROOT_ALIASES {
            let term =
                self.terms.push(Term::new(ident(alias, Span::NONE), Target::Package(root), Source::Known, scope));
            self.packages[root].terms.entry(alias.into()).or_insert_with(|| Terms::from_slice(&[term]));
        }
    }

    pub fn builtin(&self, builtin: Builtin) -> Type {
        self.library.builtin_types[builtin as usize].clone()
    }

    pub fn builtin_class(&self, builtin: Builtin) -> ClassId {
        self.library.declared_builtins[&builtin]
    }

    pub fn unit_type(&self) -> Type {
        self.builtin(Builtin::Unit)
    }

    pub fn can_throw(&self, exception: Type) -> Type {
        Type::class(self.builtin_class(Builtin::CanThrow), [exception]).capturing_root()
    }

    /// The built-in class of the type itself, not of its bound.
    pub fn builtin_of(&self, ty: &Type) -> Option<Builtin> {
        match self.shape(ty) {
            Shape::Class(class, _) => self.program.classes[*class].builtin,
            _ => None,
        }
    }

    pub fn library_class(&self, name: &str) -> Option<ClassId> {
        match self.packages[self.library.root].types.get(&Symbol::from(name))? {
            TypeName::Class(class) => Some(*class),
            _ => None,
        }
    }

    pub fn library_type(&self, name: &str, args: impl IntoIterator<Item = Type>) -> Type {
        self.library_class(name).map_or(Type::ERROR, |class| Type::class(class, args))
    }

    pub fn library_object(&self, name: &str) -> Option<ClassId> {
        let terms = self.packages[self.library.root].terms.get(&Symbol::from(name))?;
        terms.iter().find_map(|&term| self.terms[term].object_class())
    }

    pub fn library_reference(&mut self, name: &str, span: Span) -> Reference {
        let name = ident(name, span);
        match self.packages[self.library.root].terms.get(&name.name) {
            Some(terms) => Callable::new(None, terms.clone(), name).into(),
            None => Reference::Value(self.unknown_name(name)),
        }
    }

    pub fn library_value(&mut self, name: &str, span: Span) -> Expr {
        let reference = self.library_reference(name, span);
        self.apply(reference, Steps::new(), None, span)
    }

    /// The trait that stands for this function type as a parent.
    pub fn function_class(&self, function: &FunctionType) -> Option<ClassId> {
        let is_plain = function.style == FunctionStyle::Plain && function.type_params.is_empty();
        self.library_class(&format!("FunctionClass{}", function.params.len())).filter(|_| is_plain)
    }

    pub fn tuple_class(&mut self, arity: usize, span: Span) -> Option<ClassId> {
        let class = self.library_class(&format!("Tuple{arity}"));
        if class.is_none() {
            let error = Diagnostic::error(codes::UNKNOWN_TYPE, span, format!("no tuple has {arity} elements"));
            self.report(error.help("use a case class, or a `List`"));
        }
        class
    }

    pub fn is_tuple_class(&self, class: ClassId) -> bool {
        let name = self.program.classes[class].name;
        name.text.starts_with("Tuple") && self.classes[class].is_case && !self.sources.is_user_code(name.span)
    }

    pub fn tuple_elements(&self, ty: &Type) -> Option<(ClassId, Rc<[Type]>)> {
        match self.shape(ty) {
            Shape::Class(class, args) if self.is_tuple_class(*class) => Some((*class, args.clone())),
            _ => None,
        }
    }
}
