package elli.gds;

import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.internal.kernel.api.security.SecurityContext;

/** The part of a procedure's context that GDS needs to know of. */
record CallContext(SecurityContext security, GraphDatabaseService database) {
  Caller caller() {
    return new Caller(
        security.subject().executingUser(),
        security.roles().contains("admin"),
        database.databaseName());
  }
}
