//! Resources, stores, channels and signals.

use std::cell::Cell;
use std::rc::Rc;

use eventscope::process::*;
use proptest::prelude::*;

use crate::processes::{World, log_of};
use crate::support::*;

/// A job that arrives, asks in its own way, and works until it is done or pre-empted.
fn job(world: &World, name: &'static str, time: f64, work: f64, ask: impl FnOnce() -> Request + 'static) {
    world.at(time, async move |world| match ask().await.hold(work).await {
        Ok(()) => world.say(name),
        Err(preempted) => world.say((name, preempted.remaining)),
    });
}

#[test]
fn a_lower_priority_goes_first_and_equals_in_order() {
    let log = log_of(|world| {
        let desk = Resource::new(&world.env, 1);
        for (name, time, priority) in [("a", 0.0, 5), ("b", 1.0, 2), ("c", 2.0, -1), ("d", 3.0, 2)] {
            let desk = desk.clone();
            job(world, name, time, 4.0, move || desk.request_with_priority(priority));
        }
    });
    assert_eq!(log, "4 a, 8 c, 12 b, 16 d");
}

#[test]
fn preemption_takes_the_weakest_place_and_never_an_equals() {
    let log = log_of(|world| {
        let desks = Resource::new(&world.env, 3);
        let jobs =
            [("a", 0.0, 2), ("b", 1.0, 3), ("c", 2.0, 3), ("equal", 3.0, 3), ("d", 4.0, 1), ("e", 5.0, 2)];
        for (name, time, priority) in jobs {
            let desks = desks.clone();
            job(world, name, time, 10.0, move || desks.preempt(priority));
        }
    });
    assert_eq!(log, "4 (c, 8.0), 5 (b, 6.0), 10 a, 14 d, 15 e, 20 equal");
}

#[test]
fn work_that_ends_at_the_instant_of_a_preemption_is_done() {
    let log = log_of(|world| {
        let desk = Resource::new(&world.env, 1);
        let other = desk.clone();
        job(world, "urgent", 3.0, 1.0, move || other.preempt(-1));
        job(world, "routine", 1.0, 2.0, move || desk.request());
    });
    assert_eq!(log, "3 routine, 4 urgent");
}

#[test]
fn a_dropped_request_gives_its_place_back_whether_waiting_or_granted() {
    let desk = Resource::new(&Simulation::new(1).env(), 1);
    let counts = || (desk.in_use(), desk.waiting());
    let [granted, second, third] = [(); 3].map(|()| desk.request());
    assert_eq!((counts(), desk.try_request().is_none()), ((1, 2), true));
    drop(second);
    assert_eq!(counts(), (1, 1));
    drop(granted);
    assert_eq!(counts(), (1, 0));
    drop(third);
    assert_eq!((counts(), desk.try_request().is_some()), ((0, 0), true));
}

#[test]
fn places_come_at_once_and_lapse_as_they_are_given_back() {
    let log = log_of(|world| {
        let desks = Resource::new(&world.env, 0);
        for name in ["a", "b", "c", "d"] {
            let desks = desks.clone();
            job(world, name, 0.0, 4.0, move || desks.preempt(0));
        }
        for (time, capacity) in [(1.0, 2), (2.0, 1)] {
            let desks = desks.clone();
            world.at(time, async move |_| desks.set_capacity(capacity));
        }
    });
    assert_eq!(log, "5 a, 5 b, 9 c, 13 d");
}

#[test]
fn a_full_store_holds_up_its_putters_in_turn() {
    let log = log_of(|world| {
        let store = Store::with_capacity(&world.env, 1);
        for (time, item) in [(1.0, 'x'), (2.0, 'y'), (3.0, 'z')] {
            let store = store.clone();
            world.at(time, async move |world| (store.put(item).await, world.say("put")));
        }
        for time in [5.0, 5.0, 8.0] {
            let store = store.clone();
            world.at(time, async move |world| world.say(store.get().await));
        }
    });
    assert_eq!(log, "1 put, 5 'x', 5 put, 5 'y', 5 put, 8 'z'");
}

#[test]
fn a_getter_who_gives_up_as_an_item_comes_leaves_it_for_the_next() {
    let log = log_of(|world| {
        let store = Store::new(&world.env);
        let [putter, impatient, patient] = [(); 3].map(|()| store.clone());
        world.at(3.0, async move |_| putter.put('x').await);
        world.at(1.0, async move |world| world.say(first(world.env.timeout(2.0), impatient.get()).await));
        world.at(2.0, async move |world| world.say((patient.get().await, patient.is_empty())));
    });
    assert_eq!(log, "3 Left(()), 3 ('x', true)");
}

