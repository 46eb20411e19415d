//! Changes to a store.

use tenon_step::{Id, Store, Value, Values};

use crate::{file, read};

fn referrers(store: &Store, id: u64) -> Vec<u64> {
    store.get(Id(id)).unwrap().referrers().map(|(referrer, _)| referrer.id().0).collect()
}

fn to(id: u64) -> Values {
    Values::from_iter([Value::Reference(Id(id))])
}

#[test]
fn referrers_follow_each_edit() {
    let mut store = read(file("#1=ITEM($);#2=ITEM((#1));#3=ITEM(A(#1));")).unwrap();
    assert_eq!(referrers(&store, 1), [2, 3]);
    store.set_values(Id(2), &to(3)).unwrap();
    assert_eq!(store.add("item", &to(1)).unwrap(), Id(4));
    assert_eq!((referrers(&store, 1), referrers(&store, 3)), (vec![3, 4], vec![2]));

    assert!(store.remove(Id(3)).unwrap_err().to_string().contains("#2 still refers"));
    store.remove(Id(4)).unwrap();
    assert_eq!((referrers(&store, 1), store.len()), (vec![3], 3));

    store.set_values(Id(2), &to(9)).unwrap();
    store.insert(Id(9), "item", &to(9)).unwrap();
    assert_eq!(referrers(&store, 9), [2, 9]);
}

#[test]
fn what_a_file_cannot_hold_is_refused() {
    let mut store = read(file("#1=ITEM($);")).unwrap();
    for value in [Value::Real(f64::NAN), Value::Enumeration("A.);"), Value::Binary("4F")] {
        assert!(store.add("Item", &Values::from_iter([value])).is_err(), "{value:?}");
    }
    assert!(store.add("A(", &Values::new()).is_err());
    assert!(store.insert(Id(1), "Item", &Values::new()).is_err());
    assert_eq!(store.len(), 1);
}
