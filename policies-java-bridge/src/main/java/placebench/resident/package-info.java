/**
 * Resident tasks: each runs in a real YARN container, but on a thread of its NodeManager in place
 * of a JVM of its own. All else about the job is Hadoop's.
 */
package placebench.resident;
