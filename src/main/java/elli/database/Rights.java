package elli.database;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.TokenRead;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.impl.coreapi.InternalTransaction;

/** Who reads which database, and what is hidden from them. Only Neo4j's internal API tells. */
public final class Rights {
  private Rights() {}

  /** Equal for two transactions of one user with the same rights; null where that is unknown. */
  public static @Nullable Object of(Transaction transaction) {
    try {
      if (!(transaction instanceof InternalTransaction internal)) {
        return null;
      }
      KernelTransaction kernel = internal.kernelTransaction();
      SecurityContext security = kernel.securityContext();
      // It must link too, or uncommitted data would be remembered.
      kernel.dataRead().transactionStateHasChanges();
      return Arrays.asList(
          kernel.getDatabaseId(),
          security.subject().executingUser(),
          Set.copyOf(security.roles()),
          KernelReader.traversesAll(security)
              ? null
              : hiddenEntities(security.mode(), kernel.tokenRead()),
          hiddenProperties(security.mode(), kernel.tokenRead()));
    } catch (LinkageError changedApi) {
      return null;
    }
  }

  private static List<BitSet> hiddenEntities(AccessMode mode, TokenRead tokens) {
    return List.of(
        denied(tokens.labelCount(), label -> mode.allowsTraverseAllNodesWithLabel(label)),
        denied(tokens.labelCount(), label -> mode.allowsTraverseNode(label)),
        denied(tokens.relationshipTypeCount(), type -> mode.allowsTraverseRelType(type)));
  }

  /** Releases after Neo4j 5 do not tell. There the user and the roles stand for these. */
  private static List<BitSet> hiddenProperties(AccessMode mode, TokenRead tokens) {
    try {
      return List.of(
          denied(tokens.propertyKeyCount(), key -> mode.allowsReadPropertyAllLabels(key)),
          denied(tokens.propertyKeyCount(), key -> mode.allowsReadPropertyAllRelTypes(key)));
    } catch (LinkageError laterRelease) {
      return List.of();
    }
  }

  private static BitSet denied(int tokens, IntPredicate isAllowed) {
    BitSet denied = new BitSet();
    IntStream.range(0, tokens).filter(isAllowed.negate()).forEach(denied::set);
    return denied;
  }
}
