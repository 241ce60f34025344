package io.qqn.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.qqn.bench.suite.report.RunsCsv;
import io.qqn.bench.suite.run.Runner;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
  @Test
  void theUsersNamesStayTextAndASecondRunIsTheSame(@TempDir Path folder) throws IOException {
    Path first = report(folder.resolve("first"));
    String html = Files.readString(first.resolve("report.html"));
    assertThat(html.replaceAll("base64,[^\"]*", ""))
        .contains("<td>&lt;script&gt;</td>", "<td>=1+1</td>", "src=\"data:image/png;")
        .doesNotContain("<script", "<b>", "NaN", "http");
    assertThat(first.resolve("runs.csv"))
        .content()
        .contains(",'=1+1,1,QQN,")
        .doesNotContain(",=", "NaN")
        .isEqualTo(Files.readString(report(folder.resolve("second")).resolve("runs.csv")));
  }

  private static Path report(Path out) {
    int code =
        Main.commandLine()
            .execute(
                "--out=" + out,
                "--starts=2",
                "--problem=" + Samples.Markup.class.getName(),
                "--problem=" + Samples.Hopeless.class.getName(),
                "--optimizer=" + Samples.Halving.class.getName());
    assertThat(code).isZero();
    return out;
  }

  @Test
  void theCsvMatchesItsStoredSample() throws IOException {
    StringBuilder text = new StringBuilder();
    var problems = List.of(new Samples.Markup().get(), new Samples.Hopeless().get());
    new RunsCsv(text)
        .write("paper", Runner.run(problems, List.of(new Samples.Halving()), 1, run -> {}));
    assertThat(ReportTest.class.getResourceAsStream("runs-1.csv"))
        .asString(StandardCharsets.UTF_8)
        .isEqualTo(text.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "--starts=0, --starts 0 must be at least 1",
    "--problem=java.lang.String, must be a public Supplier",
    "--optimizer=java.lang.String, must be a public Optimizer",
    "--nist=no-such-folder, --nist no-such-folder must be a folder"
  })
  void badOptionsAreExplained(String option, String message) {
    StringWriter errors = new StringWriter();
    assertThat(Main.commandLine().setErr(new PrintWriter(errors)).execute(option)).isEqualTo(2);
    assertThat(errors.toString()).contains(message);
  }
}
