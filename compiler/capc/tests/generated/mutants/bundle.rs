//! Puts many Core programs into one file, so that they share a link.

use capc_core::text::{VERSION, print};
use capc_core::{Entry, Program};

/// A file whose `main` runs the program whose number it reads from standard input.
pub fn bundle(programs: &[Program]) -> String {
    let (mut text, mut cases) = (format!("core {VERSION}\nentry main\n"), String::new());
    for (index, program) in programs.iter().enumerate() {
        let printed = print(&with_own_names(program, index));
        text += printed.split_once("\n\n").expect("a blank line ends the header").1;
        cases += &format!("case choice == \"{index}\" => let done = main_{index}(console) in ()\n");
    }
    format!(
        "{text}\ndef main(console: {{*}} Console): Unit uses {{*}} =
        let input = @ConsoleInput(console) in let choice = @HandleReadText(input) in
        match choice: Unit {{ {cases} }}\n"
    )
}

/// Classes and global defs are the only names that two programs of one file could share.
fn with_own_names(program: &Program, index: usize) -> Program {
    let mut program = program.clone();
    program.entry = Entry::None;
    for class in program.classes.values_mut() {
        class.name.text = format!("{}_{index}", class.name.text).as_str().into();
    }
    for def in &program.globals.defs {
        let name = &mut program.vars[def.var].text;
        *name = format!("{name}_{index}").as_str().into();
    }
    program
}
