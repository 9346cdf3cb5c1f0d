# NEO4J_PASSWORD=... docker compose --file docker/compose.yaml up --build --wait
name: elli

services:
  neo4j:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    ports:
      - "127.0.0.1:7474:7474"
      - "127.0.0.1:7687:7687"
    environment:
      # The image reads other NEO4J_ variables as settings, so NEO4J_PASSWORD itself stays outside.
      NEO4J_AUTH: "neo4j/${NEO4J_PASSWORD:?Set NEO4J_PASSWORD to 8 or more characters, none a slash}"
      NEO4J_server_memory_heap_max__size: "${NEO4J_HEAP:-2g}"
    volumes:
      - data:/data
    # The image starts even if it could not fetch GDS, so ask for both plugins.
    healthcheck:
      test:
        - CMD-SHELL
        - >-
          NEO4J_USERNAME=neo4j NEO4J_PASSWORD="$${NEO4J_AUTH#neo4j/}"
          cypher-shell 'RETURN elli.version(), gds.version()'
      interval: 20s
      timeout: 20s
      start_period: 3m
    stop_grace_period: 2m

volumes:
  data:
