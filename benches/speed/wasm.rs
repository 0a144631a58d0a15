//! The workloads that have no entry point in the site's own module, for Chromium to call.

mod queues;

#[unsafe(no_mangle)]
pub extern "C" fn bare_loop(customers: u32, seed: u32) -> f64 {
    queues::bare_loop(customers, seed.into())
}

#[unsafe(no_mangle)]
pub extern "C" fn processes(customers: u32, seed: u32) -> f64 {
    queues::processes(customers, seed.into())
}
