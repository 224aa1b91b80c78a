//! A process between aula and each command, so that nothing that the command starts outlives it.
//!
//! As a subreaper it inherits every orphan, even one that has left the session. It ends them all when
//! the command ends, when it is asked to, and when aula dies. It is a bare fork of a program with
//! threads, so it may only make system calls.

use std::io::{self, Write};
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::ptr::null_mut;

/// The child of this command will be the supervisor, which exits as the command does.
pub fn supervise(command: &mut Command) -> &mut Command {
    let aula = std::process::id().cast_signed();
    // SAFETY: nothing here allocates or takes a lock, and every pointer is to a local.
    unsafe {
        command.process_group(0).pre_exec(move || {
            let mut all = std::mem::zeroed();
            let mut usual = std::mem::zeroed();
            libc::sigfillset(&mut all);
            libc::sigprocmask(libc::SIG_SETMASK, &all, &mut usual);
            libc::prctl(libc::PR_SET_CHILD_SUBREAPER, 1);
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGTERM);
            if libc::getppid() != aula {
                libc::_exit(1);
            }
            match libc::fork() {
                -1 => Err(io::Error::last_os_error()),
                0 => {
                    libc::setpgid(0, 0);
                    libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
                    libc::sigprocmask(libc::SIG_SETMASK, &usual, null_mut());
                    Ok(())
                }
                child => watch_over(child),
            }
        })
    }
}

fn watch_over(child: libc::pid_t) -> ! {
    /// Asked to end, a program gets this long to flush what it has printed.
    const GRACE: libc::timespec = libc::timespec { tv_sec: 0, tv_nsec: 300_000_000 };
    // SAFETY: these are system calls on this process, its descendants and its locals.
    unsafe {
        // aula waits for every copy of the pipe through which a failure to start is reported.
        if libc::syscall(libc::SYS_close_range, 0, u32::MAX, 0) != 0 {
            (0..4096).for_each(|descriptor| _ = libc::close(descriptor));
        }
        let mut awaited = std::mem::zeroed();
        let mut status = libc::SIGKILL;
        libc::sigemptyset(&mut awaited);
        libc::sigaddset(&mut awaited, libc::SIGCHLD);
        let mut awaited_or_ending = awaited;
        libc::sigaddset(&mut awaited_or_ending, libc::SIGTERM);
        'running: while libc::sigwaitinfo(&awaited_or_ending, null_mut()) != libc::SIGTERM {
            let mut reaped = 0;
            while let ended @ 1.. = libc::waitpid(-1, &mut reaped, libc::WNOHANG) {
                if ended == child {
                    status = reaped;
                    break 'running;
                }
            }
        }
        if libc::waitpid(child, null_mut(), libc::WNOHANG) == 0 {
            libc::kill(child, libc::SIGTERM);
            libc::sigtimedwait(&awaited, null_mut(), &GRACE);
        }
        libc::kill(-child, libc::SIGKILL);
        while kill_children() && libc::wait(null_mut()) > 0 {}
        while libc::waitpid(-1, null_mut(), libc::WNOHANG) > 0 {}
        if libc::WIFSIGNALED(status) {
            let signal = libc::WTERMSIG(status);
            let mut only = std::mem::zeroed();
            libc::prctl(libc::PR_SET_DUMPABLE, 0);
            libc::signal(signal, libc::SIG_DFL);
            libc::sigaddset(&mut only, signal);
            libc::sigprocmask(libc::SIG_UNBLOCK, &only, null_mut());
            libc::kill(libc::getpid(), signal);
        }
        libc::_exit(libc::WEXITSTATUS(status))
    }
}

/// Returns whether there were any.
fn kill_children() -> bool {
    let mut path = [0; 64];
    let mut list = [0; 4096];
    _ = write!(&mut path[..], "/proc/self/task/{}/children", std::process::id());
    // SAFETY: the path ends in zeros, and the length is the buffer's.
    let length = unsafe {
        let file = libc::open(path.as_ptr().cast(), libc::O_RDONLY);
        let length = libc::read(file, list.as_mut_ptr().cast(), list.len());
        libc::close(file);
        length.max(0).cast_unsigned()
    };
    // Each number ends in a space, so one that the buffer cut short is left for the next round.
    let numbers = str::from_utf8(&list[..length]).unwrap_or_default().split_inclusive(' ');
    let children = numbers.filter_map(|number| number.strip_suffix(' ')?.parse().ok());
    // SAFETY: a child keeps its number until this process waits for it.
    children.for_each(|child| _ = unsafe { libc::kill(child, libc::SIGKILL) });
    length > 0
}
