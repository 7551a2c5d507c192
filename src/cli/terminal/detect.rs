//! Finds how the terminal shows pictures: from the environment, and then by asking it.

use std::env;
use std::sync::OnceLock;

use clap::ValueEnum;

use super::query;
use crate::cli::args::Show;
use crate::cli::console::Stream;

/// The environment variable that names the protocol. The command sets it for its workers, so that they do not ask.
pub const PROTOCOL_VARIABLE: &str = "CHARTGEN_SHOW";
/// Asks whether kitty's protocol is known, and then for the device attributes, which nearly every terminal answers.
const QUESTION: &str = "\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\\x1b[c";
const KITTY_ANSWER: &str = "\x1b_Gi=31;OK";
const SIXEL_ATTRIBUTE: &str = "4";

/// It belongs to the process, as the terminal does.
static DETECTED: OnceLock<Show> = OnceLock::new();

/// The protocol for a value of `--show`, which is never `Auto`. The terminal is asked at most once.
pub fn protocol(wanted: Show) -> Show {
    if wanted == Show::Auto { *DETECTED.get_or_init(|| from_environment().unwrap_or_else(from_query)) } else { wanted }
}

/// The name of the protocol, if it has been looked for.
pub fn detected() -> Option<String> {
    Some(DETECTED.get()?.to_possible_value()?.get_name().to_owned())
}

fn from_environment() -> Option<Show> {
    let variable = |name: &str| env::var(name).unwrap_or_default();
    let (term, program) = (variable("TERM"), variable("TERM_PROGRAM"));
    if !Stream::Output.is_terminal() {
        return Some(Show::Text);
    }
    if let Some(named) = Show::from_str(&variable(PROTOCOL_VARIABLE), true).ok().filter(|show| *show != Show::Auto) {
        return Some(named);
    }
    // A multiplexer drops pictures unless it is set up for them, and its variables may be those of another terminal.
    let is_multiplexed = ["TMUX", "STY", "ZELLIJ"].iter().any(|name| !variable(name).is_empty())
        || ["screen", "tmux"].iter().any(|name| term.starts_with(name));
    match (&*term, &*program) {
        _ if is_multiplexed => Some(Show::Text),
        // These would print the question.
        ("dumb" | "linux", _) | (_, "Apple_Terminal") => Some(Show::Text),
        ("xterm-kitty" | "xterm-ghostty", _) | (_, "ghostty") => Some(Show::Kitty),
        (_, "iTerm.app" | "WezTerm" | "mintty") => Some(Show::Iterm),
        (_, "") if !variable("KITTY_WINDOW_ID").is_empty() => Some(Show::Kitty),
        (_, "") if variable("LC_TERMINAL") == "iTerm2" => Some(Show::Iterm),
        _ => None,
    }
}

fn from_query() -> Show {
    let answer = query::ask(QUESTION, |answer| attributes(answer).is_some()).unwrap_or_default();
    if answer.contains(KITTY_ANSWER) {
        Show::Kitty
    } else if attributes(&answer).is_some_and(|list| list.split(';').skip(1).any(|one| one == SIXEL_ATTRIBUTE)) {
        Show::Sixel
    } else {
        Show::Text
    }
}

/// The device attributes in an answer, once they are complete.
fn attributes(answer: &str) -> Option<&str> {
    Some(answer.split_once("\x1b[?")?.1.split_once('c')?.0)
}
