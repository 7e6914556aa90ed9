package org.stiefel4j.internal.log;

/** The p-sized part of a solution that helps a method to start on a nearby pair. */
public interface Hint {}
