//! Types in source syntax. No box, slot or temporary shows.

use crate::Spelling;
use crate::elaborator::Elaborator;
use crate::env::{Issuer, Role};
use capc_core::{
    Bound, Bounds, Builtin, Capture, CaptureSet, FunctionStyle, Part, Shape, Signature, Type, TypeParam, VarId,
    Variance,
};
use capc_span::{Span, Symbol};
use capc_typeck::tree;
use std::rc::Rc;

/// Parts of a type beyond this many are left out.
const MAX_PARTS: usize = 200;

/// Whether a class or member has no name, or only the one made up for an anonymous given.
pub(crate) fn is_anonymous(name: Symbol) -> bool {
    name.is_empty() || name.ends_with('$')
}

pub(crate) struct Printer<'a, 't> {
    elaborator: &'a Elaborator<'t>,
    spelling: Spelling,
    binders: Vec<Rc<Signature>>,
    parts: usize,
}

/// A type's own set.
enum Captured {
    Nothing,
    Named(String),
    Anything,
}

/// Printed text, and whether it needs parentheses before an arrow or a `^`.
struct Text {
    text: String,
    is_compound: bool,
}

impl Text {
    fn simple(text: impl Into<String>) -> Text {
        Text { text: text.into(), is_compound: false }
    }

    fn atom(self) -> String {
        if self.is_compound { format!("({})", self.text) } else { self.text }
    }
}

impl<'t> Elaborator<'t> {
    /// A printer with the spelling of the file that `span` is in.
    pub fn printer<'a>(&'a self, span: Span) -> Printer<'a, 't> {
        let spelling = if span.is_none() { Spelling::Scala } else { (self.options.spelling_of)(span.file) };
        Printer { elaborator: self, spelling, binders: Vec::new(), parts: 0 }
    }

    pub fn show(&self, ty: &Type, span: Span) -> String {
        self.printer(span).show(ty)
    }

    pub fn show_shape(&self, shape: &Shape, span: Span) -> String {
        self.printer(span).shape(shape).text
    }

    /// The shape of a variable, or of a def's result.
    pub fn shape_of_value(&self, var: VarId) -> Shape {
        self.declarations.def(var).map_or_else(|| self.env[var].ty.shape.clone(), |def| def.result.shape.clone())
    }

    /// The set without temporaries, and without what the rest of it accounts for.
    pub fn least_set(&self, set: &CaptureSet) -> CaptureSet {
        let is_named = |var| match self.env[var].role {
            Role::Temporary | Role::Origin => false,
            Role::Set => !self.is_generated(var),
            Role::Def(kind) => kind != tree::DefKind::Plain && !self.is_generated(var),
            Role::Value if self.is_generated(var) => self.env[var].ty.captures.has_root(),
            _ => true,
        };
        let mut least: Vec<Capture> = self.env.widened(set, is_named).iter().collect();
        if least.contains(&Capture::Root) {
            return CaptureSet::root();
        }
        for at in (0..least.len()).rev() {
            let capture = least.remove(at);
            if !self.env.is_accounted(capture, &least.iter().copied().collect()) {
                least.insert(at, capture);
            }
        }
        least.into_iter().collect()
    }
}

impl Printer<'_, '_> {
    pub fn show(&mut self, ty: &Type) -> String {
        self.ty(ty).text
    }

    /// Such as `{a, b}`, or `None` for a set that holds nothing.
    pub fn set(&mut self, set: &CaptureSet) -> Option<String> {
        let least = self.elaborator.least_set(set);
        let names: Vec<String> = least.iter().map(|capture| self.capture(capture)).collect();
        if names.is_empty() { None } else { Some(format!("{{{}}}", names.join(", "))) }
    }

