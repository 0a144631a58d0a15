//! How the Road page is put together.

use std::rc::Rc;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{Msg, RoadPage};
use crate::charts::flow_chart;
use crate::model::Language;
use crate::playback::{Traffic, TrafficChange};
use crate::road::{CELL_METRES, Car, Rule, exact_flow, kilometres_an_hour, vehicles_an_hour};
use crate::stage::Point;
use crate::text::{number, say};
use crate::web::app::View;
use crate::web::chart_view::ChartView;
use crate::web::slider::{Allowed, SeedBox, Slider};
use crate::web::transport::{Reading, Transport, release_focus};

fn describe(language: Language, change: TrafficChange) -> String {
    match change {
        TrafficChange::Cars(cars) => say!(language, "road-set-cars", cars = cars),
        TrafficChange::TopSpeed(speed) => say!(language, "road-set-top-speed", speed = speed),
        TrafficChange::DawdleChance(chance) => {
            say!(language, "road-set-dawdling", chance = number::typed(chance))
        }
        TrafficChange::Brake(_) => say!(language, "road-set-brake", steps = Traffic::BRAKE_STEPS),
    }
}

#[derive(Properties, PartialEq)]
struct ControlsProps {
    language: Language,
    cells: u32,
    cars: usize,
    top_speed: u8,
    dawdle_chance: f64,
    seed: u64,
    send: Callback<Msg>,
}

#[component]
fn Controls(props: &ControlsProps) -> Html {
    let (language, send, cells) = (props.language, &props.send, f64::from(props.cells));
    let (change, share) = (send.reform(Msg::Change), Allowed { least: 0.0, most: 1.0, is_whole: false });
    let (cars, kilometres) = (props.cars as f64, cells * CELL_METRES / 1_000.0);
    html! {
        <section class="card controls" aria-label={say!(language, "sliders")}>
            <div class="scroller">
                <div class="group">
                    <h2>{ say!(language, "road-traffic") }</h2>
                    <Slider {language} label={say!(language, "road-density")} value={cars / cells} range={[0.0, 1.0, 0.01]} allowed={share}
                        remark={say!(language, "road-density-remark", cars = props.cars, perkm = number::fixed(cars / kilometres, 0))}
                        on_change={change.reform(move |density: f64| TrafficChange::Cars((density * cells).round() as u32))} />
                    <Slider {language} label={say!(language, "road-top-speed")} value={f64::from(props.top_speed)} range={[1.0, 9.0, 1.0]}
                        allowed={Allowed::whole(1.0, 9.0)} on_change={change.reform(|speed: f64| TrafficChange::TopSpeed(speed as u8))}
                        remark={say!(language, "road-top-speed-remark", speed = number::fixed(kilometres_an_hour(props.top_speed.into()), 0))} />
                    <Slider {language} label={say!(language, "road-dawdling")} value={props.dawdle_chance} range={[0.0, 1.0, 0.01]} allowed={share}
                        on_change={change.reform(TrafficChange::DawdleChance)} />
                    <button onclick={send.reform(|event| { release_focus(&event); Msg::BrakeFastest })}>{ say!(language, "road-brake") }</button>
                </div>
                <div class="group">
                    <h2>{ say!(language, "page-road") }</h2>
                    <Slider {language} label={say!(language, "road-length")} value={cells} range={[20.0, 500.0, 10.0]}
                        allowed={Allowed::whole(10.0, 2_000.0)} on_change={send.reform(|cells: f64| Msg::Cells(cells as u32))}
                        remark={say!(language, "road-length-remark", kilometres = number::short(kilometres, 3))} />
                </div>
            </div>
            <SeedBox {language} seed={props.seed} on_change={send.reform(Msg::Seed)} />
        </section>
    }
}

impl RoadPage {
    pub(super) fn panels(&self, view: &View) -> Html {
        let (language, traffic) = (view.language, self.traffic());
        let (ring, unit) = (&traffic.ring, say!(language, "unit-s"));
        let reading =
            Reading::of(&self.deck, None, |&change| describe(language, change)).running(self.is_running());
        let at = |event: MouseEvent| Point::new(event.offset_x().into(), event.offset_y().into());
        let count = match traffic.is_between_steps() {
            true => say!(language, "road-step-number", number = number::count(traffic.time)),
            false => say!(language, "road-rule-number", number = ring.next_rule() as usize),
        };
        html! {
            <main class="page road">
                <div class="column settings">
                    <section class="card model">
                        <h2>{ say!(language, "road-title") }</h2>
                        <p class="remark">{ say!(language, "road-description") }</p>
                    </section>
                    <Controls {language} cells={ring.cells()} cars={ring.cars().len()} top_speed={ring.top_speed}
                        dawdle_chance={ring.dawdle_chance} seed={self.seed} send={&self.send} />
                </div>
                <div class="column middle">
                    <Transport {language} {reading} time={format!("{} {unit}", number::count(traffic.time))} {count} {unit} on_command={&self.on_command} />
                    <section class="card stage">
                        <div class="canvas-box">
                            <canvas ref={&self.ring.node} id="ring" role="img" aria-label={say!(language, "road-ring", cars = ring.cars().len())}
                                onmousedown={self.send.reform(move |event| Msg::Click(at(event)))}
                                onmousemove={self.send.reform(move |event| Msg::Point(at(event)))} />
                        </div>
                        <div class="narration" aria-live={if self.is_running() { "off" } else { "polite" }}>{ self.narration(language) }</div>
                    </section>
                    <section class="card chart diagram">
                        <div class="card-head">
                            <h2>{ say!(language, "road-diagram") }</h2>
                            <span>{ say!(language, "road-diagram-hint") }</span>
                        </div>
                        <div class="canvas-box"><canvas ref={&self.diagram.node} role="img" aria-label={say!(language, "road-diagram")} /></div>
                    </section>
                </div>
                <div class="column figures">
                    { self.rules(language) }
                    { self.measures(language) }
                    <ChartView view={view.clone()} chart={Rc::new(flow_chart(traffic, language))} name={say!(language, "road-flow")}>
                        <h2>{ say!(language, "road-flow") }</h2>
                    </ChartView>
                </div>
            </main>
        }
    }

