// Succeeds if the true values pass, and a doubled volume fails by itself.

#include "fixtures.h"

int main(void) {
  int wrong = POINSOT_CASE_COUNT != 6 || POINSOT_FIXTURES_VERSION != 1;
  for (int k = 0; k < POINSOT_CASE_COUNT; ++k) {
    const poinsot_case *shape = &poinsot_cases[k];
    poinsot_values values = shape->truth;
    wrong |= poinsot_failures(shape, &values) != 0 || shape->triangles[0][0] >= shape->point_count;
    values.volume *= 2;
    wrong |= poinsot_failures(shape, &values) != POINSOT_VOLUME;
  }
  return wrong;
}
