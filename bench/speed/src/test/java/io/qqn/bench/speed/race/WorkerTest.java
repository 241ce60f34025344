package io.qqn.bench.speed.race;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class WorkerTest {
  @Test
  void chatterIsNoReply() throws IOException {
    String script = "echo loading; echo; echo first=2; read n; echo busy; echo nanos=$n p90=4";
    var entry = new Entry(Task.SOLUTION, 1000, Contender.BREEZE);
    try (var worker = new Worker(entry, new ProcessBuilder("sh", "-c", script))) {
      assertEquals(2, worker.awaitReady());
      assertEquals(Map.of("nanos", 1.0, "p90", 4.0), worker.takeTurn(1));
      assertThrows(IOException.class, () -> worker.takeTurn(1));
    }
  }
}
