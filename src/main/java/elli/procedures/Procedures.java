package elli.procedures;

import java.util.List;

/** What an embedded Neo4j registers to get all of ELLI that needs no GDS. */
public final class Procedures {
  public static final List<Class<?>> CLASSES =
      List.of(
          ClusterProcedures.class,
          ReportProcedures.class,
          PairProcedures.class,
          LocalProcedures.class,
          GenerateProcedure.class);

  public static final List<Class<?>> FUNCTIONS = List.of(VersionFunction.class);

  private Procedures() {}
}
