//! A warehouse with forklifts, in minutes. Trucks wait a while for a dock and have all their pallets carried to the
//! racks. A forklift can stall, and the move is then tried again. An order takes a pallet from the racks, and a
//! forklift from whatever it is doing.

use std::cell::RefCell;
use std::error::Error;
use std::rc::Rc;

use eventscope::process::{Env, First, Resource, RunError, Simulation, Store, Stream, all_of, first};

const URGENT: i32 = 0;
const ROUTINE: i32 = 1;
const PATIENCE: f64 = 20.0;
pub const PALLETS_A_TRUCK: usize = 4;

#[derive(Clone, Copy, Debug)]
pub struct Plan {
    pub forklifts: usize,
    pub trucks: usize,
    pub orders: usize,
    pub stall_chance: f64,
    /// Of the time between trucks, the time between orders and a forklift's trip, given a mean.
    pub vary: fn(&mut Stream, f64) -> f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    /// How long each truck that was unloaded stayed.
    pub stays: Vec<f64>,
    pub turned_away: usize,
    pub stalls: usize,
    pub preemptions: usize,
    pub shipped: usize,
    pub in_stock: usize,
}

struct Pallet;
struct Stalled;

struct Warehouse {
    env: Env,
    plan: Plan,
    docks: Resource,
    forklifts: Resource,
    racks: Store<Pallet>,
    chance: RefCell<Stream>,
    report: RefCell<Report>,
}

impl Warehouse {
    fn around(&self, mean: f64) -> f64 {
        (self.plan.vary)(&mut self.chance.borrow_mut(), mean)
    }

    /// One trip to the racks, taken up again each time that an order takes the forklift.
    async fn carry(self: Rc<Self>) -> Result<Pallet, Stalled> {
        let mut work = self.around(3.0);
        while let Err(preempted) = self.forklifts.request_with_priority(ROUTINE).await.hold(work).await {
            self.report.borrow_mut().preemptions += 1;
            work = preempted.remaining;
        }
        if self.chance.borrow_mut().uniform() < self.plan.stall_chance { Err(Stalled) } else { Ok(Pallet) }
    }

    async fn put_away(self: Rc<Self>) {
        loop {
            match self.env.spawn(Rc::clone(&self).carry()).await {
                Ok(pallet) => return self.racks.put(pallet).await,
                Err(Stalled) => self.report.borrow_mut().stalls += 1,
            }
        }
    }

    async fn truck(self: Rc<Self>) {
        let stay = self.env.stopwatch();
        // If the driver's patience runs out first, the request is dropped and leaves the queue.
        let First::Left(_dock) = first(self.docks.request(), self.env.timeout(PATIENCE)).await else {
            return self.report.borrow_mut().turned_away += 1;
        };
        all_of((0..PALLETS_A_TRUCK).map(|_| Rc::clone(&self).put_away())).await;
        self.report.borrow_mut().stays.push(stay.elapsed());
    }

    async fn order(self: Rc<Self>) {
        let _pallet = self.racks.get().await;
        let _forklift = self.forklifts.preempt(URGENT).await;
        self.env.timeout(self.around(2.0)).await;
        self.report.borrow_mut().shipped += 1;
    }

    async fn send<P: Future<Output = ()> + 'static>(
        self: Rc<Self>,
        count: usize,
        gap: f64,
        process: fn(Rc<Self>) -> P,
    ) {
        for _ in 0..count {
            self.env.timeout(self.around(gap)).await;
            self.env.spawn(process(Rc::clone(&self)));
        }
    }
}

pub fn simulate(plan: Plan, seed: u64) -> Result<Report, RunError> {
    let mut simulation = Simulation::new(seed);
    let env = simulation.env();
    let warehouse = Rc::new(Warehouse {
        plan,
        docks: Resource::new(&env, 2),
        forklifts: Resource::new(&env, plan.forklifts),
        racks: Store::with_capacity(&env, 200),
        chance: RefCell::new(env.stream("warehouse", "chance")),
        report: RefCell::default(),
        env: env.clone(),
    });
    env.spawn(Rc::clone(&warehouse).send(plan.trucks, 12.0, Warehouse::truck));
    env.spawn(Rc::clone(&warehouse).send(plan.orders, 3.5, Warehouse::order));
    simulation.run()?;
    Ok(Report { in_stock: warehouse.racks.len(), ..warehouse.report.take() })
}

pub fn main() -> Result<(), Box<dyn Error>> {
    println!("forklifts  mean stay  turned away  stalls  pre-emptions  shipped  in stock");
    for forklifts in 2..=5 {
        let plan =
            Plan { forklifts, trucks: 200, orders: 700, stall_chance: 0.05, vary: Stream::exponential };
        let Report { stays, turned_away, stalls, preemptions, shipped, in_stock } = simulate(plan, 1)?;
        let stay = stays.iter().sum::<f64>() / stays.len() as f64;
        println!(
            "{forklifts:>9}{stay:>11.1}{turned_away:>13}{stalls:>8}{preemptions:>14}{shipped:>9}{in_stock:>10}"
        );
    }
    Ok(())
}
