//! Passes the contents of boxed numbers and of small immutable objects between blocks, instead of the boxes.
//!
//! A parameter is split if all its words come from one kind of box. Where a number is needed whole it is boxed again.
//! An object has an identity, so such a use keeps it from being split.
//!
//! ```text
//!   jump b1(wrap Double 0.0)                 jump b1(0.0)
//! b1(sum: Word):                           b1(sum: Double):
//!   x = unwrap Double sum                    jump b1(sum + y)
//!   jump b1(wrap Double (x + y))
//! ```

use crate::analyses::origins;
use crate::analyses::origins::{Origin, Source};
use capc_ir::{Aliases, Block, BlockData, Exit, Function, Inst, Local, Op, Program, Rep, Value, ValueMap, Values};
use capc_span::Span;

const MAX_FIELDS: usize = 6;

/// The values that stand for one word.
#[derive(Clone)]
struct Parts {
    contents: Values,
    is_set: Value,
}

struct Splitter<'a> {
    function: &'a mut Function,
    program: &'a mut Program,
    origins: ValueMap<Origin>,
    is_split: ValueMap<bool>,
    parts: ValueMap<Option<Parts>>,
}

pub fn split_params(function: &mut Function, program: &mut Program) -> bool {
    let is_word = |&param: &Value| function.rep(param) == Rep::Word;
    if !function.blocks.values().skip(1).any(|data| data.params.iter().any(is_word)) {
        return false;
    }
    let Some(origins) = origins::find(function, program) else { return false };
    let is_sharper = sharpen_shapes(function, &origins, program);
    let (is_split, parts) = (ValueMap::new(function, false), ValueMap::new(function, None));
    let mut splitter = Splitter { function, program, origins, is_split, parts };
    let splits = splitter.choose();
    if splits {
        splitter.rewrite();
    }
    splits || is_sharper
}

