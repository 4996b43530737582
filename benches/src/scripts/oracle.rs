//! Running another system on a script, once, and within limits on time and memory.

use std::fs;
use std::hash::{DefaultHasher, Hash as _, Hasher as _};
use std::path::Path;
use std::process::{Command, Stdio};

use crate::Outcome;

const MEMORY_KIB: u64 = 4 << 20;

/// The seconds after which a run is stopped, even if it only waits.
const WAITING_SECONDS: u32 = 120;

/// The status of a shell that cannot find a program.
const NOT_FOUND: i32 = 127;

/// The standard output of `program` on a file that holds `script`, run in a folder of its own.
pub(super) fn output(cache: &Path, program: &[&str], script: &str) -> Outcome<String> {
    let mut hasher = DefaultHasher::new();
    (program, script).hash(&mut hasher);
    let folder = cache.join(format!("{:016x}", hasher.finish()));
    let (partial, kept) = (folder.join("partial"), folder.with_extension("out"));
    if !kept.exists() {
        fs::create_dir_all(&folder)?;
        fs::write(folder.join("script"), script)?;
        let limited = format!(
            "ulimit -v {MEMORY_KIB}; exec nice timeout -s KILL {WAITING_SECONDS} \"$@\" script"
        );
        let status = Command::new("sh")
            .args(["-c", &limited, "sh"])
            .args(program)
            .current_dir(&folder)
            .stdin(Stdio::null())
            .stdout(fs::File::create(&partial)?)
            .stderr(Stdio::null())
            .status()?;
        if status.code() == Some(NOT_FOUND) {
            return Err(format!("`{}` was not found", program.join(" ")).into());
        }
        fs::rename(&partial, &kept)?;
        fs::remove_dir_all(&folder)?;
    }
    Ok(String::from_utf8_lossy(&fs::read(kept)?).into_owned())
}
