//! The edits that make a mutant. They know what is in scope, and leave all else for the kernel to judge.

use super::sites::{Scope, Site, visit};
use super::type_edits::{Everywhere, TypeEditor};
use capc_core::{
    After, CaptureSet, Class, ClassId, DefKind, Literal, Name, Op, Place, Prim, Program, Rewrite, Shape, Stmt, VarId,
    Variance,
};
use capc_kernel::Checked;
use capc_span::SourceMap;
use fastrand::Rng;
use std::mem::{self, discriminant};

/// How likely a site is to be edited. Those that a program has few of count for more.
fn weight(site: &Site, scope: &Scope) -> usize {
    match site {
        Site::Op(Op::Invoke { after: Some(_), .. }) => 48,
        Site::Op(op) if may_rename_element(op, scope) => 12,
        Site::Stmt(stmts, at) if matches!(&stmts[*at], Stmt::Let { value, .. } if may_rename_element(&value.op, scope)) => {
            48
        }
        Site::Op(Op::InitParent(..)) | Site::Class(_) => 8,
        Site::Set(_) | Site::Shape(_) | Site::Type(_) => 4,
        Site::Stmt(..) => 3,
        Site::Operand(_) | Site::Field(_) => 2,
        Site::Op(_) | Site::Def(_) | Site::Method(_) => 1,
    }
}

fn has_element_type(prim: Prim) -> bool {
    matches!(prim, Prim::CellNew | Prim::CellGet | Prim::CellSet | Prim::ArrayNew | Prim::ArrayGet | Prim::ArraySet)
}

/// Whether it works on an array or a cell, where a type variable could be another name for the type of the elements.
pub fn may_rename_element(op: &Op, scope: &Scope) -> bool {
    !scope.type_vars.is_empty() && matches!(op, Op::Prim(prim, _) if has_element_type(*prim))
}

/// The program with one edit, or nothing if the site that was picked has no edit of the kind that was picked.
pub fn mutant(parent: &Checked, sources: &SourceMap, rng: &mut Rng) -> Option<Program> {
    let mut program = parent.program().clone();
    let mut total = 0;
    visit(&mut program, sources, &mut |site, scope| total += weight(&site, scope));
    let (mut ahead, mut outcome) = (Some(rng.usize(..total)), None);
    let mut added_vars = 0;
    visit(&mut program, sources, &mut |site, scope| {
        let Some(distance) = ahead else { return };
        ahead = distance.checked_sub(weight(&site, scope));
        if ahead.is_none() {
            let mut editor = Editor { types: TypeEditor { parent, scope, rng }, added_vars: 0, everywhere: None };
            outcome = editor.edit(site).map(|()| editor.everywhere);
            added_vars = editor.added_vars;
        }
    });
    (0..added_vars).for_each(|_| _ = program.vars.push(Name::default()));
    if let Some(mut everywhere) = outcome? {
        visit(&mut program, sources, &mut |site, _| match site {
            Site::Type(ty) => *ty = everywhere.apply(ty),
            Site::Shape(shape) => *shape = everywhere.apply_shape(shape),
            Site::Set(set) => *set = everywhere.set(set, Place::TOP).unwrap_or_else(|| set.clone()),
            _ => {}
        });
        if !everywhere.has_replaced {
            return None;
        }
    }
    Some(program)
}

/// The program without one of its statements, unless it has fewer than that.
pub fn without_statement(program: &Program, sources: &SourceMap, index: usize) -> Option<Program> {
    let (mut program, mut seen) = (program.clone(), 0);
    visit(&mut program, sources, &mut |site, _| {
        if let Site::Stmt(stmts, at) = site {
            if seen == index {
                stmts.remove(at);
            }
            seen += 1;
        }
    });
    if seen > index { Some(program) } else { None }
}

pub struct Editor<'a> {
    pub types: TypeEditor<'a>,
    pub added_vars: usize,
    /// An edit that needs a walk of its own.
    everywhere: Option<Everywhere>,
}

pub fn change<T: PartialEq>(place: &mut T, new: T) -> Option<()> {
    if *place == new {
        return None;
    }
    *place = new;
    Some(())
}

fn flip(flag: &mut bool) -> Option<()> {
    change(flag, !*flag)
}

/// Whether a value of one shape stands a fair chance where the other is wanted.
pub fn resembles(program: &Program, found: &Shape, wanted: &Shape) -> bool {
    match (found, wanted) {
        (Shape::Class(found, _), Shape::Class(wanted, _)) => {
            program.linearization(*found).any(|class| program.linearization(*wanted).any(|other| other == class))
        }
        (Shape::Builtin(found, _), Shape::Builtin(wanted, _)) => found == wanted,
        (Shape::Function(found), Shape::Function(wanted)) => found.params.len() == wanted.params.len(),
        _ => discriminant(found) == discriminant(wanted),
    }
}