#[test]
fn messages_arrive_in_order_after_the_latency_and_then_the_channel_closes() {
    let log = log_of(|world| {
        let (sender, receiver) = world.env.channel(2.5);
        for (time, message) in [(1.0, 'x'), (2.0, 'y'), (2.0, 'z')] {
            let sender = sender.clone();
            world.at(time, async move |_| sender.send(message).unwrap());
        }
        world.at(9.0, async move |_| drop(sender));
        for name in ["a", "b"] {
            let receiver = receiver.clone();
            world.at(0.0, async move |world| {
                world.say(first(receiver.receive(), world.env.timeout(2.0)).await);
                while let Some(message) = receiver.receive().await {
                    world.say((name, message));
                }
                world.say(name);
            });
        }
    });
    assert_eq!(log, "2 Right(()), 2 Right(()), 3.5 (a, 'x'), 4.5 (b, 'y'), 4.5 (a, 'z'), 9 b, 9 a");
    let (sender, _) = Simulation::new(1).env().channel(0.0);
    assert_eq!(sender.send(7), Err(Closed(7)));
}

#[test]
fn a_signal_fires_once_for_everyone() {
    let log = log_of(|world| {
        let bell = Signal::new(&world.env);
        for time in [1.0, 2.0, 7.0] {
            let bell = bell.clone();
            world.at(time, async move |world| world.say((time, bell.wait().await)));
        }
        world.at(5.0, async move |world| world.say([bell.fire('x'), bell.fire('y')]));
    });
    assert_eq!(log, "5 [true, false], 5 (1.0, 'x'), 5 (2.0, 'x'), 7 (7.0, 'x')");
}

proptest! {
    #![proptest_config(cases(200))]

    /// Whole-number times, so that giving up, finishing and pre-empting often fall together.
    #[test]
    fn no_place_is_lost_or_held_twice(
        capacity in 1..4_usize,
        jobs in prop::collection::vec((0..12_u8, 0..5_u8, 0..6_u8, 0..3_i32, any::<bool>()), 1..60),
    ) {
        let mut simulation = Simulation::new(1);
        let (desks, ended) = (Resource::new(&simulation.env(), capacity), Rc::new(Cell::new(0)));
        for &(time, work, patience, priority, preempts) in &jobs {
            let (env, desks, ended) = (simulation.env(), desks.clone(), Rc::clone(&ended));
            simulation.env().spawn(async move {
                env.timeout(time.into()).await;
                let request = if preempts { desks.preempt(priority) } else { desks.request_with_priority(priority) };
                if let First::Right(mut place) = first(env.timeout(patience.into()), request).await {
                    let _ = place.hold(work.into()).await;
                }
                ended.set(ended.get() + 1);
            });
        }
        while simulation.step().unwrap() {
            prop_assert!(desks.in_use() <= capacity && (desks.waiting() == 0 || desks.in_use() == capacity));
        }
        prop_assert_eq!((ended.get(), desks.in_use(), desks.waiting(), simulation.alive()), (jobs.len(), 0, 0, 0));
    }
}

#[test]
fn one_preemption_takes_one_place_even_when_places_are_lapsing_and_is_heard_late() {
    let log = log_of(|world| {
        let desks = Resource::new(&world.env, 3);
        for name in ["a", "b"] {
            let desks = desks.clone();
            job(world, name, 0.0, 10.0, move || desks.request_with_priority(5));
        }
        let other = desks.clone();
        world.at(1.0, async move |world| {
            let mut place = other.request_with_priority(5).await;
            let work = place.hold(10.0);
            world.env.timeout(20.0).await;
            world.say(work.await.unwrap_err().remaining);
        });
        job(world, "urgent", 4.0, 1.0, move || (desks.set_capacity(1), desks.preempt(1)).1);
    });
    assert_eq!(log, "5 urgent, 10 a, 10 b, 21 7.0");
}

#[test]
fn a_store_can_be_tried_without_waiting() {
    let store = Store::with_capacity(&Simulation::new(1).env(), 1);
    assert_eq!((store.try_put('x'), store.try_put('y')), (Ok(()), Err('y')));
    assert_eq!((store.try_get(), store.try_get()), (Some('x'), None));
}
