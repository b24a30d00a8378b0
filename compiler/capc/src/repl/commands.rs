//! The REPL's commands. Any start of a name will do for it.

use capc_driver::repl::Aspect;
use std::path::PathBuf;

pub enum Command<'a> {
    Entry(&'a str),
    Inspect(Aspect, &'a str),
    Load(PathBuf),
    Reset,
    Help,
    Quit,
}

/// Each name, with its argument and what it does.
pub const COMMANDS: [(&str, &str, &str); 6] = [
    (":type", "EXPR", "show the type, with its capture sets, and run nothing"),
    (":core", "EXPR", "show the Core, with every box and capture set, and run nothing"),
    (":load", "PATH", "run a file, or all in a folder, as one entry"),
    (":reset", "", "forget all definitions"),
    (":help", "", "show this list"),
    (":quit", "", "leave, as Ctrl-D does"),
];

pub fn help() -> String {
    let line = |(name, argument, effect)| format!("{:<12}{effect}\n", format!("{name} {argument}"));
    COMMANDS.map(line).concat()
        + "\nEnter definitions, imports and expressions, as in a script. An empty line ends an indented block.\n\
           Tab completes a name, Ctrl-R searches the history, and Ctrl-C drops the entry or stops it."
}

/// The command's word as it is written, and what follows it.
fn split(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let is_command = text.strip_prefix(':')?.starts_with(|c: char| c.is_alphabetic() || c == '?');
    let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    if is_command { Some((word, rest.trim_start_matches(' '))) } else { None }
}

fn full_name(word: &str) -> Option<(&'static str, &'static str)> {
    let word = match word {
        ":?" => ":help",
        ":exit" => ":quit",
        word => word,
    };
    COMMANDS.into_iter().find(|(name, ..)| name.starts_with(word)).map(|(name, argument, _)| (name, argument))
}

/// The part of the text that is source code, if any is.
pub fn code_in(text: &str) -> Option<&str> {
    match split(text) {
        None => Some(text),
        Some((word, rest)) if full_name(word)?.1 == "EXPR" && !rest.trim().is_empty() => Some(rest),
        Some(_) => None,
    }
}

pub fn is_command(text: &str) -> bool {
    split(text).is_some()
}

pub fn takes_a_path(text: &str) -> bool {
    split(text).and_then(|(word, _)| full_name(word)).is_some_and(|(_, argument)| argument == "PATH")
}

pub fn parse(text: &str) -> Result<Command<'_>, String> {
    let Some((word, rest)) = split(text) else { return Ok(Command::Entry(text)) };
    let (name, argument) =
        full_name(word).ok_or_else(|| format!("there is no command `{word}`; `:help` lists them"))?;
    if argument.is_empty() != rest.trim().is_empty() {
        return Err(format!("write `{}`", format!("{name} {argument}").trim_end()));
    }
    Ok(match name {
        ":type" => Command::Inspect(Aspect::Types, rest),
        ":core" => Command::Inspect(Aspect::Core, rest),
        ":load" => Command::Load(path(rest.trim())),
        ":reset" => Command::Reset,
        ":help" => Command::Help,
        _ => Command::Quit,
    })
}

/// It may be quoted, escaped as completion leaves it, or start with `~/`.
fn path(text: &str) -> PathBuf {
    let quoted = text.strip_prefix('"').and_then(|text| text.strip_suffix('"'));
    let text = quoted.map_or_else(|| rustyline::completion::unescape(text, Some('\\')), Into::into);
    match (text.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into_owned().into(),
    }
}
