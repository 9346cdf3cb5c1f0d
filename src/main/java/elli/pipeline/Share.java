package elli.pipeline;

/** How much of a node belongs to one cluster, from 0 to 1. */
public record Share(long communityId, double share) {}
