//! A single-server queue, with a process for each customer. It draws the numbers that a model file with a source
//! `in` and a station `desk` would, and so gives each customer the very same times.

use std::cell::RefCell;
use std::error::Error;
use std::rc::Rc;

use eventscope::process::{Env, Resource, RunError, Simulation};

const ARRIVAL_RATE: f64 = 0.9;
const MEAN_SERVICE: f64 = 1.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Visit {
    pub arrived: f64,
    pub started: f64,
    pub left: f64,
}

async fn customer(env: Env, desk: Resource, service: f64) -> Visit {
    let arrived = env.now();
    let _place = desk.request().await;
    let started = env.now();
    env.timeout(service).await;
    Visit { arrived, started, left: env.now() }
}

/// Every customer's visit, in the order of leaving.
pub fn simulate(customers: usize, seed: u64) -> Result<Vec<Visit>, RunError> {
    let mut simulation = Simulation::new(seed);
    let (env, visits) = (simulation.env(), Rc::new(RefCell::new(Vec::new())));
    let (desk, log) = (Resource::new(&env, 1), Rc::clone(&visits));
    let (mut gaps, mut services) = (env.stream("in", "gaps"), env.stream("desk", "service"));
    simulation.env().spawn(async move {
        for _ in 0..customers {
            env.timeout(gaps.exponential(1.0 / ARRIVAL_RATE)).await;
            let (visit, log) =
                (customer(env.clone(), desk.clone(), services.exponential(MEAN_SERVICE)), Rc::clone(&log));
            env.spawn(async move {
                let visit = visit.await;
                log.borrow_mut().push(visit);
            });
        }
    });
    simulation.run()?;
    Ok(visits.take())
}

pub fn main() -> Result<(), Box<dyn Error>> {
    let visits = simulate(200_000, 1)?;
    let mean = |of: fn(&Visit) -> f64| visits.iter().map(of).sum::<f64>() / visits.len() as f64;
    let theory = 1.0 / (1.0 / MEAN_SERVICE - ARRIVAL_RATE);
    println!(
        "mean wait {:.2} (theory {:.2})",
        mean(|visit| visit.started - visit.arrived),
        theory - MEAN_SERVICE
    );
    println!("mean time {:.2} (theory {theory:.2})", mean(|visit| visit.left - visit.arrived));
    Ok(())
}