    fn narration(&self, language: Language) -> Html {
        let (traffic, cars) = (self.traffic(), self.traffic().ring.cars());
        let count = |test: fn(&&Car) -> bool| cars.iter().filter(test).count();
        let standing = count(|car| car.speed == 0);
        let (headline, body) = match (traffic.last_change, traffic.last_rule) {
            (Some(change), _) => (describe(language, change), String::new()),
            (_, None) => (say!(language, "road-start"), String::new()),
            (_, Some(rule)) if self.is_by_rule || rule != Rule::Move => {
                let changed = if rule == Rule::Move {
                    cars.len() - standing
                } else {
                    count(|car| car.speed != car.previous_speed)
                };
                let (name, chance) = (
                    say!(language, format!("rule-{}", rule.name())),
                    number::typed(traffic.ring.dawdle_chance),
                );
                let told =
                    say!(language, format!("rule-{}-told", rule.name()), cars = changed, chance = chance);
                (say!(language, "road-rule", number = rule as usize + 1, name = name), told)
            }
            _ => (
                say!(language, "road-step", number = number::count(traffic.time)),
                say!(
                    language,
                    "road-step-told",
                    moving = cars.len() - standing,
                    standing = standing,
                    cells = traffic.ring.total_speed()
                ),
            ),
        };
        html! { <p id="narration"><b>{ headline }</b>{ " " }{ body }</p> }
    }

    fn rules(&self, language: Language) -> Html {
        let is_marked = self.is_by_rule || !self.traffic().is_between_steps();
        let latest = self.traffic().last_rule.filter(|_| is_marked);
        let toggle = |event: MouseEvent| {
            release_focus(&event);
            Msg::ByRule(event.target_unchecked_into::<HtmlInputElement>().checked())
        };
        html! {
            <section class="card rules">
                <h2>{ say!(language, "road-rules") }</h2>
                <ol>
                    for rule in Rule::ALL {
                        <li aria-current={(latest == Some(rule)).then_some("step")}>
                            <b>{ say!(language, format!("rule-{}", rule.name())) }</b>
                            <span>{ say!(language, format!("rule-{}-text", rule.name())) }</span>
                        </li>
                    }
                </ol>
                <label class="switch">
                    <input type="checkbox" checked={self.is_by_rule} onclick={self.send.reform(toggle)} />{ say!(language, "road-by-rule") }
                </label>
            </section>
        }
    }

    fn measures(&self, language: Language) -> Html {
        let (traffic, ring) = (self.traffic(), &self.traffic().ring);
        let flows = [
            Some(traffic.flow()),
            traffic.mean_flow(),
            exact_flow(ring.density(), ring.top_speed, ring.dawdle_chance),
        ];
        let speeds = [
            traffic.speed(),
            flows[1].and_then(|flow| traffic.speed_at(flow)),
            flows[2].and_then(|flow| traffic.speed_at(flow)),
        ];
        let row = |label: &str, values: [Option<f64>; 3], convert: fn(f64) -> f64, decimals: usize| {
            let cell = |value: Option<f64>| {
                value.map_or(number::NONE.to_owned(), |value| number::fixed(convert(value), decimals))
            };
            html! { <tr><th scope="row">{ say!(language, label) }</th>for value in values { <td class="number">{ cell(value) }</td> }</tr> }
        };
        let remark = if flows[2].is_some() { "road-theory-exact" } else { "road-theory-none" };
        html! {
            <section class="card measures">
                <table aria-label={say!(language, "road-measures")}>
                    <thead><tr>
                        <td />
                        for column in ["column-now", "column-mean", "column-theory"] { <th class="number">{ say!(language, column) }</th> }
                    </tr></thead>
                    <tbody>
                        { row("road-flow-steps", flows, |flow| flow, 3) }
                        { row("road-flow-hours", flows, vehicles_an_hour, 0) }
                        { row("road-speed-cells", speeds, |speed| speed, 2) }
                        { row("road-speed-hours", speeds, kilometres_an_hour, 1) }
                    </tbody>
                </table>
                <p class="remark">{ say!(language, "road-mean-over", steps = number::count(traffic.measured_steps)) }{ " " }{ say!(language, remark) }</p>
            </section>
        }
    }
}
