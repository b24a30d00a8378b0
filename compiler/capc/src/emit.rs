//! `capc emit`.

use crate::cli::{EmitArgs, EmitStage};
use crate::failure::{Failure, Outcome};
use crate::output::{self, Destination};
use crate::session::Session;
use crate::streams;
use capc_driver::input::is_core;
use capc_driver::{Analysis, Extent, Options, Stage};

pub fn emit(args: &EmitArgs) -> Outcome {
    let session = Session::open(&args.program)?;
    let (product, needs_file) = match args.stage {
        EmitStage::Obj => (output::OBJECT, true),
        EmitStage::Html => (output::PAGE, streams::OUTPUT.is_terminal()),
        EmitStage::Core => (output::CORE, false),
        _ => (output::LISTING, false),
    };
    if args.output.is_none() && !needs_file {
        return output::print(&contents(&session, args)?);
    }
    let destination = Destination::choose(args.output.clone(), &args.program.paths[0], product, &session.inputs)?;
    destination.write(&contents(&session, args)?)?;
    if args.stage == EmitStage::Html && args.output.is_none() {
        output::print(format!("wrote {}\n", destination.path.display()).as_bytes())?;
    }
    Ok(())
}

fn contents(session: &Session, args: &EmitArgs) -> Outcome<Vec<u8>> {
    let text = match args.stage {
        EmitStage::Ast => syntax(session, args)?,
        EmitStage::Types => types(session, args)?,
        EmitStage::Core => core(session, args)?,
        EmitStage::Erased => listings(session, Stage::Erased, args)?,
        EmitStage::Opt => listings(session, Stage::Opt, args)?,
        EmitStage::Closures => listings(session, Stage::Closures, args)?,
        EmitStage::Clif => listings(session, Stage::Clif, args)?,
        EmitStage::Asm => listings(session, Stage::Asm, args)?,
        EmitStage::Html => {
            let described = Options { describe: true, ..Options::default() };
            let (program, analysis) = session.verify(session.analyse(described)?)?;
            crate::html::page(program, analysis, &args.code.options())
                .map_err(|error| session.build_failure(error, program.sources))?
        }
        EmitStage::Obj => {
            let program = session.check_runnable()?;
            return program.object(&args.code.options()).map_err(|error| session.build_failure(error, program.sources));
        }
    };
    Ok(text.into_bytes())
}

fn syntax(session: &Session, args: &EmitArgs) -> Outcome<String> {
    let mut analysis = capc_driver::parse(&session.inputs);
    session.report(&analysis.diagnostics, &analysis.sources)?;
    if let Some(core) = &analysis.core {
        return Ok(capc_core::text::print(core));
    }
    let library = if args.all { Some(analysis.add_library()?) } else { None };
    let files: Vec<_> = analysis.files.iter().chain(library.iter().flat_map(|library| library.trees())).collect();
    let heading = |id| if files.len() > 1 { format!("// {}\n", analysis.sources[id].path) } else { String::new() };
    Ok(files.iter().map(|file| heading(file.id) + &capc_syntax::print(file)).collect())
}

fn types(session: &Session, args: &EmitArgs) -> Outcome<String> {
    let (program, analysis) = session.verify(session.analyse(Options {
        whole_library: args.all,
        describe: true,
        ..Options::default()
    })?)?;
    if let Some(ty) = program.term_type() {
        return Ok(ty + "\n");
    }
    if session.inputs.iter().any(|input| is_core(&input.path)) {
        return Err(Failure::Usage("a `.core` file has no inferred types: they are all written in it".to_owned()));
    }
    Ok(definitions(analysis))
}

fn definitions(analysis: &Analysis) -> String {
    analysis
        .definitions
        .iter()
        .filter(|definition| !definition.is_param)
        .map(|definition| format!("{}{}\n", "  ".repeat(definition.depth), definition.text))
        .collect()
}

fn core(session: &Session, args: &EmitArgs) -> Outcome<String> {
    let analysis = session.analyse(Options { whole_library: args.all, ..Options::default() })?;
    let text = analysis.core.as_ref().map(|core| {
        if args.all { capc_core::text::print(core) } else { capc_core::text::print_user_code(core, &analysis.sources) }
    });
    let text = text.unwrap_or_default();
    match session.verify(analysis) {
        Ok(_) => Ok(text),
        // The Core that the kernel should not have refused is what shows the bug.
        Err(bug @ Failure::Internal(_)) => output::print(text.as_bytes()).and(Err(bug)),
        Err(failure) => Err(failure),
    }
}

fn listings(session: &Session, stage: Stage, args: &EmitArgs) -> Outcome<String> {
    let program = if matches!(stage, Stage::Opt | Stage::Clif | Stage::Asm) {
        session.check_runnable()?
    } else {
        session.check()?
    };
    let listings = program
        .listings(stage, &args.code.options(), if args.all { Extent::WithLibrary } else { Extent::User })
        .map_err(|error| session.build_failure(error, program.sources))?;
    Ok(listings.into_iter().map(|listing| listing.text).collect::<Vec<_>>().join("\n"))
}
