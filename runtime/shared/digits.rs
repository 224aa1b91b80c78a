//! The decimal digits of integers.

/// Room to write any integer.
pub const INTEGER_SIZE: usize = 28;

/// Writes `value` in decimal, three digits at a time, and returns the length.
#[inline(always)]
pub fn write_integer(buffer: &mut [u8; INTEGER_SIZE], value: i64) -> usize {
    const BILLION: u64 = 1_000_000_000;
    buffer[0] = b'-';
    let mut text = Cursor { buffer, length: usize::from(value < 0) };
    let magnitude = value.unsigned_abs();
    if magnitude < BILLION {
        text.up_to_nine(magnitude as u32);
        return text.length;
    }
    let above = magnitude / BILLION;
    if above < BILLION {
        text.up_to_nine(above as u32);
    } else {
        text.up_to_three((above / BILLION) as u32);
        text.nine((above % BILLION) as u32);
    }
    text.nine((magnitude % BILLION) as u32);
    text.length
}

struct Cursor<'a> {
    buffer: &'a mut [u8; INTEGER_SIZE],
    length: usize,
}

impl Cursor<'_> {
    #[inline(always)]
    fn up_to_nine(&mut self, number: u32) {
        let millions = number / 1_000_000;
        let thousands = number / 1000;
        if millions > 0 {
            self.up_to_three(millions);
            self.three(thousands - millions * 1000);
        } else if thousands > 0 {
            self.up_to_three(thousands);
        } else {
            return self.up_to_three(number);
        }
        self.three(number % 1000);
    }

    #[inline(always)]
    fn nine(&mut self, number: u32) {
        let millions = number / 1_000_000;
        let thousands = number / 1000;
        self.three(millions);
        self.three(thousands - millions * 1000);
        self.three(number % 1000);
    }

    #[inline(always)]
    fn up_to_three(&mut self, number: u32) {
        let zeros = triple(number) >> 24 & 3;
        self.push(triple(number) >> (8 * zeros), 3 - zeros as usize);
    }

    #[inline(always)]
    fn three(&mut self, number: u32) {
        self.push(triple(number), 3);
    }

    /// One store is quicker than three, and whatever comes next overwrites the rest.
    #[inline(always)]
    fn push(&mut self, bytes: u32, count: usize) {
        self.buffer[self.length..][..4].copy_from_slice(&bytes.to_le_bytes());
        self.length += count;
    }
}

/// The three digits of a number below 1,000 as text, from the lowest byte up, and then how many of
/// the first two are leading zeros.
#[inline(always)]
fn triple(number: u32) -> u32 {
    static TRIPLES: [u32; 1024] = {
        let mut triples = [0; 1024];
        let mut number = 0;
        while number < 1000 {
            let digits = (number / 100) | (number / 10 % 10) << 8 | (number % 10) << 16;
            let zeros = (number < 100) as u32 + (number < 10) as u32;
            triples[number as usize] = digits | u32::from_le_bytes(*b"000\0") | zeros << 24;
            number += 1;
        }
        triples
    };
    TRIPLES[number as usize % 1024]
}

/// Spreads a number below 10⁸ over eight bytes, most significant digit in the lowest byte.
#[inline(always)]
pub fn eight_digits(value: u32) -> u64 {
    let digits = |number: u32| u64::from(triple(number) & 0x0f_0f0f);
    let millions = value / 1_000_000;
    let thousands = value / 1000;
    digits(millions) >> 8 | digits(thousands - millions * 1000) << 16 | digits(value % 1000) << 40
}
