//! The `chartgen` command.

#[global_allocator]
static ALLOCATOR: chartgen::Allocator = chartgen::Allocator;

fn main() -> std::process::ExitCode {
    chartgen::run_command_line()
}
