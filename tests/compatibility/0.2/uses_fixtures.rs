// Succeeds if the true values pass, and a doubled volume fails by itself.

mod fixtures;

fn main() {
    assert_eq!((fixtures::VERSION, fixtures::CASES.len()), (1, 6));
    for case in fixtures::CASES.iter() {
        assert!(case.failures(&case.truth).is_empty() && case.triangles[0][0] < case.points.len());
        let doubled = fixtures::Values { volume: 2.0 * case.truth.volume, ..case.truth };
        assert_eq!(case.failures(&doubled), ["volume"]);
    }
}
