//! Writes the reference part of `docs/library.md` from the library's signatures and doc comments.

use crate::support::{compare_with_snapshot, root};
use capc_span::{FileId, Span};
use capc_syntax::ast::{
    ClassDef, ClassKind, Definition, DefinitionKind, File, GivenBody, Ident, Modifier, Modifiers, ParamClause, Stmt,
    TypeParam,
};
use libtest_mimic::{Failed, Trial};
use std::path::Path;

/// The page is edited directly up to this line.
const MARKER: &str =
    "<!-- The rest is generated from stdlib/: CAPC_BLESS=1 cargo test --test suite library_reference -->\n";

/// Each folder of `stdlib/`, with its heading, which neighbours may share.
const PARTS: [(&str, &str); 11] = [
    ("builtin", "Built-in types"),
    ("core", "Core types"),
    ("text", "Text"),
    ("unicode", "Text"),
    ("regex", "Regular expressions"),
    ("collection", "Collections"),
    ("mutable", "Mutable collections"),
    ("math", "Mathematics"),
    ("big", "Big numbers"),
    ("async", "Tasks"),
    ("platform", "The platform"),
];

/// Helpers that the first release left public. They must keep compiling, but nobody should write them. The reference
/// lists their members under their subclasses, and leaves out the definitions that still name one.
const HELPERS: [&str; 12] = [
    "DoubleOrdering",
    "Elements",
    "GuardedArray",
    "GuardedList",
    "GuardedVector",
    "HashedMap",
    "HashedSet",
    "NumericConversions",
    "OrderingOperators",
    "RingBuffer",
    "TreeMapFactory",
    "TreeSetFactory",
];

/// What a helper amounts to in a signature that is worth showing.
const STAND_INS: [(&str, &str); 2] =
    [("Elements[A, B]", "A <:< IterableOnce[B]"), ("DoubleOrdering", "Ordering[Double]")];

pub fn trials() -> Vec<Trial> {
    vec![Trial::test("library_reference::is_current", is_current)]
}

fn is_current() -> Result<(), Failed> {
    let path = root().join("docs/library.md");
    let current = std::fs::read_to_string(&path)?;
    let (introduction, _) = current.split_once(MARKER).ok_or("docs/library.md has lost its marker line")?;
    assert_eq!(std::fs::read_dir(root().join("stdlib"))?.count(), PARTS.len(), "a folder of stdlib/ has no heading");

    let mut page = format!("{introduction}{MARKER}");
    for (folder, heading) in PARTS {
        let title = format!("\n## {heading}\n");
        if !page.contains(&title) {
            page += &title;
        }
        let entries = std::fs::read_dir(root().join("stdlib").join(folder))?;
        let mut files = entries.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
        files.sort();
        let folder = files.iter().map(|file| parse(file)).collect::<std::io::Result<Vec<_>>>()?;
        let mut loose = Vec::new();
        for (text, file) in &folder {
            for package in &file.packages {
                let prefix: String = package.path.iter().map(|part| format!("{}.", part.name)).collect();
                let source = Source { text, folder: &folder };
                page += &source.classes(&package.stmts, &prefix);
                loose.extend(source.members(&package.stmts, &prefix));
            }
        }
        if !loose.is_empty() {
            page += &format!("\n### {heading}: top-level definitions\n{}", fenced(&loose));
        }
    }
    assert_eq!(page.lines().find(|line| names_helper(line)), None, "the reference names a helper");
    compare_with_snapshot(&path, &page)
}

fn parse(path: &Path) -> std::io::Result<(String, File)> {
    let text = std::fs::read_to_string(path)?;
    let parsed = capc_syntax::parse(FileId(0), &text);
    assert!(parsed.diagnostics.is_empty(), "{}: {:?}", path.display(), parsed.diagnostics);
    Ok((text, parsed.file))
}

fn fenced(lines: &[String]) -> String {
    format!("\n```text\n{}\n```\n", lines.join("\n"))
}

fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ").replace("( ", "(").replace(" )", ")")
}

fn is_public(modifiers: &Modifiers) -> bool {
    !modifiers.has(Modifier::Private) && !modifiers.has(Modifier::Protected)
}

fn public_definitions(stmts: &[Stmt]) -> impl Iterator<Item = &Definition> {
    stmts.iter().filter_map(|stmt| match stmt {
        Stmt::Def(definition) if is_public(&definition.modifiers) => Some(&**definition),
        _ => None,
    })
}

fn names_helper(text: &str) -> bool {
    text.split(|character: char| !character.is_alphanumeric()).any(|word| HELPERS.contains(&word))
}

fn body_of(class: &ClassDef) -> &[Stmt] {
    class.template.body.as_deref().unwrap_or_default()
}

#[derive(Clone, Copy)]
struct Source<'a> {
    text: &'a str,
    folder: &'a [(String, File)],
}

impl<'a> Source<'a> {
    fn doc(self, definition: &Definition) -> Option<String> {
        definition.doc.map(|span| capc_syntax::doc_text(&self.text[span.start as usize..span.end as usize]))
    }

    fn text(self, span: Span) -> String {
        let written = one_line(&self.text[span.start as usize..span.end as usize]);
        STAND_INS.iter().fold(written, |text, (helper, stand_in)| text.replace(helper, stand_in))
    }

    /// The helper in this folder that a parent's type names.
    fn helper(self, parent: &str) -> Option<(Source<'a>, &'a ClassDef)> {
        let name = parent.split('[').next().filter(|name| HELPERS.contains(name))?;
        self.folder.iter().find_map(|(text, file)| {
            let mut definitions = file.packages.iter().flat_map(|package| public_definitions(&package.stmts));
            definitions.find_map(|definition| match &definition.kind {
                DefinitionKind::Class(class) if class.name.name == name => Some((Source { text, ..self }, class)),
                _ => None,
            })
        })
    }

    fn parents(self, class: &ClassDef) -> Vec<String> {
        class.template.parents.iter().map(|parent| self.text(parent.ty.span)).collect()
    }

    /// A section for each class, trait and object, nested ones included.
    fn classes(self, stmts: &[Stmt], prefix: &str) -> String {
        let mut sections = String::new();
        for definition in public_definitions(stmts) {
            let DefinitionKind::Class(class) = &definition.kind else { continue };
            if names_helper(&class.name.name) {
                continue;
            }
            let keyword = match class.kind {
                ClassKind::Object => "object",
                ClassKind::Trait => "trait",
                _ => "class",
            };
            let name = format!("{prefix}{}", class.name.name);
            sections += &format!("\n### {keyword} `{name}`\n");
            if let Some(doc) = &self.doc(definition) {
                sections += &format!("\n{}\n", one_line(doc));
            }
            let body = body_of(class);
            let mut lines = vec![self.class_header(keyword, class, &definition.modifiers)];
            let helpers = self.parents(class).into_iter().filter_map(|parent| self.helper(&parent));
            let inherited = helpers.flat_map(|(source, helper)| source.members(body_of(helper), ""));
            let members = inherited.chain(self.members(body, "")).chain(self.overrides(body));
            lines.extend(members.map(|line| format!("  {line}")));
            sections += &fenced(&lines);
            sections += &self.classes(body, &format!("{name}."));
        }
        sections
    }

