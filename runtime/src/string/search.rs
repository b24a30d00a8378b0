//! Finding the first place at which one string occurs in another.

const LOW_BITS: u64 = u64::from_le_bytes([0x01; 8]);
const HIGH_BITS: u64 = u64::from_le_bytes([0x80; 8]);

pub(super) fn in_units<Unit: Copy + Into<u32>, Part: Copy + Into<u32>>(text: &[Unit], part: &[Part]) -> Option<usize> {
    let Some(&first) = part.first() else { return Some(0) };
    let matches = |window: &[Unit]| window.iter().zip(part).all(|(&a, &b)| a.into() == b.into());
    text.windows(part.len()).position(|window| window[0].into() == first.into() && matches(window))
}

/// Tries eight places at once. Four bytes of `part` are each repeated across a word, and compared with the word of
/// `text` that lies as far ahead as the byte does in `part`. Only a place where all four agree is compared in full.
pub(super) fn in_bytes(text: &[u8], part: &[u8]) -> Option<usize> {
    let Some(last) = part.len().checked_sub(1) else { return Some(0) };
    let probes = [0, last / 3, last - last / 3, last].map(|offset| (offset, LOW_BITS * u64::from(part[offset])));
    let mut start = 0;
    while let Some(window) = text.get(start..start + last + 8) {
        let word_at = |offset: usize| window[offset..].first_chunk().map_or(0, |&bytes| u64::from_le_bytes(bytes));
        let differences = probes.iter().fold(0, |all, &(offset, repeated)| all | (word_at(offset) ^ repeated));
        // This marks each byte that is zero, and may mark others above the first.
        let mut candidates = differences.wrapping_sub(LOW_BITS) & !differences & HIGH_BITS;
        while candidates != 0 {
            let place = candidates.trailing_zeros() as usize / 8;
            if window[place..].iter().zip(part).all(|(a, b)| a == b) {
                return Some(start + place);
            }
            candidates &= candidates - 1;
        }
        start += 8;
    }
    in_units(&text[start..], part).map(|place| start + place)
}
