/* Reads the meshes of `poinsot audit` and prints the results, for an adapter in C99 or C++.
 *
 *   static void measure(const poinsot_mesh* mesh) { poinsot_number("volume", my_volume(mesh)); }
 *   int main(int argc, char** argv) { return poinsot_serve(argc, argv, measure); }
 *
 * The program then measures the OBJ files that its arguments name or, with none, that each line of
 * its input names. Copy this file: it needs nothing else, and is under the MIT licence. */

#ifndef POINSOT_ADAPTER_H
#define POINSOT_ADAPTER_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  double* points; /* x, y and z of each */
  int point_count;
  int* triangles; /* three indices each, from 0; a polygon is a fan from its first corner */
  int triangle_count;
  int* faces; /* as the file has them: the number of corners, and then their indices */
  int face_count;
  int faces_length;
} poinsot_mesh;

static int poinsot_keys_printed = 0;

static inline void poinsot_key(const char* key) {
  printf("%s\"%s\": ", poinsot_keys_printed++ ? ", " : "", key);
}

static inline void poinsot_value(double value) {
  if (value != value) {
    printf("NaN");
  } else if (value == HUGE_VAL || value == -HUGE_VAL) {
    printf("%sInfinity", value < 0 ? "-" : "");
  } else {
    printf("%.17g", value);
  }
}

/* For volume, mass and area. */
static inline void poinsot_number(const char* key, double value) {
  poinsot_key(key);
  poinsot_value(value);
}

/* 3 for the centroid or the principal moments, 4 for a quaternion, and 9 for a matrix by rows. */
static inline void poinsot_numbers(const char* key, const double* values, int count) {
  poinsot_key(key);
  for (int i = 0; i < count; ++i) {
    printf("%s", i == 0 ? "[" : ", ");
    poinsot_value(values[i]);
  }
  printf("]");
}

/* Call this in place of the others, for a mesh that the program does not accept. */
static inline void poinsot_refuse(const char* reason) {
  poinsot_key("error");
  putchar('"');
  for (; *reason; ++reason) {
    putchar(*reason >= ' ' && *reason <= '~' && !strchr("\"\\", *reason) ? *reason : ' ');
  }
  putchar('"');
}

/* Makes room for one more item. An array is full when its length is a power of two. */
static inline void* poinsot_grown(void* items, int length, size_t item_size) {
  if ((length & (length - 1)) == 0) {
    items = realloc(items, 2 * item_size * (size_t)(length + 1));
    if (!items) {
      perror("poinsot_adapter");
      exit(2);
    }
  }
  return items;
}

static inline void poinsot_add_to_faces(poinsot_mesh* mesh, int value) {
  mesh->faces = (int*)poinsot_grown(mesh->faces, mesh->faces_length, sizeof(int));
  mesh->faces[mesh->faces_length++] = value;
}

static inline const char* poinsot_read_point(poinsot_mesh* mesh, char* text) {
  mesh->points = (double*)poinsot_grown(mesh->points, mesh->point_count, 3 * sizeof(double));
  for (int axis = 0; axis < 3; ++axis) {
    char* end = NULL;
    mesh->points[3 * mesh->point_count + axis] = strtod(text, &end);
    if (end == text || !strchr(" \t#", *end)) {
      return "a vertex needs three numbers";
    }
    text = end;
  }
  ++mesh->point_count;
  return NULL;
}

static inline const char* poinsot_read_face(poinsot_mesh* mesh, char* text) {
  const int start = mesh->faces_length;
  poinsot_add_to_faces(mesh, 0);
  while (*(text += strspn(text, " \t")) != '\0' && *text != '#') {
    const long index = strtol(text, &text, 10);
    if (index == 0 || index > mesh->point_count || index < -mesh->point_count) {
      return "a face names no vertex before it";
    }
    text += strcspn(text, " \t#"); /* the indices of its texture and its normal */
    poinsot_add_to_faces(mesh, (int)(index > 0 ? index - 1 : mesh->point_count + index));
    if (++mesh->faces[start] >= 3) {
      mesh->triangles = (int*)poinsot_grown(mesh->triangles, mesh->triangle_count, 3 * sizeof(int));
      int* corners = mesh->triangles + 3 * mesh->triangle_count++;
      corners[0] = mesh->faces[start + 1];
      corners[1] = mesh->faces[mesh->faces_length - 2];
      corners[2] = mesh->faces[mesh->faces_length - 1];
    }
  }
  ++mesh->face_count;
  return mesh->faces[start] < 3 ? "a face needs three corners" : NULL;
}

/* A line of any length, without its end, which the caller frees; null after the last. */
static inline char* poinsot_read_line(FILE* file) {
  char* line = NULL;
  for (int length = 0;; ++length) {
    const int letter = getc(file);
    if (letter == EOF && length == 0) {
      return NULL;
    }
    line = (char*)poinsot_grown(line, length, 1);
    line[length] = (char)letter;
    if (letter == EOF || letter == '\n' || letter == '\r') {
      line[length] = '\0';
      return line;
    }
  }
}

/* Null, or what is wrong with the file. */
static inline const char* poinsot_read_obj(const char* path, poinsot_mesh* mesh) {
  FILE* file = fopen(path, "rb");
  const char* fault = file ? NULL : "the file cannot be opened";
  for (char* line = NULL; !fault && (line = poinsot_read_line(file)) != NULL; free(line)) {
    char* text = line + strspn(line, " \t\xEF\xBB\xBF"); /* also a byte order mark */
    if (strcspn(text, " \t") == 1 && (*text == 'v' || *text == 'f')) {
      fault = *text == 'v' ? poinsot_read_point(mesh, text + 1) : poinsot_read_face(mesh, text + 1);
    }
  }
  if (file) {
    fclose(file);
  }
  return !fault && mesh->face_count == 0 ? "the file has no faces of OBJ" : fault;
}

static inline void poinsot_answer(const char* path, void (*measure)(const poinsot_mesh*)) {
  poinsot_mesh mesh = {NULL, 0, NULL, 0, NULL, 0, 0};
  const char* fault = poinsot_read_obj(path, &mesh);
  poinsot_keys_printed = 0;
  printf("{");
  if (fault) {
    poinsot_refuse(fault);
  } else {
    measure(&mesh);
  }
  printf("}\n");
  fflush(stdout);
  free(mesh.points);
  free(mesh.triangles);
  free(mesh.faces);
}

static inline int poinsot_serve(int argc, char** argv, void (*measure)(const poinsot_mesh*)) {
  for (int i = 1; i < argc; ++i) {
    poinsot_answer(argv[i], measure);
  }
  for (char* path = NULL; argc < 2 && (path = poinsot_read_line(stdin)) != NULL; free(path)) {
    if (*path) {
      poinsot_answer(path, measure);
    }
  }
  return 0;
}

#endif
