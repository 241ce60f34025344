package io.qqn.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SystemMemoryTest {
  private static void write(Path root, String file, String text) throws IOException {
    Files.createDirectories(root.resolve(file).getParent());
    Files.writeString(root.resolve(file), text + "\n");
  }

  @Test
  void theTightestGroupAboveTheProcessApplies(@TempDir Path root) throws IOException {
    assertThat(SystemMemory.available(root)).isEqualTo(Long.MAX_VALUE);
    write(root, "proc/meminfo", "MemTotal: 90 kB\nMemAvailable:   80 kB");
    assertThat(SystemMemory.available(root)).isEqualTo(81_920);

    write(root, "proc/self/cgroup", "0::/system.slice/app.service");
    write(root, "sys/fs/cgroup/system.slice/app.service/memory.max", "max");
    write(root, "sys/fs/cgroup/system.slice/memory.max", "5000");
    write(root, "sys/fs/cgroup/other.slice/memory.max", "10");
    assertThat(SystemMemory.available(root)).isEqualTo(5000);

    write(root, "sys/fs/cgroup/system.slice/memory.stat", "anon 1200\nfile 3000\nanon_thp 7");
    assertThat(SystemMemory.available(root)).isEqualTo(3800);
  }

  @Test
  void version1IsReadInItsOwnGroupOrAtTheTopOfAContainer(@TempDir Path root) throws IOException {
    write(root, "proc/self/cgroup", "5:cpu,cpuacct:/else\n4:memory:/docker/abc\n0::/");
    write(root, "sys/fs/cgroup/memory/memory.limit_in_bytes", "9000");
    assertThat(SystemMemory.available(root)).isEqualTo(9000);

    write(root, "sys/fs/cgroup/memory/docker/abc/memory.limit_in_bytes", "7000");
    write(root, "sys/fs/cgroup/memory/docker/abc/memory.stat", "total_rss 500");
    assertThat(SystemMemory.available(root)).isEqualTo(6500);
  }
}