impl<'a> Editor<'a> {
    pub fn program(&self) -> &'a Program {
        self.types.parent.program()
    }

    pub fn roll(&mut self, sides: u8) -> u8 {
        self.types.rng.u8(..sides)
    }

    fn edit(&mut self, site: Site) -> Option<()> {
        match site {
            Site::Operand(var) => change(var, self.similar_var(*var)?),
            Site::Set(set) if self.roll(4) == 0 => self.replace_everywhere(set),
            Site::Type(ty) if self.roll(4) == 0 => self.replace_everywhere(&ty.captures),
            Site::Set(set) => change(set, self.types.set(set)),
            Site::Type(ty) => change(ty, self.types.ty(ty)),
            Site::Shape(shape) => change(shape, self.types.ty(&shape.clone().pure()).shape),
            Site::Op(op) => self.op(op),
            Site::Stmt(stmts, index) => self.stmt(stmts, index),
            Site::Def(def) => {
                change(&mut def.kind, self.types.rng.choice([DefKind::Plain, DefKind::Lazy, DefKind::Object])?)
            }
            Site::Class(class) => self.class(class),
            Site::Field(field) => flip(if self.roll(2) == 0 { &mut field.own } else { &mut field.mutable }),
            Site::Method(method) => flip(if self.roll(2) == 0 { &mut method.own } else { &mut method.lazy }),
        }
    }

    fn similar_var(&mut self, old: VarId) -> Option<VarId> {
        let (program, wanted, is_wild) = (self.program(), &self.types.parent.type_of(old).shape, self.roll(8) == 0);
        self.types.var(|var, ty| var != old && (is_wild || resembles(program, &ty.shape, wanted)))
    }

    fn replace_everywhere(&mut self, set: &CaptureSet) -> Option<()> {
        let victim = self.types.rng.choice(set.vars().collect::<Vec<_>>())?;
        let replacement = self.types.set(&CaptureSet::of(victim));
        self.everywhere = Some(Everywhere { victim, replacement, has_replaced: false });
        Some(())
    }

    fn relative(&mut self, class: ClassId) -> Option<ClassId> {
        let (program, shape) = (self.program(), |class| Shape::Class(class, [].into()));
        let related =
            self.types.scope.classes.iter().filter(|&&other| resembles(program, &shape(other), &shape(class)));
        self.types.rng.choice(related.collect::<Vec<_>>()).copied()
    }

    fn op(&mut self, op: &mut Op) -> Option<()> {
        let program = self.program();
        *op = match (self.roll(3), &mut *op) {
            (0, &mut Op::Var(var)) => Op::Box(var),
            (_, &mut Op::Var(var)) => Op::Unbox(self.types.set(&CaptureSet::empty()), var),
            (_, &mut (Op::Box(var) | Op::Unbox(_, var))) => Op::Var(var),
            (0, &mut Op::Get(object, field)) => Op::Peek(object, field),
            (_, &mut Op::Peek(object, field)) => Op::Get(object, field),
            (_, Op::Get(_, field) | Op::Set(_, field, _) | Op::InitField(field, _)) => {
                return change(field, *self.types.rng.choice(&program.classes[program.fields[*field].owner].fields)?);
            }
            (_, Op::Prim(prim, args)) if has_element_type(*prim) => {
                let element = args.types.first_mut()?;
                return change(element, self.types.synonym(element)?);
            }
            (_, Op::Literal(Literal::Int(number))) => return change(number, self.types.rng.i32(-1..3)),
            (_, Op::Call { narrow, .. }) | (0, Op::Invoke { narrow, after: None, .. }) => return flip(narrow),
            (1, Op::Invoke { method, .. }) => {
                let old = &program.methods[*method];
                let methods = &program.classes[self.relative(old.owner)?].methods;
                let namesake = methods.iter().find(|&&other| program.methods[other].name.text == old.name.text);
                return change(method, *namesake.or(self.types.rng.choice(methods))?);
            }
            (_, Op::Invoke { method, after, .. }) => {
                let start = self.relative(program.methods[*method].owner);
                let start = start.map(if self.roll(2) == 0 { After::Class } else { After::AllBefore });
                return change(after, if self.roll(4) == 0 { None } else { start });
            }
            (_, Op::New(class, _)) => return change(class, self.relative(*class)?),
            (_, Op::InitParent(_, values)) => {
                let value = self.types.rng.choice(values)?;
                return change(value, self.similar_var(*value)?);
            }
            (_, Op::If { then: first, otherwise: second, .. } | Op::Finally { body: first, finalizer: second, .. }) => {
                mem::swap(first, second);
                return Some(());
            }
            (_, Op::Match { cases, .. }) if cases.len() > 1 => {
                cases.rotate_left(1);
                return Some(());
            }
            _ => return None,
        };
        Some(())
    }

    fn class(&mut self, class: &mut Class) -> Option<()> {
        let rng = &mut *self.types.rng;
        match rng.u8(..6) {
            0 | 1 => {
                let first = rng.usize(..class.ancestors.len().max(1));
                class.ancestors.get_mut(first..first + 2)?.swap(0, 1);
            }
            2 => {
                let variance = rng.choice([Variance::Covariant, Variance::Contravariant, Variance::Invariant])?;
                return change(&mut rng.choice(&mut class.type_params)?.0, variance);
            }
            4 => class.is_capability ^= true,
            3 => _ = rng.choice(&mut class.params)?.field.take()?,
            _ => _ = class.methods.remove(rng.choice(0..class.methods.len())?),
        }
        Some(())
    }
}
