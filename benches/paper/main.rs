//! Times the engines on families of texts for which the paper's routes were made.
//!
//! `cargo bench --bench paper -- [FAMILY]... [--plot FILE.svg] [--routes] [--without CONTENDER]...`

mod families;
mod measure;
mod plot;

use std::process::ExitCode;

use families::{FAMILIES, Family};
use measure::Contender;
use plot::Series;

fn main() -> ExitCode {
    let (mut chosen, mut plot_file, mut show_routes) = (Vec::new(), None, false);
    let mut left_out = Vec::new();
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        match (argument.as_str(), FAMILIES.iter().find(|family| family.name == argument)) {
            (_, Some(family)) => chosen.push(family),
            ("--plot", _) => plot_file = arguments.next(),
            ("--routes", _) => show_routes = true,
            ("--without", _) => left_out.extend(arguments.next()),
            // Cargo adds this one.
            ("--bench", _) => {}
            _ => {
                let names: Vec<_> = FAMILIES.iter().map(|family| family.name).collect();
                eprintln!("'{argument}' is not one of the families: {}", names.join(", "));
                return ExitCode::from(2);
            }
        }
    }
    if chosen.is_empty() {
        chosen.extend(FAMILIES);
    }
    let curves: Vec<_> =
        chosen.iter().map(|family| (family, run(family, &left_out, show_routes))).collect();
    if let Some(file) = plot_file {
        let Some((family, series)) = curves.iter().find(|(_, series)| !series.is_empty()) else {
            eprintln!("--plot needs a family that grows");
            return ExitCode::from(2);
        };
        if let Err(error) = std::fs::write(&file, plot::svg(family, series)) {
            eprintln!("{file}: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

/// Prints the family's table. Returns the curves of a family that grows.
fn run(family: &Family, left_out: &[String], show_routes: bool) -> Vec<Series> {
    let mut contenders = (family.contenders)();
    contenders.retain(|contender| !left_out.iter().any(|name| name == contender.name));
    let names: Vec<_> = contenders.iter().map(|contender| contender.name).collect();
    println!("\n## {}: {}, in {}\n", family.name, family.title, family.unit);
    println!("| Case | {} | scalar / paper | auto / best |", names.join(" | "));
    println!("|---|{}", "--:|".repeat(names.len() + 2));
    let mut series: Vec<_> =
        names.iter().map(|&name| Series { name, points: Vec::new() }).collect();
    for workload in (family.workloads)() {
        let timings = measure::all(&workload, &contenders);
        let times: Vec<_> = timings.iter().map(|t| t.milliseconds / workload.divisor).collect();
        let cells: Vec<_> = times.iter().map(|&time| three_digits(time)).collect();
        let [scalar, paper, auto] = [Contender::SCALAR, Contender::PAPER, Contender::AUTO]
            .map(|wanted| names.iter().position(|&name| name == wanted))
            .map(|column| column.map_or(f64::NAN, |column| times[column]));
        let single = names.iter().zip(&times).filter(|&(&name, _)| name != Contender::AUTO);
        let best = single.map(|(_, &time)| time).fold(f64::INFINITY, f64::min);
        let (gain, loss) = (three_digits(scalar / paper), auto / best);
        println!("| {} | {} | {gain} | {loss:.2} |", workload.label, cells.join(" | "));
        if show_routes {
            names.iter().zip(&timings).for_each(|(name, t)| eprintln!("  {name}: {}", t.routes));
        }
        for (series, time) in series.iter_mut().zip(times) {
            series.points.extend(workload.size.map(|size| (size as f64, time)));
        }
    }
    series.retain(|series| !series.points.is_empty());
    if !series.is_empty() {
        let exponents: Vec<_> = series.iter().map(|s| format!("{:.2}", s.exponent())).collect();
        println!("| Fitted exponent | {} | | |", exponents.join(" | "));
    }
    series
}

fn three_digits(value: f64) -> String {
    format!("{value:.*}", (2.0 - value.log10().floor()).max(0.0) as usize)
}
