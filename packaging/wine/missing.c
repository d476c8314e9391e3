/* What Windows 10 has and wine 8.0 lacks. wine_setup.py builds a DLL from each part, for test prefixes only. */
#include <windows.h>

#ifdef BCRYPTPRIMITIVES
BOOLEAN NTAPI SystemFunction036(void *buffer, ULONG length);

BOOL WINAPI ProcessPrng(BYTE *buffer, SIZE_T length) { return SystemFunction036(buffer, (ULONG)length); }
#endif

#ifdef NOTHING
/* Stands for functions that must exist for Qt to load, and that WildYield never reaches. */
INT_PTR nothing(void) { return 0; }
#endif

#ifdef UCRTBASE
typedef struct { float real, imaginary; } float_complex;
typedef struct { double real, imaginary; } double_complex;

float our_crealf(float_complex z) { return z.real; }
float our_cimagf(float_complex z) { return z.imaginary; }
double our_creal(double_complex z) { return z.real; }
double our_cimag(double_complex z) { return z.imaginary; }
float_complex our_FCbuild(float real, float imaginary) { return (float_complex){real, imaginary}; }
double_complex our_Cbuild(double real, double imaginary) { return (double_complex){real, imaginary}; }
double_complex our_conj(double_complex z) { return (double_complex){z.real, -z.imaginary}; }

double exp(double), log(double), cos(double), sin(double), atan2(double, double), _hypot(double, double);
double sqrt(double), _copysign(double, double);

double our_cabs(double_complex z) { return _hypot(z.real, z.imaginary); }
double our_carg(double_complex z) { return atan2(z.imaginary, z.real); }
double_complex our_clog(double_complex z) { return (double_complex){log(our_cabs(z)), our_carg(z)}; }

double_complex our_cexp(double_complex z) {
    return (double_complex){exp(z.real) * cos(z.imaginary), exp(z.real) * sin(z.imaginary)};
}

double_complex our_csqrt(double_complex z) {
    double larger = sqrt((our_cabs(z) + _copysign(z.real, 1)) / 2);
    double smaller = larger == 0 ? 0 : _copysign(z.imaginary, 1) / (2 * larger);
    return (double_complex){z.real < 0 ? smaller : larger, _copysign(z.real < 0 ? larger : smaller, z.imaginary)};
}

double_complex our_cpow(double_complex z, double_complex w) {
    double_complex l = our_clog(z);
    double real = w.real * l.real - w.imaginary * l.imaginary;
    return our_cexp((double_complex){real, w.real * l.imaginary + w.imaginary * l.real});
}
#endif
