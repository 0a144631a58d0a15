//! M/M/1 at load 0.9 in odem-rs, keeping one mean: `peer-odem STYLE CUSTOMERS`.
//! With `agents` each customer is a process. With `jobs` there are two in all, which is faster.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::pin::pin;
use std::task::Waker;
use std::time::Instant;

use odem_rs::core::ops::waker;
use odem_rs::prelude::*;
use odem_rs::rand_distr::Exp1;

#[derive(Config, Default)]
#[time(f64)]
struct Shop {
    streams: RngStream,
    desk: Facility,
    total_time: Cell<f64>,
}

struct Customer(f64);

impl Behavior<Shop> for Customer {
    type Output = ();

    async fn actions(&self, sim: &Sim<Shop>) {
        let (shop, arrived) = (sim.global(), sim.now());
        let place = shop.desk.seize().await;
        sim.advance(self.0).await;
        place.release();
        shop.total_time.set(shop.total_time.get() + sim.now() - arrived);
    }
}

#[odem_rs::main]
async fn agents(sim: &Sim<Shop>, customers: u32) -> f64 {
    let mut generator = sim.global().streams.next_rng();
    for _ in 0..customers {
        sim.advance(generator.sample::<f64, _>(Exp1) * (1.0 / 0.9)).await;
        sim.spawn(Customer(generator.sample(Exp1)));
    }
    sim.global().total_time.get() / f64::from(customers)
}

#[odem_rs::main]
async fn jobs(sim: &Sim<Shop>, customers: u32) -> f64 {
    let (line, idle_server) = (RefCell::new(VecDeque::new()), Cell::new(None::<Waker>));
    let source = pin!(Job::new(async {
        let mut generator = sim.global().streams.next_rng();
        loop {
            sim.advance(generator.sample::<f64, _>(Exp1) * (1.0 / 0.9)).await;
            line.borrow_mut().push_back(sim.now());
            idle_server.take().into_iter().for_each(Waker::wake);
        }
    }));
    sim.activate(source);
    let (mut generator, mut total_time) = (sim.global().streams.next_rng(), 0.0);
    for _ in 0..customers {
        while line.borrow().is_empty() {
            idle_server.set(Some(waker().await));
            sleep().await;
        }
        sim.advance(generator.sample::<f64, _>(Exp1)).await;
        total_time += sim.now() - line.borrow_mut().pop_front().expect("someone was served");
    }
    total_time / f64::from(customers)
}

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let customers: u32 = arguments[2].parse().expect("a number of customers");
    let start = Instant::now();
    let figure = if arguments[1] == "agents" { agents(customers) } else { jobs(customers) };
    let seconds = start.elapsed().as_secs_f64() * 1e6 / f64::from(customers);
    println!(r#"{{"seconds": {seconds}, "figure": {figure}}}"#);
}
