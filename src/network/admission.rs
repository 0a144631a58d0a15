//! Entering and leaving a station, and leaving the system.

use std::sync::Arc;

use super::simulation::Slot;
use super::tally::{Level, Tally};
use super::{Observer, Place, Simulation, Stop, What};
use crate::model::{Quantity, Target};

impl<O: Observer> Simulation<O> {
    /// A customer reaches a station. `has_place` is true if room has already been found for it.
    #[inline(always)]
    pub(super) fn arrive(&mut self, at: usize, slot: Slot, has_place: bool) {
        let now = self.now();
        let (spec, station, customer) =
            (&self.model.stations[at], &mut self.stations[at], &mut self.customers[slot]);
        let (class, found) = (customer.class(), station.present);
        let service = spec.handling[class].service;
        // Drawn for every arrival, so that the k-th to arrive gets the k-th value whatever happens to it.
        let (draw, value) = station.services[service].draw(&mut station.service_streams);
        (customer.arrived, customer.ordinal, customer.has_started) = (now, station.arrivals, false);
        (customer.draw, customer.work) = (draw, value);
        station.arrivals += 1;
        station.ledger.record(class, |tally| tally.arrived += 1);
        let is_choosy = spec.waiting_room.is_some() || !spec.balk.is_empty();
        let place = Place::station(at);
        self.tell(place, Some(slot), What::Arrived { found });
        self.tell(place, Some(slot), What::Drew { quantity: Quantity::Service(at, service), draw, value });
        let patience = self.draw_patience(at, slot);
        if is_choosy && self.turn_away(at, slot, has_place) {
            return;
        }

        let station = &mut self.stations[at];
        station.present += 1;
        station.ledger.add(now, class, Level::Number, 1.0);
        if station.is_direct
            && station.line.is_empty()
            && let Some(server) = self.idle_server(at)
        {
            return self.start(at, server, slot);
        }
        self.enqueue(at, slot);
        if self.must_start_at_once(at, has_place) && self.has_capacity(at) && self.has_units(at) {
            self.start_next(at);
        }
        self.dispatch(at);
        if (O::IS_WATCHING || patience.is_some()) && !self.customers[slot].has_started {
            let station = &self.stations[at];
            let queued =
                What::Queued { waiting: station.line.len(), has_idle_server: station.crew.has_idle() };
            self.tell(place, Some(slot), queued);
            self.start_patience(at, slot, patience);
        }
    }

    /// Puts customers of the first source at a station before the run begins, uncounted and without balking.
    pub fn preload(&mut self, at: usize, count: usize) {
        let model = Arc::clone(&self.model);
        Arc::make_mut(&mut self.model).stations[at].balk.clear();
        for _ in 0..count {
            let slot = self.new_customer(0);
            self.transfer(at, slot, true);
        }
        self.model = model;
        self.restart_statistics();
    }

    /// Loses the customer if the station is full, or lets it balk. Returns whether it has gone.
    fn turn_away(&mut self, at: usize, slot: Slot, has_place: bool) -> bool {
        let station = &mut self.stations[at];
        let (u, chance) =
            (station.balk_stream.uniform(), self.model.stations[at].balk_chance(station.present));
        let (what, count): (What, fn(&mut Tally)) =
            if !(has_place || self.has_room(at) || self.can_preempt(at, slot)) {
                (What::Lost, |tally| tally.lost += 1)
            } else if u < chance {
                (What::Balked { u, chance }, |tally| tally.balked += 1)
            } else {
                return false;
            };
        self.stations[at].ledger.record(self.customers[slot].class(), count);
        self.tell(Place::station(at), Some(slot), what);
        self.drop_customer(slot);
        true
    }

    /// A customer who was promised a place where there is no waiting room has to be given the units too.
    #[inline]
    pub(super) fn must_start_at_once(&self, at: usize, has_place: bool) -> bool {
        has_place && self.model.stations[at].waiting_room == Some(0)
    }

    /// Whether one more customer could wait, or start at once.
    pub(super) fn has_room(&self, at: usize) -> bool {
        let Some(room) = self.model.stations[at].waiting_room else { return true };
        let station = &self.stations[at];
        let can_wait = (station.line.len() as u64) < room;
        let can_start = station.line.is_empty() && self.has_capacity(at) && self.has_units(at);
        // Sharing takes everyone in at once, so its places are the servers and the room together.
        let is_crowded =
            station.is_sharing() && station.present as u64 >= room + u64::from(station.crew.wanted);
        (can_wait || can_start) && !is_crowded
    }

    #[inline(always)]
    pub(super) fn enqueue(&mut self, at: usize, slot: Slot) {
        let (station, customer) = (&mut self.stations[at], &self.customers[slot]);
        station.line.push(station.line.entry(&self.model, slot, customer, customer.work));
        station.ledger.add(self.agenda.now(), customer.class(), Level::Queue, 1.0);
    }

    /// Takes a served customer off the station's books, and sends it on.
    #[inline(always)]
    pub(super) fn complete(&mut self, at: usize, slot: Slot, next: Target, has_place: bool) {
        let now = self.now();
        let (station, customer) = (&mut self.stations[at], &self.customers[slot]);
        let (class, stay) = (customer.class(), now - customer.arrived);
        station.present -= 1;
        station.ledger.record(class, |tally| {
            tally.completed += 1;
            tally.time_sum += stay;
            tally.levels.add(now, Level::Number as usize, -1.0);
        });
        self.tell(Place::station(at), Some(slot), What::Completed);
        let becomes = self.model.stations[at].handling[class].becomes;
        if becomes != class {
            self.customers[slot].class = becomes as u16;
            self.tell(Place::station(at), Some(slot), What::Became { class: becomes });
        }
        match next {
            Some(next) => self.transfer(next, slot, has_place),
            None => self.depart(slot),
        }
    }

    /// [`Self::arrive`] out of line, to keep the event loop small.
    #[inline(never)]
    pub(super) fn transfer(&mut self, at: usize, slot: Slot, has_place: bool) {
        self.arrive(at, slot, has_place);
    }

    #[inline]
    fn depart(&mut self, slot: Slot) {
        let stay = self.now() - self.customers[slot].born;
        self.system.departed += 1;
        self.system.time_sum += stay;
        self.remove_customer(slot, What::Departed { stay });
        if self.model.run.departures.is_some_and(|wanted| self.system.departed >= wanted)
            && !self.is_warming_up
        {
            self.stop = Some(Stop::Departures);
        }
    }

    pub(super) fn drop_customer(&mut self, slot: Slot) {
        self.system.lost += 1;
        self.remove_customer(slot, What::Dropped);
    }

    #[inline]
    fn remove_customer(&mut self, slot: Slot, fate: What) {
        self.system.number.add(self.now(), 0, -1.0);
        self.tell(Place::Exit, Some(slot), fate);
        self.customers.remove(slot);
    }
}
