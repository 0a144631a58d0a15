//! The Road page: its state, and what each message does to it.

mod diagram;
mod panels;
mod ring_view;

use yew::prelude::*;

use self::diagram::Diagram;
use self::ring_view::RingView;
use super::app::PageProps;
use super::browser::{self, Frames, time_allowance};
use crate::playback::{Command, Deck, Traffic, TrafficChange};
use crate::road::{Ring, STEP_SECONDS};
use crate::stage::Point;

const ENGINE_MILLISECONDS: f64 = 8.0;
/// Steps to a second, at the usual speed.
const USUAL_PACE: f64 = 5.0;
/// When the rules are played one at a time, a step takes this many times as long.
const RULE_SLOWDOWN: f64 = 24.0;

pub enum Msg {
    Frame(f64),
    Command(Command),
    Change(TrafficChange),
    Cells(u32),
    Seed(u64),
    ByRule(bool),
    Click(Point),
    Point(Point),
    BrakeFastest,
}

pub struct RoadPage {
    deck: Deck<Traffic>,
    seed: u64,
    is_by_rule: bool,
    /// While the rules play one at a time, the share of the wait for the next that has passed.
    rule_timer: Option<f64>,
    ring: RingView,
    diagram: Diagram,
    is_fresh: bool,
    frames: Frames,
    send: Callback<Msg>,
    on_command: Callback<Command>,
}

impl RoadPage {
    fn traffic(&self) -> &Traffic {
        self.deck.player.state()
    }

    fn is_running(&self) -> bool {
        self.deck.is_running() || self.rule_timer.is_some()
    }

    fn play(&mut self) {
        if self.is_by_rule {
            self.rule_timer = Some(1.0);
        } else {
            // Cars are drawn on their way to where the last step put them, so motion starts with a new step.
            self.deck.player.play();
            self.deck.player.go_to_time((self.traffic().time + 1) as f64);
        }
    }

    fn obey(&mut self, command: Command) {
        let (time, was_running) = (self.traffic().time as f64, self.is_running());
        self.rule_timer.take_if(|_| !matches!(command, Command::Speed(_)));
        match command {
            Command::PlayOrPause if !was_running => self.play(),
            Command::PlayOrPause => self.deck.player.pause(),
            Command::Step if !self.is_by_rule => self.deck.obey(Command::GoTo(time + 1.0)),
            Command::Back if !self.is_by_rule && time == 0.0 => self.deck.player.go_to_step(0),
            Command::Back if !self.is_by_rule => {
                self.deck.obey(Command::GoTo(time - f64::from(self.traffic().is_between_steps())))
            }
            Command::GoTo(time) => self.deck.obey(Command::GoTo(time.floor())),
            _ => self.deck.obey(command),
        }
    }

    /// Begins again on a road of `cells`, with the sliders where they are.
    fn start_again(&mut self, cells: u32) {
        let (ring, was_running) = (&self.traffic().ring, self.is_running());
        let cars = (ring.density() * f64::from(cells)).round() as u32;
        self.deck.restart(Traffic::new(Ring::new(
            cells,
            cars,
            ring.top_speed,
            ring.dawdle_chance,
            self.seed,
        )));
        self.ring.forget();
        if was_running {
            self.play();
        }
    }

    fn change(&mut self, change: TrafficChange) {
        let is_slider = !matches!(change, TrafficChange::Brake(_));
        self.deck.change(change, |last| {
            is_slider && std::mem::discriminant(last) == std::mem::discriminant(&change)
        });
    }

    fn work(&mut self, seconds: f64) {
        if let Some(timer) = &mut self.rule_timer {
            *timer += seconds * 4.0 * self.deck.pace().min(1e3) / RULE_SLOWDOWN;
            if *timer >= 1.0 {
                *timer = 0.0;
                self.deck.player.step();
            }
        }
        self.deck.advance(seconds, time_allowance(ENGINE_MILLISECONDS));
        // Time may run out between two rules, but whole steps are all that this mode shows.
        while !self.is_by_rule
            && self.deck.player.is_playing()
            && !self.deck.player.is_seeking()
            && !self.traffic().is_between_steps()
        {
            self.deck.player.go_to_time(self.deck.player.clock());
            self.deck.advance(0.0, || true);
        }
    }
}

impl Component for RoadPage {
    type Message = Msg;
    type Properties = PageProps;

    fn create(context: &Context<Self>) -> Self {
        let (seed, link) = (1, context.link());
        let mut page = Self {
            deck: Deck::new(Traffic::new(Ring::new(100, 20, 5, 0.3, seed)), USUAL_PACE, STEP_SECONDS),
            seed,
            is_by_rule: false,
            rule_timer: None,
            ring: RingView::default(),
            diagram: Diagram::default(),
            is_fresh: false,
            frames: Frames::default(),
            send: link.callback(|message| message),
            on_command: link.callback(Msg::Command),
        };
        if !browser::prefers_reduced_motion() {
            page.play();
        }
        page
    }

    fn update(&mut self, context: &Context<Self>, message: Msg) -> bool {
        match message {
            Msg::Frame(stamp) => {
                let (seconds, was_running, view) =
                    (self.frames.elapsed(stamp), self.is_running(), &context.props().view);
                self.work(seconds);
                if !std::mem::replace(&mut self.is_fresh, true) || was_running || self.ring.is_moving() {
                    self.ring.draw(&self.deck, self.is_by_rule, view, seconds);
                    self.diagram.draw(self.deck.player.state(), view);
                }
                let is_stale = was_running && (!self.is_running() || self.frames.are_panels_due());
                return self.frames.finish(is_stale, self.send.reform(Msg::Frame));
            }
            Msg::Command(command) => self.obey(command),
            Msg::Change(change) => self.change(change),
            Msg::Cells(cells) => self.start_again(cells),
            Msg::Seed(seed) => {
                self.seed = seed;
                self.start_again(self.traffic().ring.cells());
            }
            Msg::ByRule(is_by_rule) => {
                (self.is_by_rule, self.rule_timer) = (is_by_rule, None);
                self.deck.player.pause();
            }
            Msg::Click(at) => {
                self.ring.car_near(at).into_iter().for_each(|id| self.change(TrafficChange::Brake(id)))
            }
            Msg::Point(at) => {
                self.ring.point_at(at);
                return false;
            }
            Msg::BrakeFastest => {
                let fastest =
                    self.traffic().ring.cars().iter().filter(|car| car.held == 0).max_by_key(|car| car.speed);
                fastest.map(|car| car.id).into_iter().for_each(|id| self.change(TrafficChange::Brake(id)));
            }
        }
        self.work(0.0);
        true
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        self.is_fresh = false;
        self.frames.follow(context.props().is_shown, || self.send.reform(Msg::Frame));
    }

    fn view(&self, context: &Context<Self>) -> Html {
        if context.props().is_shown { self.panels(&context.props().view) } else { Html::default() }
    }
}
