//! The command line: flags, printing and the exit status.

mod args;
mod check;
mod console;
mod init;
mod inspect;
mod isolation;
mod man;
mod message;
mod plot;
mod preview;
mod printable;
mod progress;
mod render;
mod session;
mod signals;
mod source_file;
mod specs;
mod starter;
mod target;
mod terminal;
mod test;
mod trace;
mod values;
mod watch;
mod workers;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::diagnostic::Result;
use args::{Cli, Command};
use console::{Console, Status, Stream, print};
use isolation::Worker;
use session::{Session, load_spec};

/// Runs the command that this process's arguments name.
pub fn run() -> ExitCode {
    let status = match Cli::try_parse() {
        Ok(cli) => execute(&cli),
        Err(error) => explain_usage(&error),
    };
    ExitCode::from(status as u8)
}

fn execute(cli: &Cli) -> Status {
    signals::survive_file_size_limit();
    let writes_to_stdout = !matches!(cli.command, Command::Test(_) | Command::Check(_));
    let console = Console::new(&cli.global, if writes_to_stdout { Stream::Error } else { Stream::Output });
    let session = Session::new(&cli.global, console);
    let run = || match &session.worker {
        Some(worker) => serve(&cli.command, &session, worker),
        None => dispatch(&cli.command, &session),
    };
    let outcome = session.workers.run(run).flatten();
    outcome.unwrap_or_else(|error| console.report(&[error], None)).max(console.report_lost_results())
}

fn dispatch(command: &Command, session: &Session) -> Result<Status> {
    match command {
        Command::Plot(args) => plot::run(args, session),
        Command::Render(args) => render::run(&args.specs, &args.render, session, &load_spec),
        Command::Test(args) => test::run(args, session),
        Command::Check(args) => check::run(args, session),
        Command::Trace(args) => trace::run(args, session),
        Command::Inspect(args) => inspect::run(args, session),
        Command::Preview(args) => preview::run(args, session),
        Command::Init(args) => init::run(args, session),
        Command::Schema => print(format!("{:#}\n", crate::spec::json_schema()).as_bytes()).map(|()| Status::Done),
        Command::Man => print(&man::page()).map(|()| Status::Done),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "chartgen", &mut script);
            print(&script).map(|()| Status::Done)
        }
    }
}

/// Runs the specs that the supervising process sends, as the command would.
fn serve(command: &Command, session: &Session, worker: &Worker) -> Result<Status> {
    session.workers.start_pool();
    let scratch = &session.scratch;
    match command {
        Command::Plot(args) => worker.serve(scratch, |job| plot::work(args, session, job)),
        Command::Render(args) => worker.serve(scratch, |job| render::work(&args.render, session, job, &load_spec)),
        Command::Test(args) => worker.serve(scratch, |job| test::work(args, session, job)),
        Command::Check(args) => worker.serve(scratch, |job| check::work(args, session, job)),
        Command::Trace(args) => worker.serve(scratch, |job| trace::work(args, session, job)),
        Command::Inspect(args) => worker.serve(scratch, |job| inspect::work(args, session, job)),
        Command::Preview(_) | Command::Init(_) | Command::Schema | Command::Man | Command::Completions { .. } => {
            dispatch(command, session)
        }
    }
}

/// Prints the help, the version or what is wrong with the arguments.
fn explain_usage(error: &clap::Error) -> Status {
    // The message quotes an argument, which may be an untrusted file name.
    if error.use_stderr()
        && std::env::args_os().any(|argument| argument.to_string_lossy().contains(printable::is_unsafe))
    {
        Stream::Error.write_line(printable::lines(&error.to_string()).trim_end());
    } else {
        // A closed pipe is no reason to fail.
        let _ = error.print();
    }
    if error.use_stderr() { Status::Error } else { Status::Done }
}
