/* x' = -k x in closed form, with the output y = gain * x, as an FMU for co-simulation. -DFMI=2 or -DFMI=3.
   With FMI 2 it is also one for model exchange, which ends itself at `last`. `ticks` counts the whole times passed. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { K, X0, Y, TICKS = 5, LAST, SOC, OK = 0, DISCARD = 2, ERROR = 3 };
typedef struct {
  double k, x0, time, last, x, soc[4];
  int gain, doubled, exchange, ticks;
} Model;

static void *instantiate(void) {
  Model *m = calloc(1, sizeof *m);
  m->k = m->x0 = m->x = m->gain = 1;
  m->last = INFINITY;
  return m;
}

static int get(Model *m, const unsigned *refs, size_t count, double *values) {
  for (size_t i = 0; i < count; i++) {
    double y = m->gain * (1 + m->doubled) * (m->exchange ? m->x : m->x0 * exp(-m->k * m->time));
    y += m->soc[0] + 10 * m->soc[1] + 100 * m->soc[2] + 1000 * m->soc[3];
    values[i] = refs[i] == K ? m->k : refs[i] == X0 ? m->x0 : y;
  }
  return OK;
}

static int set(Model *m, const unsigned *refs, size_t count, const double *values) {
  if (*refs == SOC) memcpy(m->soc, values, sizeof m->soc);
  else *(*refs == K ? &m->k : *refs == LAST ? &m->last : &m->x0) = *values;
  m->x = m->x0;
  return OK;
}

static int step(Model *m, double time, double size) {
  m->time = time + size;
  m->ticks = m->time;
  return m->k < 0 ? ERROR : m->x0 < 0 ? DISCARD : OK;
}

#if FMI == 2
typedef struct {
  int again, terminate, nominals, states, timed;
  double next;
} Event;

void *fmi2Instantiate(char *name, int cosimulation) {
  Model *m = instantiate();
  m->exchange = !cosimulation;
  return m;
}
int fmi2SetupExperiment(Model *m, int tolerant, double tolerance, double start) { m->time = start; return OK; }
int fmi2SetTime(Model *m, double time) { m->time = time; return OK; }
int fmi2GetContinuousStates(Model *m, double *x) { *x = m->x; return OK; }
int fmi2SetContinuousStates(Model *m, double *x) { m->x = *x; return OK; }
int fmi2GetNominalsOfContinuousStates(Model *m, double *x) { *x = 1; return OK; }
int fmi2GetDerivatives(Model *m, double *slope) { *slope = -m->k * m->x; return OK; }
int fmi2NewDiscreteStates(Model *m, Event *e) {
  m->ticks = m->time;
  *e = (Event){.terminate = m->time >= m->last, .timed = m->ticks < 4, .next = m->ticks + 1};
  return OK;
}
int fmi2GetInteger(Model *m, const unsigned *r, size_t n, int *v) { *v = m->ticks; return OK; }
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
