//! The space–time diagram: the road from left to right, and time running down.

use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};
use yew::NodeRef;

use crate::playback::{Traffic, nice_ceiling};
use crate::road::CELL_METRES;
use crate::stage::{Point, Rect};
use crate::text::{number, say};
use crate::web::app::View;
use crate::web::browser::document;
use crate::web::pen::{Pen, Type};

#[derive(Default)]
pub struct Diagram {
    pub node: NodeRef,
    /// One pixel to a cell and a step, which is then stretched over the plot.
    bitmap: Option<HtmlCanvasElement>,
}

/// Round values from `from` to `to`, about `count` of them.
fn ticks(from: f64, to: f64, count: f64) -> impl Iterator<Item = f64> {
    let step = nice_ceiling((to - from) / count.max(1.0));
    ((from / step).ceil() as u64..=(to / step) as u64).map(move |tick| tick as f64 * step)
}

impl Diagram {
    fn bitmap(&mut self, traffic: &Traffic, rows: usize, view: &View) -> Option<&HtmlCanvasElement> {
        let colours: Vec<[u8; 3]> =
            (0..=9).map(|speed| view.palette.speed(speed, traffic.ring.top_speed)).collect();
        let pixel = |&speed: &u8| {
            colours.get(usize::from(speed)).map_or([0; 4], |&[red, green, blue]| [red, green, blue, 255])
        };
        let latest = traffic.rows.iter().skip(traffic.rows.len().saturating_sub(rows));
        let pixels: Vec<u8> = latest.flatten().flat_map(pixel).collect();
        let image = ImageData::new_with_u8_clamped_array(Clamped(&pixels), traffic.ring.cells()).ok()?;
        if self.bitmap.is_none() {
            self.bitmap = Some(document().create_element("canvas").ok()?.unchecked_into());
        }
        let bitmap = self.bitmap.as_ref()?;
        bitmap.set_width(traffic.ring.cells());
        bitmap.set_height(rows as u32);
        let context: CanvasRenderingContext2d = bitmap.get_context("2d").ok()??.unchecked_into();
        context.put_image_data(&image, 0.0, 0.0).ok().map(|()| bitmap)
    }

    pub fn draw(&mut self, traffic: &Traffic, view: &View) {
        let Some(pen) = Pen::on(&self.node, &view.palette) else { return };
        let (cells, palette) = (f64::from(traffic.ring.cells()), pen.palette);
        let (width, height) = ((pen.area.width - 68.0).max(10.0), (pen.area.height - 38.0).max(10.0));
        let row_height =
            (0.45 * width / cells).round().clamp(1.0, 4.0).max((height / Traffic::ROWS as f64).ceil());
        let rows = (height / row_height) as usize;
        let plot = Rect::new(56.0, 3.0, width, rows as f64 * row_height);
        pen.rounded(plot.grown(0.5), 0.0).stroke(palette.border, 1.0);
        if let Some(bitmap) = self.bitmap(traffic, rows, view) {
            pen.context.set_image_smoothing_enabled(cells > width * pen.pixel_ratio);
            let _ = pen.context.draw_image_with_html_canvas_element_and_dw_and_dh(
                bitmap,
                plot.x,
                plot.y,
                plot.width,
                plot.height,
            );
        }

        let (style, metres) = (Type::new(11.5, palette.muted), cells * CELL_METRES);
        for tick in ticks(0.0, metres, width / 70.0) {
            pen.text(&number::short(tick, 4), plot.at(tick / metres, 1.0).moved(0.0, 11.0), style);
        }
        let first = (traffic.time + 1).saturating_sub(rows as u64) as f64;
        for tick in ticks(first, first + rows as f64 - 1.0, height / 32.0) {
            let at = plot.at(0.0, (tick - first + 0.5) / rows as f64);
            pen.fitted_text(
                &number::short(tick, 4),
                Point::new(at.x - 5.0, at.y.max(7.0)),
                style.right(),
                38.0,
            );
        }
        pen.text(&say!(view.language, "road-position"), plot.at(0.5, 1.0).moved(0.0, 27.0), style);
        let time = say!(view.language, "axis-time", unit = say!(view.language, "unit-s"));
        pen.placed(Point::new(7.0, plot.centre().y), -std::f64::consts::FRAC_PI_2, 1.0, || {
            pen.text(&time, Point::default(), style)
        });
    }
}
