//! Keeps the part of `.eh_frame` that describes the functions which are left, so that debuggers can walk their frames.
//!
//! The section is a row of records, each of which starts with its length. A *common* record goes on with a zero. A
//! function's goes on with the distance back to its common record, and then with the function's address.

use super::image::Image;
use super::inputs::{Contents, Inputs, Relocation};
use rustc_hash::FxHashMap;

const PART: usize = Contents::UnwindTables as usize;
const FIELD: usize = size_of::<u32>();

pub fn add<'a>(image: &mut Image<'a>, inputs: &Inputs<'a>) -> Option<()> {
    for (index, section) in inputs.sections.iter().enumerate() {
        if section.contents == Some(Contents::UnwindTables) {
            let mut relocations: Vec<Relocation> = inputs.relocations(index).collect();
            relocations.sort_by_key(|relocation| relocation.offset);
            add_records(image, section.bytes, &relocations)?;
        }
    }
    // A record of no length ends the row.
    image.append(PART, &[0; FIELD], FIELD);
    Some(())
}

fn add_records<'a>(image: &mut Image<'a>, bytes: &[u8], mut relocations: &[Relocation<'a>]) -> Option<()> {
    let field = |at: usize| Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?) as usize);
    let mut common_records = FxHashMap::default();
    let mut start = 0;
    while let Some(length @ 1..) = field(start) {
        let (end, distance) = (start + FIELD + length, field(start + FIELD)?);
        let own = relocations.split_off(..relocations.partition_point(|relocation| relocation.offset < end))?;
        if distance == 0 {
            common_records.insert(start, image.append(PART, bytes.get(start..end)?, FIELD).offset);
        } else if image.place_of(own.first()?.target).is_some() {
            let copy = image.append(PART, bytes.get(start..end)?, FIELD);
            let distance = copy.offset + FIELD - common_records.get(&(start + FIELD).checked_sub(distance)?)?;
            image.parts[PART].bytes[copy.offset + FIELD..][..FIELD].copy_from_slice(&(distance as u32).to_le_bytes());
            // Any other relocation serves exceptions of the C++ kind, which nothing throws.
            image.relocate(copy.plus(own[0].offset - start), own[0])?;
        }
        start = end;
    }
    Some(())
}
