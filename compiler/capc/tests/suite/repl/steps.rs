//! The steps that a faulty inference could give the kernel. It must refuse each, and go on as if it had never seen it.

use crate::support::{root, trials_of};
use capc_core::{Amendment, ClassId, Extension, Group, MethodId, Program};
use capc_kernel::Session;
use capc_span::FileId;
use libtest_mimic::Trial;

pub fn trials() -> Vec<Trial> {
    trials_of![a_step_cannot_change_what_earlier_ones_rely_on, a_later_class_cannot_undo_what_a_test_has_shown]
}

const CLASSES: &str = "core 2
class Source[+T] as this {
  def size(): Int = 1
  def name(): String = \"\"
  own def put(item: T): Unit = ()
  def toString(): String = \"\"
}

def first(): Int = 1

def second(): Int = first()
";

fn parsed(text: &str) -> Program {
    capc_core::text::parse(FileId(0), text).unwrap()
}

/// All the rows of the program's tables, and its globals.
fn whole(program: &Program) -> Extension {
    Extension {
        vars: program.vars.values().copied().collect(),
        type_vars: program.type_vars.values().copied().collect(),
        fields: program.fields.values().cloned().collect(),
        methods: program.methods.values().cloned().collect(),
        classes: program.classes.iter().map(|(id, class)| (id, class.clone())).collect(),
        globals: program.globals.clone(),
        ..Extension::default()
    }
}

#[track_caller]
fn assert_refused(session: &mut Session, step: Extension, reason: &str) {
    let message = session.extend(step).err().expect("it is accepted").message;
    assert!(message.contains(reason), "{message}");
}

fn a_step_cannot_change_what_earlier_ones_rely_on() {
    let (program, mut session) = (parsed(CLASSES), Session::default());
    let method = |name: &str| -> MethodId { program.methods.iter().find(|(_, it)| it.name.text == name).unwrap().0 };
    let mut start = whole(&program);
    let second = start.globals.defs.pop().unwrap();
    session.extend(start).unwrap();

    let amended = |amendment| Extension { amendments: vec![amendment], ..Extension::default() };
    for (amendment, reason) in [
        (Amendment::Rename(method("name"), "size".into()), "one method a selector"),
        (Amendment::Rename(method("size"), "hashCode".into()), "universal"),
        (Amendment::Rename(method("toString"), "show".into()), "universal"),
        (Amendment::OpenMethod(method("put")), "variance"),
        (Amendment::AddMethod(method("size")), "only a new, plain method"),
    ] {
        assert_refused(&mut session, amended(amendment), reason);
    }
    let classes = whole(&program).classes;
    assert_refused(&mut session, Extension { classes, ..Extension::default() }, "may not replace a class");
    let with_def = |def| Extension { globals: Group { defs: vec![def], classes: Vec::new() }, ..Extension::default() };
    let retyped =
        capc_core::Def { result: program.methods[method("name")].result.clone(), ..program.globals.defs[0].clone() };
    assert_refused(&mut session, with_def(retyped), "bound only once");

    session.extend(with_def(second)).unwrap();
    session.extend(amended(Amendment::Rename(method("name"), "title".into()))).unwrap();
    assert!(session.program().methods[method("put")].own);
}

fn a_later_class_cannot_undo_what_a_test_has_shown() {
    let text = std::fs::read_to_string(root().join("tests/kernel/refinement_of_a_refinable_class.core")).unwrap();
    let (program, mut session) = (parsed(&text), Session::default());
    let mut start = whole(&program);
    let refining: ClassId = start.globals.classes.pop().unwrap();
    start.classes.iter_mut().filter(|(id, _)| *id == refining).for_each(|(_, class)| class.ancestors.clear());
    session.extend(start).unwrap();
    let classes = vec![(refining, program.classes[refining].clone())];
    let globals = Group { defs: Vec::new(), classes: vec![refining] };
    assert_refused(&mut session, Extension { classes, globals, ..Extension::default() }, "an earlier pattern relies");
}
