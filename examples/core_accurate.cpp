#include <iostream>
#include <poinsot/accurate.hpp>

int main() try {
  const double points[][3] = {{1e6, 0, 0}, {1e6 + 1, 0, 0}, {1e6, 2, 0}, {1e6, 0, 3}};
  const int triangles[][3] = {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}};
  const auto body = poinsot::accurate_properties(points, triangles);
  std::cout << body.inertia.xx << " +- " << body.inertia_error.xx << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
