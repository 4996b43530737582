//! A temporary file that takes the place of the output file once it is complete.
//!
//! A run that is killed cannot remove its draft, so each run removes those that it finds abandoned.
//! A live run holds a lock on its draft, which the system releases however the process ends.

use std::fs::{self, File};
use std::hash::{BuildHasher as _, RandomState};
use std::io;
use std::path::{Path, PathBuf};

/// A draft's name is `DIGITS` random hexadecimal digits between `PREFIX` and `SUFFIX`.
const PREFIX: &str = ".noetherian-";
const DIGITS: usize = 16;
const SUFFIX: &str = ".tmp";

/// An open and locked file, which is removed unless it is published.
pub(super) struct Draft {
    path: PathBuf,
    file: File,
}

impl Draft {
    /// An empty draft in `folder`.
    pub fn new(folder: &Path) -> io::Result<Self> {
        loop {
            let number = RandomState::new().hash_one(std::process::id());
            let path = folder.join(format!("{PREFIX}{number:0DIGITS$x}{SUFFIX}"));
            let draft = Self { file: File::create_new(&path)?, path };
            // Where the file system has no locks, nobody takes a draft for abandoned either.
            let _ = draft.file.lock();
            // Another run may have cleared it away in the moment before the lock.
            if fs::exists(&draft.path)? {
                return Ok(draft);
            }
        }
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    /// Puts the draft in the place of `target` in one step.
    pub fn publish(self, target: &Path) -> io::Result<()> {
        self.file.sync_all()?;
        fs::rename(&self.path, target)
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}

/// Removes the drafts in `folder` that no process holds. What cannot be removed is left.
pub(super) fn clear_abandoned(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_name().to_str().is_some_and(is_draft_name)
            && entry.file_type().is_ok_and(|kind| kind.is_file())
            && let Ok(file) = File::options().write(true).open(entry.path())
            && file.try_lock().is_ok()
        {
            let _ = fs::remove_file(entry.path());
        }
    }
}

fn is_draft_name(name: &str) -> bool {
    let number = name.strip_prefix(PREFIX).and_then(|rest| rest.strip_suffix(SUFFIX));
    number.is_some_and(|n| n.len() == DIGITS && n.bytes().all(|b| b.is_ascii_hexdigit()))
}

#[cfg(test)]
mod tests {
    use std::io::Write as _;

    use super::*;

    #[test]
    fn a_live_draft_and_the_files_of_others_stay() {
        let folder = tempfile::tempdir().unwrap();
        let others = [".noetherian", ".noetherian-notes.tmp", ".noetherian-0123456789abcdef"];
        for name in others.iter().chain([&".noetherian-0123456789abcdef.tmp"]) {
            fs::write(folder.path().join(name), "text").unwrap();
        }
        let draft = Draft::new(folder.path()).unwrap();
        draft.file().write_all(b"answer").unwrap();
        clear_abandoned(folder.path());
        draft.publish(&folder.path().join("target")).unwrap();
        assert_eq!(fs::read(folder.path().join("target")).unwrap(), b"answer");
        assert!(others.iter().all(|name| folder.path().join(name).exists()));
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), others.len() + 1);
    }
}
