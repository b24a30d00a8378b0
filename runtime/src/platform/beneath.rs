//! Opening a path, either freely or so that it cannot lead out of a folder.

use super::descriptor::Descriptor;
use super::failure::{Attempt, Failure, retry, to_c_string};
use crate::sys;
use alloc::vec::Vec;
use core::ffi::{CStr, c_int, c_uint};

/// As many as Linux follows.
const MAX_LINKS: usize = 40;
const NEW_FILE_MODE: c_uint = 0o666;

pub fn open_at(folder: c_int, path: &CStr, flags: c_int) -> Attempt<Descriptor> {
    // SAFETY: the path is a C string.
    Descriptor::open(|| unsafe { sys::openat(folder, path.as_ptr(), flags | sys::O_CLOEXEC, NEW_FILE_MODE) })
}

/// Refuses an absolute path or link, and a `..` that leaves the folder even for a moment.
pub fn open_beneath(folder: c_int, path: &CStr, flags: c_int) -> Attempt<Descriptor> {
    let how = sys::OpenHow {
        flags: (flags | sys::O_CLOEXEC) as u64,
        mode: if flags & sys::O_CREAT == 0 { 0 } else { NEW_FILE_MODE.into() },
        resolve: sys::RESOLVE_BENEATH | sys::RESOLVE_NO_MAGICLINKS,
    };
    // SAFETY: the path is a C string, and the size is that of `how`.
    let open = || unsafe { sys::syscall(sys::SYS_openat2, folder, path.as_ptr(), &how, size_of_val(&how)) as c_int };
    match Descriptor::open(open) {
        Err(Failure::System(sys::EXDEV)) => Err(Failure::OUTSIDE),
        // The kernel is older than 5.6, a sandbox filters the call, or a rename elsewhere made the kernel give up.
        Err(Failure::System(sys::ENOSYS | sys::EPERM | sys::EAGAIN)) => walk(folder, path, flags),
        result => result,
    }
}

/// `RESOLVE_BENEATH` by hand. The kernel is given one name at a time, never `..`, and may follow no link, so a
/// concurrent change can make the walk fail but cannot lead it out.
fn walk(root: c_int, path: &CStr, flags: c_int) -> Attempt<Descriptor> {
    let mut entered: Vec<Descriptor> = Vec::new();
    let mut ahead = Vec::new();
    let mut links = 0;
    push_names(&mut ahead, path.to_bytes())?;
    loop {
        let here = entered.last().map_or(root, |folder| folder.raw);
        let name = match ahead.pop().as_deref() {
            None => return open_at(here, c".", flags),
            Some(b"" | b".") => continue,
            Some(b"..") => {
                entered.pop().ok_or(Failure::OUTSIDE)?;
                continue;
            }
            Some(name) => to_c_string(name)?,
        };
        let follows = !ahead.is_empty() || flags & sys::O_NOFOLLOW == 0;
        if follows && let Ok(target) = read_link(here, &name) {
            links += 1;
            if links > MAX_LINKS {
                return Err(Failure::System(sys::ELOOP));
            }
            push_names(&mut ahead, &target)?;
        } else if ahead.is_empty() {
            return open_at(here, &name, flags | sys::O_NOFOLLOW);
        } else {
            entered.push(open_at(here, &name, sys::O_PATH | sys::O_DIRECTORY | sys::O_NOFOLLOW)?);
        }
    }
}

/// Leaves the path's first name on top.
fn push_names(ahead: &mut Vec<Vec<u8>>, path: &[u8]) -> Attempt<()> {
    match path {
        [] => return Err(Failure::System(sys::ENOENT)),
        [b'/', ..] => return Err(Failure::OUTSIDE),
        _ => ahead.extend(path.rsplit(|&byte| byte == b'/').map(Vec::from)),
    }
    Ok(())
}

fn read_link(folder: c_int, name: &CStr) -> Attempt<Vec<u8>> {
    let mut target = [0; sys::PATH_MAX];
    // SAFETY: the name is a C string, and the pointer and the length are those of `target`.
    let length = retry(|| unsafe { sys::readlinkat(folder, name.as_ptr(), target.as_mut_ptr(), target.len()) })?;
    Ok(target[..length as usize].into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::os::unix::fs::symlink;

    #[test]
    fn the_walk_agrees_with_the_kernel() {
        let outer = tempfile::tempdir().unwrap();
        let root = outer.path().join("root");
        std::fs::create_dir_all(root.join("dir/deep")).unwrap();
        for file in ["../secret", "file", "dir/file"] {
            std::fs::write(root.join(file), "").unwrap();
        }
        let links = [("in", "dir/deep"), ("out", "../secret"), ("up", ".."), ("dir/up", ".."), ("loop", "loop")];
        for (link, target) in links {
            symlink(target, root.join(link)).unwrap();
        }
        symlink(root.join("file"), root.join("absolute")).unwrap();
        let root = open_at(sys::AT_FDCWD, &to_c_string(root.to_str().unwrap()).unwrap(), sys::O_PATH).unwrap();

        let names = ["", ".", "..", "dir", "file", "secret", "root", "in", "out", "up", "loop", "absolute"];
        let inode = |opened: Attempt<Descriptor>| opened.map(|file| file.status().unwrap().inode);
        for path in names.iter().flat_map(|a| names.iter().flat_map(move |b| names.map(|c| [*a, *b, c]))) {
            for length in 1..=3 {
                let path = to_c_string(path[..length].join("/")).unwrap();
                for flags in [sys::O_RDONLY, sys::O_PATH | sys::O_NOFOLLOW, sys::O_PATH | sys::O_DIRECTORY] {
                    let expected = inode(open_beneath(root.raw, &path, flags));
                    assert_eq!(inode(walk(root.raw, &path, flags)), expected, "{path:?} with {flags:o}");
                }
            }
        }
        for path in [c"..", c"out", c"up/secret", c"dir/up/..", c"absolute", c"../root/file"] {
            assert_eq!(inode(walk(root.raw, path, sys::O_RDONLY)), Err(Failure::OUTSIDE), "{path:?}");
        }
    }
}
