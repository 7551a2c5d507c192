//! `chartgen man`: one man page for the command and all its subcommands, made from the text of `--help`.

use std::io::{self, Write};

use clap::{Command, CommandFactory};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use super::args::Cli;

type Section = fn(&Man, &mut dyn Write) -> io::Result<()>;

/// The page, as roff.
pub fn page() -> Vec<u8> {
    let root = Cli::command().disable_help_subcommand(true);
    let opening: [Section; 4] =
        [Man::render_title, Man::render_name_section, Man::render_synopsis_section, Man::render_options_section];
    let mut page = sections(&root, &opening) + &examples(&root);
    // These are taken before the root is built, which would copy the global flags into each of them.
    for subcommand in root.get_subcommands().filter(|subcommand| !subcommand.is_hide_set()) {
        let name = format!("{} {}", root.get_name(), subcommand.get_name());
        let mut subcommand = subcommand.clone().bin_name(&name).disable_help_flag(true);
        subcommand.build();
        let about = subcommand.get_about().map(|about| format!("{about}.")).unwrap_or_default();
        page += &Roff::new().control("SH", [name.to_uppercase().as_str()]).text([roman(about)]).render();
        let body = sections(&subcommand, &[Man::render_synopsis_section, Man::render_options_section]);
        page += &(body + &examples(&subcommand)).replace(".SH ", ".SS ");
    }
    page.into_bytes()
}

fn sections(command: &Command, sections: &[Section]) -> String {
    let (man, mut roff) = (Man::new(command.clone()), Vec::new());
    sections.iter().try_for_each(|section| section(&man, &mut roff)).expect("writing to memory cannot fail");
    String::from_utf8_lossy(&roff).into_owned()
}

/// The text that ends a command's help. An example is an indented line: a command, and perhaps what it does.
fn examples(command: &Command) -> String {
    let Some(text) = command.get_after_help().map(ToString::to_string) else { return String::new() };
    let mut roff = Roff::new();
    roff.control("SH", ["EXAMPLES"]);
    for line in text.lines().filter(|line| !matches!(*line, "" | "Examples:")) {
        match line.strip_prefix("  ").and_then(|example| example.split_once("  ")) {
            Some((example, purpose)) => roff.control("TP", []).text([roman(example)]).text([roman(purpose.trim())]),
            None => roff.control("PP", []).text([roman(line.trim())]),
        };
    }
    roff.render()
}
