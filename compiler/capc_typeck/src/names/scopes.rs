//! The tree of frames, and the one in which checking now stands.

use super::imports::Import;
use crate::names::Names;
use crate::symbols::{PackageId, TermId};
use crate::types::{ClassId, Type, VarId};
use capc_core::PrimaryMap;
use capc_span::FileId;
use std::ops::Index;

/// A frame, together with all the frames around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ScopeId(u32);
cranelift_entity::entity_impl!(ScopeId);

pub struct Frame<'a> {
    pub parent: Option<ScopeId>,
    pub kind: FrameKind<'a>,
    pub in_library: bool,
}

pub enum FrameKind<'a> {
    Package(PackageId),
    Import(Box<Import<'a>>),
    /// A block, a case, or the parameters of a def or a lambda.
    Local(Box<Names>),
    Class {
        class: ClassId,
        this: VarId,
        ty: Box<Type>,
    },
    /// What lies inside is moved out of the classes around it, and cannot use their `this` directly. An inner class
    /// names itself here, and reaches them through its outer parameter.
    Lifted(Option<ClassId>),
    /// The header of a class, which may use what is private to its companion.
    Header(ClassId),
    /// The body of a definition that runs as a function of its own.
    Body(TermId),
    /// The body of a lambda, or a by-name argument.
    Delayed,
}

impl ScopeId {
    /// The frame of the library's root package, which lies around all others.
    pub const ROOT: ScopeId = ScopeId(0);
}

/// A frame outlives the walk that made it, since a definition in it may be checked at any later time.
pub struct Scopes<'a> {
    frames: PrimaryMap<ScopeId, Frame<'a>>,
    current: ScopeId,
    /// The files with `import scala.language.uncheckedExceptions`.
    pub unchecked_files: Vec<FileId>,
}

impl<'a> Index<ScopeId> for Scopes<'a> {
    type Output = Frame<'a>;

    fn index(&self, frame: ScopeId) -> &Frame<'a> {
        &self.frames[frame]
    }
}

impl<'a> Scopes<'a> {
    pub fn new(root: PackageId) -> Scopes<'a> {
        let mut frames = PrimaryMap::new();
        let current = frames.push(Frame { parent: None, kind: FrameKind::Package(root), in_library: true });
        Scopes { frames, current, unchecked_files: Vec::new() }
    }

    pub fn current(&self) -> ScopeId {
        self.current
    }

    /// Gives the scope that was current.
    pub fn enter(&mut self, scope: ScopeId) -> ScopeId {
        std::mem::replace(&mut self.current, scope)
    }

    pub fn new_frame(&mut self, parent: ScopeId, kind: FrameKind<'a>) -> ScopeId {
        let in_library = self.frames[parent].in_library;
        self.frames.push(Frame { parent: Some(parent), kind, in_library })
    }

    pub fn new_local_frame(&mut self, parent: ScopeId) -> ScopeId {
        self.new_frame(parent, FrameKind::Local(Box::default()))
    }

    pub fn new_user_root(&mut self, library: ScopeId, package: PackageId) -> ScopeId {
        self.frames.push(Frame { parent: Some(library), kind: FrameKind::Package(package), in_library: false })
    }

    /// Puts the class whose header has this frame into another scope.
    pub fn move_class(&mut self, header: ScopeId, scope: ScopeId) {
        let mut outermost = header;
        while let Some(parent) = self.frames[outermost].parent
            && matches!(self.frames[parent].kind, FrameKind::Header(_) | FrameKind::Lifted(_))
        {
            outermost = parent;
        }
        self.frames[outermost].parent = Some(scope);
    }

    pub(super) fn kind_mut(&mut self, frame: ScopeId) -> &mut FrameKind<'a> {
        &mut self.frames[frame].kind
    }

    pub fn all(&self) -> impl Iterator<Item = ScopeId> + use<> {
        self.frames.keys()
    }

    pub fn in_library(&self) -> bool {
        self.frames[self.current].in_library
    }

    /// The current frame and those around it, innermost first.
    pub fn enclosing(&self) -> impl Iterator<Item = ScopeId> + '_ {
        self.outwards(self.current)
    }

    pub fn outwards(&self, frame: ScopeId) -> impl Iterator<Item = ScopeId> + '_ {
        std::iter::successors(Some(frame), |&frame| self.frames[frame].parent)
    }

    /// The frame itself, or for an import the frame of the definitions beside it.
    pub fn home(&self, mut frame: ScopeId) -> ScopeId {
        while let (FrameKind::Import(_), Some(parent)) = (&self.frames[frame].kind, self.frames[frame].parent) {
            frame = parent;
        }
        frame
    }
}
