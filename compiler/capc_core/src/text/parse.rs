//! The parser's state: its place in the tokens, and the names in scope. It stops at the first error.

mod bare;
mod items;
mod scope;
mod terms;
mod types;

use crate::text::lexer::{Dialect, Identifier, Kind, Lexer, Token};
use crate::text::{FIRST_VERSION, MAX_NESTING, VERSION};
use crate::{ClassId, FieldId, MethodId, Name, Program, TyVarId, VarId};
use capc_span::codes::{CORE_DUPLICATE, CORE_SYNTAX, NESTING, OUT_OF_SCOPE, UNKNOWN_VERSION};
use capc_span::{Diagnostic, FileId, Span};
use rustc_hash::FxHashMap;
use scope::{Binding, Members, Scope};

/// What nesting costs. The branch of an `if` is cheap, since source programs may have long chains of `else if`.
const LEVEL: usize = 5;
const BRANCH: usize = 1;

const PARENTHESES: [&str; 2] = ["(", ")"];
const BRACKETS: [&str; 2] = ["[", "]"];
const BRACES: [&str; 2] = ["{", "}"];

/// The error is boxed to keep stack frames small.
type Parsed<T> = Result<T, Box<Diagnostic>>;

/// Reads a term of the bare calculus or, after a header, an extended program. It resolves names and checks no types.
pub fn parse(file: FileId, text: &str) -> Result<Program, Box<Diagnostic>> {
    let mut lexer = Lexer::new(file, text);
    let header = lexer.header();
    let dialect = match header {
        None => Dialect::Bare,
        Some((FIRST_VERSION | VERSION, _)) => Dialect::Extended,
        Some((version, span)) => {
            let message =
                format!("this file is in version {version} of the Core format, and capc reads up to {VERSION}");
            let help = "use the release of capc that wrote it, or a later one";
            return Err(Diagnostic::error(UNKNOWN_VERSION, span, message).help(help).into());
        }
    };
    let mut parser = Parser {
        text,
        tokens: lexer.tokens()?,
        at: 0,
        dialect,
        is_first_version: matches!(header, Some((FIRST_VERSION, _))),
        nesting: 0,
        signatures: 0,
        program: Program::default(),
        terms: Scope::default(),
        types: Scope::default(),
        classes: FxHashMap::default(),
        fields: Members::default(),
        methods: Members::default(),
    };
    match dialect {
        Dialect::Bare => parser.bare_file()?,
        Dialect::Extended => parser.extended_file()?,
    }
    Ok(parser.program)
}

struct Parser<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    at: usize,
    dialect: Dialect,
    is_first_version: bool,
    nesting: usize,
    /// How many `forall`s enclose the current place.
    signatures: u16,
    program: Program,
    terms: Scope<VarId>,
    types: Scope<TyVarId>,
    classes: FxHashMap<Identifier, ClassId>,
    fields: Members<FieldId>,
    methods: Members<MethodId>,
}

/// What a parameter between brackets ranges over.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Type,
    Set,
}

/// A name where it was written.
#[derive(Clone, Copy)]
struct Written {
    id: Identifier,
    span: Span,
}

impl From<Written> for Name {
    fn from(written: Written) -> Name {
        Name { text: written.id.text, span: written.span }
    }
}

