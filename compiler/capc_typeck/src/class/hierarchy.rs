//! Which classes a class extends. This needs names alone, so it comes before any type argument is looked at.

use crate::prelude::*;

impl<'a> Checker<'a> {
    /// The class, then its ancestors.
    pub fn lineage(&mut self, class: ClassId) -> Vec<ClassId> {
        self.complete_ancestry(class);
        std::iter::once(class).chain(self.program.classes[class].linearization.iter().copied()).collect()
    }

    pub fn derives(&mut self, class: ClassId, ancestor: ClassId) -> bool {
        class == ancestor || {
            self.complete_ancestry(class);
            self.program.classes[class].linearization.contains(&ancestor)
        }
    }

    pub fn is_trait(&self, class: ClassId) -> bool {
        self.program.classes[class].kind == ClassKind::Trait
    }

    pub fn is_sealed(&self, class: ClassId) -> bool {
        self.classes[class].flavor == Flavor::Enum || self.classes[class].modifiers.has(Modifier::Sealed)
    }

    pub fn is_final(&self, class: ClassId) -> bool {
        let info = &self.classes[class];
        info.modifiers.has(Modifier::Final) || info.enumeration.is_some() || matches!(info.flavor, Flavor::Object(_))
    }

    /// The nearest ancestor that is no trait.
    pub fn superclass(&self, class: ClassId) -> Option<ClassId> {
        self.program.classes[class].linearization.iter().copied().find(|&ancestor| !self.is_trait(ancestor))
    }

    pub fn complete_ancestry(&mut self, class: ClassId) {
        if self.classes[class].ancestry != Progress::Waiting {
            return;
        }
        if let Some(owner) = self.classes[class].owner {
            self.complete_ancestry(owner);
            if self.classes[class].ancestry != Progress::Waiting {
                return;
            }
        }
        self.classes[class].ancestry = Progress::Running;
        let ClassInfo { template, header_scope, enumeration, .. } = self.classes[class];
        let written = template.map_or(&[][..], |template| &template.parents);
        self.open_ancestries += 1;
        let named: Vec<_> =
            self.isolated(header_scope, |this| written.iter().map(|parent| this.parent_class(&parent.ty)).collect());
        self.open_ancestries -= 1;

        if let Some(enumeration) = enumeration.filter(|enumeration| !named.contains(&Some(*enumeration))) {
            self.add_parent(class, enumeration, None);
        }
        for (parent, syntax) in named.into_iter().zip(written) {
            match parent {
                Some(parent)
                    if matches!(self.program.classes[parent].builtin, Some(Builtin::AnyRef | Builtin::Matchable)) => {}
                Some(parent) if self.admit_parent(class, parent, syntax.ty.span) => {
                    self.add_parent(class, parent, Some(syntax))
                }
                _ => self.classes[class].has_broken_parent = true,
            }
        }
        self.classes[class].ancestry = Progress::Done;
        self.generate_members(class);
    }

    pub fn add_parent(&mut self, class: ClassId, parent: ClassId, syntax: Option<&'a ast::Parent>) {
        let mut linearization = self.lineage(parent);
        let known = &self.program.classes[class].linearization;
        linearization.retain(|ancestor| !known.contains(ancestor));
        linearization.extend(known);
        self.program.classes[class].linearization = linearization;
        self.program.classes[class].is_capability |= self.program.classes[parent].is_capability;
        self.classes[class].has_broken_parent |= self.classes[parent].has_broken_parent;
        self.classes[class].parents.push((parent, syntax));
        self.classes[parent].children.push(class);
    }

