package elli.database;

import static org.assertj.core.api.Assertions.assertThat;

import elli.testing.TestDatabase;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code nodeFilter}, {@code relationshipFilter} and {@code weightMeaning}. */
class FiltersTest {
  private static final String ORDERS = "k: 2, nodeLabels: 'Buyer', through: ['Order', 'Good'], ";
  private static final String CALLS = "k: 2, nodeLabels: 'Buyer', relationshipTypes: 'CALLED', ";
  private static TestDatabase database;

  /** In 2025 the low buyers go together, and in 2026 the even ones. */
  @BeforeAll
  static void store() {
    database = TestDatabase.empty();
    database.query(
        """
        UNWIND range(0, 7) AS i
        CREATE (b:Buyer {i: i, big: 9007199254740992 + i, vip: i < 6, plan: ['a', 'b', null][i % 3]})
        WITH b UNWIND [[2025, b.i / 4], [2026, b.i % 2]] AS year UNWIND range(1, 3) AS n
        MERGE (g:Good {id: [year[0], year[1], n]})
        CREATE (b)-[:PLACED]->(:Order {at: datetime({year: year[0], timezone: '+09:00'})})-[:HAS]->(g)
        """);
    database.query(
        """
        MATCH (a:Buyer), (b:Buyer) WHERE a.i < b.i
        CREATE (a)-[:ROAD {km: abs(a.i - b.i + 20 * (a.i / 3 / 2 - b.i / 3 / 2))}]->(b)
        WITH a, b UNWIND [[2025, a.i / 4 = b.i / 4], [2026, a.i % 2 = b.i % 2]] AS year
        WITH a, b, year WHERE year[1]
        CREATE (a)-[:CALLED {on: date({year: year[0]}), took: duration({minutes: year[0] - 2024})}]->(b)
        """);
  }

  private static Object groups(String keys) {
    return database
        .query(
            "CALL elli.stream({"
                + keys
                + "}) YIELD node, communityId WITH node.i AS i, communityId ORDER BY i"
                + " WITH communityId, collect(i) AS all RETURN all ORDER BY all")
        .stream()
        .map(row -> row.get("all"))
        .toList()
        .toString();
  }

  @Test
  void aWindowOnConnectingNodesIncludesItsFirstDayAndNotItsLast() {
    assertThat(groups(ORDERS + "nodeFilter: {Order: {at: {from: date('2026-01-01')}}}"))
        .isEqualTo("[[0, 2, 4, 6], [1, 3, 5, 7]]");
    assertThat(groups(ORDERS + "nodeFilter: {Order: {at: {to: date('2026-01-01')}}}"))
        .isEqualTo("[[0, 1, 2, 3], [4, 5, 6, 7]]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          relationshipFilter: {CALLED: {on: date('2026-01-01')}} | [[0, 2, 4, 6], [1, 3, 5, 7]]
          relationshipFilter: {`*`: {took: {to: duration('PT90S')}}} | [[0, 1, 2, 3], [4, 5, 6, 7]]
          nodeFilter: {Buyer: {vip: true, plan: ['a', 'b']}}, relationshipFilter: {CALLED: {on: date('2026-01-01')}} | [[0, 4], [1, 3]]
          nodeFilter: {Buyer: {big: {from: 9007199254740993}}}, relationshipFilter: {CALLED: {on: date('2025-01-01')}} | [[1, 2, 3], [4, 5, 6, 7]]
          """)
  void readsOnlyWhatMeetsAllEntries(String filters, String expected) {
    assertThat(groups(CALLS + filters)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          nodeFilter: {Buyer: {vip: true, plan: 'z'}} | None of the 8 nodes meets `nodeFilter.Buyer.plan`.
          nodeFilter: {Buyer: {vip: true, i: 7}} | `nodeFilter.Buyer.i` and `nodeFilter.Buyer.vip` at once
          relationshipFilter: {CALLED: {on: date('2020-01-01')}} | 24 relationships meets `relationshipFilter.CALLED.on`
          relationshipFilter: {CALLED: {on: '2026-01-01'}} | compares with the string '2026-01-01', but relationship
          nodeFilter: {Buyer: {plan: 1}} | (:Buyer) has the string 'a'
          nodeFilter: {Buyer: {plan: [1, 'a']}} | Give values of one type
          nodeFilter: {Buyer: {i: {form: 1}}} | A range has only `from` and `to`
          nodeFilter: {Buyer: {plan: null}} | must be a value, a list of values or {from, to}
          nodeFilter: {Byuer: {i: 1}} | Did you mean `Buyer`?
          nodeFilter: {plan: 'a'} | `nodeFilter.plan` must be a map
          relationshipFilter: {ROAD: {km: 1}} | which `relationshipTypes` leaves out
          weightMeaning: 'distance' | no weights are read
          """)
  void saysWhichEntryIsWrong(String keys, String message) {
    assertThat(database.error("CALL elli.stats({" + CALLS + keys + "})")).contains(message);
  }

  @Test
  void aReturnedConfigurationFiltersAlike() {
    assertThat(
            database.row(
                """
                CALL elli.stats({%s nodeFilter: {Buyer: {i: {to: 6}}},
                  relationshipFilter: {CALLED: {on: {from: date('2026-01-01')}}}})
                YIELD configuration
                CALL elli.stats(configuration) YIELD nodeCount, relationshipCount
                RETURN nodeCount, relationshipCount
                """
                    .formatted(CALLS)))
        .isEqualTo(Map.of("nodeCount", 6L, "relationshipCount", 6L));
  }

  @Test
  void distancesJoinTheNearAndAreRecognizedWithoutTheKey() {
    String roads =
        "k: 2, nodeLabels: 'Buyer', relationshipTypes: 'ROAD', relationshipWeightProperty: ";
    assertThat(groups(roads + "'km', weightMeaning: 'distance'"))
        .isEqualTo("[[0, 1, 2, 3, 4, 5], [6, 7]]");
    assertThat(warnings(roads + "'km'")).contains("The name `km`", "`weightMeaning: 'distance'`");

    database.query("MATCH ()-[r:ROAD]->() SET r.far = r.km, r.near = 1.0 / r.km");
    database.query(
        "MATCH (a:Buyer), (b:Buyer) WHERE a.i < 6 <= b.i MERGE (c:Buyer:Far {i: b.i + 2})"
            + " CREATE (a)-[:ROAD {far: 22 - a.i + b.i, near: 0.04}]->(c)");
    database.query(
        "MATCH (a:Buyer), (b:Far) WHERE 6 <= a.i < b.i"
            + " CREATE (a)-[:ROAD {far: b.i - a.i, near: 1.0 / (b.i - a.i)}]->(b)");
    try {
      assertThat(List.of(warnings(roads + "'far'"), warnings(roads + "'near'")))
          .map(text -> text.contains("triangle inequality"))
          .containsExactly(true, false);
    } finally {
      database.query("MATCH (n:Far) DETACH DELETE n");
    }
  }

  private static String warnings(String keys) {
    return database.row("CALL elli.stats({" + keys + "}) YIELD warnings").toString();
  }
}
