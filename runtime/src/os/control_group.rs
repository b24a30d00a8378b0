//! The limit that a container or a service puts on this process's memory. The kernel enforces it by killing.

use crate::sys;
use alloc::vec::Vec;

/// The lowest limit of the process's control group and those above it, or `usize::MAX`.
pub fn memory_limit() -> usize {
    lowest_limit(read)
}

/// `read` gives the contents of the file at a path that ends in a NUL, or nothing.
fn lowest_limit(read: impl Fn(&[u8]) -> Vec<u8>) -> usize {
    let mut lowest = usize::MAX;
    // Each line is `number:controllers:path`. Version 2 has one hierarchy, which names no controllers.
    for line in read(b"/proc/self/cgroup\0").split(|&byte| byte == b'\n') {
        let mut fields = line.splitn(3, |&byte| byte == b':').skip(1);
        let (Some(controllers), Some(mut group)) = (fields.next(), fields.next()) else { continue };
        let (hierarchy, file): (&[u8], &[u8]) = if controllers.is_empty() {
            (b"/sys/fs/cgroup", b"/memory.max\0")
        } else if controllers.split(|&byte| byte == b',').any(|name| name == b"memory") {
            (b"/sys/fs/cgroup/memory", b"/memory.limit_in_bytes\0")
        } else {
            continue;
        };
        // A container may see its own group as the top, whatever the path says.
        group = group.strip_suffix(b"/").unwrap_or(group);
        loop {
            let limit = read(&[hierarchy, group, file].concat());
            lowest = lowest.min(crate::settings::parse_size(limit.trim_ascii()).unwrap_or(usize::MAX));
            let Some(last_slash) = group.iter().rposition(|&byte| byte == b'/') else { break };
            group = &group[..last_slash];
        }
    }
    lowest
}

/// The kernel gives these small files in one read. A plain system call keeps `openat` out of the imports of a program
/// that has no `FileSystem`.
fn read(path: &[u8]) -> Vec<u8> {
    let mut bytes = [0; 8192];
    // SAFETY: the path ends in a NUL, and the pointer and the length are those of `bytes`.
    let count = unsafe {
        let fd = sys::syscall(sys::SYS_openat, sys::AT_FDCWD, path.as_ptr(), sys::O_RDONLY | sys::O_CLOEXEC) as i32;
        if fd < 0 {
            return Vec::new();
        }
        let count = sys::read(fd, bytes.as_mut_ptr(), bytes.len());
        sys::close(fd);
        count
    };
    bytes[..count.max(0) as usize].into()
}

#[cfg(test)]
mod tests {
    use super::lowest_limit;

    fn limit(groups: &str, files: &[(&str, &str)]) -> usize {
        lowest_limit(|path| match str::from_utf8(path).unwrap().strip_suffix('\0').unwrap() {
            "/proc/self/cgroup" => groups.into(),
            path => {
                files.iter().find(|file| path == format!("/sys/fs/cgroup/{}", file.0)).map_or("", |file| file.1).into()
            }
        })
    }

    #[test]
    fn the_lowest_limit_on_the_way_to_the_top_counts() {
        let files = [("a/b:c/d/memory.max", "max\n"), ("a/b:c/memory.max", "900\n"), ("a/memory.max", "700\n")];
        assert_eq!(limit("0::/a/b:c/d\n", &files), 700);
        assert_eq!(limit("0::/\n", &[("memory.max", "300\n")]), 300);
        assert_eq!(limit("0::/other\n", &files), usize::MAX);
        assert_eq!(limit("", &files), usize::MAX);
    }

    #[test]
    fn version_1_is_found_by_its_controller() {
        let groups = "5:cpu:/x\n4:blkio,memory:/docker/1f\n0::/\n";
        let files = [("memory/memory.limit_in_bytes", "500\n"), ("memory/x/memory.limit_in_bytes", "100\n")];
        assert_eq!(limit(groups, &files), 500);
    }
}
