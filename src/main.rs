//! The `aula` command. Its code is in `cli/`, inside the library, so that the library's public
//! surface can stay small.

fn main() -> std::process::ExitCode {
    aula::command_line()
}
