//! Waiting for the first of several things, or for all of them.

use std::pin::pin;

use futures_util::future::{Either, join, join_all, select, select_all};

/// Which of two futures was ready [`first`], and its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum First<L, R> {
    /// The first argument.
    Left(L),
    /// The second argument.
    Right(R),
}

/// Waits for whichever is ready first, and drops the other. If both are ready when it looks, `left` wins.
pub async fn first<L, R>(left: impl Future<Output = L>, right: impl Future<Output = R>) -> First<L, R> {
    match select(pin!(left), pin!(right)).await {
        Either::Left((value, _)) => First::Left(value),
        Either::Right((value, _)) => First::Right(value),
    }
}

/// Waits for the first of any number, and drops the rest. Gives its index and its value, or `None` of none.
pub async fn first_of<T>(futures: impl IntoIterator<Item = impl Future<Output = T>>) -> Option<(usize, T)> {
    let futures: Vec<_> = futures.into_iter().map(Box::pin).collect();
    if futures.is_empty() {
        return None;
    }
    let (value, index, _) = select_all(futures).await;
    Some((index, value))
}

/// Waits for two things at once.
pub async fn both<L, R>(left: impl Future<Output = L>, right: impl Future<Output = R>) -> (L, R) {
    join(left, right).await
}

/// Waits for any number of things at once, and gives their values in the order of `futures`.
pub async fn all_of<T>(futures: impl IntoIterator<Item = impl Future<Output = T>>) -> Vec<T> {
    join_all(futures).await
}
