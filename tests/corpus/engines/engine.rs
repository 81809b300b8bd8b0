// A test suite that uses an exported module. It prints each case that fails, and the quantities.
// An argument plants a flaw: origin, products or unsigned.

mod fixtures;

use fixtures::{Case, Values};

fn measure(case: &Case, flaw: &str) -> Values {
    let apex = if flaw == "origin" { [0.0; 3] } else { case.points[0] };
    let (mut volume, mut first, mut second) = (0.0, [0.0; 3], [[0.0; 3]; 3]);
    for triangle in case.triangles {
        let [a, b, c] = triangle.map(|k| [0, 1, 2].map(|i| case.points[k][i] - apex[i]));
        let minor = |j: usize, k: usize| b[j] * c[k] - b[k] * c[j];
        let signed = (a[0] * minor(1, 2) + a[1] * minor(2, 0) + a[2] * minor(0, 1)) / 6.0;
        let part = if flaw == "unsigned" { signed.abs() } else { signed };
        let s = [0, 1, 2].map(|i| a[i] + b[i] + c[i]);
        volume += part;
        for i in 0..3 {
            first[i] += part * s[i] / 4.0;
            for j in 0..3 {
                second[i][j] += part * (a[i] * a[j] + b[i] * b[j] + c[i] * c[j] + s[i] * s[j]) / 20.0;
            }
        }
    }
    let central = |i: usize, j: usize| second[i % 3][j % 3] - first[i % 3] * first[j % 3] / volume;
    let sign = if flaw == "products" { 1.0 } else { -1.0 };
    let entry = |i: usize, j: usize| match i == j {
        true => central(i + 1, i + 1) + central(i + 2, i + 2),
        false => sign * central(i, j),
    };
    Values {
        volume,
        centroid: [0, 1, 2].map(|i| first[i] / volume + apex[i]),
        inertia: [0, 1, 2].map(|i| [0, 1, 2].map(|j| entry(i, j))),
        ..case.truth
    }
}

fn main() {
    let flaw = std::env::args().nth(1).unwrap_or_default();
    for case in fixtures::CASES {
        let failures = case.failures(&measure(case, &flaw));
        if !failures.is_empty() {
            println!("{} {}", case.name, failures.join(" "));
        }
    }
}
