//! What is written reads back equal.

use proptest::{prelude::*, test_runner::RngSeed};
use tenon_step::{Store, Value, Values};

use crate::{dictionary, read, warnings, written};

fn assert_reads_back(value: Value) -> Store {
    let mut store = Store::new(dictionary());
    let id = store.add("Item", &Values::from_iter([value])).unwrap();
    let text = written(&store);
    assert!(text.iter().all(|byte| matches!(byte, b' '..=b'~' | b'\n')));
    let reread = read(text).unwrap();
    assert_eq!(warnings(&reread), []);
    assert_eq!(reread.get(id).unwrap().values().get(0), Some(value));
    assert_eq!(reread.header(), store.header());
    reread
}

fn real_of(store: &Store) -> f64 {
    let Some(Value::Real(real)) = store.instances().next().unwrap().values().get(0) else {
        panic!("not a real")
    };
    real
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(21), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_string(characters in prop::collection::vec(any::<char>(), 0..20)) {
        assert_reads_back(Value::String(&String::from_iter(characters)));
    }

    #[test]
    fn strings_that_look_like_escapes(text in r"([\\',)SPX024AF\n]|\\X2\\|\\X0\\|\\S\\){0,12}") {
        assert_reads_back(Value::String(&text));
    }

    #[test]
    fn any_finite_real(real in any::<u64>().prop_map(f64::from_bits).prop_filter("finite", |real| real.is_finite())) {
        prop_assert_eq!(real_of(&assert_reads_back(Value::Real(real))).to_bits(), real.to_bits());
    }

    #[test]
    fn short_decimals_are_read_as_the_standard_library_reads_them(text in r"-?[0-9]{1,9}\.[0-9]{0,9}") {
        let store = read(crate::file(format!("#1=ITEM({text});"))).unwrap();
        prop_assert_eq!(real_of(&store).to_bits(), text.parse::<f64>().unwrap().to_bits());
    }

    #[test]
    fn any_integers(integers in prop::collection::vec(prop_oneof![any::<i64>(), -(1_i64 << 48)..1 << 48], 0..5)) {
        assert_reads_back(Value::List(Values::from_iter(integers.into_iter().map(Value::Integer)).as_list()));
    }
}

#[test]
fn long_lists_and_strings() {
    assert_reads_back(Value::List(Values::from_iter((0..70_000).map(Value::Integer)).as_list()));
    assert_reads_back(Value::String(&"x".repeat(70_000)));
}

#[test]
fn a_zipped_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("shed.IFCZIP");
    let store = assert_reads_back(Value::Null);
    store.save(&path).unwrap();
    assert!(std::fs::read(&path).unwrap().starts_with(b"PK"));
    assert_eq!(written(&Store::open(&path, |_| Some(dictionary())).unwrap()), written(&store));
}
