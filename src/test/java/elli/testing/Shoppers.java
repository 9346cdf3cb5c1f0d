package elli.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Shoppers in four groups, which show in each kind of their data. Shopper {@code i} is in group
 * {@code i % 4}. Whom they {@code MET} and what they {@code SAW} is chance.
 */
public final class Shoppers {
  private static final int COUNT = 240;
  private static final int GROUPS = 4;

  private static final AtomicInteger NAMES = new AtomicInteger();

  private Shoppers() {}

  public static TestDatabase stored() {
    SplittableRandom random = new SplittableRandom(0);
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int i = 0; i < COUNT; i++) {
      int group = i % GROUPS;
      double[] vector = random.doubles(8, -0.2, 0.2).toArray();
      vector[group]++;
      Map<String, Object> own =
          new HashMap<>(Map.of("i", (long) i, "g", (long) group, "vector", vector));
      own.put("spend", 10 * group + random.nextGaussian());
      own.put("plan", "plan " + alike(group, 1, GROUPS, random).get(0));
      own.put(
          "note",
          alike(group, 12, 80, random).stream().map(w -> "w" + w).collect(Collectors.joining(" ")));
      rows.add(
          Map.of(
              "own", own,
              "knows", alike(group, 6, COUNT, random),
              "met", random.ints(15, 0, COUNT).boxed().toList(),
              "bought", alike(group, 8, 40, random),
              "ordered", alike(group, 8, 40, random),
              "saw", random.ints(15, 0, 40).boxed().toList()));
    }
    TestDatabase database = TestDatabase.empty();
    database.query(
        """
        UNWIND range(0, 39) AS i CREATE (g:Ware {i: i}) WITH collect(g) AS wares
        UNWIND $rows AS row CREATE (s:Shopper) SET s = row.own WITH wares, collect(s) AS all
        UNWIND $rows AS row WITH row, wares, all, all[row.own.i] AS s
        FOREACH (o IN [i IN row.knows | all[i]] | CREATE (s)-[:KNOWS]->(o))
        FOREACH (o IN [i IN row.met | all[i]] | CREATE (s)-[:MET]->(o))
        FOREACH (w IN [i IN row.bought | wares[i]] | CREATE (s)-[:BOUGHT]->(w))
        FOREACH (w IN [i IN row.saw | wares[i]] | CREATE (s)-[:SAW]->(w))
        FOREACH (w IN [i IN row.ordered | wares[i]] | CREATE (s)-[:FILLED]->(:Cart)-[:HOLDS]->(w))
        """,
        Map.of("rows", rows));
    return database;
  }

  /** So many numbers below a bound, of which nine in ten are the group's own. */
  private static List<Integer> alike(int group, int count, int bound, SplittableRandom random) {
    return IntStream.range(0, count)
        .map(each -> random.nextInt(10) == 0 ? random.nextInt(GROUPS) : group)
        .mapToObj(own -> own + GROUPS * random.nextInt(bound / GROUPS))
        .toList();
  }

  /** A property of which no call remembers anything. */
  public static String newProperty() {
    return "segment" + NAMES.incrementAndGet();
  }
}
