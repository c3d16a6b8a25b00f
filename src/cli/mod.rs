//! The `chaos-week` command.

mod input;
mod report;
mod solve;

use std::io::Write;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Turn a preference survey into a provably good timetable.
#[derive(Parser)]
#[command(name = "chaos-week", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Find the best schedule for a plan
    Solve(solve::Arguments),
}

/// Bad input or usage, as a sentence for standard error.
type Failure = Box<dyn std::error::Error>;

pub fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Solve(arguments) => solve::run(&arguments),
    };
    outcome.unwrap_or_else(|failure| {
        tell(&format!("error: {failure}"));
        ExitCode::from(2)
    })
}

/// Writes to standard output. A reader that has stopped, such as `head`, is no failure.
fn print(text: &str) -> Result<(), Failure> {
    match std::io::stdout().lock().write_all(text.as_bytes()) {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// Writes a line to standard error, where a failure has nowhere to be reported.
fn tell(line: &str) {
    _ = writeln!(std::io::stderr(), "{}", printable(line));
}

/// Keeps text from a survey from steering the terminal.
fn printable(text: &str) -> String {
    text.replace(|letter: char| letter.is_control() && letter != '\n', "\u{fffd}")
}
