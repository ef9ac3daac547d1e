//! The `edsmatch` command.

mod args;
mod commands;
mod console;
mod failure;
mod files;
mod info;

use std::process::ExitCode;

use clap::Parser;

use args::{Cli, Command};

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Search(arguments) => commands::search(&arguments),
        Command::Pack(arguments) => commands::pack(&arguments),
        Command::Convert(arguments) => commands::convert(&arguments),
        Command::Info(arguments) => commands::info(&arguments),
        Command::Completions { shell } => commands::completions(shell),
        Command::Man { directory } => commands::man(&directory),
    };
    outcome.map_or_else(failure::Failure::exit, |()| ExitCode::SUCCESS)
}
