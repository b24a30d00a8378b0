//! Parses extended files, groups, defs and classes.

use super::scope::Binding;
use super::{BRACES, PARENTHESES, Parsed, Parser, Written};
use crate::{
    Block, CaptureSet, Class, ClassId, ClassKind, ClassParam, Def, DefKind, Entry, Expr, Field, FieldId, Group,
    Literal, Method, MethodId, Name, Op, Param, Type, TypeParam, Variance,
};
use capc_span::Span;

fn unit_block(span: Span) -> Block {
    Block { stmts: Vec::new(), result: Expr { op: Op::Literal(Literal::Unit), span } }
}

impl Parser<'_> {
    pub(super) fn extended_file(&mut self) -> Parsed<()> {
        self.declare_classes()?;
        let main = self.eat("entry").then(|| self.term_name()).transpose()?;
        self.program.globals = self.group()?;
        self.expect_end("a def or a class")?;
        if let Some(main) = main {
            let Some(Binding::Free(var)) = self.terms.get(main.id) else { return Err(self.unbound("def", main.span)) };
            self.program.entry = Entry::Main(var);
        }
        let undeclared = [("field", self.fields.first_undeclared()), ("method", self.methods.first_undeclared())];
        undeclared.into_iter().try_for_each(|(what, span)| span.map_or(Ok(()), |span| Err(self.unbound(what, span))))
    }

    /// Class names are unique in a file, so each gets its place in the table before anything is parsed.
    fn declare_classes(&mut self) -> Parsed<()> {
        let keywords = (0..self.tokens.len()).filter(|&place| matches!(self.fixed_at(place), "class" | "trait"));
        let names: Vec<Written> = keywords.filter_map(|place| self.name_at(place + 1)).collect();
        self.check_distinct(&names)?;
        for name in names {
            let class = self.program.classes.push(Class {
                name: name.into(),
                kind: ClassKind::Concrete,
                is_capability: false,
                type_params: Vec::new(),
                params: Vec::new(),
                ancestors: Vec::new(),
                this: self.program.vars.push(Name::default()),
                this_bound: CaptureSet::empty(),
                uses: CaptureSet::empty(),
                fields: Vec::new(),
                methods: Vec::new(),
                init: unit_block(name.span),
            });
            self.classes.insert(name.id, class);
        }
        Ok(())
    }

    /// The defs stay in scope afterwards.
    pub(super) fn group(&mut self) -> Parsed<Group> {
        let keywords = self.places_at_this_depth(self.at).filter(|&place| self.fixed_at(place) == "def");
        let names: Vec<Written> = keywords.filter_map(|place| self.name_at(place + 1)).collect();
        self.check_distinct(&names)?;
        for name in names {
            self.bind(name);
        }
        let mut group = Group::default();
        loop {
            match self.peek() {
                "def" | "lazy" | "object" => group.defs.push(self.nested(Self::def)?),
                "class" | "abstract" | "trait" => group.classes.push(self.nested(Self::class)?),
                _ if self.is_word_at(self.at, "capability") => group.classes.push(self.nested(Self::class)?),
                _ => return Ok(group),
            }
        }
    }

    fn set_after(&mut self, keyword: &str) -> Parsed<CaptureSet> {
        if self.eat(keyword) { self.set() } else { Ok(CaptureSet::empty()) }
    }

    fn def(&mut self) -> Parsed<Def> {
        let start = self.span();
        let kind = match self.peek() {
            _ if self.eat("lazy") => DefKind::Lazy,
            _ if self.eat("object") => DefKind::Object,
            _ => DefKind::Plain,
        };
        self.expect("def")?;
        let (var, header, result, uses) = (self.var()?, self.header()?, self.annotation()?, self.set_after("uses")?);
        self.expect("=")?;
        Ok(Def { var, kind, uses, header, result, body: self.term()?, span: self.span_from(start) })
    }

    fn class(&mut self) -> Parsed<ClassId> {
        let is_capability = self.is_word_at(self.at, "capability");
        if is_capability {
            self.since_second_version("capability classes")?;
            self.at += 1;
        }
        let kind = match self.peek() {
            _ if self.eat("trait") => ClassKind::Trait,
            _ if self.eat("abstract") => self.expect("class").map(|()| ClassKind::Abstract)?,
            _ => self.expect("class").map(|()| ClassKind::Concrete)?,
        };
        let id = self.class_name()?;
        self.bind_this(id);
        let type_params =
            self.type_binders(|parser, name, sort, _| parser.bind_type_param(name, sort), Self::variance)?;
        let params = self.optional_list(PARENTHESES, |parser| parser.class_param(id))?;
        self.expect("as")?;
        self.term_name()?;
        let this_bound = self.set_after(":")?;
        let mut ancestors = Vec::new();
        while self.eat(if ancestors.is_empty() { "extends" } else { "," }) {
            ancestors.push((self.class_name()?, self.type_args()?.into()));
        }
        let uses = self.set_after("uses")?;
        let class = &mut self.program.classes[id];
        class.type_params =
            type_params.into_iter().map(|(sign, (var, set), bounds)| (sign, TypeParam { var, bounds, set })).collect();
        (class.kind, class.params, class.ancestors) = (kind, params, ancestors);
        (class.this_bound, class.uses, class.is_capability) = (this_bound, uses, is_capability);
        self.enclosed(BRACES, |parser| parser.members(id))?;
        Ok(id)
    }

    /// Looks past the parameters for the name of `this`, which their types may mention.
    fn bind_this(&mut self, class: ClassId) {
        let keyword = self.places_at_this_depth(self.at).take(3).find(|&place| self.fixed_at(place) == "as");
        if let Some(name) = keyword.and_then(|place| self.name_at(place + 1)) {
            let this = self.program.classes[class].this;
            self.program.vars[this] = name.into();
            self.terms.bind(name.id, Binding::Free(this));
        }
    }

    fn variance(&mut self) -> Variance {
        match self.peek() {
            _ if self.eat("+") => Variance::Covariant,
            _ if self.eat("-") => Variance::Contravariant,
            _ => Variance::Invariant,
        }
    }

    fn class_param(&mut self, owner: ClassId) -> Parsed<ClassParam> {
        if !matches!(self.peek(), "own" | "val") {
            return Ok(ClassParam { param: self.param()?, field: None });
        }
        let own = self.eat("own");
        self.expect("val")?;
        let name = self.name("a field")?;
        let param_name = if self.eat("as") { self.term_name()? } else { name };
        let ty = self.annotation()?;
        let field =
            self.declare_field(name, Field { name: name.into(), owner, ty: ty.clone(), mutable: false, own })?;
        Ok(ClassParam { param: Param { var: self.bind(param_name), ty }, field: Some(field) })
    }

    fn members(&mut self, owner: ClassId) -> Parsed<()> {
        let mut init_span = None;
        while self.peek() != "}" {
            let start = self.span();
            if self.eat("init") {
                if let Some(first) = init_span.replace(start) {
                    return Err(self.duplicate(start, first));
                }
                self.expect("=")?;
                self.program.classes[owner].init = self.term()?;
                continue;
            }
            let own = self.eat("own");
            match self.peek() {
                "val" | "var" => self.field(owner, own)?,
                "def" | "lazy" => self.scoped(|parser| parser.method(owner, own))?,
                _ => return Err(self.expected("a field, a method or `init`")),
            }
        }
        Ok(())
    }

    fn field(&mut self, owner: ClassId, own: bool) -> Parsed<()> {
        let mutable = self.peek() == "var";
        self.at += 1;
        let (name, ty) = (self.name("a field")?, self.annotation()?);
        let field = self.declare_field(name, Field { name: name.into(), owner, ty, mutable, own })?;
        self.program.classes[owner].fields.push(field);
        Ok(())
    }

    fn method(&mut self, owner: ClassId, own: bool) -> Parsed<()> {
        let lazy = self.eat("lazy");
        self.expect("def")?;
        let name = self.name("a method")?;
        let id = self.mention_method(owner, name);
        self.methods.declare(owner, name).map_err(|first| self.duplicate(name.span, first))?;
        let (header, result) = (self.header()?, self.annotation()?);
        let body = self.eat("=").then(|| self.term()).transpose()?;
        self.program.methods[id] = Method { name: name.into(), owner, lazy, own, header, result, body };
        self.program.classes[owner].methods.push(id);
        Ok(())
    }

    fn declare_field(&mut self, name: Written, field: Field) -> Parsed<FieldId> {
        let id = self.mention_field(field.owner, name);
        self.fields.declare(field.owner, name).map_err(|first| self.duplicate(name.span, first))?;
        self.program.fields[id] = field;
        Ok(id)
    }

    pub(super) fn mention_field(&mut self, owner: ClassId, name: Written) -> FieldId {
        let undeclared = || Field { name: name.into(), owner, ty: Type::default(), mutable: false, own: false };
        self.fields.mention(owner, name, || self.program.fields.push(undeclared()))
    }

    pub(super) fn mention_method(&mut self, owner: ClassId, name: Written) -> MethodId {
        self.methods.mention(owner, name, || {
            let (header, result) = Default::default();
            let undeclared = Method { name: name.into(), owner, lazy: false, own: false, header, result, body: None };
            self.program.methods.push(undeclared)
        })
    }
}
