//! Tokens. Layout has none of its own: each token says where it stands on its line.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// An alphanumeric name, soft keywords included.
    Name,
    Operator,
    Backquoted,
    Number,
    Char,
    String,
    /// The `s"` that starts an interpolated string. Text, names and blocks follow, up to `InterpolationEnd`.
    InterpolationStart,
    InterpolationText,
    InterpolationEnd,
    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Comma,
    Semicolon,
    Dot,
    Colon,
    Equals,
    FatArrow,
    ContextArrow,
    LeftArrow,
    TypeLambdaArrow,
    Subtype,
    Supertype,
    At,
    Hash,
    Underscore,
    Abstract,
    Case,
    Catch,
    Class,
    Def,
    Do,
    Else,
    Enum,
    Export,
    Extends,
    False,
    Final,
    Finally,
    For,
    Given,
    If,
    Implicit,
    Import,
    Lazy,
    Match,
    New,
    Null,
    Object,
    Override,
    Package,
    Private,
    Protected,
    Return,
    Sealed,
    Super,
    Then,
    This,
    Throw,
    Trait,
    True,
    Try,
    Type,
    Val,
    Var,
    While,
    With,
    Yield,
    /// The `end` of an end marker.
    End,
    /// Something that the lexer has reported.
    Error,
    EndOfFile,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub starts_line: bool,
    pub follows_blank_line: bool,
    /// The width of the white space that starts the token's line.
    pub indent: u32,
    pub start: u32,
    pub end: u32,
    /// For an opening bracket, the index of the token that closes it.
    pub closer: Option<std::num::NonZeroU32>,
}

impl Kind {
    pub fn of_word(word: &str) -> Kind {
        match word {
            "_" => Kind::Underscore,
            "abstract" => Kind::Abstract,
            "case" => Kind::Case,
            "catch" => Kind::Catch,
            "class" => Kind::Class,
            "def" => Kind::Def,
            "do" => Kind::Do,
            "else" => Kind::Else,
            "enum" => Kind::Enum,
            "export" => Kind::Export,
            "extends" => Kind::Extends,
            "false" => Kind::False,
            "final" => Kind::Final,
            "finally" => Kind::Finally,
            "for" => Kind::For,
            "given" => Kind::Given,
            "if" => Kind::If,
            "implicit" => Kind::Implicit,
            "import" => Kind::Import,
            "lazy" => Kind::Lazy,
            "match" => Kind::Match,
            "new" => Kind::New,
            "null" => Kind::Null,
            "object" => Kind::Object,
            "override" => Kind::Override,
            "package" => Kind::Package,
            "private" => Kind::Private,
            "protected" => Kind::Protected,
            "return" => Kind::Return,
            "sealed" => Kind::Sealed,
            "super" => Kind::Super,
            "then" => Kind::Then,
            "this" => Kind::This,
            "throw" => Kind::Throw,
            "trait" => Kind::Trait,
            "true" => Kind::True,
            "try" => Kind::Try,
            "type" => Kind::Type,
            "val" => Kind::Val,
            "var" => Kind::Var,
            "while" => Kind::While,
            "with" => Kind::With,
            "yield" => Kind::Yield,
            _ => Kind::Name,
        }
    }

    pub fn of_operator(operator: &str) -> Kind {
        match operator {
            ":" => Kind::Colon,
            "=" => Kind::Equals,
            "=>" => Kind::FatArrow,
            "?=>" => Kind::ContextArrow,
            "<-" => Kind::LeftArrow,
            "=>>" => Kind::TypeLambdaArrow,
            "<:" => Kind::Subtype,
            ">:" => Kind::Supertype,
            "@" => Kind::At,
            "#" => Kind::Hash,
            _ => Kind::Operator,
        }
    }

    pub fn is_identifier(self) -> bool {
        matches!(self, Kind::Name | Kind::Operator | Kind::Backquoted)
    }

    pub fn is_opener(self) -> bool {
        matches!(self, Kind::OpenParen | Kind::OpenBracket | Kind::OpenBrace)
    }

    pub fn is_closer(self) -> bool {
        matches!(self, Kind::CloseParen | Kind::CloseBracket | Kind::CloseBrace)
    }

    pub fn is_lambda_arrow(self) -> bool {
        matches!(self, Kind::FatArrow | Kind::ContextArrow)
    }

    pub fn is_literal(self) -> bool {
        matches!(self, Kind::Number | Kind::Char | Kind::String | Kind::True | Kind::False)
    }

    pub fn starts_operand(self) -> bool {
        self.is_identifier()
            || self.is_literal()
            || matches!(self, Kind::InterpolationStart | Kind::OpenParen | Kind::OpenBrace | Kind::Underscore)
            || matches!(self, Kind::New | Kind::Null | Kind::Super | Kind::This | Kind::Error)
    }

    pub fn starts_expr(self) -> bool {
        self.starts_operand()
            || matches!(
                self,
                Kind::If | Kind::While | Kind::For | Kind::Try | Kind::Throw | Kind::Return | Kind::OpenBracket
            )
    }

    pub fn is_definition_keyword(self) -> bool {
        matches!(
            self,
            Kind::Class
                | Kind::Def
                | Kind::Enum
                | Kind::Given
                | Kind::Object
                | Kind::Trait
                | Kind::Type
                | Kind::Val
                | Kind::Var
        )
    }

    pub fn is_modifier(self) -> bool {
        matches!(
            self,
            Kind::Abstract
                | Kind::Final
                | Kind::Implicit
                | Kind::Lazy
                | Kind::Override
                | Kind::Private
                | Kind::Protected
                | Kind::Sealed
        )
    }

    /// Whether the token belongs to a construct around a block, and so ends the block.
    pub fn ends_block(self) -> bool {
        self.is_closer()
            || matches!(
                self,
                Kind::EndOfFile
                    | Kind::Comma
                    | Kind::Then
                    | Kind::Else
                    | Kind::Do
                    | Kind::Yield
                    | Kind::Catch
                    | Kind::Finally
            )
    }
}
