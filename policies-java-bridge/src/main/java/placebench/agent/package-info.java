/**
 * The JVM that answers the harness, and the types that its ops are written against. It imports
 * nothing else of placebench.
 */
package placebench.agent;
