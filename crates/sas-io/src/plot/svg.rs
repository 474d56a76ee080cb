//! Shapes, axes and a legend as SVG.

use itertools::Itertools;

use super::Window;
use super::trace::{Path, Position};

pub(super) struct Layer {
    pub(super) label: String,
    pub(super) shape: Shape,
}

pub(super) enum Shape {
    /// Filled outlines, and the edges that do not belong to them.
    Areas(Vec<Path>, Vec<Path>),
    Curves(Vec<Path>),
    Border(Vec<Path>),
    Points(Vec<Position>),
}

/// Okabe and Ito's colours, which the colour-blind can tell apart.
const COLOURS: [&str; 7] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555"];
const SIDE: f64 = 440.0;
const LEFT: f64 = 72.0;
const TOP: f64 = 16.0;
const LEGEND: f64 = LEFT + SIDE + 18.0;

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(char::is_control, " ")
}

/// Round values within a range, with their labels.
fn ticks([low, high]: [f64; 2]) -> Vec<(f64, String)> {
    let power = ((high - low) / 8.0).log10().floor();
    let step = [1.0, 2.0, 5.0, 10.0]
        .map(|m| m * 10f64.powf(power))
        .into_iter()
        .find(|step| (high - low) / step <= 8.0)
        .unwrap_or(high - low);
    let places = (-(step.log10() + 1e-9).floor()).max(0.0) as usize;
    let label = |x: f64| {
        if x != 0.0 && (step >= 1e6 || low.abs().max(high.abs()) < 1e-4) {
            format!("{x:.2e}")
        } else {
            format!("{x:.places$}")
        }
    };
    ((low / step).ceil() as i64..=(high / step).floor() as i64)
        .map(|k| (k as f64 * step, label(k as f64 * step)))
        .collect()
}

impl Window {
    /// Page coordinates. Far positions are drawn in, since viewers mishandle huge numbers.
    fn page(&self, position: Position) -> Position {
        let share = |axis: usize| {
            ((position[axis] - self.0[axis][0]) / (self.0[axis][1] - self.0[axis][0]))
                .clamp(-20.0, 21.0)
        };
        [LEFT + SIDE * share(0), TOP + SIDE * (1.0 - share(1))]
    }

    fn path(&self, paths: &[Path], style: &str) -> String {
        let line = |path: &Path| {
            format!(
                "M{}",
                path.iter()
                    .map(|&p| self.page(p))
                    .map(|[x, y]| format!("{x:.1} {y:.1}"))
                    .dedup()
                    .join(" ")
            )
        };
        format!("<path {style} d=\"{}\"/>\n", paths.iter().map(line).join(""))
    }

    fn axes(&self, names: [&str; 2]) -> String {
        let (mut out, bottom, right) = (String::new(), TOP + SIDE, LEFT + SIDE);
        let grey = |value: f64| if value == 0.0 { "#999" } else { "#e8e8e8" };
        for (value, label) in ticks(self.0[0]) {
            let x = self.page([value, 0.0])[0];
            out += &format!(
                "<path stroke=\"{}\" d=\"M{x:.1} {TOP}V{bottom}\"/><text x=\"{x:.1}\" y=\"{}\" text-anchor=\"middle\">{label}</text>\n",
                grey(value),
                bottom + 18.0
            );
        }
        for (value, label) in ticks(self.0[1]) {
            let y = self.page([0.0, value])[1];
            out += &format!(
                "<path stroke=\"{}\" d=\"M{LEFT} {y:.1}H{right}\"/><text x=\"{}\" y=\"{:.1}\" text-anchor=\"end\">{label}</text>\n",
                grey(value),
                LEFT - 6.0,
                y + 4.0
            );
        }
        let style = "text-anchor=\"middle\" font-style=\"italic\" font-size=\"16\"";
        out += &format!(
            "<text x=\"{}\" y=\"{}\" {style}>{}</text>\n",
            LEFT + SIDE / 2.0,
            bottom + 40.0,
            escape(names[0])
        );
        let turn = if names[1].chars().count() > 2 { " rotate(-90)" } else { "" };
        out + &format!(
            "<text transform=\"translate(18 {}){turn}\" {style}>{}</text>\n",
            TOP + SIDE / 2.0,
            escape(names[1])
        )
    }
}

fn dot([x, y]: Position, colour: &str) -> String {
    format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"4.5\" fill=\"{colour}\" stroke=\"white\"/>\n")
}

fn stroke(colour: &str, width: f64) -> String {
    format!("fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\" stroke-linejoin=\"round\"")
}

impl Shape {
    /// The shape itself, and its key in the legend at the height `y`.
    fn spell(&self, colour: &str, window: Window, y: f64) -> (String, String) {
        let lines = |paths: &[Path], style: String| {
            (window.path(paths, &style), format!("<path {style} d=\"M{LEGEND} {y}h20\"/>"))
        };
        match self {
            Self::Points(points) => {
                let dots = points.iter().map(|&p| dot(window.page(p), colour)).join("");
                (dots, dot([LEGEND + 10.0, y], colour))
            }
            Self::Areas(areas, edges) => {
                let fill = format!("fill=\"{colour}\" fill-opacity=\"0.3\"");
                let dashed = stroke(colour, 1.0) + " stroke-dasharray=\"4 3\"";
                let key = format!("<path {fill} d=\"M{LEGEND} {}h20v14h-20z\"/>", y - 7.0);
                (window.path(areas, &fill) + &window.path(edges, &dashed), key)
            }
            Self::Curves(paths) => lines(paths, stroke(colour, 2.5)),
            Self::Border(paths) => lines(paths, stroke("black", 1.5)),
        }
    }
}

pub(super) fn draw(layers: &[Layer], window: Window, names: [&str; 2], note: &str) -> String {
    let (mut shapes, mut legend) = (String::new(), String::new());
    let row = |i: usize| TOP + 12.0 + 22.0 * i as f64;
    for (i, (layer, colour)) in layers.iter().zip(COLOURS.iter().cycle()).enumerate() {
        let y = row(i);
        let (drawn, key) = layer.shape.spell(colour, window, y);
        shapes += &drawn;
        legend += &format!(
            "{key}<text x=\"{}\" y=\"{}\">{}</text>\n",
            LEGEND + 28.0,
            y + 4.0,
            escape(&layer.label)
        );
    }
    let (width, height) = (LEGEND + 190.0, (TOP + SIDE + 52.0).max(row(layers.len() + 1)));
    let frame = format!("x=\"{LEFT}\" y=\"{TOP}\" width=\"{SIDE}\" height=\"{SIDE}\"");
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" font-size=\"13\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n<clipPath id=\"window\"><rect {frame}/></clipPath>\n\
         {}<g clip-path=\"url(#window)\">\n{shapes}</g>\n<rect {frame} fill=\"none\" stroke=\"#333\"/>\n\
         {legend}<text x=\"{LEGEND}\" y=\"{}\">{note}</text>\n</svg>\n",
        window.axes(names),
        row(layers.len()) + 4.0,
    )
}
