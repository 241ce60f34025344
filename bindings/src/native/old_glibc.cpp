// libstdc++ reads this flag of glibc 2.32 to skip atomic operations. Defining it here removes the
// dependency, and zero is the truth inside a JVM.
extern "C" {
char __libc_single_threaded = 0;
}
