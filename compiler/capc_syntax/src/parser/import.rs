//! Imports and exports.

use super::Parser;
use super::left_out::Feature;
use crate::ast::{Definition, DefinitionKind, Ident, Import, Modifiers, Selector, Stmt};
use crate::token::Kind;

/// The packages and classes of Java that the library has. Others must not be taken for its classes of the same name.
const JAVA_NAMES: [(&str, &str); 8] = [
    ("java", "lang math"),
    (
        "java.io",
        "* BufferedInputStream BufferedOutputStream BufferedReader BufferedWriter Closeable File FileInputStream \
        FileNotFoundException FileOutputStream FileReader FileWriter IOException InputStream InputStreamReader \
        OutputStreamWriter PrintStream PrintWriter Serializable StringReader StringWriter",
    ),
    ("java.nio.charset", "StandardCharsets"),
    ("java.nio.file", "* Files Path Paths"),
    ("java.security", "MessageDigest"),
    (
        "java.util",
        "Arrays Base64 Comparator ConcurrentModificationException EmptyStackException InputMismatchException \
        NoSuchElementException Objects Random Scanner StringTokenizer regex",
    ),
    ("java.util.concurrent", "TimeoutException"),
    ("java.util.concurrent.atomic", "* AtomicBoolean AtomicInteger AtomicLong AtomicReference"),
];

fn is_provided(import: &Import) -> bool {
    import.selectors.iter().all(|selector| {
        let last = if let Selector::Name { name, .. } = selector { name.name.as_str() } else { "*" };
        let path: Vec<&str> = import.prefix.iter().map(|part| part.name.as_str()).chain([last]).collect();
        JAVA_NAMES.iter().any(|(package, names)| {
            let rest = path.strip_prefix(&package.split('.').collect::<Vec<_>>()[..]);
            rest.and_then(<[_]>::first).is_some_and(|first| names.split(' ').any(|name| name == *first))
        })
    })
}

impl Parser<'_> {
    pub(super) fn imports(&mut self, stmts: &mut Vec<Stmt>) {
        let is_export = self.kind() == Kind::Export;
        self.bump();
        for import in self.separated(Self::import) {
            let mut path = import.prefix.iter().map(|part| part.name.as_str()).skip_while(|&part| part == "scala");
            let is_class_tag = matches!(import.selectors[..], [Selector::Name { name, .. }] if name.name == "ClassTag");
            self.allows_postfix |= import
                .selectors
                .iter()
                .any(|selector| matches!(selector, Selector::Name { name, .. } if name.name == "postfixOps"));
            match path.next() {
                Some("java" | "javax") if !is_provided(&import) => self.left_out(Feature::Java, import.span),
                Some("reflect") if !is_class_tag => self.left_out(Feature::Reflection, import.span),
                Some("quoted") => self.left_out(Feature::Macro, import.span),
                _ if is_export => {
                    let (span, kind) = (import.span, DefinitionKind::Export(import));
                    stmts.push(Stmt::Def(Box::new(Definition {
                        kind,
                        modifiers: Modifiers::default(),
                        doc: None,
                        span,
                    })));
                }
                _ => stmts.push(Stmt::Import(import)),
            }
        }
    }

    fn import(&mut self) -> Import {
        let start = self.span();
        let mut prefix: Vec<Ident> = Vec::new();
        while (self.kind().is_identifier() || self.kind() == Kind::This) && self.kind_at(1) == Kind::Dot {
            prefix.push(self.bump_ident());
            self.bump();
        }
        let selectors = if self.at(Kind::OpenBrace) { self.list(Self::selector) } else { vec![self.selector()] };
        Import { prefix, selectors, span: self.span_from(start) }
    }

    fn selector(&mut self) -> Selector {
        let start = self.span();
        if self.eat_word("*") || self.eat(Kind::Underscore) {
            return Selector::Wildcard(start);
        }
        if self.eat(Kind::Given) {
            let ty = (self.is_joined() && self.kind().is_identifier()).then(|| self.infix_type());
            return Selector::Given { ty, span: self.span_from(start) };
        }
        let name = self.ident();
        let is_renamed = self.is_joined() && (self.eat_word("as") || self.eat(Kind::FatArrow));
        Selector::Name { name, rename: is_renamed.then(|| self.ident_or_wildcard()) }
    }
}