impl Splitter<'_> {
    fn source(&self, value: Value) -> Source {
        self.origins[value].known.map_or(Source::Other, |(source, _)| source)
    }

    fn splits(&self, value: Value) -> bool {
        self.is_split.get(value) == Some(&true)
    }

    /// The operations that yield the contents.
    fn accessors(&self, source: Source) -> Vec<(Op, Rep)> {
        match source {
            Source::Wrap(scalar) => vec![(Op::Unwrap(scalar), Rep::Raw(scalar))],
            Source::Object(class) => self.program.classes[class]
                .fields
                .iter()
                .map(|&field| (Op::Get(field), self.program.fields[field].rep))
                .collect(),
            Source::Other => Vec::new(),
        }
    }

    fn content_position(&self, inst: &Inst) -> Option<usize> {
        match (inst.op, self.source(inst.args[0])) {
            (Op::Unwrap(scalar), source) => (source == Source::Wrap(scalar)).then_some(0),
            (Op::Get(field), Source::Object(class)) => self.program.classes[class].position(field),
            _ => None,
        }
    }

    fn choose(&mut self) -> bool {
        const MAX_SWEEPS: usize = 12;
        for param in self.function.blocks.values().flat_map(|data| data.params.iter().copied()) {
            self.is_split[param] = match self.source(param) {
                Source::Wrap(_) => true,
                Source::Object(class) => {
                    self.program.is_immutable(class) && self.program.classes[class].fields.len() <= MAX_FIELDS
                }
                Source::Other => false,
            };
        }
        for check in self.function.insts().filter(|inst| inst.op == Op::Require) {
            self.is_split[check.result] = self.splits(check.args[0]);
        }
        for _ in 0..MAX_SWEEPS {
            let rejected = self.rejected();
            if rejected.is_empty() {
                return self.function.blocks.values().flat_map(|data| &data.params).any(|&param| self.is_split[param]);
            }
            rejected.into_iter().for_each(|value| self.is_split[value] = false);
        }
        false
    }

    /// The chosen words that are needed whole. A number can be boxed again, but an object has an identity.
    fn rejected(&self) -> Vec<Value> {
        let may_be_unset = |value: Value| self.origins.get(value).is_some_and(|origin| origin.may_be_unset);
        let (mut whole, mut rejected) = (Vec::new(), Vec::new());
        for data in self.function.blocks.values() {
            for inst in data.insts.iter().filter(|inst| !inst.args.is_empty()) {
                if inst.op == Op::Require && self.splits(inst.args[0]) != self.splits(inst.result) {
                    rejected.extend([inst.args[0], inst.result]);
                } else if inst.op != Op::Require
                    && !(self.splits(inst.args[0]) && self.content_position(inst).is_some())
                {
                    whole.extend(inst.args.iter().filter(|&&arg| self.splits(arg)));
                }
            }
            let Exit::Jump(target, args) = &data.exit else {
                whole.extend(data.exit.operands().iter().filter(|&&operand| self.splits(operand)));
                continue;
            };
            for (&arg, &param) in args.iter().zip(&self.function.blocks[*target].params) {
                match (self.splits(arg), self.splits(param)) {
                    (true, false) => whole.push(arg),
                    (false, true) if may_be_unset(arg) => rejected.push(param),
                    _ => {}
                }
            }
        }
        rejected.retain(|&value| self.splits(value));
        rejected.extend(
            whole.into_iter().filter(|&value| may_be_unset(value) || !matches!(self.source(value), Source::Wrap(_))),
        );
        rejected
    }

    /// Adds the parts after a block's parameters. The old parameter is left without uses.
    fn rewrite(&mut self) {
        let originals: Vec<Values> = self.function.blocks.values().map(|data| data.params.clone()).collect();
        for (block, params) in self.function.blocks.keys().zip(&originals) {
            for &param in params.iter().filter(|&&param| self.is_split[param]) {
                let name = self.function[param].name;
                let reps = self.accessors(self.source(param)).into_iter().map(|(_, rep)| rep);
                let contents = reps.map(|rep| self.function.add_param(block, Local { name, ..rep.into() })).collect();
                self.parts[param] = Some(Parts { contents, is_set: self.function.add_param(block, Rep::BOOLEAN) });
            }
        }
        let mut aliases = Aliases::new(self.function);
        for block in self.function.blocks.keys() {
            for inst in std::mem::take(&mut self.function.blocks[block].insts) {
                self.rewrite_inst(block, inst, &mut aliases);
            }
            let (mut exit, span) =
                (std::mem::take(&mut self.function.blocks[block].exit), self.function.blocks[block].exit_span);
            if let Exit::Jump(target, args) = &mut exit {
                for (position, &param) in originals[target.as_u32() as usize].iter().enumerate() {
                    if self.is_split[param] {
                        let parts =
                            self.take_apart(block, std::mem::replace(&mut args[position], Value::UNSET), param, span);
                        args.extend(parts.contents.into_iter().chain([parts.is_set]));
                    }
                }
            }
            self.box_again(block, exit.operands_mut(), span);
            self.function.blocks[block].exit = exit;
        }
        aliases.apply(self.function);
    }

    fn rewrite_inst(&mut self, block: Block, mut inst: Inst, aliases: &mut Aliases) {
        if let Some(parts) = inst.args.first().and_then(|&subject| self.parts.get(subject)?.clone()) {
            if let Some(position) = self.content_position(&inst) {
                return aliases.insert(inst.result, parts.contents[position]);
            }
            if inst.op == Op::Require {
                self.function.append(block, Op::Require, &[parts.is_set, inst.args[1]], Rep::BOOLEAN, inst.span);
                self.parts[inst.result] = Some(Parts { is_set: Value::TRUE, ..parts });
                return;
            }
        }
        self.box_again(block, &mut inst.args, inst.span);
        self.function.blocks[block].insts.push(inst);
    }

    fn box_again(&mut self, block: Block, operands: &mut [Value], span: Span) {
        for operand in operands {
            if let Some(Some(parts)) = self.parts.get(*operand) {
                *operand = self.function.convert(block, parts.contents[0], Rep::Word, span);
            }
        }
    }

    fn take_apart(&mut self, block: Block, arg: Value, param: Value, span: Span) -> Parts {
        if let Some(Some(parts)) = self.parts.get(arg) {
            return parts.clone();
        }
        let accessors = self.accessors(self.source(param));
        let content = |(op, rep): (Op, Rep)| match arg {
            Value::UNSET => self.program.constants.zero(rep),
            _ => self.function.append(block, op, &[arg], rep, span),
        };
        Parts { contents: accessors.into_iter().map(content).collect(), is_set: Value::boolean(arg != Value::UNSET) }
    }
}

/// Records the shapes found, and tells whether a test or a virtual call may gain from one.
fn sharpen_shapes(function: &mut Function, origins: &ValueMap<Origin>, program: &Program) -> bool {
    let mut is_sharper = ValueMap::new(function, false);
    for value in function.blocks.values().flat_map(BlockData::defined) {
        if let Origin { known: Some((_, shape)), may_be_unset: false } = origins[value] {
            let local = &mut function.locals[value.index()];
            let sharper = program.sharper(local.shape, shape);
            is_sharper[value] = std::mem::replace(&mut local.shape, sharper) != sharper;
        }
    }
    let mut dependent = function.insts().filter(|inst| matches!(inst.op, Op::Invoke(..) | Op::IsClass { .. }));
    dependent.any(|inst| is_sharper.get(inst.args[0]) == Some(&true))
}
