//! The memory cap of a container or a service on Linux: [`memory_cap`].
//!
//! Linux puts each process in a control group, or cgroup, and the groups form a tree. A group
//! that passes its cap, or that of an ancestor, has a process killed by SIGKILL. No allocation
//! fails first, so the only way to keep within the cap is to look it up:
//!
//! 1. `/proc/self/cgroup` names our group, as in `0::/jobs/build`.
//! 2. `/proc/self/mountinfo` says where the tree is shown as directories, such as `/sys/fs/cgroup`.
//! 3. Then `/sys/fs/cgroup/jobs/build` and each directory above it may have a file with a cap.

use std::fs;
use std::path::{Component, Path, PathBuf};

/// The two kinds of cgroup. A machine may have both at once.
#[derive(Clone, Copy)]
enum Version {
    /// Each controller, such as `memory`, has a tree of its own.
    One,
    /// One tree serves all the controllers.
    Two,
}

/// The lowest cap on this process, in bytes. All files are looked for under `root`, which is `/`
/// except in tests. A file that is missing or makes no sense sets no cap.
pub fn memory_cap(root: &Path) -> Option<u64> {
    let (groups, mounts) = (text(&root.join("proc/self/cgroup")), text(&root.join("proc/self/mountinfo")));
    let mut caps = Vec::new();
    for version in [Version::One, Version::Two] {
        let Some(group) = groups.lines().find_map(|line| version.group(line)) else { continue };
        for (top, mount_point) in mounts.lines().filter_map(|line| version.mount(line)) {
            // A container is often shown only a branch of the tree, and ours may not be in it.
            let Ok(below) = group.strip_prefix(top) else { continue };
            if below.components().all(|part| part != Component::ParentDir) {
                let directory = root.join(mount_point.strip_prefix("/").unwrap_or(&mount_point));
                caps.extend(below.ancestors().filter_map(|group| version.cap(&directory.join(group))));
            }
        }
    }
    caps.into_iter().min()
}

impl Version {
    /// The group in a line such as `4:memory:/jobs` or `0::/jobs`, if it is of this version.
    fn group(self, line: &str) -> Option<&Path> {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let is_ours = match self {
            Self::One => has_memory(controllers),
            Self::Two => controllers.is_empty(),
        };
        is_ours.then_some(Path::new(group))
    }

    /// The topmost group that a mount shows, and where it shows it, from a line such as
    /// `36 32 0:33 /jobs /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory`.
    fn mount(self, line: &str) -> Option<(PathBuf, PathBuf)> {
        let (place, file_system) = line.split_once(" - ")?;
        let is_ours = match (self, &file_system.split(' ').collect::<Vec<_>>()[..]) {
            (Self::One, ["cgroup", _, options, ..]) => has_memory(options),
            (Self::Two, ["cgroup2", ..]) => true,
            _ => false,
        };
        let mut paths = place.split(' ').skip(3).map(unescape);
        paths.next().zip(paths.next()).filter(|_| is_ours)
    }

    /// The cap that a group's `directory` states. Version 2 writes `max` for none, which does
    /// not parse, and version 1 writes a huge number, which does no harm.
    fn cap(self, directory: &Path) -> Option<u64> {
        let number = |text: &str| text.trim().parse().ok();
        match self {
            Self::Two => number(&text(&directory.join("memory.max"))),
            Self::One => {
                let own = number(&text(&directory.join("memory.limit_in_bytes")));
                // This one also counts the ancestors that a container is not shown.
                let inherited = text(&directory.join("memory.stat"))
                    .lines()
                    .find_map(|line| number(line.strip_prefix("hierarchical_memory_limit ")?));
                own.into_iter().chain(inherited).min()
            }
        }
    }
}

fn has_memory(list: &str) -> bool {
    list.split(',').any(|word| word == "memory")
}

/// A path from `mountinfo`, which writes four characters in octal.
fn unescape(field: &str) -> PathBuf {
    field.replace(r"\040", " ").replace(r"\011", "\t").replace(r"\012", "\n").replace(r"\134", r"\").into()
}

/// A file's text, or nothing. One mount whose name is not UTF-8 must not hide the others.
fn text(path: &Path) -> String {
    String::from_utf8_lossy(&fs::read(path).unwrap_or_default()).into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    const V1: &str = "36 32 0:33 / /v1 rw,relatime - cgroup cgroup rw,cpu,memory\n";
    const V2: &str = "42 32 0:39 / /v2 rw shared:9 - cgroup2 cgroup2 rw\n";

    fn cap(groups: &str, mounts: &str, files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        for (name, text) in
            [("proc/self/cgroup", groups), ("proc/self/mountinfo", mounts)].iter().chain(files)
        {
            let path = root.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        memory_cap(root.path())
    }

    #[test]
    fn the_lowest_cap_of_a_group_and_its_ancestors_counts() {
        let files = [
            ("v2/a/b/c/memory.max", "max\n"),
            ("v2/a/b/memory.max", "900\n"),
            ("v2/a/memory.max", "500\n"),
            ("v2/other/memory.max", "1\n"),
            ("v1/a/b/memory.limit_in_bytes", "9223372036854771712\n"),
            ("v1/a/memory.limit_in_bytes", "300\n"),
        ];
        assert_eq!(cap("0::/a/b/c\n", V2, &files), Some(500));
        assert_eq!(cap("5:pids:/other\n4:cpu,memory:/a/b\n", V1, &files), Some(300));
        assert_eq!(cap("4:memory:/a/b\n0::/a\n", &[V2, V1].concat(), &files), Some(300));
    }

    #[test]
    fn a_container_sees_only_its_own_branch() {
        assert_eq!(cap("0::/\n", V2, &[("v2/memory.max", "700\n")]), Some(700));
        let mount = r"36 32 0:33 /box/a\134b /my\040groups ro - cgroup cgroup rw,memory";
        let own = ("my groups/memory.limit_in_bytes", "800\n");
        let inherited = ("my groups/memory.stat", "cache 1\nhierarchical_memory_limit 600\n");
        assert_eq!(cap(r"4:memory:/box/a\b", mount, &[own]), Some(800));
        assert_eq!(cap(r"4:memory:/box/a\b", mount, &[own, inherited]), Some(600));
        assert_eq!(cap("4:memory:/elsewhere", mount, &[own]), None);
        assert_eq!(cap("0::/../elsewhere", V2, &[("v2/memory.max", "700\n")]), None);
    }

    #[test]
    fn missing_or_odd_files_set_no_cap() {
        assert_eq!(memory_cap(tempfile::tempdir().unwrap().path()), None);
        assert_eq!(cap("nonsense\n0::/\n", "1 - cgroup2\n - \n", &[]), None);
        for text in ["max\n", "", "-1\n"] {
            assert_eq!(cap("0::/\n", V2, &[("v2/memory.max", text)]), None);
        }
    }
}
