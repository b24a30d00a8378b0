//! What a program reads from its environment when it starts.

use crate::{os, sys};
use core::ffi::CStr;

/// Programs may rely on this much. A runaway recursion has to fill all of it before it panics.
const DEFAULT_STACK: usize = 2 << 30;
const USAGE_STATUS: i32 = 2;

pub struct Settings {
    pub max_heap: usize,
    pub max_stack: usize,
    pub is_stressed: bool,
}

impl Settings {
    pub fn read() -> Settings {
        let memory = os::available_memory();
        Settings {
            max_heap: size(c"CAPC_MAX_HEAP").unwrap_or(memory / 2),
            max_stack: size(c"CAPC_MAX_STACK").unwrap_or(DEFAULT_STACK.min(memory / 4)),
            is_stressed: os::variable(c"CAPC_GC_STRESS").is_some_and(|value| value != b"0"),
        }
    }
}

fn size(name: &CStr) -> Option<usize> {
    os::variable(name).map(|text| {
        parse_size(text).unwrap_or_else(|| {
            let name = name.to_str().unwrap_or_default();
            os::report(&["error: ", name, " must be a number of bytes, such as 500000, 64M or 2G\n"].concat());
            sys::_exit(USAGE_STATUS)
        })
    })
}

/// A number of bytes, with an optional `K`, `M` or `G` and then an optional `B` or `iB`.
pub fn parse_size(text: &[u8]) -> Option<usize> {
    let (digits, unit) = text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let shift = match unit.to_ascii_uppercase().as_slice() {
        b"" | b"B" => 0,
        b"K" | b"KB" | b"KIB" => 10,
        b"M" | b"MB" | b"MIB" => 20,
        b"G" | b"GB" | b"GIB" => 30,
        _ => return None,
    };
    str::from_utf8(digits).ok()?.parse::<usize>().ok()?.checked_mul(1 << shift)
}

#[cfg(test)]
mod tests {
    use super::parse_size;

    #[test]
    fn sizes_take_a_unit() {
        assert_eq!(parse_size(b"500000"), Some(500_000));
        assert_eq!(parse_size(b"64m"), Some(64 << 20));
        assert_eq!(parse_size(b"2GiB"), Some(2 << 30));
        for text in ["M", "-1", "1.5G", "12X", "99999999999999G"] {
            assert_eq!(parse_size(text.as_bytes()), None, "{text}");
        }
    }
}
