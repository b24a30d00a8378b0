//! Tells whether a function only takes a value apart, so that it cannot tell the object from a copy.

use crate::analyses::form::{Form, Part};
use capc_ir::{Exit, FieldId, Function, IndexSet, Op, Program, Value};

#[derive(Clone, Copy)]
enum Use {
    /// With the value that the read yields.
    Read(FieldId, Value),
    Test,
    /// To this parameter of a block.
    Passed(Value),
    Returned,
    Other,
}

pub struct Consumers {
    /// Sorted by the value.
    uses: Vec<(Value, Use)>,
    /// How the function itself returns its result.
    returned_as: Option<Form>,
}

impl Consumers {
    pub fn new(function: &Function, returned_as: Option<Form>) -> Consumers {
        let mut uses = Vec::new();
        for data in function.blocks.values() {
            for inst in &data.insts {
                let kind = match inst.op {
                    Op::Get(field) => Use::Read(field, inst.result),
                    Op::IsClass { .. } => Use::Test,
                    _ => Use::Other,
                };
                uses.extend(inst.args.iter().map(|&arg| (arg, kind)));
            }
            uses.extend(data.exit.operands().iter().enumerate().map(|(position, &operand)| match data.exit {
                Exit::Jump(target, _) => (operand, Use::Passed(function.blocks[target].params[position])),
                Exit::Return(_) if returned_as.is_some() => (operand, Use::Returned),
                _ => (operand, Use::Other),
            }));
        }
        uses.sort_by_key(|&(value, _)| value);
        Consumers { uses, returned_as }
    }

    /// The uses of a value and of the parameters that it is passed to, unless one of them needs the object itself.
    fn harmless_uses(&self, value: Value) -> Option<Vec<Use>> {
        let (mut names, mut found) = (IndexSet::from_iter([value]), Vec::new());
        let mut next = 0;
        while let Some(&name) = names.get_index(next) {
            next += 1;
            let from_name = &self.uses[self.uses.partition_point(|entry| entry.0 < name)..];
            for &(_, kind) in from_name.iter().take_while(|entry| entry.0 == name) {
                match kind {
                    Use::Passed(param) => _ = names.insert(param),
                    Use::Other => return None,
                    _ => found.push(kind),
                }
            }
        }
        Some(found)
    }

    /// Whether the value is looked into, and not kept.
    pub fn look_into(&self, value: Value) -> bool {
        self.harmless_uses(value).is_some_and(|uses| !uses.is_empty())
    }

    /// Whether all the objects that a form takes apart may be copies.
    pub fn accept(&self, value: Value, form: &Form, program: &Program) -> bool {
        let accepts = |kind: Use| match kind {
            Use::Read(field, content) => match program.classes[form.class].position(field).map(|at| &form.parts[at]) {
                Some(Part::Object(inner)) => self.accept(content, inner, program),
                _ => true,
            },
            Use::Returned => self.returned_as.as_ref().is_some_and(|own| form.is_within(own)),
            _ => true,
        };
        self.harmless_uses(value).is_some_and(|uses| uses.into_iter().all(accepts))
    }
}
