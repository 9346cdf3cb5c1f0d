# The official Neo4j image with the plugin and GDS. Build it from the top of the checkout:
#   docker build --file docker/Dockerfile --tag elli .
ARG IMAGE=neo4j:5.26

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /elli
COPY pom.xml ./
COPY .mvn .mvn
COPY src src
# The image needs only the jar, and not the command line's zip with its docs and examples.
RUN --mount=type=cache,target=/root/.m2 \
    mvn --batch-mode --no-transfer-progress -Dquick -Dmaven.test.skip -Dassembly.skipAssembly package

FROM ${IMAGE}
COPY --from=build --chown=neo4j:neo4j /elli/target/elli.jar /var/lib/neo4j/plugins/elli.jar

# The image installs the GDS that matches it when a container starts, and adds this JVM option to
# its own. It also lists each plugin in dbms.security.procedures.unrestricted, so setting that here
# would take the others off the list.
ENV NEO4J_PLUGINS='["graph-data-science"]'
ENV NEO4J_server_jvm_additional=--add-modules=jdk.incubator.vector
ENV NEO4J_dbms_usage__report_enabled=false

HEALTHCHECK --interval=10s --timeout=5s --start-period=3m \
    CMD ["wget", "--quiet", "--output-document=/dev/null", "http://127.0.0.1:7474"]
