//! Messages and progress bars, on standard error.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use edsmatch::Progress;
use indicatif::{ProgressBar, ProgressStyle};

/// Work that ends sooner gets no bar.
const PATIENCE: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, Debug)]
pub struct Console {
    pub quiet: bool,
    pub verbose: bool,
}

impl Console {
    pub fn say(self, message: impl Display) {
        if !self.quiet {
            for line in message.to_string().lines() {
                let _ = writeln!(io::stderr(), "edsmatch: {line}");
            }
        }
    }

    pub fn detail(self, message: impl Display) {
        if self.verbose {
            self.say(message);
        }
    }

    /// Runs and times a step. It gets a bar if `may_draw` and standard error is a terminal.
    pub fn step<T>(
        self,
        name: &'static str,
        may_draw: bool,
        work: impl FnOnce(Progress) -> T,
    ) -> T {
        let (started, bar) = (Instant::now(), Arc::new(OnceLock::new()));
        let mut progress = Progress::default();
        if may_draw && !self.quiet && io::stderr().is_terminal() {
            let bar = Arc::clone(&bar);
            progress = Progress::new(move |done, total| {
                if started.elapsed() >= PATIENCE {
                    update(bar.get_or_init(|| new_bar(name, started)), done, total);
                }
                ControlFlow::Continue(())
            });
        }
        let outcome = work(progress);
        bar.get().inspect(|bar| bar.finish_and_clear());
        self.detail(format_args!("{name} took {:.6} s", started.elapsed().as_secs_f64()));
        outcome
    }
}

fn new_bar(name: &'static str, started: Instant) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {msg} {wide_bar} {percent:>3}% {elapsed}");
    ProgressBar::no_length()
        .with_style(style.expect("the template is valid"))
        .with_message(name)
        .with_elapsed(started.elapsed())
}

fn update(bar: &ProgressBar, done: u64, total: u64) {
    if total > 0 {
        bar.set_length(total);
        bar.set_position(done);
    }
    bar.tick();
}
