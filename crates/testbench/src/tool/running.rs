//! Knows which tools are running, so that none outlives a process that a signal ends.
//!
//! The tools stay in our process group, so that a terminal's Ctrl-Z and a scheduler's SIGKILL reach
//! them too. A signal that comes to us alone is passed on by walking the tree of processes.

use std::io::{self, BufRead, BufReader, Read};
use std::process::{Command, Output, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

static RUNNING: Mutex<Vec<u32>> = Mutex::new(Vec::new());

fn running() -> MutexGuard<'static, Vec<u32>> {
    RUNNING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// All of a stream. Each line goes to `hear` as it comes.
fn read_lines(stream: impl Read, mut hear: impl FnMut(&str)) -> io::Result<Vec<u8>> {
    let mut reader = BufReader::new(stream);
    let mut all = Vec::new();
    loop {
        let start = all.len();
        if reader.read_until(b'\n', &mut all)? == 0 {
            return Ok(all);
        }
        hear(String::from_utf8_lossy(&all[start..]).trim_end());
    }
}

/// Runs a command to its end, with no input. `hear` gets each line of its error stream.
pub(super) fn output_of(command: &mut Command, hear: impl FnMut(&str)) -> io::Result<Output> {
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = {
        let mut running = running();
        let child = command.spawn()?;
        running.push(child.id());
        child
    };
    let id = child.id();
    let errors = child.stderr.take().expect("it is piped");
    // Both streams are read at once, so that the tool never waits for room in either.
    let output = std::thread::scope(|scope| {
        let rest = std::thread::Builder::new().spawn_scoped(scope, || child.wait_with_output())?;
        let stderr = read_lines(errors, hear)?;
        Ok(Output { stderr, ..rest.join().expect("waiting does not panic")? })
    });
    running().retain(|&own| own != id);
    output
}

/// Kills every running tool with all that it has started, and then runs `end`, which ends the
/// process. Until then no thread can start a tool, or see that its tool was killed.
pub fn kill_all(end: impl FnOnce()) {
    let running = running();
    running.iter().copied().for_each(kill_tree);
    end();
}

#[cfg(windows)]
fn kill_tree(root: u32) {
    // A failure means that the tool has just ended.
    let _ = Command::new("taskkill").args(["/T", "/F", "/PID", &root.to_string()]).output();
}

#[cfg(unix)]
fn kill_tree(root: u32) {
    use rustix::process::{Pid, Signal, kill_process};
    let Some(pid) = Pid::from_raw(root as i32) else { return };
    // A stopped process starts no more children. A failure means that it has just ended.
    let _ = kill_process(pid, Signal::STOP);
    let all = parents_by_proc().unwrap_or_else(parents_by_ps);
    for [child, _] in all.into_iter().filter(|&[_, parent]| parent == root) {
        kill_tree(child);
    }
    let _ = kill_process(pid, Signal::KILL);
}

/// Each process with its parent, on a system that has Linux's `/proc`.
#[cfg(unix)]
fn parents_by_proc() -> Option<Vec<[u32; 2]>> {
    let pair = |entry: std::fs::DirEntry| {
        let id = entry.file_name().to_str()?.parse().ok()?;
        let status = std::fs::read(entry.path().join("status")).ok()?;
        let status = String::from_utf8_lossy(&status);
        let parent = status.lines().find_map(|line| line.strip_prefix("PPid:"))?;
        Some([id, parent.trim().parse().ok()?])
    };
    let all = Vec::from_iter(std::fs::read_dir("/proc").ok()?.flatten().filter_map(pair));
    (!all.is_empty()).then_some(all)
}

/// Each process with its parent, as POSIX's `ps` lists them.
#[cfg(unix)]
fn parents_by_ps() -> Vec<[u32; 2]> {
    let listed = Command::new("ps").args(["-A", "-o", "pid=", "-o", "ppid="]).output();
    let table = listed.map(|output| output.stdout).unwrap_or_default();
    let pair = |line: &str| {
        let (id, parent) = line.trim().split_once(' ')?;
        Some([id.parse().ok()?, parent.trim().parse().ok()?])
    };
    String::from_utf8_lossy(&table).lines().filter_map(pair).collect()
}

#[cfg(all(test, unix))]
mod tests {
    #[test]
    fn ps_lists_this_process_with_its_parent() {
        let own = [std::process::id(), std::os::unix::process::parent_id()];
        assert!(super::parents_by_ps().contains(&own));
    }
}
