package elli.traits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import elli.graph.Graph;
import elli.graph.GraphBuilder;
import elli.quality.Scores;
import elli.runtime.Job;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfilerTest {
  private static final Set<String> ALL = Set.of("*");

  private final Random random = new Random(1);
  private final ListedNodeData data = new ListedNodeData();
  private TraitKeys keys = new TraitKeys(ALL, ALL, Set.of());
  private GraphBuilder edges;
  private int members;
  private long reserved;

  private void addMembers(int count, IntFunction<Map<String, Object>> properties) {
    members = count;
    edges = new GraphBuilder(count);
    IntStream.range(0, count).forEach(i -> data.add(List.of("User"), properties.apply(i)));
  }

  private Profiler profiler(Job job, String... captions) {
    Graph graph = edges.build(job);
    return new Profiler(
        graph, members, data, keys, new CaptionKeys(List.of(captions)), job, b -> reserved += b);
  }

  private List<Profile> profiles(IntUnaryOperator clusterOf) {
    int[] of = IntStream.range(0, members).map(clusterOf).toArray();
    int[] first = new int[Arrays.stream(of).max().orElseThrow() + 1];
    for (int member = members - 1; member >= 0; member--) {
      if (of[member] >= 0) {
        first[of[member]] = member;
      }
    }
    try (Job job = Job.of(1)) {
      Scores scores = Scores.of(new GraphBuilder(members).build(job), of, first.length, job);
      return profiler(job).profiles(new Membership(of, scores, first), new Naming());
    }
  }

  /** Four quarters: of a city, of an age, fond of a genre, and of nothing. All else is noise. */
  private void plant(int count) {
    addMembers(
        count,
        i -> {
          int quarter = 4 * i / count;
          boolean typical = random.nextDouble() < 0.8;
          return Map.of(
              "name",
              "user " + i,
              "city",
              quarter == 0 && typical ? "Lisbon" : "town " + random.nextInt(12),
              "age",
              quarter == 1 ? 60L + random.nextInt(11) : 18L + random.nextInt(40),
              "score",
              random.nextGaussian(),
              "plan",
              "plan " + random.nextInt(3),
              "active",
              random.nextBoolean());
        });
    for (int genre = 0; genre < 20; genre++) {
      int node =
          data.add(List.of("Genre"), Map.of("genreName", genre == 0 ? "Horror" : "g" + genre));
      for (int i = 0; i < count; i++) {
        if (random.nextDouble() < (genre == 0 && 4 * i / count == 2 ? 0.85 : 0.1)) {
          data.relate(i, "LIKES", node);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 40_000})
  void plantedTraitsComeFirstWithTheirExactShareAndLift(int count) {
    plant(count);

    List<Profile> profiles = profiles(i -> 4 * i / count);

    assertThat(profiles.subList(0, 3))
        .extracting(each -> each.traits().get(0))
        .extracting(Trait::key, Trait::value)
        .containsExactly(
            tuple("city", "Lisbon"), tuple("age", "60 to 70"), tuple("LIKES", "Horror"));
    assertThat(profiles.get(0).name()).isEqualTo("Lisbon");
    assertThat(profiles.get(1).name()).isEqualTo("age 60 to 70");
    assertThat(profiles.get(0).labels()).isEqualTo(Map.of("User", count / 4L));
    long inLisbon =
        IntStream.range(0, count).filter(i -> data.properties(i).containsValue("Lisbon")).count();
    assertThat(profiles.get(0).traits().get(0).share()).isEqualTo(inLisbon / (count / 4.0));
    assertThat(profiles.get(0).traits().get(0).lift()).isCloseTo(4, within(1e-12));
    assertThat(profiles.get(1).traits().get(0)).isEqualTo(new Trait("age", "60 to 70", 1, 4));
  }

  @ParameterizedTest
  @CsvSource({"60, 4", "400, 4", "400, 40", "3000, 500"})
  void shuffledClustersHaveAlmostNoTraits(int count, int clusters) {
    plant(count);
    int found = 0;

    for (int round = 0; round < 20; round++) {
      edges = new GraphBuilder(count);
      found +=
          profiles(i -> i < clusters ? i : random.nextInt(clusters)).stream()
              .mapToInt(profile -> profile.traits().size())
              .sum();
    }

    assertThat(found).as("traits in 20 shufflings").isLessThanOrEqualTo(5);
  }

  @Test
  void identifiersVectorsProseClusteringsAndUniversalsAreNoTraits() {
    keys = new TraitKeys(ALL, ALL, Set.of("segment"));
    addMembers(
        300,
        i -> {
          Map<String, Object> properties = new HashMap<>();
          long cluster = i / 100;
          properties.put("serial", 1000L + i);
          properties.put("stamp", 977L * i * i);
          properties.put("customerID", 5000 * cluster + random.nextInt(4000));
          properties.put("email", i + "@example.org");
          properties.put("embedding", new double[] {cluster, 1});
          properties.put("terms", List.of(cluster, 7L));
          properties.put("bio", ("prose " + cluster).repeat(20));
          properties.put("segment", cluster);
          properties.put("older", cluster);
          properties.put("louvainId", cluster);
          properties.put("olderConductance", cluster / 10.0);
          properties.put("passwordHash", "hash " + cluster);
          properties.put("planet", cluster == 2 && i % 10 == 0 ? "Mars" : "Earth");
          return properties;
        });

    List<Profile> profiles = profiles(i -> i / 100);

    assertThat(profiles).flatExtracting(Profile::traits).isEmpty();
    assertThat(profiles.get(1).name()).startsWith("Around ");
  }

  @Test
  void readsListsFlagsCodesFractionsAndDates() {
    addMembers(
        500,
        i ->
            Map.of(
                "tags",
                i / 100 == 0 ? new String[] {"jazz", "jazz", "any"} : List.of("any"),
                "vip",
                i / 100 == 1,
                "zone",
                i / 100 == 2 ? 7 : random.nextInt(5),
                "risk",
                (i / 100 == 3 ? 2.501 : 0) + 0.498 * random.nextDouble(),
                "since",
                LocalDate.of(i / 100 == 4 ? 2020 : 2001, 3, 1 + i % 31)));

    List<Profile> profiles = profiles(i -> i / 100);

    assertThat(profiles)
        .extracting(each -> each.traits().get(0))
        .containsExactly(
            new Trait("tags", "jazz", 1, 5),
            new Trait("vip", true, 1, 5),
            new Trait("zone", 7L, 1, 5),
            new Trait("risk", "2.5 to 3", 1, 5),
            new Trait("since", "2020-03-01 to 2020-03-31", 1, 5));
  }

  @Test
  void looksOnlyAtTheRequestedPropertiesButStillAtNeighbours() {
    plant(200);
    keys = new TraitKeys(Set.of("age"), ALL, Set.of());

    assertThat(profiles(i -> i / 50))
        .flatExtracting(Profile::traits)
        .extracting(Trait::key)
        .containsOnly("age", "LIKES");
  }

  @Test
  void whatAllClustersHaveIsNoTraitThoughTheUnassignedLackIt() {
    addMembers(300, i -> Map.of("kind", i < 100 ? "in" : "out", "side", i < 50 ? "left" : "other"));

    List<Profile> profiles = profiles(i -> i < 100 ? i / 50 : -1);

    assertThat(profiles.get(0).traits()).containsExactly(new Trait("side", "left", 1, 6));
  }

  @Test
  void aTraitNeedsToBeCommonOnlyAmongTheLabelThatCanHaveIt() {
    members = 600;
    edges = new GraphBuilder(members);
    for (int i = 0; i < members; i++) {
      boolean isFilm = i % 10 == 0;
      data.add(
          List.of(isFilm ? "Film" : "User"),
          isFilm ? Map.of("genre", i < 300 ? "Horror" : "Comedy") : Map.of());
    }

    Profile first = profiles(i -> i / 300).get(0);

    assertThat(first.traits()).containsExactly(new Trait("genre", "Horror", 0.1, 2));
    assertThat(first.labels()).isEqualTo(Map.of("Film", 30L, "User", 270L));
  }

  @Test
  void membersReachProductsAndTheirCategoriesButNotEachOthersOrders() {
    addMembers(40, i -> Map.of());
    edges = new GraphBuilder(40 + 80 + 3);
    IntStream.range(0, 80).forEach(i -> data.add(List.of("Order"), Map.of("orderID", 900L + i)));
    List<String> products = List.of("Chai", "Tofu", "Bag");
    products.forEach(name -> data.add(List.of("Product"), Map.of("productName", name)));
    data.relate(120, "PART_OF", data.add(List.of("Category"), Map.of("categoryName", "Drinks")));
    for (int order = 40; order < 120; order++) {
      int customer = order % 40;
      connect(customer, "PLACED", order);
      connect(order, "CONTAINS", customer < 10 ? 120 : 121);
      connect(order, "CONTAINS", 122);
    }

    assertThat(profiles(i -> i < 10 ? 0 : 1).get(0).traits())
        .containsExactly(new Trait("CONTAINS", "Chai", 1, 4), new Trait("PART_OF", "Drinks", 1, 4));
  }

  private void connect(int one, String type, int other) {
    edges.add(one, other);
    data.relate(one, type, other);
  }

  @Test
  void memoryStopsGrowingWithTheNumberOfValues() {
    addMembers(
        2000,
        i ->
            Map.of(
                "tags",
                IntStream.range(0, 200)
                    .mapToObj(t -> t == 99 ? "side " + i / 1000 : i + "/" + t)
                    .toList()));

    List<Profile> profiles = profiles(i -> i / 1000);

    assertThat(profiles).extracting(Profile::name).containsExactly("side 0", "side 1");
    assertThat(reserved).as("400,000 values would take 80 MB").isBetween(1L << 20, 16L << 20);
  }

  @Test
  void clustersWithTheSameTraitGetDifferentNames() {
    addMembers(400, i -> Map.of("name", "n" + i, "country", i < 100 ? "PT" : "c" + i % 50));

    assertThat(profiles(i -> i < 100 ? i / 50 : 2))
        .extracting(Profile::name)
        .containsExactly("country PT · around n0", "country PT · around n50", "Around n100");
  }

  @Test
  void captionsSuitEachLabelAndTheCallersChoiceComesFirst() {
    members = 40;
    edges = new GraphBuilder(members);
    for (int i = 0; i < 10; i++) {
      data.add(List.of("Firm"), Map.of("companyName", "Firm " + i, "city", "City " + i, "nr", i));
      data.add(
          List.of("Port"),
          Map.of("iata", "PT" + (char) ('A' + i), "descr", "Port of " + i, "area", "North"));
      data.add(List.of("Order"), Map.of("orderID", "1024" + i, "placed", "1996-07-0" + i));
      data.add(List.of(), Map.of("password", "open sesame " + i, "weight", 0.5 * i));
    }

    try (Job job = Job.of(1)) {
      assertThat(IntStream.range(0, 4).mapToObj(profiler(job)::caption))
          .containsExactly(
              new Caption("Firm 0", "Firm", false, false),
              new Caption("Port 1", "Port", true, true),
              new Caption("Order 2", "Order", true, true),
              new Caption("Node 3", "", true, true));
      edges = new GraphBuilder(members);
      assertThat(IntStream.range(0, 3).mapToObj(profiler(job, "iata", "city", "descr")::caption))
          .extracting(Caption::text)
          .containsExactly("City 0", "PTA", "Order 2");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ssn | abc
          IBAN | abc
          contact_email | abc
          pwd | hunter
          privateKey | abc
          APIKey | abc
          apikey | abc
          userid | abc
          shopId | abc
          accountNumber | abc
          mobilePhone | abc
          secretName | abc
          x | ann@example.org
          x | Ann <ann@example.org>
          x | 078-05-1120
          x | DE89 3704 0044 0532 0130 00
          x | GB29NWBK60161331926819
          x | +44 20 7946 0958
          x | 4111111111111111
          x | 192.0.2.1
          x | 2001:db8::1
          x | 550e8400-e29b-41d4-a716-44665544000
          x | 5f4dcc3b5aa765d61d8327deb882cf99
          x | Zq8vT3nKp9LmW2xYr7Bs
          x | $2a$10$abcdefgh
          x | postgres://ann:pw@db/main
          name | ann@example.org
          """)
  void anIdentifierOrCredentialShowsOnlyWhereItIsNamed(String key, String value) {
    addMembers(100, i -> i < 50 ? Map.of(key, value) : Map.of());

    assertThat(profiles(i -> i / 50).get(0))
        .returns("Around User 0", Profile::name)
        .returns(List.of(), Profile::traits)
        .returns(List.of("User"), Profile::unnamed);

    edges = new GraphBuilder(members);
    keys = new TraitKeys(Set.of("*", key), ALL, Set.of());
    assertThat(profiles(i -> i / 50).get(0).traits()).containsExactly(new Trait(key, value, 1, 2));
    edges = new GraphBuilder(members);
    try (Job job = Job.of(1)) {
      assertThat(profiler(job, key).caption(0).text()).isEqualTo(value);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          countryCode | PT
          keywords | graphs
          paid | monthly
          emailDomain | example.org
          cardType | Visa
          shipping | by air
          role | secretary
          placed | 1996-07-04 00:00:00.000
          era | 1990-1999
          ratio | 0.123456789
          gene | CYP3A4
          drug | Hydrochlorothiazide
          """)
  void whatOnlyResemblesOneIsATrait(String key, String value) {
    addMembers(100, i -> i < 50 ? Map.of(key, value) : Map.of());

    assertThat(profiles(i -> i / 50).get(0).traits()).containsExactly(new Trait(key, value, 1, 2));
  }

  @Test
  void aLongNumberIsNoTraitAndNoEndOfOneUnlessItIsRound() {
    addMembers(
        300,
        i ->
            Map.of(
                "x", List.of(4111111111111111L, 78051120901L + i % 2, 2500000000L).get(i / 100)));

    assertThat(profiles(i -> i / 100))
        .flatExtracting(Profile::traits)
        .containsExactly(new Trait("x", 2500000000L, 1, 3));
  }

  @Test
  void chanceIsFishersExactTest() {
    // The tea tasting: all four cups right has chance 1/70, and three or more 17/70.
    assertThat(new Contingency(4, 4, 4, 8).chance()).isCloseTo(1 / 70.0, within(1e-9));
    assertThat(new Contingency(3, 4, 4, 8).chance()).isCloseTo(17 / 70.0, within(1e-9));
  }
}
