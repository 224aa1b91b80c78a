//! The `aula` command. Its code is in `cli/`, inside the library, so that the library's public
//! surface can stay small.

fn main() -> std::process::ExitCode {
    aula::command_line()
}

/// Rust's start-up puts `/dev/null` in place of a closed stream, which would hide that output is lost.
/// This runs earlier, and opens it the wrong way round, so that using the stream still fails.
// SAFETY: the section holds the functions that the C library calls before `main`.
#[used]
#[unsafe(link_section = ".init_array")]
static KEEP_STREAMS_CLOSED: extern "C" fn() = keep_streams_closed;

extern "C" fn keep_streams_closed() {
    let streams = [(libc::STDIN_FILENO, libc::O_WRONLY), (libc::STDOUT_FILENO, libc::O_RDONLY)];
    for (stream, wrong_way) in streams {
        // SAFETY: these only ask about a descriptor, and open the lowest one that is free.
        unsafe {
            if libc::fcntl(stream, libc::F_GETFD) == -1 {
                libc::open(c"/dev/null".as_ptr(), wrong_way);
            }
        }
    }
}
