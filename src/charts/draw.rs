//! Drawing a chart with plotters.

use plotters::coord::Shift;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::{Axis, Chart, Ink, Layer, Marks};
use crate::text::number;

pub type Rgb = [u8; 3];

pub struct Theme<'a> {
    pub font: &'a str,
    pub text: Rgb,
    pub grid: Rgb,
    /// In the order of [`Ink`].
    pub inks: [Rgb; 5],
    /// Device pixels to a CSS pixel. Plotters works in whole pixels, so it is given the device's own.
    pub pixel_ratio: f64,
}

fn colour([red, green, blue]: Rgb) -> RGBColor {
    RGBColor(red, green, blue)
}

impl Theme<'_> {
    fn pixels(&self, css_pixels: f64) -> u32 {
        (css_pixels * self.pixel_ratio).round().max(1.0) as u32
    }

    fn ink(&self, ink: Ink) -> RGBColor {
        colour(self.inks[ink as usize])
    }

    fn label(&self, rgb: RGBColor) -> TextStyle<'_> {
        (self.font, self.pixels(11.5)).into_font().color(&rgb)
    }
}

fn tick(axis: &Axis, value: f64) -> String {
    let digits = 3 + (axis.to.abs() / (axis.to - axis.from)).log10().max(0.0).ceil() as i32;
    match value.abs() {
        _ if axis.is_percent => format!("{}%", number::short(100.0 * value, 3)),
        size if size < 1e-9 * (axis.to - axis.from) => "0".to_owned(),
        1e9.. => format!("{:e}", number::typed(value).parse().unwrap_or(value)),
        1e6.. => format!("{}M", number::short(value / 1e6, digits)),
        1e4.. if axis.to >= 5e4 => format!("{}k", number::short(value / 1e3, digits)),
        _ => number::short(value, digits),
    }
}

type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;
type Plot<'a, B> = ChartContext<'a, B, Cartesian2d<RangedCoordf64, RangedCoordf64>>;

pub fn draw<B: DrawingBackend>(area: &DrawingArea<B, Shift>, chart: &Chart, theme: &Theme) -> Drawn<B> {
    let (x, y) = (&chart.x, &chart.y);
    let mut plot = ChartBuilder::on(area)
        .margin_top(theme.pixels(8.0))
        .margin_right(theme.pixels(16.0))
        .x_label_area_size(theme.pixels(34.0))
        .y_label_area_size(theme.pixels(54.0))
        .build_cartesian_2d(x.from..x.to, y.from..y.to)?;
    let width = f64::from(area.dim_in_pixel().0) / theme.pixel_ratio;
    plot.configure_mesh()
        .disable_x_mesh()
        .max_light_lines(0)
        .bold_line_style(colour(theme.grid).stroke_width(theme.pixels(1.0)))
        .axis_style(TRANSPARENT)
        .set_all_tick_mark_size(theme.pixels(3.0))
        .x_labels((width / 55.0).clamp(3.0, 9.0) as usize)
        .y_labels(6)
        .x_label_formatter(&|value| tick(x, *value))
        .y_label_formatter(&|value| tick(y, *value))
        .x_desc(&x.title)
        .y_desc(&y.title)
        .label_style(theme.label(colour(theme.text)))
        .draw()?;
    chart.layers.iter().try_for_each(|layer| draw_layer(&mut plot, chart, layer, theme))
}

fn draw_layer<B: DrawingBackend>(
    plot: &mut Plot<B>,
    chart: &Chart,
    layer: &Layer,
    theme: &Theme,
) -> Drawn<B> {
    let ink = theme.ink(layer.ink);
    let stroke = |css_pixels: f64| ink.stroke_width(theme.pixels(css_pixels));
    let dashed = |points: Vec<(f64, f64)>| {
        DashedLineSeries::new(points, theme.pixels(5.0), theme.pixels(4.0), stroke(1.5))
    };
    match &layer.marks {
        Marks::Line(points) => plot.draw_series([PathElement::new(points.clone(), stroke(2.0))])?,
        Marks::Area(points) => {
            let floor =
                [points.last(), points.first()].into_iter().flatten().map(|point| (point.0, chart.y.from));
            plot.draw_series([Polygon::new(
                points.iter().copied().chain(floor).collect::<Vec<_>>(),
                ink.mix(0.14),
            )])?;
            // A dense line is drawn faintly, or it would bury the others.
            let style =
                if points.len() > 900 { ink.mix(0.45).stroke_width(theme.pixels(1.0)) } else { stroke(1.5) };
            plot.draw_series([PathElement::new(points.clone(), style)])?
        }
        Marks::Dashed(points) => plot.draw_series(dashed(points.clone()))?,
        Marks::Dots(points) => {
            plot.draw_series(points.iter().map(|&point| Circle::new(point, theme.pixels(2.5), ink.filled())))?
        }
        Marks::Bars(bars) => plot.draw_series(bars.iter().map(|&(from, to, height)| {
            let gap = 0.06 * (to - from);
            Rectangle::new([(from + gap, height), (to - gap, chart.y.from)], ink.mix(0.55).filled())
        }))?,
        Marks::Posts(posts) => {
            let top = |index: usize| chart.y.to - (chart.y.to - chart.y.from) * 0.14 * index as f64;
            for (index, (x, label)) in posts.iter().enumerate() {
                let style = theme.label(ink).pos(Pos::new(HPos::Left, VPos::Top));
                let text =
                    Text::new(label.clone(), (theme.pixels(4.0) as i32, theme.pixels(2.0) as i32), style);
                plot.plotting_area().draw(&(EmptyElement::at((*x, top(index))) + text))?;
            }
            let post = |(index, (x, _)): (usize, &(f64, String))| {
                PathElement::new([(*x, chart.y.from), (*x, top(index))], stroke(1.5))
            };
            plot.draw_series(posts.iter().enumerate().map(post))?
        }
    };
    Ok(())
}