    /// Gives `None` after an error.
    fn parent_class(&mut self, ty: &'a ast::Type) -> Option<ClassId> {
        let resolved = match &ty.kind {
            ast::TypeKind::Annotated { ty, .. } | ast::TypeKind::Capturing { ty, .. } => return self.parent_class(ty),
            ast::TypeKind::Named { path, .. } => match self.type_name(path)?.name {
                TypeName::Class(class) => return Some(class),
                TypeName::Any => return Some(self.builtin_class(Builtin::AnyRef)),
                TypeName::Alias(alias) => self.expansion(alias).1,
                TypeName::Nothing | TypeName::Param(_) => Type::NOTHING,
            },
            _ => self.written_type(ty),
        };
        match resolved.shape {
            Shape::Class(class, _) => return Some(class),
            Shape::Error => {}
            Shape::Function(function) => {
                let class = self.function_class(&function);
                if class.is_none() {
                    let error = Diagnostic::error(
                        codes::FUNCTION_PARENT,
                        ty.span,
                        "a class can extend only a plain function type of at most three parameters",
                    );
                    self.report(
                        error.help(
                            "give the class an `apply` method, and pass `value.apply` where a function is needed",
                        ),
                    );
                }
                return class;
            }
            _ => self.error(codes::PARENT, ty.span, "only a class or a trait can be extended"),
        }
        None
    }

    fn ancestors_with(&mut self, class: ClassId, parent: ClassId) -> usize {
        let added = self.lineage(parent);
        let known = &self.program.classes[class].linearization;
        known.len() + added.iter().filter(|ancestor| !known.contains(ancestor)).count()
    }

    fn admit_parent(&mut self, class: ClassId, parent: ClassId, span: Span) -> bool {
        self.complete_ancestry(parent);
        let name = self.class_name(parent);
        if self.classes[parent].ancestry == Progress::Running {
            self.error(codes::CYCLE, span, format!("`{name}` would be its own ancestor"));
            return false;
        }
        if self.ancestors_with(class, parent) > capc_core::MAX_ANCESTORS {
            if !self.classes[parent].has_broken_parent {
                self.error(
                    codes::TYPE_SIZE,
                    span,
                    format!("a class can have at most {} ancestors", capc_core::MAX_ANCESTORS),
                );
            }
            return false;
        }
        let is_first = self.classes[class].parents.is_empty();
        let needed = if self.is_trait(parent) { self.superclass(parent) } else { None };
        let problem = if self.program.classes[parent].builtin.is_some() {
            format!("`{name}` is built in, and cannot be extended")
        } else if self.is_final(parent) {
            format!("`{name}` is final")
        } else if self.classes[parent].flavor == Flavor::Enum && self.classes[class].enumeration != Some(parent) {
            format!("`{name}` is an enum, and only its cases extend it")
        } else if self.is_sealed(parent)
            && self.program.classes[parent].span.file != span.file
            && self.sources.is_user_code(span)
        {
            format!("`{name}` is sealed, and can be extended only in its own file")
        } else if self.classes[class].parents.iter().any(|(known, _)| *known == parent) {
            format!("`{name}` is inherited twice")
        } else if !is_first && !self.is_trait(parent) {
            format!("`{name}` is a class, so it can only be the first parent")
        } else if let Some(needed) =
            needed.filter(|&needed| !is_first && !self.program.classes[class].linearization.contains(&needed))
        {
            format!("`{name}` can only be mixed into a subclass of `{}`", self.class_name(needed))
        } else if self.classes[class].is_case
            && self.lineage(parent).iter().any(|&ancestor| self.classes[ancestor].is_case)
        {
            format!("a case class cannot extend the case class `{name}`")
        } else {
            return true;
        };
        self.error(codes::PARENT, span, problem);
        false
    }

    /// All classes that extend a sealed class directly.
    pub fn children(&mut self, class: ClassId) -> Vec<ClassId> {
        let file = self.program.classes[class].span.file;
        // For `sealed`, the whole library counts as one file.
        let is_library = !self.sources.is_user_code(self.program.classes[class].span);
        if self.linked_files.insert(file) {
            for other in self.classes.keys() {
                let span = self.program.classes[other].span;
                if (span.file == file || is_library && !self.sources.is_user_code(span))
                    && !self.classes[other].is_local
                {
                    self.complete_ancestry(other);
                }
            }
        }
        let mut children = self.classes[class].children.clone();
        children.sort_unstable();
        children
    }
}
