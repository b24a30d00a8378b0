//! A recursive-descent parser. This file has its state and its view of the tokens.

mod capture_set;
mod class;
mod control;
mod definition;
mod expr;
mod given;
mod import;
mod layout;
mod left_out;
mod literal;
mod nesting;
mod operand;
mod operators;
mod package;
mod params;
mod pattern;
mod recovery;
mod statement;
mod types;

use crate::Parsed;
use crate::ast::{File, Ident, LambdaParam, Package, Spelling};
use crate::lexer::Lexed;
use crate::token::{Kind, Token};
use capc_span::{FileId, Span, Symbol};

struct Parser<'a> {
    file: FileId,
    text: &'a str,
    tokens: Vec<Token>,
    docs: Vec<(usize, Span)>,
    position: usize,
    region: layout::Region,
    /// The position at which an indented block last ended.
    last_outdent: usize,
    nesting: nesting::Nesting,
    errors: recovery::Errors,
    /// The `_`s that wait for the expression that binds them.
    placeholders: Vec<LambdaParam>,
    placeholder_count: usize,
    /// The spelling of each capture set so far.
    spellings: Vec<Spelling>,
    packages: Vec<Package>,
    allows_postfix: bool,
}

pub(crate) fn parse(file: FileId, text: &str, lexed: Lexed) -> Parsed {
    let mut parser = Parser {
        file,
        text,
        tokens: lexed.tokens,
        docs: lexed.docs,
        position: 0,
        region: layout::Region::FILE,
        last_outdent: 0,
        nesting: nesting::Nesting::default(),
        errors: recovery::Errors::after_lexing(lexed.diagnostics),
        placeholders: Vec::new(),
        placeholder_count: 0,
        spellings: Vec::new(),
        packages: Vec::new(),
        allows_postfix: false,
    };
    parser.compilation_unit();
    if let Some(error) = parser.nesting.exceeded {
        return Parsed::unreadable(file, error);
    }
    let in_paper = parser.spellings.iter().filter(|&&spelling| spelling == Spelling::Paper).count();
    let spelling = if 2 * in_paper > parser.spellings.len() { Spelling::Paper } else { Spelling::Scala };
    let (diagnostics, damage) = parser.errors.finish(text);
    Parsed { file: File { id: file, spelling, packages: parser.packages }, diagnostics, damage }
}

impl<'a> Parser<'a> {
    fn token_at(&self, index: usize) -> Token {
        self.tokens[index.min(self.tokens.len() - 1)]
    }

    fn token(&self) -> Token {
        self.tokens[self.position]
    }

    fn kind(&self) -> Kind {
        self.token().kind
    }

    fn ahead(&self, distance: usize) -> Token {
        self.token_at(self.position + distance)
    }

    fn kind_at(&self, distance: usize) -> Kind {
        self.ahead(distance).kind
    }

    fn span_of(&self, token: Token) -> Span {
        Span { file: self.file, start: token.start, end: token.end }
    }

    fn span(&self) -> Span {
        self.span_of(self.token())
    }

    fn previous(&self) -> Token {
        self.tokens[self.position.saturating_sub(1)]
    }

    /// From `start` to the end of the last token read.
    fn span_from(&self, start: Span) -> Span {
        Span { end: self.previous().end.max(start.start), ..start }
    }

    fn source(&self, span: Span) -> &'a str {
        &self.text[span.start as usize..span.end as usize]
    }

    fn text_of(&self, token: Token) -> &'a str {
        self.source(self.span_of(token))
    }

    fn text(&self) -> &'a str {
        self.text_of(self.token())
    }

    fn touches_next(&self) -> bool {
        self.token().end == self.ahead(1).start
    }

    /// The index after the token at `index`, or after the whole pair of brackets that it opens.
    fn index_after(&self, index: usize) -> usize {
        self.token_at(index).closer.map_or(index, |closer| closer.get() as usize) + 1
    }

    /// The token after this one, or after the pair of brackets that this one opens.
    fn after_group(&self) -> Token {
        self.token_at(self.index_after(self.position))
    }

    fn bump(&mut self) -> Span {
        let span = self.span();
        self.position = (self.position + 1).min(self.tokens.len() - 1);
        span
    }

    /// Stops parsing, since every rule returns at the end of the file.
    fn skip_to_end(&mut self) {
        self.position = self.tokens.len() - 1;
    }

    fn skip_group(&mut self) {
        self.position = self.index_after(self.position).min(self.tokens.len() - 1);
    }

    /// Whether the next token is of this kind and inside the current block.
    fn at(&self, kind: Kind) -> bool {
        self.kind() == kind && !self.is_offside()
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    fn expect(&mut self, kind: Kind, description: &str) -> bool {
        let found = self.eat(kind);
        if !found {
            self.expected(description);
        }
        found
    }

    fn is_word(&self, token: Token, word: &str) -> bool {
        matches!(token.kind, Kind::Name | Kind::Operator)
            && (token.end - token.start) as usize == word.len()
            && self.text_of(token) == word
    }

    /// Whether the next token is this soft keyword or operator.
    #[inline]
    fn at_word(&self, word: &str) -> bool {
        self.is_word(self.token(), word) && !self.is_offside()
    }

    fn eat_word(&mut self, word: &str) -> bool {
        let found = self.at_word(word);
        if found {
            self.bump();
        }
        found
    }

    /// Reads the next token, whatever it is, as a name.
    fn bump_ident(&mut self) -> Ident {
        let text = if self.kind() == Kind::Backquoted { self.text().trim_matches('`') } else { self.text() };
        Ident { name: Symbol::from(text), span: self.bump() }
    }

    fn ident(&mut self) -> Ident {
        if self.kind().is_identifier() && (self.is_joined() || self.is_indented()) {
            return self.bump_ident();
        }
        self.expected("a name");
        Ident { name: Symbol::default(), span: self.end_of_previous() }
    }

    fn ident_or_wildcard(&mut self) -> Ident {
        if self.at(Kind::Underscore) { self.bump_ident() } else { self.ident() }
    }

    fn end_of_previous(&self) -> Span {
        let end = self.previous().end;
        Span { file: self.file, start: end, end }
    }

    /// `a.b.c`
    fn path(&mut self) -> Vec<Ident> {
        let mut path = vec![self.ident()];
        while self.at(Kind::Dot) && self.kind_at(1).is_identifier() {
            self.bump();
            path.push(self.bump_ident());
        }
        path
    }

    /// One or more items with commas between them.
    fn separated<T>(&mut self, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        let mut items = vec![item(self)];
        while self.eat(Kind::Comma) && !self.kind().is_closer() {
            // Items are large and lists short, so the usual leap to four would waste much.
            if items.len() == 1 {
                items.reserve_exact(1);
            }
            items.push(item(self));
        }
        items
    }

    /// Any number of items with commas between them, inside the brackets that the next token opens.
    fn list<T>(&mut self, item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        self.in_parens(|parser| if parser.kind().is_closer() { Vec::new() } else { parser.separated(item) })
    }
}
