//! The processors that code can be generated for, and Cranelift's settings for each.

use crate::{Error, Options};
use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use target_lexicon::{Aarch64Architecture, Architecture, Environment, OperatingSystem, Triple};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    X86_64,
    Aarch64,
    Riscv64,
}

impl Target {
    pub const ALL: [Target; 3] = [Target::X86_64, Target::Aarch64, Target::Riscv64];
    /// The one that capc runs on, and has a runtime for.
    pub const HOST: Target = if cfg!(target_arch = "aarch64") { Target::Aarch64 } else { Target::X86_64 };

    pub fn parse(name: Option<&str>) -> Result<Target, Error> {
        let Some(name) = name else { return Ok(Target::HOST) };
        let is_linux = |triple: &Triple| {
            triple.operating_system == OperatingSystem::Linux
                && matches!(triple.environment, Environment::Gnu | Environment::Unknown)
        };
        match name.parse().ok().filter(is_linux).map(|triple| triple.architecture) {
            Some(Architecture::X86_64) => Ok(Target::X86_64),
            Some(Architecture::Aarch64(Aarch64Architecture::Aarch64)) => Ok(Target::Aarch64),
            Some(Architecture::Riscv64(_)) => Ok(Target::Riscv64),
            _ => Err(Error::UnknownTarget(name.into())),
        }
    }

    pub fn triple(self) -> &'static str {
        match self {
            Target::X86_64 => "x86_64-unknown-linux-gnu",
            Target::Aarch64 => "aarch64-unknown-linux-gnu",
            Target::Riscv64 => "riscv64gc-unknown-linux-gnu",
        }
    }

    /// Whether a register holds the heap pointer. Cranelift cannot set one aside on RISC-V.
    pub fn pins_heap_pointer(self) -> bool {
        self != Target::Riscv64
    }

    /// Whether Cranelift has an instruction that switches stacks.
    pub fn switches_stacks_inline(self) -> bool {
        self == Target::X86_64
    }

    pub fn isa(self, options: &Options) -> Result<OwnedTargetIsa, Error> {
        let switch = |on: bool| if on { "true" } else { "false" };
        let mut shared = settings::builder();
        // Every symbol is declared near, which gives position-independent code without `is_pic` and its GOT.
        for (name, value) in [
            ("opt_level", if options.optimise { "speed" } else { "none" }),
            ("enable_verifier", switch(options.verify)),
            ("enable_pinned_reg", switch(self.pins_heap_pointer())),
            ("enable_multi_ret_implicit_sret", "true"),
            ("enable_probestack", "true"),
            ("probestack_strategy", "inline"),
            ("preserve_frame_pointers", "true"),
            ("stack_switch_model", "basic"),
            ("unwind_info", "false"),
        ] {
            shared.set(name, value).map_err(Error::internal)?;
        }
        let mut builder = isa::lookup_by_name(self.triple()).map_err(Error::internal)?;
        if self == Target::X86_64 {
            // Not this machine's features, so that an executable can be copied to another.
            builder.enable("x86-64-v2").map_err(Error::internal)?;
        }
        builder.finish(settings::Flags::new(shared)).map_err(Error::internal)
    }
}
