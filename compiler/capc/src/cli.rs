//! The commands and their options.

use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use std::ffi::OsString;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  capc run hello.cc                    Build and run a program
  capc run wc.cc -- notes.txt          Pass it arguments
  capc build src -o tool               Build all the .cc files in a folder
  capc run --allow Console plugin.cc   Refuse a program that can use more than the console
  capc run --sandbox --allow Console,FileSystem=data:ro tool.cc
                                       Let it read one folder, and have Linux hold it to that
  capc fix Main.scala                  Add the clauses and capture sets that a program lacks
  capc repl                            Try things out, and see what each value captures
  capc emit types hello.cc             Show the inferred types and capture sets
  capc explain E0101                   Explain an error

Exit status: 0 success, 1 program refused or tests failed, 2 wrong usage or unreadable file, 70 a bug in capc.";

/// A compiler from capture-checked Scala to native code
#[derive(Parser)]
#[command(name = "capc", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Build a program and run it
    Run {
        #[command(flatten)]
        program: ProgramArgs,
        #[command(flatten)]
        confinement: ConfinementArgs,
        #[command(flatten)]
        level: LevelArgs,
        /// The program's arguments
        #[arg(last = true, value_name = "ARG")]
        args: Vec<OsString>,
    },
    /// Write an executable
    Build {
        #[command(flatten)]
        program: ProgramArgs,
        #[command(flatten)]
        confinement: ConfinementArgs,
        #[command(flatten)]
        code: CodeArgs,
        /// Put the C library in the executable, so that it needs no other file
        #[arg(long = "static")]
        is_static: bool,
        /// Where to write it [default: the first path's name, in the current folder]
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,
    },
    /// Check a program without building it
    Check {
        #[command(flatten)]
        program: ProgramArgs,
        #[command(flatten)]
        allow: AllowArgs,
    },
    /// Change the types and signatures in a refused program until it checks
    Fix(FixArgs),
    /// Show a program at one stage of compilation
    Emit(EmitArgs),
    /// Run a program in the reference evaluator
    Eval {
        #[command(flatten)]
        program: ProgramArgs,
        #[command(flatten)]
        allow: AllowArgs,
        /// Show each step and its rule on standard error
        #[arg(long)]
        trace: bool,
        /// The program's arguments
        #[arg(last = true, value_name = "ARG")]
        args: Vec<OsString>,
    },
    /// Enter a script one piece at a time, and see each value's capturing type
    Repl(ReplArgs),
    /// Run annotated programs, and compare what they do with their comments
    Test(TestArgs),
    /// List the platform capabilities that a program can use
    Authority {
        #[command(flatten)]
        program: ProgramArgs,
        #[command(flatten)]
        allow: AllowArgs,
        #[command(flatten)]
        report: ReportArgs,
    },
    /// Explain an error code
    Explain {
        /// A code, such as E0401
        code: String,
    },
    /// Start the language server on standard input and output
    Lsp {
        /// Accepted because many editors pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct ProgramArgs {
    /// The program: .cc or .scala files or folders of them, or one .core file
    #[arg(required = true, value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
    /// The `@main` def, or the object with a `main`, to start at if there are several
    #[arg(long, value_name = "NAME")]
    pub main: Option<String>,
    /// How to print errors and warnings
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    pub error_format: ErrorFormat,
}

#[derive(Args)]
pub struct ReplArgs {
    /// Files or folders to load first
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
    #[command(flatten)]
    pub allow: AllowArgs,
    /// How to print errors and warnings
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    pub error_format: ErrorFormat,
    /// The session's arguments
    #[arg(last = true, value_name = "ARG")]
    pub args: Vec<OsString>,
}

#[derive(Args)]
pub struct AllowArgs {
    /// Refuse the program if it can use any capability but these, such as Console,FileSystem=data:ro
    ///
    /// Console, Env, Clock, Entropy, FileSystem, Net and Process grant a whole capability. These narrow one:
    ///   FileSystem=DIR     only what lies under that folder, where the program's paths then start
    ///   FileSystem=DIR:ro  the same, only to read
    ///   FileSystem=:ro     all files, only to read
    ///   Net=HOST:PORT      only that address; write IPv6 as [::1]:8080
    ///   Process=PROGRAM    only that program
    ///   Env=NAME           the arguments, and only that variable
    /// The last three may be given several times.
    #[arg(long, value_name = "GRANTS", verbatim_doc_comment)]
    pub allow: Option<Vec<String>>,
}

#[derive(Args)]
pub struct ConfinementArgs {
    #[command(flatten)]
    pub allow: AllowArgs,
    /// Have Linux hold the program to its authority, and refuse to start where it cannot
    #[arg(long)]
    pub sandbox: bool,
}

#[derive(Args)]
pub struct LevelArgs {
    /// -O0 turns the optimiser off
    #[arg(short = 'O', value_name = "LEVEL", default_value_t = 1, value_parser = clap::value_parser!(u8).range(0..=3))]
    level: u8,
}

impl LevelArgs {
    pub fn optimise(&self) -> bool {
        self.level > 0
    }
}

#[derive(Args)]
pub struct CodeArgs {
    #[command(flatten)]
    pub level: LevelArgs,
    /// Generate code for another machine, such as aarch64-unknown-linux-gnu
    #[arg(long, value_name = "TRIPLE")]
    pub target: Option<String>,
}

#[derive(Args)]
pub struct FixArgs {
    #[command(flatten)]
    pub program: ProgramArgs,
    /// Print the changes as a diff, and write nothing
    #[arg(long)]
    pub dry_run: bool,
}

#[derive(Args)]
pub struct TestArgs {
    /// Programs, or folders of them
    #[arg(required = true, value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
    #[command(flatten)]
    pub level: LevelArgs,
    /// Rewrite the comments to say what the programs do
    #[arg(long)]
    pub bless: bool,
}

#[derive(Args)]
pub struct ReportArgs {
    /// Show a chain of uses for each
    #[arg(long)]
    pub why: bool,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct EmitArgs {
    pub stage: EmitStage,
    #[command(flatten)]
    pub program: ProgramArgs,
    /// Include the library
    #[arg(long)]
    pub all: bool,
    #[command(flatten)]
    pub code: CodeArgs,
    /// Write to this file [default: standard output, or NAME.o for obj]
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum EmitStage {
    /// The syntax tree
    Ast,
    /// Each definition with its inferred type
    Types,
    /// The calculus, with every capture set and box
    Core,
    /// Core without types and boxes
    Erased,
    /// The optimised program
    Opt,
    /// Each closure with its environment
    Closures,
    /// Cranelift's input
    Clif,
    /// Assembly
    Asm,
    /// The object file
    Obj,
    /// A page that shows the stages side by side
    Html,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum ErrorFormat {
    /// With the source lines
    #[default]
    Human,
    /// One line each
    Short,
    /// One JSON object a line
    Json,
}
