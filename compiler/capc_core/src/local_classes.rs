//! Local classes that are the same in every run of their block.

use crate::{Capture, ClassId, Part, Program, Shape, Type};

impl Program {
    /// Whether the class's declaration names nothing from the run of its block: no variable or type variable but its
    /// own, and no local class but others of this kind from the same block. `home` gives the block of a local class.
    pub fn is_closed<Block: PartialEq>(&self, class: ClassId, home: impl Fn(ClassId) -> Option<Block>) -> bool {
        let mut reached = vec![class];
        let mut next = 0;
        while let Some(&id) = reached.get(next) {
            next += 1;
            let declaration = &self.classes[id];
            let own = declaration.constructor();
            let mut is_closed = true;
            for ty in self.declared_types(id) {
                ty.visit(None, |part, _| match part {
                    Part::Capture(Capture::Var(var)) => {
                        is_closed &= var == declaration.this
                            || own.params.iter().any(|param| param.var == var)
                            || own.type_params.iter().any(|param| param.set == Some(var));
                    }
                    Part::Shape(Shape::Var(var)) => is_closed &= own.type_params.iter().any(|param| param.var == *var),
                    Part::Shape(&Shape::Class(other, _)) if home(other).is_some() && !reached.contains(&other) => {
                        is_closed &= home(other) == home(class);
                        reached.push(other);
                    }
                    _ => {}
                });
            }
            if !is_closed {
                return false;
            }
        }
        true
    }

    /// Every type and set in the class's declaration.
    fn declared_types(&self, id: ClassId) -> Vec<Type> {
        let class = &self.classes[id];
        let sets = Type::new(class.uses.union(&class.this_bound), Shape::Top);
        let mut types = vec![Shape::from(class.constructor().signature(self, &sets)).pure()];
        types.extend(class.ancestors.iter().map(|(ancestor, args)| Shape::Class(*ancestor, args.clone()).pure()));
        types.extend(class.fields.iter().map(|&field| self.fields[field].ty.clone()));
        let methods = class.methods.iter().map(|&method| &self.methods[method]);
        types.extend(methods.map(|method| Shape::from(method.header.signature(self, &method.result)).pure()));
        types
    }
}
