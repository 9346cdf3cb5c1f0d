package elli.testing;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Set;
import java.util.function.BiPredicate;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.connectioninfo.ClientConnectionInfo;
import org.neo4j.internal.kernel.api.security.AccessMode;
import org.neo4j.internal.kernel.api.security.PermissionState;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.kernel.api.KernelTransaction;
import org.neo4j.kernel.internal.GraphDatabaseAPI;

/**
 * Imitates the access rules of Neo4j Enterprise on the Community database of the tests.
 *
 * @param denies which questions to an {@link AccessMode}, by name and arguments, are answered no
 * @param boosts whether procedures run with all rights, as after {@code GRANT EXECUTE BOOSTED}
 */
public record User(BiPredicate<String, Object[]> denies, boolean boosts) {
  /** A user who has every permission but some. */
  public static User without(String... permissions) {
    return new User((question, arguments) -> Set.of(permissions).contains(question), false);
  }

  /** As after {@code DENY TRAVERSE} on the relationship type with this token. */
  public static User deniedType(int token) {
    return new User(
        (question, arguments) ->
            question.equals("allowsTraverseAllRelTypes")
                || (question.equals("allowsTraverseRelType")
                    && Set.of(token, -1).contains(arguments[0])),
        false);
  }

  /** As after {@code DENY TRAVERSE} on the label with this token. */
  public static User deniedLabel(int token) {
    return new User(
        (question, arguments) ->
            Set.of("allowsTraverseAllLabels", "allowsTraverseAllNodesWithLabel").contains(question)
                || (question.equals("allowsTraverseNode") && mayHold((int[]) arguments[0], token)),
        false);
  }

  private static boolean mayHold(int[] labels, int token) {
    return Arrays.stream(labels).anyMatch(label -> label == token || label == -1);
  }

  public User boosted() {
    return new User(denies, true);
  }

  public Transaction begin(TestDatabase database) {
    AccessMode mode =
        (AccessMode)
            Proxy.newProxyInstance(
                AccessMode.class.getClassLoader(),
                new Class<?>[] {AccessMode.class},
                (proxy, method, arguments) -> {
                  if (method.getName().equals("shouldBoostProcedure")) {
                    return boosts ? PermissionState.EXPLICIT_GRANT : PermissionState.NOT_GRANTED;
                  }
                  return denies.test(method.getName(), arguments)
                      ? Boolean.FALSE
                      : method.invoke(AccessMode.Static.FULL, arguments);
                });
    SecurityContext user =
        SecurityContext.authDisabled(mode, ClientConnectionInfo.EMBEDDED_CONNECTION, "neo4j");
    return ((GraphDatabaseAPI) database.service())
        .beginTransaction(KernelTransaction.Type.EXPLICIT, user);
  }
}
