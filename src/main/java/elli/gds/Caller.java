package elli.gds;

/** Who is calling, and on which database: what GDS files graphs and jobs under. */
record Caller(String user, boolean admin, String database) {}
