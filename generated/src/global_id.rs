//! IFC's 22-character form of a UUID.

const DIGITS: &[u8; 64] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
const LENGTH: usize = 22;

/// The value of each digit, by its byte.
const VALUES: [Option<u8>; 256] = {
    let mut values = [None; 256];
    let mut value = 0;
    while value < DIGITS.len() {
        values[DIGITS[value] as usize] = Some(value as u8);
        value += 1;
    }
    values
};

/// The GlobalId for a UUID.
pub fn global_id(uuid: u128) -> String {
    (0..LENGTH).rev().map(|place| char::from(DIGITS[(uuid >> (6 * place)) as usize % 64])).collect()
}

/// The UUID in a GlobalId, if that is well formed.
pub fn uuid_of(global_id: &str) -> Option<u128> {
    if global_id.len() != LENGTH {
        return None;
    }
    let mut uuid: u128 = 0;
    for byte in global_id.bytes() {
        uuid = uuid.checked_mul(64)? + u128::from(VALUES[usize::from(byte)]?);
    }
    Some(uuid)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_128_bits_fit_and_no_more() {
        assert_eq!(global_id(65), "0000000000000000000011");
        assert_eq!(global_id(u128::MAX), format!("3{}", "$".repeat(21)));
        assert_eq!(uuid_of(&global_id(u128::MAX)), Some(u128::MAX));
        assert_eq!(
            [format!("4{}", "0".repeat(21)), "0".repeat(21), "-".repeat(22)].map(|id| uuid_of(&id)),
            [None; 3]
        );
    }
}
