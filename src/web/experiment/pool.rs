//! The Web Workers, and handing tasks out among them. They share no memory, so any static host will do.

use std::collections::VecDeque;

use gloo_events::EventListener;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker, WorkerOptions, WorkerType};
use yew::Callback;

use super::assistant::{Reply, Request};
use crate::experiment::{Study, Task};

/// Tasks go out in lots that take about this long, so that short runs do not drown in messages.
const MILLISECONDS_A_LOT: f64 = 40.0;
const LARGEST_LOT: f64 = 300.0;

struct Hand {
    worker: Worker,
    lots: usize,
    _listeners: [EventListener; 2],
}

impl Hand {
    fn hire(on_reply: Callback<Reply>) -> Result<Self, JsValue> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker = Worker::new_with_options("worker.js", &options)?;
        // Given the page's own module, a worker neither fetches nor compiles it again.
        worker.post_message(&wasm_bindgen::module())?;
        let listeners = ["message", "error"].map(|kind| {
            let on_reply = on_reply.clone();
            EventListener::new(&worker, kind, move |event| {
                let text = event.dyn_ref().and_then(|message: &MessageEvent| message.data().as_string());
                on_reply.emit(
                    text.and_then(|text| serde_json::from_str(&text).ok())
                        .unwrap_or(Reply::Failed(String::new())),
                );
            })
        });
        Ok(Self { worker, lots: 0, _listeners: listeners })
    }

    fn send(&self, request: &Request) -> Result<(), JsValue> {
        self.worker.post_message(&serde_json::to_string(request).map_err(|error| error.to_string())?.into())
    }
}

impl Drop for Hand {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

/// Dropping it stops all work at once.
#[derive(Default)]
pub struct Pool {
    hands: Vec<Hand>,
    queue: VecDeque<Task>,
    lot: usize,
}

impl Pool {
    pub fn is_busy(&self) -> bool {
        self.hands.iter().any(|hand| hand.lots > 0)
    }

    /// Tells `size` idle workers about a study. `on_reply` is given a worker's index with each of its replies.
    pub fn brief(
        &mut self,
        study: &Study,
        size: usize,
        on_reply: &Callback<(usize, Reply)>,
    ) -> Result<(), JsValue> {
        self.hands.truncate(if self.is_busy() { 0 } else { size });
        for index in self.hands.len()..size {
            self.hands.push(Hand::hire(on_reply.reform(move |reply| (index, reply)))?);
        }
        (self.queue, self.lot) = (VecDeque::new(), 1);
        self.hands.iter().try_for_each(|hand| hand.send(&Request::Study(Box::new(study.clone()))))
    }

    pub fn assign(&mut self, tasks: Vec<Task>) -> Result<(), JsValue> {
        self.queue = tasks.into();
        self.hand_out()
    }

    /// Hands out no more. The lots that are out still come back.
    pub fn give_up_the_rest(&mut self) {
        self.queue.clear();
    }

    pub fn take_back(&mut self, hand: usize, tasks: usize, milliseconds: f64) -> Result<(), JsValue> {
        self.hands[hand].lots -= 1;
        self.lot =
            (tasks as f64 * MILLISECONDS_A_LOT / milliseconds.max(1.0)).clamp(1.0, LARGEST_LOT) as usize;
        self.hand_out()
    }

    /// Each worker has a second lot waiting, so that it need not idle while the page draws; but not at the very end.
    fn hand_out(&mut self) -> Result<(), JsValue> {
        let size = self.hands.len();
        for lots in [0, 1] {
            for hand in self.hands.iter_mut().filter(|hand| hand.lots == lots) {
                if self.queue.len() > lots * size {
                    let count = self.lot.min(self.queue.len().div_ceil(2 * size));
                    hand.send(&Request::Tasks(self.queue.drain(..count).collect()))?;
                    hand.lots += 1;
                }
            }
        }
        Ok(())
    }
}
