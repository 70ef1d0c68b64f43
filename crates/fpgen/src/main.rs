//! The `fpgen` command.

fn main() -> std::process::ExitCode {
    fpgen_cli::run(&Vec::from_iter(std::env::args_os())).into()
}
