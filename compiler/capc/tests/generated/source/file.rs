//! Puts programs and the definitions that they need into one file.

use super::generate::Generated;
use std::collections::HashSet;

const PRELUDE: &str = include_str!("prelude.txt");

/// Ends each top-level name of a program, and stands for the program's place in its file.
pub const PLACE: char = '§';

/// The programs come first, one to a line. If there are several, the standard input says which one to run.
pub fn file(programs: &[&Generated]) -> String {
    let mut text = String::new();
    for (index, Generated { body, top_level, .. }) in programs.iter().enumerate() {
        let line = format!("{top_level}def run{PLACE}(port: Port^): Int = {body}\n");
        text += &line.replace(PLACE, &format!("_{index}"));
    }
    let call = |index| format!("withPort(port => run_{index}(port))");
    let chosen = match programs.len() {
        1 => call(0),
        count => {
            let cases: String = (0..count).map(|index| format!("case \"{index}\" => {}; ", call(index))).collect();
            format!("console.readAll() match {{ {cases}case _ => 0 }}")
        }
    };
    with_prelude(format!(
        "{text}def main(console: Console): Unit = try console.print({chosen}) finally console.print(ticks)\n"
    ))
}

/// Adds the definitions that the text needs. Each line of the prelude needs only earlier ones.
fn with_prelude(text: String) -> String {
    let words = |text| str::split(text, |c: char| !c.is_alphanumeric());
    let mut mentioned: HashSet<&str> = words(&text).collect();
    let mut needed = String::new();
    for line in PRELUDE.lines().rev() {
        let definition = ["case ", "@capability ", "sealed ", "abstract "]
            .iter()
            .fold(line, |rest, modifier| rest.trim_start_matches(modifier));
        if words(definition).nth(1).is_some_and(|name| mentioned.contains(name)) {
            mentioned.extend(words(line));
            needed.extend([line, "\n"]);
        }
    }
    text + &needed
}
