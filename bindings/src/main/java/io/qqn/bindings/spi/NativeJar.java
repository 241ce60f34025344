package io.qqn.bindings.spi;

/**
 * Provided by each jar that holds a native library. No module can require those jars, since they
 * differ by platform; being a service provider is what gets one resolved on the module path.
 */
public interface NativeJar {}
