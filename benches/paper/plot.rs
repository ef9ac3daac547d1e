//! Fits exponents, and draws a log-log plot as SVG.

use crate::families::Family;
use crate::measure::Contender;

pub struct Series {
    pub name: &'static str,
    /// (size, time)
    pub points: Vec<(f64, f64)>,
}

impl Series {
    /// The least-squares slope of log time against log size.
    pub fn exponent(&self) -> f64 {
        let mean = |of: &dyn Fn(f64, f64) -> f64| {
            self.points.iter().map(|(x, y)| of(x.ln(), y.ln())).sum::<f64>()
                / self.points.len() as f64
        };
        let (x, y) = (mean(&|x, _| x), mean(&|_, y| y));
        (mean(&|x, y| x * y) - x * y) / (mean(&|x, _| x * x) - x * x)
    }
}

const LEFT: f64 = 80.0;
const RIGHT: f64 = 530.0;
const TOP: f64 = 50.0;
const BOTTOM: f64 = 370.0;

/// Draws `scalar` and `paper`, on which the other two would lie.
pub fn svg(family: &Family, series: &[Series]) -> String {
    let colours = [(Contender::SCALAR, "#c2570c"), (Contender::PAPER, "#1d5fb4")];
    let find = |(name, colour)| Some((series.iter().find(|s| s.name == name)?, colour));
    let shown: Vec<_> = colours.into_iter().filter_map(find).collect();
    let sizes: Vec<_> = series[0].points.iter().map(|&(size, _)| size).collect();
    let decades = shown.iter().flat_map(|(series, _)| &series.points).map(|(_, time)| time.log10());
    let low = decades.clone().fold(f64::INFINITY, f64::min).floor();
    let high = decades.fold(f64::NEG_INFINITY, f64::max).ceil();
    let x = |size: f64| {
        LEFT + (RIGHT - LEFT) * (size / sizes[0]).log(sizes[sizes.len() - 1] / sizes[0])
    };
    let y = |time: f64| BOTTOM - (BOTTOM - TOP) * (time.log10() - low) / (high - low);

    let mut parts = vec![r#"<rect width="700" height="430" fill="white"/>"#.to_owned()];
    parts.push(text((20.0, 26.0), "start", "#222", &format!("{}: {}", family.unit, family.title)));
    parts.push(text(((LEFT + RIGHT) / 2.0, BOTTOM + 44.0), "middle", "#222", family.axis));
    for time in (low as i32..=high as i32).map(|decade| 10f64.powi(decade)) {
        parts.push(line(&[(LEFT, y(time)), (RIGHT, y(time))], "#ddd", 1));
        parts.push(text((LEFT - 10.0, y(time) + 4.0), "end", "#555", &time.to_string()));
    }
    for &size in &sizes {
        parts.push(line(&[(x(size), TOP), (x(size), BOTTOM)], "#ddd", 1));
        parts.push(text((x(size), BOTTOM + 20.0), "middle", "#555", &size.to_string()));
    }
    for (series, colour) in shown {
        let points: Vec<_> = series.points.iter().map(|&(size, time)| (x(size), y(time))).collect();
        parts.push(line(&points, colour, 2));
        let dot = |(x, y): &(f64, f64)| {
            format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="4" fill="{colour}"/>"#)
        };
        parts.extend(points.iter().map(dot));
        let label = format!("{}, exponent {:.2}", series.name, series.exponent());
        parts.push(text((RIGHT + 12.0, points[points.len() - 1].1 + 4.0), "start", colour, &label));
    }
    let frame =
        r#"xmlns="http://www.w3.org/2000/svg" width="700" height="430" viewBox="0 0 700 430""#;
    format!(
        "<svg {frame} font-family=\"sans-serif\" font-size=\"13\">\n{}\n</svg>\n",
        parts.join("\n")
    )
}

fn text((x, y): (f64, f64), anchor: &str, colour: &str, words: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" fill="{colour}">{words}</text>"#)
}

fn line(points: &[(f64, f64)], colour: &str, width: u8) -> String {
    let points: Vec<_> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
    let points = points.join(" ");
    format!(r#"<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="{width}"/>"#)
}
