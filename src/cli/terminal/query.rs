//! Asks the terminal a question. It goes through `/dev/tty`, since standard input may be a pipe of data.

/// What the terminal answers, until `is_complete` or for half a second. `None` if it cannot be asked.
#[cfg(unix)]
pub fn ask(question: &str, is_complete: impl Fn(&str) -> bool) -> Option<String> {
    use std::io::{Read, Write};
    use std::time::{Duration, Instant};

    use rustix::termios::{self, LocalModes, OptionalActions, SpecialCodeIndex};

    use crate::cli::signals::PendingSignal;

    const TIMEOUT: Duration = Duration::from_millis(500);

    let mut terminal = std::fs::File::options().read(true).write(true).open("/dev/tty").ok()?;
    // A job in the background would be stopped for changing the modes.
    termios::tcgetpgrp(&terminal).ok().filter(|group| *group == rustix::process::getpgrp())?;
    let original = termios::tcgetattr(&terminal).ok()?;
    let mut modes = original.clone();
    modes.local_modes -= LocalModes::ICANON | LocalModes::ECHO;
    // A read gives up after a tenth of a second. `poll` would not do, as macOS refuses it for a terminal.
    (modes.special_codes[SpecialCodeIndex::VMIN], modes.special_codes[SpecialCodeIndex::VTIME]) = (0, 1);

    let signal = PendingSignal::install();
    termios::tcsetattr(&terminal, OptionalActions::Now, &modes).ok()?;
    let (mut answer, deadline) = (String::new(), Instant::now() + TIMEOUT);
    let is_asked = terminal.write_all(question.as_bytes()).is_ok();
    while is_asked && !is_complete(&answer) && Instant::now() < deadline && signal.get().is_none() {
        let mut byte = [0];
        if terminal.read(&mut byte).is_ok_and(|count| count == 1) {
            answer.push(byte[0].into());
        }
    }
    let _ = termios::tcsetattr(&terminal, OptionalActions::Now, &original);
    signal.deliver();
    Some(answer)
}

#[cfg(not(unix))]
pub fn ask(_: &str, _: impl Fn(&str) -> bool) -> Option<String> {
    None
}
