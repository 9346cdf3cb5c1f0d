package elli.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.Shoppers;
import elli.testing.TestDatabase;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BoltAssignTest {
  @Test
  void assignGivesNoIdThatTheCommandHasMergedAway(@TempDir Path folder) {
    TestDatabase database = Shoppers.stored();
    String property = Shoppers.newProperty();
    database.query("MATCH (s:Shopper) SET s.%s = s.g".formatted(property));
    String assign =
        """
        MATCH (s:Shopper) WHERE s.i < 4
        CALL elli.assign({targetNodes: s, nodeLabels: 'Shopper', featureProperties: 'spend',
          featureWeight: 1, communityProperty: '%s'}) YIELD communityId
        RETURN max(communityId) AS highest\
        """
            .formatted(property);
    assertThat(database.row(assign)).containsEntry("highest", 3L);

    StringWriter out = new StringWriter();
    String[] words =
        "cluster %s --labels Shopper --types KNOWS --k 2 --no-report --write %s --out %s"
            .formatted(database.boltUri(), property, folder.resolve("nodes.csv"))
            .split(" ");
    assertThat(Main.run(new PrintWriter(out), new PrintWriter(out), words)).as("%s", out).isZero();

    assertThat((Long) database.row(assign).get("highest")).isLessThan(2);
  }
}
