// A test suite that uses an exported header. It prints each case that fails, and the quantities.
// REAL is the engine's arithmetic. An argument plants a flaw: origin, products or unsigned.

#include <stdio.h>
#include <string.h>

#include "fixtures.h"

static const char *flaw = "";

// Jacobi's rotations, and then a sort.
static void eigenvalues(REAL m[3][3], double out[3]) {
  for (int turn = 0; turn < 30; ++turn) {
    const int p = turn % 3, q = (turn + 1) % 3, r = (turn + 2) % 3;
    if (m[p][q] == 0) continue;
    const REAL angle = (REAL)atan(2 * m[p][q] / (m[q][q] - m[p][p])) / 2;
    const REAL c = (REAL)cos(angle), s = (REAL)sin(angle), rp = m[r][p], rq = m[r][q];
    m[p][p] -= s / c * m[p][q];
    m[q][q] += s / c * m[p][q];
    m[p][q] = m[q][p] = 0;
    m[r][p] = m[p][r] = c * rp - s * rq;
    m[r][q] = m[q][r] = s * rp + c * rq;
  }
  out[0] = fmin(m[0][0], fmin(m[1][1], m[2][2]));
  out[1] = fmax(fmin(m[0][0], m[1][1]), fmin(fmax(m[0][0], m[1][1]), m[2][2]));
  out[2] = fmax(m[0][0], fmax(m[1][1], m[2][2]));
}

static poinsot_values measure(const poinsot_case *shape) {
  REAL apex[3], volume = 0, area = 0, first[3] = {0}, second[3][3] = {{0}}, tensor[3][3];
  for (int i = 0; i < 3; ++i)
    apex[i] = strcmp(flaw, "origin") ? (REAL)shape->points[shape->triangles[0][0]][i] : 0;
  for (int face = 0; face < shape->triangle_count; ++face) {
    REAL v[3][3], s[3] = {0}, part = 0;
    double normal_squared = 0;
    for (int k = 0; k < 3; ++k)
      for (int i = 0; i < 3; ++i)
        s[i] += v[k][i] = (REAL)shape->points[shape->triangles[face][k]][i] - apex[i];
    for (int i = 0; i < 3; ++i) {
      const int j = (i + 1) % 3, k = (i + 2) % 3;
      const REAL normal =
          (v[1][j] - v[0][j]) * (v[2][k] - v[0][k]) - (v[1][k] - v[0][k]) * (v[2][j] - v[0][j]);
      normal_squared += (double)normal * normal;
      part += v[0][i] * (v[1][j] * v[2][k] - v[1][k] * v[2][j]) / 6;
    }
    if (!strcmp(flaw, "unsigned") && part < 0) part = -part;
    volume += part;
    area += (REAL)sqrt(normal_squared) / 2;
    for (int i = 0; i < 3; ++i) {
      first[i] += part * s[i] / 4;
      for (int j = 0; j < 3; ++j)
        second[i][j] +=
            part * (v[0][i] * v[0][j] + v[1][i] * v[1][j] + v[2][i] * v[2][j] + s[i] * s[j]) / 20;
    }
  }
  poinsot_values result;
  result.volume = volume;
  result.area = area;
  for (int i = 0; i < 3; ++i) {
    result.centroid[i] = first[i] / volume + apex[i];
    for (int j = 0; j < 3; ++j) second[i][j] -= first[i] / volume * first[j];
  }
  for (int i = 0; i < 3; ++i)
    for (int j = 0; j < 3; ++j)
      result.inertia[i][j] = tensor[i][j] =
          i == j ? second[(i + 1) % 3][(i + 1) % 3] + second[(i + 2) % 3][(i + 2) % 3]
                 : (strcmp(flaw, "products") ? -1 : 1) * second[i][j];
  eigenvalues(tensor, result.principal_moments);
  return result;
}

int main(int argc, char **argv) {
  if (argc > 1) flaw = argv[1];
  for (int i = 0; i < POINSOT_CASE_COUNT; ++i) {
    const poinsot_values result = measure(&poinsot_cases[i]);
    const int failures = poinsot_failures(&poinsot_cases[i], &result);
    if (failures)
      printf("%s%s%s%s%s%s\n", poinsot_cases[i].name, failures & POINSOT_VOLUME ? " volume" : "",
             failures & POINSOT_CENTROID ? " centroid" : "",
             failures & POINSOT_INERTIA ? " inertia" : "", failures & POINSOT_AREA ? " area" : "",
             failures & POINSOT_PRINCIPAL_MOMENTS ? " principal_moments" : "");
  }
  return 0;
}
