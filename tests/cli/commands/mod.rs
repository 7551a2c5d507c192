//! The subcommands, their flags and their messages.

mod check;
mod help;
mod init;
mod messages;
mod plot;
mod preview;
mod prune;
mod render;
mod synonyms;
mod test;
mod trace_and_inspect;
