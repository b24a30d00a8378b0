//! Telling from a string literal whether its author meant a pattern or plain text.

use super::check;

/// Programs rely on every other literal being text, so a form belongs here only if nobody could mean it as text.
pub fn is_plainly_a_pattern(text: &str) -> bool {
    let has_escape =
        text.split('\\').skip(1).any(|after| after.starts_with(|c: char| "sSwWdDb.|+*?()[]{}^$".contains(c)));
    let has_class = text.find('[').is_some_and(|open| text[open..].find(']').is_some_and(|close| close > 1));
    let repeats = text.chars().count() > 1
        && text.ends_with(['+', '*'])
        && text.chars().rev().nth(1).is_some_and(|c| " ,;.\t\n)".contains(c));
    let ends_lines = text.contains("\r?\n") || text.contains(r"\r?\n");
    has_escape || has_class || repeats || ends_lines || text.starts_with("(?")
}

/// Whether it is a pattern that differs from its text, and that someone might want: `"a|b"`, but not `" | "` or `"."`.
pub fn may_be_meant_as_pattern(text: &str) -> bool {
    let is_lone_sign = text.trim().chars().count() == 1;
    if is_lone_sign || check(text).is_err() {
        return false;
    }
    let options: Vec<_> = text.split('|').collect();
    let chooses = options.len() > 1 && !options.contains(&"");
    let repeats = text.contains(['+', '*', '?', '{']);
    let is_anchored = text.starts_with('^') || text.ends_with('$');
    let has_wildcards = text.contains("..") && !text.contains("...") && !text.contains('/') && text.trim() != "..";
    chooses || repeats || is_anchored || has_wildcards || text.contains('\\') || text.contains('(') && text != "()"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_useful_pattern_is_suspected() {
        for text in ["%..", ",|;", " |,", "0+", "ab?", "^0", "s$", "\\\\", "\\t", "(.)", "a{2}"] {
            assert!(may_be_meant_as_pattern(text), "{text}");
        }
        for text in [".", " | ", "||", " + ", "**", "..", "...", "../", ". ", ".txt", "->", "(", "()", "$", "${", ", "]
        {
            assert!(!may_be_meant_as_pattern(text), "{text}");
        }
    }
}
