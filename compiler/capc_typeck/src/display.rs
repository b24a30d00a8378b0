//! Types and declarations in messages.

use crate::checker::Checker;
use crate::names::TypeName;
use crate::symbols::{Flavor, Source, Term, TermId};
use crate::types::{CaptureRef, ClassId, Erasable, Form, FunctionStyle, FunctionType, Shape, Type, TypeParam};
use ast::Spelling;
use capc_core::Literal;
use capc_span::{Span, Symbol};
use capc_syntax::ast::{self, Modifier};

/// `1 argument`, `2 arguments`
pub fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

/// As a program writes it.
pub fn show_literal(literal: &Literal) -> String {
    match literal {
        Literal::Unit => "()".into(),
        Literal::Boolean(value) => value.to_string(),
        Literal::Int(value) => value.to_string(),
        Literal::Long(value) => format!("{value}L"),
        Literal::Double(value) => format!("{value:?}"),
        Literal::Char(value) => format!("{value:?}"),
        Literal::String(value) => format!("{value:?}"),
        other => format!("a `{}`", other.builtin().name()),
    }
}

/// A type in a message stops at this depth.
const MAX_DEPTH: usize = 8;

struct Printer<'c, 'a> {
    checker: &'c Checker<'a>,
    spelling: Spelling,
}

impl Checker<'_> {
    /// In the spelling of the file of `at`.
    pub fn show(&self, ty: &Type, at: Span) -> String {
        Printer { checker: self, spelling: self.reports.spelling(at.file) }.ty(ty, 0)
    }

    /// Says which is which, if the two would read the same.
    pub fn show_both(&self, a: &Type, b: &Type, at: Span) -> (String, String) {
        let (first, second) = (self.show(a, at), self.show(b, at));
        let declared_at = |ty: &Type| match self.solver.shape(ty) {
            Shape::Class(class, _) => self.program.classes[*class].name.span,
            Shape::Param(var) => self.solver.param_name(*var).span,
            _ => Span::NONE,
        };
        let line = |span: Span| (span.file, self.sources[span.file].position(span.start).line);
        let origin = |ty: &Type| match declared_at(ty) {
            span if !self.sources.is_user_code(span) => "the library".into(),
            span if self.entry.is_some() && declared_at(a).file != declared_at(b).file => {
                self.sources[span.file].path.clone()
            }
            span if [a, b]
                .map(declared_at)
                .iter()
                .all(|&other| self.sources.is_user_code(other) && line(other) == line(span)) =>
            {
                format!("line {}, column {}", line(span).1, self.sources[span.file].position(span.start).column)
            }
            span => format!("line {}", line(span).1),
        };
        if first != second || origin(a) == origin(b) {
            return (first, second);
        }
        (format!("{first} /* of {} */", origin(a)), format!("{second} /* of {} */", origin(b)))
    }

    /// The declaration, with its result type if that is known without checking its body.
    pub fn show_term(&mut self, term: TermId, at: Span) -> String {
        let signature = self.signature(term);
        let result = self.declared_result(term);
        let Term { source, is_mutable, .. } = self.symbols[term];
        let keyword = match source {
            Source::Constructor(_) => "class",
            Source::Object(_) => return format!("object {}", self.symbols.term_name(term)),
            Source::Method { .. } | Source::Generated(_) => "def",
            _ if is_mutable => "var",
            _ => "val",
        };
        let own = signature.named_type_params()[signature.leading_type_params..].iter();
        let type_params: Vec<_> = own.map(|param| self.solver.param_name(param.var).text.as_str()).collect();
        let mut text = format!("{keyword} {}", self.symbols.term_name(term));
        if !type_params.is_empty() {
            text += &format!("[{}]", type_params.join(", "));
        }
        let receivers = usize::from(self.symbols[term].header().is_some_and(|header| header.builtin.is_some()));
        let mut throws = String::new();
        for &clause in signature.clauses.iter().skip(receivers) {
            let params = signature.params_of(clause).iter().map(|param| {
                let ty = param
                    .repeated
                    .as_ref()
                    .map_or_else(|| self.show(&param.ty.ty, at), |element| self.show(element, at) + "*");
                if param.name.ends_with('$') { ty } else { format!("{}: {ty}", param.name) }
            });
            if let [first, ..] = signature.params_of(clause)
                && first.name == "canThrow$"
            {
                let thrown = signature.params_of(clause).iter().filter_map(|param| match &param.ty.ty.shape {
                    Shape::Class(_, args) => Some(self.show(args.first()?, at)),
                    _ => None,
                });
                throws = format!(" throws {}", thrown.collect::<Vec<_>>().join(" | "));
                continue;
            }
            text += &format!("({}{})", if clause.using { "using " } else { "" }, params.collect::<Vec<_>>().join(", "));
        }
        match result {
            Some(result) if keyword != "class" => format!("{text}: {}{throws}", self.show(&result.ty, at)),
            _ => text,
        }
    }
}

