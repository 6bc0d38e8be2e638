/* x' = -k x in closed form, with the output y = gain * x, as an FMU for co-simulation. -DFMI=2 or -DFMI=3. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { K, X0, Y, OK = 0, DISCARD = 2, ERROR = 3 };
typedef struct {
  double k, x0, time;
  int gain, doubled;
} Model;

static void *instantiate(void) {
  Model *m = calloc(1, sizeof *m);
  m->k = m->x0 = m->gain = 1;
  return m;
}

static int get(Model *m, const unsigned *refs, size_t count, double *values) {
  for (size_t i = 0; i < count; i++) {
    double y = m->gain * (1 + m->doubled) * m->x0 * exp(-m->k * m->time);
    values[i] = refs[i] == K ? m->k : refs[i] == X0 ? m->x0 : y;
  }
  return OK;
}

static int set(Model *m, const unsigned *refs, size_t count, const double *values) {
  for (size_t i = 0; i < count; i++) *(refs[i] == K ? &m->k : &m->x0) = values[i];
  return OK;
}

static int step(Model *m, double time, double size) {
  m->time = time + size;
  return m->k < 0 ? ERROR : m->x0 < 0 ? DISCARD : OK;
}

#if FMI == 2
void *fmi2Instantiate(void) { return instantiate(); }
void fmi2FreeInstance(Model *m) { free(m); }
int fmi2GetReal(Model *m, const unsigned *r, size_t n, double *v) { return get(m, r, n, v); }
int fmi2SetReal(Model *m, const unsigned *r, size_t n, const double *v) { return set(m, r, n, v); }
int fmi2SetInteger(Model *m, const unsigned *r, size_t n, const int *v) { m->gain = *v; return OK; }
int fmi2SetString(Model *m, const unsigned *r, size_t n, char **v) { m->doubled = !strcmp(*v, "twin"); return OK; }
int fmi2DoStep(Model *m, double time, double size) { return step(m, time, size); }
#else
void *fmi3InstantiateCoSimulation(void) { return instantiate(); }
void fmi3FreeInstance(Model *m) { free(m); }
int fmi3GetFloat64(Model *m, const unsigned *r, size_t n, double *v) { return get(m, r, n, v); }
int fmi3SetFloat64(Model *m, const unsigned *r, size_t n, const double *v) { return set(m, r, n, v); }
int fmi3SetInt32(Model *m, const unsigned *r, size_t n, const int *v) { m->gain = *v; return OK; }
int fmi3SetString(Model *m, const unsigned *r, size_t n, char **v) { m->doubled = !strcmp(*v, "twin"); return OK; }
int fmi3DoStep(Model *m, double time, double size) { return step(m, time, size); }
#endif
