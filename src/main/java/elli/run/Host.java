package elli.run;

import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.Log;
import org.neo4j.procedure.TerminationGuard;

/** What a run needs of the server that it runs in. */
public record Host(Transaction transaction, TerminationGuard termination, Log log) {}