impl Parser<'_> {
    fn token(&self, index: usize) -> &Token {
        &self.tokens[index.min(self.tokens.len() - 1)]
    }

    fn fixed_at(&self, index: usize) -> &'static str {
        if let Kind::Fixed(text) = self.token(index).kind { text } else { "" }
    }

    fn name_at(&self, index: usize) -> Option<Written> {
        let Token { kind: Kind::Name(id), span, .. } = *self.token(index) else { return None };
        Some(Written { id, span })
    }

    /// The next token if it is a keyword or punctuation, and otherwise the empty text.
    fn peek(&self) -> &'static str {
        self.fixed_at(self.at)
    }

    fn span(&self) -> Span {
        self.token(self.at).span
    }

    fn span_from(&self, start: Span) -> Span {
        start.to(self.token(self.at.saturating_sub(1)).span)
    }

    fn snippet(&self, span: Span) -> &str {
        &self.text[span.start as usize..span.end as usize]
    }

    fn eat(&mut self, fixed: &str) -> bool {
        let found = self.peek() == fixed;
        self.at += usize::from(found);
        found
    }

    fn expect(&mut self, fixed: &str) -> Parsed<()> {
        if self.eat(fixed) { Ok(()) } else { Err(self.expected(&format!("`{fixed}`"))) }
    }

    /// Whether the token is a word that is a keyword only in its place, so that it stays free as a name.
    fn is_word_at(&self, index: usize, word: &str) -> bool {
        self.dialect == Dialect::Extended && self.name_at(index).is_some_and(|name| self.snippet(name.span) == word)
    }

    /// Refuses the form at the current token in a file of the first version.
    fn since_second_version(&self, form: &str) -> Parsed<()> {
        if self.is_first_version {
            let error = Diagnostic::error(CORE_SYNTAX, self.span(), format!("`core {FIRST_VERSION}` has no {form}"));
            return Err(error.help(format!("start the file with `core {VERSION}`")).into());
        }
        Ok(())
    }

    fn expect_end(&self, wanted: &str) -> Parsed<()> {
        if self.token(self.at).kind == Kind::End { Ok(()) } else { Err(self.expected(wanted)) }
    }

    fn expected(&self, wanted: &str) -> Box<Diagnostic> {
        let found = match self.token(self.at).kind {
            Kind::End => "the end of the file".to_owned(),
            Kind::Literal(_) => "a literal".to_owned(),
            _ => format!("`{}`", self.snippet(self.span())),
        };
        Diagnostic::error(CORE_SYNTAX, self.span(), format!("expected {wanted}, found {found}")).into()
    }

    fn unbound(&self, what: &str, span: Span) -> Box<Diagnostic> {
        Diagnostic::error(OUT_OF_SCOPE, span, format!("there is no {what} named `{}` here", self.snippet(span))).into()
    }

    fn duplicate(&self, span: Span, first: Span) -> Box<Diagnostic> {
        Diagnostic::error(CORE_DUPLICATE, span, format!("`{}` is declared twice", self.snippet(span)))
            .label(first, "the first declaration")
            .into()
    }

    /// Parses one level further in, which is also a scope.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.deeper(LEVEL, parse)
    }

    fn deeper<T>(&mut self, cost: usize, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting + cost > MAX_NESTING * LEVEL {
            let message = format!("terms and types may nest at most {MAX_NESTING} levels deep");
            return Err(Diagnostic::error(NESTING, self.span(), message).into());
        }
        self.nesting += cost;
        let result = self.scoped(parse);
        self.nesting -= cost;
        result
    }

    /// What `parse` binds is out of scope afterwards.
    fn scoped<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let marks = (self.terms.mark(), self.types.mark());
        let result = parse(self);
        self.terms.release(marks.0);
        self.types.release(marks.1);
        result
    }

    /// Items between brackets, with commas.
    fn list<T>(&mut self, [open, close]: [&str; 2], mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.expect(open)?;
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() && !self.eat(",") {
                return Err(self.expected(&format!("`,` or `{close}`")));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn optional_list<T>(&mut self, brackets: [&str; 2], item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        if self.peek() == brackets[0] { self.list(brackets, item) } else { Ok(Vec::new()) }
    }

    fn enclosed<T>(&mut self, [open, close]: [&str; 2], parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.expect(open)?;
        let result = parse(self)?;
        self.expect(close)?;
        Ok(result)
    }

    /// The places from `start` to the closing bracket or the end of the file, stepping over inner brackets.
    fn places_at_this_depth(&self, start: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(start), |&index| Some(self.token(index).after))
            .take_while(|&index| !matches!(self.token(index).kind, Kind::End | Kind::Fixed(")" | "]" | "}")))
    }

    fn name(&mut self, wanted: &str) -> Parsed<Written> {
        let name = self.name_at(self.at).ok_or_else(|| self.expected(wanted))?;
        self.at += 1;
        Ok(name)
    }

    fn starts_in_upper_case(&self) -> bool {
        self.snippet(self.span()).starts_with(char::is_uppercase)
    }

    fn term_name(&mut self) -> Parsed<Written> {
        if self.dialect == Dialect::Bare && self.starts_in_upper_case() {
            return Err(self.expected("a variable, which starts in lower case"));
        }
        self.name("a variable")
    }

    fn type_name(&mut self, wanted: &str) -> Parsed<Written> {
        if self.dialect == Dialect::Bare && !self.starts_in_upper_case() {
            return Err(self.expected(wanted).note("a type variable starts in upper case").into());
        }
        self.name(wanted)
    }

    fn bind(&mut self, name: Written) -> VarId {
        let var = self.program.vars.push(name.into());
        self.terms.bind(name.id, Binding::Free(var));
        var
    }

    fn bind_type(&mut self, name: Written) -> TyVarId {
        let var = self.program.type_vars.push(name.into());
        self.types.bind(name.id, Binding::Free(var));
        var
    }

    /// A capture-set parameter's name stands for a variable, and for no type.
    fn bind_type_param(&mut self, name: Written, sort: Sort) -> (TyVarId, Option<VarId>) {
        match sort {
            Sort::Type => (self.bind_type(name), None),
            Sort::Set => (self.program.type_vars.push(name.into()), Some(self.bind(name))),
        }
    }

    fn var(&mut self) -> Parsed<VarId> {
        let name = self.term_name()?;
        match self.terms.get(name.id) {
            Some(Binding::Free(var)) => Ok(var),
            _ => Err(self.unbound("variable", name.span)),
        }
    }

    fn class_name(&mut self) -> Parsed<ClassId> {
        let name = self.name("a class")?;
        self.classes.get(&name.id).copied().ok_or_else(|| self.unbound("class", name.span))
    }
}