impl Printer<'_, '_> {
    fn list<'t>(&self, types: impl IntoIterator<Item = &'t Type>, depth: usize) -> String {
        types.into_iter().map(|ty| self.ty(ty, depth + 1)).collect::<Vec<_>>().join(", ")
    }

    fn ty(&self, ty: &Type, depth: usize) -> String {
        let checker = self.checker;
        let ty = checker.solver.head(ty);
        // A set in a library def's result names that def's parameters, which mean nothing at the call.
        let is_meaningful = |capture: &CaptureRef| match capture {
            CaptureRef::Root | CaptureRef::Param(_) => true,
            CaptureRef::Var(var) => checker.sources.is_user_code(checker.program.vars[*var].name.span),
        };
        let mut captures = ty.captures.as_deref().filter(|set| set.iter().all(is_meaningful)).unwrap_or_default();
        // The bare name of a capability class means that it may capture anything, so an empty set must show.
        let mut is_emptied = false;
        let shape = match &ty.shape {
            _ if depth > MAX_DEPTH => return "…".into(),
            Shape::Any => "Any".into(),
            Shape::Set if ty.captures.is_none() => return "{…}".into(),
            Shape::Set => return self.set(captures),
            Shape::Nothing => "Nothing".into(),
            Shape::Wildcard | Shape::Error => "?".into(),
            Shape::Param(var) => checker.solver.param_name(*var).text.to_string(),
            Shape::Infer(var) => {
                match checker.solver.lower_bounds(*var).into_iter().chain(checker.solver.upper_bounds(*var)).next() {
                    Some(bound) => self.ty(&bound, depth + 1),
                    None => checker.solver.param_name(checker.solver.origin(*var)).text.to_string(),
                }
            }
            Shape::Erasable(erasable) => self.erasable(erasable, depth),
            Shape::Function(function) => return self.function(function, captures, depth),
            Shape::Class(class, args) => {
                let is_capability = checker.program.classes[*class].is_capability;
                is_emptied = is_capability && ty.captures.as_deref().is_some_and(<[_]>::is_empty);
                if is_capability && captures == [CaptureRef::Root]
                    || args.iter().flat_map(|arg| checker.solver.held_by_argument(arg)).eq(captures.iter().copied())
                {
                    captures = &[];
                }
                self.class(*class, args, depth)
            }
        };
        match self.spelling {
            _ if captures.is_empty() && !is_emptied => shape,
            Spelling::Paper => format!("{} {shape}", self.set(captures)),
            Spelling::Scala if captures == [CaptureRef::Root] => format!("{shape}^"),
            Spelling::Scala => format!("{shape}^{}", self.set(captures)),
        }
    }

    fn class(&self, class: ClassId, args: &[Type], depth: usize) -> String {
        let (mut name, info) = (self.checker.program.class_name(class), &self.checker.symbols[class]);
        let mutable = self
            .checker
            .library
            .packages
            .iter()
            .filter(|&&package| self.checker.symbols.package_name(package).is_some_and(|name| name == "mutable"))
            .find_map(|&package| self.checker.symbols[package].types.get(&Symbol::from(&name)));
        if mutable == Some(&TypeName::Class(class)) && self.checker.fetched_class(&name).is_some() {
            name.insert_str(0, "mutable.");
        }
        let own = &args[args.len().saturating_sub(info.header.type_params.len())..];
        match (info.flavor, self.checker.program.classes[class].parents.first()) {
            (Flavor::Object(object), Some(parent))
                if self.checker.symbols[object].is_given
                    && !self.checker.symbols[object].modifiers.has(Modifier::Implicit) =>
            {
                self.ty(&parent.ty, depth + 1)
            }
            (Flavor::Anonymous, parent) => parent.map_or("AnyRef".into(), |parent| self.ty(&parent.ty, depth + 1)),
            (Flavor::Object(_), _) => format!("{name}.type"),
            _ if own.is_empty() => name,
            _ if self.checker.is_tuple_class(class) => format!("({})", self.list(own, depth)),
            _ => format!("{name}[{}]", self.list(own, depth)),
        }
    }

    fn erasable(&self, erasable: &Erasable, depth: usize) -> String {
        let joined = |separator| {
            let parts = erasable.parts.iter().map(|part| match &part.shape {
                Shape::Function(_) => format!("({})", self.ty(part, depth + 1)),
                Shape::Erasable(inner) if matches!(inner.form, Form::Union) => {
                    format!("({})", self.ty(part, depth + 1))
                }
                _ => self.ty(part, depth + 1),
            });
            parts.collect::<Vec<_>>().join(separator)
        };
        match &erasable.form {
            Form::Union => joined(" | "),
            Form::Intersection => joined(" & "),
            Form::Join(_) => self.ty(&erasable.erased, depth),
            Form::Literal(literal) => show_literal(literal),
            Form::NamedTuple(names) => {
                let elements =
                    self.checker.tuple_elements(&erasable.erased).map(|(_, elements)| elements).unwrap_or_default();
                let named = names
                    .iter()
                    .zip(elements.iter())
                    .map(|(name, element)| format!("{name}: {}", self.ty(element, depth + 1)));
                format!("({})", named.collect::<Vec<_>>().join(", "))
            }
            Form::Opaque { name, .. } if erasable.parts.is_empty() => name.text.to_string(),
            Form::Opaque { name, .. } => format!("{}[{}]", name.text, self.list(&erasable.parts, depth)),
        }
    }

    fn type_param(&self, param: &TypeParam, depth: usize) -> String {
        let mut text = self.checker.solver.param_name(param.var).text.to_string();
        if let Shape::Set = param.upper.shape {
            return text + "^";
        }
        for (relation, bound) in [(">:", &param.lower), ("<:", &param.upper)] {
            if !matches!(bound.shape, Shape::Any | Shape::Nothing) {
                text += &format!(" {relation} {}", self.ty(bound, depth + 1));
            }
        }
        text
    }

    fn set(&self, captures: &[CaptureRef]) -> String {
        let names = captures.iter().map(|capture| match (capture, self.spelling) {
            (CaptureRef::Var(var), _) => self.checker.program.vars[*var].name.text.as_str(),
            (CaptureRef::Param(var), _) => self.checker.solver.param_name(*var).text.as_str(),
            (CaptureRef::Root, Spelling::Paper) => "*",
            (CaptureRef::Root, Spelling::Scala) => "cap",
        });
        format!("{{{}}}", names.collect::<Vec<_>>().join(", "))
    }

    fn function(&self, function: &FunctionType, captures: &[CaptureRef], depth: usize) -> String {
        let program = &self.checker.program;
        let params = function.params.iter().map(|(var, ty)| match var {
            Some(var) => format!("{}: {}", program.vars[*var].name.text, self.ty(ty, depth + 1)),
            None => self.ty(ty, depth + 1),
        });
        let params = params.collect::<Vec<_>>().join(", ");
        let is_bare = function.params.len() == 1
            && !params.contains("> ")
            && !params.contains(':')
            && !params.starts_with(['(', '{']);
        let params = match function.style {
            FunctionStyle::ByName => String::new(),
            _ if is_bare => format!("{params} "),
            _ => format!("({params}) "),
        };
        let names: Vec<_> = function.type_params.iter().map(|param| self.type_param(param, depth)).collect();
        let quantifier = if names.is_empty() { String::new() } else { format!("[{}] -> ", names.join(", ")) };
        let mark = if function.style == FunctionStyle::Context { "?" } else { "" };
        let result = self.ty(&function.result, depth + 1);
        match self.spelling {
            _ if captures.is_empty() => format!("{quantifier}{params}{mark}-> {result}"),
            _ if captures.contains(&CaptureRef::Root) => format!("{quantifier}{params}{mark}=> {result}"),
            Spelling::Paper => format!("{} {quantifier}{params}{mark}-> {result}", self.set(captures)),
            Spelling::Scala => format!("{quantifier}{params}{mark}->{} {result}", self.set(captures)),
        }
    }
}
