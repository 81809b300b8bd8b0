// A test suite that uses fixtures.json. It prints each case that fails, and the quantities.
// An argument plants a flaw: origin, products or unsigned.

const flaw = process.argv[2];
const axes = [0, 1, 2];

function measure({ points, triangles }) {
  const apex = flaw === "origin" ? [0, 0, 0] : points[triangles[0][2]];
  let volume = 0;
  const first = [0, 0, 0];
  const second = axes.map(() => [0, 0, 0]);
  for (const triangle of triangles) {
    const [a, b, c] = triangle.map((k) => axes.map((i) => points[k][i] - apex[i]));
    const minor = (j, k) => b[j] * c[k] - b[k] * c[j];
    const signed = a[0] * minor(1, 2) + a[1] * minor(2, 0) + a[2] * minor(0, 1);
    const part = flaw === "unsigned" ? Math.abs(signed) : signed;
    const s = axes.map((i) => a[i] + b[i] + c[i]);
    volume += part / 6;
    for (const i of axes) {
      first[i] += (part * s[i]) / 24;
      for (const j of axes) {
        second[i][j] += (part * (a[i] * a[j] + b[i] * b[j] + c[i] * c[j] + s[i] * s[j])) / 120;
      }
    }
  }
  const central = (i, j) => second[i][j] - (first[i] * first[j]) / volume;
  const trace = central(0, 0) + central(1, 1) + central(2, 2);
  const sign = flaw === "products" ? 1 : -1;
  const entry = (i, j) => (i === j ? trace - central(i, i) : sign * central(i, j));
  return {
    volume,
    centroid: axes.map((i) => first[i] / volume + apex[i]),
    inertia: axes.map((i) => axes.map((j) => entry(i, j))),
  };
}

function near(given, truth, tolerance) {
  if (Array.isArray(truth)) return truth.every((part, i) => near(given[i], part, tolerance));
  return tolerance === null || Math.abs(given - truth) <= tolerance;
}

for (const shape of require("./fixtures.json").cases) {
  const given = measure(shape);
  const failures = Object.keys(given).filter((q) => !near(given[q], shape[q], shape.tolerance[q]));
  if (failures.length > 0) console.log(shape.name, ...failures);
}
