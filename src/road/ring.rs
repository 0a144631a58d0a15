//! The automaton: four rules, each applied to every car at once.

use crate::random::{Seed, Stream};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Accelerate,
    Brake,
    Dawdle,
    Move,
}

impl Rule {
    pub const ALL: [Self; 4] = [Self::Accelerate, Self::Brake, Self::Dawdle, Self::Move];

    pub fn name(self) -> &'static str {
        ["accelerate", "brake", "dawdle", "move"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Car {
    pub id: u32,
    pub cell: u32,
    pub speed: u8,
    /// Its speed before the latest rule.
    pub previous_speed: u8,
    /// For how many more steps it is made to stand.
    pub held: u8,
}

#[derive(Clone, Debug)]
pub struct Ring {
    cells: u32,
    pub top_speed: u8,
    pub dawdle_chance: f64,
    /// In driving order: each car follows the next, and the last follows the first.
    cars: Vec<Car>,
    cars_made: u32,
    next_rule: Rule,
    dawdling: Stream,
    placing: Stream,
}

impl Ring {
    /// Cars evenly spaced, each as fast as its gap allows.
    pub fn new(cells: u32, cars: u32, top_speed: u8, dawdle_chance: f64, seed: u64) -> Self {
        let speed = top_speed.min(u8::try_from(cells / cars.max(1) - 1).unwrap_or(u8::MAX));
        let car = |id: u32| {
            let cell = (u64::from(id) * u64::from(cells) / u64::from(cars)) as u32;
            Car { id, cell, speed, previous_speed: speed, held: 0 }
        };
        Self {
            cells,
            top_speed,
            dawdle_chance,
            cars: (0..cars).map(car).collect(),
            cars_made: cars,
            next_rule: Rule::Accelerate,
            dawdling: Seed::new(seed).stream("road", "dawdling"),
            placing: Seed::new(seed).stream("road", "placing"),
        }
    }

    pub fn cells(&self) -> u32 {
        self.cells
    }

    pub fn cars(&self) -> &[Car] {
        &self.cars
    }

    pub fn density(&self) -> f64 {
        self.cars.len() as f64 / f64::from(self.cells)
    }

    pub fn next_rule(&self) -> Rule {
        self.next_rule
    }

    /// The sum of all speeds; after a move, the cells covered in that step.
    pub fn total_speed(&self) -> u64 {
        self.cars.iter().map(|car| u64::from(car.speed)).sum()
    }

    /// The empty cells in front of a car.
    pub fn gap(&self, index: usize) -> u32 {
        let (own, leader) = (self.cars[index].cell, self.cars.get(index + 1).unwrap_or(&self.cars[0]).cell);
        if leader > own { leader - own - 1 } else { leader + self.cells - own - 1 }
    }

    fn brake(&mut self) {
        for index in 0..self.cars.len() {
            self.cars[index].speed = self.gap(index).min(self.cars[index].speed.into()) as u8;
        }
    }

    pub fn apply_next_rule(&mut self) {
        self.cars.iter_mut().for_each(|car| car.previous_speed = car.speed);
        match self.next_rule {
            Rule::Accelerate => self.cars.iter_mut().for_each(|car| {
                car.speed = if car.held > 0 { 0 } else { (car.speed + 1).min(self.top_speed) };
                car.held = car.held.saturating_sub(1);
            }),
            Rule::Brake => self.brake(),
            Rule::Dawdle => self.cars.iter_mut().for_each(|car| {
                car.speed = car.speed.saturating_sub(u8::from(self.dawdling.uniform() < self.dawdle_chance));
            }),
            Rule::Move => self.cars.iter_mut().for_each(|car| {
                let cell = car.cell + u32::from(car.speed);
                car.cell = if cell < self.cells { cell } else { cell - self.cells };
            }),
        }
        self.next_rule = Rule::ALL[(self.next_rule as usize + 1) % Rule::ALL.len()];
    }

    /// One whole step.
    pub fn step(&mut self) {
        Rule::ALL.iter().for_each(|_| self.apply_next_rule());
    }

    /// Makes a car stand for the next few steps.
    pub fn hold(&mut self, id: u32, steps: u8) {
        self.cars.iter_mut().filter(|car| car.id == id).for_each(|car| car.held = steps);
    }

    /// Takes cars away at random, or adds them in the widest gaps, where they disturb the traffic least.
    pub fn set_car_count(&mut self, count: u32) {
        let count = count.min(self.cells) as usize;
        while self.cars.len() > count {
            self.cars.remove(self.placing.below(self.cars.len()));
        }
        while self.cars.len() < count {
            let widest = (0..self.cars.len()).max_by_key(|&index| self.gap(index));
            let (cell, speed) = widest.map_or((0, 0), |index| {
                ((self.cars[index].cell + self.gap(index).div_ceil(2)) % self.cells, self.cars[index].speed)
            });
            let car = Car { id: self.cars_made, cell, speed, previous_speed: speed, held: 0 };
            self.cars.insert(widest.map_or(0, |index| index + 1), car);
            self.cars_made += 1;
        }
        // The cars have already braked for this step, but not for the newcomers.
        if matches!(self.next_rule, Rule::Dawdle | Rule::Move) {
            self.brake();
        }
    }
}
