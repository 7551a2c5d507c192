//! `chartgen preview`: serves a page that shows a spec, passes a person's input to it, and records steps.
//!
//! `http` admits requests and serves the files of `page/`. Each page then opens a socket, which speaks the `protocol`,
//! and has a `tab` on a thread of its own. `recording` turns input into steps, `append` adds them to a spec's text, and
//! `spec_source` reads and replaces the file.

mod append;
mod http;
mod protocol;
mod recording;
mod spec_source;
mod tab;

use std::io::ErrorKind;
use std::net::{Ipv4Addr, TcpListener};
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread;

use super::args::PreviewArgs;
use super::console::{Status, print, styles};
use super::session::Session;
use super::specs::STANDARD_INPUT;
use crate::chart::open_error;
use crate::diagnostic::{Diagnostic, Result};
use crate::limits::Limit;
use http::Site;
use spec_source::SpecSource;
use tab::Settings;

/// Serves until a signal ends the process.
pub fn run(args: &PreviewArgs, session: &Session) -> Result<Status> {
    check_is_file(&args.path)?;
    let listener = listen(args.port.unwrap_or(0))?;
    let site = Site::of(&listener)?;
    let settings = Settings {
        source: SpecSource::new(&args.path, &session.scratch),
        // A chart may be tried for hours. The `time` limit bounds each thing that it is asked to do.
        options: session.options_for(&args.spec, false).limit(Limit::JsTotal, u32::MAX.into()),
        scale: args.spec.scale,
        strict: session.strict,
    };
    session.clean_up_on_signal();
    session.workers.start_pool();
    print(format!("{}\n", site.address()).as_bytes())?;
    session.console.inform(styles::NOTABLE, "previewing", &format!("{}; stop with Ctrl-C", args.path.display()));
    if !args.no_open && !open_browser(&site.address()) {
        session.console.inform(styles::NOTABLE, "open", "the address above in a browser");
    }
    thread::scope(|scope| {
        for stream in listener.incoming().flatten() {
            // Without a thread the connection closes, and the page says so.
            let _ = session.workers.thread().spawn_scoped(scope, || {
                if let Some((page, scale)) = site.answer(stream) {
                    tab::serve(page, scale, &settings);
                }
            });
        }
    });
    Ok(Status::Done)
}

fn check_is_file(path: &Path) -> Result<()> {
    if path != Path::new(STANDARD_INPUT) && path.metadata().map_err(|error| open_error(path, &error))?.is_file() {
        return Ok(());
    }
    Err(Diagnostic::error(format!("\"{}\" is not a regular file", path.display()))
        .hint("preview watches one spec and saves to it, so name its file"))
}

fn listen(port: u16) -> Result<TcpListener> {
    TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|error| {
        let message = match error.kind() {
            ErrorKind::AddrInUse => format!("port {port} is in use"),
            _ => format!("cannot serve on port {port}: {error}"),
        };
        Diagnostic::error(message).hint("choose another --port, or leave it out to get a free one")
    })
}

/// Asks the desktop to open an address. Returns whether it has a program for that.
fn open_browser(address: &str) -> bool {
    let program = match std::env::consts::OS {
        "macos" => "open",
        "windows" => "explorer",
        _ => "xdg-open",
    };
    let mut command = Command::new(program);
    command.arg(address).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    // Ctrl-C must not end a browser that this starts.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    command.spawn().and_then(|mut child| thread::Builder::new().spawn(move || child.wait())).is_ok()
}
