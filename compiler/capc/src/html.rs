//! `capc emit html`: one page with the source beside each later stage.

mod markup;
mod units;

use capc_driver::{Analysis, BuildError, BuildOptions, Extent, Listing, Program, Stage};
use markup::{escaped, highlighted};
use std::fmt::Write;
use units::Units;

const STYLE: &str = include_str!("html/page.css");
const SCRIPT: &str = include_str!("html/page.js");
/// How every page starts.
pub const SIGNATURE: &str = "<!doctype html><!-- capc -->";

pub fn page(program: Program, analysis: &Analysis, options: &BuildOptions) -> Result<String, BuildError> {
    let units = Units::of(analysis);
    let core = capc_core::text::print_pieces(program.checked.program(), program.sources);
    let core: Vec<Listing> = core.into_iter().map(|(span, text)| Listing { span, text }).collect();
    let mut panes = source_pane(analysis, &units);
    panes += &pane("Core", &blocks(&core, &units, highlighted), "It has no Core of its own.");
    let closures = program.listings(Stage::Closures, options, Extent::User)?;
    panes += &pane("Closures", &blocks(&closures, &units, highlighted), "It has no closures.");
    for (title, stage) in [("CLIF", Stage::Clif), ("Assembly", Stage::Asm)] {
        panes += &if program.missing_main().is_none() {
            pane(title, &machine_blocks(program, stage, options, &units)?, "<code>main</code> does not reach it.")
        } else {
            pane(title, "<p>A program without <code>main</code> has no machine code.</p>", "")
        };
    }
    let choices: String =
        units.names().map(|(unit, name)| format!("<option value=\"{unit}\">{}</option>", escaped(name))).collect();
    let title = analysis.sources.files().next().map(|(_, file)| escaped(&file.path)).unwrap_or_default();
    Ok(format!(
        "{SIGNATURE}\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title>{title}</title>\n<style>\n{STYLE}</style></head>\n\
         <body><header><h1>{title}</h1>\n\
         <label>Function <select id=\"function\"><option value=\"\">all</option>{choices}</select></label>\n\
         <span class=\"set\">capture sets</span> <span class=\"box\">boxes</span></header>\n\
         <main>{panes}</main>\n<script>\n{SCRIPT}</script></body></html>\n"
    ))
}

fn pane(title: &str, contents: &str, if_absent: &str) -> String {
    format!(
        "<section><h2>{title}</h2><div class=\"scroll\">{contents}<p class=\"absent\" hidden>{if_absent}</p></div></section>\n"
    )
}

fn block(unit: Option<usize>, markup: &str) -> String {
    format!("<pre data-unit=\"{}\">{markup}</pre>", unit.map(|unit| unit.to_string()).unwrap_or_default())
}

fn blocks(listings: &[Listing], units: &Units, markup: fn(&str) -> String) -> String {
    listings.iter().map(|listing| block(units.around(listing.span), &markup(&listing.text))).collect()
}

/// A function that the optimiser has inlined everywhere is shown as it is without the optimiser.
fn machine_blocks(program: Program, stage: Stage, options: &BuildOptions, units: &Units) -> Result<String, BuildError> {
    let listings = program.listings(stage, options, Extent::User)?;
    let mut markup = blocks(&listings, units, escaped);
    if options.optimise {
        let present: std::collections::HashSet<_> = listings.iter().map(|listing| units.around(listing.span)).collect();
        let mut inlined =
            program.listings(stage, &BuildOptions { optimise: false, ..options.clone() }, Extent::User)?;
        inlined.retain(|listing| !present.contains(&units.around(listing.span)));
        markup +=
            &blocks(&inlined, units, |text| format!("<em>Inlined or removed. With -O0 it is:</em>\n{}", escaped(text)));
    }
    Ok(markup)
}

fn source_pane(analysis: &Analysis, units: &Units) -> String {
    let mut contents = String::new();
    for (id, file) in analysis.sources.files().filter(|(_, file)| !file.is_library) {
        _ = write!(contents, "<h3>{}</h3><pre class=\"source\">", escaped(&file.path));
        let mut start = 0;
        for line in file.text.split_inclusive('\n') {
            let code = start + line.len() - line.trim_start_matches([' ', '\t']).len();
            let unit =
                units.around(capc_span::Span::new(id, code, code)).map(|unit| format!(" data-line-of=\"{unit}\""));
            _ = write!(contents, "<span class=\"line\"{}>{}</span>", unit.unwrap_or_default(), highlighted(line));
            start += line.len();
        }
        contents += "</pre>";
    }
    pane("Source", &contents, "")
}
