package elli.gds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.neo4j.internal.kernel.api.security.SecurityContext;

class TaskProgressTest {
  private static final List<String> STAGES =
      List.of("projection", "embedding", "grouping", "write");

  private final Catalog graph = Catalog.untidy();
  private final CallContext call =
      new CallContext(SecurityContext.AUTH_DISABLED, graph.database().service());

  @Test
  void listsTheStagesAsTheyHappen() throws ReflectiveOperationException {
    try (TaskProgress progress = new TaskProgress(call, graph.name(), STAGES)) {
      for (String stage : List.of("projection", "projection")) {
        progress.stageStarted(stage);
        progress.stageFinished(stage, 1);
      }
      progress.stageStarted("grouping");
      progress.progress("grouping", 0.5);
      progress.progress("grouping", 0.25);

      assertThat(
              graph.query(
                  "CALL gds.listProgress($name) YIELD taskName, status, progress RETURN"
                      + " ltrim(taskName) + ' ' + status + ' ' + progress AS line"))
          .extracting(row -> row.get("line"))
          .containsExactly(
              "|-- ELLI RUNNING 62.5%",
              "|-- projection FINISHED 100%",
              "|-- projection FINISHED 100%",
              "|-- grouping RUNNING 50%",
              "|-- write PENDING 0%");
      assertThatThrownBy(() -> new TaskProgress(call, graph.name(), STAGES))
          .hasMessageContaining("already a job with `jobId`");
    }
    assertThat(graph.query("CALL gds.listProgress()")).isEmpty();
  }

  @Test
  void aJobThatFailsFreesItsId() {
    graph.project("'LINK'");

    assertThat(graph.error("CALL gds.elli.stats($name, {k: 500, jobId: $name})")).contains("`k`");
    assertThat(graph.row("CALL gds.elli.stats($name, {k: 2, jobId: $name})"))
        .containsEntry("communityCount", 2L);
  }
}
