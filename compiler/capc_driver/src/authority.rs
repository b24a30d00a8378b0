//! A program's authority: the platform capabilities in `cv` of its body, as `capc authority` and `--allow` show it.

mod chain;
mod uses;

use crate::allowance::Allowance;
use capc_core::{Builtin, Capture, Entry, Name, Shape, VarId};
use capc_kernel::Checked;
use capc_span::codes::NOT_ALLOWED;
use capc_span::{Diagnostic, SourceMap, Span};
use chain::Step;
use serde_json::{Value, json};
use std::fmt::Write;
use uses::{Uses, is_script};

/// How much a report says of each capability.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Names,
    WithUses,
}

/// An error shows this many steps at each end of a longer chain.
const STEPS_SHOWN: usize = 3;

/// The capabilities that a program can use, in the order in which it declares them.
pub struct Authority<'a> {
    sources: &'a SourceMap,
    used: Vec<Used>,
    is_of_a_term: bool,
}

struct Used {
    name: String,
    ty: String,
    /// What `--allow` calls it: its type, or its name in the bare calculus.
    permission: String,
    /// From its declaration to a use.
    chain: Vec<Step>,
}

impl<'a> Authority<'a> {
    pub fn of(checked: &Checked, sources: &'a SourceMap) -> Authority<'a> {
        let program = checked.program();
        let (declared, receiver): (Vec<VarId>, _) = match &program.entry {
            Entry::None => Default::default(),
            Entry::Term { platform, .. } => (platform.iter().map(|entry| entry.var).collect(), "the term".to_owned()),
            Entry::Main(main) => {
                let defs = program.globals.defs.iter().filter(|def| def.var == *main);
                let params = defs.flat_map(|def| &def.header.params).map(|param| param.var);
                let name = format!("`{}`", program.vars[*main].text);
                (params.collect(), if is_script(program) { "the script".to_owned() } else { name })
            }
        };
        let uses = Uses::of(program, sources);
        let used = declared.into_iter().filter(|&var| checked.authority().contains(Capture::Var(var)));
        let used = used.map(|var| {
            let declaration = program.vars[var];
            let (name, ty, permission) = match &checked.type_of(var).shape {
                Shape::Builtin(builtin, _) => {
                    (parameter_name(declaration, *builtin), builtin.name().to_owned(), builtin.name().to_owned())
                }
                _ => {
                    let ty = capc_core::text::show_type(program, checked.type_of(var));
                    (declaration.text.to_string(), ty, declaration.text.to_string())
                }
            };
            let span = match program.entry {
                Entry::Main(main) if is_script(program) => program.vars[main].span,
                _ => declaration.span,
            };
            let mut chain = vec![Step { span, text: format!("{receiver} receives `{name}`") }];
            chain.extend(chain::explain(&uses, var, &name));
            chain.retain(|step| sources.is_user_code(step.span));
            Used { name, ty, permission, chain }
        });
        Authority { sources, used: used.collect(), is_of_a_term: program.is_bare_calculus() }
    }

    /// What `--allow` calls each capability.
    pub fn permissions(&self) -> impl Iterator<Item = &str> {
        self.used.iter().map(|used| used.permission.as_str())
    }

    pub fn is_of_a_term(&self) -> bool {
        self.is_of_a_term
    }

    /// One `name: Type` a line, with the grants that narrow it. Each may be followed by its chain of uses, indented.
    pub fn to_text(&self, detail: Detail, allowance: &Allowance) -> String {
        let mut text = String::new();
        for used in &self.used {
            _ = match &allowance.narrowings(&used.permission)[..] {
                [] => writeln!(text, "{}: {}", used.name, used.ty),
                grants => writeln!(text, "{}: {} ({})", used.name, used.ty, grants.join(",")),
            };
            if detail == Detail::Names {
                continue;
            }
            for step in &used.chain {
                let (path, line, column) = self.place(step.span);
                _ = writeln!(text, "  {path}:{line}:{column}: {}", step.text);
            }
        }
        text
    }

    /// An array with an object for each capability, and a line end.
    pub fn to_json(&self, detail: Detail, allowance: &Allowance) -> String {
        let step = |step: &Step| {
            let (path, line, column) = self.place(step.span);
            json!({ "path": path, "line": line, "column": column, "message": step.text })
        };
        let objects = self.used.iter().map(|used| {
            let mut object = json!({ "name": used.name, "type": used.ty });
            if let grants @ [_, ..] = &allowance.narrowings(&used.permission)[..] {
                object["grants"] = json!(grants);
            }
            if detail == Detail::WithUses {
                object["why"] = used.chain.iter().map(step).collect();
            }
            object
        });
        format!("{}\n", objects.collect::<Value>())
    }

    /// An error for each capability that is not allowed.
    pub fn beyond(&self, allowance: &Allowance) -> Vec<Diagnostic> {
        let mut needed: Vec<&str> = allowance.texts().collect();
        let note = match needed.as_slice() {
            [] => "`--allow` grants nothing".to_owned(),
            names => format!("`--allow` grants only {}", names.join(", ")),
        };
        let refused: Vec<_> = self.used.iter().filter(|used| !allowance.permits(&used.permission)).collect();
        for used in &refused {
            if !needed.contains(&used.permission.as_str()) {
                needed.push(&used.permission);
            }
        }
        let help = format!("if you trust the program with that, pass `--allow {}`", needed.join(","));
        refused.iter().map(|used| used.refusal().note(&note).help(&help)).collect()
    }

    fn place(&self, span: Span) -> (&str, u32, u32) {
        let file = &self.sources[span.file];
        let position = file.position(span.start);
        (&file.path, position.line, position.column)
    }
}

impl Used {
    fn refusal(&self) -> Diagnostic {
        let message = format!("the program can use `{}`, which is not allowed", self.permission);
        let Some((last, earlier)) = self.chain.split_last() else {
            return Diagnostic::error(NOT_ALLOWED, Span::NONE, message);
        };
        let shown = earlier.iter().enumerate().filter(|(at, _)| *at < STEPS_SHOWN || at + STEPS_SHOWN >= earlier.len());
        let error = Diagnostic::error(NOT_ALLOWED, last.span, message).here(&last.text);
        shown.fold(error, |error, (_, step)| error.label(step.span, &step.text))
    }
}

/// A parameter without a name, as in `main(using Console)`, is named after its type.
fn parameter_name(name: Name, builtin: Builtin) -> String {
    match written_name(name) {
        Some(name) => name.to_owned(),
        None => builtin.name()[..1].to_lowercase() + &builtin.name()[1..],
    }
}

/// The name as its author wrote it, unless the compiler made it up.
fn written_name(name: Name) -> Option<&'static str> {
    name.text.as_str().split('#').next().filter(|text| !text.is_empty() && !text.contains('$'))
}
