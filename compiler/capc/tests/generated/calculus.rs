//! The paper's theorems, and agreement with a naive reading of its rules, on random terms of the bare calculus.

mod generate;
mod mutate;
mod rules;
mod syntax;

use crate::batch::for_each_seed;
use crate::evaluation::Outcome;
use crate::native::Executables;
use capc_core::{self as core, Entry, Program, VarId, text};
use capc_eval::{Reduction, Rule};
use capc_kernel::Checked;
use capc_span::FileId;
use fastrand::Rng;
use generate::well_typed_file;
use rules::Context;
use std::collections::HashSet;
use syntax::{File, Name, ROOT, Set, Shape, Type, fresh};

fn parse(source: &str) -> Program {
    text::parse(FileId(0), source).unwrap_or_else(|error| panic!("{}\n{source}", error.message))
}

fn check(program: Program) -> Checked {
    let source = text::print(&program);
    capc_kernel::check(program).unwrap_or_else(|error| panic!("the kernel refuses this: {}\n{source}", error.message))
}

fn platform_name(program: &Program, var: VarId) -> Name {
    let Entry::Term { platform, .. } = &program.entry else { panic!("the program is not a term") };
    platform.iter().position(|capability| capability.var == var).expect("only the platform is free") as Name + 1
}

fn authority(checked: &Checked) -> Set {
    checked.authority().vars().map(|var| platform_name(checked.program(), var)).collect()
}

fn minimal_type(checked: &Checked) -> Type {
    to_named(checked.program(), checked.term_type().expect("a term has a type"), &mut Vec::new())
}

fn to_named(program: &Program, ty: &core::Type, binders: &mut Vec<Name>) -> Type {
    let bound = |bound: core::Bound| binders[binders.len() - 1 - usize::from(bound.depth)];
    let set = ty.captures.iter().map(|capture| match capture {
        core::Capture::Root => ROOT,
        core::Capture::Var(var) => platform_name(program, var),
        core::Capture::Bound(at) | core::Capture::BoundSet(at) => bound(at),
    });
    let set = set.collect();
    let shape = match &ty.shape {
        core::Shape::Top => Shape::Top,
        core::Shape::Bound(at) => Shape::Var(bound(*at)),
        core::Shape::Boxed(content) => Shape::Boxed(to_named(program, content, binders).into()),
        core::Shape::Function(signature) => {
            let x = fresh();
            binders.push(x);
            let mut part = |ty: &core::Type| to_named(program, ty, binders);
            let shape = match (&signature.params[..], &signature.type_params[..]) {
                ([(_, param)], []) => Shape::Fun(x, part(param).into(), part(&signature.result).into()),
                ([], [(_, bounds)]) => {
                    Shape::TypeFun(x, part(&bounds.upper.clone().pure()).1.into(), part(&signature.result).into())
                }
                _ => panic!("a signature has other than one parameter"),
            };
            binders.pop();
            shape
        }
        other => panic!("{other:?} is outside the bare calculus"),
    };
    Type(set, shape)
}

/// Whether the kernel accepts the file, after checking that the rules say the same and give the same type.
fn agreed_verdict(file: &File) -> bool {
    let (source, context) = (file.text(), Context::of_platform(file));
    match (capc_kernel::check(parse(&source)), rules::type_of_file(file)) {
        (Ok(checked), Some(least)) => {
            let found = minimal_type(&checked);
            let is_same = context.is_subtype(&found, &least) && context.is_subtype(&least, &found);
            assert!(is_same, "the kernel gives {found}, and the rules {least}\n{source}");
            assert_eq!(authority(&checked), rules::cv(&file.body), "{source}");
            true
        }
        (Err(_), None) => false,
        (Ok(_), None) => panic!("only the kernel accepts this\n{source}"),
        (Err(error), Some(_)) => panic!("only the kernel refuses this: {}\n{source}", error.message),
    }
}

#[test]
fn the_kernel_agrees_with_the_rules_on_terms_and_their_mutants() {
    let verdicts = for_each_seed(600, |seed| {
        let mut rng = Rng::with_seed(seed);
        let file = well_typed_file(&mut rng);
        assert!(agreed_verdict(&file));
        [(); 6].map(|()| agreed_verdict(&mutate::mutant(&mut rng, &file)))
    });
    let (mutants, refused) = (verdicts.len() * 6, verdicts.iter().flatten().filter(|&&accepted| !accepted).count());
    println!("{refused} of {mutants} mutants are ill typed");
    assert!(refused > mutants / 10 && refused < mutants * 9 / 10);
}

#[test]
fn each_step_preserves_the_type_and_uses_only_the_authority() {
    let rules_used = for_each_seed(400, |seed| {
        let file = well_typed_file(&mut Rng::with_seed(seed));
        let (source, context) = (file.text(), Context::of_platform(&file));
        let mut before = check(parse(&source));
        let mut reduction = Reduction::new(before.program());
        let (mut used, mut rules_used) = (Vec::new(), HashSet::new());
        while let Some(step) = reduction.step().unwrap_or_else(|bug| panic!("no progress: {bug}\n{source}")) {
            let after = check(reduction.to_program());
            assert!(context.is_subtype(&minimal_type(&after), &minimal_type(&before)), "({})\n{source}", step.rule);
            assert!(authority(&after).is_subset(&authority(&before)), "({}) gains authority\n{source}", step.rule);
            if let Some(capability) = step.used.map(|var| platform_name(before.program(), var)) {
                assert!(authority(&before).contains(&capability), "x{capability} is not predicted\n{source}");
                used.push(capability);
            }
            rules_used.insert(step.rule);
            before = after;
        }
        assert!(is_answer_in_a_store(&reduction.to_program()), "reduction ends early\n{source}");
        assert_eq!(used, rules::used(&file), "{source}");
        rules_used
    });
    let all = [Rule::Apply, Rule::Tapply, Rule::Open, Rule::Rename, Rule::Lift];
    assert_eq!(rules_used.into_iter().flatten().collect::<HashSet<_>>(), all.into());
}

fn is_answer_in_a_store(program: &Program) -> bool {
    let Entry::Term { body, .. } = &program.entry else { return false };
    let is_stored = |stmt: &core::Stmt| matches!(stmt, core::Stmt::Let { value, .. } if value.op.is_value());
    body.stmts.iter().all(is_stored) && (body.result.op.is_value() || matches!(body.result.op, core::Op::Var(_)))
}

#[test]
fn printed_terms_read_back() {
    for_each_seed(400, |seed| {
        let original = parse(&well_typed_file(&mut Rng::with_seed(seed)).text());
        let printed = text::print(&original);
        assert_eq!(text::print(&parse(&printed)), printed);
        assert_eq!(check(parse(&printed)).term_type(), check(original).term_type(), "{printed}");
    });
}

#[test]
fn native_code_prints_the_capabilities_that_are_used() {
    for_each_seed(20, |seed| {
        let mut rng = Rng::with_seed(seed);
        let mut files = std::iter::repeat_with(|| well_typed_file(&mut rng));
        let file = files.find(|file| rules::used(file).len() > 2).expect("the supply is endless");
        let expected: String = rules::used(&file).iter().map(|name| format!("x{name}\n")).collect();
        let expected = Outcome::new(0, expected, "");
        let compared = Executables::build("term.core", &file.text()).and_then(|built| built.compare("", &expected));
        compared.unwrap_or_else(|fault| panic!("{fault}\n{}", file.text()));
    });
}
