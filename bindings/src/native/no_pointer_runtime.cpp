// The generated code starts and stops JavaCPP's native runtime, which serves Pointer objects. These
// bindings have none, so the runtime is left out and cannot shadow that of another JavaCPP library.
#include <jni.h>

extern "C" {
jint JNI_OnLoad_jnijavacpp(JavaVM* /*vm*/, void* /*reserved*/) { return JNI_VERSION_1_6; }
void JNI_OnUnload_jnijavacpp(JavaVM* /*vm*/, void* /*reserved*/) {}
}
