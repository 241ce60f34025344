package io.qqn.hosting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.qqn.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HostingTest {
  private static String outputOf(List<String> flags, String... arguments)
      throws IOException, InterruptedException {
    Process child = ChildJvm.start(Guest.class, flags, arguments);
    String output = new String(child.getInputStream().readAllBytes(), UTF_8).strip();
    assertThat(child.waitFor()).as(output).isZero();
    return output;
  }

  /** The young generation is large, so that no collection frees direct memory in time. */
  private static List<String> withoutCollections(String directMemory) {
    return List.of(
        "-Xms512m",
        "-Xmn400m",
        "-XX:+DisableExplicitGC",
        "-XX:MaxDirectMemorySize=" + directMemory);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NATIVE", "JAVA"})
  void anyNumberOfSolversCanBeCreatedAndClosed(String engine) throws Exception {
    assertThat(outputOf(withoutCollections("64m"), "churn", engine)).isEqualTo("done");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NATIVE", "JAVA"})
  void shortLivedThreadsKeepNoMemory(String engine) throws Exception {
    assertThat(outputOf(withoutCollections("128k"), "threads", engine)).isEqualTo("1000");
  }

  @Test
  void anInterruptedThreadLoadsTheLibraryAndKeepsItsFlag(@TempDir Path cache) throws Exception {
    List<String> flags = List.of("-Dorg.bytedeco.javacpp.cachedir=" + cache);
    assertThat(outputOf(flags, "interrupted")).isEqualTo("NATIVE true");
  }

  @Test
  void javaCppInAParentLoaderIsNamedWithItsRemedy() throws Exception {
    assertThat(outputOf(List.of(), "parent"))
        .contains("another class loader", "in the same class loader")
        .doesNotContain("null");
  }

  @Test
  void aDroppedClassLoaderIsCollectedOnceJavaCppHasNoThread() throws Exception {
    List<String> flags = List.of("-Dorg.bytedeco.javacpp.noPointerGC=true");
    assertThat(outputOf(flags, "unload").lines())
        .containsExactly("NATIVE", "NATIVE", "NATIVE", "0 alive");
  }
}