    /// A capture-set parameter that is passed on needs no braces.
    fn set_argument(&mut self, set: &CaptureSet) -> String {
        let env = &self.elaborator.env;
        match self.elaborator.least_set(set).iter().collect::<Vec<_>>()[..] {
            [only @ Capture::BoundSet(_)] => self.capture(only),
            [only @ Capture::Var(var)] if env[var].role == Role::Set => self.capture(only),
            _ => self.set(set).unwrap_or_else(|| "{}".into()),
        }
    }

    /// Whether the set is what the class's bare name means: all that its capture-set arguments hold.
    fn is_implied_by_arguments(&self, ty: &Type) -> bool {
        let Shape::Class(_, args) = &ty.shape else { return false };
        let held: CaptureSet = args.iter().filter_map(Shape::as_set).flat_map(|set| set.captures.iter()).collect();
        !held.is_empty()
            && !self.is_capability_class(&ty.shape)
            && self.elaborator.least_set(&held) == self.elaborator.least_set(&ty.captures)
    }

    fn root(&self) -> &'static str {
        if self.spelling == Spelling::Paper { "*" } else { "cap" }
    }

    fn capture(&mut self, capture: Capture) -> String {
        let var = match capture {
            Capture::Root => return self.root().into(),
            Capture::Bound(bound) => {
                return self.param_name(bound.depth.into(), bound.index.into());
            }
            Capture::BoundSet(bound) => return self.shape(&Shape::Bound(bound)).text,
            Capture::Var(var) => var,
        };
        let info = &self.elaborator.env[var];
        match info.role {
            Role::This(_) => "this".into(),
            Role::Issued(Issuer::Return) => "return".into(),
            _ if self.elaborator.is_generated(var) => {
                let shape = self.elaborator.shape_of_value(var);
                format!("given {}", self.shape(&shape).text)
            }
            _ => self.elaborator.core.vars[var].text.to_string(),
        }
    }

    fn binder(&self, bound: Bound) -> Option<&Signature> {
        self.binders.iter().rev().nth(bound.depth.into()).map(|binder| &**binder)
    }

    fn ty(&mut self, ty: &Type) -> Text {
        if let Shape::Boxed(content) = &ty.shape {
            return self.ty(&Type::new(ty.captures.union(&content.captures), content.shape.clone()));
        }
        if self.is_implied_by_arguments(ty) {
            return self.shape(&ty.shape);
        }
        let set = match self.set(&ty.captures) {
            Some(_) if ty.shape.is_data() => Captured::Nothing,
            Some(_) if self.elaborator.least_set(&ty.captures).has_root() => Captured::Anything,
            Some(set) => Captured::Named(set),
            // The bare name would mean that it may capture anything.
            None if self.is_capability_class(&ty.shape) => Captured::Named("{}".into()),
            None => Captured::Nothing,
        };
        self.capturing(&ty.shape, set)
    }

    fn capturing(&mut self, shape: &Shape, set: Captured) -> Text {
        if let Shape::Function(signature) = shape {
            return Text { text: self.function(signature, set), is_compound: true };
        }
        let (is_capability, shape) = (self.is_capability_class(shape), self.shape(shape));
        let prefixed = |set: &str, shape: Text| Text { text: format!("{set} {}", shape.atom()), is_compound: true };
        match (set, self.spelling) {
            (Captured::Nothing, _) => shape,
            (Captured::Anything, _) if is_capability => shape,
            (Captured::Anything, Spelling::Paper) => prefixed("{*}", shape),
            (Captured::Anything, Spelling::Scala) => Text::simple(format!("{}^", shape.atom())),
            (Captured::Named(set), Spelling::Paper) => prefixed(&set, shape),
            (Captured::Named(set), Spelling::Scala) => Text::simple(format!("{}^{set}", shape.atom())),
        }
    }

    fn is_capability_class(&self, shape: &Shape) -> bool {
        match shape {
            Shape::Class(class, _) => self.elaborator.tree.classes[*class].is_capability,
            Shape::Builtin(builtin, _) => builtin.is_capability(),
            _ => false,
        }
    }

    fn list<'s>(&mut self, shapes: impl IntoIterator<Item = &'s Shape>) -> String {
        shapes.into_iter().map(|shape| self.ty(&shape.clone().pure()).text).collect::<Vec<_>>().join(", ")
    }

    fn shape(&mut self, shape: &Shape) -> Text {
        self.parts += 1;
        let core = &self.elaborator.core;
        Text::simple(match shape {
            _ if self.parts > MAX_PARTS => "…".to_string(),
            Shape::Top => "Any".to_string(),
            Shape::Nothing => "Nothing".to_string(),
            Shape::Var(_) if self.elaborator.is_unknown(shape) => "?".to_string(),
            Shape::Var(var) => core.type_vars[*var].text.to_string(),
            Shape::Bound(bound) => self
                .binder(*bound)
                .map(|binder| binder.type_params[usize::from(bound.index)].0.0.to_string())
                .unwrap_or_default(),
            Shape::Boxed(_) | Shape::Function(_) => return self.ty(&shape.clone().pure()),
            Shape::Set(argument) => self.set_argument(&argument.captures),
            Shape::Builtin(builtin, None) => builtin.name().to_string(),
            Shape::Builtin(builtin, Some(arg)) => format!("{}[{}]", builtin.name(), self.list([&**arg])),
            Shape::Class(id, args) => {
                let class = &core.classes[*id];
                let name = class.name.text;
                if is_anonymous(name) {
                    let parent = class.ancestors.first().map(|(parent, args)| Shape::Class(*parent, args.clone()));
                    return self.shape(&parent.unwrap_or(Builtin::AnyRef.into()));
                }
                let name = self.elaborator.tree.class_name(*id);
                let is_tuple = name.starts_with("Tuple")
                    && args.len() > 1
                    && !self.elaborator.sources.is_user_code(class.name.span);
                match self.list(args.iter()) {
                    args if args.is_empty() => name,
                    args if is_tuple => format!("({args})"),
                    args => format!("{name}[{args}]"),
                }
            }
        })
    }

    fn type_param(&mut self, name: &str, bounds: &Bounds) -> String {
        if let Some(bound) = bounds.as_set() {
            return match bound.captures.has_root() {
                true => format!("{name}^"),
                false => format!("{name}^ <: {}", self.shape(&bounds.upper).text),
            };
        }
        let mut text = name.to_string();
        for (sign, bound, default) in [(">:", &bounds.lower, Shape::Nothing), ("<:", &bounds.upper, Shape::Top)] {
            if *bound != default {
                text += &format!(" {sign} {}", self.shape(bound).text);
            }
        }
        text
    }

    /// Such as `[A](x: A)`.
    pub fn header(
        &mut self,
        type_params: &[(Variance, TypeParam)],
        params: &[(VarId, Type)],
        clauses: &[tree::Clause],
    ) -> String {
        let is_written =
            |(_, param): &&(Variance, TypeParam)| param.set.is_none_or(|set| !self.elaborator.is_generated(set));
        let written: Vec<_> = type_params.iter().filter(is_written).collect();
        let type_param = |(variance, param): &(Variance, TypeParam)| {
            let sign = match variance {
                Variance::Covariant => "+",
                Variance::Contravariant => "-",
                Variance::Invariant => "",
            };
            self.type_param(&format!("{sign}{}", self.elaborator.core.type_vars[param.var].text), &param.bounds)
        };
        let type_params: Vec<String> = written.into_iter().map(type_param).collect();
        let mut text = if type_params.is_empty() { String::new() } else { format!("[{}]", type_params.join(", ")) };
        let mut lists: Vec<(tree::Clause, Vec<String>)> = clauses.iter().map(|&clause| (clause, Vec::new())).collect();
        let (passed, declared): (Vec<_>, Vec<_>) =
            params.iter().partition(|(var, _)| is_script_given(self.elaborator.core.vars[*var]));
        for (var, ty) in declared.into_iter().chain(passed) {
            let (name, ty) = (self.elaborator.core.vars[*var], self.show(ty));
            let param = if self.elaborator.is_generated(*var) { ty } else { format!("{}: {ty}", name.text) };
            let is_generated = self.elaborator.is_generated(*var) || is_script_given(self.elaborator.core.vars[*var]);
            // What a context bound or `throws` stands for is in no clause, and joins a last one of givens.
            let written = lists.iter().position(|(clause, _)| clause.span.contains(name.span));
            if written.is_none() && lists.last().is_none_or(|(clause, _)| is_generated && !clause.is_using) {
                lists.push((tree::Clause { span: Span::NONE, is_using: is_generated }, Vec::new()));
            }
            let at = written.unwrap_or(lists.len() - 1);
            lists[at].1.push(param);
        }
        for (clause, params) in lists {
            text += &format!("({}{})", if clause.is_using { "using " } else { "" }, params.join(", "));
        }
        text
    }

    fn function(&mut self, signature: &Rc<Signature>, set: Captured) -> String {
        self.parts += 1;
        self.binders.push(signature.clone());
        let style = signature.style.0;
        let is_dependent = is_dependent(signature);
        let mut params: Vec<Text> = signature.params.iter().map(|(_, ty)| self.ty(ty)).collect();
        let params = match params.len() {
            0 if style == FunctionStyle::ByName => String::new(),
            1 if !is_dependent && !params[0].text.starts_with('(') => params.remove(0).atom() + " ",
            _ => {
                let named = |(at, ty): (usize, Text)| {
                    if is_dependent { format!("{}: {}", self.param_name(0, at), ty.text) } else { ty.text }
                };
                format!("({}) ", params.into_iter().enumerate().map(named).collect::<Vec<_>>().join(", "))
            }
        };
        let type_params: Vec<String> =
            signature.type_params.iter().map(|(name, bounds)| self.type_param(name.0.as_str(), bounds)).collect();
        let prefix = if type_params.is_empty() { String::new() } else { format!("[{}] -> ", type_params.join(", ")) };
        let result = self.ty(&signature.result).text;
        self.binders.pop();
        let mark = if style == FunctionStyle::Context { "?" } else { "" };
        match (set, self.spelling) {
            (Captured::Anything, _) => format!("{prefix}{params}{mark}=> {result}"),
            (Captured::Nothing, _) => format!("{prefix}{params}{mark}-> {result}"),
            (Captured::Named(set), Spelling::Scala) => format!("{prefix}{params}{mark}->{set} {result}"),
            (Captured::Named(set), Spelling::Paper) if params.is_empty() => format!("{set}-> {result}"),
            (Captured::Named(set), Spelling::Paper) => format!("{set} {prefix}{params}{mark}-> {result}"),
        }
    }

    /// A parameter of the function type `depth` levels out. Those without a name are numbered through all levels.
    fn param_name(&self, depth: usize, index: usize) -> String {
        let [outer @ .., signature] = &self.binders[..self.binders.len().saturating_sub(depth)] else {
            return String::new();
        };
        let name = signature.params[index].0.0;
        if name.starts_with(char::is_alphabetic) && !name.contains(['$', '#']) {
            return name.to_string();
        }
        let earlier: usize = outer.iter().filter(|other| is_dependent(other)).map(|other| other.params.len()).sum();
        format!("x{}", earlier + index + 1)
    }
}

fn is_dependent(signature: &Rc<Signature>) -> bool {
    let mut found = false;
    Shape::Function(signature.clone()).pure().visit(None, |part, place| {
        found |= matches!(part, Part::Capture(Capture::Bound(bound)) if bound.depth + 1 == place.depth);
    });
    found
}

/// Whether a parameter is one of those through which a script gets and passes its capabilities. No source writes them.
pub(crate) fn is_script_given(name: capc_core::Name) -> bool {
    !name.span.is_none() && name.span.start == name.span.end
}
