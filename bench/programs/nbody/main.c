#include <math.h>
#include <stdio.h>

#include "../size.h"

typedef struct {
  double x, y, z, vx, vy, vz, mass;
} Body;

static Body body(double x, double y, double z, double vx, double vy, double vz, double mass) {
  return (Body){x, y, z, vx * 365.24, vy * 365.24, vz * 365.24, mass * 39.47841760435743};
}

static double square(double x, double y, double z) { return x * x + y * y + z * z; }

static void accelerate(Body *b, double dx, double dy, double dz, double by) {
  b->vx += dx * by;
  b->vy += dy * by;
  b->vz += dz * by;
}

static void advance(Body *bodies, long count, double dt) {
  for (long i = 0; i < count; i++) {
    Body a = bodies[i];
    for (long j = i + 1; j < count; j++) {
      Body *b = &bodies[j];
      double dx = a.x - b->x, dy = a.y - b->y, dz = a.z - b->z;
      double squared = square(dx, dy, dz);
      double pull = dt / (squared * sqrt(squared));
      accelerate(&a, dx, dy, dz, -(b->mass * pull));
      accelerate(b, dx, dy, dz, a.mass * pull);
    }
    a.x += dt * a.vx;
    a.y += dt * a.vy;
    a.z += dt * a.vz;
    bodies[i] = a;
  }
}

static double energy(const Body *bodies, long count) {
  double sum = 0;
  for (long i = 0; i < count; i++) {
    const Body *a = &bodies[i];
    sum += 0.5 * a->mass * square(a->vx, a->vy, a->vz);
    for (long j = i + 1; j < count; j++) {
      const Body *b = &bodies[j];
      sum -= a->mass * b->mass / sqrt(square(a->x - b->x, a->y - b->y, a->z - b->z));
    }
  }
  return sum;
}

int main(int argc, char **argv) {
  Body bodies[] = {
      body(0, 0, 0, 0, 0, 0, 1),
      body(4.841431442, -1.160320044, -0.103622044, 0.001660076, 0.007699011, -0.000069046, 0.000954791),
      body(8.343366718, 4.124798564, -0.403523417, -0.002767425, 0.004998528, 0.000023041, 0.000285885),
      body(12.89436956, -15.11115140, -0.223307578, 0.002964601, 0.002378471, -0.000029658, 0.000043662),
      body(15.37969711, -25.91931460, 0.179258772, 0.002680677, 0.001628241, -0.000095159, 0.000051513),
  };
  long count = sizeof bodies / sizeof *bodies;
  for (long i = 1; i < count; i++) {
    const Body *b = &bodies[i];
    accelerate(&bodies[0], b->vx, b->vy, b->vz, -(b->mass / bodies[0].mass));
  }
  printf("%ld\n", (long)(energy(bodies, count) * -1e12));
  for (long steps = argument(argc, argv, 0); steps > 0; steps--) advance(bodies, count, 0.01);
  printf("%ld\n", (long)(energy(bodies, count) * -1e12));
}
