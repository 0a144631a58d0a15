//! M/M/1 at load 0.9, in the two ways that need no model file. Each returns the mean time in the system.

use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::rc::Rc;

use eventscope::process::{Resource, Simulation};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

/// The least that an event list can do: one mean, on the standard library's heap and logarithm.
pub fn bare_loop(customers: u32, seed: u64) -> f64 {
    let mut generator = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut exponential = || -(((generator.next_u64() >> 12) as i64 as f64 + 0.5) * f64::EPSILON).ln();
    let mut events = BinaryHeap::from([Reverse((0, true))]);
    let mut inside = VecDeque::new();
    let (mut served, mut total_time) = (0, 0.0);
    while served < customers
        && let Some(Reverse((time, is_arrival))) = events.pop()
    {
        let now = f64::from_bits(time);
        if is_arrival {
            inside.push_back(now);
            events.push(Reverse(((now + exponential() * (1.0 / 0.9)).to_bits(), true)));
        } else {
            total_time += now - inside.pop_front().unwrap_or(now);
            served += 1;
        }
        if if is_arrival { inside.len() == 1 } else { !inside.is_empty() } {
            events.push(Reverse(((now + exponential()).to_bits(), false)));
        }
    }
    total_time / f64::from(served)
}

/// A process for each customer, as in SimPy.
pub fn processes(customers: u32, seed: u64) -> f64 {
    let mut simulation = Simulation::new(seed);
    let (env, total_time) = (simulation.env(), Rc::new(Cell::new(0.0)));
    let (desk, total) = (Resource::new(&env, 1), Rc::clone(&total_time));
    let (mut gaps, mut services) = (env.stream("in", "gaps"), env.stream("desk", "service"));
    simulation.env().spawn(async move {
        for _ in 0..customers {
            env.timeout(gaps.exponential(1.0 / 0.9)).await;
            let (own, desk, total, service) =
                (env.clone(), desk.clone(), Rc::clone(&total), services.exponential(1.0));
            env.spawn(async move {
                let arrived = own.now();
                let _place = desk.request().await;
                own.timeout(service).await;
                total.set(total.get() + own.now() - arrived);
            });
        }
    });
    simulation.run().expect("no delay is negative");
    total_time.get() / f64::from(customers)
}
