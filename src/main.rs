//! The `chartgen` command.

fn main() -> std::process::ExitCode {
    chartgen::run_command_line()
}
