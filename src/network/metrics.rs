//! The figures of a run, under their public names.

use super::tally::{Duty, Level};
use super::{Observer, Simulation};
use crate::stats::{Sketch, ratio};

/// Names such as `docks.mean_wait`, with their values. A mean over nothing has none.
pub type Metrics = Vec<(String, Option<f64>)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Metric {
    Arrived,
    Started,
    Completed,
    Lost,
    Balked,
    Reneged,
    Present,
    MeanWait,
    MaxWait,
    PWait,
    WaitPercentile(u8),
    MeanTime,
    MeanQueue,
    MaxQueue,
    MeanNumber,
    Utilization,
    Blocked,
    Availability,
    Throughput,
    PLost,
    PBalk,
    PRenege,
}

impl Metric {
    pub const PERCENTILES: [u8; 4] = [50, 90, 95, 99];

    pub const NAMED: [(&'static str, Self); 25] = [
        ("arrived", Self::Arrived),
        ("started", Self::Started),
        ("completed", Self::Completed),
        ("lost", Self::Lost),
        ("balked", Self::Balked),
        ("reneged", Self::Reneged),
        ("present", Self::Present),
        ("mean_wait", Self::MeanWait),
        ("max_wait", Self::MaxWait),
        ("p_wait", Self::PWait),
        ("wait_p50", Self::WaitPercentile(50)),
        ("wait_p90", Self::WaitPercentile(90)),
        ("wait_p95", Self::WaitPercentile(95)),
        ("wait_p99", Self::WaitPercentile(99)),
        ("mean_time", Self::MeanTime),
        ("mean_queue", Self::MeanQueue),
        ("max_queue", Self::MaxQueue),
        ("mean_number", Self::MeanNumber),
        ("utilization", Self::Utilization),
        ("blocked", Self::Blocked),
        ("availability", Self::Availability),
        ("throughput", Self::Throughput),
        ("p_lost", Self::PLost),
        ("p_balk", Self::PBalk),
        ("p_renege", Self::PRenege),
    ];

    pub fn name(self) -> &'static str {
        Self::NAMED.iter().find(|named| named.1 == self).map_or("", |named| named.0)
    }
}

impl<O: Observer> Simulation<O> {
    /// When the statistics last restarted.
    pub fn statistics_since(&self) -> f64 {
        self.system.since
    }

    pub fn waits(&self, at: usize) -> &Sketch {
        &self.stations[at].ledger.total.waits
    }

    /// One figure of a station, or of one class there. `now` lies between the last step and the next.
    pub fn metric(&self, at: usize, class: Option<usize>, metric: Metric, now: f64) -> Option<f64> {
        let station = &self.stations[at];
        let tally = class.map_or(&station.ledger.total, |class| &station.ledger.classes[class]);
        let over_time = |sum: f64| ratio(sum, now - self.system.since);
        let of_arrivals = |count: u64| ratio(count as f64, tally.arrived as f64);
        let area = |level: Level| tally.levels.area(now, level as usize);
        let duty = |duty: Duty| station.ledger.duty.area(now, duty as usize);
        // The two areas are summed in different steps, so rounding alone could take a share past 1.
        let of_duty = |area: f64| {
            ratio(area, duty(Duty::OnDuty)).filter(|_| !station.crew.is_unbounded).map(|share| share.min(1.0))
        };
        match metric {
            Metric::Arrived => Some(tally.arrived as f64),
            Metric::Started => Some(tally.waits.count() as f64),
            Metric::Completed => Some(tally.completed as f64),
            Metric::Lost => Some(tally.lost as f64),
            Metric::Balked => Some(tally.balked as f64),
            Metric::Reneged => Some(tally.reneged as f64),
            Metric::Present => Some(tally.levels.value(Level::Number as usize)),
            Metric::MeanWait => tally.waits.mean(),
            Metric::MaxWait => tally.waits.max(),
            Metric::PWait => tally.waits.share_positive(),
            Metric::WaitPercentile(percent) => tally.waits.percentile(percent.into()),
            Metric::MeanTime => ratio(tally.time_sum, tally.completed as f64),
            Metric::MeanQueue => over_time(area(Level::Queue)),
            Metric::MaxQueue => Some(tally.max_queue),
            Metric::MeanNumber => over_time(area(Level::Number)),
            Metric::Utilization => of_duty(area(Level::Working)),
            Metric::Blocked => of_duty(area(Level::Blocked)),
            Metric::Availability if station.crew.is_unbounded => over_time(1.0).map(|_| 1.0),
            Metric::Availability => of_duty(duty(Duty::Down)).map(|down| 1.0 - down),
            Metric::Throughput => over_time(tally.completed as f64),
            Metric::PLost => of_arrivals(tally.lost),
            Metric::PBalk => of_arrivals(tally.balked),
            Metric::PRenege => of_arrivals(tally.reneged),
        }
    }

    pub fn pool_utilization(&self, pool: usize, now: f64) -> Option<f64> {
        self.pools.utilization(pool, now)
    }

    pub fn system_metrics(&self, now: f64) -> [(&'static str, Option<f64>); 7] {
        let system = &self.system;
        [
            ("arrived", Some(system.arrived as f64)),
            ("departed", Some(system.departed as f64)),
            ("lost", Some(system.lost as f64)),
            ("present", Some(self.customers.len() as f64)),
            ("mean_time", ratio(system.time_sum, system.departed as f64)),
            ("mean_number", ratio(system.number.area(now, 0), now - system.since)),
            ("throughput", ratio(system.departed as f64, now - system.since)),
        ]
    }

    pub fn metrics(&self) -> Metrics {
        self.metrics_at(self.now())
    }

    /// Every figure: stations with their classes, then pools, then the system.
    pub fn metrics_at(&self, now: f64) -> Metrics {
        let mut metrics = Metrics::new();
        for (at, station) in self.model.stations.iter().enumerate() {
            for class in std::iter::once(None).chain((0..self.model.classes.len()).map(Some)) {
                let owner = self.model.metric_owner(&station.name, class);
                let figure =
                    |(name, metric)| (format!("{owner}.{name}"), self.metric(at, class, metric, now));
                metrics.extend(Metric::NAMED.map(figure));
            }
        }
        for (index, pool) in self.model.pools.iter().enumerate() {
            metrics.push((format!("{}.utilization", pool.name), self.pool_utilization(index, now)));
        }
        metrics.extend(self.system_metrics(now).map(|(name, value)| (format!("system.{name}"), value)));
        metrics
    }
}
