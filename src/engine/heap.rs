//! A binary min-heap of keyed events.

use super::order::Key;

#[derive(Clone, Debug)]
pub(super) struct Heap<E> {
    entries: Vec<(Key, E)>,
}

impl<E: Copy> Heap<E> {
    pub fn new() -> Self {
        Self { entries: Vec::new() }
    }

    pub fn entries(&self) -> &[(Key, E)] {
        &self.entries
    }

    #[inline]
    pub fn first_key(&self) -> Option<Key> {
        self.entries.first().map(|entry| entry.0)
    }

    #[inline]
    pub fn push(&mut self, key: Key, event: E) {
        let mut hole = self.entries.len();
        self.entries.push((key, event));
        while hole > 0 {
            let parent = (hole - 1) / 2;
            if self.entries[parent].0 < key {
                break;
            }
            self.entries[hole] = self.entries[parent];
            self.entries[parent] = (key, event);
            hole = parent;
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<(Key, E)> {
        let last = self.entries.pop()?;
        let Some(&first) = self.entries.first() else { return Some(last) };
        let mut hole = 0;
        loop {
            let mut child = 2 * hole + 1;
            if child + 1 < self.entries.len() {
                child += usize::from(self.entries[child + 1].0 < self.entries[child].0);
            }
            match self.entries.get(child) {
                Some(&smaller) if smaller.0 < last.0 => self.entries[hole] = smaller,
                _ => break,
            }
            hole = child;
        }
        self.entries[hole] = last;
        Some(first)
    }

    /// The entries in order, less those whose key is in `other`. A sorted list is a valid heap.
    pub fn without(&self, other: &Heap<()>) -> Self {
        let mut dropped: Vec<Key> = other.entries.iter().map(|entry| entry.0).collect();
        dropped.sort_unstable();
        let mut entries = self.entries.clone();
        entries.retain(|entry| dropped.binary_search(&entry.0).is_err());
        entries.sort_unstable_by_key(|entry| entry.0);
        Self { entries }
    }

    /// The entries in order, at a cost that depends on how many are taken, not on the heap's size.
    pub fn ascending(&self) -> impl Iterator<Item = (Key, E)> {
        let mut frontier: Heap<usize> = Heap::new();
        if let Some(key) = self.first_key() {
            frontier.push(key, 0);
        }
        std::iter::from_fn(move || {
            let (_, index) = frontier.pop()?;
            for child in [2 * index + 1, 2 * index + 2] {
                if let Some(entry) = self.entries.get(child) {
                    frontier.push(entry.0, child);
                }
            }
            Some(self.entries[index])
        })
    }
}
