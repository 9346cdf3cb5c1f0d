package elli.run;

import org.neo4j.graphdb.Transaction;
import org.neo4j.logging.Log;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.memory.ProcedureMemory;

/** What a run needs of the server that it runs in. */
public record Host(
    Transaction transaction, TerminationGuard termination, ProcedureMemory memory, Log log) {}
