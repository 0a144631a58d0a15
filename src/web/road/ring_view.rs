//! The ring and its cars.

use std::collections::BTreeMap;

use yew::NodeRef;

use crate::playback::{Deck, Traffic};
use crate::road::{Car, Rule, kilometres_an_hour};
use crate::stage::{Point, Rect, Track};
use crate::text::{number, say};
use crate::web::app::View;
use crate::web::browser;
use crate::web::pen::{Pen, Type};

const ROAD_WIDTH: f64 = 26.0;
/// While paused, a car closes this share of the distance to its cell each second, as a rate.
const EASING_RATE: f64 = 11.0;

#[derive(Default)]
pub struct RingView {
    pub node: NodeRef,
    /// For each car's id, where it is drawn: in cells along the road, and on the canvas.
    shown: BTreeMap<u32, (f64, Point)>,
    is_moving: bool,
}

impl RingView {
    pub fn forget(&mut self) {
        self.shown.clear();
    }

    pub fn is_moving(&self) -> bool {
        self.is_moving
    }

    /// Moving cars are hard to hit, so a click anywhere near one will do.
    pub fn car_near(&self, at: Point) -> Option<u32> {
        let distances = self.shown.iter().map(|(&id, (_, point))| (point.distance(at), id));
        distances.filter(|near| near.0 < 40.0).min_by(|a, b| a.0.total_cmp(&b.0)).map(|near| near.1)
    }

    pub fn point_at(&self, at: Point) {
        let cursor = if self.car_near(at).is_some() { "pointer" } else { "default" };
        self.node.cast::<web_sys::HtmlElement>().map(|canvas| canvas.style().set_property("cursor", cursor));
    }

    /// Where to draw a car: part of the way through its last move while playing, and easing into its cell otherwise.
    fn position(&self, car: &Car, deck: &Deck<Traffic>, seconds: f64) -> f64 {
        let (traffic, cell) = (deck.player.state(), f64::from(car.cell));
        if deck.player.is_playing() && traffic.is_between_steps() {
            return cell - f64::from(car.speed) * (1.0 - deck.player.clock().fract());
        }
        let cells = f64::from(traffic.ring.cells());
        let offset = self
            .shown
            .get(&car.id)
            .map_or(0.0, |shown| (shown.0 - cell + cells / 2.0).rem_euclid(cells) - cells / 2.0);
        if (0.01..20.0).contains(&offset.abs()) {
            cell + offset * (-EASING_RATE * seconds).exp()
        } else {
            cell
        }
    }

    pub fn draw(&mut self, deck: &Deck<Traffic>, is_by_rule: bool, view: &View, seconds: f64) {
        let Some(pen) = Pen::on(&self.node, &view.palette) else { return };
        let (traffic, track) = (deck.player.state(), Track::inside(pen.area.grown(-ROAD_WIDTH - 8.0)));
        let (cells, is_smooth) = (f64::from(traffic.ring.cells()), !browser::prefers_reduced_motion());
        let cell_length = track.length() / cells;
        paint_road(&pen, &track, cells);
        paint_key(&pen, &track, traffic.ring.top_speed, view);
        let place = |car: &Car| {
            let position = if is_smooth { self.position(car, deck, seconds) } else { car.cell.into() };
            (car.id, (position, track.at((position + 0.5) / cells).0))
        };
        self.shown = traffic.ring.cars().iter().map(place).collect();
        self.is_moving = traffic.ring.cars().iter().any(|car| self.shown[&car.id].0 != f64::from(car.cell));

        let shows_changes =
            (is_by_rule || !traffic.is_between_steps()) && traffic.last_rule != Some(Rule::Move);
        for car in traffic.ring.cars() {
            let (at, heading) = track.at((self.shown[&car.id].0 + 0.5) / cells);
            let (colour, length) =
                (pen.palette.speed(car.speed, traffic.ring.top_speed), (0.92 * cell_length).clamp(1.5, 34.0));
            let body = Rect::around(Point::default(), length, (0.9 * length).clamp(12.0, 17.0));
            let is_changed = shows_changes && car.speed != car.previous_speed;
            pen.placed(at, heading, 1.0, || {
                if is_changed || car.held > 0 {
                    let halo = Rect::around(Point::default(), length + 5.0, ROAD_WIDTH + 8.0);
                    pen.rounded(halo, 8.0).fill(pen.palette.highlight);
                }
                pen.rounded(body, 4.5).fill(colour);
            });
            if cell_length >= 10.0 {
                pen.text(
                    &car.speed.to_string(),
                    at.moved(0.0, 0.5),
                    Type::new(11.0, pen.palette.surface).bold(),
                );
            }
            if is_changed && cell_length >= 10.0 {
                let change =
                    format!("{:+}", i16::from(car.speed) - i16::from(car.previous_speed)).replace('-', "−");
                let outside = at.moved(26.0 * heading.sin(), -26.0 * heading.cos());
                pen.text(&change, outside, Type::new(11.0, pen.palette.text).bold());
            }
        }
    }
}

fn paint_road(pen: &Pen, track: &Track, cells: f64) {
    let palette = pen.palette;
    let middle = Rect::around(track.centre, track.straight + 2.0 * track.radius, 2.0 * track.radius);
    pen.rounded(middle, track.radius).stroke(palette.line, ROAD_WIDTH + 2.0);
    pen.stroke(palette.sunken, ROAD_WIDTH);
    let across = |share: f64, colour, width: f64| {
        let (at, heading) = track.at(share);
        let reach = |side: f64| at.moved(side * heading.sin(), -side * heading.cos());
        pen.path([reach(ROAD_WIDTH / 2.0), reach(-ROAD_WIDTH / 2.0)]).stroke(colour, width);
    };
    if track.length() / cells >= 8.0 {
        (1..cells as u32).for_each(|cell| across(f64::from(cell) / cells, palette.border, 1.0));
    }
    // The line from which the diagram measures, and the direction of travel.
    across(0.0, palette.muted, 2.0);
    let start = track.at(0.0).0.moved(0.0, ROAD_WIDTH / 2.0 + 11.0);
    pen.text("0", start, Type::new(11.5, palette.muted));
    pen.shape(start, &[(10.0, 0.0), (40.0, 0.0), (35.0, -4.0), (40.0, 0.0), (35.0, 4.0)])
        .stroke(palette.muted, 1.3);
}

fn paint_key(pen: &Pen, track: &Track, top_speed: u8, view: &View) {
    let (palette, language) = (pen.palette, view.language);
    let width = track.straight + track.radius;
    let pitch = (width / f64::from(top_speed + 1)).min(42.0);
    pen.fitted_text(
        &say!(language, "road-key"),
        track.centre.moved(0.0, -32.0),
        Type::new(12.5, palette.muted),
        width,
    );
    for speed in 0..=top_speed {
        let at = track.centre.moved((f64::from(speed) - f64::from(top_speed) / 2.0) * pitch, -8.0);
        pen.rounded(Rect::around(at, (pitch - 4.0).min(24.0), 17.0), 4.5)
            .fill(palette.speed(speed, top_speed));
        pen.text(&speed.to_string(), at.moved(0.0, 0.5), Type::new(11.0, palette.surface).bold());
        pen.text(
            &number::fixed(kilometres_an_hour(speed.into()), 0),
            at.moved(0.0, 20.0),
            Type::new(11.5, palette.muted),
        );
    }
    pen.fitted_text(
        &say!(language, "road-click"),
        track.centre.moved(0.0, 38.0),
        Type::new(13.0, palette.text),
        width,
    );
}
