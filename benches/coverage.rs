//! How often each method's 95% interval holds a known value. Run it with `cargo bench --bench coverage`.

#[path = "../tests/suite/trials.rs"]
mod trials;

const TRIALS: u32 = 1_000;

fn main() {
    println!("| method | coverage in {TRIALS} trials |\n| --- | --- |");
    let coverages: Vec<f64> = (trials::methods().iter())
        .map(|method| (method.name, method.coverage(TRIALS)))
        .inspect(|(name, coverage)| println!("| {name} | {:.1}% |", 100.0 * coverage))
        .map(|(_, coverage)| coverage)
        .collect();
    assert!(
        coverages.iter().all(|coverage| (0.90..=0.98).contains(coverage)),
        "a method is outside 90 to 98%"
    );
}
