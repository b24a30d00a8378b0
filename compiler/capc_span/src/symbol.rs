//! Interned names.

use rustc_hash::{FxBuildHasher, FxHashMap};
use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Deref;
use std::sync::{Mutex, PoisonError};

/// Threads that intern at once seldom want the same table.
const TABLE_COUNT: usize = 32;

static TABLES: [Table; TABLE_COUNT] = [const { Table(Mutex::new(FxHashMap::with_hasher(FxBuildHasher))) }; TABLE_COUNT];
static EMPTY: Interned = Interned { hash: 0, text: "" };

#[repr(align(64))]
struct Table(Mutex<FxHashMap<&'static str, Symbol>>);

struct Interned {
    /// Of the text and not of the address, so that maps of symbols have the same order on every run.
    hash: u64,
    text: &'static str,
}

/// An interned name: cheap to copy, compare and hash. It lasts as long as the process, and sorts by its text.
#[derive(Clone, Copy)]
pub struct Symbol(&'static Interned);

impl Symbol {
    pub fn as_str(self) -> &'static str {
        self.0.text
    }
}

impl From<&str> for Symbol {
    fn from(text: &str) -> Symbol {
        if text.is_empty() {
            return Symbol::default();
        }
        let hash = FxBuildHasher.hash_one(text);
        // A map uses the lowest and the highest bits itself.
        let mut table = TABLES[(hash >> 32) as usize % TABLE_COUNT].0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&symbol) = table.get(text) {
            return symbol;
        }
        let symbol = Symbol(Box::leak(Box::new(Interned { hash, text: text.to_owned().leak() })));
        table.insert(symbol.as_str(), symbol);
        symbol
    }
}

impl From<&String> for Symbol {
    fn from(text: &String) -> Symbol {
        text.as_str().into()
    }
}

impl From<String> for Symbol {
    fn from(text: String) -> Symbol {
        text.as_str().into()
    }
}

impl Default for Symbol {
    fn default() -> Symbol {
        Symbol(&EMPTY)
    }
}

impl Deref for Symbol {
    type Target = str;

    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Symbol {}

impl PartialEq<str> for Symbol {
    fn eq(&self, other: &str) -> bool {
        self.as_str() == other
    }
}

impl PartialEq<&str> for Symbol {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == *other
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Symbol) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Symbol) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}