    fn class_header(self, keyword: &str, class: &ClassDef, modifiers: &Modifiers) -> String {
        let mut header = if modifiers.annotation("capability").is_some() { "@capability " } else { "" }.to_owned();
        header.extend(modifiers.flags.iter().map(|(_, span)| self.text(*span) + " "));
        let clauses = if is_public(&class.constructor_modifiers) { &class.clauses[..] } else { &[] };
        header += &format!("{keyword} {}{}", class.name.name, self.parameters(&class.type_params, clauses));
        let parents = self.parents(class).into_iter().flat_map(|parent| match self.helper(&parent) {
            Some((source, helper)) => source.parents(helper),
            None => vec![parent],
        });
        for (index, parent) in parents.enumerate() {
            header += &format!(" {} {parent}", if index == 0 { "extends" } else { "with" });
        }
        if !is_public(&class.constructor_modifiers) {
            let fields = class.clauses.iter().flat_map(|clause| &clause.params).filter(|param| param.field.is_some());
            header.extend(fields.map(|field| format!("\n  {}", self.text(field.span))));
        }
        header
    }

    fn members(self, stmts: &[Stmt], prefix: &str) -> Vec<String> {
        let introduced = public_definitions(stmts).filter(|definition| !definition.modifiers.has(Modifier::Override));
        introduced.flat_map(|definition| self.member(definition, prefix)).collect()
    }

    /// An override has its description in the parent, so its name is enough.
    fn overrides(self, stmts: &[Stmt]) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for definition in public_definitions(stmts).filter(|definition| definition.modifiers.has(Modifier::Override)) {
            let DefinitionKind::Def(def) = &definition.kind else { continue };
            match lines.last_mut() {
                Some(line) if line.len() < 100 => *line += &format!(" {}", def.name.name),
                _ => lines.push(format!("// overrides: {}", def.name.name)),
            }
        }
        lines
    }

    /// Its doc comment, then its signature.
    fn member(self, definition: &Definition, prefix: &str) -> Vec<String> {
        let named = |keyword: &str, name: Ident| format!("{keyword} {prefix}{}", name.name);
        let mut nested = Vec::new();
        let signature = match &definition.kind {
            DefinitionKind::Def(def) => {
                let result = def.result.as_ref().expect("a public def states its result type");
                let parameters = self.parameters(&def.type_params, &def.clauses);
                format!("{}{parameters}: {}", named("def", def.name), self.text(result.span))
            }
            DefinitionKind::Val(val) => {
                let ty = val.ty.as_ref().expect("a public val states its type");
                format!("{}: {}", named(if val.mutable { "var" } else { "val" }, val.name), self.text(ty.span))
            }
            DefinitionKind::TypeAlias { name, type_params, ty, .. } => {
                format!("{}{} = {}", named("type", *name), self.parameters(type_params, &[]), self.text(ty.span))
            }
            DefinitionKind::Given(given) => {
                let (Some(name), GivenBody::Alias { ty, .. }) = (given.name, &given.body) else {
                    panic!("a public given is a named alias")
                };
                let parameters = self.parameters(&given.type_params, &given.clauses);
                format!("{}{parameters}: {}", named("given", name), self.text(ty.span))
            }
            DefinitionKind::Extension(extension) => {
                nested.extend(extension.methods.iter().flat_map(|method| self.member(method, prefix)));
                format!("extension {}", self.parameters(&extension.type_params, &extension.clauses))
            }
            DefinitionKind::Constructor(constructor) => {
                format!("def this{}", self.parameters(&[], &constructor.clauses))
            }
            DefinitionKind::Class(_) | DefinitionKind::PatternVal { .. } | DefinitionKind::Export(_) => {
                return Vec::new();
            }
        };
        if names_helper(&signature) {
            return Vec::new();
        }
        let doc = self.doc(definition);
        let doc = doc.iter().flat_map(|doc| doc.lines()).map(|line| format!("// {}", line.trim()));
        doc.chain([signature]).chain(nested.iter().map(|line| format!("  {line}"))).collect()
    }

    fn parameters(self, type_params: &[TypeParam], clauses: &[ParamClause]) -> String {
        let types: Vec<_> = type_params.iter().map(|param| self.text(param.span)).collect();
        let brackets = if types.is_empty() { String::new() } else { format!("[{}]", types.join(", ")) };
        clauses.iter().fold(brackets, |text, clause| text + &self.text(clause.span))
    }
}
