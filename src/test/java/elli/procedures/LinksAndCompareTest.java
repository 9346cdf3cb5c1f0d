package elli.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import elli.testing.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinksAndCompareTest {
  private final TestDatabase database = TestDatabase.empty();

  private List<String> lines(String cypher) {
    return database.query(cypher).stream().map(row -> String.valueOf(row.get("line"))).toList();
  }

  private void modules() {
    database.query(
        """
        UNWIND ['a', 'b', 'c'] AS m UNWIND range(0, 3) AS i
        CREATE (:Class {name: m + i, module: m, part: CASE m WHEN 'a' THEN 0 WHEN 'b' THEN 1 ELSE 2 END})
        """);
    database.query(
        """
        MATCH (x:Class), (y:Class)
        WHERE (x.module = y.module AND x.name < y.name)
          OR [x.name, y.name] IN [['b2', 'a0'], ['b2', 'a1'], ['b2', 'a3'], ['b0', 'c1']]
        CREATE (x)-[:USES {w: CASE WHEN x.name = 'b0' AND y.name = 'c1' THEN 5 ELSE 1 END}]->(y)
        """);
  }

  @Test
  void listsTheLinksOfAnyPropertyByFallingWeightWithTheirBridges() {
    modules();
    String call =
        "CALL elli.links({communityProperty: 'module'%s}) YIELD source, target, weight, lift,"
            + " bridges RETURN [source, target, weight, [b IN bridges | b.name][..1],"
            + " size(bridges)] AS line, lift";

    assertThat(lines(call.formatted(""))).hasSize(2).first().isEqualTo("[a, b, 3.0, [b2], 4]");
    assertThat(lines(call.formatted(", relationshipWeightProperty: 'w'")).get(0))
        .startsWith("[b, c, 5.0");
    assertThat((Double) database.query(call.formatted("")).get(0).get("lift"))
        .isCloseTo(3 / (15.0 * 16 / 44), within(1e-12));
  }

  @Test
  void linksAndParentsFollowTheLevelsOfAPath() {
    modules();
    database.query("MATCH (n:Class) SET n.partPath = [7 + n.part / 2, n.part]");

    assertThat(
            lines(
                "CALL elli.links({communityProperty: 'part', level: 0}) YIELD source, target,"
                    + " weight RETURN [source, target, weight] AS line"))
        .containsExactly("[7, 8, 1.0]");
    String summary =
        "CALL elli.summary({%s}) YIELD communityId, parentId RETURN [communityId, parentId] AS"
            + " line";
    assertThat(lines(summary.formatted("communityProperty: 'part'")))
        .containsExactly("[0, 7]", "[1, 7]", "[2, 8]");
    assertThat(lines(summary.formatted("communityProperty: 'part', level: 0")))
        .containsExactly("[7, null]", "[8, null]");
  }

  @Test
  void theBridgesThroughOrdersAreTheSharedProducts() {
    database.query(
        """
        CREATE (tea:Product {name: 'tea'}), (jam:Product {name: 'jam'}), (oil:Product {name: 'oil'})
        FOREACH (i IN range(1, 5) |
          CREATE (:Customer {segment: 0})-[:PLACED]->(o:Order)-[:HAS]->(tea), (o)-[:HAS]->(jam))
        FOREACH (i IN range(1, 5) | CREATE (:Customer {segment: 1})-[:PLACED]->(:Order)-[:HAS]->(oil))
        FOREACH (i IN range(1, 2) | CREATE (:Customer {segment: 1})-[:PLACED]->(:Order)-[:HAS]->(jam))
        """);

    assertThat(
            lines(
                """
                CALL elli.links({communityProperty: 'segment', nodeLabels: 'Customer', through: ['Order', 'Product']})
                YIELD source, target, weight, bridges
                RETURN [source, target, weight, [b IN bridges | b.name]] AS line
                """))
        .containsExactly("[0, 1, 2.0, [jam]]");
  }

  @Test
  void namesEachEventWhateverTheIds() {
    database.query(
        """
        UNWIND [['same', 1, 20], ['same', 2, 1], ['other', 2, 19], ['whole', 3, 9], ['whole', 4, 9],
          ['left', 5, 12], ['right', 5, 7], ['lost', null, 6], [null, 6, 15], ['same', 6, 2],
          [null, null, 3], ['churned', 7, 4], ['churned', null, 5], [null, 7, 8]] AS flow
        UNWIND range(1, flow[2]) AS i CREATE (:Member {was: flow[0], now: flow[1]})
        """);

    assertThat(
            lines(
                "CALL elli.compare({previousProperty: 'was', communityProperty: 'now'})"
                    + " YIELD from, to, count, event RETURN [from, to, count, event] AS line"))
        .startsWith("[same, 1, 20, kept]")
        .containsExactlyInAnyOrder(
            "[same, 1, 20, kept]",
            "[same, 2, 1, moved]",
            "[other, 2, 19, kept]",
            "[whole, 3, 9, split]",
            "[whole, 4, 9, split]",
            "[left, 5, 12, merged]",
            "[right, 5, 7, merged]",
            "[lost, null, 6, gone]",
            "[null, 6, 15, new]",
            "[same, 6, 2, moved]",
            "[churned, 7, 4, kept]",
            "[churned, null, 5, gone]",
            "[null, 7, 8, new]");
    assertThat(database.error("CALL elli.compare({communityProperty: 'now'})"))
        .contains("`previousProperty` is required");
  }
}
