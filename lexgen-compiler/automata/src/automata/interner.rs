//! Dense numbers for lists of numbers. Unoptimised, this is several times faster than a `HashMap`.

const EMPTY: u32 = u32::MAX;

/// The empty list is always number 0.
pub(crate) struct Interner {
    items: Vec<u32>,
    /// Where each list begins in `items`, and where the last ends.
    bounds: Vec<usize>,
    hashes: Vec<u64>,
    /// An open-addressed table of numbers, at most half full.
    slots: Vec<u32>,
}

impl Interner {
    pub fn new() -> Self {
        let (items, hashes) = Default::default();
        let mut this = Self { items, bounds: vec![0], hashes, slots: vec![EMPTY; 64] };
        this.intern(&[]);
        this
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    pub fn get(&self, number: u32) -> &[u32] {
        &self.items[self.bounds[number as usize]..self.bounds[number as usize + 1]]
    }

    pub fn intern(&mut self, list: &[u32]) -> u32 {
        let (mut hash, mut at) = (0_u64, 0);
        while at < list.len() {
            hash = (hash ^ hash >> 29 ^ (list[at] as u64 + 1)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            at += 1;
        }
        let slot = self.find(hash, Some(list));
        if self.slots[slot] != EMPTY {
            return self.slots[slot];
        }
        let number = self.len() as u32;
        self.slots[slot] = number;
        self.items.extend_from_slice(list);
        self.bounds.push(self.items.len());
        self.hashes.push(hash);
        if self.len() * 2 > self.slots.len() {
            self.slots = vec![EMPTY; self.slots.len() * 4];
            for known in 0..self.len() {
                let slot = self.find(self.hashes[known], None);
                self.slots[slot] = known as u32;
            }
        }
        number
    }

    /// The slot that holds `list`, or the first free one.
    fn find(&self, hash: u64, list: Option<&[u32]>) -> usize {
        let mut slot = (hash >> 32) as usize;
        loop {
            slot &= self.slots.len() - 1;
            let number = self.slots[slot];
            if number == EMPTY
                || (self.hashes[number as usize] == hash && Some(self.get(number)) == list)
            {
                return slot;
            }
            slot += 1;
        }
    }
}
